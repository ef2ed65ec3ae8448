//! Answers in words, for people.

use std::cell::{Cell, OnceCell};

use halftruth_api::table::{Format, TruthTable};
use halftruth_api::{Answer, Best, ComputedValue, Outcome, computation};
use halftruth_logic::{Cost, FormulaId, Problem, Query, Question, Root};
use halftruth_report::{AssumptionsUsed, Explanation, InstanceUsed, Model, Partial, Stats};
use halftruth_syntax::{Brackets, Printer, Style, print_region};

use crate::instances::{as_written, bindings, printable};
use crate::numbers::{decimal, in_decimals, model};
use crate::output::{BAD, CAUTION, FAINT, GOOD, STRONG, count};

/// Bytes of a statement that are shown.
const LONGEST_STATEMENT: usize = 300;
/// Bytes of a table's heading, or of each part of a line of arithmetic, that are shown.
const LONGEST_PART: usize = 80;
/// Instances under one part of an explanation that are shown.
const MOST_INSTANCES: usize = 200;
/// Lines that show how a value was computed. The last ones are kept.
const MOST_COMPUTED: usize = 40;

pub struct Writer<'a> {
    problem: &'a Problem,
    printer: Printer<'a>,
    text: &'a str,
    /// The notation of the text. Finding it reads all of the text, and few answers need it.
    style: OnceCell<Style>,
    has_shown_widening: Cell<bool>,
}

impl<'a> Writer<'a> {
    pub fn new(problem: &'a Problem, text: &'a str) -> Self {
        Self {
            problem,
            text,
            style: OnceCell::new(),
            has_shown_widening: Cell::new(false),
            printer: Printer::new(problem).brackets(Brackets::Explicit).with_names().limit(LONGEST_STATEMENT),
        }
    }

    pub fn problem(&self) -> &'a Problem {
        self.problem
    }

    /// The query as it was read. One that was grounded is shown as it was written, unless it is a short instance.
    pub fn heading(&self, index: usize) -> String {
        let query = &self.problem.queries[index];
        let read = self.printer.question(&query.question);
        let shown = match self.problem.grounding.queries.run(index).map(|run| (run, as_written(self.text, query))) {
            Some((run, written)) if run.variables.is_empty() || written.len() < read.len() => written,
            _ => read,
        };
        format!("{FAINT}line {}{}:{FAINT:#} {shown}\n", query.place.line, bindings(self.problem, index))
    }

    /// The heading for all the instances of a repeated query.
    pub fn statement_heading(&self, query: &Query) -> String {
        format!("{FAINT}line {}:{FAINT:#} {}\n", query.place.line, as_written(self.text, query))
    }

    /// What stands under a row of a table: the explanation and the work done, where they were asked for.
    pub fn details(&self, outcome: &Outcome) -> String {
        let explanation = outcome.explanation.as_ref().map(|explanation| self.explanation(explanation));
        let details = explanation.unwrap_or_default() + &indented(&Vec::from_iter(outcome.stats.as_ref().map(stats)));
        indented(&details.lines().map(String::from).collect::<Vec<_>>())
    }

    /// The query as it was read, and its answer.
    pub fn result(&self, index: usize, outcome: &Outcome) -> String {
        let (query, answer) = (&self.problem.queries[index], &outcome.answer);
        let mut lines = vec![verdict(outcome)];
        lines.extend(answer.reason().map(String::from));
        lines.extend(answer.partial().into_iter().flat_map(partial));
        match (query.question.plain(), answer) {
            (Question::Bounds(formula) | Question::Range(formula), _) if single_value(answer).is_some() => {
                let [attaining, _] = answer.end_models();
                let computed = answer.lower_model().and_then(|values| self.computation(*formula, values));
                lines.extend(
                    computed.unwrap_or_else(|| Vec::from_iter(attaining.and_then(|m| model("attained at", &m)))),
                );
            }
            (Question::Table(table), Answer::Table(rows)) => {
                lines.extend(self.table(&TruthTable::of_query(self.problem, table, rows)).lines().map(String::from));
            }
            _ => lines.extend(answer.root_models().filter_map(|(caption, values)| model(caption, &values))),
        }
        lines.extend(crate::worlds::distributions(outcome));
        lines.extend(outcome.stats.as_ref().map(stats));
        self.heading(index) + &indented(&lines)
    }

    pub fn table(&self, table: &TruthTable) -> String {
        table.render(Format::Text, &self.printer.clone().brackets(Brackets::Minimal).fractions().limit(LONGEST_PART))
    }

    /// How the value of a formula is computed, if the assumptions give the values of its atoms.
    fn computation(&self, formula: FormulaId, model: &Model) -> Option<Vec<String>> {
        let computed = computation(self.problem, formula, model)?;
        let style = *self.style.get_or_init(|| Style::of(self.text));
        let printer = self.printer.clone().brackets(Brackets::Minimal).style(style).limit(LONGEST_PART);
        let line = |ComputedValue { formula, arithmetic, value }: &ComputedValue| {
            let value = printer.number(value);
            // The many cases of a finite logic's connective would explain less than its operands' values do.
            let arithmetic = arithmetic.as_ref().map(|term| printer.term(term, &[]));
            let arithmetic = arithmetic.filter(|written| written.len() < LONGEST_PART && *written != value);
            [Some(printer.formula(*formula)), arithmetic, Some(value)]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join("  =  ")
        };
        let (hidden, shown) = computed.split_at(computed.len().saturating_sub(MOST_COMPUTED));
        let gap =
            (!hidden.is_empty()).then(|| format!("after {}:", count(hidden.len(), "other value", "other values")));
        Some(gap.into_iter().chain(shown.iter().map(line)).collect())
    }

    pub fn explanation(&self, explanation: &Explanation) -> String {
        let parts = [
            ("this", &explanation.verdict, &explanation.verdict_instances),
            ("the lower end", &explanation.lower, &explanation.lower_instances),
            ("the upper end", &explanation.upper, &explanation.upper_instances),
        ];
        let lines = parts
            .into_iter()
            .filter_map(|(subject, used, instances)| Some(self.assumptions_used(subject, used.as_ref()?, instances)));
        // Each answer of a contradictory theory has the same widening.
        let widening = explanation.widening.as_ref().filter(|_| !self.has_shown_widening.replace(true));
        let soft = crate::soft::explanation(&explanation.costs, widening, self.text);
        indented(&lines.flatten().collect::<Vec<_>>()) + &self.bet(explanation) + &indented(&soft)
    }

    /// The bet against contradictory probabilities, if the explanation has one.
    pub fn bet(&self, explanation: &Explanation) -> String {
        indented(&explanation.bet.as_deref().map(crate::worlds::bet).unwrap_or_default())
    }

    fn assumptions_used(&self, subject: &str, used: &AssumptionsUsed, instances: &[InstanceUsed]) -> Vec<String> {
        if used.lines.is_empty() && instances.is_empty() {
            return vec![format!("{subject} needs no assumption")];
        }
        let caveat = if used.minimal { "" } else { " (time ran out; fewer may do)" };
        let mut wanted = used.lines.clone();
        wanted.sort_unstable();
        let Problem { assumptions, grounding, .. } = self.problem;
        // Each with its line, to be listed in the order of the text.
        let mut quoted = Vec::new();
        for instance in instances.iter().take(MOST_INSTANCES) {
            let sentence = instance.assumption.map(|index| self.printer.sentence(&assumptions[index].sentence));
            let sentence = sentence.map_or(" in the query".into(), |sentence| format!(" assume {sentence}"));
            quoted.push((instance.line, format!("  {FAINT}{}:{FAINT:#}{sentence}", printable(&instance.to_string()))));
        }
        let mut index = 0;
        while let Some(assumption) = assumptions.get(index) {
            let (line, run) = (assumption.place.line, grounding.assumptions.run(index));
            let shown = match run {
                _ if wanted.binary_search(&line).is_err() => None,
                None => Some(format!("assume {}", self.printer.sentence(&assumption.sentence))),
                // Too many instances were used to name any.
                Some(run) => (!run.are_rows && instances.iter().all(|instance| instance.assumption.is_none()))
                    .then(|| "instances of this rule".into()),
            };
            quoted.extend(shown.map(|shown| (line, format!("  {FAINT}line {line}:{FAINT:#} {shown}"))));
            index = run.map_or(index + 1, |run| run.range.end);
        }
        quoted.sort_by_key(|(line, _)| *line);
        let hidden = instances.len().saturating_sub(MOST_INSTANCES);
        let more = (hidden > 0)
            .then(|| format!("  and {}; --json lists all", count(hidden, "more instance", "more instances")));
        let quoted = quoted.into_iter().map(|(_, quoted)| quoted).chain(more);
        [format!("{subject} rests on{caveat}:")].into_iter().chain(quoted).collect()
    }
}

fn indented(lines: &[String]) -> String {
    lines.iter().flat_map(|line| ["  ", line, "\n"]).collect()
}

/// An answer on one line, for a row of a table.
pub fn brief(outcome: &Outcome) -> String {
    match &outcome.answer {
        answer if outcome.is_vacuous() => format!("{CAUTION}{answer}{CAUTION:#}"),
        answer @ Answer::About(_) => format!("{STRONG}{answer}{STRONG:#}"),
        answer => verdict(outcome) + &answer.reason().map(|reason| format!(": {reason}")).unwrap_or_default(),
    }
}

fn verdict(outcome: &Outcome) -> String {
    let answer = &outcome.answer;
    if let Some(value) = single_value(answer) {
        return match decimal(&value) {
            _ if value.radicand().is_integer() => format!("{STRONG}{value}{STRONG:#}"),
            (decimal, is_exact) => format!("{STRONG}{value}{STRONG:#}  {} {decimal}", if is_exact { '=' } else { '≈' }),
        };
    }
    let style = match answer.verdict().and_then(|verdict| verdict.is_yes()) {
        _ if outcome.is_vacuous() || answer.is_unknown() => CAUTION,
        Some(true) => GOOD,
        Some(false) => BAD,
        None => STRONG,
    };
    let remark = match (answer, outcome.is_vacuous()) {
        (Answer::Entailed, true) => {
            ", but only because the assumptions contradict each other: they have no model".into()
        }
        (Answer::Unsatisfiable, _) | (_, true) => {
            ": the assumptions contradict each other, so they have no model".into()
        }
        (Answer::About(_), _) => ": no value lies outside, and each end is within 0.000001 of the tightest".into(),
        (Answer::Best(Best { cost: Cost::Above(_), .. }), _) => {
            ": models come as near to this cost as you like, and none reaches it".into()
        }
        (Answer::Best(Best { cost: Cost::About { lower, .. }, .. }), _) => {
            let scale = halftruth_logic::Rational::power_of_ten(6);
            format!(": no model costs less than {}", ((lower * &scale).floor() / scale).to_decimal(6).0)
        }
        _ => answer.root_values().as_ref().and_then(in_decimals).unwrap_or_default(),
    };
    format!("{style}{answer}{style:#}{remark}")
}

fn single_value(answer: &Answer) -> Option<Root> {
    if let Answer::Best(Best { cost: Cost::Exactly(cost), .. }) = answer {
        return Some(cost.clone().into());
    }
    answer.root_values()?.hull().filter(|hull| hull.is_point()).map(|point| point.low)
}

fn partial(partial: &Partial) -> Vec<String> {
    let attained = partial.attained.as_ref().filter(|set| !set.is_empty());
    let pairs = partial.polygons.as_ref().filter(|polygons| !polygons.is_empty());
    let known = [
        partial.within.as_ref().map(|set| format!("every value lies in {set}")),
        attained.map(|set| format!("models are known with the values {set}")),
        pairs.map(|polygons| format!("models are known with the pairs {}", print_region(polygons))),
    ];
    known.into_iter().flatten().map(|fact| format!("{CAUTION}so far, not the tightest:{CAUTION:#} {fact}")).collect()
}

fn stats(stats: &Stats) -> String {
    let Stats { branches, conflicts, microlp_calls, exact_repairs, exact_systems, exact_pivots, .. } = stats;
    let techniques = [
        ("relaxations in branch and bound", stats.relaxations),
        ("cuts", stats.cuts),
        ("merged nodes", stats.merged_nodes),
        ("sums encoded as clauses", stats.encoded_sums),
        ("aggregations", stats.aggregations),
        ("look-aheads", stats.look_aheads),
        ("systems on a graph", stats.difference_systems),
    ];
    let used: String =
        techniques.iter().filter(|(_, count)| *count > 0).map(|(name, count)| format!(", {name} {count}")).collect();
    format!(
        "{FAINT}branches {branches}, conflicts {conflicts}, microlp calls {microlp_calls}, exact repairs \
         {exact_repairs}, exact systems {exact_systems}, exact pivots {exact_pivots}{used}{FAINT:#}"
    )
}

#[cfg(test)]
mod tests {
    use halftruth_logic::IntervalSet;

    use super::*;

    #[test]
    fn a_partial_answer_is_marked() {
        let within = halftruth_syntax::parse_set("[1/4, 1]").ok();
        let lines = partial(&Partial { within, attained: Some(IntervalSet::default()), polygons: None });
        assert_eq!(
            anstream::adapter::strip_str(&lines.concat()).to_string(),
            "so far, not the tightest: every value lies in [1/4, 1]"
        );
    }
}
