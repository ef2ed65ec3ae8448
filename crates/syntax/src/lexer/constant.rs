//! Constants: the arguments of atoms, the members of domains and the cells of rows.
//!
//! Elsewhere a quotation mark is spacing, so the parser asks for a constant where one can stand.

use std::borrow::Cow;

use super::{Kind, Lexeme, Lexer, accents, normalize};

const QUOTES: [char; 4] = ['"', '“', '”', '„'];

/// The length of the quoted text that `rest` starts with, marks included. It ends on its line.
pub(crate) fn quoted_length(rest: &str) -> Option<usize> {
    let opening = rest.chars().next().filter(|first| QUOTES.contains(first))?;
    let mut characters = rest.char_indices().skip(1).peekable();
    while let Some((at, c)) = characters.next() {
        match c {
            '\n' | '\r' => break,
            '"' if characters.next_if(|&(_, next)| next == '"').is_some() => {}
            _ if c == '"' || (opening != '"' && QUOTES.contains(&c)) => return Some(at + c.len_utf8()),
            _ => {}
        }
    }
    None
}

pub(crate) fn starts_with_quote(text: &str) -> bool {
    text.starts_with(QUOTES)
}

/// A cell of a row or a constant, without its quotation marks if it has any. Within them, `""` is one.
pub fn cell_text(cell: &str) -> Cow<'_, str> {
    if quoted_length(cell) != Some(cell.len()) {
        return cell.into();
    }
    let mut inside = cell.chars();
    (_, _) = (inside.next(), inside.next_back());
    if inside.as_str().contains('"') { inside.as_str().replace("\"\"", "\"").into() } else { inside.as_str().into() }
}

/// The one spelling under which a constant is stored, so that a cell and a name that look alike are one constant.
pub(crate) fn canonical(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.into();
    }
    if text.starts_with(char::is_alphabetic) && is_one_name(text) {
        return normalize(text).into();
    }
    let is_break = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    accents::compose(text.replace(is_break, " ").trim().into()).into()
}

fn is_one_name(text: &str) -> bool {
    let token = Lexer::new(text).next_with_comments();
    token.kind == Kind::Name && token.span() == (0..text.len())
}

/// The length of the whole number that `rest` starts with.
fn integer_length(rest: &str) -> Option<usize> {
    let sign = usize::from(rest.starts_with('-'));
    Some(sign + rest[sign..].bytes().take_while(u8::is_ascii_digit).count()).filter(|&length| length > sign)
}

/// Whether a constant in its stored spelling reads back as an argument only within quotation marks.
pub(crate) fn needs_quotes(constant: &str) -> bool {
    let is_plain = constant.starts_with(|c: char| c.is_ascii_alphabetic())
        && constant.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    !(is_plain
        || integer_length(constant) == Some(constant.len())
        || (is_one_name(constant) && normalize(constant) == constant))
}

/// A constant as an argument or as a cell of a row: in quotation marks only if it needs them.
pub fn print_constant(constant: &str) -> String {
    let constant = canonical(constant);
    let is_keyword = crate::StatementKind::ALL.iter().any(|kind| kind.keyword().eq_ignore_ascii_case(&constant));
    if is_keyword || needs_quotes(&constant) {
        format!("\"{}\"", constant.replace('"', "\"\""))
    } else {
        constant.into()
    }
}

impl<'a> Lexer<'a> {
    /// The next token, if it is a text in quotation marks. Its kind is `Name`.
    pub fn quoted(&mut self) -> Option<Lexeme> {
        let rest = self.cursor.text[self.cursor.at..].trim_start_matches([' ', '\t']);
        let start = self.cursor.text.len() - rest.len();
        Some(self.take(Kind::Name, start, quoted_length(rest)?))
    }

    /// The next token with its stored spelling, if it is a constant. Its kind is `Name` if it could be a variable.
    pub fn constant(&mut self) -> Option<(Lexeme, Cow<'a, str>)> {
        self.skip_to_token();
        let (text, start) = (self.cursor.text, self.cursor.at);
        if starts_with_quote(&text[start..]) {
            let token = Lexeme { kind: Kind::Number, ..self.quoted()? };
            let spelling = match cell_text(&text[token.span()]) {
                Cow::Borrowed(inside) => canonical(inside),
                Cow::Owned(inside) => canonical(&inside).into_owned().into(),
            };
            return (!spelling.is_empty()).then_some((token, spelling));
        }
        if let Some(length) = integer_length(&text[start..]) {
            return Some((self.take(Kind::Number, start, length), text[start..start + length].into()));
        }
        let token = self.scan::<false>();
        let written = &text[token.span()];
        let is_word = token.kind == Kind::Name || written.starts_with(|c: char| c.is_ascii_alphabetic());
        is_word.then(|| {
            (Lexeme { kind: Kind::Name, ..token }, if token.plain { written.into() } else { normalize(written).into() })
        })
    }

    fn take(&mut self, kind: Kind, start: usize, length: usize) -> Lexeme {
        self.cursor.at = start + length;
        Lexeme { kind, start, end: start + length, starts_line: std::mem::take(&mut self.at_line_start), plain: false }
    }

    /// Passes spaces, line ends and comments, but no quotation mark.
    pub fn skip_to_token(&mut self) {
        loop {
            let rest = &self.cursor.text[self.cursor.at..];
            self.cursor.at += match rest.chars().next() {
                Some('#') => super::rest_of_line(&self.cursor).len(),
                Some(end @ ('\n' | '\r')) => {
                    self.line += usize::from(end == '\n' || !rest.starts_with("\r\n"));
                    self.at_line_start = true;
                    1
                }
                Some(space @ (' ' | '\t' | '\u{a0}')) => space.len_utf8(),
                _ => return,
            };
        }
    }

    /// Goes on from another byte, which is within this line of the text.
    pub fn resume_at(&mut self, at: usize, line: usize) {
        (self.cursor.at, self.line, self.at_line_start) = (at, line, false);
    }

    /// Whether a name after another one makes that a word of the language, as in `domain d` and `mean x`. It does
    /// unless it continues a formula, as in `mean is at least 0.5`. The lexer stands after it.
    pub fn is_introduced(mut self, name: Lexeme) -> bool {
        const CONTINUATIONS: [&str; 8] = ["by", "then", "else", "over", "given", "for", "at", "where"];
        let written = &self.cursor.text[name.span()];
        !name.starts_line
            && name.kind == Kind::Name
            && !CONTINUATIONS.iter().any(|word| written.eq_ignore_ascii_case(word))
            && self.phrase(name).is_none()
    }
}
