//! Describes a union of polygons with few of them.

use halftruth_logic::{Point, Polygon, Rational};

use crate::{Budget, Stopped};

/// The union stays the same throughout, so stopping early costs only brevity.
pub fn merge(polygons: &mut Vec<Polygon>, budget: &mut Budget) {
    if polygons.len() > 1 && join_all(polygons, budget).is_ok() && join_pairs(polygons, budget).is_ok() {
        _ = drop_covered(polygons, budget);
    }
    polygons.sort_by(|a, b| a.vertices.cmp(&b.vertices));
}

/// The convex hull of some polygons, if it holds them and lies within `all`.
fn joined(parts: &[&Polygon], all: &[Polygon], budget: &mut Budget) -> Result<Option<Polygon>, Stopped> {
    let vertices = parts.iter().flat_map(|part| part.vertices.iter().cloned()).collect();
    let belongs = |point: &Point| all.iter().any(|polygon| polygon.contains(point));
    let hull = Polygon::hull(vertices, belongs);
    budget.spend(2_000 * all.len())?;
    let fits = belongs(&hull.centre())
        && parts.iter().all(|part| part.is_covered_by(std::slice::from_ref(&hull)))
        && hull.is_covered_by(all);
    Ok(fits.then_some(hull))
}

fn join_all(polygons: &mut Vec<Polygon>, budget: &mut Budget) -> Result<(), Stopped> {
    if let Some(hull) = joined(&polygons.iter().collect::<Vec<_>>(), polygons, budget)? {
        *polygons = vec![hull];
    }
    Ok(())
}

fn join_pairs(polygons: &mut Vec<Polygon>, budget: &mut Budget) -> Result<(), Stopped> {
    let mut first = 0;
    while first < polygons.len() {
        budget.spend(20 * polygons.len())?;
        let mut found = None;
        for second in
            (0..polygons.len()).filter(|&other| other != first && are_near(&polygons[first], &polygons[other]))
        {
            if let Some(hull) = joined(&[&polygons[first], &polygons[second]], polygons, budget)? {
                found = Some((second, hull));
                break;
            }
        }
        match found {
            Some((second, hull)) => {
                polygons[first] = hull;
                polygons.remove(second);
                first -= usize::from(second < first);
            }
            None => first += 1,
        }
    }
    Ok(())
}

fn drop_covered(polygons: &mut Vec<Polygon>, budget: &mut Budget) -> Result<(), Stopped> {
    for index in (0..polygons.len()).rev() {
        let is_neighbour =
            |(other, polygon): &(usize, &Polygon)| *other != index && are_near(&polygons[index], polygon);
        let neighbours: Vec<_> = polygons.iter().enumerate().filter(is_neighbour).map(|(_, p)| p.clone()).collect();
        budget.spend(20 * polygons.len() + 2_000 * neighbours.len())?;
        if polygons[index].is_covered_by(&neighbours) {
            polygons.remove(index);
        }
    }
    Ok(())
}

/// Whether the boxes around two polygons meet.
fn are_near(a: &Polygon, b: &Polygon) -> bool {
    fn along(polygon: &Polygon, axis: usize) -> impl Iterator<Item = &Rational> {
        polygon.vertices.iter().map(move |vertex| &vertex[axis])
    }
    (0..2).all(|axis| along(a, axis).min() <= along(b, axis).max() && along(b, axis).min() <= along(a, axis).max())
}
