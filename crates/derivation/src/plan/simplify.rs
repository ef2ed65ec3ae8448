//! Works back from the goal, and keeps of each fact only what the arguments after it need.

use halftruth_logic::{Boolean, Claim, FormulaId, HalfPlane, InformationSet, Interval, Polygon, Rational, Sentence};

use super::{Fact, Plan, SMALL, united};
use crate::local::{Local, Reading, in_region};
use crate::sets::sides;

/// A set with more comparisons is harder to read than the argument that it sums up.
const MOST_COMPARISONS: usize = 4;
/// A relation that restates an assumption is not worth an argument of its own, if this many components will do.
const TINY: usize = 4;

pub fn simplify(local: &mut Local, plan: &mut Plan) {
    let goal = plan.facts.len() - 1;
    let mut users = vec![Vec::new(); plan.facts.len()];
    for index in (0..=goal).rev() {
        // An argument that has taken in another may no longer need this fact.
        let mut own: Vec<usize> = united(std::mem::take(&mut users[index]));
        own.retain(|&user| plan.facts[user].inputs.contains(&index));
        if plan.facts[index].assumption.is_some() || (index < goal && own.is_empty()) {
            continue;
        }
        if index < goal {
            weaken(local, plan, index, &own);
        }
        let arguer = match own[..] {
            [user] if is_better_inline(plan, index, user) => {
                let Fact { inputs, components, .. } = plan.facts[index].clone();
                let merged = &mut plan.facts[user];
                merged.inputs = united(merged.inputs.iter().copied().filter(|&input| input != index).chain(inputs));
                merged.components = united(merged.components.iter().copied().chain(components));
                user
            }
            _ => index,
        };
        trim(local, plan, arguer);
        plan.facts[arguer].inputs.iter().for_each(|&input| users[input].push(arguer));
    }
}

fn is_better_inline(plan: &Plan, index: usize, user: usize) -> bool {
    let fact = &plan.facts[index];
    let Boolean::Leaf(Claim::Member(_, InformationSet::Builder { condition, .. })) = &fact.sentence else {
        return false;
    };
    let width = united(fact.components.iter().chain(&plan.facts[user].components)).len();
    let restates = fact.inputs.iter().all(|&input| plan.facts[input].assumption.is_some());
    let is_obscure = condition.leaves().len() > MOST_COMPARISONS || fact.inputs.is_empty();
    (restates && width <= TINY) || (is_obscure && width <= SMALL)
}

/// Drops the inputs and components that an argument can do without.
fn trim(local: &mut Local, plan: &mut Plan, index: usize) {
    let mut fact = plan.facts[index].clone();
    if fact.components.len().max(fact.inputs.len()) > 4 * SMALL {
        return;
    }
    // Argued facts cost more steps than assumptions, and come after them.
    for input in fact.inputs.clone().into_iter().rev() {
        let without =
            Fact { inputs: fact.inputs.iter().copied().filter(|&other| other != input).collect(), ..fact.clone() };
        if plan.follows(local, &without) {
            fact = without;
        }
    }
    for component in fact.components.clone() {
        let is_in_input = fact.inputs.iter().any(|&input| plan.facts[input].subjects.contains(&component));
        if !is_in_input && !fact.subjects.contains(&component) {
            let components = fact.components.iter().copied().filter(|&other| other != component).collect();
            let without = Fact { components, ..fact.clone() };
            if plan.follows(local, &without) {
                fact = without;
            }
        }
    }
    plan.facts[index] = fact;
}

/// Puts the simplest set that is true and enough for its users in the place of a fact's exact set.
fn weaken(local: &mut Local, plan: &mut Plan, index: usize, users: &[usize]) {
    let exact = plan.facts[index].clone();
    let mut attempt = |local: &mut Local, sentence: Sentence| {
        let before = std::mem::replace(&mut plan.facts[index].sentence, sentence);
        let is_enough = users.iter().all(|&user| plan.follows(local, &plan.facts[user]));
        if !is_enough {
            plan.facts[index].sentence = before;
        }
        is_enough
    };
    if let [x, y] = exact.subjects[..] {
        return weaken_region(local, &exact, [x, y], &mut attempt);
    }
    let values = sides(local.problem, &exact.subjects, &[&exact.sentence]).swap_remove(0);
    let Some(hull) = values.hull().filter(|hull| !hull.is_point()) else { return };
    let lower = Interval { high: Rational::ONE, high_closed: true, ..hull.clone() };
    let upper = Interval { low: Rational::ZERO, low_closed: true, ..hull.clone() };
    for interval in [lower, upper, hull].into_iter().filter(|interval| *interval != Interval::UNIT) {
        if [interval.clone()] == values.pieces() || attempt(local, Sentence::member(exact.subjects[0], interval.into()))
        {
            return;
        }
    }
}

/// Tries single half-planes around the set, and then as few as are needed together.
fn weaken_region(
    local: &mut Local,
    exact: &Fact,
    pair: [FormulaId; 2],
    attempt: &mut dyn FnMut(&mut Local, Sentence) -> bool,
) {
    if exact.corners.is_empty() {
        return;
    }
    let sentence = |planes: &[HalfPlane]| in_region(pair, &[Polygon::from_half_planes(planes)?]);
    let origin = [Rational::ZERO, Rational::ZERO];
    let diagonal = [[1, -1], [-1, 1]].map(|normal| HalfPlane::through(&origin, normal.map(Rational::from), true));
    let hull = Polygon::hull(exact.corners.clone(), |_| true).half_planes();
    let closed = diagonal.into_iter().chain(hull);
    let mut planes: Vec<_> = closed.flat_map(|plane| [plane.clone(), HalfPlane { closed: false, ..plane }]).collect();
    planes.retain(|plane| {
        sentence(std::slice::from_ref(plane)).is_some_and(|single| {
            local.holds(Reading::Free, &pair, &[&exact.sentence], &single)
                && !local.holds(Reading::Free, &pair, &[], &single)
        })
    });
    let mut suffice = |planes: &[HalfPlane]| {
        let is_true = |sentence: &Sentence| local.holds(Reading::Free, &pair, &[&exact.sentence], sentence);
        sentence(planes).filter(is_true).is_some_and(|sentence| attempt(local, sentence))
    };
    if planes.chunks(1).any(&mut suffice) || !suffice(&planes) {
        return;
    }
    for index in (0..planes.len()).rev() {
        let fewer = [&planes[..index], &planes[index + 1..]].concat();
        if suffice(&fewer) {
            planes = fewer;
        }
    }
}
