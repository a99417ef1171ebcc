//! Points and weights as the waves that the command prints.
//!
//! With τ = t − time, a term is amplitude · τ^power · exp(−damping·τ) · cos(2π·frequency·τ +
//! phase). For complex data exp(i·) takes the place of the cosine. A point of multiplicity m has a
//! term for each power below m.

use super::signal::Signal;
use crate::failure::Result;
use gorenstein::{Decomposition, Mode};
use num_complex::Complex64;

#[derive(Clone, Copy)]
pub struct Estimate {
    pub value: f64,
    /// The standard error, where it is known.
    pub error: Option<f64>,
}

pub struct Term {
    /// The number of its point, from 1. It is the same in every channel.
    pub mode: usize,
    pub frequency: Estimate,
    /// Infinite for the point 0, whose terms are each a single sample at `time`.
    pub damping: Estimate,
    pub amplitude: Estimate,
    pub phase: Estimate,
    pub power: usize,
    pub time: f64,
}

impl Term {
    pub fn is_impulse(&self) -> bool {
        self.damping.value == f64::INFINITY
    }

    pub fn estimates(&self) -> [Estimate; 4] {
        [self.frequency, self.damping, self.amplitude, self.phase]
    }
}

/// The names of [`Term::estimates`].
pub const QUANTITIES: [&str; 4] = ["frequency", "damping", "amplitude", "phase"];

/// The terms by ascending frequency, and then by ascending damping.
pub fn terms(fit: &Decomposition, errors: Option<&[Mode]>, signal: &Signal) -> Result<Vec<Term>> {
    let modes = fit.modes(&[signal.step])?;
    let points: Vec<Complex64> =
        fit.points().to_c64()?.iter().map(|&[re, im]| Complex64::new(re, im)).collect();
    // Real data have exact conjugate pairs, and the upper point stands for both.
    let mut shown: Vec<usize> =
        (0..points.len()).filter(|&j| signal.is_complex || points[j].im >= 0.0).collect();
    shown.sort_by(|&a, &b| {
        let by_frequency = modes[a].frequency[0].total_cmp(&modes[b].frequency[0]);
        by_frequency.then(modes[a].damping[0].total_cmp(&modes[b].damping[0]))
    });
    let mut terms = Vec::new();
    for (place, &j) in shown.iter().enumerate() {
        let is_impulse = points[j] == Complex64::ZERO;
        let is_simple = fit.multiplicities()[j] == 1;
        let scale = if signal.is_complex || points[j].im == 0.0 { 1.0 } else { 2.0 };
        let estimate = |value: f64, error: fn(&Mode) -> f64, scale: f64, is_known: bool| Estimate {
            // Adding 0 turns -0 into 0.
            value: scale * value + 0.0,
            error: errors
                .map(|all| scale * error(&all[j]))
                .filter(|error| is_known && error.is_finite()),
        };
        let weights = binomial_weights(fit, j)?;
        let weights =
            if is_impulse { weights } else { in_powers(&weights, points[j], signal.step) };
        for (k, weight) in weights.iter().enumerate() {
            // A real point of real data has a real weight, whose phase is 0 or π.
            let weight = Complex64::new(
                weight.re,
                if signal.is_complex || scale == 2.0 { weight.im + 0.0 } else { 0.0 },
            );
            terms.push(Term {
                mode: place + 1,
                frequency: estimate(
                    modes[j].frequency[0],
                    |mode| mode.frequency[0],
                    1.0,
                    !is_impulse,
                ),
                damping: estimate(modes[j].damping[0], |mode| mode.damping[0], 1.0, !is_impulse),
                amplitude: estimate(weight.norm(), |mode| mode.amplitude, scale, is_simple),
                phase: estimate(weight.arg(), |mode| mode.phase, 1.0, is_simple),
                power: if is_impulse { 0 } else { k },
                time: signal.time_at(if is_impulse { k as f64 } else { 0.0 }),
            });
        }
    }
    Ok(terms)
}

/// The w_β of a point ξ, which adds Σ_β w_β C(α, β) ξ^(α−β) at the position α.
fn binomial_weights(fit: &Decomposition, point: usize) -> Result<Vec<Complex64>> {
    let polynomials = fit.polynomial_weights();
    let mut weights = vec![Complex64::ZERO; fit.multiplicities()[point]];
    let coefficients = polynomials.coefficients(point)?.to_c64()?;
    for (beta, [re, im]) in polynomials.exponents(point)?.iter().zip(coefficients) {
        weights[beta[0] as usize] = Complex64::new(re, im);
    }
    Ok(weights)
}

/// The coefficients of the same polynomial, which multiplies ξ^α, in powers of τ = α·step.
fn in_powers(weights: &[Complex64], point: Complex64, step: f64) -> Vec<Complex64> {
    // Horner's rule, since C(α, β + 1) ξ^−(β+1) is C(α, β) ξ^−β times (α − β) / ((β + 1) ξ).
    let mut powers: Vec<Complex64> = Vec::new();
    for (beta, &weight) in weights.iter().enumerate().rev() {
        let mut next = vec![Complex64::ZERO; powers.len() + 1];
        next[0] = weight;
        for (k, coefficient) in powers.iter().enumerate() {
            let share = coefficient / point / (beta + 1) as f64;
            next[k] -= share * beta as f64;
            next[k + 1] += share / step;
        }
        powers = next;
    }
    powers
}
