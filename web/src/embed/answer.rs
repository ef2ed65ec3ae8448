//! The input for each kind of exercise. Each reads and writes the draft of the answer, which is a text.

use halftruth_logic::{Interval, IntervalSet, Question, Rational};
use halftruth_state::Action;
use halftruth_state::embed::Command;
use halftruth_state::exercise::{Exercise, Kind, bound, countermodel, distribution, formula, verdict};
use halftruth_state::notation::Reading;
use halftruth_state::plot::{self, atoms_of};
use halftruth_state::scale::{End, Scale};
use halftruth_state::worlds::{Shares, is_probability};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::controls::{Thumb, Thumbs, button, math, number_line, prose, toggle_button, truth_field};
use crate::dispatch::Dispatch;
use crate::plot::function_plot;
use crate::plot::worlds::sliders;

pub struct Input<'a> {
    pub exercise: &'a Exercise,
    /// The exercise's index on the sheet.
    pub index: usize,
    pub dispatch: &'a Dispatch,
}

impl Input<'_> {
    pub fn view(&self) -> Html {
        match self.exercise.kind {
            Kind::Verdict => self.verdict(),
            Kind::Countermodel if is_probability(self.exercise.problem()) => self.distribution(),
            Kind::Countermodel => self.countermodel(),
            Kind::Bound => self.bound(),
            Kind::Formula => self.formula(),
            Kind::Derivation => self.derivation(),
            Kind::Table => self.table(),
        }
    }

    fn submit(&self, answer: &str) -> Callback<MouseEvent> {
        self.dispatch.click(Action::Embed(Command::Submit(self.index, answer.into())))
    }

    fn draft<T>(&self, write: impl Fn(T) -> String + 'static) -> Callback<T> {
        let index = self.index;
        self.dispatch.on(move |input| Action::Embed(Command::Draft(index, write(input))))
    }

    /// Check, which submits `answer`. `denial` is the label and answer of a second button, such as "There is none".
    fn buttons(&self, answer: &str, denial: Option<(&str, &str)>) -> Html {
        let denial =
            denial.map(|(label, answer)| toggle_button(label, self.exercise.draft == answer, self.submit(answer)));
        html! { <div class="actions">{ button("primary", "Check", self.submit(answer)) }{ denial.unwrap_or_default() }</div> }
    }

    fn verdict(&self) -> Html {
        let choices = verdict::choices(self.exercise.question()).into_iter().flatten();
        let choice = |word| toggle_button(word, self.exercise.draft == word, self.submit(word));
        html! { <div class="actions verdicts">{ choices.map(choice).collect::<Html>() }</div> }
    }

    fn countermodel(&self) -> Html {
        let problem = self.exercise.problem();
        let zeros = || vec![Rational::ZERO; problem.formulas.atom_count()];
        let values = countermodel::read(problem, &self.exercise.draft).unwrap_or_else(zeros);
        let rows = problem.formulas.atom_names().enumerate().map(|(atom, name)| {
            let (source, others) = (self.exercise.source.clone(), values.clone());
            let onmove = self.draft(move |value| {
                let mut values = others.clone();
                values[atom] = value;
                countermodel::write(&source.problem, &values)
            });
            let field = truth_field(format!("Exact value of {name}"), &values[atom], onmove.clone());
            let scale = Scale::of_atom(problem.semantics.logic, &values[atom]);
            html! {
                <div class="atom-slider">
                    <span><var>{ name }</var>{ problem.semantics.letter(&values[atom]).map(|letter| format!(" = {letter}")) }</span>
                    <Thumb label={format!("Value of {name}")} class="plain" value={values[atom].clone()} {scale} {onmove} />
                    { field }
                </div>
            }
        });
        let task = if *self.exercise.question() == Question::Sat { "" } else { " and this sentence fails" };
        let buttons = self.buttons(&countermodel::write(problem, &values), Some(("There is none", countermodel::NONE)));
        let task = hint(&format!("Choose values at which every assumption holds{task}."));
        [task, rows.collect(), buttons].into_iter().collect()
    }

    fn distribution(&self) -> Html {
        let (problem, style) = (self.exercise.problem(), self.exercise.source.style());
        let shares = distribution::read(problem, &self.exercise.draft);
        let shares = shares.unwrap_or_else(|| Shares::of(problem.formulas.atom_count(), &[]));
        let task = if *self.exercise.question() == Question::Sat { "" } else { " and this sentence fails" };
        [
            hint(&format!("Share out the probability so that every assumption holds{task}.")),
            sliders(problem, &shares, style, &self.draft(|shares| distribution::write(&shares))),
            self.buttons(&distribution::write(&shares), Some(("There is none", countermodel::NONE))),
        ]
        .into_iter()
        .collect()
    }

    fn bound(&self) -> Html {
        let interval = bound::read(&self.exercise.draft).unwrap_or(Interval::UNIT);
        let from = interval.clone();
        let onmove = self.draft(move |(end, value): (End, Rational)| end.moved(&from, value).to_string());
        let field = |end: End, label: &str| {
            truth_field(label.into(), end.of(&interval).0, onmove.reform(move |value| (end, value)))
        };
        let fields = [field(End::Low, "Exact low end"), field(End::High, "Exact high end")];
        // The scale has no marks, because a thumb that snapped would give the bounds away.
        let slider = html! {
            <Thumbs labels={["Lower bound".to_owned(), "Upper bound".to_owned()]} interval={interval.clone()} scale={Scale::default().in_logic(self.exercise.problem().semantics.logic)} {onmove}>
                { number_line(&IntervalSet::from(interval.clone()), None, true) }
            </Thumbs>
        };
        [
            hint("Move each end as far in as the assumptions justify. Type a value such as `1/3` to set it exactly."),
            slider,
            html! { <div class="actions ends">{ fields.into_iter().collect::<Html>() }</div> },
            self.buttons(&interval.to_string(), Some(("No value is possible", bound::NO_VALUE))),
        ]
        .into_iter()
        .collect()
    }

    fn formula(&self) -> Html {
        let (exercise, draft) = (self.exercise, &self.exercise.draft);
        let oninput = self.draft(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
        let (dispatch, index) = (self.dispatch.clone(), self.index);
        let onkeydown = move |event: KeyboardEvent| {
            if event.key() == "Enter" && !event.is_composing() {
                let answer = event.target_unchecked_into::<HtmlInputElement>().value();
                dispatch.send(Action::Embed(Command::Submit(index, answer)));
            }
        };
        let reading = match formula::read(exercise, draft) {
            Ok((problem, read)) => {
                html! { <p class="muted">{ "Read as " }{ math(&Reading::in_style(&problem, read, halftruth_state::Style::of(draft))) }</p> }
            }
            Err(_) => hint("Connectives: `!` `&` `|` `/\\` `\\/` `->` `<->`"),
        };
        let field = html! {
            <input class="field" aria-label="Your formula" spellcheck="false" autocapitalize="off" autocomplete="off"
                value={draft.clone()} {oninput} {onkeydown} />
        };
        [self.hidden_plot().unwrap_or_default(), field, reading, self.buttons(draft, None)].into_iter().collect()
    }

    fn derivation(&self) -> Html {
        let draft = &self.exercise.draft;
        // A text area has the same `value` property as an input.
        let oninput = self.draft(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
        let field = html! {
            <textarea class="field" aria-label="Your steps" rows="5" spellcheck="false" autocapitalize="off"
                value={draft.clone()} {oninput} />
        };
        let form = hint(
            "Write steps such as `step 9: (p, q; [0.5, 1] x [0, 1]) by add 8`. The rules are axiom, assumption, permute, \
             add, intersect, project, superset and operators.",
        );
        [form, field, self.buttons(draft, None)].into_iter().collect()
    }

    fn table(&self) -> Html {
        let table = super::table_input::view(self.exercise, &self.draft(|answer| answer));
        [table, self.buttons(&self.exercise.draft, None)].into_iter().collect()
    }

    /// The truth function of the hidden formula, where a picture can show all of it.
    fn hidden_plot(&self) -> Option<Html> {
        let problem = self.exercise.problem();
        let formula = plot::formula_of(problem, self.exercise.query)?;
        let atoms = atoms_of(problem, &problem.formulas.subformulas([formula]));
        let axes = [*atoms.first()?, *atoms.last()?];
        let name = Reading { shown: "hidden formula".into(), spoken: "the hidden formula".into() };
        let held = vec![Rational::ONE; problem.formulas.atom_count()];
        (atoms.len() <= 2).then(|| function_plot(problem, formula, &name, axes, held))
    }
}

fn hint(words: &str) -> Html {
    html! { <p class="muted">{ prose(words) }</p> }
}
