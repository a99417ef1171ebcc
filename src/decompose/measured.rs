//! Points and weights from doubles, their standard errors, and their reading as damped waves.

use super::Decomposition;
use crate::algebra::Measured;
use crate::border::float::dense::C64;
use crate::border::float::{Fit, Model, Point, sensitivities, times_power_of_two};
use crate::call::{Options, Order, Result, Run, fail};
use crate::field::{Arith, Complex, Real, Vector};
use crate::monomial::{ExponentSet, Polys, Ranking};
use std::cmp::Ordering;
use std::sync::Arc;

/// The points of a closed form, by their first coordinate's real part, its imaginary part, and so on.
pub(super) fn ascending(model: &Model) -> Vec<usize> {
    let parts = |j: usize| model.points[j].at.iter().flat_map(|x| [x.re, x.im]);
    let mut order: Vec<usize> = (0..model.points.len()).collect();
    order.sort_by(|&j, &k| parts(j).partial_cmp(parts(k)).unwrap_or(Ordering::Equal));
    order
}

/// These points in this order, with no residual, errors or idempotents.
pub(super) fn of_points(nvars: usize, points: &[&Point], run: &Run) -> Result<Decomposition> {
    let (mut support, order) = (ExponentSet::new(nvars), Ranking::from(Order::Graded));
    let mut polys: Vec<Vec<(usize, C64)>> = Vec::new();
    for point in points {
        let mut terms: Vec<&(Vec<u32>, C64)> = point.terms.iter().collect();
        terms.sort_by(|a, b| order.compare(&b.0, &a.0));
        polys.push(terms.iter().map(|(beta, weight)| (support.insert(beta).0, *weight)).collect());
        if !point.terms.iter().all(|term| term.1.is_finite()) {
            return fail!(Numerical, "a weight is too large for a double");
        }
    }
    let capacity: usize = polys.iter().map(Vec::len).sum();
    // Adding 0 turns -0 into 0.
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
        lower_bound: 0,
    })
}

pub(super) fn decompose(algebra: Arc<Measured>, run: &Run) -> Result<Decomposition> {
    algebra.whole(run)?;
    let order: Vec<usize> = ascending(&algebra.closed_form);
    let points: Vec<&Point> = order.iter().map(|&j| &algebra.closed_form.points[j]).collect();
    let plain: Decomposition = of_points(algebra.findings.samples.nvars(), &points, run)?;
    let (again, same) = (algebra.clone(), order.clone());
    Ok(Decomposition {
        residual: algebra.findings.residual,
        idempotents: Some(Arc::new(move |run| again.idempotents(&same, run))),
        errors: Some(Arc::new(move |run| standard_errors(&algebra, &order, run))),
        ..plain
    })
}

fn standard_errors(algebra: &Measured, order: &[usize], run: &Run) -> Result<(Vector, Vector)> {
    let (fit, samples): (&Fit, _) = (algebra.whole(run)?, &algebra.findings.samples);
    if fit.spare(samples) == 0 {
        return fail!(
            InsufficientMoments,
            "the fit has as many unknowns as there are moments, so its noise is unknown; more moments would show it"
        );
    }
    let all: Vec<f64> = sensitivities(&fit.model, samples, run)?;
    let error = |sensitivity: f64, power: f64| {
        times_power_of_two((sensitivity * fit.noise(samples)).into(), power).re
    };
    let (mut weight, mut coordinate): (usize, usize) = (0, fit.model.weights());
    let mut errors: Vec<(Vec<f64>, f64)> = Vec::new();
    for point in &fit.model.points {
        let slopes = samples.scale.slopes.iter().enumerate();
        let own = slopes
            .map(|(i, &slope)| if point.known { 0.0 } else { error(all[coordinate + i], slope) });
        errors.push((own.collect(), error(all[weight], samples.scale.shift)));
        weight += point.terms.len();
        coordinate += if point.known { 0 } else { point.at.len() };
    }
    Ok((
        Real.vector(order.iter().flat_map(|&j| &errors[j].0).copied().collect())
            .finite("a standard error")?,
        Real.vector(order.iter().map(|&j| errors[j].1).collect()).finite("a standard error")?,
    ))
}

/// A point and its weight as the wave amplitude·exp(i·phase + Σ_k (2πi·frequency_k − damping_k)·t_k).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mode {
    /// For each variable, in cycles a unit of time, up to half the sampling rate in size.
    pub frequency: Vec<f64>,
    /// For each variable, the rate of decay; infinite for a coordinate that is 0.
    pub damping: Vec<f64>,
    /// The modulus of the weight. In real data a cosine is two modes, each of half its amplitude.
    pub amplitude: f64,
    /// The argument of the weight, in radians.
    pub phase: f64,
}

impl Decomposition {
    /// The standard errors of the coordinates and of the weights, as real vectors: the root of the
    /// mean of |error|², to first order, for independent noise of one size in every moment.
    pub fn standard_errors(&self, options: &Options) -> Result<(Vector, Vector)> {
        match &self.errors {
            Some(compute) => compute(&Run::new(options)),
            None => {
                fail!(TypeMismatch, "only a fit to real or complex moments has standard errors")
            }
        }
    }

    /// Each point as a damped wave, for moments sampled `steps[k]` apart along variable k.
    pub fn modes(&self, steps: &[f64]) -> Result<Vec<Mode>> {
        if steps.len() != self.nvars {
            return fail!(
                InvalidArgument,
                "there are {} steps for {} variables",
                steps.len(),
                self.nvars
            );
        }
        if let Some(k) = steps.iter().position(|step| !(step.is_normal() && *step > 0.0)) {
            return fail!(
                InvalidArgument,
                "steps[{k}] is {}; it must be positive and finite",
                steps[k]
            );
        }
        let (points, weights) = (self.points.to_c64()?, self.weights.to_c64()?);
        let mode = |(point, &[re, im]): (&[[f64; 2]], &[f64; 2])| {
            let along = || point.iter().zip(steps);
            Mode {
                frequency: along()
                    .map(|(x, step)| x[1].atan2(x[0]) / std::f64::consts::TAU / step)
                    .collect(),
                damping: along().map(|(x, step)| 0.0 - x[0].hypot(x[1]).ln() / step).collect(),
                amplitude: re.hypot(im),
                phase: im.atan2(re),
            }
        };
        Ok(points.chunks_exact(self.nvars).zip(&weights).map(mode).collect())
    }
}

impl Options {
    /// Holds these points, listed one after the other, fixed in a fit to doubles: 1 is a constant
    /// offset. They count towards the rank. An empty vector clears them.
    pub fn known_points(self, points: &Vector) -> Result<Self> {
        let points: Vec<[f64; 2]> = points.to_c64().map_err(|error| error.at("points"))?;
        Ok(Self { known_points: Some(points.into()), ..self })
    }
}
