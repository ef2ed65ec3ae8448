//! The workbench: the steps of the text, the step that the user's choice would add, and how far the goal is.

use halftruth_api::Session;
use halftruth_derivation::{
    self as derivation, Judged, Proposal, Undecided, conclusion_with, judge_all_with, judge_with, propose_with,
    suggestion, write,
};
use halftruth_logic::{Rule, Sentence, Step};
use halftruth_proof::step::Steps;
use halftruth_protocol::proof::{Choice, Item, Sheet};
use halftruth_solver::Budget;
use halftruth_syntax::{Notation, Printer, Style};

use crate::items::{MOST_STEPS, Printers, purpose};

fn unchecked(why: Undecided) -> String {
    match why {
        Undecided::Stopped(_) => "the steps could not be checked in time".into(),
        Undecided::Engine(why) => format!("the steps could not be checked: {why}"),
    }
}

pub fn sheet(text: &str, session: &Session, goal: &Sentence, choice: &Choice, style: Style) -> Result<Sheet, String> {
    session.work(|problem, budget| {
        let (steps, printers) = (Steps::new(problem), Printers::new(problem, style));
        let judged = judge_all_with(session.engines(), problem, &steps, budget).map_err(unchecked)?;
        let (is_reached, status) =
            match conclusion_with(session.engines(), problem, &judged, goal, budget).map_err(unchecked)? {
                Ok(step) => (true, format!("Goal reached: step {} says all that the check asks", step.label)),
                Err(lack) => (false, format!("Not there yet: {lack}")),
            };
        let latest = judged.iter().skip(judged.len().saturating_sub(MOST_STEPS));
        let items = latest.map(|Judged { step, fault, .. }| Item {
            is_wrong: fault.is_some(),
            note: fault.as_ref().map(|fault| format!("Invalid: {fault}.")).unwrap_or_default(),
            ..printers.step(step, budget)
        });
        let latex = Printer::new(problem).notation(Notation::Latex).with_names();
        let mut sheet = Sheet {
            items: items.collect(),
            status,
            is_reached,
            latex: if judged.is_empty() {
                String::new()
            } else {
                write::latex(&latex, &[], judged.iter().map(|one| one.step))
            },
            ..Sheet::default()
        };
        let labelled = |label: &String| judged.iter().rfind(|one| one.step.label == *label).map(|one| one.step);
        let chosen: Vec<_> = choice.steps.iter().filter_map(labelled).collect();
        ask(&mut sheet, &printers, goal, choice, &chosen);
        let choice = derivation::Choice { rule: choice.rule, steps: &chosen, detail: &sheet.detail };
        match offer(text, session, &steps, &choice, style, budget) {
            Ok((proposal, text)) => (sheet.proposal, sheet.text) = (Some(proposal), text),
            Err(reason) => sheet.obstacle = reason,
        }
        Ok(sheet)
    })
}

/// Fills in what the rule needs besides its premises.
fn ask(sheet: &mut Sheet, printers: &Printers, goal: &Sentence, choice: &Choice, chosen: &[&Step]) {
    let suggested = suggestion(printers.problem, goal, choice.rule, chosen);
    sheet.detail = choice.detail.clone().or(suggested).unwrap_or_default();
    sheet.purpose = purpose(choice.rule).into();
    sheet.prompt = match choice.rule {
        Rule::Axiom => "Formula",
        Rule::Assumption => "Assumption",
        Rule::Permute => "New order",
        Rule::Add => "Components to add",
        Rule::Project => "Components to keep",
        Rule::Superset => "Larger set",
        Rule::Intersect | Rule::Operators => "",
    }
    .into();
    if choice.rule == Rule::Assumption {
        let brief = printers.shown.clone().limit(60);
        let assumptions = printers.problem.assumptions.iter().take(1_000);
        sheet.options = assumptions.map(|assumption| brief.sentence(&assumption.sentence)).collect();
    }
}

/// The proposed step, and the text with it. Only a valid step is offered.
fn offer(
    text: &str,
    session: &Session,
    steps: &Steps,
    choice: &derivation::Choice,
    style: Style,
    budget: &mut Budget,
) -> Result<(Item, String), String> {
    let mut problem = session.problem().clone();
    let Proposal { step, is_exact } = propose_with(session.engines(), &mut problem, choice, budget)?;
    if let Some(fault) =
        judge_with(session.engines(), &problem, steps, &step, problem.queries.len(), budget).map_err(unchecked)?
    {
        return Err(fault);
    }
    let mut item = Printers::new(&problem, style).step(&step, budget);
    item.note = match step.rule {
        _ if !is_exact && !problem.is_linear() => {
            "This is a box around the projection, whose exact set was not found.".into()
        }
        _ if !is_exact => "This is a box around the projection. Keep one or two components for the exact set.".into(),
        Rule::Operators => item.note,
        _ => String::new(),
    };
    let line = write::statement(&Printer::new(&problem).with_names(), &step) + "\n";
    Ok((item, halftruth_api::append(text, line)))
}
