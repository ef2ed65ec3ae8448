//! What may be written in `logic probability`, and why the rest has no meaning there.

use halftruth_ground::Quantifier;
use halftruth_logic::{Claim, Connective, Family, Formula, FormulaId, InformationSet, Operator, Question, Sentence};

use super::Elaborator;
use crate::Span;
use crate::fault::{Fault, Result};
use crate::lexer::{Kind, Lexer, Shorthand};
use crate::tree::{Body, Call, Callee, Node, NodeId, NodeKind, Role, Statement, SyntaxTree};

const CLASSICAL: &str = "A formula here is classical, and its value is the probability that it is true. Use `&`, `|`, \
                         `!`, `->` and `<->`, or choose a logic of degrees such as `lukasiewicz`.";
const GIVEN: &str = "A conditional probability is no event. Compare it with a number, as in `wet given rain >= 0.9`, \
                     put it in a set, or ask for its `bounds`.";

impl Elaborator<'_> {
    pub(super) fn is_probability(&self) -> bool {
        self.problem.semantics.logic.family == Family::Probability
    }

    fn is_conditional(&self, formula: FormulaId) -> bool {
        matches!(self.problem.formulas[formula], Formula::Apply(Connective::Given, _))
    }

    pub(super) fn given(&mut self, operands: [NodeId; 2], node: &Node) -> Result<FormulaId> {
        if !self.is_probability() {
            let message = format!("`given` has no meaning in the logic `{}`", self.problem.semantics.matrix());
            let help = "It is a conditional probability, so it needs `logic probability`. Between degrees of truth, \
                        write `rain -> wet` for `wet given rain`.";
            return Err(Fault::new(node.head(), &message, help));
        }
        let operands = operands.map(|operand| self.formula(operand));
        Ok(self.problem.formulas.apply(Connective::Given, &operands))
    }

    /// Refuses a node that is no classical formula. Its operands have their formulas already.
    pub(super) fn check_event(&self, node: &Node) -> Result<()> {
        let refuse =
            |what: &str| Err(Fault::new(node.head(), &format!("{what} has no meaning for probabilities"), CLASSICAL));
        let operands = match node.kind {
            NodeKind::Operator(Operator::Delta | Operator::Nabla, ..)
            | NodeKind::Operator(_, Some(_), _)
            | NodeKind::Shorthand(Shorthand::Difference, _) => return refuse(&self.quote(node.head())),
            NodeKind::Weight(..) => return refuse("a weight"),
            NodeKind::Power(..) => return refuse("a power or a root"),
            NodeKind::Call(call) if matches!(self.tree[call].callee, Callee::Neuron(_)) => return refuse("a neuron"),
            NodeKind::Operator(_, None, operands) | NodeKind::Shorthand(_, operands) | NodeKind::Given(operands) => {
                operands
            }
            NodeKind::Quantified(binder, body) => match self.tree.first_order.binders[binder as usize].quantifier {
                Some(Quantifier::Mean) => {
                    let help = "An average of events is no event. Compare the sum of their probabilities with a number, \
                                as in `(sum x in d: p(x)) >= 2`.";
                    return Err(Fault::new(node.head(), "`mean` has no meaning for probabilities", help));
                }
                _ => [body; 2],
            },
            _ => return Ok(()),
        };
        operands.into_iter().try_for_each(|operand| {
            let (span, formula) = (self.tree[operand].span(), self.formula(operand));
            // `true` and `false` are events, and so is whatever else is certain.
            let is_number = matches!(&self.problem.formulas[formula], Formula::Constant(value)
                if !value.is_integer() || self.text[span.clone()].starts_with(|c: char| c.is_ascii_digit()));
            if is_number {
                let help = "A number is a probability, not an event. Compare a formula with it, as in `p & q >= 1/2`. \
                            The certain event is `true`, and the impossible one `false`.";
                return Err(Fault::new(span, "a number cannot stand inside a formula of probability logic", help));
            }
            if self.is_conditional(formula) {
                return Err(Fault::new(span, "`given` cannot stand inside a formula", GIVEN));
            }
            Ok(())
        })
    }

    /// The formula in `P(F)`, if the call is that.
    pub(super) fn probability_of(&self, call: &Call, node: &Node) -> Option<Result<FormulaId>> {
        let (&Callee::Name(name), &[argument]) = (&call.callee, &call.arguments[..]) else { return None };
        if !self.is_probability() || !matches!(&self.tree.names[name], "P" | "Pr") {
            return None;
        }
        let Some(bar) = self.conditional_bar(node.span()) else { return Some(Ok(self.formula(argument))) };
        let help =
            "For the conditional probability, write `F given G`. For the probability of “F or G”, write `F \\/ G`.";
        let spaced = |word: &str| {
            let space = |c: Option<char>| if c == Some(' ') { "" } else { " " };
            [space(self.text[..bar.start].chars().next_back()), word, space(self.text[bar.end..].chars().next())]
                .concat()
        };
        let fault = Fault::new(bar.clone(), "`|` within `P(…)` could mean “given” or “or”", help);
        Some(Err(fault.or_write(&spaced("given")).or_write(&spaced("\\/"))))
    }

    /// The first `|` that stands directly within the brackets of a call.
    fn conditional_bar(&self, call: Span) -> Option<Span> {
        let text = &self.text[call.clone()];
        let (mut lexer, mut depth) = (Lexer::new(text), 0);
        loop {
            let token = lexer.next_token();
            match token.kind {
                Kind::End => return None,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                Kind::Operator(Operator::StrongOr, _) if depth == 1 && !text[token.span()].contains('⊕') => {
                    return Some(call.start + token.start..call.start + token.end);
                }
                _ => {}
            }
        }
    }

    /// Refuses the statements that need a truth function.
    pub(super) fn check_probability_statement(&self, statement: &Statement) -> Result<()> {
        let (message, help) = match statement.body {
            Body::Connective(..) => (
                "a connective of your own has no meaning for probabilities",
                "The probability of a formula is no function of the probabilities of its parts. Name a classical \
                 formula with `let`, or choose a logic of degrees.",
            ),
            Body::Table(_) => (
                "probabilities have no truth table",
                "The probabilities of `p` and `q` do not fix that of `p & q`. Ask for its `bounds`, or see the \
                 worlds' table in `logic classical`.",
            ),
            Body::Step(_) => (
                "steps have no meaning for probabilities",
                "The rule `operators` computes a formula's value from those of its parts, and probabilities cannot \
                 be computed so. Ask with `check`, and read Why.",
            ),
            _ => return Ok(()),
        };
        Err(Fault::new(statement.place.span.clone(), message, help))
    }

    /// Refuses a conditional probability where it cannot stand, in the assumptions, preferences and queries.
    pub(super) fn check_conditionals(&mut self) {
        let problem = &*self.problem;
        let assumptions =
            problem.assumptions.iter().filter(|assumption| self.misplaces_conditional(&assumption.sentence));
        let preferences = problem.preferences.iter().filter(|preference| self.is_conditional(preference.formula));
        let queries = problem.queries.iter().filter(|query| match query.question.plain() {
            Question::Check(sentence) => self.misplaces_conditional(sentence),
            Question::Region(x, y) => self.is_conditional(*x) || self.is_conditional(*y),
            _ => false,
        });
        let places =
            assumptions.map(|a| &a.place).chain(preferences.map(|p| &p.place)).chain(queries.map(|q| &q.place));
        let mut spans: Vec<_> = places.map(|place| place.span.clone()).collect();
        spans.dedup();
        for span in spans {
            self.faults.fail(Fault::new(span, "`given` cannot stand here", GIVEN));
        }
    }

    fn misplaces_conditional(&self, sentence: &Sentence) -> bool {
        let is_constant = |formula| self.problem.formulas.is_constant(formula);
        sentence.leaves().into_iter().any(|claim| match claim {
            Claim::Holds(_) => false,
            Claim::Compare(chain) => chain.operands().zip(&chain.links).any(|(&left, &(_, right))| {
                (self.is_conditional(left) && !is_constant(right)) || (self.is_conditional(right) && !is_constant(left))
            }),
            Claim::Member(_, InformationSet::Product(_)) => false,
            Claim::Member(components, _) => components.iter().any(|&component| self.is_conditional(component)),
        })
    }
}

/// The parser reads `P(rain)` as an atom. In probability logic it is `rain`, unless `P` is a predicate elsewhere.
/// `is_probability` is asked only if that matters.
pub(crate) fn find_events(tree: &mut SyntaxTree, is_probability: impl Fn(&SyntaxTree) -> bool) {
    for name in ["P", "Pr"].map(|name| tree.names.find(name)).into_iter().flatten() {
        let parts = &tree.first_order;
        let has_facts =
            tree.statements.iter().any(|own| matches!(&own.body, Body::Facts(facts) if facts.predicate.id == name));
        let mut uses = parts.atoms.iter().filter(|atom| atom.predicate == name);
        let are_events = uses.all(|atom| matches!(&parts.terms[atom.terms.clone()], [only] if only.role == Role::Name));
        if has_facts || !are_events || !is_probability(tree) {
            continue;
        }
        for index in 0..tree.nodes.len() {
            if let NodeKind::Atom(atom) = tree.nodes[index].kind
                && let atom = &tree.first_order.atoms[atom as usize]
                && atom.predicate == name
            {
                let event = &mut tree.first_order.terms[atom.terms.start];
                event.role = Role::Event;
                tree.nodes[index].kind =
                    match ["false", "true"].iter().position(|word| event.spelling.eq_ignore_ascii_case(word)) {
                        Some(truth) => NodeKind::Number(tree.add_number((truth as i64).into())),
                        None => NodeKind::Name(tree.names.intern(event.spelling.clone())),
                    };
            }
        }
    }
}
