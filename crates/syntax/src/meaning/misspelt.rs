//! Recognises a line whose first word was meant as a keyword.

use super::Elaborator;
use crate::StatementKind;
use crate::fault::Fault;
use crate::lexer::{Kind, Lexer, normalize};
use crate::parser::starts_operand;
use crate::spelling::nearest;
use crate::tree::Statement;

/// Words that people use for the keywords.
const SYNONYMS: [(StatementKind, &str); 12] = [
    (StatementKind::Domain, "domains sort type universe"),
    (StatementKind::Facts, "data relation predicate"),
    (StatementKind::Prefer, "soft weight penalty"),
    (StatementKind::Assume, "assumption assumptions assert given suppose premise premises axiom fact rule hypothesis"),
    (StatementKind::Check, "prove show query goal entails verify test conclude conclusion therefore theorem valid ask"),
    (StatementKind::Sat, "satisfiable solve model consistent"),
    (StatementKind::Bounds, "minimize maximize eval evaluate value interval"),
    (StatementKind::Let, "define def set var"),
    (StatementKind::Connective, "function operator"),
    (StatementKind::Logic, "semantics use"),
    (StatementKind::Table, "truthtable truth_table tabulate"),
    (StatementKind::Designated, "designate designation"),
];

impl Elaborator<'_> {
    /// For a statement without a keyword that failed.
    pub(super) fn misspelt_keyword(&self, statement: &Statement) -> Option<(StatementKind, Fault)> {
        let (span, rest) = (&statement.place.span, &self.text[statement.place.span.start..]);
        let word = Lexer::new(rest).next_token();
        if statement.has_keyword || word.kind != Kind::Name || !self.faults.takes_errors() {
            return None;
        }
        let first = span.start + word.start..span.start + word.end;
        let (name, keywords) = (normalize(&self.text[first.clone()]), StatementKind::ALL.map(StatementKind::keyword));
        // A short word that is an atom elsewhere is an atom here too, however near to a keyword.
        let is_used_elsewhere = |id| self.tree.occurrences(id).any(|other| !span.contains(&other.start));
        if name.len() < 5 && self.tree.names.find(&name).is_some_and(is_used_elsewhere) {
            return None;
        }
        let (lower, kinds) = (name.to_lowercase(), || StatementKind::ALL.into_iter());
        let synonym = SYNONYMS.iter().find(|(_, words)| words.split(' ').any(|word| word == lower));
        let fitting = kinds().filter(|&kind| could_follow(kind, rest)).map(StatementKind::keyword);
        let near = nearest(&lower, fitting).and_then(|meant| kinds().find(|kind| kind.keyword() == meant));
        let (kind, replacement) = match synonym.map(|(kind, _)| *kind).filter(|&kind| could_follow(kind, rest)).or(near)
        {
            Some(kind) => (kind, kind.keyword().to_owned()),
            None => {
                let is_joined_to =
                    |keyword: &str| (5..lower.len()).contains(&keyword.len()) && lower.starts_with(keyword);
                let kind = kinds().find(|kind| is_joined_to(kind.keyword()))?;
                (kind, format!("{} {}", kind.keyword(), name.get(kind.keyword().len()..)?))
            }
        };
        let message = format!("{} is not a keyword; did you mean `{}`?", self.quote(first.clone()), kind.keyword());
        let help = format!("A statement starts with one of `{}`.", keywords.join("`, `"));
        Some((kind, Fault::new(first, &message, &help).or_write(&replacement)))
    }
}

/// Whether what comes after the first word would suit this keyword. `cat v dog` is no misspelt `sat`.
fn could_follow(kind: StatementKind, rest: &str) -> bool {
    let mut lexer = Lexer::new(rest);
    let [_, next, third] = [(); 3].map(|()| lexer.next_token());
    let is_alone = next.starts_line || matches!(next.kind, Kind::End | Kind::Stop | Kind::Semicolon);
    let is_or = rest[next.span()].eq_ignore_ascii_case("v") && starts_operand(third.kind) && !third.starts_line;
    match kind {
        StatementKind::Sat | StatementKind::Best => is_alone,
        StatementKind::Prefer => next.kind == Kind::Number,
        StatementKind::Domain => next.kind == Kind::Name && matches!(third.kind, Kind::Relation(_)),
        StatementKind::Facts => next.kind == Kind::Name && matches!(third.kind, Kind::Open(_)),
        StatementKind::Let => matches!(third.kind, Kind::Relation(_)),
        StatementKind::Designated => matches!(next.kind, Kind::Open(_) | Kind::Colon),
        StatementKind::Step => third.kind == Kind::Colon,
        _ => (starts_operand(next.kind) && !is_or) || next.kind == Kind::Colon,
    }
}
