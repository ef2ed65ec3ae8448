//! Distributions and bets of probability logic, for people.

use halftruth_api::Outcome;
use halftruth_report::{Bet, World};

use crate::numbers::decimal;
use crate::output::{FAINT, count};

/// Worlds of a distribution, and true atoms of a world, that are shown.
const MOST_SHOWN: usize = 16;
/// A longer fraction is shown only as a decimal.
const LONGEST_FRACTION: usize = 24;

/// The lines of each distribution of an outcome, under its caption. Empty outside probability logic.
pub fn distributions(outcome: &Outcome) -> Vec<String> {
    let (worlds, is_single) = (&outcome.worlds, outcome.answer.values().and_then(|set| set.hull()));
    let captioned = match is_single.is_some_and(|hull| hull.is_point()) {
        true => vec![("the worlds there", &worlds.lower)],
        false => vec![
            ("its worlds", &worlds.model),
            ("the worlds at the lowest", &worlds.lower),
            ("the worlds at the highest", &worlds.upper),
        ],
    };
    captioned
        .into_iter()
        .filter_map(|(caption, worlds)| Some(distribution(caption, worlds.as_ref()?)))
        .flatten()
        .collect()
}

fn distribution(caption: &str, worlds: &[World]) -> Vec<String> {
    let shown = &worlds[..worlds.len().min(MOST_SHOWN)];
    let probability = |world: &World| match (world.probability.to_string(), decimal(&world.probability.clone().into()))
    {
        (exact, _) if world.probability.is_integer() => exact,
        (exact, (rounded, _)) if exact.len() > LONGEST_FRACTION => format!("≈ {rounded}"),
        (exact, (rounded, is_exact)) => format!("{exact} ({}{rounded})", if is_exact { "" } else { "≈ " }),
    };
    let probabilities: Vec<_> = shown.iter().map(probability).collect();
    let width = probabilities.iter().map(|text| text.chars().count()).max().unwrap_or(0);
    let mut lines = vec![format!("{caption}, each with the atoms that are true in it:")];
    for (world, probability) in shown.iter().zip(probabilities) {
        let atoms = match world.true_atoms.split_at(world.true_atoms.len().min(MOST_SHOWN)) {
            ([], _) => format!("{FAINT}(none){FAINT:#}"),
            (atoms, []) => atoms.join(", "),
            (atoms, rest) => format!("{} and {} more", atoms.join(", "), rest.len()),
        };
        lines.push(format!("  {probability:<width$}  {atoms}"));
    }
    let hidden = worlds.len() - shown.len();
    lines.extend(
        (hidden > 0).then(|| format!("  and {}; --json lists all", count(hidden, "more world", "more worlds"))),
    );
    lines
}

pub fn bet(bet: &Bet) -> Vec<String> {
    let wagers = bet.wagers.iter().map(|wager| format!("  {FAINT}line {}:{FAINT:#} {}.", wager.line, wager.text));
    let heading = "whoever holds these beliefs finds each of these trades fair or better:".into();
    [heading].into_iter().chain(wagers).chain([format!("  {}", bet.text)]).collect()
}
