//! How far apart two words are.

/// The fewest insertions, deletions, changes and swaps of neighbours, ignoring ASCII case. For short words.
pub(crate) fn distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|word| word.chars().take(40).map(|c| c.to_ascii_lowercase()).collect::<Vec<_>>());
    let width = b.len() + 1;
    let mut table = vec![0; (a.len() + 1) * width];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            let at = i * width + j;
            table[at] = if i == 0 || j == 0 {
                i + j
            } else {
                let changed = table[at - width - 1] + usize::from(a[i - 1] != b[j - 1]);
                let is_swap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                let swapped = if is_swap { table[at - 2 * width - 2] + 1 } else { changed };
                changed.min(swapped).min(table[at - 1] + 1).min(table[at - width] + 1)
            };
        }
    }
    table[table.len() - 1]
}

/// The candidate that a word is most likely a misspelling of.
pub(crate) fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = |candidate: &str| if candidate.len() > 4 { 2 } else { usize::from(word.len() > 1) };
    let scored = candidates.into_iter().take(200).map(|candidate| (distance(word, candidate), candidate));
    let close = scored.filter(|&(distance, candidate)| distance <= allowed(candidate));
    close.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}
