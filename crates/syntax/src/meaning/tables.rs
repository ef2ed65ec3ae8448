//! Warnings about `facts` that were probably meant otherwise.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use halftruth_logic::{Constant, Grounding, Problem};

use super::data::Data;
use crate::fault::{Fault, Faults, quote};
use crate::spelling::nearest;
use crate::tree::{Body, SyntaxTree};

pub(super) fn warn(tree: &SyntaxTree, problem: &Problem, data: &Data, faults: &mut Faults) {
    new_domains(tree, &problem.grounding, data, faults);
    impossible_values(problem, faults);
    for domain in 0..problem.grounding.domains.len() {
        twins(&problem.grounding, domain).into_iter().for_each(|warning| faults.warn(warning));
    }
}

/// A domain that only `facts` name, and that is nearly a declared one.
fn new_domains(tree: &SyntaxTree, grounding: &Grounding, data: &Data, faults: &mut Faults) {
    let declared = grounding.domains[..data.declared].iter().map(|domain| domain.name.as_str());
    for statement in &tree.statements {
        let Body::Facts(facts) = &statement.body else { continue };
        for name in facts.domains.iter().filter(|name| data.domains[&name.id] >= data.declared) {
            let written = &tree.names[name.id];
            if let Some(meant) = nearest(written, declared.clone()).filter(|meant| meant.len() > 3) {
                let message = format!("{} is a new domain; did you mean {}?", quote(written), quote(meant));
                faults.warn(
                    Fault::new(name.span.clone(), &message, "Its members are just those in these rows.")
                        .or_write(meant),
                );
            }
        }
    }
}

/// The first row of each table that a finite logic cannot meet.
fn impossible_values(Problem { semantics, grounding, .. }: &Problem, faults: &mut Faults) {
    let values = semantics.logic.truth_values();
    for table in grounding.tables.iter().filter(|_| semantics.logic.levels.is_some()) {
        let is_impossible = |&row: &usize| table.bounds(row).is_point() && !values.contains(&table.bounds(row).low);
        if let Some(row) = (0..table.len()).find(is_impossible) {
            let (atom, value) = (grounding.atom_name(&table.predicate, table.arguments(row)), &table.bounds(row).low);
            let message =
                format!("{} is given {value}, which is no value of the logic `{}`", quote(&atom), semantics.matrix());
            let help = "So the theory has no model. Give it one of the logic's values, or bounds around one.";
            faults.warn(Fault::new(table.place_of(row).span.clone(), &message, help));
        }
    }
}

/// The first member of a domain that differs from an earlier one only in capitals or a final full stop, if a row has it.
fn twins(grounding: &Grounding, domain: usize) -> Option<Fault> {
    let mut earlier = HashMap::<String, Constant, FixedState>::default();
    let (first, second) = grounding.domains[domain].members.iter().find_map(|&member| {
        let stem = grounding.constant(member).trim_end_matches('.');
        let is_word = stem.chars().nth(1).is_some() && stem.contains(char::is_alphabetic);
        Some((is_word.then(|| earlier.insert(stem.to_lowercase(), member))??, member))
    })?;
    let (table, row) = grounding.tables.iter().find_map(|table| {
        let has_it =
            |&row: &usize| table.arguments(row).iter().zip(&table.domains).any(|place| place == (&second, &domain));
        Some((table, (0..table.len()).find(has_it)?))
    })?;
    let origin = table.file.as_ref().map(|file| format!(", in row {} of {},", table.line(row), quote(file)));
    let [first, second] = [first, second].map(|member| quote(grounding.constant(member)));
    let message = format!(
        "{second}{} and {first} are two members of {}",
        origin.unwrap_or_default(),
        quote(&grounding.domains[domain].name)
    );
    let help = "They differ only in capitals or a full stop. If they are one, spell it one way.";
    Some(Fault::new(table.place_of(row).span.clone(), &message, help))
}
