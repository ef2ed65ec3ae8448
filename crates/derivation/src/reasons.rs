//! Why a step is invalid, in a student's words.

use halftruth_logic::{Formula, FormulaId, Problem, Real, RealEvaluation, Reals, Root, Rule, Step};
use halftruth_proof::step::{Misfit, Obligation};
use halftruth_syntax::{Printer, rule_name};

/// A reason names at most this many components.
const LISTED: usize = 12;

pub fn printer(problem: &Problem) -> Printer<'_> {
    // Indexing very many names for each wrong step would cost more than checking the steps.
    let printer = Printer::new(problem).limit(80);
    if problem.abbreviations.len() <= 1_000 { printer.with_names() } else { printer }
}

fn list(components: &[FormulaId], item: impl Fn(FormulaId) -> String) -> String {
    let mut items: Vec<_> = components.iter().take(LISTED).map(|&component| item(component)).collect();
    items.extend((components.len() > LISTED).then(|| "…".into()));
    format!("({})", items.join(", "))
}

pub fn misfit(problem: &Problem, step: &Step, misfit: Misfit) -> String {
    let rule = rule_name(step.rule);
    match misfit {
        Misfit::PremiseCount => {
            let needed = ["no earlier step", "one earlier step", "two earlier steps"][step.rule.premise_count()];
            let named = if step.premises.is_empty() { "none".into() } else { step.premises.len().to_string() };
            format!("`{rule}` starts from {needed}, but this step names {named}")
        }
        Misfit::MissingPremise(index) => format!("there is no step {}", step.premises[index]),
        Misfit::LaterPremise(index) if step.premises[index] == step.label => "a step cannot rest on itself".into(),
        Misfit::LaterPremise(index) => {
            format!("step {} comes later, and a step can rest only on steps above it", step.premises[index])
        }
        Misfit::SeveralComponents => format!(
            "the axiom has one component, but this step has {}; start from one and bring in the others with `add`",
            step.components.len()
        ),
        Misfit::NoAssumption if problem.assumptions.is_empty() => "there are no assumptions; start from `axiom`".into(),
        Misfit::NoAssumption => {
            let printer = printer(problem);
            let components = list(&step.components, |component| printer.formula(component));
            format!("no assumption speaks only of {components}: the components must include every formula of one")
        }
        Misfit::Components { premise } => {
            problem.step(premise).map(|premise| wrong_components(problem, step, premise)).unwrap_or_default()
        }
    }
}

fn wrong_components(problem: &Problem, step: &Step, premise: &Step) -> String {
    let printer = printer(problem);
    let [before, after] = [premise, step].map(|step| list(&step.components, |component| printer.formula(component)));
    let demand = match step.rule {
        Rule::Permute => "only reorders the components",
        Rule::Add => "keeps the components in their places and puts more at the end",
        Rule::Project => "only drops components from the end",
        Rule::Intersect => "needs the same components, in the same order, in both premises and in the step",
        _ => "keeps the components as they are",
    };
    let includes = |larger: &Step, smaller: &Step| {
        let larger: std::collections::BTreeSet<_> = larger.components.iter().collect();
        smaller.components.iter().all(|component| larger.contains(component))
    };
    let advice = match (step.rule, includes(step, premise), includes(premise, step)) {
        (Rule::Permute, true, true) | (_, false, false) => "",
        (Rule::Add, true, _) => "; add at the end, then reorder with `permute`",
        (Rule::Project, _, true) | (_, true, true) => "; reorder with `permute` first",
        (_, true, false) => "; bring in components with `add`",
        (_, false, true) => "; drop components with `project`",
    };
    format!(
        "`{}` {demand}, but step {} has {before} and this step has {after}{advice}",
        rule_name(step.rule),
        premise.label
    )
}

/// The obligation is the last of this many.
pub fn missed(
    problem: &Problem,
    step: &Step,
    premise: Option<&Step>,
    obligation: &Obligation,
    countermodel: &[Root],
    obligations: usize,
) -> String {
    let printer = printer(problem);
    let tuple = |components: &[FormulaId]| tuple(&printer, obligation, components, countermodel);
    let missed = tuple(&step.components);
    let source = match obligation.assumption {
        Some(index) => format!("the assumption on line {} allows", problem.assumptions[index].place.line),
        None if step.rule == Rule::Axiom => "the axiom allows".into(),
        None => format!("`{} {}` gives", rule_name(step.rule), step.premises.join(", ")),
    };
    let remark = match (step.rule, premise) {
        (Rule::Assumption, _) if obligations > 1 => "; no other assumption gives this set either".into(),
        (Rule::Project, Some(premise)) if premise.components.len() > step.components.len() => {
            format!("; it comes from {} in step {}", tuple(&premise.components), premise.label)
        }
        (Rule::Operators, _) => unexplained(problem, &printer, step, obligation).unwrap_or_default(),
        _ if is_bad_tuple(problem, step, obligation, countermodel) => {
            "; components are free values here, and only `operators` knows what they mean".into()
        }
        _ => String::new(),
    };
    format!("{source} {missed}, which this step's set leaves out{remark}")
}

/// `(p, q) = (1, 1/2)`
pub fn tuple(printer: &Printer, obligation: &Obligation, components: &[FormulaId], atoms: &[Root]) -> String {
    let evaluation = RealEvaluation::new(&obligation.tuples.problem, atoms);
    let value = |component| match evaluation.value(obligation.tuples.value(component)) {
        Some(value) => value.as_rational().map_or_else(|| value.to_string(), |number| printer.number(number)),
        None => "…".into(),
    };
    match components {
        [only] => format!("{} = {}", printer.formula(*only), value(*only)),
        _ => format!("{} = {}", list(components, |component| printer.formula(component)), list(components, value)),
    }
}

/// Names a component whose connective `operators` could not use.
fn unexplained(problem: &Problem, printer: &Printer, step: &Step, obligation: &Obligation) -> Option<String> {
    step.components.iter().find_map(|&component| {
        let operands = problem.formulas[component].operands();
        let absent = operands.iter().find(|&&operand| !obligation.tuples.covers(problem, &[operand]))?;
        let (component, absent) = (printer.formula(component), printer.formula(*absent));
        Some(format!("; `operators` says nothing of {component} while {absent} is no component"))
    })
}

/// Whether a connective or a constant has a value in the tuple that no model could give it, or might have.
fn is_bad_tuple(problem: &Problem, step: &Step, obligation: &Obligation, atoms: &[Root]) -> bool {
    let (tuples, evaluation) = (&obligation.tuples, RealEvaluation::new(&obligation.tuples.problem, atoms));
    let value = |formula: FormulaId| match &problem.formulas[formula] {
        Formula::Constant(number) => Some(Real::from(number.clone())),
        _ => evaluation.value(tuples.value(formula)).cloned(),
    };
    step.components.iter().any(|&component| {
        let Some(stated) = evaluation.value(tuples.value(component)) else { return false };
        let differs =
            |value: Option<Real>| value.is_some_and(|value| value.compare(stated).is_ok_and(|order| order.is_ne()));
        match &problem.formulas[component] {
            Formula::Atom(_) => {
                let logic = problem.semantics.logic;
                stated.as_rational().map_or(logic.levels.is_some(), |number| !logic.truth_values().contains(number))
            }
            Formula::Constant(_) => differs(value(component)),
            Formula::Apply(connective, operands) if tuples.covers(problem, operands) => {
                let operands: Vec<_> = operands.iter().map(|&operand| value(operand)).collect();
                differs(problem.semantics.apply(&mut Reals, connective, &Vec::from_iter(&operands)))
            }
            Formula::Apply(..) => step.rule == Rule::Axiom,
        }
    })
}
