use halftruth_api::Session;
use halftruth_verify::Verifier;

use crate::options;

/// The first error of a text, which the solver's side and the checker's must agree on.
fn error(text: &str) -> Option<String> {
    let solving = Session::open(text, &options()).err().map(|report| report.errors[0].message.clone());
    assert_eq!(solving, Verifier::new(text, None).err().map(|errors| errors[0].message.clone()), "{text}");
    solving
}

#[test]
fn the_usual_connectives_are_accepted() {
    let bodies = [
        "1 - x + x*y",
        "if x + y = 0 then 0 else x*y / (x + y - x*y)",
        "if x = 0 and y = 0 then 0 else x*y / (x + y - x*y)",
        "if x*y = 1 then 1 else (x + y - 2*x*y) / (1 - x*y)",
        "x*y / (2 - x - y + x*y)",
        "(x + y) / (1 + x*y)",
        "if x <= y then 1 else y / x",
        "if x <= y then 1 else y^2 / x^2",
        "if x <= y then 1 else y*(2 - x) / (x + y - x*y)",
        "if x = y then 1 else min(x, y) / max(x, y)",
        "if x > 0 and y / x < 1 then y / x else 1",
        "x*y / max(x, y, 1/3)",
        "if x + y = 0 then 0 else 2*x*y / (x^2 + y^2)",
        "if x*y + (1 - x)*(1 - y) = 0 then 0 else x*y / (x*y + (1 - x)*(1 - y))",
        "1 - (x - y)^2",
        "4*x*y*(1 - x*y)",
        "(x + y)/2 - sqrt(x) * sqrt(y)",
        "27/4 * x^2 * (1 - x) * y",
        "1 - (1 - x*y)^100",
    ];
    for body in bodies {
        assert_eq!(error(&format!("connective f(x, y) = {body}\nsat")), None, "{body}");
    }
}

#[test]
fn a_fault_comes_with_its_arguments() {
    let faults = [
        ("x*y / (x + y - x*y)", "`f` divides by 0 at x = 0, y = 0"),
        ("if y / x < 1 and x > 0 then 0 else 1", "`f` divides by 0 at x = 0, y = 0"),
        ("min(1, abs(1 / (x*y - 0.37)))", "`f` divides by 0 at x = 1, y = 37/100"),
        ("x + y + x*y", "`f` can leave [0, 1]: at x = 1, y = 1 its value is 3, which is above 1"),
        ("x*y - y/2", "`f` can leave [0, 1]: at x = 0, y = 1 its value is -1/2, which is below 0"),
        ("4.0000000001*x*(1 - x)", "at x = 1/2, y = 0 its value is 40000000001/40000000000"),
        ("4.5*sqrt(x)*(1 - sqrt(x))", "at x = 1/4, y = 0 its value is 9/8"),
    ];
    for (body, message) in faults {
        let found = error(&format!("connective f(x, y) = {body}\nsat")).unwrap();
        assert!(found.contains(message), "{found}");
    }
}

#[test]
fn what_cannot_be_decided_is_refused() {
    let message = |body| error(&format!("connective f(x) = {body}\nsat")).unwrap();
    assert_eq!(message("min(1, abs(1 / (x*x - 1/2)))"), "could not tell whether `f` can divide by 0");
    assert_eq!(message("(1 + x)^10000"), "could not tell whether `f` stays within [0, 1]");
}

#[test]
fn a_set_must_not_divide_by_zero_either() {
    let set = |condition| format!("(p, q) in {{(a, b) : {condition}}}");
    let message = Some("this set divides by 0 at a = 0, b = 0".to_owned());
    assert_eq!(error(&format!("assume {}\nsat", set("b / a < 1"))), message);
    assert_eq!(error(&format!("check {}", set("b / a < 1 or a = 0"))), message);
    assert_eq!(error(&format!("check {}", set("a = 0 or b / a < 1"))), None);
    assert_eq!(error("step 1: (p; {a : 1 / (1 - a) > 0}) by axiom"), Some("this set divides by 0 at a = 1".into()));
}
