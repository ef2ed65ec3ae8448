//! Finds models. A local search in floats proposes a point, rounding makes exact numbers of it, and evaluation of the
//! problem's own formulas decides.

mod descent;
mod equations;
mod floats;
mod local_search;
mod numbers;
mod rounding;

pub use descent::{Aim, Target};
pub use equations::{exact_value, exact_values};
pub use floats::{Floats, Point, Terms};
pub use local_search::LocalSearch;
pub use numbers::{fraction_near, recognise};
pub use rounding::{Fineness, exact_model};

/// A value for each atom of the problem, in order.
pub type Model = Vec<halftruth_logic::Root>;
