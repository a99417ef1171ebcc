//! GF(p) for p below 2^15, on centred 16-bit residues: the form that `pmaddwd` multiplies.

use super::{Arith, Finite, Prime, euclid};
use crate::call::{Result, Rng};
use dashu_ratio::RBig;

/// Arithmetic on the residues from `p/2 + 1 - p` to `p/2`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Small {
    p: i32,
    /// 2^64 / p, rounded up, for Lemire's remainder.
    reciprocal: u64,
    /// A multiple of p above every sum, less the least residue.
    offset: i64,
    /// 1/p modulo 2^16.
    inverse: i16,
    wrap: i16,
    stretch: u16,
}

impl Small {
    pub const BOUND: u64 = 1 << 15;

    /// For a prime below [`Small::BOUND`].
    pub fn new(p: u64) -> Self {
        let offset = (1 << 41) / p * p + (p - 1) / 2;
        let wrap = (((1 << 16) + (p - 1) / 2) % p) as i64 - (p as i64 - 1) / 2;
        let room = (1 << 31) - (wrap.unsigned_abs() << 15) - (1 << 16);
        Self {
            p: p as i32,
            reciprocal: u64::MAX / p + 1,
            offset: offset as i64,
            inverse: (0..3).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))))
                as i16,
            wrap: wrap as i16,
            stretch: (room / (2 * (p / 2).pow(2))).min(1 << 10) as u16,
        }
    }

    #[inline]
    pub fn p(&self) -> i32 {
        self.p
    }

    /// 1/p modulo 2^16, for an odd p.
    #[inline]
    pub fn inverse(&self) -> i16 {
        self.inverse
    }

    /// The residue of 2^16.
    #[inline]
    pub fn wrap(&self) -> i16 {
        self.wrap
    }

    /// How many pairs of products can be added to a folded 32-bit sum: at least four.
    #[inline]
    pub fn stretch(&self) -> usize {
        self.stretch.into()
    }

    /// The residue of `x`, for |x| up to 2^40.
    #[inline]
    pub fn reduce(&self, x: i64) -> i16 {
        let fraction = self.reciprocal.wrapping_mul((x + self.offset) as u64);
        let rest = ((u128::from(fraction) * self.p as u128) >> 64) as i32;
        (rest - (self.p - 1) / 2) as i16
    }

    /// The residue of an `x` that is at most one p away from it.
    #[inline]
    pub fn centre(&self, x: i32) -> i16 {
        let high = self.p >> 1;
        let x = if x > high { x - self.p } else { x };
        (if x <= high - self.p { x + self.p } else { x }) as i16
    }
}

impl Arith for Small {
    type El = i16;

    #[inline]
    fn zero(&self) -> i16 {
        0
    }
    #[inline]
    fn one(&self) -> i16 {
        1
    }
    #[inline]
    fn integer(&self, n: i64) -> i16 {
        self.centre((n % i64::from(self.p)) as i32)
    }
    #[inline]
    fn add(&self, a: &i16, b: &i16) -> i16 {
        self.centre(i32::from(*a) + i32::from(*b))
    }
    #[inline]
    fn sub(&self, a: &i16, b: &i16) -> i16 {
        self.centre(i32::from(*a) - i32::from(*b))
    }
    #[inline]
    fn mul(&self, a: &i16, b: &i16) -> i16 {
        self.reduce(i64::from(*a) * i64::from(*b))
    }
    fn inv(&self, a: &i16) -> i16 {
        self.decode(euclid::inverse(self.encode(*a), self.size()))
    }
    fn random(&self, rng: &Rng) -> i16 {
        self.decode(rng.below(self.size()))
    }
    fn random_bits(&self) -> f64 {
        f64::from(self.p).log2()
    }
    fn number(&self, value: RBig) -> Result<i16> {
        Ok(self.decode(Prime::new(self.size()).number(value)?))
    }
    fn text(&self, a: &i16) -> String {
        self.encode(*a).to_string()
    }
}

impl Finite for Small {
    #[inline]
    fn characteristic(&self) -> u64 {
        self.p as u64
    }
    #[inline]
    fn size(&self) -> u64 {
        self.p as u64
    }
    #[inline]
    fn encode(&self, a: i16) -> u64 {
        (i32::from(a) + (self.p & i32::from(a) >> 31)) as u64
    }
    #[inline]
    fn decode(&self, digits: u64) -> i16 {
        self.centre(digits as i32)
    }
}
