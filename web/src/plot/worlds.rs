//! A distribution as a bar of worlds, as a Venn diagram, and as sliders.

use halftruth_logic::{Problem, Rational};
use halftruth_state::Style;
use halftruth_state::number::rounded;
use halftruth_state::scale::Scale;
use halftruth_state::text::abbreviate;
use halftruth_state::worlds::{self, Shares};
use yew::prelude::*;

use crate::controls::{Thumb, math, truth_field};

/// The regions of three circles that pass through each other's centres, each painted over those before it: the atoms
/// that are true in it as bits, its outline, and where its number stands.
#[rustfmt::skip]
const REGIONS: [(usize, &str, [&str; 2]); 8] = [
    (0b000, "M1 1H299V205H1Z", ["28", "150"]),
    (0b001, "M120 24a60 60 0 0 0 0 120a60 60 0 0 0 0-120", ["91", "76"]),
    (0b010, "M180 24a60 60 0 0 0 0 120a60 60 0 0 0 0-120", ["209", "76"]),
    (0b100, "M150 76a60 60 0 0 0 0 120a60 60 0 0 0 0-120", ["150", "174"]),
    (0b011, "M150 32a60 60 0 0 0 0 104a60 60 0 0 0 0-104", ["150", "67"]),
    (0b101, "M180 84a60 60 0 0 0-90 52a60 60 0 0 0 90-52", ["114", "127"]),
    (0b110, "M120 84a60 60 0 0 0 90 52a60 60 0 0 0-90-52", ["186", "127"]),
    (0b111, "M120 84a60 60 0 0 0 30 52a60 60 0 0 0 30-52a60 60 0 0 0-60 0", ["150", "106"]),
];
/// Where the name of each circle stands.
const NAMES: [[&str; 3]; 3] = [["8", "19", "start"], ["292", "19", "end"], ["292", "199", "end"]];

/// One world of a picture. Its class says how it counts for the formula in question.
pub struct Drawn {
    pub atoms: Vec<u32>,
    pub probability: Rational,
    pub class: &'static str,
}

/// Each part has the number of its world, if there is room. The list beside it says all that it shows.
pub fn bar(worlds: &[Drawn]) -> Html {
    let mut start = 0.0;
    let part = |(world, number): (&Drawn, usize)| {
        let width = world.probability.to_f64();
        let percent = |share: f64| (rounded(share, 10_000) * Rational::from(100)).to_decimal(2).0 + "%";
        start += width;
        html! {
            <g class={world.class}>
                <rect x={percent(start - width)} width={percent(width)} height="100%" />
                if width > 0.05 {
                    <text x={percent(start - width / 2.0)} y="70%">{ number }</text>
                }
            </g>
        }
    };
    html! { <svg class="worlds-bar" aria-hidden="true">{ worlds.iter().zip(1..).map(part).collect::<Html>() }</svg> }
}

/// For one to three atoms. `worlds` has all of theirs, also those of probability 0.
pub fn venn(problem: &Problem, worlds: &[Drawn]) -> Html {
    let world =
        |bits: usize| worlds.iter().find(|world| world.atoms.iter().map(|atom| 1 << atom).sum::<usize>() == bits);
    let regions = || REGIONS.iter().filter_map(|(bits, outline, place)| Some((world(*bits)?, *outline, *place)));
    let number = |probability: &Rational| match probability.to_decimal(3) {
        (rounded, false) if rounded == "0" => "<.001".into(),
        (rounded, false) if rounded == "1" => ">.999".into(),
        (rounded, _) => rounded,
    };
    html! {
        <svg class="venn" viewBox={if worlds.len() > 4 { "0 0 300 206" } else { "0 0 300 160" }} aria-hidden="true">
            for (world, outline, _) in regions() {
                <path class={world.class} d={outline} />
            }
            for (world, _, [x, y]) in regions() {
                <text {x} {y}>{ number(&world.probability) }</text>
            }
            for (name, [x, y, anchor]) in problem.formulas.atom_names().zip(NAMES) {
                <text class={classes!("name", anchor)} {x} {y}>{ abbreviate(name, 16) }</text>
            }
        </svg>
    }
}

/// A slider and a field for each world.
pub fn sliders(problem: &Problem, shares: &Shares, style: Style, onchange: &Callback<Shares>) -> Html {
    let row = |(row, share): (usize, &Rational)| {
        let (name, from) = (worlds::name(problem, &shares.world(row), style), shares.clone());
        let onmove = onchange.reform(move |share| from.moved(row, share));
        let field = truth_field(format!("Exact probability of {}", name.spoken), share, onmove.clone());
        let scale = Scale::of_atom(problem.semantics.logic, share);
        html! {
            <div class="atom-slider world-slider">
                { math(&name) }
                <Thumb label={format!("Probability of {}", name.spoken)} class="plain" value={share.clone()} {scale} {onmove} />
                { field }
            </div>
        }
    };
    html! {
        <>
            <p class="muted">{ "Set the worlds from the top. The last ones make up the sum of 1." }</p>
            { shares.0.iter().enumerate().map(row).collect::<Html>() }
        </>
    }
}
