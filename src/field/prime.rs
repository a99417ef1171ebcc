//! GF(p) for any prime below 2^64, on residues in `0..p`.
//!
//! A product is reduced with a precomputed reciprocal, by Möller and Granlund's method.
//! Inner loops can use Montgomery's reduction instead.

use super::{Arith, Finite, euclid};
use crate::call::{Result, Rng, fail};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// Arithmetic modulo `p`, dividing by Möller and Granlund's precomputed reciprocal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Prime {
    p: u64,
    shift: u32,
    reciprocal: u64,
    word_inverse: u64,
}

impl Prime {
    /// The integers modulo `p > 1`. Only inversion needs `p` to be prime.
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        // Newton's iteration doubles the correct bits, from three.
        let word_inverse =
            (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        Self { p, shift, reciprocal: (u128::MAX / u128::from(p << shift)) as u64, word_inverse }
    }

    /// 1/p modulo 2^64, for an odd p.
    #[inline]
    pub fn word_inverse(&self) -> u64 {
        self.word_inverse
    }

    /// `x mod p`, for `x < p·2^64`.
    #[inline]
    pub fn reduce(&self, x: u128) -> u64 {
        let x = x << (self.shift & 63);
        let divisor = self.p << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(
            rest > estimate as u64,
            rest.wrapping_add(divisor),
            rest,
        );
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// `x / 2^64 mod p`, for an odd p and `x < p·2^64`.
    #[inline]
    pub fn montgomery(&self, x: u128) -> u64 {
        let multiple = u128::from((x as u64).wrapping_mul(self.word_inverse)) * u128::from(self.p);
        self.sub(&((x >> 64) as u64), &((multiple >> 64) as u64))
    }

    /// `(high·2^128 + low) mod p`.
    #[inline]
    pub fn reduce_wide(&self, high: u64, low: u128) -> u64 {
        let high = if high < self.p { high } else { high % self.p };
        let middle = self.reduce(u128::from(high) << 64 | low >> 64);
        self.reduce(u128::from(middle) << 64 | u128::from(low as u64))
    }

    pub fn natural(&self, n: &UBig) -> u64 {
        n % self.p
    }

    pub fn big(&self, n: &IBig) -> u64 {
        let (sign, words) = n.as_sign_words();
        let step = |rest: u64, &word: &dashu_int::Word| {
            self.reduce(u128::from(rest) << dashu_int::Word::BITS | u128::from(word))
        };
        let rest = words.iter().rev().fold(0, step);
        if sign == dashu_base::Sign::Negative { self.neg(&rest) } else { rest }
    }

    /// The image of a fraction, unless `p` divides its denominator.
    pub fn fraction(&self, x: &RBig) -> Option<u64> {
        let top = self.big(x.numerator());
        match self.natural(x.denominator()) {
            0 => None,
            1 => Some(top),
            bottom => Some(self.div(&top, &bottom)),
        }
    }
}

impl Arith for Prime {
    type El = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }
    #[inline]
    fn one(&self) -> u64 {
        1
    }
    fn integer(&self, n: i64) -> u64 {
        let rest = n.unsigned_abs() % self.p;
        if n < 0 { self.neg(&rest) } else { rest }
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &(self.p - b))
    }
    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(*b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.p), difference)
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }
    fn inv(&self, a: &u64) -> u64 {
        euclid::inverse(*a, self.p)
    }
    fn random(&self, rng: &Rng) -> u64 {
        rng.below(self.p)
    }
    fn random_bits(&self) -> f64 {
        (self.p as f64).log2()
    }
    fn number(&self, value: RBig) -> Result<u64> {
        match self.fraction(&value) {
            Some(residue) => Ok(residue),
            None => fail!(Domain, "its denominator is a multiple of {}", self.p),
        }
    }
    fn text(&self, a: &u64) -> String {
        a.to_string()
    }
}

impl Finite for Prime {
    #[inline]
    fn characteristic(&self) -> u64 {
        self.p
    }
    #[inline]
    fn size(&self) -> u64 {
        self.p
    }
    #[inline]
    fn encode(&self, a: u64) -> u64 {
        a
    }
    #[inline]
    fn decode(&self, digits: u64) -> u64 {
        digits
    }
}
