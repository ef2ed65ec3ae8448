//! The bindings of a binder under which some closed atoms are all listed: a nested-loop join over indexes.

use halftruth_logic::{Constant, Interner, Relation};

use crate::database::{Database, Index, key};
use crate::{Binder, Guard, Refusal, Steps, Term, Variable};

/// What finding one tuple in a table costs, in [`Steps`].
const STEPS_PER_LOOKUP: usize = 3;

/// A closed predicate with its arguments.
pub type Atom = (usize, Vec<Term>);

/// One loop of a join, with the guards that can be tested once it has bound its variables.
struct Loop {
    source: Source,
    guards: Vec<Guard>,
}

enum Source {
    /// For guards about outer variables alone.
    Once,
    Tuples {
        atom: Atom,
        /// The arguments that are known beforehand, as bits.
        known: u64,
        index: Index,
        /// For each argument that this loop binds, the variable's domain.
        domains: Vec<Option<usize>>,
    },
    Members {
        variable: Variable,
        domain: usize,
        /// Whether nothing later depends on the member, so that counting may multiply.
        is_independent: bool,
    },
}

pub struct Join {
    loops: Vec<Loop>,
    /// The atoms of earlier joins for the same binder. Those have found a binding if it lists all the atoms of one.
    earlier: Vec<Vec<Atom>>,
}

/// What a walk over the bindings needs.
pub struct Walk<'a> {
    pub database: &'a Database,
    pub bindings: &'a mut [Constant],
    pub steps: &'a mut Steps,
    /// Whether only their number is wanted, so that one visit may stand for many.
    pub is_counting: bool,
    /// Is shown the bindings and how many they stand for.
    pub visit: &'a mut dyn FnMut(&[Constant], u128),
}

impl Join {
    /// Without atoms, the first variable is the slowest.
    pub fn new(database: &mut Database, binder: &Binder, mut atoms: Vec<Atom>, earlier: Vec<Vec<Atom>>) -> Self {
        let (mut unbound, mut guards, mut loops) = (binder.variables.clone(), binder.guards.clone(), Vec::new());
        let position = |unbound: &[(Variable, usize)], term: &Term| {
            unbound.iter().position(|&(variable, _)| *term == Term::Variable(variable))
        };
        let mut source = Source::Once;
        loop {
            let is_ready = |guard: &mut Guard| guard.sides.iter().all(|side| position(&unbound, side).is_none());
            loops.push(Loop { source, guards: guards.extract_if(.., is_ready).collect() });
            // Tests come first, then atoms that share a variable with what is bound, and small tables before large.
            let cost = |&at: &usize| {
                let (predicate, terms) = &atoms[at];
                let new = terms.iter().filter(|term| position(&unbound, term).is_some()).count();
                (new > 0, new == terms.len(), database.predicates[*predicate].tuples.len())
            };
            source = if let Some(next) = (0..atoms.len()).min_by_key(cost) {
                let atom = atoms.remove(next);
                let is_known = atom.1.iter().map(|term| position(&unbound, term).is_none());
                let known = is_known.rev().fold(0, |bits, is_known| bits << 1 | u64::from(is_known));
                let domains =
                    atom.1.iter().map(|term| position(&unbound, term).map(|at| unbound.remove(at).1)).collect();
                Source::Tuples { index: database.predicates[atom.0].index(known), atom, known, domains }
            } else if !unbound.is_empty() {
                let (variable, domain) = unbound.remove(0);
                let is_open = |guard: &&Guard| guard.sides.iter().any(|side| position(&unbound, side).is_some());
                let in_guards = guards.iter().filter(is_open).flat_map(|guard| &guard.sides);
                let mut later = in_guards.chain(earlier.iter().flatten().flat_map(|(_, terms)| terms));
                Source::Members {
                    variable,
                    domain,
                    is_independent: later.all(|term| term.variable() != Some(variable)),
                }
            } else {
                return Self { loops, earlier };
            };
        }
    }

    pub fn walk(&self, walk: &mut Walk) -> Result<(), Refusal> {
        self.walk_from(0, 1, walk)
    }

    fn walk_from(&self, depth: usize, weight: u128, walk: &mut Walk) -> Result<(), Refusal> {
        let database = walk.database;
        let Some(Loop { source, guards }) = self.loops.get(depth) else {
            walk.steps.take(self.earlier.len() * STEPS_PER_LOOKUP)?;
            let is_listed =
                |(predicate, terms): &Atom| database.predicates[*predicate].find(terms, walk.bindings).is_some();
            if !self.earlier.iter().any(|atoms| atoms.iter().all(is_listed)) {
                (walk.visit)(walk.bindings, weight);
            }
            return Ok(());
        };
        let proceed = |walk: &mut Walk| {
            walk.steps.take(1 + guards.len())?;
            let passes = guards.iter().all(|guard| holds(guard, database, walk.bindings));
            if passes { self.walk_from(depth + 1, weight, walk) } else { Ok(()) }
        };
        match source {
            Source::Once => proceed(walk)?,
            Source::Tuples { atom: (predicate, terms), known, index, domains } => {
                walk.steps.take(STEPS_PER_LOOKUP)?;
                let wanted = key(*known, terms.iter().map(|term| term.value(walk.bindings)));
                let matches = index[index.partition_point(|entry| entry.0 < wanted)..].iter();
                for &(_, number) in matches.take_while(|entry| entry.0 == wanted) {
                    walk.steps.take(STEPS_PER_LOOKUP)?;
                    let tuple = &database.predicates[*predicate].tuples[number as usize];
                    let fits =
                        terms.iter().zip(domains).zip(tuple).all(|((term, domain), &constant)| match (term, domain) {
                            (Term::Variable(variable), Some(domain)) => {
                                walk.bindings[variable.0] = constant;
                                database.domains[*domain].contains(&constant)
                            }
                            _ => term.value(walk.bindings) == constant,
                        });
                    if fits {
                        proceed(walk)?;
                    }
                }
            }
            &Source::Members { variable, domain, is_independent } => {
                let members = &database.domains[domain];
                walk.steps.take(1 + guards.len() * STEPS_PER_LOOKUP)?;
                let (positions, count) = candidates(variable, (domain, members), guards, walk.bindings);
                match count.filter(|_| walk.is_counting && is_independent) {
                    Some(0) => {}
                    Some(count) => self.walk_from(depth + 1, weight.saturating_mul(count as u128), walk)?,
                    None => {
                        for position in positions {
                            walk.bindings[variable.0] = members[position];
                            proceed(walk)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

fn holds(guard: &Guard, database: &Database, bindings: &[Constant]) -> bool {
    let constants = guard.sides.map(|side| side.value(bindings));
    let positions = || constants.map(|constant| database.domains[guard.order].get_index_of(&constant));
    match guard.relation {
        Relation::Equal => constants[0] == constants[1],
        Relation::Unequal => constants[0] != constants[1],
        relation => match positions() {
            [Some(left), Some(right)] if left == right => matches!(relation, Relation::AtMost | Relation::AtLeast),
            [Some(left), Some(right)] => (left < right) == matches!(relation, Relation::Less | Relation::AtMost),
            _ => false,
        },
    }
}

/// The positions in its domain outside which a variable fails its guards. Also how many pass, if that needs no loop.
fn candidates(
    variable: Variable,
    (domain, members): (usize, &Interner<Constant>),
    guards: &[Guard],
    bindings: &[Constant],
) -> (std::ops::Range<usize>, Option<usize>) {
    let (mut start, mut end, mut excluded, mut is_exact) = (0, members.len(), Vec::new(), true);
    for guard in guards {
        let is_left = guard.sides[0] == Term::Variable(variable);
        let is_by_order = !matches!(guard.relation, Relation::Equal | Relation::Unequal);
        if guard.sides[0] == guard.sides[1] || (is_by_order && guard.order != domain) {
            is_exact = false;
            continue;
        }
        match (guard.relation, members.get_index_of(&guard.sides[usize::from(is_left)].value(bindings))) {
            (Relation::Unequal, other) => excluded.extend(other.filter(|other| !excluded.contains(other))),
            (_, None) => end = 0,
            (Relation::Equal, Some(other)) => (start, end) = (start.max(other), end.min(other + 1)),
            (relation, Some(other)) => {
                let is_strict = matches!(relation, Relation::Less | Relation::Greater);
                if matches!(relation, Relation::Less | Relation::AtMost) == is_left {
                    end = end.min(other + usize::from(!is_strict));
                } else {
                    start = start.max(other + usize::from(is_strict));
                }
            }
        }
    }
    let positions = start..end.max(start);
    let count = positions.len() - excluded.iter().filter(|other| positions.contains(other)).count();
    (positions, is_exact.then_some(count))
}
