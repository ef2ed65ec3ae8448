//! The card of one exercise: the task, the input and the feedback.

use halftruth_state::exercise::{Exercise, Outcome};
use halftruth_state::notation;
use yew::prelude::*;

use super::answer::Input;
use crate::controls::{math, prose};
use crate::dispatch::Dispatch;

pub fn card(exercise: &Exercise, index: usize, dispatch: &Dispatch) -> Html {
    let (source, query) = (&exercise.source, exercise.query);
    let title = exercise.kind.title(exercise.question());
    let subject = (!exercise.kind.hides_query()).then(|| {
        html! { <h2><span class="keyword">{ source.keyword(query) }</span>{ " " }{ math(&notation::query(source, query)) }</h2> }
    });
    let current = exercise.submitted.as_ref() == Some(&exercise.draft);
    let (outcome, tone, headline) = match exercise.feedback.as_ref().map(|feedback| feedback.outcome) {
        None if exercise.submitted.is_some() => ("grading", "muted", "Grading…"),
        None => ("open", "", ""),
        Some(Outcome::Right) => ("right", "yes", "Right."),
        Some(Outcome::Wrong) => ("wrong", "no", "Not yet."),
        Some(Outcome::Ungraded) => ("ungraded", "caution", "Not graded."),
    };
    let reason = exercise.feedback.as_ref().map_or("", |feedback| &feedback.reason);
    html! {
        <article class="result exercise" aria-label={format!("{title}, line {}", exercise.line())} data-outcome={outcome}>
            <p class="caption">{ title }</p>
            { subject.unwrap_or_default() }
            <p class="prompt">{ prose(&exercise.prompt) }</p>
            { Input { exercise, index, dispatch }.view() }
            <p class={if current { "feedback" } else { "feedback earlier" }} role="status">
                <strong class={tone}>{ headline }</strong>{ " " }{ prose(reason) }
            </p>
        </article>
    }
}
