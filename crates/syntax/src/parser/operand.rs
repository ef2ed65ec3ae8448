//! What can start a formula: atoms, constants, prefixes, calls and brackets.

use halftruth_logic::{Claim, Connective, Formula, FormulaId, Neuron, NeuronKind, Rational, Relation, limits};

use super::boolean::Tree;
use super::expression::{Callee, Group, Next, Operand, PREFIX_LEVEL, Pending, Shape, Value, Waiting};
use super::{Meaning, Parser};
use crate::fault::{Fault, Result, quote};
use crate::lexer::{Bracket, Kind, Lexeme, Word};
use crate::{Form, Span};

const NEURON_HELP: &str = "A neuron is written `wand(2: a, 1/2: b; bias 1)`; the bias may be left out.";

impl Parser<'_> {
    #[inline]
    pub(super) fn operand(&mut self, brackets: &mut usize) -> Result<Next> {
        let token = self.token;
        match token.kind {
            Kind::Name => self.named(brackets),
            Kind::Keyword(_) if !token.starts_line => self.named(brackets),
            Kind::Operator(operator, suffix) if operator.arity() == 1 => {
                Ok(self.wait(Waiting::Prefix(operator, suffix), PREFIX_LEVEL))
            }
            Kind::Number | Kind::Fraction => self.constant_or_weight(),
            Kind::Open(_) if self.at_bracketed_weight() => self.constant_or_weight(),
            Kind::Open(bracket) => self.open(bracket, Callee::None, token.start, brackets),
            Kind::Word(Word::Not) => Ok(self.wait(Waiting::Not, Word::Not.level())),
            Kind::Truth(truth) => {
                self.advance();
                Ok(self.constant(i64::from(truth).into(), token.span()))
            }
            _ => Err(self.missing_operand()),
        }
    }

    fn constant(&mut self, value: Rational, span: Span) -> Next {
        Next::OperatorAfter(Operand::new(Value::Formula(self.problem.formulas.constant(value)), span))
    }

    /// Looks for `(3/2) *`, whose number may exceed 1.
    fn at_bracketed_weight(&self) -> bool {
        let after = self.text.as_bytes().get(self.token.end);
        if after.is_some_and(|&byte| byte.is_ascii_alphabetic() || byte == b'(') {
            return false;
        }
        let (mut lexer, mut depth) = (self.lexer, 0);
        for length in 0..12 {
            match lexer.next_token().kind {
                Kind::Number | Kind::Fraction | Kind::Slash | Kind::Percent => {}
                Kind::Open(Bracket::Curly) if length > 0 => depth += 1,
                Kind::Close(_) if depth > 0 => depth -= 1,
                Kind::Close(_) => return matches!(lexer.next_token().kind, Kind::Star | Kind::Times),
                _ => break,
            }
        }
        false
    }

    fn constant_or_weight(&mut self) -> Result<Next> {
        let start = self.token.start;
        let value = self.argument_number()?;
        if matches!(self.token.kind, Kind::Star | Kind::Times) {
            self.pending.push(Pending {
                waiting: Waiting::Weight(value),
                level: PREFIX_LEVEL,
                start,
                end: self.token.end,
            });
            self.advance();
            return Ok(Next::Operand);
        }
        if self.token.kind == Kind::Comma && !self.comma_separates() {
            self.refuse_decimal_comma()?;
        }
        self.check_constant(&value, self.since(start))?;
        Ok(self.constant(value, self.since(start)))
    }

    /// Whether the comma of `0,1` here stands between two arguments.
    fn comma_separates(&self) -> bool {
        let in_neuron = |group: &Group| matches!(group.callee, Callee::Neuron(_));
        match self.pending.last().map(|pending| &pending.waiting) {
            Some(Waiting::Comparison(..)) => false,
            Some(Waiting::Group(group)) if in_neuron(group) => true,
            _ => {
                let mut lexer = self.lexer;
                let (digits, after) = (&self.text[lexer.next_token().span()], lexer.next_token().kind);
                matches!(digits, "0" | "1") || matches!(after, Kind::Slash | Kind::Colon)
            }
        }
    }

    #[inline]
    fn named(&mut self, brackets: &mut usize) -> Result<Next> {
        let token = self.token;
        let name = self.name(token);
        let meaning = if self.names.is_empty() { None } else { self.names.get(&*name).copied() };
        self.advance();
        let is_call = self.token.kind == Kind::Open(Bracket::Round) && !self.token.starts_line;
        let formula = match meaning {
            None if is_call => return self.neuron(token, brackets),
            None => {
                let known = self.problem.formulas.len();
                let atom = self.memo.atom(&mut self.problem.formulas, &name);
                self.lone_atoms.note(atom, atom.index() >= known, token);
                atom
            }
            Some(Meaning::Abbreviation(formula)) => formula,
            Some(Meaning::Broken) if !is_call => self.problem.formulas.constant(Rational::ONE),
            Some(Meaning::Broken) => return self.open(Bracket::Round, Callee::Named(None), token.start, brackets),
            Some(Meaning::Connective(index)) if self.token.kind == Kind::Open(Bracket::Round) => {
                return self.open(Bracket::Round, Callee::Named(Some(index)), token.start, brackets);
            }
            Some(Meaning::Connective(index)) => return Err(self.wrong_arguments(index, 0, token.span())),
        };
        Ok(Next::OperatorAfter(Operand::new(Value::Formula(formula), token.span())))
    }

    fn neuron(&mut self, name: Lexeme, brackets: &mut usize) -> Result<Next> {
        let is_named = |&kind: &NeuronKind| self.name(name).eq_ignore_ascii_case(Form::Neuron(kind).entry().ascii);
        let kind = [NeuronKind::And, NeuronKind::Or, NeuronKind::Implies].into_iter().find(is_named);
        let kind = kind.ok_or_else(|| self.unknown_connective(name))?;
        let neuron = Neuron { kind, weights: Vec::new(), bias: Rational::ONE };
        self.open(Bracket::Round, Callee::Neuron(neuron), name.start, brackets)
    }

    fn open(&mut self, bracket: Bracket, callee: Callee, start: usize, brackets: &mut usize) -> Result<Next> {
        *brackets += 1;
        if *brackets > limits::NESTING {
            return Err(Fault::too_deep(self.token.span()));
        }
        self.next_part(Box::new(Group { bracket, opening: self.token.span(), callee, parts: Vec::new() }), start)
    }

    /// Passes the opening bracket or a comma.
    fn next_part(&mut self, mut group: Box<Group>, start: usize) -> Result<Next> {
        self.advance();
        if let Callee::Neuron(neuron) = &mut group.callee {
            if !matches!(self.token.kind, Kind::Number | Kind::Fraction | Kind::Minus | Kind::Plus | Kind::Open(_)) {
                let here = self.token.start..self.token.start;
                return Err(self.expected("a weight", NEURON_HELP).or_edit(here, "Give it the weight 1", "1: "));
            }
            neuron.weights.push(self.signed_number()?);
            self.refuse_decimal_comma()?;
            self.expect(Kind::Colon, "`:` after the weight", NEURON_HELP)?;
        }
        self.pending.push(Pending { waiting: Waiting::Group(group), level: 0, start, end: start });
        Ok(Next::Operand)
    }

    /// After a whole part within brackets: a comma, a semicolon or the closing bracket.
    pub(super) fn inside_brackets(&mut self, mut group: Box<Group>, start: usize, part: Operand) -> Result<Next> {
        let is_plain = matches!(group.callee, Callee::None);
        if is_plain && group.parts.is_empty() && self.eat(Kind::Close(group.bracket)) {
            return Ok(Next::OperatorAfter(Operand { start, end: self.previous.end, shape: Shape::Bracketed, ..part }));
        }
        group.parts.push(part);
        let mut set = None;
        match (self.token.kind, &mut group.callee) {
            (Kind::Comma | Kind::Semicolon, Callee::Neuron(neuron))
                if self.name(self.peek()).eq_ignore_ascii_case("bias") =>
            {
                self.advance();
                self.advance();
                _ = self.eat(Kind::Colon) || self.eat(Kind::Relation(Relation::Equal));
                neuron.bias = self.signed_number()?;
                self.refuse_decimal_comma()?;
            }
            (Kind::Semicolon, Callee::Neuron(_)) => {
                self.advance();
                return Err(self.expected("`bias`", NEURON_HELP));
            }
            (Kind::Comma, _) => return self.next_part(group, start),
            (Kind::Semicolon, Callee::None)
                if group.parts.iter().all(|part| is_constant(self, part)) && self.peek().kind == Kind::Number =>
            {
                return Err(self.misplaced_set(start..self.token.end));
            }
            (Kind::Semicolon, Callee::None) => {
                self.advance();
                set = Some(self.information_set(group.parts.len())?);
            }
            _ => {}
        }
        self.close(group.bracket, group.opening)?;
        let span = self.since(start);
        let value = match (group.callee, set) {
            (Callee::None, None) => Value::Tuple(Box::new(group.parts)),
            (_, Some((set, depth))) => {
                Value::Sentence(Box::new(Tree::leaf(Claim::Member(self.components(group.parts)?, set), depth)))
            }
            (callee, None) => Value::Formula(self.call(callee, group.parts, span.clone())?),
        };
        Ok(Next::OperatorAfter(Operand { shape: Shape::Bracketed, ..Operand::new(value, span) }))
    }

    fn call(&mut self, callee: Callee, parts: Vec<Operand>, span: Span) -> Result<FormulaId> {
        let operands = self.components(parts)?;
        let connective = match callee {
            Callee::Named(Some(index))
                if self.problem.semantics.definitions[index].parameters.len() != operands.len() =>
            {
                return Err(self.wrong_arguments(index, operands.len(), span));
            }
            Callee::Named(Some(index)) => Connective::Named(index),
            Callee::Neuron(neuron) if neuron.kind == NeuronKind::Implies && operands.len() != 2 => {
                return Err(Fault::new(span, "`wimp` takes two formulas", "Write `wimp(1: premise, 1: conclusion)`."));
            }
            Callee::Neuron(neuron) => Connective::Neuron(Box::new(neuron)),
            Callee::Named(None) | Callee::None => return Ok(operands[0]),
        };
        Ok(self.problem.formulas.apply(connective, &operands))
    }

    fn wrong_arguments(&self, index: usize, given: usize, span: Span) -> Fault {
        let definition = &self.problem.semantics.definitions[index];
        let (name, count) = (quote(&definition.name), definition.parameters.len());
        let message =
            format!("the connective {name} takes {count} argument{}, not {given}", if count == 1 { "" } else { "s" });
        let shape = format!("{}({})", definition.name, definition.parameters[..count.min(30)].join(", "));
        Fault::new(span, &message, &format!("Line {} defines it as {}.", definition.place.line, quote(&shape)))
    }
}

pub(super) fn is_constant(parser: &Parser, operand: &Operand) -> bool {
    matches!(operand.value, Value::Formula(id) if matches!(parser.problem.formulas[id], Formula::Constant(_)))
}
