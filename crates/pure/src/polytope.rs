//! The convex piece around a model in a simplex of its own, and how far a formula's value moves within it.

use halftruth_proof::pure::{
    Circuit, Direction, End, Inequality, Log, Number, Reach, Translation, Valuation, Value, Variable,
};
use halftruth_solver::{Budget, Stopped};

use crate::host::settle;
use crate::simplex::{Bound, Simplex};

/// A simplex that stands at the model.
pub fn polytope(circuit: &Circuit, piece: &[Inequality], model: &Valuation) -> Simplex {
    let mut simplex = Simplex::new(circuit.effort.clone());
    for inequality in piece.iter().filter(|inequality| !inequality.form.terms.is_empty()) {
        let (column, side, value) = simplex.as_bound(circuit, inequality, &model.variables);
        // The model meets every bound, so no two of them cross.
        let _ = simplex.tighten(column, side, Bound::plain(value));
        circuit.effort.spend(100);
    }
    simplex
}

/// The atoms of a model, after those that are not 0 have moved to a point.
pub fn moved(atoms: &[Number], point: &[(Variable, Log)]) -> Vec<Number> {
    let mut atoms = atoms.to_vec();
    for (variable, log) in point {
        if let Some(Some(atom)) = atoms.get_mut(*variable) {
            atom.clone_from(log);
        }
    }
    atoms
}

/// The furthest that a value goes in one direction.
pub struct Extreme {
    /// `None` if it tends to 0.
    pub end: Option<End>,
    pub reach: Reach,
    /// A model that attains the end, if it is closed.
    pub model: Option<Vec<Number>>,
}

/// For a value that is neither constant nor 0 in the model.
pub fn extreme(
    translation: &Translation,
    (model, value): (&Valuation, &Value),
    direction: Direction,
    is_hull: bool,
    budget: &mut Budget,
) -> Result<Extreme, Stopped> {
    let (circuit, piece) = (&translation.circuit, translation.piece(model, value, direction, is_hull));
    settle(&circuit.effort, budget)?;
    let mut simplex = polytope(circuit, &piece.ok_or(Stopped::ModelRejected)?, model);
    let (column, scale) = simplex.column(circuit, &value.log, &model.variables);
    let towards = if scale.is_negative() { direction.opposite() } else { direction };
    let optimum = match direction {
        // No value is above 1.
        Direction::Up => {
            let one = value.log.constant.times(&-scale.reciprocal());
            Ok(simplex.push_towards(column, towards, one.into(), budget)?)
        }
        Direction::Down => simplex.optimise(column, towards, budget)?,
    };
    let extreme = match optimum {
        Err(mut rates) => {
            rates.retain(|(_, rate)| *rate != Log::ZERO);
            Extreme { end: None, reach: Reach::Ray(rates), model: None }
        }
        Ok(optimum) => {
            let (log, is_closed) = (value.log.constant.plus(&scale, &optimum.log), optimum.tiny.is_zero());
            let mut point = if is_closed { simplex.point(budget)? } else { simplex.standard_point() };
            let atoms = is_closed.then(|| moved(&model.atoms, &point));
            point.retain(|(variable, log)| model.variables[*variable] != *log);
            Extreme { end: Some(End { log, is_closed }), reach: Reach::Point(point), model: atoms }
        }
    };
    settle(&circuit.effort, budget).map(|()| extreme)
}
