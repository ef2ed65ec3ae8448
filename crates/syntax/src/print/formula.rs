//! Prints formulas.

use halftruth_logic::{Connective, Family, Formula, FormulaId, Neuron, Operator, Rational, Root};

use super::{Brackets, Notation, Output, Piece, words};
use crate::connectives::{POWER, PREFIX, PRIMARY};
use crate::lexer::RAISED_DIGITS;
use crate::{Form, Grouping};

impl<'p> Output<'p> {
    fn let_name(&self, formula: FormulaId) -> Option<&'p str> {
        let index = self.printer.names.get(&formula).filter(|&&index| index < self.visible_names)?;
        Some(&self.printer.problem.abbreviations[*index].0)
    }

    /// The main connective, unless the formula is written as a name or a number.
    fn main_connective(&self, formula: FormulaId) -> Option<&'p Connective> {
        match &self.printer.problem.formulas[formula] {
            Formula::Apply(connective, _) if self.let_name(formula).is_none() => Some(connective),
            _ => None,
        }
    }

    pub(super) fn precedence(&self, formula: FormulaId) -> u8 {
        match self.main_connective(formula) {
            Some(Connective::Operator(operator, _)) => Form::Operator(*operator).entry().precedence,
            Some(Connective::Weight(_)) => PREFIX,
            Some(Connective::Power(..)) if self.as_root(formula).is_none() => POWER,
            Some(Connective::Given) => 0,
            _ => PRIMARY,
        }
    }

    /// The irrational number that a formula is, if `sqrt` or `root` gives exactly that formula.
    fn as_root(&self, formula: FormulaId) -> Option<Root> {
        let formulas = &self.printer.problem.formulas;
        let Formula::Apply(Connective::Power(exponent, _), _) = &formulas[formula] else { return None };
        formulas
            .as_root(formula)
            .filter(|root| root.degree() > 1 && *exponent == Rational::new(1, root.degree().into()))
    }

    /// In brackets if it binds more loosely than `least`.
    pub(super) fn operand(&mut self, formula: FormulaId, least: u8) {
        self.bracketed(self.precedence(formula) < least, Piece::Formula(formula));
    }

    pub(super) fn is_explicit(&self) -> bool {
        self.printer.brackets == Brackets::Explicit
    }

    pub(super) fn connective(&mut self, form: Form, suffix: Option<Family>) {
        let (entry, symbol) = (form.entry(), self.printer.style.symbol(form));
        // Events have one conjunction, one disjunction and one negation.
        let is_event = self.printer.problem.semantics.logic.family == Family::Probability;
        let (latex, spoken) = match form {
            Form::Operator(Operator::StrongAnd | Operator::WeakAnd) if is_event => (r"\land", "and"),
            Form::Operator(Operator::StrongOr | Operator::WeakOr) if is_event => (r"\lor", "or"),
            Form::Operator(Operator::Involution) if is_event => (entry.latex, "not"),
            _ => (entry.latex, entry.spoken),
        };
        self.text([entry.ascii, symbol, latex, spoken][self.printer.notation as usize]);
        self.symbol(words::suffix(suffix));
    }

    pub(super) fn formula(&mut self, formula: FormulaId) {
        let problem = self.printer.problem;
        if let Some(name) = self.let_name(formula) {
            return self.then(Piece::Name(name));
        }
        match &problem.formulas[formula] {
            Formula::Atom(atom) => self.then(Piece::Name(problem.formulas.atom_name(*atom))),
            Formula::Constant(value) => self.then(Piece::Number(value)),
            Formula::Apply(connective, operands) => match connective {
                &Connective::Operator(operator, suffix) if operator.arity() == 1 => {
                    self.prefix(operator, suffix, operands[0])
                }
                Connective::Operator(operator, suffix) => {
                    self.binary(connective, *operator, *suffix, [operands[0], operands[1]])
                }
                Connective::Weight(weight) => {
                    self.then(Piece::Number(weight));
                    self.symbol(&["*", "·", r" \cdot ", " times "]);
                    // `0·1` would be read as a decimal.
                    let starts_with_digit =
                        !matches!(self.main_connective(operands[0]), Some(Connective::Operator(..)))
                            && !matches!(problem.formulas[operands[0]], Formula::Atom(_));
                    self.text(if weight.is_zero() && starts_with_digit { " " } else { "" });
                    self.prefixed(operands[0]);
                }
                Connective::Power(..) if let Some(root) = self.as_root(formula) => {
                    self.then(Piece::Owned(self.printer.root(&root)));
                }
                Connective::Given => {
                    self.operand(operands[0], 1);
                    self.symbol(&[" given ", " given ", r" \text{ given } ", " given "]);
                    self.operand(operands[1], 1);
                }
                Connective::Power(weight, suffix) => self.power(operands[0], weight, *suffix),
                Connective::Neuron(neuron) => self.neuron(neuron, operands),
                Connective::Named(index) => {
                    self.then(Piece::Name(&problem.semantics.definitions[*index].name));
                    self.symbol(&["", "", "", " of "]);
                    self.list(&mut operands.iter().map(|&operand| Piece::Formula(operand)));
                }
            },
        }
    }

    fn prefixed(&mut self, operand: FormulaId) {
        let precedence = self.precedence(operand);
        self.bracketed(precedence < PREFIX || (precedence == POWER && self.is_explicit()), Piece::Formula(operand));
    }

    fn prefix(&mut self, operator: Operator, suffix: Option<Family>, operand: FormulaId) {
        self.connective(Form::Operator(operator), suffix);
        let is_word = Form::Operator(operator).entry().is_word() && self.printer.notation == Notation::Ascii;
        if is_word && self.precedence(operand) != PREFIX {
            return self.bracketed(true, Piece::Formula(operand));
        }
        let needs_space =
            is_word || suffix.is_some() || matches!(self.printer.notation, Notation::Latex | Notation::Spoken);
        self.text(if needs_space { " " } else { "" });
        self.prefixed(operand);
    }

    fn binary(
        &mut self,
        connective: &Connective,
        operator: Operator,
        suffix: Option<Family>,
        [left, right]: [FormulaId; 2],
    ) {
        let entry = Form::Operator(operator).entry();
        let side = |grouping| {
            if self.is_explicit() { PREFIX } else { entry.precedence + u8::from(entry.grouping != grouping) }
        };
        // A chain of one built-in connective is associative, so brackets would show nothing.
        let continues_chain = entry.grouping == Grouping::Left
            && self.main_connective(left) == Some(connective)
            && self.printer.problem.semantics.definition(connective).is_none();
        let (left_least, right_least) = (if continues_chain { 0 } else { side(Grouping::Left) }, side(Grouping::Right));
        self.operand(left, left_least);
        self.text(" ");
        self.connective(Form::Operator(operator), suffix);
        self.text(" ");
        self.operand(right, right_least);
    }

    fn power(&mut self, base: FormulaId, weight: &'p Rational, suffix: Option<Family>) {
        let is_fraction =
            matches!(&self.printer.problem.formulas[base], Formula::Constant(value) if !value.is_integer());
        let notation = self.printer.notation;
        // A power of a power gets brackets too, as its two exponents could be read as one number.
        self.bracketed(is_fraction || self.precedence(base) <= POWER, Piece::Formula(base));
        match notation {
            Notation::Unicode
                if suffix.is_none()
                    && let Some(whole) = weight.to_integer() =>
            {
                self.then(Piece::Owned(
                    whole.to_string().bytes().map(|digit| RAISED_DIGITS[usize::from(digit - b'0')]).collect(),
                ));
            }
            Notation::Latex => {
                let subscript = words::suffix(suffix)[notation as usize];
                let group = if suffix.is_some() { "{}" } else { "" };
                self.then(Piece::Owned(format!("{group}^{{{}}}{subscript}", self.printer.number(weight))));
            }
            _ => {
                self.symbol(&["", "", "", " "]);
                self.connective(Form::Power, suffix);
                self.text(if suffix.is_some() || notation == Notation::Spoken { " " } else { "" });
                self.then(Piece::Number(weight));
            }
        }
    }

    fn neuron(&mut self, neuron: &'p Neuron, operands: &[FormulaId]) {
        self.connective(Form::Neuron(neuron.kind), None);
        self.then(Piece::Open(words::OPEN));
        for (index, (weight, &operand)) in neuron.weights.iter().zip(operands).enumerate() {
            self.text(if index == 0 { "" } else { ", " });
            self.then(Piece::Number(weight));
            self.symbol(&[": ", ": ", r"\colon ", " on "]);
            self.then(Piece::Formula(operand));
        }
        if !neuron.bias.is_one() {
            self.symbol(&["; bias ", "; bias ", r";\ \mathrm{bias}\ ", ", with bias "]);
            self.then(Piece::Number(&neuron.bias));
        }
        self.then(Piece::Close(words::CLOSE));
    }
}
