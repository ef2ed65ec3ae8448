//! What a bet pays in each world, and the check that it pays in none.

use halftruth_logic::circuit::{Inequality, Linear};
use halftruth_logic::{Integer, Rational};

use super::elimination::{Amount, Factor, upper_bound};
use super::events::{Events, Network, Table};
use super::format::Sweep;
use crate::{Rejection, ensure};

/// The value of each variable.
type Values<'a> = &'a dyn Fn(u32) -> bool;

/// A constant plus an amount for each of some formulas that is true, in whole numbers.
pub struct Payoff {
    /// The formulas.
    pub network: Network,
    amounts: Vec<Integer>,
    constant: Integer,
}

impl Payoff {
    /// A payoff that is above 0 in exactly those worlds in which the inequality holds.
    pub fn of(events: &Events, inequality: &Inequality) -> Self {
        let form = &inequality.form;
        let (amounts, scale) = Rational::over_common_denominator(form.terms().iter().map(|(_, weight)| weight));
        // The amounts are whole, so only the whole part of the constant matters.
        let constant = &form.constant * Rational::from(scale);
        let constant = if inequality.strict { constant.ceil() } else { constant.floor() + Rational::ONE };
        let constant = Rational::over_common_denominator([constant].iter()).0.swap_remove(0);
        Self { network: events.network(&Vec::from_iter(form.nodes().map(|node| node.0))), amounts, constant }
    }

    /// Whether it is above 0 at these values of the network's variables.
    pub fn pays_in(&self, values: &[bool]) -> bool {
        let won = self.network.events.iter().zip(&self.amounts).filter(|(event, _)| event.is_true(values));
        won.map(|(_, amount)| amount).sum::<Integer>() + &self.constant > Integer::ZERO
    }

    /// The greatest width of a sweep, which keeps all its tables together within some hundred megabytes.
    pub fn widest(&self) -> usize {
        let tables = self.network.events.len() + self.network.variables.len() + 1;
        24usize.saturating_sub(tables.ilog2() as usize).clamp(6, 16)
    }

    /// The payoff as tables, for an order of all the network's variables.
    pub fn arranged(&self, order: &[usize]) -> Arranged {
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &variable)| places[variable] = place);
        let size = |amount: &Integer| if *amount < Integer::ZERO { -amount } else { amount.clone() };
        let total: Integer = self.amounts.iter().chain([&self.constant]).map(size).sum();
        // Breaking a definition costs more than all else can gain.
        let penalty = -(&total + Integer::ONE);
        let unit = &penalty * Integer::from(order.len() + 2) / Integer::from(-1i64 << 61) + Integer::ONE;
        let is_exact = unit == Integer::ONE;
        // Division drops less than 1, so each word is too high by less than 2.
        let word = |amount: &Integer| i64::try_from(amount / &unit).unwrap_or(i64::MAX) + i64::from(!is_exact);
        let long = (!is_exact).then(|| self.factors(&places, &penalty, Integer::clone));
        Arranged { words: self.factors(&places, &penalty, word), long, places }
    }

    fn factors<A: Amount>(
        &self,
        places: &[usize],
        penalty: &Integer,
        convert: impl Fn(&Integer) -> A,
    ) -> Vec<Factor<'static, A>> {
        let factor = |variables: &[u32], amount: &Integer, is_due: &dyn Fn(Values) -> bool| {
            let mut scope: Vec<_> = variables.iter().map(|&variable| places[variable as usize]).collect();
            scope.sort_unstable();
            let bit = |variable: u32| scope.partition_point(|place| *place < places[variable as usize]);
            let amount = convert(amount);
            let at = |row: usize| if is_due(&|v| row >> bit(v) & 1 == 1) { amount.clone() } else { A::default() };
            Factor { amounts: (0..1 << scope.len()).map(at).collect(), scope }
        };
        let is_true = |table: &Table, value: Values| table.is_true_at(table.row(value));
        let mut factors = vec![factor(&[], &self.constant, &|_| true)];
        for (event, amount) in self.network.events.iter().zip(&self.amounts) {
            factors.push(factor(&event.scope, amount, &|value| is_true(event, value)));
        }
        for (variable, definition) in (0..).zip(&self.network.definitions) {
            if let Some(table) = definition {
                let variables = [table.scope.as_slice(), &[variable]].concat();
                factors.push(factor(&variables, penalty, &|value| value(variable) != is_true(table, value)));
            }
        }
        factors
    }

    /// Checks that it is above 0 in no world.
    pub fn check(&self, sweep: &Sweep) -> Result<(), Rejection> {
        let variables = &self.network.variables;
        let mut listed = sweep.order.clone();
        listed.sort_unstable();
        ensure(listed == *variables, "the order does not list each variable of the bet once")?;
        ensure(sweep.width <= self.widest(), "the elimination is wider than a checker has room for")?;
        let order: Vec<_> = sweep.order.iter().map(|id| variables.partition_point(|other| other < id)).collect();
        let (arranged, mut case) = (self.arranged(&order), Vec::new());
        for &is_split in &sweep.splits {
            if is_split != 0 {
                ensure(case.len() < order.len(), "a split has no variable left")?;
                case.push(false);
                continue;
            }
            let winner = arranged.may_pay(&case, sweep.width, &mut |_| Ok::<_, Rejection>(()))?;
            ensure(winner.is_none(), "the bet is not shown to lose in every world")?;
            if !next_case(&mut case) {
                return Ok(());
            }
        }
        Err("the splits leave some worlds out".into())
    }
}

/// Moves from a leaf to the next node in preorder, and says whether there is one.
pub fn next_case(case: &mut Vec<bool>) -> bool {
    while let Some(value) = case.pop() {
        if !value {
            case.push(true);
            return true;
        }
    }
    false
}

/// A payoff that is ready for elimination in one order.
pub struct Arranged {
    /// In machine words, whose sums cannot overflow. Long amounts are scaled down and rounded up.
    words: Vec<Factor<'static, i64>>,
    /// The amounts themselves, if they were rounded.
    long: Option<Vec<Factor<'static, Integer>>>,
    /// Where each variable of the network stands in the order.
    places: Vec<usize>,
}

impl Arranged {
    /// `None` if the payoff is shown to be at most 0 wherever the order's variables, from the last back, have the values
    /// of `case`. Otherwise promising values for the network's variables. Work is in units of ten nanoseconds.
    pub fn may_pay<E>(
        &self,
        case: &[bool],
        width: usize,
        spend: &mut impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Option<Vec<bool>>, E> {
        let free = self.places.len() - case.len();
        let mut values = vec![false; free];
        values.extend(case.iter().rev());
        let bound = upper_bound(&self.words, &mut values, free, width, &mut |cells| spend(cells / 8))?;
        let is_positive = match &self.long {
            Some(long) if (1..=2 * long.len() as i64).contains(&bound) => {
                upper_bound(long, &mut values, free, width, spend)? > Integer::ZERO
            }
            _ => bound > 0,
        };
        Ok(is_positive.then(|| self.places.iter().map(|&place| values[place]).collect()))
    }
}

/// The sum of some inequalities with positive multipliers.
pub fn combined<'a>(stakes: impl Iterator<Item = (Inequality, &'a Rational)>) -> Inequality {
    let (mut terms, mut constant, mut strict) = (Vec::new(), Rational::ZERO, false);
    for (inequality, multiplier) in stakes {
        terms.extend(inequality.form.terms().iter().map(|(node, weight)| (*node, weight * multiplier)));
        constant.add_product(multiplier, &inequality.form.constant);
        strict |= inequality.strict;
    }
    Inequality { form: Linear::sum(terms, constant), strict }
}
