//! The algebra whose values are SMT-LIB expressions.

use std::fmt::Write;
use std::rc::Rc;

use halftruth_logic::algebra::Algebra;
use halftruth_logic::{Matrix, Rational, Relation};

/// Never longer than [`LONGEST`], so that copying one into another keeps the script linear.
pub(crate) type Expression = Rc<str>;

const LONGEST: usize = 72;

pub(crate) struct Script {
    text: String,
    definitions: usize,
}

fn literal(number: &Rational) -> String {
    match number {
        _ if number.is_negative() => format!("(- {})", literal(&-number)),
        _ if number.is_integer() => number.to_string(),
        _ => format!("(/ {} {})", number.numerator(), number.denominator()),
    }
}

impl Script {
    pub fn new(logic: &Matrix, is_linear: bool) -> Self {
        let arithmetic = if is_linear { "QF_LRA" } else { "QF_NRA" };
        let truth_value = match logic.base().levels {
            None => "(and (<= 0 x) (<= x 1))".into(),
            Some(_) => {
                let equations: Vec<_> = logic
                    .base()
                    .truth_values()
                    .pieces()
                    .iter()
                    .map(|point| format!("(= x {})", literal(&point.low)))
                    .collect();
                format!("(or {})", equations.join(" "))
            }
        };
        let text = format!(
            "; Written by Halftruth, for logic {logic}.\n\
             (set-option :produce-models true)\n\
             (set-logic {arithmetic})\n\
             (define-fun minimum ((x Real) (y Real)) Real (ite (<= x y) x y))\n\
             (define-fun maximum ((x Real) (y Real)) Real (ite (<= x y) y x))\n\
             (define-fun truth-value ((x Real)) Bool {truth_value})\n\n"
        );
        Self { text, definitions: 0 }
    }

    pub fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }

    pub fn comment(&mut self, comment: &str) {
        self.text.extend(["; ", comment, "\n"]);
    }

    pub fn assert(&mut self, truth: &str) {
        self.text.extend(["(assert ", truth, ")\n"]);
    }

    /// The prefix keeps an atom apart from every word of SMT-LIB, and percent-encoding keeps it a plain symbol.
    pub fn declare(&mut self, name: &str) -> Expression {
        let mut symbol = String::from("atom.");
        for byte in name.bytes() {
            if byte.is_ascii_alphanumeric() || byte == b'_' {
                symbol.push(byte.into());
            } else {
                _ = write!(symbol, "%{byte:02X}");
            }
        }
        self.line(&format!("(declare-const {symbol} Real)\n(assert (truth-value {symbol}))"));
        self.short("Real", symbol)
    }

    pub fn finish(self) -> String {
        self.text
    }

    /// The expression, or a new name for it.
    fn short(&mut self, sort: &str, expression: String) -> Expression {
        if expression.len() <= LONGEST {
            return expression.into();
        }
        self.definitions += 1;
        let name = format!("t{}", self.definitions);
        self.line(&format!("(define-fun {name} () {sort} {expression})"));
        name.into()
    }

    /// A new name, whose meaning the caller gives by an assertion.
    fn fresh(&mut self) -> Expression {
        self.definitions += 1;
        let name = format!("t{}", self.definitions);
        self.line(&format!("(declare-const {name} Real)"));
        name.into()
    }

    /// By repeated squaring, since SMT-LIB has no powers.
    fn whole_power(&mut self, base: &Expression, exponent: i64) -> Expression {
        if exponent <= 1 {
            return base.clone();
        }
        let half = self.whole_power(base, exponent / 2);
        let factors = [half.clone(), half, base.clone()];
        self.fold("Real", "*", "1", &factors[..2 + exponent as usize % 2])
    }

    /// For an associative operation, with the value of its empty case.
    fn fold(&mut self, sort: &str, operation: &str, neutral: &str, parts: &[Expression]) -> Expression {
        match parts {
            [] => neutral.into(),
            [only] => only.clone(),
            _ => self.short(sort, format!("({operation} {})", parts.join(" "))),
        }
    }
}

impl Algebra for Script {
    type Value = Expression;
    type Truth = Expression;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Expression)]) -> Expression {
        let mut summands = Vec::from_iter((!constant.is_zero()).then(|| self.short("Real", literal(&constant))));
        for (weight, value) in terms {
            summands.push(match weight {
                _ if weight.is_one() => Rc::clone(value),
                _ if *weight == Rational::MINUS_ONE => self.short("Real", format!("(- {value})")),
                _ => self.short("Real", format!("(* {} {value})", literal(weight))),
            });
        }
        self.fold("Real", "+", "0", &summands)
    }

    fn min(&mut self, a: Expression, b: Expression) -> Expression {
        self.short("Real", format!("(minimum {a} {b})"))
    }

    fn max(&mut self, a: Expression, b: Expression) -> Expression {
        self.short("Real", format!("(maximum {a} {b})"))
    }

    fn choose(&mut self, condition: Expression, then: Expression, otherwise: Expression) -> Expression {
        self.short("Real", format!("(ite {condition} {then} {otherwise})"))
    }

    fn product(&mut self, a: &Expression, b: &Expression) -> Expression {
        self.short("Real", format!("(* {a} {b})"))
    }

    /// Solvers differ on division by a variable, so the quotient is a constant that a product defines.
    fn quotient(&mut self, a: &Expression, b: &Expression) -> Expression {
        let quotient = self.fresh();
        self.assert(&format!("(ite (= {b} 0) (= {quotient} 0) (= (* {quotient} {b}) {a}))"));
        quotient
    }

    fn power(&mut self, base: &Expression, exponent: &Rational) -> Expression {
        let [numerator, degree] =
            [exponent.numerator(), exponent.denominator()].map(|part| part.to_integer().unwrap_or(1));
        if degree == 1 {
            return self.whole_power(base, numerator);
        }
        let root = self.fresh();
        let raised = self.whole_power(&root, degree);
        self.assert(&format!("(and (>= {root} 0) (= {raised} {base}))"));
        self.whole_power(&root, numerator)
    }

    fn at_most(&mut self, a: &Expression, b: &Expression) -> Expression {
        self.compare(a, Relation::AtMost, b)
    }

    fn compare(&mut self, a: &Expression, relation: Relation, b: &Expression) -> Expression {
        let symbol = match relation {
            Relation::Less => "<",
            Relation::AtMost => "<=",
            Relation::Equal => "=",
            Relation::Unequal => "distinct",
            Relation::AtLeast => ">=",
            Relation::Greater => ">",
        };
        self.short("Bool", format!("({symbol} {a} {b})"))
    }

    fn not(&mut self, truth: Expression) -> Expression {
        self.short("Bool", format!("(not {truth})"))
    }

    fn all(&mut self, truths: Vec<Expression>) -> Expression {
        self.fold("Bool", "and", "true", &truths)
    }

    fn any(&mut self, truths: Vec<Expression>) -> Expression {
        self.fold("Bool", "or", "false", &truths)
    }
}
