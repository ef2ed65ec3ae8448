//! A table as the text of a `facts` block, so that the problem's text holds all of its data.

use foldhash::HashSet;
use halftruth_syntax::{DataRow, Style, parse, print_constant};

use crate::layout::{self, Layout};
use crate::{Fault, Shape, encoding, guess, rows};

const PREDICATE: &str = "fact";
const DOMAIN: &str = "thing";
/// Headings of columns that hold the same kind of thing.
const ROLES: [&str; 8] = ["from", "to", "source", "target", "parent", "child", "first", "second"];
/// In characters. A longer heading or file name is cut.
const LONGEST_NAME: usize = 30;

/// Text for a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// Whole lines, without a line end after the last.
    pub text: String,
    /// How many facts it holds.
    pub rows: usize,
}

/// What the problem already has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Surroundings<'a> {
    /// Names that the new predicate must not have.
    pub taken: &'a [String],
    /// Domains, each with some of its members. A column that shares a member with one belongs to it.
    pub domains: &'a [(String, Vec<String>)],
}

/// The rows alone, for a `facts` statement that exists.
pub fn facts_rows(bytes: &[u8], shape: Shape) -> Result<Block, Fault> {
    let rows = crate::read(bytes, shape)?;
    Ok(Block { text: lines(&rows).join("\n"), rows: rows.len() })
}

/// A whole statement. The predicate is named after the file, or where `file_name` is empty, after its column of values.
pub fn facts_block(bytes: &[u8], file_name: &str, surroundings: Surroundings) -> Result<Block, Fault> {
    let text = encoding::decode(bytes)?;
    let records = rows::split(&text, rows::separators(&text)[0])?;
    let crossed = guess::cross_table(&records);
    let (layout, shape) = match &crossed {
        Some(data) => (Layout { header: None, data }, Shape { arity: 2, has_header: true }),
        None => {
            let shape = guess::shape(&records);
            (layout::find(&records, shape)?, shape)
        }
    };
    let (rows, arity) = (rows::facts(&text, &layout, shape)?, shape.arity);
    let headings = layout.header.map_or(&[][..], |header| &header.cells);
    let stem = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem);
    let value_heading = headings.get(arity).filter(|_| headings.len() == arity + 1);
    let predicate = as_name(stem).or_else(|| as_name(value_heading?)).unwrap_or_else(|| PREDICATE.into());
    let predicate = unused(&predicate, |name| surroundings.taken.iter().any(|taken| taken == name));
    let head = format!("facts {predicate}({})", domains(&rows, arity, headings, surroundings).join(", "));
    Ok(Block { text: [vec![head], lines(&rows)].concat().join("\n"), rows: rows.len() })
}

fn lines(rows: &[DataRow]) -> Vec<String> {
    let has_values = rows.iter().any(|row| !row.low.is_one());
    let line = |DataRow { arguments, low, high, .. }: &DataRow| {
        let values = [has_values.then_some(low), (low != high).then_some(high)];
        let values = values.into_iter().flatten().map(|value| Style::DECIMALS.number(value));
        let cells: Vec<_> = arguments.iter().map(|name| print_constant(name)).chain(values).collect();
        format!("  {}", cells.join(", "))
    };
    rows.iter().map(line).collect()
}

/// A domain for each column. Columns that share a member share their domain.
fn domains(rows: &[DataRow], arity: usize, headings: &[String], surroundings: Surroundings) -> Vec<String> {
    let members = |column: usize| rows.iter().map(|row| row.arguments[column].as_str()).collect();
    let columns: Vec<HashSet<&str>> = (0..arity).map(members).collect();
    let is_role = |column: usize| headings.get(column).is_some_and(|heading| ROLES.contains(&&*heading.to_lowercase()));
    let mut names: Vec<String> = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        let shares = |&other: &usize| !columns[other].is_disjoint(column) || (is_role(index) && is_role(other));
        let sharing: Vec<_> = (0..arity).filter(shares).collect();
        let is_member = |member: &String| sharing.iter().any(|&other| columns[other].contains(member.as_str()));
        let known = surroundings.domains.iter().find(|(_, members)| members.iter().any(is_member));
        let name = match (sharing.first().and_then(|&first| names.get(first)), known) {
            (Some(name), _) | (None, Some((name, _))) => name.clone(),
            (None, None) => {
                let heading = headings.get(index).filter(|_| sharing.len() <= 1).and_then(|heading| as_name(heading));
                let is_taken = |name: &str| {
                    names.iter().chain(surroundings.domains.iter().map(|(name, _)| name)).any(|taken| taken == name)
                };
                // A heading that names a domain of the text means that domain.
                heading.filter(|name| !names.contains(name)).unwrap_or_else(|| unused(DOMAIN, is_taken))
            }
        };
        names.push(name);
    }
    names
}

/// `Body mass (2024)` gives `body_mass`.
fn as_name(words: &str) -> Option<String> {
    let words = words.split('(').next().unwrap_or_default().to_lowercase();
    let words: Vec<_> = words.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let name: String = words.join("_").chars().take(LONGEST_NAME).collect();
    let is_free = || parse(&format!("facts {name}({name})\n  a\nbounds {name}(x) for x in {name}")).errors.is_empty();
    (name.starts_with(char::is_alphabetic) && print_constant(&name) == name && is_free()).then_some(name)
}

fn unused(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut candidates = [name.to_owned()].into_iter().chain((2..).map(|number| format!("{name}_{number}")));
    candidates.find(|candidate| !is_taken(candidate)).unwrap_or_default()
}
