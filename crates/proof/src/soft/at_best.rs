//! The theory whose models are the models of least cost.

use halftruth_logic::circuit::Linear;
use halftruth_logic::{
    Formula, FormulaId, Interner, Interval, IntervalSet, Problem, Query, Question, Rational, Relation, Sentence, Term,
};

use super::face::Face;
use super::objective::{Tangents, assume, comparison, cost_term, define};
use super::{Lower, Part, Program};

/// A problem that gains assumptions until only its best models are left.
pub struct AtBest<'a> {
    whole: &'a Problem,
    /// It has the formulas of the whole problem, and its queries `at best` without those words.
    pub problem: Problem,
}

impl<'a> AtBest<'a> {
    /// With all the models, so far.
    pub fn new(whole: &'a Problem) -> Self {
        let plain = |query: &Query| match &query.question {
            Question::AtBest(question) => Some(Query { question: (**question).clone(), place: query.place.clone() }),
            _ => None,
        };
        let problem = Problem {
            semantics: whole.semantics.clone(),
            formulas: whole.formulas.clone(),
            assumptions: whole.assumptions.clone(),
            queries: whole.queries.iter().filter_map(plain).collect(),
            ..Problem::default()
        };
        Self { whole, problem }
    }

    /// Keeps the models in which a part, or else the whole problem, costs `least`: the bound that `lower` has been
    /// checked to prove.
    pub fn keep(&mut self, part: Option<&Part>, lower: &Lower, least: &Rational) {
        let problem = part.map_or(self.whole, |part| &part.problem);
        let original = |formula: FormulaId| part.map_or(formula, |part| part.originals[formula.index()]);
        match lower {
            Lower::Multipliers(multipliers) => {
                let Ok(program) = Program::new(problem, || Ok::<_, std::convert::Infallible>(()));
                let atoms = problem.formulas.iter().filter(|(_, formula)| matches!(formula, Formula::Atom(_)));
                self.keep_face(&program, multipliers, atoms.map(|(atom, _)| original(atom)).collect());
                for preference in program.left_out.iter().map(|&index| &problem.preferences[index]) {
                    self.keep_within(original(preference.formula), preference.target.clone().into());
                }
            }
            Lower::Bounds { tangents, .. } => self.keep_cost(problem, &original, tangents.as_ref(), least),
            Lower::Entailed { .. } => self.keep_cost(problem, &original, None, least),
        }
    }

    fn keep_within(&mut self, formula: FormulaId, set: IntervalSet) {
        assume(&mut self.problem, Sentence::member(formula, set));
    }

    /// Tangents understate a square everywhere but where they touch it, so a best model is at such values.
    fn keep_cost(
        &mut self,
        problem: &Problem,
        original: &dyn Fn(FormulaId) -> FormulaId,
        tangents: Option<&Tangents>,
        least: &Rational,
    ) {
        let formulas: Vec<_> = problem.preferences.iter().map(|preference| original(preference.formula)).collect();
        for (index, preference) in problem.preferences.iter().enumerate() {
            if let Some(tangents) = tangents.filter(|_| preference.is_squared) {
                let touched = tangents.get(index).into_iter().flatten().cloned().map(Interval::point);
                self.keep_within(formulas[index], touched.chain([preference.target.clone()]).collect());
            }
        }
        if !formulas.is_empty() {
            let cost = cost_term(&problem.preferences, tangents);
            assume(&mut self.problem, comparison(formulas, cost, Relation::AtMost, Term::Number(least.clone())));
        }
    }

    fn keep_face(&mut self, program: &Program, multipliers: &[Rational], atoms: Vec<FormulaId>) {
        let mut variables = Variables { program, formulas: atoms };
        for (operands, [low, high]) in program.maxima.iter().zip(&program.ranges[program.atom_count()..]) {
            let mut used = Interner::default();
            let maximum = Term::Max(operands.iter().map(|operand| variables.term(operand, &mut used)).collect());
            let factor = if low < high { (high - low).reciprocal() } else { Rational::ZERO };
            let scaled = Term::Sum(vec![(-&factor, Term::Number(low.clone())), (factor, maximum)]);
            let capped = Term::Min(vec![Term::Number(Rational::ONE), scaled]);
            let body = Term::Max(vec![Term::Number(Rational::ZERO), capped]);
            variables.formulas.push(define(&mut self.problem, body, &Vec::from_iter(used)));
        }
        let Face { ranges, conditions } = Face::new(program, multipliers);
        for (variable, (range, whole)) in ranges.into_iter().zip(&program.ranges).enumerate() {
            if range != *whole {
                let is_atom = variable < program.atom_count();
                let [low, high] =
                    range.map(|end| if is_atom { end } else { (end - &whole[0]) / (&whole[1] - &whole[0]) });
                self.keep_within(variables.formulas[variable], Interval::closed(low, high).into());
            }
        }
        for (form, relation) in conditions {
            let mut used = Interner::default();
            let form = variables.term(&form, &mut used);
            assume(&mut self.problem, comparison(Vec::from_iter(used), form, relation, Term::Number(Rational::ZERO)));
        }
    }
}

/// A formula for each variable of a program. That of a maximum is scaled from its range to [0, 1].
struct Variables<'a> {
    program: &'a Program,
    formulas: Vec<FormulaId>,
}

impl Variables<'_> {
    /// A form as a term, whose parameters are the formulas in `used`.
    fn term(&self, form: &Linear, used: &mut Interner<FormulaId>) -> Term {
        let (mut constant, mut summands) = (form.constant.clone(), Vec::new());
        for (variable, weight) in form.terms() {
            let parameter = Term::Parameter(used.insert_full(self.formulas[variable.index()]).0);
            if variable.index() < self.program.atom_count() {
                summands.push((weight.clone(), parameter));
            } else {
                let [low, high] = &self.program.ranges[variable.index()];
                constant.add_product(weight, low);
                summands.push((weight * (high - low), parameter));
            }
        }
        summands.push((Rational::ONE, Term::Number(constant)));
        Term::Sum(summands)
    }
}
