//! The notations, and the answer to `region`.

use halftruth_logic::{Evaluation, HalfPlane, Polygon, Rational};
use halftruth_syntax::{CONNECTIVES, Notation, Printer, latex_text, print_region};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{invariants, parse_clean, reading};

fn printed(text: &str, notation: Notation) -> String {
    let parsed = parse_clean(text);
    invariants::print(&parsed, &Printer::new(&parsed.problem).notation(notation))
}

#[test]
fn the_four_notations() {
    let text = "check (!φ_1 | has_tail)^2 ->_G 1/3 in (0.5, 1] u {0}";
    assert_eq!(printed(text, Notation::Ascii), "check (!φ_1 | has_tail)^2 ->_G 1/3 in {0} u (0.5, 1]");
    assert_eq!(printed(text, Notation::Unicode), "check (¬φ₁ ⊕ has_tail)² →_G 1/3 ∈ {0} ∪ (0.5, 1]");
    assert_eq!(
        printed(text, Notation::Latex),
        r"\text{check }(\neg \varphi_{1} \oplus \mathit{has\_tail})^{2} \rightarrow_{\mathrm{G}} \frac{1}{3} \in \{0\} \cup (0.5, 1]"
    );
    assert_eq!(
        printed(text, Notation::Spoken),
        "check open bracket not phi 1 strong or has tail close bracket to the power 2 implies in the sense of Gödel \
         1 over 3 is in the point 0 together with the interval from above 0.5 to 1"
    );
    assert_eq!(latex_text(r"5% \x_{}"), r"5\% \textbackslash{}x\_\{\}");
}

#[test]
fn a_statement_uses_only_the_names_above_it() {
    let text = "assume p & q\nlet both = p & q\ncheck both -> p";
    let parsed = parse_clean(text);
    assert_eq!(invariants::print(&parsed, &Printer::new(&parsed.problem).with_names()), text);
}

#[test]
fn the_table_of_connectives_agrees_with_the_parser() {
    for entry in CONNECTIVES {
        assert_eq!(reading(entry.example), format!("check {}", entry.example));
        assert_eq!(reading(&entry.example.replace(entry.ascii, entry.unicode)), reading(entry.example));
    }
}

fn polygon(planes: &[(i64, i64, i64, bool)]) -> Option<Polygon> {
    let plane = |&(a, b, halves, closed): &(i64, i64, i64, bool)| HalfPlane {
        normal: [a.into(), b.into()],
        offset: Rational::new(halves, 2),
        closed,
    };
    Polygon::from_half_planes(&planes.iter().map(plane).collect::<Vec<_>>())
}

#[test]
fn regions_leave_out_what_the_square_implies() {
    let triangle = polygon(&[(-1, 0, -1, true), (-1, 1, 0, false)]).unwrap();
    let corner = polygon(&[(1, -1, -2, true)]).unwrap();
    let diagonal = polygon(&[(1, 1, 2, true), (-1, -1, -2, true)]).unwrap();
    assert_eq!(print_region(&[]), "{}");
    assert_eq!(print_region(&[polygon(&[(1, 0, 1, false)]).unwrap()]), "[0, 1/2) x [0, 1]");
    assert_eq!(print_region(&[diagonal]), "{(x, y) : y = 1 - x}");
    assert_eq!(print_region(&[triangle, corner]), "{(x, y) : (x >= 1/2 and y < x) or (x = 0 and y = 1)}");
}

fn planes() -> impl Strategy<Value = Vec<(i64, i64, i64, bool)>> {
    let plane = (-2..=2i64, -2..=2i64, -2..=3i64, prop::bool::weighted(0.7));
    (prop::collection::vec(plane, 0..4), any::<bool>()).prop_map(|(mut planes, is_flat)| {
        planes.extend(planes.first().filter(|_| is_flat).map(|&(a, b, offset, _)| (-a, -b, -offset, true)));
        planes
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_printed_region_holds_the_points_of_its_polygons(pieces in prop::collection::vec(planes(), 1..3)) {
        let polygons: Vec<_> = pieces.iter().filter_map(|planes| polygon(planes)).collect();
        let problem = parse_clean(&format!("assume (p, q) in {}", print_region(&polygons))).problem;
        let grid = (0..81).map(|i| [Rational::new(i / 9, 8), Rational::new(i % 9, 8)]);
        for point in grid.chain(polygons.iter().flat_map(|polygon| polygon.vertices.clone())) {
            let expected = polygons.iter().any(|polygon| polygon.contains(&point));
            prop_assert_eq!(Evaluation::of_model(&problem, &point).is_some(), expected);
        }
    }
}
