//! A model of probability logic, and the bet against a theory that has none.

use halftruth_logic::{Distribution, FormulaId, Probabilities, Rational};
use halftruth_report::Bet;
use halftruth_state::Analysis;
use halftruth_state::notation::{self, Reading};
use halftruth_state::valuation::Subject;
use halftruth_state::verdict::{count, lines_in_words};
use halftruth_state::worlds::{self, MOST_EDITABLE_ATOMS, Shares};
use yew::prelude::*;

use super::model::ModelProps;
use crate::controls::{button, math, value};
use crate::plot::worlds::{Drawn, bar, sliders, venn};

/// Worlds and formulas are listed this many at a time.
const PAGE: usize = 8;

#[component]
pub fn WorldsView(ModelProps { analysis, query, caption, model, claim }: &ModelProps) -> Html {
    let (problem, style) = (&analysis.problem, analysis.style());
    let (exploring, listed) = (use_state(|| false), use_state(|| PAGE));
    // The user's distribution, and the model that they moved away from.
    let moved = use_state(|| None::<(Distribution, Distribution)>);
    let own = worlds::distribution(problem, model.worlds.as_deref().unwrap_or_default());
    let shown = moved.as_ref().filter(|(from, _)| *exploring && *from == own).map_or(&own, |(_, moved)| moved);
    let Some(probabilities) = Probabilities::new(problem, shown) else { return Html::default() };
    let subject = Subject::of(problem, *query, claim.clone());
    let marked = subject.formulas.first().copied();
    let drawn = classified(analysis, shown, marked);
    let atom_count = problem.formulas.atom_count();
    let shares = (1..=MOST_EDITABLE_ATOMS).contains(&atom_count).then(|| Shares::of(atom_count, shown));
    let diagram = shares.as_ref().filter(|_| atom_count <= 3).map(|shares| {
        let all = shares.0.iter().enumerate().map(|(row, share)| (shares.world(row), share.clone()));
        venn(problem, &classified(analysis, &all.collect(), marked))
    });

    // The subject, its parts from the outside in, and then the other atoms.
    let mut formulas = halftruth_logic::Interner::from_iter(subject.formulas.iter().copied());
    formulas.extend(problem.formulas.subformulas(subject.formulas.iter().copied()).into_iter().rev());
    formulas.extend(problem.formulas.atom_names().filter_map(|name| problem.formulas.find_atom(name)));
    formulas.retain(|&formula| !problem.formulas.is_constant(formula));
    let probability = |&formula: &FormulaId| {
        let Reading { shown, spoken } = notation::formula(analysis, formula);
        let name = Reading { shown: format!("P({shown})"), spoken: format!("the probability of {spoken}") };
        let number = probabilities.value(problem, formula).map(|number| value(&number, style));
        html! { <li>{ math(&name) }{ " = " }{ number.unwrap_or_else(|| "undefined".into()) }</li> }
    };
    let world = |(world, number): (&Drawn, usize)| {
        let remark = match world.class {
            "counted" => ", counted",
            "ignored" => ", outside the condition",
            _ => "",
        };
        html! {
            <li>
                <span class={classes!("swatch", world.class)}>{ number }<span class="unseen">{ remark }</span></span>
                { math(&worlds::name(problem, &world.atoms, style)) }
                { value(&world.probability, style) }
            </li>
        }
    };
    let explorer = shares.as_ref().filter(|_| *exploring).map(|shares| {
        let (set_moved, reset, from) = (moved.setter(), moved.setter(), own.clone());
        let onchange = Callback::from(move |shares: Shares| set_moved.set(Some((from.clone(), shares.distribution()))));
        html! {
            <div class="explorer">
                { sliders(problem, shares, style, &onchange) }
                <div class="trial">
                    { status(analysis, &probabilities, &subject) }
                    { button("small", "Reset", Callback::from(move |_| reset.set(None))) }
                </div>
            </div>
        }
    });
    let (toggle, list_more, is_exploring, room) = (exploring.setter(), listed.setter(), *exploring, *listed);
    html! {
        <div class="model worlds">
            <div class="model-head">
                <span class="caption">{ *caption }</span>
                if shares.is_some() {
                    <button class="link pushed" aria-expanded={is_exploring.to_string()} onclick={move |_| toggle.set(!is_exploring)}>{ "Explore" }</button>
                }
            </div>
            <ul class="atoms">{ formulas.iter().take(room).map(probability).collect::<Html>() }</ul>
            // Above all that changes its height as the worlds come and go.
            { explorer }
            { bar(&drawn) }
            <div class="world-views">
                <ol aria-label="Worlds">{ drawn.iter().take(room).zip(1..).map(world).collect::<Html>() }</ol>
                { diagram }
            </div>
            { marked.map(|formula| key(analysis, formula)) }
            if drawn.len().max(formulas.len()) > room {
                { button("link", &format!("Show more (of {})", count(drawn.len(), "world")), Callback::from(move |_| list_more.set(4 * room))) }
            }
        </div>
    }
}

/// Each world with whether the formula is true in it, or its condition false.
fn classified(analysis: &Analysis, worlds: &Distribution, marked: Option<FormulaId>) -> Vec<Drawn> {
    let share = Rational::new(1, worlds.len() as i64);
    let alike: Vec<_> = worlds.iter().map(|(atoms, _)| (atoms.clone(), share.clone())).collect();
    let truths = Probabilities::new(&analysis.problem, &alike);
    let condition = marked.and_then(|formula| analysis.problem.formulas.condition(formula));
    let drawn = |(index, (atoms, probability)): (usize, &(Vec<u32>, Rational))| {
        let is_true = |formula: Option<FormulaId>| Some(truths.as_ref()?.is_true_in(formula?.index(), index));
        let class = match (is_true(marked), is_true(condition)) {
            (Some(true), _) => "counted",
            (_, Some(false)) => "ignored",
            _ => "plain",
        };
        Drawn { atoms: atoms.clone(), probability: probability.clone(), class }
    };
    worlds.iter().enumerate().map(drawn).collect()
}

/// What the shading means.
fn key(analysis: &Analysis, formula: FormulaId) -> Html {
    let formulas = &analysis.problem.formulas;
    let name = |formula| math(&notation::formula(analysis, formula));
    html! {
        <p class="muted">
            if let Some(condition) = formulas.condition(formula) {
                { "Shaded where " }{ name(condition) }{ " is true, and in colour where " }{ name(formulas[formula].operands()[0]) }{ " is too." }
            } else {
                { "In colour where " }{ name(formula) }{ " is true." }
            }
        </p>
    }
}

fn status(analysis: &Analysis, probabilities: &Probabilities, subject: &Subject) -> Html {
    let problem = &analysis.problem;
    let broken = problem.assumptions.iter().filter(|assumption| !probabilities.holds(problem, &assumption.sentence));
    let broken: Vec<_> = broken.map(|assumption| assumption.place.line).collect();
    let (tone, words) = match subject.sentence.as_ref().map(|sentence| probabilities.holds(problem, sentence)) {
        _ if !broken.is_empty() => ("no", format!("Not a model: it breaks {}.", lines_in_words(&broken))),
        Some(false) => ("yes", "A model in which the sentence fails.".into()),
        Some(true) => ("yes", "A model in which the sentence holds.".into()),
        None => ("yes", "A model: every assumption holds.".into()),
    };
    html! { <p class={tone} aria-live="polite">{ words }</p> }
}

pub fn bet(bet: &Bet) -> Html {
    html! {
        <details class="bet" open={bet.wagers.len() <= PAGE}>
            <summary>{ "A bet that loses in every world" }</summary>
            <p class="muted">{ "Whoever holds these beliefs finds each of these trades fair or better." }</p>
            <ul>
                for wager in &bet.wagers {
                    <li>
                        <span aria-hidden="true">{ &wager.text }</span><span class="unseen">{ &wager.spoken }</span>
                        { ". " }<span class="muted">{ format!("line {}", wager.line) }</span>
                    </li>
                }
            </ul>
            <p><strong>{ &bet.text }</strong></p>
        </details>
    }
}
