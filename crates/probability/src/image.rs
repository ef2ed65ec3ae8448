//! `bounds`, `range` and `region`: find a model outside the answer so far, and add all that its convex piece attains.

use std::rc::Rc;

use halftruth_logic::circuit::Linear;
use halftruth_logic::{FormulaId, IntervalSet, Polygon, Rational, Sentence};
use halftruth_proof::Image;
use halftruth_proof::probability::{Piece, Refutation, Span, expectation, outside_pairs, outside_values, probability};
use halftruth_solver::{Budget, Finding, Stopped};

use crate::halt::Halt;
use crate::search::{Found, find};
use crate::systems::{Point, Systems};

/// A convex piece with points of its closure, the first of which is a model.
struct Explored<const N: usize> {
    piece: Piece,
    points: Vec<Rc<Point>>,
    image: Image<N>,
}

/// What is known of the values of some formulas. It outlasts a search that is stopped.
pub struct Exploration<const N: usize> {
    formulas: [FormulaId; N],
    pieces: Vec<Explored<N>>,
}

impl<const N: usize> Explored<N> {
    fn add(&mut self, systems: &Systems, formulas: [FormulaId; N], point: Rc<Point>) -> Result<(), Stopped> {
        let image = self.piece.image_of(&systems.problem, &systems.facts, &point.probabilities, formulas);
        self.image.points.push(image.ok_or(Stopped::ModelRejected)?);
        self.points.push(point);
        Ok(())
    }

    /// A point of the closure at which the form is greatest, if it is above 0 there.
    fn beyond(&self, systems: &mut Systems, form: &Linear, budget: &mut Budget) -> Result<Option<Rc<Point>>, Halt> {
        if form.is_constant() {
            return Ok(None);
        }
        let best = systems.maximise(&self.piece.0, form, &self.points[0], budget)?;
        Ok(expectation(form, &best.probabilities).is_positive().then_some(best))
    }
}

impl<const N: usize> Exploration<N> {
    pub fn new(formulas: [FormulaId; N]) -> Self {
        Self { formulas, pieces: Vec::new() }
    }

    pub fn spans(&self) -> Vec<Span> {
        let span = |explored: &Explored<N>| {
            let mut points = explored.points.iter().map(|point| point.distribution.clone());
            Span { model: points.next().unwrap_or_default(), points: points.collect() }
        };
        self.pieces.iter().map(span).collect()
    }

    /// Adds models until there is none `outside`. `widen` takes a new piece to its limits.
    fn cover(
        &mut self,
        systems: &mut Systems,
        mut model: Rc<Point>,
        outside: impl Fn(&Self) -> Sentence,
        widen: impl Fn(&mut Explored<N>, &mut Systems, &mut Budget) -> Result<(), Halt>,
        budget: &mut Budget,
    ) -> Result<Refutation, Halt> {
        loop {
            budget.spend(500 * self.pieces.len())?;
            model = match find(systems, Some(&outside(self)), model, budget)? {
                Found::Model(model) => model,
                Found::Refuted(refutation) => return Ok(refutation),
            };
            // In a piece that has been widened, the model can only close an end or an edge.
            let is_inside = |old: &Explored<N>| old.piece.contains(&systems.facts, &model.probabilities) == Some(true);
            let old = self.pieces.iter().position(is_inside);
            if old.is_none() {
                let piece = Piece::around(&systems.problem, &mut systems.facts, &model.probabilities, &self.formulas)?;
                self.pieces.push(Explored { piece, points: Vec::new(), image: Image { points: Vec::new() } });
            }
            let place = old.unwrap_or(self.pieces.len() - 1);
            self.pieces[place].add(systems, self.formulas, model.clone())?;
            if old.is_none() {
                widen(&mut self.pieces[place], systems, budget)?;
            }
        }
    }

    fn images(&self) -> impl Iterator<Item = &Image<N>> {
        self.pieces.iter().map(|explored| &explored.image).filter(|image| !image.points.is_empty())
    }
}

impl Exploration<1> {
    pub fn attained(&self) -> IntervalSet {
        self.images().map(Image::interval).collect()
    }

    /// A model in which the formula has this value, among the points that were found.
    pub fn model_at(&self, value: &Rational) -> Option<&Rc<Point>> {
        let mut points = self.pieces.iter().flat_map(|explored| explored.points.iter().zip(&explored.image.points));
        points.find(|(_, ([own], is_model))| *is_model && own == value).map(|(point, _)| point)
    }

    /// Goes on until the attained values are all, or with `is_hull` until their hull has all.
    pub fn values(
        &mut self,
        systems: &mut Systems,
        model: Rc<Point>,
        is_hull: bool,
        budget: &mut Budget,
    ) -> Result<Refutation, Halt> {
        let ([formula], problem) = (self.formulas, systems.problem.clone());
        let condition = problem.formulas.condition(formula);
        let unit = condition.map_or(Linear::number(Rational::ONE), |condition| probability(&problem, condition));
        let outside = |known: &Self| match is_hull {
            true => outside_values(formula, &known.attained().hull().into_iter().collect()),
            false => outside_values(formula, &known.attained()),
        };
        // Dinkelbach's method: a ratio passes v exactly where its numerator less v times its denominator is above 0.
        let widen = |explored: &mut Explored<1>, systems: &mut Systems, budget: &mut Budget| {
            for (sign, limit) in [(Rational::MINUS_ONE, Rational::ZERO), (Rational::ONE, Rational::ONE)] {
                let (mut value, mut best) = (explored.image.points[0].0[0].clone(), None);
                while value != limit && (condition.is_some() || best.is_none()) {
                    let excess = probability(&problem, formula).plus(&-&value, &unit).times(&sign);
                    let Some(point) = explored.beyond(systems, &excess, budget)? else { break };
                    value = point.probabilities.value(&problem, formula).ok_or(Stopped::ModelRejected)?;
                    best = Some(point);
                }
                best.map(|point| explored.add(systems, [formula], point)).transpose()?;
                budget.report(|| Finding::Attained(explored.image.interval()));
            }
            Ok(())
        };
        self.cover(systems, model, outside, widen, budget)
    }
}

impl Exploration<2> {
    pub fn attained(&self) -> Vec<Polygon> {
        self.images().map(Image::polygon).collect()
    }

    /// Goes on until the attained pairs are all.
    pub fn pairs(&mut self, systems: &mut Systems, model: Rc<Point>, budget: &mut Budget) -> Result<Refutation, Halt> {
        let formulas = self.formulas;
        let [x, y] = formulas.map(|formula| probability(&systems.problem, formula));
        // The convex hull method: optimise along the normal of each side, until no side moves.
        let widen = |explored: &mut Explored<2>, systems: &mut Systems, budget: &mut Budget| {
            let mut final_sides = Vec::new();
            loop {
                budget.spend(200 * explored.points.len())?;
                let corners = explored.image.points.iter().map(|(pair, _)| pair.clone()).collect();
                let sides = Polygon::hull(corners, |_| true).half_planes().into_iter();
                let mut excesses =
                    sides.map(|side| side.complement().inequality([&x, &y]).with_integer_weights().0.form);
                let Some(excess) = excesses.find(|excess| !final_sides.contains(excess)) else { break };
                match explored.beyond(systems, &excess, budget)? {
                    Some(point) => explored.add(systems, formulas, point)?,
                    None => final_sides.push(excess),
                }
            }
            budget.report(|| Finding::Pairs(explored.image.polygon()));
            Ok(())
        };
        self.cover(systems, model, |known| outside_pairs(formulas, &known.attained()), widen, budget)
    }
}
