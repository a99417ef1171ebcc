//! Multiple points. Noise, or rounding, splits one into a cluster of simple points with large
//! weights that cancel. A cluster becomes one point if a polynomial weight there fits as well.

use super::dense::{C64, norm};
use super::model::{Model, Point};
use super::refine::{Effort, Fit, is_costly, refine};
use super::samples::Samples;
use crate::call::{Result, Run};
use crate::monomial::graded;

/// Distances, as angles between monomial vectors, at which points are linked, widest first.
const LINKS: [f64; 8] = [1.0, 0.3, 0.1, 0.03, 1e-2, 1e-3, 1e-4, 1e-6];
/// How much larger than their sum the terms of a cluster must be.
const CANCELLATION: f64 = 4.0;
const MOST_TRIALS: usize = 40;
const MOST_TERMS: usize = 2000;

/// Merges every cluster that the moments do not tell from a multiple point.
pub(super) fn merged(mut fit: Fit, samples: &Samples, run: &Run) -> Result<Fit> {
    let mut refused: Vec<Vec<usize>> = Vec::new();
    let mut trials: usize = 0;
    'anew: while fit.residual.is_finite() {
        for cluster in clusters(&fit.model, samples, run)? {
            if refused.contains(&cluster) || !cancels(&fit, &cluster, samples, run)? {
                continue;
            }
            if let Some(better) = merge(&fit, &cluster, samples, run)? {
                (fit, refused) = (better, Vec::new());
                continue 'anew;
            }
            refused.push(cluster);
            trials += 1;
            if trials >= if is_costly(&fit.model, samples) { MOST_TRIALS / 8 } else { MOST_TRIALS }
            {
                break 'anew;
            }
        }
        break;
    }
    Ok(fit)
}

/// The groups of two or more linked points.
fn clusters(model: &Model, samples: &Samples, run: &Run) -> Result<Vec<Vec<usize>>> {
    // How fast a point's vector turns as a coordinate moves: the spread of the exponents that
    // carry its weight.
    let rate = |(x, &most): (&C64, &u32)| {
        (f64::from(most) / 3.5 / x.norm()).min((1.0 - x.norm_sqr()).abs().recip()).min(1e100)
    };
    let rates: Vec<Vec<f64>> =
        model.points.iter().map(|p| p.at.iter().zip(&samples.maxima).map(rate).collect()).collect();
    let mut links: Vec<(f64, usize, usize)> = Vec::new();
    for (j, own) in model.points.iter().enumerate() {
        for (k, other) in model.points[..j].iter().enumerate() {
            let along = |i: usize| (own.at[i] - other.at[i]).norm_sqr() * rates[j][i] * rates[k][i];
            let square: f64 = (0..own.at.len()).map(along).sum();
            if square < LINKS[0].powi(2) && !(own.known && other.known) {
                links.push((square.sqrt(), j, k));
            }
        }
        run.tick()?;
    }
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for reach in LINKS.into_iter().filter(|_| !links.is_empty()) {
        let mut labels: Vec<usize> = (0..model.points.len()).collect();
        for &(_, j, k) in links.iter().filter(|link| link.0 < reach) {
            let (old, new): (usize, usize) = (labels[j], labels[k]);
            if old != new {
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
        }
        let mut members: Vec<Vec<usize>> = vec![Vec::new(); labels.len()];
        labels.iter().enumerate().for_each(|(j, &label)| members[label].push(j));
        members.retain(|group| group.len() > 1 && !groups.contains(group));
        groups.extend(members);
    }
    Ok(groups)
}

fn cancels(fit: &Fit, cluster: &[usize], samples: &Samples, run: &Run) -> Result<bool> {
    let points: Vec<Point> = cluster.iter().map(|&j| fit.model.points[j].clone()).collect();
    if points.iter().filter(|point| point.known).count() > 1 {
        return Ok(false);
    }
    let mut sum: Vec<C64> = Model { points }.residuals(samples, run)?;
    sum.iter_mut().zip(&samples.values).for_each(|(rest, value)| *rest -= value);
    let sizes: Vec<f64> = fit.point_sizes();
    Ok(cluster.iter().map(|&j| sizes[j]).sum::<f64>() >= CANCELLATION * norm(&sum))
}

/// The fit with this cluster, and its conjugate, as one point each, if it is as good.
fn merge(fit: &Fit, cluster: &[usize], samples: &Samples, run: &Run) -> Result<Option<Fit>> {
    let (nvars, points): (usize, &[Point]) = (samples.nvars(), &fit.model.points);
    let mut groups: Vec<Vec<usize>> = vec![cluster.to_vec()];
    if samples.real {
        let mates: Vec<usize> = fit.model.mates();
        let mirror: Vec<usize> = cluster.iter().map(|&j| mates[j]).collect();
        groups.extend(mirror.iter().all(|j| !cluster.contains(j)).then_some(mirror));
    }
    let multiplicity: usize = cluster.iter().map(|&j| points[j].multiplicity).sum();
    for degree in 1..multiplicity as u64 {
        let count: usize = graded::checked_count(nvars, degree).unwrap_or(usize::MAX);
        if count < multiplicity {
            continue;
        }
        if count > MOST_TERMS {
            break;
        }
        let terms: Vec<(Vec<u32>, C64)> = graded::first(nvars, count, run)?
            .iter()
            .map(|beta| (beta.to_vec(), C64::ZERO))
            .collect();
        let others = (0..points.len()).filter(|j| !groups.iter().any(|group| group.contains(j)));
        let mut model: Model = Model { points: others.map(|j| points[j].clone()).collect() };
        for group in &groups {
            let members = || group.iter().map(|&j| &points[j]);
            let mean = |i: usize| -> C64 {
                members().map(|p| p.at[i] * p.multiplicity as f64).sum::<C64>()
                    / multiplicity as f64
            };
            let known: Option<&Point> = members().find(|point| point.known);
            let at: Vec<C64> =
                known.map_or_else(|| (0..nvars).map(mean).collect(), |p| p.at.clone());
            model.points.push(Point {
                at,
                terms: terms.clone(),
                multiplicity,
                known: known.is_some(),
            });
        }
        if model.unknowns() >= samples.len().max(fit.model.unknowns()) {
            break;
        }
        let trial: Fit = refine(model, samples, Effort::Rough, run)?;
        if as_good(&trial, fit, samples) {
            return trimmed(trial, samples, run).map(Some);
        }
    }
    Ok(None)
}

/// Whether a fit with fewer unknowns leaves no more than the noise that they would have absorbed.
fn as_good(trial: &Fit, fit: &Fit, samples: &Samples) -> bool {
    let fewer: f64 = fit.model.unknowns().saturating_sub(trial.model.unknowns()).max(1) as f64;
    let absorbed: f64 = fit.noise(samples) * (fewer.sqrt() + 2.5);
    trial.residual <= fit.residual.hypot(absorbed).max(4.0 * trial.rounding(samples))
}

/// In several variables, drops the terms of polynomial weights that are noise.
fn trimmed(fit: Fit, samples: &Samples, run: &Run) -> Result<Fit> {
    let least: f64 = 30.0 * fit.noise(samples).max(fit.rounding(samples));
    let (mut model, mut sizes) = (fit.model.clone(), fit.sizes.iter());
    for point in &mut model.points {
        let mut first: bool = true;
        point.terms.retain(|_| {
            sizes.next().is_some_and(|&size| size > least) | std::mem::take(&mut first)
        });
    }
    if samples.nvars() == 1 || model.weights() == fit.model.weights() {
        return Ok(fit);
    }
    let trial: Fit = refine(model, samples, Effort::Rough, run)?;
    Ok(if as_good(&trial, &fit, samples) { trial } else { fit })
}
