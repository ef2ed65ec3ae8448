//! A theory with other ends to its intervals: fixed ones, or ones that move with an atom of their own.

use halftruth_logic::{
    Assumption, Boolean, FormulaId, Interval, Place, Preference, Problem, Rational, Relation, Sentence, Term,
};
use halftruth_proof::soft::objective::{assume, comparison};

use super::sites::{End, Piece, Site, Sites};
use super::slots::{Slot, Subject, rewritten};

/// The atom that says how much of its reach an end has moved. No text can name an atom so.
pub fn slack_name(end: usize) -> String {
    format!("#{end}")
}

/// The problem whose least cost is the least total widening. An open end counts as closed.
pub fn with_slack(problem: &Problem, sites: &Sites) -> Problem {
    let mut slackened = without_statements(problem);
    let closed: Vec<_> = sites.ends.iter().map(|end| End { is_closed: true, ..end.clone() }).collect();
    if slackened.semantics.logic.levels.take().is_some() {
        // The slack may take any value, so assumptions keep the other atoms to those of a finite logic.
        let values = problem.semantics.logic.truth_values();
        for atom in problem.formulas.atom_names().filter_map(|name| problem.formulas.find_atom(name)) {
            assume(&mut slackened, Sentence::member(atom, values.clone()));
        }
    }
    let mut slack = |(index, end): (usize, &End)| {
        let formula = end.reach.is_positive().then(|| slackened.formulas.atom(&slack_name(index)))?;
        let (weight, target) = (end.reach.clone(), Interval::point(Rational::ZERO));
        slackened.preferences.push(Preference { weight, is_squared: false, formula, target, place: Place::default() });
        Some(formula)
    };
    let slacks: Vec<_> = closed.iter().enumerate().map(&mut slack).collect();
    add_assumptions(&mut slackened, problem, sites, &Ends { ends: &closed, slacks: &slacks });
    slackened
}

/// The theory as it is with these ends.
pub fn with_ends(problem: &Problem, sites: &Sites, ends: &[End]) -> Problem {
    let mut widened = without_statements(problem);
    add_assumptions(&mut widened, problem, sites, &Ends { ends, slacks: &[] });
    widened
}

fn without_statements(problem: &Problem) -> Problem {
    Problem { semantics: problem.semantics.clone(), formulas: problem.formulas.clone(), ..Problem::default() }
}

fn add_assumptions(to: &mut Problem, problem: &Problem, sites: &Sites, ends: &Ends) {
    for group in &sites.groups {
        for Assumption { sentence, place } in &problem.assumptions[group.assumptions.clone()] {
            let mut sites = group.sites.iter();
            let mut replace = |slot| Some(ends.sentence(sites.next()?.as_ref()?, &slot));
            let sentence = match group.sites.iter().any(Option::is_some) {
                true => rewritten(&problem.formulas, sentence, &mut replace),
                false => sentence.clone(),
            };
            to.assumptions.push(Assumption { sentence, place: place.clone() });
        }
    }
}

struct Ends<'a> {
    ends: &'a [End],
    slacks: &'a [Option<FormulaId>],
}

impl Ends<'_> {
    fn sentence(&self, site: &Site, slot: &Slot) -> Sentence {
        let within = |(subject, pieces): (&Subject, &Vec<Piece>)| {
            let inside =
                |piece: &Piece| Boolean::all(piece.iter().flatten().map(|&end| self.side(subject, end)).collect());
            Boolean::any(pieces.iter().map(inside).collect())
        };
        Boolean::all(slot.subjects.iter().zip(&site.sets).map(within).collect())
    }

    /// That the subject is on the right side of one end.
    fn side(&self, subject: &Subject, index: usize) -> Sentence {
        let End { value, is_closed, is_low, reach } = &self.ends[index];
        let (mut formulas, mut end) = (subject.formulas.clone(), vec![(Rational::ONE, Term::Number(value.clone()))]);
        if let Some(&Some(slack)) = self.slacks.get(index) {
            end.push((if *is_low { -reach } else { reach.clone() }, Term::Parameter(formulas.len())));
            formulas.push(slack);
        }
        let relation = if *is_low { Relation::above(*is_closed) } else { Relation::below(*is_closed) };
        comparison(formulas, subject.term.clone(), relation, Term::Sum(end))
    }
}
