//! Options that several subcommands share.

use std::rc::Rc;
use std::time::Duration;

use halftruth_api::{Matrix, Report, Session};
use halftruth_syntax::Files;

/// The library's options, with room for a named logic.
#[derive(Clone)]
pub struct Options {
    pub logic: Option<Matrix>,
    pub timeout: Option<Duration>,
    pub explain: bool,
    pub stats: bool,
}

impl Options {
    pub fn open(&self, text: &str, files: Option<Rc<dyn Files>>) -> Result<Session, Report> {
        let options =
            halftruth_api::Options { logic: None, timeout: self.timeout, explain: self.explain, stats: self.stats };
        match (files, &self.logic) {
            (Some(files), logic) => Session::open_with_files(text, logic.as_ref(), files, &options),
            (None, Some(logic)) => Session::open_in(text, logic, &options),
            (None, None) => Session::open(text, &options),
        }
    }
}

#[derive(clap::Args)]
pub struct LogicOption {
    /// Use this logic, whatever the file says: godel, classical, "godel 3", k3, lp, ...; `halftruth logics` lists them
    #[arg(long, value_name = "NAME", value_parser = logic)]
    pub logic: Option<Matrix>,
}

impl LogicOption {
    pub fn options(&self) -> Options {
        let timeout = halftruth_api::Options::default().timeout;
        Options { logic: self.logic.clone(), timeout, explain: false, stats: false }
    }
}

#[derive(clap::Args)]
pub struct Settings {
    #[command(flatten)]
    logic: LogicOption,
    /// Time for each query; 0 for no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Duration,
}

impl Settings {
    pub fn options(&self) -> Options {
        let timeout = Some(self.timeout).filter(|timeout| !timeout.is_zero());
        Options { timeout, ..self.logic.options() }
    }
}

pub fn logic(name: &str) -> Result<Matrix, String> {
    halftruth_syntax::parse_matrix(name).map_err(|error| format!("{}. {}", error.message, error.help))
}

fn seconds(text: &str) -> Result<Duration, String> {
    // Clocks overflow long before `Duration` does.
    const CENTURY: f64 = 100.0 * 365.0 * 24.0 * 3600.0;
    match text.trim().trim_end_matches('s').parse::<f64>() {
        Ok(0.0) => Ok(Duration::ZERO),
        Ok(seconds) if seconds > 0.0 => Ok(Duration::from_secs_f64(seconds.clamp(1e-9, CENTURY))),
        _ => Err("expected a number of seconds, such as 10 or 0.5, or 0 for no limit".into()),
    }
}
