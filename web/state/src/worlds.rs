//! Distributions as the page shows them and lets the user change them.
//!
//! The probabilities of the atoms do not fix those of other formulas, so every value here comes from the worlds.

use halftruth_logic::{
    Connective, Distribution, Formula, Logic, Matrix, Operator, Probabilities, Problem, Question, Rational,
};
use halftruth_report::World;
use halftruth_syntax::{Form, Printer, Style};

use crate::connectives::Description;
use crate::notation::Reading;
use crate::text::abbreviate;

/// With up to this many atoms, every world has a slider.
pub const MOST_EDITABLE_ATOMS: usize = 4;
/// With more atoms than this, a world is named by its true atoms alone.
const MOST_SPELT_OUT: usize = 6;

pub fn is_probability(problem: &Problem) -> bool {
    problem.semantics.logic == Logic::PROBABILITY
}

/// Whether a problem about degrees from 0 to 1 has only what probability logic has too.
pub fn has_probable_reading(problem: &Problem) -> bool {
    let formulas = &problem.formulas;
    let is_event = |formula: &Formula| match formula {
        Formula::Apply(Connective::Operator(operator, None), operands) => {
            !matches!(operator, Operator::Delta | Operator::Nabla) && !operands.iter().any(|&o| formulas.is_constant(o))
        }
        other => other.operands().is_empty(),
    };
    let matrix = problem.semantics.matrix();
    [Logic::LUKASIEWICZ, Logic::GODEL, Logic::PRODUCT].map(Matrix::from).contains(&matrix)
        && problem.semantics.definitions.is_empty()
        && !problem.queries.iter().any(|query| matches!(query.question, Question::Step(_) | Question::Table(_)))
        && formulas.iter().all(|(_, formula)| is_event(formula))
}

/// The worlds of an answer, by the indices of the problem's atoms.
pub fn distribution(problem: &Problem, worlds: &[World]) -> Distribution {
    let index = |name: &String| match problem.formulas[problem.formulas.find_atom(name)?] {
        Formula::Atom(atom) => Some(atom.index() as u32),
        _ => None,
    };
    worlds
        .iter()
        .map(|world| (world.true_atoms.iter().filter_map(index).collect(), world.probability.clone()))
        .collect()
}

pub fn probabilities(problem: &Problem, worlds: &[World]) -> Option<Probabilities> {
    Probabilities::new(problem, &distribution(problem, worlds))
}

/// A world as a conjunction, such as `p & !q`.
pub fn name(problem: &Problem, true_atoms: &[u32], style: Style) -> Reading {
    let is_spelt_out = problem.formulas.atom_count() <= MOST_SPELT_OUT;
    let write = |not: &str, and: &str| {
        let mut parts = Vec::new();
        for (atom, name) in (0..).zip(problem.formulas.atom_names()) {
            let is_true = true_atoms.contains(&atom);
            parts.extend((is_true || is_spelt_out).then(|| [if is_true { "" } else { not }, name].concat()));
        }
        match (is_spelt_out, parts.is_empty()) {
            (true, true) => "the only world".into(),
            (true, false) => parts.join(and),
            (false, true) => "no atom is true".into(),
            (false, false) => abbreviate(&format!("only {}", parts.join(", ")), 300),
        }
    };
    let not = style.symbol(Form::Operator(Operator::Negation));
    Reading { shown: write(not, if not == "!" { " & " } else { " ∧ " }), spoken: write("not ", " and ") }
}

/// A distribution in a line, such as `P(p & q) = 1/4, P(!p & !q) = 3/4`.
pub fn in_words(problem: &Problem, worlds: &[World]) -> String {
    let world = |(atoms, probability): (Vec<u32>, Rational)| {
        format!("P({}) = {probability}", name(problem, &atoms, Style::FRACTIONS).shown)
    };
    distribution(problem, worlds).into_iter().map(world).collect::<Vec<_>>().join(", ")
}

/// What a `check` of the bounds of a conditional probability must allow for, since it is false where that has no value.
pub fn or_no_value(problem: &Problem, query: usize) -> Option<String> {
    let &(Question::Bounds(formula) | Question::Range(formula)) = problem.queries.get(query)?.question.plain() else {
        return None;
    };
    Some(format!(" or {} = 0", Printer::new(problem).formula(problem.formulas.condition(formula)?)))
}

/// The connectives of probability logic. In place of a truth function, each has what its operands' probabilities say.
pub fn connectives() -> Vec<Description> {
    let operator = |operator| Connective::Operator(operator, None);
    #[rustfmt::skip]
    let rows = [
        (operator(Operator::Negation), ["negation", "¬", "!", "not", "1 − P(a)"]),
        (operator(Operator::WeakAnd), ["conjunction", "∧", "&", "and", "from P(a) + P(b) − 1 to the smaller of the two"]),
        (operator(Operator::WeakOr), ["disjunction", "∨", "|", "or", "P(a) + P(b) − P(a ∧ b)"]),
        (operator(Operator::Implies), ["implication", "→", "->", "implies", "P(¬a ∨ b), which is not P(b given a)"]),
        (operator(Operator::Equivalent), ["equivalence", "↔", "<->", "equivalent", "P(a ∧ b) + P(¬a ∧ ¬b)"]),
        (Connective::Given, ["conditional probability", "given", "given", "conditional", "P(a ∧ b) / P(b)"]),
    ];
    let describe = |(connective, [name, symbol, ascii, caption, meaning]): (Connective, [&'static str; 5])| {
        let (arity, space) = if symbol == "¬" { (1, "") } else { (2, " ") };
        let [name, ascii, truth_function, snippet] =
            [name, ascii, meaning, &[space, symbol, space].concat()].map(String::from);
        Description { connective, arity, name, symbol: symbol.into(), ascii, caption, snippet, truth_function }
    };
    rows.into_iter().map(describe).collect()
}

/// A probability for each of all the worlds of a few atoms, in the order of a truth table that starts with all true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shares(pub Vec<Rational>);

impl Shares {
    /// The distribution's, or without one all on the last world.
    pub fn of(atom_count: usize, distribution: &[(Vec<u32>, Rational)]) -> Self {
        let mut shares = Self(vec![Rational::ZERO; 1 << atom_count]);
        let last = shares.0.len() - 1;
        shares.0[last] = Rational::ONE;
        for (atoms, probability) in distribution {
            let row = atoms.iter().fold(last, |row, &atom| row & !(1 << (atom_count - 1 - atom as usize)));
            shares.0[row] += probability;
            shares.0[last] -= probability;
        }
        shares
    }

    /// The true atoms of the world in a row.
    pub fn world(&self, row: usize) -> Vec<u32> {
        let count = self.0.len().ilog2();
        (0..count).filter(|atom| row >> (count - 1 - atom) & 1 == 0).collect()
    }

    pub fn distribution(&self) -> Distribution {
        let possible = self.0.iter().enumerate().filter(|(_, share)| !share.is_zero());
        possible.map(|(row, share)| (self.world(row), share.clone())).collect()
    }

    /// With one world's probability changed. The last world makes up the difference, and when it has nothing left, so
    /// do the others from the last up. So the sum stays 1, and setting the worlds from the first down disturbs none.
    pub fn moved(&self, row: usize, share: Rational) -> Self {
        let mut shares = self.0.clone();
        let mut excess = &share - &shares[row];
        shares[row] = share;
        for other in (0..shares.len()).rev().filter(|&other| other != row) {
            let taken = excess.clone().min(shares[other].clone());
            shares[other] -= &taken;
            excess -= taken;
        }
        Self(shares)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_moved_share_keeps_the_sum_and_the_earlier_worlds() {
        let tenths = |tenths: [i64; 4]| Shares(tenths.map(|tenth| Rational::new(tenth, 10)).to_vec());
        let shares = Shares::of(2, &[(vec![0, 1], Rational::new(3, 10)), (vec![1], Rational::new(7, 10))]);
        assert_eq!(shares, tenths([3, 0, 7, 0]));
        assert_eq!(Shares::of(2, &shares.distribution()), shares);
        assert_eq!(shares.moved(1, Rational::new(1, 2)), tenths([3, 5, 2, 0]));
        assert_eq!(shares.moved(0, Rational::ZERO), tenths([0, 0, 7, 3]));
        assert_eq!(shares.moved(3, Rational::new(9, 10)), tenths([1, 0, 0, 9]));
    }
}
