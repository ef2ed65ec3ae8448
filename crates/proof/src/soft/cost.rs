//! The exact cost of a model, and the sum of the parts' least costs.

use halftruth_logic::{Cost, Evaluation, Fragment, Problem, Rational, RealEvaluation, Root};

/// The ends of an `about` differ by at most the larger of the upper one and 1, times 10 to this power.
pub const GAP_EXPONENT: i32 = -4;

/// The value of each preference's formula, if the atoms' values are a model and those values are fractions.
pub fn preferred_values(problem: &Problem, atoms: &[Rational]) -> Option<Vec<Rational>> {
    let formulas = problem.preferences.iter().map(|preference| preference.formula);
    match problem.fragment() {
        Fragment::Linear => {
            let evaluation = Evaluation::of_model(problem, atoms)?;
            Some(formulas.map(|formula| evaluation.value(formula).clone()).collect())
        }
        Fragment::Probability => None,
        _ => {
            let root = |value: &Rational| value.is_truth_value().then(|| Root::from(value.clone()));
            let evaluation = RealEvaluation::of_model(problem, &atoms.iter().map(root).collect::<Option<Vec<_>>>()?)?;
            formulas.map(|formula| evaluation.value(formula)?.as_rational().cloned()).collect()
        }
    }
}

/// The cost where the preferences' formulas have these values.
pub fn cost_at(problem: &Problem, values: &[Rational]) -> Rational {
    problem.preferences.iter().zip(values).map(|(preference, value)| preference.cost(value)).sum()
}

/// The least cost, where none is below `lower` and a model has at most `upper`.
pub fn between(lower: Rational, upper: Rational) -> Cost {
    let lower = lower.max(Rational::ZERO);
    if lower == upper { Cost::Exactly(upper) } else { Cost::About { lower, upper } }
}

/// The least cost of a problem from those of its parts. `None` where one is `above` and another `about`, since an
/// `about` needs a model of each.
pub fn total<'a>(parts: impl IntoIterator<Item = &'a Cost>) -> Option<Cost> {
    let (mut least, mut most, mut is_reached) = (Rational::ZERO, Rational::ZERO, true);
    for part in parts {
        let (lower, upper) = match part {
            Cost::Exactly(cost) | Cost::Above(cost) => (cost, cost),
            Cost::About { lower, upper } => (lower, upper),
        };
        least += lower;
        most += upper;
        is_reached &= !matches!(part, Cost::Above(_));
    }
    if is_reached { Some(between(least, most)) } else { (least == most).then_some(Cost::Above(least)) }
}

/// Whether two costs are near enough for an `about`.
pub(super) fn are_near(lower: &Rational, upper: &Rational) -> bool {
    upper - lower <= upper.clone().max(Rational::ONE) * Rational::power_of_ten(GAP_EXPONENT)
}
