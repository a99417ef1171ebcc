//! Double-double arithmetic in lanes: about 32 digits, as the sum of two doubles.
//!
//! The error of a sum is ε² of its terms, and not of its result, which is all that a recurrence
//! needs. A product or a quotient is left as it comes, with its low part up to a few ε of the high.

use super::{Floats, Lanes};
use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy)]
pub(crate) struct Precise<S: Floats> {
    pub high: Lanes<S>,
    pub low: Lanes<S>,
}

impl<S: Floats> Precise<S> {
    #[inline(always)]
    pub fn new(high: Lanes<S>) -> Self {
        Self { high, low: high.all(0.0) }
    }

    /// high + low, with the first rounded to nearest.
    #[inline(always)]
    fn rounded(high: Lanes<S>, low: Lanes<S>) -> Self {
        let sum = high + low;
        Self { high: sum, low: low - (sum - high) }
    }

    /// The product with a power of 2, which is exact.
    #[inline(always)]
    pub fn scaled(self, power: f64) -> Self {
        Self { high: self.high * power, low: self.low * power }
    }

    /// `yes` where a < b, and `no` elsewhere.
    #[inline(always)]
    pub fn if_less(a: Lanes<S>, b: Lanes<S>, yes: Self, no: Self) -> Self {
        Self { high: a.if_less(b, yes.high, no.high), low: a.if_less(b, yes.low, no.low) }
    }

    /// The quotient by a number whose high part has this reciprocal.
    #[inline(always)]
    pub fn over(self, divisor: Self, reciprocal: Lanes<S>) -> Self {
        let high = self.high * reciprocal;
        let rest = self.low - high.remainder(divisor.high, self.high) - high * divisor.low;
        Self { high, low: rest * reciprocal }
    }
}

impl<S: Floats> Add for Precise<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let sum = self.high + other.high;
        let part = sum - self.high;
        let error = (self.high - (sum - part)) + (other.high - part);
        Self::rounded(sum, error + (self.low + other.low))
    }
}

impl<S: Floats> Sub for Precise<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let difference = self.high - other.high;
        let part = difference - self.high;
        let error = (self.high - (difference - part)) - (other.high + part);
        Self::rounded(difference, error + (self.low - other.low))
    }
}

impl<S: Floats> Mul for Precise<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let cross = self.high * other.low + self.low * other.high;
        Self { high, low: self.high.remainder(other.high, high) + cross }
    }
}

impl<S: Floats> Mul<f64> for Precise<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        let factor = self.high.all(factor);
        let high = self.high * factor;
        Self { high, low: self.high.remainder(factor, high) + self.low * factor }
    }
}

impl<S: Floats> Div for Precise<S> {
    type Output = Self;

    #[inline(always)]
    fn div(self, divisor: Self) -> Self {
        self.over(divisor, divisor.high.all(1.0) / divisor.high)
    }
}
