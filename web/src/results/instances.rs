//! The card of a repeated query: one table or heat map of its answers, and under it the row that is open.

use halftruth_logic::Matrix;
use halftruth_state::answers::{Entry, Part};
use halftruth_state::instances::{Instances, MOST_CHECKED, Order};
use halftruth_state::verdict::{Verdict, as_sentence, count};
use halftruth_state::{Action, Shared, notation};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::ResultCard;
use super::heat_map::HeatMap;
use super::instance_table::instance_table;
use crate::browser;
use crate::controls::{CopyButton, button, icon_button, math, prose, toggle_button};
use crate::dispatch::{Dispatch, use_dispatch};

/// A table of at most this many rows is taken in at a glance, and needs no search.
const FEW_ROWS: usize = 10;

#[derive(PartialEq, Properties)]
pub struct InstancesProps {
    pub table: Shared<Instances>,
    /// Of the row that is open.
    pub entry: Option<Shared<Entry>>,
    pub compared: Vec<Matrix>,
    pub explained: Option<Part>,
    /// Whether a checker looks at the answers, as it does outside frames.
    pub is_checked: bool,
}

#[component]
pub fn InstancesCard(InstancesProps { table, entry, compared, explained, is_checked }: &InstancesProps) -> Html {
    let dispatch = use_dispatch();
    let (order, sought, prefers_table) = (use_state(Order::default), use_state(String::new), use_state(|| false));
    let rows = use_memo((table.clone(), *order, (*sought).clone()), |(table, order, sought)| order.rows(table, sought));
    let (analysis, first, line) = (&table.analysis, table.queries.start, table.line());
    // The map has no room for other logics.
    let can_map = table.variables().len() == 2 && compared.is_empty();
    let is_map = can_map && !*prefers_table;
    let id = format!("instances-{first}");
    let onopen = dispatch.on(move |row| Action::OpenInstance(first + row));
    let show = |label, as_table: bool| {
        let prefers_table = prefers_table.setter();
        toggle_button(label, is_map != as_table, Callback::from(move |_| prefers_table.set(as_table)))
    };
    let set_sought = sought.setter();
    let oninput = move |event: InputEvent| set_sought.set(event.target_unchecked_into::<HtmlInputElement>().value());
    let copy = {
        let (table, rows) = (table.clone(), rows.clone());
        move |()| table.as_sheet(&rows)
    };
    let status = match (table.answered(), table.row_count()) {
        (answered, all) if answered < all => format!("{answered} of {all} answered"),
        (_, all) if !is_map && rows.len() < all => format!("{} of {all} answers", rows.len()),
        (_, all) => count(all, "answer"),
    };
    let opened = table.open.zip(entry.clone()).map(|(row, entry)| {
        let grid = format!("#{id}");
        let close = onopen.reform(move |_| {
            browser::focus_soon(grid.clone());
            row
        });
        html! {
            <div class="open-instance" key={row}>
                <div class="card-head">
                    <span class="math" role="status">{ table.label(row) }<span class="unseen">{ " is open below the table" }</span></span>
                    <div class="pushed">{ icon_button("✕", "Close this row", true, close) }</div>
                </div>
                <ResultCard {entry} compared={compared.clone()} explained={*explained} />
            </div>
        }
    });
    html! {
        <article
            class={classes!("result", "instances", (table.answered() == 0).then_some("stale"))}
            data-instances={table.is_complete().then(|| table.row_count().to_string())}
        >
            <div class="card-head">
                <h3><span class="keyword">{ analysis.keyword(first) }</span>{ " " }{ math(&notation::as_written(analysis, first)) }</h3>
                { button("link place pushed", &format!("line {line}"), dispatch.click(Action::GoTo(line, 1))) }
            </div>
            <div class="grid-tools">
                <span class="muted">{ status }</span>
                if !is_map && (table.row_count() > FEW_ROWS || !sought.is_empty()) {
                    <input class="field" type="search" aria-label={format!("Find a name in the answers to line {line}")} placeholder="find…" value={(*sought).clone()} {oninput} />
                }
                if can_map {
                    <div class="segments" role="group" aria-label="Show the answers as">{ show("Heat map", false) }{ show("Table", true) }</div>
                }
            </div>
            if is_map {
                <HeatMap id={id.clone()} table={table.clone()} {onopen} />
            } else {
                { instance_table(&id, table, &rows, compared, &order, onopen) }
            }
            { remark(table, &dispatch) }
            { opened.unwrap_or_else(|| html! { <p class="muted grid-hint">{ "Choose an answer to see its models and why it holds." }</p> }) }
            <div class="card-foot">
                <CopyButton label="Copy table" class="link" text={copy} />
                if *is_checked {
                    { checked(table) }
                }
            </div>
        </article>
    }
}

/// What holds for many rows and has no room in any: that there is no model, or why answers are missing.
fn remark(table: &Instances, dispatch: &Dispatch) -> Html {
    let Some(row) = table.current_rows().find(|row| row.is_unknown() || row.outcome.is_vacuous()) else {
        return Html::default();
    };
    html! {
        <div class="actions">
            <p class="caution">{ prose(&Verdict::of_outcome(&row.outcome).detail) }</p>
            if row.is_unknown() {
                { button("small", "Run again", dispatch.click(Action::RunAgain)) }
            }
        </div>
    }
}

fn checked(table: &Instances) -> Html {
    let (class, words, title) = match table.checked() {
        Some(Ok(())) => ("yes", "Checked", "A separate checker has accepted a certificate for every answer.".into()),
        Some(Err(reason)) => ("caution", "Unchecked", as_sentence(reason)),
        None if table.row_count() > MOST_CHECKED => {
            ("muted", "Checked when opened", "In a long table, an answer is checked when you open it.".into())
        }
        None => ("muted", "Unchecked", "Their certificates are still to be checked.".into()),
    };
    html! { <span class={classes!("checked", "pushed", class)} {title}>{ words }</span> }
}
