//! `step 3: (p, q; S) by rule 1, 2`. Whether a step is valid is for the derivation checker to say.

use halftruth_logic::{
    Boolean, Claim, Comparison, Formula, FormulaId, InformationSet, Interval, IntervalSet, Rational, Relation, Rule,
    Step,
};

use super::Parser;
use crate::fault::{Fault, Result};
use crate::lexer::Kind;
use crate::print::{RULES, rule_name};
use crate::spelling::nearest;

const STEP_HELP: &str = "A step is written `step 2: (p, q; [0.9, 1] x [0, 1]) by add 1`.";

impl Parser<'_> {
    pub(super) fn step(&mut self) -> Result<Step> {
        let label = self.label().ok_or_else(|| self.expected("the label of the step", STEP_HELP))?;
        if !self.text[..self.previous.end].ends_with('.') {
            self.expect(Kind::Colon, "`:`", STEP_HELP)?;
        }
        let start = self.token.start;
        let member = match self.sentence()? {
            Boolean::Leaf(Claim::Member(components, set)) => Some((components, set)),
            Boolean::Leaf(Claim::Holds(formula)) => Some(one_component(formula, Interval::point(Rational::ONE).into())),
            Boolean::Leaf(Claim::Compare(comparison)) => self.as_member(&comparison),
            _ => None,
        };
        let message = "a step is one list of components with one set";
        let (components, set) = member.ok_or_else(|| Fault::new(self.since(start), message, STEP_HELP))?;
        if !self.eat_word("by") {
            return Err(self.expected("`by` and a rule", STEP_HELP));
        }
        let rule = self.rule()?;
        let mut premises = Vec::new();
        if !self.token.starts_line || self.token.kind == Kind::Number {
            premises.extend(self.label());
        }
        while !premises.is_empty() && (self.eat(Kind::Comma) || self.eat(Kind::Word(crate::lexer::Word::And))) {
            premises.extend(self.label());
        }
        Ok(Step { label, components, set, rule, premises })
    }

    fn label(&mut self) -> Option<String> {
        let is_label = self.at_name()
            || (self.token.kind == Kind::Number
                && self.text[self.token.span()].is_ascii()
                && !self.text[self.token.span()].contains(['\\', '{']));
        let label = is_label.then(|| self.name(self.token).trim_end_matches('.').to_owned())?;
        self.advance();
        Some(label)
    }

    fn rule(&mut self) -> Result<Rule> {
        if let Some(rule) = RULES.into_iter().find(|&rule| self.at_word(rule_name(rule))) {
            self.advance();
            return Ok(rule);
        }
        let names = RULES.map(rule_name);
        let fault = self.expected("the name of a rule", &format!("The rules are `{}`.", names.join("`, `")));
        let written = if self.at_name() { self.name(self.token).to_lowercase() } else { String::new() };
        let meant = nearest(&written, names).or(names.into_iter().find(|name| written.starts_with(&name[..3])));
        Err(meant.into_iter().fold(fault, Fault::or_write))
    }

    /// `p >= 0.9` and `0.2 < p <= 0.5` as sets of one dimension.
    fn as_member(&self, comparison: &Comparison<FormulaId>) -> Option<(Vec<FormulaId>, InformationSet)> {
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
