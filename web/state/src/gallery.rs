//! The examples, in the order of the tour.

/// An `.rvl` file whose first line is its title and whose opening comment goes on to say what it teaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    pub source: &'static str,
}

macro_rules! examples {
    ($($name:literal,)*) => { &[$(Example { source: include_str!(concat!("../../gallery/", $name, ".rvl")) }),*] };
}

pub const EXAMPLES: &[Example] = examples![
    "01-graded-rules",
    "02-chained-rules",
    "03-sorites",
    "04-excluded-middle",
    "05-two-conjunctions",
    "06-two-negations",
    "07-proof-by-cases",
    "08-liar",
    "09-contradiction",
    "10-k-sat",
    "11-open-bounds",
    "12-gaps",
    "13-three-values",
    "14-weights",
    "15-neuron",
    "16-own-logic",
    "17-region",
    "18-sentences",
];

impl Example {
    /// The text without the expected answers, which would be wrong as soon as the user changed a number.
    pub fn text(self) -> String {
        self.source.lines().flat_map(|line| [line.split("#=>").next().unwrap_or(line).trim_end(), "\n"]).collect()
    }

    pub fn title(self) -> &'static str {
        title(self.source)
    }

    /// The first sentence of the opening comment.
    pub fn lesson(self) -> String {
        let comment = self.source.lines().skip(1).map_while(|line| line.strip_prefix("# "));
        let comment = comment.collect::<Vec<_>>().join(" ");
        comment.split_inclusive(". ").next().unwrap_or_default().trim_end().into()
    }
}

/// The first line of a text that says anything.
pub fn title(text: &str) -> &str {
    text.lines().map(|line| line.trim_start_matches('#').trim()).find(|line| !line.is_empty()).unwrap_or("Untitled")
}

/// Which example this is, if it is unchanged.
pub fn position(text: &str) -> Option<usize> {
    started_from(text).filter(|&index| EXAMPLES[index].text() == text)
}

/// Which example this began as, going by its title.
pub fn started_from(text: &str) -> Option<usize> {
    let title = title(text);
    EXAMPLES.iter().position(|example| example.title() == title)
}
