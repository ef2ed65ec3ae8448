//! Atoms with arguments, quantifiers and abbreviations with parameters, as templates for the grounder.
//!
//! A statement that has any of these is *open*. It is elaborated like any other, but with the grounder's templates in
//! the place of the problem's formulas; `instances.rs` then grounds what results.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use halftruth_ground::{Binder, Grounder, Guard, Leaf, Quantifier, Term, Variable};
use halftruth_logic::{Boolean, Claim, Formula, FormulaId, Problem, Rational, Relation};

use super::data::Data;
use super::memo::Memo;
use super::{Binding, Elaborator};
use crate::fault::{Fault, Result, quote};
use crate::lexer::needs_quotes;
use crate::spelling::nearest;
use crate::tree::{self, Body, NameId, Node, NodeId, Role, SyntaxTree};
use crate::{Files, Span};

/// What the elaborator keeps for a text with predicates.
pub(super) struct Predicates {
    pub grounder: Grounder,
    pub data: Data,
    /// For each term and each binder of the tree.
    pub terms: Vec<Term>,
    pub binders: Vec<Result<Binder>>,
    pub signatures: HashMap<NameId, Signature, FixedState>,
    /// The parameters and the body of each open `let`.
    pub abbreviations: Vec<(Vec<Variable>, FormulaId)>,
    /// Whether the problem's formulas have changed places with the templates, and the memo with this one.
    pub is_open: bool,
    other_memo: Memo,
    /// Whether nothing more is grounded, after an error that would only repeat itself.
    pub is_stopped: bool,
}

pub(super) struct Signature {
    pub arity: usize,
    /// The line that fixed the arity.
    pub line: usize,
    /// Its first table.
    pub table: Option<usize>,
    pub is_closed: bool,
}

impl Predicates {
    pub fn new(text: &str, tree: &SyntaxTree, files: &dyn Files, problem: &mut Problem) -> Self {
        let (parts, data) = (&tree.first_order, Data::read(text, tree, files, &mut problem.grounding));
        let terms = Vec::from_iter(parts.terms.iter().map(|term| match term.role {
            Role::Variable(variable) => Term::Variable(Variable(variable)),
            Role::Event => Term::Constant(0),
            Role::Name | Role::Constant => Term::Constant(problem.grounding.add_constant(&term.spelling, needs_quotes)),
        }));
        let mut signatures = HashMap::<_, _, FixedState>::default();
        for statement in &tree.statements {
            let Body::Facts(facts) = &statement.body else { continue };
            let table = data.outcomes[&statement.place.span.start].as_ref().ok().copied();
            let first = Signature { arity: facts.domains.len(), line: statement.place.line, table, is_closed: false };
            signatures.entry(facts.predicate.id).or_insert(first).is_closed |= facts.is_closed;
        }
        // A redefinition holds above its statement too, so the grounder must know them all from the start.
        let mut operators = problem.semantics.clone();
        for statement in &tree.statements {
            if let Body::Connective(_, definition) = &statement.body
                && let Some((operator, suffix)) = definition.redefines
                && operators.definitions.redefinition(operator, suffix).is_none()
            {
                operators.definitions.push((**definition).clone());
            }
        }
        let grounder = Grounder::new(
            problem,
            operators,
            parts.variables.iter().map(|own| tree.names[own.name.id].into()).collect(),
        );
        let (binders, abbreviations, other_memo) = Default::default();
        let is_stopped = data.is_broken;
        let mut this =
            Self { grounder, data, terms, binders, signatures, abbreviations, is_open: false, other_memo, is_stopped };
        this.binders = parts.binders.iter().map(|binder| this.binder(tree, problem, binder)).collect();
        this
    }

    /// The domain of a variable. `None` for a parameter, and for a domain that does not exist.
    pub fn domain_of(&self, tree: &SyntaxTree, term: Term) -> Option<usize> {
        let (parts, variable) = (&tree.first_order, term.variable()?.0);
        let binder = &parts.binders[parts.binders.partition_point(|binder| binder.variables.end <= variable)];
        match &parts.variables[variable].domain {
            Some(name) => self.data.domains.get(&name.id).copied(),
            None => (!binder.is_parameters).then(|| self.grounder.universe()),
        }
    }

    fn binder(&self, tree: &SyntaxTree, problem: &Problem, written: &tree::Binder) -> Result<Binder> {
        let (mut binder, universe) = (Binder::default(), self.grounder.universe());
        for (index, variable) in written.variables.clone().zip(&tree.first_order.variables[written.variables.clone()]) {
            let domain = self.domain_of(tree, Term::Variable(Variable(index)));
            match &variable.domain {
                _ if self.data.is_broken || written.is_parameters || !written.is_complete => {}
                Some(name) if domain.is_none() => return Err(unknown_domain(tree, problem, name)),
                None if self.grounder.members(universe).len() == 0 => return Err(no_constants(tree, variable)),
                _ => {}
            }
            binder.variables.push((Variable(index), domain.unwrap_or(universe)));
        }
        for &(left, relation) in &written.guards {
            let sides = [self.terms[left], self.terms[left + 1]];
            let domains = sides.map(|side| self.domain_of(tree, side));
            let order = domains[0].or(domains[1]);
            let is_outside = |side: &Term| matches!((*side, order), (Term::Constant(constant), Some(order)) if !self.grounder.is_member(constant, order));
            let is_ordered = order.is_some()
                && domains[1].is_none_or(|second| Some(second) == order)
                && !sides.iter().any(is_outside);
            if !is_ordered
                && !matches!(relation, Relation::Equal | Relation::Unequal)
                && written.is_complete
                && !self.data.is_broken
            {
                let span = tree.first_order.terms[left].span.start..tree.first_order.terms[left + 1].span.end;
                let help = "`<` compares places in a domain, so one side is a variable, and the other a variable or a \
                            member of the same domain.";
                return Err(Fault::new(span, "these two are not in one domain, so they have no order", help));
            }
            binder.guards.push(Guard { sides, relation, order: order.unwrap_or(universe) });
        }
        Ok(binder)
    }
}

fn unknown_domain(tree: &SyntaxTree, problem: &Problem, name: &tree::Name) -> Fault {
    let (written, known) = (&tree.names[name.id], problem.grounding.domains.iter().map(|domain| domain.name.as_str()));
    let listed = Vec::from_iter(known.clone().take(8).map(quote)).join(", ");
    let mut help = format!(
        "Declare it, as in {}, or give it members with `facts`.",
        quote(&format!("domain {written} = {{a, b}}"))
    );
    if !listed.is_empty() {
        help = format!("{help} This text has {listed}.");
    }
    let fault = Fault::new(name.span.clone(), &format!("{} is not a domain", quote(written)), &help);
    match nearest(written, known.clone()) {
        Some(meant) => fault.or_write(meant),
        None => known.take(3).fold(fault, Fault::or_write),
    }
}

fn no_constants(tree: &SyntaxTree, variable: &tree::Variable) -> Fault {
    let message =
        format!("{} has no domain, and the text has no constant for it", quote(&tree.names[variable.name.id]));
    let help = "A quantifier ranges over a finite domain; validity in all domains is not decided. Declare one, as in \
                `domain d = {a, b, c}`, and write `forall x in d: …`.";
    let start = tree.statements.first().map_or(0, |first| first.place.span.start);
    Fault::new(variable.name.span.clone(), &message, help).or_edit(
        start..start,
        "Add a domain of three",
        "domain d = {a, b, c}\n",
    )
}

/// `1 argument`, `2 arguments`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `line` is where it has the other number of arguments.
pub(super) fn wrong_arity(span: Span, name: &str, [given, expected]: [usize; 2], line: Option<usize>) -> Fault {
    let message = format!("{} takes {}, not {given}", quote(name), counted(expected, "argument"));
    let origin = line.map_or("It is used so above.".into(), |line| format!("Line {line} uses it so."));
    Fault::new(span, &message, &format!("{origin} A name has one number of arguments throughout a text."))
}

impl Elaborator<'_> {
    pub(super) fn predicates(&mut self) -> &mut Predicates {
        self.predicates.as_mut().expect("only a text with predicates has open statements")
    }

    #[inline]
    pub(super) fn is_open(&self) -> bool {
        self.predicates.as_ref().is_some_and(|predicates| predicates.is_open)
    }

    /// Lets the templates and the problem's formulas change places.
    pub(super) fn switch_formulas(&mut self) {
        let Some(predicates) = &mut self.predicates else { return };
        std::mem::swap(&mut self.problem.formulas, &mut predicates.grounder.templates.formulas);
        std::mem::swap(&mut self.memo, &mut predicates.other_memo);
        predicates.is_open = !predicates.is_open;
    }

    /// Within an open statement, does something for which each table of formulas must be in its own place.
    fn outside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.switch_formulas();
        let result = work(self);
        self.switch_formulas();
        result
    }

    fn leaf(&mut self, leaf: Leaf) -> FormulaId {
        self.outside(|this| this.predicates().grounder.templates.add(leaf))
    }

    /// The template for a name without arguments.
    #[cold]
    pub(super) fn named_template(&mut self, name: NameId, node: &Node) -> Result<FormulaId> {
        if let Binding::Template(index) = self.bindings[name.index()] {
            return self.expansion(index, &[], name, node);
        }
        let (formula, written) =
            self.outside(|this| this.named(name, node).map(|id| (id, this.problem.formulas[id].clone())))?;
        Ok(match written {
            Formula::Constant(value) => self.problem.formulas.constant(value),
            // `given` is checked by where it stands, so it must not hide behind a name.
            Formula::Apply(connective @ halftruth_logic::Connective::Given, operands) => {
                let operands = Vec::from_iter(operands.iter().map(|&operand| self.leaf(Leaf::Ground(operand))));
                self.problem.formulas.apply(connective, &operands)
            }
            _ => self.leaf(Leaf::Ground(formula)),
        })
    }

    pub(super) fn missing_arguments(&self, name: NameId, node: &Node) -> Fault {
        let signature = self.predicates.as_ref().and_then(|predicates| predicates.signatures.get(&name));
        let (arity, line) = signature.map_or((1, None), |signature| (signature.arity, Some(signature.line)));
        wrong_arity(node.span(), &self.tree.names[name], [0, arity], line)
    }

    fn expansion(&mut self, abbreviation: usize, terms: &[Term], name: NameId, node: &Node) -> Result<FormulaId> {
        let (parameters, body) = self.predicates().abbreviations[abbreviation].clone();
        if parameters.len() != terms.len() {
            return Err(wrong_arity(node.span(), &self.tree.names[name], [terms.len(), parameters.len()], None));
        }
        if terms.is_empty() || self.predicates().is_stopped {
            return Ok(body);
        }
        let replacements = Vec::from_iter(parameters.into_iter().zip(terms.iter().copied()));
        let expanded = self.outside(|this| this.predicates().grounder.substitute(body, &replacements));
        expanded.map_err(|refusal| self.refusal(refusal, node.span()))
    }

    pub(super) fn atom(&mut self, atom: &tree::Atom, node: &Node) -> Result<FormulaId> {
        if self.predicates.is_none() {
            return Ok(self.atom_of_fragment(atom));
        }
        let (tree, name, line) = (self.tree, atom.predicate, self.line);
        let terms = self.predicates().terms[atom.terms.clone()].to_vec();
        let wrong = |expected, line| Err(wrong_arity(node.span(), &tree.names[name], [terms.len(), expected], line));
        match self.bindings[name.index()] {
            Binding::Template(index) => return self.expansion(index, &terms, name, node),
            Binding::Broken | Binding::Connective(_) => return Ok(self.problem.formulas.constant(Rational::ONE)),
            Binding::Atom(_) | Binding::Abbreviation(_) => return wrong(0, None),
            Binding::Unused | Binding::Predicate => self.bindings[name.index()] = Binding::Predicate,
        }
        let predicates = self.predicates();
        let signature = predicates.signatures.entry(name).or_insert(Signature {
            arity: terms.len(),
            line,
            table: None,
            is_closed: false,
        });
        if signature.arity != terms.len() {
            return wrong(signature.arity, Some(signature.line));
        }
        let predicate = predicates.grounder.predicate(&tree.names[name]);
        Ok(self.leaf(Leaf::Atom(predicate, terms)))
    }

    /// An atom that is read apart from its text. One that the problem lacks may be fixed by a closed table.
    fn atom_of_fragment(&mut self, atom: &tree::Atom) -> FormulaId {
        let (terms, predicate) = (&self.tree.first_order.terms[atom.terms.clone()], &self.tree.names[atom.predicate]);
        let Problem { formulas, grounding, .. } = &mut *self.problem;
        let spelled = terms.iter().map(|term| match needs_quotes(&term.spelling) {
            true => crate::print_constant(&term.spelling),
            false => term.spelling.to_string(),
        });
        let name = format!("{predicate}({})", Vec::from_iter(spelled).join(","));
        let tables = grounding.tables.iter().filter(|table| table.predicate == predicate);
        let arguments: Option<Vec<_>> = terms.iter().map(|term| grounding.find_constant(&term.spelling)).collect();
        match arguments.filter(|_| formulas.find_atom(&name).is_none() && tables.clone().any(|table| table.is_closed)) {
            Some(arguments) => {
                let mut rows = tables.flat_map(|table| (0..table.len()).map(move |row| (table, row)));
                let row = rows.find(|&(table, row)| table.arguments(row) == arguments);
                formulas.constant(row.map_or(Rational::ZERO, |(table, row)| table.bounds(row).low.clone()))
            }
            None => formulas.atom(&name),
        }
    }

    /// Its statement has checked that the binder is in order.
    fn quantifier(&mut self, index: usize) -> (Quantifier, Binder) {
        let quantifier = self.tree.first_order.binders[index].quantifier.unwrap_or(Quantifier::Forall);
        (quantifier, self.predicates().binders[index].clone().unwrap_or_default())
    }

    pub(super) fn quantified_formula(&mut self, binder: usize, body: NodeId) -> FormulaId {
        let (quantifier, binder) = self.quantifier(binder);
        self.leaf(Leaf::Formula(quantifier, binder, self.formula(body)))
    }

    pub(super) fn quantified_sentence(&mut self, binder: usize, body: &Boolean<tree::Claim>) -> Claim {
        let ((quantifier, binder), body) = (self.quantifier(binder), self.part(body));
        Claim::Holds(self.leaf(Leaf::Sentence(quantifier, binder, body)))
    }
}
