//! The tuples of a list of components, as a small problem of their own in which each component is a free value.

use halftruth_logic::{
    Assumption, Boolean, Claim, Formula, FormulaId, Interner, Logic, Place, Problem, Semantics, Sentence,
};

/// Components with the same syntax tree are one value. A constant that is no component is its number.
#[derive(Clone, Debug)]
pub struct Tuples {
    /// Its models are the tuples.
    pub problem: Problem,
    /// In rising order, so operands come first.
    components: Interner<FormulaId>,
    /// For each component, the formula of `problem` that has its value.
    values: Vec<FormulaId>,
}

impl Tuples {
    /// All tuples of values in [0, 1].
    pub fn free(components: &[FormulaId]) -> Self {
        let mut tuples = Self::without_values(components);
        for _ in 0..tuples.components.len() {
            let value = tuples.free_value();
            tuples.values.push(value);
        }
        tuples
    }

    /// The good tuples: each component whose operands are components or constants has its connective's value, and each
    /// atom a value of the logic.
    pub fn good(original: &Problem, components: &[FormulaId]) -> Self {
        let mut tuples = Self::without_values(components);
        let Semantics { logic, definitions } = &original.semantics;
        let truth_values = logic.levels.map(|_| logic.truth_values());
        tuples.problem.semantics.logic = Logic { levels: None, ..*logic };
        tuples.problem.semantics.definitions = definitions.clone();
        for index in 0..tuples.components.len() {
            let formula = &original.formulas[tuples.components[index]];
            let value = match formula {
                Formula::Constant(number) => tuples.problem.formulas.constant(number.clone()),
                Formula::Apply(connective, operands) if tuples.covers(original, operands) => {
                    let operands: Vec<_> = operands.iter().map(|&operand| tuples.term(original, operand)).collect();
                    tuples.problem.formulas.apply(connective.clone(), &operands)
                }
                _ => tuples.free_value(),
            };
            if let (Formula::Atom(_), Some(truth_values)) = (formula, &truth_values) {
                tuples.restrict(Sentence::member(value, truth_values.clone()));
            }
            tuples.values.push(value);
        }
        tuples
    }

    fn without_values(components: &[FormulaId]) -> Self {
        let mut components = components.to_vec();
        components.sort_unstable();
        Self { problem: Problem::default(), components: components.into_iter().collect(), values: Vec::new() }
    }

    fn free_value(&mut self) -> FormulaId {
        self.problem.formulas.atom(&self.values.len().to_string())
    }

    /// Whether each formula is a component or a constant.
    pub fn covers(&self, original: &Problem, formulas: &[FormulaId]) -> bool {
        formulas.iter().all(|formula| self.components.contains(formula) || original.formulas.is_constant(*formula))
    }

    /// The formula of `problem` that has a component's value.
    ///
    /// # Panics
    /// If it is no component.
    pub fn value(&self, component: FormulaId) -> FormulaId {
        self.values[self.components.get_index_of(&component).expect("the formula is a component")]
    }

    fn term(&mut self, original: &Problem, formula: FormulaId) -> FormulaId {
        match &original.formulas[formula] {
            Formula::Constant(number) if !self.components.contains(&formula) => {
                self.problem.formulas.constant(number.clone())
            }
            _ => self.value(formula),
        }
    }

    /// A sentence of the original problem as one about the tuples, which must [cover](Self::covers) its formulas.
    pub fn translate(&mut self, original: &Problem, sentence: &Sentence) -> Sentence {
        let mut term = |formula: &FormulaId| self.term(original, *formula);
        sentence.replace(&mut |claim| {
            Boolean::Leaf(match claim {
                Claim::Holds(formula) => Claim::Holds(term(formula)),
                Claim::Compare(comparison) => Claim::Compare(comparison.map(&mut term)),
                Claim::Member(components, set) => {
                    Claim::Member(components.iter().map(&mut term).collect(), set.clone())
                }
            })
        })
    }

    /// Keeps the tuples that satisfy a sentence of the original problem, whose formulas they must cover.
    pub fn assume(&mut self, original: &Problem, sentence: &Sentence) {
        let translated = self.translate(original, sentence);
        self.restrict(translated);
    }

    fn restrict(&mut self, sentence: Sentence) {
        self.problem.assumptions.push(Assumption { sentence, place: Place::default() });
    }
}
