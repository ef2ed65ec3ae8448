//! The builder: the statements as cards. It holds nothing of its own; every change is an edit of the text.

mod binders;
mod card;
mod facts;
mod formula;
mod interval;
mod table;
mod tools;

use card::StatementCard;
use gloo_timers::callback::Timeout;
use halftruth_state::edit::Edit;
use halftruth_state::outline::StatementKind;
use halftruth_state::{Analysis, Selection, Shared};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::browser;
use crate::controls::icon_button;
use crate::dispatch::use_dispatch;

/// Cards on one page.
const PAGE: usize = 30;

const ADDITIONS: [(StatementKind, &str, &str); 11] = [
    (StatementKind::Assume, "Assumption", "Something that you take to be so"),
    (StatementKind::Check, "Check", "Does this follow from the assumptions?"),
    (StatementKind::Bounds, "Bounds", "How true can this formula be?"),
    (StatementKind::Sat, "Sat", "Can all the assumptions hold together?"),
    (StatementKind::Range, "Range", "Exactly which values can this formula take?"),
    (StatementKind::Region, "Region", "Which pairs of values can two formulas take?"),
    (StatementKind::Table, "Table", "The values of formulas in every case"),
    (StatementKind::Designated, "Designated", "Which values count as true?"),
    (StatementKind::Prefer, "Preference", "A soft rule, which may be broken at a cost"),
    (StatementKind::Domain, "Domain", "The things that a variable ranges over"),
    (StatementKind::Facts, "Facts", "A table of values. You can also drop a CSV file on the page, or paste cells"),
];

#[derive(PartialEq, Properties)]
pub struct BuilderProps {
    pub analysis: Shared<Analysis>,
    pub selection: Option<Selection>,
    /// The lines of the assumptions that an answer rests on.
    pub used: Vec<usize>,
    /// The line that the user has followed a link to.
    #[prop_or_default]
    pub linked_line: Option<Shared<usize>>,
    /// Whether the cards spell out their errors, because the text view is not there to.
    pub alone: bool,
}

#[component]
pub fn Builder(BuilderProps { analysis, selection, used, linked_line, alone }: &BuilderProps) -> Html {
    let dispatch = use_dispatch();
    let items = analysis.items();
    let page = use_state_eq(|| 0);
    let set_page = page.setter();
    use_effect_with(selection.as_ref().map(|selection| selection.statement), move |statement| {
        statement.iter().for_each(|statement| set_page.set(statement / PAGE));
    });
    let linked = linked_line.as_ref().map(|line| items.partition_point(|item| item.end_line < **line));
    let set_page = page.setter();
    use_effect_with(linked_line.clone(), move |_| linked.iter().for_each(|statement| set_page.set(statement / PAGE)));
    let last_page = items.len().saturating_sub(1) / PAGE;
    let current = last_page.min(*page);
    let shown = current * PAGE..items.len().min((current + 1) * PAGE);
    use_effect_with((linked_line.clone(), linked.filter(|statement| shown.contains(statement))), |&(_, drawn)| {
        // After the editor has had its turn to take the focus.
        let timer = drawn.map(|statement| Timeout::new(0, move || _ = reveal(statement)));
        move || drop(timer)
    });
    let turn_to = |target: usize| {
        let set_page = page.setter();
        Callback::from(move |_| set_page.set(target))
    };
    let card = |index: usize| {
        let item = &items[index];
        let errors = analysis.errors_in(item);
        let selection = selection.clone().filter(|selection| selection.statement == index);
        html! {
            <StatementCard
                {index}
                kind={item.kind}
                line={item.line}
                off={item.off}
                instances={analysis.instance_count(index)}
                is_last={index + 1 == items.len()}
                has_preferences={!analysis.problem.preferences.is_empty()}
                source={item.source(&analysis.text)}
                semantics={analysis.problem.semantics.clone()}
                style={analysis.style()}
                linked={linked == Some(index)}
                wrong_lines={errors.iter().map(|error| error.line).collect::<Vec<_>>()}
                errors={if *alone { errors } else { Vec::new() }}
                used={used.iter().copied().filter(|line| (item.line..=item.end_line).contains(line)).collect::<Vec<_>>()}
                selection={selection.map(|selection| (selection, analysis.clone()))}
            />
        }
    };
    let add = |kind| {
        dispatch.edit(Edit::Add(kind)).reform(|event| {
            // The button for `designated` goes away once it is used.
            browser::recover_focus(format!("#{}", card::ADDITIONS_ID));
            event
        })
    };
    let has_designated = items.iter().any(|item| item.kind == StatementKind::Designated && !item.off);
    let additions = ADDITIONS.into_iter().filter(|(kind, ..)| *kind != StatementKind::Designated || !has_designated);
    html! {
        <section class="builder" aria-label="Builder">
            if items.is_empty() {
                <p class="empty">{ "Begin with an assumption, then ask a question about it." }</p>
            }
            if last_page > 0 {
                <div class="pager">
                    { icon_button("‹", "Earlier statements", current > 0, turn_to(current.saturating_sub(1))) }
                    { format!("{}–{} of {}", shown.start + 1, shown.end, items.len()) }
                    { icon_button("›", "Later statements", current < last_page, turn_to(current + 1)) }
                </div>
            }
            <ol class="statements">{ for shown.map(card) }</ol>
            <div class="additions" id={card::ADDITIONS_ID} role="group" aria-label="Add a statement" tabindex="-1">
                for (kind, name, hint) in additions {
                    <button aria-label={format!("Add {}", name.to_lowercase())} title={hint} onclick={add(kind)}>
                        { format!("+ {name}") }
                    </button>
                }
            </div>
        </section>
    }
}

/// Brings a card into view. It takes the focus too, unless the same link has just put the caret into the text.
fn reveal(statement: usize) -> Option<()> {
    let document = browser::document();
    let card: HtmlElement = document.get_element_by_id(&card::id(statement))?.dyn_into().ok()?;
    if document.active_element().is_some_and(|focused| focused.matches(".editor textarea") == Ok(true)) {
        card.closest(".builder").ok()??.set_scroll_top(card.offset_top());
        return Some(());
    }
    card.focus().ok()
}
