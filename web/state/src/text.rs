//! Places in a text. Rust counts bytes and the DOM counts UTF-16 units.

use std::ops::Range;

pub fn utf16_offset(text: &str, byte: usize) -> u32 {
    text[..text.floor_char_boundary(byte)].encode_utf16().count() as u32
}

pub fn byte_offset(text: &str, utf16: u32) -> usize {
    let mut units = 0;
    let past = text.char_indices().find(|(_, character)| {
        units += character.len_utf16() as u32;
        units > utf16
    });
    past.map_or(text.len(), |(at, _)| at)
}

/// The line ends that a text box holds.
pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

pub fn splice(text: &str, span: Range<usize>, replacement: &str) -> String {
    [&text[..span.start], replacement, &text[span.end..]].concat()
}

/// The part of `after` that differs from `before`.
pub fn changed_span(before: &str, after: &str) -> Range<usize> {
    let start = after.floor_char_boundary(before.bytes().zip(after.bytes()).take_while(|(a, b)| a == b).count());
    let tails = before[start..].bytes().rev().zip(after[start..].bytes().rev());
    start..after.ceil_char_boundary(after.len() - tails.take_while(|(a, b)| a == b).count())
}

/// At most `limit` characters and an ellipsis.
pub fn abbreviate(text: &str, limit: usize) -> String {
    text.char_indices().nth(limit).map_or_else(|| text.into(), |(at, _)| format!("{}…", &text[..at]))
}

/// Whether two texts are the same but for their numbers, as at two steps of a drag.
pub fn differ_only_in_numbers(a: &str, b: &str) -> bool {
    let is_kept = |byte: &u8| !byte.is_ascii_digit() && !b"./".contains(byte);
    a.bytes().filter(is_kept).eq(b.bytes().filter(is_kept))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_and_utf16_units_are_kept_apart() {
        let text = "sat\n𝑝 → q";
        let q = text.find('q').unwrap();
        assert_eq!(utf16_offset(text, q), 9);
        assert_eq!(byte_offset(text, 9), q);
    }

    #[test]
    fn a_change_never_splits_a_character() {
        assert_eq!(changed_span("p ∧ q", "p ∨ q"), 2..5);
        assert_eq!(changed_span("aaa", "aa"), 2..2);
    }
}
