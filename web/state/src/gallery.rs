//! The examples, in the order of the tour.

/// In a link, the option that names an example.
const LINK_OPTION: &str = "example";

/// An `.rvl` file whose first line is its title. The rest of its opening comment is what the tour says about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    pub source: &'static str,
}

macro_rules! examples {
    ($($name:literal,)*) => {
        pub const EXAMPLES: &[Example] =
            &[$(Example { source: include_str!(concat!("../../gallery/", $name, ".rvl")) }),*];
        const FILE_NAMES: &[&str] = &[$($name),*];
    };
}

examples![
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
    "19-one-value",
    "20-truth-tables",
    "21-paradox",
    "22-four-values",
    "23-true-enough",
    "24-products",
    "25-hedges",
    "26-tensor-networks",
    "27-smokers-and-friends",
    "28-graded-query",
    "29-similarity",
    "30-soft-rules",
    "31-probability",
    "32-screening",
    "33-incoherent",
];

impl Example {
    /// The text for the editor. It lacks the tour's words, which are shown above it, and the expected answers, which
    /// would be wrong as soon as the user changed a number.
    pub fn text(self) -> String {
        let mut lines = self.source.lines();
        let lines = lines.next().into_iter().chain(lines.skip_while(|line| line.starts_with("# ")));
        lines.flat_map(|line| [line.split("#=>").next().unwrap_or(line).trim_end(), "\n"]).collect()
    }

    pub fn title(self) -> &'static str {
        title(self.source)
    }

    /// What the tour says. Backticks enclose code.
    pub fn explanation(self) -> String {
        self.source.lines().skip(1).map_while(|line| line.strip_prefix("# ")).collect::<Vec<_>>().join(" ")
    }

    /// The first sentence of the explanation.
    pub fn lesson(self) -> String {
        let explanation = self.explanation();
        let ends = [". ", "? "].into_iter().filter_map(|end| explanation.find(end));
        explanation[..ends.min().map_or(explanation.len(), |end| end + 1)].into()
    }
}

/// The file's name without its number, so that links outlive a change in the order.
fn link_name(index: usize) -> &'static str {
    FILE_NAMES[index].trim_start_matches(|c: char| c.is_ascii_digit() || c == '-')
}

/// The fragment of a link to an example, without its `#`.
pub fn fragment(index: usize) -> String {
    format!("{LINK_OPTION}={}", link_name(index))
}

/// The text that a fragment holds, or that of the example which it names. The error is for the user.
pub fn linked_text(fragment: &str) -> Result<Option<String>, String> {
    let link = halftruth_link::decode(fragment).map_err(|error| error.to_string())?;
    match link.options.iter().find(|(option, _)| option == LINK_OPTION) {
        Some((_, name)) if link.text.is_none() => match (0..EXAMPLES.len()).find(|&index| link_name(index) == name) {
            Some(index) => Ok(Some(EXAMPLES[index].text())),
            None => Err("This link names an example that does not exist. Choose one under Examples.".into()),
        },
        _ => Ok(link.text),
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
