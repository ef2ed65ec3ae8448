//! Plots on the unit square. They are styled by attributes alone, so that a saved plot looks the same anywhere.

mod function;
mod region;
pub mod worlds;

pub use function::{FormulaPlot, function_plot};
use halftruth_state::press::Press;
pub use region::{Region, cursor};
use web_sys::{Element, XmlSerializer};
use yew::prelude::*;

use crate::browser;
use crate::controls::{button, use_press};

/// The picture's size, and the place and side of the unit square in it.
const WIDTH: f64 = 300.0;
const HEIGHT: f64 = 284.0;
const LEFT: f64 = 46.0;
const TOP: f64 = 12.0;
const SIDE: f64 = 228.0;
/// On the page, style sheets replace these by the theme's colours.
const ACCENT: &str = "#2456c9";
const INK: &str = "#55524c";

/// To a tenth of a unit, without the formatting of floats, which is large.
fn length(value: f64) -> String {
    let tenths = (value * 10.0).round() as u32;
    format!("{}.{}", tenths / 10, tenths % 10)
}

fn across(x: f64) -> String {
    length(LEFT + x * SIDE)
}

fn down(y: f64) -> String {
    length(TOP + (1.0 - y) * SIDE)
}

fn points(points: impl IntoIterator<Item = [f64; 2]>) -> String {
    points.into_iter().map(|[x, y]| format!("{},{} ", across(x), down(y))).collect()
}

/// Filled if the point belongs to what is drawn.
fn dot([x, y]: [f64; 2], closed: bool) -> Html {
    let (class, fill) = if closed { ("closed", "currentColor") } else { ("open", "#fff") };
    html! { <circle {class} cx={across(x)} cy={down(y)} r="3.5" {fill} stroke="currentColor" stroke-width="1.5" /> }
}

/// Where a pointer is, in the coordinates of the unit square.
fn position_in_square(svg: &Element, event: &MouseEvent) -> [f64; 2] {
    let frame = svg.get_bounding_client_rect();
    let unit =
        |client: i32, start: f64, margin: f64| ((f64::from(client) - start) * WIDTH / frame.width() - margin) / SIDE;
    [unit(event.client_x(), frame.left(), LEFT), 1.0 - unit(event.client_y(), frame.top(), TOP)]
}

#[derive(PartialEq, Properties)]
pub struct FigureProps {
    pub label: String,
    pub axes: [String; 2],
    /// Called with the position in the square at a tap, and during a drag.
    #[prop_or_default]
    pub onpoint: Option<Callback<[f64; 2]>>,
    #[prop_or_default]
    pub caption: Html,
    pub children: Html,
}

#[component]
pub fn Figure(props: &FigureProps) -> Html {
    let node = use_node_ref();
    let press = use_press();
    let choose = props.onpoint.clone().map(|onpoint| {
        let node = node.clone();
        move |event: &MouseEvent| node.cast().into_iter().for_each(|svg| onpoint.emit(position_in_square(&svg, event)))
    });
    let onpointer = choose.clone().map(|choose| {
        let press = press.clone();
        Callback::from(move |event: PointerEvent| {
            // The mouse button may have been let go outside the plot.
            if press.follow(&event) == Press::Dragging && event.buttons() == 1 {
                choose(&event);
            }
        })
    });
    let onclick = choose.map(|choose| {
        Callback::from(move |event: MouseEvent| {
            if press.end(Press::Tap) {
                choose(&event);
            }
        })
    });
    let svg = node.clone();
    let save = move |_| {
        if let Some(Ok(text)) = svg.get().map(|svg| XmlSerializer::new()?.serialize_to_string(&svg)) {
            browser::save_file("plot.svg", &text);
        }
    };
    let label = |x: String, y: String, anchor: &'static str, text: &str| html! { <text {x} {y} text-anchor={anchor}>{ text }</text> };
    html! {
        <figure class={classes!("figure", onpointer.is_some().then_some("pointable"))}>
            <svg
                ref={node}
                viewBox={format!("0 0 {} {}", length(WIDTH), length(HEIGHT))}
                role="img"
                aria-label={props.label.clone()}
                color={ACCENT}
                onpointerdown={onpointer.clone()}
                onpointermove={onpointer.clone()}
                onpointerup={onpointer.clone()}
                onpointercancel={onpointer}
                {onclick}
            >
                <g class="frame" color={INK} fill="currentColor" font-family="serif" font-size="12">
                    for (at, text) in [(0.0, "0"), (0.25, ""), (0.5, "1/2"), (0.75, ""), (1.0, "1")] {
                        <path
                            d={format!("M{} M{}", points([[at, 0.0], [at, 1.0]]), points([[0.0, at], [1.0, at]]))}
                            stroke="currentColor"
                            stroke-opacity={if at == 0.0 { "0.8" } else { "0.18" }}
                        />
                        { label(across(at), length(TOP + SIDE + 17.0), "middle", text) }
                        { label(length(LEFT - 7.0), down(at - 0.018), "end", text) }
                    }
                    <g font-size="14" font-style="italic">
                        { label(across(0.5), length(HEIGHT - 7.0), "middle", &props.axes[0]) }
                        <g transform={format!("translate(14 {}) rotate(-90)", down(0.5))}>
                            { label("0".into(), "0".into(), "middle", &props.axes[1]) }
                        </g>
                    </g>
                </g>
                { props.children.clone() }
            </svg>
            <figcaption>{ props.caption.clone() }{ button("link", "Save as SVG", save.into()) }</figcaption>
        </figure>
    }
}
