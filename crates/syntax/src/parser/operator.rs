//! Applies the operators of formulas and sentences.

use halftruth_logic::{Boolean, Comparison, InformationSet, Operator, Rational, Relation};

use super::Parser;
use super::boolean::{COMPARISON, Tree};
use super::expression::{Operand, Pending, Shape, Value, Waiting};
use crate::Span;
use crate::fault::{Fault, Result};
use crate::lexer::{Kind, Phrase, Shorthand, Word};
use crate::tree::{Claim, NodeId, NodeKind};

impl Shorthand {
    pub(super) fn binds_like(self) -> Operator {
        match self {
            Self::Nor => Operator::WeakOr,
            Self::Nand => Operator::WeakAnd,
            Self::Difference => Operator::StrongOr,
        }
    }
}

impl Parser<'_> {
    /// Applies the topmost waiting operator, in the cases that [`Self::reduce`] does not handle itself.
    pub(super) fn apply_top(&mut self, right: Operand) -> Result<Operand> {
        let Some(Pending { waiting, start, end, .. }) = self.pending.pop() else { return Ok(right) };
        let (operator, whole) = (start..end, start..right.end);
        match waiting {
            Waiting::Comparison(left, relation) => self.compare(*left, relation, right),
            Waiting::Weight(weight) => {
                let Value::Formula(formula) = right.value else {
                    return Err(self.connective_on_sentence(&right, None, operator));
                };
                let kind = NodeKind::Weight(self.tree.add_number(weight), formula);
                Ok(Operand::new(Value::Formula(self.tree.add(kind, whole.clone(), operator)), whole))
            }
            Waiting::Shorthand(left, shorthand) => {
                let whole = left.start..right.end;
                let kind = NodeKind::Shorthand(shorthand, [self.as_formula(*left)?, self.as_formula(right)?]);
                let formula = Value::Formula(self.tree.add(kind, whole.clone(), operator));
                Ok(Operand { shape: Shape::Shorthand(shorthand), ..Operand::new(formula, whole) })
            }
            Waiting::Given(left) => {
                let whole = left.start..right.end;
                let kind = NodeKind::Given([self.as_formula(*left)?, self.as_formula(right)?]);
                Ok(Operand::new(Value::Formula(self.tree.add(kind, whole.clone(), operator)), whole))
            }
            Waiting::Quantifier(binder) => self.apply_quantifier(binder, start, right),
            Waiting::Not => {
                let tree = self.boolean_part(right, Word::Not, operator.clone())?.negated(operator)?;
                Ok(Operand::new(Value::Sentence(Box::new(tree)), whole))
            }
            Waiting::Word(left, word) => {
                let (whole, is_bracketed) = (left.start..right.end, left.shape == Shape::Bracketed);
                let left = self.boolean_part(*left, word, operator.clone())?;
                let right = self.boolean_part(right, word, operator.clone())?;
                Ok(Operand::new(Value::Sentence(Box::new(left.join(is_bracketed, word, operator, right)?)), whole))
            }
            Waiting::MisusedConnective(left, connective) => {
                Err(self.connective_on_sentence(&left, Some(connective), operator))
            }
            Waiting::Connective(_, _, connective, _) | Waiting::Prefix(connective, _) => {
                Err(self.connective_on_sentence(&right, Some(connective), operator))
            }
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

    /// The current token is a shorthand after `left`. `↑` and `↓` are not associative, and have no usual grouping.
    pub(super) fn check_shorthand(&self, left: &Operand, shorthand: Shorthand) -> Result<()> {
        if shorthand == Shorthand::Difference || left.shape != Shape::Shorthand(shorthand) {
            return Ok(());
        }
        let message = format!("{} does not chain without brackets", self.quote(self.token.span()));
        let fault = Fault::new(self.token.span(), &message, "Its two groupings have different values.");
        Err(fault.or_edit(left.span(), "Group the first two", &format!("({})", &self.text[left.span()])))
    }

    fn compare(&mut self, left: Operand, relation: Relation, right: Operand) -> Result<Operand> {
        let (span, is_open) = (left.start..right.end, left.shape != Shape::Bracketed);
        let right = self.as_compared(right, relation)?;
        let value = match left.value {
            Value::Sentence(mut tree) if is_open && matches!(tree.root, Boolean::Leaf(Claim::Compare(_))) => {
                if let Boolean::Leaf(Claim::Compare(comparison)) = &mut tree.root {
                    comparison.links.push((relation, right));
                    self.warn_of_reversed_chain(comparison, span.clone());
                }
                tree
            }
            _ => Box::new(Tree::leaf(
                Claim::Compare(Comparison::new(self.as_compared(left, relation)?, relation, right)),
                0,
            )),
        };
        if !self.loose_sums.is_empty()
            && let Boolean::Leaf(Claim::Compare(comparison)) = &value.root
        {
            self.settle_sums(comparison);
        }
        Ok(Operand::new(Value::Sentence(value), span))
    }

    /// The relation in `and at most 0.8`, if the current token is that `and`. The token then reaches up to the number.
    pub(super) fn second_bound(&mut self) -> Option<Relation> {
        let mut lexer = self.lexer;
        let first = Some(lexer.next_token()).filter(|first| first.kind == Kind::Name)?;
        let (Phrase::Token(Kind::Relation(relation)), end) = lexer.phrase(first)? else { return None };
        matches!({ lexer }.next_token().kind, Kind::Number | Kind::Fraction).then(|| {
            (self.lexer, self.token.end) = (lexer, end);
            relation
        })
    }

    /// Turns `p >= 0.2` round, so that `and at most 0.8` continues it as the chain `0.2 <= p <= 0.8`.
    pub(super) fn continue_with_bound(&mut self, operand: Operand, relation: Relation) -> Result<Operand> {
        let mut left = self.reduce(operand, COMPARISON)?;
        if let Value::Sentence(tree) = &mut left.value
            && let Boolean::Leaf(Claim::Compare(Comparison { first, links })) = &mut tree.root
            && let [(earlier, bound)] = &mut links[..]
            && left.shape != Shape::Bracketed
        {
            std::mem::swap(first, bound);
            *earlier = earlier.mirrored();
            self.token.kind = Kind::Relation(relation);
            return Ok(left);
        }
        let message = format!("{} needs one comparison before it", self.quote(self.token.span()));
        Err(Fault::new(self.token.span(), &message, "Write `p is at least 0.2 and at most 0.8`."))
    }

    fn warn_of_reversed_chain(&mut self, chain: &Comparison<NodeId>, span: Span) {
        let [(first, _), (second, last)] = chain.links[..] else { return };
        let (NodeKind::Number(left), NodeKind::Number(right)) = (self.tree[chain.first].kind, self.tree[last].kind)
        else {
            return;
        };
        let (left, right) = (&self.tree[left], &self.tree[right]);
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
        self.refuse_complement_sign(&base)?;
        let weight = self.exponent()?;
        if weight.is_negative() {
            let help = "`a^w` is the w-fold strong conjunction of `a`, so w is at least 0.";
            return Err(Fault::new(self.since(caret.start), "a power cannot be negative", help));
        }
        let suffix = if let Kind::Caret(suffix) = caret.kind { suffix } else { None };
        let (base_span, is_bracketed) = (base.span(), base.shape == Shape::Bracketed);
        let base = self.as_formula(base)?;
        if !is_bracketed {
            self.warn_of_unclear_base(base, base_span, &weight);
        }
        let kind = NodeKind::Power(self.tree.add_number(weight), suffix, base);
        let formula = self.tree.add(kind, self.since(start), self.since(caret.start));
        Ok(Operand::new(Value::Formula(formula), self.since(start)))
    }

    /// In arithmetic, `7/8^2` is 7/64 and `p^10^2` is `p^100`. Here each is a power of the formula before the last `^`.
    fn warn_of_unclear_base(&mut self, base: NodeId, span: Span, weight: &Rational) {
        let written = &self.text[span.clone()];
        let (what, number) = match self.tree[base].kind {
            NodeKind::Number(_) if let Some((_, denominator)) = written.rsplit_once('/') => ("fraction", denominator),
            NodeKind::Power(..) if written.ends_with("^10") => ("power", "10"),
            _ => return,
        };
        let message = format!("this is read as a power of the whole {what} {}", self.quote(span.clone()));
        let help = "Put it in brackets to say so. For a power of the last number alone, write the result.";
        let mut fault = Fault::new(self.since(span.start), &message, help);
        fault = fault.or_edit(span.clone(), "Add the brackets", &format!("({written})"));
        let power = number.trim().parse::<i64>().ok().zip(weight.to_integer().and_then(|w| u32::try_from(w).ok()));
        if let Some(power) = power.and_then(|(number, weight)| number.checked_pow(weight)) {
            fault = fault.or_write(&format!("{}{power}", &written[..written.len() - number.len()]));
        }
        self.warn(fault);
    }

    /// The current token is `in`, `∉` or the `not` of `not in`.
    pub(super) fn membership(&mut self, operand: Operand) -> Result<Operand> {
        let subject = self.subject(operand)?;
        let (start, is_negated) = (subject.start, self.token.kind != Kind::In);
        self.eat(Kind::Word(Word::Not));
        self.advance();
        let components = match subject.value {
            Value::Tuple(parts) => self.components(*parts)?,
            _ => vec![self.as_formula(subject)?],
        };
        let within = self.within_set(components)?;
        self.member(within, is_negated, start)
    }

    /// That the components lie in the set which starts at the current token.
    pub(super) fn within_set(&mut self, components: Vec<NodeId>) -> Result<Tree<Claim>> {
        if self.may_have_roots && self.at_set_with_root() {
            return self.within_set_with_roots(&components);
        }
        let (set, depth) = self.information_set(components.len())?;
        Ok(Tree::leaf(Claim::Member(components, set), depth))
    }

    /// The current token is a phrase such as `is between`.
    pub(super) fn between(&mut self, operand: Operand, closed: bool, is_negated: bool) -> Result<Operand> {
        let subject = self.subject(operand)?;
        let (start, formula) = (subject.start, self.as_formula(subject)?);
        self.advance();
        let set = InformationSet::Product(vec![self.interval_in_words(closed)?.into()]);
        self.member(Tree::leaf(Claim::Member(vec![formula], set), 0), is_negated, start)
    }

    /// All that the current token says to lie in a set.
    fn subject(&mut self, operand: Operand) -> Result<Operand> {
        let subject = self.reduce(operand, COMPARISON + 1)?;
        self.check_chain(&subject)?;
        if matches!(subject.value, Value::Formula(node) if self.is_sum(node)) {
            let help = "A set holds truth values, and a sum can pass 1. Write `1 <= (sum x in d: p(x)) <= 2`.";
            return Err(Fault::new(subject.span(), "a sum cannot be put in a set", help));
        }
        self.reduce(subject, COMPARISON)
    }

    fn member(&mut self, tree: Tree<Claim>, is_negated: bool, start: usize) -> Result<Operand> {
        let tree = if is_negated { tree.negated(self.since(start))? } else { tree };
        let member = Operand::new(Value::Sentence(Box::new(tree)), self.since(start));
        if let Kind::Operator(operator, _) = self.token.kind
            && operator.arity() == 2
        {
            return Err(self.connective_on_sentence(&member, Some(operator), self.token.span()));
        }
        Ok(member)
    }

    pub(super) fn components(&mut self, parts: Vec<Operand>) -> Result<Vec<NodeId>> {
        parts.into_iter().map(|part| self.as_formula(part)).collect()
    }
}
