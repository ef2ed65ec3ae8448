//! The tree of splits, worded for the page.

use halftruth_derivation::write::names;
use halftruth_derivation::{Branch, Origin, split_tree};
use halftruth_logic::{Condition, FormulaId, Problem, Sentence};
use halftruth_protocol::proof::{Item, Sheet};
use halftruth_solver::Budget;
use halftruth_syntax::Style;

use crate::items::Printers;

pub fn sheet(
    problem: &Problem,
    assumptions: &[usize],
    check: Option<&Sentence>,
    style: Style,
    budget: &mut Budget,
) -> Result<Sheet, String> {
    let tree = split_tree(problem, assumptions, check, budget).ok_or_else(|| match problem.is_linear() {
        true => "this problem has too many cases to draw",
        false => "a tree of cases ends in linear inequalities, and this problem is not piecewise linear",
    })?;
    let writer = Writer { printers: Printers::new(problem, style), components: &tree.components };
    let supposition = if check.is_some() { "the assumptions hold and the goal fails" } else { "the assumptions hold" };
    Ok(Sheet {
        status: format!(
            "Suppose that {supposition}. Within one case a connective is linear, and each branch ends in inequalities \
             that no values from 0 to 1 satisfy. Here a formula stands for its value."
        ),
        items: vec![writer.branch(&tree.root)],
        ..Sheet::default()
    })
}

struct Writer<'a> {
    printers: Printers<'a>,
    components: &'a [FormulaId],
}

impl Writer<'_> {
    fn condition(&self, condition: &Condition) -> Item {
        self.printers
            .item(&|printer| printer.condition(condition, &names(self.printers.problem, printer, self.components)))
    }

    fn origin(&self, origin: Origin) -> String {
        match origin {
            Origin::Assumption(index) => format!("line {}", self.printers.problem.assumptions[index].place.line),
            Origin::Denial => "the goal fails".into(),
            Origin::Meaning(formula) if self.printers.problem.formulas[formula].operands().is_empty() => {
                "the logic".into()
            }
            Origin::Meaning(formula) => format!("from {}", self.printers.shown.clone().limit(30).formula(formula)),
        }
    }

    fn branch(&self, branch: &Branch) -> Item {
        match branch {
            Branch::Closed(facts) => {
                let fact = |(origin, fact): &(Origin, Condition)| Item {
                    source: self.origin(*origin),
                    ..self.condition(fact)
                };
                let children = facts.iter().map(fact).collect();
                Item { label: "Contradiction".into(), is_wrong: true, children, ..Item::default() }
            }
            Branch::Split(origin, cases) => {
                let subject = match *origin {
                    Origin::Meaning(formula) => self.printers.item(&|printer| printer.formula(formula)),
                    Origin::Assumption(index) => Item {
                        source: self.origin(*origin),
                        ..self
                            .printers
                            .item(&|printer| printer.sentence(&self.printers.problem.assumptions[index].sentence))
                    },
                    Origin::Denial => Item { source: "how the goal fails".into(), ..Item::default() },
                };
                let case = |((case, branch), number): (&(Condition, Branch), usize)| Item {
                    label: format!("Case {number}"),
                    children: vec![self.branch(branch)],
                    ..self.condition(case)
                };
                let label = if cases.is_empty() { "Contradiction: no case is possible for" } else { "Split on" };
                let children = cases.iter().zip(1..).map(case).collect();
                Item { label: label.into(), is_wrong: cases.is_empty(), children, ..subject }
            }
        }
    }
}
