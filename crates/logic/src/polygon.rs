//! Convex subsets of the unit square whose edges and corners are each open or closed: the pieces of a `region`.

use serde::{Deserialize, Serialize};

use crate::algebra::Algebra;
use crate::circuit::{Inequality, Linear};
use crate::{Rational, Relation};

pub type Point = [Rational; 2];

/// The points with `normal · (x, y) <= offset`, or `<` if not closed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HalfPlane {
    pub normal: Point,
    pub offset: Rational,
    pub closed: bool,
}

fn dot(a: &Point, b: &Point) -> Rational {
    &a[0] * &b[0] + &a[1] * &b[1]
}

fn direction(from: &Point, to: &Point) -> Point {
    [&to[0] - &from[0], &to[1] - &from[1]]
}

fn midpoint(a: &Point, b: &Point) -> Point {
    [a[0].midpoint(&b[0]), a[1].midpoint(&b[1])]
}

impl HalfPlane {
    /// That the pair of values of two forms lies in the half-plane.
    pub fn inequality(&self, [x, y]: [&Linear; 2]) -> Inequality {
        Inequality::below(&x.times(&self.normal[0]).plus(&self.normal[1], y), &self.offset, !self.closed)
    }

    pub fn through(point: &Point, normal: Point, closed: bool) -> Self {
        Self { offset: dot(&normal, point), normal, closed }
    }

    /// What lies to the left of the line from one point to another.
    pub fn left_of(from: &Point, to: &Point, closed: bool) -> Self {
        let [x, y] = direction(from, to);
        Self::through(from, [y, -x], closed)
    }

    /// Positive inside, zero on the boundary.
    pub fn slack(&self, point: &Point) -> Rational {
        &self.offset - dot(&self.normal, point)
    }

    pub fn contains(&self, point: &Point) -> bool {
        let slack = self.slack(point);
        slack.is_positive() || (self.closed && slack.is_zero())
    }

    pub fn complement(&self) -> Self {
        Self { normal: self.normal.each_ref().map(|part| -part), offset: -&self.offset, closed: !self.closed }
    }

    pub fn interpret<A: Algebra>(&self, algebra: &mut A, [x, y]: [&A::Value; 2]) -> A::Truth {
        let [a, b] = self.normal.clone();
        let (left, right) = (algebra.linear(Rational::ZERO, &[(a, x), (b, y)]), algebra.number(self.offset.clone()));
        algebra.compare(&left, Relation::below(self.closed), &right)
    }
}

/// A polygon, a segment (two vertices) or a point (one). The inside of a polygon or segment always belongs to it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Polygon {
    /// Counter-clockwise from the least.
    pub vertices: Vec<Point>,
    /// Whether each vertex belongs to the set.
    pub closed_vertices: Vec<bool>,
    /// Whether the inside of the edge from each vertex to the next belongs to the set.
    pub closed_edges: Vec<bool>,
}

impl Polygon {
    /// The corners of the convex hull, counter-clockwise from the least (Andrew's monotone chain).
    pub fn corners(mut points: Vec<Point>) -> Vec<Point> {
        points.sort();
        points.dedup();
        if points.len() < 3 {
            return points;
        }
        let mut corners = Vec::new();
        for _ in 0..2 {
            let start = corners.len();
            for point in &points {
                while let [.., a, b] = &corners[start..]
                    && !HalfPlane::left_of(a, b, false).contains(point)
                {
                    corners.pop();
                }
                corners.push(point.clone());
            }
            corners.pop();
            points.reverse();
        }
        corners
    }

    /// The convex hull of some points. `belongs` is asked about each corner and the middle of each edge. A corner of
    /// an open edge is left out, because half-planes cannot describe it.
    pub fn hull(points: Vec<Point>, belongs: impl Fn(&Point) -> bool) -> Self {
        let vertices = Self::corners(points);
        let count = vertices.len();
        let closed_edges: Vec<_> =
            (0..count).map(|i| count < 3 || belongs(&midpoint(&vertices[i], &vertices[(i + 1) % count]))).collect();
        let closed_vertices =
            (0..count).map(|i| closed_edges[i] && closed_edges[(i + count - 1) % count] && belongs(&vertices[i]));
        Self { closed_vertices: closed_vertices.collect(), vertices, closed_edges }
    }

    /// The part of the unit square in all of the half-planes, unless it is empty.
    pub fn from_half_planes(planes: &[HalfPlane]) -> Option<Self> {
        let square = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|corner| corner.map(Rational::from));
        let outline = planes.iter().fold(square.to_vec(), |outline, plane| clip(&outline, plane));
        let belongs = |point: &Point| planes.iter().all(|plane| plane.contains(point));
        let polygon = Self::hull(outline, belongs);
        (!polygon.vertices.is_empty() && belongs(&polygon.centre())).then_some(polygon)
    }

    /// A point of the set that lies on no edge.
    pub fn centre(&self) -> Point {
        let count = Rational::from(self.vertices.len() as i64);
        [0, 1].map(|axis| self.vertices.iter().map(|vertex| vertex[axis].clone()).sum::<Rational>() / &count)
    }

    /// Half-planes whose intersection is the set.
    pub fn half_planes(&self) -> Vec<HalfPlane> {
        match self.vertices.as_slice() {
            [point] => [[-1, 0], [1, 0], [0, -1], [0, 1]]
                .map(|normal| HalfPlane::through(point, normal.map(Rational::from), self.closed_vertices[0]))
                .to_vec(),
            [a, b] => vec![
                HalfPlane::left_of(a, b, true),
                HalfPlane::left_of(b, a, true),
                HalfPlane::through(a, direction(b, a), self.closed_vertices[0]),
                HalfPlane::through(b, direction(a, b), self.closed_vertices[1]),
            ],
            vertices => {
                let count = vertices.len();
                let edge =
                    |i: usize| HalfPlane::left_of(&vertices[i], &vertices[(i + 1) % count], self.closed_edges[i]);
                let mut planes: Vec<_> = (0..count).map(edge).collect();
                for (i, vertex) in vertices.iter().enumerate() {
                    let (before, after) = (&planes[(i + count - 1) % count], &planes[i]);
                    if before.closed && after.closed && !self.closed_vertices[i] {
                        planes.push(HalfPlane::through(vertex, midpoint(&before.normal, &after.normal), false));
                    }
                }
                planes
            }
        }
    }

    pub fn contains(&self, point: &Point) -> bool {
        self.half_planes().iter().all(|plane| plane.contains(point))
    }

    /// Whether every point of the set lies in one of the others.
    pub fn is_covered_by(&self, others: &[Self]) -> bool {
        let mut uncovered = vec![self.clone()];
        for other in others {
            let cuts = other.half_planes();
            uncovered = uncovered.into_iter().flat_map(|part| part.without(&cuts)).collect();
        }
        uncovered.is_empty()
    }

    /// What remains when the intersection of some half-planes is taken away, in disjoint parts.
    fn without(self, cuts: &[HalfPlane]) -> Vec<Self> {
        let mut planes = self.half_planes();
        if cuts.iter().any(|cut| self.vertices.iter().all(|vertex| cut.slack(vertex).is_negative()))
            || Self::from_half_planes(&[planes.as_slice(), cuts].concat()).is_none()
        {
            return vec![self];
        }
        let mut parts = Vec::new();
        for cut in cuts {
            planes.push(cut.complement());
            parts.extend(Self::from_half_planes(&planes));
            planes.pop();
            planes.push(cut.clone());
        }
        parts
    }

    pub fn interpret<A: Algebra>(&self, algebra: &mut A, point: [&A::Value; 2]) -> A::Truth {
        let sides = self.half_planes().iter().map(|plane| plane.interpret(algebra, point)).collect();
        algebra.all(sides)
    }
}

/// The outline of the part of a convex outline in a half-plane's closure.
fn clip(outline: &[Point], plane: &HalfPlane) -> Vec<Point> {
    let mut kept = Vec::new();
    for (from, to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let (here, there) = (plane.slack(from), plane.slack(to));
        if !here.is_negative() {
            kept.push(from.clone());
        }
        if (&here * &there).is_negative() {
            let share = &here / (&here - there);
            kept.push([0, 1].map(|axis| &from[axis] + &share * (&to[axis] - &from[axis])));
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn plane() -> impl Strategy<Value = HalfPlane> {
        (-1..=1i64, -1..=1i64, -2..=2i64, prop::bool::weighted(0.7)).prop_map(|(a, b, offset, closed)| HalfPlane {
            normal: [a.into(), b.into()],
            offset: Rational::new(offset, 2),
            closed,
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_polygon_holds_the_points_of_its_half_planes(planes in prop::collection::vec(plane(), 0..4)) {
            let polygon = Polygon::from_half_planes(&planes);
            for i in 0..81 {
                let point = [Rational::new(i / 9, 8), Rational::new(i % 9, 8)];
                let expected = planes.iter().all(|plane| plane.contains(&point));
                prop_assert_eq!(polygon.as_ref().is_some_and(|polygon| polygon.contains(&point)), expected);
            }
        }
    }
}
