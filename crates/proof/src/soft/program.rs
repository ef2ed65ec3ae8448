//! A convex program, and the lower bound that any multipliers give on it by Lagrangian duality.

use halftruth_logic::Rational;
use halftruth_logic::circuit::Linear;

/// Minimise `objective` plus the rows' penalties, with each variable in its range.
///
/// The program of a problem is a relaxation: each model, with the values of the maxima in it, is a feasible point whose
/// cost is the model's less that of the preferences [`left_out`](Self::left_out).
#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The least and the greatest value of each variable: the atoms, and then the maxima.
    pub ranges: Vec<[Rational; 2]>,
    /// The operands of each variable that stands for a maximum. Rows keep it at or above them.
    pub maxima: Vec<Vec<Linear>>,
    /// The part of the cost that is linear throughout.
    pub objective: Linear,
    /// The hard constraints, and the other parts of the cost.
    pub rows: Vec<Row>,
    /// The indices of the preferences that are not convex.
    pub left_out: Vec<usize>,
    /// Whether the rows say all that the assumptions and the logic say.
    pub has_whole_theory: bool,
    /// Whether the ranges alone contradict an assumption.
    pub is_contradictory: bool,
}

/// A linear form, and what comes of its being above 0.
#[derive(Clone, Debug)]
pub struct Row {
    /// The form.
    pub form: Linear,
    /// What comes of it.
    pub kind: RowKind,
}

/// What a [`Row`] says of its form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RowKind {
    /// It is at most 0.
    AtMost,
    /// It is below 0 in a model. The program takes that as at most 0.
    Below,
    /// It is 0.
    Zero,
    /// It costs this weight times `max(0, form)`.
    Hinge(Rational),
    /// It costs this weight times the square of `max(0, form)`.
    Square(Rational),
}

impl RowKind {
    /// Whether the row is a constraint rather than a cost.
    pub fn is_hard(&self) -> bool {
        matches!(self, Self::AtMost | Self::Below | Self::Zero)
    }

    /// The cost of the row at a value of its form, or `None` if that value is not allowed.
    fn penalty(&self, value: &Rational) -> Option<Rational> {
        match self {
            Self::Zero => value.is_zero().then_some(Rational::ZERO),
            _ if !value.is_positive() => Some(Rational::ZERO),
            Self::AtMost | Self::Below => None,
            Self::Hinge(weight) => Some(weight * value),
            Self::Square(weight) => Some(weight * value * value),
        }
    }

    /// The most by which `multiplier * value` passes the penalty at any value, if there is a most.
    fn conjugate(&self, multiplier: &Rational) -> Option<Rational> {
        match self {
            Self::Zero => Some(Rational::ZERO),
            _ if multiplier.is_negative() => None,
            Self::AtMost | Self::Below => Some(Rational::ZERO),
            Self::Hinge(weight) => (multiplier <= weight).then_some(Rational::ZERO),
            Self::Square(weight) => Some(multiplier * multiplier / (weight * Rational::from(4))),
        }
    }
}

impl Program {
    /// Whether the program is the problem itself, but for strict inequalities.
    pub fn is_exact(&self) -> bool {
        self.has_whole_theory && self.left_out.is_empty()
    }

    /// How many of the variables are atoms.
    pub fn atom_count(&self) -> usize {
        self.ranges.len() - self.maxima.len()
    }

    /// Whether some cost is squared.
    pub fn has_squares(&self) -> bool {
        self.rows.iter().any(|row| matches!(row.kind, RowKind::Square(_)))
    }

    /// The cost of a point, or `None` if it is not feasible.
    pub fn cost(&self, point: &[Rational]) -> Option<Rational> {
        let is_in_range = |(value, [low, high]): (&Rational, &[Rational; 2])| low <= value && value <= high;
        if point.len() != self.ranges.len() || !point.iter().zip(&self.ranges).all(is_in_range) {
            return None;
        }
        let add = |sum: Rational, row: &Row| Some(sum + row.kind.penalty(&row.form.value(point))?);
        self.rows.iter().try_fold(self.objective.value(point), add)
    }

    /// Each variable's weight in the objective plus the rows times their multipliers.
    pub fn reduced_costs(&self, multipliers: &[Rational]) -> Vec<Rational> {
        let mut reduced = vec![Rational::ZERO; self.ranges.len()];
        let rows = self.rows.iter().map(|row| &row.form).zip(multipliers);
        for (form, multiplier) in rows.chain([(&self.objective, &Rational::ONE)]) {
            for (variable, weight) in form.terms() {
                reduced[variable.index()].add_product(weight, multiplier);
            }
        }
        reduced
    }

    /// A number that no feasible point's cost is below. `None` unless there is one multiplier for each row, of the
    /// sign and size that the row allows.
    ///
    /// Each penalty is at least `multiplier * form - conjugate`. The sum of those is linear, and so is least at a
    /// corner of the ranges.
    pub fn lower_bound(&self, multipliers: &[Rational]) -> Option<Rational> {
        if multipliers.len() != self.rows.len() {
            return None;
        }
        let mut bound = self.objective.constant.clone();
        for (row, multiplier) in self.rows.iter().zip(multipliers).filter(|(_, multiplier)| !multiplier.is_zero()) {
            bound += multiplier * &row.form.constant - row.kind.conjugate(multiplier)?;
        }
        for (reduced, range) in self.reduced_costs(multipliers).iter().zip(&self.ranges) {
            bound.add_product(&range[usize::from(reduced.is_negative())], reduced);
        }
        Some(bound)
    }
}
