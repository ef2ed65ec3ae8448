//! Files as editors save them.

use halftruth_syntax::decode;

const TEXT: &str = "logic Gödel\r\ncheck ¬𝑝 → 猫";

#[test]
fn unicode_with_and_without_a_mark() {
    for text in [TEXT.to_owned(), format!("\u{feff}{TEXT}")] {
        let encoded: [Vec<u8>; 5] = [
            text.bytes().collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
            text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
        ];
        for bytes in encoded {
            assert_eq!(decode(&bytes).as_deref(), Ok(TEXT));
        }
    }
}

#[test]
fn windows_1252() {
    assert_eq!(decode(b"G\xf6del \xacp \x96> \xbd \x80").unwrap(), "Gödel ¬p –> ½ €");
}

#[test]
fn damage_within_a_comment_does_no_harm() {
    assert_eq!(decode(b"check \xc2\xacp # caf\xe9 \xb0\nsat").unwrap(), "check ¬p # caf\u{fffd} \u{fffd}\nsat");
}

#[test]
fn what_is_not_text_is_refused_with_its_place() {
    for (bytes, words, line) in [
        (&b"%PDF-1.7"[..], "PDF", 1),
        (b"PK\x03\x04", "office", 1),
        (b"assume p \xe2\x86\x92 q\ncheck \xacp", "another encoding", 2),
        (b"\xff\xfep\0\n\0q", "cut off", 2),
        (b"check p -> q\n\0\0\x01", "binary", 2),
    ] {
        let error = decode(bytes).unwrap_err();
        assert!(error.message.contains(words) && error.line == line, "{error:?}");
    }
}
