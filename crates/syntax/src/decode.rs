//! Bytes to text, in the encodings that editors save.

use halftruth_logic::limits;
use halftruth_report::Diagnostic;

use crate::Lines;
use crate::fault::Fault;

/// No longer file decodes to a text within the limit, so a reader may stop after one byte more than this.
pub const MAX_FILE_BYTES: usize = 2 * limits::TEXT_BYTES + 2;

const SAVE_AS_UTF_8: &str = "Save the file as plain text in UTF-8, or paste its text.";

/// Bytes 0x80 to 0x9F of Windows-1252; the others are their own code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and Windows-1252. Line ends are kept.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let too_long = || Fault::too_long().locate(&Lines::new(""));
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_long());
    }
    let text = match bytes {
        [b'%', b'P', b'D', b'F', b'-', ..] => Err(refusal("", "this is a PDF file, not plain text")),
        [b'{', b'\\', b'r', b't', b'f', ..] => Err(refusal("", "this is a rich-text (RTF) file, not plain text")),
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Err(refusal("", "this is an office document or an archive, not plain text"))
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] => narrow(rest),
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf_32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf_32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf_16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf_16(rest, u16::from_be_bytes),
        [_, _, 0, 0, _, _, 0, 0, ..] => utf_32(bytes, u32::from_le_bytes),
        [0, 0, _, _, 0, 0, ..] => utf_32(bytes, u32::from_be_bytes),
        _ => unmarked(bytes),
    }?;
    if text.len() > limits::TEXT_BYTES {
        return Err(too_long());
    }
    match text.trim_end_matches('\0').find('\0') {
        Some(at) => Err(refusal(&text[..at], "this is binary data, not plain text")),
        None => Ok(text),
    }
}

/// An error just after the text that could be read.
fn refusal(read: &str, message: &str) -> Diagnostic {
    Lines::new(read).diagnostic(read.len()..read.len(), message, SAVE_AS_UTF_8)
}

/// UTF-16 without a mark shows in the zero half of each ASCII character.
fn unmarked(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (pairs, _) = bytes[..bytes.len().min(512)].as_chunks::<2>();
    let zeros = |half: usize| pairs.iter().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count();
    match (zeros(0), zeros(1)) {
        (first, second) if second > first && second * 4 > pairs.len() => utf_16(bytes, u16::from_le_bytes),
        (first, second) if first > second && first * 4 > pairs.len() => utf_16(bytes, u16::from_be_bytes),
        _ => narrow(bytes),
    }
}

fn narrow(bytes: &[u8]) -> Result<String, Diagnostic> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(text.into());
    }
    // Next to real UTF-8, a stray byte is damage: reading it all as Windows-1252 would turn symbols into names.
    let is_telling = |c| matches!(c, '\u{a0}'..='\u{17f}' | '\u{370}'..='\u{4ff}' | '\u{2000}'..);
    if bytes.utf8_chunks().any(|chunk| chunk.valid().chars().any(is_telling)) {
        return with_damaged_comments(bytes);
    }
    let high: Vec<char> = WINDOWS_1252.chars().collect();
    Ok(bytes.iter().map(|&byte| *high.get(usize::from(byte).wrapping_sub(0x80)).unwrap_or(&byte.into())).collect())
}

/// UTF-8, with other bytes only where they cannot change the problem.
fn with_damaged_comments(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (mut text, mut in_comment) = (String::new(), false);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        let line_end = chunk.valid().rfind(['\n', '\r']);
        in_comment = (in_comment && line_end.is_none()) || chunk.valid()[line_end.unwrap_or(0)..].contains('#');
        match chunk.invalid() {
            [] => {}
            _ if in_comment => text.push(char::REPLACEMENT_CHARACTER),
            _ => return Err(refusal(&text, "the text is UTF-8, but here is a byte in another encoding")),
        }
    }
    Ok(text)
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Diagnostic> {
    let (units, rest) = bytes.as_chunks();
    collect(&mut char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), rest, "UTF-16")
}

fn utf_32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, Diagnostic> {
    let (units, rest) = bytes.as_chunks();
    collect(&mut units.iter().copied().map(unit).map(char::from_u32), rest, "UTF-32")
}

fn collect(characters: &mut dyn Iterator<Item = Option<char>>, rest: &[u8], name: &str) -> Result<String, Diagnostic> {
    let mut text = String::new();
    for character in characters.chain((!rest.is_empty()).then_some(None)) {
        text.push(character.ok_or_else(|| refusal(&text, &format!("the {name} encoding is damaged or cut off here")))?);
    }
    Ok(text)
}
