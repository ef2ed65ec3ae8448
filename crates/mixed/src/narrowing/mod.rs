//! Interval propagation. It settles most queries on a base of rules, however large, with no linear program.
//!
//! Each inequality cuts from the variables' box what its Bernstein coefficients rule out, and each cut is a lemma. A
//! disjunction leaves the hull of what its parts leave.

mod constraints;
mod results;

use std::collections::{BTreeMap, VecDeque};

use halftruth_logic::{Interval, Rational};
use halftruth_proof::mixed::{Degrees, Lemma, Polynomial, System};
use halftruth_solver::{Budget, Stopped};

use self::constraints::{Constraint, Tree, constraints};
use crate::tuning::narrowing::{LONGEST_BOUND_BITS, MANY_CONSTRAINTS, MOST_IMPROVEMENTS, ROUNDED_PLACES};

/// A least and a greatest value for some variables.
type Sides = BTreeMap<usize, [Rational; 2]>;

/// Where a bound that has grown too long is rounded to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    /// No solution is lost.
    Outwards,
    /// Nothing is proved then, but a corner of the box is more likely to be a solution.
    Inwards,
}

/// A visit to a constraint that has narrowed the box.
struct Event {
    constraint: usize,
    lemmas: Vec<Lemma>,
    /// The events that gave the bounds which it started from.
    causes: Vec<usize>,
}

pub struct Narrowing<'a> {
    system: &'a System,
    constraints: Vec<Constraint>,
    /// For each variable.
    sides: Vec<[Rational; 2]>,
    events: Vec<Event>,
    /// Whether the last event has left nothing.
    is_refuted: bool,
    /// Whether a bound has grown too long to be kept exact.
    pub has_rounded: bool,
}

impl<'a> Narrowing<'a> {
    pub fn new(system: &'a System, rounding: Rounding, budget: &mut Budget) -> Result<Self, Stopped> {
        Self::with_limit(system, rounding, MOST_IMPROVEMENTS, budget)
    }

    /// Each bound is improved at most this often.
    pub fn with_limit(
        system: &'a System,
        rounding: Rounding,
        most_improvements: usize,
        budget: &mut Budget,
    ) -> Result<Self, Stopped> {
        budget.spend(100 * system.gates.len())?;
        let (constraints, count) = (constraints(system), system.variables.len());
        let mut watchers = vec![Vec::new(); count];
        for (index, constraint) in constraints.iter().enumerate() {
            constraint.variables.iter().for_each(|&variable| watchers[variable].push(index));
        }
        let (mut sides, mut events) = (vec![[Rational::ZERO, Rational::ONE]; count], Vec::new());
        // For each bound, the events that have improved it.
        let mut histories = vec![[Vec::new(), Vec::new()]; count];
        // The goal comes last, so that the theory's bounds have settled before it pushes back on them.
        let is_goal = |index: &usize| constraints[*index].demand == Some(system.demands.len() - 1);
        let mut queue: VecDeque<_> = (0..constraints.len()).filter(|index| !is_goal(index)).collect();
        let mut goal: Vec<_> = (0..constraints.len()).filter(is_goal).collect();
        let mut is_waiting = vec![true; constraints.len()];
        let longest_bits = LONGEST_BOUND_BITS[usize::from(constraints.len() > MANY_CONSTRAINTS)];
        let mut visit = Visit { lemmas: Vec::new(), longest_bits, rounding, has_rounded: false, budget };
        let mut is_refuted = false;
        while !is_refuted && let Some(index) = queue.pop_front().or_else(|| goal.pop()) {
            let Constraint { tree, variables, .. } = &constraints[index];
            is_waiting[index] = false;
            let causes = variables
                .iter()
                .flat_map(|&variable| &histories[variable])
                .filter_map(|history| history.last().copied())
                .collect();
            let narrowed =
                visit.narrow(tree, variables.iter().map(|&variable| (variable, sides[variable].clone())).collect())?;
            is_refuted = narrowed.is_none();
            let mut is_event = is_refuted;
            for (variable, ends) in narrowed.into_iter().flatten() {
                for (end, bound) in ends.into_iter().enumerate() {
                    if bound != sides[variable][end] && histories[variable][end].len() < most_improvements {
                        (sides[variable][end], is_event) = (bound, true);
                        histories[variable][end].push(events.len());
                        queue.extend(
                            watchers[variable]
                                .iter()
                                .filter(|&&other| !std::mem::replace(&mut is_waiting[other], true)),
                        );
                    }
                }
            }
            let lemmas = std::mem::take(&mut visit.lemmas);
            events.extend(is_event.then_some(Event { constraint: index, lemmas, causes }));
        }
        Ok(Self { system, constraints, sides, events, is_refuted, has_rounded: visit.has_rounded })
    }
}

struct Visit<'a, 'b> {
    lemmas: Vec<Lemma>,
    longest_bits: usize,
    rounding: Rounding,
    has_rounded: bool,
    budget: &'a mut Budget<'b>,
}

impl Visit<'_, '_> {
    /// What a tree leaves of a box, if anything.
    fn narrow(&mut self, tree: &Tree, mut sides: Sides) -> Result<Option<Sides>, Stopped> {
        match tree {
            Tree::Inequality(polynomial, is_strict, degrees) => self.cut(polynomial, *is_strict, degrees, sides),
            Tree::All(parts) => {
                for part in parts {
                    let Some(narrowed) = self.narrow(part, sides)? else { return Ok(None) };
                    sides = narrowed;
                }
                Ok(Some(sides))
            }
            Tree::Any(parts) => {
                let mut hull: Option<Sides> = None;
                for part in parts {
                    let Some(narrowed) = self.narrow(part, sides.clone())? else { continue };
                    let hull = hull.get_or_insert_with(|| narrowed.clone());
                    for ([low, high], [other_low, other_high]) in hull.values_mut().zip(narrowed.into_values()) {
                        (*low, *high) = (other_low.min(low.clone()), other_high.max(high.clone()));
                    }
                }
                Ok(hull)
            }
        }
    }

    fn cut(
        &mut self,
        polynomial: &Polynomial,
        is_strict: bool,
        degrees: &Degrees,
        sides: Sides,
    ) -> Result<Option<Sides>, Stopped> {
        let length = 1 + degrees.0.keys().flat_map(|variable| &sides[variable]).map(Rational::bits).sum::<usize>() / 32;
        self.budget.spend(40 + 10 * length * degrees.count() * degrees.0.len())?;
        let coefficients = degrees.coefficients(polynomial, |variable| sides[&variable].each_ref());
        let whole = || {
            let interval = |[low, high]: [Rational; 2]| Interval::closed(low, high);
            degrees.0.keys().map(|variable| (*variable, interval(sides[variable].clone()))).collect::<BTreeMap<_, _>>()
        };
        if coefficients.iter().all(|value| value.is_negative() || (is_strict && value.is_zero())) {
            self.lemmas.push(Lemma::Box { polynomial: polynomial.negated(), is_strict: !is_strict, sides: whole() });
            return Ok(None);
        }
        let mut narrowed = sides.clone();
        for (variable, _, stride) in degrees.axes().filter(|(_, degree, _)| *degree == 1) {
            let starts = || (0..coefficients.len()).filter(|index| (index / stride).is_multiple_of(2));
            let lines = || starts().map(|start| [&coefficients[start], &coefficients[start + stride]]);
            let Some(end) = (0..2).find(|&end| lines().all(|line| line[end].is_negative())) else { continue };
            // Along each line the polynomial is affine, and the first of them to reach 0 gives the bound.
            let share = lines()
                .filter(|line| !line[1 - end].is_negative())
                .map(|line| line[end] / (line[end] - line[1 - end]))
                .min();
            let (from, to) = (&sides[&variable][end], &sides[&variable][1 - end]);
            let bound = self
                .shortened(from + (to - from) * share.unwrap_or_default(), end == 0)
                .clamp(from.min(to).clone(), from.max(to).clone());
            if bound != *from {
                let mut excluded = whole();
                excluded.insert(
                    variable,
                    match end {
                        0 => Interval { high_closed: false, ..Interval::closed(from.clone(), bound.clone()) },
                        _ => Interval { low_closed: false, ..Interval::closed(bound.clone(), from.clone()) },
                    },
                );
                self.lemmas.push(Lemma::Box { polynomial: polynomial.negated(), is_strict: true, sides: excluded });
                narrowed.entry(variable).or_default()[end] = bound;
            }
        }
        Ok(Some(narrowed))
    }

    fn shortened(&mut self, bound: Rational, is_lower: bool) -> Rational {
        if bound.bits() <= self.longest_bits {
            return bound;
        }
        self.has_rounded = true;
        let scale = Rational::power_of_ten(ROUNDED_PLACES);
        let whole = if is_lower == (self.rounding == Rounding::Outwards) { Rational::floor } else { Rational::ceil };
        whole(&(bound * &scale)) / scale
    }
}
