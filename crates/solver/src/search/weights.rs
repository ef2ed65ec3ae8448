//! Splits on the proposition that shortens the open clauses most, whichever way it goes (the recursive weights of
//! Mijnders, de Wilde and Heule, 2010). On short clauses without structure, recent conflicts are a far worse guide.

use halftruth_logic::Interner;

use super::clauses::Clauses;
use super::literal::{Lit, Prop};
use super::trail::Trail;

/// Each split reads every clause.
const MOST_CLAUSES: usize = 2_000;
/// A power of two, so that a literal's index needs a mask and no check.
const MOST_LITS: usize = 1_024;
const ROUNDS: usize = 3;
/// How likely an open literal is to fail, on average and at the least.
const MEAN_RISK: f32 = 1.0 / 6.0;
const LEAST_RISK: f32 = 0.02;

type Table = Box<[f32; MOST_LITS]>;

/// Its literals are numbered by the places of their propositions in `props`.
#[derive(Clone)]
pub struct Weights {
    props: Vec<Prop>,
    /// Filled up with false literals.
    clauses: Vec<[u16; 3]>,
    open: Vec<[u16; 3]>,
    /// For each literal, how much the open clauses want it, and how likely it is to fail.
    demands: Table,
    risks: Table,
}

fn place(lit: u16) -> usize {
    usize::from(lit) % MOST_LITS
}

impl Weights {
    /// For a few clauses of at most three literals.
    pub fn new(clauses: &Clauses) -> Option<Self> {
        let (mut props, mut short) = (Interner::default(), Vec::new());
        for (lits, _) in clauses.of_problem() {
            short.push([0, 1, 2].map(|index| {
                let lit = lits.get(index).unwrap_or(&Lit::FALSE);
                2 * props.insert_full(lit.prop()).0 as u16 + u16::from(!lit.is_positive())
            }));
            if lits.len() > 3 || short.len() > MOST_CLAUSES || 2 * props.len() > MOST_LITS {
                return None;
            }
        }
        let table = || Box::new([0.0; MOST_LITS]);
        let props = props.into_iter().collect();
        Some(Self { props, open: short.clone(), clauses: short, demands: table(), risks: table() })
    }

    pub fn work(&self) -> usize {
        self.clauses.len()
    }

    /// `None` once every clause is true.
    pub fn heaviest(&mut self, trail: &Trail) -> Option<Lit> {
        let (risks, demands, mut undecided) =
            (&mut *self.risks, &mut *self.demands, Vec::with_capacity(self.props.len()));

        for (index, (&prop, pair)) in self.props.iter().zip(risks.as_chunks_mut().0).enumerate() {
            *pair = match trail.value(Lit::new(prop, true)) {
                Some(true) => [0.0, 1.0],
                Some(false) => [1.0, 0.0],
                None => {
                    undecided.push(2 * index as u16);
                    [MEAN_RISK; 2]
                }
            };
        }
        let mut count = 0;
        for &[a, b, c] in &self.clauses {
            self.open[count] = [a, b, c];
            count += usize::from((risks[place(a)] * risks[place(b)] * risks[place(c)]).to_bits() != 0);
        }
        for round in 0..ROUNDS {
            if round > 0 {
                let sum: f32 = undecided.iter().map(|&lit| demands[place(lit)] + demands[place(lit + 1)]).sum();
                let scale = MEAN_RISK * 2.0 * undecided.len() as f32 / sum;
                for &lit in &undecided {
                    risks[place(lit)] = LEAST_RISK + scale * demands[place(lit + 1)];
                    risks[place(lit + 1)] = LEAST_RISK + scale * demands[place(lit)];
                }
            }
            demands[..2 * self.props.len()].fill(0.0);
            for clause in &self.open[..count] {
                let [a, b, c] = clause.map(place);
                demands[a] += risks[b] * risks[c];
                demands[b] += risks[a] * risks[c];
                demands[c] += risks[a] * risks[b];
            }
        }
        let (mut best, mut best_score) = (None, 0.0);
        for lit in undecided {
            let (when_true, when_false) = (demands[place(lit)], demands[place(lit + 1)]);
            let score = when_true * when_false + 1e-3 * (when_true + when_false);
            if score > best_score {
                (best, best_score) = (Some(Lit::new(self.props[place(lit) / 2], when_true > when_false)), score);
            }
        }
        best
    }
}
