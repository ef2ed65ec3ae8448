//! Random problems with open ends, disjunctions, jumps and long numbers. The certificate checker is the judge.

use std::rc::Rc;

use halftruth_logic::Question;
use halftruth_proof::{Checker, Established};
use halftruth_sat::Random;

use crate::{Budget, Reasoner};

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

    fn problem(seed: u32) -> String {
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
        format!("{text}bounds wor({})", [(); 4].map(|()| format!("1/4: {}", draw.formula(2))).join(", "))
    }
}

#[test]
fn every_bound_has_a_certificate() {
    let mut with_cuts = 0;
    for text in (0..90).map(Draw::problem) {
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
