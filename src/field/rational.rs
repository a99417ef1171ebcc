//! The rationals, with numbers of any size, on dashu's fractions in lowest terms.
//!
//! Long computations do not run here, since fractions grow: `modular` runs them modulo primes.

use super::Arith;
use crate::call::{Result, Rng};
use dashu_base::{BitTest, EstimatedLog2};
use dashu_ratio::RBig;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rational;

impl Rational {
    /// The bits of the numerator and the denominator together.
    pub fn bits(a: &RBig) -> usize {
        a.numerator().bit_len() + a.denominator().bit_len()
    }

    /// The bits that each further factor `a` adds to a power.
    pub fn height(a: &RBig) -> f64 {
        let size = |n: f32| f64::from(n.max(0.0));
        size(a.numerator().log2_bounds().0) + size(a.denominator().log2_bounds().0)
    }
}

impl Arith for Rational {
    type El = RBig;
    const GROWS: bool = true;

    fn zero(&self) -> RBig {
        RBig::ZERO
    }
    fn one(&self) -> RBig {
        RBig::ONE
    }
    fn integer(&self, n: i64) -> RBig {
        n.into()
    }
    fn is_zero(&self, a: &RBig) -> bool {
        a.is_zero()
    }
    fn heap_bytes(&self, a: &RBig) -> usize {
        // Up to two words lie in the number itself.
        Some(Self::bits(a) / 8).filter(|&bytes| bytes > 16).unwrap_or(0)
    }
    fn add(&self, a: &RBig, b: &RBig) -> RBig {
        a + b
    }
    fn sub(&self, a: &RBig, b: &RBig) -> RBig {
        a - b
    }
    fn mul(&self, a: &RBig, b: &RBig) -> RBig {
        a * b
    }
    fn inv(&self, a: &RBig) -> RBig {
        RBig::ONE / a
    }
    fn random(&self, rng: &Rng) -> RBig {
        rng.word().into()
    }
    fn random_bits(&self) -> f64 {
        64.0
    }
    fn number(&self, value: RBig) -> Result<RBig> {
        Ok(value)
    }
    fn text(&self, a: &RBig) -> String {
        a.to_string()
    }
}
