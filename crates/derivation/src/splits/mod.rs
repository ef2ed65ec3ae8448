//! The paper's decision procedure, for small problems: split connectives and sentences into their linear cases until
//! the solver finds that the inequalities of each branch have no solution.

mod cases;

use std::collections::BTreeSet;
use std::rc::Rc;

use cases::{Cases, Pieces, Row, one_piece};
use halftruth_logic::algebra::Algebra;
use halftruth_logic::circuit::{Linear, NodeId};
use halftruth_logic::{
    Assumption, Boolean, Claim, Condition, Formula, FormulaId, InformationSet, Place, Problem, Relation, Sentence,
};
use halftruth_solver::{Budget, Model, Reasoner};

const MOST_COMPONENTS: usize = 100;
/// A tree with more leaves is tried again with the bounds that hold in every case of a connective.
const MOST_PLAIN_LEAVES: usize = 16;
const MOST_LEAVES: usize = 64;

/// Where a linear fact comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Assumption(usize),
    /// The checked sentence fails.
    Denial,
    /// The connective of this formula, or the values that this atom can take.
    Meaning(FormulaId),
}

/// The parameters of each condition are the components of the tree.
#[derive(Clone, Debug)]
pub enum Branch {
    /// These cannot all hold of values in [0, 1], and none can be left out.
    Closed(Vec<(Origin, Condition)>),
    /// The cases cover all that the origin allows.
    Split(Origin, Vec<(Condition, Branch)>),
}

#[derive(Clone, Debug)]
pub struct SplitTree {
    pub components: Vec<FormulaId>,
    pub root: Branch,
}

/// Something that holds in one of several linear cases.
struct Choice {
    origin: Origin,
    cases: Vec<Vec<Row>>,
}

struct Search<'a, 'b> {
    components: usize,
    choices: Vec<Choice>,
    /// The rows of this branch, each with the choice that it comes from, and whether it holds only in one case of it.
    rows: Vec<(usize, bool, Row)>,
    leaves_left: usize,
    budget: &'a mut Budget<'b>,
}

/// Refutes some assumptions, together with the denial of a check if there is one. `None` if the tree is too large to
/// draw, or the time runs out, or they have a model.
pub fn split_tree(
    problem: &Problem,
    assumptions: &[usize],
    check: Option<&Sentence>,
    budget: &mut Budget,
) -> Option<SplitTree> {
    search_tree(problem, assumptions, check, MOST_PLAIN_LEAVES, budget)
}

/// The same, but with the bounds that hold in every case of a connective from the start, which leaves fewer cases.
pub fn short_split_tree(
    problem: &Problem,
    assumptions: &[usize],
    check: Option<&Sentence>,
    budget: &mut Budget,
) -> Option<SplitTree> {
    search_tree(problem, assumptions, check, 1, budget)
}

fn search_tree(
    problem: &Problem,
    assumptions: &[usize],
    check: Option<&Sentence>,
    most_plain_leaves: usize,
    budget: &mut Budget,
) -> Option<SplitTree> {
    let assumed = assumptions.iter().map(|&index| (Origin::Assumption(index), &problem.assumptions[index].sentence));
    let sentences: Vec<_> = assumed.chain(check.map(|check| (Origin::Denial, check))).collect();
    let formulas = problem.formulas.subformulas(sentences.iter().flat_map(|(_, sentence)| sentence.formulas()));
    let components: Vec<_> =
        formulas.iter().copied().filter(|&formula| !problem.formulas.is_constant(formula)).collect();
    let is_linear = |formula: &FormulaId| match &problem.formulas[*formula] {
        Formula::Apply(connective, _) => problem.semantics.is_linear(connective),
        _ => true,
    };
    let has_linear_cases =
        components.iter().all(is_linear) && sentences.iter().all(|(_, sentence)| sentence.is_linear());
    if components.len() > MOST_COMPONENTS || !has_linear_cases {
        return None;
    }
    let form = |formula: FormulaId| match &problem.formulas[formula] {
        Formula::Constant(number) => Linear::number(number.clone()),
        _ => Linear::node(NodeId(components.partition_point(|&other| other < formula) as u32)),
    };
    let values: Vec<Pieces> = formulas.iter().map(|&formula| one_piece(form(formula))).collect();
    let value = |formula: FormulaId| &values[formulas.partition_point(|&other| other < formula)];
    let mut choices = Vec::new();
    for (origin, sentence) in sentences {
        let [holds, fails] = sentence.interpret(&mut Cases, value);
        choices.push(Choice { origin, cases: if origin == Origin::Denial { fails } else { holds }? });
    }
    for &component in components.iter().rev() {
        let cases = match &problem.formulas[component] {
            Formula::Apply(connective, operands) => {
                let operands: Vec<_> = operands.iter().map(|&operand| value(operand)).collect();
                let pieces = problem.semantics.apply(&mut Cases, connective, &operands)?.into_iter();
                let equation = |right| Row { left: form(component), relation: Relation::Equal, right };
                pieces.map(|(rows, form)| rows.into_iter().chain([equation(form)]).collect()).collect()
            }
            _ => {
                let [holds, _] = Cases.within(value(component), &problem.semantics.logic.truth_values());
                holds?
            }
        };
        choices.push(Choice { origin: Origin::Meaning(component), cases });
    }
    let search =
        Search { components: components.len(), choices, rows: Vec::new(), leaves_left: most_plain_leaves, budget };
    Some(SplitTree { root: search.run()?, components })
}

impl Search<'_, '_> {
    fn run(mut self) -> Option<Branch> {
        for (index, choice) in self.choices.iter().enumerate() {
            if let [only] = &choice.cases[..] {
                self.rows.extend(only.iter().map(|row| (index, false, row.clone())));
            }
        }
        let certain = self.rows.len();
        if let Some((branch, _)) = self.refute() {
            return Some(branch);
        }
        self.rows.truncate(certain);
        let envelopes = self.envelopes()?;
        self.rows.extend(envelopes);
        self.leaves_left = MOST_LEAVES;
        self.refute().map(|(branch, _)| branch)
    }

    fn reasoner<'r>(&self, rows: impl Iterator<Item = &'r Row>) -> Reasoner {
        let mut problem = Problem::default();
        let atoms: Vec<_> = (0..self.components).map(|index| problem.formulas.atom(&index.to_string())).collect();
        for row in rows {
            let set = InformationSet::Builder { names: Vec::new(), condition: row.condition() };
            let sentence = Boolean::Leaf(Claim::Member(atoms.clone(), set));
            problem.assumptions.push(Assumption { sentence, place: Place::default() });
        }
        Reasoner::new(Rc::new(problem))
    }

    /// A solution of the branch's rows and these, if there is one. The outer `None` is for lack of time.
    fn solve(&mut self, more: &[Row]) -> Option<Option<Model>> {
        self.reasoner(self.rows.iter().map(|(_, _, row)| row).chain(more)).sat(self.budget).ok()
    }

    /// The inequalities, such as `min(a, b) <= a`, that hold in every case of a connective.
    fn envelopes(&mut self) -> Option<Vec<(usize, bool, Row)>> {
        let mut found = Vec::new();
        for (index, Choice { origin, cases }) in self.choices.iter().enumerate() {
            let equations = cases.iter().filter_map(|case| case.last());
            for equation in equations.filter(|_| matches!(origin, Origin::Meaning(_)) && cases.len() > 1) {
                for relation in [Relation::AtMost, Relation::AtLeast] {
                    let opposite = Row { relation: relation.negated(), ..equation.clone() };
                    let mut is_broken = false;
                    for case in cases {
                        is_broken |= self.reasoner(case.iter().chain([&opposite])).sat(self.budget).ok()?.is_some();
                    }
                    found.extend((!is_broken).then(|| (index, false, Row { relation, ..equation.clone() })));
                }
            }
        }
        Some(found)
    }

    /// The branch, and the choices whose cases it rests on.
    fn refute(&mut self) -> Option<(Branch, BTreeSet<usize>)> {
        let Some(point) = self.solve(&[])? else { return self.close() };
        let index = self.tightest_broken(&point)?;
        let (depth, mut branches, mut used) = (self.rows.len(), Vec::new(), BTreeSet::new());
        for case in self.choices[index].cases.clone() {
            self.rows.extend(case.iter().map(|row| (index, true, row.clone())));
            let (branch, rests_on) = self.refute()?;
            self.rows.truncate(depth);
            if !rests_on.contains(&index) {
                // The split was not needed. The leaves that it cost stay spent, so that the search ends.
                return Some((branch, rests_on));
            }
            used.extend(rests_on);
            branches.push((Boolean::all(case.iter().map(Row::condition).collect()), branch));
        }
        used.remove(&index);
        Some((Branch::Split(self.choices[index].origin, branches), used))
    }

    /// Of the choices that a point meets in no case, the one with the fewest cases that are still possible.
    fn tightest_broken(&mut self, point: &Model) -> Option<usize> {
        let mut best = None;
        for index in 0..self.choices.len() {
            let cases = self.choices[index].cases.clone();
            if !cases.iter().any(|case| case.iter().all(|row| row.holds(point))) {
                let mut possible = 0;
                for case in &cases {
                    possible += usize::from(self.solve(case)?.is_some());
                }
                best = best.into_iter().chain([(possible, index)]).min();
            }
        }
        best.map(|(_, index)| index)
    }

    fn close(&mut self) -> Option<(Branch, BTreeSet<usize>)> {
        self.leaves_left = self.leaves_left.checked_sub(1)?;
        let core = self.reasoner(self.rows.iter().map(|(_, _, row)| row)).core(None, self.budget).ok()??;
        let rows = || core.assumptions.iter().map(|&index| &self.rows[index]);
        let facts = rows().map(|(choice, _, row)| (self.choices[*choice].origin, row.condition())).collect();
        Some((Branch::Closed(facts), rows().filter(|(_, is_case, _)| *is_case).map(|(choice, ..)| *choice).collect()))
    }
}
