//! A pure problem after taking logarithms: linear forms, minima of them, and Boolean gates.

use std::rc::Rc;

use halftruth_logic::{Interner, Rational};
use serde::{Deserialize, Serialize};

use super::effort::Effort;
use super::form::{Form, Inequality, Variable};

/// A longer form becomes a variable, or a chain of products would take the square of its length.
const LONGEST_FORM: usize = 32;

/// Something that is true or false in each model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Proposition {
    /// It always holds.
    True,
    /// This atom is 0. Its logarithm then means nothing.
    Zero(usize),
    /// All the parts of the gate with this number hold.
    Gate(usize),
    /// The compared form with this number is at least 0.
    NonNegative(usize),
}

/// That a proposition holds, or that it fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Truth(pub Proposition, pub bool);

impl Truth {
    /// What always holds.
    pub const TRUE: Self = Self(Proposition::True, true);
    /// What never holds.
    pub const FALSE: Self = Self(Proposition::True, false);

    /// That an atom is 0.
    pub fn zero(atom: usize) -> Self {
        Self(Proposition::Zero(atom), true)
    }
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0, !self.1)
    }
}

/// A side of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// Towards smaller numbers.
    Down,
    /// Towards greater numbers.
    Up,
}

impl Direction {
    /// In the order of their indices.
    pub const BOTH: [Self; 2] = [Self::Down, Self::Up];

    /// The direction in which a term with this weight raises its sum.
    pub fn of(weight: &Rational) -> Self {
        if weight.is_negative() { Self::Down } else { Self::Up }
    }

    /// The other one.
    pub fn opposite(self) -> Self {
        if self == Self::Up { Self::Down } else { Self::Up }
    }

    /// -1 or 1.
    pub fn sign(self) -> Rational {
        if self == Self::Up { Rational::ONE } else { Rational::MINUS_ONE }
    }
}

/// The least of the forms whose guards hold, or of both if neither does. The guards leave out the logarithms of 0, and
/// opposite guards make it a choice.
pub type Minimum = [(Truth, Form); 2];

/// A minimum or a gate.
#[derive(Clone, Copy, Debug)]
pub(super) enum Node {
    Minimum(Variable),
    Gate(usize),
}

/// Variables and gates are numbered in the order in which the translation makes them, which certificates rely on.
#[derive(Clone)]
pub struct Circuit {
    atom_count: usize,
    minima: Interner<Minimum>,
    gates: Interner<Vec<Truth>>,
    /// The first weight of each is 1 or -1.
    compared: Interner<Form>,
    /// Each after all that it depends on.
    pub(super) nodes: Vec<Node>,
    /// For each variable and direction, whether it can pass 0 that way.
    can_pass_zero: Vec<[bool; 2]>,
    stored: usize,
    /// Pays for all arithmetic on the circuit.
    pub effort: Rc<Effort>,
}

impl Circuit {
    pub(super) fn new(atom_count: usize, effort: Rc<Effort>) -> Self {
        let (minima, gates, compared) = Default::default();
        let can_pass_zero = vec![[true, false]; atom_count];
        Self { atom_count, minima, gates, compared, nodes: Vec::new(), can_pass_zero, stored: 0, effort }
    }

    /// The atoms are the first variables.
    pub fn atom_count(&self) -> usize {
        self.atom_count
    }

    /// Atoms and minima together.
    pub fn variable_count(&self) -> usize {
        self.can_pass_zero.len()
    }

    /// What a variable is, unless it is an atom.
    pub fn minimum(&self, variable: Variable) -> Option<&Minimum> {
        self.minima.get_index(variable.checked_sub(self.atom_count)?)
    }

    /// The parts of a gate.
    pub fn gate(&self, gate: usize) -> Option<&[Truth]> {
        self.gates.get_index(gate).map(Vec::as_slice)
    }

    /// The form that [`Proposition::NonNegative`] speaks of.
    pub fn compared(&self, index: usize) -> &Form {
        &self.compared[index]
    }

    /// What a truth says, if it is about a form.
    pub fn inequality(&self, Truth(proposition, holds): Truth) -> Option<Inequality> {
        let Proposition::NonNegative(index) = proposition else { return None };
        let form = &self.compared[index];
        Some(Inequality { form: if holds { form.clone() } else { form.negated() }, is_strict: !holds })
    }

    /// Whether a variable can lie beyond 0 in a direction. No logarithm of an atom is positive, for one.
    pub fn can_pass_zero(&self, variable: Variable, direction: Direction) -> bool {
        self.can_pass_zero[variable][direction as usize]
    }

    /// Whether the signs of its variables and its constant let a form lie beyond 0 in a direction, or at 0 if that
    /// is enough.
    pub(super) fn can_reach(&self, form: &Form, direction: Direction, is_zero_enough: bool) -> bool {
        let helps = |(variable, weight): &(Variable, Rational)| {
            self.can_pass_zero(*variable, if weight.is_negative() { direction.opposite() } else { direction })
        };
        form.terms.iter().any(helps) || {
            let sign = form.constant.sign(&self.effort);
            if sign.is_eq() { is_zero_enough } else { sign.is_gt() == (direction == Direction::Up) }
        }
    }

    /// The form itself, or nothing once the limits have been passed.
    fn admitted(&mut self, form: Form) -> Form {
        let is_allowed = self.effort.require(form.is_short()) && self.effort.store(&mut self.stored, form.cost());
        if is_allowed { form } else { Form::default() }
    }

    /// The form, or a variable that equals it.
    pub(super) fn shortened(&mut self, form: Form) -> Form {
        let is_long = form.terms.len() + form.constant.factors().len() > LONGEST_FORM;
        if is_long { self.variable([(Truth::TRUE, form.clone()), (Truth::TRUE, form)]) } else { self.admitted(form) }
    }

    fn variable(&mut self, minimum: Minimum) -> Form {
        let minimum = minimum.map(|(guard, form)| (guard, self.admitted(form)));
        let [can_fall, can_rise] =
            Direction::BOTH.map(|direction| minimum.each_ref().map(|(_, form)| self.can_reach(form, direction, false)));
        let is_capped = minimum.iter().zip(can_rise).any(|((guard, _), can_rise)| *guard == Truth::TRUE && !can_rise);
        let (index, is_new) = self.minima.insert_full(minimum);
        if is_new {
            self.nodes.push(Node::Minimum(self.atom_count + index));
            self.can_pass_zero.push([can_fall.contains(&true), can_rise.contains(&true) && !is_capped]);
        }
        Form::variable(self.atom_count + index)
    }

    /// A form that equals the minimum wherever one of its guards holds.
    pub(super) fn least(&mut self, minimum: Minimum) -> Form {
        for (own, other) in [(&minimum[0], &minimum[1]), (&minimum[1], &minimum[0])] {
            let is_below = || !self.can_reach(&own.1.minus(&other.1), Direction::Up, false);
            if other.0 == Truth::FALSE || own.1 == other.1 || (own.0 == Truth::TRUE && is_below()) {
                return self.shortened(own.1.clone());
            }
        }
        self.variable(minimum)
    }

    /// That a form is at least 0.
    pub fn non_negative(&mut self, form: Form) -> Truth {
        if !self.can_reach(&form, Direction::Down, false) {
            return Truth::TRUE;
        }
        let Some((_, first)) = form.terms.first().filter(|_| self.can_reach(&form, Direction::Up, true)) else {
            return Truth::FALSE;
        };
        let form = if first.abs().is_one() { form } else { form.times(&first.abs().reciprocal()) };
        let index = self.compared.get_index_of(&form).or_else(|| {
            let form = self.admitted(form);
            (!form.terms.is_empty()).then(|| self.compared.insert_full(form).0)
        });
        index.map_or(Truth::TRUE, |index| Truth(Proposition::NonNegative(index), true))
    }

    /// That an inequality holds.
    pub fn holds(&mut self, Inequality { form, is_strict }: Inequality) -> Truth {
        if is_strict { !self.non_negative(form.negated()) } else { self.non_negative(form) }
    }

    /// That all the parts hold.
    pub fn all(&mut self, parts: impl IntoIterator<Item = Truth>) -> Truth {
        // Parts keep their order, which does not depend on how many forms have been compared so far.
        let parts: Interner<Truth> = parts.into_iter().filter(|&part| part != Truth::TRUE).collect();
        match parts.len() {
            _ if parts.iter().any(|&part| part == Truth::FALSE || parts.contains(&!part)) => Truth::FALSE,
            0 => Truth::TRUE,
            1 => parts[0],
            _ => {
                let (index, is_new) = self.gates.insert_full(Vec::from_iter(parts));
                self.nodes.extend(is_new.then_some(Node::Gate(index)));
                Truth(Proposition::Gate(index), true)
            }
        }
    }

    /// That one of the parts holds.
    pub fn any(&mut self, parts: impl IntoIterator<Item = Truth>) -> Truth {
        !self.all(parts.into_iter().map(|part| !part))
    }
}
