//! Gives a syntax tree its meaning: fixes the logic, resolves names and builds the problem. Compilers call this
//! elaboration. It reads the text only to quote it in errors.

mod arguments;
mod calls;
mod constants;
mod data;
mod formulas;
mod instances;
mod memo;
mod misspelt;
mod predicates;
mod preference;
mod probability;
mod sentences;
mod settings;
mod table;
mod tables;
mod tenths;

use halftruth_logic::{Assumption, Definition, FormulaId, IntervalSet, Matrix, Place, Problem, Query, Question};

pub(crate) use self::instances::grouped;
pub(crate) use self::probability::find_events;
pub(crate) use self::settings::Settings;
pub(crate) use self::tenths::read_raised_tenths;
use crate::fault::{Fault, Faults, Result, quote};
use crate::tree::{self, Body, Name, SyntaxTree};
use crate::{Files, Span, Statement, StatementKind};

/// What a text is read with.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// Overrides the text's own.
    pub logic: Option<&'a Matrix>,
    pub files: &'a dyn Files,
    /// False where only the errors are wanted, and not those of grounding, which may take seconds.
    pub grounds: bool,
}

/// The problem, and every statement in the order of the text.
pub(crate) fn elaborate(
    text: &str,
    tree: &SyntaxTree,
    Context { logic, files, grounds }: Context,
    faults: &mut Faults,
) -> (Problem, Vec<Statement>) {
    let settings = settings::Settings::of(text, tree);
    let mut problem = Problem { semantics: settings.semantics(logic), ..Problem::default() };
    // Growing would hash and copy all that came before. Nodes repeat, and a rule has a few formulas of its own.
    let formulas = tree.nodes.len().min(tree.names.len() + 3 * tree.statements.len());
    problem.formulas.reserve(tree.names.len(), formulas);
    problem.assumptions.reserve(tree.statements.len());
    let mut elaborator = Elaborator::new(text, tree, &mut problem, faults);
    if !tree.first_order.is_absent() {
        let mut predicates = predicates::Predicates::new(text, tree, files, elaborator.problem);
        predicates.is_stopped |= !grounds;
        predicates.signatures.keys().for_each(|name| elaborator.bindings[name.index()] = Binding::Predicate);
        elaborator.predicates = Some(Box::new(predicates));
    }
    elaborator.statements.reserve(tree.statements.len());
    let bare = arguments::BareText::of(tree);
    for statement in &tree.statements {
        elaborator.statement(statement, &settings, &bare);
    }
    if elaborator.is_probability() {
        elaborator.check_conditionals();
    }
    elaborator.assume_facts();
    if let Some(predicates) = elaborator.predicates.as_ref().filter(|_| elaborator.faults.errors.is_empty()) {
        tables::warn(tree, elaborator.problem, &predicates.data, elaborator.faults);
        constants::warn(tree, elaborator.problem, predicates, elaborator.faults);
    }
    let mut statements = elaborator.statements;
    for span in &tree.expectations {
        let after = statements.partition_point(|statement| statement.span.start < span.start);
        if let Some(statement) = statements[..after].last_mut() {
            let comment = text[span.clone()].split_once('>').map_or("", |(_, expected)| expected);
            statement.expected = Some(comment.trim().into());
        }
    }
    (problem, statements)
}

/// What a name stands for at the current statement.
#[derive(Clone, Copy)]
enum Binding {
    Unused,
    Atom(FormulaId),
    Abbreviation(FormulaId),
    /// An index into the problem's definitions.
    Connective(usize),
    /// It takes arguments.
    Predicate,
    /// A `let` that needs grounding: an index into the open abbreviations.
    Template(usize),
    /// Its definition failed. Uses pass, so that one mistake gives one error.
    Broken,
}

pub(crate) struct Elaborator<'a> {
    text: &'a str,
    tree: &'a SyntaxTree<'a>,
    problem: &'a mut Problem,
    faults: &'a mut Faults,
    statements: Vec<Statement>,
    /// For each name of the tree.
    bindings: Vec<Binding>,
    designated: IntervalSet,
    /// The formulas of the current statement's nodes, and the index of the first of those nodes.
    formulas: Vec<FormulaId>,
    first_node: usize,
    memo: memo::Memo,
    /// The line of the current statement.
    line: usize,
    /// `None` for a text without predicates, and for a part of one that is read alone.
    predicates: Option<Box<predicates::Predicates>>,
}

impl<'a> Elaborator<'a> {
    /// The tree may use the names that the problem already has.
    pub fn new(text: &'a str, tree: &'a SyntaxTree<'a>, problem: &'a mut Problem, faults: &'a mut Faults) -> Self {
        let mut bindings = vec![Binding::Unused; tree.names.len()];
        let abbreviations = problem.abbreviations.iter().map(|(name, id)| (name, Binding::Abbreviation(*id)));
        let connectives = problem.semantics.definitions.iter().enumerate();
        for (name, binding) in abbreviations.chain(connectives.map(|(at, own)| (&own.name, Binding::Connective(at)))) {
            if let Some(name) = tree.names.find(name) {
                bindings[name.index()] = binding;
            }
        }
        let (designated, memo) = (problem.semantics.designated(), memo::Memo::default());
        let (statements, formulas) = (Vec::new(), Vec::new());
        Self {
            text,
            tree,
            problem,
            faults,
            statements,
            bindings,
            designated,
            formulas,
            first_node: 0,
            memo,
            line: 1,
            predicates: None,
        }
    }

    fn statement(&mut self, statement: &tree::Statement, settings: &settings::Settings, bare: &arguments::BareText) {
        self.line = statement.place.line;
        let outcome = match self.predicates.is_some() && self.needs_grounding(statement) {
            true => self.open_statement(statement, settings, bare),
            false => self.elaborate_statement(statement, settings, bare),
        };
        let Err(fault) = outcome else { return };
        let defines = match &statement.body {
            Body::Let(name, _) | Body::Connective(name, _) => Some(name.id),
            Body::Error(error) => error.defines,
            _ => None,
        };
        if let Some(binding @ Binding::Unused) = defines.map(|name| &mut self.bindings[name.index()]) {
            *binding = Binding::Broken;
        }
        let (kind, fault) = self.misspelt_keyword(statement).unwrap_or((statement.kind, fault));
        self.faults.fail(fault);
        self.list(kind, &statement.place, statement.has_keyword, None).failed = true;
    }

    #[inline]
    fn elaborate_statement(
        &mut self,
        statement: &tree::Statement,
        settings: &settings::Settings,
        bare: &arguments::BareText,
    ) -> Result<()> {
        let formulas = self.formulas(statement.nodes.clone());
        match &statement.body {
            Body::Error(error) => Err(self.first_fault(formulas, error)),
            _ => formulas.and_then(|()| self.add(statement, settings, bare)),
        }
    }

    /// Of a statement that the parser gave up on: a wrong name before that place is the better error.
    pub fn first_fault(&self, formulas: Result<()>, error: &tree::Error) -> Fault {
        let unknown_call = error.open_calls.iter().find_map(|name| self.callee(name, None).err());
        let earlier = formulas.err().into_iter().chain(unknown_call).min_by_key(Fault::start);
        earlier.filter(|fault| fault.start() < error.fault.start()).unwrap_or_else(|| error.fault.clone())
    }

    /// Adds a statement whose formulas are known to the problem.
    fn add(
        &mut self,
        statement: &tree::Statement,
        settings: &settings::Settings,
        bare: &arguments::BareText,
    ) -> Result<()> {
        let (kind, place) = (statement.kind, &statement.place);
        if self.is_probability() {
            self.check_probability_statement(statement)?;
        }
        match &statement.body {
            Body::Logic(_) | Body::Designated(_) => {
                settings.check(self.text, statement)?;
                self.list(kind, place, true, None);
            }
            Body::Domain(_) | Body::Facts(_) => self.list_data(kind, place)?,
            Body::Let(name, formula) => self.abbreviate(name, self.formula(*formula), place)?,
            Body::Connective(name, definition) => self.define(name, definition, place)?,
            Body::Assume(sentence) => {
                let sentence = self.sentence(sentence);
                self.assume(Assumption { sentence, place: place.clone() }, true);
            }
            Body::Prefer(preference) => {
                let preference = self.preference(preference, place)?;
                self.list(kind, place, true, Some(self.problem.preferences.len()));
                self.problem.preferences.push(preference);
            }
            Body::Argument(argument) => self.argument(argument, place, bare)?,
            Body::Error(_) => {}
            query => {
                let question = self.question(query, place, settings)?;
                self.ask(kind, Query { question, place: place.clone() }, true);
            }
        }
        Ok(())
    }

    fn question(&mut self, query: &Body, place: &Place, settings: &settings::Settings) -> Result<Question> {
        Ok(match query {
            Body::Check(sentence) => Question::Check(self.sentence(sentence)),
            Body::Bounds(formula) => Question::Bounds(self.formula(*formula)),
            Body::Range(formula) => Question::Range(self.formula(*formula)),
            Body::Region(x, y) => Question::Region(self.formula(*x), self.formula(*y)),
            Body::Table(table) => Question::Table(self.table(table, place, settings)?),
            Body::Step(step) => Question::Step(self.step(step)?),
            Body::Best => Question::Best,
            Body::AtBest(query) => Question::AtBest(Box::new(self.question(query, place, settings)?)),
            _ => Question::Sat,
        })
    }

    fn assume(&mut self, assumption: Assumption, has_keyword: bool) {
        self.list(StatementKind::Assume, &assumption.place, has_keyword, Some(self.problem.assumptions.len()));
        self.problem.assumptions.push(assumption);
    }

    fn ask(&mut self, kind: StatementKind, query: Query, has_keyword: bool) {
        self.list(kind, &query.place, has_keyword, Some(self.problem.queries.len()));
        self.problem.queries.push(query);
    }

    fn abbreviate(&mut self, name: &Name, formula: FormulaId, place: &Place) -> Result<()> {
        self.bind(name, Binding::Abbreviation(formula))?;
        self.list(StatementKind::Let, place, true, Some(self.problem.abbreviations.len()));
        self.problem.abbreviations.push((self.tree.names[name.id].into(), formula));
        Ok(())
    }

    fn define(&mut self, name: &Name, definition: &Definition, place: &Place) -> Result<()> {
        let index = self.problem.semantics.definitions.len();
        self.bind(name, Binding::Connective(index)).map_err(|fault| match definition.redefines {
            None => fault,
            Some(_) => {
                let help = "A redefinition holds for the whole file. Give the other one a name, as in \
                            `connective f(x, y) = …`.";
                Fault::new(name.span.clone(), &format!("`{}` is already redefined", definition.name), help)
            }
        })?;
        self.list(StatementKind::Connective, place, true, Some(index));
        self.problem.semantics.definitions.push(Definition { place: place.clone(), ..definition.clone() });
        Ok(())
    }

    fn bind(&mut self, name: &Name, binding: Binding) -> Result<()> {
        let (problem, help) = match &mut self.bindings[name.id.index()] {
            unused @ Binding::Unused => {
                *unused = binding;
                return Ok(());
            }
            Binding::Atom(_) | Binding::Predicate => (
                "is already in use as an atom",
                "A name is defined before it is used: move this up, or choose another name.",
            ),
            _ => ("is already defined", "Choose another name."),
        };
        Err(Fault::new(name.span.clone(), &format!("{} {problem}", self.quote(name.span.clone())), help))
    }

    fn list(&mut self, kind: StatementKind, place: &Place, has_keyword: bool, index: Option<usize>) -> &mut Statement {
        self.statements.push_mut(Statement {
            kind,
            span: place.span.clone(),
            line: place.line,
            index,
            instances: index.map_or(0..0, |index| index..index + 1),
            source: None,
            failed: false,
            has_keyword,
            abbreviations_before: self.problem.abbreviations.len(),
            expected: None,
        })
    }

    fn quote(&self, span: Span) -> String {
        quote(&self.text[span])
    }
}
