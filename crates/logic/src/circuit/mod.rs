//! A problem with every connective replaced by its definition: a graph of minima, choices and comparisons of
//! linear forms. Each node has exactly one value in each model.
//!
//! Certificates name nodes by number, so the order in which nodes are made is part of their format.

mod build;
mod linear;
mod piece;

use serde::{Deserialize, Serialize};

pub use linear::{Inequality, Linear};
pub use piece::{Direction, Piece};

use crate::{FormulaId, Interval, IntervalSet, Rational};

/// The atoms come first, in order. A node's inputs come before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A constant, or a Boolean node or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Truth {
    Constant(bool),
    /// That the node has this value.
    Is(NodeId, bool),
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Is(node, value) => Self::Is(node, !value),
        }
    }
}

impl Truth {
    pub fn node(self) -> Option<NodeId> {
        if let Self::Is(node, _) = self { Some(node) } else { None }
    }

    pub fn holds(self, values: &[Rational]) -> bool {
        match self {
            Self::Constant(value) => value,
            Self::Is(node, value) => values[node.index()].is_one() == value,
        }
    }
}

/// The last three kinds are Boolean, with the values 0 and 1.
#[derive(Clone, Debug)]
pub enum Node {
    Atom,
    /// The least of the operands. A maximum is the negated minimum of the negated operands.
    Min(Box<[Linear]>),
    /// The first form if the condition holds, else the second.
    Choice(Truth, Box<[Linear; 2]>),
    NonNegative(Box<Linear>),
    All(Box<[Truth]>),
    Member(Box<Linear>, IntervalSet),
}

impl Node {
    /// The forms that it takes its value from.
    pub fn forms(&self) -> &[Linear] {
        match self {
            Self::Min(forms) => forms,
            Self::Choice(_, forms) => forms.as_slice(),
            Self::NonNegative(form) | Self::Member(form, _) => std::slice::from_ref(form),
            Self::Atom | Self::All(_) => &[],
        }
    }

    /// How many terms or parts it has: a measure of what evaluating it costs.
    pub fn size(&self) -> usize {
        match self {
            Self::All(parts) => parts.len(),
            _ => self.forms().iter().map(|form| form.terms().len()).sum(),
        }
    }

    /// Visits the nodes that it takes its value from.
    pub fn visit_inputs(&self, visit: &mut dyn FnMut(NodeId)) {
        let truths = match self {
            Self::Choice(condition, _) => std::slice::from_ref(condition),
            Self::All(parts) => parts,
            _ => &[],
        };
        self.forms().iter().flat_map(Linear::nodes).for_each(&mut *visit);
        truths.iter().filter_map(|truth| truth.node()).for_each(visit);
    }
}

#[derive(Clone, Debug)]
pub struct Circuit {
    nodes: Vec<Node>,
    /// For each node, a least and a greatest value by interval arithmetic.
    ranges: Vec<[Rational; 2]>,
    formulas: Vec<Linear>,
    atom_count: usize,
    /// How many terms the sum under the next clamp may have.
    widest_sum: usize,
    /// How many terms past the usual width the current formula has gathered.
    wide_terms: usize,
    /// That each atom has a value of a finite-valued logic.
    pub domains: Vec<Truth>,
    pub assumptions: Vec<Truth>,
}

impl Circuit {
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    pub fn atom_count(&self) -> usize {
        self.atom_count
    }

    pub fn formula(&self, formula: FormulaId) -> &Linear {
        &self.formulas[formula.index()]
    }

    /// Everything that a model must make true.
    pub fn theory(&self) -> impl Iterator<Item = Truth> {
        self.domains.iter().chain(&self.assumptions).copied()
    }

    /// Whether these values of the nodes make the theory true.
    pub fn is_model(&self, values: &[Rational]) -> bool {
        self.theory().all(|truth| truth.holds(values))
    }

    pub fn node_range(&self, node: NodeId) -> &[Rational; 2] {
        &self.ranges[node.index()]
    }

    #[inline]
    fn extreme(&self, form: &Linear, greatest: bool) -> Rational {
        let mut sum = form.constant.clone();
        for (node, weight) in form.terms() {
            sum.add_product(weight, &self.ranges[node.index()][usize::from(weight.is_positive() == greatest)]);
        }
        sum
    }

    /// A number that the form is never below.
    pub fn least(&self, form: &Linear) -> Rational {
        self.extreme(form, false)
    }

    /// A number that the form is never above.
    pub fn greatest(&self, form: &Linear) -> Rational {
        self.extreme(form, true)
    }

    /// [`Self::least`] and [`Self::greatest`] in one pass.
    #[inline]
    fn extremes(&self, form: &Linear) -> [Rational; 2] {
        let (mut least, mut greatest) = (form.constant.clone(), form.constant.clone());
        for (node, weight) in form.terms() {
            let [low, high] = &self.ranges[node.index()];
            let (low, high) = if weight.is_positive() { (low, high) } else { (high, low) };
            least.add_product(weight, low);
            greatest.add_product(weight, high);
        }
        [least, greatest]
    }

    pub fn range(&self, form: &Linear) -> Interval {
        let [least, greatest] = self.extremes(form);
        Interval::closed(least, greatest)
    }

    /// The truth of an inequality, where the nodes' ranges alone settle it.
    pub fn settles(&self, inequality: &Inequality) -> Option<bool> {
        let [least, greatest] = self.extremes(&inequality.form);
        if inequality.allows(&least) { Some(true) } else { (!inequality.allows(&greatest)).then_some(false) }
    }

    /// The largest interval around a value of the form, within its range, on which membership of the set is the same.
    pub fn stretch(&self, form: &Linear, set: &IntervalSet, value: &Rational) -> Interval {
        match set.locate(value) {
            Ok(piece) => set.pieces()[piece].clone(),
            Err(gap) => set.gap(gap, &self.range(form)),
        }
    }

    /// The value of every node. `proceed` is shown each one and may give up.
    pub fn evaluate<E>(
        &self,
        atoms: &[Rational],
        proceed: impl FnMut(&Rational) -> Result<(), E>,
    ) -> Result<Vec<Rational>, E> {
        let mut values = Vec::with_capacity(self.nodes.len());
        values.extend_from_slice(&atoms[..self.atom_count]);
        self.evaluate_rest(&mut values, proceed).map(|()| values)
    }

    /// Adds to the values of the first nodes, the atoms among them, those of the others.
    pub fn evaluate_rest<E>(
        &self,
        values: &mut Vec<Rational>,
        mut proceed: impl FnMut(&Rational) -> Result<(), E>,
    ) -> Result<(), E> {
        for node in values.len()..self.nodes.len() {
            let value = self.evaluate_node(NodeId(node as u32), values);
            proceed(&value)?;
            values.push(value);
        }
        Ok(())
    }

    /// The value of a node that is no atom, from the values of the nodes before it.
    #[inline]
    pub fn evaluate_node(&self, node: NodeId, values: &[Rational]) -> Rational {
        let boolean = |truth: bool| Rational::from(i64::from(truth));
        match self.node(node) {
            Node::Atom => unreachable!("the atoms come first"),
            Node::Min(operands) => operands.iter().map(|operand| operand.value(values)).min().unwrap_or_default(),
            Node::Choice(condition, forms) => forms[usize::from(!condition.holds(values))].value(values),
            Node::NonNegative(form) => boolean(!form.value(values).is_negative()),
            Node::All(parts) => boolean(parts.iter().all(|part| part.holds(values))),
            Node::Member(form, set) => boolean(set.contains(&form.value(values))),
        }
    }
}
