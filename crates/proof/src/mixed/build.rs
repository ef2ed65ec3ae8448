//! The algebra that builds a [`System`]. Products are expanded, so that identities of polynomials need no proof.
//!
//! A quotient has no bounds of its own, so it cannot be a variable. It stays a list of cases, each a fraction of
//! polynomials, until it is compared or becomes the value of a formula.

use halftruth_logic::algebra::Algebra;
use halftruth_logic::limits::{POWER, WHOLE_BITS};
use halftruth_logic::{Rational, TooLong};

use super::{Bounded, Case, Gate, System, Truth, Variable};

/// A factor gives way to a variable where the product would have more terms than this, or more variables in a term, or
/// a higher degree.
const MOST_TERMS: usize = 32;
const MOST_VARIABLES_IN_TERM: usize = 16;
const HIGHEST_DEGREE: u64 = 1 << 15;
/// Each quotient in a sum doubles the sum's cases.
const MOST_CASES: usize = 256;

/// A *plain* value has one case, with the divisor 1.
pub type Value = Vec<Case>;

pub struct Builder {
    pub system: System,
    /// Once this is set, values mean nothing.
    is_past_limits: bool,
}

fn plain(dividend: Bounded) -> Value {
    vec![Case { guard: Truth::TRUE, dividend, divisor: Bounded::number(Rational::ONE) }]
}

fn as_plain(value: &[Case]) -> Option<&Bounded> {
    if let [only] = value { only.divisor.is_one().then_some(&only.dividend) } else { None }
}

impl Builder {
    pub fn new() -> Self {
        let mut system = System::default();
        system.gates.insert(Gate::All(Vec::new()));
        Self { system, is_past_limits: false }
    }

    pub fn ensure_limits(&self) -> Result<(), TooLong> {
        if self.is_past_limits { Err(TooLong) } else { Ok(()) }
    }

    fn give_up(&mut self) -> Bounded {
        self.is_past_limits = true;
        Bounded::number(Rational::ZERO)
    }

    pub fn atom(&mut self, atom: usize) -> Value {
        plain(Bounded::variable(self.system.variables.insert_full(Variable::Atom(atom)).0))
    }

    /// The plain value of a formula, which lies in [0, 1] since every connective stays there.
    pub fn truth_value(&mut self, value: Value) -> Value {
        let bounded = match as_plain(&value) {
            Some(Bounded { polynomial, range: [least, greatest] }) => {
                let range = [least.clone().max(Rational::ZERO), greatest.clone().min(Rational::ONE)];
                Bounded::new(polynomial.clone(), range)
            }
            None => self.variable(value),
        };
        self.state_range(&bounded);
        self.system.values.insert(bounded.clone());
        plain(bounded)
    }

    /// Leaves it to the relaxation to see whether ranges settle it.
    fn non_negative(&mut self, value: &Bounded) -> Truth {
        match value.polynomial.as_number() {
            Some(number) => Truth(0, !number.is_negative()),
            None => Truth(self.system.gates.insert_full(Gate::NonNegative(value.polynomial.clone())).0, true),
        }
    }

    fn is_non_negative(&mut self, value: &Bounded) -> Truth {
        match &value.range {
            [least, _] if !least.is_negative() => Truth::TRUE,
            [_, greatest] if greatest.is_negative() => Truth::FALSE,
            _ => self.non_negative(value),
        }
    }

    /// States that `a <= b` wherever the guard holds.
    fn state(&mut self, guard: Truth, a: &Bounded, b: &Bounded) {
        let at_most = self.non_negative(&b.minus(a));
        let fact = self.any(vec![!guard, at_most]);
        self.system.facts.insert(fact);
    }

    fn state_range(&mut self, value: &Bounded) {
        let [least, greatest] = value.range.clone().map(Bounded::number);
        self.state(Truth::TRUE, &least, value);
        self.state(Truth::TRUE, value, &greatest);
    }

    /// The variable for a value that lies in [0, 1].
    fn variable(&mut self, cases: Value) -> Bounded {
        let (index, is_new) = self.system.variables.insert_full(Variable::Cases(cases.clone()));
        let variable = Bounded::variable(index);
        for case in cases.iter().filter(|_| is_new) {
            let multiple = self.times(&variable, &case.divisor);
            self.state(case.guard, &multiple, &case.dividend);
            self.state(case.guard, &case.dividend, &multiple);
        }
        variable
    }

    /// A variable, shifted and stretched to cover the range, for the value that has these cases.
    fn named(&mut self, cases: &[(Truth, &Bounded)], range: [Rational; 2]) -> Bounded {
        let start = range[0].floor().min(Rational::ZERO);
        let width = range[1].ceil().max(Rational::ONE) - &start;
        let shrunk = |&(guard, value): &(Truth, &Bounded)| Case {
            guard,
            dividend: Bounded::sum(-&start / &width, &[(width.reciprocal(), value)]),
            divisor: Bounded::number(Rational::ONE),
        };
        let variable = self.variable(cases.iter().map(shrunk).collect());
        Bounded::new(Bounded::sum(start, &[(width, &variable)]).polynomial, range)
    }

    fn times(&mut self, a: &Bounded, b: &Bounded) -> Bounded {
        if self.is_past_limits || a.bits() + b.bits() > WHOLE_BITS {
            return self.give_up();
        }
        if a.polynomial.as_number().is_some() || b.polynomial.as_number().is_some() {
            return a.times(b);
        }
        let size = |factor: &Bounded| {
            let width = factor.polynomial.monomials().map(|monomial| monomial.powers().len()).max();
            (factor.polynomial.terms().len(), width.unwrap_or(0), factor.polynomial.degree())
        };
        let (of_a, of_b) = (size(a), size(b));
        let is_a_larger = [
            (of_a.0 * of_b.0 > MOST_TERMS, of_a.0 >= of_b.0),
            (of_a.1 + of_b.1 > MOST_VARIABLES_IN_TERM, of_a.1 >= of_b.1),
            (of_a.2 + of_b.2 > HIGHEST_DEGREE, of_a.2 >= of_b.2),
        ];
        if let Some((_, is_a_larger)) = is_a_larger.into_iter().find(|(is_too_large, _)| *is_too_large) {
            let (larger, other) = if is_a_larger { (a, b) } else { (b, a) };
            let short = self.named(&[(Truth::TRUE, larger)], larger.range.clone());
            return self.times(&short, if a == b { &short } else { other });
        }
        self.state_range(a);
        self.state_range(b);
        self.system.products.insert(if a.polynomial <= b.polynomial { [a, b] } else { [b, a] }.map(Bounded::clone));
        a.times(b)
    }

    /// Combines each case of one value with each of another, into a dividend and a divisor.
    fn combine(
        &mut self,
        a: &[Case],
        b: &[Case],
        mut of: impl FnMut(&mut Self, &Case, &Case) -> [Bounded; 2],
    ) -> Value {
        if a.len() * b.len() > MOST_CASES {
            return plain(self.give_up());
        }
        let mut cases = Vec::new();
        for (a, b) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            let guard = self.all(vec![a.guard, b.guard]);
            if guard != Truth::FALSE {
                let [dividend, divisor] = of(self, a, b);
                cases.push(Case { guard, dividend, divisor });
            }
        }
        cases
    }

    fn extreme(&mut self, a: Value, b: Value, is_least: bool) -> Value {
        let (Some(first), Some(second)) = (as_plain(&a), as_plain(&b)) else {
            let condition = self.at_most(&a, &b);
            return self.choose(if is_least { condition } else { !condition }, a, b);
        };
        // One order for the operands, so that `min(a, b)` and `min(b, a)` are one variable.
        let (a, b) = if first.polynomial <= second.polynomial { (first, second) } else { (second, first) };
        let lead = if is_least { b.minus(a) } else { a.minus(b) };
        if !lead.range[0].is_negative() || !lead.range[1].is_positive() {
            return plain(if lead.range[0].is_negative() { b } else { a }.clone());
        }
        let pick = if is_least { Ord::min } else { Ord::max };
        let range = [0, 1].map(|end| pick(a.range[end].clone(), b.range[end].clone()));
        let takes_a = self.non_negative(&lead);
        let extreme = self.named(&[(takes_a, a), (!takes_a, b)], range);
        for operand in [a, b] {
            let (low, high) = if is_least { (&extreme, operand) } else { (operand, &extreme) };
            self.state(Truth::TRUE, low, high);
        }
        plain(extreme)
    }

    fn whole_power(&mut self, base: &Value, exponent: u32) -> Value {
        let mut power = self.number(Rational::ONE);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base);
            }
        }
        power
    }

    /// The root of a value in [0, 1].
    fn root(&mut self, degree: u32, radicand: &Value) -> Value {
        let Some(bounded) = as_plain(radicand) else { return plain(self.give_up()) };
        if let Some(root) = bounded.polynomial.as_number().and_then(|number| number.exact_root(degree)) {
            return self.number(root);
        }
        let index = self.system.variables.insert_full(Variable::Root(degree, bounded.polynomial.clone())).0;
        let root = plain(Bounded::variable(index));
        let power = self.whole_power(&root, degree);
        self.state(Truth::TRUE, &power[0].dividend, bounded);
        self.state(Truth::TRUE, bounded, &power[0].dividend);
        root
    }
}

impl Algebra for Builder {
    type Value = Value;
    type Truth = Truth;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Value)]) -> Value {
        let plain_terms = terms.iter().filter_map(|(weight, value)| Some((weight.clone(), as_plain(value)?)));
        let mut sum = plain(Bounded::sum(constant, &plain_terms.collect::<Vec<_>>()));
        for (weight, value) in terms.iter().filter(|(_, value)| as_plain(value).is_none()) {
            sum = self.combine(&sum, value, |builder, a, b| {
                let [left, right, divisor] = match a.divisor == b.divisor {
                    true => [a.dividend.clone(), b.dividend.clone(), a.divisor.clone()],
                    false => [(&a.dividend, &b.divisor), (&b.dividend, &a.divisor), (&a.divisor, &b.divisor)]
                        .map(|(x, y)| builder.times(x, y)),
                };
                [Bounded::sum(Rational::ZERO, &[(Rational::ONE, &left), (weight.clone(), &right)]), divisor]
            });
        }
        if sum.iter().any(|case| case.dividend.bits() > WHOLE_BITS) { plain(self.give_up()) } else { sum }
    }

    fn min(&mut self, a: Value, b: Value) -> Value {
        self.extreme(a, b, true)
    }

    fn max(&mut self, a: Value, b: Value) -> Value {
        self.extreme(a, b, false)
    }

    fn choose(&mut self, condition: Truth, then: Value, otherwise: Value) -> Value {
        match (as_plain(&then), as_plain(&otherwise)) {
            _ if condition == Truth::FALSE => otherwise,
            _ if condition == Truth::TRUE || then == otherwise => then,
            (Some(a), Some(b)) => {
                let range = [(&a.range[0]).min(&b.range[0]).clone(), (&a.range[1]).max(&b.range[1]).clone()];
                plain(self.named(&[(condition, a), (!condition, b)], range))
            }
            _ if then.len() + otherwise.len() > MOST_CASES => plain(self.give_up()),
            _ => {
                let then = then.into_iter().map(|case| (condition, case));
                let cases = then.chain(otherwise.into_iter().map(|case| (!condition, case)));
                let guarded = cases.map(|(side, case)| Case { guard: self.all(vec![side, case.guard]), ..case });
                guarded.filter(|case| case.guard != Truth::FALSE).collect()
            }
        }
    }

    fn at_most(&mut self, a: &Value, b: &Value) -> Truth {
        let difference = self.linear(Rational::ZERO, &[(Rational::ONE, b), (Rational::MINUS_ONE, a)]);
        let mut parts = Vec::new();
        for case in difference {
            let holds = self.is_non_negative(&case.dividend);
            parts.push(self.any(vec![!case.guard, holds]));
        }
        self.all(parts)
    }

    fn not(&mut self, truth: Truth) -> Truth {
        !truth
    }

    fn all(&mut self, mut truths: Vec<Truth>) -> Truth {
        truths.retain(|truth| *truth != Truth::TRUE);
        truths.sort_unstable();
        truths.dedup();
        match truths[..] {
            [only] => only,
            [Truth::FALSE, ..] => Truth::FALSE,
            _ if truths.windows(2).any(|pair| pair[0] == !pair[1]) => Truth::FALSE,
            _ => Truth(self.system.gates.insert_full(Gate::All(truths)).0, true),
        }
    }

    fn product(&mut self, a: &Value, b: &Value) -> Value {
        self.combine(a, b, |builder, a, b| {
            [builder.times(&a.dividend, &b.dividend), builder.times(&a.divisor, &b.divisor)]
        })
    }

    fn quotient(&mut self, a: &Value, b: &Value) -> Value {
        let mut reciprocal = Vec::new();
        for Case { guard, dividend, divisor } in b {
            let is_positive = !self.is_non_negative(&dividend.negated());
            let is_negative = !self.is_non_negative(dividend);
            let is_zero = self.all(vec![!is_positive, !is_negative]);
            let signs = [
                (is_positive, divisor.clone(), dividend.clone()),
                (is_negative, divisor.negated(), dividend.negated()),
                (is_zero, Bounded::number(Rational::ZERO), Bounded::number(Rational::ONE)),
            ];
            for (sign, dividend, divisor) in signs.into_iter().filter(|(sign, ..)| *sign != Truth::FALSE) {
                reciprocal.push(Case { guard: self.all(vec![*guard, sign]), dividend, divisor });
            }
        }
        self.product(a, &reciprocal)
    }

    fn power(&mut self, base: &Value, exponent: &Rational) -> Value {
        let small = |part: Rational| u32::try_from(part.to_integer()?).ok().filter(|part| *part <= POWER);
        match (small(exponent.numerator()), small(exponent.denominator())) {
            (Some(whole), Some(1)) => self.whole_power(base, whole),
            (Some(whole), Some(degree)) => {
                let root = self.root(degree, base);
                self.whole_power(&root, whole)
            }
            _ => plain(self.give_up()),
        }
    }
}
