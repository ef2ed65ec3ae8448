//! The least total widening of a theory's intervals that gives it a model.
//!
//! Each end of an interval gets an atom that moves it and a preference that it stay, and `best` does the rest. `slots`
//! finds the intervals in the sentences and `literals` in the text; `sites` pairs them off, and `spelling` writes edits.

mod literals;
mod sites;
mod slots;
mod spelling;
mod theory;

use std::rc::Rc;

use halftruth_engine::{Open, Purpose};
use halftruth_logic::{Cost, Problem, Rational};
use halftruth_report::Widening;
use halftruth_syntax::{Lines, Printer, Style};

use self::sites::{End, Sites};
use self::spelling::Editor;
use crate::aim::Aim;
use crate::context::{Context, NoCost};
use crate::least::Least;
use crate::tuning::widening::{MOST_CONCENTRATED_ENDS, MOST_LINES_NAMED, PLACES_IF_APPROXIMATE, PLACES_IF_NOT_REACHED};
use crate::{Budget, Stopped};

/// The widening of a problem that was read from `text`. It has no edit if the theory has a model as it is.
pub fn widening(problem: &Problem, text: &str, open: Open, budget: &mut Budget) -> Widening {
    let sites = Sites::new(problem, text);
    let (ends, is_least) = match widened_ends(problem, &sites, &mut Context { open, purpose: Purpose::Answers, budget })
    {
        Ok(found) => found,
        Err(NoCost::Unknown(reason)) => return Widening::Unknown { reason },
        Err(NoCost::Unsatisfiable) => return no_widening(&sites.passed_over),
    };
    let printer = Printer::new(problem).style(Style::of(text));
    let (editor, lines) = (Editor { text, printer, old: &sites.ends, new: &ends }, Lines::new(text));
    let changed =
        sites.groups.iter().flat_map(|group| group.sites.iter().flatten()).filter(|site| editor.has_changed(site));
    let edits = changed.map(|site| {
        let (span, replacement) = editor.edit(site);
        lines.fix(span, format!("line {}: widen to {}", site.line, editor.sets(site)), replacement)
    });
    let mut edits: Vec<_> = edits.collect();
    edits.sort_by_key(|edit| (edit.line, edit.column));
    let total = sites.ends.iter().zip(&ends).map(|(old, new)| (&old.value - &new.value).abs()).sum();
    Widening::Found { total, is_least: is_least && sites.passed_over.is_empty(), edits }
}

fn no_widening(passed_over: &[usize]) -> Widening {
    if passed_over.is_empty() {
        let reason = "No widening of the intervals gives the theory a model. The contradiction lies in what has none, such \
                      as a comparison of two formulas, a denial, a closed fact or a row of a file.";
        return Widening::Impossible { reason: reason.into() };
    }
    let lines: Vec<_> = passed_over.iter().take(MOST_LINES_NAMED).map(usize::to_string).collect();
    let (noun, more) = (
        if lines.len() == 1 { "line" } else { "lines" },
        if lines.len() < passed_over.len() { " and more" } else { "" },
    );
    let reason = format!(
        "the intervals on {noun} {}{more} cannot be widened as they are written, and no widening of the others gives a model",
        lines.join(", ")
    );
    Widening::Unknown { reason }
}

/// The ends after the widening, and whether no widening is less.
fn widened_ends(problem: &Problem, sites: &Sites, cx: &mut Context) -> Result<(Vec<End>, bool), NoCost> {
    cx.budget.spend(100 * (problem.assumptions.len() + problem.formulas.len()))?;
    let slackened = Rc::new(theory::with_slack(problem, sites));
    let aim = Aim::of(&slackened);
    let mut least = Least::new(&slackened, aim, cx)?;
    let places = match least.cost {
        Cost::Exactly(_) => None,
        Cost::About { .. } => Some(PLACES_IF_APPROXIMATE),
        Cost::Above(_) => {
            least = Least::new(&slackened, Aim { needs_model: true, ..aim }, cx)?;
            Some(PLACES_IF_NOT_REACHED)
        }
    };
    let model = least.witness(&slackened).ok_or(Stopped::ModelRejected)?.model;
    let (mut ends, mut is_least) = (sites.ends.clone(), places.is_none());
    for (index, end) in ends.iter_mut().enumerate() {
        let mut distance = Rational::ZERO;
        if let Some(slack) = model.get(&theory::slack_name(index)) {
            is_least &= slack.as_rational().is_some();
            distance = slack
                .as_rational()
                .cloned()
                .unwrap_or_else(|| slack.decimal_enclosure(PLACES_IF_APPROXIMATE)[1].clone());
            distance *= &end.reach;
        }
        // A wider interval keeps the model, so an inexact distance is rounded up to something readable.
        if let Some(grid) = places.map(|places| Rational::power_of_ten(places.into())) {
            distance = ((distance * &grid).ceil() / grid).min(end.reach.clone());
        }
        end.value += if end.is_low { -distance } else { distance };
        end.is_closed = true;
    }
    concentrate(problem, sites, &mut ends, cx);
    let unmoved = |&index: &usize| !sites.ends[index].is_closed && sites.ends[index].value == ends[index].value;
    let closed_in_place: Vec<_> = (0..ends.len()).filter(unmoved).collect();
    reopen(problem, sites, &mut ends, &closed_in_place, cx);
    Ok((ends, is_least))
}

/// Many widenings may have the least total. This hands one end's distance to another wherever that keeps a model, since
/// fewer edits with rounder numbers are easier to judge.
fn concentrate(problem: &Problem, sites: &Sites, ends: &mut Vec<End>, cx: &mut Context) {
    let distance = |ends: &[End], index: usize| (&ends[index].value - &sites.ends[index].value).abs();
    let moved: Vec<_> = (0..ends.len()).filter(|&index| distance(ends, index).is_positive()).collect();
    if moved.len() > MOST_CONCENTRATED_ENDS {
        return;
    }
    for (place, &from) in moved.iter().enumerate().rev() {
        for &to in &moved[..place] {
            let handed = distance(ends, from);
            if handed.is_zero() || distance(ends, to) + &handed > ends[to].reach {
                continue;
            }
            let mut tried = ends.clone();
            tried[from].value = sites.ends[from].value.clone();
            tried[to].value += if ends[to].is_low { -handed } else { handed };
            if cx.model(&Rc::new(theory::with_ends(problem, sites, &tried))).is_ok() {
                *ends = tried;
            }
        }
    }
}

/// Closing an end costs nothing, but is an edit. This leaves open those that can be, trying them in halves.
fn reopen(problem: &Problem, sites: &Sites, ends: &mut [End], tried: &[usize], cx: &mut Context) {
    if tried.is_empty() || cx.budget.spend(100 * (problem.assumptions.len() + problem.formulas.len())).is_err() {
        return;
    }
    tried.iter().for_each(|&index| ends[index].is_closed = false);
    if cx.model(&Rc::new(theory::with_ends(problem, sites, ends))).is_ok() {
        return;
    }
    tried.iter().for_each(|&index| ends[index].is_closed = true);
    if tried.len() > 1 {
        tried.chunks(tried.len().div_ceil(2)).for_each(|half| reopen(problem, sites, ends, half, cx));
    }
}
