//! Results as a CSV file for a spreadsheet: one row for each answer.

use std::io::{self, Write};

use halftruth_answer::sheet::{ANSWER_COLUMNS, answer_cells, as_text};
use halftruth_answer::{Outcome, query_statements};
use halftruth_logic::{Interner, Problem};

use crate::instances::as_written;

/// `outcomes` are those of all the problem's queries, in order.
pub fn write(problem: &Problem, text: &str, outcomes: &[Outcome]) -> io::Result<()> {
    let instance = |query| problem.grounding.instance(query);
    let variables: Interner<&str> = (0..outcomes.len()).flat_map(instance).map(|(variable, _)| variable).collect();
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(["line", "query"].into_iter().chain(variables.iter().copied()).chain(ANSWER_COLUMNS))?;
    for (queries, _) in query_statements(problem) {
        let statement = as_text(&as_written(text, &problem.queries[queries.start]));
        for query in queries {
            let constant = |wanted: &&str| {
                let binding = instance(query).find(|(variable, _)| variable == wanted);
                binding.map(|(_, constant)| as_text(constant)).unwrap_or_default()
            };
            let place = [outcomes[query].line.to_string(), statement.clone()];
            let cells = place.into_iter().chain(variables.iter().map(constant)).chain(answer_cells(&outcomes[query]));
            writer.write_record(cells)?;
        }
    }
    let table = writer.into_inner().map_err(|error| error.into_error())?;
    // Without the mark, Excel reads UTF-8 in the computer's own code page. Other programs are spared it where they can be.
    let mark = if table.is_ascii() { "" } else { "\u{feff}" };
    let mut out = io::stdout().lock();
    out.write_all(mark.as_bytes())?;
    out.write_all(&table)?;
    out.flush()
}
