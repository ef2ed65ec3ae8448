//! The controls of a quantifier or a `for`.

use halftruth_state::Action;
use halftruth_state::binders::{Binding, Clause, OF_SENTENCES, QUANTIFIERS};
use halftruth_state::card::Card;
use halftruth_state::edit::Edit;
use yew::prelude::*;

use super::card::CardProps;
use crate::browser;
use crate::controls::{Field, Select, button, icon_button};
use crate::dispatch::Dispatch;

/// The word, the variables and the condition. `choices` is how many of [`QUANTIFIERS`] it can become.
pub fn fields(binding: &Binding, place: &str, choices: usize, onchange: &Callback<Binding>) -> Html {
    let field = |label: &str, placeholder: &'static str, value: &str, change: fn(&mut Binding, String)| {
        let (binding, onchange) = (binding.clone(), onchange.clone());
        let onenter = move |typed: String| {
            let mut binding = binding.clone();
            change(&mut binding, typed.trim().into());
            binding.checked().map(|binding| onchange.emit(binding))
        };
        html! { <Field label={format!("{label} of {place}")} {placeholder} value={value.to_owned()} {onenter} /> }
    };
    let word = binding.quantifier().map(|chosen| {
        let binding = binding.clone();
        let options: Vec<_> =
            QUANTIFIERS[..choices].iter().map(|(word, ..)| (word.to_string(), word.to_string())).collect();
        let onchoose =
            onchange.reform(move |index: usize| Binding { word: QUANTIFIERS[index].0.into(), ..binding.clone() });
        html! { <Select label={format!("Kind of {place}")} {options} {chosen} {onchoose} /> }
    });
    html! {
        <>
            { word.unwrap_or_else(|| html! { <span class="keyword">{ "for" }</span> }) }
            { field("Variables", "x in d", &binding.variables, |binding, typed| binding.variables = typed) }
            <label class="labelled">
                <span class="keyword">{ "where" }</span>
                { field("Condition", "…", &binding.condition, |binding, typed| binding.condition = typed) }
            </label>
        </>
    }
}

/// A quantifier before a sentence, or the `for` after it.
pub fn clause(clause: &Clause, place: String, props: &CardProps, dispatch: &Dispatch) -> Html {
    let statement = props.index;
    let (edited, source) = (clause.clone(), props.source.clone());
    let rewrite = dispatch.on(move |binding: Option<Binding>| {
        Action::Edit(Edit::Rewrite { statement, text: edited.replaced(&source, binding.as_ref()) }, None)
    });
    let remove = rewrite.reform(move |_| {
        browser::recover_focus(format!("#formulas-{statement} button"));
        None
    });
    html! {
        <div class="binding">
            { fields(&clause.binding, &place, OF_SENTENCES, &rewrite.reform(Some)) }
            { icon_button("−", &format!("Remove {place}"), true, remove) }
        </div>
    }
}

/// The `for` of a statement, or a button that gives it one.
pub fn repetition(props: &CardProps, card: &Card, dispatch: &Dispatch) -> Html {
    let statement = props.index;
    match &card.repetition {
        Some(repetition) => clause(repetition, format!("the “for” of line {}", props.line), props, dispatch),
        None if card.can_repeat(props.kind) => {
            let add = dispatch.edit(Edit::Repeat(statement)).reform(move |event| {
                browser::recover_focus(format!("#{} .binding:last-child .field", super::card::id(statement)));
                event
            });
            html! { <div class="binding">{ button("link", "Repeat for…", add) }</div> }
        }
        None => Html::default(),
    }
}
