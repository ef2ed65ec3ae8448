//! Writes `sat` and `check` queries as SMT-LIB 2, so that another solver can be asked. The arithmetic is linear
//! (`QF_LRA`) unless the problem has products (`QF_NRA`).
//!
//! The script is made from the definitions of the connectives alone: nothing of Halftruth's solver goes into it.

#![deny(missing_docs)]

mod script;

use halftruth_logic::algebra::Algebra;
use halftruth_logic::{Formula, FormulaId, Fragment, Problem, Query, Question, Sentence};
use halftruth_syntax::Printer;

use script::{Expression, Script};

/// Bytes of a statement that are quoted in a comment.
const QUOTED: usize = 100;

/// Whether a query has a yes or no for an answer.
pub fn is_exportable(query: &Query) -> bool {
    matches!(query.question, Question::Sat | Question::Check(_))
}

/// A script with one `check-sat` for each of the queries that [`is_exportable`]. Its size is linear in the problem's.
pub fn export(problem: &Problem, queries: &[&Query]) -> String {
    let queries: Vec<_> = queries.iter().copied().filter(|query| is_exportable(query)).collect();
    let printer = Printer::new(problem).with_names().limit(QUOTED);
    let mut script = Script::new(&problem.semantics.matrix(), problem.fragment() == Fragment::Linear);
    if problem.fragment() == Fragment::Probability {
        return "; Probabilities have no truth functions, so this problem is not exported.\n".into();
    }
    let goals = queries.iter().filter_map(|query| goal(query));
    let sentences = problem.assumptions.iter().map(|assumption| &assumption.sentence).chain(goals);
    let values = define_formulas(&mut script, problem, sentences.flat_map(Sentence::formulas).collect());
    let truth =
        |script: &mut Script, sentence: &Sentence| sentence.interpret(script, |formula| &values[formula.index()]);

    for assumption in &problem.assumptions {
        script.comment(&format!("line {}: assume {}", assumption.place.line, printer.sentence(&assumption.sentence)));
        let truth = truth(&mut script, &assumption.sentence);
        script.assert(&truth);
    }
    // Some solvers refuse `push` unless they are told to expect it, so one query goes without.
    let is_scoped = queries.len() > 1;
    for query in queries {
        script.line("");
        script.comment(&format!("line {}: {}", query.place.line, printer.question(&query.question)));
        script.comment(match goal(query) {
            Some(_) => "unsat means entailed; sat means not entailed, and (get-model) then shows a countermodel",
            None => "sat means satisfiable, and (get-model) then shows a model",
        });
        let denial = goal(query).map(|goal| truth(&mut script, goal)).map(|truth| script.not(truth));
        if is_scoped {
            script.line("(push 1)");
        }
        denial.iter().for_each(|denial| script.assert(denial));
        script.line(if is_scoped { "(check-sat)\n(pop 1)" } else { "(check-sat)" });
    }
    script.finish()
}

fn goal(query: &Query) -> Option<&Sentence> {
    if let Question::Check(sentence) = &query.question { Some(sentence) } else { None }
}

/// The expression for each formula, by its index. Those that the roots do not need are left empty.
fn define_formulas(script: &mut Script, problem: &Problem, roots: Vec<FormulaId>) -> Vec<Expression> {
    let mut values = vec![Expression::default(); problem.formulas.len()];
    let needed = problem.formulas.subformulas(roots);
    for &id in &needed {
        if let Formula::Atom(atom) = problem.formulas[id] {
            values[id.index()] = script.declare(problem.formulas.atom_name(atom));
        }
    }
    script.line("");
    for id in needed {
        let atom = values[id.index()].clone();
        values[id.index()] = problem.interpret_formula(script, &problem.formulas[id], &values, |_, _| atom);
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    fn export_all(text: &str) -> String {
        let parsed = halftruth_syntax::parse(text);
        assert_eq!(parsed.errors, []);
        export(&parsed.problem, &parsed.problem.queries.iter().collect::<Vec<_>>())
    }

    #[test]
    fn a_check_denies_its_sentence() {
        let script = export_all("assume p -> q >= 0.8\nbounds q\ncheck q > 0");
        let commands: Vec<_> = script
            .lines()
            .skip_while(|line| !line.starts_with("(declare"))
            .filter(|line| line.starts_with('('))
            .collect();
        assert_eq!(
            commands,
            [
                "(declare-const atom.p Real)",
                "(assert (truth-value atom.p))",
                "(declare-const atom.q Real)",
                "(assert (truth-value atom.q))",
                "(assert (>= (minimum 1 (+ 1 (- atom.p) atom.q)) (/ 4 5)))",
                "(assert (not (> atom.q 0)))",
                "(check-sat)",
            ]
        );
    }

    #[test]
    fn names_cannot_clash_or_break_the_script() {
        let script = export_all("check ite & größe' -> minimum");
        for symbol in ["atom.ite", "atom.gr%C3%B6%C3%9Fe%27", "atom.minimum"] {
            assert!(script.contains(&format!("(declare-const {symbol} Real)")), "{script}");
        }
    }

    #[test]
    fn shared_formulas_are_written_once() {
        let lets: String = (0..200).map(|i| format!("let a{} = a{i} <->_G !a{i}\n", i + 1)).collect();
        let script = export_all(&format!("{lets}check a200"));
        assert!(script.len() < 200 * 400, "{} bytes", script.len());
    }
}
