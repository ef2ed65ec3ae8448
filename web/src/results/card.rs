//! The card of one query: how it was read, the verdict, the evidence and what can be done with it.

use halftruth_answer::Outcome;
use halftruth_logic::{Matrix, Question};
use halftruth_report::QueryKind;
use halftruth_state::answers::{Entry, Part, is_explained};
use halftruth_state::computation::Computation;
use halftruth_state::notation;
use halftruth_state::shown_model::ShownModel;
use halftruth_state::verdict::{Tone, Verdict, lines_in_words};
use halftruth_state::worlds::is_probability;
use halftruth_state::{Action, Shared, Style, plot, text};
use yew::prelude::*;

use super::best::BestView;
use super::bound_slider::BoundSlider;
use super::model::ModelView;
use super::region::RegionView;
use super::table::{AnswerTable, ArgumentTable};
use super::{comparison, computation};
use crate::controls::{CopyButton, button, math, prose, styled_number_line};
use crate::dispatch::{Dispatch, use_dispatch};
use crate::plot::FormulaPlot;

#[derive(PartialEq, Properties)]
pub struct CardProps {
    pub entry: Shared<Entry>,
    /// The logics in which the answer is shown as well.
    pub compared: Vec<Matrix>,
    /// The part of this answer whose assumptions the editor marks.
    pub explained: Option<Part>,
}

#[component]
pub fn ResultCard(CardProps { entry, compared, explained }: &CardProps) -> Html {
    let dispatch = use_dispatch();
    let (plotting, tabulating) = (use_state(|| false), use_state(|| false));
    let (analysis, query) = (&entry.analysis, &entry.analysis.problem.queries[entry.query]);
    let (line, is_at_best) = (query.place.line, matches!(query.question, Question::AtBest(_)));
    let head = html! {
        <div class="card-head">
            <h3><span class="keyword">{ analysis.keyword(entry.query) }</span>{ " " }{ math(&notation::query(analysis, entry.query)) }
                if is_at_best {
                    { " " }<span class="keyword">{ "at best" }</span>
                }
            </h3>
            { button("link place pushed", &format!("line {line}"), dispatch.click(Action::GoTo(line, 1))) }
        </div>
    };
    let Some(result) = &entry.outcome else {
        return html! { <article class="result waiting">{ head }<p class="muted">{ "Working it out…" }</p></article> };
    };
    let plotted = plot::formula_of(&analysis.problem, entry.query);
    let computation = Computation::of(analysis, entry.query, &result.answer);
    let can_tabulate = result.query == QueryKind::Check && analysis.problem.semantics.logic.levels.is_some();
    let copy = |label: &'static str, write: fn(&Entry) -> String| {
        let entry = entry.clone();
        html! { <CopyButton {label} class="link" text={move |()| write(&entry)} /> }
    };
    html! {
        <article class={classes!("result", (!entry.fresh).then_some("stale"))} data-answer={entry.fresh.then(|| result.answer.to_string())}>
            { head }
            if let Some(computation) = &computation {
                { computation::view(analysis, computation) }
            } else {
                { verdict(result, is_at_best, analysis.style()) }
            }
            if !compared.is_empty() {
                { comparison::view(entry, compared) }
            }
            if computation.is_none() {
                { evidence(entry, result) }
                // Below the evidence, since the steps come later and must not move a slider from under the pointer.
                { why(entry, result, *explained, &dispatch) }
                { crate::proof::why::steps(entry) }
                { entry.explanation.as_ref().and_then(|explanation| explanation.bet.as_deref()).map(super::worlds::bet) }
            }
            if can_tabulate && *tabulating {
                <ArgumentTable analysis={analysis.clone()} query={entry.query} />
            }
            if result.answer.is_unknown() {
                <div class="actions">{ button("small", "Run again", dispatch.click(Action::RunAgain)) }</div>
            }
            if let Some(formula) = plotted.filter(|_| *plotting) {
                <FormulaPlot analysis={analysis.clone()} {formula} model={ShownModel::of(result).or_else(|| ShownModel::at_ends(result)[0].take())} />
            }
            <div class="card-foot">
                if plotted.is_some() {
                    { unfolding_button("Plot", &plotting) }
                }
                if can_tabulate {
                    { unfolding_button("Table", &tabulating) }
                }
                // A table has buttons of its own to copy it.
                if result.query != QueryKind::Table {
                    { copy("Copy text", notation::result_as_text) }
                    { copy("Copy LaTeX", notation::result_as_latex) }
                }
                if matches!(result.query, QueryKind::Sat | QueryKind::Check) && !is_at_best && !is_probability(&analysis.problem) {
                    { button("link", "Export SMT-LIB", dispatch.click(Action::ExportSmtlib(entry.query))) }
                }
                { crate::proof::links(entry, result, &dispatch) }
            </div>
        </article>
    }
}

fn unfolding_button(label: &'static str, is_open: &UseStateHandle<bool>) -> Html {
    let toggled = is_open.clone();
    html! { <button class="link" aria-expanded={is_open.to_string()} onclick={move |_| toggled.set(!*toggled)}>{ label }</button> }
}

pub fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Yes => "yes",
        Tone::No => "no",
        Tone::Set => "set",
        Tone::Caution => "caution",
    }
}

fn verdict(result: &Outcome, is_at_best: bool, style: Style) -> Html {
    let Verdict { tone, headline, detail } =
        if is_at_best { Verdict::at_best } else { Verdict::in_style }(result, style);
    html! { <p class="verdict"><strong class={tone_class(tone)}>{ headline }</strong>{ " " }<span>{ prose(&detail) }</span></p> }
}

/// The model, slider or plot that shows the answer.
fn evidence(entry: &Shared<Entry>, result: &Shared<Outcome>) -> Html {
    let (analysis, query) = (entry.analysis.clone(), entry.query);
    let partial = result.answer.partial();
    match (analysis.problem.queries[query].question.plain(), ShownModel::of(result)) {
        (Question::Best, model) => html! { <BestView entry={entry.clone()} {model} /> },
        (Question::Table(_), _) => html! { <AnswerTable {analysis} {query} result={result.clone()} /> },
        (Question::Sat, Some(model)) => {
            html! { <ModelView {analysis} {query} caption="A model" {model} /> }
        }
        (Question::Check(_), Some(model)) => {
            html! { <ModelView {analysis} {query} caption="Countermodel" {model} /> }
        }
        (&(Question::Bounds(formula) | Question::Range(formula)), _) => match (result.answer.enclosure(), partial) {
            (_, Some(partial)) => html! {
                <div class="partial">
                    <p><strong>{ "Not the tightest answer." }</strong>{ " Established so far:" }</p>
                    for (words, set) in [("No value lies outside", &partial.within), ("Models attain", &partial.attained)] {
                        if let Some(set) = set.as_ref().filter(|set| !set.is_empty()) {
                            <p>{ words }{ " " }<span class="math">{ text::abbreviate(&analysis.style().set(set), 200) }</span></p>
                            <div class="thumbs">{ styled_number_line(set, None, Some(analysis.style())) }</div>
                        }
                    }
                </div>
            },
            // A conditional probability without a value.
            (Some(set), None) if set.hull().is_none() && result.vacuous == Some(false) => Html::default(),
            (Some(set), None) => {
                html! { <BoundSlider entry={entry.clone()} result={result.clone()} {formula} {set} /> }
            }
            (None, None) => Html::default(),
        },
        (&Question::Region(x, y), _)
            if !result.is_vacuous() && (result.answer.polygons().is_some() || partial.is_some()) =>
        {
            html! { <RegionView entry={entry.clone()} result={result.clone()} axes={[x, y]} /> }
        }
        _ => Html::default(),
    }
}

/// The assumptions that the answer rests on. The line is there from the start, so that nothing moves when they come.
fn why(entry: &Entry, result: &Outcome, explained: Option<Part>, dispatch: &Dispatch) -> Html {
    if !is_explained(&entry.analysis, entry.query, result) || entry.analysis.problem.assumptions.is_empty() {
        return Html::default();
    }
    let used = entry.assumptions_used().filter(|(_, used)| !used.lines.is_empty());
    let buttons = used.map(|(part, used)| {
        let subject = match part {
            Part::Verdict => "Rests on",
            Part::Lower => "Low end:",
            Part::Upper => "High end:",
        };
        let doubt = if used.minimal { "" } else { " (perhaps fewer)" };
        html! {
            <button
                class="why"
                title="Mark these assumptions in the text"
                aria-pressed={(explained == Some(part)).to_string()}
                onclick={dispatch.click(Action::Explain(entry.query, part))}
            >
                { format!("{subject} {}{doubt}", lines_in_words(&used.lines)) }
            </button>
        }
    });
    let buttons: Vec<Html> = buttons.collect();
    let words = match &entry.explanation {
        None => "…",
        Some(_) if !buttons.is_empty() => "",
        Some(_) if entry.assumptions_used().next().is_some() => "It needs none of the assumptions.",
        Some(_) => "Not worked out.",
    };
    html! { <p class="reasons"><span class="caption">{ "Why" }</span>{ for buttons }<span class="muted">{ words }</span></p> }
}
