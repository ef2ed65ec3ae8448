//! Words that stand for a symbol after a formula, such as `is at least`. The page says its readings in them.
//!
//! None of them is reserved: the parser asks for a phrase only where a name could not stand.

use halftruth_logic::{Operator, Relation};

use super::{Kind, Lexeme, Lexer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phrase {
    /// Means what this token does.
    Token(Kind),
    /// `between a and b`
    Between { closed: bool, negated: bool },
}

const fn relation(relation: Relation) -> Phrase {
    Phrase::Token(Kind::Relation(relation))
}

const fn operator(operator: Operator) -> Phrase {
    Phrase::Token(Kind::Operator(operator, None))
}

/// Each may follow `is`. Of two that start alike, the longer comes first.
const PHRASES: [(&str, Phrase); 33] = [
    ("at least", relation(Relation::AtLeast)),
    ("no less than", relation(Relation::AtLeast)),
    ("not less than", relation(Relation::AtLeast)),
    ("greater than or equal to", relation(Relation::AtLeast)),
    ("at most", relation(Relation::AtMost)),
    ("no more than", relation(Relation::AtMost)),
    ("not more than", relation(Relation::AtMost)),
    ("no greater than", relation(Relation::AtMost)),
    ("not greater than", relation(Relation::AtMost)),
    ("less than or equal to", relation(Relation::AtMost)),
    ("less than", relation(Relation::Less)),
    ("smaller than", relation(Relation::Less)),
    ("below", relation(Relation::Less)),
    ("greater than", relation(Relation::Greater)),
    ("larger than", relation(Relation::Greater)),
    ("more than", relation(Relation::Greater)),
    ("above", relation(Relation::Greater)),
    ("equals", relation(Relation::Equal)),
    ("equal to", relation(Relation::Equal)),
    ("exactly", relation(Relation::Equal)),
    ("differs from", relation(Relation::Unequal)),
    ("not equal to", relation(Relation::Unequal)),
    ("in", Phrase::Token(Kind::In)),
    ("lies in", Phrase::Token(Kind::In)),
    ("not in", Phrase::Token(Kind::NotIn)),
    ("between", Phrase::Between { closed: true, negated: false }),
    ("strictly between", Phrase::Between { closed: false, negated: false }),
    ("not between", Phrase::Between { closed: true, negated: true }),
    ("strong and", operator(Operator::StrongAnd)),
    ("weak and", operator(Operator::WeakAnd)),
    ("strong or", operator(Operator::StrongOr)),
    ("weak or", operator(Operator::WeakOr)),
    ("equivalent to", operator(Operator::Equivalent)),
];

impl Lexer<'_> {
    /// The phrase that starts with `first`, the latest token, and where it ends. The lexer moves on past it.
    pub fn phrase(&mut self, first: Lexeme) -> Option<(Phrase, usize)> {
        let after_is = self.words(first, "is");
        let (start, first) = match after_is {
            Some((mut lexer, _)) => {
                let next = lexer.next_word();
                (lexer, next)
            }
            None => (*self, first),
        };
        let listed = PHRASES.iter().find_map(|&(words, phrase)| Some((phrase, start.words(first, words)?)));
        // A bare `is` needs a number, since `ann is tall` is no equation.
        let before_number = |(lexer, end): (Self, usize)| {
            let next = { lexer }.next_word();
            (matches!(next.kind, Kind::Number | Kind::Fraction | Kind::Truth(_)) && !next.starts_line)
                .then_some((lexer, end))
        };
        let (phrase, (lexer, end)) =
            listed.or_else(|| Some((relation(Relation::Equal), before_number(after_is?)?))).or_else(|| {
                Some((relation(Relation::Unequal), before_number(after_is.and(start.words(first, "not"))?)?))
            })?;
        *self = lexer;
        Some((phrase, end))
    }

    /// A phrase stays on its line and holds no keyword. Looking for none keeps a look for a keyword from recursing.
    fn next_word(&mut self) -> Lexeme {
        self.scan::<false>()
    }

    /// If `token` and those after it are these words on one line: the lexer after them, and where they end.
    fn words(&self, mut token: Lexeme, words: &str) -> Option<(Self, usize)> {
        let mut lexer = *self;
        for (index, word) in words.split(' ').enumerate() {
            if index > 0 {
                token = lexer.next_word();
            }
            if token.starts_line || !self.cursor.text[token.span()].eq_ignore_ascii_case(word) {
                return None;
            }
        }
        Some((lexer, token.end))
    }
}
