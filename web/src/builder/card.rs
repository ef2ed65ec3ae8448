//! One statement in the builder.

use std::ops::Range;

use halftruth_logic::Semantics;
use halftruth_report::Diagnostic;
use halftruth_state::card::{Card, Slot, read_number};
use halftruth_state::edit::Edit;
use halftruth_state::outline::StatementKind;
use halftruth_state::text::{abbreviate, splice};
use halftruth_state::verdict::count;
use halftruth_state::{Action, Analysis, Selection, Shared, Style};
use yew::prelude::*;

use super::binders;
use super::facts::FactsGrid;
use super::formula::Drawing;
use super::interval::interval_editor;
use super::table::{designated_buttons, table_controls};
use super::tools::Tools;
use crate::controls::{Field, Select, WeightSlider, icon_button, switch};
use crate::dispatch::{Dispatch, use_dispatch};
use crate::{browser, editor};

pub const ADDITIONS_ID: &str = "additions";
/// The kinds that speak of one formula, and so can be changed into each other.
const INTERCHANGEABLE: [StatementKind; 4] =
    [StatementKind::Assume, StatementKind::Check, StatementKind::Bounds, StatementKind::Range];

pub fn id(statement: usize) -> String {
    format!("statement-{statement}")
}

/// Only what concerns this statement, so that a drag redraws one card.
#[derive(PartialEq, Properties)]
pub struct CardProps {
    pub index: usize,
    pub kind: StatementKind,
    pub line: usize,
    pub off: bool,
    pub is_last: bool,
    pub has_preferences: bool,
    pub source: String,
    pub semantics: Semantics,
    pub style: Style,
    /// Whether the user has just followed a link to its line.
    pub linked: bool,
    /// How many ground statements it stands for, if it is repeated.
    pub instances: Option<usize>,
    /// Its lines that have errors.
    pub wrong_lines: Vec<usize>,
    pub errors: Vec<Diagnostic>,
    /// Its lines that an answer rests on.
    pub used: Vec<usize>,
    pub selection: Option<(Selection, Shared<Analysis>)>,
}

#[component]
pub fn StatementCard(props: &CardProps) -> Html {
    let dispatch = use_dispatch();
    let CardProps { index, line, .. } = *props;
    let card = Card::read(props.kind, &props.source, &props.semantics).filter(|_| !props.off);
    let body = match &card {
        _ if props.off => html! { <p><code>{ abbreviate(&props.source, 200) }</code></p> },
        Some(card) => drawn(props, card, &dispatch),
        None => {
            let rewrite = dispatch.on(move |text| Action::Edit(Edit::Rewrite { statement: index, text }, None));
            let onenter = move |text| {
                rewrite.emit(text);
                Ok(())
            };
            let field = html! { <Field label={format!("Text of line {line}")} value={props.source.clone()} multiline=true {onenter} /> };
            if props.kind == StatementKind::Facts {
                let (source, wrong, used) = (props.source.clone(), props.wrong_lines.clone(), props.used.clone());
                html! { <FactsGrid statement={index} {line} {source} {wrong} {used} fallback={field} /> }
            } else {
                field
            }
        }
    };
    let is_wrong = !props.wrong_lines.is_empty() && card.as_ref().is_none_or(|card| !card.has_holes());
    let errors = props.errors.iter().filter(|_| is_wrong);
    let class = classes!(
        "statement",
        props.off.then_some("off"),
        is_wrong.then_some("wrong"),
        props.linked.then_some("linked")
    );
    let onkeydown = props.selection.is_some().then(|| {
        let dispatch = dispatch.clone();
        Callback::from(move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                dispatch.send(Action::Select(None));
            }
        })
    });
    html! {
        <li {class} id={id(index)} tabindex="-1" {onkeydown}>
            { head(props, card.is_some(), &dispatch) }
            { body }
            for error in errors {
                <div class="error">{ editor::diagnostic(error, &dispatch) }</div>
            }
        </li>
    }
}

fn head(props: &CardProps, is_drawn: bool, dispatch: &Dispatch) -> Html {
    let CardProps { index: statement, line, .. } = *props;
    let shift = |icon, direction: &str, to: Option<usize>| {
        let to_index = to.unwrap_or(statement);
        let same_button = format!("[data-statement='{to_index}'] [title^='Move {direction}']");
        let onclick = dispatch.edit(Edit::Exchange(statement, to_index)).reform(move |event| {
            browser::focus_soon(same_button.clone());
            event
        });
        icon_button(icon, &format!("Move {direction}, line {line}"), to.is_some(), onclick)
    };
    let remove = dispatch.edit(Edit::Remove(statement)).reform(|event| {
        browser::recover_focus(format!("#{ADDITIONS_ID}"));
        event
    });
    let chosen = INTERCHANGEABLE.iter().position(|&kind| is_drawn && kind == props.kind);
    html! {
        <div class="card-head" data-statement={statement.to_string()}>
            if let Some(chosen) = chosen {
                <Select
                    label={format!("Kind of line {line}")}
                    options={INTERCHANGEABLE.map(|kind| (kind.keyword().into(), kind.keyword().into())).to_vec()}
                    {chosen}
                    onchoose={dispatch.on(move |kind: usize| Action::Edit(Edit::SetKind(statement, INTERCHANGEABLE[kind]), None))}
                />
            } else {
                <span class="keyword">{ props.kind.keyword() }</span>
            }
            <span class="muted">{ format!("line {line}") }</span>
            if let Some(instances) = props.instances {
                <span class="muted" title={count(instances, "instance") + ", without those that hold in any case"}>{ format!("×{instances}") }</span>
            }
            if !props.used.is_empty() {
                <span class="used-tag" title="An answer rests on this assumption">{ "used" }</span>
            }
            <div class="pushed">
                { switch(&format!("Use line {line}"), false, !props.off, dispatch.edit(Edit::Toggle(statement))) }
                { shift("↑", "up", statement.checked_sub(1)) }
                { shift("↓", "down", (!props.is_last).then_some(statement + 1)) }
                { icon_button("✕", &format!("Remove line {line}"), true, remove) }
            </div>
        </div>
    }
}

fn drawn(props: &CardProps, card: &Card, dispatch: &Dispatch) -> Html {
    let selection = props.selection.as_ref().map(|(selection, _)| selection);
    let formula = |(slot, Slot { tree, .. }): (usize, &Slot)| {
        Drawing { dispatch, semantics: &props.semantics, style: props.style, statement: props.index, slot, selection }
            .formula(tree)
    };
    let selected = props.selection.as_ref().and_then(|(selection, analysis)| {
        Some((
            selection.clone(),
            analysis.clone(),
            card.formulas.get(selection.slot)?.tree.get(&selection.path)?.clone(),
        ))
    });
    html! {
        <>
            if let Some(weight) = &card.weight {
                { weight_controls(weight.clone(), props, dispatch) }
            }
            for (index, quantifier) in card.quantifiers.iter().enumerate() {
                { binders::clause(quantifier, format!("quantifier {} of line {}", index + 1, props.line), props, dispatch) }
            }
            <div class="formulas" id={format!("formulas-{}", props.index)}>
                if let Some(name) = &card.name {
                    <span class="math">{ format!("{name} =") }</span>
                }
                if props.kind == StatementKind::Sat {
                    <span class="muted">{ "Can all the assumptions hold together?" }</span>
                } else if props.kind == StatementKind::Best {
                    <span class="muted">{ "Which model breaks the preferences least?" }</span>
                } else if props.kind == StatementKind::Designated {
                    <span class="muted">{ "The values that count as true" }</span>
                }
                { for card.formulas.iter().enumerate().map(formula) }
            </div>
            if let Some((selection, analysis, part)) = selected {
                <Tools {selection} {analysis} {part} />
            }
            if let Some(set) = &card.set {
                { designated_buttons(props, set, dispatch).unwrap_or_else(|| interval_editor(set, props, dispatch)) }
            }
            if props.kind == StatementKind::Table {
                { table_controls(props, card, dispatch) }
            }
            { at_best_switch(props, card, dispatch) }
            { binders::repetition(props, card, dispatch) }
        </>
    }
}

fn at_best_switch(props: &CardProps, card: &Card, dispatch: &Dispatch) -> Option<Html> {
    let is_query = matches!(props.kind, StatementKind::Check | StatementKind::Bounds | StatementKind::Range);
    (is_query && (props.has_preferences || card.is_at_best())).then(|| {
        let toggle = Edit::Rewrite { statement: props.index, text: card.with_at_best_toggled(&props.source) };
        html! { <div class="weighted">{ switch("At best", true, card.is_at_best(), dispatch.edit(toggle)) }</div> }
    })
}

/// `written` is the place of the weight, with its `squared` if it has one.
fn weight_controls(written: Range<usize>, props: &CardProps, dispatch: &Dispatch) -> Html {
    let (statement, words) = (props.index, props.source[written.clone()].to_lowercase());
    let (number, is_squared) = (words.trim_end_matches("squared").trim_end(), words.ends_with("squared"));
    let Some(weight) = read_number(number) else { return Html::default() };
    let text = splice(&props.source, written, &format!("{number}{}", if is_squared { "" } else { " squared" }));
    html! {
        <div class="weighted">
            <WeightSlider {statement} {weight} rule={format!("line {}", props.line)} />
            { switch("Squared", true, is_squared, dispatch.edit(Edit::Rewrite { statement, text })) }
        </div>
    }
}
