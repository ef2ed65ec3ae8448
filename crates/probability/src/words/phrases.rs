//! Inequalities over probabilities in the user's notation, for the eye and for a screen reader.

use halftruth_logic::circuit::{Inequality, Linear, NodeId};
use halftruth_logic::{Connective, Formula, FormulaId, Operator, Problem, Rational};
use halftruth_syntax::{Notation, Printer, Style};

/// Where a formula is cut short.
const FORMULA_BYTES: usize = 120;
/// How many items a list names before it only counts the rest.
const MOST_LISTED: usize = 12;

/// A problem in which each `F given G` has its conjunction as a formula.
pub struct Vocabulary {
    problem: Problem,
    /// By a node's index, its formula and the event whose probability it stands for.
    formulas: Vec<(FormulaId, FormulaId)>,
}

impl Vocabulary {
    pub fn new(original: &Problem) -> Self {
        let mut problem = original.clone();
        let event = |(id, formula): (FormulaId, &Formula)| match formula {
            Formula::Apply(Connective::Given, operands) => {
                (id, problem.formulas.apply(Connective::Operator(Operator::StrongAnd, None), operands))
            }
            _ => (id, id),
        };
        let formulas = original.formulas.iter().map(event).collect();
        Self { problem, formulas }
    }

    /// For the eye, and for a screen reader.
    pub fn phrases(&self, style: Style) -> [Phrases<'_>; 2] {
        [(Notation::Unicode, 1), (Notation::Spoken, 4)].map(|(notation, wordiness)| {
            let printer = Printer::new(&self.problem).with_names().notation(notation).style(style);
            let printer = printer.limit(wordiness * FORMULA_BYTES);
            Phrases { vocabulary: self, printer, is_spoken: notation == Notation::Spoken }
        })
    }

    /// `F`, `G` and the weight of their conjunction, if the form compares `F given G` with a number.
    pub fn conditional<'a>(&self, form: &'a Linear) -> Option<([FormulaId; 2], &'a Rational)> {
        let (node, weight) = form.terms().last()?;
        let Formula::Apply(Connective::Given, operands) = &self.problem.formulas[self.formulas[node.index()].0] else {
            return None;
        };
        let is_own = |other: NodeId| other == *node || other.index() == operands[1].index();
        (form.constant.is_zero() && form.nodes().all(is_own)).then_some(([operands[0], operands[1]], weight))
    }

    /// The same stake on an inequality as it is best read: `P(F & G) >= 0.8 P(G)`, and not `5 P(F & G) >= 4 P(G)`.
    pub fn readable(&self, inequality: Inequality, stake: &Rational) -> (Inequality, Rational) {
        let scale = self.conditional(&inequality.form).map_or(Rational::ONE, |(_, weight)| weight.abs());
        (Inequality { form: inequality.form.times(&scale.reciprocal()), ..inequality }, stake * scale)
    }

    /// The form with one node for a conjunction that is also the event of a `given`.
    pub fn merged(&self, form: &Linear) -> Linear {
        let event = |node: &NodeId| NodeId(self.formulas[node.index()].1.index() as u32);
        let known = |node: &NodeId| Some(event(node)).filter(|event| event.index() < self.formulas.len());
        let terms = form.terms().iter().map(|(node, weight)| (known(node).unwrap_or(*node), weight.clone()));
        Linear::sum(terms, form.constant.clone())
    }
}

pub struct Phrases<'a> {
    vocabulary: &'a Vocabulary,
    pub printer: Printer<'a>,
    is_spoken: bool,
}

impl Phrases<'_> {
    fn word(&self, shown: &'static str, spoken: &'static str) -> &'static str {
        if self.is_spoken { spoken } else { shown }
    }

    pub fn event(&self, node: NodeId) -> String {
        self.printer.formula(self.vocabulary.formulas[node.index()].1)
    }

    pub fn probability_of(&self, formula: &str) -> String {
        if self.is_spoken { format!("the probability of {formula},") } else { format!("P({formula})") }
    }

    pub fn relation(&self, is_above: bool, is_strict: bool) -> &'static str {
        match (is_above, is_strict) {
            (true, false) => self.word("≥", "is at least"),
            (true, true) => self.word(">", "is greater than"),
            (false, false) => self.word("≤", "is at most"),
            (false, true) => self.word("<", "is less than"),
        }
    }

    /// With the probabilities of each sign on one side, and the number on the right.
    pub fn inequality(&self, Inequality { form, strict }: &Inequality) -> String {
        let is_above = form.terms().last().is_none_or(|(_, weight)| weight.is_positive());
        let form = if is_above { form.clone() } else { form.clone().negated() };
        let side = |is_left: bool| {
            let terms = form.terms().iter().filter(|(_, weight)| weight.is_positive() == is_left);
            let term = |(node, weight): &(NodeId, Rational)| match self.probability_of(&self.event(*node)) {
                probability if weight.abs().is_one() => probability,
                probability => {
                    [&self.printer.number(&weight.abs()), self.word(" × ", " times "), &probability].concat()
                }
            };
            shortened(terms.map(term).collect()).join(self.word(" + ", " plus "))
        };
        let (left, mut right, number) = (side(true), side(false), -&form.constant);
        if right.is_empty() {
            right = self.printer.number(&number);
        } else if !number.is_zero() {
            let sign = if number.is_positive() { self.word(" + ", " plus ") } else { self.word(" − ", " minus ") };
            right.extend([sign, &self.printer.number(&number.abs())]);
        }
        format!("{} {} {right}", if left.is_empty() { "0" } else { &left }, self.relation(is_above, *strict))
    }
}

pub fn shortened(mut items: Vec<String>) -> Vec<String> {
    if items.len() > MOST_LISTED + 1 {
        let rest = items.len() - MOST_LISTED;
        items.truncate(MOST_LISTED);
        items.push(format!("{rest} more"));
    }
    items
}

/// `a`, `a and b`, or `a, b and c`.
pub fn listed(items: Vec<String>) -> String {
    match shortened(items).split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        only => only.map(|(only, _)| only.clone()).unwrap_or_default(),
    }
}

/// `line 3`, or `lines 3 and 5`. `None` if there are no numbers.
pub fn numbered(noun: &str, numbers: &[usize]) -> Option<String> {
    let plural = if numbers.len() > 1 { "s" } else { "" };
    (!numbers.is_empty()).then(|| format!("{noun}{plural} {}", listed(numbers.iter().map(usize::to_string).collect())))
}
