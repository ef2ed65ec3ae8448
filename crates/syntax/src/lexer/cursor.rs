//! Reads characters as they look: invisible ones are skipped, and look-alikes become the one they stand for.

/// Stands for the end of the text; [`fold`] never returns it.
pub(crate) const END: char = '\u{ffff}';

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    /// The next character, and where it ends.
    #[inline]
    fn look(&self) -> (char, usize) {
        match self.text.as_bytes().get(self.at) {
            Some(&byte) if byte.is_ascii() => (byte.into(), self.at + 1),
            _ => self.look_beyond_ascii(),
        }
    }

    #[inline(never)]
    fn look_beyond_ascii(&self) -> (char, usize) {
        let visible = self.text[self.at..].char_indices().find(|&(_, c)| !is_invisible(c));
        visible.map_or((END, self.text.len()), |(offset, c)| (fold(c), self.at + offset + c.len_utf8()))
    }

    #[inline]
    pub fn peek(&self) -> char {
        self.look().0
    }

    #[inline]
    pub fn bump(&mut self) -> char {
        let (c, end) = self.look();
        self.at = end;
        c
    }

    #[inline]
    pub fn eat_if(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        let (c, end) = self.look();
        let found = c != END && wanted(c);
        if found {
            self.at = end;
        }
        found
    }

    #[inline]
    pub fn eat(&mut self, wanted: char) -> bool {
        self.eat_if(|c| c == wanted)
    }

    /// Whether there was any.
    #[inline]
    pub fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        let start = self.at;
        while self.eat_if(&wanted) {}
        self.at > start
    }

    /// Moves on only if `read` succeeds.
    #[inline]
    pub fn attempt(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        let mut ahead = *self;
        let found = read(&mut ahead);
        if found {
            *self = ahead;
        }
        found
    }

    pub fn eat_str(&mut self, wanted: &str) -> bool {
        self.attempt(|ahead| wanted.chars().all(|c| ahead.eat(c)))
    }

    /// The letters of a LaTeX command, after its backslash.
    pub fn command(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let length = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        self.at += length;
        &rest[..length]
    }
}

impl Iterator for Cursor<'_> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        Some(self.bump()).filter(|&c| c != END)
    }
}

/// Soft hyphens, zero-width spaces and joiners, direction marks, variation selectors and byte-order marks.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

fn shifted(c: char, first: char, to: char) -> char {
    char::from_u32(c as u32 - first as u32 + to as u32).unwrap_or(c)
}

fn fold(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => shifted(c, '\u{ff01}', '!'),
        '\u{2010}'..='\u{2015}' | '−' | '﹣' | '﹘' | '˗' | '⁃' | '─' | '➖' => '-',
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\u{b}',
        '\u{2800}' | '\u{3164}' => ' ',
        '′' | '’' | '‘' | 'ʹ' | 'ʼ' | '´' => '\'',
        '“' | '”' | '„' => '"',
        '⁄' | '∕' | '÷' => '/',
        '∣' | '│' | '¦' | 'ǀ' => '|',
        '∼' | '˜' | '⁓' | '〜' => '~',
        '∗' | '⁎' | '⋆' => '*',
        '⋅' | '∙' | '•' | '・' => '·',
        'ˆ' => '^',
        '˂' | '‹' | '﹤' => '<',
        '˃' | '›' | '﹥' => '>',
        '﹦' | '꞊' | '═' => '=',
        '﹠' => '&',
        '∶' | '꞉' => ':',
        '、' | '،' | '‚' => ',',
        '\u{37e}' => ';',
        '。' | '٫' => '.',
        '٪' | '﹪' => '%',
        '∆' => 'Δ',
        'ϕ' | 'ɸ' => 'φ',
        'ϵ' => 'ε',
        'ϑ' => 'θ',
        'ϱ' => 'ρ',
        'ϖ' => 'π',
        'ϰ' => 'κ',
        'µ' => 'μ',
        'ℎ' => 'h',
        '٠'..='٩' => shifted(c, '٠', '0'),
        '۰'..='۹' => shifted(c, '۰', '0'),
        '०'..='९' => shifted(c, '०', '0'),
        // Equation editors and PDFs give bold, italic, sans-serif and typewriter letters their own code points.
        '\u{1d400}'..='\u{1d49b}' | '\u{1d5a0}'..='\u{1d6a3}' => {
            let index = ((c as u32 - 0x1d400) % 52) as u8;
            char::from(if index < 26 { b'A' + index } else { b'a' + index - 26 })
        }
        '\u{1d6a8}'..='\u{1d7c9}' => {
            let mut greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ".chars();
            greek.nth((c as usize - 0x1d6a8) % 58).unwrap_or(c)
        }
        '\u{1d7ce}'..='\u{1d7ff}' => char::from(b'0' + ((c as u32 - 0x1d7ce) % 10) as u8),
        // The Greek letters of the Symbol font, as Word puts them on the clipboard.
        '\u{f061}'..='\u{f07a}' => "αβχδεφγηιφκλμνοπθρστυπωξψζ".chars().nth(c as usize - 0xf061).unwrap_or(c),
        END => '\u{fffd}',
        _ if c.is_whitespace() && !c.is_ascii() => ' ',
        _ => c,
    }
}
