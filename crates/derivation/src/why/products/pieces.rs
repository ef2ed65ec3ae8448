//! A truth function as cases, in each of which it is plain arithmetic.

use halftruth_logic::{Boolean, Comparison, Condition, Rational, Relation, Term};

/// A truth function with more cases is not taken apart.
const MOST_PIECES: usize = 8;

/// Where all the conditions hold, the function is this term, which has no minimum, maximum or choice.
pub type Piece = (Vec<Condition>, Term);

pub fn compared(left: Term, relation: Relation, right: Term) -> Condition {
    Boolean::Leaf(Comparison::new(left, relation, right))
}

fn negation(condition: &Condition) -> Condition {
    match condition {
        Boolean::Leaf(Comparison { first, links }) if links.len() == 1 => {
            compared(first.clone(), links[0].0.negated(), links[0].1.clone())
        }
        _ => Boolean::Not(Box::new(condition.clone())),
    }
}

/// Each way to take one piece of every term, as their conditions and their terms.
fn combinations<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Option<Vec<(Vec<Condition>, Vec<Term>)>> {
    terms.into_iter().try_fold(vec![(Vec::new(), Vec::new())], |earlier, term| {
        let mut longer = Vec::new();
        for (more, piece) in pieces(term)? {
            let extended = |(conditions, terms): &(Vec<Condition>, Vec<Term>)| {
                ([&conditions[..], &more].concat(), [&terms[..], std::slice::from_ref(&piece)].concat())
            };
            longer.extend(earlier.iter().map(extended));
        }
        (longer.len() <= MOST_PIECES).then_some(longer)
    })
}

/// Pieces that cover all arguments, unless there are too many.
pub fn pieces(term: &Term) -> Option<Vec<Piece>> {
    let built = |parts: Vec<&Term>, build: &dyn Fn(Vec<Term>) -> Option<Term>| {
        let all = combinations(parts)?.into_iter();
        all.map(|(conditions, parts)| Some((conditions, build(parts)?))).collect::<Option<Vec<Piece>>>()
    };
    let pair = |parts: Vec<Term>| <[Term; 2]>::try_from(parts).ok().map(Box::new);
    let all = match term {
        Term::Number(_) | Term::Parameter(_) => vec![(Vec::new(), term.clone())],
        Term::Sum(parts) => built(parts.iter().map(|(_, part)| part).collect(), &|plain| {
            Some(Term::Sum(parts.iter().map(|(weight, _)| weight.clone()).zip(plain).collect()))
        })?,
        Term::Product(sides) => built(sides.iter().collect(), &|plain| pair(plain).map(Term::Product))?,
        Term::Quotient(sides) => built(sides.iter().collect(), &|plain| pair(plain).map(Term::Quotient))?,
        Term::Power(base, exponent) => {
            built(vec![base], &|mut plain| Some(Term::Power(Box::new(plain.pop()?), exponent.clone())))?
        }
        Term::Abs(part) => {
            pieces(&Term::Max(vec![Term::clone(part), Term::Sum(vec![(Rational::MINUS_ONE, Term::clone(part))])]))?
        }
        Term::Min(parts) | Term::Max(parts) => {
            let relation = if matches!(term, Term::Min(_)) { Relation::AtMost } else { Relation::AtLeast };
            let mut all = Vec::new();
            for (conditions, parts) in combinations(parts).filter(|_| parts.len() <= MOST_PIECES)? {
                for part in &parts {
                    let others = parts.iter().filter(|other| *other != part);
                    let wins = others.map(|other| compared(part.clone(), relation, other.clone()));
                    all.push((conditions.iter().cloned().chain(wins).collect(), part.clone()));
                }
            }
            all
        }
        Term::If(parts) => {
            let mut all = Vec::new();
            for (condition, branch) in [(parts.0.clone(), &parts.1), (negation(&parts.0), &parts.2)] {
                let guarded = |(inner, term): Piece| ([vec![condition.clone()], inner].concat(), term);
                all.extend(pieces(branch)?.into_iter().map(guarded));
            }
            all
        }
    };
    (all.len() <= MOST_PIECES).then_some(all)
}
