//! The compact view for a frame, and the dialog that makes one.

mod answer;
mod dialog;
mod exercise;
mod heading;
mod host;
mod preview;
mod table_input;

pub use dialog::{EmbedDialog, Purpose};
use halftruth_state::embed::{Command, Embed, Panel, Row};
use halftruth_state::{Action, State};
pub use host::use_host;
use yew::prelude::*;

use crate::builder::Builder;
use crate::controls::{button, prose};
use crate::dispatch::Dispatch;
use crate::editor::{self, Palette};
use crate::results::{self, InstancesCard, ResultCard};
use crate::{app, browser};

pub fn compact(state: &State, embed: &Embed, dispatch: &Dispatch) -> Html {
    if let Some(fault) = &embed.fault {
        let fault = prose(&format!("Halftruth cannot show this problem. {fault}"));
        return html! { <main class="compact"><p class="notice" role="alert"><span>{ fault }</span></p></main> };
    }
    let (settings, rows) = (&embed.settings, embed.rows(state));
    let locked = settings.is_locked();
    // Marks in the text would hint at the answer of an unsolved exercise.
    let explanation = state.explanation().filter(|_| embed.is_solved() && settings.shows(Panel::Answers));
    let used = explanation.map(|(_, lines)| lines.to_vec()).unwrap_or_default();
    let row = |row: &Row| {
        let exercise = row.exercise.map(|index| exercise::card(&embed.sheet.exercises[index], index, dispatch));
        let answer = row.entry.filter(|_| settings.shows(Panel::Answers)).map(|entry| {
            let explained = explanation.filter(|((query, _), _)| *query == entry.query).map(|((_, part), _)| part);
            let card = html! { <ResultCard entry={entry.clone()} compared={state.answers.compared()} {explained} /> };
            if row.exercise.is_some() {
                solution(card, embed.can_grow())
            } else {
                html! { <>{ card }{ results::closing_in(state, entry.query) }</> }
            }
        });
        let table = row.table.filter(|_| settings.shows(Panel::Answers)).map(|table| {
            let explained =
                explanation.filter(|((query, _), _)| table.queries.contains(query)).map(|((_, part), _)| part);
            let (table, entry) = (table.clone(), row.entry.cloned());
            html! { <InstancesCard {table} {entry} compared={state.answers.compared()} {explained} is_checked=false /> }
        });
        [exercise, table.or(answer)].into_iter().map(Option::unwrap_or_default).collect::<Html>()
    };
    let has_errors = state.answers.has_errors();
    let mut theory = Vec::new();
    if settings.shows(Panel::Text) {
        theory.push(editor::view(state, used.clone()));
        if settings.shows(Panel::Symbols) && !locked {
            theory.push(html! { <Palette semantics={state.analysis.problem.semantics.clone()} /> });
        }
    }
    if settings.shows(Panel::Builder) {
        let (analysis, selection) = (state.analysis.clone(), state.selection.clone());
        theory.push(
            html! { <fieldset disabled={locked}><Builder {analysis} {selection} {used} linked_line={state.linked_line.clone()} alone=false /></fieldset> },
        );
    }
    theory.push(editor::diagnostics(state, dispatch));
    html! {
        <main class={classes!("compact", locked.then_some("locked"), (!embed.is_solved()).then_some("unsolved"))} aria-label="Halftruth">
            { heading::view(state, embed, dispatch) }
            { app::notice(state, dispatch) }
            <div class="theory">{ theory.into_iter().collect::<Html>() }</div>
            <div class={if has_errors { "entries held" } else { "entries" }} inert={has_errors}>{ rows.iter().map(row).collect::<Html>() }</div>
            { settings.shows(Panel::Answers).then(|| results::widening(state, dispatch)) }
            { foot(state, embed, dispatch) }
            { crate::dialogs::proof_only(state, dispatch) }
        </main>
    }
}

/// The answer card of a solved exercise. Unfolded, it would push the rest out of a frame whose height is fixed.
fn solution(card: Html, can_grow: bool) -> Html {
    if can_grow {
        html! { <div class="solution">{ card }</div> }
    } else {
        html! { <details class="solution"><summary>{ "Show the full answer" }</summary>{ card }</details> }
    }
}

fn foot(state: &State, embed: &Embed, dispatch: &Dispatch) -> Html {
    let exercises = &embed.sheet.exercises;
    let spoken = if exercises.is_empty() { results::announcement(state) } else { String::new() };
    let right = exercises.iter().filter(|exercise| exercise.is_right()).count();
    let score = if exercises.len() > 1 { format!("{right} of {} right", exercises.len()) } else { String::new() };
    let more = (state.answers.hidden() > 0).then(|| button("small", "Answer more", dispatch.click(Action::ShowMore)));
    let link = embed.text_to_open(state).map(|text| html! { <PlaygroundLink text={text.to_owned()} /> });
    html! {
        <div class="bar">
            { button("small", "Reset", dispatch.click(Action::Embed(Command::Reset))) }
            { more.unwrap_or_default() }
            <span class="muted">{ score }</span>
            <span class="unseen" role="status">{ spoken }</span>
            { link.unwrap_or_default() }
            { results::progress(state, dispatch) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct LinkProps {
    text: String,
}

/// A component, so that the text is compressed only when it changes.
#[component]
fn PlaygroundLink(LinkProps { text }: &LinkProps) -> Html {
    let href = format!("{}#{}", browser::address_without_fragment(), halftruth_link::encode(text));
    html! { <a class="pushed" {href} target="_blank" rel="noopener">{ "Open in Halftruth" }</a> }
}
