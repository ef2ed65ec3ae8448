//! A proof by contradiction. The formulas start as free values. While the lines have a model, a formula whose value in
//! it is wrong brings in what its definition says: a fact that always holds if one will do, and else its cases.

use halftruth_logic::{
    Boolean, Claim, Comparison, Condition, Connective, Family, Formula, FormulaId, Operator, Problem, Rational, Real,
    Reals, Relation, Sentence, Term,
};

use super::super::lines::{Ground, Line, Lines, as_membership, membership, plainly, stating};
use super::pieces::{Piece, compared, pieces};
use super::small::{Counterexample, Oracle};
use crate::sets::{CONTRADICTION, truth_function};

/// Nobody reads more cases, or follows a step that cites more lines.
const MOST_CASES: usize = 32;
const MOST_PREMISES: usize = 12;
const MOST_FORMULAS: usize = 60;

struct Prover<'a, 'o, 'b> {
    problem: &'a Problem,
    oracle: &'a mut Oracle<'o, 'b>,
    /// The formulas that are no numbers, each before its operands.
    formulas: Vec<FormulaId>,
    lines: Lines,
    /// The lines that hold on the present branch.
    known: Vec<(usize, Sentence)>,
    cases_left: usize,
}

/// What is brought in next.
enum Addition {
    Fact(Sentence),
    Cases(Vec<Sentence>),
}

/// `None` if the cases are too many.
pub fn prove(problem: &Problem, assumptions: &[usize], goal: &Sentence, oracle: &mut Oracle) -> Option<Vec<Line>> {
    let sentences = assumptions.iter().map(|&index| &problem.assumptions[index].sentence).chain([goal]);
    let mut formulas = problem.formulas.subformulas(sentences.flat_map(Sentence::formulas));
    formulas.retain(|&formula| problem.formulas.as_root(formula).is_none());
    formulas.reverse();
    (formulas.len() <= MOST_FORMULAS).then_some(())?;
    let mut prover =
        Prover { problem, oracle, formulas, lines: Lines::default(), known: Vec::new(), cases_left: MOST_CASES };
    for &index in assumptions {
        prover.add(problem.assumptions[index].sentence.clone(), Ground::Assumption(index));
    }
    let denial = (*goal != CONTRADICTION).then(|| prover.add(negated(problem, goal), Ground::Denial));
    let (mut last, mut lines) = (prover.refute()?, prover.lines);
    if let Some(denial) = denial.filter(|&denial| lines.rests_on(last, denial)) {
        last = lines.push(plainly(problem, goal), Ground::Discharge(None, vec![(denial, last)]), Vec::new());
    }
    Some(lines.leading_to(last))
}

fn negated(problem: &Problem, sentence: &Sentence) -> Sentence {
    match (as_membership(problem, sentence), sentence) {
        (Some((formula, set)), _) => membership(formula, &set.complement()),
        (_, Boolean::Leaf(Claim::Compare(comparison))) if comparison.links.len() == 1 => {
            let (relation, right) = comparison.links[0];
            let opposite = Comparison::new(comparison.first, relation.negated(), right);
            Boolean::Leaf(Claim::Compare(opposite))
        }
        _ => Boolean::Not(Box::new(sentence.clone())),
    }
}

impl Prover<'_, '_, '_> {
    fn add(&mut self, sentence: Sentence, ground: Ground) -> usize {
        let line = self.lines.push(sentence.clone(), ground, Vec::new());
        self.known.push((line, sentence));
        line
    }

    /// Writes the rest of a branch, and returns the line of its contradiction.
    fn refute(&mut self) -> Option<usize> {
        loop {
            let given: Vec<_> = self.known.iter().map(|(_, sentence)| sentence).collect();
            let Err(model) = self.oracle.entails(self.problem, None, &given, &CONTRADICTION)? else {
                let all = (0..given.len()).collect();
                let needed = self.oracle.needed(self.problem, None, all, |index| given[index], &CONTRADICTION);
                let premises: Vec<_> = needed.into_iter().map(|index| self.known[index].0).collect();
                return (premises.len() <= MOST_PREMISES)
                    .then(|| self.lines.push(CONTRADICTION, Ground::Inference(None), premises));
            };
            let additions =
                self.formulas.iter().filter_map(|&formula| Some((formula, self.addition(formula, &model)?)));
            let cost =
                |(_, addition): &(_, Addition)| if let Addition::Cases(cases) = addition { cases.len() } else { 0 };
            match additions.min_by_key(cost)? {
                (formula, Addition::Fact(fact)) => _ = self.add(fact, Ground::Inference(Some(formula))),
                (formula, Addition::Cases(cases)) => return self.split(formula, cases),
            }
        }
    }

    fn split(&mut self, formula: FormulaId, cases: Vec<Sentence>) -> Option<usize> {
        let (depth, mut refuted) = (self.known.len(), Vec::new());
        for case in cases {
            self.cases_left = self.cases_left.checked_sub(1)?;
            let case = self.add(case, Ground::Case(Some(formula)));
            let conclusion = self.refute()?;
            self.known.truncate(depth);
            if !self.lines.rests_on(conclusion, case) {
                return Some(conclusion);
            }
            refuted.push((case, conclusion));
        }
        Some(self.lines.push(CONTRADICTION, Ground::Discharge(Some(formula), refuted), Vec::new()))
    }

    /// What a formula's meaning has against a model, if anything.
    fn addition(&self, formula: FormulaId, model: &Counterexample) -> Option<Addition> {
        let (problem, own) = (self.problem, model.get(&formula)?);
        let Some(function) = truth_function(problem, formula, 1) else {
            let values = Some(problem.semantics.logic.truth_values()).filter(|values| values.pieces().len() > 1)?;
            let cases = values.pieces().iter().map(|value| membership(formula, &value.clone().into()));
            return own.as_rational().is_none_or(|own| !values.contains(own)).then(|| Addition::Cases(cases.collect()));
        };
        let formulas = [&[formula], problem.formulas[formula].operands()].concat();
        // An operand that no line mentions yet has no value, so nothing is known to hold of it.
        let value = |formula| model.get(formula).cloned().or(problem.formulas.as_root(*formula)).map(Real::from);
        let values: Vec<_> = formulas.iter().map(value).collect();
        let holds = |condition: &Condition| condition.interpret(&mut Reals, &Vec::from_iter(&values)) == Some(true);
        let equals = |term: Term| compared(Term::Parameter(0), Relation::Equal, term);
        let is_new = |sentence: &Sentence| self.known.iter().all(|(_, known)| known != sentence);
        if holds(&equals(function.clone())) {
            return None;
        }
        let broken = facts(problem, formula, &function).into_iter().filter(|fact| !holds(fact));
        if let Some(fact) = broken.map(|fact| stating(formulas.clone(), fact)).find(is_new) {
            return Some(Addition::Fact(fact));
        }
        let case = |(mut conditions, term): (Vec<_>, Term)| {
            conditions.push(equals(term));
            stating(formulas.clone(), Boolean::all(conditions))
        };
        let cases: Vec<_> = cases_of(problem, formula, function).into_iter().map(case).collect();
        cases
            .iter()
            .all(is_new)
            .then(|| <[_; 1]>::try_from(cases).map_or_else(Addition::Cases, |[only]| Addition::Fact(only)))
    }
}

/// Whether a formula's connective is this operator of product logic.
fn is_product(problem: &Problem, formula: FormulaId, operator: Operator) -> bool {
    let Formula::Apply(connective @ Connective::Operator(own, suffix), _) = &problem.formulas[formula] else {
        return false;
    };
    let family = suffix.unwrap_or(problem.semantics.logic.family);
    *own == operator && family == Family::Product && problem.semantics.definition(connective).is_none()
}

/// What holds of a formula, as parameter 0, in every case of its truth function.
fn facts(problem: &Problem, formula: FormulaId, function: &Term) -> Vec<Condition> {
    let against = |relation, parts: &[Term]| {
        parts.iter().map(|part| compared(Term::Parameter(0), relation, part.clone())).collect()
    };
    // Residuation, which is modus ponens.
    let detaches = |premise, conclusion| {
        let both = Term::Product(Box::new([Term::Parameter(premise), Term::Parameter(0)]));
        compared(both, Relation::AtMost, Term::Parameter(conclusion))
    };
    match function {
        Term::Min(parts) => against(Relation::AtMost, parts),
        Term::Max(parts) => against(Relation::AtLeast, parts),
        _ if is_product(problem, formula, Operator::Implies) => vec![detaches(1, 2)],
        _ if is_product(problem, formula, Operator::Equivalent) => vec![detaches(1, 2), detaches(2, 1)],
        _ => Vec::new(),
    }
}

fn cases_of(problem: &Problem, formula: FormulaId, function: Term) -> Vec<Piece> {
    if !is_product(problem, formula, Operator::Equivalent) {
        return pieces(&function).unwrap_or_else(|| vec![(Vec::new(), function)]);
    }
    // Taking its minimum and its maximum apart one by one would give cases that contradict themselves.
    let ratio = |a, b| Term::Quotient(Box::new([Term::Parameter(a), Term::Parameter(b)]));
    let cases = [
        (Relation::Less, ratio(1, 2)),
        (Relation::Equal, Term::Number(Rational::ONE)),
        (Relation::Greater, ratio(2, 1)),
    ];
    cases.map(|(relation, value)| (vec![compared(Term::Parameter(1), relation, Term::Parameter(2))], value)).into()
}
