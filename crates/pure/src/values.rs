//! `bounds` and `range`: find a value outside the known set, take all the values of that model's piece, exclude them,
//! and repeat. For `bounds` the known set is a hull, which makes this branch and bound at both ends at once.

use std::rc::Rc;

use halftruth_logic::Interval;
use halftruth_proof::pure::{
    Direction, Edge, End, Evidence, Log, Number, Span, Step, Stretch, Valuation, Value, Values, compare, compare_reach,
    to_root,
};
use halftruth_solver::{Budget, Stopped};

use crate::polytope::extreme;
use crate::search::Search;
use crate::tuning::LONGEST_FRACTION_BITS;

/// The furthest end that has been found on one side.
pub struct Furthest {
    pub edge: Edge,
    /// A model that attains it, if it is closed.
    pub model: Option<Vec<Number>>,
    span: Rc<Span>,
}

pub struct Cover {
    search: Search,
    value: Rc<Value>,
    is_hull: bool,
    pub values: Values,
    pub ends: [Option<Furthest>; 2],
    /// For a range, all the spans.
    spans: Vec<Rc<Span>>,
}

impl Cover {
    pub fn new(search: Search, value: Rc<Value>, is_hull: bool) -> Self {
        Self { search, value, is_hull, values: Values::new(is_hull), ends: [None, None], spans: Vec::new() }
    }

    /// Finds all values, starting from a model. `report` is told of attained values that fractions can state.
    pub fn complete(
        &mut self,
        first: &[Number],
        budget: &mut Budget,
        mut report: impl FnMut(Interval, &Budget),
    ) -> Result<(), Stopped> {
        let first = Valuation::new(&self.search.translation.circuit, first.to_vec());
        let mut stretches = vec![self.take(&first, &[], budget)?];
        for corner in self.search.corners(budget)? {
            stretches.push(self.take(&corner, &[], budget)?);
        }
        loop {
            for stretch in std::mem::take(&mut stretches) {
                let attained = self.in_fractions(&stretch);
                self.exclude(&stretch, budget)?;
                attained.into_iter().for_each(|interval| report(interval, budget));
            }
            let Some(atoms) = self.search.next_model(u64::MAX, budget)? else { return Ok(()) };
            let circuit = &self.search.translation.circuit;
            let model = Valuation::new(circuit, atoms);
            let number = model.number(circuit, &self.value);
            let is_known = self.values.contains(&Stretch::point(number.clone()), &circuit.effort);
            let is_low =
                self.ends[0].as_ref().is_some_and(|low| compare(&number, &low.edge.0, &circuit.effort).is_le());
            self.search.settle(budget)?;
            if is_known {
                return Err(Stopped::ModelRejected);
            }
            let outwards = [if is_low { Direction::Down } else { Direction::Up }];
            stretches.push(self.take(&model, if self.is_hull { &outwards } else { &Direction::BOTH }, budget)?);
        }
    }

    /// Records a model's value and those that its piece has in some directions, and returns them.
    fn take(&mut self, model: &Valuation, directions: &[Direction], budget: &mut Budget) -> Result<Stretch, Stopped> {
        let translation = &self.search.translation;
        let effort = &translation.circuit.effort;
        let number = model.number(&translation.circuit, &self.value);
        let (mut stretch, mut span) =
            (Stretch::point(number), Span { model: model.atoms.clone(), down: None, up: None });
        let mut models = [Some(model.atoms.clone()), Some(model.atoms.clone())];
        for &direction in directions.iter().filter(|_| !self.value.log.terms.is_empty()) {
            let Stretch::Positive { low, high } = &mut stretch else { break };
            let found = extreme(translation, (model, &self.value), direction, self.is_hull, budget)?;
            models[direction as usize] = found.model;
            match direction {
                Direction::Down => (*low, span.down) = (found.end, Some(found.reach)),
                Direction::Up => (*high, span.up) = (found.end.ok_or(Stopped::ModelRejected)?, Some(found.reach)),
            }
        }
        let (span, edges) = (Rc::new(span), stretch.edges());
        let is_further = [0, 1].map(|side| {
            self.ends[side].as_ref().is_none_or(|end| compare_reach(side, &edges[side], &end.edge, effort).is_gt())
        });
        self.search.settle(budget)?;
        for (side, (edge, model)) in edges.into_iter().zip(models).enumerate().filter(|(side, _)| is_further[*side]) {
            self.ends[side] = Some(Furthest { edge, model, span: span.clone() });
        }
        self.spans.extend((!self.is_hull).then_some(span));
        Ok(stretch)
    }

    /// Attained values of a stretch. Of a hull's stretch, only a single value is sure to be attained.
    fn in_fractions(&self, stretch: &Stretch) -> Option<Interval> {
        let ([low, high], effort) = (stretch.edges(), &self.search.translation.circuit.effort);
        let bits_of = |log: &Log| -> f64 {
            log.factors().iter().map(|(base, exponent)| base.bits() as f64 * exponent.to_f64().abs()).sum()
        };
        let fraction = |(number, _): &Edge| {
            let is_short = number.as_ref().is_none_or(|log| bits_of(log) < LONGEST_FRACTION_BITS as f64);
            is_short.then(|| to_root(number, effort))??.as_rational().cloned()
        };
        (!self.is_hull || low == high).then_some(())?;
        Some(Interval { low: fraction(&low)?, low_closed: low.1, high: fraction(&high)?, high_closed: high.1 })
    }

    /// Adds a stretch to the known set, and keeps the search out of the whole piece of the set that it is part of.
    fn exclude(&mut self, stretch: &Stretch, budget: &mut Budget) -> Result<(), Stopped> {
        let [low, high] = self.values.add(stretch, &self.search.translation.circuit.effort).clone();
        let has_zero = low == (None, true);
        let end = |(number, is_closed): Edge| number.map(|log| End { log, is_closed });
        let positive = end(high).map(|high| Stretch::Positive { low: end(low), high });
        for part in positive.into_iter().chain(has_zero.then_some(Stretch::Zero)) {
            let cases = self.search.translation.circuit.cases_outside(&self.value, &part);
            self.search.assert(&cases, Step::Outside(Box::new(part)), budget)?;
        }
        Ok(())
    }

    /// For a complete cover, if the search is certified.
    pub fn evidence(&self) -> Option<Evidence> {
        let outside = self.search.refutation()?;
        let mut spans = Vec::from_iter(&self.spans);
        spans.extend(self.ends.iter().flatten().map(|end| &end.span).filter(|_| self.is_hull));
        spans.dedup();
        Some(Evidence::Values { spans: spans.into_iter().map(|span| Span::clone(span)).collect(), outside })
    }
}
