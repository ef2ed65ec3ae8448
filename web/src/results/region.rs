//! The answer to `region`: its plot, and a model for any point that the user chooses.

use halftruth_answer::Outcome;
use halftruth_logic::{FormulaId, Interval, IntervalSet, Point, Polygon, Real};
use halftruth_state::answers::Entry;
use halftruth_state::region::{chosen_point, simple_point};
use halftruth_state::scale::Scale;
use halftruth_state::shown_model::ShownModel;
use halftruth_state::text::abbreviate;
use halftruth_state::{Action, Shared, notation, number};
use yew::prelude::*;

use super::model::ModelView;
use crate::controls::{Thumb, math, truth_field};
use crate::dispatch::use_dispatch;
use crate::plot::{self, Figure, Region};

#[derive(PartialEq, Properties)]
pub struct RegionProps {
    pub entry: Shared<Entry>,
    pub result: Shared<Outcome>,
    pub axes: [FormulaId; 2],
}

#[component]
pub fn RegionView(RegionProps { entry, result, axes }: &RegionProps) -> Html {
    let dispatch = use_dispatch();
    let (analysis, query) = (&entry.analysis, entry.query);
    let problem = &analysis.problem;
    let partial = result.answer.partial().map(|partial| partial.polygons.as_deref().unwrap_or_default());
    let polygons: &[Polygon] = partial.or(result.answer.polygons()).unwrap_or_default();
    let chosen = use_state_eq(|| None::<Point>);
    let point = (*chosen).clone().or_else(|| polygons.first().map(simple_point)).unwrap_or_default();
    let inside = polygons.iter().any(|polygon| polygon.contains(&point));

    let attains = |model: &&ShownModel| {
        let values = model.values_of(problem, *axes);
        values.iter().zip(&point).all(|(value, wanted)| value.as_ref().and_then(Real::as_rational) == Some(wanted))
    };
    let model = entry.probed.as_deref().filter(attains);
    let sets = point.clone().map(|value| IntervalSet::from(Interval::point(value))).to_vec();
    let gave_up = entry.probe_failed(&sets);
    let wanted = (inside && model.is_none() && !gave_up).then_some(sets);
    use_effect_with((wanted, entry.fresh, result.clone()), move |(wanted, ..)| {
        wanted.iter().for_each(|sets| dispatch.send(Action::Probe(query, sets.clone())));
    });

    let names = axes.map(|axis| notation::formula(analysis, axis));
    let onpoint = {
        let (set_chosen, polygons) = (chosen.setter(), polygons.to_vec());
        Callback::from(move |position| set_chosen.set(Some(chosen_point(&polygons, position))))
    };
    let coordinate = |axis: usize| {
        let (set_chosen, from) = (chosen.setter(), point.clone());
        let onmove = Callback::from(move |value| {
            let mut point = from.clone();
            point[axis] = value;
            set_chosen.set(Some(point));
        });
        let marks = polygons.iter().flat_map(|polygon| &polygon.vertices).map(|vertex| vertex[axis].clone()).collect();
        let scale = Scale { marks, levels: None }.in_logic(problem.semantics.logic);
        let label = format!("{} value, {}", ["Horizontal", "Vertical"][axis], names[axis].spoken);
        html! {
            <div class="atom-slider">
                { math(&names[axis]) }
                <Thumb label={label.clone()} class="plain" value={point[axis].clone()} {scale} onmove={onmove.clone()} />
                { truth_field(format!("{label}, exactly"), &point[axis], onmove) }
            </div>
        }
    };
    let pair = format!("({}, {})", number::typed(&point[0]), number::typed(&point[1]));
    let (tone, words) = match (inside, partial) {
        (true, _) => ("yes", format!("A model has the values {pair}.")),
        (false, None) => ("no", format!("No model has the values {pair}.")),
        (false, Some(_)) => ("caution", format!("It is not known whether a model has the values {pair}.")),
    };
    html! {
        <div class="region">
            if partial.is_some() {
                <p class="partial"><strong>{ "Not the whole region." }</strong>{ " These pairs were found before the search ended." }</p>
            }
            <Figure
                label={format!("The possible values of {} and {}. Dashed edges and hollow corners are left out.", names[0].spoken, names[1].spoken)}
                axes={names.each_ref().map(|name| name.shortened().shown)}
                {onpoint}
            >
                <Region polygons={polygons.to_vec()} />{ plot::cursor(&point) }
            </Figure>
            { coordinate(0) }{ coordinate(1) }
            <p class={tone} aria-live="polite">{ words }</p>
            <div class="witness">
                if let Some(model) = model {
                    <ModelView analysis={analysis.clone()} {query} caption="At this point" model={model.clone()} />
                } else if inside && gave_up {
                    <p class="muted">{ "The search for that model did not finish." }</p>
                }
            </div>
            if partial.is_none() {
                <details><summary>{ "The set as text" }</summary><code>{ abbreviate(&number::restyled(&result.answer.to_string(), analysis.style()), 4000) }</code></details>
            }
        </div>
    }
}
