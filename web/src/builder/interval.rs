//! The values that a statement allows: a number line for each piece of the union.

use halftruth_logic::{Interval, IntervalSet, Logic};
use halftruth_state::edit::Edit;
use halftruth_state::outline::StatementKind;
use halftruth_state::scale::{End, Scale, with_another_piece_in, with_dragged_end, with_piece};
use halftruth_state::{Action, number};
use yew::prelude::*;

use super::card::CardProps;
use crate::controls::{Thumbs, icon_button, number_line, styled_truth_field};
use crate::dispatch::{Dispatch, gesture};

pub fn interval_editor(set: &IntervalSet, card: &CardProps, dispatch: &Dispatch) -> Html {
    let (statement, line, style, logic) = (card.index, card.line, card.style, card.semantics.logic);
    let change = move |set| Action::Edit(Edit::SetValues { statement, set }, None);
    let count = set.pieces().len();
    let piece = |(index, piece): (usize, &Interval)| {
        let place = if count == 1 { format!("line {line}") } else { format!("piece {} of line {line}", index + 1) };
        let name = |end| format!("{} end of {place}", if end == End::Low { "Low" } else { "High" });
        let onmove = {
            let (set, dispatch) = (set.clone(), dispatch.clone());
            move |(end, value)| {
                if let Some(set) = with_dragged_end(&set, index, end, value) {
                    dispatch.send(Action::Edit(Edit::SetValues { statement, set }, Some(gesture(statement))));
                }
            }
        };
        let field = |end: End| {
            let (set, moved) = (set.clone(), piece.clone());
            let onvalue = dispatch.on(move |value| change(with_piece(&set, index, Some(end.moved(&moved, value)))));
            styled_truth_field(format!("{}, exactly", name(end)), end.of(piece).0, style, onvalue)
        };
        let bracket = |end: End, [open, closed]: [&'static str; 2]| {
            let included = end.of(piece).1;
            html! {
                <button
                    class="bracket"
                    aria-label={format!("Include the {}", name(end).to_lowercase())}
                    aria-pressed={included.to_string()}
                    title={if included { "Closed: this end is included" } else { "Open: this end is left out" }}
                    disabled={piece.is_point() || card.kind == StatementKind::Prefer}
                    onclick={dispatch.click(change(with_piece(set, index, Some(end.toggled(piece)))))}
                >
                    { if included { closed } else { open } }
                </button>
            }
        };
        html! {
            <div class="piece-editor">
                <Thumbs labels={[name(End::Low), name(End::High)]} interval={piece.clone()} scale={Scale::default().in_logic(logic)} {onmove}>
                    { number_line(&piece.clone().into(), None, false) }
                </Thumbs>
                <div class="ends">
                    { bracket(End::Low, ["(", "["]) }{ field(End::Low) }{ field(End::High) }{ bracket(End::High, [")", "]"]) }
                    <span class="muted words">{ number::in_words(piece) }</span>
                    if count > 1 {
                        { icon_button("−", &format!("Remove {place}"), true, dispatch.click(change(with_piece(set, index, None)))) }
                    }
                    if index + 1 == count && card.kind != StatementKind::Prefer {
                        { another_piece(set, logic, line, |set| dispatch.click(change(set))) }
                    }
                </div>
            </div>
        }
    };
    html! {
        <div>
            { for set.pieces().iter().enumerate().map(piece) }
            if count == 0 {
                <div class="ends">
                    <span class="muted words">{ "no value at all" }</span>
                    { another_piece(set, logic, line, |set| dispatch.click(change(set))) }
                </div>
            }
        </div>
    }
}

fn another_piece(
    set: &IntervalSet,
    logic: Logic,
    line: usize,
    change: impl Fn(IntervalSet) -> Callback<MouseEvent>,
) -> Html {
    let larger = with_another_piece_in(logic, set);
    icon_button("∪", &format!("Add a piece to line {line}"), larger.is_some(), change(larger.unwrap_or_default()))
}
