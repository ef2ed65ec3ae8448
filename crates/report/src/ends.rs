//! How far the ends of an unfinished `bounds` have closed in.

use halftruth_logic::{Interval, Rational};

use crate::Partial;

const PLACES: u16 = 4;

impl Partial {
    /// Where the lower end lies and where the upper, each between a proven bound and an attained value. `None` until a
    /// model is known.
    pub fn ends(&self) -> Option<[Interval; 2]> {
        let attained = self.attained.as_ref()?.hull()?;
        let within = self.within.as_ref().and_then(|within| within.hull()).unwrap_or(Interval::UNIT);
        Some([Interval::closed(within.low, attained.low), Interval::closed(attained.high, within.high)])
    }

    /// Those in a few words, such as `lower end 0.3 to 0.3552, upper end 1`. Decimals are rounded outwards.
    pub fn ends_in_words(&self) -> Option<String> {
        let scale = Rational::power_of_ten(PLACES.into());
        let decimal = |number: &Rational, round: fn(&Rational) -> Rational| {
            (round(&(number * &scale)) / &scale).to_decimal(PLACES).0
        };
        let [lower, upper] =
            self.ends()?.map(|end| match [decimal(&end.low, Rational::floor), decimal(&end.high, Rational::ceil)] {
                [low, high] if low == high => low,
                [low, high] => format!("{low} to {high}"),
            });
        Some(format!("lower end {lower}, upper end {upper}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_end_lies_between_what_is_proven_and_what_is_attained() {
        let attained = [Rational::new(1, 3), Rational::ONE].map(Interval::point).into_iter().collect();
        let within = Interval::closed(Rational::new(1, 7), Rational::ONE).into();
        let partial = Partial { attained: Some(attained), within: Some(within), polygons: None };
        assert_eq!(partial.ends_in_words().unwrap(), "lower end 0.1428 to 0.3334, upper end 1");
        assert_eq!(Partial { attained: None, ..partial }.ends_in_words(), None);
    }
}
