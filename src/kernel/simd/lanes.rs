//! Several doubles side by side, with the usual operators. A kernel over them solves one small
//! problem in each lane, and chooses by comparisons where a scalar one would branch.
//!
//! Only code that is inlined into [`dispatch`](super::dispatch) uses the vector instructions. So a
//! function over lanes is `#[inline(always)]`, and has loops in place of closures.

use super::Floats;
use std::ops::{Add, Div, Mul, Sub};

/// The most lanes of any instruction set.
pub(crate) const MOST_DOUBLES: usize = 16;

/// Two vectors, so that the processor has other work while it waits for a result.
#[derive(Clone, Copy)]
pub(crate) struct Lanes<S: Floats> {
    s: S,
    halves: [S::Doubles; 2],
}

/// One operation on both halves.
macro_rules! both {
    ($operation:ident($first:expr $(, $other:expr)*)) => {
        Lanes {
            s: $first.s,
            halves: [
                $first.s.$operation($first.halves[0] $(, $other.halves[0])*),
                $first.s.$operation($first.halves[1] $(, $other.halves[1])*),
            ],
        }
    };
}

macro_rules! operators {
    ($($trait:ident $method:ident $operation:ident),*) => {$(
        impl<S: Floats> $trait for Lanes<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                both!($operation(self, other))
            }
        }

        impl<S: Floats> $trait<f64> for Lanes<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(self.all(other))
            }
        }
    )*};
}
operators!(Add add sum, Sub sub difference, Mul mul product, Div div quotient);

impl<S: Floats> Lanes<S> {
    pub const COUNT: usize = 2 * S::WIDTH;

    #[inline(always)]
    pub fn splat(s: S, x: f64) -> Self {
        Self { s, halves: [s.splat_double(x); 2] }
    }

    /// The first `COUNT` elements.
    #[inline(always)]
    pub fn load(s: S, from: &[f64]) -> Self {
        Self { s, halves: [s.load_doubles(from), s.load_doubles(&from[S::WIDTH..])] }
    }

    #[inline(always)]
    pub fn store(self, to: &mut [f64]) {
        self.s.store_doubles(to, self.halves[0]);
        self.s.store_doubles(&mut to[S::WIDTH..], self.halves[1]);
    }

    /// The lanes, and zeros after them.
    #[inline(always)]
    pub fn to_array(self) -> [f64; MOST_DOUBLES] {
        let mut array = [0.0; MOST_DOUBLES];
        self.store(&mut array);
        array
    }

    /// Lanes of the same kind that all hold `x`.
    #[inline(always)]
    pub fn all(self, x: f64) -> Self {
        Self::splat(self.s, x)
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        both!(absolute(self))
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        both!(root(self))
    }

    /// self·factor − near, for a `near` that is the product to a few units of the last place.
    #[inline(always)]
    pub fn remainder(self, factor: Self, near: Self) -> Self {
        both!(remainder(self, factor, near))
    }

    /// `yes` where this is less than `other`, and `no` elsewhere, as at a NaN.
    #[inline(always)]
    pub fn if_less(self, other: Self, yes: Self, no: Self) -> Self {
        both!(where_less(self, other, yes, no))
    }

    #[inline(always)]
    pub fn any_less(self, other: Self) -> bool {
        self.s.any_less(self.halves[0], other.halves[0])
            | self.s.any_less(self.halves[1], other.halves[1])
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        other.if_less(self, other, self)
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.if_less(other, other, self)
    }
}
