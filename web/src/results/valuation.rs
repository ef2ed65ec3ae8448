//! Formulas as trees, with the value of every subformula.

use halftruth_logic::{FormulaId, RealEvaluation, Sentence};
use halftruth_state::valuation::{self, Node};
use halftruth_state::{Analysis, notation};
use yew::prelude::*;

use crate::controls::{math, real_value};

pub fn holds_mark(holds: bool) -> Html {
    let (class, label) = if holds { ("yes", "holds") } else { ("no", "fails") };
    html! { <span {class} role="img" aria-label={label} /> }
}

pub fn trees(analysis: &Analysis, values: &RealEvaluation, roots: &[FormulaId], sentence: Option<&Sentence>) -> Html {
    let nodes = valuation::real_trees(&analysis.problem, values, roots, sentence);
    html! { <div class="tree">{ branches(analysis, values, &nodes) }</div> }
}

fn branches(analysis: &Analysis, values: &RealEvaluation, nodes: &[Node]) -> Html {
    if nodes.is_empty() {
        return Html::default();
    }
    let percent = |formula| {
        let value =
            values.value(formula).and_then(|value| value.as_rational().cloned().or_else(|| value.approximation().ok()));
        (value.unwrap_or_default().to_f64() * 100.0) as u32
    };
    html! {
        <ul>
            for node in nodes {
                <li>
                    <div class={classes!("node", node.failing.then_some("failing"))}>
                        if node.failing {
                            { holds_mark(false) }
                        }
                        { math(&notation::formula(analysis, node.formula)) }
                        if node.cut {
                            <span class="muted" title="Its parts are left out">{ "⋯" }</span>
                        }
                        if let Some(letter) = values.value(node.formula).and_then(|value| analysis.problem.semantics.letter(value.as_rational()?)) {
                            <b class="letter pushed">{ letter }</b>
                        }
                        { real_value(values.value(node.formula), analysis.style()) }
                        <svg class="gauge" aria-hidden="true">
                            <rect height="100%" width={format!("{}%", percent(node.formula))} />
                        </svg>
                    </div>
                    { branches(analysis, values, &node.operands) }
                </li>
            }
        </ul>
    }
}
