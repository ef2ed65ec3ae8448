//! A grid of any size, of which only the cells in view are drawn. Its first row and first column stay in view.
//!
//! The focus stays on the grid, which names its active cell, so that scrolling never takes the focused element away.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use crate::browser;
use crate::printing::use_is_printing;

/// As in `data.css`.
const ROW_PX: usize = 32;
const FIRST_COLUMN_PX: usize = 80;
const ROWS_IN_VIEW: usize = 11;
/// The drawn rows and columns move in steps of this many.
const STRIDE: usize = 4;
const PRINTED_ROWS: usize = 1000;

/// A row and a column. Row 0 holds the headings.
pub type Position = (usize, usize);

#[derive(Default)]
pub struct Cell {
    pub content: Html,
    pub class: Classes,
    /// The whole of what is cut short or only drawn, for the pointer and for a screen reader.
    pub words: Option<String>,
    /// `ascending` or `descending`, on the heading that the rows are sorted by.
    pub sort: Option<&'static str>,
    pub is_selected: bool,
}

impl Cell {
    pub fn text(text: &str) -> Self {
        Self {
            content: html! { <span>{ text }</span> },
            words: (text.len() > 6).then(|| text.into()),
            ..Self::default()
        }
    }

    pub fn with_class(mut self, class: &'static str) -> Self {
        self.class.push(class);
        self
    }
}

#[derive(PartialEq, Properties)]
pub struct GridProps {
    /// Unique in the page.
    pub id: AttrValue,
    pub label: AttrValue,
    pub class: &'static str,
    /// With the headings.
    pub rows: usize,
    pub columns: usize,
    /// The least width of each column after the first.
    pub column_px: usize,
    pub cell: Callback<Position, Cell>,
    /// On a click, Enter or the space bar.
    pub onpress: Callback<Position>,
}

/// The rows or columns to draw, other than the first.
fn in_view(scrolled: i32, extent: usize, step_px: usize) -> Range<usize> {
    let first = scrolled.max(0) as usize / step_px / STRIDE;
    1 + first.saturating_sub(1) * STRIDE..1 + (first + 2) * STRIDE + extent / step_px
}

/// The least change of a scroll position that shows a row or column clear of the first.
fn scrolled_to(scrolled: i32, index: usize, step_px: usize, room: i32) -> i32 {
    let Some(before) = index.checked_sub(1) else { return scrolled };
    let start = (before * step_px) as i32;
    scrolled.max(start + step_px as i32 - room).min(start)
}

#[component]
pub fn Grid(props: &GridProps) -> Html {
    let GridProps { rows, columns, column_px, ref id, .. } = *props;
    let node = use_node_ref();
    let (active, window) = (use_state_eq(|| (0, 0)), use_state_eq(|| [1..1 + 2 * ROWS_IN_VIEW, 1..1 + 4 * STRIDE]));
    let at = (active.0.min(rows - 1), active.1.min(columns - 1));
    let within = |range: &Range<usize>, count: usize| range.start.min(count)..range.end.min(count);
    let drawn_rows = if use_is_printing() { 1..rows.min(1 + PRINTED_ROWS) } else { within(&window[0], rows) };
    let drawn_columns = within(&window[1], columns);

    let follow_scroll = {
        let (node, window) = (node.clone(), window.setter());
        Callback::from(move |()| {
            let Some(grid) = node.cast::<Element>() else { return };
            // The window may grow without a scroll, but not beyond the screen.
            let widest = browser::window().inner_width().ok().and_then(|width| width.as_f64()).unwrap_or(0.0) as usize;
            let width = widest.min(2 * grid.client_width().max(FIRST_COLUMN_PX as i32) as usize);
            window.set([
                in_view(grid.scroll_top(), ROWS_IN_VIEW * ROW_PX, ROW_PX),
                in_view(grid.scroll_left(), width, column_px),
            ]);
        })
    };
    let margins = [
        ("--above", (drawn_rows.start - 1) * ROW_PX),
        ("--height", (rows - 1) * ROW_PX),
        ("--before", (drawn_columns.start - 1) * column_px),
        ("--after", (columns - drawn_columns.end) * column_px),
        ("--width", FIRST_COLUMN_PX + (columns - 1) * column_px),
        ("--column", column_px),
    ];
    let (styled, after_drawing) = (node.clone(), follow_scroll.clone());
    use_effect_with(margins, move |margins| {
        margins.iter().for_each(|(name, pixels)| browser::set_style(&styled, name, &format!("{pixels}px")));
        after_drawing.emit(());
    });

    let onkeydown = {
        let (active, onpress, node) = (active.setter(), props.onpress.clone(), node.clone());
        move |event: KeyboardEvent| {
            // A field in a cell keeps its own keys.
            let Some(grid) = node.cast::<Element>().filter(|grid| event.target_dyn_into().as_ref() == Some(grid))
            else {
                return;
            };
            let (row, column) = match event.key().as_str() {
                "Enter" | " " | "F2" => {
                    onpress.emit(at);
                    at
                }
                "ArrowUp" => (at.0.saturating_sub(1), at.1),
                "ArrowDown" => (at.0 + 1, at.1),
                "ArrowLeft" => (at.0, at.1.saturating_sub(1)),
                "ArrowRight" => (at.0, at.1 + 1),
                "PageUp" => (at.0.saturating_sub(ROWS_IN_VIEW - 1), at.1),
                "PageDown" => (at.0 + ROWS_IN_VIEW - 1, at.1),
                "Home" => (if event.ctrl_key() { 1 } else { at.0 }, 0),
                "End" => (if event.ctrl_key() { rows } else { at.0 }, columns),
                _ => return,
            };
            event.prevent_default();
            let (row, column) = (row.min(rows - 1), column.min(columns - 1));
            grid.set_scroll_top(scrolled_to(grid.scroll_top(), row, ROW_PX, grid.client_height() - ROW_PX as i32));
            let room = grid.client_width() - FIRST_COLUMN_PX as i32;
            grid.set_scroll_left(scrolled_to(grid.scroll_left(), column, column_px, room));
            active.set((row, column));
        }
    };
    let cell_id = |(row, column): Position| format!("{id}-{row}-{column}");
    let cell = |position: Position| {
        let Cell { content, class, words, sort, is_selected } = props.cell.emit(position);
        let role = match position {
            (0, _) => "columnheader",
            (_, 0) => "rowheader",
            _ => "gridcell",
        };
        let (active, onpress) = (active.setter(), props.onpress.clone());
        let onclick = move |_| {
            active.set(position);
            onpress.emit(position);
        };
        html! {
            <div
                key={position.1}
                id={cell_id(position)}
                class={classes!(class, (position == at).then_some("active"))}
                {role}
                aria-colindex={(position.1 + 1).to_string()}
                aria-label={words.clone()}
                title={words}
                aria-sort={sort}
                aria-selected={is_selected.then_some("true")}
                {onclick}
            >
                { content }
            </div>
        }
    };
    let row = |row: usize| {
        let cells = [0].into_iter().chain(drawn_columns.clone()).map(|column| cell((row, column)));
        html! { <div key={row} role="row" aria-rowindex={(row + 1).to_string()}>{ cells.collect::<Html>() }</div> }
    };
    let is_drawn = (at.0 == 0 || drawn_rows.contains(&at.0)) && (at.1 == 0 || drawn_columns.contains(&at.1));
    html! {
        <div
            ref={node}
            id={id.clone()}
            class={classes!("grid", props.class)}
            role="grid"
            tabindex="0"
            aria-label={&props.label}
            aria-rowcount={rows.to_string()}
            aria-colcount={columns.to_string()}
            aria-activedescendant={is_drawn.then(|| cell_id(at))}
            onscroll={follow_scroll.reform(|_| ())}
            {onkeydown}
        >
            <div class="grid-head" role="rowgroup">{ row(0) }</div>
            <div class="grid-body" role="rowgroup">{ drawn_rows.clone().map(row).collect::<Html>() }</div>
        </div>
    }
}
