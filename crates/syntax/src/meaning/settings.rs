//! The statements that hold for the whole text wherever they stand: `logic` and `designated`.

use halftruth_logic::{IntervalSet, Matrix, Semantics};

use crate::StatementKind;
use crate::fault::{Fault, Result};
use crate::logics::read_logic;
use crate::tree::{Body, Statement, SyntaxTree};

/// The first of each that is in order, with its line.
#[derive(Default)]
pub(crate) struct Settings<'a> {
    logic: Option<(Matrix, usize)>,
    designated: Option<(&'a IntervalSet, usize)>,
    /// Whether the text tried to name a logic and failed, so that nothing should be blamed on the default.
    pub logic_failed: bool,
}

impl<'a> Settings<'a> {
    pub fn of(text: &str, tree: &'a SyntaxTree) -> Self {
        let mut settings = Self::default();
        for statement in &tree.statements {
            let line = statement.place.line;
            match &statement.body {
                Body::Logic(name) if settings.logic.is_none() => {
                    settings.logic = read_logic(text, name.clone()).ok().map(|logic| (logic, line));
                }
                Body::Designated(set) if settings.designated.is_none() && !set.is_empty() => {
                    settings.designated = Some((set, line));
                }
                _ => {}
            }
            if statement.kind == StatementKind::Logic {
                settings.logic_failed = settings.logic.is_none();
            }
        }
        settings
    }

    /// The logic that the text itself names.
    pub fn logic(&self) -> Matrix {
        self.logic.as_ref().map(|(logic, _)| logic.clone()).unwrap_or_default()
    }

    pub fn semantics(&self, overriding: Option<&Matrix>) -> Semantics {
        let mut semantics = Semantics::new(overriding.unwrap_or(&self.logic()));
        if let Some((set, _)) = self.designated {
            semantics.set_designated(set.clone());
        }
        semantics
    }

    /// One of these statements may be repeated, but not contradicted.
    pub fn check(&self, text: &str, statement: &Statement) -> Result<()> {
        match (&statement.body, &self.logic, self.designated) {
            (Body::Logic(name), first, _) => match (read_logic(text, name.clone())?, first) {
                (logic, Some((first, line))) if logic != *first => {
                    let message = format!("the logic is already `{first}`, from line {line}");
                    let help = "A file has one logic. To mix them, give single connectives a suffix, as in `a ->_G b`.";
                    Err(Fault::new(name.clone(), &message, help))
                }
                _ => Ok(()),
            },
            (Body::Designated(set), ..) if set.is_empty() => {
                let help = "Name the values that count as true, as in `designated {1/2, 1}` or `designated (0, 1]`.";
                Err(Fault::new(statement.place.span.clone(), "no value is designated", help))
            }
            (Body::Designated(set), _, Some((first, line))) if set != first => {
                let message = format!("the designated values are already set, on line {line}");
                let help = "They hold for the whole file. For one formula, name its values: `check p in [1/2, 1]`.";
                Err(Fault::new(statement.place.span.clone(), &message, help))
            }
            _ => Ok(()),
        }
    }
}
