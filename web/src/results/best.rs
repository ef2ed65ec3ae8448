//! The answer to `best`: the weights to play with, the best model, what each rule costs in it, and how far the least cost
//! determines each atom.

use halftruth_report::RuleCost;
use halftruth_state::answers::Entry;
use halftruth_state::shown_model::ShownModel;
use halftruth_state::soft;
use halftruth_state::verdict::count;
use halftruth_state::{Action, Analysis, Shared, number};
use yew::prelude::*;

use super::model::ModelView;
use crate::controls::{WeightSlider, button, number_line, value};
use crate::dispatch::{Dispatch, use_dispatch};

/// Rules beyond this many are only counted. The builder has a slider for each.
const MOST_RULES: usize = 12;

#[derive(PartialEq, Properties)]
pub struct BestProps {
    pub entry: Shared<Entry>,
    pub model: Option<ShownModel>,
}

#[component]
pub fn BestView(BestProps { entry, model }: &BestProps) -> Html {
    let (dispatch, analysis) = (use_dispatch(), &entry.analysis);
    let rules = (0..analysis.items().len()).filter_map(|statement| {
        Some((statement, soft::written_weight(analysis, statement)?.1, soft::rule_text(analysis, statement)?))
    });
    // In the order of the text and above the rest, so that no slider moves from under the pointer.
    let weights: Vec<_> = rules.take(MOST_RULES).collect();
    html! {
        <div class="best">
            if !weights.is_empty() {
                <div class="rule-weights" role="group" aria-label="Weights">
                    <span class="caption">{ "Weights" }</span>
                    for (statement, weight, rule) in weights {
                        <div class="weighted"><code>{ &rule }</code><WeightSlider {statement} {weight} {rule} /></div>
                    }
                </div>
            }
            if let Some(model) = model {
                <ModelView analysis={analysis.clone()} query={entry.query} caption="Best model" model={model.clone()} />
                { soft::costs(analysis, model).map(|(costs, is_exact)| cost_list(analysis, &costs, is_exact, &dispatch)) }
            }
            if entry.outcome.as_ref().is_some_and(|outcome| soft::has_bounds(&outcome.answer)) {
                { bars(entry) }
            }
        </div>
    }
}

fn cost_list(analysis: &Analysis, costs: &[RuleCost], is_exact: bool, dispatch: &Dispatch) -> Html {
    let Some(worst) = costs.first().map(|worst| worst.cost.to_f64()) else { return Html::default() };
    let row = |&RuleCost { line, ref cost, broken, .. }: &RuleCost| {
        let share = if worst > 0.0 { cost.to_f64() / worst } else { 0.0 };
        html! {
            <li class="node">
                { button("link place", &format!("line {line}"), dispatch.click(Action::GoTo(line, 1))) }
                <code>{ soft::preference_on(analysis, line).and_then(|statement| soft::rule_text(analysis, statement)) }</code>
                if broken > 1 {
                    <span class="muted">{ format!("{broken} broken") }</span>
                }
                if is_exact && cost.bits() <= 20 {
                    { value(cost, analysis.style()) }
                } else {
                    <span class="value">{ format!("≈ {}", cost.to_decimal(4).0) }</span>
                }
                <svg class="gauge" aria-hidden="true"><rect height="100%" width={format!("{}%", (share * 100.0) as u32)} /></svg>
            </li>
        }
    };
    html! {
        <div class="costs">
            <span class="caption">{ "What each rule costs" }</span>
            <ol>{ for costs.iter().take(MOST_RULES).map(row) }</ol>
            if costs.len() > MOST_RULES {
                <p class="muted">{ format!("And {} of no greater cost.", count(costs.len() - MOST_RULES, "rule")) }</p>
            }
        </div>
    }
}

/// Each row is there from the start, so that nothing moves when its bar comes.
fn bars(entry: &Entry) -> Html {
    let (analysis, atoms) = (&entry.analysis, soft::barred_atoms(&entry.analysis.problem));
    let others = analysis.problem.formulas.atom_count() - atoms.len();
    let row = |(index, name): (usize, &String)| {
        let set = entry.bounds_at_best.as_ref().map(|bounds| bounds.get(index).and_then(Option::as_ref));
        let words = match set {
            Some(Some(set)) => halftruth_state::text::abbreviate(&number::shown_set(set, analysis.style()), 40),
            Some(None) => "not found".into(),
            None => "…".into(),
        };
        html! {
            <li class="atom-slider">
                <var>{ name }</var>
                <div class="bar-line">{ number_line(&set.flatten().map(|set| set.approximation()).unwrap_or_default(), None, false) }</div>
                <span class="value">{ words }</span>
            </li>
        }
    };
    html! {
        <div class="at-best">
            <span class="caption">{ "Values in all the best models" }</span>
            <ul>{ for atoms.iter().enumerate().map(row) }</ul>
            if others > 0 {
                <p class="muted">{ format!("For the other {}, ask ", count(others, "atom")) }<code>{ "bounds … at best" }</code>{ "." }</p>
            }
        </div>
    }
}
