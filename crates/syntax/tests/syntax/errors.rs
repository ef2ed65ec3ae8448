//! Near misses get an error or a warning that names the cause, and a fix that works.

use halftruth_report::Diagnostic;
use halftruth_syntax::{Lines, parse};

use crate::{assert_none, invariants, parse_clean};

/// Each row is the text, words of the message or help, and the text after the first fix if there is one.
#[track_caller]
fn assert_diagnosed(rows: &[(&str, &str, &str)], pick: fn(&str) -> Vec<Diagnostic>) {
    assert_none(rows.iter().map(|&(text, words, mended)| {
        invariants::check(text.as_bytes());
        let [diagnostic] = &pick(text)[..] else { return Some(format!("{text:?} gave {:?}", pick(text))) };
        let fixed = diagnostic.fixes.first().map_or(String::new(), |fix| Lines::new(text).apply(fix));
        let said = format!("{} {}", diagnostic.message, diagnostic.help);
        let is_right = said.contains(words) && fixed == mended && parse(&fixed).errors.is_empty();
        (!is_right).then(|| format!("{text:?} gave {said:?} and the fix {fixed:?}"))
    }));
}

#[track_caller]
pub fn assert_errors(rows: &[(&str, &str, &str)]) {
    assert_diagnosed(rows, |text| parse(text).errors);
}

#[track_caller]
pub fn assert_warnings(rows: &[(&str, &str, &str)]) {
    assert_diagnosed(rows, |text| parse_clean(text).warnings);
}

#[test]
fn near_misses_of_connectives() {
    assert_errors(&[
        ("check p v q", "weak disjunction", r"check p \/ q"),
        ("(p V q) -> p", "weak disjunction", r"(p \/ q) -> p"),
        ("check p ^ q", "conjunction", r"check p /\ q"),
        ("check p^(q | r)", "conjunction", r"check p/\(q | r)"),
        ("check p + q", "strong disjunction", "check p | q"),
        ("check p * q", "strong conjunction", "check p & q"),
        ("check p . q", "strong conjunction", "check p & q"),
        ("p . q", "strong conjunction", "p & q"),
        ("cat v dog", "weak disjunction", r"cat \/ dog"),
        ("check p // note", "comment", "check p # note"),
        ("check p\u{305}", "negation", "check ~p"),
        ("check pⁿ", "character", ""),
        ("check Â¬p", "encoding", ""),
        ("check -p", "negation", "check !p"),
        ("check p <- q", "right", ""),
        ("check p xor q", "connective", ""),
        ("check if p then q", "`p -> q`", ""),
        ("check has-tail", "name", "check has_tail"),
        ("check p q", "missing", "check p & q"),
        ("bounds 2p", "`*`", "bounds 2*p"),
        ("check p <-> q <-> r", "brackets", "check (p <-> q) <-> r"),
        ("check p ->_Q q", "suffix", ""),
        ("bounds min(p, q)", r"/\", r"bounds (p /\ q)"),
        (r"bounds \overline{p}", "negation", "bounds ~{p}"),
        (r"bounds \mathcal{A}", "LaTeX", ""),
        ("assume p â‰¥ 0.5", "encoding", ""),
        ("assume p ? q", "UTF-8", ""),
    ]);
}

#[test]
fn the_two_layers() {
    assert_errors(&[
        ("check p or not p", "`p = 1 or not p = 1`", r"check p \/ !p"),
        ("bounds p AND (q implies r)", "joins sentences", r"bounds p /\ (q -> r)"),
        ("check (p and q) -> p", "joins sentences", r"check (p /\ q) -> p"),
        ("check (p and q) >= 0.5", "joins sentences", r"check (p /\ q) >= 0.5"),
        ("check not p", "negates a sentence", "check !p"),
        ("check p -> not q", "negates a sentence", "check p -> !q"),
        ("check p > 0 and q", "sentence", "check p > 0 and q = 1"),
        ("check p >= 0.5 & q >= 0.5", "two comparisons", "check p >= 0.5 and q >= 0.5"),
        ("check 0.5 <= p | 0.5 <= q", "two comparisons", "check 0.5 <= p or 0.5 <= q"),
        ("check p > 0.8 -> q in {1}", "two comparisons", "check p > 0.8 implies q in {1}"),
        ("check (p > 0)∧(q > 0)", "is a sentence", "check (p > 0) and (q > 0)"),
        ("check p in {1} -> q in {1}", "is a sentence", "check p in {1} implies q in {1}"),
        ("check !(p > 0)", "is a sentence", "check not (p > 0)"),
        ("bounds p >= 0.5", "is a sentence", ""),
        ("check p = 1 iff q = 1 iff r = 1", "brackets", ""),
    ]);
    parse_clean(
        "check 0.2 < 0.5 & q <= 0.5\ncheck p >= (0.5 & q) >= 0.5\ncheck p & q <= p /\\ q <= p\ncheck q <= p -> 0 <= 1",
    );
}

#[test]
fn numbers_and_sets() {
    assert_errors(&[
        ("assume p >= 75", "75%", "assume p >= 75%"),
        ("assume p in [0, 80]", "0.8", "assume p in [0, 80%]"),
        ("assume p >= 150%", "[0, 1]", ""),
        ("assume p > -0.5", "negative", ""),
        ("assume p = 1/0", "zero", ""),
        ("assume p >= 0,75", "comma", "assume p >= 0.75"),
        ("p >= 0,1 |= q", "comma", "p >= 0.1 |= q"),
        ("bounds 0,5*p", "comma", "bounds 0.5*p"),
        ("bounds wand(0,5: p)", "comma", "bounds wand(0.5: p)"),
        ("assume p in [0,5, 1]", "comma", "assume p in [0.5, 1]"),
        ("assume p in [0,1, 1]", "comma", "assume p in [0.1, 1]"),
        ("assume p in [0, 0,5]", "comma", "assume p in [0, 0.5]"),
        ("assume p in {0,01}", "comma", "assume p in {0.01}"),
        ("assume p in (0.8, 0.2]", "reversed", "assume p in [0.2, 0.8)"),
        ("assume p in [0.2 - 0.8]", "comma", "assume p in [0.2 , 0.8]"),
        ("assume p in [0.2, 0.8", "close", "assume p in [0.2, 0.8]"),
        ("assume p = [0.2, 0.8]", "`in`", "assume p in [0.2, 0.8]"),
        ("assume p = (0.2, 0.8]", "`in`", "assume p in (0.2, 0.8]"),
        ("assume (p, [0.2, 0.8])", "semicolon", ""),
        ("assume p in 0.5", "set", ""),
        ("assume (p, q) in [0, 1]", "2 components", ""),
        ("assume p in [0, 1]^99999999999", "dimensions", ""),
        ("bounds p^-1", "negative", ""),
    ]);
}

#[test]
fn statements_and_brackets() {
    assert_errors(&[
        ("asume p\nsat", "`assume`", "assume p\nsat"),
        ("assume p\nchek (p -> q)", "`check`", "assume p\ncheck (p -> q)"),
        ("assume p\nbound !p", "`bounds`", "assume p\nbounds !p"),
        ("assume p\nsta", "`sat`", "assume p\nsat"),
        ("logic godel\nprove p", "`check`", "logic godel\ncheck p"),
        ("assume p\np -> q\nsat", "no keyword", "assume p\nassume p -> q\nsat"),
        ("assume p check p", "new line", "assume p \ncheck p"),
        ("assume cat -> pet\ncat\nsat", "no keyword", "assume cat -> pet\nassume cat\nsat"),
        ("sat p & q", "nothing follows", "assume p & q\nsat"),
        ("p, q", "conclusion", ""),
        ("check (p -> q", "never closed", "check (p -> q)"),
        ("check (p -> q]", "does not match", "check (p -> q)"),
        ("check p -> q)", "never opened", "check p -> q"),
        ("check p ->\nsat", "expected a formula after `->`", ""),
        ("region p", "two formulas", ""),
        ("logic product 5", "closed under products", "logic product"),
        ("logic relevant", "not a logic", "logic lukasiewicz"),
        ("logic", "name of a logic", "logic lukasiewicz"),
        ("logic godel 1", "from 2", ""),
        ("logic godel 2.5", "whole number", ""),
        ("logic godel\nlogic lukasiewicz", "line 1", ""),
        ("step 1: (p; {1}) by projection 2", "rule", "step 1: (p; {1}) by project 2"),
        ("check ∀x p(x)", "no domain", "domain d = {a, b, c}\ncheck ∀x p(x)"),
        ("check tall(p & q)", "not a connective", ""),
    ]);
}

#[test]
fn definitions() {
    assert_errors(&[
        ("assume a\nlet a = p", "before it is used", ""),
        ("let a = a & p", "before it is used", ""),
        ("let a = p\nlet a = q", "already defined", ""),
        ("let a = p &\ncheck a -> a", "expected a formula", ""),
        ("connective f(x) = x / (1 - 1)", "zero", ""),
        ("connective f(x) = x/2/3", "brackets", ""),
        ("connective f(x, x) = x", "twice", ""),
        ("connective f(x) = X", "not a parameter", "connective f(x) = x"),
        ("connective f(x) = if x > 0 then 1", "`else`", ""),
        ("connective f(x) = x > 0", "is a condition", ""),
        ("connective x & y = x\nconnective x ⊗ y = y", "already redefined", ""),
        ("connective mean(x) = x\ncheck mean(p, q)", "1 argument", ""),
        ("connective mean(x) = x\ncheck maen(p)", "`mean`", "connective mean(x) = x\ncheck mean(p)"),
        ("check wand(p)", "weight", "check wand(1: p)"),
        ("check wimp(1: p)", "two formulas", ""),
    ]);
}

#[test]
fn warnings() {
    assert_warnings(&[
        ("assume rain\ncheck Rain", "did you mean `rain`", "assume rain\ncheck rain"),
        ("check rian\nassume rain", "nowhere else", "check rain\nassume rain"),
        ("assume whiskers\nbounds whisker", "nowhere else", "assume whiskers\nbounds whiskers"),
        ("assume cat\nbounds cot", "nowhere else", "assume cat\nbounds cat"),
        ("assume p\nbounds P", "nowhere else", "assume p\nbounds p"),
        ("assume p\nbounds \u{440}", "nowhere else", "assume p\nbounds p"),
        ("assume A_1\nbounds A1", "nowhere else", "assume A_1\nbounds A_1"),
        ("let goal = p | q\ncheck gaol", "nowhere else", "let goal = p | q\ncheck goal"),
        ("wet -> mud, wet |= mudd", "nowhere else", "wet -> mud, wet |= mud"),
        ("check mud |= mudd", "nowhere else", "check mud |= mud"),
        ("check p & q -> pvq", "one atom", r"check p & q -> (p \/ q)"),
        ("assume 0.8 < p <= 0.2", "reversed", ""),
        ("assume p => 0.8", "at least", "assume p >= 0.8"),
        ("assume p in (0.5, 0.5]", "empty", "assume p in {1/2}"),
        ("connective f(x) = min(x, 0,5)", "comma", "connective f(x) = min(x, 0.5)"),
    ]);
    for text in
        ["assume p\ncheck q", "assume x1 & x10\ncheck x2 | x3'", "assume cat\ncheck bat\nbounds bat", "check p => 0"]
    {
        assert_eq!(parse_clean(text).warnings, [], "{text}");
    }
}
