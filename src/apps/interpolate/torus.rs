//! Points whose coordinates lie on the unit circle, and exponents read from the turns of weights.

use super::black_box::BlackBox;
use super::kronecker::{groups, strides, unpack, volume};
use super::terms::Terms;
use crate::call::{Result, Run};
use crate::field::Complex;
use num_complex::Complex64;
use std::f64::consts::TAU;
use std::ops::Range;

/// An angle in units of 2^-64 of a turn, so that its integer multiples wrap around exactly.
pub(super) type Angle = u64;

const TURN: f64 = (1u128 << 64) as f64;
/// The least relative noise that is assumed.
const FLOOR: f64 = 1e-12;
const CONFIRMATIONS: usize = 4;

/// `top / bottom` of a turn.
pub(super) fn angle(top: u128, bottom: u64) -> Angle {
    (((top % u128::from(bottom)) << 64) / u128::from(bottom)) as Angle
}

pub(super) fn unit(angle: Angle) -> Complex64 {
    Complex64::cis(angle as i64 as f64 * (TAU / TURN))
}

/// The multiple of 1/`parts` of a turn that is nearest to the argument of `z`.
pub(super) fn nearest(z: Complex64, parts: u64) -> u64 {
    ((z.arg() / TAU * parts as f64).round() as i64).rem_euclid(parts as i64) as u64
}

/// x^α at the point with these angles.
pub(super) fn character(angles: &[Angle], alpha: &[u32]) -> Complex64 {
    let turns = angles.iter().zip(alpha).map(|(angle, &e)| angle.wrapping_mul(e.into()));
    unit(turns.fold(0, Angle::wrapping_add))
}

/// A move of the points that turns each weight by one digit of its exponent.
pub(super) struct Reading {
    pub angles: Vec<Angle>,
    variables: Range<usize>,
    /// The place value of the digit, which is 1 unless one variable takes several digits.
    place: u64,
    radix: u64,
}

/// Readings that together tell any exponent, each with about `width` values or fewer.
pub(super) fn readings(bounds: &[u32], width: u64) -> Vec<Reading> {
    let mut readings = Vec::new();
    for variables in groups(bounds, width) {
        let own = &bounds[variables.clone()];
        let mut place = 1;
        while place < volume(own) {
            // An even radix never moves one probe of an odd cycle onto another.
            let radix = volume(own).div_ceil(place).min(width).next_multiple_of(2);
            let mut angles = vec![0; bounds.len()];
            let moves = angles[variables.clone()].iter_mut().zip(strides(own));
            moves.for_each(|(to, stride)| *to = angle(stride.into(), place * radix));
            readings.push(Reading { angles, variables: variables.clone(), place, radix });
            place *= radix;
        }
    }
    readings
}

/// The exponent of a term whose weight each reading multiplies by its `ratio`, if there is one.
pub(super) fn read(
    readings: &[Reading],
    bounds: &[u32],
    ratio: impl Fn(usize) -> Complex64,
) -> Option<Vec<u32>> {
    let mut alpha = vec![0; bounds.len()];
    let mut index = 0;
    for (k, Reading { variables, place, radix, .. }) in readings.iter().enumerate() {
        let low = if *place == 1 { 0 } else { index };
        let known = unit(angle(low.into(), place * radix));
        index = low + place * nearest(ratio(k) * known.conj(), *radix);
        let own = &bounds[variables.clone()];
        if index >= volume(own) {
            return None;
        }
        unpack(index, own, &mut alpha[variables.clone()]);
    }
    let fits = |(k, reading): (usize, &Reading)| {
        (ratio(k) - character(&reading.angles, &alpha)).norm() < 0.1
    };
    readings.iter().enumerate().all(fits).then_some(alpha)
}

/// The black box on the torus, with its values divided by a power of two that makes them about 1.
pub(super) struct Torus<'a, 'b> {
    black_box: &'a mut BlackBox<'b>,
    pub bounds: Vec<u32>,
    /// The relative noise: the caller's tolerance, or what rounding a point does at these degrees.
    pub noise: f64,
    pub scale: Option<f64>,
    /// The sum of the squares of the values, and their number.
    energy: (f64, f64),
    pub run: &'a Run,
}

impl<'a, 'b> Torus<'a, 'b> {
    pub fn new(black_box: &'a mut BlackBox<'b>, run: &'a Run) -> Self {
        let rounding = 2.0 * f64::EPSILON * black_box.total_degree() as f64;
        let noise = run.options.tolerance.unwrap_or(FLOOR).max(rounding).max(1e-14);
        Self {
            bounds: black_box.bounds.clone(),
            black_box,
            noise,
            scale: None,
            energy: (0.0, 0.0),
            run,
        }
    }

    /// How many values a reading can tell apart, with room for weak terms.
    pub fn width(&self) -> u64 {
        (self.noise.powf(-0.5) / 8.0).max(4.0) as u64
    }

    pub fn random_angles(&self) -> Vec<Angle> {
        self.bounds.iter().map(|_| self.run.rng.word()).collect()
    }

    /// The size below which a coefficient is noise. The mean square of the values is the sum of the
    /// squares of the coefficients.
    pub fn threshold(&self) -> f64 {
        self.noise * (self.energy.0 / self.energy.1).sqrt()
    }

    /// The values at `count` points; `angle(j, i)` is coordinate i of point j.
    pub fn values(
        &mut self,
        count: usize,
        angle: impl Fn(usize, usize) -> Angle,
    ) -> Result<Vec<Complex64>> {
        let nvars = self.bounds.len();
        let mut points = self.run.with_capacity(count.saturating_mul(nvars))?;
        for j in 0..count {
            points.extend((0..nvars).map(|i| unit(angle(j, i))));
            self.run.tick()?;
        }
        let mut values = self.black_box.values(&Complex, &points, self.run)?;
        let largest: f64 = values.iter().fold(0.0, |most, v| most.max(v.re.abs()).max(v.im.abs()));
        if largest > 0.0 {
            let scale: f64 =
                *self.scale.get_or_insert(largest.log2().floor().clamp(-1022.0, 1023.0).exp2());
            values.iter_mut().for_each(|value| *value /= scale);
        }
        self.energy.0 += values.iter().map(Complex64::norm_sqr).sum::<f64>();
        self.energy.1 += count as f64;
        Ok(values)
    }

    /// Whether the terms give the values at fresh points, to the noise.
    pub fn confirms(&mut self, terms: &Terms<Complex>) -> Result<bool> {
        let points: Vec<Vec<Angle>> = (0..CONFIRMATIONS).map(|_| self.random_angles()).collect();
        for (mut rest, point) in
            self.values(points.len(), |j, i| points[j][i])?.into_iter().zip(&points)
        {
            for (alpha, coefficient) in terms.exponents().iter().zip(&terms.coefficients) {
                rest -= coefficient * character(point, alpha);
                self.run.tick()?;
            }
            if rest.norm().partial_cmp(&(8.0 * self.threshold())).is_none_or(|order| order.is_gt())
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
