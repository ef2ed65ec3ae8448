//! A model laid out on a formula's tree.

use std::collections::BTreeMap;

use halftruth_logic::{
    AtomId, Evaluation, Formula, FormulaId, Interner, IntervalSet, Problem, Question, Rational, Real, RealEvaluation,
    Reals, Sentence,
};
use halftruth_report::Model;

use crate::plot::atoms_of;

/// Trees are cut off at this many rows and this depth.
const MAX_ROWS: usize = 60;
const MAX_DEPTH: usize = 10;

#[derive(Debug, PartialEq)]
pub struct Node {
    pub formula: FormulaId,
    /// Whether this value is why the sentence is false.
    pub failing: bool,
    pub operands: Vec<Node>,
    /// Whether operands are left out.
    pub cut: bool,
}

/// A model's values in the order of the problem's atoms.
pub fn atom_values(problem: &Problem, model: &Model) -> Vec<Rational> {
    problem.formulas.atom_names().map(|name| model.get(name).cloned().unwrap_or_default()).collect()
}

/// The formulas of a sentence that are worth a tree: each once, and no bare numbers.
pub fn components(problem: &Problem, sentence: &Sentence) -> Vec<FormulaId> {
    let mut found = Vec::new();
    for formula in sentence.formulas() {
        let is_number = problem.formulas.as_root(formula).is_some();
        if found.len() < MAX_ROWS && !is_number && !found.contains(&formula) {
            found.push(formula);
        }
    }
    found
}

/// The trees of some formulas. If a `sentence` about them is false, its failing parts are marked.
pub fn trees(problem: &Problem, values: &Evaluation, roots: &[FormulaId], sentence: Option<&Sentence>) -> Vec<Node> {
    let atoms = problem.formulas.atom_names().filter_map(|name| problem.formulas.find_atom(name));
    let atoms: Vec<_> = atoms.map(|atom| values.value(atom).clone().into()).collect();
    real_trees(problem, &RealEvaluation::new(problem, &atoms), roots, sentence)
}

/// The same, for values that may be irrational.
pub fn real_trees(
    problem: &Problem,
    values: &RealEvaluation,
    roots: &[FormulaId],
    sentence: Option<&Sentence>,
) -> Vec<Node> {
    let mut layout = Layout { problem, values, rows: 0 };
    let broken = sentence.filter(|sentence| values.holds(sentence) == Some(false));
    let failing = broken.map(|sentence| failing_formulas(values, sentence)).unwrap_or_default();
    let tree = |&root: &FormulaId| {
        let fails = failing.contains(&root);
        let must_rise = broken.filter(|_| fails).and_then(|sentence| must_rise(values, sentence, root));
        layout.node(root, 0, fails, must_rise)
    };
    roots.iter().map(tree).collect()
}

/// The formulas of the claims that make a false sentence false.
fn failing_formulas(values: &RealEvaluation, sentence: &Sentence) -> Vec<FormulaId> {
    let (mut found, mut pending) = (Vec::new(), vec![sentence]);
    while let Some(part) = pending.pop() {
        match part {
            Sentence::And(parts) | Sentence::Or(parts) => {
                pending.extend(parts.iter().filter(|part| values.holds(part) == Some(false)))
            }
            Sentence::Implies(parts) => pending.extend(parts.last()),
            _ => found.extend(part.formulas()),
        }
    }
    found
}

/// Whether a formula's value is too low or too high for a sentence, where that is clear.
fn must_rise(values: &RealEvaluation, sentence: &Sentence, formula: FormulaId) -> Option<bool> {
    let holds_at = |end: Rational| {
        let value = |other| if other == formula { Some(Real::from(end.clone())) } else { values.value(other).cloned() };
        let moved: BTreeMap<_, _> = sentence.formulas().into_iter().map(|other| (other, value(other))).collect();
        sentence.interpret(&mut Reals, |other| &moved[&other])
    };
    let at_one = holds_at(Rational::ONE)?;
    (at_one != holds_at(Rational::ZERO)?).then_some(at_one)
}

struct Layout<'a> {
    problem: &'a Problem,
    values: &'a RealEvaluation,
    rows: usize,
}

impl Layout<'_> {
    fn node(&mut self, formula: FormulaId, depth: usize, failing: bool, must_rise: Option<bool>) -> Node {
        let operands = self.problem.formulas[formula].operands();
        let cut = !operands.is_empty() && (depth == MAX_DEPTH || self.rows + operands.len() > MAX_ROWS);
        let shown = if cut { &[] } else { operands };
        self.rows += shown.len();
        let responsible = must_rise.filter(|_| !cut).and_then(|rise| self.responsible_operand(formula, rise));
        let operands = shown.iter().enumerate().map(|(index, &operand)| {
            let direction = responsible.filter(|(position, _)| *position == index).map(|(_, rise)| rise);
            self.node(operand, depth + 1, direction.is_some(), direction)
        });
        Node { formula, failing, operands: operands.collect(), cut }
    }

    /// The operand that could move a formula's value the right way, and its own direction, if there is only one.
    fn responsible_operand(&self, formula: FormulaId, must_rise: bool) -> Option<(usize, bool)> {
        let Formula::Apply(connective, operands) = &self.problem.formulas[formula] else { return None };
        let helps = |&(index, rise): &(usize, bool)| {
            let mut arguments: Vec<_> = operands.iter().map(|&operand| self.values.value(operand).cloned()).collect();
            arguments[index] = Some(Rational::from(i64::from(rise)).into());
            let moved = self.problem.semantics.apply(&mut Reals, connective, &Vec::from_iter(&arguments));
            let change = moved.zip(self.values.value(formula)).and_then(|(moved, now)| moved.compare(now).ok());
            change.is_some_and(|change| if must_rise { change.is_gt() } else { change.is_lt() })
        };
        let mut moves = (0..operands.len()).flat_map(|index| [(index, true), (index, false)]).filter(helps);
        moves.next().filter(|_| moves.next().is_none())
    }
}

/// What a model is shown for.
pub struct Subject {
    pub formulas: Vec<FormulaId>,
    /// The sentence that it may refute.
    pub sentence: Option<Sentence>,
}

impl Subject {
    /// Of a query, or of a `claim` that a formula's value lies in a set.
    pub fn of(problem: &Problem, query: usize, claim: Option<(FormulaId, IntervalSet)>) -> Self {
        let (formulas, sentence) = match (problem.queries[query].question.plain(), claim) {
            (_, Some((formula, set))) => (vec![formula], Some(Sentence::member(formula, set))),
            (Question::Check(sentence), _) => (components(problem, sentence), Some(sentence.clone())),
            (Question::Bounds(formula) | Question::Range(formula), _) => (vec![*formula], None),
            (Question::Region(x, y), _) => (vec![*x, *y], None),
            _ => (Vec::new(), None),
        };
        Self { formulas, sentence }
    }

    /// Whether a tree would say more than the atoms' values do.
    pub fn is_worth_a_tree(&self, problem: &Problem) -> bool {
        self.formulas.iter().any(|&formula| !problem.formulas[formula].operands().is_empty())
    }

    /// The atoms to list: all in order if they fit in `room`, and else the subject's own first.
    pub fn atom_order(&self, problem: &Problem, room: usize) -> Vec<usize> {
        let count = problem.formulas.atom_count();
        let mut order = Interner::default();
        if count > room {
            let own = atoms_of(problem, &problem.formulas.subformulas(self.formulas.iter().copied()));
            order.extend(own.into_iter().take(room).map(AtomId::index));
        }
        order.extend(0..count.min(room));
        order.into_iter().take(room).collect()
    }
}
