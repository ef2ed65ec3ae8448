//! Grounds an open statement, and lists its instances.

use std::ops::Range;

use halftruth_ground::{Binder, Refusal};
use halftruth_logic::{Boolean, Place, Question, limits};

use super::arguments::BareText;
use super::settings::Settings;
use super::{Binding, Elaborator};
use crate::fault::{Fault, Result};
use crate::tree::{self, Body, Claim, Name, NodeKind};
use crate::{Span, StatementKind};

const JOIN_HELP: &str = "Instances that a closed fact makes true are never built, so give the rule a premise from \
                         `facts … closed`. Or use smaller domains, fewer variables, or `where`.";

impl Elaborator<'_> {
    /// Whether a statement has a binder, an atom with arguments, or an abbreviation that has one of them.
    pub(super) fn needs_grounding(&self, statement: &tree::Statement) -> bool {
        let is_open = |node: &tree::Node| match node.kind {
            NodeKind::Name(name) => matches!(self.bindings[name.index()], Binding::Template(_)),
            kind => matches!(kind, NodeKind::Atom(_)),
        };
        !self.tree.first_order.binders_in(&statement.place.span).is_empty()
            || self.tree.nodes[statement.nodes.clone()].iter().any(is_open)
    }

    /// Whether its ground form would print as something other than was written.
    fn is_schematic(&self, statement: &tree::Statement) -> bool {
        let (parts, predicates) = (&self.tree.first_order, self.predicates.as_ref());
        let is_closed = |name| predicates.and_then(|own| own.signatures.get(&name)).is_some_and(|own| own.is_closed);
        let changes = |node: &tree::Node| match node.kind {
            NodeKind::Atom(atom) => {
                let name = parts.atoms[atom as usize].predicate;
                is_closed(name) || matches!(self.bindings[name.index()], Binding::Template(_))
            }
            NodeKind::Name(name) => matches!(self.bindings[name.index()], Binding::Template(_)),
            _ => false,
        };
        !parts.binders_in(&statement.place.span).is_empty()
            || self.tree.nodes[statement.nodes.clone()].iter().any(changes)
    }

    pub(super) fn open_statement(
        &mut self,
        statement: &tree::Statement,
        settings: &Settings,
        bare: &BareText,
    ) -> Result<()> {
        let (parts, span) = (&self.tree.first_order, &statement.place.span);
        if !matches!(statement.body, Body::Error(_)) {
            self.predicates().binders[parts.binders_in(span)].iter().try_for_each(|binder| binder.clone().map(drop))?;
        }
        if let Body::Step(step) = &statement.body
            && let Boolean::Leaf(Claim::Quantified(..)) = step.sentence.root
        {
            return Err(Fault::new(
                span.clone(),
                "a step is one list of components with one set",
                crate::parser::STEP_HELP,
            ));
        }
        let (listed, problem) = (self.statements.len(), &self.problem);
        let lengths = [problem.assumptions.len(), problem.preferences.len(), problem.queries.len()];
        self.switch_formulas();
        let outcome = self.elaborate_statement(statement, settings, bare);
        self.switch_formulas();
        let binder = parts.outer_binder(span).and_then(|index| self.predicates().binders[index].clone().ok());
        let outcome = outcome.and_then(|()| match &statement.body {
            Body::Let(name, _) => self.ground_abbreviation(name, binder, span),
            _ => self.ground_listed(listed, lengths, &binder.unwrap_or_default()),
        });
        if outcome.is_err() {
            self.statements.truncate(listed);
            self.problem.assumptions.truncate(lengths[0]);
            self.problem.preferences.truncate(lengths[1]);
            self.problem.queries.truncate(lengths[2]);
        } else if self.is_schematic(statement) {
            self.statements[listed..].iter_mut().for_each(|own| own.source = Some(self.text[own.span.clone()].into()));
        }
        outcome
    }

    /// The latest abbreviation is a template. Without parameters, it also names a formula of the problem.
    fn ground_abbreviation(&mut self, name: &Name, parameters: Option<Binder>, span: &Span) -> Result<()> {
        let (Some((spelling, body)), Some(predicates)) = (self.problem.abbreviations.pop(), &mut self.predicates)
        else {
            return Ok(());
        };
        self.bindings[name.id.index()] = Binding::Template(predicates.abbreviations.len());
        let variables = parameters.iter().flat_map(|binder| &binder.variables).map(|&(variable, _)| variable);
        predicates.abbreviations.push((variables.collect(), body));
        if parameters.is_some() || predicates.is_stopped {
            self.place_instances(self.statements.len() - 1, 0..0);
            return Ok(());
        }
        let formula =
            predicates.grounder.formula(self.problem, body).map_err(|refusal| self.refusal(refusal, span.clone()))?;
        self.problem.abbreviations.push((spelling, formula));
        Ok(())
    }

    /// Replaces the templates that the statements from `first` on have added to the problem with their instances.
    fn ground_listed(&mut self, first: usize, lengths: [usize; 3], binder: &Binder) -> Result<()> {
        let mut assumptions = self.problem.assumptions.split_off(lengths[0]).into_iter();
        let mut preferences = self.problem.preferences.split_off(lengths[1]).into_iter();
        let mut queries = self.problem.queries.split_off(lengths[2]).into_iter();
        for index in first..self.statements.len() {
            let (kind, span) = (self.statements[index].kind, self.statements[index].span.clone());
            let grounder = self.predicates.as_mut().filter(|own| !own.is_stopped).map(|own| &mut own.grounder);
            let instances = grounder.and_then(|grounder| match kind {
                StatementKind::Assume => Some(grounder.assume(self.problem, binder.clone(), assumptions.next()?)),
                StatementKind::Prefer => Some(grounder.prefer(self.problem, binder.clone(), preferences.next()?)),
                _ => Some(grounder.ask(self.problem, binder.clone(), queries.next()?)),
            });
            let instances = instances.unwrap_or(Ok(0..0)).map_err(|refusal| self.refusal(refusal, span.clone()))?;
            if kind.is_query() {
                for query in &self.problem.queries[instances.clone()] {
                    if let Question::Table(table) = &query.question {
                        self.check_table_size(table, &query.place)?;
                    }
                }
                if instances.is_empty() && !self.predicates().is_stopped {
                    let help = "Its domain is empty, or no members meet its `where`.";
                    self.faults.warn(Fault::new(span, "this query has no instances, and so no answer", help));
                }
            }
            self.place_instances(index, instances);
        }
        Ok(())
    }

    fn place_instances(&mut self, statement: usize, instances: Range<usize>) {
        self.statements[statement].index = (!instances.is_empty()).then_some(instances.start);
        self.statements[statement].instances = instances;
    }

    /// A `domain` or `facts` statement, which has been read already.
    pub(super) fn list_data(&mut self, kind: StatementKind, place: &Place) -> Result<()> {
        let Some(predicates) = &mut self.predicates else { return Ok(()) };
        let index = predicates.data.outcomes[&place.span.start].clone()?;
        if kind == StatementKind::Facts {
            predicates.grounder.declare_atoms(self.problem, index);
        }
        let source = self.text[place.span.clone()].into();
        let listed = self.list(kind, place, true, Some(index));
        (listed.instances, listed.source) = (0..0, Some(source));
        Ok(())
    }

    /// After the last statement.
    pub(super) fn assume_facts(&mut self) {
        let Some(predicates) = &mut self.predicates else { return };
        for statement in self.statements.iter_mut().filter(|statement| statement.kind == StatementKind::Facts) {
            if let Some(table) = statement.index {
                statement.instances = predicates.grounder.assume_rows(self.problem, table);
            }
        }
    }

    #[cold]
    pub(super) fn refusal(&mut self, refusal: Refusal, span: Span) -> Fault {
        self.predicates().is_stopped |= refusal != Refusal::EmptyMean;
        let rule = self.quote(span.clone());
        let (limit, formulas) = (grouped(limits::INSTANCES as u128), grouped(limits::GROUND_FORMULAS as u128));
        let message = match refusal {
            Refusal::Instances { count, is_exact } => {
                let others = if count <= limits::INSTANCES as u128 { "which with those above it is " } else { "" };
                let at_least = if is_exact { "" } else { "at least " };
                format!("{rule} has {at_least}{} instances, {others}more than the limit of {limit}", grouped(count))
            }
            Refusal::Formulas { instances } => {
                format!(
                    "{rule} has {} instances, which take the text past the limit of {formulas} formulas",
                    grouped(instances)
                )
            }
            Refusal::Steps => {
                format!(
                    "finding the instances of {rule} passes the limit of {} steps",
                    grouped(limits::GROUNDING_STEPS as u128)
                )
            }
            Refusal::Variables => return Fault::too_many_variables(span),
            Refusal::EmptyMean => {
                let help =
                    "Its domain is empty, or for some values of the other variables no member meets its `where`.";
                return Fault::new(span, "a `mean` here has no instances, and so no value", help);
            }
        };
        Fault::new(span, &message, JOIN_HELP)
    }
}

/// `1,000,000`
pub(crate) fn grouped(number: u128) -> String {
    let mut digits = number.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}
