//! Warns of a likely typo: an atom of one query that occurs nowhere else and is nearly another name.

use halftruth_logic::FormulaId;

use super::Parser;
use crate::fault::{Fault, quote};
use crate::lexer::{Lexeme, base_letter};

/// Bytes of names compared in one text: enough for any text that was typed, and a few milliseconds for any other.
const BUDGET: usize = 2_000_000;

/// Statements count from 1.
const UNREAD: usize = 0;

#[derive(Default)]
pub(super) struct LoneAtoms {
    statement: usize,
    in_query: bool,
    /// Atoms that first appeared in a query, in the order of their ids.
    candidates: Vec<Candidate>,
}

struct Candidate {
    atom: FormulaId,
    token: Lexeme,
    statement: usize,
    is_lone: bool,
}

impl LoneAtoms {
    pub fn enter_statement(&mut self, is_query: bool) {
        (self.statement, self.in_query) = (self.statement + 1, is_query);
    }

    /// Before the current statement is read again.
    pub fn forget_statement(&mut self) {
        for candidate in self.candidates.iter_mut().rev().take_while(|candidate| candidate.statement == self.statement)
        {
            candidate.statement = UNREAD;
        }
    }

    #[inline]
    pub fn note(&mut self, atom: FormulaId, is_new: bool, token: Lexeme) {
        if is_new && self.in_query {
            self.candidates.push(Candidate { atom, token, statement: self.statement, is_lone: true });
        } else if let Ok(index) = self.candidates.binary_search_by_key(&atom, |candidate| candidate.atom) {
            let candidate = &mut self.candidates[index];
            if candidate.statement == UNREAD {
                candidate.statement = self.statement;
            }
            candidate.is_lone &= candidate.statement == self.statement;
        }
    }

    pub fn is_lone(&self, atom: FormulaId) -> bool {
        self.candidates
            .binary_search_by_key(&atom, |candidate| candidate.atom)
            .is_ok_and(|at| self.candidates[at].is_lone)
    }
}

impl Parser<'_> {
    pub(super) fn warn_of_lone_atoms(&mut self) {
        let (mut budget, mut warnings) = (BUDGET, Vec::new());
        let (formulas, lone) = (&self.problem.formulas, &self.lone_atoms);
        for candidate in lone.candidates.iter().filter(|candidate| candidate.is_lone) {
            if budget == 0 || warnings.len() > super::MOST_DIAGNOSTICS {
                break;
            }
            let name = self.name(candidate.token);
            if let Some((left, right)) = name.split_once('v')
                && [left, right].iter().all(|side| formulas.find_atom(side).is_some())
            {
                let (message, help) =
                    (format!("{} is read as one atom", quote(&name)), "For “or”, write `\\/` or `|`.");
                warnings
                    .push(Fault::new(candidate.token.span(), &message, help).or_write(&format!("{left} \\/ {right}")));
                continue;
            }
            // Of two lone atoms that are nearly the same, the later one is blamed.
            let is_settled =
                |other| formulas.find_atom(other).is_none_or(|atom| atom < candidate.atom || !lone.is_lone(atom));
            let mut others =
                formulas.atom_names().chain(self.problem.abbreviations.iter().map(|(name, _)| name.as_str()));
            let meant = others.find(|&other| {
                budget = budget.saturating_sub(1 + other.len().min(name.len()));
                is_near(&name, other) && is_settled(other)
            });
            warnings.extend(meant.map(|meant| {
                let message = format!("the atom {} occurs nowhere else; did you mean {}?", quote(&name), quote(meant));
                let help = "Names are case-sensitive, and no assumption says anything about a new atom.";
                Fault::new(candidate.token.span(), &message, help).or_write(meant)
            }));
        }
        warnings.into_iter().for_each(|warning| self.warn(warning));
    }
}

/// A letter without case or accents, and Latin if a Greek or Cyrillic one looks the same.
fn skeleton(c: char) -> char {
    if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    let mut twins = "аеорсухіАВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧο".chars().zip("aeopcyxiABEKMHOPCTXABEZHIKMNOPTYXo".chars());
    let c = twins.find(|&(twin, _)| twin == c).map_or(base_letter(c), |(_, latin)| latin);
    c.to_lowercase().next().unwrap_or(c)
}

/// Whether two names differ only in case, or by one letter. `p` and `q`, or `x1` and `x2`, are meant to differ.
fn is_near<'a>(a: &'a str, b: &'a str) -> bool {
    // Numbered atoms are most of any long text, and two that differ only in their numbers are meant to.
    let stem = |name: &'a str| {
        &name.as_bytes()[..name.bytes().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |at| at + 1)]
    };
    if stem(a) == stem(b) {
        return false;
    }
    let (mut a, mut b, mut shared) = (a.chars(), b.chars(), 0);
    let same = |x: Option<char>, y: Option<char>| x.is_some() && y.is_some() && x.map(skeleton) == y.map(skeleton);

    while same(a.clone().next(), b.clone().next()) {
        (_, _, shared) = (a.next(), b.next(), shared + 1);
    }
    while same(a.clone().next_back(), b.clone().next_back()) {
        (_, _, shared) = (a.next_back(), b.next_back(), shared + 1);
    }
    let [a, b] = [a, b].map(|mut rest| [rest.next(), rest.next(), rest.next()]);
    let is_index = |c: char| c.is_ascii_digit() || c == '\'';
    match (a, b) {
        ([None, ..], [None, ..]) => true,
        ([Some(x), None, _], [Some(y), None, _]) => shared > 1 && !(is_index(x) && is_index(y)),
        ([Some(x), None, _], [None, ..]) | ([None, ..], [Some(x), None, _]) => shared > 1 && !is_index(x),
        ([Some(x), Some(y), None], [z, w, None]) => shared > 0 && (Some(y), Some(x)) == (z, w) && !is_index(x),
        _ => false,
    }
}
