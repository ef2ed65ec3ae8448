//! Answers in words.

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::{Cost, Rational};
use halftruth_report::QueryResult;
use halftruth_syntax::Style;

use crate::number::{in_words, roots_in_words, shown_set, typed};
use crate::text::abbreviate;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Yes,
    No,
    /// A set of values.
    Set,
    /// Unknown, or true only because nothing is possible.
    Caution,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub tone: Tone,
    pub headline: String,
    pub detail: String,
}

const CONTRADICTION: &str = "The assumptions contradict each other";

impl Verdict {
    /// [`Self::of_outcome`], for the JSON record of an answer.
    pub fn of(result: &QueryResult) -> Self {
        Self::of_outcome(&result.clone().into())
    }

    /// With fractions, as the answer itself has them.
    pub fn of_outcome(result: &Outcome) -> Self {
        Self::in_style(result, Style::FRACTIONS)
    }

    pub fn in_style(result: &Outcome, style: Style) -> Self {
        let vacuous = result.is_vacuous();
        let reason = |otherwise: &str| result.answer.reason().map_or_else(|| otherwise.into(), as_sentence);
        let (tone, headline, detail) = match &result.answer {
            Answer::Unknown { .. } => (Tone::Caution, "Unknown".into(), reason("The time limit ran out.")),
            Answer::Entailed if vacuous => {
                (Tone::Caution, "Entailed, vacuously".into(), format!("{CONTRADICTION}, so they entail everything."))
            }
            Answer::Entailed => (Tone::Yes, "Entailed".into(), "It holds whenever the assumptions do.".into()),
            Answer::NotEntailed(_) | Answer::NotEntailedWithRoots(_) => {
                (Tone::No, "Not entailed".into(), "The assumptions can hold while it fails.".into())
            }
            Answer::Satisfiable(_) | Answer::SatisfiableWithRoots(_) => {
                (Tone::Yes, "Satisfiable".into(), "All the assumptions can hold together.".into())
            }
            Answer::Unsatisfiable => (Tone::No, "Unsatisfiable".into(), format!("{CONTRADICTION}.")),
            Answer::Valid { .. } => (Tone::Yes, "Valid".into(), "Its rule gives this step.".into()),
            Answer::Invalid { .. } => (Tone::No, "Invalid".into(), reason("Its rule does not give this step.")),
            _ if vacuous => (Tone::Caution, "No value".into(), format!("{CONTRADICTION}, so there is no model.")),
            Answer::Values { set, .. } if set.is_empty() && result.vacuous == Some(false) => {
                (Tone::Caution, "No value".into(), "Its condition has probability 0 in every model.".into())
            }
            Answer::Region(polygons) => {
                let pieces = polygons.len();
                let headline = if pieces > 1 { format!("A region in {pieces} pieces") } else { "A region".into() };
                (Tone::Set, headline, "Exactly these pairs of values are possible.".into())
            }
            answer if let Some(set) = answer.root_values() => {
                (Tone::Set, abbreviate(&shown_set(&set, style), 200), format!("Its value is {}.", roots_in_words(&set)))
            }
            Answer::About(interval) => (
                Tone::Set,
                as_sentence(&result.answer.to_string()).trim_end_matches('.').into(),
                format!("Its value is {}. Each end is within a millionth of the tightest.", in_words(interval)),
            ),
            Answer::Best(best) => {
                let (headline, detail) = cost_in_words(&best.cost, style);
                (Tone::Set, headline, detail)
            }
            Answer::Table(table) => {
                let (tone, rows) = match table.verdict {
                    halftruth_answer::Verdict::Always => (Tone::Yes, "in every row"),
                    halftruth_answer::Verdict::Never => (Tone::No, "in no row"),
                    _ => (Tone::Set, "in some rows, but not in all"),
                };
                let headline = as_sentence(table.verdict.word()).trim_end_matches('.').into();
                (tone, headline, format!("The last column has a designated value {rows}."))
            }
            other => (Tone::Set, other.to_string(), String::new()),
        };
        Self { tone, headline, detail }
    }

    /// For a query `at best`, whose models are those of least cost.
    pub fn at_best(result: &Outcome, style: Style) -> Self {
        let verdict = Self::in_style(result, style);
        let detail = match &result.answer {
            answer if answer.is_unknown() => return verdict,
            _ if result.is_vacuous() => {
                "No model has the least cost: there is none, or that cost is never reached.".into()
            }
            Answer::Entailed => "It holds in every model of least cost.".into(),
            _ if verdict.tone == Tone::No => "It fails in a model of least cost.".into(),
            _ => verdict.detail.replacen("Its value", "In the models of least cost, its value", 1),
        };
        Self { detail, ..verdict }
    }

    /// For a screen reader, which would skip the brackets of a set.
    pub fn spoken(&self) -> String {
        if self.tone == Tone::Set { self.detail.clone() } else { format!("{}.", self.headline) }
    }
}

fn cost_in_words(cost: &Cost, style: Style) -> (String, String) {
    let shown = |cost| abbreviate(&style.number(cost), 60);
    match cost {
        Cost::Exactly(cost) if cost.is_zero() => ("Cost 0".into(), "A model keeps every preference.".into()),
        Cost::Exactly(cost) => {
            (format!("Cost {}", shown(cost)), format!("The least cost is exactly {}.", abbreviate(&typed(cost), 60)))
        }
        Cost::Above(cost) => (
            format!("Cost above {}", shown(cost)),
            format!("Models come as near to the cost {} as you like, but none reaches it.", shown(cost)),
        ),
        Cost::About { lower, upper } => {
            let scale = Rational::power_of_ten(4);
            let lower = ((lower * &scale).floor() / scale).to_decimal(4).0;
            (
                format!("Cost {cost}"),
                format!("This model costs about {}, and none costs less than {lower}.", upper.to_decimal(4).0),
            )
        }
    }
}

/// With a capital and a full stop.
pub fn as_sentence(text: &str) -> String {
    let mut characters = text.chars();
    let first = characters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(characters).chain((!text.ends_with(['.', '?', '!'])).then_some('.')).collect()
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `line 3`, `lines 3 and 5`, `lines 3, 5 and 6`, or the first few and how many more.
pub fn lines_in_words(lines: &[usize]) -> String {
    const NAMED: usize = 8;
    // The instances of a rule share its line.
    let lines: halftruth_logic::Interner<usize> = lines.iter().copied().collect();
    let mut parts: Vec<_> = lines.iter().take(NAMED).map(usize::to_string).collect();
    if lines.len() > NAMED {
        parts.push(format!("{} more", lines.len() - NAMED));
    }
    match parts.split_last() {
        None => "no assumption".into(),
        Some((only, [])) => format!("line {only}"),
        Some((last, rest)) => format!("lines {} and {last}", rest.join(", ")),
    }
}
