//! The dense inverse of a basis, in floats. Worlds are dense columns, so sparse factors would gain nothing.

/// Stored column by column, so that each inner loop adds a multiple of one slice to another.
pub struct Inverse {
    size: usize,
    entries: Vec<f64>,
}

#[inline]
fn add_multiple(sum: &mut [f64], factor: f64, other: &[f64]) {
    if factor != 0.0 {
        sum.iter_mut().zip(other).for_each(|(sum, other)| *sum += factor * other);
    }
}

/// In four independent sums, which the compiler may not make of one.
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        sums = [sums[0] + a[0] * b[0], sums[1] + a[1] * b[1], sums[2] + a[2] * b[2], sums[3] + a[3] * b[3]];
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

impl Inverse {
    /// Of the basis of all the slacks, whose columns are minus the unit vectors.
    pub fn of_slacks(size: usize) -> Self {
        let mut entries = vec![0.0; size * size];
        entries.iter_mut().step_by(size + 1).for_each(|entry| *entry = -1.0);
        Self { size, entries }
    }

    /// The column in terms of the basis.
    pub fn times(&self, column: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.size];
        self.entries.chunks_exact(self.size).zip(column).for_each(|(own, &x)| add_multiple(&mut product, x, own));
        product
    }

    /// The row vector times the inverse.
    pub fn after(&self, row: &[f64]) -> Vec<f64> {
        self.entries.chunks_exact(self.size).map(|column| dot(row, column)).collect()
    }

    /// Puts a column, given in terms of the basis, in the place of one of the basis.
    pub fn replace(&mut self, place: usize, column: &[f64]) {
        for own in self.entries.chunks_exact_mut(self.size) {
            let factor = own[place] / column[place];
            add_multiple(own, -factor, column);
            own[place] = factor;
        }
    }
}
