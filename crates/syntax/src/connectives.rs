//! The one table of connectives: how each is named, written, spoken and bound.

use halftruth_logic::{NeuronKind, Operator};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `a^w`
    Power,
    /// `w*a`
    Weight,
    Operator(Operator),
    Neuron(NeuronKind),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Prefix,
    Postfix,
    Left,
    Right,
    /// A chain needs brackets.
    Never,
    /// Its operands stand in brackets after its name.
    Call,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ConnectiveEntry {
    pub form: Form,
    pub name: &'static str,
    pub ascii: &'static str,
    pub unicode: &'static str,
    pub latex: &'static str,
    pub spoken: &'static str,
    /// A formula over `a` and `b` that shows it in use.
    pub example: &'static str,
    /// A higher one binds tighter.
    pub precedence: u8,
    pub grouping: Grouping,
    /// Whether it depends on the logic, and so takes `_L`, `_G` and `_P`.
    pub takes_suffix: bool,
}

pub(crate) const PREFIX: u8 = 7;
pub(crate) const POWER: u8 = 8;
pub(crate) const PRIMARY: u8 = 9;
const NEURONS: usize = 3;

/// Tightest first, then the neurons.
#[rustfmt::skip]
pub static CONNECTIVES: [ConnectiveEntry; 15] = {
    use Grouping::*;
    use Operator::*;
    const fn entry(form: Form, precedence: u8, grouping: Grouping, takes_suffix: bool, words: [&'static str; 6]) -> ConnectiveEntry {
        let [name, ascii, unicode, latex, spoken, example] = words;
        ConnectiveEntry { form, name, ascii, unicode, latex, spoken, example, precedence, grouping, takes_suffix }
    }
    [
        entry(Form::Power, POWER, Postfix, true, ["power", "^", "^", "^", "to the power", "a^2"]),
        entry(Form::Weight, PREFIX, Prefix, false, ["weight", "*", "·", r"\cdot", "times", "2*a"]),
        entry(Form::Operator(Negation), PREFIX, Prefix, true, ["negation", "!", "¬", r"\neg", "not", "!a"]),
        entry(Form::Operator(Involution), PREFIX, Prefix, false, ["involution", "~", "∼", r"{\sim}", "one minus", "~a"]),
        entry(Form::Operator(Delta), PREFIX, Prefix, false, ["delta", "delta", "Δ", r"\Delta", "delta", "delta(a)"]),
        entry(Form::Operator(Nabla), PREFIX, Prefix, false, ["nabla", "nabla", "∇", r"\nabla", "nabla", "nabla(a)"]),
        entry(Form::Operator(StrongAnd), 6, Left, true, ["strong conjunction", "&", "⊗", r"\otimes", "strong and", "a & b"]),
        entry(Form::Operator(WeakAnd), 5, Left, false, ["weak conjunction", r"/\", "∧", r"\land", "weak and", r"a /\ b"]),
        entry(Form::Operator(StrongOr), 4, Left, true, ["strong disjunction", "|", "⊕", r"\oplus", "strong or", "a | b"]),
        entry(Form::Operator(WeakOr), 3, Left, false, ["weak disjunction", r"\/", "∨", r"\lor", "weak or", r"a \/ b"]),
        entry(Form::Operator(Implies), 2, Right, true, ["implication", "->", "→", r"\rightarrow", "implies", "a -> b"]),
        entry(Form::Operator(Equivalent), 1, Never, true, ["equivalence", "<->", "↔", r"\leftrightarrow", "is equivalent to", "a <-> b"]),
        entry(Form::Neuron(NeuronKind::And), PRIMARY, Call, false, ["weighted conjunction", "wand", "wand", r"\mathrm{wand}", "weighted and", "wand(1: a, 1: b)"]),
        entry(Form::Neuron(NeuronKind::Or), PRIMARY, Call, false, ["weighted disjunction", "wor", "wor", r"\mathrm{wor}", "weighted or", "wor(1: a, 1: b)"]),
        entry(Form::Neuron(NeuronKind::Implies), PRIMARY, Call, false, ["weighted implication", "wimp", "wimp", r"\mathrm{wimp}", "weighted implication", "wimp(1: a, 1: b)"]),
    ]
};

impl ConnectiveEntry {
    /// Whether its ASCII spelling is a word, such as `delta`, which a space or a bracket must follow.
    pub(crate) fn is_word(&self) -> bool {
        self.ascii.starts_with(char::is_alphabetic)
    }
}

impl Form {
    /// The table lists operators and neurons in the order of their declarations.
    #[inline]
    pub fn entry(self) -> &'static ConnectiveEntry {
        &CONNECTIVES[match self {
            Self::Power => 0,
            Self::Weight => 1,
            Self::Operator(operator) => 2 + operator as usize,
            Self::Neuron(kind) => CONNECTIVES.len() - NEURONS + kind as usize,
        }]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_finds_its_own_entry() {
        for entry in &CONNECTIVES {
            assert_eq!(entry.form.entry(), entry);
        }
    }
}
