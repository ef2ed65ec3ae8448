//! The convex piece around a model, the values that mixtures within it attain, and what lies outside an answer.

use halftruth_logic::{
    Boolean, Claim, FormulaId, InformationSet, IntervalSet, Polygon, Probabilities, Problem, Rational, Sentence, Term,
    Terms,
};

use super::facts::{Facts, Literal, expectation};
use super::format::Span;
use super::reading::{NotLinear, read};
use crate::{Image, Rejection, ensure};

/// Inequalities that hold in a model. Wherever they all do, the theory holds and some formulas have values.
pub struct Piece(pub Vec<Literal>);

impl Piece {
    /// The piece around a model, in which these formulas have values.
    pub fn around(
        problem: &Problem,
        facts: &mut Facts,
        model: &Probabilities,
        formulas: &[FormulaId],
    ) -> Result<Self, NotLinear> {
        let have_values: Vec<_> =
            formulas.iter().map(|&formula| Sentence::member(formula, IntervalSet::unit())).collect();
        let mut literals = Vec::new();
        for sentence in problem.assumptions.iter().map(|assumption| &assumption.sentence).chain(&have_values) {
            literals.extend(read(problem, sentence, facts, Some(model))?.reasons);
        }
        literals.sort_unstable();
        literals.dedup();
        Ok(Self(literals))
    }

    /// Whether a distribution lies in the piece itself. `None` if it is not even in its closure.
    pub fn contains(&self, facts: &Facts, point: &Probabilities) -> Option<bool> {
        self.0.iter().try_fold(true, |is_inside, &literal| {
            let inequality = facts.inequality(literal);
            let slack = expectation(&inequality.form, point);
            (!slack.is_negative()).then(|| is_inside && inequality.allows(&slack))
        })
    }

    /// The values of the formulas at a point of the closure, and whether it is a model.
    pub fn image_of<const N: usize>(
        &self,
        problem: &Problem,
        facts: &Facts,
        point: &Probabilities,
        formulas: [FormulaId; N],
    ) -> Option<([Rational; N], bool)> {
        let values = formulas.iter().map(|&formula| point.value(problem, formula)).collect::<Option<Vec<_>>>()?;
        Some((values.try_into().ok()?, self.contains(facts, point)?))
    }
}

impl Span {
    /// The values of the formulas at its points. Along a mixture of two, a value passes all that lies between theirs.
    pub fn image<const N: usize>(&self, problem: &Problem, formulas: [FormulaId; N]) -> Result<Image<N>, Rejection> {
        let is_plain = formulas.iter().all(|&formula| problem.formulas.condition(formula).is_none());
        ensure(N == 1 || is_plain, "a region of a conditional probability need not be made of polygons")?;
        let model = Probabilities::of_model(problem, &self.model).ok_or("a span does not start from a model")?;
        let mut facts = Facts::default();
        let piece = Piece::around(problem, &mut facts, &model, &formulas)?;
        let mut points = vec![piece.image_of(problem, &facts, &model, formulas).ok_or("a condition is never met")?];
        for point in &self.points {
            let point = Probabilities::new(problem, point).ok_or("a point of a span is no distribution")?;
            let image = piece.image_of(problem, &facts, &point, formulas);
            points.push(image.ok_or("a point of a span lies outside its piece")?);
        }
        Ok(Image { points })
    }
}

/// That a formula has a value, and one outside the set.
pub fn outside_values(formula: FormulaId, set: &IntervalSet) -> Sentence {
    Sentence::member(formula, set.complement())
}

/// That the values of two formulas lie in none of the polygons.
pub fn outside_pairs(formulas: [FormulaId; 2], polygons: &[Polygon]) -> Sentence {
    let point = [&Term::Parameter(0), &Term::Parameter(1)];
    let inside = polygons.iter().map(|polygon| polygon.interpret(&mut Terms, point)).collect();
    let condition = Boolean::Not(Box::new(Boolean::Or(inside)));
    let set = InformationSet::Builder { names: vec!["x".into(), "y".into()], condition };
    Boolean::Leaf(Claim::Member(formulas.to_vec(), set))
}
