//! One parsed problem and the solver's state, for callers that want answers one at a time.

use std::rc::Rc;

use halftruth_answer::table::TruthTable;
use halftruth_answer::{Answer, Outcome, Verdict};
use halftruth_derivation::certify_with;
use halftruth_engine::{Open, Purpose, SharedBounds};
use halftruth_logic::{Boolean, Claim, Fragment, InformationSet, IntervalSet, Matrix, Problem, Query, Question};
use halftruth_proof::format::{Certificate, CertifiedAnswer, Evidence};
use halftruth_proof::step::Steps;
use halftruth_report::{Diagnostic, Explanation, QueryKind, QueryResult, Report, Stats};
use halftruth_solver::Budget;
use halftruth_syntax::{Files, Parsed, parse, parse_in, parse_with_files};

use crate::clock::with_budget;
use crate::engines::{self, Extensions, Solvers, Widener};
use crate::{Options, definitions};

/// A problem that is open for questions. What the solver learns from one query serves the next.
///
/// Queries are named by their index in [`Problem::queries`], and a method panics if there is no such query. A
/// `progress` callback is called about ten times a second while the solver works.
pub struct Session {
    pub(crate) problem: Rc<Problem>,
    warnings: Vec<Diagnostic>,
    pub(crate) options: Options,
    /// The logic that stands in for the text's own.
    pub(crate) logic: Option<Matrix>,
    /// The tables that its `facts` may read.
    pub(crate) files: Option<Rc<dyn Files>>,
    /// `None` in a session for linear problems alone.
    pub(crate) extensions: Option<&'static Extensions>,
    pub(crate) solvers: Solvers,
    /// Apart from `solvers`, so that answers without a certificate do not pay for one.
    provers: Solvers,
    /// For a problem with products. The linear solver shares that work itself.
    pub(crate) shared_bounds: Option<Box<dyn SharedBounds>>,
    pub(crate) steps: Steps,
    pub(crate) widener: Option<Widener>,
}

pub(crate) fn parse_as_opened(text: &str, logic: Option<&Matrix>, files: Option<&dyn Files>) -> Parsed {
    match (files, logic) {
        (Some(files), _) => parse_with_files(text, logic, files),
        (None, Some(logic)) => parse_in(text, logic),
        (None, None) => parse(text),
    }
}

impl Session {
    /// Reads a problem. The error is a report with every error in the text.
    pub fn open(text: &str, options: &Options) -> Result<Self, Report> {
        Self::read(text, options.logic.map(Matrix::from), None, options, Some(&engines::ALL))
    }

    /// Like [`open`](Self::open), in this logic whatever the text or the options say.
    pub fn open_in(text: &str, logic: &Matrix, options: &Options) -> Result<Self, Report> {
        Self::read(text, Some(logic.clone()), None, options, Some(&engines::ALL))
    }

    /// Like [`open_in`](Self::open_in), for a program that should be small: if it opens sessions in no other way, it is
    /// linked with the linear solver alone. A problem for which [`Problem::is_linear`] is false gets unknown answers.
    pub fn open_linear(text: &str, logic: Option<&Matrix>, options: &Options) -> Result<Self, Report> {
        Self::read(text, logic.cloned().or(options.logic.map(Matrix::from)), None, options, None)
    }

    /// Like [`open_in`](Self::open_in), for a text whose `facts` read tables `from` files. No other way to open a
    /// session reads any. `halftruth_data::Folder` gives the files in or below a folder.
    pub fn open_with_files(
        text: &str,
        logic: Option<&Matrix>,
        files: Rc<dyn Files>,
        options: &Options,
    ) -> Result<Self, Report> {
        Self::read(text, logic.cloned().or(options.logic.map(Matrix::from)), Some(files), options, Some(&engines::ALL))
    }

    fn read(
        text: &str,
        logic: Option<Matrix>,
        files: Option<Rc<dyn Files>>,
        options: &Options,
        extensions: Option<&'static Extensions>,
    ) -> Result<Self, Report> {
        let mut parsed = parse_as_opened(text, logic.as_ref(), files.as_deref());
        parsed.errors.extend(definitions::errors(text, &parsed.problem, options.timeout));
        let needed = extensions.filter(|_| !parsed.problem.is_linear());
        parsed.errors.extend(needed.into_iter().flat_map(|extensions| (extensions.errors)(text, &parsed.problem)));
        if !parsed.errors.is_empty() {
            parsed.errors.sort_by_key(|error| (error.line, error.column));
            return Err(Report::refused(parsed.errors, parsed.warnings));
        }
        let (problem, open) = (Rc::new(parsed.problem), needed.map(|extensions| extensions.open));
        let [solvers, provers] =
            [Purpose::Answers, Purpose::Evidence].map(|purpose| Solvers::new(&problem, purpose, open));
        let shared_bounds = needed
            .filter(|_| matches!(problem.fragment(), Fragment::Pure | Fragment::Mixed))
            .map(|extensions| (extensions.share_bounds)(Rc::clone(&problem)));
        let (steps, warnings, options) = (Steps::new(&problem), parsed.warnings, options.clone());
        let widener = options.explain.then(|| Widener::new(text));
        Ok(Self {
            problem,
            warnings,
            options,
            logic,
            files,
            extensions,
            solvers,
            provers,
            shared_bounds,
            steps,
            widener,
        })
    }

    /// Takes over the models and reasons that the session for an earlier version of the text has found, so that a small
    /// edit costs little. To be called before the first query. The answers are the same, but their models may differ.
    /// Only the linear solver takes anything over, and the earlier session has to work its own answers out again.
    pub fn resume_from(&mut self, earlier: &mut Self) {
        self.solvers.linear.resume_from(&mut earlier.solvers.linear);
    }

    /// The problem as it was read.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Opens engines for the smaller problems that steps and derivations pose. `None` in a session for linear problems.
    pub fn engines(&self) -> Option<Open> {
        self.extensions.map(|extensions| extensions.open)
    }

    /// Places where the text is valid but probably means something else than was intended.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Answers one query.
    pub fn ask(&mut self, query: usize, progress: &mut dyn FnMut(&Stats)) -> Outcome {
        with_budget(self.options.timeout, progress, |budget| self.ask_within(query, budget))
    }

    pub(crate) fn ask_within(&mut self, query: usize, budget: &mut Budget) -> Outcome {
        let open = self.engines();
        let engine = self.solvers.engine(&self.problem.queries[query]);
        let mut outcome = crate::answer::answer(&self.problem, &self.steps, engine, open, query, budget);
        outcome.instance = crate::repeated::of_query(&self.problem, query);
        outcome.stats = self.options.stats.then_some(budget.stats);
        outcome
    }

    /// Answers every query in order, with explanations if [`Options::explain`] is set.
    pub fn ask_all(&mut self) -> Vec<Outcome> {
        let outcomes = (0..self.problem.queries.len()).map(|query| {
            let mut outcome = self.ask(query, &mut |_| {});
            if self.options.explain {
                outcome.explanation = self.explanation(query, &outcome, &mut |_| {});
            }
            outcome
        });
        outcomes.collect()
    }

    /// [`ask_all`](Self::ask_all), as the report that JSON holds.
    pub fn report(&mut self) -> Report {
        Report::answered(self.ask_all().into_iter().map(QueryResult::from).collect(), self.warnings.clone())
    }

    /// [`ask`](Self::ask), as the record that JSON holds.
    pub fn answer(&mut self, query: usize, progress: &mut dyn FnMut(&Stats)) -> QueryResult {
        self.ask(query, progress).into()
    }

    /// The assumptions that a query's outcome rests on, for the kinds of answer that rest on any.
    pub fn explanation(
        &mut self,
        query: usize,
        outcome: &Outcome,
        progress: &mut dyn FnMut(&Stats),
    ) -> Option<Explanation> {
        with_budget(self.options.timeout, progress, |budget| self.explain_within(query, outcome, budget))
    }

    /// [`explanation`](Self::explanation), for the record that [`answer`](Self::answer) gave.
    pub fn explain(
        &mut self,
        query: usize,
        result: &QueryResult,
        progress: &mut dyn FnMut(&Stats),
    ) -> Option<Explanation> {
        self.explanation(query, &result.clone().into(), progress)
    }

    /// A `table`, or a `check` with its premises, laid out to be shown. `None` for other kinds of query. The error says
    /// why this one has no table, as where the logic of a `check` is not finite.
    pub fn truth_table(
        &mut self,
        query: usize,
        progress: &mut dyn FnMut(&Stats),
    ) -> Option<Result<TruthTable, String>> {
        let problem = Rc::clone(&self.problem);
        Some(match &problem.queries[query].question {
            Question::Check(sentence) => TruthTable::of_check(&problem, sentence),
            Question::Table(table) => match self.ask(query, progress).answer {
                Answer::Table(answer) => Ok(TruthTable::of_query(&problem, table, &answer)),
                unknown => Err(unknown.reason().unwrap_or_default().into()),
            },
            _ => return None,
        })
    }

    /// A model in which the formulas of a `bounds`, `range` or `region` have values in these sets, answered like `sat`.
    pub fn model_within(&mut self, query: usize, sets: &[IntervalSet]) -> QueryResult {
        let query = &self.problem.queries[query];
        let formulas = match *query.question.plain() {
            Question::Bounds(formula) | Question::Range(formula) => vec![formula],
            Question::Region(x, y) => vec![x, y],
            _ => Vec::new(),
        };
        let within = Boolean::Leaf(Claim::Member(formulas, InformationSet::Product(sets.to_vec())));
        let avoided = Question::Check(Boolean::Not(Box::new(within)));
        let question = if query.question.is_about_cost() { Question::AtBest(Box::new(avoided)) } else { avoided };
        let query = Query { question, place: query.place.clone() };
        let found =
            with_budget(self.options.timeout, &mut |_| {}, |budget| self.solvers.engine(&query).ask(&query, budget));
        let answer = match found.answer {
            Answer::Entailed => Answer::Unsatisfiable,
            Answer::NotEntailed(model) => Answer::Satisfiable(model),
            Answer::NotEntailedWithRoots(model) => Answer::SatisfiableWithRoots(model),
            unknown => unknown,
        };
        let mut outcome = Outcome::new(query.place.line, QueryKind::Sat, answer);
        outcome.worlds = found.worlds;
        outcome.into()
    }

    /// Answers a query with evidence that a [`Verifier`](crate::Verifier) can check.
    pub fn prove(&mut self, query: usize, progress: &mut dyn FnMut(&Stats)) -> CertifiedAnswer {
        let (answer, evidence) = with_budget(self.options.timeout, progress, |budget| {
            let Some(step) = self.problem.step(query) else {
                let prover = self.provers.engine(&self.problem.queries[query]);
                let outcome = crate::answer::answer(&self.problem, &self.steps, prover, None, query, budget);
                let evidence = match outcome.answer {
                    Answer::Table(_) => Evidence::Table,
                    Answer::Unknown { .. } => Evidence::Unknown,
                    _ => prover.take_evidence(),
                };
                return (outcome.answer.to_string(), evidence);
            };
            let (verdict, evidence) =
                match certify_with(self.engines(), &self.problem, &self.steps, step, query, budget) {
                    Ok((is_valid, evidence)) => (if is_valid { Verdict::Valid } else { Verdict::Invalid }, evidence),
                    Err(_) => (Verdict::Unknown, Evidence::Unknown),
                };
            (verdict.to_string(), evidence)
        });
        CertifiedAnswer { line: self.problem.queries[query].place.line, answer, evidence }
    }

    /// Evidence for every answer.
    pub fn certificate(&mut self, progress: &mut dyn FnMut(&Stats)) -> Certificate {
        let answers = (0..self.problem.queries.len()).map(|query| self.prove(query, progress)).collect();
        Certificate::new(answers)
    }
}
