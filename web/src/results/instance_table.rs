//! The answers to a repeated query as rows that can be sorted, with each interval as a bar.

use std::rc::Rc;

use halftruth_logic::{Interval, Matrix, Rational};
use halftruth_report::QueryKind;
use halftruth_state::instances::{Instances, Key, Order, Row};
use halftruth_state::verdict::Verdict;
use halftruth_state::{Shared, Style};
use yew::prelude::*;

use super::tone_class;
use crate::controls::{Cell, Grid, Position};

const NUMBER_PX: usize = 56;
const WORDS_PX: usize = 112;
/// Further pieces of a set are drawn joined to their neighbours.
const MOST_PIECES: usize = 24;

#[derive(Clone)]
enum Column {
    Sorted(Key),
    Bar,
    Compared(Matrix),
}

/// `rows` are those of the table that are shown, in their order.
pub fn instance_table(
    id: &str,
    table: &Shared<Instances>,
    rows: &Rc<Vec<usize>>,
    compared: &[Matrix],
    order: &UseStateHandle<Order>,
    onopen: Callback<usize>,
) -> Html {
    let has_values = matches!(table.analysis.kind(table.queries.start), QueryKind::Bounds | QueryKind::Range);
    let mut columns: Vec<_> = (0..table.variables().len()).map(|index| Column::Sorted(Key::Variable(index))).collect();
    let has_bars = has_values && compared.is_empty();
    if has_bars {
        columns.extend([Column::Sorted(Key::Low), Column::Sorted(Key::High), Column::Bar]);
    } else {
        columns.push(Column::Sorted(if has_values { Key::Low } else { Key::Answer }));
        columns.extend(compared.iter().cloned().map(Column::Compared));
    }
    let onpress = {
        let (columns, rows, order) = (columns.clone(), rows.clone(), order.clone());
        move |(row, column): Position| match (row.checked_sub(1), &columns[column]) {
            (Some(position), _) => onopen.emit(rows[position]),
            (None, Column::Sorted(key)) => order.set(order.after_press(*key)),
            (None, _) => {}
        }
    };
    let (label, size) = (format!("Answers to line {}", table.line()), (rows.len() + 1, columns.len()));
    let (table, rows, order) = (table.clone(), rows.clone(), **order);
    let cell = move |(row, column): Position| match row.checked_sub(1).map(|position| rows[position]) {
        None => heading(&table, &columns[column], order, has_bars),
        Some(row) => Cell { is_selected: table.open == Some(row), ..cell(&table, row, &columns[column], has_bars) },
    };
    let column_px = if has_bars { NUMBER_PX } else { WORDS_PX };
    html! { <Grid id={id.to_owned()} {label} class="listed" rows={size.0} columns={size.1} {column_px} {cell} {onpress} /> }
}

fn heading(table: &Instances, column: &Column, order: Order, has_bars: bool) -> Cell {
    match column {
        Column::Bar => {
            let content = html! { <><span>{ "0" }</span><span>{ "1" }</span></> };
            Cell { content, words: Some("Values, from 0 to 1".into()), ..Cell::default() }.with_class("bar-cell")
        }
        Column::Compared(logic) => Cell::text(&logic.title()),
        Column::Sorted(key) => {
            let cell = match key {
                Key::Variable(index) => Cell::text(table.variables()[*index]).with_class("name"),
                Key::Low if has_bars => Cell::text("Low"),
                Key::High => Cell::text("High"),
                _ => Cell::text("Answer"),
            };
            let direction = if order.is_descending { "descending" } else { "ascending" };
            Cell { sort: Some(if order.key == Some(*key) { direction } else { "none" }), ..cell }
        }
    }
}

fn cell(table: &Instances, row: usize, column: &Column, has_bars: bool) -> Cell {
    let (answer, style) = (table.row(row), table.analysis.style());
    match (column, answer.filter(|_| has_bars).and_then(|answer| answer.ends(style))) {
        (Column::Sorted(Key::Variable(index)), _) => Cell::text(table.constant(row, *index)).with_class("name"),
        (Column::Compared(logic), _) => verdict(table.row_in(logic, row), style),
        (Column::Sorted(Key::Low), Some([end, _])) | (Column::Sorted(Key::High), Some([_, end])) => Cell::text(&end),
        (Column::Sorted(_), _) if has_bars => Cell::default(),
        (Column::Bar, Some(_)) => {
            Cell { content: answer.map(bar).unwrap_or_default(), ..verdict(answer, style) }.with_class("bar-cell")
        }
        (Column::Bar, None) => verdict(answer, style).with_class("bar-cell"),
        (Column::Sorted(_), _) => verdict(answer, style),
    }
}

/// The whole answer in few words, and in full for a screen reader.
pub fn verdict(row: Option<&Row>, style: Style) -> Cell {
    let Some(row) = row else { return Cell { words: Some("Not yet answered".into()), ..Cell::text("…") } };
    let verdict = Verdict::in_style(&row.outcome, style);
    let words = if row.is_unknown() { format!("Unknown. {}", verdict.detail) } else { verdict.spoken() };
    Cell { words: Some(words), ..Cell::text(&verdict.headline) }.with_class(tone_class(verdict.tone))
}

fn bar(row: &Row) -> Html {
    let pieces = row.drawn.as_ref().map_or(&[][..], |set| set.pieces());
    let percent = |value: &Rational| format!("{}%", (value * Rational::from(100)).to_decimal(1).0);
    let stretch = |run: &[Interval]| {
        html! { <line x1={percent(&run[0].low)} x2={percent(&run[run.len() - 1].high)} y1="50%" y2="50%" /> }
    };
    html! { <svg aria-hidden="true">{ for pieces.chunks(pieces.len().div_ceil(MOST_PIECES).max(1)).map(stretch) }</svg> }
}
