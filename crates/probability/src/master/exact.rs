//! The exact simplex over the known columns. It starts from the basis that floats proposed, and seldom has to move.

use halftruth_logic::{Integer, Interner, Rational};
use halftruth_solver::{Budget, Stopped};

use super::bareiss::{Factors, Fractions, cost};
use super::program::{Basis, Column, Form, Program};

/// A vertex whose multipliers lose in every known world, or that is all that a feasibility problem asks for.
pub struct Settled {
    pub basis: Basis,
    /// The value of each column of the basis, if the rows hold.
    pub values: Option<Vec<Rational>>,
    /// For each row: above 0 on its lower bound, and below 0 on its upper. The objective's is the denominator. `None`
    /// where a feasibility problem has its point.
    pub multipliers: Option<Fractions>,
}

/// Bland's rule takes them in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Variable {
    Slack(usize),
    /// By its place among the known columns.
    Column(usize),
}

struct Vertex<'a> {
    program: &'a Program,
    /// For each known column, which events are true in it.
    truths: &'a [Option<Vec<bool>>],
    tight: Vec<(usize, bool)>,
    columns: Vec<usize>,
    /// For each row, its entries in those columns.
    entries: Vec<Vec<Integer>>,
    factors: Factors,
}

/// The basis's columns join the known ones.
pub fn settle(
    program: &Program,
    proposed: Basis,
    known: &mut Interner<Column>,
    budget: &mut Budget,
) -> Result<Settled, Stopped> {
    let mut columns: Vec<_> = proposed.columns.into_iter().map(|column| known.insert_full(column).0).collect();
    budget.spend(known.len() * program.network.events.len())?;
    let truths: Vec<_> = known.iter().map(|column| program.truths(column)).collect();
    let (mut tight, mut is_stalled, mut has_moved) = (proposed.tight, false, false);
    loop {
        let vertex = Vertex::new(program, &truths, &tight, &columns, budget)?;
        let values = vertex.values(budget)?;
        let is_feasible = values.iter().all(|(variable, value)| vertex.violation(*variable, value) == 0);
        let is_margin = |variable| matches!(variable, Variable::Column(column) if truths[column].is_none());
        let has_room = !program.has_margin || values.iter().any(|(v, value)| is_margin(*v) && value.is_positive());
        let is_enough = is_feasible && program.is_feasibility() && has_room;
        let multipliers = (!is_enough).then(|| vertex.multipliers(&values, is_feasible, budget)).transpose()?;
        let entering = multipliers.as_ref().map(|m| vertex.entering(m, &vertex.shortfall(&values), is_stalled, budget));
        let Some(entering) = entering.transpose()?.flatten() else {
            let columns: Vec<_> = vertex.columns.iter().map(|&column| known[column].clone()).collect();
            let values = is_feasible.then(|| values.into_iter().take(columns.len()).map(|(_, value)| value).collect());
            budget.stats.exact_repairs += u64::from(has_moved);
            return Ok(Settled { basis: Basis { tight: vertex.tight, columns }, values, multipliers });
        };
        // Every column is bounded by the rows, so something leaves.
        let (step, leaving, is_upper) = vertex.leaving(entering, &values, budget)?.ok_or(Stopped::ModelRejected)?;
        (tight, columns, is_stalled, has_moved) = (vertex.tight, vertex.columns, step.is_zero(), true);
        match entering {
            Variable::Slack(row) => tight.retain(|(other, _)| *other != row),
            Variable::Column(column) => columns.push(column),
        }
        match leaving {
            Variable::Slack(row) => tight.push((row, is_upper)),
            Variable::Column(column) => columns.retain(|other| *other != column),
        }
        budget.stats.exact_pivots += 1;
    }
}

impl<'a> Vertex<'a> {
    fn new(
        program: &'a Program,
        truths: &'a [Option<Vec<bool>>],
        tight: &[(usize, bool)],
        columns: &[usize],
        budget: &mut Budget,
    ) -> Result<Self, Stopped> {
        budget.spend(100 + 4 * program.rows.len() * columns.len())?;
        let entries = |row: usize, columns: &[usize]| {
            Vec::from_iter(columns.iter().map(|&column| program.rows[row].form.entry(truths[column].as_deref())))
        };
        let factors = Factors::new(tight.iter().map(|&(row, _)| entries(row, columns)).collect(), budget)?;
        let columns: Vec<_> = factors.columns.iter().map(|&index| columns[index]).collect();
        let tight = factors.rows.iter().map(|&index| tight[index]).collect();
        let entries = (0..program.rows.len()).map(|row| entries(row, &columns)).collect();
        Ok(Self { program, truths, tight, columns, entries, factors })
    }

    fn entry(&self, form: &Form, column: usize) -> Integer {
        form.entry(self.truths[column].as_deref())
    }

    fn bound(&self, variable: Variable, is_upper: bool) -> Option<&Rational> {
        match variable {
            Variable::Slack(row) => self.program.rows[row].bounds[usize::from(is_upper)].as_ref().map(|b| &b.value),
            Variable::Column(_) => (!is_upper).then_some(const { &Rational::ZERO }),
        }
    }

    /// 1 below the lower bound, -1 above the upper, and else 0.
    fn violation(&self, variable: Variable, value: &Rational) -> i64 {
        let is_below = self.bound(variable, false).is_some_and(|low| value < low);
        i64::from(is_below) - i64::from(self.bound(variable, true).is_some_and(|high| value > high))
    }

    /// By how much the variables are out of bounds in all, with each row divided by its scale.
    fn shortfall(&self, values: &[(Variable, Rational)]) -> Rational {
        let gap = |(variable, value): &(Variable, Rational)| {
            let violation = Some(self.violation(*variable, value)).filter(|&violation| violation != 0)?;
            let gap = (self.bound(*variable, violation < 0)? - value).abs();
            Some(if let Variable::Slack(row) = variable { gap / &self.program.rows[*row].form.scale } else { gap })
        };
        values.iter().filter_map(gap).sum()
    }

    /// The basic columns and then the basic slacks, where the tight rows have these values.
    fn basic(&self, of_tight: &[Rational], budget: &mut Budget) -> Result<Vec<(Variable, Rational)>, Stopped> {
        let Fractions { numerators, denominator } = self.factors.solve(of_tight, false, budget)?;
        let mut basic = Vec::new();
        for (&column, numerator) in self.columns.iter().zip(&numerators) {
            budget.spend(20 * cost(&denominator))?;
            basic.push((Variable::Column(column), Rational::of_integers(numerator.clone(), &denominator)));
        }
        for (row, entries) in self.entries.iter().enumerate() {
            if !self.tight.iter().any(|(other, _)| *other == row) {
                budget.spend((20 + entries.len()) * cost(&denominator))?;
                let sum = entries.iter().zip(&numerators).map(|(entry, numerator)| entry * numerator).sum();
                basic.push((Variable::Slack(row), Rational::of_integers(sum, &denominator)));
            }
        }
        Ok(basic)
    }

    fn values(&self, budget: &mut Budget) -> Result<Vec<(Variable, Rational)>, Stopped> {
        let bound = |&(row, is_upper): &(usize, bool)| self.bound(Variable::Slack(row), is_upper).cloned();
        self.basic(&self.tight.iter().map(bound).collect::<Option<Vec<_>>>().ok_or(Stopped::ModelRejected)?, budget)
    }

    /// Those under which no basic variable gains. A broken row is weighed as the floats weigh it.
    fn multipliers(
        &self,
        values: &[(Variable, Rational)],
        is_feasible: bool,
        budget: &mut Budget,
    ) -> Result<Fractions, Stopped> {
        let (mut of_rows, mut right) = (vec![Rational::ZERO; self.entries.len()], Vec::new());
        for (variable, value) in values {
            let violation = Rational::from(self.violation(*variable, value));
            match *variable {
                Variable::Column(column) if is_feasible => {
                    right.push((-self.entry(&self.program.objective, column)).into())
                }
                Variable::Column(_) => right.push(-violation),
                Variable::Slack(_) if violation.is_zero() => {}
                Variable::Slack(row) => {
                    budget.spend(10 * right.len())?;
                    of_rows[row] = violation / &self.program.rows[row].form.scale;
                    for (sum, entry) in right.iter_mut().zip(&self.entries[row]) {
                        *sum -= &of_rows[row] * Rational::from(entry.clone());
                    }
                }
            }
        }
        let of_tight = self.factors.solve(&right, true, budget)?;
        let (numerators, scale) = Rational::over_common_denominator(of_rows.iter());
        let mut numerators: Vec<_> =
            numerators.into_iter().map(|numerator| numerator * &of_tight.denominator).collect();
        self.tight
            .iter()
            .zip(of_tight.numerators)
            .for_each(|(&(row, _), numerator)| numerators[row] = numerator * &scale);
        Ok(Fractions { numerators, denominator: of_tight.denominator * scale })
    }

    /// The variable that gains most, or after a step of length 0 the first that gains, so that no cycle can form.
    fn entering(
        &self,
        multipliers: &Fractions,
        shortfall: &Rational,
        is_stalled: bool,
        budget: &mut Budget,
    ) -> Result<Option<Variable>, Stopped> {
        let mut gains = Vec::new();
        for &(row, is_upper) in &self.tight {
            let (slack, multiplier) = (Variable::Slack(row), &multipliers.numerators[row]);
            if self.bound(slack, false) != self.bound(slack, true) {
                gains.push((slack, if is_upper { multiplier.clone() } else { -multiplier }));
            }
        }
        let rows = self.program.rows.iter().map(|row| &row.form).zip(&multipliers.numerators);
        let objective = shortfall.is_zero().then_some((&self.program.objective, &multipliers.denominator));
        let forms: Vec<_> = rows.chain(objective).filter(|(_, multiplier)| !multiplier.is_zero()).collect();
        // The multipliers are a bet as soon as no world gains the whole shortfall.
        let least = shortfall * Rational::from(multipliers.denominator.clone());
        for column in (0..self.truths.len()).filter(|column| !self.columns.contains(column)) {
            budget.spend(forms.len() * cost(&multipliers.denominator))?;
            let gain: Integer = forms.iter().map(|(form, multiplier)| self.entry(form, column) * *multiplier).sum();
            let is_needed = is_stalled || self.truths[column].is_none() || Rational::from(gain.clone()) >= least;
            gains.extend(is_needed.then_some((Variable::Column(column), gain)));
        }
        let gains = gains.into_iter().filter(|(_, gain)| *gain > Integer::ZERO);
        let best = if is_stalled { gains.min() } else { gains.min_by(|a, b| b.1.cmp(&a.1)) };
        Ok(best.map(|(variable, _)| variable))
    }

    /// The first variable to meet a bound, after how long a step, and whether that is its upper bound.
    fn leaving(
        &self,
        entering: Variable,
        values: &[(Variable, Rational)],
        budget: &mut Budget,
    ) -> Result<Option<(Rational, Variable, bool)>, Stopped> {
        let direct = |row: usize| match entering {
            Variable::Column(column) => Rational::from(self.entry(&self.program.rows[row].form, column)),
            Variable::Slack(_) => Rational::ZERO,
        };
        let change = |&(row, is_upper): &(usize, bool)| match entering == Variable::Slack(row) {
            true => Rational::from(if is_upper { -1 } else { 1 }),
            false => -direct(row),
        };
        let rates = self.basic(&Vec::from_iter(self.tight.iter().map(change)), budget)?;
        let meets = |((variable, value), (_, rate)): (&(Variable, Rational), (Variable, Rational))| {
            let rate = if let Variable::Slack(row) = variable { rate + direct(*row) } else { rate };
            let is_upper = match (rate.sign() as i64, self.violation(*variable, value)) {
                (1, 0) | (-1, -1) => true,
                (-1, 0) | (1, 1) => false,
                _ => return None,
            };
            Some(((self.bound(*variable, is_upper)? - value) / rate, *variable, is_upper))
        };
        let across = self.tight.iter().find(|(row, _)| entering == Variable::Slack(*row)).and_then(|(_, is_upper)| {
            Some((self.bound(entering, true)? - self.bound(entering, false)?, entering, !is_upper))
        });
        Ok(values.iter().zip(rates).filter_map(meets).chain(across).min())
    }
}
