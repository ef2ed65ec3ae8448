//! Holds the grounder against the plain meaning of a text: every instance enumerated, and nothing left out or folded.
//! The certificate checker reads texts through the grounder, so this is what stands behind its pruning.

use std::collections::HashMap;

use halftruth_logic::{Connective, Evaluation, Exact, Operator, Question, Rational, Semantics};

use crate::parse_clean;

const SEEDS: u64 = 600;
const MODELS: usize = 6;
const CONSTANTS: [&str; 4] = ["a", "b", "c", "d"];
/// The domains `all` and `some`, as indices into the constants. The second is in another order.
const DOMAINS: [(&str, &[usize]); 2] = [("all", &[0, 1, 2, 3]), ("some", &[2, 0, 1])];
/// The first three are closed.
const PREDICATES: [(&str, usize); 5] = [("f", 2), ("g", 2), ("h", 1), ("p", 1), ("r", 2)];
const VARIABLES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];
const LOGICS: [&str; 10] = [
    "lukasiewicz",
    "godel",
    "product",
    "lukasiewicz 3",
    "weak kleene",
    "rm3",
    "nilpotent minimum",
    "zadeh",
    "lukasiewicz\nconnective x -> y = 1 - x + x*y",
    "godel\nconnective x /\\ y = (x + y)/2\nconnective x &_G y = x",
];
const OPERATORS: [(&str, Operator); 13] = [
    ("&", Operator::StrongAnd),
    ("&", Operator::StrongAnd),
    ("->", Operator::Implies),
    ("->", Operator::Implies),
    ("->", Operator::Implies),
    ("|", Operator::StrongOr),
    ("/\\", Operator::WeakAnd),
    ("\\/", Operator::WeakOr),
    ("<->", Operator::Equivalent),
    ("!", Operator::Negation),
    ("~", Operator::Involution),
    ("delta", Operator::Delta),
    ("nabla", Operator::Nabla),
];

#[derive(Clone, Copy)]
enum Term {
    Constant(usize),
    Variable(usize),
}

/// Variables are numbered by how many are bound around them. Each has a domain.
struct Binder {
    first: usize,
    domains: Vec<usize>,
    guard: Option<(&'static str, Term)>,
}

enum Formula {
    Atom(usize, Vec<Term>),
    Apply(usize, Vec<Formula>),
    Quantified(&'static str, Binder, Box<Formula>),
}

enum Sentence {
    Compare(Formula, &'static str, Rational),
    Sum(Binder, Formula, &'static str, Rational),
    Quantified(&'static str, Binder, Box<Sentence>),
    Either(Box<[Sentence; 2]>),
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn term(&mut self, bound: usize) -> Term {
        if bound == 0 || self.below(8) == 0 { Term::Constant(self.below(4)) } else { Term::Variable(self.below(bound)) }
    }

    /// Its guard is about its last variable. `mean` needs an instance, so it gets only `!=`.
    fn binder(&mut self, first: usize, may_be_empty: bool) -> Binder {
        let domains = vec![self.below(2); 1 + self.below(2)];
        let relation = if may_be_empty { self.pick(&["!=", "=", "<", ">=", ">"]) } else { "!=" };
        let other = match (domains.len(), relation) {
            (2, _) => Term::Variable(first),
            (_, "!=" | "=") => self.term(first),
            _ => Term::Constant(self.below(3)),
        };
        Binder { first, domains, guard: (self.below(3) == 0).then_some((relation, other)) }
    }

    fn formula(&mut self, bound: usize, depth: usize) -> Formula {
        match self.below(7) {
            choice if depth == 0 || choice == 0 => {
                let predicate = self.below(PREDICATES.len());
                Formula::Atom(predicate, (0..PREDICATES[predicate].1).map(|_| self.term(bound)).collect())
            }
            1 if bound < 4 => {
                let word = self.pick(&["forall", "exists", "mean"]);
                let binder = self.binder(bound, word != "mean");
                let body = self.formula(binder.end(), depth - 1);
                Formula::Quantified(word, binder, Box::new(body))
            }
            _ => {
                let operator = self.below(OPERATORS.len());
                Formula::Apply(
                    operator,
                    (0..OPERATORS[operator].1.arity()).map(|_| self.formula(bound, depth - 1)).collect(),
                )
            }
        }
    }

    fn sentence(&mut self, bound: usize, depth: usize) -> Sentence {
        let relation = self.pick(&[">=", ">=", "<=", "<", ">", "=", "!="]);
        match self.below(if depth == 0 || bound > 2 { 3 } else { 7 }) {
            0..3 => Sentence::Compare(self.formula(bound, 2), relation, Rational::new(self.below(3) as i64, 2)),
            3 => Sentence::Either(Box::new([self.sentence(bound, depth - 1), self.sentence(bound, depth - 1)])),
            4 => {
                let binder = self.binder(bound, true);
                let body = self.formula(binder.end(), 1);
                Sentence::Sum(binder, body, relation, Rational::new(self.below(9) as i64, 2))
            }
            _ => {
                let binder = self.binder(bound, true);
                let body = self.sentence(binder.end(), depth - 1);
                Sentence::Quantified(self.pick(&["forall", "exists"]), binder, Box::new(body))
            }
        }
    }
}

impl Term {
    fn text(self) -> &'static str {
        match self {
            Self::Constant(constant) => CONSTANTS[constant],
            Self::Variable(variable) => VARIABLES[variable],
        }
    }

    fn value(self, bindings: &[usize]) -> usize {
        match self {
            Self::Constant(constant) => constant,
            Self::Variable(variable) => bindings[variable],
        }
    }
}

impl Binder {
    fn end(&self) -> usize {
        self.first + self.domains.len()
    }

    fn text(&self) -> String {
        let guard = self
            .guard
            .map(|(relation, other)| format!(" where {} {relation} {}", VARIABLES[self.end() - 1], other.text()));
        format!(
            "{} in {}{}",
            VARIABLES[self.first..self.end()].join(", "),
            DOMAINS[self.domains[0]].0,
            guard.unwrap_or_default()
        )
    }

    /// The outer bindings with each of its own, the first variable slowest.
    fn instances(&self, outer: &[usize]) -> Vec<Vec<usize>> {
        let (members, mut all) = (DOMAINS[self.domains[0]].1, vec![outer.to_vec()]);
        for _ in &self.domains {
            all = all
                .iter()
                .flat_map(|start| members.iter().map(move |&member| [start, &[member][..]].concat()))
                .collect();
        }
        all.retain(|bindings| {
            let place = |constant| members.iter().position(|&member| member == constant);
            self.guard.is_none_or(|(relation, other)| {
                compare(place(bindings[self.end() - 1]), relation, place(other.value(bindings)))
            })
        });
        all
    }
}

fn compare<T: PartialOrd>(left: T, relation: &str, right: T) -> bool {
    match relation {
        "<" => left < right,
        "<=" => left <= right,
        ">=" => left >= right,
        ">" => left > right,
        _ => (left == right) == (relation == "="),
    }
}

fn atom_name(predicate: usize, arguments: impl Iterator<Item = &'static str>) -> String {
    format!("{}({})", PREDICATES[predicate].0, Vec::from_iter(arguments).join(","))
}

/// The value of every ground atom.
struct World<'a>(&'a Semantics, HashMap<String, Rational>);

impl Formula {
    fn text(&self) -> String {
        match self {
            Self::Atom(predicate, terms) => atom_name(*predicate, terms.iter().map(|term| term.text())),
            Self::Apply(operator, parts) if parts.len() == 1 => {
                format!("{}({})", OPERATORS[*operator].0, parts[0].text())
            }
            Self::Apply(operator, parts) => {
                format!("({} {} {})", parts[0].text(), OPERATORS[*operator].0, parts[1].text())
            }
            Self::Quantified(word, binder, body) => format!("({word} {}: {})", binder.text(), body.text()),
        }
    }

    fn value(&self, world: &World, bindings: &[usize]) -> Rational {
        match self {
            Self::Atom(predicate, terms) => {
                world.1[&atom_name(*predicate, terms.iter().map(|term| CONSTANTS[term.value(bindings)]))].clone()
            }
            Self::Apply(operator, parts) => {
                let values = Vec::from_iter(parts.iter().map(|part| part.value(world, bindings)));
                world.0.apply(&mut Exact, &Connective::Operator(OPERATORS[*operator].1, None), &Vec::from_iter(&values))
            }
            Self::Quantified(word, binder, body) => {
                let instances = binder.instances(bindings);
                let values = instances.iter().map(|bindings| body.value(world, bindings));
                match *word {
                    "forall" => values.min().unwrap_or(Rational::ONE),
                    "exists" => values.max().unwrap_or(Rational::ZERO),
                    _ => values.sum::<Rational>() / Rational::from(instances.len() as i64),
                }
            }
        }
    }
}

impl Sentence {
    fn text(&self) -> String {
        match self {
            Self::Compare(formula, relation, bound) => format!("{} {relation} {bound}", formula.text()),
            Self::Sum(binder, body, relation, bound) => {
                format!("(sum {}: {}) {relation} {bound}", binder.text(), body.text())
            }
            Self::Quantified(word, binder, body) => format!("({word} {}: {})", binder.text(), body.text()),
            Self::Either(parts) => format!("({} or not {})", parts[0].text(), parts[1].text()),
        }
    }

    fn holds(&self, world: &World, bindings: &[usize]) -> bool {
        match self {
            Self::Compare(formula, relation, bound) => compare(&formula.value(world, bindings), relation, bound),
            Self::Sum(binder, body, relation, bound) => {
                compare(&binder.instances(bindings).iter().map(|own| body.value(world, own)).sum(), relation, bound)
            }
            Self::Quantified("forall", binder, body) => {
                binder.instances(bindings).iter().all(|own| body.holds(world, own))
            }
            Self::Quantified(_, binder, body) => binder.instances(bindings).iter().any(|own| body.holds(world, own)),
            Self::Either(parts) => parts[0].holds(world, bindings) || !parts[1].holds(world, bindings),
        }
    }
}

/// The text of the closed tables, and the values that each ground atom may take.
fn tables(random: &mut Random, values: &[Rational]) -> (String, Vec<(String, Vec<Rational>)>) {
    let (mut text, mut atoms) = (String::new(), Vec::new());
    for (predicate, &(name, arity)) in PREDICATES.iter().enumerate() {
        let is_closed = predicate < 3;
        text += &if is_closed {
            format!("facts {name}({}) closed\n", vec!["all"; arity].join(", "))
        } else {
            String::new()
        };
        for arguments in (Binder { first: 0, domains: vec![0; arity], guard: None }).instances(&[]) {
            let (cells, value) = (Vec::from_iter(arguments.iter().map(|&own| CONSTANTS[own])), random.pick(values));
            let (rest, allowed) = match random.below(12) {
                _ if !is_closed => (None, values.to_vec()),
                0..3 => (Some(value.to_string()), vec![value]),
                3 => (Some(format!("{value}, 1")), values.iter().filter(|own| **own >= value).cloned().collect()),
                4 => (Some(format!("{value}\n{}, 0, 1", cells.join(", "))), vec![value]),
                _ => (None, vec![Rational::ZERO]),
            };
            text.extend(rest.map(|rest| format!("{}, {rest}\n", cells.join(", "))));
            atoms.push((atom_name(predicate, cells.into_iter()), allowed));
        }
    }
    (text, atoms)
}

#[test]
fn the_ground_problem_means_what_every_instance_does() {
    let (mut built, mut enumerated) = (0, 0);
    for seed in 0..SEEDS {
        let (random, logic) = (&mut Random(seed), LOGICS[seed as usize % LOGICS.len()]);
        let steps = if ["lukasiewicz 3", "weak kleene", "rm3"].contains(&logic) { 2 } else { 4 };
        let (facts, atoms) = tables(random, &Vec::from_iter((0..=steps).map(|step| Rational::new(step, steps))));
        let [for_rule, for_wish, for_query] = [(); 3].map(|()| random.binder(0, true));
        let (rule, whole) =
            (Sentence::Either(Box::new([(); 2].map(|()| random.sentence(for_rule.end(), 0)))), random.sentence(0, 2));
        let (bare, wish, asked) =
            (random.formula(for_rule.end(), 3), random.formula(for_wish.end(), 3), random.formula(for_query.end(), 2));
        let (target, checked) = (random.pick(&["", " >= 1/2", " = 0", " in [1/4, 1/2]"]), random.sentence(0, 2));
        let statements = [
            format!("assume {} for {}", rule.text(), for_rule.text()),
            format!("assume {} >= 1 for {}", bare.text(), for_rule.text()),
            format!("assume {}", whole.text()),
            format!("prefer 2: {}{target} for {}", wish.text(), for_wish.text()),
            format!("check {}", checked.text()),
            format!("bounds {} for {}", asked.text(), for_query.text()),
        ];
        let text = format!(
            "{}\nlogic {logic}\ndomain all = {{a, b, c, d}}\ndomain some = {{c, a, b}}\n{facts}",
            statements.join("\n")
        );
        // A connective of the text's own holds for the whole of it, wherever it stands.
        let problem = parse_clean(&text).problem;
        let plain = parse_clean(&format!("prefer 2: p{target}")).problem.preferences.remove(0);
        built += problem.assumptions.iter().filter(|own| own.place.line == 2).count();
        enumerated += for_rule.instances(&[]).len();
        for _ in 0..MODELS {
            let world = World(
                &problem.semantics,
                atoms.iter().map(|(name, allowed)| (name.clone(), random.pick(allowed))).collect(),
            );
            let model = Evaluation::new(
                &problem,
                &Vec::from_iter(problem.formulas.atom_names().map(|name| world.1[name].clone())),
            );
            let broken = |line| {
                problem.assumptions.iter().filter(|own| own.place.line == line && !model.holds(&own.sentence)).count()
            };
            let instances = for_rule.instances(&[]);
            assert_eq!(broken(1), instances.iter().filter(|own| !rule.holds(&world, own)).count(), "{text}");
            assert_eq!(broken(2), instances.iter().filter(|own| !bare.value(&world, own).is_one()).count(), "{text}");
            assert_eq!(broken(3) == 0, whole.holds(&world, &[]), "{text}");
            assert!(problem.assumptions.iter().all(|own| own.place.line <= 3 || model.holds(&own.sentence)), "{text}");
            let cost: Rational = problem.preferences.iter().map(|own| own.cost(model.value(own.formula))).sum();
            assert_eq!(
                cost,
                for_wish.instances(&[]).iter().map(|own| plain.cost(&wish.value(&world, own))).sum(),
                "{text}"
            );
            let answers = problem.queries.iter().map(|query| match &query.question {
                Question::Check(sentence) => i64::from(model.holds(sentence)).into(),
                Question::Bounds(formula) => model.value(*formula).clone(),
                other => panic!("{other:?}"),
            });
            let values = for_query.instances(&[]).into_iter().map(|own| asked.value(&world, &own));
            let expected = [Rational::from(i64::from(checked.holds(&world, &[])))].into_iter().chain(values);
            assert_eq!(Vec::from_iter(answers), Vec::from_iter(expected), "{text}");
        }
    }
    assert!(built * 10 < enumerated * 9 && built * 2 > enumerated, "{built} of {enumerated} were built");
}
