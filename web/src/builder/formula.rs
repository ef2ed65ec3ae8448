//! A formula as boxes within boxes, each part a button that selects it. A chain of one connective shares one box.

use halftruth_logic::{Connective, Semantics};
use halftruth_state::binders::QUANTIFIERS;
use halftruth_state::connectives::{self, Position};
use halftruth_state::tree::{Operation, Tree};
use halftruth_state::{Action, Selection, Style, card};
use yew::prelude::*;

use crate::controls::Field;
use crate::dispatch::Dispatch;

pub struct Drawing<'a> {
    pub dispatch: &'a Dispatch,
    pub semantics: &'a Semantics,
    pub style: Style,
    pub statement: usize,
    pub slot: usize,
    pub selection: Option<&'a Selection>,
}

impl Drawing<'_> {
    pub fn formula(&self, tree: &Tree) -> Html {
        let spoken = card::spoken(tree, self.semantics);
        html! { <div class="formula" role="group" aria-label={spoken}>{ self.part(tree, &[], None) }</div> }
    }

    /// `parent` is the connective of which the part is an operand.
    fn part(&self, tree: &Tree, path: &[usize], parent: Option<&Connective>) -> Html {
        let this = Selection { statement: self.statement, slot: self.slot, path: path.into() };
        let selected = self.selection == Some(&this);
        let onclick = self.dispatch.click(Action::Select((!selected).then_some(this)));
        let button = |class: &'static str, shown: String, label: Option<String>| {
            html! { <button {class} aria-label={label.clone()} title={label} aria-pressed={selected.to_string()} {onclick}>{ shown }</button> }
        };
        let (connective, operands) = match tree {
            Tree::Hole if selected => {
                let onenter = replace_by_text(self.semantics, self.dispatch);
                return html! { <span class="open-hole"><Field label="Type into the hole" placeholder="type…" value="" {onenter} /></span> };
            }
            Tree::Hole => return button("hole", "?".into(), Some("Hole".into())),
            Tree::Name(name) => return button("name", name.clone(), None),
            Tree::Constant(value) => return button("constant", self.style.number(value), None),
            Tree::Quantified(binding, body) => {
                let (_, sign, name) = QUANTIFIERS[binding.quantifier().unwrap_or(0)];
                let [shown, label] = [sign, name].map(|word| format!("{word} {}", binding.binders()));
                return html! {
                    <span class={classes!("group", selected.then_some("selected"))}>
                        { button("connective quantifier", shown + ":", Some(label)) }
                        { self.part(&body[0], &[path, &[0]].concat(), None) }
                    </span>
                };
            }
            Tree::Apply(connective, operands) => (connective, operands),
        };
        let look = connectives::look(connective, self.semantics);
        let operand = |(index, operand): (usize, &Tree)| {
            html! {
                <>
                    if let Connective::Neuron(neuron) = connective {
                        <span class="weight">{ format!("{}:", self.style.number(&neuron.weights[index])) }</span>
                    }
                    { self.part(operand, &[path, &[index]].concat(), Some(connective)) }
                </>
            }
        };
        let mut parts: Vec<Html> = operands.iter().enumerate().map(operand).collect();
        let place = match look.position {
            Position::Before => 0,
            Position::Between => 1,
            Position::After => parts.len(),
        };
        let symbol = connectives::restyled(&look.symbol, connective, self.style);
        parts.insert(place, button("connective", symbol, Some(look.name)));
        if let Connective::Neuron(neuron) = connective {
            parts.push(html! { <span class="weight">{ format!("bias {}", self.style.number(&neuron.bias)) }</span> });
        }
        let shape = match look.position == Position::Between && parent == Some(connective) {
            false => "group",
            true if connectives::is_associative(connective, self.semantics) => "chained",
            true => "chained bracketed",
        };
        html! { <span class={classes!(shape, selected.then_some("selected"))}>{ for parts }</span> }
    }
}

/// For a field whose text takes the place of the selected part.
pub fn replace_by_text(semantics: &Semantics, dispatch: &Dispatch) -> Callback<String, Result<(), &'static str>> {
    let (semantics, dispatch) = (semantics.clone(), dispatch.clone());
    Callback::from(move |text: String| {
        let tree = card::read_formula(&text, &semantics).ok_or("Write a name, a number from 0 to 1, or a formula.")?;
        dispatch.send(Action::Build(Operation::Replace(tree)));
        Ok(())
    })
}
