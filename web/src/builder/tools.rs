//! What can be done to the selected part of a formula.

use halftruth_logic::{Connective, NeuronKind, Rational};
use halftruth_state::connectives::{self, Description};
use halftruth_state::tree::{Operation, Tree};
use halftruth_state::{Action, Analysis, Selection, Shared, card};
use yew::prelude::*;

use crate::browser;
use crate::controls::{Field, button, number_field};
use crate::dispatch::{Dispatch, use_dispatch};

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
    use_effect_with((selection.clone(), *part == Tree::Hole), move |_| browser::focus(&panel));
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
                { &entry.symbol }
            </button>
        }
    };
    let is_hole = *part == Tree::Hole;
    let (names, wrap) = if is_hole { ("Fill with", "Or build") } else { ("Replace by", "Wrap in") };
    let arity = part.operands().len();
    let typed = {
        let (dispatch, semantics) = (dispatch.clone(), analysis.problem.semantics.clone());
        move |text: String| {
            let tree =
                card::read_formula(&text, &semantics).ok_or("Write a name, a number from 0 to 1, or a formula.")?;
            dispatch.send(Action::Build(Operation::Replace(tree)));
            Ok(())
        }
    };
    let close = dispatch.on(|()| Action::Select(None));
    let on_escape = close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            on_escape.emit(());
        }
    };
    html! {
        <div class="tools" ref={node} role="group" aria-label="Change the chosen part" tabindex="-1" {onkeydown}>
            { row(names, html! {
                <>
                    for name in analysis.names_to_offer(selection.statement) {
                        <button class="name" aria-label={format!("{names} {name}")} onclick={build(Operation::Replace(Tree::Name(name.clone())))}>{ &name }</button>
                    }
                    <Field label="Another name or a number" placeholder="other…" value="" onenter={typed} />
                </>
            }) }
            { row(wrap, commonest_first(&all).map(|entry| {
                key(if is_hole { "Build" } else { wrap }, entry, Operation::Wrap(entry.connective.clone(), entry.arity))
            }).collect()) }
            if let Tree::Apply(connective, _) = part {
                if all.iter().any(|entry| entry.arity == arity) {
                    { row("Change to", all.iter().filter(|entry| entry.arity == arity).map(|entry| {
                        key("Change to", entry, Operation::Change(entry.connective.clone()))
                    }).collect()) }
                }
                { weights(connective, &dispatch) }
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
                { button("small pushed", "Done", close.reform(|_| ())) }
            </div>
        </div>
    }
}

/// Binary operators, then unary ones, then the rest.
fn commonest_first(all: &[Description]) -> impl Iterator<Item = &Description> {
    let rank = |entry: &Description| if let Connective::Operator(..) = entry.connective { entry.arity } else { 0 };
    [2, 1, 0].into_iter().flat_map(move |wanted| all.iter().filter(move |entry| rank(entry) == wanted))
}

fn row(caption: &'static str, contents: Html) -> Html {
    html! { <div class="tool-row"><span class="caption">{ caption }</span><div class="keys">{ contents }</div></div> }
}

fn weights(connective: &Connective, dispatch: &Dispatch) -> Html {
    let field = |(index, (label, value)): (usize, (String, &Rational))| {
        let (dispatch, connective) = (dispatch.clone(), connective.clone());
        let accept = move |number| {
            let changed =
                connectives::with_number(&connective, index, number).ok_or("This weight cannot be negative.")?;
            dispatch.send(Action::Build(Operation::Change(changed)));
            Ok(())
        };
        html! { <label class="labelled">{ label.clone() }{ number_field(label, value, accept) }</label> }
    };
    html! { <div class="keys weights">{ for connectives::numbers(connective).into_iter().enumerate().map(field) }</div> }
}
