//! Linear programming: microlp proposes in floating point, and an exact simplex has the last word.

mod delta;
mod differences;
mod elimination;
mod equation;
mod estimate;
mod feasibility;
mod headroom;
mod multipliers;
mod optimum;
mod relaxation;
mod slack;
mod system;
mod tableau;

pub use delta::Delta;
pub use differences::Differences;
pub use feasibility::{Effort, Feasibility};
pub use headroom::Headroom;
pub use slack::Constraint;
pub use system::{Bound, Row, RowId, Side, System, Term, Var};
pub use tableau::Simplex;
