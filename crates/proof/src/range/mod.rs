//! Proves that a defined connective stays within [0, 1].
//!
//! A certificate has no evidence for that, so the checker works it out: by interval arithmetic where that is enough,
//! and otherwise by branch and bound over the linear cases of the body, in exact arithmetic. `products` takes
//! the bodies that are not piecewise linear.

mod bernstein;
mod cases;
mod fault;
mod paths;
mod products;
mod simplex;

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::convert::Infallible;

use halftruth_logic::circuit::{Circuit, Inequality, Linear, Node, NodeId};
use halftruth_logic::{Definition, Problem, Rational, Term};

use cases::{Case, cases, relaxation};
pub use fault::RangeFault;
pub use products::{DivisorFault, divisor_faults};
use simplex::Tableau;

/// The work allowed to each order of branching, in words of arithmetic: a first try, and then ever more. The last
/// takes some seconds.
const WORK_LIMITS: [usize; 4] = [50_000, 500_000, 5_000_000, 50_000_000];

/// Proves that the body of a definition lies in [0, 1] wherever its arguments do, and never divides by 0.
pub fn check_range(definition: &Definition) -> Result<(), RangeFault> {
    if !definition.body.is_linear() {
        return products::check_body(definition);
    }
    let mut arguments = Problem::default();
    let atoms = (0..definition.parameters.len()).map(|index| arguments.formulas.atom(&index.to_string()));
    let atoms: Vec<_> = atoms.collect();
    let Ok(start) = Circuit::new(&arguments, || Ok::<_, Infallible>(()));
    let forms: Vec<&Linear> = atoms.iter().map(|&atom| start.formula(atom)).collect();
    let escapes = |term: &Term| {
        let mut circuit = start.clone();
        let value = term.interpret(&mut circuit, &forms);
        (circuit, [Inequality::below(&value, &Rational::ZERO, true), Inequality::above(&value, &Rational::ONE, true)])
    };
    let prove = |term: &Term| {
        let (circuit, goals) = escapes(term);
        goals.iter().try_for_each(|goal| refute(&circuit, goal))
    };
    let (circuit, goals) = escapes(&definition.body);
    // The cases of a mean's parts multiply, so it is better to prove each part by itself.
    let is_proved = goals.iter().all(|goal| circuit.settles(goal) == Some(false))
        || parts_of_mean(&definition.body).is_some_and(|parts| parts.into_iter().all(|part| prove(part).is_ok()));
    if is_proved { Ok(()) } else { prove(&definition.body) }
}

/// The summands of a sum of several, if no weight is negative and the weights add up to at most 1.
fn parts_of_mean(body: &Term) -> Option<Vec<&Term>> {
    let (mut parts, mut total, mut pending) = (Vec::new(), Rational::ZERO, vec![(Rational::ONE, body)]);
    while let Some((weight, term)) = pending.pop() {
        match term {
            Term::Sum(summands) => pending.extend(summands.iter().map(|(inner, term)| (&weight * inner, term))),
            _ if weight.is_negative() => return None,
            _ => {
                total += &weight;
                parts.push(term);
            }
        }
    }
    (parts.len() > 1 && total <= Rational::ONE).then_some(parts)
}

struct OutOfWork;

/// What is left of a limit. The checker counts work and reads no clock, so its verdict is the same on every machine.
struct Work(usize);

impl Work {
    fn spend(&mut self, work: usize) -> Result<(), OutOfWork> {
        self.0 = self.0.checked_sub(work).ok_or(OutOfWork)?;
        Ok(())
    }
}

/// Which node to branch on. Each order is exponential on some bodies on which the other is quick.
#[derive(Clone, Copy)]
enum Order {
    /// Looks only at the parts that matter, which suits bodies with many parameters.
    OutermostFirst,
    /// Cuts the space of arguments into cells, which are few if the parameters are.
    InnermostFirst,
}

/// Proves that no arguments make the inequality true.
fn refute(circuit: &Circuit, goal: &Inequality) -> Result<(), RangeFault> {
    if circuit.settles(goal) == Some(false) {
        return Ok(());
    }
    for limit in WORK_LIMITS {
        for order in [Order::OutermostFirst, Order::InnermostFirst] {
            if let Ok(found) = search(circuit, goal, order, &mut Work(limit)) {
                return found.map_or(Ok(()), |arguments| Err(RangeFault::Escapes(arguments)));
            }
        }
    }
    Err(RangeFault::TooManyCases)
}

/// One level of the search: the rows above it, and the cases of its node that are still to be tried.
struct Split<'a> {
    node: Option<NodeId>,
    tableau: Tableau<'a>,
    remaining: Vec<Case>,
}

/// Arguments that make the goal true, or `None` once the relaxation of every branch is infeasible.
fn search(
    circuit: &Circuit,
    goal: &Inequality,
    order: Order,
    work: &mut Work,
) -> Result<Option<Vec<Rational>>, OutOfWork> {
    let mut root = Tableau::new(circuit);
    node_ids(circuit).flat_map(|node| relaxation(circuit, node)).for_each(|row| root.require(&row));
    let mut path = vec![Split { node: None, tableau: root, remaining: vec![vec![goal.clone()]] }];
    while let Some(split) = path.last_mut() {
        let Some(case) = split.remaining.pop() else {
            path.pop();
            continue;
        };
        let mut tableau = split.tableau.clone();
        case.iter().for_each(|row| tableau.require(row));
        let Some(point) = tableau.solve(work)? else { continue };
        let arguments = &point[..circuit.atom_count()];
        let values = circuit.evaluate(arguments, |value| work.spend(1 + value.bits() / 64))?;
        if goal.allows(&goal.form.value(&values)) {
            return Ok(Some(arguments.to_vec()));
        }
        let error = |node: NodeId| point[node.index()].cmp(&values[node.index()]);
        let node = match order {
            Order::InnermostFirst => node_ids(circuit).find(|&node| error(node).is_ne()),
            Order::OutermostFirst => {
                let is_split = |node| path.iter().any(|split| split.node == Some(node));
                outermost_error(circuit, goal, &point, error, is_split)
            }
        };
        // The goal holds at the point and fails at the true values, so there is such a node. Nothing is proved without.
        let node = node.ok_or(OutOfWork)?;
        path.push(Split { node: Some(node), tableau, remaining: cases(circuit, node) });
    }
    Ok(None)
}

fn node_ids(circuit: &Circuit) -> impl DoubleEndedIterator<Item = NodeId> {
    (0..circuit.nodes().len() as u32).map(NodeId)
}

/// The outermost node that is not yet split, and whose value at the point helps the goal more than its true value does.
/// `error` compares those two values.
fn outermost_error(
    circuit: &Circuit,
    goal: &Inequality,
    point: &[Rational],
    error: impl Fn(NodeId) -> Ordering,
    is_split: impl Fn(NodeId) -> bool,
) -> Option<NodeId> {
    // Each suspect is a node and the direction in which an error in it would help.
    let mut suspects: BTreeSet<_> = helpful_errors(&goal.form, Ordering::Greater).collect();
    while let Some((node, direction)) = suspects.pop_last() {
        let either_way = |input| [(input, Ordering::Less), (input, Ordering::Greater)];
        match circuit.node(node) {
            _ if error(node) != direction => {}
            // The relaxation keeps a minimum at or below its operands, so the error comes from one of them.
            Node::Min(operands) if direction == Ordering::Greater => {
                suspects.extend(operands.iter().flat_map(|operand| helpful_errors(operand, direction)));
            }
            _ if !is_split(node) => return Some(node),
            Node::Min(operands) => {
                let least = operands.iter().min_by_key(|operand| operand.value(point));
                suspects.extend(least.into_iter().flat_map(|operand| helpful_errors(operand, direction)));
            }
            Node::Choice(condition, forms) => {
                suspects.extend(helpful_errors(&forms[usize::from(!condition.holds(point))], direction));
                suspects.extend(condition.node().into_iter().flat_map(either_way));
            }
            boolean => boolean.visit_inputs(&mut |input| suspects.extend(either_way(input))),
        }
    }
    None
}

/// For each node of a form, the direction of an error that would move the form in this direction.
fn helpful_errors(form: &Linear, direction: Ordering) -> impl Iterator<Item = (NodeId, Ordering)> {
    let of_weight = move |weight: &Rational| if weight.is_positive() { direction } else { direction.reverse() };
    form.terms().iter().map(move |(node, weight)| (*node, of_weight(weight)))
}
