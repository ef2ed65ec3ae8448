//! The values of a `table`, and its limit.

use halftruth_logic::{Interval, IntervalSet, Place, Rational, Table, limits};

use super::Elaborator;
use super::settings::Settings;
use crate::fault::{Fault, Result};
use crate::tree;

const OFFERED_VALUES: [&str; 3] = ["{0, 1/2, 1}", "{0, 1/4, 1/2, 3/4, 1}", "{0, 1}"];

impl Elaborator<'_> {
    pub(super) fn table(&mut self, table: &tree::Table, place: &Place, settings: &Settings) -> Result<Table> {
        let values = self.table_values(table, place, settings)?;
        let values = values.pieces().iter().map(|piece| piece.low.clone()).collect();
        let table = Table { formulas: table.formulas.iter().map(|&formula| self.formula(formula)).collect(), values };
        self.check_table_size(&table, place).map(|()| table)
    }

    pub(super) fn check_table_size(&self, table: &Table, place: &Place) -> Result<()> {
        let (atoms, values) = (table.atoms(&self.problem.formulas).len(), table.values.len());
        let rows = u32::try_from(atoms).ok().and_then(|atoms| values.checked_pow(atoms));
        if rows.is_some_and(|rows| rows <= limits::TABLE_ROWS) {
            return Ok(());
        }
        let message = format!(
            "{atoms} atoms with {values} values each give this table more rows than the limit of {}",
            limits::TABLE_ROWS
        );
        let help = "Use fewer atoms, or fewer values with `over`. `check` and `range` answer for any number of atoms.";
        Err(Fault::new(place.span.clone(), &message, help))
    }

    fn table_values(&mut self, table: &tree::Table, place: &Place, settings: &Settings) -> Result<IntervalSet> {
        let logic = self.problem.semantics.logic;
        match &table.over {
            Some((values, span)) if values.is_empty() || !values.pieces().iter().all(Interval::is_point) => {
                let message = "a table needs a finite list of values, and at least one";
                let fault = Fault::new(span.clone(), message, "List them in braces, as in `over {0, 1/2, 1}`.");
                Err(OFFERED_VALUES.into_iter().fold(fault, Fault::or_write))
            }
            Some((values, span)) => {
                let possible = logic.truth_values();
                if let Some(value) = values.pieces().iter().map(|piece| &piece.low).find(|v| !possible.contains(v)) {
                    let message = format!("{value} is not a value of the logic `{}`", self.problem.semantics.matrix());
                    let help = "Its rows are computed all the same, but no model has them. Without `over`, the table \
                                has the logic's own values.";
                    self.faults.warn(Fault::new(span.clone(), &message, help));
                }
                Ok(values.clone())
            }
            None if logic.levels.is_some() => Ok(logic.truth_values()),
            // A text that is compared in an infinite logic keeps the rows that it was written for.
            None if settings.logic().base().levels.is_some() => Ok(settings.logic().base().truth_values()),
            None if settings.logic_failed => Ok(Interval::point(Rational::ONE).into()),
            None => {
                let message = format!(
                    "the logic `{}` is not finite, so this table needs values",
                    self.problem.semantics.matrix()
                );
                let help = "List the values for its atoms with `over`, or choose a finite logic such as `logic k3`.";
                let end = place.span.end..place.span.end;
                Err(OFFERED_VALUES.into_iter().fold(Fault::new(place.span.clone(), &message, help), |fault, values| {
                    fault.or_edit(end.clone(), &format!("Add `over {values}`"), &format!(" over {values}"))
                }))
            }
        }
    }
}
