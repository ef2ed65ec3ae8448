//! Options that several subcommands share.

use std::time::Duration;

use halftruth_api::Options;
use halftruth_logic::Logic;

#[derive(clap::Args)]
pub struct LogicOption {
    /// Use this logic, whatever the file says: lukasiewicz, godel, classical, "godel 3", ...
    #[arg(long, value_name = "NAME", value_parser = logic)]
    pub logic: Option<Logic>,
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
        Options { logic: self.logic.logic, timeout, ..Options::default() }
    }
}

fn logic(name: &str) -> Result<Logic, String> {
    halftruth_syntax::parse_logic(name).map_err(|error| format!("{}. {}", error.message, error.help))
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
