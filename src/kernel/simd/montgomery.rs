//! Montgomery's reduction by 2^32 in the longs of a vector, for odd primes below 2^60.

use super::Simd;
use crate::field::{Finite, Prime};

pub(super) const LIMB_BITS: u32 = 30;
pub(super) const LIMB: u64 = (1 << LIMB_BITS) - 1;

/// A residue or a sum of products, as a low part and one that counts 2^30 times. Below 2^31 the low
/// part is all of it.
pub(super) type Factor<S> = [<S as Simd>::Ints; 2];

/// A prime, in every long of a vector.
#[derive(Clone, Copy)]
pub(super) struct Reducer<S: Simd> {
    pub s: S,
    pub f: Prime,
    pub p: S::Ints,
}

impl<S: Simd> Reducer<S> {
    /// What a reduction divides by.
    pub const RADIX: u64 = 1 << 32;

    #[inline(always)]
    pub fn new(s: S, f: &Prime) -> Self {
        Self { s, f: *f, p: s.splat_long(f.size()) }
    }

    #[inline(always)]
    pub fn factor(self, a: u64) -> Factor<S> {
        let high = if self.f.size() < 1 << 31 { 0 } else { a >> LIMB_BITS };
        [self.s.splat_long(a - (high << LIMB_BITS)), self.s.splat_long(high)]
    }

    /// digit·factor + sum, for a digit of 30 bits.
    #[inline(always)]
    pub fn multiply_add(self, digit: S::Ints, factor: Factor<S>, sum: Factor<S>) -> Factor<S> {
        let s = self.s;
        [
            s.add_longs(sum[0], s.unsigned_products(digit, factor[0])),
            s.add_longs(sum[1], s.unsigned_products(digit, factor[1])),
        ]
    }

    /// The same for a long of 60 bits, from the factors of its low and its high digit.
    #[inline(always)]
    pub fn residue_times(
        self,
        x: S::Ints,
        [low, high]: [Factor<S>; 2],
        sum: Factor<S>,
    ) -> Factor<S> {
        let sum = self.multiply_add(self.s.and(x, self.s.splat_long(LIMB)), low, sum);
        self.multiply_add(self.s.shift_longs(x, LIMB_BITS), high, sum)
    }

    /// The residue of sum / 2^32, for p below 2^31 and a sum below 2^33·p.
    #[inline(always)]
    pub fn narrowed(self, sum: S::Ints) -> S::Ints {
        let (s, p) = (self.s, self.p);
        // This multiple of p has the low half of the sum.
        let multiple =
            s.unsigned_products(s.unsigned_products(sum, s.splat_long(self.f.word_inverse())), p);
        let high = s.shift_longs(sum, 32);
        let rest = s.sub(s.min(high, s.sub(high, p)), s.shift_longs(multiple, 32));
        s.min(rest, s.add(rest, p))
    }

    /// The residue of sum / 2^32, for a larger p and a sum below 2^33·p.
    #[inline(always)]
    pub fn divided(self, sum: Factor<S>) -> S::Ints {
        let (s, p, inverse) = (self.s, self.p, self.f.word_inverse().wrapping_neg());
        let multiple = s.add(
            s.unsigned_products(sum[0], s.splat_long(inverse)),
            s.unsigned_products(sum[1], s.splat_long(inverse << LIMB_BITS)),
        );
        let limbs = [s.splat_long(self.f.size() & LIMB), s.splat_long(self.f.size() >> LIMB_BITS)];
        let [low, high] = self.multiply_add(multiple, limbs, sum);
        let rest = s.shift_longs(s.add_longs(s.shift_longs(low, LIMB_BITS), high), 32 - LIMB_BITS);
        s.lower_longs(s.lower_longs(rest, p), p)
    }
}
