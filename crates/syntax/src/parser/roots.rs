//! `sqrt(r)` and `root(n, r)`, as constants and as the ends of sets.

use halftruth_logic::{Boolean, Comparison, Family, Rational, Relation, Root, limits};

use super::Parser;
use super::boolean::Tree;
use crate::Span;
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Kind, Lexeme, Lexer};
use crate::tree::{Claim, NodeId, NodeKind};

const SET_HELP: &str = "Write a set with roots as `[sqrt(1/2), 1]` or `{0} u {root(3, 1/4)}`.";

impl<'a> Parser<'a> {
    /// Whether a token starts a root. With anything but numbers in its brackets, `root` is an ordinary name.
    fn starts_root(&self, token: Lexeme, mut after: Lexer<'a>) -> bool {
        let commas = match &self.text[token.span()] {
            "sqrt" => 0,
            "root" => 1,
            _ => return false,
        };
        let name = self.tree.names.find(&self.text[token.span()]);
        let opening = after.next_token();
        if name.is_some_and(|name| self.tree.defined_connectives.contains(&name))
            || opening.kind != Kind::Open(Bracket::Round)
            || opening.starts_line
        {
            return false;
        }
        let mut found = 0;
        loop {
            match after.next_token().kind {
                Kind::Number | Kind::Slash | Kind::Percent => {}
                Kind::Comma => found += 1,
                kind => return kind == Kind::Close(Bracket::Round) && found == commas,
            }
        }
    }

    pub(super) fn at_root(&self) -> bool {
        self.starts_root(self.token, self.lexer)
    }

    /// The current token starts a root.
    fn root(&mut self) -> Result<Root> {
        let (start, has_degree) = (self.token.start, self.at_word("root"));
        self.advance();
        let opening = self.token.span();
        self.advance();
        let degree = if has_degree { self.number()? } else { Rational::from(2) };
        self.eat(Kind::Comma);
        let (radicand_start, radicand) = (self.token.start, self.number()?);
        self.check_truth_value(&radicand, self.since(radicand_start))?;
        self.close(Bracket::Round, opening)?;
        let degree = degree.to_integer().and_then(|degree| u32::try_from(degree).ok());
        let degree = degree.filter(|degree| *degree <= limits::ROOT_DEGREE);
        degree.and_then(|degree| Root::new(degree, radicand).ok()).ok_or_else(|| {
            let message =
                format!("the degree of a root must be a whole number from 1 to the limit of {}", limits::ROOT_DEGREE);
            Fault::new(self.since(start), &message, "`root(3, 1/4)` is the cube root of 1/4.")
        })
    }

    /// A root is the real power of a constant, in any logic.
    fn root_node(&mut self, root: &Root, span: Span) -> NodeId {
        let kind = NodeKind::Number(self.tree.add_number(root.radicand().clone()));
        let radicand = self.tree.add(kind, span.clone(), span.clone());
        if root.degree() == 1 {
            return radicand;
        }
        let exponent = self.tree.add_number(Rational::new(1, root.degree().into()));
        self.tree.add(NodeKind::Power(exponent, Some(Family::Product), radicand), span.clone(), span)
    }

    /// A root or a fraction, and its node.
    pub(super) fn root_or_fraction(&mut self) -> Result<(Root, NodeId)> {
        let start = self.token.start;
        let root = if self.at_root() { self.root()? } else { self.number()?.into() };
        self.check_truth_value(root.radicand(), self.since(start))?;
        let node = self.root_node(&root, self.since(start));
        Ok((root, node))
    }

    /// Whether the set that starts at the current token has a root.
    pub(super) fn at_set_with_root(&self) -> bool {
        let (mut token, mut lexer) = (self.token, self.lexer);
        loop {
            match token.kind {
                Kind::Name if self.starts_root(token, lexer) => return true,
                Kind::Name if matches!(&self.text[token.span()], "u" | "U" | "x") => {}
                Kind::Open(_) | Kind::Close(_) | Kind::Comma | Kind::Union | Kind::Times => {}
                Kind::Number | Kind::Slash | Kind::Percent => {}
                _ => return false,
            }
            token = lexer.next_token();
            if token.starts_line {
                return false;
            }
        }
    }

    /// That the components lie in the set, as the comparisons that this stands for.
    pub(super) fn within_set_with_roots(&mut self, components: &[NodeId]) -> Result<Tree<Claim>> {
        let mut sides = Vec::new();
        for (index, &component) in components.iter().enumerate() {
            if index > 0 && !(self.eat(Kind::Times) || self.eat_set_operator(b'x')) {
                return Err(self.expected("`x` and the set for the next component", SET_HELP));
            }
            let mut pieces = Vec::new();
            while pieces.is_empty() || self.eat_set_operator(b'u') || self.eat(Kind::Union) {
                self.piece_with_roots(component, &mut pieces)?;
            }
            sides.push(Boolean::any(pieces.into_iter().map(|piece| Boolean::Leaf(Claim::Compare(piece))).collect()));
        }
        Ok(Tree { root: Boolean::all(sides), depth: 2 })
    }

    fn piece_with_roots(&mut self, subject: NodeId, pieces: &mut Vec<Comparison<NodeId>>) -> Result<()> {
        let opening = self.token;
        let Kind::Open(bracket) = opening.kind else { return Err(self.expected("a set of values", SET_HELP)) };
        self.advance();
        if bracket == Bracket::Curly {
            loop {
                pieces.push(Comparison::new(subject, Relation::Equal, self.root_or_fraction()?.1));
                if !self.eat(Kind::Comma) {
                    return self.close(bracket, opening.span());
                }
            }
        }
        let (low, first) = self.root_or_fraction()?;
        self.expect(Kind::Comma, "`,` and the upper end", SET_HELP)?;
        let (high, last) = self.root_or_fraction()?;
        let high_closed = self.eat(Kind::Close(Bracket::Square));
        if !high_closed {
            self.expect(Kind::Close(Bracket::Round), "`]` or `)` to close the interval", SET_HELP)?;
        }
        if low > high {
            let message = "the ends of this interval are in reversed order: the lower end is greater than the upper";
            return Err(Fault::new(self.since(opening.start), message, "Swap them. The empty set is `{}`."));
        }
        let links = vec![(Relation::below(bracket == Bracket::Square), subject), (Relation::below(high_closed), last)];
        pieces.push(Comparison { first, links });
        Ok(())
    }
}
