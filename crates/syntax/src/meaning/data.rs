//! The domains and facts of a text. They hold wherever they stand, so they are gathered before any other statement.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use halftruth_logic::{Constant, Domain, FactTable, Grounding, Interner, Interval, Place, Rational, limits};

use crate::fault::{Fault, Result, quote};
use crate::lexer::{canonical, cell_text, needs_quotes, starts_with_quote};
use crate::rows::{Rows, split};
use crate::spelling::nearest;
use crate::tree::{self, Body, Members, Name, NameId, SyntaxTree};
use crate::{DataRequest, Files, Span, StatementKind};

/// What a statement's line holds and a constant hardly ever does. A cell with one of these needs quotation marks.
const SIGNS: [char; 19] =
    ['(', ')', '=', '<', '>', '|', ';', '{', '}', '"', '\t', '→', '≤', '≥', '∀', '∃', '∧', '∨', '¬'];

#[derive(Default)]
pub(super) struct Data {
    pub domains: HashMap<NameId, usize, FixedState>,
    /// How many domains have a statement of their own. They come first.
    pub declared: usize,
    /// For each `domain` and `facts` statement, by where it starts: its index among the domains or the tables.
    pub outcomes: HashMap<usize, Result<usize>, FixedState>,
    /// Whether one of them failed, so that a domain or some of its members may be missing.
    pub is_broken: bool,
    members: Vec<Interner<Constant>>,
    numbered_members: usize,
}

impl Data {
    pub fn read(text: &str, tree: &SyntaxTree, files: &dyn Files, grounding: &mut Grounding) -> Self {
        let mut data = Self::default();
        for statement in &tree.statements {
            if let Body::Domain(domain) = &statement.body {
                let outcome = data.declare(tree, domain, grounding);
                data.outcomes.insert(statement.place.span.start, outcome);
            }
        }
        data.declared = grounding.domains.len();
        for statement in &tree.statements {
            let Body::Facts(facts) = &statement.body else {
                let is_data = matches!(statement.kind, StatementKind::Domain | StatementKind::Facts);
                data.is_broken |= is_data && matches!(statement.body, Body::Error(_));
                continue;
            };
            let mut table = FactTable::default();
            (table.predicate, table.is_closed) = (tree.names[facts.predicate.id].into(), facts.is_closed);
            table.domains = facts.domains.iter().map(|name| data.domain(tree, name, grounding)).collect();
            table.file = facts.file.clone().map(|path| cell_text(&text[path]).into());
            table.place = statement.place.clone();
            let mut filling = Filling { text, table, members: &mut data.members, grounding, arguments: Vec::new() };
            let rows = match facts.file.clone() {
                Some(path) => filling.read_file(files, path, facts.has_header),
                None => filling.read_rows(facts.has_header),
            };
            let table = filling.table;
            let outcome =
                rows.and_then(|()| same_arity(&grounding.tables, &table, facts)).map(|()| grounding.tables.len());
            grounding.tables.extend(outcome.is_ok().then_some(table));
            data.outcomes.insert(statement.place.span.start, outcome);
        }
        data.is_broken |= data.outcomes.values().any(Result::is_err);
        for (domain, members) in grounding.domains.iter_mut().zip(std::mem::take(&mut data.members)) {
            domain.members = members.into_iter().collect();
        }
        data
    }

    fn domain(&mut self, tree: &SyntaxTree, name: &Name, grounding: &mut Grounding) -> usize {
        *self.domains.entry(name.id).or_insert_with(|| {
            grounding.domains.push(Domain { name: tree.names[name.id].into(), members: Vec::new() });
            self.members.push(Interner::default());
            self.members.len() - 1
        })
    }

    fn declare(&mut self, tree: &SyntaxTree, domain: &tree::Domain, grounding: &mut Grounding) -> Result<usize> {
        if self.domains.contains_key(&domain.name.id) {
            let message = format!("the domain {} is already declared", quote(&tree.names[domain.name.id]));
            return Err(Fault::new(
                domain.name.span.clone(),
                &message,
                "List all its members once, or choose another name.",
            ));
        }
        let index = self.domain(tree, &domain.name, grounding);
        let mut add = |member: &str| _ = self.members[index].insert(grounding.add_constant(member, needs_quotes));
        match domain.members.clone() {
            Members::Terms(terms) => tree.first_order.terms[terms].iter().for_each(|term| add(&term.spelling)),
            Members::Numbers(numbers) => {
                self.numbered_members += numbers.end().abs_diff(*numbers.start()) as usize + 1;
                if self.numbered_members > limits::MEMBERS {
                    return Err(Fault::too_many_members(domain.span.clone()));
                }
                numbers.for_each(|number| add(&number.to_string()));
            }
        }
        Ok(index)
    }
}

fn same_arity(earlier: &[FactTable], table: &FactTable, facts: &tree::Facts) -> Result<()> {
    match earlier.iter().find(|first| first.predicate == table.predicate) {
        Some(first) if first.domains.len() != table.domains.len() => Err(super::predicates::wrong_arity(
            facts.predicate.span.clone(),
            &table.predicate,
            [table.domains.len(), first.domains.len()],
            Some(first.place.line),
        )),
        _ => Ok(()),
    }
}

/// A table that is taking its rows.
struct Filling<'a> {
    text: &'a str,
    table: FactTable,
    members: &'a mut [Interner<Constant>],
    grounding: &'a mut Grounding,
    /// Of the current row.
    arguments: Vec<Constant>,
}

impl Filling<'_> {
    fn add_argument(&mut self, cell: &str) {
        let constant = self.grounding.add_constant(&canonical(cell), needs_quotes);
        self.members[self.table.domains[self.arguments.len()]].insert(constant);
        self.arguments.push(constant);
    }

    fn end_row(&mut self, low: Rational, high: Rational, place: Place) {
        self.table.push(&self.arguments, Interval::closed(low, high), place);
        self.arguments.clear();
    }

    fn read_file(&mut self, files: &dyn Files, span: Span, has_header: bool) -> Result<()> {
        let (path, arity) = (cell_text(&self.text[span.clone()]), self.table.domains.len());
        let rows = files.rows(&DataRequest { path: &path, arity, has_header });
        for row in rows.map_err(|fault| Fault::new(span.clone(), &fault.message, &fault.help))?.iter() {
            let has_arguments =
                row.arguments.len() == arity && row.arguments.iter().all(|cell| !cell.trim().is_empty());
            if !has_arguments || row.low.is_negative() || row.low > row.high || !row.high.is_truth_value() {
                let message = format!("row {} of {} is no fact", row.number, quote(&path));
                return Err(Fault::new(span, &message, &self.shape()));
            }
            row.arguments.iter().for_each(|cell| self.add_argument(cell));
            self.end_row(row.low.clone(), row.high.clone(), Place { line: row.number, span: 0..0 });
        }
        Ok(())
    }

    fn read_rows(&mut self, has_header: bool) -> Result<()> {
        let (Place { line, span }, arity, mut cells) = (self.table.place.clone(), self.table.domains.len(), Vec::new());
        let text = self.text;
        for (index, (line, row)) in Rows::below(&text[..span.end], span.start, line).enumerate() {
            split(text, row.clone(), &mut cells);
            if index == 0 && has_header {
                // A statement with a misspelt keyword must not pass for a header.
                cells.iter().take(arity).try_for_each(|cell| self.check_cell(cell.clone(), &row))?;
                continue;
            }
            if cells.is_empty() {
                continue;
            }
            for cell in cells.iter().take(arity) {
                self.check_cell(cell.clone(), &row)?;
                self.add_argument(&cell_text(&text[cell.clone()]));
            }
            let (low, high) = match cells.get(arity..) {
                Some([]) => (Rational::ONE, Rational::ONE),
                Some([value]) => self.value(value).map(|value| (value.clone(), value))?,
                Some([low, high]) => (self.value(low)?, self.value(high)?),
                _ => {
                    let message = format!("this row has {}", super::predicates::counted(cells.len(), "cell"));
                    return Err(Fault::new(row, &message, &self.shape()));
                }
            };
            if low > high {
                let help = "The lower bound comes first. A decimal is written with a point, as in `0.9`.";
                return Err(Fault::new(cells[arity].start..row.end, "these bounds are in reversed order", help));
            }
            self.end_row(low, high, Place { line, span: row });
        }
        Ok(())
    }

    fn shape(&self) -> String {
        format!(
            "A row of {} has {}, and then nothing (for 1), a value, or a lower and an upper bound, with commas between. \
             The rows end at the next keyword.",
            quote(&self.table.predicate),
            super::predicates::counted(self.table.domains.len(), "argument"),
        )
    }

    fn check_cell(&self, cell: Span, row: &Span) -> Result<()> {
        let written = &self.text[cell.clone()];
        if written.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !written.is_empty() {
            return Ok(());
        }
        let inside = cell_text(written);
        if inside.trim().is_empty() {
            return Err(Fault::new(row.clone(), "an argument of this row is empty", &self.shape()));
        }
        if inside.len() < written.len() {
            return Ok(());
        }
        // Without its comma, a value would become part of the constant.
        if let Some((before, last)) = written.rsplit_once(' ').filter(|_| cell.end == row.end)
            && last.contains(['.', '/', '%'])
            && crate::parse_number(last).is_ok_and(|value| value.is_truth_value())
        {
            let (gap, help) =
                (cell.start + before.trim_end().len(), "If it is part of the constant, put that in quotation marks.");
            let fault = Fault::new(cell.end - last.len()..cell.end, "a comma is missing before this value", help);
            return Err(fault.or_edit(gap..gap, "Insert `,`", ","));
        }
        // A keyword with a slip in it starts no statement, so its line arrives here.
        let word =
            written.split_once(' ').map(|(word, _)| word).filter(|word| cell.start == row.start && word.len() > 3);
        let meant = word.filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase())).and_then(|word| {
            let keywords = ["assume", "check", "bounds", "prefer"];
            let keyword = nearest(word, keywords).filter(|keyword| crate::spelling::distance(word, keyword) == 1)?;
            Some((cell.start..cell.start + word.len(), keyword))
        });
        if meant.is_none() && !written.contains(SIGNS) && !starts_with_quote(written) {
            return Ok(());
        }
        let help = format!(
            "Put a cell with signs in quotation marks, or start a statement with its keyword. {}",
            self.shape()
        );
        let mut fault = Fault::new(row.clone(), "this line is neither a row of facts nor a statement", &help);
        if let Some((word, keyword)) = meant {
            fault = fault.or_edit(word, &format!("Write `{keyword}`"), keyword);
        }
        let quoted = format!("\"{}\"", written.replace('"', "\"\""));
        Err(fault.or_edit(row.start..row.start, "Assume it", "assume ").or_edit(cell, "Quote the cell", &quoted))
    }

    fn value(&self, cell: &Span) -> Result<Rational> {
        let written = cell_text(&self.text[cell.clone()]);
        let is_decimal = written.starts_with(|c: char| c.is_ascii_digit())
            && written.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let value = match &*written {
            _ if is_decimal && written.bytes().filter(|&byte| byte == b'.').count() <= 1 => {
                crate::lexer::value(&written, 0..written.len()).ok()
            }
            word if word.eq_ignore_ascii_case("true") => Some(Rational::ONE),
            word if word.eq_ignore_ascii_case("false") => Some(Rational::ZERO),
            number => crate::parse_number(number).ok(),
        };
        match value {
            Some(value) if value.is_truth_value() => Ok(value),
            Some(_) => {
                let message = format!("{} is not a truth value: those lie in [0, 1]", quote(&written));
                let help = format!("Write a value as `0.9`, `9/10` or `90%`. {}", self.shape());
                Err(Fault::new(cell.clone(), &message, &help))
            }
            None => Err(Fault::new(cell.clone(), &format!("{} is not a number", quote(&written)), &self.shape())),
        }
    }
}
