//! Where the numbers and sets of a statement stand in its text, so that they can be changed and nothing else.

use halftruth_logic::Rational;
use halftruth_syntax::{Span, Token, TokenClass, parse_number, tokens};

/// A number written beside a comparison.
pub struct Number {
    pub value: Rational,
    pub span: Span,
}

pub enum Literal {
    /// A comparison with a number on one side, or on both. If its left side is a `sum`, `group` is where that opens.
    Compared { sign: Span, left: Option<Number>, right: Option<Number>, group: Option<usize> },
    /// `in` and a set, or `between` and two numbers.
    Within(Span),
}

/// The tokens of one statement, without comments and without what follows its `for`.
pub struct Statement<'a> {
    text: &'a str,
    tokens: Vec<Token>,
}

impl<'a> Statement<'a> {
    pub fn new(text: &'a str, span: &Span) -> Self {
        let shifted = |Token { class, span: own }| Token { class, span: span.start + own.start..span.start + own.end };
        let is_code = |token: &Token| !matches!(token.class, TokenClass::Comment | TokenClass::Expectation);
        let tokens = tokens(text.get(span.clone()).unwrap_or_default()).map(shifted).filter(is_code).collect();
        let mut statement = Self { text, tokens };
        if let Some(index) = (1..statement.tokens.len()).find(|&index| statement.is_word(index, "for")) {
            statement.tokens.truncate(index);
        }
        statement
    }

    fn class(&self, index: usize) -> Option<TokenClass> {
        self.tokens.get(index).map(|token| token.class)
    }

    fn written(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &self.text[token.span.clone()])
    }

    fn span(&self, first: usize, last: usize) -> Span {
        self.tokens[first].span.start..self.tokens[last].span.end
    }

    /// An atom may have the same name, but never stands between an operand and a name.
    fn is_word(&self, index: usize, word: &str) -> bool {
        let follows_operand = index > 0
            && matches!(self.class(index - 1), Some(TokenClass::Name | TokenClass::Number | TokenClass::Bracket));
        self.written(index).eq_ignore_ascii_case(word)
            && follows_operand
            && self.class(index + 1) == Some(TokenClass::Name)
    }

    /// The sentence if it is a formula alone, and whether a comparison after it would take only a part of it.
    pub fn bare_formula(&self) -> Option<(Span, bool)> {
        let is_relation = |index| match self.class(index) {
            Some(TokenClass::Relation) => !self.is_arithmetic(index),
            _ => self.is_membership(index) && self.class(index + 1) != Some(TokenClass::Name),
        };
        if self.outside_conditions().any(is_relation) {
            return None;
        }
        let mut first = usize::from(self.class(0) == Some(TokenClass::Keyword));
        let ends_binder =
            |&index: &usize| self.written(index) == ":" || self.written(index) == "(" || self.is_arithmetic(index);
        // The instances of a leading `forall` are assumptions of their own.
        while matches!(self.written(first), "forall" | "∀")
            && let Some(colon) = (first + 1..self.tokens.len()).find(ends_binder).filter(|&at| self.written(at) == ":")
        {
            first = colon + 1;
        }
        let mut depth = 0;
        let needs_brackets = (first..self.tokens.len()).any(|index| {
            depth += self.nesting(index);
            depth == 0 && (self.written(index) == ":" || self.class(index) == Some(TokenClass::Word))
        });
        (first < self.tokens.len()).then(|| (self.span(first, self.tokens.len() - 1), needs_brackets))
    }

    fn nesting(&self, index: usize) -> i32 {
        i32::from(self.written(index) == "(") - i32::from(self.written(index) == ")")
    }

    /// The tokens that are not between a `where` and its colon.
    fn outside_conditions(&self) -> impl Iterator<Item = usize> {
        let mut is_inside = false;
        (0..self.tokens.len()).filter(move |&index| {
            is_inside = (is_inside && self.written(index) != ":") || self.is_word(index, "where");
            !is_inside
        })
    }

    /// From left to right.
    pub fn literals(&self) -> Vec<Literal> {
        let literal = |index: usize| {
            if self.is_membership(index) {
                return Some(Literal::Within(self.span(index, self.end_of_set(index)?)));
            }
            if self.class(index) != Some(TokenClass::Relation) || self.is_arithmetic(index) {
                return None;
            }
            let (left, right) = (self.number_before(index), self.number_from(index + 1).map(|number| number.0));
            let sign = self.tokens[index].span.clone();
            (left.is_some() || right.is_some()).then(|| Literal::Compared {
                sign,
                left,
                right,
                group: self.group_before(index),
            })
        };
        self.outside_conditions().filter_map(literal).collect()
    }

    fn group_before(&self, index: usize) -> Option<usize> {
        let mut depth = 0;
        let opening = (0..index).rev().find(|&index| {
            depth += self.nesting(index);
            depth == 0
        })?;
        (self.written(opening) == "(" && self.class(opening + 1) == Some(TokenClass::Word))
            .then(|| self.tokens[opening].span.start)
    }

    fn is_membership(&self, index: usize) -> bool {
        let written = || self.written(index).to_lowercase();
        self.class(index) == Some(TokenClass::Word)
            && ["in", "between", "∈", "∊", "∉"].iter().any(|word| written().ends_with(word))
    }

    /// Whether a token would make the number beside it part of something larger.
    fn is_arithmetic(&self, index: usize) -> bool {
        self.class(index) == Some(TokenClass::Connective) || matches!(self.written(index), "+" | "-" | "−" | "/")
    }

    fn number(&self, first: usize, last: usize) -> Option<Number> {
        let span = self.span(first, last);
        let value =
            parse_number(&self.text[span.clone()]).ok().or_else(|| match &*self.written(first).to_lowercase() {
                "true" | "⊤" => Some(Rational::ONE),
                "false" | "⊥" => Some(Rational::ZERO),
                _ => None,
            })?;
        let is_whole =
            !self.is_arithmetic(last + 1) && !first.checked_sub(1).is_some_and(|before| self.is_arithmetic(before));
        is_whole.then_some(Number { value, span })
    }

    /// With the index of its last token.
    fn number_from(&self, first: usize) -> Option<(Number, usize)> {
        let last = (first..).take_while(|&index| self.class(index) == Some(TokenClass::Number)).last()?;
        Some((self.number(first, last)?, last))
    }

    fn number_before(&self, index: usize) -> Option<Number> {
        let first = (0..index).rev().take_while(|&index| self.class(index) == Some(TokenClass::Number)).last()?;
        self.number(first, index - 1)
    }

    /// The last token of the set after a word of membership, if the set is a plain one.
    fn end_of_set(&self, word: usize) -> Option<usize> {
        if self.written(word).to_lowercase().ends_with("between") {
            return Some(self.number_from(self.number_from(word + 1)?.1 + 2)?.1);
        }
        let mut opening = word + 1;
        loop {
            let is_inside =
                |&index: &usize| matches!(self.class(index), Some(TokenClass::Number | TokenClass::Punctuation));
            let closing = opening + 1 + (opening + 1..).take_while(is_inside).count();
            if [opening, closing].map(|index| self.class(index)) != [Some(TokenClass::Bracket); 2]
                || self.written(closing) == "("
            {
                return None;
            }
            match self.class(closing + 1) {
                Some(TokenClass::Relation) => opening = closing + 2,
                Some(TokenClass::Connective | TokenClass::Number) => return None,
                _ => return Some(closing),
            }
        }
    }
}
