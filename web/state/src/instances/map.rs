//! A query over two variables, laid out with the first down the side and the second along the top.

use halftruth_logic::Interner;

use super::Instances;

pub struct Map {
    pub down: Vec<String>,
    pub across: Vec<String>,
    /// The place of each instance, in their order. A `where` leaves places empty.
    places: Interner<(usize, usize)>,
}

impl Map {
    pub fn of(table: &Instances) -> Self {
        let (mut down, mut seen) = (Interner::<String>::default(), Interner::<String>::default());
        let (mut across, mut pairs) = (Vec::new(), Vec::<(usize, usize)>::new());
        for row in 0..table.row_count() {
            let (side, _) = down.insert_full(table.constant(row, 0).into());
            let (top, is_new) = seen.insert_full(table.constant(row, 1).into());
            if is_new {
                // After its neighbour to the left, which keeps the domain's order where the first line lacks members.
                let left = pairs.last().filter(|(earlier, _)| *earlier == side);
                let left = left.and_then(|(_, left)| across.iter().rposition(|column| column == left));
                across.insert(left.map_or(0, |left| left + 1), top);
            }
            pairs.push((side, top));
        }
        let mut columns = vec![0; across.len()];
        across.iter().enumerate().for_each(|(column, &top)| columns[top] = column);
        Self {
            down: down.into_iter().collect(),
            across: across.iter().map(|&top| seen[top].clone()).collect(),
            places: pairs.into_iter().map(|(side, top)| (side, columns[top])).collect(),
        }
    }

    /// The row of the table that stands at a place.
    pub fn row_at(&self, down: usize, across: usize) -> Option<usize> {
        self.places.get_index_of(&(down, across))
    }
}
