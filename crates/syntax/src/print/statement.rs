//! Prints whole statements.

use halftruth_logic::{Definition, Interval, IntervalSet, Preference, Question, Relation, Rule, Step, Table};

use super::{Notation, Output, Piece, words};
use crate::{Form, StatementKind};

pub const RULES: [Rule; 8] = [
    Rule::Axiom,
    Rule::Assumption,
    Rule::Permute,
    Rule::Add,
    Rule::Intersect,
    Rule::Project,
    Rule::Superset,
    Rule::Operators,
];

/// As written after `by`.
pub fn rule_name(rule: Rule) -> &'static str {
    match rule {
        Rule::Axiom => "axiom",
        Rule::Assumption => "assumption",
        Rule::Permute => "permute",
        Rule::Add => "add",
        Rule::Intersect => "intersect",
        Rule::Project => "project",
        Rule::Superset => "superset",
        Rule::Operators => "operators",
    }
}

impl<'p> Output<'p> {
    fn words(&mut self, words: String) {
        let is_latex = self.printer.notation == Notation::Latex;
        self.then(Piece::Owned(if is_latex { format!(r"\text{{{}}}", words::latex_text(&words)) } else { words }));
    }

    pub(super) fn source(&mut self, mut source: String) {
        if source.len() > self.printer.limit {
            source.truncate(source.floor_char_boundary(self.printer.limit));
            source.push('…');
        }
        self.words(source);
    }

    fn keyword(&mut self, kind: StatementKind) {
        self.words([kind.keyword(), " "].concat());
    }

    pub(super) fn statement(&mut self, kind: StatementKind, index: usize) {
        let problem = self.printer.problem;
        match kind {
            StatementKind::Logic => self.words(format!("logic {}", problem.semantics.matrix())),
            StatementKind::Designated => {
                self.keyword(kind);
                self.points(&problem.semantics.designated());
            }
            StatementKind::Connective => self.definition(&problem.semantics.definitions[index]),
            StatementKind::Let => {
                let (name, formula) = &problem.abbreviations[index];
                self.keyword(kind);
                self.then(Piece::Name(name));
                self.symbol(&[" = ", " = ", " = ", " be "]);
                self.then(Piece::Formula(*formula));
            }
            StatementKind::Assume => {
                self.keyword(kind);
                self.then(Piece::Sentence(&problem.assumptions[index].sentence));
            }
            StatementKind::Prefer => self.preference(&problem.preferences[index]),
            _ => self.question(&problem.queries[index].question),
        }
    }

    fn preference(&mut self, Preference { weight, is_squared, formula, target, .. }: &'p Preference) {
        self.keyword(StatementKind::Prefer);
        self.then(Piece::Number(weight));
        self.words(if *is_squared { " squared: " } else { ": " }.into());
        self.then(Piece::Formula(*formula));
        let (relation, bound) = match target {
            _ if target.low.is_one() => return,
            _ if target.is_point() => (Relation::Equal, &target.low),
            _ if target.high.is_one() => (Relation::AtLeast, &target.low),
            _ if target.low.is_zero() => (Relation::AtMost, &target.high),
            _ => {
                self.symbol(&[" in ", " ∈ ", r" \in ", " is in "]);
                return self.then(Piece::Owned(self.printer.interval_set(&target.clone().into())));
            }
        };
        self.symbol(words::relation(relation));
        self.then(Piece::Number(bound));
    }

    pub(super) fn question(&mut self, question: &'p Question) {
        let (kind, formulas) = match question {
            Question::Sat => return self.words("sat".into()),
            Question::Best => return self.words("best".into()),
            Question::AtBest(question) => {
                self.question(question);
                return self.words(" at best".into());
            }
            Question::Step(step) => return self.step(step),
            Question::Table(table) => return self.table(table),
            Question::Check(sentence) => {
                self.keyword(StatementKind::Check);
                return self.then(Piece::Sentence(sentence));
            }
            Question::Bounds(formula) => (StatementKind::Bounds, [Some(formula), None]),
            Question::Range(formula) => (StatementKind::Range, [Some(formula), None]),
            Question::Region(x, y) => (StatementKind::Region, [Some(x), Some(y)]),
        };
        self.keyword(kind);
        self.separated(&mut formulas.into_iter().flatten().map(|&formula| Piece::Formula(formula)));
    }

    fn table(&mut self, table: &'p Table) {
        self.keyword(StatementKind::Table);
        self.separated(&mut table.formulas.iter().map(|&formula| Piece::Formula(formula)));
        let values: IntervalSet = table.values.iter().cloned().map(Interval::point).collect();
        if values != self.printer.problem.semantics.logic.truth_values() {
            self.words(" over ".into());
            self.points(&values);
        }
    }

    /// Lists a finite set in one pair of braces, as these statements are usually written.
    fn points(&mut self, set: &IntervalSet) {
        let pieces = set.pieces();
        let text = if pieces.iter().all(Interval::is_point) && self.printer.notation != Notation::Spoken {
            let numbers: Vec<_> = pieces.iter().map(|piece| self.printer.number(&piece.low)).collect();
            let escape = if self.printer.notation == Notation::Latex { "\\" } else { "" };
            format!("{escape}{{{}{escape}}}", numbers.join(", "))
        } else {
            self.printer.interval_set(set)
        };
        self.then(Piece::Owned(text));
    }

    fn step(&mut self, step: &'p Step) {
        self.words(format!("step {}: ", step.label));
        self.tuple(&step.components, &step.set);
        self.words(format!(" by {} {}", rule_name(step.rule), step.premises.join(", ")).trim_end().into());
    }

    pub(super) fn definition(&mut self, definition: &'p Definition) {
        let parameters = &definition.parameters;
        let mut names = parameters.iter().map(|name| Piece::Name(name));
        self.keyword(StatementKind::Connective);
        match definition.redefines {
            None => {
                self.then(Piece::Name(&definition.name));
                self.list(&mut names);
            }
            Some((operator, suffix)) if operator.arity() == 1 && Form::Operator(operator).entry().is_word() => {
                self.connective(Form::Operator(operator), suffix);
                self.list(&mut names);
            }
            Some((operator, suffix)) => {
                if operator.arity() == 2 {
                    self.stack.extend(names.next());
                    self.text(" ");
                }
                self.connective(Form::Operator(operator), suffix);
                let is_tight = operator.arity() == 1 && suffix.is_none();
                self.symbol(if is_tight { &["", "", " ", " "] } else { &[" "; 4] });
                self.stack.extend(names);
            }
        }
        self.symbol(words::relation(Relation::Equal));
        self.then(Piece::Term(&definition.body, parameters));
    }
}
