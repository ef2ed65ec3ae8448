//! A formula as a function of one or two atoms. A linear one is sampled exactly, and one with products in floats.

mod floats;

use halftruth_logic::algebra::Algebra;
use halftruth_logic::{AtomId, Exact, Formula, FormulaId, Fragment, Interval, Problem, Rational};

use self::floats::Floats;

/// Larger formulas would make the page wait for their plots.
const MAX_SUBFORMULAS: usize = 400;
/// Samples of a curve, a multiple of all the small denominators at which truth functions bend and jump.
const CURVE_PARTS: i64 = 240;
const MAP_PARTS: i64 = 40;
/// Shades of a heat map beyond the one for 0.
pub const SHADES: usize = 20;

/// The atoms of a formula, in order of first appearance in the text.
pub fn atoms_of(problem: &Problem, subformulas: &[FormulaId]) -> Vec<AtomId> {
    let atom =
        |&formula: &FormulaId| if let Formula::Atom(atom) = problem.formulas[formula] { Some(atom) } else { None };
    subformulas.iter().filter_map(atom).collect()
}

pub struct Function<'p> {
    problem: &'p Problem,
    subformulas: Vec<FormulaId>,
    values: Vec<Rational>,
    /// In place of `values`, where powers would be irrational or huge.
    floats: Option<Vec<f64>>,
    /// Of all the atoms of the problem; those on no axis stay as they are.
    atoms: Vec<Rational>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Curve {
    /// Unbroken stretches.
    pub lines: Vec<Vec<[f64; 2]>>,
    /// Points at jumps, and whether each belongs to the curve.
    pub dots: Vec<([f64; 2], bool)>,
}

impl<'p> Function<'p> {
    pub fn new(problem: &'p Problem, formula: FormulaId, atoms: Vec<Rational>) -> Self {
        let values = vec![Rational::ZERO; formula.index() + 1];
        let floats = (problem.fragment() != Fragment::Linear).then(|| vec![0.0; values.len()]);
        Self { problem, subformulas: problem.formulas.subformulas([formula]), values, floats, atoms }
    }

    fn at(&mut self, arguments: &[(AtomId, &Rational)]) -> f64 {
        for &(atom, value) in arguments {
            self.atoms[atom.index()] = value.clone();
        }
        if let Some(floats) = &mut self.floats {
            evaluate(&mut Floats, self.problem, &self.subformulas, &self.atoms, floats);
            return floats.last().copied().unwrap_or_default();
        }
        evaluate(&mut Exact, self.problem, &self.subformulas, &self.atoms, &mut self.values);
        self.values.last().map_or(0.0, Rational::to_f64)
    }

    /// The values to sample: those of a finite logic, thinned out if there are too many.
    fn samples(&self, parts: i64) -> Vec<Rational> {
        let steps = self.problem.semantics.logic.levels.map_or(parts, |levels| i64::from(levels) - 1);
        let parts = parts.min(steps);
        (0..=parts).map(|part| Rational::new(part * steps / parts, steps)).collect()
    }

    pub fn curve(&mut self, atom: AtomId) -> Curve {
        let samples = self.samples(CURVE_PARTS);
        let mut point = |x: &Rational| [x.to_f64(), self.at(&[(atom, x)])];
        let mut curve = Curve::default();
        if samples.len() <= CURVE_PARTS as usize {
            curve.dots = samples.iter().map(|x| (point(x), true)).collect();
            return curve;
        }
        let mut line = vec![point(&samples[0])];
        for pair in samples.windows(2) {
            if let Some((before, at, after)) = jump(&mut point, &pair[0], &pair[1]) {
                line.push(before);
                curve.lines.push(std::mem::replace(&mut line, vec![after]));
                let open = [before, after].into_iter().filter(|side| (side[1] - at[1]).abs() > VISIBLE);
                curve.dots.extend(open.map(|side| (side, false)).chain([(at, true)]));
            }
            line.push(point(&pair[1]));
        }
        curve.lines.push(line);
        curve
    }

    /// Rows of shades from 0 to [`SHADES`], from the least value of `y` upwards.
    pub fn heat_map(&mut self, x: AtomId, y: AtomId) -> Vec<Vec<usize>> {
        let samples = self.samples(MAP_PARTS);
        let mut shade = |a, b| (self.at(&[(x, a), (y, b)]) * SHADES as f64).round() as usize;
        samples.iter().map(|b| samples.iter().map(|a| shade(a, b)).collect()).collect()
    }
}

fn evaluate<A: Algebra>(
    algebra: &mut A,
    problem: &Problem,
    subformulas: &[FormulaId],
    atoms: &[Rational],
    values: &mut [A::Value],
) {
    for &id in subformulas {
        let atom = |algebra: &mut A, atom: AtomId| algebra.number(atoms[atom.index()].clone());
        values[id.index()] = problem.interpret_formula(algebra, &problem.formulas[id], values, atom);
    }
}

/// The least difference in height that shows in a plot.
const VISIBLE: f64 = 0.02;

/// A step between two samples that stays when they are brought together: the points before, at and after it.
fn jump(
    point: &mut impl FnMut(&Rational) -> [f64; 2],
    from: &Rational,
    to: &Rational,
) -> Option<([f64; 2], [f64; 2], [f64; 2])> {
    let (mut low, mut high) = (from.clone(), to.clone());
    let (mut before, mut after) = (point(&low), point(&high));
    for _ in 0..24 {
        if (before[1] - after[1]).abs() <= VISIBLE {
            return None;
        }
        let middle = low.midpoint(&high);
        let there = point(&middle);
        if (there[1] - before[1]).abs() > (there[1] - after[1]).abs() {
            (high, after) = (middle, there);
        } else {
            (low, before) = (middle, there);
        }
    }
    Some((before, point(&Interval::closed(low, high).simplest()), after))
}

/// The formula that a query's plot shows, if it has atoms and is small enough.
pub fn formula_of(problem: &Problem, query: usize) -> Option<FormulaId> {
    if problem.semantics.logic.family == halftruth_logic::Family::Probability {
        return None;
    }
    let formulas = crate::valuation::Subject::of(problem, query, None).formulas;
    formulas.into_iter().filter(|&formula| !problem.formulas[formula].operands().is_empty()).find(|&formula| {
        let subformulas = problem.formulas.subformulas([formula]);
        subformulas.len() <= MAX_SUBFORMULAS && !atoms_of(problem, &subformulas).is_empty()
    })
}
