//! Steps and derivations, worded for the page.

use halftruth_api::Session;
use halftruth_derivation::write::{self, NameScope};
use halftruth_derivation::{Deriver, Picture, meanings, picture};
use halftruth_logic::{FormulaId, Problem, Rule, Sentence, Step};
use halftruth_protocol::proof::{Item, Sheet};
use halftruth_solver::Budget;
use halftruth_syntax::{Notation, Printer, Style, rule_name};

/// The page draws no more steps than this; the text and the exports have all.
pub const MOST_STEPS: usize = 300;
/// Past those steps it draws only the summary lines of the arguments, up to this many in all.
const MOST_ARGUMENTS: usize = 5_000;
/// A product of more sides is not drawn, and `operators` names no more connectives.
const MOST_LISTED: usize = 4;

/// Prints for the eye and for a screen reader.
pub struct Printers<'a> {
    pub problem: &'a Problem,
    pub shown: Printer<'a>,
    pub spoken: Printer<'a>,
}

impl<'a> Printers<'a> {
    pub fn new(problem: &'a Problem, style: Style) -> Self {
        let named = Printer::new(problem).with_names().style(style);
        let shown = named.clone().notation(Notation::Unicode).limit(2_000);
        Self { problem, shown, spoken: named.notation(Notation::Spoken).limit(4_000) }
    }

    pub fn item(&self, print: &dyn Fn(&Printer) -> String) -> Item {
        Item { shown: print(&self.shown), spoken: print(&self.spoken), ..Item::default() }
    }

    pub fn step(&self, step: &Step, budget: &mut Budget) -> Item {
        let (lines, plane) = match picture(self.problem, step, budget) {
            Some(Picture::Lines(lines)) if lines.len() <= MOST_LISTED => (lines, None),
            Some(Picture::Plane(polygons)) => (Vec::new(), Some(polygons)),
            _ => (Vec::new(), None),
        };
        let brief = self.shown.clone().limit(24);
        Item {
            label: step.label.clone(),
            source: format!("{} {}", rule_name(step.rule), step.premises.join(", ")).trim_end().into(),
            note: self.explanation(step),
            axes: step.components.iter().take(MOST_LISTED).map(|&component| brief.formula(component)).collect(),
            lines,
            plane,
            ..self.item(&|printer| printer.tuple(&step.components, &step.set))
        }
    }

    fn explanation(&self, step: &Step) -> String {
        let meaning = |(formula, term): &(FormulaId, _)| {
            let operands = write::names(self.problem, &self.shown, self.problem.formulas[*formula].operands());
            format!("{} is {}", self.shown.formula(*formula), self.shown.term(term, &operands))
        };
        let meanings = if step.rule == Rule::Operators { meanings(self.problem, &step.components) } else { Vec::new() };
        if !(1..=MOST_LISTED).contains(&meanings.len()) {
            return purpose(step.rule).into();
        }
        format!("Keeps the good tuples, in which {}.", meanings.iter().map(meaning).collect::<Vec<_>>().join(" and "))
    }
}

pub fn purpose(rule: Rule) -> &'static str {
    match rule {
        Rule::Axiom => "Every formula has a value from 0 to 1.",
        Rule::Assumption => "States an assumption. Any other component may have any value.",
        Rule::Permute => "The same information, with the components in another order.",
        Rule::Add => "Brings in more components at the end, and says nothing about them.",
        Rule::Intersect => "Both steps hold, so the values lie in both sets.",
        Rule::Project => "Drops the last components, and keeps the values that the others can have.",
        Rule::Superset => "A larger set says less, so it is true as well.",
        Rule::Operators => "Keeps the good tuples: each connective has its value, and each atom a value of the logic.",
    }
}

pub fn derivation(
    text: &str,
    session: &Session,
    check: &Sentence,
    assumptions: &[usize],
    style: Style,
    budget: &mut Budget,
) -> Sheet {
    let problem = session.problem();
    let visible = problem.abbreviations.len();
    let derivation = Deriver::with(session.engines(), problem).derive(check, assumptions, visible, budget);
    let mut scope = NameScope::new(problem);
    let printers = Printers::new(scope.named(&derivation, visible), style);
    let [shown, spoken] =
        [&printers.shown, &printers.spoken].map(|printer| write::definitions(printers.problem, &derivation, printer));
    let definitions = shown.into_iter().zip(spoken).take(MOST_STEPS);
    let mut items: Vec<_> = definitions.map(|(shown, spoken)| Item { shown, spoken, ..Item::default() }).collect();
    let mut drawn = 0;
    for argument in derivation.arguments.iter().take(MOST_ARGUMENTS) {
        let steps = argument.steps.iter().take(MOST_STEPS - drawn);
        let children: Vec<_> = steps.map(|step| printers.step(step, budget)).collect();
        drawn += children.len();
        let heading = |printer: &Printer| write::heading(printers.problem, printer, argument);
        items.push(Item { children, ..printers.item(&heading) });
    }
    let steps = derivation.steps().count();
    let rest = if drawn < steps {
        format!(" The first {drawn} are shown, and after them only summary lines; the LaTeX has all.")
    } else {
        String::new()
    };
    Sheet {
        status: format!(
            "A derivation in {steps} step{}. Each has a list of formulas, its components, and a set in which their values lie.{rest}",
            if steps == 1 { "" } else { "s" }
        ),
        items,
        latex: write::derivation_latex(printers.problem, &derivation),
        text: halftruth_api::append(text, write::text(printers.problem, &derivation)),
        ..Sheet::default()
    }
}
