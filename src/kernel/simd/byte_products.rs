//! Products of a vector of bytes by one element of GF(2^m), for m up to 8.
//!
//! Such a product is linear, so it is the sum of two look-ups of four bits each, which a byte shuffle
//! does for a whole vector. `extras` has a faster way for CPUs with GFNI.

use super::Simd;
use crate::field::Multiples;

/// A way to multiply bytes, and proof that the CPU has it.
pub(super) trait ByteProducts: Copy {
    type Base: Simd;
    /// A product is the sum of those of so many parts of the bytes.
    const PARTS: usize;

    fn base(self) -> Self::Base;
    /// As [`Simd::run`].
    fn run<R>(self, body: impl FnOnce() -> R) -> R;
    fn part(self, bytes: Ints<Self>, index: usize) -> Ints<Self>;
    /// The product of `a` and the part with this index.
    fn times(self, tables: &Multiples, a: u8, index: usize, part: Ints<Self>) -> Ints<Self>;
}

type Ints<T> = <<T as ByteProducts>::Base as Simd>::Ints;

#[derive(Clone, Copy)]
pub(super) struct Nibbles<S>(pub S);

impl<S: Simd> ByteProducts for Nibbles<S> {
    type Base = S;
    const PARTS: usize = 2;

    #[inline(always)]
    fn base(self) -> S {
        self.0
    }

    #[inline(always)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        self.0.run(body)
    }

    #[inline(always)]
    fn part(self, bytes: S::Ints, index: usize) -> S::Ints {
        self.0.and(self.0.shift_longs(bytes, 4 * index as u32), self.0.splat(0x0f0f_0f0f))
    }

    #[inline(always)]
    fn times(self, tables: &Multiples, a: u8, index: usize, part: S::Ints) -> S::Ints {
        self.0.look_up(&tables.nibbles[usize::from(a)][index], part)
    }
}
