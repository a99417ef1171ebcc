//! Multiple points. Noise, or rounding, splits one into a cluster of simple points with large
//! weights that cancel. Each such cluster is refined as one point with a polynomial weight, and the
//! judge chooses between the two fits.

use super::budget::Budget;
use super::fitted::Fit;
use super::judge;
use super::model::{Freedom, Model, Point};
use super::problem::Problem;
use super::refine::Effort;
use super::thresholds::{
    CLEAR_GAP, CLUSTER_CANCELS, FLUSHED, LINKS, MERGER_STEPS, MOST_LOCAL_TERMS, MOST_MERGERS,
    NORMWISE, PLAINLY_NEEDED,
};
use crate::call::{Result, Run};
use crate::kernel::dense::{C64, svd};
use crate::monomial::{degree, graded};

/// Merges every cluster that the moments do not tell from a multiple point.
pub(super) fn merged(
    mut fit: Fit,
    problem: &Problem,
    budget: &mut Budget,
    run: &Run,
) -> Result<Fit> {
    // A positive weight is a number. In several variables, channels need not share a local algebra.
    if problem.constraints().positive || (problem.channels() > 1 && problem.nvars() > 1) {
        return Ok(fit);
    }
    let mut refused = Vec::new();
    let mut trials = 0;
    'anew: while fit.residual.is_finite() && !fit.separated {
        for cluster in clusters(&fit.model, problem, run)? {
            if trials == MOST_MERGERS
                || refused.contains(&cluster)
                || !cancels(&fit, &cluster, problem, run)?
            {
                continue;
            }
            if let Some(better) = merge(&fit, &cluster, problem, budget, run)? {
                (fit, refused) = (better, Vec::new());
                continue 'anew;
            }
            refused.push(cluster);
            trials += 1;
        }
        break;
    }
    Ok(fit)
}

/// The groups of two or more linked points.
fn clusters(model: &Model, problem: &Problem, run: &Run) -> Result<Vec<Vec<usize>>> {
    // How fast a point's vector turns as a coordinate moves: the spread of the exponents that
    // carry its weight.
    let rate = |(x, &most): (&C64, &u32)| {
        (f64::from(most) / 12f64.sqrt() / x.norm())
            .min((1.0 - x.norm_sqr()).abs().recip())
            .min(FLUSHED.sqrt().recip())
    };
    let rates: Vec<Vec<f64>> =
        model.points.iter().map(|p| p.at.iter().zip(&problem.maxima).map(rate).collect()).collect();
    let mut links = Vec::new();
    for (j, own) in model.points.iter().enumerate() {
        for (k, other) in model.points[..j].iter().enumerate() {
            let along = |i: usize| (own.at[i] - other.at[i]).norm_sqr() * rates[j][i] * rates[k][i];
            let square: f64 = (0..own.at.len()).map(along).sum();
            if square < LINKS[0].powi(2) && !(own.is_known() && other.is_known()) {
                links.push((square.sqrt(), j, k));
            }
        }
        run.tick()?;
    }
    let mut groups = Vec::new();
    for reach in LINKS.into_iter().filter(|_| !links.is_empty()) {
        let mut labels: Vec<usize> = (0..model.points.len()).collect();
        for &(_, j, k) in links.iter().filter(|link| link.0 < reach) {
            let (old, new) = (labels[j], labels[k]);
            if old != new {
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
        }
        let mut members = vec![Vec::new(); labels.len()];
        labels.iter().enumerate().for_each(|(j, &label)| members[label].push(j));
        members.retain(|group| group.len() > 1 && !groups.contains(group));
        groups.extend(members);
    }
    Ok(groups)
}

fn cancels(fit: &Fit, cluster: &[usize], problem: &Problem, run: &Run) -> Result<bool> {
    if cluster.iter().filter(|&&j| fit.model.points[j].is_known()).count() > 1 {
        return Ok(false);
    }
    let sum = problem.length_of(&fit.model, cluster, run)?;
    let sizes = fit.point_sizes();
    Ok(cluster.iter().map(|&j| sizes[j]).fold(0.0, f64::hypot) >= CLUSTER_CANCELS * sum)
}

/// The fit with this cluster, and its conjugate, as one point each, if it is as good.
fn merge(
    fit: &Fit,
    cluster: &[usize],
    problem: &Problem,
    budget: &mut Budget,
    run: &Run,
) -> Result<Option<Fit>> {
    let nvars = problem.nvars();
    let points = &fit.model.points;
    let mut groups = vec![cluster.to_vec()];
    if problem.real {
        let mates = fit.model.mates();
        let mirror: Vec<usize> = cluster.iter().map(|&j| mates[j]).collect();
        groups.extend(mirror.iter().all(|j| !cluster.contains(j)).then_some(mirror));
    }
    let multiplicity: usize = cluster.iter().map(|&j| points[j].multiplicity).sum();
    for degree in 1..multiplicity as u64 {
        let count = graded::checked_count(nvars, degree).unwrap_or(usize::MAX);
        if count < multiplicity {
            continue;
        }
        if count > MOST_LOCAL_TERMS || budget.is_spent() {
            break;
        }
        let terms: Vec<(Vec<u32>, C64)> = graded::first(nvars, count, run)?
            .iter()
            .map(|beta| (beta.to_vec(), C64::ZERO))
            .collect();
        let others = (0..points.len()).filter(|j| !groups.iter().any(|group| group.contains(j)));
        let mut model = Model { points: others.map(|j| points[j].clone()).collect() };
        for group in &groups {
            let members = || group.iter().map(|&j| &points[j]);
            let mean = |i: usize| -> C64 {
                members().map(|p| p.at[i] * p.multiplicity as f64).sum::<C64>()
                    / multiplicity as f64
            };
            let known = members().find(|point| point.is_known());
            let at = known.map_or_else(|| (0..nvars).map(mean).collect(), |p| p.at.clone());
            model.points.push(Point {
                at,
                terms: terms.clone(),
                multiplicity,
                freedom: known.map_or(Freedom::Free, |point| point.freedom),
            });
        }
        if model.unknowns() >= problem.len().max(fit.unknowns()) {
            break;
        }
        let trial = budget.refine_with(
            model,
            problem,
            Effort { steps: MERGER_STEPS, ..Effort::ROUGH },
            run,
        )?;
        let goal = fit.residual.max(fit.rounding(problem));
        if trial.residual > CLEAR_GAP * (goal * problem.norm).sqrt() {
            continue;
        }
        let trial = budget.refine(trial.model, problem, run)?;
        if judge::is_as_good(problem, &trial, fit) {
            return trimmed(trial, problem, budget, run).map(Some);
        }
    }
    Ok(None)
}

/// In several variables, drops the terms of polynomial weights that are noise, and reads the
/// multiplicities off the others.
fn trimmed(fit: Fit, problem: &Problem, budget: &mut Budget, run: &Run) -> Result<Fit> {
    if problem.nvars() == 1 {
        return Ok(fit);
    }
    let least = PLAINLY_NEEDED * fit.noise(problem).max(fit.rounding(problem));
    let mut model = fit.model.clone();
    let mut sizes = fit.sizes.iter();
    for point in &mut model.points {
        let constant = |beta: &[u32]| beta.iter().all(|&e| e == 0);
        point
            .terms
            .retain(|(beta, _)| sizes.next().is_some_and(|&size| size > least) || constant(beta));
    }
    let trial = budget.refine(model, problem, run)?;
    let mut fit = if judge::is_as_good(problem, &trial, &fit) { trial } else { fit };
    // A cluster of noisy points can be smaller or larger than the multiplicity.
    if fit.residual > fit.rounding(problem) / NORMWISE {
        let errors = problem.sensitivities(&fit.model, run)?;
        let mut errors = errors.into_iter().map(|error| error * least);
        for point in &mut fit.model.points {
            let own: Vec<f64> = errors.by_ref().take(point.terms.len()).collect();
            point.multiplicity = multiplicity(point, &own, run)?;
        }
    }
    Ok(fit)
}

/// The rank of the matrix (w_(β+γ)) of a polynomial weight whose terms have these errors.
fn multiplicity(point: &Point, errors: &[f64], run: &Run) -> Result<usize> {
    let degrees = || point.terms.iter().map(|term| degree(&term.0) as i32).zip(errors);
    let Some((top @ 1.., last)) = degrees().max_by_key(|term| term.0) else { return Ok(1) };
    // In this unit the errors of all the degrees are alike.
    let unit = (errors[0] / last).powf(f64::from(top).recip());
    let error = degrees().map(|(degree, error)| error * unit.powi(degree)).fold(0.0, f64::max);
    if !error.is_normal() {
        return Ok(point.multiplicity);
    }
    let values = svd(point.local_hankel(top as u32, unit, run)?.1, false, run)?.values;
    Ok(values.iter().filter(|&&value| value > error).count().max(top as usize + 1))
}
