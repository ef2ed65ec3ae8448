//! A dropped or pasted table on its way into the text. The prover reads it, since the page has no room for a CSV reader.
//!
//! A paste is first an ordinary paste, and the `facts` block replaces it as a step of its own. So Undo gives back the
//! text as it was pasted, and a table that cannot be read costs nothing.

use std::ops::Range;

use halftruth_protocol::proof::{ProofTask, TableFile};
use halftruth_protocol::{Reply, Task};
use halftruth_syntax::{StatementKind, TokenClass, tokens};

use crate::answers::Job;
use crate::facts::Facts;
use crate::outline::Item;
use crate::text::splice;
use crate::verdict::{as_sentence, count};
use crate::{Analysis, Shared, State, edit};

/// The jobs number their revisions from here, so that none is mistaken for a job on the text.
const FIRST_REVISION: u64 = 1 << 62;
/// Of each domain, to tell which one a column belongs to.
const SAMPLED_MEMBERS: usize = 1000;
/// Of a paste, to tell whether it is a table.
const SAMPLED_LINES: usize = 200;
/// Workbooks are among them so that they are refused with the way out.
const EXTENSIONS: [&str; 6] = ["csv", "tsv", "tab", "xlsx", "xls", "ods"];

#[derive(Clone, Debug)]
pub enum Table {
    /// Without a name, it was pasted outside the text.
    File { name: String, bytes: Vec<u8> },
    /// Text that [`is_table`], which has just been pasted here.
    Pasted(Range<usize>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Import {
    jobs_made: u64,
    pending: Option<Shared<Pending>>,
}

#[derive(Debug)]
struct Pending {
    job: Job,
    destination: Destination,
    document: u32,
}

#[derive(Debug)]
enum Destination {
    /// In place of a paste, which starts at this byte.
    Paste(usize, String),
    /// Under the `facts` statement that names this file, or else as a new one.
    File(String),
}

impl Import {
    pub fn job(&self) -> Option<&Job> {
        self.pending.as_ref().map(|pending| &pending.job)
    }
}

/// Whether a file is a table rather than a problem.
pub fn is_table_file(name: &str, bytes: &[u8]) -> bool {
    let extension = name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
    // Excel saves tables with tabs as `.txt`.
    let is_text_table = || extension == "txt" && halftruth_syntax::decode(bytes).is_ok_and(|text| is_table(&text));
    EXTENSIONS.contains(&&*extension) || is_text_table()
}

/// Whether a text is cells from a spreadsheet or a CSV file. In doubt it is not.
pub fn is_table(text: &str) -> bool {
    let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLED_LINES).collect();
    let after_keyword = |line: &str| {
        let keyword = tokens(line).next().filter(|token| token.class == TokenClass::Keyword)?;
        Some(line[keyword.span.end..].chars().next().unwrap_or(' '))
    };
    let keywords: Vec<_> = lines.iter().filter_map(|line| after_keyword(line)).collect();
    let is_sign = |c| "=<>|\\{}[]~^→↔∧∨¬⊨≥≤⊗⊕∀∃".contains(c);
    let is_code = keywords.contains(&' ')
        || 2 * keywords.len() >= lines.len()
        || lines.iter().any(|line| line.starts_with(' ') || line.trim_start_matches("sep=").contains(is_sign));
    let ends_in_value = |separator| {
        let cell =
            lines[lines.len() - 1].trim_end_matches([separator, ' ']).rsplit(separator).next().unwrap_or_default();
        let cell = cell.trim_matches([' ', '"']).replace(',', ".").to_ascii_lowercase();
        cell == "true" || cell == "false" || crate::card::read_number(&cell).is_some()
    };
    // One line may be a title.
    let parts = |separator| {
        let parted = lines.iter().filter(|line| line.trim().contains(separator) && !line.starts_with('#')).count();
        parted >= 2 && parted + 1 >= lines.len()
    };
    !is_code && (parts('\t') || [';', ','].into_iter().any(|separator| parts(separator) && ends_in_value(separator)))
}

fn facts_of(analysis: &Analysis, item: &Item) -> Option<Facts> {
    (item.kind == StatementKind::Facts && !item.off).then(|| Facts::read(&analysis.text[item.span.clone()]))?
}

/// The statement that reads a file of this name.
fn reader_of<'a>(analysis: &'a Analysis, name: &str) -> Option<(&'a Item, Facts)> {
    let is_named = |path: String| path.rsplit(['/', '\\']).next().is_some_and(|file| file.eq_ignore_ascii_case(name));
    let mut all = analysis.items().iter().filter_map(|item| Some((item, facts_of(analysis, item)?)));
    all.find(|(_, facts)| facts.file().is_some_and(is_named))
}

impl State {
    pub(crate) fn import(&mut self, table: Table) {
        match table {
            Table::File { name, bytes } => {
                self.analyse();
                let analysis = self.analysis.clone();
                let shape = reader_of(&analysis, &name).map(|(_, facts)| (facts.arity(), facts.says_header()));
                self.notify("Reading the table…".into());
                self.start_import(&analysis, &bytes, shape, Destination::File(name));
            }
            Table::Pasted(span) => {
                let text = self.text.clone();
                let Some(pasted) = text.get(span.clone()) else { return };
                let (before, after) = (text[..span.start].trim_end_matches([' ', '\t']), &text[span.end..]);
                let starts_line = before.is_empty() || before.ends_with('\n');
                if !starts_line || !(pasted.ends_with('\n') || after.is_empty() || after.starts_with('\n')) {
                    return;
                }
                // Right under a row of a block, or under its first line, the paste is more rows.
                let rest = Analysis::new(splice(&text, span.clone(), "").into());
                let line_above = before.matches('\n').count();
                let block = rest.items().iter().find(|item| (item.line..=item.end_line).contains(&line_above));
                let facts = block.and_then(|item| facts_of(&rest, item));
                if facts.is_some() && !pasted.contains(['\t', ';']) {
                    return;
                }
                let shape = facts.map(|facts| (facts.arity(), false));
                let replaced = text[before.len()..span.end].trim_end_matches('\n');
                self.start_import(&rest, pasted.as_bytes(), shape, Destination::Paste(before.len(), replaced.into()));
            }
        }
    }

    fn start_import(
        &mut self,
        around: &Analysis,
        bytes: &[u8],
        shape: Option<(usize, bool)>,
        destination: Destination,
    ) {
        let grounding = &around.problem.grounding;
        let members =
            |members: &[u32]| members.iter().take(SAMPLED_MEMBERS).map(|&c| grounding.constant(c).into()).collect();
        let predicates = around.items().iter().filter_map(|item| Some(facts_of(around, item)?.predicate().to_owned()));
        let file = TableFile {
            name: if let Destination::File(name) = &destination { name.clone() } else { String::new() },
            bytes: bytes.iter().map(|&byte| char::from(byte)).collect(),
            shape,
            taken: predicates.chain(around.problem.abbreviations.iter().map(|(name, _)| name.clone())).collect(),
            domains: grounding
                .domains
                .iter()
                .map(|domain| (domain.name.to_string(), members(&domain.members)))
                .collect(),
        };
        self.import.jobs_made += 1;
        let job = Job {
            analysis: Shared::new(Analysis::new("".into())),
            revision: FIRST_REVISION + self.import.jobs_made,
            ..self.answers.job(Task::Proof(ProofTask::Import(Box::new(file))))
        };
        self.import.pending = Some(Shared::new(Pending { job, destination, document: self.document }));
    }

    pub(crate) fn finish_import(&mut self, reply: Reply) {
        if let Reply::Progress(_) = reply {
            return;
        }
        let Some(pending) = self.import.pending.take().filter(|pending| pending.document == self.document) else {
            return;
        };
        let (block, rows) = match reply {
            Reply::Facts { text, rows } => (text, count(rows, "fact")),
            Reply::Refused(reason) => return self.notify(reason),
            Reply::Unavailable(cause) => {
                return self.notify(as_sentence(&format!("the table cannot be read: {cause}")));
            }
            _ => return self.notify("The table could not be read. It may be too large.".into()),
        };
        self.analyse();
        let (text, analysis) = (&*self.text, &self.analysis);
        let (changed, notice) = match &pending.destination {
            Destination::Paste(start, pasted) if text.get(*start..).is_some_and(|rest| rest.starts_with(pasted)) => (
                splice(text, *start..start + pasted.len(), &block),
                format!("The pasted table became {rows}. Undo brings back the text as it was pasted."),
            ),
            // The user has gone on to edit it.
            Destination::Paste(..) => return,
            Destination::File(name) => {
                let changed = match reader_of(analysis, name) {
                    _ if block.starts_with("facts ") => edit::add_statement(text, analysis.items(), false, &block),
                    Some((item, facts)) => {
                        let end = edit::line_end(text, item.span.end);
                        splice(
                            &splice(text, end..end, &format!("\n{block}")),
                            item.span.clone(),
                            &facts.head_without_file(),
                        )
                    }
                    None => return self.notify(format!("No statement reads {name} any more. Drop it again.")),
                };
                (changed, format!("Added {rows} to the text."))
            }
        };
        self.set_text(changed, None);
        self.selection = None;
        self.analyse();
        self.notify(notice);
    }
}
