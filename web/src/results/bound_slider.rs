//! The tightest-bound slider. The verdict comes from the known bounds, so it never waits for the solver.

use halftruth_answer::{Answer, Outcome, Verdict};
use halftruth_logic::{FormulaId, Interval, IntervalSet, RootSet};
use halftruth_state::answers::Entry;
use halftruth_state::bound::{SliderClaim, Witness, use_bound};
use halftruth_state::scale::{End, Scale};
use halftruth_state::stand_ins::StandIns;
use halftruth_state::{Action, Shared, notation, number, text};
use yew::prelude::*;

use super::model::ModelView;
use crate::controls::{Thumbs, labelled_number_line, math};
use crate::dispatch::use_dispatch;

#[derive(PartialEq, Properties)]
pub struct SliderProps {
    pub entry: Shared<Entry>,
    pub result: Shared<Outcome>,
    pub formula: FormulaId,
    /// The values that the formula can take.
    pub set: RootSet,
}

#[component]
pub fn BoundSlider(SliderProps { entry, result, formula, set: exact }: &SliderProps) -> Html {
    let stand_ins = use_memo(exact.clone(), StandIns::of);
    let set = &stand_ins.set;
    let dispatch = use_dispatch();
    // The thumbs as the user left them, and on which answer. On any other answer they rest on its bounds.
    let moved = use_state(|| None::<(IntervalSet, Interval, End)>);
    let slider = match &*moved {
        Some((on, thumbs, end)) if on == set => SliderClaim::new(set, thumbs.clone(), *end),
        _ => SliderClaim::at_bounds(set),
    };
    let (analysis, query) = (&entry.analysis, entry.query);
    let evidence = slider.witness(entry, result, *formula);
    let wanted = if let Witness::Wanted(values) = &evidence { Some(values.clone()) } else { None };
    let probe = dispatch.clone();
    use_effect_with((wanted, entry.fresh, result.clone()), move |(wanted, ..)| {
        wanted.iter().for_each(|values| probe.send(Action::Probe(query, vec![values.clone()])));
    });

    let name = notation::name_of_subject(analysis, query, *formula);
    let onmove = {
        let (set, thumbs) = (set.clone(), slider.thumbs.clone());
        move |(end, value): (End, _)| moved.set(Some((set.clone(), end.moved(&thumbs, value), end)))
    };
    let is_about = matches!(result.answer, Answer::About(_));
    let (verdict, headline, tone) =
        match if is_about { slider.is_entailed_by_about() } else { Some(slider.is_entailed()) } {
            Some(true) => (Verdict::Entailed, "Entailed", "yes"),
            Some(false) => (Verdict::NotEntailed, "Not entailed", "no"),
            None => (Verdict::Unknown, "Too close to tell", "caution"),
        };
    let thumbs = [&slider.thumbs.low, &slider.thumbs.high].map(|value| stand_ins.exact(value));
    let spoken = thumbs.map(|value| value.as_rational().is_none().then(|| number::root_in_words(&value)));
    let label = |value: &_| match stand_ins.exact(value) {
        root if root.as_rational().is_none() || is_about => root.to_decimal(3).0,
        fraction => number::shown_root(&fraction, analysis.style()),
    };
    let claim = (!slider.is_entailed()).then(|| (*formula, slider.values()));
    html! {
        <div class="bound-slider">
            <Thumbs
                labels={["Lower", "Upper"].map(|end| format!("{end} bound for {}", name.spoken))}
                interval={slider.thumbs.clone()}
                scale={Scale::of_set(set).in_logic(analysis.problem.semantics.logic)}
                {onmove}
                {spoken}
            >
                { labelled_number_line(set, Some(&slider.thumbs), true, &label) }
            </Thumbs>
            <div class="trial">
                <p data-slider-verdict={entry.fresh.then_some(verdict.word())}>
                    <span class="caption">{ "Claim " }</span>
                    { math(&name) }{ format!(" is {} ", number::roots_in_words(&stand_ins.exact_set(&slider.values()))) }
                    if analysis.problem.formulas.condition(*formula).is_some() {
                        { "wherever it has a value " }
                    }
                    <strong class={tone} aria-live="polite">{ headline }</strong>
                </p>
                if let Some((statement, edit)) = use_bound(analysis, query, exact) {
                    <button
                        class="small use-bound"
                        title="Writes the tightest bound into the text, wherever the thumbs are"
                        onclick={dispatch.edit(edit)}
                    >
                        { "Use this bound: " }<code>{ text::abbreviate(&statement, 200) }</code>
                    </button>
                }
            </div>
            <div class="witness">
                { match evidence {
                    Witness::Model(caption, model) => html! {
                        <ModelView analysis={analysis.clone()} {query} {caption} {model} {claim} />
                    },
                    Witness::Wanted(_) => html! { <p class="muted">{ "Looking for a model outside…" }</p> },
                    Witness::Remark(remark) => html! { <p class="muted">{ remark }</p> },
                } }
            </div>
        </div>
    }
}
