//! Solves one system of inequalities over probabilities by column generation (Jaumard, Hansen and Poggi de Aragão, 1991).
//!
//! Floats propose a basis, the exact simplex settles it, and its multipliers are a bet. The complete search then proves
//! that the bet loses in every world, or finds one in which it does not, which becomes a further column.

mod bareiss;
mod certain;
mod dense;
mod exact;
mod inverse;
mod pricing;
mod program;
mod sparse;

use halftruth_logic::circuit::{Inequality, Linear};
use halftruth_logic::{Distribution, Integer, Interner, Rational};
use halftruth_proof::probability::{Events, Facts, Literal, Sweep, combined};
use halftruth_solver::{Budget, Stopped};

use self::bareiss::Fractions;
use self::certain::Searched;
use self::exact::Settled;
use self::pricing::Pricer;
use self::program::{Basis, Column, Program, World};
use crate::halt::Halt;
use crate::tuning::{MICROLP_MOST_ROWS, MOST_ATOMS_TO_LIST, MOST_ROWS};

/// Inequalities whose sum, with these multipliers, is false in every world.
pub struct Bet {
    pub stakes: Vec<(Literal, Rational)>,
    pub worlds: Sweep,
}

/// Without an objective, one of the two. With one, the optimum and the bet which shows that nothing is better.
pub struct Solved {
    /// Its worlds have only the atoms of the system.
    pub distribution: Option<Distribution>,
    pub bet: Option<Bet>,
}

/// With an objective, strict inequalities count as closed. `seeds` are worlds to start from, by their true atoms.
pub fn solve(
    events: &Events,
    facts: &mut Facts,
    literals: &[Literal],
    objective: Option<&Linear>,
    seeds: &[&[u32]],
    budget: &mut Budget,
) -> Result<Solved, Halt> {
    let objective = objective.map(|form| Inequality { form: form.clone(), strict: true }.with_integer_weights().0.form);
    let program =
        Program::new(events, facts, &certain::partition(events, facts, literals, budget)?, objective.as_ref());
    if program.rows.len() > MOST_ROWS {
        return Err(Halt::TooManyRows);
    }
    let atoms: Vec<_> = program.network.variables.iter().map(|&variable| events.atom(variable)).collect();
    budget.spend(100 * literals.len() + 3 * atoms.len() * seeds.len())?;
    let is_listed = atoms.iter().flatten().count() <= MOST_ATOMS_TO_LIST;
    let mut known = first_columns(&program, &atoms, seeds, is_listed);
    let (mut pricer, mut basis) = (Pricer::new(&program, events), None);
    if program.rows.len() <= MICROLP_MOST_ROWS {
        basis = sparse::propose(&program, &mut known.iter(), (!is_listed).then_some(&mut pricer), budget)?;
    }
    let mut start = Basis::default();
    loop {
        let proposed = match basis.take() {
            Some(basis) => basis,
            None => dense::propose(&program, &start, &mut known.iter(), &mut pricer, budget)?,
        };
        let settled = exact::settle(&program, proposed, &mut known, budget)?;
        let distribution = distribution(&settled, &atoms);
        let Some(multipliers) = &settled.multipliers else { return Ok(Solved { distribution, bet: None }) };
        let better = objective.as_ref().zip(settled.values.as_ref()).map(|(objective, values)| {
            let entries = settled.basis.columns.iter().map(|c| program.objective.entry(program.truths(c).as_deref()));
            let mut form = objective.clone();
            form.constant = -entries.zip(values).map(|(entry, value)| Rational::from(entry) * value).sum::<Rational>();
            facts.literal(Inequality { form, strict: true })
        });
        let distribution = distribution.filter(|_| better.is_some());
        let mut stakes = stakes(&program, multipliers, better).ok_or(Stopped::ModelRejected)?;
        let sum = combined(stakes.iter().map(|(literal, stake)| (facts.inequality(*literal), stake)));
        match certain::search(&program, events, &sum, &pricer.latest(), budget)? {
            Searched::Never(more, worlds) => {
                stakes.extend(more);
                return Ok(Solved { distribution, bet: Some(Bet { stakes, worlds }) });
            }
            // The bet loses in every known world, so each round adds one.
            Searched::Found(world) => known.insert(Column::World(world)).then_some(()).ok_or(Stopped::ModelRejected)?,
        }
        start = settled.basis;
    }
}

fn first_columns(program: &Program, atoms: &[Option<u32>], seeds: &[&[u32]], is_listed: bool) -> Interner<Column> {
    let world = |is_true: &mut dyn FnMut(u32) -> bool| {
        let mut world: World = atoms.iter().map(|atom| atom.is_some_and(&mut *is_true)).collect();
        program.network.complete(&mut world);
        Column::World(world)
    };
    let mut columns: Interner<_> = program.has_margin.then_some(Column::Margin).into_iter().collect();
    columns.extend([false, true].map(|value| world(&mut |_| value)));
    if is_listed {
        for row in 0..1u32 << atoms.iter().flatten().count() {
            let mut bits = (0..).map(|bit| row >> bit & 1 == 1);
            columns.insert(world(&mut |_| bits.next() == Some(true)));
        }
    } else {
        columns.extend(seeds.iter().map(|seed| world(&mut |atom| seed.binary_search(&atom).is_ok())));
    }
    columns
}

fn distribution(settled: &Settled, atoms: &[Option<u32>]) -> Option<Distribution> {
    let world = |(column, value): (&Column, &Rational)| match column {
        Column::World(world) if value.is_positive() => {
            let true_atoms = atoms.iter().zip(world).filter_map(|(atom, &is_true)| atom.filter(|_| is_true));
            Some((true_atoms.collect(), value.clone()))
        }
        _ => None,
    };
    Some(settled.basis.columns.iter().zip(settled.values.as_ref()?).filter_map(world).collect())
}

/// The multipliers as stakes on inequalities, in lowest terms. `better` says that the objective passes its optimum.
fn stakes(program: &Program, multipliers: &Fractions, better: Option<Literal>) -> Option<Vec<(Literal, Rational)>> {
    let mut stakes = Vec::new();
    for (row, multiplier) in program.rows[..program.uncertain_rows()].iter().zip(&multipliers.numerators).skip(1) {
        if !multiplier.is_zero() {
            let bound = row.bounds[usize::from(*multiplier < Integer::ZERO)].as_ref()?;
            stakes.push((bound.literal?, Rational::from(multiplier.clone()).abs()));
        }
    }
    stakes.extend(better.map(|literal| (literal, multipliers.denominator.clone().into())));
    let divisor = stakes.iter().map(|(_, stake)| stake.clone()).reduce(|a, b| a.gcd(&b)).unwrap_or(Rational::ONE);
    Some(stakes.into_iter().map(|(literal, stake)| (literal, stake.divide_exactly(&divisor))).collect())
}
