//! The moments of a table as complex numbers near 1, with the variables scaled or not.

use super::dense::{C64, norm};
use crate::call::{Result, Run};
use crate::field::{Arith, Complex, FieldKind, Real, Vector};
use crate::monomial::{Exponents, degree};
use crate::oracle::{Layout, Table};
use std::sync::Arc;

/// Real or complex doubles, as complex ones.
pub(crate) fn complex_values(values: &Vector) -> Result<Vec<C64>> {
    Ok(values.to_c64()?.into_iter().map(|[re, im]| C64::new(re, im)).collect())
}

/// The way back: a vector over the reals, of the real parts, or over the complex numbers.
pub(crate) fn doubles(values: &[C64], real: bool, run: &Run) -> Result<Vector> {
    run.reserve::<C64>(values.len())?;
    Ok(match real {
        true => Real.vector(values.iter().map(|value| value.re).collect()),
        false => Complex.vector(values.to_vec()),
    })
}

/// x·2^power, without overflow on the way.
pub(crate) fn times_power_of_two(x: C64, power: f64) -> C64 {
    if power == 0.0 {
        return x;
    }
    let power: f64 = power.clamp(-2400.0, 2400.0);
    let third: f64 = (power / 3.0).trunc();
    x * third.exp2() * third.exp2() * (power - 2.0 * third).exp2()
}

/// The caller's σ_α is 2^(shift + slopes·α) times ours. The slopes have few bits, so that this
/// exponent is exact.
#[derive(Clone, Debug)]
pub(crate) struct Scale {
    pub shift: f64,
    pub slopes: Vec<f64>,
}

impl Scale {
    /// The caller's own.
    pub fn unit(nvars: usize) -> Self {
        Self { shift: 0.0, slopes: vec![0.0; nvars] }
    }

    /// slopes·α.
    pub fn along(&self, alpha: &[u32]) -> f64 {
        alpha.iter().zip(&self.slopes).map(|(&e, slope)| f64::from(e) * slope).sum()
    }

    /// Whether the variables are the caller's.
    pub fn is_level(&self) -> bool {
        self.slopes.iter().all(|&slope| slope == 0.0)
    }
}

/// A table in one scale.
#[derive(Clone, Debug)]
pub(crate) struct Samples {
    pub layout: Arc<Layout>,
    pub exponents: Arc<Exponents>,
    pub values: Vec<C64>,
    pub scale: Scale,
    /// Whether the field is the reals.
    pub real: bool,
    /// The largest exponent of each variable.
    pub maxima: Vec<u32>,
    /// The largest total degree.
    pub degree: u64,
    pub norm: f64,
}

impl Samples {
    /// The table in the caller's variables.
    pub fn new(table: &Table, run: &Run) -> Result<Self> {
        run.reserve::<C64>(3 * table.values.len())?;
        let exponents: Exponents = table.layout.exponents(run)?.into_owned();
        let level: Vec<f64> = vec![0.0; exponents.nvars()];
        let raw: Self = Self {
            layout: table.layout.clone(),
            values: complex_values(&table.values)?,
            scale: Scale::unit(level.len()),
            real: table.values.field().kind() == FieldKind::Real,
            maxima: exponents.maxima(),
            degree: exponents.iter().map(degree).max().unwrap_or(0),
            exponents: Arc::new(exponents),
            norm: 0.0,
        };
        raw.scaled(&raw.values, level, run)
    }

    pub fn nvars(&self) -> usize {
        self.exponents.nvars()
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Other values at the same exponents, in the same scale.
    pub fn with_values(&self, values: Vec<C64>) -> Self {
        Self {
            layout: self.layout.clone(),
            exponents: self.exponents.clone(),
            norm: norm(&values),
            values,
            scale: self.scale.clone(),
            maxima: self.maxima.clone(),
            ..*self
        }
    }

    /// From values in the caller's own scale.
    pub fn scaled(&self, raw: &[C64], slopes: Vec<f64>, run: &Run) -> Result<Self> {
        let mut scale: Scale = Scale { shift: 0.0, slopes };
        let entries = || raw.iter().zip(self.exponents.iter());
        let top: f64 = entries()
            .map(|(value, alpha)| magnitude(value) - scale.along(alpha))
            .fold(f64::NEG_INFINITY, f64::max);
        scale.shift = if top.is_finite() { top.ceil() } else { 0.0 };
        let mut values: Vec<C64> = run.with_capacity(raw.len())?;
        for (index, (value, alpha)) in entries().enumerate() {
            values.push(times_power_of_two(*value, -scale.shift - scale.along(alpha)));
            if index % 4096 == 4095 {
                run.tick()?;
            }
        }
        Ok(Self { scale, ..self.with_values(values) })
    }

    /// The relative error that rounding leaves in a moment: that of a point, times the degree.
    pub fn rounding(&self) -> f64 {
        f64::EPSILON * (4.0 + self.degree as f64 / 2.0)
    }

    /// The residual that the tolerance allows, with room for the chance size of the noise.
    pub fn allowed(&self, run: &Run) -> Option<f64> {
        let slack: f64 = 1.0 + 2.0 / (self.len() as f64).sqrt();
        run.options.tolerance.map(|tolerance| tolerance * slack * self.norm)
    }

    /// How much larger than the noise a sum of it along the best of all modes can be.
    pub fn edge(&self) -> f64 {
        (2.0 * ((self.len() as f64).ln() + 4.0)).sqrt()
    }
}

/// log2 of the size, to within half a bit.
pub(super) fn magnitude(value: &C64) -> f64 {
    value.re.abs().max(value.im.abs()).log2()
}
