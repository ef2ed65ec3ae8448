//! A problem's queries, by the statements that they come from.

use std::ops::Range;

use halftruth_logic::Problem;

/// For each statement that asks something, its indices in [`Problem::queries`], and whether `for` repeats it.
pub fn query_statements(problem: &Problem) -> impl Iterator<Item = (Range<usize>, bool)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        problem.queries.get(next)?;
        let repeated = problem.grounding.queries.run(next).filter(|run| !run.variables.is_empty());
        let queries = next..repeated.map_or(next + 1, |run| run.range.end);
        next = queries.end;
        Some((queries, repeated.is_some()))
    })
}
