//! Quantifiers and `for` in a statement's own text. The builder edits them as they are written, so that a rule is never
//! replaced by its instances.

use std::ops::Range;

use halftruth_syntax::{Token, TokenClass, print_constant};

use crate::Analysis;
use crate::card::code_tokens;
use crate::text::splice;

/// The words that the builder offers, each with its sign and its name.
pub const QUANTIFIERS: [(&str, &str, &str); 3] =
    [("forall", "∀", "for all"), ("exists", "∃", "there exists"), ("mean", "mean", "the mean over")];
/// How many of [`QUANTIFIERS`], from the first, a sentence can have.
pub const OF_SENTENCES: usize = 2;
const SIGNS: [&str; 4] = ["∀", "∃", "\\forall", "\\exists"];

/// A quantifier or a `for`, without what it governs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    /// As written.
    pub word: String,
    /// Such as `x, y in person`.
    pub variables: String,
    /// What follows `where`, or nothing.
    pub condition: String,
}

impl Binding {
    /// `tokens` start with the word, and stop short of the colon.
    pub(crate) fn read(source: &str, tokens: &[Token]) -> Option<Self> {
        let (word, rest) = tokens.split_first()?;
        // The first is a variable, whatever its name.
        let at = rest.iter().skip(1).position(|token| is(source, token, "where")).map_or(rest.len(), |at| at + 1);
        let written = |tokens: &[Token]| span_of(tokens).map_or("", |span| &source[span]).to_owned();
        let binding = Self {
            word: source[word.span.clone()].into(),
            variables: written(&rest[..at]),
            condition: written(rest.get(at + 1..).unwrap_or_default()),
        };
        // A comment among them would end up in a field.
        (!binding.variables.is_empty() && !binding.written().contains('\n')).then_some(binding)
    }

    /// Over the arguments in `source` that look like variables, in the text's first domain.
    pub fn suggested(word: &str, source: &str, analysis: &Analysis) -> Self {
        let tokens: Vec<_> = code_tokens(source).collect();
        let bound = |name: &str| {
            let binders = (0..tokens.len()).filter(|&at| starts_binding(source, &tokens[at..]));
            let mut variables =
                binders.flat_map(|at| tokens[at + 1..].iter().take_while(|token| !is_word_or_colon(source, token)));
            variables.any(|token| is(source, token, name))
        };
        let is_used =
            |name: &str| calls(source).any(|call| call.split(['(', ',', ')']).skip(1).any(|part| part.trim() == name));
        let unbound = ["x", "y", "z", "u", "v", "w"].into_iter().filter(|name| !bound(name));
        let mut names: Vec<_> = unbound.clone().filter(|name| is_used(name)).collect();
        names.extend(unbound.take(usize::from(names.is_empty())));
        // A quantifier takes one variable, so that the next can be of another kind.
        names.truncate(if word == "for" { names.len() } else { 1 });
        let domain = analysis.domain_names().next().map(|domain| format!(" in {domain}")).unwrap_or_default();
        let variables = if names.is_empty() { "x".into() } else { names.join(", ") } + &domain;
        Self { word: word.into(), variables, condition: String::new() }
    }

    /// Its index in [`QUANTIFIERS`]; `None` for `for`.
    pub fn quantifier(&self) -> Option<usize> {
        let word = self.word.trim_start_matches('\\');
        QUANTIFIERS.iter().position(|(name, sign, _)| word.eq_ignore_ascii_case(name) || word == *sign)
    }

    /// The variables with their condition.
    pub fn binders(&self) -> String {
        let joint = if self.condition.is_empty() { "" } else { " where " };
        [&self.variables, joint, &self.condition].concat()
    }

    /// With the colon, if it takes one.
    pub fn written(&self) -> String {
        format!("{} {}{}", self.word, self.binders(), if self.quantifier().is_some() { ":" } else { "" })
    }

    /// The same, if what was typed into it stays within it. The parser judges the rest.
    pub fn checked(self) -> Result<Self, &'static str> {
        let binders = self.binders();
        let tokens: Vec<_> = code_tokens(&binders).collect();
        let is_whole = span_of(&tokens).is_some_and(|span| span.len() == binders.trim().len());
        let is_plain = tokens.iter().all(|token| !is(&binders, token, ":") && !is(&binders, token, ";"));
        let starts_with_name = code_tokens(&self.variables).next().is_some_and(|token| token.class == TokenClass::Name);
        (is_whole && is_plain && starts_with_name)
            .then_some(self)
            .ok_or("Write variables and their domain, such as x, y in person.")
    }
}

/// A binding at its place in a statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    pub binding: Binding,
    pub span: Range<usize>,
}

impl Clause {
    /// The statement with another binding here, or with none.
    pub fn replaced(&self, source: &str, binding: Option<&Binding>) -> String {
        let (before, after) = (&source[..self.span.start], &source[self.span.end..]);
        match binding {
            Some(binding) => splice(source, self.span.clone(), &binding.written()),
            None if after.is_empty() => before.trim_end_matches(' ').into(),
            None => [before, after.trim_start_matches(' ')].concat(),
        }
    }
}

pub(crate) fn is(source: &str, token: &Token, word: &str) -> bool {
    source[token.span.clone()].eq_ignore_ascii_case(word)
}

fn is_word_or_colon(source: &str, token: &Token) -> bool {
    token.class == TokenClass::Word || is(source, token, ":")
}

pub(crate) fn span_of(tokens: &[Token]) -> Option<Range<usize>> {
    Some(tokens.first()?.span.start..tokens.last()?.span.end)
}

/// How a token changes the depth of brackets.
fn nesting(source: &str, token: &Token) -> i32 {
    match token.class {
        TokenClass::Bracket if source[token.span.clone()].ends_with(['(', '[', '{']) => 1,
        TokenClass::Bracket => -1,
        _ => 0,
    }
}

/// The index of each token that is no part of a quantifier's binders, with the depth of brackets after it.
pub(crate) fn outside_binders(source: &str, tokens: &[Token]) -> impl Iterator<Item = (usize, i32)> {
    let (mut next, mut depth) = (0, 0);
    std::iter::from_fn(move || {
        while let Some((_, rest)) = leading(source, &tokens[next..]) {
            next = tokens.len() - rest.len();
        }
        depth += nesting(source, tokens.get(next)?);
        next += 1;
        Some((next - 1, depth))
    })
}

/// Whether the tokens start with one of these words and a variable. No variable follows an atom of that name.
fn starts_with(source: &str, tokens: &[Token], words: &[&str]) -> bool {
    matches!(tokens, [word, variable, ..]
        if variable.class == TokenClass::Name && words.iter().any(|name| is(source, word, name)))
}

pub(crate) fn starts_quantifier(source: &str, tokens: &[Token]) -> bool {
    starts_with(source, tokens, &["forall", "exists", "mean", "sum"])
        || tokens.first().is_some_and(|token| SIGNS.iter().any(|sign| source[token.span.clone()].starts_with(sign)))
}

fn starts_binding(source: &str, tokens: &[Token]) -> bool {
    starts_quantifier(source, tokens) || starts_with(source, tokens, &["for"])
}

fn has_quantifier(source: &str) -> bool {
    let tokens: Vec<_> = code_tokens(source).collect();
    (0..tokens.len()).any(|at| starts_quantifier(source, &tokens[at..]))
}

/// The quantifier that the tokens start with, if the builder can draw it, and the tokens after its colon.
pub(crate) fn leading<'t>(source: &str, tokens: &'t [Token]) -> Option<(Clause, &'t [Token])> {
    let colon = starts_quantifier(source, tokens).then(|| tokens.iter().position(|token| is(source, token, ":")))??;
    let head = &tokens[..colon];
    // In `∀x p(x) -> exists y: q(y)`, the first colon is another quantifier's.
    let is_own = head.iter().skip(1).all(|token| !matches!(token.class, TokenClass::Bracket | TokenClass::Connective))
        && (1..colon).all(|at| !starts_quantifier(source, &head[at..]));
    let binding = Binding::read(source, head).filter(|binding| is_own && binding.quantifier().is_some())?;
    Some((Clause { binding, span: span_of(&tokens[..=colon])? }, &tokens[colon + 1..]))
}

/// A statement's tokens without its closing `at best` and `for`, and the tokens of that `for`.
pub(crate) fn split_ending<'t>(source: &str, tokens: &'t [Token]) -> (&'t [Token], &'t [Token]) {
    let at = (0..tokens.len()).rfind(|&at| starts_with(source, &tokens[at..], &["for"]));
    match tokens.split_at(at.unwrap_or(tokens.len())) {
        ([body @ .., at, best], repeat) if is(source, at, "at") && is(source, best, "best") => (body, repeat),
        parts => parts,
    }
}

/// How many tokens make up the name and plain arguments that these start with, as in `friends(x, "New York")`.
pub(crate) fn call_length(source: &str, tokens: &[Token]) -> Option<usize> {
    let [name, open, arguments @ ..] = tokens else { return None };
    let close = arguments.iter().position(|token| token.class == TokenClass::Bracket)?;
    let is_call = name.class == TokenClass::Name && is(source, open, "(") && is(source, &arguments[close], ")");
    is_call.then_some(close + 3)
}

/// The atoms with arguments in a text, as they are written.
pub(crate) fn calls(source: &str) -> impl Iterator<Item = &str> {
    let tokens: Vec<_> = code_tokens(source).collect();
    (0..tokens.len())
        .filter_map(move |at| Some(&source[span_of(&tokens[at..at + call_length(source, &tokens[at..])?])?]))
}

/// A formula that can stand before a comparison. A quantifier's body would run on over that.
pub(crate) fn enclosed(formula: &str) -> String {
    let (tokens, mut depth) = (code_tokens(formula).collect::<Vec<_>>(), 0);
    let is_open = (0..tokens.len()).any(|at| {
        depth += nesting(formula, &tokens[at]);
        depth == 0 && starts_quantifier(formula, &tokens[at..])
    });
    if is_open { format!("({formula})") } else { formula.into() }
}

/// A statement that `binding` would repeat, for one of its instances alone.
pub(crate) fn for_one_instance<'a>(
    statement: &str,
    binding: Binding,
    instance: impl Iterator<Item = (&'a str, &'a str)>,
) -> String {
    let instance: Vec<_> = instance.collect();
    let written = |constant: &str| match instance.iter().any(|(variable, _)| *variable == constant) {
        true => format!("\"{constant}\""),
        false => print_constant(constant),
    };
    let tokens: Vec<_> = code_tokens(statement).collect();
    let variable = |token: &Token| instance.iter().find(|(variable, _)| statement[token.span.clone()] == **variable);
    let mut replaced = Vec::new();
    for at in 0..tokens.len() {
        let arguments = call_length(statement, &tokens[at..]).map_or(&[][..], |length| &tokens[at + 1..at + length]);
        replaced.extend(arguments.iter().filter_map(|token| Some((token.span.clone(), variable(token)?.1))));
    }
    // Where a variable may be bound again, or is spelt in another way, a condition is safer than putting constants in.
    let is_plain = !has_quantifier(statement)
        && statement.is_ascii()
        && !statement.contains(['\\', '{'])
        && tokens.iter().filter_map(variable).count() == replaced.len();
    if is_plain {
        let put_in = |text: String, (span, constant)| splice(&text, span, &written(constant));
        return replaced.into_iter().rev().fold(statement.into(), put_in);
    }
    let equations: Vec<_> =
        instance.iter().map(|(variable, constant)| format!("{variable} = {}", written(constant))).collect();
    format!("{statement} {}", Binding { condition: equations.join(" and "), ..binding }.written())
}
