//! A system of bounded variables and rows, each row active or not. A name with `rough` in it is a float that
//! approximates an exact number and only steers.

use std::rc::Rc;

use halftruth_logic::circuit::{Inequality, Linear, NodeId};
use halftruth_logic::{Interval, Rational};

use smallvec::SmallVec;

use super::Delta;

pub type Var = usize;
pub type RowId = usize;

/// A variable or its negative. An upper bound is a lower bound of the negative, so all code handles one case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side(u32);

impl Side {
    pub fn new(var: Var, negative: bool) -> Self {
        Self(var as u32 * 2 + u32::from(negative))
    }

    pub fn var(self) -> Var {
        self.0 as usize / 2
    }

    pub fn is_negative(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The number with this side's sign.
    pub fn signed(self, number: &Rational) -> Rational {
        if self.is_negative() { -number } else { number.clone() }
    }
}

impl std::ops::Neg for Side {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A lower bound. The greater of two is the stronger.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bound {
    pub value: Rational,
    pub strict: bool,
}

impl Bound {
    /// The bound on the opposite side which says that this one fails.
    pub fn negated(&self) -> Self {
        Self { value: -&self.value, strict: !self.strict }
    }

    #[inline]
    pub fn is_met_by(&self, value: &Rational) -> bool {
        if self.strict { *value > self.value } else { *value >= self.value }
    }

    /// Whether no value meets both this bound and one on the opposite side.
    #[inline]
    pub fn excludes(&self, opposite: &Self) -> bool {
        self.negated() <= *opposite
    }

    /// The values that meet a bound, and whose negatives meet another.
    pub fn interval([low, high]: [&Self; 2]) -> Interval {
        Interval { low: low.value.clone(), low_closed: !low.strict, high: -&high.value, high_closed: !high.strict }
    }

    pub fn least_value(&self) -> Delta {
        Delta { real: self.value.clone(), infinitesimal: i64::from(self.strict).into() }
    }
}

#[derive(Clone, Debug)]
pub struct Term {
    pub side: Side,
    /// A positive integer.
    pub weight: Rational,
    pub rough_weight: f64,
}

/// That a weighted sum of sides meets a bound. No variable occurs twice.
#[derive(Debug)]
pub struct Row {
    pub terms: Box<[Term]>,
    pub bound: Bound,
    pub rough_bound: f64,
    pub largest_weight: f64,
}

#[derive(Clone, Default)]
pub struct System {
    /// The node of the circuit that each variable stands for.
    nodes: Vec<NodeId>,
    vars: Vec<Option<u32>>,
    bounds: Vec<Bound>,
    rough_bounds: Vec<f64>,
    pub rows: Vec<Rc<Row>>,
    pub is_active: Vec<bool>,
    /// For each side, the rows that have it, with roughly its weight there.
    occurrences: Vec<SmallVec<[(u32, f64); 1]>>,
}

impl System {
    pub fn var_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, var: Var) -> NodeId {
        self.nodes[var]
    }

    pub fn find_var(&self, node: NodeId) -> Option<Var> {
        self.vars.get(node.index()).copied().flatten().map(|var| var as Var)
    }

    pub fn reserve(&mut self, vars: usize) {
        self.bounds.reserve(2 * vars);
        self.rough_bounds.reserve(2 * vars);
        self.occurrences.reserve(2 * vars);
    }

    pub fn add_var(&mut self, node: NodeId, [least, greatest]: &[Rational; 2]) -> Var {
        let var = self.nodes.len();
        self.nodes.push(node);
        if self.vars.len() <= node.index() {
            self.vars.resize(node.index() + 1, None);
        }
        self.vars[node.index()] = Some(var as u32);
        for value in [least.clone(), -greatest] {
            self.rough_bounds.push(value.to_f64());
            self.bounds.push(Bound { value, strict: false });
            self.occurrences.push(SmallVec::new());
        }
        var
    }

    #[inline]
    pub fn bound(&self, side: Side) -> &Bound {
        &self.bounds[side.index()]
    }

    #[inline]
    pub fn rough_bound(&self, side: Side) -> f64 {
        self.rough_bounds[side.index()]
    }

    /// Roughly how far apart a variable's bounds are.
    #[inline]
    pub fn rough_width(&self, side: Side) -> f64 {
        -self.rough_bound(-side) - self.rough_bound(side)
    }

    /// Returns the bound that it replaces.
    pub fn set_bound(&mut self, side: Side, bound: Bound) -> Bound {
        self.rough_bounds[side.index()] = bound.value.to_f64();
        std::mem::replace(&mut self.bounds[side.index()], bound)
    }

    pub fn rows_with(&self, side: Side) -> impl Iterator<Item = RowId> + use<'_> {
        self.occurrences[side.index()].iter().map(|&(row, _)| row as RowId)
    }

    #[inline]
    pub fn occurrences(&self, side: Side) -> &[(u32, f64)] {
        &self.occurrences[side.index()]
    }

    pub fn occurrence_count(&self, side: Side) -> usize {
        self.occurrences[side.index()].len()
    }

    #[inline]
    pub fn is_in_a_row(&self, var: Var) -> bool {
        self.occurrence_count(Side::new(var, false)) + self.occurrence_count(Side::new(var, true)) > 0
    }

    /// An inequality with integer weights, all of whose nodes have variables, as a row.
    pub fn row(&self, inequality: &Inequality) -> Row {
        let term = |(node, weight): &(NodeId, Rational)| Term {
            side: Side::new(self.find_var(*node).expect("the node has a variable"), weight.is_negative()),
            weight: weight.abs(),
            rough_weight: weight.to_f64().abs(),
        };
        let bound = Bound { value: -&inequality.form.constant, strict: inequality.strict };
        let terms: Box<[Term]> = inequality.form.terms().iter().map(term).collect();
        let largest_weight = terms.iter().map(|term| term.rough_weight).fold(0.0, f64::max);
        Row { terms, largest_weight, rough_bound: bound.value.to_f64(), bound }
    }

    /// The inequality that says a side meets a bound.
    #[inline]
    pub fn inequality(&self, side: Side, bound: &Bound) -> Inequality {
        let form = Linear::term(self.node(side.var()), side.signed(&Rational::ONE), -&bound.value);
        Inequality { form, strict: bound.strict }
    }

    /// Adds a row that is not active.
    pub fn add_row(&mut self, row: Rc<Row>) -> RowId {
        for term in &row.terms {
            self.occurrences[term.side.index()].push((self.rows.len() as u32, term.rough_weight));
        }
        self.rows.push(row);
        self.is_active.push(false);
        self.rows.len() - 1
    }

    pub fn active_rows(&self) -> impl Iterator<Item = RowId> + use<'_> {
        (0..self.rows.len()).filter(|&row| self.is_active[row])
    }

    /// The active rows that are connected to some variables, unless there are more than `most`.
    pub fn connected_rows(&self, start: impl Iterator<Item = Var>, most: usize) -> Option<Vec<RowId>> {
        let mut vars: halftruth_logic::Interner<Var> = start.collect();
        let mut rows = halftruth_logic::Interner::default();
        let mut next = 0;
        while let Some(&var) = vars.get_index(next) {
            next += 1;
            for row in self.rows_with(Side::new(var, false)).chain(self.rows_with(Side::new(var, true))) {
                if self.is_active[row] && rows.insert(row) {
                    vars.extend(self.rows[row].terms.iter().map(|term| term.side.var()));
                }
                if rows.len() > most {
                    return None;
                }
            }
        }
        Some(rows.into_iter().collect())
    }
}
