//! Fraction-free Gaussian elimination (Bareiss, 1968): every entry stays a minor of the matrix, and every division is exact.

use dashu_int::ops::BitTest;
use halftruth_logic::{Integer, Rational};
use halftruth_solver::{Budget, Stopped};

/// Both triangular factors of a square part of a matrix, in one table.
pub struct Factors {
    /// The rows of that part, in the order of their pivots.
    pub rows: Vec<usize>,
    /// Its columns, likewise.
    pub columns: Vec<usize>,
    entries: Vec<Vec<Integer>>,
}

/// Whole numbers over one positive denominator.
pub struct Fractions {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

/// The work of a multiplication by this number.
pub fn cost(number: &Integer) -> usize {
    3 + (number.bit_len() / 64).pow(2) / 2 + number.bit_len() / 32
}

impl Factors {
    /// Takes each column that does not depend on those before it, with the first row that can be its pivot.
    pub fn new(mut entries: Vec<Vec<Integer>>, budget: &mut Budget) -> Result<Self, Stopped> {
        let (mut rows, mut columns) = (Vec::from_iter(0..entries.len()), Vec::new());
        let mut previous = Integer::ONE;
        for column in 0..entries.first().map_or(0, Vec::len) {
            let rank = columns.len();
            let Some(found) = (rank..rows.len()).find(|&row| !entries[row][column].is_zero()) else { continue };
            entries[rank..=found].rotate_right(1);
            rows[rank..=found].rotate_right(1);
            columns.push(column);
            let (above, below) = entries.split_at_mut(rank + 1);
            let (pivot, pivot_row) = (&above[rank][column], &above[rank][column + 1..]);
            for row in below {
                budget.spend(3 * cost(pivot) * pivot_row.len())?;
                let (before, after) = row.split_at_mut(column + 1);
                for (entry, over) in after.iter_mut().zip(pivot_row) {
                    *entry = (pivot * &*entry - &before[column] * over) / &previous;
                }
            }
            previous = pivot.clone();
        }
        rows.truncate(columns.len());
        let kept = |row: &mut Vec<Integer>| columns.iter().map(|&column| std::mem::take(&mut row[column])).collect();
        let entries = entries[..rows.len()].iter_mut().map(kept).collect();
        Ok(Self { rows, columns, entries })
    }

    /// The `x` with `M x = right`, or with `x M = right` if transposed. Both follow the order of the pivots.
    pub fn solve(&self, right: &[Rational], is_transposed: bool, budget: &mut Budget) -> Result<Fractions, Stopped> {
        let at = |row: usize, column: usize| match is_transposed {
            true => &self.entries[column][row],
            false => &self.entries[row][column],
        };
        let ((mut x, scale), size) = (Rational::over_common_denominator(right.iter()), right.len());
        let mut determinant = &Integer::ONE;
        for step in 0..size {
            budget.spend(3 * cost(&x[step]).max(cost(determinant)) * size)?;
            for row in step + 1..size {
                x[row] = (at(step, step) * &x[row] - at(row, step) * &x[step]) / determinant;
            }
            determinant = at(step, step);
        }
        for row in (0..size).rev() {
            budget.spend(cost(&x[row]).max(cost(determinant)) * size)?;
            let known: Integer = (row + 1..size).map(|column| at(row, column) * &x[column]).sum();
            x[row] = (determinant * &x[row] - known) / at(row, row);
        }
        let sign = determinant.signum();
        Ok(Fractions {
            numerators: x.into_iter().map(|x| x * &sign).collect(),
            denominator: determinant * sign * scale,
        })
    }
}

#[cfg(test)]
mod tests {
    use halftruth_sat::Random;

    use super::*;

    #[test]
    fn solutions_satisfy_the_independent_part_of_any_matrix() {
        let (mut random, mut monitor) = (Random::new(1), |_: &_| true);
        let budget = &mut Budget::new(&mut monitor);
        for _ in 0..300 {
            let (height, width) = (1 + random.below(6), 1 + random.below(6));
            let matrix =
                Vec::from_iter((0..height).map(|_| Vec::from_iter((0..width).map(|_| random.below(3) as i64 - 1))));
            let entries = matrix.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect();
            let factors = Factors::new(entries, budget).unwrap();
            let right: Vec<_> = factors.rows.iter().map(|_| Rational::new(random.below(9) as i64, 6)).collect();
            for is_transposed in [false, true] {
                let x = factors.solve(&right, is_transposed, budget).unwrap();
                assert!(x.denominator > Integer::ZERO);
                for (i, expected) in right.iter().enumerate() {
                    let term = |(j, x): (usize, &Integer)| {
                        let (row, column) = if is_transposed { (j, i) } else { (i, j) };
                        x * matrix[factors.rows[row]][factors.columns[column]]
                    };
                    let sum = x.numerators.iter().enumerate().map(term).sum();
                    assert_eq!(Rational::of_integers(sum, &x.denominator), *expected);
                }
            }
        }
    }
}
