//! Guesses a model with many atoms at the ends of their intervals. It puts them all there, and while an assumption fails,
//! gives one of its atoms the value that it has in a known model. At worst that leads back to the known model.

use std::collections::VecDeque;
use std::rc::Rc;

use halftruth_engine::{Budget, Stopped};
use halftruth_logic::{Formula, FormulaId, Problem, Rational, Real, Reals, Root};

use crate::models::Model;
use crate::tuning::repeated::{MOST_ATOMS_IN_CORNERS, MOST_REPAIRS_TRIED};

/// Some atoms, each with an end of its interval: 0 for the low one, 1 for the high one.
pub type Corner = Vec<(usize, usize)>;

/// Some formulas with their subformulas, operands first, and the atoms among those.
struct Cone {
    formulas: Vec<FormulaId>,
    atoms: Vec<usize>,
}

impl Cone {
    fn of(problem: &Problem, roots: impl IntoIterator<Item = FormulaId>) -> Self {
        let formulas = problem.formulas.subformulas(roots);
        let atom =
            |&id: &FormulaId| if let Formula::Atom(atom) = problem.formulas[id] { Some(atom.index()) } else { None };
        Self { atoms: formulas.iter().filter_map(atom).collect(), formulas }
    }
}

/// Values for the atoms, at which parts of the problem are evaluated as they are needed.
struct Assignment {
    problem: Rc<Problem>,
    atoms: Model,
    /// Only those of the latest cone are up to date.
    values: Vec<Option<Real>>,
}

impl Assignment {
    fn evaluate(&mut self, cone: &Cone, budget: &mut Budget) -> Result<(), Stopped> {
        let Self { problem, atoms, values } = self;
        for &id in &cone.formulas {
            values[id.index()] = problem.interpret_formula(&mut Reals, &problem.formulas[id], values, |_, atom| {
                Some(atoms[atom.index()].clone().into())
            });
            let bits = values[id.index()].as_ref().and_then(Real::as_rational).map_or(1_000, Rational::bits);
            budget.spend(20 + bits)?;
        }
        Ok(())
    }

    fn meets(&mut self, assumption: usize, cone: &Cone, budget: &mut Budget) -> Result<bool, Stopped> {
        self.evaluate(cone, budget)?;
        let sentence = &self.problem.assumptions[assumption].sentence;
        Ok(sentence.interpret(&mut Reals, |formula| &self.values[formula.index()]) == Some(true))
    }
}

pub struct Guesser {
    /// Each atom's interval.
    sides: Vec<[Root; 2]>,
    known: Model,
    /// For each assumption its cone, and for each atom the assumptions that mention it.
    cones: Vec<Cone>,
    users: Vec<Vec<usize>>,
    current: Assignment,
}

impl Guesser {
    pub fn new(
        problem: Rc<Problem>,
        sides: Vec<[Rational; 2]>,
        known: Model,
        budget: &mut Budget,
    ) -> Result<Self, Stopped> {
        let (mut cones, mut users) = (Vec::new(), vec![Vec::new(); known.len()]);
        for (index, assumption) in problem.assumptions.iter().enumerate() {
            let cone = Cone::of(&problem, assumption.sentence.formulas());
            budget.spend(20 * cone.formulas.len())?;
            cone.atoms.iter().for_each(|&atom| users[atom].push(index));
            cones.push(cone);
        }
        let current = Assignment { atoms: known.clone(), values: vec![None; problem.formulas.len()], problem };
        Ok(Self { sides: sides.into_iter().map(|ends| ends.map(Root::from)).collect(), known, cones, users, current })
    }

    /// A corner at which a formula has a value. With many atoms, only the lowest and the highest are tried.
    pub fn corner_with(
        &mut self,
        formula: FormulaId,
        value: &Rational,
        budget: &mut Budget,
    ) -> Result<Option<Corner>, Stopped> {
        let cone = Cone::of(&self.current.problem, [formula]);
        let free = if cone.atoms.len() <= MOST_ATOMS_IN_CORNERS { cone.atoms.len() } else { 1 };
        for choice in 0..1_usize << free {
            let ends = (0..cone.atoms.len()).map(|place| (choice >> (place % free)) & 1);
            let corner = Corner::from_iter(cone.atoms.iter().copied().zip(ends));
            corner.iter().for_each(|&(atom, end)| self.current.atoms[atom] = self.sides[atom][end].clone());
            self.current.evaluate(&cone, budget)?;
            if self.current.values[formula.index()].as_ref().and_then(Real::as_rational) == Some(value) {
                return Ok(Some(corner));
            }
        }
        Ok(None)
    }

    /// A likely model that is at as many of the corners as it can be. The earlier ones count for more.
    pub fn guess<'a>(
        &mut self,
        corners: impl Iterator<Item = &'a Corner>,
        budget: &mut Budget,
    ) -> Result<Model, Stopped> {
        // For each atom, the rank of the first corner that has it, and its end there.
        let (mut targets, mut first_end) = (vec![None; self.known.len()], None);
        for (rank, corner) in corners.enumerate() {
            if corner.iter().all(|&(atom, end)| targets[atom].is_none_or(|(_, wanted)| wanted == end)) {
                corner.iter().for_each(|&(atom, end)| _ = targets[atom].get_or_insert((rank, end)));
                first_end = first_end.or(corner.first().map(|&(_, end)| end));
            }
        }
        // Rules mostly make atoms rise and fall together, so the other atoms go the same way.
        let targets =
            Vec::from_iter(targets.into_iter().map(|target| target.unwrap_or((usize::MAX, first_end.unwrap_or(0)))));
        self.current.atoms = self.sides.iter().zip(&targets).map(|(sides, &(_, end))| sides[end].clone()).collect();

        let (mut queue, mut is_waiting) = (VecDeque::from_iter(0..self.cones.len()), vec![true; self.cones.len()]);
        while let Some(assumption) = queue.pop_front() {
            is_waiting[assumption] = false;
            if !self.current.meets(assumption, &self.cones[assumption], budget)?
                && let Some(atom) = self.repair(assumption, |atom| targets[atom].0, budget)?
            {
                queue.extend(self.users[atom].iter().filter(|&&user| !std::mem::replace(&mut is_waiting[user], true)));
            }
        }
        Ok(self.current.atoms.clone())
    }

    /// Gives one atom of an assumption its known value: the least wanted one that makes the assumption hold, or else the
    /// least wanted of all.
    fn repair(
        &mut self,
        assumption: usize,
        rank: impl Fn(usize) -> usize,
        budget: &mut Budget,
    ) -> Result<Option<usize>, Stopped> {
        let cone = &self.cones[assumption];
        let mut moved = cone.atoms.clone();
        moved.retain(|&atom| self.current.atoms[atom] != self.known[atom]);
        moved.sort_by_key(|&atom| std::cmp::Reverse(rank(atom)));
        for &atom in moved.iter().take(MOST_REPAIRS_TRIED) {
            let wanted = std::mem::replace(&mut self.current.atoms[atom], self.known[atom].clone());
            if self.current.meets(assumption, cone, budget)? {
                return Ok(Some(atom));
            }
            self.current.atoms[atom] = wanted;
        }
        Ok(moved.first().copied().inspect(|&atom| self.current.atoms[atom] = self.known[atom].clone()))
    }
}
