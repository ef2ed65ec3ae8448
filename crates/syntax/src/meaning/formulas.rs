//! Turns the nodes of one statement into formulas of the problem.

use std::ops::Range;

use halftruth_logic::{Connective, Family, FormulaId, Operator, Rational};

use super::{Binding, Elaborator};
use crate::fault::{Fault, Result};
use crate::lexer::Shorthand;
use crate::tree::{NameId, Node, NodeId, NodeKind};

impl Elaborator<'_> {
    /// Formulas join the problem in the order of the nodes, which fixes the numbering that certificates rely on.
    pub fn formulas(&mut self, nodes: Range<usize>) -> Result<()> {
        let tree = self.tree;
        self.first_node = nodes.start;
        self.formulas.clear();
        let (is_probability, is_open) = (self.is_probability(), self.is_open());
        for node in &tree.nodes[nodes] {
            if is_probability {
                self.check_event(node)?;
            }
            let formula = match node.kind {
                NodeKind::Name(name) if is_open => self.named_template(name, node)?,
                NodeKind::Atom(atom) => self.atom(&tree.first_order.atoms[atom as usize], node)?,
                NodeKind::Quantified(binder, body) => self.quantified_formula(binder as usize, body),
                NodeKind::Name(name) => self.named(name, node)?,
                NodeKind::Number(number) => self.problem.formulas.constant(tree[number].clone()),
                NodeKind::Operator(operator, suffix, [a, b]) => {
                    self.apply(operator, suffix, [self.formula(a), self.formula(b)])
                }
                NodeKind::Shorthand(shorthand, [a, b]) => self.expand(shorthand, self.formula(a), self.formula(b)),
                NodeKind::Weight(weight, operand) => {
                    self.apply_to_one(Connective::Weight(tree[weight].clone()), operand)
                }
                NodeKind::Power(weight, None, _) if !self.problem.semantics.has_power() => {
                    return Err(self.no_power(node, &tree[weight]));
                }
                NodeKind::Power(weight, suffix, base) => {
                    if suffix.unwrap_or(self.problem.semantics.logic.family) == Family::Product {
                        Fault::check_exponent(&tree[weight], node.head())?;
                    }
                    self.apply_to_one(Connective::Power(tree[weight].clone(), suffix), base)
                }
                NodeKind::Given(operands) => self.given(operands, node)?,
                NodeKind::Call(call) => self.call(&tree[call], node)?,
            };
            self.formulas.push(formula);
        }
        Ok(())
    }

    /// The formula of a node of the current statement.
    #[inline]
    pub fn formula(&self, node: NodeId) -> FormulaId {
        self.formulas[node.index() - self.first_node]
    }

    #[inline(always)]
    pub(super) fn named(&mut self, name: NameId, node: &Node) -> Result<FormulaId> {
        match self.bindings[name.index()] {
            Binding::Atom(formula) => Ok(formula),
            _ => self.other_name(name, node),
        }
    }

    #[inline(never)]
    fn other_name(&mut self, name: NameId, node: &Node) -> Result<FormulaId> {
        Ok(match self.bindings[name.index()] {
            Binding::Atom(formula) | Binding::Abbreviation(formula) => formula,
            Binding::Unused => {
                let atom = self.problem.formulas.atom(&self.tree.names[name]);
                self.bindings[name.index()] = Binding::Atom(atom);
                atom
            }
            Binding::Broken => self.problem.formulas.constant(Rational::ONE),
            Binding::Predicate | Binding::Template(_) => return Err(self.missing_arguments(name, node)),
            Binding::Connective(index) => return Err(self.wrong_arguments(index, 0, node.span())),
        })
    }

    #[inline(always)]
    fn apply(&mut self, operator: Operator, suffix: Option<Family>, operands: [FormulaId; 2]) -> FormulaId {
        self.memo.apply(&mut self.problem.formulas, (operator, suffix, operands))
    }

    fn apply_to_one(&mut self, connective: Connective, operand: NodeId) -> FormulaId {
        let operand = self.formula(operand);
        self.problem.formulas.apply(connective, &[operand])
    }

    fn expand(&mut self, shorthand: Shorthand, a: FormulaId, b: FormulaId) -> FormulaId {
        let denied = match shorthand {
            Shorthand::Nor => Operator::WeakOr,
            Shorthand::Nand => Operator::WeakAnd,
            // The suffixes make it max(0, a − b) in every logic.
            Shorthand::Difference => {
                let not_b = self.apply(Operator::Negation, Some(Family::Lukasiewicz), [b, b]);
                return self.apply(Operator::StrongAnd, Some(Family::Lukasiewicz), [a, not_b]);
            }
        };
        let inner = self.apply(denied, None, [a, b]);
        self.apply(Operator::Negation, None, [inner, inner])
    }

    fn no_power(&self, node: &Node, weight: &Rational) -> Fault {
        let message = format!("`^` needs a suffix in the logic `{}`", self.problem.semantics.matrix());
        let help = "`a^_L w` is max(0, 1 − w(1 − a)), `a^_G w` is `a`, and `a^_P w` is the real power. For a \
                    repeated conjunction, write `a & a`.";
        let fault = Fault::new(node.head(), &message, help);
        [Family::Lukasiewicz, Family::Godel, Family::Product]
            .into_iter()
            .fold(fault, |fault, family| fault.or_write(&format!("^{} {weight}", family.suffix())))
    }
}
