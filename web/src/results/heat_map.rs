//! The answers to a query over two variables as a heat map.

use halftruth_state::Shared;
use halftruth_state::instances::{Instances, Map, Row};
use yew::prelude::*;

use super::instance_table::verdict;
use crate::controls::{Cell, Grid, Position};

const CELL_PX: usize = 56;
/// As in `data.css`.
const SHADES: f64 = 10.0;

#[derive(PartialEq, Properties)]
pub struct HeatMapProps {
    pub id: AttrValue,
    pub table: Shared<Instances>,
    /// Takes a row of the table.
    pub onopen: Callback<usize>,
}

#[component]
pub fn HeatMap(HeatMapProps { id, table, onopen }: &HeatMapProps) -> Html {
    let map = use_memo((table.analysis.clone(), table.queries.start), |_| Map::of(table));
    let (rows, columns) = (map.down.len() + 1, map.across.len() + 1);
    let label = format!("Heat map of the answers to line {}", table.line());
    let has_values = table.row(0).is_some_and(|row| row.drawn.is_some());
    let onpress = {
        let (map, onopen) = (map.clone(), onopen.clone());
        move |(row, column): Position| {
            let place = row.checked_sub(1).zip(column.checked_sub(1));
            place.and_then(|(down, across)| map.row_at(down, across)).into_iter().for_each(|row| onopen.emit(row));
        }
    };
    let table = table.clone();
    let cell = move |(row, column): Position| match (row.checked_sub(1), column.checked_sub(1)) {
        (None, None) => {
            let variables = table.variables();
            let words = Some(format!("{} down, {} across", variables[0], variables[1]));
            Cell { words, ..Cell::text(&format!("{} ↓  {} →", variables[0], variables[1])) }
        }
        (None, Some(across)) => Cell::text(&map.across[across]),
        (Some(down), None) => Cell::text(&map.down[down]),
        (Some(down), Some(across)) => match map.row_at(down, across) {
            Some(row) => Cell { is_selected: table.open == Some(row), ..shaded(&table, row) },
            None => Cell { words: Some("Not asked".into()), ..Cell::default() }.with_class("unasked"),
        },
    };
    html! {
        <>
            <Grid id={id.clone()} {label} class="heat-map" {rows} {columns} column_px={CELL_PX} {cell} {onpress} />
            if has_values {
                <p class="muted grid-hint">
                    { "0" }<span class="heat-ramp" />{ "1. The left half of a cell shows its low end, and the right half its high end." }
                </p>
            }
        </>
    }
}

fn shaded(table: &Instances, row: usize) -> Cell {
    let answer = table.row(row);
    let mut cell = verdict(answer, table.analysis.style());
    if let Some(([low, high], brief)) = answer.and_then(Row::span).zip(answer.and_then(Row::brief)) {
        let shade = |value: f64| (value * SHADES).round() as u8;
        cell.class.extend([format!("low-{}", shade(low)), format!("high-{}", shade(high))]);
        cell.content = html! { <span>{ brief }</span> };
    }
    cell
}
