//! Prints the answer to `region` as a set of the language.

use halftruth_logic::{HalfPlane, Interval, IntervalSet, Point, Polygon, Rational};

/// A product of intervals where the region is one box, and otherwise a condition on `x` and `y` with one alternative
/// for each polygon. Sides that the unit square implies are left out.
pub fn print_region(polygons: &[Polygon]) -> String {
    match polygons {
        [] => "{}".into(),
        [only] if is_box(only) => {
            format!("{} x {}", IntervalSet::from(extent(only, 0)), IntervalSet::from(extent(only, 1)))
        }
        _ => {
            let alternative = |polygon| match &conditions(polygon)[..] {
                [] => "x >= 0".into(),
                all if all.len() == 1 || polygons.len() == 1 => all.join(" and "),
                all => format!("({})", all.join(" and ")),
            };
            format!("{{(x, y) : {}}}", polygons.iter().map(alternative).collect::<Vec<String>>().join(" or "))
        }
    }
}

fn is_box(polygon: &Polygon) -> bool {
    polygon.half_planes().iter().all(|plane| plane.normal.iter().any(Rational::is_zero))
}

/// The values of one coordinate that the sides along the other axis allow.
fn extent(polygon: &Polygon, axis: usize) -> Interval {
    let mut interval = Interval::UNIT;
    for plane in polygon.half_planes().iter().filter(|plane| plane.normal[1 - axis].is_zero()) {
        let end = &plane.offset / &plane.normal[axis];
        if plane.normal[axis].is_positive() {
            (interval.high, interval.high_closed) = (end, plane.closed);
        } else {
            (interval.low, interval.low_closed) = (end, plane.closed);
        }
    }
    interval
}

fn conditions(polygon: &Polygon) -> Vec<String> {
    let mut conditions = Vec::new();
    if let [from, to] = &polygon.vertices[..]
        && !is_box(polygon)
    {
        conditions.push(line(&HalfPlane::left_of(from, to, true), true));
        let [low_closed, high_closed] = [0, 1].map(|end| polygon.closed_vertices[end]);
        let mut ends = Interval { low: from[0].clone(), low_closed, high: to[0].clone(), high_closed };
        // A closed end on the border of the square goes without saying.
        let on_border = |point: &Point| point.iter().any(|value| value.is_zero() || value.is_one());
        if low_closed && on_border(from) {
            ends.low = Rational::ZERO;
        }
        if high_closed && on_border(to) {
            ends.high = Rational::ONE;
        }
        conditions.extend(between("x", &ends));
        return conditions;
    }
    conditions.extend(between("x", &extent(polygon, 0)));
    conditions.extend(between("y", &extent(polygon, 1)));
    let planes = polygon.half_planes();
    let slanted = planes.iter().filter(|plane| !plane.normal.iter().any(Rational::is_zero));
    conditions.extend(slanted.map(|plane| line(plane, false)));
    conditions
}

fn between(name: &str, Interval { low, low_closed, high, high_closed }: &Interval) -> Option<String> {
    let below = |closed: &bool| if *closed { "<=" } else { "<" };
    Some(match (low.is_zero() && *low_closed, high.is_one() && *high_closed) {
        _ if low == high => format!("{name} = {low}"),
        (true, true) => return None,
        (true, false) => format!("{name} {} {high}", below(high_closed)),
        (false, true) => format!("{name} {} {low}", if *low_closed { ">=" } else { ">" }),
        (false, false) => format!("{low} {} {name} {} {high}", below(low_closed), below(high_closed)),
    })
}

/// A slanted side, solved for `y`: `y <= 2*x - 1`, `y = 1 - x`.
fn line(plane: &HalfPlane, is_equation: bool) -> String {
    let [a, b] = &plane.normal;
    let (slope, height) = (-a / b, &plane.offset / b);
    let relation = match (b.is_positive(), plane.closed) {
        _ if is_equation => "=",
        (true, true) => "<=",
        (true, false) => "<",
        (false, true) => ">=",
        (false, false) => ">",
    };
    let x = match slope.abs() {
        size if size.is_one() => "x".into(),
        size if size.numerator().is_one() => format!("x/{}", size.denominator()),
        size => format!("{size}*x"),
    };
    match height {
        _ if slope.is_negative() => format!("y {relation} {height} - {x}"),
        _ if height.is_zero() => format!("y {relation} {x}"),
        _ => format!("y {relation} {x} {} {}", if height.is_negative() { '-' } else { '+' }, height.abs()),
    }
}
