//! Bases of graded rules: those that narrowing chains without a search, and those that it cannot.

use halftruth_api::{Options, solve};
use halftruth_logic::Rational;
use halftruth_report::Stats;

use crate::{dice, result, verified_answer};

const ATOMS: usize = 400;

/// Rules that each conclude an atom from two earlier ones, in a shuffled order, and the least value of each atom.
fn rule_base(logic: &str) -> (String, Vec<Rational>) {
    let (mut roll, mut lines, mut least) = (dice(5), Vec::new(), Vec::<Rational>::new());
    for atom in 0..ATOMS {
        let degree = Rational::new(9_990 + roll(10) as i64, 10_000);
        if atom < 4 {
            lines.push(format!("assume x{atom} >= {degree}\n"));
            least.push(degree);
            continue;
        }
        let [a, b] = [roll(atom), roll(atom)];
        let strong = |a: &Rational, b: &Rational| match logic {
            "godel" => a.min(b).clone(),
            _ => (a + b - Rational::ONE).max(Rational::ZERO),
        };
        let (connective, body) = match roll(3) {
            0 => ("&", strong(&least[a], &least[b])),
            1 => ("/\\", (&least[a]).min(&least[b]).clone()),
            _ => ("\\/", (&least[a]).max(&least[b]).clone()),
        };
        lines.insert(roll(lines.len()), format!("assume x{a} {connective} x{b} -> x{atom} >= {degree}\n"));
        least.push(strong(&body, &degree));
    }
    (format!("logic {logic}\n{}", lines.concat()), least)
}

#[test]
fn shuffled_rules_are_chained_without_a_search() {
    for logic in ["lukasiewicz", "godel"] {
        let (theory, least) = rule_base(logic);
        let (last, low) = (ATOMS - 1, &least[ATOMS - 1]);
        for (query, answer) in [
            (format!("bounds x{last}"), format!("[{low}, 1]")),
            (format!("check x{last} >= {low}"), "entailed".into()),
            (format!("check x{last} > {low}"), "not entailed".into()),
            (format!("assume x{last} < {low}\nsat"), "unsatisfiable".into()),
        ] {
            let text = format!("{theory}{query}");
            assert_eq!(verified_answer(&text), answer);
            assert_eq!(result(&text).stats, Some(Stats::default()), "{logic}: {query}");
        }
    }
}

#[test]
fn the_rules_that_a_bound_rests_on_give_it_by_themselves() {
    let (theory, _) = rule_base("lukasiewicz");
    let query = format!("bounds x{}", ATOMS - 1);
    let found = solve(&format!("{theory}{query}"), &Options { explain: true, ..Options::default() });
    let found = found.results.unwrap().remove(0);
    let used = found.explanation.unwrap().lower.unwrap();
    let lines: Vec<_> = theory.lines().collect();
    let kept: String = used.lines.iter().map(|line| format!("{}\n", lines[line - 1])).collect();
    assert!(used.minimal && used.lines.len() < ATOMS / 2);
    assert_eq!(result(&format!("{kept}{query}")).answer, found.answer);
}

#[test]
fn a_bound_that_creeps_round_a_cycle_is_left_to_the_search() {
    let halving = "assume (p, q) in {(x, y) : 2*x >= y + 1/2 and 2*y >= x + 1/2}\n";
    assert_eq!(verified_answer(&format!("{halving}bounds p")), "[1/2, 1]");
    assert_eq!(verified_answer(&format!("{halving}check p >= 1/2")), "entailed");
    let stepping = "assume (p, q) in {(x, y) : x >= y + 1e-12 and y >= x}\n";
    assert_eq!(verified_answer(&format!("{stepping}sat")), "unsatisfiable");
}

#[test]
fn an_optimum_that_pulls_on_a_long_chain_goes_to_microlp() {
    for (relation, open) in [(">=", '['), (">", '(')] {
        let chain: String = (0..400).map(|i| format!("assume x{i} -> x{} {relation} 0.999\n", i + 1)).collect();
        let text = format!("{chain}bounds x0 -> x400");
        assert_eq!(verified_answer(&text), format!("{open}3/5, 1]"));
        assert!(result(&text).stats.unwrap().microlp_calls > 0);
        assert_eq!(verified_answer(&format!("assume x0 >= 0.9\n{chain}range x400")), format!("{open}1/2, 1]"));
    }
}
