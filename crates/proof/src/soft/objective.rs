//! The cost as a formula, so that the engine and the checker of any logic can bound it.

use halftruth_logic::{
    Assumption, Boolean, Claim, Comparison, Connective, Definition, Family, FormulaId, InformationSet, Interval, Place,
    Preference, Problem, Query, Question, Rational, Relation, Sentence, Term, Terms,
};

/// No text can name an atom or a connective so.
const OWN_NAME: &str = "#cost";

/// For each preference, the values of its formula at which a tangent stands in for its square. Tangents lie under the
/// square and touch it, so they give a lower bound that is tight at those values.
pub type Tangents = Vec<Vec<Rational>>;

/// A problem whose `formula` has the least cost over `scale` as its lower end.
pub struct Objective {
    /// The assumptions, with atoms of its own and without the preferences.
    pub problem: Problem,
    /// In each model at least the cost over `scale`, and equal to that for some values of the added atoms. They
    /// also take it to 1, so that the upper end of its `bounds` needs no search.
    pub formula: FormulaId,
    /// More than any model costs.
    pub scale: Rational,
}

impl Objective {
    /// Without `tangents`, squares are products.
    pub fn new(of: &Problem, tangents: Option<&Tangents>) -> Self {
        let scale = of.preferences.iter().map(|preference| preference.weight.clone()).sum::<Rational>().ceil();
        let scale = scale + Rational::ONE;
        let mut problem = Problem { preferences: Vec::new(), queries: Vec::new(), ..of.clone() };
        let atom = problem.formulas.atom(OWN_NAME);
        let formula = if of.semantics.logic.family == Family::Probability {
            // A probability is no operand of a connective. Each penalty gets an atom that lies above all its pieces, so
            // that its maximum takes no case split.
            let (mut operands, mut summands) = (vec![atom], Vec::new());
            for (index, preference) in of.preferences.iter().enumerate() {
                let ceiling = problem.formulas.atom(&format!("{OWN_NAME}{index}"));
                let pieces = match penalty(preference, tangents_of(tangents, index), &Term::Parameter(0)) {
                    Term::Max(pieces) => pieces,
                    whole => vec![whole],
                };
                for piece in pieces {
                    let formulas = vec![preference.formula, ceiling];
                    assume(&mut problem, comparison(formulas, piece, Relation::AtMost, Term::Parameter(1)));
                }
                summands.push((&preference.weight / &scale, Term::Parameter(operands.len())));
                operands.push(ceiling);
            }
            assume(&mut problem, comparison(operands, Term::Sum(summands), Relation::AtMost, Term::Parameter(0)));
            atom
        } else {
            // In a finite logic an atom cannot take every cost, so the cost itself is part of the formula.
            let operands: Vec<_> = of.preferences.iter().map(|preference| preference.formula).chain([atom]).collect();
            let scaled = Term::Sum(vec![(scale.reciprocal(), cost_term(&of.preferences, tangents))]);
            define(&mut problem, Term::Max(vec![scaled, Term::Parameter(of.preferences.len())]), &operands)
        };
        problem.queries.push(Query { question: Question::Bounds(formula), place: Place::default() });
        Self { problem, formula, scale }
    }

    /// Whether every model costs at least this much.
    pub fn at_least(&self, cost: &Rational) -> Question {
        let above = Interval { low: cost / &self.scale, ..Interval::UNIT };
        Question::Check(Sentence::member(self.formula, above.into()))
    }
}

/// The cost, with each preference's formula as the parameter at its position.
pub(super) fn cost_term(preferences: &[Preference], tangents: Option<&Tangents>) -> Term {
    let summand = |(index, preference): (usize, &Preference)| {
        (preference.weight.clone(), penalty(preference, tangents_of(tangents, index), &Term::Parameter(index)))
    };
    Term::Sum(preferences.iter().enumerate().map(summand).collect())
}

fn tangents_of(tangents: Option<&Tangents>, preference: usize) -> Option<&[Rational]> {
    Some(tangents?.get(preference).map_or(&[], Vec::as_slice))
}

/// What a preference costs at a weight of 1.
fn penalty(preference: &Preference, tangents: Option<&[Rational]>, value: &Term) -> Term {
    match tangents {
        _ if !preference.is_squared => preference.distance(&mut Terms, value),
        None => Term::Power(Box::new(preference.distance(&mut Terms, value)), Rational::from(2)),
        Some(tangents) => {
            let each = tangents.iter().map(|at| tangent(&preference.target, at, value));
            Term::Max([Term::Number(Rational::ZERO)].into_iter().chain(each).collect())
        }
    }
}

/// The tangent at `at` to the squared distance from the target.
fn tangent(target: &Interval, at: &Rational, value: &Term) -> Term {
    let offset = at - at.clone().max(target.low.clone()).min(target.high.clone());
    let slope = &offset * Rational::from(2);
    Term::Sum(vec![(Rational::ONE, Term::Number(&offset * &offset - &slope * at)), (slope, value.clone())])
}

/// The question whose countermodels give each preference's formula its value in the list.
pub fn avoids_values(problem: &Problem, values: &[Rational]) -> Question {
    let is_at = |(preference, value): (&Preference, &Rational)| {
        Sentence::member(preference.formula, Interval::point(value.clone()).into())
    };
    Question::Check(Boolean::Not(Box::new(Boolean::And(problem.preferences.iter().zip(values).map(is_at).collect()))))
}

/// A formula with a connective of its own, whose body must stay within [0, 1].
pub fn define(problem: &mut Problem, body: Term, operands: &[FormulaId]) -> FormulaId {
    let parameters = vec![String::new(); operands.len()];
    let definition = Definition { name: OWN_NAME.into(), redefines: None, parameters, body, place: Place::default() };
    let connective = Connective::Named(problem.semantics.definitions.push(definition));
    problem.formulas.apply(connective, operands)
}

/// The sentence that compares two terms over the values of some formulas.
pub fn comparison(formulas: Vec<FormulaId>, left: Term, relation: Relation, right: Term) -> Sentence {
    let (names, condition) =
        (vec![String::new(); formulas.len()], Boolean::Leaf(Comparison::new(left, relation, right)));
    Boolean::Leaf(Claim::Member(formulas, InformationSet::Builder { names, condition }))
}

/// Adds an assumption that stands nowhere in the text.
pub fn assume(problem: &mut Problem, sentence: Sentence) {
    problem.assumptions.push(Assumption { sentence, place: Place::default() });
}
