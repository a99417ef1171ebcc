//! The loops that use vector instructions, chosen at run time. Each is written once over [`Simd`].
//! The tokens are ours rather than pulp's because the kernels need integer instructions (`pmaddwd`,
//! VNNI, `pclmulqdq`) behind one interface with a portable twin.
#![allow(unsafe_code)]

pub(crate) mod binary;
pub(crate) mod bytes;
pub(super) mod ntt;
pub(crate) mod portable;
pub(super) mod short;
pub(super) mod wide;
pub(super) mod wide_gemm;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

use std::sync::OnceLock;

/// An instruction set.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Isa {
    Portable,
    /// With FMA, BMI2 and PCLMULQDQ.
    Avx2,
    /// F, BW, DQ, VL and VNNI.
    Avx512,
}

#[cfg(test)]
thread_local! {
    static FORCED: std::cell::Cell<Option<Isa>> = const { std::cell::Cell::new(None) };
}

impl Isa {
    fn supported() -> Self {
        #[cfg(target_arch = "x86_64")]
        return x86::supported();
        #[cfg(not(target_arch = "x86_64"))]
        Self::Portable
    }

    /// The best that the CPU has and the variable `GORENSTEIN_SIMD` allows.
    #[inline]
    pub fn current() -> Self {
        static CHOSEN: OnceLock<Isa> = OnceLock::new();
        #[cfg(test)]
        if let Some(forced) = FORCED.get() {
            return forced;
        }
        *CHOSEN.get_or_init(|| match std::env::var("GORENSTEIN_SIMD").as_deref() {
            Ok("portable") => Self::Portable,
            Ok("avx2") if Self::supported() >= Self::Avx2 => Self::Avx2,
            _ => Self::supported(),
        })
    }

    /// Runs `test` on each instruction set that the CPU has.
    #[cfg(test)]
    pub fn each(mut test: impl FnMut()) {
        for isa in [Self::Portable, Self::Avx2, Self::Avx512] {
            if isa <= Self::supported() {
                FORCED.set(Some(isa));
                test();
            }
        }
        FORCED.set(None);
    }
}

/// Proof that the CPU has an instruction set, and its operations.
pub(crate) trait Simd: Copy {
    /// A vector of `LANES` 32-bit integers, or half as many "longs" of 64 bits.
    type Ints: Copy;
    const LANES: usize;
    /// How many vectors wide a tile of six rows can be and still stay in registers.
    const TILE: usize;

    /// Runs `body` with the instructions enabled. Only what is inlined into it uses them.
    fn run<R>(self, body: impl FnOnce() -> R) -> R;

    fn splat(self, x: u32) -> Self::Ints;
    /// The first `LANES` elements.
    fn load(self, from: &[u32]) -> Self::Ints;
    /// The first `2·LANES` elements.
    fn load_shorts(self, from: &[i16]) -> Self::Ints;
    fn store(self, to: &mut [u32], x: Self::Ints);
    fn add(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn sub(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn and(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// The unsigned minimum.
    fn min(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// sum + a_low·b_low + a_high·b_high, on the signed halves of each lane.
    fn pair_products(self, sum: Self::Ints, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// a·b / 2^32 modulo p, between -p and p, for b < p and `inverse` = 1/p modulo 2^32.
    fn montgomery(
        self,
        a: Self::Ints,
        b: Self::Ints,
        p: Self::Ints,
        inverse: Self::Ints,
    ) -> Self::Ints;
    /// a_0, b_0, a_1, b_1, ...
    fn zip(self, a: Self::Ints, b: Self::Ints) -> (Self::Ints, Self::Ints);
    /// The inverse of `zip`.
    fn unzip(self, a: Self::Ints, b: Self::Ints) -> (Self::Ints, Self::Ints);

    fn splat_long(self, x: u64) -> Self::Ints;
    fn store_longs(self, to: &mut [u64], x: Self::Ints);
    fn add_longs(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn load_longs(self, from: &[u64]) -> Self::Ints;
    /// Each long shifted down.
    fn shift_longs(self, a: Self::Ints, bits: u32) -> Self::Ints;
    /// The products of the signed low halves of the longs.
    fn long_products(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// The same, unsigned.
    fn unsigned_products(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    /// a - b where that is not negative, and a elsewhere, for longs below 2^63.
    fn lower_longs(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;

    /// The product in GF(2)\[x\].
    fn carryless(self, a: u64, b: u64) -> u128;
    /// The same for eight words by eight.
    fn carryless_block(self, a: &[u64; 8], b: &[u64; 8]) -> [u64; 16];
}

/// `dispatch!(s => body)`: `body`, compiled for each instruction set, with `s` its token.
macro_rules! dispatch {
    ($s:ident => $body:expr) => {{
        use $crate::kernel::simd::{self, Simd};
        match () {
            #[cfg(target_arch = "x86_64")]
            () if simd::Isa::current() != simd::Isa::Portable => {
                match simd::x86::Token::current() {
                    simd::x86::Token::Avx512($s) => $s.run(
                        #[inline(always)]
                        || $body,
                    ),
                    simd::x86::Token::Avx2($s) => $s.run(
                        #[inline(always)]
                        || $body,
                    ),
                }
            }
            () => {
                let $s = simd::portable::Portable;
                $s.run(
                    #[inline(always)]
                    || $body,
                )
            }
        }
    }};
}
pub(crate) use dispatch;

/// The rows of a tile in the matrix products.
const TILE_ROWS: usize = 6;
/// The most vectors across a tile, and the most lanes in a vector.
const MOST_VECTORS: usize = 4;
const MOST_LANES: usize = 16;

/// `len` zeros in `store` that start on a cache line.
fn aligned<T: Copy + Default>(store: &mut Vec<T>, len: usize) -> &mut [T] {
    let slack: usize = 64 / size_of::<T>();
    *store = vec![T::default(); len + slack];
    let start: usize = store.as_ptr().align_offset(64).min(slack);
    &mut store[start..][..len]
}
