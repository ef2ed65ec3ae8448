//! What can start a formula: atoms, constants, prefixes, calls and brackets.

use halftruth_logic::{Neuron, NeuronKind, Rational, Relation, limits};

use super::Parser;
use super::expression::{Group, Next, Operand, PREFIX_LEVEL, Pending, Shape, Value, Waiting};
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Foreign, Kind, Lexer, Word};
use crate::tree::{Call, Callee, Name, NameId, NodeId, NodeKind, NumberId, RaisedTenths};
use crate::{Form, Span};

const NEURON_HELP: &str = "A neuron is written `wand(2: a, 1/2: b; bias 1)`; the bias may be left out.";

impl Parser<'_> {
    #[inline(always)]
    pub(super) fn operand(&mut self, brackets: &mut usize) -> Result<Next> {
        match self.token.kind {
            Kind::Name if !self.may_have_roots => self.named(brackets),
            Kind::Operator(operator, suffix) if operator.arity() == 1 => {
                Ok(self.wait(Waiting::Prefix(operator, suffix), PREFIX_LEVEL))
            }
            _ => self.rarer_operand(brackets),
        }
    }

    #[inline(never)]
    fn rarer_operand(&mut self, brackets: &mut usize) -> Result<Next> {
        let token = self.token;
        match token.kind {
            Kind::Name if self.at_root() => {
                let (_, root) = self.root_or_fraction()?;
                let operand = Operand::new(Value::Formula(root), self.since(token.start));
                Ok(Next::OperatorAfter(Operand { shape: Shape::Bracketed, ..operand }))
            }
            Kind::Name => self.named(brackets),
            Kind::Keyword(_) if !token.starts_line => self.named(brackets),
            Kind::Number | Kind::Fraction => self.constant_or_weight(),
            Kind::Open(_) if self.at_bracketed_weight() => self.constant_or_weight(),
            Kind::Open(bracket) => self.open(bracket, None, token.start, brackets),
            Kind::Foreign(Foreign::Quantifier) => self.symbolic_quantifier(brackets),
            Kind::Word(Word::Not) => Ok(self.wait(Waiting::Not, Word::Not.level())),
            Kind::Truth(truth) => {
                self.advance();
                Ok(self.constant(i64::from(truth).into(), token.span()))
            }
            _ => Err(self.missing_operand()),
        }
    }

    fn constant(&mut self, value: Rational, span: Span) -> Next {
        let kind = NodeKind::Number(self.tree.add_number(value));
        self.leaf(kind, span)
    }

    #[inline]
    fn leaf(&mut self, kind: NodeKind, span: Span) -> Next {
        Next::OperatorAfter(Operand::new(Value::Formula(self.tree.add(kind, span.clone(), span.clone())), span))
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
        if !value.is_truth_value() && self.is_beside_sum() {
            let (kind, span) = (NodeKind::Number(self.tree.add_number(value)), self.since(start));
            let node = self.tree.add(kind, span.clone(), span.clone());
            self.loose_sums.push(node);
            return Ok(Next::OperatorAfter(Operand::new(Value::Formula(node), span)));
        }
        self.check_constant(&value, self.since(start))?;
        let number = self.tree.add_number(value);
        self.note_raised_tenths(number, self.since(start));
        Ok(self.leaf(NodeKind::Number(number), self.since(start)))
    }

    /// Notes a constant such as `9/10^3`, unless it is a whole side of a comparison, where only the number is plausible.
    #[inline]
    fn note_raised_tenths(&mut self, number: NumberId, span: Span) {
        let written = &self.text[span.clone()];
        if written.bytes().all(|byte| byte.is_ascii() && byte != b'^') {
            return;
        }
        let mut lexer = Lexer::new(written);
        let [numerator, slash, ten] = [(); 3].map(|()| lexer.next_token());
        let is_compared = match self.pending.last().map(|pending| &pending.waiting) {
            Some(Waiting::Comparison(..)) => !matches!(self.token.kind, Kind::Operator(..)),
            Some(
                Waiting::Connective(..) | Waiting::MisusedConnective(..) | Waiting::Prefix(..) | Waiting::Weight(_),
            ) => false,
            _ => matches!(self.token.kind, Kind::Relation(_)),
        };
        if !is_compared
            && (slash.kind, &written[ten.span()]) == (Kind::Slash, "10")
            && let Ok(tenths @ 2..=9) = written[numerator.span()].parse()
            && matches!(lexer.next_token().kind, Kind::Caret(None) | Kind::Superscript)
            && self.previous.kind != Kind::Percent
            && let divisor = (Rational::from(tenths) / &self.tree[number]).to_string()
            && let Some(exponent @ 2..) = divisor.strip_prefix('1').map(|zeros| zeros.len() as u32)
        {
            let (base_end, power) = (span.start + ten.end, Rational::new(tenths, 10).pow(exponent));
            self.tree.raised_tenths.push(RaisedTenths { number, span, base_end, power });
        }
    }

    /// Whether the comma of `0,1` here stands between two arguments.
    fn comma_separates(&self) -> bool {
        let in_neuron = |group: &Group| matches!(group.callee, Some((Callee::Neuron(_), _)));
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

    #[inline(always)]
    fn named(&mut self, brackets: &mut usize) -> Result<Next> {
        let name = self.intern_name();
        self.advance();
        match self.token.kind {
            Kind::Open(_) | Kind::Name => self.call_or_quantifier(name, brackets),
            _ => Ok(self.leaf(NodeKind::Name(name), self.previous.span())),
        }
    }

    #[inline(always)]
    fn intern_name(&mut self) -> NameId {
        let known = self.token.plain.then(|| self.tree.names.find_short(&self.text.as_bytes()[self.token.span()]));
        known.flatten().unwrap_or_else(|| self.tree.names.intern(self.name(self.token)))
    }

    /// The previous token is a name, which the current one may show to be more than an atom.
    #[inline(never)]
    fn call_or_quantifier(&mut self, name: NameId, brackets: &mut usize) -> Result<Next> {
        let token = self.previous;
        // A bracket on the next line starts a statement, unless the name before it cannot stand alone.
        let is_call = self.token.kind == Kind::Open(Bracket::Round)
            && (!self.token.starts_line || self.tree.defined_connectives.contains(&name));
        if !is_call {
            if self.token.kind == Kind::Name
                && let Some(quantifier) = self.quantifier_word(token)
            {
                return self.quantifier(token, quantifier, brackets);
            }
            return Ok(self.leaf(NodeKind::Name(name), token.span()));
        }
        let callee = match neuron_named(&self.tree.names[name]) {
            Some(kind) => Callee::Neuron(Neuron { kind, weights: Vec::new(), bias: Rational::ONE }),
            None => {
                if !self.tree.defined_connectives.contains(&name)
                    && let Some(atom) = self.atom_with_arguments(name, token)?
                {
                    return Ok(atom);
                }
                self.open_calls.push(Name { id: name, span: token.span() });
                Callee::Name(name)
            }
        };
        self.open(Bracket::Round, Some((callee, token.span())), token.start, brackets)
    }

    fn open(
        &mut self,
        bracket: Bracket,
        callee: Option<(Callee, Span)>,
        start: usize,
        brackets: &mut usize,
    ) -> Result<Next> {
        *brackets += 1;
        if *brackets > limits::NESTING {
            return Err(Fault::too_deep(self.token.span()));
        }
        self.next_part(Box::new(Group { bracket, opening: self.token.span(), callee, parts: Vec::new() }), start)
    }

    /// Passes the opening bracket or a comma.
    fn next_part(&mut self, mut group: Box<Group>, start: usize) -> Result<Next> {
        self.advance();
        if let Some((Callee::Neuron(neuron), _)) = &mut group.callee {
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
        let is_plain = group.callee.is_none();
        if is_plain && group.parts.is_empty() && self.eat(Kind::Close(group.bracket)) {
            return Ok(Next::OperatorAfter(Operand { start, end: self.previous.end, shape: Shape::Bracketed, ..part }));
        }
        group.parts.push(part);
        let mut within = None;
        match (self.token.kind, &mut group.callee) {
            (Kind::Comma | Kind::Semicolon, Some((Callee::Neuron(neuron), _)))
                if self.name(self.peek()).eq_ignore_ascii_case("bias") =>
            {
                self.advance();
                self.advance();
                _ = self.eat(Kind::Colon) || self.eat(Kind::Relation(Relation::Equal));
                neuron.bias = self.signed_number()?;
                self.refuse_decimal_comma()?;
            }
            (Kind::Semicolon, Some((Callee::Neuron(_), _))) => {
                self.advance();
                return Err(self.expected("`bias`", NEURON_HELP));
            }
            (Kind::Comma, _) => return self.next_part(group, start),
            (Kind::Semicolon, None)
                if group.parts.iter().all(|part| self.is_constant(part)) && self.peek().kind == Kind::Number =>
            {
                return Err(self.misplaced_set(start..self.token.end));
            }
            (Kind::Semicolon, None) => {
                self.advance();
                let components = self.components(std::mem::take(&mut group.parts))?;
                within = Some(self.within_set(components)?);
            }
            _ => {}
        }
        self.close(group.bracket, group.opening)?;
        let span = self.since(start);
        let value = match (group.callee, within) {
            (None, None) => Value::Tuple(Box::new(group.parts)),
            (_, Some(within)) => Value::Sentence(Box::new(within)),
            (Some((callee, head)), None) => Value::Formula(self.call(callee, head, group.parts, span.clone())?),
        };
        Ok(Next::OperatorAfter(Operand { shape: Shape::Bracketed, ..Operand::new(value, span) }))
    }

    fn call(&mut self, callee: Callee, head: Span, parts: Vec<Operand>, span: Span) -> Result<NodeId> {
        let arguments = self.components(parts)?;
        match &callee {
            Callee::Neuron(neuron) if neuron.kind == NeuronKind::Implies && arguments.len() != 2 => {
                return Err(Fault::new(span, "`wimp` takes two formulas", "Write `wimp(1: premise, 1: conclusion)`."));
            }
            Callee::Neuron(_) => {}
            Callee::Name(_) => _ = self.open_calls.pop(),
        }
        let call = self.tree.add_call(Call { callee, arguments });
        Ok(self.tree.add(NodeKind::Call(call), span, head))
    }

    /// Whether it is a number, or a name for one.
    pub(super) fn is_constant(&self, operand: &Operand) -> bool {
        matches!(operand.value, Value::Formula(formula) if self.is_constant_formula(formula))
    }

    pub(super) fn is_constant_formula(&self, formula: NodeId) -> bool {
        match self.tree[formula].kind {
            NodeKind::Number(_) => true,
            NodeKind::Name(name) => self.constants.contains(&name),
            _ => false,
        }
    }
}

pub(super) fn neuron_named(name: &str) -> Option<NeuronKind> {
    let is_named = |&kind: &NeuronKind| name.eq_ignore_ascii_case(Form::Neuron(kind).entry().ascii);
    [NeuronKind::And, NeuronKind::Or, NeuronKind::Implies].into_iter().find(is_named)
}
