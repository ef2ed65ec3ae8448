//! Connectives as the palette, the builder and the reference present them.

use halftruth_logic::{
    Connective, Family, Formula, FormulaId, Logic, Neuron, Operator, Problem, Rational, Semantics, Term, Terms,
};
use halftruth_syntax::{CONNECTIVES, Form, Grouping, Notation, Printer, Style};

use crate::notation::Reading;
use crate::number::typed;

/// Of the user's own connectives, this many are presented.
const MAX_OWN: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub struct Description {
    pub connective: Connective,
    pub arity: usize,
    pub name: String,
    /// On its button.
    pub symbol: String,
    pub ascii: String,
    /// A word or two for someone who does not know the symbol.
    pub caption: &'static str,
    /// What its button types.
    pub snippet: String,
    /// In the current logic, over `a`, `b` and so on.
    pub truth_function: String,
}

impl Description {
    /// Whether a first course needs it, or the user has defined it. The others are folded away.
    pub fn is_common(&self) -> bool {
        match self.connective {
            Connective::Operator(operator, _) => self.arity == 2 || operator == Operator::Negation,
            Connective::Named(_) | Connective::Given => true,
            _ => false,
        }
    }

    pub fn summary(&self) -> String {
        format!("{}, typed {}: {}", self.name, self.ascii, self.truth_function)
    }
}

/// The built-in connectives, tightest first, then the user's own.
pub fn describe_all(semantics: &Semantics) -> Vec<Description> {
    if semantics.logic == Logic::PROBABILITY {
        return crate::worlds::connectives();
    }
    let two = Rational::from(2);
    let available = CONNECTIVES.iter().filter(|entry| entry.form != Form::Power || semantics.has_power());
    let built_in = available.map(|entry| {
        let (connective, arity, symbol, snippet) = match entry.form {
            Form::Power => (Connective::Power(two.clone(), None), 1, "a²", "^2".into()),
            Form::Weight => (Connective::Weight(two.clone()), 1, "2·a", "2·".into()),
            Form::Operator(operator) => {
                let space = if operator.arity() == 2 { " " } else { "" };
                (
                    Connective::Operator(operator, None),
                    operator.arity(),
                    entry.unicode,
                    [space, entry.unicode, space].concat(),
                )
            }
            Form::Neuron(kind) => {
                let neuron = Neuron { kind, weights: vec![two.clone(), Rational::ONE], bias: Rational::ONE };
                (Connective::Neuron(neuron.into()), 2, entry.unicode, format!("{}(2: , 1: )", entry.ascii))
            }
        };
        let ascii = match entry.form {
            Form::Operator(_) => entry.ascii.into(),
            Form::Neuron(_) => format!("{}(2: a, 1: b)", entry.ascii),
            _ => entry.example.into(),
        };
        let caption = match entry.form {
            Form::Power | Form::Weight => entry.name,
            Form::Operator(Operator::Delta) => "fully",
            Form::Operator(Operator::Nabla) => "at all",
            Form::Operator(Operator::Equivalent) => "equivalent",
            Form::Neuron(_) => "neuron",
            Form::Operator(_) => entry.spoken,
        };
        Description {
            caption,
            ..describe(semantics, connective, arity, [entry.name.into(), symbol.into(), ascii, snippet])
        }
    });
    let named = semantics.definitions.iter().enumerate().filter(|(_, definition)| definition.redefines.is_none());
    let own = named.take(MAX_OWN).map(|(index, definition)| {
        let (name, arity) = (&definition.name, definition.parameters.len());
        let ascii = format!("{name}({})", parameters(arity).join(", "));
        describe(semantics, Connective::Named(index), arity, [name.clone(), name.clone(), ascii, format!("{name}()")])
    });
    built_in.chain(own).collect()
}

fn parameters(arity: usize) -> Vec<String> {
    (0..arity).map(|index| ('a'..='t').nth(index).map_or_else(|| format!("a{index}"), String::from)).collect()
}

fn truth_function(semantics: &Semantics, connective: &Connective, arity: usize) -> Term {
    let operands: Vec<_> = (0..arity).map(Term::Parameter).collect();
    semantics.apply(&mut Terms, connective, &operands.iter().collect::<Vec<_>>())
}

fn describe(semantics: &Semantics, connective: Connective, arity: usize, words: [String; 4]) -> Description {
    let [name, symbol, ascii, snippet] = words;
    let term = truth_function(semantics, &connective, arity);
    let truth_function =
        Printer::new(&Problem::default()).notation(Notation::Unicode).limit(120).term(&term, &parameters(arity));
    Description { connective, arity, name, symbol, ascii, caption: "your own", snippet, truth_function }
}

/// A connective applied to atoms of its own, to plot.
pub fn sample(semantics: &Semantics, connective: &Connective, arity: usize) -> (Problem, FormulaId) {
    let mut problem = Problem { semantics: semantics.clone(), ..Problem::default() };
    let atoms: Vec<_> = parameters(arity).iter().map(|name| problem.formulas.atom(name)).collect();
    let formula = problem.formulas.apply(connective.clone(), &atoms);
    (problem, formula)
}

/// The first few distinct connectives of a problem, each with its number of operands. Those of probability logic have
/// no truth function to show, and are left out. So is the neuron that a `mean` is grounded to, which nobody wrote.
pub fn in_use(problem: &Problem, limit: usize) -> Vec<(Connective, usize)> {
    let is_mean = |connective: &Connective| {
        let Connective::Neuron(neuron) = connective else { return false };
        let count = Rational::from(neuron.weights.len() as i64);
        problem.grounding.constant_count() > 0 && neuron.weights.iter().all(|weight| (weight * &count).is_one())
    };
    let mut found: Vec<(Connective, usize)> = Vec::new();
    for (_, formula) in problem.formulas.iter() {
        if let Formula::Apply(connective, operands) = formula
            && !is_mean(connective)
            && found.len() < limit
            && problem.semantics.logic != Logic::PROBABILITY
            && found.iter().all(|(known, _)| known != connective)
        {
            found.push((connective.clone(), operands.len()));
        }
    }
    found
}

/// How a connective is computed, such as `a & b = max(0, a + b − 1)`.
pub fn equation(semantics: &Semantics, connective: &Connective, arity: usize, style: Style) -> Reading {
    let (problem, formula) = sample(semantics, connective, arity);
    let term = truth_function(semantics, connective, arity);
    let write = |notation, equals: &str| {
        let printer = Printer::new(&problem).notation(notation).style(style).limit(400);
        [printer.formula(formula), printer.term(&term, &parameters(arity))].join(equals)
    };
    Reading { shown: write(Notation::Unicode, " = "), spoken: write(Notation::Spoken, " equals ") }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    Before,
    Between,
    After,
}

/// How the builder draws a connective among its operands.
pub struct Look {
    pub name: String,
    pub symbol: String,
    pub position: Position,
}

pub fn look(connective: &Connective, semantics: &Semantics) -> Look {
    let suffix = |family: &Option<Family>| family.map_or("", Family::suffix);
    let (name, symbol, position) = match connective {
        Connective::Operator(operator, family) => {
            let entry = Form::Operator(*operator).entry();
            let position = if operator.arity() == 2 { Position::Between } else { Position::Before };
            let is_classical = semantics.logic == Logic::PROBABILITY;
            let name = if is_classical {
                entry.name.trim_start_matches("strong ").trim_start_matches("weak ")
            } else {
                entry.name
            };
            (name, [entry.unicode, suffix(family)].concat(), position)
        }
        Connective::Given => ("conditional probability", "given".into(), Position::Between),
        Connective::Weight(weight) => (Form::Weight.entry().name, typed(weight) + "·", Position::Before),
        Connective::Power(weight, family) => {
            (Form::Power.entry().name, format!("^{}{}", suffix(family), typed(weight)), Position::After)
        }
        Connective::Neuron(neuron) => {
            let entry = Form::Neuron(neuron.kind).entry();
            (entry.name, entry.unicode.into(), Position::Before)
        }
        Connective::Named(index) => {
            let name = &semantics.definitions[*index].name;
            (name.as_str(), name.clone(), Position::Before)
        }
    };
    Look { name: name.into(), symbol, position }
}

/// The symbol of a [`Look`] or a [`Description`], as a text in this style writes it.
pub fn restyled(symbol: &str, connective: &Connective, style: Style) -> String {
    let Connective::Operator(operator, _) = *connective else { return symbol.into() };
    symbol.replace(Form::Operator(operator).entry().unicode, style.symbol(Form::Operator(operator)))
}

/// Whether the brackets in a chain of this connective make no difference. A redefined one is not assumed to be so.
pub fn is_associative(connective: &Connective, semantics: &Semantics) -> bool {
    let groups_left = |operator| Form::Operator(operator).entry().grouping == Grouping::Left;
    matches!(connective, Connective::Operator(operator, _) if groups_left(*operator))
        && semantics.definition(connective).is_none()
}

/// The numbers in a connective, with their names.
pub fn numbers(connective: &Connective) -> Vec<(String, &Rational)> {
    match connective {
        Connective::Weight(weight) => vec![("Weight".into(), weight)],
        Connective::Power(weight, _) => vec![("Power".into(), weight)],
        Connective::Neuron(neuron) => {
            let weights =
                neuron.weights.iter().enumerate().map(|(index, weight)| (format!("Weight {}", index + 1), weight));
            weights.chain([("Bias".into(), &neuron.bias)]).collect()
        }
        _ => Vec::new(),
    }
}

/// With one of its [`numbers`] changed. Only a neuron's may be negative.
pub fn with_number(connective: &Connective, index: usize, number: Rational) -> Option<Connective> {
    let mut changed = connective.clone();
    match &mut changed {
        Connective::Weight(weight) | Connective::Power(weight, _) if !number.is_negative() => *weight = number,
        Connective::Neuron(neuron) if index < neuron.weights.len() => neuron.weights[index] = number,
        Connective::Neuron(neuron) => neuron.bias = number,
        _ => return None,
    }
    Some(changed)
}

/// Two symbols, the family in which they are easily mistaken for each other, and the note that tells them apart.
const NOTES: [([Operator; 2], Family, &str); 4] = [
    (
        [Operator::Negation, Operator::Involution],
        Family::Product,
        "In product logic `!a` (¬) is 1 if a is 0, and otherwise 0. It is `~a` (∼) that is 1 − a.",
    ),
    (
        [Operator::Negation, Operator::Involution],
        Family::Godel,
        "In Gödel logic `!a` (¬) is 1 if a is 0, and otherwise 0. It is `~a` (∼) that is 1 − a.",
    ),
    (
        [Operator::StrongAnd, Operator::WeakAnd],
        Family::Lukasiewicz,
        r"In Łukasiewicz logic `a & b` (⊗) is a + b − 1, but at least 0. It is `a /\ b` (∧) that is the smaller value.",
    ),
    (
        [Operator::StrongOr, Operator::WeakOr],
        Family::Lukasiewicz,
        r"In Łukasiewicz logic `a | b` (⊕) is a + b, but at most 1. It is `a \/ b` (∨) that is the larger value.",
    ),
];

/// The notes that the symbols of a problem call for.
pub fn notes(problem: &Problem) -> Vec<&'static str> {
    let semantics = &problem.semantics;
    let applies = |(operators, family, _): &&([Operator; 2], Family, &str)| {
        let pair = operators.map(|operator| Connective::Operator(operator, None));
        let uses = |formula: &Formula| matches!(formula, Formula::Apply(connective, _) if pair.contains(connective));
        let differ = *family == semantics.logic.family && semantics.logic.levels != Some(2);
        let standard = pair.iter().all(|connective| semantics.definition(connective).is_none());
        differ && standard && problem.formulas.iter().any(|(_, formula)| uses(formula))
    };
    NOTES.iter().filter(applies).map(|(.., note)| *note).collect()
}
