//! A name before a bracket: a connective of the text's own, or an error that names what was probably meant.

use halftruth_logic::{Connective, FormulaId};

use super::{Binding, Elaborator};
use crate::Span;
use crate::fault::{Fault, Result, quote};
use crate::spelling::nearest;
use crate::tree::{Call, Callee, Name, Node, NodeKind};
use crate::warnings::{is_valuation, or_ask_for_values};

impl Elaborator<'_> {
    pub(super) fn call(&mut self, call: &Call, node: &Node) -> Result<FormulaId> {
        if let Some(formula) = self.probability_of(call, node) {
            return formula;
        }
        let operands: Vec<_> = call.arguments.iter().map(|&argument| self.formula(argument)).collect();
        let connective = match &call.callee {
            Callee::Neuron(neuron) => Connective::Neuron(Box::new(neuron.clone())),
            &Callee::Name(id) => match self.callee(&Name { id, span: node.head() }, Some((call, node)))? {
                Some(index) if self.problem.semantics.definitions[index].parameters.len() != operands.len() => {
                    return Err(self.wrong_arguments(index, operands.len(), node.span()));
                }
                Some(index) => Connective::Named(index),
                None => return Ok(operands[0]),
            },
        };
        Ok(self.problem.formulas.apply(connective, &operands))
    }

    /// The index of the definition, or `None` if that failed. `whole` is the call, if it was read to its end.
    pub(super) fn callee(&self, name: &Name, whole: Option<(&Call, &Node)>) -> Result<Option<usize>> {
        match self.bindings[name.id.index()] {
            Binding::Connective(index) => Ok(Some(index)),
            Binding::Broken => Ok(None),
            _ if whole.is_none() && self.is_probability() && matches!(&self.tree.names[name.id], "P" | "Pr") => {
                Ok(None)
            }
            _ => Err(self.unknown_connective(name, whole)),
        }
    }

    pub(super) fn wrong_arguments(&self, index: usize, given: usize, span: Span) -> Fault {
        let definition = &self.problem.semantics.definitions[index];
        let (name, count) = (quote(&definition.name), definition.parameters.len());
        let message =
            format!("the connective {name} takes {count} argument{}, not {given}", if count == 1 { "" } else { "s" });
        let shape = format!("{}({})", definition.name, definition.parameters[..count.min(30)].join(", "));
        Fault::new(span, &message, &format!("Line {} defines it as {}.", definition.place.line, quote(&shape)))
    }

    #[cold]
    fn unknown_connective(&self, name: &Name, whole: Option<(&Call, &Node)>) -> Fault {
        let (spelling, span) = (&self.tree.names[name.id], name.span.clone());
        let message = format!("{} is not a connective that has been defined", self.quote(span.clone()));
        let fault = |help: &str| Fault::new(span.clone(), &message, help);
        let or_infix = |fault: Fault, infix: &str| match whole {
            Some((call, node)) => fault.or_edit(node.span(), &format!("Write `{infix}`"), &self.infix(call, infix)),
            None => fault,
        };
        let own = self.problem.semantics.definitions.iter().filter(|own| own.redefines.is_none());
        let known = own.map(|own| own.name.as_str()).chain(["wand", "wor", "wimp", "delta", "nabla"]);
        match &*spelling.to_lowercase() {
            "min" => or_infix(fault("Between formulas, the minimum is `p /\\ q`."), "/\\"),
            "max" => or_infix(fault("Between formulas, the maximum is `p \\/ q`."), "\\/"),
            "neg" => fault("Write `!p` for negation.").or_write("!"),
            "exists" | "all" | "some" | "mean" | "sum" => {
                fault("A quantifier names its variable, as in `exists x in d: p(x)`.")
            }
            _ if is_valuation(spelling) && whole.is_none_or(|(call, _)| call.arguments.len() == 1) => {
                let message = format!("a formula stands for its value, so `{spelling}(…)` is not written");
                let help = "Write `assume p = 0.25` to give a value, and `bounds p -> q` to ask for one.";
                // One fix mends them all, and it is as long as the text, so only the first error offers it.
                let is_first = !self.faults.errors.iter().any(|error| error.message() == message);
                let fault = Fault::new(span, &message, help);
                if is_first && self.faults.takes_errors() {
                    or_ask_for_values(fault, self.text, self.tree)
                } else {
                    fault
                }
            }
            _ => match nearest(spelling, known) {
                Some(meant) => fault(&format!("Did you mean {}?", quote(meant))).or_write(meant),
                None if self.predicates.is_some() => {
                    let message =
                        format!("the arguments of {} are not variables or constants", self.quote(span.clone()));
                    let help = "The arguments of a predicate are names, whole numbers or texts in quotation marks, with \
                                commas between. There are no functions or sums of them: list such a relation as `facts`. \
                                For a function of truth values, define it above with `connective`.";
                    Fault::new(span, &message, help)
                }
                None => fault(
                    "Define it above with `connective`, or put a connective before the bracket. The arguments of a \
                     predicate are names, whole numbers or texts in quotation marks.",
                ),
            },
        }
    }

    /// The arguments of a call with a connective between them.
    fn infix(&self, call: &Call, connective: &str) -> String {
        let arguments = call.arguments.iter().map(|&argument| match self.tree[argument] {
            node @ Node { kind: NodeKind::Name(_) | NodeKind::Number(_), .. } => self.text[node.span()].to_owned(),
            node => format!("({})", &self.text[node.span()]),
        });
        format!("({})", arguments.collect::<Vec<_>>().join(&format!(" {connective} ")))
    }
}
