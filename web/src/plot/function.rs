//! A formula over one atom, as a curve, or over two, as a heat map.

use halftruth_logic::{AtomId, FormulaId, Problem, Rational, Root};
use halftruth_state::notation::{self, Reading};
use halftruth_state::plot::{Function, SHADES, atoms_of};
use halftruth_state::shown_model::ShownModel;
use halftruth_state::{Analysis, Shared};
use yew::prelude::*;

use super::{Figure, LEFT, SIDE, TOP, dot, length, points};
use crate::controls::{Select, math};

#[derive(PartialEq, Properties)]
pub struct PlotProps {
    pub analysis: Shared<Analysis>,
    pub formula: FormulaId,
    /// Gives the atoms that are on no axis their values.
    pub model: Option<ShownModel>,
}

#[component]
pub fn FormulaPlot(PlotProps { analysis, formula, model }: &PlotProps) -> Html {
    let problem = &analysis.problem;
    let atoms = atoms_of(problem, &problem.formulas.subformulas([*formula]));
    let chosen = use_state(|| [0, 1]);
    let [x, y] = chosen.map(|index: usize| index.min(atoms.len() - 1));
    let (held, held_at) = match model {
        Some(model) => (model.atoms(problem).iter().map(Root::approximation).collect(), "as in the model"),
        None => (vec![Rational::ONE; problem.formulas.atom_count()], "at 1"),
    };
    let options: Vec<_> =
        atoms.iter().map(|&atom| problem.formulas.atom_name(atom)).map(|name| (name.into(), name.into())).collect();
    let axis = |axis: usize, label: &'static str| {
        let set_chosen = chosen.setter();
        let onchoose = move |index| set_chosen.set(if axis == 0 { [index, y] } else { [x, index] });
        html! { <label class="labelled">{ label }<Select {label} options={options.clone()} chosen={[x, y][axis]} {onchoose} /></label> }
    };
    html! {
        <div class="plot">
            { function_plot(problem, *formula, &notation::formula(analysis, *formula), [atoms[x], atoms[y]], held) }
            if atoms.len() > 1 {
                <div class="actions">{ axis(0, "Across") }{ axis(1, "Up") }</div>
            }
            if atoms.len() > if x == y { 1 } else { 2 } {
                <p class="muted">{ format!("The other atoms are held {held_at}.") }</p>
            }
        </div>
    }
}

/// A curve if both axes have the same atom.
pub fn function_plot(
    problem: &Problem,
    formula: FormulaId,
    name: &Reading,
    [x, y]: [AtomId; 2],
    held: Vec<Rational>,
) -> Html {
    let mut function = Function::new(problem, formula, held);
    let [across, up] = [x, y].map(|atom| problem.formulas.atom_name(atom).to_owned());
    if x == y {
        let curve = function.curve(x);
        return html! {
            <Figure label={format!("The curve of {} over {across}", name.spoken)} axes={[across, name.shortened().shown]}>
                for line in curve.lines {
                    <polyline points={points(line)} fill="none" stroke="currentColor" stroke-width="2.5" stroke-linejoin="round" />
                }
                for (point, closed) in curve.dots {
                    { dot(point, closed) }
                }
            </Figure>
        };
    }
    let caption =
        html! { <span class="key-to-shades">{ math(&name.shortened()) }{ ": 0" }<span class="ramp" />{ "1" }</span> };
    html! {
        <Figure label={format!("The heat map of {} over {across} and {up}", name.spoken)} axes={[across, up]} {caption}>
            { heat_map(&function.heat_map(x, y)) }
        </Figure>
    }
}

/// One path for each shade.
fn heat_map(rows: &[Vec<usize>]) -> Html {
    let mut paths = vec![String::new(); SHADES + 1];
    for (y, row) in rows.iter().rev().enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            paths[run[0].min(SHADES)] += &format!("M{x} {y}h{0}v1h-{0}z", run.len());
            x += run.len();
        }
    }
    let view = format!("0 0 {0} {0}", rows.len());
    html! {
        <svg x={length(LEFT)} y={length(TOP)} width={length(SIDE)} height={length(SIDE)} viewBox={view} shape-rendering="crispEdges">
            for (shade, path) in paths.into_iter().enumerate().filter(|(_, path)| !path.is_empty()) {
                <path d={path} fill="currentColor" fill-opacity={Rational::new(shade as i64, SHADES as i64).to_decimal(2).0} />
            }
        </svg>
    }
}
