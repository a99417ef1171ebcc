//! Points and weights from doubles, and their standard errors.

use super::Decomposition;
use crate::algebra::Measured;
use crate::call::{Order, Result, Run, fail};
use crate::field::{Complex, Real, Scalars, Vector};
use crate::fit::{Point, PointErrors, Spread, times_power_of_two};
use crate::kernel::dense::C64;
use crate::kernel::sort_by;
use crate::monomial::{ExponentSet, Polys, Ranking};
use std::sync::Arc;

/// These points in this order, with no residual, errors or idempotents.
pub(super) fn of_points(nvars: usize, points: &[&Point], run: &Run) -> Result<Decomposition> {
    let mut support = ExponentSet::new(nvars);
    let order = Ranking::from(Order::Graded);
    let mut polys = Vec::new();
    for point in points {
        let mut terms: Vec<&(Vec<u32>, C64)> = point.terms.iter().collect();
        sort_by(&mut terms, |a, b| order.compare(&b.0, &a.0));
        // Adding 0 turns -0 into 0.
        polys.push(
            terms
                .iter()
                .map(|(beta, weight)| (support.insert(beta).0, weight + C64::ZERO))
                .collect(),
        );
        if !point.terms.iter().all(|term| term.1.is_finite()) {
            return fail!(Numerical, "a weight is too large for a double");
        }
    }
    let capacity: usize = polys.iter().map(Vec::len).sum();
    let coordinates = points.iter().flat_map(|point| &point.at).map(|x| x + C64::ZERO);
    Ok(Decomposition {
        nvars,
        points: Complex.vector(coordinates.collect()).finite("a coordinate")?,
        weights: Complex.vector(points.iter().map(|point| point.terms[0].1 + C64::ZERO).collect()),
        multiplicities: points.iter().map(|point| point.multiplicity).collect(),
        polynomial_weights: Polys::from_terms(&Complex, support.into_list(), polys, capacity, run)?,
        idempotents: None,
        residual: 0.0,
        errors: None,
        spreads: None,
        algebra: None,
        lower_bound: points.iter().map(|point| point.multiplicity).sum(),
    })
}

/// Unless `all` points are wanted, a real fit has only its real ones.
pub(super) fn decompose(algebra: Arc<Measured>, all: bool, run: &Run) -> Result<Decomposition> {
    algebra.whole(run)?;
    let mut order = algebra.closed_form.ascending();
    let is_real = |&j: &usize| algebra.closed_form.points[j].at.iter().all(|x| x.im == 0.0);
    order.retain(|j| all || !algebra.findings.problem.real || is_real(j));
    let points: Vec<&Point> = order.iter().map(|&j| &algebra.closed_form.points[j]).collect();
    let plain = of_points(algebra.findings.problem.nvars(), &points, run)?;
    let (again, same) = (algebra.clone(), order.clone());
    let (third, sorted) = (algebra.clone(), order.clone());
    Ok(Decomposition {
        residual: algebra.findings.residual,
        lower_bound: 0,
        idempotents: Some(Arc::new(move |run| again.idempotents(&same, run))),
        errors: Some(Arc::new(move |run| standard_errors(&algebra, &order, run))),
        spreads: Some(Arc::new(move |run| spreads(&third, &sorted, run))),
        ..plain
    })
}

fn spreads(algebra: &Measured, order: &[usize], run: &Run) -> Result<Vec<PointErrors>> {
    let all = algebra.findings.errors(algebra.whole(run)?, run)?;
    Ok(order.iter().map(|&j| all[j].clone()).collect())
}

fn standard_errors(algebra: &Measured, order: &[usize], run: &Run) -> Result<(Vector, Vector)> {
    let fit = algebra.whole(run)?;
    let problem = &algebra.findings.problem;
    // Without the directions, a plain table takes a problem of half the size.
    if algebra.findings.has_records() || fit.spare(problem) == 0 {
        let all = spreads(algebra, order, run)?;
        let sizes = |errors: Vec<&Spread>| {
            Real.vector(errors.into_iter().map(Spread::size).collect()).finite("a standard error")
        };
        let coordinates = sizes(all.iter().flat_map(|point| &point.coordinates).collect())?;
        return Ok((coordinates, sizes(all.iter().map(|point| &point.terms[0]).collect())?));
    }
    let all = problem.sensitivities(&fit.model, run)?;
    let error = |sensitivity: f64, power: f64| {
        times_power_of_two((sensitivity * fit.noise(problem)).into(), power).re
    };
    let mut weight = 0;
    let mut coordinate = fit.model.weights();
    let mut errors: Vec<(Vec<f64>, f64)> = Vec::new();
    for point in &fit.model.points {
        let slopes = problem.scale.slopes.iter().enumerate();
        let own = slopes.map(
            |(i, &slope)| if point.moves(i) { error(all[coordinate + i], slope) } else { 0.0 },
        );
        errors.push((own.collect(), error(all[weight], problem.scale.shift)));
        weight += point.terms.len();
        coordinate += (0..point.at.len()).filter(|&i| point.moves(i)).count();
    }
    Ok((
        Real.vector(order.iter().flat_map(|&j| &errors[j].0).copied().collect())
            .finite("a standard error")?,
        Real.vector(order.iter().map(|&j| errors[j].1).collect()).finite("a standard error")?,
    ))
}
