//! A formula as the builder holds it: a small tree that may have holes.

use halftruth_logic::{Connective, NeuronKind, Rational};

use crate::binders::Binding;

/// The operands to follow from the root.
pub type Path = Vec<usize>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Hole,
    /// An atom or a `let` name.
    Name(String),
    Constant(Rational),
    Apply(Connective, Vec<Tree>),
    /// Its one operand is the body.
    Quantified(Binding, Vec<Tree>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    Replace(Tree),
    /// Makes the part the first operand of a connective with this many; the rest are holes.
    Wrap(Connective, usize),
    /// Another connective, or other weights, over the same operands.
    Change(Connective),
    /// Makes the part the body of a quantifier.
    Quantify(Binding),
    /// Another quantifier, or other variables, over the same body.
    Rebind(Binding),
    Swap,
    /// Gives a neuron one more input.
    AddInput,
    /// Keeps only the first operand.
    Unwrap,
    /// Leaves a hole; deleting a hole takes it out of its connective.
    Delete,
}

impl Tree {
    pub fn operands(&self) -> &[Self] {
        if let Self::Apply(_, operands) | Self::Quantified(_, operands) = self { operands } else { &[] }
    }

    pub fn get(&self, path: &[usize]) -> Option<&Self> {
        path.iter().try_fold(self, |part, &index| part.operands().get(index))
    }

    fn get_mut(&mut self, path: &[usize]) -> Option<&mut Self> {
        path.iter().try_fold(self, |part, &index| match part {
            Self::Apply(_, operands) | Self::Quantified(_, operands) => operands.get_mut(index),
            _ => None,
        })
    }

    /// Whether it has an atom or a `let` name with arguments. The call of a connective is neither.
    pub fn has_arguments(&self) -> bool {
        matches!(self, Self::Name(name) if name.contains('(')) || self.operands().iter().any(Self::has_arguments)
    }

    pub fn first_hole(&self) -> Option<Path> {
        if *self == Self::Hole {
            return Some(Path::new());
        }
        let mut operands = self.operands().iter().enumerate();
        operands.find_map(|(index, operand)| Some([vec![index], operand.first_hole()?].concat()))
    }

    /// Changes the part at `path`. Returns the part to select next, or nothing if the user is done with this one.
    pub fn operate(&mut self, path: &[usize], operation: &Operation) -> Option<Path> {
        let part = self.get_mut(path)?;
        match (operation, &mut *part) {
            (Operation::Replace(tree), _) => {
                *part = tree.clone();
                return None;
            }
            (Operation::Wrap(connective, arity), _) => {
                let mut operands = vec![std::mem::replace(part, Self::Hole)];
                operands.resize(*arity, Self::Hole);
                *part = Self::Apply(connective.clone(), operands);
                return Some([path, &part.first_hole().unwrap_or_default()].concat());
            }
            (Operation::Change(other), Self::Apply(connective, _)) => *connective = other.clone(),
            (Operation::Quantify(binding), _) => {
                *part = Self::Quantified(binding.clone(), vec![std::mem::replace(part, Self::Hole)]);
            }
            (Operation::Rebind(other), Self::Quantified(binding, _)) => *binding = other.clone(),
            (Operation::Swap, Self::Apply(connective, operands)) => {
                operands.reverse();
                if let Connective::Neuron(neuron) = connective {
                    neuron.weights.reverse();
                }
            }
            (Operation::AddInput, Self::Apply(Connective::Neuron(neuron), operands)) => {
                neuron.weights.push(Rational::ONE);
                operands.push(Self::Hole);
                return Some([path, &[operands.len() - 1]].concat());
            }
            (Operation::Unwrap, Self::Apply(_, operands) | Self::Quantified(_, operands)) => {
                *part = std::mem::take(operands).into_iter().next().unwrap_or(Self::Hole)
            }
            (Operation::Delete, Self::Hole) => {
                let (&index, parent) = path.split_last()?;
                self.get_mut(parent)?.drop_operand(index);
                return Some(parent.into());
            }
            (Operation::Delete, _) => *part = Self::Hole,
            _ => {}
        }
        Some(path.into())
    }

    fn drop_operand(&mut self, index: usize) {
        let Self::Apply(connective, operands) = self else { return *self = Self::Hole };
        operands.remove(index);
        match connective {
            Connective::Neuron(neuron) if neuron.kind != NeuronKind::Implies && !operands.is_empty() => {
                neuron.weights.remove(index);
            }
            _ => {
                *self =
                    std::mem::take(operands).into_iter().find(|operand| *operand != Self::Hole).unwrap_or(Self::Hole)
            }
        }
    }
}
