//! A formula as boxes within boxes, each part a button that selects it.

use halftruth_logic::{Connective, Semantics};
use halftruth_state::connectives::{self, Position};
use halftruth_state::tree::Tree;
use halftruth_state::{Action, Selection, number};
use yew::prelude::*;

use crate::dispatch::Dispatch;

pub struct Drawing<'a> {
    pub dispatch: &'a Dispatch,
    pub semantics: &'a Semantics,
    pub statement: usize,
    pub slot: usize,
    pub selection: Option<&'a Selection>,
}

impl Drawing<'_> {
    pub fn formula(&self, tree: &Tree) -> Html {
        let spoken = halftruth_state::card::spoken(tree, self.semantics);
        html! { <div class="formula" role="group" aria-label={spoken}>{ self.part(tree, &[]) }</div> }
    }

    fn part(&self, tree: &Tree, path: &[usize]) -> Html {
        let this = Selection { statement: self.statement, slot: self.slot, path: path.into() };
        let selected = self.selection == Some(&this);
        let onclick = self.dispatch.click(Action::Select((!selected).then_some(this)));
        let button = |class: &'static str, shown: String, label: Option<String>| {
            html! { <button {class} aria-label={label.clone()} title={label} aria-pressed={selected.to_string()} {onclick}>{ shown }</button> }
        };
        let (connective, operands) = match tree {
            Tree::Hole => return button("hole", "?".into(), Some("Hole".into())),
            Tree::Name(name) => return button("name", name.clone(), None),
            Tree::Constant(value) => return button("constant", number::typed(value), None),
            Tree::Apply(connective, operands) => (connective, operands),
        };
        let look = connectives::look(connective, self.semantics);
        let operand = |(index, operand): (usize, &Tree)| {
            html! {
                <>
                    if let Connective::Neuron(neuron) = connective {
                        <span class="weight">{ format!("{}:", number::typed(&neuron.weights[index])) }</span>
                    }
                    { self.part(operand, &[path, &[index]].concat()) }
                </>
            }
        };
        let mut parts: Vec<Html> = operands.iter().enumerate().map(operand).collect();
        let place = match look.position {
            Position::Before => 0,
            Position::Between => 1,
            Position::After => parts.len(),
        };
        parts.insert(place, button("connective", look.symbol, Some(look.name)));
        if let Connective::Neuron(neuron) = connective {
            parts.push(html! { <span class="weight">{ format!("bias {}", number::typed(&neuron.bias)) }</span> });
        }
        html! { <span class={classes!("group", selected.then_some("selected"))}>{ for parts }</span> }
    }
}
