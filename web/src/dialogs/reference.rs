//! The language on one page.

use halftruth_logic::{Matrix, Rational, Semantics};
use halftruth_state::connectives::{self, Description};
use halftruth_state::notation::Reading;
use halftruth_state::plot::atoms_of;
use halftruth_state::worlds::is_probability;
use halftruth_state::{Style, logics};
use yew::prelude::*;

use crate::controls::{prose, toggle_button};
use crate::logic;
use crate::plot::function_plot;

const STATEMENTS: &[(&str, &str)] = &[
    ("assume p -> q >= 0.8", "Adds a sentence to the theory."),
    ("check q >= 0.5", "Does the theory entail it? If not, you get a countermodel."),
    ("bounds q", "The tightest interval for a formula's value."),
    ("range q", "The exact set of its values, gaps included."),
    ("region p, q", "The exact set of pairs of values."),
    ("sat", "Has the theory a model?"),
    ("table p -> q, !p", "A truth table. In a logic that is not finite, add the values: `over {0, 1/2, 1}`."),
    (
        "logic godel",
        "Any of the logics below. The default is `lukasiewicz`. Both may have a number of values: `godel 5`.",
    ),
    ("designated {1/2, 1}", "The values that count as true. Without it they are the logic's own, mostly 1 alone."),
    ("let both = p & q", "Names a formula."),
    (
        "connective mean(x, y) = (x + y) / 2",
        "Defines a connective, with `+ - * /`, `min`, `max`, `abs` and `if … then … else`.",
    ),
    ("domain person = {anna, bob}", "Names some constants. `1..20` is a domain too, and `facts` add members."),
    (
        "facts friends(person, person) closed",
        "Starts a table, with rows such as `anna, bob, 0.9`. With `closed`, what no row lists is 0. Drop a CSV file \
         on the page, or paste cells, to get one.",
    ),
    ("bounds tall(x) for x in person", "Repeats an assumption or a query. `where x != y` leaves instances out."),
    ("# a comment", "Runs to the end of the line. `# off:` marks a statement that is switched off."),
];

const SENTENCES: &[(&str, &str)] = &[
    ("p -> q", "A bare formula says that its value is designated, which in most logics means 1."),
    ("0.2 < p <= 1/3", "Compares values, with `< <= = != >= >`. Numbers are exact: `0.1`, `1/3`, `75%`."),
    ("p in [0, 0.2) u {1}", "A union of intervals and points. A round bracket leaves its end out."),
    ("(p, q) in [0, 0.5] x {1}", "Several formulas at once."),
    ("(p, q) in {(x, y) : x + y <= 1}", "Values tied by a linear condition."),
    (
        "wet given rain >= 0.9",
        "In `logic probability`, a conditional probability. It is false where `rain` has probability 0.",
    ),
    (
        "forall x in person: tall(x) > 0.5",
        "Every instance holds; with `exists`, one does. Before a formula, `forall`, `exists` and `mean` give the least, \
         the greatest and the average value.",
    ),
    ("p > 0.5 or not q = 1", "Sentences combine classically, with `not`, `and`, `or`, `implies` and `iff`."),
];

const KEYS: &[(&str, &str)] = &[
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo and redo, for typing and for the builder."),
    ("← → PgUp PgDn Home End", "Move a slider. It stops at every exact bound on its way."),
    ("Esc", "Closes the builder's tools, or a dialog."),
];

#[derive(PartialEq, Properties)]
pub struct ReferenceProps {
    pub semantics: Semantics,
}

#[component]
pub fn Reference(props: &ReferenceProps) -> Html {
    let chosen = use_state(|| props.semantics.matrix());
    let semantics = logics::in_logic(&props.semantics, &chosen);
    let choice = |matrix: Matrix| {
        let (choose, title, is_chosen) = (chosen.setter(), matrix.title(), *chosen == matrix);
        toggle_button(&title, is_chosen, Callback::from(move |_| choose.set(matrix.clone())))
    };
    html! {
        <>
            <p>
                { "In fuzzy logic a " }<dfn>{ "formula" }</dfn>{ " has a value from 0 to 1. A " }<dfn>{ "sentence" }</dfn>
                { " says which values formulas have, and is simply true or false. A " }<dfn>{ "model" }</dfn>
                { " gives each atom a value so that every assumption holds. The assumptions " }<dfn>{ "entail" }</dfn>
                { " a sentence if it holds in every model." }
            </p>
            { table("Statements", STATEMENTS) }
            { table("Sentences", SENTENCES) }
            <h3>{ "Logics and their connectives" }</h3>
            <p>{ prose("The tightest binding comes first, and `->` groups to the right. The suffix `_L` or `_G` fixes the logic of one connective, as in `a ->_G b`.") }</p>
            <div class="segments" role="group" aria-label="Logic of the plots">
                { for logics::offered(&props.semantics.matrix()).into_iter().map(choice) }
            </div>
            { logic::summary(&semantics, Style::FRACTIONS) }
            <details class="about-logic">
                <summary>{ "The text behind " }<code>{ format!("logic {}", *chosen) }</code></summary>
                <pre>{ logics::source(&chosen) }</pre>
            </details>
            <ul class="connectives">
                for entry in connectives::describe_all(&semantics) {
                    { connective(&entry, &semantics) }
                }
            </ul>
            { table("Keys", KEYS) }
            { crate::tour::citation() }
            <p class="citation"><a href="notices.txt" target="_blank">{ "Licences" }</a></p>
        </>
    }
}

fn table(title: &str, rows: &[(&str, &str)]) -> Html {
    html! {
        <>
            <h3>{ title }</h3>
            <dl class="forms">
                for (form, meaning) in rows {
                    <dt><code>{ *form }</code></dt><dd>{ prose(meaning) }</dd>
                }
            </dl>
        </>
    }
}

fn connective(entry: &Description, semantics: &Semantics) -> Html {
    let (problem, formula) = connectives::sample(semantics, &entry.connective, entry.arity);
    let atoms = atoms_of(&problem, &problem.formulas.subformulas([formula]));
    let name = Reading::of_formula(&problem, formula);
    let table = logic::connective_table(semantics, &entry.connective, entry.arity, &entry.symbol);
    // Beside a table, a definition that had to be cut short adds nothing.
    let definition = Some(entry.truth_function.as_str()).filter(|written| table.is_none() || !written.ends_with('…'));
    html! {
        <li>
            <h4><span class="math">{ &entry.symbol }</span>{ format!(" {} ", entry.name) }<code>{ &entry.ascii }</code></h4>
            <p class="math">{ definition.unwrap_or_default() }</p>
            if let Some(table) = table {
                { table }
            } else if let ([x, rest @ ..], false) = (&atoms[..], is_probability(&problem)) {
                { function_plot(&problem, formula, &name, [*x, *rest.first().unwrap_or(x)], vec![Rational::ONE; atoms.len()]) }
            }
        </li>
    }
}
