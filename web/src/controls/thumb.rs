//! A native range input that holds an exact value.

use std::cell::Cell;

use halftruth_logic::Rational;
use halftruth_state::number;
use halftruth_state::press::Press;
use halftruth_state::scale::Scale;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::use_press;

#[derive(PartialEq, Properties)]
pub struct ThumbProps {
    pub label: AttrValue,
    pub class: &'static str,
    pub value: Rational,
    pub scale: Scale,
    pub onmove: Callback<Rational>,
    /// What a screen reader says, where the value only stands for another.
    #[prop_or_default]
    pub spoken: Option<String>,
}

#[component]
pub fn Thumb(props: &ThumbProps) -> Html {
    let press = use_press();
    // The browser moves a slider as soon as a finger lands on it. That position waits here in case it was a tap.
    let touched_at = use_ref(|| Cell::new(None::<f64>));
    let redraw = use_force_update();
    let onpointer = {
        let (press, touched_at) = (press.clone(), touched_at.clone());
        Callback::from(move |event: PointerEvent| {
            if !matches!(press.follow(&event), Press::Undecided(_) | Press::Tap) {
                touched_at.set(None);
            }
        })
    };
    let finish_tap = {
        let (press, touched_at) = (press.clone(), touched_at.clone());
        let (scale, onmove) = (props.scale.clone(), props.onmove.clone());
        Callback::from(move |counts: bool| {
            if let (true, Some(position)) = (press.end(Press::Tap) && counts, touched_at.take()) {
                onmove.emit(scale.value_at(position, true));
            }
        })
    };
    // Chromium sends a slider no click for a tap. A touch that cannot be cancelled was one that stopped a moving page.
    let ontouchend = {
        let (press, finish_tap) = (press.clone(), finish_tap.clone());
        Callback::from(move |event: TouchEvent| {
            finish_tap.emit(event.cancelable());
            // Only now, since the browser goes on moving the slider after `pointercancel`.
            press.end(Press::Scrolling);
        })
    };
    let oninput = {
        let (press, touched_at) = (press.clone(), touched_at.clone());
        let (scale, onmove) = (props.scale.clone(), props.onmove.clone());
        move |event: InputEvent| {
            let position = event.target_unchecked_into::<HtmlInputElement>().value_as_number();
            match press.get() {
                Press::None => onmove.emit(scale.value_at(position, false)),
                Press::Dragging => onmove.emit(scale.value_at(position, true)),
                Press::Undecided(_) | Press::Tap => touched_at.set(Some(position)),
                Press::Scrolling => {}
            }
            // Puts the thumb back on the exact value, even if that has not changed.
            redraw.force_update();
        }
    };
    let (value, scale, onmove) = (props.value.clone(), props.scale.clone(), props.onmove.clone());
    let onkeydown = move |event: KeyboardEvent| {
        onmove.emit(match event.key().as_str() {
            "ArrowRight" | "ArrowUp" => scale.step(&value, 1),
            "ArrowLeft" | "ArrowDown" => scale.step(&value, -1),
            "PageUp" => scale.step(&value, 10),
            "PageDown" => scale.step(&value, -10),
            "Home" => Rational::ZERO,
            "End" => Rational::ONE,
            _ => return,
        });
        event.prevent_default();
    };
    html! {
        <input
            type="range"
            class={props.class}
            min="0"
            max="1"
            step="any"
            value={props.value.to_decimal(15).0}
            aria-label={&props.label}
            aria-valuetext={props.spoken.clone().unwrap_or_else(|| number::typed(&props.value))}
            onpointerdown={onpointer.clone()}
            onpointermove={onpointer.clone()}
            onpointerup={onpointer.clone()}
            onpointercancel={onpointer}
            ontouchcancel={ontouchend.clone()}
            {ontouchend}
            onclick={finish_tap.reform(|_| true)}
            {oninput}
            {onkeydown}
        />
    }
}
