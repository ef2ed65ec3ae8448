//! The pieces of a region, with open edges dashed and open corners hollow.

use halftruth_logic::{Point, Polygon, Rational};
use halftruth_state::region::{corners, outline};
use yew::prelude::*;

use super::{INK, across, dot, down, points};

/// Tracing the outline of the union takes time quadratic in the pieces; beyond this many, each is drawn by itself.
const MAX_JOINED: usize = 60;

fn position(point: &Point) -> [f64; 2] {
    point.each_ref().map(Rational::to_f64)
}

#[derive(PartialEq, Properties)]
pub struct RegionProps {
    pub polygons: Vec<Polygon>,
}

#[component]
pub fn Region(RegionProps { polygons }: &RegionProps) -> Html {
    let groups = || polygons.chunks(if polygons.len() > MAX_JOINED { 1 } else { MAX_JOINED });
    let area = polygons.iter().map(|polygon| format!("M{}z", points(polygon.vertices.iter().map(position))));
    html! {
        <g>
            <path class="area" d={area.collect::<String>()} fill="currentColor" fill-opacity="0.2" />
            for (ends, closed) in groups().flat_map(outline) {
                <polyline
                    points={points(ends.iter().map(position))}
                    stroke="currentColor"
                    stroke-width="2"
                    stroke-dasharray={(!closed).then_some("5 4")}
                />
            }
            for (corner, closed) in groups().flat_map(corners) {
                { dot(position(corner), closed) }
            }
        </g>
    }
}

/// Cross-hairs on the chosen point.
pub fn cursor(point: &Point) -> Html {
    let [x, y] = position(point);
    html! {
        <g class="cursor" color={INK} fill="none" stroke="currentColor" stroke-width="1.5">
            <circle cx={across(x)} cy={down(y)} r="7" />
            <path d={format!("M{},{} m-11,0 h7 m8,0 h7 m-11,-11 v7 m0,8 v7", across(x), down(y))} />
        </g>
    }
}
