use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn root(text: &str) -> Root {
    text.parse().unwrap()
}

fn real(text: &str) -> Real {
    root(text).into()
}

#[test]
fn a_root_has_its_least_degree() {
    let spellings = [
        ("sqrt(4/9)", "2/3"),
        ("root(6, 1/8)", "sqrt(1/2)"),
        ("root(12, 1/16)", "root(3, 1/2)"),
        ("root(7, 0)", "0"),
        ("root(1, 3/4)", "3/4"),
    ];
    for (written, least) in spellings {
        assert_eq!(root(written).to_string(), least);
    }
    assert_eq!(root("sqrt(1/2)").times(&root("root(3, 1/4)")).unwrap(), root("root(6, 1/128)"));
    assert_eq!(root("sqrt(1/8)").power(&Rational::new(2, 3)).unwrap(), root("1/2"));
    for bad in ["root(0, 1/2)", "sqrt(-1)", "root(10001, 1/2)", "cbrt(1/2)", "sqrt(1/2"] {
        assert!(bad.parse::<Root>().is_err(), "{bad}");
    }
}

#[test]
fn close_numbers_are_told_apart() {
    assert!(root("7071067811865475244008443621/10000000000000000000000000000") < root("sqrt(1/2)"));
    assert!(root("7071067811865475244008443622/10000000000000000000000000000") > root("sqrt(1/2)"));
    assert!(root("root(9999, 1/2)") < root("root(10000, 1/2)"));
    assert_eq!(root("sqrt(1/2)").to_decimal(4), ("0.7071".into(), false));
}

#[test]
fn huge_powers_meet_the_limit() {
    assert_eq!(root("1/2").power(&Rational::from(1_000_000)), Err(TooLong));
    assert_eq!(root("root(9999, 1/2)").power(&Rational::new(1, 2)), Err(TooLong));
    assert_eq!(Root::ONE.power(&Rational::power_of_ten(100)), Ok(Root::ONE));
}

#[test]
fn sums_of_roots_cancel_exactly() {
    let (half, one) = (real("sqrt(1/2)"), real("1"));
    let complement = one.plus(&Rational::MINUS_ONE, &half).unwrap();
    assert_eq!(complement.to_string(), "1 - sqrt(1/2)");
    let product = complement.times(&one.plus(&Rational::ONE, &half).unwrap()).unwrap();
    assert_eq!(product.as_rational(), Some(&Rational::new(1, 2)));
    assert_eq!(real("sqrt(1/8)").plus(&Rational::new(-1, 2), &half).unwrap().sign(), Ok(Ordering::Equal));
    // 1 / (1 − √½) = 2 + √2
    let sum = real("2").plus(&Rational::ONE, &real("sqrt(2)")).unwrap();
    assert_eq!(one.over(&complement).unwrap().compare(&sum), Ok(Ordering::Equal));
    assert_eq!(one.over(&complement).unwrap().approximation().unwrap().to_decimal(5).0, "3.41421");
    assert!(complement.power(&Rational::new(1, 2)).is_err());
}

#[test]
fn sets_merge_at_roots() {
    let piece = |low, high| RootInterval { low: root(low), high: root(high), high_closed: false, low_closed: true };
    let set: RootSet = [piece("sqrt(1/2)", "1"), piece("0", "1/10"), piece("1/2", "sqrt(1/2)")].into_iter().collect();
    assert_eq!(set.to_string(), "[0, 1/10) u [1/2, 1)");
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..Config::default() })]

    #[test]
    fn enclosures_and_order_agree_with_powers(a in 0..10_000i64, b in 1..10_000i64, m in 1..40u32, n in 1..40u32) {
        let (x, y) = (Rational::new(a, b), Rational::new(b, a + 1));
        let (first, second) = (Root::new(m, x.clone()).unwrap(), Root::new(n, y.clone()).unwrap());
        prop_assert_eq!(first.cmp(&second), x.pow(n).cmp(&y.pow(m)));
        let [low, high] = first.enclosure(100);
        prop_assert!(low.pow(m) <= x && x <= high.pow(m) && high - low <= Rational::new(1, 2).pow(100));
    }
}
