//! The rows of a `facts` statement as a grid, whose cells are edited in place.

use std::rc::Rc;

use halftruth_state::Action;
use halftruth_state::edit::Edit;
use halftruth_state::facts::Facts;
use halftruth_state::verdict::count;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser;
use crate::controls::{Cell, Field, Grid, Position, switch};
use crate::dispatch::{Dispatch, use_dispatch};

const COLUMN_PX: usize = 52;

#[derive(PartialEq, Properties)]
pub struct FactsProps {
    pub statement: usize,
    pub line: usize,
    pub source: String,
    /// The lines of the text that have errors, and those that an answer rests on.
    pub wrong: Vec<usize>,
    pub used: Vec<usize>,
    /// What is shown if the statement's first line cannot be read.
    pub fallback: Html,
}

/// For a field whose text gives the statement's new text.
fn rewriting(
    facts: &Rc<Facts>,
    statement: usize,
    dispatch: &Dispatch,
    edit: impl Fn(&Facts, &str) -> Result<String, &'static str> + 'static,
) -> Callback<String, Result<(), &'static str>> {
    let (facts, dispatch) = (facts.clone(), dispatch.clone());
    Callback::from(move |typed: String| {
        dispatch.send(Action::Edit(Edit::Rewrite { statement, text: edit(&facts, &typed)? }, None));
        Ok(())
    })
}

#[component]
pub fn FactsGrid(props: &FactsProps) -> Html {
    let FactsProps { statement, line, .. } = *props;
    let dispatch = use_dispatch();
    let facts = use_memo(props.source.clone(), |source| Facts::read(source).map(Rc::new));
    let editing = use_state_eq(|| None::<Position>);
    let refusal = use_state_eq(|| None);
    let id = format!("facts-{statement}");
    let grid = format!("#{id}");
    let stop_editing = {
        let (editing, grid) = (editing.setter(), grid.clone());
        Callback::from(move |()| {
            editing.set(None);
            browser::recover_focus(grid.clone());
        })
    };
    let field = format!("{grid} .field");
    let set_refusal = refusal.setter();
    use_effect_with(*editing, move |editing| {
        set_refusal.set(None);
        editing.iter().for_each(|_| browser::focus_first(&field));
    });
    let Some(facts) = (*facts).clone().filter(|facts| facts.file().is_none()) else { return props.fallback.clone() };
    let removal = facts.arity() + 2;

    let onpress = {
        let (facts, dispatch, editing) = (facts.clone(), dispatch.clone(), editing.setter());
        move |(row, column): Position| {
            editing.set((row > 0 && column < removal).then_some((row, column)));
            if row > 0 && column == removal {
                dispatch.send(Action::Edit(Edit::Rewrite { statement, text: facts.without_row(row - 1) }, None));
            }
        }
    };
    let cell = {
        let (facts, dispatch, editing) = (facts.clone(), dispatch.clone(), *editing);
        let refusal = refusal.setter();
        let marks = [("wrong", props.wrong.clone()), ("used", props.used.clone())];
        move |(row, column): Position| {
            let Some(index) = row.checked_sub(1) else {
                let removes =
                    || Cell { content: html! { <span class="unseen">{ "Remove" }</span> }, ..Cell::default() };
                return if column == removal {
                    removes().with_class("removal")
                } else {
                    Cell::text(&facts.heading(column))
                };
            };
            let mut cell = if column == removal {
                Cell { words: Some(format!("Remove row {row}")), ..Cell::text("✕") }.with_class("removal")
            } else if editing == Some((row, column)) {
                let (done, refusal) = (stop_editing.clone(), refusal.clone());
                let onenter = rewriting(&facts, statement, &dispatch, move |facts, typed| {
                    facts
                        .with_cell(index, column, typed)
                        .inspect(|_| done.emit(()))
                        .inspect_err(|why| refusal.set(Some(*why)))
                });
                let label = format!("{} in row {row}", facts.heading(column));
                let field = html! { <Field {label} value={facts.cell(index, column)} {onenter} /> };
                Cell { content: editor(field, facts.cell(index, column), &stop_editing), ..Cell::default() }
                    .with_class("editing")
            } else {
                Cell::text(&facts.cell(index, column))
            };
            let marked = marks.iter().filter(|(_, lines)| lines.contains(&(line + facts.line_offset(index))));
            cell.class.extend(marked.map(|(class, _)| *class));
            cell
        }
    };
    let switch_closed = {
        let facts = facts.clone();
        dispatch.on(move |_| Action::Edit(Edit::Rewrite { statement, text: facts.with_closed_switched() }, None))
    };
    let show_last_row = grid.clone();
    let add_row = rewriting(&facts, statement, &dispatch, move |facts, typed| {
        facts.with_row(typed).inspect(|_| browser::scroll_to_end_soon(show_last_row.clone()))
    });
    html! {
        <div class="facts">
            <div class="grid-tools">
                <Field
                    label={format!("Predicate and domains of line {line}")}
                    value={facts.signature().to_owned()}
                    onenter={rewriting(&facts, statement, &dispatch, Facts::with_signature)}
                />
                { switch("Unlisted are 0", true, facts.is_closed(), switch_closed) }
            </div>
            <Grid
                {id}
                label={format!("Facts of {}", facts.predicate())}
                class="listed"
                rows={facts.row_count() + 1}
                columns={removal + 1}
                column_px={COLUMN_PX}
                {cell}
                {onpress}
            />
            if let Some(refusal) = *refusal {
                <p class="no" aria-hidden="true">{ refusal }</p>
            }
            <div class="grid-tools">
                <Field
                    label={format!("Add a row to {}", facts.predicate())}
                    placeholder={format!("add: {}, value", facts.domains.join(", "))}
                    value=""
                    onenter={add_row}
                />
                <span class="muted">{ count(facts.row_count(), "row") }</span>
            </div>
        </div>
    }
}

/// Closes a field that is left as it was. One that is changed closes once its text is taken.
fn editor(field: Html, before: String, close: &Callback<()>) -> Html {
    let is_unchanged = move |event: &Event| event.target_unchecked_into::<HtmlInputElement>().value() == before;
    let close = close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" || (matches!(&*event.key(), "Enter" | "Tab") && is_unchanged(&event)) {
            close.emit(());
        }
    };
    html! { <div {onkeydown}>{ field }</div> }
}
