//! The places in a sentence that set a formula against numbers.

use halftruth_logic::{
    Boolean, Claim, Comparison, Connective, Formula, FormulaId, Formulas, InformationSet, IntervalSet, Rational,
    Relation, Sentence, Term,
};
use halftruth_proof::soft::objective::comparison;

/// What a slot says of its subjects. All instances of a statement have the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `subject relation number`
    Compared(Relation, Rational),
    /// One set for each subject.
    Within(Vec<IntervalSet>),
}

/// A term over the values of some formulas: one formula alone, or a sum.
#[derive(Clone)]
pub struct Subject {
    pub formulas: Vec<FormulaId>,
    pub term: Term,
}

impl Subject {
    fn of(formula: FormulaId) -> Self {
        Self { formulas: vec![formula], term: Term::Parameter(0) }
    }
}

/// One side of a comparison.
struct Operand {
    subject: Subject,
    number: Option<Rational>,
}

pub struct Slot {
    pub shape: Shape,
    pub subjects: Vec<Subject>,
    /// Whether the sentence only gets weaker as the slot's intervals get wider.
    pub is_positive: bool,
    /// Whether it can be widened on its own, and by a linear condition.
    pub is_movable: bool,
}

impl Slot {
    /// Whether its subject is more than one formula's value, and so may leave [0, 1].
    pub fn is_about_sum(&self) -> bool {
        self.subjects.iter().any(|subject| !matches!(subject.term, Term::Parameter(_)))
    }
}

/// Gives the sentence that is to stand for a slot, or `None` to leave it.
pub type Visit<'a> = dyn FnMut(Slot) -> Option<Sentence> + 'a;

/// Visits a sentence's slots from left to right, and returns the sentence with their replacements.
pub fn rewritten(formulas: &Formulas, sentence: &Sentence, visit: &mut Visit) -> Sentence {
    Rewriter { formulas, visit }.sentence(sentence, Some(true))
}

struct Rewriter<'a, 'b> {
    formulas: &'a Formulas,
    visit: &'a mut Visit<'b>,
}

impl Rewriter<'_, '_> {
    /// The polarity is `None` under `iff`, where a part counts both ways.
    fn sentence(&mut self, sentence: &Sentence, polarity: Option<bool>) -> Sentence {
        let opposite = polarity.map(|polarity| !polarity);
        match sentence {
            Boolean::Leaf(claim) => self.claim(claim, polarity == Some(true)).unwrap_or_else(|| sentence.clone()),
            Boolean::Not(part) => Boolean::Not(Box::new(self.sentence(part, opposite))),
            Boolean::And(parts) => Boolean::And(parts.iter().map(|part| self.sentence(part, polarity)).collect()),
            Boolean::Or(parts) => Boolean::Or(parts.iter().map(|part| self.sentence(part, polarity)).collect()),
            Boolean::Implies(parts) => {
                let polarity_at = |index| if index + 1 < parts.len() { opposite } else { polarity };
                Boolean::Implies(
                    parts.iter().enumerate().map(|(i, part)| self.sentence(part, polarity_at(i))).collect(),
                )
            }
            Boolean::Iff(sides) => {
                Boolean::Iff(Box::new((self.sentence(&sides.0, None), self.sentence(&sides.1, None))))
            }
        }
    }

    fn claim(&mut self, claim: &Claim, is_positive: bool) -> Option<Sentence> {
        match claim {
            &Claim::Holds(formula) => self.slot(
                Shape::Compared(Relation::AtLeast, Rational::ONE),
                vec![Subject::of(formula)],
                is_positive,
                true,
            ),
            Claim::Member(components, InformationSet::Product(sides)) => {
                let subjects = components.iter().map(|&formula| Subject::of(formula)).collect();
                self.slot(Shape::Within(sides.clone()), subjects, is_positive, true)
            }
            Claim::Member(components, InformationSet::Builder { condition, .. }) => {
                let Boolean::Leaf(chain) = condition else { return None };
                let operand = |term: &Term| Operand {
                    subject: Subject { formulas: components.clone(), term: term.clone() },
                    number: if let Term::Number(number) = term { Some(number.clone()) } else { None },
                };
                let link = |left: &Term, relation, right: &Term| {
                    comparison(components.clone(), left.clone(), relation, right.clone())
                };
                Some(self.chain(chain, &operand, &link, is_positive))
            }
            Claim::Compare(chain) => {
                let formulas = self.formulas;
                let operand = |&formula: &FormulaId| Operand {
                    subject: Subject::of(formula),
                    number: if let Formula::Constant(number) = &formulas[formula] {
                        Some(number.clone())
                    } else {
                        None
                    },
                };
                let link = |&left: &_, relation, &right: &_| {
                    Boolean::Leaf(Claim::Compare(Comparison::new(left, relation, right)))
                };
                Some(self.chain(chain, &operand, &link, is_positive))
            }
        }
    }

    /// The conjunction of a chain's links, of which each that has a number is a slot.
    fn chain<T>(
        &mut self,
        chain: &Comparison<T>,
        operand: &dyn Fn(&T) -> Operand,
        link: &dyn Fn(&T, Relation, &T) -> Sentence,
        is_positive: bool,
    ) -> Sentence {
        let mut links = Vec::new();
        for (index, (left, (relation, right))) in chain.operands().zip(&chain.links).enumerate() {
            let parts = match (operand(left), operand(right)) {
                (Operand { subject, .. }, Operand { number: Some(number), .. }) => {
                    Some((subject, *relation, number, index + 1 == chain.links.len()))
                }
                (Operand { number: Some(number), .. }, Operand { subject, .. }) => {
                    Some((subject, relation.mirrored(), number, index == 0))
                }
                _ => None,
            };
            let replacement = parts.and_then(|(subject, relation, number, is_outer)| {
                // A number in the middle of a chain belongs to two links, and an equation has no room for two ends there.
                let has_room = is_outer && (relation != Relation::Equal || chain.links.len() == 1);
                let is_movable = has_room && subject.term.is_linear();
                self.slot(Shape::Compared(relation, number), vec![subject], is_positive, is_movable)
            });
            links.push(replacement.unwrap_or_else(|| link(left, *relation, right)));
        }
        Boolean::all(links)
    }

    fn slot(&mut self, shape: Shape, subjects: Vec<Subject>, is_positive: bool, is_movable: bool) -> Option<Sentence> {
        let is_conditional =
            |&formula: &FormulaId| matches!(self.formulas[formula], Formula::Apply(Connective::Given, _));
        let is_movable = is_movable && !subjects.iter().flat_map(|subject| &subject.formulas).any(is_conditional);
        let is_positive = is_positive && !matches!(shape, Shape::Compared(Relation::Unequal, _));
        (self.visit)(Slot { shape, subjects, is_positive, is_movable })
    }
}
