//! Makes composed and decomposed accents one spelling. A full normalization library would cost the page ten times
//! the bytes; the tests hold this one against such a library.

use std::collections::HashMap;
use std::sync::LazyLock;

use foldhash::fast::FixedState;

/// Unicode's canonical decompositions of identifier characters below U+3100: a character, then its one or two parts.
const DECOMPOSITIONS: &str = include_str!("accents.txt");

#[derive(Default)]
struct Tables {
    parts: HashMap<char, (char, Option<char>), FixedState>,
    wholes: HashMap<(char, char), char, FixedState>,
}

static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    let mut tables = Tables::default();
    for mut entry in DECOMPOSITIONS.split_ascii_whitespace().map(str::chars) {
        if let (Some(whole), Some(base), mark) = (entry.next(), entry.next(), entry.next()) {
            tables.parts.insert(whole, (base, mark));
            tables.wholes.extend(mark.map(|mark| ((base, mark), whole)));
        }
    }
    tables
});

/// The letter under the accents.
pub(crate) fn base_letter(mut c: char) -> char {
    while let Some(&(base, _)) = (!c.is_ascii()).then(|| TABLES.parts.get(&c)).flatten() {
        c = base;
    }
    c
}

fn decompose(c: char, into: &mut Vec<char>) {
    match TABLES.parts.get(&c) {
        Some(&(base, mark)) => {
            decompose(base, into);
            into.extend(mark);
        }
        None => into.push(c),
    }
}

/// Orders the accents that may be typed in either order, from attached to the letter to above it. 0 for the rest.
fn position(c: char) -> u8 {
    match c {
        '\u{327}' | '\u{328}' => 1,
        '\u{31b}' => 2,
        '\u{323}'..='\u{326}' | '\u{329}'..='\u{333}' => 3,
        '\u{300}'..='\u{314}' | '\u{342}' => 4,
        '\u{345}' => 5,
        _ => 0,
    }
}

/// Korean syllables compose by arithmetic.
fn syllable(first: char, second: char) -> Option<char> {
    let (a, b) = (first as u32, second as u32);
    char::from_u32(match (a, b) {
        (0x1100..=0x1112, 0x1161..=0x1175) => 0xac00 + ((a - 0x1100) * 21 + b - 0x1161) * 28,
        (0xac00..=0xd7a3, 0x11a8..=0x11c2) if (a - 0xac00) % 28 == 0 => a + b - 0x11a7,
        _ => return None,
    })
}

pub(super) fn compose(name: String) -> String {
    if name.chars().all(|c| c < '\u{300}' || matches!(c, 'Α'..='ω' | '\u{3100}'..)) {
        return name;
    }
    let mut parts = Vec::with_capacity(name.len());
    name.chars().for_each(|c| decompose(c, &mut parts));
    for accents in parts.split_mut(|&c| position(c) == 0).filter(|accents| accents.len() > 1) {
        let ordered: Vec<char> =
            (1..=5).flat_map(|at| accents.iter().copied().filter(move |&c| position(c) == at)).collect();
        accents.copy_from_slice(&ordered);
    }
    let mut composed = String::with_capacity(name.len());
    for c in parts {
        let last = composed.chars().next_back();
        let whole = last.and_then(|last| TABLES.wholes.get(&(last, c)).copied().or_else(|| syllable(last, c)));
        if whole.is_some() {
            composed.pop();
        }
        composed.push(whole.unwrap_or(c));
    }
    composed
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    use super::*;

    #[test]
    fn every_letter_has_one_spelling_however_it_is_composed() {
        for letter in ('\u{c0}'..='\u{d7a3}').filter(|&c| unicode_ident::is_xid_start(c)) {
            let name = letter.to_string();
            assert_eq!(compose(name.nfd().collect()), compose(name.clone()), "U+{:X}", letter as u32);
        }
    }

    #[test]
    fn accents_above_and_below_may_come_in_either_order() {
        for spelling in ["e\u{323}\u{302}", "e\u{302}\u{323}", "ê\u{323}", "ẹ\u{302}"] {
            assert_eq!(compose(spelling.into()), "ệ");
        }
    }
}
