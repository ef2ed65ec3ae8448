//! The revised simplex in floats, which generates a world at each pivot. It proposes a basis and decides nothing.
//!
//! Each row has a slack that equals its form and carries its bounds. While some variable is out of bounds, the objective
//! is to bring all of them in.

use std::collections::VecDeque;

use halftruth_solver::{Budget, Stopped};

use super::inverse::{Inverse, dot};
use super::pricing::Pricer;
use super::program::{Basis, Column, Program};
use crate::tuning::{
    CLEAR_MARGIN, FEASIBLE, GAIN, PERTURBATION, PIVOT, PIVOTS_PER_INVERSION, REFUTING_SHARE, STALLED_PIVOTS_PER_ROW,
    USEFUL_SHARE,
};

struct Priced {
    column: Column,
    entries: Vec<f64>,
    objective: f64,
}

enum Variable {
    Slack(usize),
    Column(Priced),
}

struct Simplex<'a> {
    program: &'a Program,
    bounds: Vec<[f64; 2]>,
    inverse: Inverse,
    basic: Vec<Variable>,
    values: Vec<f64>,
    /// For each slack outside the basis, whether it is at its upper bound.
    tight: Vec<Option<bool>>,
    /// Columns outside the basis that are tried again, the oldest first.
    spare: VecDeque<Priced>,
}

pub fn propose(
    program: &Program,
    start: &Basis,
    known: &mut dyn Iterator<Item = &Column>,
    pricer: &mut Pricer,
    budget: &mut Budget,
) -> Result<Basis, Stopped> {
    let bounds: Vec<_> = program.rows.iter().map(|row| row.rough_bounds()).collect();
    let mut widening = || PERTURBATION * (1.0 + pricer.random.share());
    let widened = bounds.iter().map(|[low, high]| [low - widening(), high + widening()]).collect();
    let (inverse, basic, values, tight) = (Inverse::of_slacks(0), Vec::new(), Vec::new(), Vec::new());
    let spare = known.map(|column| priced(program, column.clone())).collect();
    let mut simplex = Simplex { program, bounds: widened, inverse, basic, values, tight, spare };
    simplex.invert(start, budget)?;
    simplex.optimise(pricer, true, budget)?;
    simplex.bounds = bounds;
    simplex.invert(&simplex.basis(), budget)?;
    simplex.optimise(pricer, false, budget)?;
    Ok(simplex.basis())
}

fn priced(program: &Program, column: Column) -> Priced {
    let (entries, objective) = program.rough_column(&column);
    Priced { column, entries, objective }
}

impl Simplex<'_> {
    fn basis(&self) -> Basis {
        let tight = self.tight.iter().enumerate().filter_map(|(row, is_upper)| Some((row, (*is_upper)?)));
        Basis { tight: tight.collect(), columns: self.columns().cloned().collect() }
    }

    fn columns(&self) -> impl Iterator<Item = &Column> {
        self.basic.iter().filter_map(|variable| match variable {
            Variable::Column(priced) => Some(&priced.column),
            Variable::Slack(_) => None,
        })
    }

    /// Starts afresh from a basis, which clears the rounding errors. A column that depends on the others is left out.
    fn invert(&mut self, basis: &Basis, budget: &mut Budget) -> Result<(), Stopped> {
        let size = self.bounds.len();
        (self.inverse, self.tight) = (Inverse::of_slacks(size), vec![None; size]);
        self.basic = (0..size).map(Variable::Slack).collect();
        for column in &basis.columns {
            budget.spend(size * size / 20)?;
            let entering = priced(self.program, column.clone());
            let rates = self.inverse.times(&entering.entries);
            let open = basis.tight.iter().filter(|(row, _)| self.tight[*row].is_none() && rates[*row].abs() > PIVOT);
            if let Some(&(row, is_upper)) = open.max_by(|a, b| rates[a.0].abs().total_cmp(&rates[b.0].abs())) {
                self.inverse.replace(row, &rates);
                (self.basic[row], self.tight[row]) = (Variable::Column(entering), Some(is_upper));
            }
        }
        let value = |(bounds, tight): (&[f64; 2], &Option<bool>)| tight.map_or(0.0, |side| bounds[usize::from(side)]);
        self.values = self.inverse.times(&Vec::from_iter(self.bounds.iter().zip(&self.tight).map(value)));
        Ok(())
    }

    fn bounds_of(&self, variable: &Variable) -> [f64; 2] {
        if let Variable::Slack(row) = variable { self.bounds[*row] } else { [0.0, f64::INFINITY] }
    }

    /// What each basic variable adds to the current objective, that objective's value, and whether all are within bounds.
    fn costs(&self) -> (Vec<f64>, f64, bool) {
        let shortfall = |(variable, &value): (&Variable, &f64)| {
            let [low, high] = self.bounds_of(variable);
            Some(value.max(low).min(high) - value).filter(|gap| gap.abs() > FEASIBLE).unwrap_or(0.0)
        };
        let shortfalls: Vec<_> = self.basic.iter().zip(&self.values).map(shortfall).collect();
        if shortfalls.iter().any(|&gap| gap != 0.0) {
            let costs = shortfalls.iter().map(|&gap| if gap == 0.0 { 0.0 } else { gap.signum() }).collect();
            return (costs, -shortfalls.iter().map(|gap| gap.abs()).sum::<f64>(), false);
        }
        let cost = |variable: &Variable| if let Variable::Column(priced) = variable { priced.objective } else { 0.0 };
        let costs: Vec<_> = self.basic.iter().map(cost).collect();
        let value = dot(&costs, &self.values);
        (costs, value, true)
    }

    fn optimise(&mut self, pricer: &mut Pricer, is_complete: bool, budget: &mut Budget) -> Result<(), Stopped> {
        let (size, program) = (self.bounds.len(), self.program);
        let (mut best, mut stalled) = ((false, f64::NEG_INFINITY), 0);
        for pivots in 1.. {
            budget.spend(50 + size * (3 * size + self.spare.len()) / 30)?;
            let (costs, value, is_feasible) = self.costs();
            (best, stalled) =
                if (is_feasible, value - FEASIBLE) > best { ((is_feasible, value), 0) } else { (best, stalled + 1) };
            let is_done = is_feasible && program.is_feasibility() && (!program.has_margin || value > CLEAR_MARGIN);
            if is_done || stalled > STALLED_PIVOTS_PER_ROW * size {
                break;
            }
            let multipliers: Vec<_> = self.inverse.after(&costs).iter().map(|dual| -dual).collect();
            let Some(entering) =
                self.entering(&multipliers, if is_feasible { 0.0 } else { -value }, pricer, is_complete, budget)?
            else {
                break;
            };
            if !self.pivot(entering) {
                break;
            }
            if pivots % (PIVOTS_PER_INVERSION * size) == 0 {
                self.invert(&self.basis(), budget)?;
            }
        }
        Ok(())
    }

    /// The slack, the spare column or the new world that gains most. `shortfall` is by how much bounds are broken.
    fn entering(
        &mut self,
        multipliers: &[f64],
        shortfall: f64,
        pricer: &mut Pricer,
        is_complete: bool,
        budget: &mut Budget,
    ) -> Result<Option<Variable>, Stopped> {
        let of_objective = f64::from(u8::from(shortfall == 0.0));
        let (mut most, mut slack, mut spare) = (GAIN, None, None);
        for (row, &multiplier) in multipliers.iter().enumerate() {
            let gain = self.tight[row].map_or(0.0, |is_upper| if is_upper { multiplier } else { -multiplier });
            if gain > most && self.bounds[row][0] < self.bounds[row][1] {
                (most, slack) = (gain, Some(Variable::Slack(row)));
            }
        }
        for (index, priced) in self.spare.iter().enumerate() {
            let gain = of_objective * priced.objective + dot(multipliers, &priced.entries);
            if gain > most {
                (most, spare) = (gain, Some(index));
            }
        }
        let known = self.columns().chain(self.spare.back().map(|priced| &priced.column));
        let starts =
            Vec::from_iter(known.filter_map(|c| if let Column::World(world) = c { Some(world) } else { None }));
        let (weights, useful) =
            (self.program.event_weights(multipliers, of_objective), GAIN.max(USEFUL_SHARE * shortfall));
        // If the rows can hold, some world gains their whole shortfall. So worlds that gain little only put off the end.
        let is_margin = spare.is_some_and(|index| self.spare[index].column == Column::Margin);
        let is_stuck = most <= useful && slack.is_none() && !is_margin;
        let mut world = pricer.climb(&weights, &starts, most.max(useful), is_stuck, budget)?;
        if world.is_none() && is_stuck {
            if is_complete {
                world = pricer.wander(&weights, useful, budget)?;
            }
            if is_complete && world.is_none() {
                world =
                    pricer.search(multipliers, of_objective, (2.0 * GAIN).max(REFUTING_SHARE * shortfall), budget)?;
            }
            spare = None;
        }
        let column = world.map(|world| priced(self.program, Column::World(world)));
        Ok(column.or_else(|| self.spare.remove(spare?)).map(Variable::Column).or(slack))
    }

    /// Raises a variable until another meets a bound, by Harris's ratio test. False if none does.
    fn pivot(&mut self, entering: Variable) -> bool {
        let (rates, start, direction) = match &entering {
            Variable::Column(priced) => (self.inverse.times(&priced.entries), 0.0, 1.0),
            &Variable::Slack(row) => {
                let is_upper = self.tight[row] == Some(true);
                let column = Vec::from_iter((0..self.values.len()).map(|other| if other == row { -1.0 } else { 0.0 }));
                (
                    self.inverse.times(&column),
                    self.bounds[row][usize::from(is_upper)],
                    if is_upper { -1.0 } else { 1.0 },
                )
            }
        };
        // Each variable that would meet a bound, after how long a step, and whether that is its upper bound.
        let meets = |(place, variable): (usize, &Variable)| {
            let ([low, high], value, rate) = (self.bounds_of(variable), self.values[place], -direction * rates[place]);
            let (is_below, is_above) = (value < low - FEASIBLE, value > high + FEASIBLE);
            let is_upper = if rate > 0.0 { !is_below } else { is_above };
            let step = (if is_upper { high } else { low } - value) / rate;
            let is_leaving = if rate > 0.0 { is_above } else { is_below };
            (rate.abs() > PIVOT && !is_leaving && step.is_finite()).then_some((place, step, is_upper))
        };
        let limits: Vec<_> = self.basic.iter().enumerate().filter_map(meets).collect();
        let longest = limits.iter().map(|&(place, step, _)| step + FEASIBLE / 2.0 / rates[place].abs());
        let longest = longest.fold(f64::INFINITY, f64::min);
        let nearest = limits.iter().filter(|(_, step, _)| *step <= longest);
        let leaving = nearest.max_by(|a, b| rates[a.0].abs().total_cmp(&rates[b.0].abs()));
        let [low, high] = self.bounds_of(&entering);
        let step = leaving.map_or(f64::INFINITY, |(_, step, _)| step.max(0.0)).min(high - low);
        if !step.is_finite() {
            return false;
        }
        self.values.iter_mut().zip(&rates).for_each(|(value, rate)| *value -= direction * step * rate);
        let leaving = leaving.filter(|_| step < high - low);
        if let Variable::Slack(row) = entering {
            self.tight[row] = leaving.is_none().then_some(direction > 0.0);
        }
        if let Some(&(place, _, is_upper)) = leaving {
            self.inverse.replace(place, &rates);
            self.values[place] = start + direction * step;
            match std::mem::replace(&mut self.basic[place], entering) {
                Variable::Slack(row) => self.tight[row] = Some(is_upper),
                Variable::Column(priced) => self.keep_spare(priced),
            }
        }
        true
    }

    fn keep_spare(&mut self, priced: Priced) {
        self.spare.push_back(priced);
        if self.spare.len() > self.values.len() {
            // No climb could find the margin's column again.
            let oldest = self.spare.pop_front().filter(|oldest| oldest.column == Column::Margin);
            self.spare.extend(oldest);
        }
    }
}
