//! Derivations for the entailed checks of a problem, and their places in its text.

use std::rc::Rc;

use halftruth_answer::{Answer, Outcome};
use halftruth_derivation::write::{self, NameScope};
use halftruth_derivation::{Deriver, Undecided, conclusion_with, judge_all_with};
use halftruth_engine::Goal;
use halftruth_logic::{Fragment, Matrix, Place, Problem, Query, Question, Sentence};
use halftruth_report::{QueryKind, QueryResult, Stats};
use halftruth_solver::Budget;
use halftruth_syntax::{Files, Parsed, Printer, Statement, StatementKind};

use crate::Session;
use crate::clock::with_budget;
use crate::session::parse_as_opened;

const NO_PROBABLE_DERIVATION: &str = "the paper's rules need each connective to be a function of its operands' values, \
    and for probabilities none is; `why` gives the steps, and `prove` a certificate";

/// The result of [`Session::derive`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Derived {
    /// The problem with the steps of each derivation below its check.
    pub text: String,
    /// The derivations alone, as a document.
    pub latex: String,
    /// The lines of the checks that are not entailed.
    pub not_entailed: Vec<usize>,
    /// The lines of the checks that could not be decided, and why.
    pub unknown: Vec<(usize, String)>,
}

impl Session {
    /// The assumptions that are needed for a sentence, or without one for a contradiction; where time runs out there
    /// may be more. `None` if it does not follow. The error says why that is not known.
    pub fn needed(
        &mut self,
        check: Option<&Sentence>,
        progress: &mut dyn FnMut(&Stats),
    ) -> Result<Option<Vec<usize>>, String> {
        let (timeout, question) = (self.options.timeout, check.cloned().map_or(Question::Sat, Question::Check));
        let query = Query { question, place: Place::default() };
        match with_budget(timeout, progress, |budget| self.solvers.engine(&query).ask(&query, budget)).answer {
            Answer::Entailed | Answer::Unsatisfiable => {}
            Answer::Unknown { reason, .. } => return Err(reason.unwrap_or_default()),
            _ => return Ok(None),
        }
        let goal = check.map_or(Goal::Contradiction, Goal::Sentence);
        let core = with_budget(timeout, progress, |budget| self.unsat_core(&goal, budget));
        Ok(Some(core.map_or_else(|| (0..self.problem.assumptions.len()).collect(), |core| core.assumptions)))
    }

    /// Does some work on the problem within the time limit of one query.
    pub fn work<T>(&self, work: impl FnOnce(&Problem, &mut Budget) -> T) -> T {
        with_budget(self.options.timeout, &mut |_| {}, |budget| work(&self.problem, budget))
    }

    /// Whether the steps of the problem prove a `check`: `valid` or `invalid`, and in either case why.
    pub fn is_derived(&self, query: usize) -> QueryResult {
        let Query { question, place } = &self.problem.queries[query];
        let outcome: Result<_, Undecided> = self.work(|problem, budget| {
            let Question::Check(check) = question else { return Ok(Err("only a `check` can be derived".into())) };
            let judged = judge_all_with(self.engines(), problem, &self.steps, budget)?;
            conclusion_with(self.engines(), problem, &judged, check, budget)
                .map(|step| step.map(|step| format!("step {} says all that the check asks", step.label)))
        });
        let answer = match outcome {
            Ok(Ok(reason)) => Answer::Valid { reason: Some(reason) },
            Ok(Err(lack)) => Answer::Invalid { reason: lack },
            Err(why) => Answer::unknown(why.to_string()),
        };
        Outcome::new(place.line, QueryKind::Step, answer).into()
    }

    /// The sentence that a derivation for a query has to reach: a check itself, and for `bounds` or `range` that the
    /// formula's value lies in the answer. Other queries have none. The error says why the answer is not known.
    pub fn goal(&mut self, query: usize, progress: &mut dyn FnMut(&Stats)) -> Result<Option<Sentence>, String> {
        match self.problem.queries[query].question {
            Question::Check(ref check) => Ok(Some(check.clone())),
            Question::Bounds(formula) | Question::Range(formula) => {
                let answer = self.ask(query, progress).answer;
                let set = answer.enclosure().ok_or_else(|| answer.reason().unwrap_or("the time limit ran out"))?;
                Ok(Some(halftruth_derivation::in_set(formula, &set)))
            }
            _ => Ok(None),
        }
    }

    /// Derives each entailed check. `text` is what the session was opened with.
    pub fn derive(&mut self, text: &str, progress: &mut dyn FnMut(&Stats)) -> Derived {
        self.derive_where(text, |question| matches!(question, Question::Check(_)), progress)
    }

    /// [`derive`](Self::derive), with the [`goal`](Self::goal) of each `bounds` and `range` too.
    pub fn derive_with_bounds(&mut self, text: &str, progress: &mut dyn FnMut(&Stats)) -> Derived {
        self.derive_where(text, |_| true, progress)
    }

    fn derive_where(
        &mut self,
        text: &str,
        is_wanted: fn(&Question) -> bool,
        progress: &mut dyn FnMut(&Stats),
    ) -> Derived {
        let (problem, timeout) = (&*Rc::clone(&self.problem), self.options.timeout);
        let page = Page::new(text, self.logic.as_ref(), self.files.as_deref());
        let (mut deriver, mut scope) = (Deriver::with(self.engines(), problem), NameScope::new(problem));
        let (mut derived, mut insertions, mut latex) = (Derived::default(), Vec::new(), Vec::new());
        let is_probability = problem.fragment() == Fragment::Probability;
        for (index, query) in problem.queries.iter().enumerate().filter(|(_, query)| is_wanted(&query.question)) {
            if is_probability {
                let is_claim = matches!(query.question, Question::Check(_) | Question::Bounds(_) | Question::Range(_));
                derived.unknown.extend(is_claim.then(|| (query.place.line, NO_PROBABLE_DERIVATION.into())));
                continue;
            }
            let goal = self.goal(index, progress).unwrap_or_else(|why| {
                derived.unknown.push((query.place.line, why));
                None
            });
            let Some(check) = &goal else { continue };
            match self.needed(Some(check), progress) {
                Ok(Some(assumptions)) => {
                    // Below the check and its assumptions, every name that they use is defined.
                    let places = assumptions.iter().map(|&index| &problem.assumptions[index].place);
                    let last = places.fold(query.place.span.start, |last, place| last.max(place.span.start));
                    let (statement, visible) = page.statement_at(last);
                    let derivation =
                        with_budget(timeout, progress, |budget| deriver.derive(check, &assumptions, visible, budget));
                    let named = scope.named(&derivation, visible);
                    insertions.push((statement, write::text(named, &derivation)));
                    latex.push(write::derivation_latex(named, &derivation));
                }
                Ok(None) => derived.not_entailed.push(query.place.line),
                Err(why) => derived.unknown.push((query.place.line, why)),
            }
        }
        insertions.sort_by_key(|(statement, _)| *statement);
        Derived { text: page.with(&insertions), latex: write::latex_document(&latex.join("\n")), ..derived }
    }
}

/// The text of a problem with whole lines of steps below its last statement.
pub fn append(text: &str, lines: String) -> String {
    let page = Page::new(text, None, None);
    page.with(&[(page.parsed.statements.len().saturating_sub(1), lines)])
}

/// The user's text, and the places between its statements.
struct Page<'a> {
    text: &'a str,
    parsed: Parsed,
    /// The `logic` statement that the steps need, where that is not the text's own.
    logic: Option<String>,
}

impl<'a> Page<'a> {
    fn new(text: &'a str, logic: Option<&Matrix>, files: Option<&dyn Files>) -> Self {
        let parsed = parse_as_opened(text, logic, files);
        Self { text, parsed, logic: logic.map(|logic| format!("logic {logic}")) }
    }

    /// The statement that holds a byte, and the number of `let` names above it.
    fn statement_at(&self, offset: usize) -> (usize, usize) {
        let statements = &self.parsed.statements;
        let index = statements.partition_point(|statement| statement.span.start <= offset).saturating_sub(1);
        (index, statements[index].abbreviations_before)
    }

    /// The text with whole lines inserted below some statements, which come in rising order.
    fn with(&self, insertions: &[(usize, String)]) -> String {
        let statements = &self.parsed.statements;
        // Beside a `step`, a statement without its keyword is an error.
        let keeps_text = insertions.is_empty() || statements.iter().all(|statement| statement.has_keyword);
        let printer = Printer::new(&self.parsed.problem).with_names();
        let is_logic = |statement: &Statement| statement.kind == StatementKind::Logic;
        let mut text = match &self.logic {
            Some(logic) if !statements.iter().any(is_logic) => format!("{logic}\n"),
            _ => String::new(),
        };
        let (mut copied, mut insertions) = (0, insertions.iter().peekable());
        for (index, statement) in statements.iter().enumerate() {
            // In an infinite logic, a table must list the values that it took from the text's own logic.
            let needs_values =
                statement.kind == StatementKind::Table && self.parsed.problem.semantics.logic.levels.is_none();
            let is_rewritten = self.logic.is_some() && (is_logic(statement) || needs_values);
            if !keeps_text {
                text.extend(printer.statement(statement));
                text.extend(statement.expected.iter().flat_map(|expected| ["  #=> ", expected]).chain(["\n"]));
            } else if is_rewritten && let Some(rewritten) = printer.statement(statement) {
                text.extend([&self.text[copied..statement.span.start], &rewritten]);
                copied = statement.span.end;
            }
            while let Some((_, lines)) = insertions.next_if(|(below, _)| *below == index) {
                if keeps_text {
                    let end = self.end_of(index);
                    text.push_str(&self.text[copied..end]);
                    copied = end;
                }
                text.extend([if text.ends_with('\n') { "" } else { "\n" }, lines]);
            }
        }
        text + if keeps_text { &self.text[copied..] } else { "" }
    }

    /// Where a statement ends with its last line and its `#=>` comment, or where the next one starts if that is sooner.
    fn end_of(&self, index: usize) -> usize {
        let statements = &self.parsed.statements;
        let (start, next) = (statements[index].span.end, statements.get(index + 1).map(|next| next.span.start));
        let between = &self.text[start..next.unwrap_or(self.text.len()).max(start)];
        let last_line = between.rfind("#=>").unwrap_or(0);
        start + between[last_line..].find('\n').map_or(between.len(), |newline| last_line + newline + 1)
    }
}
