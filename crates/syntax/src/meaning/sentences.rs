//! Sentences and steps. This is the one place that decides what a bare formula says: that its value is designated.

use halftruth_logic::{
    Boolean, Claim, Comparison, Formula, FormulaId, InformationSet, Interval, IntervalSet, Rational, Relation,
    Sentence, Step,
};

use super::Elaborator;
use crate::fault::{Fault, Result};
use crate::parser::STEP_HELP;
use crate::tree;

impl Elaborator<'_> {
    /// A sentence that is a whole statement.
    pub fn sentence(&mut self, sentence: &tree::Sentence) -> Sentence {
        match sentence.bare_formula() {
            Some(formula) if self.designates_only_one() => Boolean::Leaf(Claim::Holds(self.formula(formula))),
            _ => self.part(&sentence.root),
        }
    }

    fn designates_only_one(&self) -> bool {
        matches!(self.designated.pieces(), [only] if only.low.is_one())
    }

    /// A sentence within a larger one, where a bare formula is spelled out.
    pub(super) fn part(&mut self, part: &Boolean<tree::Claim>) -> Sentence {
        match part {
            Boolean::Leaf(claim) => Boolean::Leaf(self.claim(claim)),
            Boolean::Not(part) => Boolean::Not(Box::new(self.part(part))),
            Boolean::And(parts) => Boolean::And(self.parts(parts)),
            Boolean::Or(parts) => Boolean::Or(self.parts(parts)),
            Boolean::Implies(parts) => Boolean::Implies(self.parts(parts)),
            Boolean::Iff(sides) => Boolean::Iff(Box::new((self.part(&sides.0), self.part(&sides.1)))),
        }
    }

    fn parts(&mut self, parts: &[Boolean<tree::Claim>]) -> Vec<Sentence> {
        let mut sentences = Vec::with_capacity(parts.len());
        for part in parts {
            sentences.push(self.part(part));
        }
        sentences
    }

    /// Kept out of line, so that each level of a deep sentence takes little stack.
    #[inline(never)]
    fn claim(&mut self, claim: &tree::Claim) -> Claim {
        match claim {
            &tree::Claim::Bare(formula) if self.designates_only_one() => {
                let one = self.problem.formulas.constant(Rational::ONE);
                Claim::Compare(Comparison::new(self.formula(formula), Relation::Equal, one))
            }
            &tree::Claim::Bare(formula) => {
                Claim::Member(vec![self.formula(formula)], InformationSet::Product(vec![self.designated.clone()]))
            }
            tree::Claim::Quantified(binder, body) => self.quantified_sentence(*binder, body),
            tree::Claim::Compare(comparison) => Claim::Compare(comparison.map(|&formula| self.formula(formula))),
            tree::Claim::Member(components, set) => {
                Claim::Member(components.iter().map(|&formula| self.formula(formula)).collect(), set.clone())
            }
        }
    }

    pub(super) fn step(&mut self, step: &tree::Step) -> Result<Step> {
        let member = match self.sentence(&step.sentence) {
            Boolean::Leaf(Claim::Member(components, set)) => Some((components, set)),
            Boolean::Leaf(Claim::Holds(formula)) => Some(one_component(formula, self.designated.clone())),
            Boolean::Leaf(Claim::Compare(comparison)) => self.as_member(&comparison),
            _ => None,
        };
        let message = "a step is one list of components with one set";
        let (components, set) =
            member.ok_or_else(|| Fault::new(step.sentence.place.span.clone(), message, STEP_HELP))?;
        Ok(Step { label: step.label.clone(), components, set, rule: step.rule, premises: step.premises.clone() })
    }

    /// `p >= 0.9` and `0.2 < p <= 0.5` as sets of one dimension.
    pub(super) fn as_member(&self, comparison: &Comparison<FormulaId>) -> Option<(Vec<FormulaId>, InformationSet)> {
        let constant = |formula: FormulaId| match &self.problem.formulas[formula] {
            Formula::Constant(value) => Some(value),
            _ => None,
        };
        let subject = *comparison.operands().find(|&&formula| constant(formula).is_none())?;
        let mut set = IntervalSet::unit();
        for (&left, &(relation, right)) in comparison.operands().zip(&comparison.links).take(3) {
            let (bound, is_left) = match (left == subject, right == subject) {
                (true, _) => (constant(right)?, true),
                (_, true) => (constant(left)?, false),
                _ => return None,
            };
            let below = Interval { high: bound.clone(), high_closed: false, ..Interval::UNIT };
            let above = Interval { low: bound.clone(), low_closed: false, ..Interval::UNIT };
            let (less, greater) = if is_left { (below, above) } else { (above, below) };
            let allowed: IntervalSet = match relation {
                Relation::Less | Relation::AtLeast => less.into(),
                Relation::Greater | Relation::AtMost => greater.into(),
                Relation::Equal | Relation::Unequal => Interval::point(bound.clone()).into(),
            };
            let is_opposite = matches!(relation, Relation::AtLeast | Relation::AtMost | Relation::Unequal);
            set = set.intersection(&if is_opposite { allowed.complement() } else { allowed });
        }
        (comparison.links.len() <= 2).then(|| one_component(subject, set))
    }
}

fn one_component(formula: FormulaId, set: IntervalSet) -> (Vec<FormulaId>, InformationSet) {
    (vec![formula], InformationSet::Product(vec![set]))
}
