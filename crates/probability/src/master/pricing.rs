//! Proposes the next world: one whose true events have a positive total weight. This is weighted MaxSAT.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Inequality, Linear, NodeId};
use halftruth_proof::probability::Events;
use halftruth_sat::Random;
use halftruth_solver::{Budget, Stopped};

use super::certain::{self, Searched};
use super::program::{Program, World};
use crate::tuning::{
    CLIMBS, GAIN, MOST_CLIMBS, MOST_KICKS, MOST_TABU_STEPS, TABU_STEPS_PER_ATOM, TABU_TENURE, WEIGHT_BITS,
};

pub struct Pricer<'a> {
    program: &'a Program,
    events: &'a Events,
    pub random: Random,
    atoms: Vec<usize>,
    /// For each variable, the events that read it, each with its bit in their rows.
    readers: Vec<Vec<(usize, u8)>>,
    /// For each variable, those that are defined from it.
    dependants: Vec<Vec<usize>>,
    world: World,
    /// The row of each event in that world.
    rows: Vec<u8>,
    work: usize,
}

impl<'a> Pricer<'a> {
    pub fn new(program: &'a Program, events: &'a Events) -> Self {
        let network = &program.network;
        let count = network.variables.len();
        let (mut readers, mut dependants) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (index, event) in network.events.iter().enumerate() {
            (0..).zip(&event.scope).for_each(|(bit, &variable)| readers[variable as usize].push((index, 1 << bit)));
        }
        for (defined, table) in network.definitions.iter().enumerate() {
            table.iter().flat_map(|table| &table.scope).for_each(|&part| dependants[part as usize].push(defined));
        }
        let atoms = (0..count).filter(|&variable| network.definitions[variable].is_none()).collect();
        let (world, rows) = (Vec::new(), Vec::new());
        Self { program, events, random: Random::new(0), atoms, readers, dependants, world, rows, work: 0 }
    }

    /// The best world that a few climbs reach from some of the starts, if it gains more than `least`. With `is_thorough`,
    /// many more are tried before giving up.
    pub fn climb(
        &mut self,
        weights: &[f64],
        starts: &[&World],
        least: f64,
        is_thorough: bool,
        budget: &mut Budget,
    ) -> Result<Option<World>, Stopped> {
        let mut best: Option<(World, f64)> = None;
        for attempt in 0..if is_thorough { MOST_CLIMBS } else { CLIMBS } {
            if starts.is_empty() || self.atoms.is_empty() || (attempt >= CLIMBS && best.is_some()) {
                break;
            }
            let start = starts[self.random.below(starts.len())];
            let kicks = if is_thorough { self.random.below(MOST_KICKS + 1) } else { 0 };
            let gain = self.ascend(weights, start, kicks);
            if gain > best.as_ref().map_or(least, |(_, gain)| *gain) {
                best = Some((self.world.clone(), gain));
            }
            budget.spend(std::mem::take(&mut self.work))?;
        }
        Ok(best.map(|(world, _)| world))
    }

    /// Where the latest climb ended.
    pub fn latest(&self) -> World {
        let mut world = self.world.clone();
        if world.is_empty() {
            world.resize(self.program.network.variables.len(), false);
            self.program.network.complete(&mut world);
        }
        world
    }

    /// A world that is not ruled out and gains more than `least` by the multipliers as they are rounded, if there is one.
    pub fn search(
        &self,
        multipliers: &[f64],
        of_objective: f64,
        least: f64,
        budget: &mut Budget,
    ) -> Result<Option<World>, Stopped> {
        let program = self.program;
        let mut weights = program.event_weights(&multipliers[..program.uncertain_rows()], of_objective);
        let mut constant = weights.pop().unwrap_or_default() - least;
        if let Some(multiplier) = multipliers.get(program.uncertain_rows()) {
            constant += multiplier * program.rows[program.uncertain_rows()].rough_bounds()[0];
        }
        let largest = weights.iter().fold(constant.abs().max(1.0), |most: f64, weight| most.max(weight.abs()));
        // Noise would link variables that the exact multipliers leave apart.
        let (unit, noise) = (largest * 2f64.powi(-WEIGHT_BITS), GAIN / (1 + weights.len()) as f64);
        let whole = |weight: f64| Rational::from(if weight.abs() < noise { 0 } else { (weight / unit) as i64 });
        let terms = program.formulas.iter().zip(weights).map(|(&formula, weight)| (NodeId(formula), whole(weight)));
        let gains = Inequality { form: Linear::sum(terms, whole(constant)), strict: true };
        Ok(match certain::search(program, self.events, &gains, &self.latest(), budget)? {
            Searched::Found(world) => Some(world),
            Searched::Never(..) => None,
        })
    }

    /// Tabu search from where the latest climb ended: always the best flip that does not undo a recent one. It crosses
    /// the plateaus and valleys at which a climb stops, and ends at the first world that gains more than `least`.
    pub fn wander(&mut self, weights: &[f64], least: f64, budget: &mut Budget) -> Result<Option<World>, Stopped> {
        let (count, mut gain) = (self.atoms.len(), self.ascend(weights, &self.latest(), 0));
        let (tenure, mut free_from) = (TABU_TENURE.min(count / 4 + 1), vec![0; count]);
        for step in 0..MOST_TABU_STEPS.min(TABU_STEPS_PER_ATOM * count) {
            let (first, mut best) = (self.random.below(count), None);
            for place in (first..count).chain(0..first).filter(|&place| free_from[place] <= step) {
                let atom = self.atoms[place];
                let change = if self.dependants[atom].is_empty() {
                    self.gain_of(atom, weights)
                } else {
                    self.tried(atom, weights)
                };
                best = best.filter(|&(_, most)| most >= change).or(Some((place, change)));
            }
            budget.spend(std::mem::take(&mut self.work) + 3 * count)?;
            let Some((place, _)) = best else { continue };
            gain += self.flip(self.atoms[place], weights).0;
            free_from[place] = step + 1 + tenure + self.random.below(tenure);
            if gain > least {
                // The running sum has drifted, and a climb adds the weights up afresh.
                gain = self.ascend(weights, &self.latest(), 0);
                return Ok((gain > least).then(|| self.latest()));
            }
        }
        Ok(None)
    }

    /// The gain of a flip that is then undone.
    fn tried(&mut self, atom: usize, weights: &[f64]) -> f64 {
        let (gain, _) = self.flip(atom, weights);
        self.flip(atom, weights);
        gain
    }

    /// Flips atoms while that gains, and returns the total weight of the world reached.
    fn ascend(&mut self, weights: &[f64], start: &World, kicks: usize) -> f64 {
        let events = &self.program.network.events;
        self.world.clone_from(start);
        self.rows.clear();
        self.rows.extend(events.iter().map(|event| event.row(|variable| start[variable as usize])));
        for _ in 0..kicks {
            let atom = self.atoms[self.random.below(self.atoms.len())];
            self.flip(atom, weights);
        }
        let (count, mut failures) = (self.atoms.len(), 0);
        let mut next = self.random.below(count);
        while failures < count {
            failures = if self.flip_if_better(self.atoms[next], weights) { 1 } else { failures + 1 };
            next = if next + 1 == count { 0 } else { next + 1 };
        }
        self.work += events.len();
        let true_events = events.iter().zip(&self.rows).zip(weights);
        true_events.map(|((event, &row), &weight)| if event.is_true_at(row) { weight } else { 0.0 }).sum()
    }

    fn flip_if_better(&mut self, atom: usize, weights: &[f64]) -> bool {
        /// Below this a gain may be rounding, and two flips could undo each other for ever.
        const NOISE: f64 = 1e-11;
        self.work += 1 + self.readers[atom].len() / 4;
        if self.dependants[atom].is_empty() && self.gain_of(atom, weights) <= NOISE {
            return false;
        }
        let (gain, size) = self.flip(atom, weights);
        let is_better = gain > NOISE * (1.0 + size);
        if !is_better {
            self.flip(atom, weights);
        }
        is_better
    }

    /// What the events that read a variable would gain by its flip.
    #[inline]
    fn gain_of(&self, variable: usize, weights: &[f64]) -> f64 {
        let gain = |&(index, bit): &(usize, u8)| {
            let (event, row) = (&self.program.network.events[index], self.rows[index]);
            weights[index] * f64::from(i8::from(event.is_true_at(row ^ bit)) - i8::from(event.is_true_at(row)))
        };
        self.readers[variable].iter().map(gain).sum()
    }

    /// Flips an atom and what is defined from it. Returns the gain, and the size of the weights that went into it.
    fn flip(&mut self, atom: usize, weights: &[f64]) -> (f64, f64) {
        let (mut gain, mut size, mut pending) = (0.0, 0.0, BinaryHeap::new());
        let mut next = Some(atom);
        while let Some(variable) = next {
            let definition = self.program.network.definitions[variable].as_ref();
            if definition.is_none_or(|table| table.is_true(&self.world) != self.world[variable]) {
                gain += self.gain_of(variable, weights);
                for &(event, bit) in &self.readers[variable] {
                    self.rows[event] ^= bit;
                    size += weights[event].abs();
                }
                self.world[variable] ^= true;
                pending.extend(self.dependants[variable].iter().copied().map(Reverse));
            }
            self.work += 2;
            next = pending.pop().map(|Reverse(variable)| variable);
        }
        (gain, size)
    }
}
