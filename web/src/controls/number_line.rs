//! The line from 0 to 1, with a set drawn on it and two thumbs over it.

use halftruth_logic::{Interval, IntervalSet, Rational};
use halftruth_state::Style;
use halftruth_state::scale::{End, Scale};
use yew::prelude::*;

use super::Thumb;
use crate::browser;

/// With more pieces than this, their ends would hide them.
const MAX_DOTTED: usize = 24;
/// Pieces beyond this many are drawn joined to their neighbours, which at that density looks the same.
const MAX_DRAWN: usize = 400;
/// A finite logic with up to this many steps has a tick at each value. Otherwise the ticks are at the tenths.
const MAX_TICKS: u32 = 24;
/// The share of the line that a label needs.
const LABEL_ROOM: f64 = 0.1;

fn percent(value: &Rational) -> String {
    format!("{}%", (value * Rational::from(100)).to_decimal(2).0)
}

fn stretch(class: &'static str, low: &Rational, high: &Rational) -> Html {
    html! { <line {class} x1={percent(low)} x2={percent(high)} y1="16" y2="16" /> }
}

/// A set on the line: a filled dot is an end that belongs to it, a hollow one an end that does not.
pub fn number_line(set: &IntervalSet, band: Option<&Interval>, labelled: bool) -> Html {
    styled_number_line(set, band, labelled.then_some(Style::DECIMALS))
}

/// The same, with labels in this style if there is one.
pub fn styled_number_line(set: &IntervalSet, band: Option<&Interval>, style: Option<Style>) -> Html {
    labelled_number_line(set, band, style.is_some(), &|value| style.unwrap_or_default().number(value))
}

/// The same, with the labels that `label` gives.
pub fn labelled_number_line(
    set: &IntervalSet,
    band: Option<&Interval>,
    is_labelled: bool,
    label: &dyn Fn(&Rational) -> String,
) -> Html {
    let pieces = set.pieces();
    let dotted = pieces.iter().filter(|_| pieces.len() <= MAX_DOTTED);
    let ends: Vec<_> = dotted.flat_map(|piece| [End::Low.of(piece), End::High.of(piece)]).collect();
    let (zero, one) = (Rational::ZERO, Rational::ONE);
    let mut labels: Vec<(&Rational, String)> = Vec::new();
    for value in ends.iter().map(|(value, _)| *value).chain([&zero, &one]) {
        let Some(text) = is_labelled.then(|| label(value)) else { break };
        if text.chars().count() <= 7
            && labels.iter().all(|(other, _)| (other.to_f64() - value.to_f64()).abs() >= LABEL_ROOM)
        {
            labels.push((value, text));
        }
    }
    html! {
        <svg class={classes!("number-line", is_labelled.then_some("labelled"))} aria-hidden="true">
            if let Some(band) = band {
                { stretch("band", &band.low, &band.high) }
            }
            for run in pieces.chunks(pieces.len().div_ceil(MAX_DRAWN).max(1)) {
                { stretch("piece", &run[0].low, &run[run.len() - 1].high) }
            }
            for (value, closed) in ends {
                <circle class={if closed { "closed" } else { "open" }} cx={percent(value)} cy="16" r="5" />
            }
            for (value, text) in labels {
                <text x={percent(value)} y="46">{ text }</text>
            }
        </svg>
    }
}

#[derive(PartialEq, Properties)]
pub struct ThumbsProps {
    pub labels: [String; 2],
    pub interval: Interval,
    pub scale: Scale,
    pub onmove: Callback<(End, Rational)>,
    /// What a screen reader says for each thumb, if not its value.
    #[prop_or_default]
    pub spoken: [Option<String>; 2],
    /// The number line.
    pub children: Html,
}

#[component]
pub fn Thumbs(props: &ThumbsProps) -> Html {
    let node = use_node_ref();
    // A press on the line goes to the thumb on its side of the middle.
    let (element, middle) = (node.clone(), props.interval.low.midpoint(&props.interval.high));
    use_effect(move || browser::set_style(&element, "--middle", &middle.to_decimal(4).0));
    let (element, steps) = (node.clone(), props.scale.levels.map(|levels| levels - 1));
    use_effect_with(steps.filter(|steps| *steps <= MAX_TICKS), move |steps| {
        browser::set_style(&element, "--steps", &steps.map(|steps| steps.to_string()).unwrap_or_default());
    });
    // Where both thumbs rest on 0 or on 1, every press goes to the one that would widen the interval.
    let only_movable_end = match &props.interval {
        Interval { low, .. } if low.is_one() => Some("only-low"),
        Interval { high, .. } if high.is_zero() => Some("only-high"),
        _ => None,
    };
    let thumb = |end: End, class| {
        let (label, value) = (props.labels[end as usize].clone(), end.of(&props.interval).0.clone());
        let onmove = props.onmove.reform(move |value| (end, value));
        html! { <Thumb {label} {class} {value} scale={props.scale.clone()} {onmove} spoken={props.spoken[end as usize].clone()} /> }
    };
    html! {
        <div class={classes!("thumbs", only_movable_end)} ref={node}>
            { thumb(End::Low, "low") }{ thumb(End::High, "high") }{ props.children.clone() }
        </div>
    }
}
