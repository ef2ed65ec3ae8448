//! A proof by contradiction from a tree of splits: in each case the connectives are linear, and the facts add up to
//! something false.

use halftruth_logic::{Boolean, Condition, FormulaId, Problem, Rational, Sentence, Term};
use halftruth_solver::Budget;

use super::estimate::End;
use super::lines::{Ground, Line, Lines, as_membership, calculation, membership, plainly, stating};
use super::{expression, farkas};
use crate::local::Local;
use crate::plan::united;
use crate::sets::{CONTRADICTION, substitute_all};
use crate::splits::{Branch, Origin, SplitTree, short_split_tree};

struct Writer<'a> {
    problem: &'a Problem,
    components: &'a [FormulaId],
    lines: Lines,
    /// The line of each assumption and of the denial.
    given: Vec<(Origin, usize)>,
    /// The cases around the branch that is being written, each with its line.
    cases: Vec<(Origin, &'a Condition, usize)>,
}

/// `None` if the tree is too large, or takes more than a moment to find.
pub fn prove(problem: &Problem, assumptions: &[usize], goal: &Sentence, budget: &mut Budget) -> Option<Vec<Line>> {
    let check = Some(goal).filter(|goal| **goal != CONTRADICTION);
    let SplitTree { components, root } =
        Local { problem, budget, open: None }.share(|budget| short_split_tree(problem, assumptions, check, budget))?;
    let mut lines = Lines::default();
    let mut given: Vec<_> =
        assumptions.iter().map(|&index| (Origin::Assumption(index), lines.assume(problem, index))).collect();
    let denial = check.map(|check| lines.push(negated(problem, check), Ground::Denial, Vec::new()));
    given.extend(denial.map(|line| (Origin::Denial, line)));
    let mut writer = Writer { problem, components: &components, lines, given, cases: Vec::new() };
    let (mut last, mut lines) = (writer.refute(&root), writer.lines);
    if let Some(denial) = denial.filter(|&denial| lines.rests_on(last, denial)) {
        last = lines.push(plainly(problem, goal), Ground::Discharge(None, vec![(denial, last)]), Vec::new());
    }
    Some(lines.leading_to(last))
}

fn negated(problem: &Problem, sentence: &Sentence) -> Sentence {
    match as_membership(problem, sentence) {
        Some((formula, set)) => membership(formula, &set.complement()),
        None => Boolean::Not(Box::new(sentence.clone())),
    }
}

fn meaning(origin: Origin) -> Option<FormulaId> {
    if let Origin::Meaning(formula) = origin { Some(formula) } else { None }
}

/// The parameters of a linear term.
fn parameters(term: &Term) -> Vec<usize> {
    match term {
        Term::Parameter(index) => vec![*index],
        Term::Sum(parts) => parts.iter().flat_map(|(_, part)| parameters(part)).collect(),
        _ => Vec::new(),
    }
}

impl<'a> Writer<'a> {
    /// A condition of the tree, as a sentence about just the components that it mentions.
    fn sentence(&self, condition: &Condition) -> Sentence {
        let used = united(condition.leaves().into_iter().flat_map(|leaf| leaf.operands().flat_map(parameters)));
        let renumbered = |index| Term::Parameter(used.partition_point(|&other| other < index));
        let arguments: Vec<_> = (0..self.components.len()).map(renumbered).collect();
        stating(used.iter().map(|&index| self.components[index]).collect(), substitute_all(condition, &arguments))
    }

    fn given_line(&self, origin: Origin) -> Option<usize> {
        self.given.iter().find(|(other, _)| *other == origin).map(|(_, line)| *line)
    }

    /// The line that has a fact: a case, an assumption, the denial, or else a new one that holds by a definition.
    fn line_of(&mut self, origin: Origin, fact: &Condition) -> usize {
        let has_fact = |case: &Condition| fact.leaves().iter().all(|leaf| case.leaves().contains(leaf));
        let case = self.cases.iter().find(|(other, case, _)| *other == origin && has_fact(case));
        let line = case.map(|(_, _, line)| *line).or(self.given_line(origin));
        line.unwrap_or_else(|| self.lines.push(self.sentence(fact), Ground::Inference(meaning(origin)), Vec::new()))
    }

    /// Writes a branch, and returns the line of its contradiction.
    fn refute(&mut self, branch: &'a Branch) -> usize {
        match branch {
            Branch::Closed(facts) => {
                let premises = facts.iter().map(|(origin, fact)| self.line_of(*origin, fact)).collect();
                let test =
                    |(_, fact): &(Origin, Condition)| expression::of_sentence(self.problem, &self.sentence(fact));
                let tests: Vec<_> = facts.iter().map(test).collect();
                let Some((bound, working, uses_range)) = farkas::false_sum(tests.iter().map(|test| &**test)) else {
                    return self.lines.push(CONTRADICTION, Ground::Inference(None), premises);
                };
                let sum = calculation(Term::Number(Rational::ZERO), bound.relation(End::Low), working, &bound.value);
                self.lines.push(stating(Vec::new(), sum), Ground::Sum { uses_range }, premises)
            }
            Branch::Split(origin, branches) => {
                let mut cases = Vec::new();
                for (condition, branch) in branches {
                    let case = self.lines.push(self.sentence(condition), Ground::Case(meaning(*origin)), Vec::new());
                    self.cases.push((*origin, condition, case));
                    cases.push((case, self.refute(branch)));
                    self.cases.pop();
                }
                let ground = match cases.is_empty() {
                    true => Ground::Inference(meaning(*origin)),
                    false => Ground::Discharge(meaning(*origin), cases),
                };
                self.lines.push(CONTRADICTION, ground, Vec::from_iter(self.given_line(*origin)))
            }
        }
    }
}
