//! Where the ground statements of a problem with predicates come from.

/// The statements, bindings and facts behind a problem's assumptions, preferences and queries.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grounding {}
