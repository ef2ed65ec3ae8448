//! Turns statements with variables into the ground statements of a problem. Knows nothing of text.
//!
//! A statement arrives as a *template*: an ordinary assumption, preference or query over [`Templates`], whose atoms
//! stand for atoms with arguments and for quantified parts. For each binder the grounder
//!
//! 1. finds, by interval arithmetic, the closed atoms whose being 0 makes an instance *silent*: true whatever the
//!    other atoms are, or free of cost, or without effect on its quantifier (`silence.rs`);
//! 2. counts the bindings that a join on those atoms gives, and refuses if there are too many (`join.rs`, `count.rs`);
//! 3. builds the instances, with the values of closed facts as numbers (`instantiate.rs`, `quantify.rs`).
//!
//! The certificate checker reads a text through this crate too, so what it leaves out is trusted.

mod count;
mod database;
mod instantiate;
mod join;
mod quantify;
mod range;
mod silence;
mod statements;
mod template;

use std::collections::HashMap;
use std::rc::Rc;

use foldhash::fast::FixedState;
use halftruth_logic::{Constant, Fact, FormulaId, Problem, Semantics, limits};
use smallvec::SmallVec;

use crate::database::Database;
use crate::quantify::Aggregate;
use crate::range::{RangeId, RangeTable};
use crate::silence::Scope;
pub use crate::template::{Binder, Guard, Leaf, Quantifier, Templates, Term, Variable};

/// The arguments of an atom, or the values of some variables.
type Tuple = SmallVec<[Constant; 4]>;

/// Why a statement was not grounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// With those of the statements before it, it passes [`limits::INSTANCES`].
    Instances { count: u128, is_exact: bool },
    /// Its instances are few enough, but they pass [`limits::GROUND_FORMULAS`].
    Formulas { instances: u128 },
    /// Finding its instances passes [`limits::GROUNDING_STEPS`].
    Steps,
    /// Its abbreviations nest more variables than [`limits::VARIABLES`].
    Variables,
    /// A `mean` has no instances.
    EmptyMean,
}

/// Grounds the statements of one problem.
pub struct Grounder {
    pub templates: Templates,
    /// What the operators mean in the whole problem. Connectives with names are looked up in the problem itself.
    operators: Semantics,
    database: Database,
    variable_names: Vec<String>,
    /// The current constant of each variable.
    bindings: Vec<Constant>,
    /// How many variables have one.
    bound: usize,
    /// Whether closed facts stay atoms in the current statement.
    keeps_facts: bool,
    range_table: RangeTable,
    /// For each template, what is known of it under the current bindings.
    slots: Vec<Slot>,
    scopes: HashMap<FormulaId, Rc<Scope>, FixedState>,
    /// Quantified formulas that do not depend on every bound variable, and so are met again.
    aggregates: HashMap<(FormulaId, bool, Tuple), Rc<Aggregate>, FixedState>,
    /// The facts that the current instance has used.
    facts: Vec<Fact>,
    spent: Spent,
}

#[derive(Clone, Default)]
struct Slot {
    range: RangeId,
    is_needed: bool,
    ground: Option<FormulaId>,
    aggregate: Option<Rc<Aggregate>>,
}

/// What counts towards the limits, for the whole problem.
#[derive(Clone, Copy, Default)]
struct Spent {
    instances: u128,
    formulas: u128,
    steps: Steps,
}

/// Rows and members that have been looked at, and work of that size.
#[derive(Clone, Copy, Default)]
struct Steps(usize);

impl Steps {
    #[inline]
    fn take(&mut self, steps: usize) -> Result<(), Refusal> {
        self.0 = self.0.saturating_add(steps);
        if self.0 <= limits::GROUNDING_STEPS { Ok(()) } else { Err(Refusal::Steps) }
    }
}

impl Grounder {
    /// For a problem that has its logic, and in its grounding every constant, domain and table. A [`Variable`] is an
    /// index into `variable_names`.
    /// `operators` is its semantics with every redefinition of an operator, even those that it has yet to get.
    pub fn new(problem: &Problem, operators: Semantics, variable_names: Vec<String>) -> Self {
        let mut range_table = RangeTable::default();
        Self {
            templates: Templates::default(),
            operators,
            database: Database::new(problem, &mut range_table),
            bindings: vec![0; variable_names.len()],
            variable_names,
            bound: 0,
            keeps_facts: false,
            range_table,
            slots: Vec::new(),
            scopes: HashMap::default(),
            aggregates: HashMap::default(),
            facts: Vec::new(),
            spent: Spent::default(),
        }
    }

    /// The number of a predicate, for [`Leaf::Atom`]. It must have one number of arguments throughout.
    pub fn predicate(&mut self, name: &str) -> usize {
        self.database.predicate(name)
    }

    /// The domain of all constants, which has the index after the problem's own domains.
    pub fn universe(&self) -> usize {
        self.database.domains.len() - 1
    }

    pub fn members(&self, domain: usize) -> impl ExactSizeIterator<Item = Constant> {
        self.database.domains[domain].iter().copied()
    }

    pub fn is_member(&self, constant: Constant, domain: usize) -> bool {
        self.database.domains[domain].contains(&constant)
    }

    /// A template with terms in the place of some variables, as where an abbreviation is used.
    pub fn substitute(&mut self, template: FormulaId, terms: &[(Variable, Term)]) -> Result<FormulaId, Refusal> {
        self.templates.substitute(template, terms, &mut HashMap::default(), &mut self.spent.steps)
    }
}
