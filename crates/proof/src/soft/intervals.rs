//! Recognises the sentences that put one formula in one interval.

use halftruth_logic::{
    Boolean, Claim, Formula, FormulaId, Formulas, InformationSet, Interval, Rational, Relation, Sentence,
};

/// The formula and the interval, if the sentence is a bare formula, a membership, or a comparison with numbers. The
/// interval may be empty.
pub fn as_interval(formulas: &Formulas, sentence: &Sentence) -> Option<(FormulaId, Interval)> {
    let number = |id: FormulaId| if let Formula::Constant(number) = &formulas[id] { Some(number) } else { None };
    match sentence {
        Boolean::Leaf(Claim::Holds(formula)) => Some((*formula, Interval::point(Rational::ONE))),
        Boolean::Leaf(Claim::Member(components, InformationSet::Product(sides))) => {
            let ([formula], [side]) = (&components[..], &sides[..]) else { return None };
            let [interval] = side.pieces() else { return None };
            Some((*formula, interval.clone()))
        }
        Boolean::Leaf(Claim::Compare(comparison)) => {
            let subject = *comparison.operands().find(|&&operand| number(operand).is_none())?;
            let (mut interval, mut left) = (Interval::UNIT, comparison.first);
            for &(relation, right) in &comparison.links {
                match (left == subject, right == subject) {
                    (true, false) => restrict(&mut interval, relation, number(right)?, false)?,
                    (false, true) => restrict(&mut interval, relation, number(left)?, true)?,
                    _ => return None,
                }
                left = right;
            }
            Some((subject, interval))
        }
        _ => None,
    }
}

/// Keeps the values that stand in the relation to `end`, or to which `end` stands in it if `end_is_left`.
fn restrict(interval: &mut Interval, relation: Relation, end: &Rational, end_is_left: bool) -> Option<()> {
    let (is_low, is_high) = match relation {
        Relation::Less | Relation::AtMost => (end_is_left, !end_is_left),
        Relation::Greater | Relation::AtLeast => (!end_is_left, end_is_left),
        Relation::Equal => (true, true),
        Relation::Unequal => return None,
    };
    let is_closed = !matches!(relation, Relation::Less | Relation::Greater);
    if is_low && (end, !is_closed) > (&interval.low, !interval.low_closed) {
        (interval.low, interval.low_closed) = (end.clone(), is_closed);
    }
    if is_high && (end, is_closed) < (&interval.high, interval.high_closed) {
        (interval.high, interval.high_closed) = (end.clone(), is_closed);
    }
    Some(())
}
