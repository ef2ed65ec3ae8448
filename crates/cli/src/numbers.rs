//! Exact numbers, sets and models with their decimals, for people.

use halftruth_logic::{Rational, Root, RootSet};
use halftruth_report::RootModel;

use crate::output::count;

/// Atoms of a model, and pieces of a set in decimals, that are shown.
const MOST_SHOWN: usize = 200;
const WIDTH: usize = 100;
const PLACES: u16 = 4;

/// A decimal that never passes for 0 or 1 when it is not, and whether it is exact.
pub fn decimal(number: &Root) -> (String, bool) {
    // A root is about as near to 0 or 1 as its radicand has digits.
    let places = 12 + (number.radicand().bits() / 3).min(2_000).min(100_000 / number.degree() as usize);
    let [below, above] = number.decimal_enclosure(places as u16);
    let value = &below.midpoint(&above);
    match value.to_decimal(PLACES) {
        (rounded, false) if rounded == "0" => (tiny(value), false),
        (rounded, false) if rounded == "1" => (format!("1 - {}", tiny(&(Rational::ONE - value))), false),
        rounded => rounded,
    }
}

fn tiny(value: &Rational) -> String {
    let digits = |number: Rational| number.to_string().len() as i32;
    let estimate = digits(value.denominator()) - digits(value.numerator());
    let exponent = estimate + i32::from(value * Rational::power_of_ten(estimate) < Rational::ONE);
    format!("{}e-{exponent}", (value * Rational::power_of_ten(exponent)).to_decimal(2).0)
}

/// `None` where that would say nothing new.
pub fn in_decimals(set: &RootSet) -> Option<String> {
    let mut ends = set.pieces().iter().flat_map(|piece| [&piece.low, &piece.high]);
    if set.pieces().len() > MOST_SHOWN || ends.clone().all(|end| end.radicand().is_integer()) {
        return None;
    }
    let sign = if ends.all(|end| decimal(end).1) { '=' } else { '≈' };
    let pieces = set.pieces().iter().map(|piece| {
        let (open, close) = (if piece.low_closed { '[' } else { '(' }, if piece.high_closed { ']' } else { ')' });
        let (low, high) = (decimal(&piece.low).0, decimal(&piece.high).0);
        if piece.is_point() { format!("{{{low}}}") } else { format!("{open}{low}, {high}{close}") }
    });
    Some(format!("  {sign} {}", pieces.collect::<Vec<_>>().join(" u ")))
}

pub fn model(title: &str, model: &RootModel) -> Option<String> {
    let mut entries: Vec<_> = (model.iter().take(MOST_SHOWN))
        .map(|(name, value)| match decimal(value) {
            _ if value.radicand().is_integer() => format!("{name} = {value}"),
            (decimal, true) => format!("{name} = {value} ({decimal})"),
            (decimal, false) => format!("{name} = {value} (≈ {decimal})"),
        })
        .collect();
    if model.len() > MOST_SHOWN {
        entries.push(format!("and {}; --json lists all", count(model.len() - MOST_SHOWN, "more atom", "more atoms")));
    }
    let (first, rest) = entries.split_first()?;
    let mut text = format!("{title}: {first}");
    let mut column = text.chars().count();
    for entry in rest {
        let length = entry.chars().count();
        let wraps = column + length + 5 > WIDTH;
        text.extend([if wraps { ",\n    " } else { ", " }, entry]);
        column = 2 + length + if wraps { 0 } else { column };
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_near_an_end_is_not_rounded_to_it() {
        let small = Rational::power_of_ten(-30) / Rational::from(3);
        assert_eq!(decimal(&small.clone().into()).0, "3.33e-31");
        assert_eq!(decimal(&Rational::power_of_ten(-30).into()).0, "1e-30");
        assert_eq!(decimal(&(Rational::ONE - small).into()).0, "1 - 3.33e-31");
        assert_eq!(decimal(&Root::new(2, Rational::power_of_ten(-61)).unwrap()), ("3.16e-31".into(), false));
    }
}
