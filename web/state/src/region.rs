//! The geometry of a region's plot.

use halftruth_logic::{HalfPlane, Point, Polygon, Rational};

use crate::number::rounded;

fn membership(polygons: &[Polygon]) -> impl Fn(&Point) -> bool {
    let planes: Vec<_> = polygons.iter().map(Polygon::half_planes).collect();
    move |point| planes.iter().any(|planes| planes.iter().all(|plane| plane.contains(point)))
}

/// The exact point that a pointer means in a region's plot: a corner or a point of an edge if one is near, because
/// segments and points could not be hit otherwise, and else a point of the grid.
pub fn chosen_point(polygons: &[Polygon], [x, y]: [f64; 2]) -> Point {
    const REACH: f64 = 0.025;
    let distance = |point: &Point| {
        let (across, up) = (point[0].to_f64() - x, point[1].to_f64() - y);
        (across * across + up * up).sqrt()
    };
    let nearest = |points: Vec<Point>| {
        points.into_iter().filter(|point| distance(point) <= REACH).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    };
    let grid = [rounded(x, 50), rounded(y, 50)];
    let on_edge = |(from, to): (&Point, &Point)| {
        let along = [0, 1].map(|axis| &to[axis] - &from[axis]);
        let axis = usize::from(along[1].abs() > along[0].abs());
        let share = (!along[axis].is_zero()).then(|| (&grid[axis] - &from[axis]) / &along[axis])?;
        share.is_truth_value().then(|| [0, 1].map(|axis| &from[axis] + &share * &along[axis]))
    };
    nearest(polygons.iter().flat_map(|polygon| polygon.vertices.clone()).collect())
        .or_else(|| nearest(polygons.iter().flat_map(edges).filter_map(on_edge).collect()))
        .unwrap_or(grid)
}

/// From each vertex to the next.
fn edges(polygon: &Polygon) -> impl Iterator<Item = (&Point, &Point)> {
    polygon.vertices.iter().zip(polygon.vertices.iter().cycle().skip(1))
}

/// A point of a polygon to begin with: in tenths if one near its centre will do.
pub fn simple_point(polygon: &Polygon) -> Point {
    let centre = polygon.centre();
    let simple = centre.each_ref().map(|value| rounded(value.to_f64(), 10));
    if polygon.contains(&simple) { simple } else { centre }
}

/// The parts of the polygons' edges that bound their union, and whether each belongs to it. Where two pieces meet
/// there is no boundary to draw.
pub fn outline(polygons: &[Polygon]) -> Vec<([Point; 2], bool)> {
    let contains = membership(polygons);
    let mut parts = Vec::new();
    for polygon in polygons.iter().filter(|polygon| polygon.vertices.len() > 1) {
        for (from, to) in edges(polygon).take(if polygon.vertices.len() == 2 { 1 } else { usize::MAX }) {
            let edge = HalfPlane::left_of(from, to, true);
            let (first, last) = (from.min(to), from.max(to));
            let on_edge = |point: &&Point| (first..=last).contains(point) && edge.slack(point).is_zero();
            let mut stops: Vec<_> = polygons.iter().flat_map(|other| &other.vertices).filter(on_edge).collect();
            stops.sort_unstable();
            stops.dedup();
            for pair in stops.windows(2) {
                let middle = [0, 1].map(|axis| pair[0][axis].midpoint(&pair[1][axis]));
                let beyond = [0, 1].map(|axis| &middle[axis] + &edge.normal[axis] * Rational::power_of_ten(-6));
                let closed = contains(&middle);
                if !(closed && polygon.vertices.len() > 2 && contains(&beyond)) {
                    parts.push(([pair[0].clone(), pair[1].clone()], closed));
                }
            }
        }
    }
    parts
}

/// The corners of the polygons, and whether each belongs to their union.
pub fn corners(polygons: &[Polygon]) -> Vec<(&Point, bool)> {
    let contains = membership(polygons);
    polygons.iter().flat_map(|polygon| &polygon.vertices).map(|vertex| (vertex, contains(vertex))).collect()
}
