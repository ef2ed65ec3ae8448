//! What a piece of evidence establishes about a query.

use halftruth_logic::circuit::{Circuit, Direction, Inequality, Linear};
use halftruth_logic::{
    Cost, Evaluation, Fragment, Interval, IntervalSet, Polygon, Problem, Question, Rational, RootSet,
};

use crate::format::{End, Evidence, Refutation, Span};
use crate::refutation::{self, Hypothesis};
use crate::span::image;
use crate::step::{Obligation, Steps};
use crate::{Rejection, check_range, ensure, table};

/// The answer that a piece of evidence proves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Established {
    /// Whether the theory has a model.
    Satisfiable(bool),
    /// Whether it entails the sentence.
    Entailed(bool),
    /// The answer to `bounds` or `range`.
    Values(IntervalSet),
    /// The same, with ends that may be roots.
    Roots(RootSet),
    /// An `about` answer to `bounds`: no value is outside this interval, and some are within 10⁻⁶ of each end.
    Within(Interval),
    /// The answer to `best`.
    Cost(Cost),
    /// The answer to `region`.
    Pairs(Vec<Polygon>),
    /// Whether the step is valid.
    Valid(bool),
    /// The answer to `table`.
    Designated {
        /// Whether its last formula has a designated value in some row.
        in_some_row: bool,
        /// Whether it has one in every row.
        in_every_row: bool,
    },
}

const NOT_LINEAR: &str = "the evidence is for a linear problem, which this is not";
const BOTH_WAYS: &[Direction] = &[Direction::Up, Direction::Down];

/// Builds its own circuit from the problem, and takes nothing else on trust.
pub struct Checker<'a> {
    problem: &'a Problem,
    /// Empty unless the problem is linear.
    circuit: Circuit,
    is_linear: bool,
    steps: Steps,
    /// Why nothing is accepted, if a connective is not known to stay within [0, 1].
    range_fault: Option<Rejection>,
}

impl<'a> Checker<'a> {
    /// If a defined connective is not proved to stay within [0, 1], the checker rejects all evidence.
    pub fn new(problem: &'a Problem) -> Self {
        let fault = |definition| Some(Rejection(check_range(definition).err()?.message_and_help(definition).0));
        Self { range_fault: problem.semantics.definitions.iter().find_map(fault), ..Self::with_proved_ranges(problem) }
    }

    /// For many small problems that share their connectives with one whose ranges the caller has proved already.
    pub fn with_proved_ranges(problem: &'a Problem) -> Self {
        let (is_linear, empty) = (problem.fragment() == Fragment::Linear, Problem::default());
        let Ok(circuit) =
            Circuit::new(if is_linear { problem } else { &empty }, || Ok::<_, std::convert::Infallible>(()));
        Self { problem, circuit, is_linear, steps: Steps::new(problem), range_fault: None }
    }

    fn ensure_ranges(&self) -> Result<(), Rejection> {
        self.range_fault.clone().map_or(Ok(()), Err)
    }

    /// [`check_query`](Self::check_query), for the evidence of any engine.
    pub fn check_any_query(&mut self, query: usize, evidence: &Evidence) -> Result<Established, Rejection> {
        self.ensure_ranges()?;
        let question = &self.problem.queries[query].question;
        if let (Question::Step(step), Evidence::Mixed(evidence)) = (question, evidence)
            && let crate::mixed::Evidence::Step { obligations: evidence } = &**evidence
        {
            let obligations = self.steps.obligations(self.problem, step, query);
            return crate::mixed::check_step(obligations.map_err(|_| "the step does not fit its rule")?, evidence);
        }
        crate::engines::check_own(self.problem, question, evidence).unwrap_or_else(|| self.check_query(query, evidence))
    }

    /// Checks the linear solver's evidence for the problem's query with this index. Only this way does a step find its premises.
    pub fn check_query(&mut self, query: usize, evidence: &Evidence) -> Result<Established, Rejection> {
        self.ensure_ranges()?;
        let question = &self.problem.queries[query].question;
        let obligations = |step| self.steps.obligations(self.problem, step, query);
        match (question, evidence) {
            (Question::Step(step), Evidence::Valid { assumption, refutation }) => {
                let mut obligations = obligations(step).map_err(|_| "the step does not fit its rule")?;
                let met = obligations.find(|obligation| obligation.assumption == *assumption);
                let Obligation { tuples, sentence, .. } = met.ok_or("the step cannot rest on that assumption")?;
                let refutation = Evidence::Refutation(refutation.clone());
                Checker::with_proved_ranges(&tuples.problem).check(&Question::Check(sentence), &refutation)?;
                Ok(Established::Valid(true))
            }
            (Question::Step(step), Evidence::Invalid(countermodels)) => {
                let mut countermodels = countermodels.iter();
                for obligation in obligations(step).into_iter().flatten() {
                    let is_missed = countermodels.next().is_some_and(|atoms| obligation.fails_at(atoms));
                    ensure(is_missed, "no tuple is shown that the rule gives and the step leaves out")?;
                }
                Ok(Established::Valid(false))
            }
            _ => self.check(question, evidence),
        }
    }

    /// Checks the evidence for any question about the problem's formulas but a step.
    pub fn check(&mut self, question: &Question, evidence: &Evidence) -> Result<Established, Rejection> {
        self.ensure_ranges()?;
        let model =
            |atoms| Evaluation::of_model(self.problem, atoms).ok_or("the values are no model of the assumptions");
        match (question, evidence) {
            (_, Evidence::Unknown) => Err("there is no evidence: the answer was not known".into()),
            (Question::Check(sentence), _) if !sentence.is_linear() => Err(NOT_LINEAR.into()),
            _ if !self.is_linear && !matches!(question, Question::Table(_)) => Err(NOT_LINEAR.into()),
            (Question::Sat, Evidence::Model(atoms)) => Ok(model(atoms).map(|_| Established::Satisfiable(true))?),
            (Question::Check(sentence), Evidence::Model(atoms)) => {
                ensure(!model(atoms)?.holds(sentence), "the countermodel satisfies the sentence")?;
                Ok(Established::Entailed(false))
            }
            (Question::Check(sentence), Evidence::Refutation(refutation)) => {
                let nodes = self.circuit.nodes().len();
                let denial = Hypothesis::Denial(self.circuit.add_sentence(sentence));
                let checked = refutation::check(&self.circuit, &denial, refutation);
                self.circuit.truncate(nodes);
                checked.map(|()| Established::Entailed(true))
            }
            (Question::Sat, Evidence::Refutation(refutation)) => {
                self.no_model(refutation, Established::Satisfiable(false))
            }
            (Question::Bounds(_) | Question::Range(_), Evidence::Refutation(refutation)) => {
                self.no_model(refutation, Established::Values(IntervalSet::default()))
            }
            (Question::Region(..), Evidence::Refutation(refutation)) => {
                self.no_model(refutation, Established::Pairs(Vec::new()))
            }
            (Question::Bounds(formula), Evidence::Bounds { lower, upper }) => {
                let form = self.circuit.formula(*formula);
                let (negated_low, low_closed) = self.supremum(&form.clone().negated(), lower)?;
                let (high, high_closed) = self.supremum(form, upper)?;
                Ok(Established::Values(Interval { low: -negated_low, low_closed, high, high_closed }.into()))
            }
            (Question::Range(formula), Evidence::Range { spans, outside }) => {
                self.range(self.circuit.formula(*formula), spans, outside).map(Established::Values)
            }
            (Question::Region(x, y), Evidence::Region { spans, outside, polygons }) => {
                self.region([x, y].map(|formula| self.circuit.formula(*formula)), spans, outside, polygons)?;
                Ok(Established::Pairs(polygons.clone()))
            }
            (Question::Table(table), Evidence::Table) => {
                let designated = self.problem.semantics.designated();
                let (mut in_some_row, mut in_every_row) = (false, true);
                for row in table::rows(self.problem, table) {
                    let row = row.ok_or("a value of the table is no fraction")?;
                    let is_designated = row.last().is_some_and(|last| designated.contains(last));
                    in_some_row |= is_designated;
                    in_every_row &= is_designated;
                }
                Ok(Established::Designated { in_some_row, in_every_row })
            }
            _ => Err("the evidence is for another kind of query".into()),
        }
    }

    /// Whether the query with this index is a `table` with exactly these rows.
    pub fn has_rows(&self, query: usize, rows: &[Vec<Rational>]) -> bool {
        let Question::Table(table) = &self.problem.queries[query].question else { return false };
        table::rows(self.problem, table).eq(rows.iter().cloned().map(Some))
    }

    fn no_model(&self, refutation: &Refutation, answer: Established) -> Result<Established, Rejection> {
        refutation::check(&self.circuit, &Hypothesis::Nothing, refutation).map(|()| answer)
    }

    /// The least upper bound of a form, and whether a model attains it.
    fn supremum(&self, form: &Linear, end: &End) -> Result<(Rational, bool), Rejection> {
        let reached = image(self.problem, &self.circuit, &end.span, [form], &[Direction::Up])?.interval();
        let beyond = Hypothesis::Beyond { form, value: reached.high.clone(), strict: reached.high_closed };
        refutation::check(&self.circuit, &beyond, &end.beyond)?;
        Ok((reached.high, reached.high_closed))
    }

    fn range(&self, form: &Linear, spans: &[Span], outside: &Refutation) -> Result<IntervalSet, Rejection> {
        let interval = |span| Ok(image(self.problem, &self.circuit, span, [form], BOTH_WAYS)?.interval());
        let intervals = spans.iter().map(interval).collect::<Result<Vec<_>, Rejection>>()?;
        let sides: Vec<_> = intervals.iter().map(|interval| Inequality::inside(form, interval).to_vec()).collect();
        refutation::check(&self.circuit, &Hypothesis::Outside(&sides), outside)?;
        Ok(intervals.into())
    }

    fn region(
        &self,
        forms: [&Linear; 2],
        spans: &[Span],
        outside: &Refutation,
        stated: &[Polygon],
    ) -> Result<(), Rejection> {
        let polygon = |span| Ok(image(self.problem, &self.circuit, span, forms, BOTH_WAYS)?.polygon());
        let attained = spans.iter().map(polygon).collect::<Result<Vec<_>, Rejection>>()?;
        let sides = |polygon: &Polygon| polygon.half_planes().iter().map(|plane| plane.inequality(forms)).collect();
        refutation::check(
            &self.circuit,
            &Hypothesis::Outside(&attained.iter().map(sides).collect::<Vec<_>>()),
            outside,
        )?;
        ensure(stated.iter().all(is_well_formed), "a polygon of the answer is malformed")?;
        ensure(stated.iter().all(|p| p.is_covered_by(&attained)), "the answer has a pair that no span attains")?;
        ensure(attained.iter().all(|p| p.is_covered_by(stated)), "the answer leaves out a pair that a span attains")
    }
}

pub(crate) fn is_well_formed(polygon: &Polygon) -> bool {
    let count = polygon.vertices.len();
    count > 0
        && [polygon.closed_edges.len(), polygon.closed_vertices.len()] == [count; 2]
        && Polygon::from_half_planes(&polygon.half_planes()).as_ref() == Some(polygon)
}
