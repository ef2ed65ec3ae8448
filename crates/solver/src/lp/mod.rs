//! Linear programming: microlp proposes in floating point, and an exact simplex decides.

mod aggregation;
mod delta;
mod differences;
mod elimination;
mod equation;
mod estimate;
mod feasibility;
pub mod floats;
pub mod gauss;
mod max_slack;
mod multipliers;
mod optimum;
mod relaxation;
mod slack;
mod system;
mod tableau;

pub use delta::Delta;
pub use differences::DifferenceLogic;
pub use feasibility::{Effort, Feasibility};
pub use max_slack::MaxSlack;
pub use slack::Constraint;
pub use system::{Bound, Row, RowId, Side, System, Term, Var};
pub use tableau::Simplex;
