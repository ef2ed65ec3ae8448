//! The exact least cost on the convex piece around a model.

use halftruth_answer::named_model;
use halftruth_logic::algebra::Algebra;
use halftruth_logic::circuit::{Circuit, Direction, Linear, NodeId, Piece, Truth};
use halftruth_logic::{Boolean, Claim, Formula, FormulaId, Interner, Probabilities, Problem, Rational, Relation};
use halftruth_proof::soft::{Program, Row, RowKind, as_interval};
use halftruth_report::World;

use crate::context::Witness;
use crate::convex::Solver;
use crate::tuning::exactness::WORK_IF_WELCOME;
use crate::tuning::pdhg::FIRST_TURN;
use crate::values::Candidate;
use crate::{Budget, Stopped};

/// Improves the models of one problem. In probability logic, the variables are the probabilities of the worlds that
/// have been seen so far, and in any other they are the atoms.
pub struct Descent<'a> {
    problem: &'a Problem,
    worlds: Interner<Vec<u32>>,
}

/// Where the cost is least on the closure of a piece.
pub struct Optimum {
    /// Of each preference's formula.
    pub values: Vec<Rational>,
    /// A model there, or near there if a strict inequality shuts it out.
    pub candidate: Option<Candidate>,
}

impl<'a> Descent<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, worlds: Interner::default() }
    }

    /// A model that is only near the optimum lies `share` of the way back to the start.
    pub fn optimum(
        &mut self,
        start: &Witness,
        share: &Rational,
        budget: &mut Budget,
    ) -> Result<Option<Optimum>, Stopped> {
        let problem = self.problem;
        let Some(start) = self.variables(start) else { return Ok(None) };
        let (circuit, forms) = if self.worlds.is_empty() {
            let circuit = Circuit::new(problem, || budget.spend(100))?;
            let forms =
                problem.preferences.iter().map(|preference| circuit.formula(preference.formula).clone()).collect();
            (circuit, forms)
        } else {
            self.circuit_of_worlds(budget)?
        };
        let values = circuit.evaluate(&start, |_| budget.spend(10))?;
        let program = program_of_piece(problem, &circuit, &values, &forms);
        let Some(mut solver) = program.cost(&values).and_then(|cost| Solver::new(&program, &cost)) else {
            return Ok(None);
        };
        Ok(solver.exactly(FIRST_TURN, WORK_IF_WELCOME, budget)?.map(|optimum| {
            let values =
                forms.iter().map(|form| form.value(&optimum.point).clamp(Rational::ZERO, Rational::ONE)).collect();
            let end = &optimum.point[..start.len()];
            let inside = || end.iter().zip(&start).map(|(end, start)| end + (start - end) * share).collect::<Vec<_>>();
            Optimum { values, candidate: self.candidate(end).or_else(|| self.candidate(&inside())) }
        }))
    }

    fn variables(&mut self, witness: &Witness) -> Option<Vec<Rational>> {
        let Some(distribution) = witness.distribution(self.problem) else { return witness.atoms(self.problem) };
        self.worlds.extend(distribution.iter().map(|(world, _)| world.clone()));
        let mut shares = vec![Rational::ZERO; self.worlds.len()];
        for (world, share) in distribution {
            shares[self.worlds.get_index_of(&world)?] += share;
        }
        Some(shares)
    }

    /// `None` unless the variables' values are a model.
    fn candidate(&self, variables: &[Rational]) -> Option<Candidate> {
        let problem = self.problem;
        if self.worlds.is_empty() {
            return Candidate::of(
                problem,
                Witness { model: named_model(problem, variables.iter().cloned()), worlds: None },
            );
        }
        let names: Vec<_> = problem.formulas.atom_names().collect();
        let (mut atoms, mut worlds) = (vec![Rational::ZERO; names.len()], Vec::new());
        for (world, share) in self.worlds.iter().zip(variables).filter(|(_, share)| share.is_positive()) {
            world.iter().for_each(|&atom| atoms[atom as usize] += share);
            let true_atoms = world.iter().map(|&atom| names[atom as usize].to_owned()).collect();
            worlds.push(World { true_atoms, probability: share.clone() });
        }
        Candidate::of(problem, Witness { model: named_model(problem, atoms), worlds: Some(worlds) })
    }

    /// The theory over the worlds' probabilities, and a form for each preference's formula.
    fn circuit_of_worlds(&self, budget: &mut Budget) -> Result<(Circuit, Vec<Linear>), Stopped> {
        let (problem, count) = (self.problem, self.worlds.len());
        budget.spend(10 * count * problem.formulas.len())?;
        let uniform: Vec<_> = self.worlds.iter().map(|world| (world.clone(), Rational::new(1, count as i64))).collect();
        let truths = Probabilities::new(problem, &uniform).ok_or(Stopped::ModelRejected)?;
        let sum = |worlds: &mut dyn Iterator<Item = usize>| {
            Linear::sum(worlds.map(|world| (NodeId(world as u32), Rational::ONE)), Rational::ZERO)
        };
        let event = |(id, formula): (FormulaId, &Formula)| match formula {
            Formula::Constant(number) => Linear::number(number.clone()),
            _ => sum(&mut (0..count).filter(|&world| truths.is_true_in(id.index(), world))),
        };
        let events: Vec<Linear> = problem.formulas.iter().map(event).collect();
        let mut atoms = Problem::default();
        (0..count).for_each(|world| _ = atoms.formulas.atom(&world.to_string()));
        let mut circuit = Circuit::new(&atoms, || budget.spend(10))?;
        let is_whole = circuit.compare(&sum(&mut (0..count)), Relation::Equal, &Linear::number(Rational::ONE));
        circuit.assumptions.push(is_whole);
        for assumption in &problem.assumptions {
            let truth = assumption
                .sentence
                .combine(&mut circuit, &mut |circuit, claim| truth_of(problem, claim, &events, circuit));
            circuit.assumptions.push(truth);
        }
        Ok((circuit, problem.preferences.iter().map(|preference| events[preference.formula.index()].clone()).collect()))
    }
}

/// A conditional probability in an interval is multiplied through. In any other claim it is misread, which at worst
/// gives a point that fails the check of models.
fn truth_of(problem: &Problem, claim: &Claim, events: &[Linear], circuit: &mut Circuit) -> Truth {
    let sentence = Boolean::Leaf(claim.clone());
    if let Some((formula, interval)) = as_interval(&problem.formulas, &sentence)
        && let Some(condition) = problem.formulas.condition(formula)
    {
        let (both, condition) = (&events[formula.index()], &events[condition.index()]);
        let parts = vec![
            circuit.compare(condition, Relation::Greater, &Linear::default()),
            circuit.compare(both, Relation::above(interval.low_closed), &condition.times(&interval.low)),
            circuit.compare(both, Relation::below(interval.high_closed), &condition.times(&interval.high)),
        ];
        return circuit.all(parts);
    }
    sentence.interpret(circuit, |formula| &events[formula.index()])
}

/// Its variables are the circuit's nodes. No model at a point of it costs more than the point does.
fn program_of_piece(problem: &Problem, circuit: &Circuit, values: &[Rational], forms: &[Linear]) -> Program {
    let mut piece = Piece::of_theory(circuit, values, &[], &[]);
    let ranges = (0..values.len()).map(|node| circuit.node_range(NodeId(node as u32)).clone());
    let mut program = Program { ranges: ranges.collect(), ..Program::default() };
    for (preference, form) in problem.preferences.iter().zip(forms) {
        let target = &preference.target;
        let shortfall = target.low.is_positive().then(|| Linear::number(target.low.clone()).minus(form));
        let excess = (!target.high.is_one()).then(|| form.minus(&Linear::number(target.high.clone())));
        for form in shortfall.into_iter().chain(excess) {
            piece.track(&form, Direction::Down);
            let kind = if preference.is_squared { RowKind::Square } else { RowKind::Hinge };
            program.rows.push(Row { form, kind: kind(preference.weight.clone()) });
        }
    }
    let constraints = piece.inequalities().into_iter().map(|inequality| inequality.form.negated());
    program.rows.extend(constraints.map(|form| Row { form, kind: RowKind::AtMost }));
    program
}
