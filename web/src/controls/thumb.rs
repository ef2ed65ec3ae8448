//! A native range input that holds an exact value.

use halftruth_logic::Rational;
use halftruth_state::number;
use halftruth_state::scale::Scale;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ThumbProps {
    pub label: AttrValue,
    pub class: &'static str,
    pub value: Rational,
    pub scale: Scale,
    pub onmove: Callback<Rational>,
}

#[component]
pub fn Thumb(props: &ThumbProps) -> Html {
    let dragging = use_mut_ref(|| false);
    let redraw = use_force_update();
    let set_dragging = |now: bool| {
        let dragging = dragging.clone();
        Callback::from(move |_: PointerEvent| *dragging.borrow_mut() = now)
    };
    let oninput = {
        let (dragging, scale, onmove) = (dragging.clone(), props.scale.clone(), props.onmove.clone());
        move |event: InputEvent| {
            let position = event.target_unchecked_into::<HtmlInputElement>().value_as_number();
            let value = scale.value_at(position, *dragging.borrow());
            onmove.emit(value);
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
            aria-valuetext={number::typed(&props.value)}
            onpointerdown={set_dragging(true)}
            onpointerup={set_dragging(false)}
            onpointercancel={set_dragging(false)}
            {oninput}
            {onkeydown}
        />
    }
}
