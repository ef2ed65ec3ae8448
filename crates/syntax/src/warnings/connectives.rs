//! Connectives that have another meaning in other books, or that a redefinition left behind.
//!
//! No warning asks which logic it is in. Each compares the two readings at sample values, and is silent if they agree.

use halftruth_logic::Operator::{Equivalent, Implies, Involution, Negation, StrongAnd, StrongOr, WeakAnd, WeakOr};
use halftruth_logic::algebra::Algebra;
use halftruth_logic::{Connective, Definition, Operator, Place, Rational, Reals, Semantics, Term, Terms};

use self::Shape::{Apply, Square, X, Y, Zero};
use super::Survey;
use crate::fault::{Edit, Fault, Faults};
use crate::lexer::Shorthand;
use crate::tree::{Node, NodeKind};
use crate::{Form, Printer};

/// An infinite or large logic is sampled at this many steps, which include the halves, thirds and quarters.
const STEPS: i64 = 12;

/// A formula over two arguments.
#[derive(Clone, Copy)]
enum Shape {
    X,
    Y,
    Zero,
    Apply(Operator, &'static [Shape]),
    Square(&'static Shape),
}

/// An operator, the one that usually defines it, and how.
const USUAL_DEFINITIONS: [(Operator, Operator, Shape, &str); 3] = [
    (Equivalent, Implies, Apply(WeakAnd, &[Apply(Implies, &[X, Y]), Apply(Implies, &[Y, X])]), r"(x -> y) /\ (y -> x)"),
    (Negation, Implies, Apply(Implies, &[X, Zero]), "x -> 0"),
    (
        StrongOr,
        StrongAnd,
        Apply(Involution, &[Apply(StrongAnd, &[Apply(Involution, &[X]), Apply(Involution, &[Y])])]),
        "~(~x & ~y)",
    ),
];

impl Shape {
    fn interpret<A: Algebra>(self, algebra: &mut A, semantics: &Semantics, arguments: [&A::Value; 2]) -> A::Value {
        let (connective, operands) = match self {
            X => return arguments[0].clone(),
            Y => return arguments[1].clone(),
            Zero => return algebra.number(Rational::ZERO),
            Apply(operator, operands) => (Connective::Operator(operator, None), operands),
            Square(base) => (Connective::Power(Rational::from(2), None), std::slice::from_ref(base)),
        };
        let operands: Vec<_> =
            operands.iter().map(|operand| operand.interpret(algebra, semantics, arguments)).collect();
        semantics.apply(algebra, &connective, &operands.iter().collect::<Vec<_>>())
    }

    fn of(operator: Operator) -> Self {
        Apply(operator, &[X, Y][..operator.arity()])
    }
}

fn differ(semantics: &Semantics, a: Shape, b: Shape) -> bool {
    let steps = semantics.logic.levels.map_or(STEPS, |levels| (i64::from(levels) - 1).min(STEPS));
    let values = || (0..=steps).map(|step| Rational::new(step, steps));
    let value = |shape: Shape, x: &Rational, y: &Rational| {
        let arguments = [x, y].map(|argument| Some(argument.clone().into()));
        shape.interpret(&mut Reals, semantics, arguments.each_ref())
    };
    // A value past the limits on size is slow to fail, and shows no difference.
    let pairs = values().flat_map(|x| values().map(move |y| (x.clone(), y)));
    pairs.map_while(|(x, y)| value(a, &x, &y)?.compare(&value(b, &x, &y)?).ok()).any(|order| order.is_ne())
}

pub(super) fn warn(survey: &Survey, faults: &mut Faults) {
    let stale = USUAL_DEFINITIONS.iter().map(|usual| left_behind(survey, usual));
    let shorthands = [(Shorthand::Nor, WeakOr, StrongOr), (Shorthand::Nand, WeakAnd, StrongAnd)]
        .map(|(shorthand, weak, strong)| weak_or_strong(survey, shorthand, [weak, strong]));
    let warnings = [tilde(survey), exclusive_or(survey), power_left_behind(survey)].into_iter().chain(stale);
    warnings.chain(shorthands).flatten().for_each(|warning| faults.warn(warning));
}

impl Survey<'_> {
    fn redefinition(&self, operator: Operator) -> Option<&Definition> {
        self.problem.semantics.definitions.redefinition(operator, None)
    }
}

/// Many books write negation as `~`. A text that has both signs knows the difference.
fn tilde(survey: &Survey) -> Option<Fault> {
    if !survey.has(Involution) || survey.has(Negation) || survey.redefinition(Involution).is_some() {
        return None;
    }
    let semantics = &survey.problem.semantics;
    if !differ(semantics, Shape::of(Involution), Shape::of(Negation)) {
        return None;
    }
    let first = survey.applications(Involution).next()?.head();
    let message = format!("`~p` is 1 − p, which is not the negation of the logic `{}`", semantics.matrix());
    let help = "For the logic's own negation, write `!p`. `!_L p` is 1 − p without this warning.";
    let each = |written: &'static str| survey.applications(Involution).map(move |node| (node.head(), written.into()));
    Some(Fault::new(first, &message, help).or_edits("Write `!`", each("!")).or_edits("Write `!_L`", each("!_L ")))
}

/// Rewrites a binary formula as the negation of one with another connective.
fn negated(node: &Node, connective: &str) -> [Edit; 3] {
    let (start, end) = (node.span().start, node.span().end);
    [(start..start, "!(".into()), (node.head(), connective.into()), (end..end, ")".into())]
}

/// With two values, `⊕` and `⊻` usually mean "one or the other, but not both".
fn exclusive_or(survey: &Survey) -> Option<Fault> {
    if survey.problem.semantics.logic.levels != Some(2)
        || !survey.has(StrongOr)
        || survey.redefinition(StrongOr).is_some()
    {
        return None;
    }
    let signs = || survey.applications(StrongOr).filter(|node| survey.text[node.head()].contains(['⊕', '⊻', '\\']));
    let first = signs().next()?.head();
    let message = format!("{} is the strong disjunction, not the exclusive one", survey.quote(first.clone()));
    let help = "With two values it is the ordinary “or”. For “one but not both”, write `!(p <-> q)`.";
    let exclusive = signs().flat_map(|node| negated(node, "<->"));
    let fault = Fault::new(first, &message, help).or_edits("Write the exclusive or", exclusive);
    Some(fault.or_edits("Write `|`", signs().map(|node| (node.head(), "|".into()))))
}

fn weak_or_strong(survey: &Survey, shorthand: Shorthand, readings: [Operator; 2]) -> Option<Fault> {
    let nodes =
        || survey.tree.nodes.iter().filter(|node| matches!(node.kind, NodeKind::Shorthand(own, _) if own == shorthand));
    let first = survey.has_shorthand.then(|| nodes().next()).flatten()?.head();
    if !differ(&survey.problem.semantics, Shape::of(readings[0]), Shape::of(readings[1])) {
        return None;
    }
    let [weak, strong] = readings.map(|operator| Form::Operator(operator).entry().ascii);
    let message = format!("{} is read as `!(p {weak} q)`", survey.quote(first.clone()));
    let help = format!("In this logic, that differs from `!(p {strong} q)`. Write the one that you mean.");
    // The strong connectives bind more tightly, so their operands need brackets.
    let strong_edits = nodes().flat_map(|node| {
        let [(start, _), (sign, _), (end, _)] = negated(node, strong);
        [(start, "!((".into()), (sign, format!(") {strong} (")), (end, "))".into())]
    });
    let fault = Fault::new(first, &message, &help);
    let fault = fault.or_edits(&format!("Write `!(p {weak} q)`"), nodes().flat_map(|node| negated(node, weak)));
    Some(fault.or_edits(&format!("Write `!(p {strong} q)`"), strong_edits))
}

/// Redefining an operator changes that operator alone.
fn left_behind(
    survey: &Survey,
    &(operator, basis, usual, written): &(Operator, Operator, Shape, &str),
) -> Option<Fault> {
    let (semantics, changed) = (&survey.problem.semantics, survey.redefinition(basis)?);
    if !survey.has(operator)
        || survey.redefinition(operator).is_some()
        || !differ(semantics, Shape::of(operator), usual)
    {
        return None;
    }
    let entry = Form::Operator(operator).entry();
    let first = survey.applications(operator).next()?.head();
    let message = format!(
        "`{}` keeps its meaning, although line {} redefines `{}`",
        entry.ascii, changed.place.line, changed.name
    );
    let help =
        format!("A redefinition changes one operator alone, so this {} is not `{written}`. Define it too.", entry.name);
    let above = changed.place.span.start..changed.place.span.start;
    let define = |shape: Shape| {
        let body = shape.interpret(&mut Terms, semantics, [&Term::Parameter(0), &Term::Parameter(1)]);
        let parameters = ["x", "y"][..operator.arity()].iter().map(|&name| name.into()).collect();
        let (name, redefines) = (entry.ascii.into(), Some((operator, None)));
        let definition = Definition { name, redefines, parameters, body, place: Place::default() };
        Printer::new(survey.problem).definition(&definition) + "\n"
    };
    let fault =
        Fault::new(first, &message, &help).or_edit(above.clone(), &format!("Define it as `{written}`"), &define(usual));
    Some(fault.or_edit(above, "Define it as it is", &define(Shape::of(operator))))
}

fn power_left_behind(survey: &Survey) -> Option<Fault> {
    let (semantics, changed) = (&survey.problem.semantics, survey.redefinition(StrongAnd)?);
    if !survey.has_power || !differ(semantics, Square(&X), Apply(StrongAnd, &[X, X])) {
        return None;
    }
    let powers = || {
        survey.tree.nodes.iter().filter_map(|node| match node.kind {
            NodeKind::Power(weight, None, _) => Some((node, &survey.tree[weight])),
            _ => None,
        })
    };
    let message = format!("`^` keeps its meaning, although line {} redefines `&`", changed.place.line);
    let help = "A redefinition changes one operator alone, so `p^2` is not `p & p`. Write the conjunction out.";
    let caret = ["^", semantics.logic.family.suffix()].concat();
    let keep = powers().map(|(node, weight)| (node.head(), format!("{caret} {weight}")));
    let (first, weight) = powers().next()?;
    let mut fault = Fault::new(first.head(), &message, help);
    if let Some(count @ 1..=8) = weight.to_integer() {
        let base = survey.text[first.span().start..first.head().start].trim_end();
        fault = fault.or_edit(
            first.span(),
            "Write the conjunction",
            &format!("({})", vec![base; count as usize].join(" & ")),
        );
    }
    Some(fault.or_edits(&format!("Keep it, as `{caret}`"), keep))
}
