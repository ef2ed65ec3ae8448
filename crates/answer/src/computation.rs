//! How a formula's value is computed, where the assumptions give each of its atoms a value.

use std::collections::BTreeSet;

use halftruth_logic::{
    Boolean, Claim, Formula, FormulaId, Fragment, InformationSet, Problem, Rational, RealEvaluation, Relation,
    Sentence, Term, Terms,
};
use halftruth_report::Model;

/// The value of one subformula.
#[derive(Clone, Debug, PartialEq)]
pub struct ComputedValue {
    /// An atom or a compound formula.
    pub formula: FormulaId,
    /// Its connective's definition at the values of its operands, such as `min(1, 1 - 0.7 + 0.4)`. `None` for an atom.
    pub arithmetic: Option<Term>,
    /// What that comes to.
    pub value: Rational,
}

/// The values of a formula's atoms and then of its compound parts, ending with its own, in a model of the theory.
///
/// `None` unless the assumptions state a value for each of its atoms. Only then is this the computation in every model.
/// Also `None` where a part's value is no fraction, and for probabilities, which are not computed so.
pub fn computation(problem: &Problem, formula: FormulaId, model: &Model) -> Option<Vec<ComputedValue>> {
    if problem.fragment() == Fragment::Probability {
        return None;
    }
    let formulas = &problem.formulas;
    let mut parts = formulas.subformulas([formula]);
    parts.retain(|&part| !formulas.is_constant(part));
    parts.sort_by_key(|&part| matches!(formulas[part], Formula::Apply(..)));
    let mut given = BTreeSet::new();
    problem.assumptions.iter().for_each(|assumption| add_given(problem, &assumption.sentence, &mut given));
    if parts.iter().any(|part| matches!(formulas[*part], Formula::Atom(_)) && !given.contains(part)) {
        return None;
    }
    let value_of = |name| model.get(name).cloned().unwrap_or_default().into();
    let evaluation = RealEvaluation::new(problem, &formulas.atom_names().map(value_of).collect::<Vec<_>>());
    let value = |formula| evaluation.value(formula)?.as_rational().cloned();
    let computed = |formula: FormulaId| {
        let arithmetic = match &formulas[formula] {
            Formula::Apply(connective, operands) => {
                let numbers: Vec<_> = operands.iter().map(|&id| value(id).map(Term::Number)).collect::<Option<_>>()?;
                Some(problem.semantics.apply(&mut Terms, connective, &numbers.iter().collect::<Vec<_>>()))
            }
            _ => None,
        };
        Some(ComputedValue { formula, arithmetic, value: value(formula)? })
    };
    parts.into_iter().map(computed).collect()
}

/// Adds the formulas to which a sentence gives exactly one value.
fn add_given(problem: &Problem, sentence: &Sentence, given: &mut BTreeSet<FormulaId>) {
    match sentence {
        Boolean::And(parts) => parts.iter().for_each(|part| add_given(problem, part, given)),
        Boolean::Leaf(Claim::Holds(formula)) => _ = given.insert(*formula),
        Boolean::Leaf(Claim::Compare(chain))
            if chain.links.iter().all(|(relation, _)| *relation == Relation::Equal)
                && chain
                    .operands()
                    .any(|operand| problem.formulas.is_constant(*operand) || given.contains(operand)) =>
        {
            given.extend(chain.operands());
        }
        Boolean::Leaf(Claim::Member(components, InformationSet::Product(sides))) => {
            let fixed =
                components.iter().zip(sides).filter(|(_, side)| side.hull().is_some_and(|hull| hull.is_point()));
            given.extend(fixed.map(|(component, _)| component));
        }
        _ => {}
    }
}
