//! A teacher's choices, kept in the text as comments, so that they go wherever the text goes: into drafts, files and
//! links, and along with their query when lines are added or moved.
//!
//! - `# exercise: verdict` ends the line on which its query starts, or stands alone above it. Where a line has several
//!   queries, it lists one kind for each, with `-` for an ordinary query.
//! - `# embed: panels=answers theme=dark` is a line of its own, with the other options.

use std::collections::BTreeMap;

use halftruth_syntax::{TokenClass, tokens};

use super::Settings;
use crate::Analysis;
use crate::exercise::Kind;

const EXERCISE: &str = "# exercise: ";
const OPTIONS: &str = "# embed: ";
const NO_EXERCISE: &str = "-";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choices {
    pub settings: Settings,
    /// The lines of the `# exercise:` comments that do not fit their queries. In a text with errors, none fits.
    pub misfits: Vec<usize>,
}

/// One line of a text, as far as the choices go.
enum Line<'a> {
    Plain(&'a str),
    /// `before` is the rest of the line, and is empty if the comment stands alone.
    Exercise {
        before: &'a str,
        kinds: Vec<Option<Kind>>,
    },
    Options(Settings),
}

impl<'a> Line<'a> {
    /// A comment that only looks like one of ours is the teacher's own.
    fn read(line: &'a str) -> Self {
        Self::exercise(line).or_else(|| Self::options(line)).unwrap_or(Self::Plain(line))
    }

    fn exercise(line: &'a str) -> Option<Self> {
        let (before, list) = line.rsplit_once(EXERCISE)?;
        let kind = |word| if word == NO_EXERCISE { Some(None) } else { Kind::named(word).map(Some) };
        let kinds = list.split(',').map(str::trim).map(kind).collect::<Option<_>>()?;
        // A query that is commented out or switched off takes its kind with it.
        let is_commented_out = !before.trim().is_empty() && !has_code(before);
        (!is_commented_out).then(|| Self::Exercise { before: before.trim_end(), kinds })
    }

    fn options(line: &str) -> Option<Self> {
        let words = line.strip_prefix(OPTIONS)?.split_whitespace();
        let pairs = words.map(|word| word.split_once('=').unwrap_or((word, "")));
        let options: Vec<_> = pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
        let are_known = options.iter().all(|(name, _)| Settings::APPEARANCE.contains(&name.as_str()));
        Settings::read(&options).ok().filter(|_| are_known && !options.is_empty()).map(Self::Options)
    }

    /// What is left without the choices, unless they were all of it.
    fn remainder(&self) -> Option<&'a str> {
        match *self {
            Self::Plain(line) => Some(line),
            Self::Exercise { before, .. } => (!before.is_empty()).then_some(before),
            Self::Options(_) => None,
        }
    }
}

fn has_code(line: &str) -> bool {
    crate::card::code_tokens(line).next().is_some()
}

/// The queries that start on each line. A repeated one counts once.
fn queries_by_line(analysis: &Analysis) -> BTreeMap<usize, Vec<usize>> {
    let mut lines: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (queries, _) in halftruth_answer::query_statements(&analysis.problem) {
        lines.entry(analysis.problem.queries[queries.start].place.line).or_default().push(queries.start);
    }
    lines
}

impl Choices {
    pub fn read(analysis: &Analysis) -> Self {
        let (lines, queries) = (analysis.text.split('\n').collect::<Vec<_>>(), queries_by_line(analysis));
        let mut choices = Self::default();
        for (index, line) in lines.iter().enumerate() {
            match Line::read(line) {
                Line::Plain(_) => {}
                Line::Options(read) => choices.settings = Settings { exercises: choices.settings.exercises, ..read },
                Line::Exercise { kinds, .. } => {
                    let target = (index..lines.len()).find(|&later| has_code(lines[later]));
                    let queries = target.and_then(|target| queries.get(&(target + 1))).map_or(&[][..], Vec::as_slice);
                    let chosen = || queries.iter().zip(&kinds).filter_map(|(&query, &kind)| Some((query, kind?)));
                    let is_one_each = analysis.errors.is_empty() && queries.len() == kinds.len();
                    if is_one_each && chosen().all(|(query, kind)| kind.suits(analysis, query)) {
                        chosen().for_each(|(query, kind)| choices.settings.mark(query, Some(kind)));
                    } else {
                        choices.misfits.push(index + 1);
                    }
                }
            }
        }
        choices
    }
}

/// Whether a text has an `# exercise:` comment. This is quicker than parsing it.
pub fn has_exercises(text: &str) -> bool {
    text.split('\n').any(|line| Line::exercise(line).is_some())
}

pub fn without_choices(text: &str) -> String {
    text.split('\n').filter_map(|line| Line::read(line).remainder()).collect::<Vec<_>>().join("\n")
}

/// The text with these choices in place of the ones that it has.
pub fn with_choices(analysis: &Analysis, settings: &Settings) -> String {
    let (queries, mut lines) = (queries_by_line(analysis), Vec::new());
    for (index, line) in analysis.text.split('\n').enumerate() {
        let Some(line) = Line::read(line).remainder() else { continue };
        let kinds: Vec<_> = queries.get(&(index + 1)).into_iter().flatten().map(|&at| settings.kind_of(at)).collect();
        if kinds.iter().all(Option::is_none) {
            lines.push(line.to_owned());
            continue;
        }
        let names: Vec<_> = kinds.iter().map(|kind| kind.map_or(NO_EXERCISE, Kind::name)).collect();
        let comment = format!("{EXERCISE}{}", names.join(", "));
        // Whatever follows `#=>` on its line would be taken for part of the expected answer.
        if tokens(line).any(|token| token.class == TokenClass::Expectation) {
            lines.extend([comment, line.to_owned()]);
        } else {
            lines.push(format!("{}  {comment}", line.trim_end()));
        }
    }
    let options = settings.appearance();
    if !options.is_empty() {
        let end = lines.len() - usize::from(lines.last().is_some_and(String::is_empty));
        lines.insert(end, format!("{OPTIONS}{}", options.join(" ")));
    }
    lines.join("\n")
}
