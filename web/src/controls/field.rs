//! A field whose text counts only once it is entered.

use halftruth_logic::Rational;
use halftruth_state::{card, number};
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub multiline: bool,
    /// Takes the text, or says what is wrong with it.
    pub onenter: Callback<String, Result<(), &'static str>>,
}

#[component]
pub fn Field(props: &FieldProps) -> Html {
    // What has been typed and not yet taken, and why it was refused.
    let pending = use_state(|| None::<(String, Option<&'static str>)>);
    let set_pending = pending.setter();
    use_effect_with(props.value.clone(), move |_| set_pending.set(None));

    let set_pending = pending.setter();
    // A text area has the same `value` property as an input.
    let oninput = move |event: InputEvent| {
        set_pending.set(Some((event.target_unchecked_into::<HtmlInputElement>().value(), None)));
    };
    let enter = {
        let (pending, onenter) = (pending.clone(), props.onenter.clone());
        Callback::from(move |()| {
            if let Some((text, None)) = &*pending {
                pending.set(onenter.emit(text.clone()).err().map(|fault| (text.clone(), Some(fault))));
            }
        })
    };
    let onchange = enter.reform(|_: Event| ());
    let set_pending = pending.setter();
    let onkeydown = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" if !event.shift_key() && !event.is_composing() => {
            event.prevent_default();
            enter.emit(());
        }
        "Escape" => set_pending.set(None),
        _ => {}
    };
    let value = pending.as_ref().map_or(props.value.clone(), |(text, _)| text.clone().into());
    let fault = pending.as_ref().and_then(|(_, fault)| *fault);
    html! {
        <>
            <@{if props.multiline { "textarea" } else { "input" }}
                class="field"
                aria-label={&props.label}
                aria-invalid={fault.map(|_| "true")}
                placeholder={props.placeholder.clone()}
                spellcheck="false"
                autocapitalize="off"
                autocomplete="off"
                {value}
                {oninput}
                {onchange}
                {onkeydown}
            />
            if let Some(fault) = fault {
                <span class="fault" role="alert">{ fault }</span>
            }
        </>
    }
}

/// A field for an exact number. `accept` takes it, or says why not.
pub fn number_field(
    label: String,
    value: &Rational,
    accept: impl Fn(Rational) -> Result<(), &'static str> + 'static,
) -> Html {
    let onenter = move |text: String| accept(card::read_number(&text).ok_or("Write a number such as 0.7 or 1/3.")?);
    html! { <Field {label} value={number::typed(value)} {onenter} /> }
}

/// A field for a number from 0 to 1.
pub fn truth_field(label: String, value: &Rational, onvalue: Callback<Rational>) -> Html {
    number_field(label, value, move |number| {
        number.is_truth_value().then(|| onvalue.emit(number)).ok_or("A value lies between 0 and 1.")
    })
}
