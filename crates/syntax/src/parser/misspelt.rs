//! Recognises a line whose first word was meant as a keyword.

use super::Parser;
use super::statement::starts_operand;
use crate::StatementKind;
use crate::fault::Fault;
use crate::lexer::{Kind, Lexeme, Lexer};
use crate::spelling::nearest;

/// Words that people use for the keywords.
const SYNONYMS: [(StatementKind, &str); 7] = [
    (StatementKind::Assume, "assumption assumptions assert given suppose premise premises axiom fact rule hypothesis"),
    (StatementKind::Check, "prove show query goal entails verify test conclude conclusion therefore theorem valid ask"),
    (StatementKind::Sat, "satisfiable solve model consistent"),
    (StatementKind::Bounds, "minimize maximize eval evaluate value interval"),
    (StatementKind::Let, "define def set var"),
    (StatementKind::Connective, "function operator"),
    (StatementKind::Logic, "semantics use"),
];

impl Parser<'_> {
    pub(super) fn misspelt_keyword(&self, first: Lexeme) -> Option<(StatementKind, Fault)> {
        if first.kind != Kind::Name || self.errors.len() > super::MOST_DIAGNOSTICS {
            return None;
        }
        let (name, keywords) = (self.name(first), StatementKind::ALL.map(StatementKind::keyword));
        if self.problem.formulas.find_atom(&name).is_some_and(|atom| !self.lone_atoms.is_lone(atom)) && name.len() < 5 {
            return None;
        }
        let (lower, kinds) = (name.to_lowercase(), || StatementKind::ALL.into_iter());
        let synonym = SYNONYMS.iter().find(|(_, words)| words.split(' ').any(|word| word == lower));
        let fitting = kinds().filter(|&kind| self.could_follow(kind, first)).map(StatementKind::keyword);
        let near = nearest(&lower, fitting).and_then(|meant| kinds().find(|kind| kind.keyword() == meant));
        let (kind, replacement) =
            match synonym.map(|(kind, _)| *kind).filter(|&kind| self.could_follow(kind, first)).or(near) {
                Some(kind) => (kind, kind.keyword().to_owned()),
                None => {
                    let kind = kinds().find(|kind| kind.keyword().len() > 4 && lower.starts_with(kind.keyword()))?;
                    (kind, format!("{} {}", kind.keyword(), name.get(kind.keyword().len()..)?))
                }
            };
        let message = format!("{} is not a keyword; did you mean `{}`?", self.quote(first.span()), kind.keyword());
        let help = format!("A statement starts with one of `{}`.", keywords.join("`, `"));
        Some((kind, Fault::new(first.span(), &message, &help).or_write(&replacement)))
    }

    /// Whether what comes after a word would suit this keyword. `cat v dog` is no misspelt `sat`.
    fn could_follow(&self, kind: StatementKind, word: Lexeme) -> bool {
        let rest = &self.text[word.start..];
        let mut lexer = Lexer::new(rest);
        let [_, next, third] = [(); 3].map(|()| lexer.next_token());
        let is_alone = next.starts_line || matches!(next.kind, Kind::End | Kind::Stop | Kind::Semicolon);
        let is_or = rest[next.span()].eq_ignore_ascii_case("v") && starts_operand(third.kind) && !third.starts_line;
        match kind {
            StatementKind::Sat => is_alone,
            StatementKind::Let => matches!(third.kind, Kind::Relation(_)),
            StatementKind::Step => third.kind == Kind::Colon,
            _ => (starts_operand(next.kind) && !is_or) || next.kind == Kind::Colon,
        }
    }
}
