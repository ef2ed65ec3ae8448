//! Sparse vectors of rational weights, sorted by key and without zeros.

use halftruth_logic::Rational;

/// The vector with these entries, of which several may have one key.
pub fn collected<K: Ord>(mut entries: Vec<(K, Rational)>) -> Vec<(K, Rational)> {
    entries.sort_by(|a, b| a.0.cmp(&b.0));
    entries.dedup_by(|next, kept| {
        let is_same = next.0 == kept.0;
        if is_same {
            kept.1 += &next.1;
        }
        is_same
    });
    entries.retain(|(_, weight)| !weight.is_zero());
    entries
}

/// `first + factor * second`
pub fn combined<K: Ord + Clone>(
    first: &[(K, Rational)],
    factor: &Rational,
    second: &[(K, Rational)],
) -> Vec<(K, Rational)> {
    let mut sum = Vec::with_capacity(first.len() + second.len());
    let mut first = first.iter().peekable();
    for (key, weight) in second {
        while let Some(earlier) = first.next_if(|(other, _)| other < key) {
            sum.push(earlier.clone());
        }
        let mut total = first.next_if(|(other, _)| other == key).map_or(Rational::ZERO, |(_, own)| own.clone());
        total.add_product(factor, weight);
        if !total.is_zero() {
            sum.push((key.clone(), total));
        }
    }
    sum.extend(first.cloned());
    sum
}
