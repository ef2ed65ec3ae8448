//! What can be done to the selected part of a formula.

use halftruth_logic::{Connective, NeuronKind, Rational};
use halftruth_state::binders::{Binding, QUANTIFIERS};
use halftruth_state::connectives::{self, Description};
use halftruth_state::tree::{Operation, Tree};
use halftruth_state::{Action, Analysis, Selection, Shared, Style};
use yew::prelude::*;

use super::binders;
use super::formula::replace_by_text;
use crate::browser;
use crate::controls::{Field, button, number_field};
use crate::dispatch::{Dispatch, use_dispatch};

/// The field that the selected hole has become.
const OPEN_HOLE: &str = ".open-hole input";

#[derive(PartialEq, Properties)]
pub struct ToolsProps {
    pub selection: Selection,
    pub analysis: Shared<Analysis>,
    pub part: Tree,
}

#[component]
pub fn Tools(ToolsProps { selection, analysis, part }: &ToolsProps) -> Html {
    let dispatch = use_dispatch();
    let node = use_node_ref();
    let panel = node.clone();
    let is_hole = *part == Tree::Hole;
    use_effect_with((selection.clone(), is_hole), move |_| {
        // On a touch screen, focusing the hole would bring up a keyboard over the tools.
        if is_hole && !browser::has_touch_screen() { browser::focus_first(OPEN_HOLE) } else { browser::focus(&panel) }
    });
    let shows_rare = use_state(|| false);
    // When the tools close with the focus in them, it goes back to the formula.
    use_effect_with(selection.statement, |&statement| {
        move || browser::recover_focus(format!("#formulas-{statement} button"))
    });

    let build = |operation| dispatch.click(Action::Build(operation));
    let all = connectives::describe_all(&analysis.problem.semantics);
    let key = |verb: &str, entry: &Description, operation| {
        let label = format!("{verb} {}", entry.name);
        let caption = matches!(operation, Operation::Wrap(..)).then_some(entry.caption);
        html! {
            <button class="key" aria-label={label} title={entry.summary()} data-caption={caption} onclick={build(operation)}>
                { connectives::restyled(&entry.symbol, &entry.connective, analysis.style()) }
            </button>
        }
    };
    let (names, wrap) = if is_hole { ("Fill with", "Or build") } else { ("Replace by", "Wrap in") };
    let arity = part.operands().len();
    let wrap_keys = |common: bool| -> Html {
        let verb = if is_hole { "Build" } else { wrap };
        let entries = binary_first(&all).filter(|entry| entry.is_common() == common);
        entries.map(|entry| key(verb, entry, Operation::Wrap(entry.connective.clone(), entry.arity))).collect()
    };
    let toggle_rare = {
        let shows_rare = shows_rare.clone();
        move |_| shows_rare.set(!*shows_rare)
    };
    let alternatives = all.iter().filter(|entry| entry.arity == arity && (*shows_rare || entry.is_common()));
    let change_keys: Vec<_> =
        alternatives.map(|entry| key("Change to", entry, Operation::Change(entry.connective.clone()))).collect();
    // A character typed anywhere among the tools goes into the hole. A space presses a button.
    let onkeydown = move |event: KeyboardEvent| {
        let is_character = event.key().trim().chars().count() == 1 && !event.ctrl_key() && !event.meta_key();
        if is_hole && is_character {
            browser::focus_first(OPEN_HOLE);
        }
    };
    let quantifier_key = |&(word, sign, name): &(&str, &'static str, &str)| {
        let source = analysis.items().get(selection.statement).map(|item| item.source(&analysis.text));
        let binding = Binding::suggested(word, &source.unwrap_or_default(), analysis);
        html! { <button class="key" aria-label={format!("Quantify: {name}")} title={word.to_owned()} onclick={build(Operation::Quantify(binding))}>{ sign }</button> }
    };
    html! {
        <div class="tools" ref={node} role="group" aria-label="Change the chosen part" tabindex="-1" {onkeydown}>
            if let Tree::Quantified(binding, _) = part {
                <div class="binding">
                    { binders::fields(binding, "the quantifier", QUANTIFIERS.len(), &dispatch.on(|binding| Action::Build(Operation::Rebind(binding)))) }
                </div>
            }
            { row(names, html! {
                <>
                    for name in analysis.names_to_offer(selection.statement) {
                        <button class="name" aria-label={format!("{names} {name}")} onclick={build(Operation::Replace(Tree::Name(name.clone())))}>{ &name }</button>
                    }
                    if !is_hole {
                        <Field label="Another name or a number" placeholder="other…" value="" onenter={replace_by_text(&analysis.problem.semantics, &dispatch)} />
                    }
                </>
            }) }
            { row(wrap, html! {
                <>
                    { wrap_keys(true) }
                    <button class="key more" aria-label="More connectives" aria-expanded={shows_rare.to_string()} onclick={toggle_rare}>{ "More" }</button>
                    if *shows_rare {
                        { wrap_keys(false) }
                    }
                </>
            }) }
            if analysis.has_predicates() {
                { row("Quantify", QUANTIFIERS.iter().map(quantifier_key).collect()) }
            }
            if let Tree::Apply(connective, _) = part {
                if !change_keys.is_empty() {
                    { row("Change to", change_keys.into_iter().collect()) }
                }
                { weights(connective, analysis.style(), &dispatch) }
            }
            <div class="actions">
                if arity == 2 {
                    { button("small", "Swap sides", build(Operation::Swap)) }
                }
                if arity == 1 {
                    { button("small", "Unwrap", build(Operation::Unwrap)) }
                }
                if matches!(part, Tree::Apply(Connective::Neuron(neuron), _) if neuron.kind != NeuronKind::Implies) {
                    { button("small", "Add an input", build(Operation::AddInput)) }
                }
                if !(is_hole && selection.path.is_empty()) {
                    { button("small", "Delete", build(Operation::Delete)) }
                }
                { button("small pushed", "Done", dispatch.click(Action::Select(None))) }
            </div>
        </div>
    }
}

/// Binary operators, then unary ones, then the rest.
fn binary_first(all: &[Description]) -> impl Iterator<Item = &Description> {
    let rank = |entry: &Description| if let Connective::Operator(..) = entry.connective { entry.arity } else { 0 };
    [2, 1, 0].into_iter().flat_map(move |wanted| all.iter().filter(move |entry| rank(entry) == wanted))
}

fn row(caption: &'static str, contents: Html) -> Html {
    html! { <div class="tool-row"><span class="caption">{ caption }</span><div class="keys">{ contents }</div></div> }
}

fn weights(connective: &Connective, style: Style, dispatch: &Dispatch) -> Html {
    let field = |(index, (label, value)): (usize, (String, &Rational))| {
        let (dispatch, connective) = (dispatch.clone(), connective.clone());
        let accept = move |number| {
            let changed =
                connectives::with_number(&connective, index, number).ok_or("This weight cannot be negative.")?;
            dispatch.send(Action::Build(Operation::Change(changed)));
            Ok(())
        };
        html! { <label class="labelled">{ label.clone() }{ number_field(label, value, style, accept) }</label> }
    };
    html! { <div class="keys weights">{ for connectives::numbers(connective).into_iter().enumerate().map(field) }</div> }
}
