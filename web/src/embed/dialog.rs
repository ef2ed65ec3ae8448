//! The dialog in which a teacher makes a frame for a course page.

use gloo_events::EventListener;
use halftruth_state::embed::{Panel, Settings, snippet};
use halftruth_state::exercise::Kind;
use halftruth_state::{Analysis, Shared, gallery, notation};
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, MessageEvent};
use yew::prelude::*;

use crate::browser;
use crate::controls::{CopyButton, Select, math, switch};

/// Until the preview has told its height.
const FIRST_HEIGHT_PX: u32 = 480;
/// Where a host ignores `lti.frameResize`, this leaves room for feedback and for a narrower column.
const SPARE_HEIGHT_PX: u32 = 60;
/// This many queries are offered as exercises.
const OFFERED: usize = 50;

#[derive(PartialEq, Properties)]
pub struct EmbedProps {
    pub analysis: Shared<Analysis>,
}

#[component]
pub fn EmbedDialog(EmbedProps { analysis }: &EmbedProps) -> Html {
    let settings = use_state(Settings::default);
    let height = use_preview_height();
    let changed = |change: &dyn Fn(&mut Settings)| {
        let mut changed = (*settings).clone();
        change(&mut changed);
        changed
    };
    let toggle = |label, on, change: &dyn Fn(&mut Settings)| {
        let (setter, changed) = (settings.setter(), changed(change));
        switch(label, true, on, Callback::from(move |_| setter.set(changed.clone())))
    };
    let choice = |label: String, names: &[&str], chosen, change: &dyn Fn(&mut Settings, usize)| {
        let options: Vec<_> = names.iter().map(|&name| (name.to_owned(), name.to_owned())).collect();
        let outcomes: Vec<_> = (0..names.len()).map(|index| changed(&|settings| change(settings, index))).collect();
        let setter = settings.setter();
        html! { <Select {label} {options} {chosen} onchoose={move |index: usize| setter.set(outcomes[index].clone())} /> }
    };

    let panels = Panel::ALL.into_iter().zip(["Text", "Symbol keys", "Builder", "Answers"]);
    let panels =
        panels.map(|(panel, label)| toggle(label, settings.shows(panel), &|new| new.panels[panel as usize] ^= true));
    let theme = choice("Theme".into(), &["Reader's theme", "Light", "Dark"], settings.theme, &|new, theme| {
        new.theme = theme;
    });
    let options = [
        toggle("Read-only statements", settings.is_locked(), &|new| new.readonly ^= new.exercises.is_empty()),
        toggle("Link to the playground", settings.link, &|new| new.link ^= true),
        theme,
    ];
    let queries = analysis.problem.queries.iter().enumerate().take(OFFERED).filter(|_| analysis.errors.is_empty());
    let exercises = queries.map(|(query, asked)| {
        let suited = Kind::ALL.iter().copied().filter(|kind| kind.suits(analysis, query));
        let kinds: Vec<_> = [None].into_iter().chain(suited.map(Some)).collect();
        let names: Vec<_> = kinds.iter().map(|kind| kind.map_or("Show the answer", |kind| kind.title(&asked.question))).collect();
        let chosen = kinds.iter().position(|kind| kind.is_some_and(|kind| settings.exercises.contains(&(query, kind))));
        let label = format!("Exercise for line {}", asked.place.line);
        let select = choice(label, &names, chosen.unwrap_or(0), &|new, index| new.mark(query, kinds[index]));
        html! { <div><p>{ analysis.keyword(query) }{ " " }{ math(&notation::query(analysis, query)) }</p>{ select }</div> }
    });
    let note = "Comments just above a query become its task. Exercises make the statements read-only. \
        They are graded in the browser, so they are for practice and not for exams.";

    let fragment = settings.fragment(&analysis.text);
    let address = format!("{}#{fragment}", browser::address_without_fragment());
    // Browsers may refuse a frame with the address of its own parent.
    let preview = format!("./?preview#{fragment}");
    // Without an opening comment the title would be a statement, which may be a hidden one.
    let title = if analysis.text.starts_with('#') { gallery::title(&analysis.text) } else { "Logic problem" };
    let code = snippet(&address, title, height + SPARE_HEIGHT_PX);
    let copied = code.clone();
    let select_all = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="embedding">
            <div class="choices">
                { group("Panels", panels.collect()) }
                { group("Options", options.into_iter().collect()) }
                { group("Exercises", exercises.collect()) }
                <p class="note">{ note }</p>
            </div>
            <div class="outcome">
                <div class="actions">
                    <p>{ "Paste this into your course page's HTML. The whole problem is inside it." }</p>
                    <CopyButton label="Copy HTML" class="primary pushed" text={move |()| copied.clone()} />
                </div>
                <textarea class="field" aria-label="HTML to paste" rows="3" readonly=true value={code} onfocus={select_all} />
                { group("Preview", html! { <iframe key={fragment} title="Preview" src={preview} height={height.to_string()} /> }) }
            </div>
        </div>
    }
}

fn group(name: &'static str, contents: Html) -> Html {
    html! { <div class="setting" role="group" aria-label={name}><p class="caption">{ name }</p>{ contents }</div> }
}

#[hook]
fn use_preview_height() -> u32 {
    let height = use_state_eq(|| FIRST_HEIGHT_PX);
    let setter = height.setter();
    use_memo((), |()| {
        EventListener::new(&browser::window(), "message", move |event| {
            let event: &MessageEvent = event.unchecked_ref();
            let own = browser::address_without_fragment().starts_with(&(event.origin() + "/"));
            if let Some(height) = Reflect::get(&event.data(), &"height".into()).ok().and_then(|height| height.as_f64())
                && own
            {
                setter.set(height as u32);
            }
        })
    });
    *height
}
