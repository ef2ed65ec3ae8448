//! The playground page. Its state and logic are in `halftruth-state`; this crate draws them and talks to the browser.

mod app;
mod browser;
mod builder;
mod controls;
mod dialogs;
mod dispatch;
mod editor;
mod effects;
mod embed;
mod header;
mod plot;
mod proof;
mod results;

fn main() {
    if let Some(root) = browser::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
