//! Instructions that only some CPUs with AVX2 or AVX-512 have: IFMA for large primes, and GFNI for
//! fields of bytes.

use super::byte_products::ByteProducts;
use super::fused::Fused;
use super::x86::{Avx2, Avx512, Token};
use super::{Isa, Simd};
use crate::field::Multiples;
use std::arch::x86_64::*;

/// The tokens are made only by the functions named `current`, after the CPU has been asked.
#[derive(Clone, Copy)]
pub(super) struct Ifma(Avx512);
#[derive(Clone, Copy)]
pub(super) struct Gfni<S>(S);

/// `run` with these features.
macro_rules! run_with {
    ($features:literal) => {
        #[inline(always)]
        fn run<R>(self, body: impl FnOnce() -> R) -> R {
            #[target_feature(enable = "avx2,fma,bmi2,pclmulqdq", enable = $features)]
            fn enabled<R>(body: impl FnOnce() -> R) -> R {
                body()
            }
            // SAFETY: the token proves that the CPU has these features.
            unsafe { enabled(body) }
        }
    };
}

impl Ifma {
    #[inline]
    pub fn current() -> Option<Self> {
        if !Isa::has_ifma() {
            return None;
        }
        match Token::current() {
            Token::Avx512(s) => Some(Self(s)),
            Token::Avx2(_) => None,
        }
    }
}

impl Fused for Ifma {
    type Base = Avx512;

    #[inline(always)]
    fn base(self) -> Avx512 {
        self.0
    }

    run_with!("avx512f,avx512bw,avx512dq,avx512vl,avx512ifma");

    #[inline(always)]
    fn multiply_add<const HIGH: bool>(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: the token proves that the CPU has the instructions.
        unsafe {
            if HIGH { _mm512_madd52hi_epu64(sum, a, b) } else { _mm512_madd52lo_epu64(sum, a, b) }
        }
    }
}

impl<S> Gfni<S> {
    #[inline]
    pub fn current(s: S) -> Option<Self> {
        Isa::has_gfni().then_some(Self(s))
    }
}

/// A product by a fixed element is a matrix of bits, which one instruction applies to every byte.
macro_rules! by_matrices {
    ($base:ty, $features:literal, $instruction:ident) => {
        impl ByteProducts for Gfni<$base> {
            type Base = $base;
            const PARTS: usize = 1;

            #[inline(always)]
            fn base(self) -> $base {
                self.0
            }

            run_with!($features);

            #[inline(always)]
            fn part(self, bytes: <$base as Simd>::Ints, _: usize) -> <$base as Simd>::Ints {
                bytes
            }

            #[inline(always)]
            fn times(
                self,
                tables: &Multiples,
                a: u8,
                _: usize,
                part: <$base as Simd>::Ints,
            ) -> <$base as Simd>::Ints {
                let matrix = self.0.splat_long(tables.matrices[usize::from(a)]);
                // SAFETY: the token proves that the CPU has the instruction.
                unsafe { $instruction::<0>(part, matrix) }
            }
        }
    };
}
by_matrices!(Avx2, "gfni", _mm256_gf2p8affine_epi64_epi8);
by_matrices!(Avx512, "avx512f,avx512bw,avx512dq,avx512vl,gfni", _mm512_gf2p8affine_epi64_epi8);
