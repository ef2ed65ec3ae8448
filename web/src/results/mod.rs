//! The answers, one card for each query.

mod best;
mod bound_slider;
mod card;
mod comparison;
mod computation;
mod heat_map;
mod instance_table;
mod instances;
mod model;
mod region;
mod table;
mod valuation;
mod widening;
mod worlds;

pub use card::ResultCard;
use card::tone_class;
use halftruth_logic::Interval;
use halftruth_protocol::Task;
use halftruth_state::edit::Edit;
use halftruth_state::listed::Listed;
use halftruth_state::outline::StatementKind;
use halftruth_state::verdict::{Verdict, count};
use halftruth_state::{Action, State, connectives};
pub use instances::InstancesCard;
pub use widening::widening;
use yew::prelude::*;

use crate::controls::{Select, button, prose, styled_number_line, switch};
use crate::dispatch::Dispatch;

const TIME_LIMITS: [(u32, &str); 5] =
    [(1, "1 second"), (10, "10 seconds"), (60, "1 minute"), (600, "10 minutes"), (0, "None")];
/// A screen reader is told this many verdicts.
const ANNOUNCED: usize = 5;
/// The strip under the editor holds this many verdicts.
const IN_STRIP: usize = 3;

pub fn results(state: &State, dispatch: &Dispatch) -> Html {
    let answers = &state.answers;
    let compared = answers.compared();
    let explained = state.explanation().map(|(which, _)| which);
    let card = |listed: Listed| {
        let (entry, compared) = (listed.entry().cloned(), compared.clone());
        let explained = explained
            .filter(|(query, _)| entry.as_ref().is_some_and(|entry| entry.query == *query))
            .map(|(_, part)| part);
        match listed {
            Listed::Single(entry) => {
                html! { <><ResultCard entry={entry.clone()} {compared} {explained} />{ closing_in(state, entry.query) }</> }
            }
            Listed::Repeated(table, _) => {
                html! { <InstancesCard table={table.clone()} {entry} {compared} {explained} is_checked=true /> }
            }
        }
    };
    let limits: Vec<_> = TIME_LIMITS.iter().map(|(seconds, name)| (seconds.to_string(), (*name).into())).collect();
    html! {
        <section class="results" aria-labelledby="answers">
            <div class="bar">
                <h2 id="answers">{ "Answers" }</h2>
                <div class="pushed">
                    { switch("Compare logics", true, answers.comparing, dispatch.click(Action::Compare(!answers.comparing))) }
                </div>
                { progress(state, dispatch) }
                if answers.has_errors() {
                    <p class="no-answers">{ why_no_answers(state) }</p>
                }
            </div>
            <p class="unseen" role="status">{ announcement(state) }</p>
            <div class="cards">
                { crate::logic::comparison_choice(state, dispatch) }
                <div class={classes!("entries", answers.has_errors().then_some("held"))} inert={answers.has_errors()}>
                    { for answers.listed().map(card) }
                </div>
                { widening(state, dispatch) }
                if answers.listed().next().is_none() && !answers.has_errors() {
                    { no_questions(dispatch) }
                }
                if answers.hidden() > 0 {
                    { button("", &format!("Answer more ({} left)", answers.hidden()), dispatch.click(Action::ShowMore)) }
                }
                for note in connectives::notes(&state.analysis.problem) {
                    <p class="note">{ prose(note) }</p>
                }
                <div class="after-cards">
                    <label class="labelled muted">
                        { "Time limit" }
                        <Select
                            label="Time limit"
                            options={limits}
                            chosen={TIME_LIMITS.iter().position(|(seconds, _)| *seconds == answers.seconds).unwrap_or(0)}
                            onchoose={dispatch.on(|index: usize| Action::SetTimeLimit(TIME_LIMITS[index].0))}
                        />
                    </label>
                    { crate::proof::certificate::link(dispatch) }
                </div>
            </div>
        </section>
    }
}

/// The first verdicts in one line, for screens on which the cards are out of sight while the user edits.
pub fn verdict_strip(state: &State) -> Html {
    let entries = state.answers.entries.iter().take(IN_STRIP).filter(|_| !state.answers.has_errors());
    let verdicts =
        entries.filter_map(|entry| Some(Verdict::in_style(entry.outcome.as_deref()?, entry.analysis.style())));
    html! {
        <p class="verdict-strip" aria-hidden="true">
            for Verdict { tone, headline, .. } in verdicts {
                <span class={tone_class(tone)} data-verdict={headline} />
            }
        </p>
    }
}

/// Shown, by its style, only once the work has gone on for a moment.
pub fn progress(state: &State, dispatch: &Dispatch) -> Html {
    let Some(job) = state.next_job() else { return Html::default() };
    let line = job.task.query().map(|query| job.analysis.problem.queries[query].place.line);
    let doing = match (&job.task, line) {
        (Task::Explain { .. } | Task::Why { .. }, Some(line)) => format!("Explaining line {line}"),
        (_, Some(line)) => format!("Solving line {line}"),
        (_, None) => "Reading".into(),
    };
    let branches = state.answers.progress.map(|stats| format!(": {} branches", stats.branches)).unwrap_or_default();
    html! {
        <>
            <div class="working" key={job.revision}>
                <progress aria-label="Solving" />
                <span>{ doing }{ branches }</span>
                { button("small pushed", "Stop", dispatch.click(Action::Stop)) }
            </div>
        </>
    }
}

/// The ends of a slow `bounds` or `range` so far. It stands below the query's card, so that no slider on that moves.
pub fn closing_in(state: &State, query: usize) -> Html {
    let partial = state.answers.established(query);
    let Some(([lower, upper], words)) = partial.and_then(|partial| partial.ends().zip(partial.ends_in_words())) else {
        return Html::default();
    };
    let (attained, proven) = (Interval::closed(lower.high, upper.low), Interval::closed(lower.low, upper.high));
    html! {
        <div class="partial closing-in">
            <p><strong>{ "Closing in:" }</strong>{ " " }{ words }</p>
            <div class="thumbs">{ styled_number_line(&attained.into(), Some(&proven), None) }</div>
            <p class="muted">{ "Models reach both ends of the bar. No value lies outside the band." }</p>
        </div>
    }
}

fn why_no_answers(state: &State) -> String {
    let errors = if state.analysis.errors.is_empty() { &state.answers.errors } else { &state.analysis.errors };
    let line = errors.first().map_or(1, |error| error.line);
    if state.analysis.only_lacks_filling() {
        format!("Fill the hole in line {line} to get answers.")
    } else {
        match errors.len() {
            1 => format!("Mend the error in line {line} to get answers."),
            count => format!("Mend {count} errors, the first in line {line}, to get answers."),
        }
    }
}

pub fn announcement(state: &State) -> String {
    if state.answers.has_errors() {
        return why_no_answers(state);
    }
    let words = |listed: Listed| match listed {
        Listed::Single(entry) => {
            entry.outcome.as_ref().map(|result| (result.line, Verdict::of_outcome(result).spoken()))
        }
        Listed::Repeated(table, _) => {
            table.is_complete().then(|| (table.line(), count(table.row_count(), "answer") + " in a table."))
        }
    };
    state
        .answers
        .listed()
        .take(ANNOUNCED)
        .filter_map(words)
        .map(|(line, words)| format!("Line {line}: {words} "))
        .collect()
}

fn no_questions(dispatch: &Dispatch) -> Html {
    html! {
        <div class="empty">
            <p>{ "Ask a question and its answer appears here." }</p>
            <dl>
                <dt><code>{ "bounds q" }</code></dt><dd>{ "How true can q be?" }</dd>
                <dt><code>{ "check q >= 0.5" }</code></dt><dd>{ "Does this follow?" }</dd>
                <dt><code>{ "sat" }</code></dt><dd>{ "Can the assumptions all hold?" }</dd>
            </dl>
            <div class="actions">
                { button("", "Ask whether they can", dispatch.edit(Edit::Add(StatementKind::Sat))) }
                { button("", "Take the tour", crate::tour::open_example(0, dispatch)) }
            </div>
        </div>
    }
}
