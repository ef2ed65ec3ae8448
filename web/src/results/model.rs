//! A model: the atoms' values, the query's tree, and sliders to move away from it.

use halftruth_logic::{FormulaId, IntervalSet, Problem, Rational, RealEvaluation, Root, Sentence};
use halftruth_state::number::root_in_words;
use halftruth_state::scale::Scale;
use halftruth_state::shown_model::ShownModel;
use halftruth_state::valuation::Subject;
use halftruth_state::verdict::{count, lines_in_words};
use halftruth_state::{Analysis, Shared, notation};
use yew::prelude::*;

use super::valuation::{holds_mark, trees};
use super::worlds::WorldsView;
use crate::controls::{Thumb, button, math, real_value};
use crate::logic::letter;

/// Atoms and assumptions are listed this many at a time.
const PAGE: usize = 24;

#[derive(Clone, PartialEq, Properties)]
pub struct ModelProps {
    pub analysis: Shared<Analysis>,
    pub query: usize,
    pub caption: &'static str,
    pub model: ShownModel,
    /// What the model refutes, where that is not the query itself.
    #[prop_or_default]
    pub claim: Option<(FormulaId, IntervalSet)>,
}

#[component]
pub fn ModelView(props: &ModelProps) -> Html {
    let props = props.clone();
    if props.model.worlds.is_some() {
        html! { <WorldsView ..props /> }
    } else {
        html! { <ValuesView ..props /> }
    }
}

#[component]
fn ValuesView(ModelProps { analysis, query, caption, model, claim }: &ModelProps) -> Html {
    let problem = &analysis.problem;
    let (exploring, listed) = (use_state(|| false), use_state(|| PAGE));
    // The user's values, and the model that they moved away from.
    let moved = use_state(|| None::<(Vec<Root>, Vec<Root>)>);
    let in_model = model.atoms(problem);
    let atoms =
        moved.as_ref().filter(|(from, _)| *exploring && *from == in_model).map_or(&in_model, |(_, atoms)| atoms);
    let evaluation = RealEvaluation::new(problem, atoms);
    let subject = Subject::of(problem, *query, claim.clone());
    let order = subject.atom_order(problem, *listed);
    let names: Vec<_> = problem.formulas.atom_names().collect();
    let value = |root: &Root| real_value(Some(&root.clone().into()), analysis.style());

    let slider = |&atom: &usize| {
        let (moved, from, atoms_now) = (moved.setter(), in_model.clone(), atoms.clone());
        let mark = in_model[atom].approximation();
        let scale = Scale::of_atom(problem.semantics.logic, &mark);
        let onmove = move |value: Rational| {
            let mut atoms = atoms_now.clone();
            // The mark stands for the model's own value, which may be a root.
            atoms[atom] = if value == mark { from[atom].clone() } else { value.into() };
            moved.set(Some((from.clone(), atoms)));
        };
        let spoken = Some(&atoms[atom]).filter(|value| value.as_rational().is_none()).map(root_in_words);
        html! {
            <div class="atom-slider">
                <span><var>{ names[atom] }</var>{ problem.semantics.letter(atoms[atom].radicand()).map(|letter| format!(" = {letter}")) }</span>
                <Thumb label={format!("Value of {}", names[atom])} class="plain" value={atoms[atom].approximation()} {scale} {onmove} {spoken} />
                { value(&atoms[atom]) }
            </div>
        }
    };
    let toggle = {
        let exploring = exploring.clone();
        move |_| exploring.set(!*exploring)
    };
    let list_more = {
        let listed = listed.clone();
        Callback::from(move |_| listed.set(*listed * 4))
    };
    let reset = moved.setter();
    let has_more = names.len() > *listed || (*exploring && problem.assumptions.len() > *listed);
    html! {
        <div class="model">
            <div class="model-head">
                <span class="caption">{ *caption }</span>
                <button class="link pushed" aria-expanded={exploring.to_string()} onclick={toggle}>{ "Explore" }</button>
            </div>
            <ul class="atoms">
                for &atom in &order {
                    <li><var>{ names[atom] }</var>{ " = " }{ letter(&problem.semantics, in_model[atom].radicand()) }{ value(&in_model[atom]) }</li>
                }
                if names.is_empty() {
                    <li class="muted">{ "There are no atoms to give values to." }</li>
                }
            </ul>
            if *exploring {
                <div class="explorer">
                    { for order.iter().map(slider) }
                    <div class="trial">
                        { model_status(problem, &evaluation, subject.sentence.as_ref()) }
                        { button("small", "Reset", Callback::from(move |_| reset.set(None))) }
                    </div>
                </div>
            }
            if *exploring || subject.is_worth_a_tree(problem) {
                { trees(analysis, &evaluation, &subject.formulas, subject.sentence.as_ref()) }
            }
            if *exploring {
                { assumptions(analysis, &evaluation, *listed) }
            }
            if has_more {
                { button("link", &format!("Show more (of {})", count(names.len(), "atom")), list_more) }
            }
        </div>
    }
}

/// Whether the values are a model, and what they say of the sentence in question.
fn model_status(problem: &Problem, evaluation: &RealEvaluation, sentence: Option<&Sentence>) -> Html {
    let broken = problem.assumptions.iter().filter(|assumption| evaluation.holds(&assumption.sentence) == Some(false));
    let broken: Vec<_> = broken.map(|assumption| assumption.place.line).collect();
    let mut sentences = problem.assumptions.iter().map(|assumption| &assumption.sentence).chain(sentence);
    let (tone, words) = match sentence.and_then(|sentence| evaluation.holds(sentence)) {
        _ if !broken.is_empty() => ("no", format!("Not a model: it breaks {}.", lines_in_words(&broken))),
        _ if sentences.any(|sentence| evaluation.holds(sentence).is_none()) => {
            ("caution", "These values give numbers too long to work with.".into())
        }
        Some(false) => ("yes", "A model in which the sentence fails.".into()),
        Some(true) => ("yes", "A model in which the sentence holds.".into()),
        None => ("yes", "A model: every assumption holds.".into()),
    };
    html! { <p class={tone} aria-live="polite">{ words }</p> }
}

fn assumptions(analysis: &Analysis, evaluation: &RealEvaluation, listed: usize) -> Html {
    let problem = &analysis.problem;
    html! {
        <div class="assumptions">
            for assumption in problem.assumptions.iter().take(listed) {
                <details>
                    <summary>
                        { evaluation.holds(&assumption.sentence).map(holds_mark) }
                        { math(&notation::sentence(analysis, &assumption.sentence)) }
                        <span class="muted pushed">{ format!("line {}", assumption.place.line) }</span>
                    </summary>
                    { trees(analysis, evaluation, &halftruth_state::valuation::components(problem, &assumption.sentence), Some(&assumption.sentence)) }
                </details>
            }
        </div>
    }
}
