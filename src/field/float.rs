//! Real and complex doubles, as fields that a vector can be over.
//!
//! Their arithmetic rounds, so no exact algorithm runs over them. `fit` takes their tables.

use super::{Arith, text};
use crate::call::{Result, Rng, fail};
use dashu_ratio::RBig;
use num_complex::Complex64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Real;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Complex;

/// The methods that the operators of both types give.
macro_rules! operators {
    ($el:ty) => {
        type El = $el;

        #[inline]
        fn zero(&self) -> $el {
            0.0.into()
        }
        #[inline]
        fn one(&self) -> $el {
            1.0.into()
        }
        fn integer(&self, n: i64) -> $el {
            (n as f64).into()
        }
        #[inline]
        fn add(&self, a: &$el, b: &$el) -> $el {
            a + b
        }
        #[inline]
        fn sub(&self, a: &$el, b: &$el) -> $el {
            a - b
        }
        #[inline]
        fn mul(&self, a: &$el, b: &$el) -> $el {
            a * b
        }
        fn number(&self, value: RBig) -> Result<$el> {
            match value.to_f64().value() {
                nearest if nearest.is_finite() => Ok(nearest.into()),
                _ => fail!(InvalidArgument, "too large for a double"),
            }
        }
        fn random_bits(&self) -> f64 {
            53.0
        }
    };
}

impl Arith for Real {
    operators!(f64);

    fn inv(&self, a: &f64) -> f64 {
        a.recip()
    }
    fn random(&self, rng: &Rng) -> f64 {
        2.0 * rng.unit() - 1.0
    }
    fn parse(&self, number: &str) -> Result<f64> {
        text::real(number)
    }
    fn text(&self, a: &f64) -> String {
        if *a == 0.0 || (1e-5..1e16).contains(&a.abs()) { format!("{a}") } else { format!("{a:e}") }
    }
}

impl Arith for Complex {
    operators!(Complex64);

    fn inv(&self, a: &Complex64) -> Complex64 {
        // Unlike `inv`, this does not square the modulus, which could overflow.
        a.finv()
    }
    fn random(&self, rng: &Rng) -> Complex64 {
        Complex64::new(Real.random(rng), Real.random(rng))
    }
    fn parse(&self, number: &str) -> Result<Complex64> {
        text::complex(number)
    }
    fn text(&self, a: &Complex64) -> String {
        if a.im == 0.0 {
            return Real.text(&a.re);
        }
        let sign = if a.im < 0.0 { '-' } else { '+' };
        format!("{}{sign}{}i", Real.text(&a.re), Real.text(&a.im.abs()))
    }
}
