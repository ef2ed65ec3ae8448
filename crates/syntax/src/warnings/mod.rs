//! Warnings about valid text that probably means something else. Each offers every likely reading as a fix.
//!
//! The parser warns of what one token shows. The warnings here need the whole text or its logic.

mod connectives;
mod greater;
mod names;
mod polish;
mod premises;
mod values;

pub(crate) use greater::arrows_for_greater;
use halftruth_logic::{Operator, Problem};
pub(crate) use polish::translate as translate_polish;
pub(crate) use values::{is_valuation, or_ask_for_values};

use crate::fault::{Faults, quote};
use crate::tree::{Body, NameId, Node, NodeKind, SyntaxTree};
use crate::{CONNECTIVES, Span, StatementKind};

pub(crate) fn find(text: &str, tree: &SyntaxTree, problem: &Problem, faults: &mut Faults) {
    let survey = Survey::new(text, tree, problem);
    let is_polish = faults.errors.is_empty() && tree.first_order.is_absent() && polish::warn(&survey, faults);
    if !is_polish {
        names::warn(&survey, faults);
    }
    // These judge the text as a whole, so they wait until all of it is read.
    if faults.errors.is_empty() {
        connectives::warn(&survey, faults);
        greater::warn(&survey, faults);
        premises::warn(&survey, faults);
        values::warn(&survey, faults);
    }
}

/// What one pass over the tree tells the warnings, so that a long text that deserves none costs no second pass.
struct Survey<'a> {
    text: &'a str,
    tree: &'a SyntaxTree<'a>,
    problem: &'a Problem,
    /// For each name of the tree, if it stands as a formula.
    uses: Vec<Option<Use>>,
    /// For each operator, whether it is written without a suffix.
    has_operator: [bool; CONNECTIVES.len()],
    has_power: bool,
    has_shorthand: bool,
}

#[derive(Clone)]
struct Use {
    first: Span,
    /// The statement of its first use, counting each sentence of an argument as one.
    statement: usize,
    starts_in_query: bool,
    is_in_several: bool,
    is_assumed: bool,
}

impl Use {
    /// Whether it occurs in one query and nowhere else.
    fn is_lone(&self) -> bool {
        self.starts_in_query && !self.is_in_several
    }
}

impl<'a> Survey<'a> {
    fn new(text: &'a str, tree: &'a SyntaxTree, problem: &'a Problem) -> Self {
        let (uses, has_operator) = (vec![None; tree.names.len()], Default::default());
        let mut survey = Self { text, tree, problem, uses, has_operator, has_power: false, has_shorthand: false };
        let mut count = 0;
        for statement in &tree.statements {
            let sentences = if let Body::Argument(argument) = &statement.body { &argument.sentences[..] } else { &[] };
            let is_query = statement.kind.is_query();
            let is_assumption = matches!(statement.kind, StatementKind::Assume | StatementKind::Prefer);
            for node in &tree.nodes[statement.nodes.clone()] {
                match node.kind {
                    NodeKind::Name(name) => {
                        let part = sentences.partition_point(|sentence| sentence.place.span.end <= node.span().start);
                        survey.note(name, node, count + part, is_query, is_assumption || part + 1 < sentences.len());
                    }
                    NodeKind::Operator(operator, None, _) => survey.has_operator[operator as usize] = true,
                    NodeKind::Power(_, None, _) => survey.has_power = true,
                    NodeKind::Shorthand(..) => survey.has_shorthand = true,
                    _ => {}
                }
            }
            count += 1 + sentences.len();
        }
        survey
    }

    #[inline]
    fn note(&mut self, name: NameId, node: &Node, statement: usize, starts_in_query: bool, is_assumed: bool) {
        match &mut self.uses[name.index()] {
            Some(known) => {
                known.is_in_several |= known.statement != statement;
                known.is_assumed |= is_assumed;
            }
            new => {
                *new = Some(Use { first: node.span(), statement, starts_in_query, is_in_several: false, is_assumed })
            }
        }
    }

    fn has(&self, operator: Operator) -> bool {
        self.has_operator[operator as usize]
    }

    /// The nodes in which an operator is written without a suffix.
    fn applications(&self, operator: Operator) -> impl Iterator<Item = &'a Node> {
        self.tree
            .nodes
            .iter()
            .filter(move |node| matches!(node.kind, NodeKind::Operator(own, None, _) if own == operator))
    }

    /// The names that stand as formulas, in order of first appearance.
    fn names(&self) -> impl Iterator<Item = (NameId, &'a str, &Use)> + Clone {
        self.tree.names.iter().filter_map(|(id, name)| Some((id, name, self.uses[id.index()].as_ref()?)))
    }

    fn is_atom(&self, name: &str) -> bool {
        self.problem.formulas.find_atom(name).is_some()
    }

    fn quote(&self, span: Span) -> String {
        quote(&self.text[span])
    }
}
