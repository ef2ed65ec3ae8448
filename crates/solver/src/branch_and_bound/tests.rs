//! Random problems with open ends, disjunctions, jumps and long numbers. The certificate checker is the judge.

use std::rc::Rc;

use halftruth_logic::{Interval, Question, Sentence};
use halftruth_proof::{Checker, Established};
use halftruth_sat::Random;

use crate::{Budget, Reasoner, Verdict};

struct Draw {
    random: Random,
    digits: usize,
    names: Vec<String>,
}

impl Draw {
    fn one_of<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.below(choices.len())]
    }

    /// A decimal whose first place is one of three from `tenths` on.
    fn number(&mut self, tenths: usize) -> String {
        let first = tenths + self.random.below(3);
        format!("0.{first}{}", (1..self.digits).map(|_| self.random.below(10).to_string()).collect::<String>())
    }

    fn formula(&mut self, depth: usize) -> String {
        if depth == 0 {
            let name = self.random.below(self.names.len());
            return format!("{}{}", self.one_of(&["", "~"]), self.names[name]);
        }
        let [a, b] = [depth - 1, 0].map(|depth| self.formula(depth));
        match self.one_of(&["&", "|", "->", "/\\", "\\/", "<->", "->_G", "wand", "wor", "wand", "wor"]) {
            neuron @ ("wand" | "wor") => {
                format!("{neuron}({}: {a}, {}: {b}; bias 1.2)", self.number(7), self.number(4))
            }
            sign => format!("({a} {sign} {b})"),
        }
    }

    fn problem(seed: u32, query: &str) -> String {
        let names = (0..5).map(|index| format!("x{index}")).collect();
        let (mut draw, mut text) =
            (Self { random: Random::new(seed), digits: [1, 2, 17][seed as usize % 3], names }, String::new());
        for index in 0..4 {
            text += &format!("let a{index} = {}\n", draw.formula(2));
            draw.names.push(format!("a{index}"));
            let (formula, opening, low, high) =
                (draw.formula(index % 3), draw.one_of(&["[", "[", "("]), draw.number(0), draw.number(7));
            text += &format!("assume {formula} in {opening}{low}, {high}]\n");
        }
        format!("{text}{query} wor({})", [(); 4].map(|()| format!("1/4: {}", draw.formula(2))).join(", "))
    }
}

#[test]
fn every_bound_has_a_certificate() {
    let mut with_cuts = 0;
    for text in (0..90).map(|seed| Draw::problem(seed, "bounds")) {
        let problem = Rc::new(halftruth_syntax::parse(&text).problem);
        let Question::Bounds(formula) = problem.queries[0].question else { panic!("{text}") };
        let (mut reasoner, mut monitor) = (Reasoner::with_evidence(Rc::clone(&problem)), |_: &_| true);
        let mut budget = Budget::new(&mut monitor);
        let values = reasoner.bounds(formula, &mut budget);
        let established = Checker::new(&problem).check_query(0, &reasoner.take_evidence());
        assert_eq!(established, Ok(Established::Values(values.set)), "{text}");
        with_cuts += usize::from(budget.stats.relaxations > 0 && budget.stats.cuts > 0);
    }
    assert!(with_cuts > 30, "only {with_cuts} problems reached branch and bound");
}

#[test]
fn ranges_claims_and_their_cores_agree() {
    let mut with_relaxations = [0; 3];
    for text in (0..45).map(|seed| Draw::problem(seed, "range")) {
        let problem = Rc::new(halftruth_syntax::parse(&text).problem);
        let Question::Range(formula) = problem.queries[0].question else { panic!("{text}") };
        let (mut reasoner, mut monitor) = (Reasoner::with_evidence(Rc::clone(&problem)), |_: &_| true);
        let mut budget = Budget::new(&mut monitor);
        let mut count = |index: usize, budget: &mut Budget| {
            with_relaxations[index] += usize::from(std::mem::take(&mut budget.stats.relaxations) > 0);
        };
        let values = reasoner.range(formula, &mut budget).set;
        let established = Checker::new(&problem).check_query(0, &reasoner.take_evidence());
        assert_eq!(established, Ok(Established::Values(values.clone())), "{text}");
        count(0, &mut budget);

        let Some(hull) = values.hull().filter(|hull| !hull.is_point()) else { continue };
        let too_narrow = Interval { high: hull.low.midpoint(&hull.high), ..hull.clone() };
        let [true_claim, false_claim] = [hull, too_narrow].map(|set| Sentence::member(formula, set.into()));
        assert_eq!(reasoner.check(&true_claim, &mut budget), Ok(Verdict::Entailed), "{text}");
        assert!(matches!(reasoner.check(&false_claim, &mut budget), Ok(Verdict::Countermodel(_))), "{text}");
        count(1, &mut budget);
        assert!(reasoner.core(Some(&true_claim), &mut budget).unwrap().unwrap().is_minimal, "{text}");
        count(2, &mut budget);
    }
    assert!(with_relaxations.iter().all(|&count| count > 10), "{with_relaxations:?} reached branch and bound");
}
