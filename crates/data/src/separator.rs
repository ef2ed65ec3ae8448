//! Which character parts the cells.

/// In order of belief. Commas come last, since they also stand in decimals and in names.
const CANDIDATES: [u8; 3] = *b"\t;,";
/// The lines that are looked at.
const SAMPLE: usize = 1000;

/// The separator that a first line such as `sep=;` names.
pub(crate) fn declared(text: &str) -> Option<u8> {
    let line = text.lines().next()?.trim_matches([' ', '"']);
    let (word, rest) = line.split_at_checked(4)?;
    let separator = *rest.as_bytes().first().filter(|byte| byte.is_ascii_punctuation() || **byte == b'\t')?;
    // A spreadsheet that saves the line again pads it like any other row.
    let is_alone = rest.bytes().all(|byte| byte == separator || CANDIDATES.contains(&byte));
    (word.eq_ignore_ascii_case("sep=") && is_alone && separator != b'"').then_some(separator)
}

/// The separators that stand in at least half of the lines, the likeliest first. Failing that, the most frequent one.
pub(crate) fn likely(text: &str) -> Vec<u8> {
    let lines = text.lines().filter(|line| !line.trim().is_empty() && !is_remark(line)).take(SAMPLE);
    let (mut counts, mut total) = (CANDIDATES.map(|separator| (separator, 0)), 0);
    for line in lines {
        total += 1;
        for (separator, count) in &mut counts {
            *count += usize::from(parts_cells(line, *separator));
        }
    }
    let frequent = counts.iter().filter(|(_, count)| *count > 0 && 2 * count >= total);
    let frequent: Vec<u8> = frequent.map(|(separator, _)| *separator).collect();
    if !frequent.is_empty() {
        return frequent;
    }
    let most = counts.into_iter().rev().max_by_key(|(_, count)| *count).filter(|(_, count)| *count > 0);
    vec![most.map_or(b',', |(separator, _)| separator)]
}

/// A comment, or the fence around a table that was copied from a chat. `#1` and `#rust` are names.
pub(crate) fn is_remark(line: &str) -> bool {
    let line = line.trim();
    line == "#" || line.starts_with("# ") || line.starts_with("```")
}

fn parts_cells(line: &str, separator: u8) -> bool {
    // Tabs that indent a line, or that follow another separator, only align it.
    let line = line.trim();
    let mut is_quoted = false;
    line.bytes().enumerate().any(|(index, byte)| {
        is_quoted ^= byte == b'"';
        let aligns = || {
            byte == b'\t'
                && (line[..index].trim_end().ends_with([',', ';'])
                    || line[index..].trim_start().starts_with([',', ';']))
        };
        !is_quoted && byte == separator && !aligns()
    })
}

pub(crate) fn name(separator: u8) -> &'static str {
    match separator {
        b'\t' => "tabs",
        b';' => "semicolons",
        _ => "commas",
    }
}
