//! Solves a convex [`Program`]. microlp and a primal-dual method propose, in floats; a result is a feasible point and
//! multipliers in fractions, whose two costs are computed exactly.

mod allowance;
mod approximate;
mod elimination;
mod floats;
mod lifting;
mod optimality;
mod pdhg;
mod projection;
mod simplex;

use halftruth_logic::Rational;
use halftruth_proof::soft::Program;

use self::floats::Floats;
use self::optimality::Conditions;
use self::pdhg::Pdhg;
use crate::aim::Gap;
use crate::tuning::microlp::TOLERANCE;
use crate::tuning::rounding::{STEPS_OF_TOLERANCE, STEPS_TO_TRY_AT};
use crate::{Budget, Stopped};

/// A feasible point that costs `upper`, and multipliers which prove that none costs less than `lower`.
pub struct Bracket {
    pub point: Vec<Rational>,
    pub multipliers: Vec<Rational>,
    pub lower: Rational,
    pub upper: Rational,
}

impl Bracket {
    fn new(program: &Program, point: Vec<Rational>, multipliers: Vec<Rational>) -> Option<Self> {
        Some(Self { lower: program.lower_bound(&multipliers)?, upper: program.cost(&point)?, point, multipliers })
    }

    pub fn is_exact(&self) -> bool {
        self.lower == self.upper
    }
}

/// Why floats did not lead to fractions.
enum Failure {
    /// They were not near enough.
    Missed,
    /// The exact solution would take too long, however near they come.
    TooCostly,
    Stopped(Stopped),
}

impl From<Stopped> for Failure {
    fn from(why: Stopped) -> Self {
        Self::Stopped(why)
    }
}

/// Each method goes on from where the last one left the iteration.
pub struct Solver<'a> {
    program: &'a Program,
    floats: Floats,
    pdhg: Pdhg,
    /// A lower bound past this shows that no point is feasible.
    ceiling: f64,
    /// The sizes of step at which an exact optimum is still to be tried.
    steps_to_try_at: &'static [f64],
}

impl<'a> Solver<'a> {
    /// No feasible point costs more than `ceiling`. `None` if a number is past what floats hold.
    pub fn new(program: &'a Program, ceiling: &Rational) -> Option<Self> {
        let floats = Floats::new(program)?;
        let ceiling = 2.0 * ceiling.to_f64() + 1.0;
        Some(Self { program, pdhg: Pdhg::new(&floats), floats, ceiling, steps_to_try_at: &STEPS_TO_TRY_AT })
    }

    /// An exact optimum from microlp's vertex. The program must have no squares.
    pub fn by_simplex(&self, most_work: usize, budget: &mut Budget) -> Result<Option<Bracket>, Stopped> {
        let Some(vertex) = simplex::vertex(&self.floats, budget)? else { return Ok(None) };
        let mut conditions = Conditions::new(self.program, &self.floats, &vertex, &self.pdhg.multipliers, TOLERANCE);
        match conditions.guess_multipliers(budget).and_then(|()| conditions.solve(most_work, budget)) {
            Ok(optimum) => Ok(Some(optimum)),
            Err(Failure::Stopped(why)) => Err(why),
            Err(Failure::Missed | Failure::TooCostly) => {
                budget.stats.exact_repairs += 1;
                Ok(None)
            }
        }
    }

    /// An exact optimum from the active set of the iteration, if that shows before this many iterations in all.
    pub fn exactly(&mut self, until: usize, most_work: usize, budget: &mut Budget) -> Result<Option<Bracket>, Stopped> {
        while let [step, finer @ ..] = self.steps_to_try_at
            && self.advance(until, budget)?.is_some()
        {
            if self.pdhg.largest_move > *step {
                continue;
            }
            self.steps_to_try_at = finer;
            budget.spend(200 * self.floats.work())?;
            let Pdhg { point, multipliers, .. } = &self.pdhg;
            let conditions = Conditions::new(self.program, &self.floats, point, multipliers, step * STEPS_OF_TOLERANCE);
            match conditions.solve(most_work, budget) {
                Ok(optimum) => return Ok(Some(optimum)),
                Err(Failure::Stopped(why)) => return Err(why),
                Err(Failure::TooCostly) => self.steps_to_try_at = &[],
                Err(Failure::Missed) => {}
            }
        }
        Ok(None)
    }

    /// A bracket within the gap whose point meets the strict rows too, if one shows before this many iterations in all.
    pub fn nearly(&mut self, until: usize, gap: Gap, budget: &mut Budget) -> Result<Option<Bracket>, Stopped> {
        let mut next_try = 0;
        while let Some(bound) = self.advance(until, budget)? {
            let Pdhg { point, multipliers, iterations, .. } = &self.pdhg;
            let (cost, violation) = self.floats.cost_and_violation(point);
            // Some of the gap is left for rounding, and mending the hard rows costs about as much as they are broken.
            let is_near = (cost - bound).abs() <= 0.8 * gap.allowed(bound) && violation <= gap.relative;
            if *iterations < next_try || !is_near {
                continue;
            }
            match approximate::bracket(self.program, &self.floats, (point, multipliers), gap, budget) {
                Ok(bracket) => return Ok(Some(bracket)),
                Err(Failure::Stopped(why)) => return Err(why),
                Err(Failure::Missed | Failure::TooCostly) => next_try = iterations + iterations / 3,
            }
        }
        Ok(None)
    }

    /// Runs a batch of iterations and returns its lower bound, unless there is no use in going on.
    fn advance(&mut self, until: usize, budget: &mut Budget) -> Result<Option<f64>, Stopped> {
        if self.pdhg.iterations >= until {
            return Ok(None);
        }
        self.pdhg.run_batch(&self.floats, budget)?;
        Ok(Some(self.floats.lower_bound(&self.pdhg.multipliers)).filter(|bound| *bound <= self.ceiling))
    }
}
