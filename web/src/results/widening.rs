//! The offer to mend a theory that has no model.

use halftruth_report::Widening;
use halftruth_state::soft::SoftAction;
use halftruth_state::verdict::{as_sentence, count};
use halftruth_state::widening::Offer;
use halftruth_state::{Action, State, number, text};
use yew::prelude::*;

use crate::controls::{button, prose};
use crate::dispatch::Dispatch;

/// Further edits are only counted.
const MOST_LISTED: usize = 6;

pub fn widening(state: &State, dispatch: &Dispatch) -> Html {
    let Some(offer) = state.widening_offer() else { return Html::default() };
    let click = |action| dispatch.click(Action::Soft(action));
    let body = match offer {
        Offer::NotAsked => {
            button("small", "Find the least widening that gives a model", click(SoftAction::FindWidening))
        }
        Offer::Searching => html! { <p class="muted">{ "Looking for the least widening that gives a model…" }</p> },
        Offer::Found(Widening::Impossible { reason }) => html! { <p>{ prose(&as_sentence(reason)) }</p> },
        Offer::Found(Widening::Unknown { reason }) => {
            html! { <p class="muted">{ prose(&as_sentence(&format!("no widening was found: {reason}"))) }</p> }
        }
        Offer::Found(Widening::Found { total, is_least, edits }) => {
            let amount = text::abbreviate(&number::typed(total), 40);
            let words = match is_least {
                _ if total.is_zero() => "Including some ends gives the assumptions a model.".into(),
                true => format!("Widening the intervals by {amount} in all gives a model, and no less will do."),
                false => format!("Widening the intervals by {amount} in all gives a model. A little less may do."),
            };
            html! {
                <>
                    <p>{ words }</p>
                    <ul>
                        for edit in edits.iter().take(MOST_LISTED) {
                            <li>{ prose(&edit.label) }</li>
                        }
                        if edits.len() > MOST_LISTED {
                            <li class="muted">{ format!("and {}", count(edits.len() - MOST_LISTED, "more edit")) }</li>
                        }
                    </ul>
                    { button("small", "Widen them", click(SoftAction::Widen)) }
                </>
            }
        }
    };
    html! { <section class="widening" aria-label="Widening">{ body }</section> }
}
