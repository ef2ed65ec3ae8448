//! Bytes to text. A file does not name its code page, so Windows-1252 is believed only where the names look Western.

use halftruth_logic::limits::TEXT_BYTES;

use crate::fault::{Fault, quote};

const SAVE_AS_UTF_8: &str = "Save the table as \"CSV UTF-8\".";
/// More accented letters in a row than Western words have, as in `ção`.
const LONGEST_ACCENTED_RUN: usize = 2;

pub(crate) struct Text {
    /// With `\n` for every line end.
    pub contents: String,
    /// Whether the file is in some code page, and was read as Windows-1252.
    pub is_guessed: bool,
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Text, Fault> {
    if let [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] = bytes {
        return Err(Fault::new("this is a workbook or an archive, not a table in plain text", SAVE_AS_UTF_8));
    }
    let is_wide = bytes.contains(&0) || matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    if bytes.len() > if is_wide { halftruth_syntax::MAX_FILE_BYTES } else { TEXT_BYTES } {
        let message = format!("the table is longer than the limit of {} MiB", TEXT_BYTES >> 20);
        return Err(Fault::new(message, "Split it, and write a `facts` statement for each part."));
    }
    let text = halftruth_syntax::decode(bytes).map_err(|error| Fault::at(error.line, error.message, SAVE_AS_UTF_8))?;
    // Old DOS programs end a file with Ctrl-Z.
    let contents = text.trim_end_matches(['\0', '\u{1a}']).replace("\r\n", "\n").replace('\r', "\n");
    Ok(Text { contents, is_guessed: !is_wide && str::from_utf8(bytes).is_err() })
}

impl Text {
    /// Refuses a name that its encoding has garbled, or may have.
    pub fn check_name(&self, name: &str, row: usize) -> Result<(), Fault> {
        if name.contains(char::REPLACEMENT_CHARACTER) {
            let message = format!("the name {} has a character that was lost to a wrong encoding", quote(name));
            return Err(Fault::at(row, message, format!("Type the name again. {SAVE_AS_UTF_8}")));
        }
        if self.is_guessed && (name.contains(char::is_control) || !name.split([' ', '-']).all(is_western)) {
            let message = format!(
                "the file is not in UTF-8 and does not name its encoding; in Windows-1252, this name would be {}",
                quote(name)
            );
            return Err(Fault::at(row, message, SAVE_AS_UTF_8));
        }
        Ok(())
    }
}

/// Another code page, read as Windows-1252, gives runs of accents, or signs and capitals inside words.
fn is_western(word: &str) -> bool {
    let characters: Vec<char> = word.chars().collect();
    let fits = |(index, &c): (usize, &char)| {
        let before = index.checked_sub(1).map(|before| characters[before]);
        match c {
            _ if c.is_ascii() => true,
            '’' | '–' | '—' | '”' | '»' | '°' | '®' | '™' | '€' => true,
            '‘' | '“' | '„' | '«' | '¿' | '¡' => before.is_none_or(|c| !c.is_alphabetic()),
            '£' | '§' => !characters.iter().any(|c| c.is_alphabetic()),
            _ => c.is_lowercase() || (c.is_uppercase() && before.is_none_or(|c| !c.is_lowercase())),
        }
    };
    let longest_run = characters.split(char::is_ascii).map(<[char]>::len).max().unwrap_or(0);
    let has_ascii = characters.len() == 1 || characters.iter().any(char::is_ascii_alphanumeric);
    word.is_ascii() || (has_ascii && longest_run <= LONGEST_ACCENTED_RUN && characters.iter().enumerate().all(fits))
}
