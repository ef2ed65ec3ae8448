//! Logics as the page presents them: their names, their values, and their texts for a user to change.

use halftruth_logic::{Connective, IntervalSet, Matrix, Rational, Semantics};
use halftruth_syntax::{StatementKind, Style, logic_text, logics, parse};

use crate::Analysis;

/// With more values than this, a logic's values are not listed one by one.
const MAX_LISTED: u32 = 12;
/// With more values than this, a connective is plotted and not tabulated.
const MAX_TABULATED: usize = 5;

/// The usual logics, and the text's own if it is not one of them.
pub fn offered(own: &Matrix) -> Vec<Matrix> {
    let mut offered = logics().to_vec();
    offered.extend(Some(own.clone()).filter(|own| !offered.contains(own)));
    offered
}

/// The text's own connectives, in another logic.
pub fn in_logic(own: &Semantics, matrix: &Matrix) -> Semantics {
    if own.matrix() == *matrix {
        return own.clone();
    }
    let mut semantics = Semantics::new(matrix);
    own.definitions.iter().for_each(|definition| _ = semantics.definitions.push(definition.clone()));
    semantics
}

/// The logic of a problem in words. It says so if the text changes that logic, since a frame may hide the text.
pub fn name(semantics: &Semantics) -> String {
    let matrix = semantics.matrix();
    let redefines = semantics.definitions.iter().any(|definition| definition.redefines.is_some());
    format!("{} logic{}", matrix.title(), if redefines { " with redefined connectives" } else { "" })
}

/// The truth values in rising order, if they are few.
pub fn listed_values(semantics: &Semantics) -> Option<Vec<Rational>> {
    let steps = i64::from(semantics.logic.levels.filter(|levels| *levels <= MAX_LISTED)?) - 1;
    Some((0..=steps).map(|step| Rational::new(step, steps)).collect())
}

/// A value as the logic's literature writes it: by its letter, if it has one.
pub fn value_name(semantics: &Semantics, value: &Rational, style: Style) -> String {
    semantics.letter(value).map_or_else(|| style.number(value), Into::into)
}

/// A value with both its letter and its number, such as `B = 2/3`.
pub fn value_label(semantics: &Semantics, value: &Rational) -> String {
    semantics.letter(value).map_or_else(|| value.to_string(), |letter| format!("{letter} = {value}"))
}

/// The designated values, such as `1/2, 1` or `[1/2, 1]`.
pub fn designated(semantics: &Semantics, style: Style) -> String {
    let set = semantics.designated();
    match listed_values(semantics) {
        Some(values) if values.iter().any(|value| set.contains(value)) => {
            let designated = values.iter().filter(|value| set.contains(value));
            designated.map(|value| value_name(semantics, value, style)).collect::<Vec<_>>().join(", ")
        }
        _ => match set.pieces() {
            [only] if only.is_point() => style.number(&only.low),
            _ => style.set(&set),
        },
    }
}

/// What a reader needs to know beside the logic's name: its values, and which are designated. Nothing if the values are
/// all of [0, 1] and 1 alone is designated.
pub fn particulars(semantics: &Semantics, style: Style) -> Option<String> {
    let values = match (listed_values(semantics), semantics.logic.levels) {
        (Some(values), _) => values.iter().map(|value| value_label(semantics, value)).collect::<Vec<_>>().join(", "),
        (None, Some(levels)) => format!("0, 1/{}, …, 1", levels - 1),
        (None, None) if semantics.designated() == Semantics::default().designated() => return None,
        (None, None) => "0 to 1".into(),
    };
    Some(format!("Values: {values}. Designated: {}.", designated(semantics, style)))
}

/// The designated values as a slider shows them: one interval, if they are neighbours in a finite logic.
pub fn designated_for_slider(semantics: &Semantics) -> IntervalSet {
    let (designated, values) = (semantics.designated(), semantics.logic.truth_values());
    let hull = designated.hull().map(IntervalSet::from).unwrap_or_default();
    if hull.intersection(&values) == designated { hull } else { designated }
}

/// The values of a connective of one or two operands in a small logic: a row for each value of the first operand, and
/// in it an entry for each value of the second.
pub fn connective_table(semantics: &Semantics, connective: &Connective, arity: usize) -> Option<Vec<Vec<Rational>>> {
    let values = listed_values(semantics).filter(|values| values.len() <= MAX_TABULATED && (1..=2).contains(&arity))?;
    let seconds = if arity == 2 { &values[..] } else { &values[..1] };
    let row = |a| seconds.iter().map(|b| semantics.apply_to_fractions(connective, &[a, b][..arity])).collect();
    values.iter().map(row).collect()
}

/// The text that defines a logic.
pub fn source(matrix: &Matrix) -> String {
    logic_text(matrix)
}

/// The statements that define the text's logic, less those that the text already replaces by its own.
fn definition_to_change(analysis: &Analysis) -> String {
    let (own, source) = (&analysis.problem.semantics, source(&analysis.problem.semantics.matrix()));
    let parsed = parse(&source);
    let has_own_designated = analysis.statements().iter().any(|statement| statement.kind == StatementKind::Designated);
    let kept = parsed.statements.iter().filter(|statement| match (statement.kind, statement.index) {
        (StatementKind::Designated, _) => !has_own_designated,
        (StatementKind::Connective, Some(index)) => {
            let redefines = parsed.problem.semantics.definitions[index].redefines;
            redefines.is_none_or(|(operator, suffix)| own.definitions.redefinition(operator, suffix).is_none())
        }
        _ => true,
    });
    kept.map(|statement| &source[statement.span.clone()]).collect::<Vec<_>>().join("\n")
}

/// The text with its logic's definition in place of the `logic` statement, unless that would cause an error.
pub fn written_out(analysis: &Analysis) -> Option<String> {
    let text = crate::edit::set_logic(&analysis.text, analysis.items(), &definition_to_change(analysis));
    let parsed = parse(&text);
    let counts = |problem: &halftruth_logic::Problem| (problem.assumptions.len(), problem.queries.len());
    (parsed.errors.is_empty() && counts(&parsed.problem) == counts(&analysis.problem)).then_some(text)
}
