//! `forall`, `exists`, `mean` and `sum`: how far each reaches, and where a sum may stand.

use halftruth_ground::Quantifier;
use halftruth_logic::{Boolean, Comparison};

use super::Parser;
use super::boolean::{COMPARISON, Tree, deeper};
use super::expression::{FORMULA_QUANTIFIER, Next, Operand, PREFIX_LEVEL, Pending, Value, Waiting};
use super::statement::starts_operand;
use crate::StatementKind;
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Kind, Lexeme, normalize};
use crate::tree::{Claim, NodeId, NodeKind};

/// Looser than any word of sentences.
const SENTENCE_QUANTIFIER: u8 = 1;

impl Parser<'_> {
    /// The quantifier that a name is, if the current token can only be its variable.
    #[cold]
    pub(super) fn quantifier_word(&self, word: Lexeme) -> Option<Quantifier> {
        let quantifier = match &*self.name(word).to_ascii_lowercase() {
            "exists" => Quantifier::Exists,
            "mean" => Quantifier::Mean,
            "sum" => Quantifier::Sum,
            _ => return None,
        };
        self.lexer.is_introduced(self.token).then_some(quantifier)
    }

    /// For `forall` and the symbols. `None` for `∄`.
    pub(super) fn quantifier_symbol(&self, symbol: Lexeme) -> Option<Quantifier> {
        let written = &self.text[symbol.span()];
        if written.contains('∄') || written.contains("nexists") {
            return None;
        }
        Some(if written.contains('∃') || written.contains("exists") {
            Quantifier::Exists
        } else {
            Quantifier::Forall
        })
    }

    /// The current token is `forall` or a symbol.
    pub(super) fn symbolic_quantifier(&mut self, brackets: &mut usize) -> Result<Next> {
        let keyword = self.token;
        let Some(quantifier) = self.quantifier_symbol(keyword) else {
            let message = format!("{} is not part of the language", self.quote(keyword.span()));
            return Err(
                Fault::new(keyword.span(), &message, "Negate the quantifier: `!exists x in d: p(x)`.").or_write("¬∃ ")
            );
        };
        self.advance();
        self.quantifier(keyword, quantifier, brackets)
    }

    /// The current token is the first variable.
    pub(super) fn quantifier(&mut self, keyword: Lexeme, quantifier: Quantifier, brackets: &mut usize) -> Result<Next> {
        let (binder, mut start) = (self.binder(keyword.span(), Some(quantifier))?, keyword.start);
        let is_classical = matches!(quantifier, Quantifier::Forall | Quantifier::Exists);
        // Older books write `(∀x)F`.
        if self.token.kind == Kind::Close(Bracket::Round)
            && let Some(Pending { waiting: Waiting::Group(group), start: opening, .. }) = self.pending.last()
            && group.callee.is_none()
            && group.parts.is_empty()
            && starts_operand(self.peek().kind)
        {
            (start, *brackets) = (*opening, *brackets - 1);
            self.pending.pop();
            self.advance();
        }
        let has_colon = self.eat(Kind::Colon) || self.eat(Kind::Stop) || self.eat(Kind::Comma);
        // `forall x in d p(x) <= 0.3` is no book's notation, and has lost the colon that would change its meaning.
        let has_domain = self.tree.first_order.variables.last().is_some_and(|last| last.domain.is_some());
        let needs_colon = has_domain && keyword.plain && !matches!(self.token.kind, Kind::Open(_));
        let is_tight = is_classical && !needs_colon && starts_operand(self.token.kind);
        if !has_colon && !is_tight {
            let (here, help) = (self.previous.end..self.previous.end, "Write `forall x in d: p(x)`.");
            return Err(self.expected("`:` and a formula", help).or_edit(here, "Insert `:`", ":"));
        }
        let level = if has_colon { self.reach(is_classical) } else { PREFIX_LEVEL };
        self.pending.push(Pending { waiting: Waiting::Quantifier(binder), level, start, end: keyword.end });
        Ok(Next::Operand)
    }

    /// The level of a quantifier with a colon. Its body takes in comparisons unless it stands where only a formula can.
    /// In `∀x ∃y: …`, the colon is that of both.
    fn reach(&mut self, is_classical: bool) -> u8 {
        let is_tight =
            |pending: &&Pending| matches!(pending.waiting, Waiting::Quantifier(_)) && pending.level == PREFIX_LEVEL;
        let first = self.pending.len() - self.pending.iter().rev().take_while(is_tight).count();
        let is_in_formula = match self.pending[..first].last() {
            Some(Pending { waiting: Waiting::Group(group), .. }) => {
                matches!(group.callee, Some((crate::tree::Callee::Neuron(_), _)))
            }
            Some(outer) => outer.level >= COMPARISON,
            None => self.is_about_formulas,
        };
        let level = if is_in_formula || !is_classical { FORMULA_QUANTIFIER } else { SENTENCE_QUANTIFIER };
        self.pending[first..].iter_mut().for_each(|tight| tight.level = level);
        level
    }

    /// The body decides whether a formula or a sentence results.
    pub(super) fn apply_quantifier(&mut self, binder: usize, start: usize, body: Operand) -> Result<Operand> {
        let (whole, own) = (start..body.end, &self.tree.first_order.binders[binder]);
        let (keyword, quantifier) = (own.keyword.clone(), own.quantifier);
        self.bind(binder, Some(body.span()))?;
        let value = match body.value {
            Value::Sentence(tree) if matches!(quantifier, Some(Quantifier::Forall | Quantifier::Exists)) => {
                let depth = deeper(tree.depth, keyword)?;
                Value::Sentence(Box::new(Tree::leaf(Claim::Quantified(binder, Box::new(tree.root)), depth)))
            }
            _ => {
                let kind = NodeKind::Quantified(binder as u32, self.as_formula(body)?);
                let node = self.tree.add(kind, whole.clone(), keyword);
                self.loose_sums.extend((quantifier == Some(Quantifier::Sum)).then_some(node));
                Value::Formula(node)
            }
        };
        Ok(Operand::new(value, whole))
    }

    pub(super) fn is_sum(&self, node: NodeId) -> bool {
        matches!(self.tree[node].kind, NodeKind::Quantified(binder, _)
            if self.tree.first_order.binders[binder as usize].quantifier == Some(Quantifier::Sum))
    }

    /// Whether the number just read is compared with a sum, and so may pass 1.
    #[cold]
    pub(super) fn is_beside_sum(&self) -> bool {
        let follows_sum = match self.pending.last().map(|pending| &pending.waiting) {
            Some(Waiting::Comparison(left, _)) => match &left.value {
                &Value::Formula(node) => self.is_sum(node),
                Value::Sentence(tree) => {
                    matches!(&tree.root, Boolean::Leaf(Claim::Compare(chain)) if chain.links.last().is_some_and(|link| self.is_sum(link.1)))
                }
                Value::Tuple(_) => false,
            },
            _ => false,
        };
        let mut lexer = self.lexer;
        let next =
            std::iter::repeat_with(|| lexer.next_token()).take(3).find(|token| !matches!(token.kind, Kind::Open(_)));
        let precedes_sum = matches!(self.token.kind, Kind::Relation(_))
            && next.is_some_and(|next| normalize(&self.text[next.span()]).eq_ignore_ascii_case("sum"));
        follows_sum || precedes_sum
    }

    /// The latest link of a chain is in order if one of its sides is a sum.
    #[cold]
    pub(super) fn settle_sums(&mut self, chain: &Comparison<NodeId>) {
        let last = chain.links.len() - 1;
        let sides = [if last == 0 { chain.first } else { chain.links[last - 1].1 }, chain.links[last].1];
        if sides.iter().any(|&side| self.is_sum(side)) {
            self.loose_sums.retain(|node| !sides.contains(node));
            self.compared_sum = sides.into_iter().find(|&side| self.is_sum(side));
        }
    }

    /// At the end of a statement, refuses a sum or a number above 1 that is no side of a comparison.
    #[inline]
    pub(super) fn check_sums(&mut self, kind: StatementKind) -> Result<()> {
        let needs_formula = matches!(kind, StatementKind::Prefer | StatementKind::Step);
        match self.loose_sums.first().copied().or(self.compared_sum.filter(|_| needs_formula)) {
            None => Ok(()),
            Some(node) if let NodeKind::Number(number) = self.tree[node].kind => {
                self.check_truth_value(&self.tree[number], self.tree[node].span())
            }
            Some(node) => {
                let help = "A sum can pass 1, so it has no truth value. Compare it in an `assume` or a `check`, as in \
                            `(sum x in d: p(x)) <= 2`, or take the `mean`.";
                Err(Fault::new(self.tree[node].head(), "`sum` cannot stand here", help).or_write("mean"))
            }
        }
    }
}
