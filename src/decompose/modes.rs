//! Points and weights read as damped waves.

use super::Decomposition;
use crate::call::{Result, fail};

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
                frequency: along()
                    .map(|(x, step)| x[1].atan2(x[0]) / std::f64::consts::TAU / step)
                    .collect(),
                damping: along().map(|(x, step)| 0.0 - x[0].hypot(x[1]).ln() / step).collect(),
                amplitude: re.hypot(im),
                phase: im.atan2(re),
            }
        };
        Ok(points.chunks_exact(self.nvars).enumerate().map(mode).collect())
    }
}
