//! What a `prefer` statement measures: the distance from a formula's value to a closed interval.

use halftruth_logic::{Boolean, Claim, InformationSet, Interval, Place, Preference, Rational};

use super::Elaborator;
use crate::fault::{Edit, Fault, Result};
use crate::lexer::{Kind, Lexer};
use crate::{Span, tree};

const FORMS: &str = "Prefer a formula `F`, or `F >= c`, `F <= c`, `F = c` or `F in [a, b]`.";

impl Elaborator<'_> {
    pub(super) fn preference(&mut self, written: &tree::Preference, place: &Place) -> Result<Preference> {
        let (formula, target) = match written.sentence.bare_formula() {
            Some(formula) => (self.formula(formula), Interval::point(Rational::ONE)),
            None => self.target(&written.sentence)?,
        };
        let (weight, is_squared) = (written.weight.clone(), written.is_squared);
        Ok(Preference { weight, is_squared, formula, target, place: place.clone() })
    }

    fn target(&mut self, written: &tree::Sentence) -> Result<(halftruth_logic::FormulaId, Interval)> {
        let span = written.place.span.clone();
        let fault = |help: &str| {
            let message = "this preference is no distance to an interval";
            Fault::new(span.clone(), message, &format!("{help} {FORMS}"))
        };
        let member = match self.sentence(written) {
            Boolean::Leaf(Claim::Member(components, set)) => Some((components, set)),
            Boolean::Leaf(Claim::Compare(comparison)) => Some(
                self.as_member(&comparison)
                    .ok_or_else(|| fault("To prefer that `p` is at most `q`, prefer `p -> q`."))?,
            ),
            _ => None,
        };
        let Some((components, InformationSet::Product(sides))) = member.filter(|(components, _)| components.len() == 1)
        else {
            return Err(fault("Write one `prefer` for each part, or join the formulas with a connective."));
        };
        match sides[0].pieces() {
            [only] if only.low_closed && only.high_closed => Ok((components[0], only.clone())),
            [_] => Err(fault("An open end has no nearest value, so include the ends.")
                .or_edits("Include the ends", self.closing_edits(span.clone(), written))),
            _ => Err(fault("Its values must form one interval that is not empty.")),
        }
    }

    /// Turns `<` and `>` into `<=` and `>=`, and the round brackets of an interval into square ones.
    fn closing_edits(&self, span: Span, written: &tree::Sentence) -> Vec<Edit> {
        let (text, mut edits) = (&self.text[span.clone()], Vec::new());
        let is_interval = matches!(written.root, Boolean::Leaf(tree::Claim::Member(..)));
        let (mut lexer, mut is_after_in) = (Lexer::new(text), false);
        while let token = lexer.next_token()
            && token.kind != Kind::End
        {
            let closed = match &text[token.span()] {
                "<" => "<=",
                ">" => ">=",
                "(" if is_after_in => "[",
                ")" if is_interval && token.end == text.len() => "]",
                _ => "",
            };
            if !closed.is_empty() {
                edits.push((span.start + token.start..span.start + token.end, closed.into()));
            }
            is_after_in = token.kind == Kind::In;
        }
        edits
    }
}
