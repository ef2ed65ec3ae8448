//! What a sentence comes to, given the inequalities that are taken to hold.
//!
//! Every sentence is a Boolean combination of linear inequalities over probabilities, once each `min`, `max` and `if`
//! has chosen its side. A conditional probability is compared by multiplying through by its condition.

use halftruth_logic::algebra::Algebra;
use halftruth_logic::circuit::{Inequality, Linear};
use halftruth_logic::{Claim, FormulaId, IntervalSet, Probabilities, Problem, Rational, Relation, Sentence};

use super::facts::{Facts, Literal, probability};
use crate::Rejection;

/// The truth of a sentence in three values.
#[derive(Clone, Debug)]
pub struct Reading {
    /// What is known of it.
    pub state: State,
    /// Literals that hold, and from which that follows.
    pub reasons: Vec<Literal>,
}

/// What is known of a sentence.
#[derive(Clone, Debug)]
pub enum State {
    /// It is true, or false.
    Known(bool),
    /// It depends on literals that are not decided.
    Open {
        /// The first of them.
        split: Literal,
        /// Those that must hold if the sentence is true.
        if_true: Vec<Literal>,
        /// Those that must hold if it is false.
        if_false: Vec<Literal>,
    },
}

/// A sentence multiplies probabilities, or relates a conditional probability to something that is no number.
#[derive(Clone, Copy, Debug)]
pub struct NotLinear;

impl From<NotLinear> for Rejection {
    fn from(_: NotLinear) -> Self {
        "a sentence is not linear in the probabilities".into()
    }
}

/// Reads a sentence by the facts, or with `model` by what holds there, in which case it is always known.
pub fn read(
    problem: &Problem,
    sentence: &Sentence,
    facts: &mut Facts,
    model: Option<&Probabilities>,
) -> Result<Reading, NotLinear> {
    let mut reader = Reader { problem, facts, model, is_linear: true };
    let reading = sentence.combine(&mut reader, &mut Reader::claim);
    if reader.is_linear { Ok(reading) } else { Err(NotLinear) }
}

/// A form, divided by the probability of a condition if it has one.
#[derive(Clone)]
struct Ratio {
    form: Linear,
    condition: Option<FormulaId>,
    reasons: Vec<Literal>,
}

/// The error is a literal that must be decided before the value is known.
type Value = Result<Ratio, Literal>;

struct Reader<'a> {
    problem: &'a Problem,
    facts: &'a mut Facts,
    model: Option<&'a Probabilities>,
    is_linear: bool,
}

fn as_set(mut literals: Vec<Literal>) -> Vec<Literal> {
    literals.sort_unstable();
    literals.dedup();
    literals
}

impl Reader<'_> {
    fn claim(&mut self, claim: &Claim) -> Reading {
        let claim = Sentence::Leaf(claim.clone());
        let (problem, mut formulas) = (self.problem, claim.formulas());
        formulas.sort_unstable();
        let (mut values, mut parts) = (Vec::new(), Vec::new());
        for &formula in &formulas {
            let condition = problem.formulas.condition(formula);
            if let Some(condition) = condition {
                parts.push(self.inequality(Inequality { form: probability(problem, condition), strict: true }));
            }
            values.push(Ok(Ratio { form: probability(problem, formula), condition, reasons: Vec::new() }));
        }
        parts.push(claim.interpret(self, |formula| &values[formulas.partition_point(|other| *other < formula)]));
        self.all(parts)
    }

    fn inequality(&mut self, inequality: Inequality) -> Reading {
        // Each probability lies in [0, 1], which settles some inequalities by itself.
        let (mut least, mut greatest) = (inequality.form.constant.clone(), inequality.form.constant.clone());
        for (_, weight) in inequality.form.terms() {
            *(if weight.is_negative() { &mut least } else { &mut greatest }) += weight;
        }
        if inequality.allows(&least) == inequality.allows(&greatest) {
            return Reading { state: State::Known(inequality.allows(&least)), reasons: Vec::new() };
        }
        let literal = self.facts.literal(inequality);
        match self.model.map_or_else(|| self.facts.truth(literal), |model| Some(self.facts.holds(literal, model))) {
            Some(truth) => Reading { state: State::Known(truth), reasons: vec![literal.with_truth(truth)] },
            None => {
                let state = State::Open { split: literal, if_true: vec![literal], if_false: vec![!literal] };
                Reading { state, reasons: Vec::new() }
            }
        }
    }

    fn not_linear(&mut self) -> Value {
        self.is_linear = false;
        self.number(Rational::ZERO)
    }
}

impl Algebra for Reader<'_> {
    type Value = Value;
    type Truth = Reading;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Value)]) -> Value {
        let ratios = terms.iter().map(|(weight, value)| Ok((weight, value.as_ref().map_err(|split| *split)?)));
        let ratios = ratios.collect::<Result<Vec<_>, Literal>>()?;
        let condition = ratios.iter().find_map(|(_, ratio)| ratio.condition);
        let (mut numbers, mut constant, mut parts) = (constant, Rational::ZERO, Vec::new());
        for (weight, ratio) in &ratios {
            if ratio.condition == condition {
                parts.extend(ratio.form.terms().iter().map(|(node, inner)| (*node, inner * *weight)));
                constant.add_product(weight, &ratio.form.constant);
            } else if ratio.condition.is_none() && ratio.form.is_constant() {
                numbers.add_product(weight, &ratio.form.constant);
            } else {
                return self.not_linear();
            }
        }
        let unit = condition.map_or(Linear::number(Rational::ONE), |condition| probability(self.problem, condition));
        let reasons = as_set(ratios.iter().flat_map(|(_, ratio)| &ratio.reasons).copied().collect());
        Ok(Ratio { form: Linear::sum(parts, constant).plus(&numbers, &unit), condition, reasons })
    }

    fn min(&mut self, a: Value, b: Value) -> Value {
        let is_first = self.at_most(&a, &b);
        self.choose(is_first, a, b)
    }

    fn max(&mut self, a: Value, b: Value) -> Value {
        let is_second = self.at_most(&a, &b);
        self.choose(is_second, b, a)
    }

    fn choose(&mut self, condition: Reading, then: Value, otherwise: Value) -> Value {
        let chosen = match condition.state {
            State::Known(truth) => if truth { then } else { otherwise }?,
            State::Open { split, .. } => return Err(split),
        };
        Ok(Ratio { reasons: as_set([chosen.reasons, condition.reasons].concat()), ..chosen })
    }

    fn at_most(&mut self, a: &Value, b: &Value) -> Reading {
        match self.linear(Rational::ZERO, &[(Rational::MINUS_ONE, a), (Rational::ONE, b)]) {
            Ok(Ratio { form, mut reasons, .. }) => {
                let reading = self.inequality(Inequality { form, strict: false });
                reasons.extend(reading.reasons);
                Reading { state: reading.state, reasons }
            }
            Err(split) => {
                Reading { state: State::Open { split, if_true: Vec::new(), if_false: Vec::new() }, reasons: Vec::new() }
            }
        }
    }

    fn not(&mut self, Reading { state, reasons }: Reading) -> Reading {
        let state = match state {
            State::Known(truth) => State::Known(!truth),
            State::Open { split, if_true, if_false } => State::Open { split, if_true: if_false, if_false: if_true },
        };
        Reading { state, reasons }
    }

    fn all(&mut self, parts: Vec<Reading>) -> Reading {
        let (mut state, mut reasons) = (State::Known(true), Vec::new());
        for part in parts {
            match (&mut state, part.state) {
                (_, State::Known(false)) => return Reading { state: State::Known(false), reasons: part.reasons },
                (_, State::Known(true)) => {}
                (State::Known(_), open) => state = open,
                (State::Open { if_true, if_false, .. }, State::Open { if_true: more, .. }) => {
                    if_true.extend(more);
                    if_false.clear();
                }
            }
            reasons.extend(part.reasons);
        }
        if let State::Open { if_true, .. } = &mut state {
            *if_true = as_set(std::mem::take(if_true));
        }
        Reading { state, reasons: as_set(reasons) }
    }

    /// The value is that of a formula, so it is never below 0 or above 1.
    fn within(&mut self, value: &Value, set: &IntervalSet) -> Reading {
        let pieces = set.pieces().iter().map(|piece| {
            let mut ends = Vec::new();
            if !(piece.low.is_zero() && piece.low_closed) {
                let low = self.number(piece.low.clone());
                ends.push(self.compare(&low, Relation::below(piece.low_closed), value));
            }
            if !(piece.high.is_one() && piece.high_closed) {
                let high = self.number(piece.high.clone());
                ends.push(self.compare(value, Relation::below(piece.high_closed), &high));
            }
            self.all(ends)
        });
        let pieces = pieces.collect();
        self.any(pieces)
    }

    fn product(&mut self, _: &Value, _: &Value) -> Value {
        self.not_linear()
    }

    fn quotient(&mut self, _: &Value, _: &Value) -> Value {
        self.not_linear()
    }

    fn power(&mut self, _: &Value, _: &Rational) -> Value {
        self.not_linear()
    }
}
