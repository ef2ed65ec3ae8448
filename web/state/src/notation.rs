//! Formulas, queries and results as they are shown, spoken and copied. Whatever is shown is abbreviated if huge.

use halftruth_answer::{Answer, Outcome, Worlds};
use halftruth_logic::{FormulaId, Logic, Matrix, Problem, Question, Sentence};
use halftruth_report::RootModel;
use halftruth_syntax::{Brackets, Notation, Printer, Style, Token, TokenClass, latex_text};

use crate::Analysis;
use crate::answers::Entry;
use crate::binders::split_ending;
use crate::card::code_tokens;
use crate::text::abbreviate;

/// In bytes.
const QUERY_LIMIT: usize = 300;
const FORMULA_LIMIT: usize = 120;
const LONGEST_GROUND_NAME: usize = 40;
const COPY_LIMIT: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub shown: String,
    pub spoken: String,
}

impl Reading {
    fn new(problem: &Problem, style: Style, limit: usize, print: &dyn Fn(&Printer) -> String) -> Self {
        let printer = |notation, limit| {
            Printer::new(problem).notation(notation).style(style).brackets(Brackets::Explicit).limit(limit)
        };
        Self { shown: print(&printer(Notation::Unicode, limit)), spoken: print(&printer(Notation::Spoken, 3 * limit)) }
    }

    /// With the usual symbols, for a formula that is from no text of the user's.
    pub fn of_formula(problem: &Problem, formula: FormulaId) -> Self {
        Self::in_style(problem, formula, Style::default())
    }

    /// By its `let` name, if it is compound and has one.
    pub fn in_style(problem: &Problem, formula: FormulaId, style: Style) -> Self {
        let mut names = problem.abbreviations.iter().filter(|_| !problem.formulas[formula].operands().is_empty());
        match names.find(|(_, named)| *named == formula) {
            Some((name, _)) => {
                Self::new(problem, style, FORMULA_LIMIT, &|printer| printer.name(&abbreviate(name, FORMULA_LIMIT)))
            }
            None => Self::new(problem, style, FORMULA_LIMIT, &|printer| printer.formula(formula)),
        }
    }

    /// The heading of a truth table's column.
    pub fn of_column(analysis: &Analysis, column: &halftruth_answer::table::Column) -> Self {
        Self::new(&analysis.problem, analysis.style(), FORMULA_LIMIT, &|printer| column.heading(printer))
    }

    /// Short enough for an axis.
    pub fn shortened(&self) -> Self {
        Self { shown: abbreviate(&self.shown, 28), spoken: self.spoken.clone() }
    }
}

pub fn formula(analysis: &Analysis, formula: FormulaId) -> Reading {
    Reading::in_style(&analysis.problem, formula, analysis.style())
}

pub fn sentence(analysis: &Analysis, sentence: &Sentence) -> Reading {
    Reading::new(&analysis.problem, analysis.style(), FORMULA_LIMIT, &|printer| printer.sentence(sentence))
}

/// How a query was read, without its keyword and any `at best`: every bracket shown and every `let` spelt out.
/// One that was grounded is shown as it is written, unless it is a short instance.
pub fn query(analysis: &Analysis, query: usize) -> Reading {
    let read = Reading::new(&analysis.problem, analysis.style(), QUERY_LIMIT, &|printer| {
        subject(printer, &analysis.problem.queries[query].question)
    });
    let written = || {
        let (source, tokens) = written_tokens(analysis, query);
        let (body, repeat) = split_ending(source, &tokens);
        on_one_line(source, &[body, repeat].concat())
    };
    match analysis.problem.grounding.queries.run(query).map(|run| (run, written())) {
        Some((run, written)) if run.variables.is_empty() || written.shown.len() < read.shown.len() => written,
        _ => read,
    }
}

/// What a sentence calls the formula of a `bounds` or `range`. Spelt out, a quantified one would list all its instances.
pub fn name_of_subject(analysis: &Analysis, query: usize, subject: FormulaId) -> Reading {
    let read = formula(analysis, subject);
    let is_grounded = analysis.problem.grounding.queries.run(query).is_some();
    if is_grounded && read.shown.len() > LONGEST_GROUND_NAME {
        return Reading { shown: "its value".into(), spoken: "its value".into() };
    }
    read
}

/// The statement of a query on one line, without its keyword and its comments.
pub fn as_written(analysis: &Analysis, query: usize) -> Reading {
    let (source, tokens) = written_tokens(analysis, query);
    on_one_line(source, &tokens)
}

fn written_tokens(analysis: &Analysis, query: usize) -> (&str, Vec<Token>) {
    let source = &analysis.text[analysis.problem.queries[query].place.span.clone()];
    (source, code_tokens(source).skip_while(|token| token.class == TokenClass::Keyword).take(QUERY_LIMIT).collect())
}

fn on_one_line(source: &str, tokens: &[Token]) -> Reading {
    let (mut shown, mut end) = (String::new(), 0);
    for token in tokens {
        shown.extend([if token.span.start > end && end > 0 { " " } else { "" }, &source[token.span.clone()]]);
        end = token.span.end;
    }
    let shown = abbreviate(&shown, QUERY_LIMIT);
    Reading { spoken: shown.clone(), shown }
}

fn subject(printer: &Printer, question: &Question) -> String {
    match question {
        Question::Sat | Question::Best => String::new(),
        Question::AtBest(question) => subject(printer, question),
        Question::Check(sentence) => printer.sentence(sentence),
        Question::Bounds(formula) | Question::Range(formula) => printer.formula(*formula),
        Question::Region(x, y) => format!("{}, {}", printer.formula(*x), printer.formula(*y)),
        Question::Table(table) => {
            table.formulas.iter().map(|&formula| printer.formula(formula)).collect::<Vec<_>>().join(", ")
        }
        Question::Step(step) => printer.tuple(&step.components, &step.set),
    }
}

pub fn logic_name(logic: Logic) -> String {
    Matrix::from(logic).title()
}

fn models(result: &Outcome) -> impl Iterator<Item = (&'static str, RootModel)> {
    result.answer.root_models().filter(|(_, model)| !model.is_empty())
}

/// The query with its answer as a `#=>` comment, which is valid input.
pub fn result_as_text(entry: &Entry) -> String {
    let (problem, Some(result)) = (&entry.analysis.problem, &entry.outcome) else { return String::new() };
    let question = Printer::new(problem).limit(COPY_LIMIT).question(&problem.queries[entry.query].question);
    let mut text = format!("{question}  #=> {}\n", result.answer);
    for (caption, model) in models(result) {
        let values: Vec<_> = model.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        text += &format!("# {caption}: {}\n", values.join(", "));
    }
    let Worlds { model, lower, upper, .. } = &result.worlds;
    for (caption, worlds) in [("worlds", model), ("worlds at the lowest", lower), ("worlds at the highest", upper)] {
        text.extend(
            worlds.as_ref().map(|worlds| format!("# {caption}: {}\n", crate::worlds::in_words(problem, worlds))),
        );
    }
    text
}

/// A statement about the theory Γ, for text mode.
pub fn result_as_latex(entry: &Entry) -> String {
    let (problem, Some(result)) = (&entry.analysis.problem, &entry.outcome) else { return String::new() };
    let printer = Printer::new(problem).notation(Notation::Latex).style(entry.analysis.style()).limit(COPY_LIMIT);
    let subject = subject(&printer, &problem.queries[entry.query].question);
    let region = result.answer.polygons().and_then(|_| {
        let mut pair = Problem::default();
        let sentence = halftruth_syntax::parse_sentence(&format!("(x, y) in {}", result.answer), &mut pair).ok()?;
        let Sentence::Leaf(halftruth_logic::Claim::Member(_, set)) = sentence else { return None };
        Some(printer.information_set(&set))
    });
    let mut text = match (&result.answer, region) {
        (Answer::Entailed, _) => format!(r"$\Gamma \models {subject}$"),
        (Answer::NotEntailed(_) | Answer::NotEntailedWithRoots(_), _) => format!(r"$\Gamma \not\models {subject}$"),
        (answer, _) if subject.is_empty() => format!(r"$\Gamma$: {}", latex_text(&answer.to_string())),
        (answer, _) if let Some(set) = answer.enclosure() => {
            format!(r"$\Gamma \models {subject} \in {}$", printer.root_set(&set))
        }
        (_, Some(set)) => format!(r"$\Gamma \models ({subject}) \in {set}$"),
        (answer, _) => format!("${subject}$: {}", latex_text(&answer.to_string())),
    };
    if let Question::AtBest(_) = problem.queries[entry.query].question {
        text += " at best";
    }
    for (caption, model) in models(result) {
        let values = model.iter().map(|(name, value)| format!("${} = {}$", printer.name(name), printer.root(value)));
        text += &format!(";\n{caption}: {}", values.collect::<Vec<_>>().join(", "));
    }
    text + ".\n"
}
