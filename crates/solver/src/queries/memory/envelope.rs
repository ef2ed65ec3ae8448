//! Upper bounds that hold over a stretch of a drag, as in parametric programming.
//!
//! While a slider moves, an end of `bounds` is a piecewise-linear function of its position. The convex piece around the
//! optimum shows the line that the end follows next, and one search proves that no model lies above that line. Until the
//! next corner, a step then only has to find a model on it.

use halftruth_logic::algebra::Algebra;
use halftruth_logic::circuit::{Circuit, Direction, Linear};
use halftruth_logic::{Interval, IntervalSet, Rational};

use super::attempt::attempt;
use super::drag::{Drag, Motion, within_unit};
use crate::lowering::Lowering;
use crate::queries::Point;
use crate::queries::polytope::Polytope;
use crate::queries::portfolio::Turn;
use crate::queries::theory::all_assumptions;
use crate::tuning::memory::REACH;
use crate::{Budget, Stopped};

/// In each model of the other assumptions where the dragged form has one of `values`, `form` is at most the floor or at
/// most the line `intercept + slope * value`.
pub struct Envelope {
    pub form: Linear,
    values: IntervalSet,
    floor: Rational,
    intercept: Rational,
    slope: Rational,
}

/// What came of an attempt to prove one.
pub enum Proof {
    Done(Envelope),
    /// A model of the theory as it is now, which beats the incumbent.
    Better(Point),
    Failed,
}

impl Envelope {
    pub fn flat(form: Linear, values: IntervalSet, bound: Rational) -> Self {
        Self { form, values, floor: bound.clone(), intercept: bound, slope: Rational::ZERO }
    }

    /// The values of the dragged form at which this shows that the form is at most a number.
    fn covers(&self, bound: &Rational) -> IntervalSet {
        if self.floor > *bound || (self.slope.is_zero() && self.intercept > *bound) {
            return IntervalSet::default();
        }
        let mut below = Interval::UNIT;
        if !self.slope.is_zero() {
            *(if self.slope.is_positive() { &mut below.high } else { &mut below.low }) =
                (bound - &self.intercept) / &self.slope;
        }
        self.values.intersection(&within_unit(below).into())
    }

    fn holds_at(&self, drag: &Drag, point: &[Rational]) -> bool {
        let (dragged, value) = (drag.form.value(point), self.form.value(point));
        !self.values.contains(&dragged) || value <= self.floor || value <= &self.intercept + &self.slope * dragged
    }

    /// Searches for a model above this envelope, among some of its values.
    fn test(
        &self,
        (circuit, drag): (&Circuit, &Drag),
        values: &IntervalSet,
        start: &[Rational],
        until: u64,
        budget: &mut Budget,
    ) -> Result<Turn, Stopped> {
        let mut circuit = drag.circuit_with(circuit, values);
        let above_floor = !circuit.at_most(&self.form, &Linear::number(self.floor.clone()));
        circuit.assumptions.push(above_floor);
        let line = Linear::number(self.intercept.clone()).plus(&self.slope, &drag.form);
        let above_line = !circuit.at_most(&self.form, &line);
        let (mut lowering, start) = (Lowering::new(&circuit, false, budget), circuit.evaluate(start, budget.meter())?);
        attempt(&mut lowering, &circuit, (above_line, &all_assumptions(&circuit)), Some(&start), until, budget)
    }
}

/// Those of some values of the dragged form at which no envelope keeps a form from being above a number.
pub fn uncovered(envelopes: &[Envelope], values: &IntervalSet, form: &Linear, bound: &Rational) -> IntervalSet {
    let of_form = envelopes.iter().filter(|envelope| envelope.form == *form);
    of_form.fold(values.complement(), |done, envelope| done.union(&envelope.covers(bound))).complement()
}

/// Tries to prove that a model is the optimum of a form, with an envelope that also holds for the next steps of the drag.
pub fn prove(
    (circuit, drag): (&Circuit, &Drag),
    known: &[Envelope],
    (form, optimum): (&Linear, &[Rational]),
    until: u64,
    budget: &mut Budget,
) -> Result<Proof, Stopped> {
    let Some(motion) = drag.motion() else { return Ok(Proof::Failed) };
    let Some((gain, mut reach)) = forecast(circuit, drag, &motion, form, optimum, budget)? else {
        return Ok(Proof::Failed);
    };
    let (value, slope) = (form.value(optimum), &gain * &motion.direction);
    let mut above: Option<Point> = None;
    while reach >= motion.distance && budget.work() < until {
        let envelope = Envelope {
            form: form.clone(),
            values: drag.values_until(&motion, &reach),
            floor: value.clone().min(&value + &gain * &reach),
            intercept: &value - &slope * &motion.end,
            slope: slope.clone(),
        };
        if above.as_ref().is_none_or(|point| envelope.holds_at(drag, point)) {
            let open = uncovered(known, &envelope.values, form, &envelope.floor);
            match envelope.test((circuit, drag), &open, optimum, until, budget)? {
                Turn::Refuted => return Ok(Proof::Done(envelope)),
                Turn::Model(mut point) if circuit.is_model(&point) && form.value(&point) > value => {
                    point.truncate(optimum.len());
                    return Ok(Proof::Better(point));
                }
                Turn::Model(point) => above = Some(point),
                Turn::Undecided => break,
            }
        }
        // Another piece overtakes this one on the way.
        reach /= Rational::from(2);
    }
    Ok(Proof::Failed)
}

/// What the optimum is expected to gain for each unit that the drag goes on, and for how far. `None` where it is expected
/// to stay as values are excluded, since its ordinary proof covers that. Only the proof's worth depends on this guess.
fn forecast(
    circuit: &Circuit,
    drag: &Drag,
    motion: &Motion,
    form: &Linear,
    optimum: &[Rational],
    budget: &mut Budget,
) -> Result<Option<(Rational, Rational)>, Stopped> {
    let reach = Rational::new(REACH[0], REACH[1]);
    let unchanged = motion.admits.then(|| (Rational::ZERO, reach.clone()));
    if drag.form.value(optimum) != motion.end {
        return Ok(unchanged);
    }
    let wider = drag.circuit_with(circuit, &drag.values_until(motion, &reach));
    let anchor = wider.evaluate(optimum, budget.meter())?;
    let ahead = drag.form.minus(&Linear::number(motion.end.clone())).times(&motion.direction);
    let behind = ahead.clone().negated();
    let mut polytope = Polytope::around(&wider, &anchor, [form, &ahead, &behind], &[Direction::Up], budget)?;
    // The piece's image in the plane of the two forms is a polygon. This walks back from its farthest corner to the one
    // that is next to the optimum.
    let (value, mut corner) = (form.value(optimum), polytope.maximise(&ahead, budget)?.point);
    while let distance = ahead.value(&corner)
        && distance.is_positive()
    {
        let gain = (form.value(&corner) - &value) / &distance;
        let highest = polytope.maximise(&form.plus(&-&gain, &ahead), budget)?;
        if highest.value <= value {
            let moves = (gain.is_positive() && motion.admits) || (gain.is_negative() && motion.excludes);
            return Ok(if moves { Some((gain, distance.min(reach))) } else { unchanged });
        }
        corner = highest.point;
    }
    Ok(unchanged)
}
