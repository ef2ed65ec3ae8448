//! Checks a certificate against the text of a problem. Neither the solver nor microlp is among its dependencies.

#![deny(missing_docs)]

use halftruth_answer::{Answer, Verdict};
use halftruth_logic::{Logic, Matrix, Problem};
pub use halftruth_proof::Rejection;
pub use halftruth_proof::format::{Certificate, CertifiedAnswer};
use halftruth_proof::{Checker, Established, check_range, divisor_faults};
use halftruth_report::Diagnostic;
use halftruth_syntax::{Files, Lines, Parsed, parse, parse_in, parse_with_files};

/// What became of one query's answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verified {
    /// The line on which the query starts.
    pub line: usize,
    /// The answer that the evidence proves.
    pub outcome: Result<String, Rejection>,
}

/// A problem, ready to have certificates checked against it.
pub struct Verifier {
    problem: Problem,
}

impl Verifier {
    /// `logic` overrides the file's. The error lists what is wrong with the text, and that includes a connective
    /// that is not proved to stay within [0, 1].
    pub fn new(text: &str, logic: Option<Logic>) -> Result<Self, Vec<Diagnostic>> {
        logic.map_or_else(|| Self::of(text, parse(text)), |logic| Self::in_logic(text, &logic.into()))
    }

    /// Like [`new`](Self::new), in any logic, named ones included.
    pub fn in_logic(text: &str, logic: &Matrix) -> Result<Self, Vec<Diagnostic>> {
        Self::of(text, parse_in(text, logic))
    }

    /// Like [`new`](Self::new), for a text whose `facts` read tables `from` files. A certificate holds no data, so it is
    /// checked against the rows that these give.
    pub fn with_files(text: &str, logic: Option<&Matrix>, files: &dyn Files) -> Result<Self, Vec<Diagnostic>> {
        Self::of(text, parse_with_files(text, logic, files))
    }

    /// The problem as it was read.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    fn of(text: &str, mut parsed: Parsed) -> Result<Self, Vec<Diagnostic>> {
        parsed.errors.extend(range_error(text, &parsed.problem));
        parsed.errors.sort_by_key(|error| (error.line, error.column));
        if parsed.errors.is_empty() { Ok(Self { problem: parsed.problem }) } else { Err(parsed.errors) }
    }

    /// Checks each answer of a certificate. The error rejects it as a whole.
    pub fn verify(&self, certificate: &Certificate) -> Result<Vec<Verified>, Rejection> {
        let (queries, answers) = (&self.problem.queries, &certificate.answers);
        if queries.len() != answers.len() {
            let (queries, answers) = (queries.len(), answers.len());
            return Err(Rejection(format!(
                "the certificate has {answers} answers, but the problem has {queries} queries"
            )));
        }
        // No verifier is made for a problem whose ranges are not proved.
        let mut checker = Checker::with_proved_ranges(&self.problem);
        let verified = |(index, claimed): (usize, _)| Verified {
            line: queries[index].place.line,
            outcome: verify_answer(&mut checker, index, claimed),
        };
        Ok(answers.iter().enumerate().map(verified).collect())
    }
}

/// Only the first, since giving up on a connective takes seconds.
fn range_error(text: &str, problem: &Problem) -> Option<Diagnostic> {
    let in_definition = problem.semantics.definitions.iter().find_map(|definition| {
        let (message, help) = check_range(definition).err()?.message_and_help(definition);
        Some(Lines::new(text).diagnostic(definition.place.span.clone(), message, help))
    });
    in_definition.or_else(|| {
        let fault = divisor_faults(problem).next()?;
        Some(Lines::new(text).diagnostic(fault.place.span, fault.message, fault.help))
    })
}

/// The answer that the evidence proves for the query with this index, if that is the answer stated.
pub fn verify_answer(checker: &mut Checker, query: usize, claimed: &CertifiedAnswer) -> Result<String, Rejection> {
    checker.check_any_query(query, &claimed.evidence).map(spelling).and_then(|proved| {
        if proved == claimed.answer {
            return Ok(proved);
        }
        Err(Rejection(format!("the evidence proves the answer {proved}, which is not the one stated")))
    })
}

fn spelling(established: Established) -> String {
    let verdict = match established {
        Established::Satisfiable(true) => Verdict::Satisfiable,
        Established::Satisfiable(false) => Verdict::Unsatisfiable,
        Established::Entailed(true) => Verdict::Entailed,
        Established::Entailed(false) => Verdict::NotEntailed,
        Established::Valid(true) => Verdict::Valid,
        Established::Valid(false) => Verdict::Invalid,
        Established::Designated { in_every_row: true, .. } => Verdict::Always,
        Established::Designated { in_some_row: true, .. } => Verdict::Sometimes,
        Established::Designated { .. } => Verdict::Never,
        Established::Values(set) => return Answer::Values { set, lower_model: None, upper_model: None }.to_string(),
        Established::Roots(set) => return set.to_string(),
        Established::Within(interval) => return Answer::About(interval).to_string(),
        Established::Cost(cost) => return cost.to_string(),
        Established::Pairs(polygons) => return Answer::Region(polygons).to_string(),
    };
    verdict.to_string()
}
