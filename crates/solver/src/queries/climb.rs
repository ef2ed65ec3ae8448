//! From a model to a good one, without a search. The better the best known value, the more branches it closes.

use halftruth_logic::circuit::{Circuit, Direction, Linear};
use halftruth_logic::{Interval, Rational};
use halftruth_proof::format::Span;

use super::Point;
use super::polytope::Polytope;
use crate::{Budget, Stopped};

/// Each step of a stride evaluates the whole circuit.
const MOST_ATOMS_TIMES_NODES: usize = 200_000;
const MOST_SWEEPS: usize = 4;

/// The greatest value of a form on one piece.
pub struct Summit {
    pub value: Rational,
    /// Where it is attained, if it is.
    pub point: Option<Point>,
    pub span: Span,
}

pub struct Slope<'a> {
    pub circuit: &'a Circuit,
    pub form: &'a Linear,
    /// The form is never above this.
    pub ceiling: &'a Rational,
    /// Where each atom is worth trying.
    pub intervals: Vec<Interval>,
}

impl Slope<'_> {
    /// Moves one atom at a time to an end of its interval while that gains. One such step can cross many pieces.
    pub fn stride(&self, mut point: Point, budget: &mut Budget) -> Result<Point, Stopped> {
        let atom_count = self.circuit.atom_count();
        if atom_count.saturating_mul(point.len()) > MOST_ATOMS_TIMES_NODES {
            return Ok(point);
        }
        let mut value = self.form.value(&point);
        for _ in 0..MOST_SWEEPS {
            let before = value.clone();
            for (atom, interval) in self.intervals.iter().enumerate() {
                for end in [&interval.low, &interval.high] {
                    if value == *self.ceiling || *end == point[atom] || !interval.contains(end) {
                        continue;
                    }
                    let mut atoms = point[..atom_count].to_vec();
                    atoms[atom] = end.clone();
                    let tried = self.circuit.evaluate(&atoms, budget.meter())?;
                    if self.form.value(&tried) > value && self.circuit.is_model(&tried) {
                        (value, point) = (self.form.value(&tried), tried);
                    }
                }
            }
            if value == before {
                break;
            }
        }
        Ok(point)
    }

    /// Goes to the top of the piece around a model, and on from there while the true value is higher still.
    pub fn climb(&self, point: Point, budget: &mut Budget) -> Result<Summit, Stopped> {
        let mut point = self.stride(point, budget)?;
        loop {
            if self.form.value(&point) == *self.ceiling {
                let span = Span { model: point[..self.circuit.atom_count()].to_vec(), points: Vec::new() };
                return Ok(Summit { value: self.ceiling.clone(), point: Some(point), span });
            }
            let mut polytope = Polytope::around(self.circuit, &point, [self.form], &[Direction::Up], budget)?;
            let peak = polytope.maximise(self.form, budget)?;
            polytope.keep(&peak);
            match polytope.model_at(&peak, budget)?.map(|top| self.stride(top, budget)).transpose()? {
                Some(higher) if self.form.value(&higher) > peak.value => point = higher,
                top => return Ok(Summit { value: peak.value, point: top, span: polytope.span }),
            }
        }
    }
}
