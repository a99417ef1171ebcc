//! Points and weights read as damped waves.

use super::Decomposition;
use crate::call::{Options, Result, Run, fail};
use crate::field::{Complex, Scalars, Vector};
use crate::fit::{Model, Point, PointErrors, complex_values, values_at};
use crate::kernel::dense::C64;
use std::f64::consts::TAU;

/// A point and its weight as the wave amplitude·exp(i·phase + Σ_k (2πi·frequency_k − damping_k)·t_k).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mode {
    /// For each variable, in cycles a unit of time, up to half the sampling rate in size.
    pub frequency: Vec<f64>,
    /// For each variable, the rate of decay; infinite for a coordinate that is 0.
    pub damping: Vec<f64>,
    /// The modulus of the weight. In real data a cosine is two modes, each of half its amplitude.
    /// NaN for a multiple point, whose weight is a polynomial.
    pub amplitude: f64,
    /// The argument of the weight, in radians; NaN for a multiple point.
    pub phase: f64,
}

impl Decomposition {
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
        let mode = |(j, point): (usize, &[[f64; 2]])| {
            let [re, im] = if self.multiplicities[j] == 1 { weights[j] } else { [f64::NAN; 2] };
            let along = || point.iter().zip(steps);
            Mode {
                frequency: along().map(|(x, step)| x[1].atan2(x[0]) / TAU / step).collect(),
                damping: along().map(|(x, step)| 0.0 - x[0].hypot(x[1]).ln() / step).collect(),
                amplitude: re.hypot(im),
                phase: im.atan2(re),
            }
        };
        Ok(points.chunks_exact(self.nvars).enumerate().map(mode).collect())
    }

    /// The standard error of each number of [`Decomposition::modes`], to first order. A number that a
    /// constraint fixes has the error 0, and so has the frequency of a real point in real data.
    pub fn mode_errors(&self, steps: &[f64], options: &Options) -> Result<Vec<Mode>> {
        let modes = self.modes(steps)?;
        let Some(spreads) = &self.spreads else {
            return fail!(
                TypeMismatch,
                "only a fit to real or complex moments has standard errors"
            );
        };
        let points = complex_values(&self.points)?;
        let relative = |error: f64, size: f64| if error == 0.0 { 0.0 } else { error / size };
        let errors = |((mode, point), errors): ((&Mode, &[C64]), PointErrors)| {
            let sizes = point.iter().map(|x| x.norm());
            let along = || errors.coordinates.iter().zip(sizes.clone()).zip(steps);
            let simple = if mode.amplitude.is_nan() { f64::NAN } else { 1.0 };
            Mode {
                frequency: along()
                    .map(|((own, size), step)| relative(own.across, size) / TAU / step)
                    .collect(),
                damping: along()
                    .map(|((own, size), step)| relative(own.radial, size) / step)
                    .collect(),
                amplitude: simple * errors.terms[0].radial,
                phase: simple * relative(errors.terms[0].across, mode.amplitude),
            }
        };
        Ok(modes
            .iter()
            .zip(points.chunks_exact(self.nvars))
            .zip(spreads(&Run::new(options))?)
            .map(errors)
            .collect())
    }

    /// The closed form as complex doubles at any positions, which are counted in steps and listed one
    /// after the other. A power is taken on the principal branch.
    pub fn values_at(&self, positions: &[f64], options: &Options) -> Result<Vector> {
        if !positions.len().is_multiple_of(self.nvars) {
            return fail!(
                InvalidArgument,
                "positions has length {}, which is no multiple of nvars = {}",
                positions.len(),
                self.nvars
            );
        }
        if let Some(k) = positions.iter().position(|t| !t.is_finite()) {
            return fail!(InvalidArgument, "positions[{k}] is {}; it must be finite", positions[k]);
        }
        let run = Run::new(options);
        let mut model = Model::default();
        for (j, at) in complex_values(&self.points)?.chunks_exact(self.nvars).enumerate() {
            let polys = &self.polynomial_weights;
            let (exponents, weights) = (polys.exponents(j)?, polys.coefficients(j)?);
            let terms =
                exponents.iter().map(<[u32]>::to_vec).zip(complex_values(&weights)?).collect();
            model.points.push(Point { terms, ..Point::simple(at.to_vec(), 0.0.into()) });
        }
        Complex
            .vector(values_at(&model, positions, self.nvars, &run)?)
            .finite("a value of the closed form")
    }
}
