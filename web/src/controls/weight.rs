//! The slider and the field for a preference's weight.

use halftruth_logic::Rational;
use halftruth_state::scale::Scale;
use halftruth_state::soft::{self, SoftAction};
use halftruth_state::{Action, Style, number};
use yew::prelude::*;

use super::{Thumb, number_field};
use crate::dispatch::{gesture, use_dispatch};

#[derive(PartialEq, Properties)]
pub struct WeightProps {
    pub statement: usize,
    pub weight: Rational,
    /// What the rule says, for a screen reader.
    pub rule: String,
}

#[component]
pub fn WeightSlider(WeightProps { statement, weight, rule }: &WeightProps) -> Html {
    // A card's weight is that of its answer, which follows the text a little later. Until then the thumb stays put.
    let moved = use_state(|| None::<(Rational, Rational)>);
    let shown = moved.as_ref().filter(|(from, _)| from == weight).map_or(weight, |(_, to)| to).clone();
    let (dispatch, statement, from, set_moved) = (use_dispatch(), *statement, weight.clone(), moved.setter());
    let onweight = Callback::from(move |weight: Rational| {
        set_moved.set(Some((from.clone(), weight.clone())));
        dispatch.send(Action::Soft(SoftAction::SetWeight { statement, weight, gesture: gesture(statement) }));
    });
    let accept = {
        let onweight = onweight.clone();
        move |weight: Rational| weight.is_positive().then(|| onweight.emit(weight)).ok_or("A weight is above 0.")
    };
    use_effect_with(weight.clone(), move |_| moved.set(None));
    let (label, scale) = (format!("Weight of {rule}"), Scale { marks: Vec::new(), levels: Some(soft::STOP_COUNT) });
    html! {
        <div class="rule-weight">
            <Thumb
                label={label.clone()}
                class="plain"
                value={soft::position_of(&shown)}
                spoken={Some(number::typed(&shown))}
                {scale}
                onmove={onweight.reform(|position| soft::weight_at(&position))}
            />
            { number_field(format!("{label}, exactly"), &shown, Style::DECIMALS, accept) }
        </div>
    }
}
