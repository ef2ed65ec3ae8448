//! Turns a model into one that people can read: fractions rather than roots, and short ones.
//!
//! Within the model's piece, one atom after another is fixed at the simplest fraction that the others still allow. An
//! early choice can force a root on a later atom, so while roots are left, other orders and other pieces are tried.

use halftruth_logic::Rational;
use halftruth_proof::pure::{
    Circuit, Direction, Effort, End, Log, Number, Piece, Step, Stretch, Translation, Truth, Valuation, to_root,
};
use halftruth_solver::{Budget, Stopped};

use crate::fraction::simplest;
use crate::host::settle;
use crate::polytope::{moved, polytope};
use crate::search::Search;
use crate::simplex::{Bound, Column, Simplex};
use crate::tuning::{OTHER_PIECES, READABLE_WORK, ROUNDINGS};

/// A model, with its atoms that are no fractions.
struct Candidate {
    atoms: Vec<Number>,
    irrational: Vec<usize>,
    /// How many of those cannot be written at all.
    unwritable: usize,
}

impl Candidate {
    fn new(atoms: Vec<Number>, effort: &Effort, budget: &mut Budget) -> Result<Self, Stopped> {
        let mut candidate = Self { irrational: Vec::new(), unwritable: 0, atoms };
        for (atom, number) in candidate.atoms.iter().enumerate() {
            let degree = to_root(number, effort).map(|root| root.degree());
            candidate.irrational.extend((degree != Some(1)).then_some(atom));
            candidate.unwritable += usize::from(degree.is_none());
            settle(effort, budget)?;
        }
        Ok(candidate)
    }

    /// The first, unless the other is better.
    fn or_better(self, other: Self) -> Self {
        std::cmp::min_by_key(self, other, |candidate| (candidate.unwritable, candidate.irrational.len()))
    }
}

/// A readable model of a search's theory and of a condition, from any such model.
pub fn readable(
    theory: &Search,
    atoms: Vec<Number>,
    condition: &dyn Fn(&mut Translation) -> Truth,
    budget: &mut Budget,
) -> Result<Vec<Number>, Stopped> {
    if atoms.iter().flatten().all(|log| *log == Log::ZERO) {
        return Ok(atoms);
    }
    let mut translation = theory.translation.clone();
    let truths = [vec![condition(&mut translation)], translation.theory.clone()].concat();
    let mut best = rounded(&translation.circuit, &truths, atoms, budget.work() + READABLE_WORK, budget)?;
    if best.irrational.is_empty() {
        return Ok(best.atoms);
    }
    // This search is dropped with its log, so its steps need no true reasons.
    let (mut search, until) = (theory.clone(), budget.work() + READABLE_WORK);
    let truth = condition(&mut search.translation);
    search.assert(&[truth], Step::Denial, budget)?;
    let mut last = (best.atoms.clone(), best.irrational.clone());
    for _ in 0..OTHER_PIECES {
        let circuit = &mut search.translation.circuit;
        let differs =
            |&atom: &usize| circuit.cases_outside(&Translation::atom(atom), &Stretch::point(last.0[atom].clone()));
        let cases: Vec<_> = last.1.iter().flat_map(differs).collect();
        search.assert(&cases, Step::Denial, budget)?;
        let Some(atoms) = search.next_model(until, budget)? else { break };
        let other = rounded(&translation.circuit, &truths, atoms, until, budget)?;
        last = (other.atoms.clone(), other.irrational.clone());
        best = best.or_better(other);
        if best.irrational.is_empty() {
            break;
        }
    }
    Ok(best.atoms)
}

/// The best rounding of a model within the piece in which some truths hold.
fn rounded(
    circuit: &Circuit,
    truths: &[Truth],
    atoms: Vec<Number>,
    until: u64,
    budget: &mut Budget,
) -> Result<Candidate, Stopped> {
    let (model, effort) = (Valuation::new(circuit, atoms), &circuit.effort);
    let piece = Piece::around(circuit, &model, truths).map(Piece::inequalities);
    settle(effort, budget)?;
    let mut simplex = polytope(circuit, &piece.ok_or(Stopped::ModelRejected)?, &model);
    let (start, mut order) = (simplex.mark(), Vec::from_iter(0..circuit.atom_count()));
    // An atom that the piece does not mention is free.
    let free = Vec::from_iter(model.atoms.iter().map(|atom| atom.as_ref().map(|_| Log::ZERO)));
    let mut best = None::<Candidate>;
    for round in 0..ROUNDINGS {
        simplex.undo(start);
        for &atom in order.iter().filter(|&&atom| model.atoms[atom].is_some()) {
            if let Some(column) = simplex.find(atom).filter(|_| budget.work() < until) {
                // An end of an atom's interval leaves the others no room, so later rounds stay inside.
                fix(&mut simplex, column, round >= ROUNDINGS / 2, until, budget)?;
            }
        }
        if simplex.check(true, budget)?.is_some() {
            return Err(Stopped::ModelRejected);
        }
        let candidate = Candidate::new(moved(&free, &simplex.point(budget)?), effort, budget)?;
        order.sort_by_key(|atom| candidate.irrational.binary_search(atom).is_err());
        let is_last = candidate.irrational.is_empty() || budget.work() >= until;
        best = Some(match best {
            Some(best) => best.or_better(candidate),
            None => candidate,
        });
        if is_last {
            break;
        }
    }
    match best {
        Some(best) if best.irrational.is_empty() => Ok(best),
        best => {
            Ok(best.into_iter().fold(Candidate::new(model.atoms, effort, budget)?, |given, best| best.or_better(given)))
        }
    }
}

/// Fixes an atom at the simplest fraction that it can take, if there is a choice.
fn fix(
    simplex: &mut Simplex,
    column: Column,
    avoids_ends: bool,
    until: u64,
    budget: &mut Budget,
) -> Result<(), Stopped> {
    let effort = simplex.effort.clone();
    let high = simplex.push_towards(column, Direction::Up, Log::ZERO.into(), budget)?;
    let choice = if high.tiny.is_zero() && high.log == Log::ZERO && !avoids_ends {
        Some(Log::ZERO)
    } else {
        // The simplest fraction up to a number is more than a third of it.
        let third = high.log.plus(&Rational::MINUS_ONE, &Log::of(&3.into()));
        let low = simplex.push_towards(column, Direction::Down, third.into(), budget)?;
        let has_room = low.log.compare(&high.log, &effort).is_lt();
        let [low, high] = [low, high].map(|end| End { is_closed: end.tiny.is_zero() && !avoids_ends, log: end.log });
        if has_room { simplest([&low, &high], &effort, until, budget)? } else { None }
    };
    let Some(log) = choice else { return Ok(()) };
    let bound = Bound::plain(log.into());
    let is_set = Direction::BOTH.into_iter().all(|side| simplex.tighten(column, side, bound.clone()).is_ok());
    settle(&effort, budget)?;
    if is_set { Ok(()) } else { Err(Stopped::ModelRejected) }
}
