//! The algebra that finds what is convex: a value is a linear form over the atoms and over maxima of such forms.
//!
//! Every simplification is an identity on the box of the atoms' ranges. Certificates number the rows that come of it,
//! so its choices are part of their format.

use halftruth_logic::Rational;
use halftruth_logic::algebra::Algebra;
use halftruth_logic::circuit::{Inequality, Linear, NodeId};

/// A maximum inside another is flattened into it, up to this many operands of this many terms.
const MOST_OPERANDS: usize = 8;
const WIDEST_OPERAND: usize = 64;

/// A conjunction of inequalities, or its negation.
#[derive(Clone)]
pub struct Conjunction {
    pub parts: Vec<Inequality>,
    pub is_negated: bool,
}

impl Conjunction {
    fn constant(value: bool) -> Self {
        Self { parts: Vec::new(), is_negated: !value }
    }

    fn as_constant(&self) -> Option<bool> {
        self.parts.is_empty().then_some(!self.is_negated)
    }
}

struct Maximum {
    operands: Vec<Linear>,
    is_convex: bool,
}

/// The atoms are the first nodes, and the maxima follow.
pub struct Maxima {
    /// A least and a greatest value for each node.
    pub ranges: Vec<[Rational; 2]>,
    atom_count: usize,
    maxima: Vec<Maximum>,
    /// How many more words of numbers may be made. A chain can cost the square of its length, and is then given up.
    allowance: usize,
}

impl Maxima {
    pub fn new(ranges: Vec<[Rational; 2]>, allowance: usize) -> Self {
        Self { atom_count: ranges.len(), ranges, maxima: Vec::new(), allowance }
    }

    /// `None` for an atom.
    pub fn operands(&self, node: NodeId) -> Option<&[Linear]> {
        Some(&self.maxima[node.index().checked_sub(self.atom_count)?].operands)
    }

    /// The terms of a form that are maxima.
    pub fn maxima_in<'a>(&self, form: &'a Linear) -> &'a [(NodeId, Rational)] {
        &form.terms()[form.terms().partition_point(|(node, _)| node.index() < self.atom_count)..]
    }

    pub fn is_convex(&self, form: &Linear) -> bool {
        let is_convex = |node: &NodeId| self.maxima[node.index() - self.atom_count].is_convex;
        self.maxima_in(form).iter().all(|(node, weight)| weight.is_positive() && is_convex(node))
    }

    fn extreme(&self, form: &Linear, greatest: bool) -> Rational {
        let mut sum = form.constant.clone();
        for (node, weight) in form.terms() {
            sum.add_product(weight, &self.ranges[node.index()][usize::from(weight.is_positive() == greatest)]);
        }
        sum
    }

    pub fn least(&self, form: &Linear) -> Rational {
        self.extreme(form, false)
    }

    pub fn greatest(&self, form: &Linear) -> Rational {
        self.extreme(form, true)
    }

    /// The truth of an inequality, where the ranges alone settle it.
    pub fn settles(&self, inequality: &Inequality) -> Option<bool> {
        if inequality.allows(&self.least(&inequality.form)) {
            return Some(true);
        }
        (!inequality.allows(&self.greatest(&inequality.form))).then_some(false)
    }

    /// Takes a form's size off the allowance, and says whether that covered it.
    pub fn affords(&mut self, form: &Linear) -> bool {
        let words: usize = form.terms().iter().map(|(_, weight)| 1 + weight.bits() / 64).sum();
        self.allowance = self.allowance.saturating_sub(1 + words + form.constant.bits() / 64);
        self.allowance > 0
    }

    /// Forms whose maximum is this form: the maxima that it adds give way to their operands, where those are few.
    pub fn flattened(&self, form: Linear) -> Vec<Linear> {
        let added = self.maxima_in(&form).iter().filter(|(_, weight)| weight.is_positive());
        let added: Vec<NodeId> = added.map(|(node, _)| *node).take(MOST_OPERANDS).collect();
        let mut forms = vec![form];
        if added.len() == MOST_OPERANDS {
            return forms;
        }
        // Operands name only earlier nodes, so in rising order each node still has the weight that it started with.
        for node in added {
            let operands = self.operands(node).unwrap_or_default();
            let widest = |forms: &[Linear]| forms.iter().map(|form| form.terms().len()).max().unwrap_or(0);
            if forms.len() * operands.len() <= MOST_OPERANDS && widest(&forms) + widest(operands) <= WIDEST_OPERAND {
                let each = forms.iter().flat_map(|form| operands.iter().map(|operand| form.substitute(node, operand)));
                forms = each.collect();
            }
        }
        forms
    }

    /// The operands of the maximum of two forms, flattened, and without any that never passes another.
    pub fn operands_of_maximum(&self, a: Linear, b: Linear) -> Vec<Linear> {
        let mut kept: Vec<Linear> = Vec::with_capacity(2);
        for form in self.flattened(a).into_iter().chain(self.flattened(b)) {
            if !kept.iter().any(|other| self.never_passes(&form, other)) {
                kept.retain(|other| !self.never_passes(other, &form));
                kept.push(form);
            }
        }
        kept
    }

    fn never_passes(&self, form: &Linear, other: &Linear) -> bool {
        match form.is_constant() || other.is_constant() {
            true => self.greatest(form) <= self.least(other),
            false => !self.greatest(&form.minus(other)).is_positive(),
        }
    }

    /// The maximum of one or more operands, which is known to be at least `floor`.
    pub fn maximum(&mut self, mut operands: Vec<Linear>, floor: Rational) -> Linear {
        if operands.len() == 1 {
            return operands.remove(0);
        }
        let mut low = operands.iter().map(|operand| self.least(operand)).fold(floor, Rational::max);
        if let [a, b] = &operands[..]
            && !a.is_constant()
            && !b.is_constant()
        {
            // A maximum is at least the mean, in which opposite terms cancel.
            low = low.max(self.least(&a.plus(&Rational::ONE, b)) / Rational::from(2));
        }
        let high = operands.iter().map(|operand| self.greatest(operand)).fold(low.clone(), Rational::max);
        let is_convex = operands.iter().all(|operand| self.is_convex(operand));
        self.maxima.push(Maximum { operands, is_convex });
        self.ranges.push([low, high]);
        Linear::node(NodeId(self.ranges.len() as u32 - 1))
    }
}

/// `None` stands for whatever is not of these shapes.
impl Algebra for Maxima {
    type Value = Option<Linear>;
    type Truth = Option<Conjunction>;

    fn linear(&mut self, mut constant: Rational, terms: &[(Rational, &Option<Linear>)]) -> Option<Linear> {
        let sum = if terms.len() <= 2 {
            let add = |sum: Linear, (weight, form): &(_, &Option<Linear>)| Some(sum.plus(weight, form.as_ref()?));
            terms.iter().try_fold(Linear::number(constant), add)?
        } else {
            let mut parts = Vec::new();
            for (weight, form) in terms {
                let form = form.as_ref()?;
                constant.add_product(weight, &form.constant);
                parts.extend(form.terms().iter().map(|(node, inner)| (*node, weight * inner)));
            }
            Linear::sum(parts, constant)
        };
        self.affords(&sum).then_some(sum)
    }

    fn min(&mut self, a: Option<Linear>, b: Option<Linear>) -> Option<Linear> {
        self.max(a.map(Linear::negated), b.map(Linear::negated)).map(Linear::negated)
    }

    fn max(&mut self, a: Option<Linear>, b: Option<Linear>) -> Option<Linear> {
        let (a, b) = (a?, b?);
        let (least_a, least_b) = (self.least(&a), self.least(&b));
        if self.greatest(&b) <= least_a {
            return Some(a);
        }
        if self.greatest(&a) <= least_b {
            return Some(b);
        }
        let operands = self.operands_of_maximum(a, b);
        operands.iter().all(|operand| self.affords(operand)).then(|| self.maximum(operands, least_a.max(least_b)))
    }

    fn choose(&mut self, condition: Self::Truth, then: Option<Linear>, otherwise: Option<Linear>) -> Option<Linear> {
        match condition.and_then(|condition| condition.as_constant()) {
            Some(true) => then,
            Some(false) => otherwise,
            None => then.filter(|then| Some(then) == otherwise.as_ref()),
        }
    }

    fn at_most(&mut self, a: &Option<Linear>, b: &Option<Linear>) -> Self::Truth {
        let inequality = Inequality { form: b.as_ref()?.minus(a.as_ref()?), strict: false };
        Some(match self.settles(&inequality) {
            Some(value) => Conjunction::constant(value),
            None => Conjunction { parts: vec![inequality], is_negated: false },
        })
    }

    fn not(&mut self, truth: Self::Truth) -> Self::Truth {
        let Conjunction { parts, is_negated } = truth?;
        Some(match <[_; 1]>::try_from(parts) {
            Ok([only]) if !is_negated => Conjunction { parts: vec![only.negated()], is_negated },
            Ok(only) => Conjunction { parts: only.into(), is_negated: false },
            Err(parts) => Conjunction { parts, is_negated: !is_negated },
        })
    }

    fn all(&mut self, mut truths: Vec<Self::Truth>) -> Self::Truth {
        let constant = |truth: &Self::Truth| truth.as_ref().and_then(Conjunction::as_constant);
        if truths.iter().any(|truth| constant(truth) == Some(false)) {
            return Some(Conjunction::constant(false));
        }
        truths.retain(|truth| constant(truth).is_none());
        if truths.len() == 1 {
            return truths.remove(0);
        }
        let mut parts = Vec::new();
        for truth in truths {
            parts.extend(truth.filter(|truth| !truth.is_negated)?.parts);
        }
        Some(Conjunction { parts, is_negated: false })
    }

    fn product(&mut self, a: &Option<Linear>, b: &Option<Linear>) -> Option<Linear> {
        let (factor, other) = if a.as_ref().is_some_and(Linear::is_constant) { (a, b) } else { (b, a) };
        let factor = factor.as_ref().filter(|factor| factor.is_constant())?;
        self.linear(Rational::ZERO, &[(factor.constant.clone(), other)])
    }

    fn quotient(&mut self, a: &Option<Linear>, b: &Option<Linear>) -> Option<Linear> {
        let divisor = &b.as_ref().filter(|divisor| divisor.is_constant())?.constant;
        let factor = if divisor.is_zero() { Rational::ZERO } else { divisor.reciprocal() };
        self.linear(Rational::ZERO, &[(factor, a)])
    }

    fn power(&mut self, base: &Option<Linear>, exponent: &Rational) -> Option<Linear> {
        let is_crisp = |base: &Linear| base.is_constant() && (base.constant.is_zero() || base.constant.is_one());
        base.clone().filter(|base| exponent.is_one() || is_crisp(base))
    }
}
