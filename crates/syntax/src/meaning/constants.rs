//! Warnings about constants, predicates and domains that were probably meant otherwise.

use std::collections::{HashMap, HashSet};

use foldhash::fast::FixedState;
use halftruth_ground::{Term, Variable};
use halftruth_logic::{Constant, Problem};

use super::predicates::Predicates;
use crate::fault::{Fault, Faults, quote};
use crate::spelling::nearest;
use crate::tree::{Body, NameId, NodeKind, Role, Statement, SyntaxTree, looks_like_variable};
use crate::{StatementKind, print_constant};

/// The members of a domain that a misspelt constant is compared with, apart from their case.
const MOST_COMPARED: usize = 200;
/// The terms and formulas that are looked at: enough for any text that was typed.
const MOST_REVIEWED: usize = 2_000;

struct Review<'a> {
    tree: &'a SyntaxTree<'a>,
    problem: &'a Problem,
    predicates: &'a Predicates,
    /// For each constant, whether some domain has it.
    is_member: Vec<bool>,
    /// For each term, the domain that its place suggests, and whether `facts` declare that.
    expected: Vec<Option<(usize, bool)>>,
}

pub(super) fn warn(tree: &SyntaxTree, problem: &Problem, predicates: &Predicates, faults: &mut Faults) {
    let mut is_member = vec![false; problem.grounding.constant_count()];
    problem.grounding.domains.iter().flat_map(|domain| &domain.members).for_each(|&own| is_member[own as usize] = true);
    let review = Review { tree, problem, predicates, is_member, expected: expected_domains(tree, problem, predicates) };
    review.note_universe(faults);
    review.warn_of_lone_predicates(faults);
    let (terms, mut seen) = (&tree.first_order.terms, HashSet::<_, FixedState>::default());
    let variables: HashSet<_, FixedState> =
        tree.first_order.variables.iter().map(|own| &tree.names[own.name.id]).collect();
    let mut next = 0;
    for statement in &tree.statements {
        let own = next..terms.partition_point(|term| term.span.start < statement.place.span.end);
        let mut unbound: Vec<usize> = Vec::new();
        next = own.end;
        for index in own.filter(|&index| terms[index].role != Role::Event && statement.kind != StatementKind::Domain) {
            let (spelling, term) = (&*terms[index].spelling, predicates.terms[index]);
            let is_stray = terms[index].role == Role::Name
                && matches!(term, Term::Constant(own) if !review.is_member[own as usize]);
            if is_stray && (looks_like_variable(spelling) || variables.contains(spelling)) {
                let is_new = unbound.len() < 8 && unbound.iter().all(|&earlier| terms[earlier].spelling != spelling);
                unbound.extend(is_new.then_some(index));
            } else if seen.len() < MOST_REVIEWED && seen.insert((term, review.expected[index])) {
                review.misplaced(index, is_stray).into_iter().for_each(|warning| faults.warn(warning));
            }
        }
        if !unbound.is_empty() && faults.takes_warnings() {
            faults.warn(review.unbound(statement, &unbound));
        }
    }
}

fn expected_domains(tree: &SyntaxTree, problem: &Problem, predicates: &Predicates) -> Vec<Option<(usize, bool)>> {
    let (parts, mut expected) = (&tree.first_order, vec![None; tree.first_order.terms.len()]);
    let named = |term: usize| {
        predicates.domain_of(tree, predicates.terms[term]).filter(|&own| own != predicates.grounder.universe())
    };
    let mut used = HashMap::<(NameId, usize), usize, FixedState>::default();
    for atom in &parts.atoms {
        for (position, domain) in atom.terms.clone().enumerate().filter_map(|(at, term)| Some((at, named(term)?))) {
            used.entry((atom.predicate, position)).or_insert(domain);
        }
    }
    for atom in &parts.atoms {
        let table = predicates.signatures.get(&atom.predicate).and_then(|signature| signature.table);
        for (position, term) in atom.terms.clone().enumerate() {
            let declared = table.map(|table| (problem.grounding.tables[table].domains[position], true));
            expected[term] = declared.or(used.get(&(atom.predicate, position)).map(|&domain| (domain, false)));
        }
    }
    for &(left, _) in parts.binders.iter().flat_map(|binder| &binder.guards) {
        expected[left] = expected[left].or(named(left + 1).map(|domain| (domain, true)));
        expected[left + 1] = named(left).map(|domain| (domain, true));
    }
    expected
}

impl Review<'_> {
    fn domain_name(&self, domain: usize) -> &str {
        &self.problem.grounding.domains[domain].name
    }

    /// Says once what a variable without a domain ranges over.
    fn note_universe(&self, faults: &mut Faults) {
        let (variables, universe) = (&self.tree.first_order.variables, self.predicates.grounder.universe());
        let is_unrestricted =
            |&own: &usize| self.predicates.domain_of(self.tree, Term::Variable(Variable(own))) == Some(universe);
        let Some(first) = (0..variables.len()).find(is_unrestricted).map(|own| &variables[own].name) else { return };
        let (grounding, count) = (&self.problem.grounding, self.problem.grounding.constant_count());
        let shown = Vec::from_iter((0..count.min(5)).map(|own| print_constant(grounding.constant(own as Constant))));
        let members = format!("{{{}{}}}", shown.join(", "), if count > shown.len() { ", …" } else { "" });
        let message = format!(
            "{} has no domain, so it ranges over the constants of this text: {}",
            quote(&self.tree.names[first.id]),
            quote(&members)
        );
        let help = "The answers are about that domain, not about all domains. To choose one, declare `domain d = {…}` \
                    and write `x in d`.";
        faults.warn(Fault::new(first.span.clone(), &message, help));
    }

    fn unbound(&self, statement: &Statement, terms: &[usize]) -> Fault {
        let (parts, grounding) = (&self.tree.first_order, &self.problem.grounding);
        let first = &parts.terms[terms[0]];
        let message = format!(
            "{} is read as a constant, since no `for` or quantifier makes it a variable",
            quote(&first.spelling)
        );
        let help = "To say this of everyone, end the statement with `for x in d`, or start it with `forall x in d:`. If \
                    it is a constant, list it in a domain.";
        let mut fault = Fault::new(first.span.clone(), &message, help);
        let is_known = terms.iter().all(|&term| self.expected[term].is_some());
        for guess in 0..if is_known { 1 } else { grounding.domains.len().clamp(1, 3) } {
            let binders = terms.iter().map(|&term| match self.expected[term].map_or(guess, |(domain, _)| domain) {
                domain if domain < grounding.domains.len() => {
                    format!("{} in {}", parts.terms[term].spelling, self.domain_name(domain))
                }
                _ => parts.terms[term].spelling.to_string(),
            });
            let binders = Vec::from_iter(binders).join(", ");
            let (at, written) = match (&statement.body, parts.outer_binder(&statement.place.span)) {
                (Body::Let(..) | Body::Step(_), _) => break,
                (Body::Argument(line), _) => {
                    let sentence = line.sentences.iter().find(|own| own.place.span.end >= first.span.end);
                    (sentence.map_or(first.span.start, |own| own.place.span.start), format!("forall {binders}: "))
                }
                (_, Some(binder)) => {
                    (parts.variables[parts.binders[binder].variables.start].name.span.start, format!("{binders}, "))
                }
                (_, None) => (statement.place.span.end, format!(" for {binders}")),
            };
            fault = fault.or_edit(at..at, &format!("Add {}", quote(written.trim_matches([' ', ',']))), &written);
        }
        fault
    }

    /// A term that does not fit its place. A stray one is a name that no domain has.
    fn misplaced(&self, index: usize, is_stray: bool) -> Option<Fault> {
        let (term, grounder, grounding) =
            (&self.tree.first_order.terms[index], &self.predicates.grounder, &self.problem.grounding);
        let (name, expected) = (quote(&term.spelling), self.expected[index]);
        let fault = |message: String, help: &str| Some(Fault::new(term.span.clone(), &message, help));
        let constant = match self.predicates.terms[index] {
            Term::Constant(constant) => constant,
            variable => {
                let (own, (declared, true)) = (self.predicates.domain_of(self.tree, variable)?, expected?) else {
                    return None;
                };
                let is_apart = own < grounding.domains.len()
                    && own != declared
                    && !grounder.members(own).any(|member| grounder.is_member(member, declared));
                let message = format!(
                    "{name} ranges over {}, but this place is for {}",
                    quote(self.domain_name(is_apart.then_some(own)?)),
                    quote(self.domain_name(declared))
                );
                return fault(
                    message,
                    "The two domains have no member in common. Are the arguments in the right order?",
                );
            }
        };
        if is_stray && self.problem.formulas.find_atom(&term.spelling).is_some() {
            let help = "The arguments of a predicate are constants. For a function of truth values, define it above \
                        with `connective`.";
            return fault(format!("{name} is a constant here, not the atom {name}"), help);
        }
        let is_member = self.is_member[constant as usize];
        let outside = expected
            .filter(|&(domain, is_declared)| !grounder.is_member(constant, domain) && (is_declared || !is_member));
        if outside.is_none() && is_member {
            return None;
        }
        let candidates =
            grounding.domains.iter().enumerate().filter(|(at, _)| outside.is_none_or(|(domain, _)| domain == *at));
        let members = candidates.flat_map(|(_, domain)| &domain.members).map(|&member| grounding.constant(member));
        let twin = members.clone().take(MOST_COMPARED * 100).find(|member| member.eq_ignore_ascii_case(&term.spelling));
        let is_word = term.spelling.len() > 3 && !term.spelling.ends_with(|c: char| c.is_ascii_digit());
        let meant = twin.or_else(|| nearest(&term.spelling, members.take(MOST_COMPARED)).filter(|_| is_word));
        let place = outside
            .map_or("any domain".into(), |(domain, _)| format!("the domain {}", quote(self.domain_name(domain))));
        let help = "Constants are case-sensitive. No variable of the domain stands for this one, and a closed predicate \
                    is 0 of it.";
        match meant.map(print_constant) {
            Some(meant) => Some(
                fault(format!("{name} is not in {place}; did you mean {}?", quote(&meant)), help)?.or_write(&meant),
            ),
            None => outside.and_then(|_| fault(format!("{name} is not in {place}"), help)),
        }
    }

    /// A predicate that is written once, has no facts, and is nearly another of its arity.
    fn warn_of_lone_predicates(&self, faults: &mut Faults) {
        let (tree, signatures) = (self.tree, &self.predicates.signatures);
        let mut uses = vec![0_usize; tree.names.len()];
        tree.first_order.atoms.iter().for_each(|atom| uses[atom.predicate.index()] += 1);
        let is_lone = |name: NameId| uses[name.index()] == 1 && signatures[&name].table.is_none();
        let settled = Vec::from_iter(
            tree.names.iter().filter(|(id, _)| signatures.contains_key(id) && !is_lone(*id)).take(MOST_COMPARED),
        );
        let statements = tree.statements.iter().filter(|statement| statement.kind != StatementKind::Let);
        for node in statements.flat_map(|statement| &tree.nodes[statement.nodes.clone()]).take(MOST_REVIEWED) {
            let NodeKind::Atom(atom) = node.kind else { continue };
            let id = tree.first_order.atoms[atom as usize].predicate;
            let (name, Some(own)) = (&tree.names[id], signatures.get(&id).filter(|_| is_lone(id))) else { continue };
            let is_near = |other: &str| match crate::spelling::distance(name, other) {
                0 => true,
                distance => distance == 1 && name.len() > 3 && !name.ends_with(|c: char| c.is_ascii_digit()),
            };
            if let Some((_, meant)) =
                settled.iter().find(|(other, spelling)| signatures[other].arity == own.arity && is_near(spelling))
            {
                let message =
                    format!("the predicate {} occurs nowhere else; did you mean {}?", quote(name), quote(meant));
                faults.warn(
                    Fault::new(
                        node.head(),
                        &message,
                        "Names are case-sensitive, and nothing else speaks of a new one.",
                    )
                    .or_write(meant),
                );
            }
        }
    }
}
