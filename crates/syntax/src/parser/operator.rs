//! Applies the operators of formulas and sentences.

use halftruth_logic::{Boolean, Claim, Comparison, Connective, Formula, FormulaId, Operator, Relation};

use super::Parser;
use super::boolean::{COMPARISON, Tree};
use super::expression::{Operand, Pending, Shape, Value, Waiting};
use crate::Span;
use crate::fault::{Fault, Result};
use crate::lexer::{Kind, Word};

impl Parser<'_> {
    /// Applies the topmost waiting operator, in the cases that [`Self::reduce`] does not handle itself.
    pub(super) fn apply_top(&mut self, right: Operand) -> Result<Operand> {
        let Some(Pending { waiting, start, end, .. }) = self.pending.pop() else { return Ok(right) };
        let (operator, whole) = (start..end, start..right.end);
        match waiting {
            Waiting::Comparison(left, relation) => self.compare(left, relation, right),
            Waiting::Weight(weight) => {
                let Value::Formula(formula) = right.value else {
                    return Err(self.connective_on_sentence(&right, None, operator));
                };
                let weighted = self.problem.formulas.apply(Connective::Weight(weight), &[formula]);
                Ok(Operand::new(Value::Formula(weighted), whole))
            }
            Waiting::Not => {
                let tree = self.boolean_part(right, Word::Not, operator.clone())?.negated(operator)?;
                Ok(Operand::new(Value::Sentence(Box::new(tree)), whole))
            }
            Waiting::Word(left, word) => {
                let (whole, is_bracketed) = (left.start..right.end, left.shape == Shape::Bracketed);
                let left = self.boolean_part(left, word, operator.clone())?;
                let right = self.boolean_part(right, word, operator.clone())?;
                Ok(Operand::new(Value::Sentence(Box::new(left.join(is_bracketed, word, operator, right)?)), whole))
            }
            Waiting::Connective(left, connective, _) => {
                let culprit = if matches!(left.value, Value::Formula(_)) { &right } else { &left };
                Err(self.connective_on_sentence(culprit, Some(connective), operator))
            }
            Waiting::Prefix(connective, _) => Err(self.connective_on_sentence(&right, Some(connective), operator)),
            Waiting::Group(_) => Ok(right),
        }
    }

    /// The current token is a binary connective after `left`.
    #[inline]
    pub(super) fn check_connective(&mut self, left: &Operand, operator: Operator) -> Result<()> {
        match operator {
            Operator::Equivalent if left.shape == Shape::Binary(operator) => {
                let help = "Write `(a <-> b) <-> c`, or `(a <-> b) /\\ (b <-> c)` to say that all three are equal.";
                let fault = Fault::new(self.token.span(), "`<->` does not chain without brackets", help);
                Err(fault.or_edit(left.span(), "Group the first two", &format!("({})", &self.text[left.span()])))
            }
            Operator::Implies if self.text[self.token.span()].starts_with('=') => {
                self.warn_of_reversed_at_least();
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn compare(&mut self, left: Operand, relation: Relation, right: Operand) -> Result<Operand> {
        let (span, is_open) = (left.start..right.end, left.shape != Shape::Bracketed);
        let right = self.as_formula(right)?;
        let value = match left.value {
            Value::Sentence(mut tree) if is_open && matches!(tree.root, Boolean::Leaf(Claim::Compare(_))) => {
                if let Boolean::Leaf(Claim::Compare(comparison)) = &mut tree.root {
                    comparison.links.push((relation, right));
                    self.warn_of_reversed_chain(comparison, span.clone());
                }
                tree
            }
            _ => Box::new(Tree::leaf(Claim::Compare(Comparison::new(self.as_formula(left)?, relation, right)), 0)),
        };
        Ok(Operand::new(Value::Sentence(value), span))
    }

    fn warn_of_reversed_chain(&mut self, chain: &Comparison<FormulaId>, span: Span) {
        let [(first, _), (second, last)] = chain.links[..] else { return };
        let formulas = &self.problem.formulas;
        let (Formula::Constant(left), Formula::Constant(right)) = (&formulas[chain.first], &formulas[last]) else {
            return;
        };
        let both = |relations: [Relation; 2]| relations.contains(&first) && relations.contains(&second);
        if (both([Relation::Less, Relation::AtMost]) && left > right)
            || (both([Relation::Greater, Relation::AtLeast]) && left < right)
        {
            let help = "No value lies between them, so this is always false. Swap them.";
            self.warn(Fault::new(span, "the ends of this chain are in reversed order", help));
        }
    }

    /// The current token is `^` or a superscript.
    pub(super) fn power(&mut self, base: Operand) -> Result<Operand> {
        let (caret, start) = (self.token, base.start);
        let weight = self.exponent()?;
        if weight.is_negative() {
            let help = "`a^w` is the w-fold strong conjunction of `a`, so w is at least 0.";
            return Err(Fault::new(self.since(caret.start), "a power cannot be negative", help));
        }
        let suffix = if let Kind::Caret(suffix) = caret.kind { suffix } else { None };
        let operands = [self.as_formula(base)?];
        let formula = self.problem.formulas.apply(Connective::Power(weight, suffix), &operands);
        Ok(Operand::new(Value::Formula(formula), self.since(start)))
    }

    /// The current token is `in`, `∉` or the `not` of `not in`.
    pub(super) fn membership(&mut self, operand: Operand) -> Result<Operand> {
        let subject = self.reduce(operand, COMPARISON + 1)?;
        self.check_chain(&subject)?;
        let subject = self.reduce(subject, COMPARISON)?;
        let (start, is_negated) = (subject.start, self.token.kind != Kind::In);
        self.eat(Kind::Word(Word::Not));
        self.advance();
        let components = match subject.value {
            Value::Tuple(parts) => self.components(*parts)?,
            _ => vec![self.as_formula(subject)?],
        };
        let (set, depth) = self.information_set(components.len())?;
        let tree = Tree::leaf(Claim::Member(components, set), depth);
        let tree = if is_negated { tree.negated(self.since(start))? } else { tree };
        let member = Operand::new(Value::Sentence(Box::new(tree)), self.since(start));
        if let Kind::Operator(operator, _) = self.token.kind
            && operator.arity() == 2
        {
            return Err(self.connective_on_sentence(&member, Some(operator), self.token.span()));
        }
        Ok(member)
    }

    pub(super) fn components(&mut self, parts: Vec<Operand>) -> Result<Vec<FormulaId>> {
        parts.into_iter().map(|part| self.as_formula(part)).collect()
    }
}
