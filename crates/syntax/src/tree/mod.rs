//! The syntax tree: what was written and where, before any name is resolved or any logic applied.
//!
//! The nodes of formulas stand in one list with each operand before its formula, so a pass over them is a loop at any
//! depth. Sets and terms mention nothing outside themselves, so the tree holds them as finished values.

mod first_order;

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ops::{Index, IndexMut, Range};

use foldhash::fast::FixedState;
use halftruth_logic::{
    Boolean, Comparison, Definition, Family, InformationSet, IntervalSet, Neuron, Operator, Place, Rational, Rule,
};

pub(crate) use self::first_order::{
    Atom, Binder, Domain, Facts, FirstOrder, Members, Role, Term, Variable, looks_like_variable,
};
use crate::fault::Fault;
use crate::lexer::Shorthand;
use crate::{Span, StatementKind};

#[derive(Default)]
pub(crate) struct SyntaxTree<'a> {
    pub statements: Vec<Statement>,
    pub nodes: Vec<Node>,
    pub names: Names<'a>,
    /// The numbers and calls that nodes refer to. They stand apart to keep every node small.
    pub numbers: Vec<Rational>,
    pub calls: Vec<Call>,
    /// The names of the `connective` statements, those that failed included.
    pub defined_connectives: HashSet<NameId, FixedState>,
    /// The `#=>` comments.
    pub expectations: Vec<Span>,
    pub first_order: FirstOrder<'a>,
    pub raised_tenths: Vec<RaisedTenths>,
}

/// A formula such as `9/10^3`, whose reading hangs on the logic. Its number is at first 9/1000.
pub(crate) struct RaisedTenths {
    pub number: NumberId,
    pub span: Span,
    /// Where `9/10` ends.
    pub base_end: usize,
    /// `(9/10)^3`, as a real power.
    pub power: Rational,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NodeId(u32);

/// Names are numbered in order of first appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NameId(u32);

#[derive(Clone, Copy, Debug)]
pub(crate) struct NumberId(u32);

#[derive(Clone, Copy, Debug)]
pub(crate) struct CallId(u32);

impl NodeId {
    pub const FIRST: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl NameId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One formula as it was written. Places fit 32 bits because of the limit on a text's length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub kind: NodeKind,
    span: [u32; 2],
    head: [u32; 2],
}

impl Node {
    /// The whole formula, without any brackets around it.
    pub fn span(&self) -> Span {
        self.span[0] as usize..self.span[1] as usize
    }

    /// Its name, its number or its main connective.
    pub fn head(&self) -> Span {
        self.head[0] as usize..self.head[1] as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum NodeKind {
    Name(NameId),
    Number(NumberId),
    /// A prefix has its one operand twice.
    Operator(Operator, Option<Family>, [NodeId; 2]),
    Shorthand(Shorthand, [NodeId; 2]),
    Weight(NumberId, NodeId),
    Power(NumberId, Option<Family>, NodeId),
    Call(CallId),
    /// `a given b`
    Given([NodeId; 2]),
    /// An index into [`FirstOrder::atoms`].
    Atom(u32),
    /// An index into [`FirstOrder::binders`], and the body.
    Quantified(u32, NodeId),
}

pub(crate) struct Call {
    pub callee: Callee,
    pub arguments: Vec<NodeId>,
}

pub(crate) enum Callee {
    Name(NameId),
    Neuron(Neuron),
}

/// A name at one place in the text.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub id: NameId,
    pub span: Span,
}

pub(crate) enum Claim {
    /// A formula where a sentence belongs.
    Bare(NodeId),
    Compare(Comparison<NodeId>),
    Member(Vec<NodeId>, InformationSet),
    /// An index into [`FirstOrder::binders`], and the body.
    Quantified(usize, Box<Boolean<Claim>>),
}

pub(crate) struct Sentence {
    pub root: Boolean<Claim>,
    pub place: Place,
}

impl Sentence {
    pub fn bare_formula(&self) -> Option<NodeId> {
        match self.root {
            Boolean::Leaf(Claim::Bare(formula)) => Some(formula),
            _ => None,
        }
    }
}

pub(crate) struct Statement {
    /// `Check` for text without a keyword.
    pub kind: StatementKind,
    pub place: Place,
    pub has_keyword: bool,
    /// Its part of [`SyntaxTree::nodes`].
    pub nodes: Range<usize>,
    pub body: Body,
}

pub(crate) enum Body {
    /// Where the logic's name stands.
    Logic(Span),
    Designated(IntervalSet),
    Domain(Box<Domain>),
    Facts(Box<Facts>),
    Let(Name, NodeId),
    /// With its name, or all that stands before the `=` of a redefined operator.
    Connective(Name, Box<Definition>),
    Assume(Sentence),
    Prefer(Box<Preference>),
    Sat,
    Best,
    /// Around a `Check`, `Bounds` or `Range`.
    AtBest(Box<Body>),
    Check(Sentence),
    Bounds(NodeId),
    Range(NodeId),
    Region(NodeId, NodeId),
    Table(Box<Table>),
    Step(Box<Step>),
    Argument(Box<Argument>),
    Error(Box<Error>),
}

pub(crate) struct Preference {
    pub weight: Rational,
    pub is_squared: bool,
    pub sentence: Sentence,
}

pub(crate) struct Table {
    pub formulas: Vec<NodeId>,
    /// The set after `over`.
    pub over: Option<(IntervalSet, Span)>,
}

pub(crate) struct Step {
    pub label: String,
    pub sentence: Sentence,
    pub rule: Rule,
    pub premises: Vec<String>,
}

/// Sentences without a keyword: one alone, a list, or `A, B |= C`.
pub(crate) struct Argument {
    /// One or more. With a turnstile, the last is the conclusion.
    pub sentences: Vec<Sentence>,
    pub turnstile: Option<Span>,
    /// The `= ?` after a last formula whose value is asked for.
    pub question: Option<Span>,
}

/// A statement that could not be read to its end.
pub(crate) struct Error {
    pub fault: Fault,
    /// The name that it was to define.
    pub defines: Option<NameId>,
    /// The calls whose arguments were being read, outermost first.
    pub open_calls: Vec<Name>,
}

impl SyntaxTree<'_> {
    #[inline]
    pub fn add(&mut self, kind: NodeKind, span: Span, head: Span) -> NodeId {
        let [span, head] = [span, head].map(|span| [span.start as u32, span.end as u32]);
        self.nodes.push(Node { kind, span, head });
        NodeId(self.nodes.len() as u32 - 1)
    }

    #[inline]
    pub fn add_number(&mut self, number: Rational) -> NumberId {
        self.numbers.push(number);
        NumberId(self.numbers.len() as u32 - 1)
    }

    pub fn add_call(&mut self, call: Call) -> CallId {
        self.calls.push(call);
        CallId(self.calls.len() as u32 - 1)
    }

    /// Whether an `assume`, a `prefer` or a query has its keyword. A bare line is then a mistake: it could be either.
    pub fn has_keywords(&self) -> bool {
        let counts =
            |kind: StatementKind| matches!(kind, StatementKind::Assume | StatementKind::Prefer) || kind.is_query();
        self.statements.iter().any(|statement| statement.has_keyword && counts(statement.kind))
    }

    /// Each statement without a keyword that was read to its end.
    pub fn arguments(&self) -> impl Iterator<Item = (&Statement, &Argument)> {
        self.statements.iter().filter_map(|statement| match &statement.body {
            Body::Argument(argument) => Some((statement, &**argument)),
            _ => None,
        })
    }

    /// Where a name stands as a formula, in the order of the text.
    pub fn occurrences(&self, name: NameId) -> impl Iterator<Item = Span> {
        self.nodes.iter().filter(move |node| matches!(node.kind, NodeKind::Name(id) if id == name)).map(Node::span)
    }
}

impl Index<NodeId> for SyntaxTree<'_> {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl Index<NumberId> for SyntaxTree<'_> {
    type Output = Rational;

    fn index(&self, id: NumberId) -> &Rational {
        &self.numbers[id.0 as usize]
    }
}

impl IndexMut<NumberId> for SyntaxTree<'_> {
    fn index_mut(&mut self, id: NumberId) -> &mut Rational {
        &mut self.numbers[id.0 as usize]
    }
}

impl Index<CallId> for SyntaxTree<'_> {
    type Output = Call;

    fn index(&self, id: CallId) -> &Call {
        &self.calls[id.0 as usize]
    }
}

/// The names of a text, each in its stored spelling.
#[derive(Default)]
pub(crate) struct Names<'a> {
    spellings: Vec<Cow<'a, str>>,
    /// Most names fit a machine word, and are then compared without following a pointer.
    short: HashMap<u64, NameId, FixedState>,
    long: HashMap<Cow<'a, str>, NameId, FixedState>,
}

/// No name holds a zero byte, so different names give different words.
#[inline]
fn as_word(name: &[u8]) -> Option<u64> {
    (name.len() <= 8).then(|| name.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)))
}

impl<'a> Names<'a> {
    #[inline(never)]
    pub fn intern(&mut self, name: Cow<'a, str>) -> NameId {
        let next = NameId(self.spellings.len() as u32);
        let id = match as_word(name.as_bytes()) {
            Some(word) => *self.short.entry(word).or_insert(next),
            None => *self.long.entry(name.clone()).or_insert(next),
        };
        if id == next {
            self.spellings.push(name);
        }
        id
    }

    /// A name of up to eight bytes, if it has been seen.
    #[inline(always)]
    pub fn find_short(&self, name: &[u8]) -> Option<NameId> {
        self.short.get(&as_word(name)?).copied()
    }

    pub fn find(&self, name: &str) -> Option<NameId> {
        as_word(name.as_bytes()).map_or_else(|| self.long.get(name), |word| self.short.get(&word)).copied()
    }

    pub fn len(&self) -> usize {
        self.spellings.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (NameId, &str)> + Clone {
        self.spellings.iter().enumerate().map(|(index, name)| (NameId(index as u32), &**name))
    }
}

impl Index<NameId> for Names<'_> {
    type Output = str;

    fn index(&self, id: NameId) -> &str {
        &self.spellings[id.index()]
    }
}
