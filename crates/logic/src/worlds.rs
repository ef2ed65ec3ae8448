//! Models of probability logic, and exact evaluation in them.

use std::cell::OnceCell;

use crate::{Connective, Exact, Formula, FormulaId, Formulas, Integer, Problem, Rational, Semantics, Sentence};

/// Worlds with their probabilities. A world is the indices of its true atoms.
pub type Distribution = Vec<(Vec<u32>, Rational)>;

impl Semantics {
    /// Whether a connective of one or two operands is true in a world, at each of `00`, `10`, `01` and `11`.
    pub fn classical_table(&self, connective: &Connective, arity: usize) -> [bool; 4] {
        let values = [Rational::ZERO, Rational::ONE];
        [0, 1, 2, 3]
            .map(|row| self.apply(&mut Exact, connective, &[&values[row & 1], &values[row >> 1]][..arity]).is_one())
    }
}

impl Formulas {
    /// `G`, if the formula is `F given G`.
    pub fn condition(&self, formula: FormulaId) -> Option<FormulaId> {
        match &self[formula] {
            Formula::Apply(Connective::Given, operands) => Some(operands[1]),
            _ => None,
        }
    }
}

/// The probability of every formula of a problem under one distribution: what [`Evaluation`](crate::Evaluation) is to
/// the other logics.
#[derive(Clone, Debug)]
pub struct Probabilities {
    /// For each formula in turn, one bit for each world.
    truths: Vec<u64>,
    /// The worlds' probabilities, times `total`.
    shares: Vec<Integer>,
    total: Integer,
    events: Vec<OnceCell<Rational>>,
}

impl Probabilities {
    /// `None` unless the probabilities are positive and sum to 1, and the worlds name only atoms of the problem.
    pub fn new(problem: &Problem, distribution: &[(Vec<u32>, Rational)]) -> Option<Self> {
        let (shares, total) = Rational::over_common_denominator(distribution.iter().map(|(_, share)| share));
        if shares.iter().any(|share| *share <= Integer::ZERO) || shares.iter().sum::<Integer>() != total {
            return None;
        }
        let (formulas, words) = (&problem.formulas, shares.len().div_ceil(64));
        let mut atoms = vec![0u64; formulas.atom_count() * words];
        for (world, (true_atoms, _)) in distribution.iter().enumerate() {
            for &atom in true_atoms {
                *atoms.get_mut((atom as usize).checked_mul(words)?.checked_add(world / 64)?)? |= 1 << (world % 64);
            }
        }
        let mask = |is_set: bool| if is_set { u64::MAX } else { 0 };
        let mut truths = Vec::with_capacity(formulas.len() * words);
        for (_, formula) in formulas.iter() {
            match formula {
                Formula::Atom(atom) => truths.extend_from_slice(&atoms[atom.index() * words..][..words]),
                Formula::Constant(value) => truths.resize(truths.len() + words, mask(value.is_one())),
                Formula::Apply(connective, operands) => {
                    let [neither, first, second, both] =
                        problem.semantics.classical_table(connective, operands.len()).map(mask);
                    for word in 0..words {
                        let [a, b] = [0, operands.len() - 1].map(|at| truths[operands[at].index() * words + word]);
                        truths.push(neither & !a & !b | first & a & !b | second & !a & b | both & a & b);
                    }
                }
            }
        }
        Some(Self { truths, shares, total, events: vec![OnceCell::new(); formulas.len()] })
    }

    /// The same, if every assumption holds too.
    pub fn of_model(problem: &Problem, distribution: &[(Vec<u32>, Rational)]) -> Option<Self> {
        let model = Self::new(problem, distribution)?;
        problem.assumptions.iter().all(|assumption| model.holds(problem, &assumption.sentence)).then_some(model)
    }

    /// Whether the formula with this index is true in the world with this index. `F given G` counts as `F & G`.
    pub fn is_true_in(&self, formula: usize, world: usize) -> bool {
        self.truths[formula * self.shares.len().div_ceil(64) + world / 64] >> (world % 64) & 1 == 1
    }

    /// The probability that the formula with this index is true. `F given G` counts as `F & G`.
    pub fn event(&self, formula: usize) -> &Rational {
        self.events[formula].get_or_init(|| {
            let worlds = self.shares.iter().enumerate().filter(|(world, _)| self.is_true_in(formula, *world));
            Rational::of_integers(worlds.map(|(_, share)| share).sum(), &self.total)
        })
    }

    /// The value of a formula. `F given G` has none where `G` has probability 0.
    pub fn value(&self, problem: &Problem, formula: FormulaId) -> Option<Rational> {
        if let Formula::Constant(number) = &problem.formulas[formula] {
            return Some(number.clone());
        }
        let event = self.event(formula.index());
        match problem.formulas.condition(formula).map(|condition| self.event(condition.index())) {
            Some(condition) => condition.is_positive().then(|| event / condition),
            None => Some(event.clone()),
        }
    }

    /// A claim about a formula that has no value is false.
    pub fn holds(&self, problem: &Problem, sentence: &Sentence) -> bool {
        sentence.combine(&mut Exact, &mut |exact, claim| {
            let claim = Sentence::Leaf(claim.clone());
            let mut formulas = claim.formulas();
            formulas.sort_unstable();
            let values: Option<Vec<_>> = formulas.iter().map(|&formula| self.value(problem, formula)).collect();
            values.is_some_and(|values| {
                claim.interpret(exact, |formula| &values[formulas.partition_point(|other| *other < formula)])
            })
        })
    }
}
