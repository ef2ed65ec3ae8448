//! The dialogs in which a teacher sets exercises and gets a link for students or a frame for a course page.
//!
//! They hold no state: every choice is written into the text.

use halftruth_state::embed::{Choices, Panel, Settings, snippet, title, with_choices};
use halftruth_state::exercise::Kind;
use halftruth_state::verdict::lines_in_words;
use halftruth_state::{Action, Analysis, Dialog, Shared, notation};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::preview;
use crate::browser;
use crate::controls::{CopyButton, Select, button, math, prose, switch};
use crate::dispatch::{Dispatch, gesture, use_dispatch};

/// Added to the measured height, for other fonts and for the larger controls of a touch screen.
const SPARE_HEIGHT_PX: u32 = 40;
/// This many queries are offered as exercises.
const OFFERED: usize = 50;
/// Tells these dialogs apart from other controls, so that Undo takes a quick run of choices back together.
const CONTROL: usize = usize::MAX - 1;

const PRACTICE_NOTE: &str = "Comments just above a query become its task. Exercises make the statements read-only. \
    They are graded in the browser, so they are for practice and not for exams.";
const KEPT_NOTE: &str = "Your choices are kept in the text, as comments that students do not see.";
const HOSTS_NOTE: &str = "Some platforms remove frames, as Moodle does in forum posts. Give the link there instead. \
    Canvas in a browser fits the frame's height; its mobile apps and Moodle keep the height written here.";

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Exercises, behind a link.
    Exercise,
    /// A frame, with or without exercises.
    Embed,
}

#[derive(PartialEq, Properties)]
pub struct EmbedProps {
    pub analysis: Shared<Analysis>,
    pub purpose: Purpose,
}

#[component]
pub fn EmbedDialog(EmbedProps { analysis, purpose }: &EmbedProps) -> Html {
    let dispatch = use_dispatch();
    let heights = preview::use_heights();
    let Choices { settings, misfits } = &*use_memo(analysis.clone(), |analysis| Choices::read(analysis));
    let form = Form { analysis, settings, dispatch: &dispatch };
    if let Some(obstacle) = form.obstacle(misfits, *purpose) {
        return obstacle;
    }
    let fragment = settings.fragment(&analysis.text);
    let address = format!("{}#{fragment}", browser::address_without_fragment());
    let preview = group("Preview", preview::frame(&fragment, heights));
    let (choices, outcome) = match purpose {
        Purpose::Embed => {
            let code = snippet(&address, &title(&analysis.text), heights.fixed + SPARE_HEIGHT_PX);
            let outcome = [html_to_paste(code), note(HOSTS_NOTE), link_for_students(address), preview];
            ([form.panels(), form.options(), form.exercises()], outcome.to_vec())
        }
        // Without an exercise the link would show every answer.
        Purpose::Exercise if settings.exercises.is_empty() => {
            ([form.exercises(), Html::default(), Html::default()], vec![form.invitation()])
        }
        Purpose::Exercise => {
            let embed = dispatch.click(Action::Dialog(Some(Dialog::Embed))).reform(|event| {
                browser::focus_soon("dialog textarea".into());
                event
            });
            let embed = html! { <p>{ button("link", "Put it into a course page instead", embed) }</p> };
            ([form.exercises(), form.panels(), Html::default()], vec![link_for_students(address), embed, preview])
        }
    };
    html! {
        <div class="embedding">
            <div class="choices">{ for choices }{ note(PRACTICE_NOTE) }{ note(KEPT_NOTE) }</div>
            <div class="outcome">{ for outcome }</div>
        </div>
    }
}

/// The controls, over the choices that the text has now.
struct Form<'a> {
    analysis: &'a Shared<Analysis>,
    settings: &'a Settings,
    dispatch: &'a Dispatch,
}

impl Form<'_> {
    /// A callback that changes the settings and writes them into the text.
    fn change<T>(&self, change: impl Fn(&mut Settings, T) + 'static) -> Callback<T> {
        let (analysis, settings) = (self.analysis.clone(), self.settings.clone());
        self.dispatch.on(move |input| {
            let mut settings = settings.clone();
            change(&mut settings, input);
            Action::Type(with_choices(&analysis, &settings), gesture(CONTROL))
        })
    }

    /// What is shown in place of a link that would give answers away, or that could hold no exercise.
    fn obstacle(&self, misfits: &[usize], purpose: Purpose) -> Option<Html> {
        let needs_queries = purpose == Purpose::Exercise || !misfits.is_empty();
        let (words, remedy) = match self.analysis.errors.first() {
            Some(error) if needs_queries => (format!("Mend the error in line {} first.", error.line), None),
            _ if !misfits.is_empty() => (
                format!(
                    "The `# exercise:` comment in {} no longer fits its query. Correct it, or remove it and choose again.",
                    lines_in_words(misfits)
                ),
                Some(button("", "Remove it", self.change(|_, _| {}))),
            ),
            _ if needs_queries && self.offered().all(|query| self.kinds(query).is_empty()) => (
                "An exercise hides the answer to a query. Write one first, such as `check q` or `bounds q`.".into(),
                None,
            ),
            _ => return None,
        };
        Some(
            html! { <div class="empty" role="alert"><p>{ prose(&words) }</p><p>{ remedy.unwrap_or_default() }</p></div> },
        )
    }

    fn offered(&self) -> impl Iterator<Item = usize> {
        let count = if self.analysis.errors.is_empty() { self.analysis.problem.queries.len() } else { 0 };
        let single = (0..count).filter(|&query| !self.analysis.is_repeated(query)).enumerate();
        single
            .filter(|&(position, query)| position < OFFERED || self.settings.kind_of(query).is_some())
            .map(|(_, query)| query)
    }

    fn kinds(&self, query: usize) -> Vec<Kind> {
        Kind::ALL.iter().copied().filter(|kind| kind.suits(self.analysis, query)).collect()
    }

    fn invitation(&self) -> Html {
        let usual: Vec<_> = self.offered().filter_map(|query| Some((query, *self.kinds(query).first()?))).collect();
        let set_all = self.change(move |settings, _| {
            settings.exercises = usual.clone();
            browser::recover_focus("dialog input".into());
        });
        html! {
            <div class="empty">
                <p>{ "Choose what students do for a query. Its answer is then hidden until they have it right, and you get a link for them." }</p>
                <p>{ button("primary", "Make every query an exercise", set_all) }</p>
            </div>
        }
    }

    fn exercises(&self) -> Html {
        let row = |query: usize| {
            let (asked, kinds) = (&self.analysis.problem.queries[query], self.kinds(query));
            let titles = kinds.iter().map(|kind| kind.title(&asked.question));
            let options = named_options(["Show the answer"].into_iter().chain(titles));
            let chosen = kinds.iter().position(|&kind| Some(kind) == self.settings.kind_of(query));
            let onchoose = self.change(move |settings, option: usize| {
                settings.mark(query, option.checked_sub(1).map(|index| kinds[index]));
            });
            html! {
                <div>
                    <p>{ self.analysis.keyword(query) }{ " " }{ math(&notation::query(self.analysis, query)) }</p>
                    <Select label={format!("Exercise for line {}", asked.place.line)} {options} chosen={chosen.map_or(0, |index| index + 1)} {onchoose} />
                </div>
            }
        };
        group("Exercises", self.offered().map(row).collect())
    }

    fn panels(&self) -> Html {
        let toggle = |(panel, label): (Panel, &str)| {
            let onclick = self.change(move |settings, _| settings.panels[panel as usize] ^= true);
            switch(label, true, self.settings.shows(panel), onclick)
        };
        let labelled = Panel::ALL.into_iter().zip(["Text", "Symbol keys", "Builder", "Answers"]);
        group("Panels", labelled.map(toggle).collect())
    }

    fn options(&self) -> Html {
        // With exercises the statements are read-only whatever the option says.
        let lock = self.change(|settings, _| settings.readonly ^= settings.exercises.is_empty());
        let themes = named_options(["Reader's theme", "Light", "Dark"].into_iter());
        let controls = html! {
            <>
                { switch("Read-only statements", true, self.settings.is_locked(), lock) }
                { switch("Link to the playground", true, self.settings.link, self.change(|settings, _| settings.link ^= true)) }
                <Select label="Theme" options={themes} chosen={self.settings.theme} onchoose={self.change(|settings, theme| settings.theme = theme)} />
            </>
        };
        group("Options", controls)
    }
}

fn named_options<'a>(names: impl Iterator<Item = &'a str>) -> Vec<(String, String)> {
    names.map(|name| (name.to_owned(), name.to_owned())).collect()
}

fn select_all(event: FocusEvent) {
    // A text area has the same `select` method as an input.
    event.target_unchecked_into::<HtmlInputElement>().select();
}

fn html_to_paste(code: String) -> Html {
    let copied = code.clone();
    html! {
        <>
            <div class="actions">
                <p>{ "Paste this where your course page takes HTML. The whole problem is inside it." }</p>
                <CopyButton label="Copy HTML" class="primary pushed" text={move |()| copied.clone()} />
            </div>
            <textarea class="field" aria-label="HTML to paste" rows="3" readonly=true value={code} onfocus={select_all} />
        </>
    }
}

fn link_for_students(address: String) -> Html {
    let copied = address.clone();
    html! {
        <div class="setting">
            <p class="caption">{ "Link for students" }</p>
            <div class="actions">
                <input class="field" aria-label="Link for students" readonly=true value={address} onfocus={select_all} />
                <CopyButton label="Copy link" class="student-link" text={move |()| copied.clone()} />
            </div>
        </div>
    }
}

fn note(words: &'static str) -> Html {
    html! { <p class="note">{ words }</p> }
}

fn group(name: &'static str, contents: Html) -> Html {
    html! { <div class="setting" role="group" aria-label={name}><p class="caption">{ name }</p>{ contents }</div> }
}
