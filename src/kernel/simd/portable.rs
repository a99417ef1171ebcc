//! The operations in plain Rust, for every CPU.

use super::{Floats, Simd};
use std::array::from_fn;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

type Ints = [u32; 4];

#[inline(always)]
fn longs(a: Ints) -> [u64; 2] {
    from_fn(|i| u64::from(a[2 * i]) | u64::from(a[2 * i + 1]) << 32)
}

#[inline(always)]
fn ints(a: [u64; 2]) -> Ints {
    from_fn(|i| (a[i / 2] >> (i % 2 * 32)) as u32)
}

impl Simd for Portable {
    type Ints = Ints;
    const LANES: usize = 4;
    const TILE: usize = 2;

    #[inline(never)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }
    #[inline(always)]
    fn splat(self, x: u32) -> Ints {
        [x; 4]
    }
    #[inline(always)]
    fn load(self, from: &[u32]) -> Ints {
        [from[0], from[1], from[2], from[3]]
    }
    #[inline(always)]
    fn load_shorts(self, from: &[i16]) -> Ints {
        let from = &from[..8];
        from_fn(|i| super::pair(from[2 * i], from[2 * i + 1]))
    }
    #[inline(always)]
    fn store(self, to: &mut [u32], x: Ints) {
        to[..4].copy_from_slice(&x);
    }
    #[inline(always)]
    fn add(self, a: Ints, b: Ints) -> Ints {
        from_fn(|i| a[i].wrapping_add(b[i]))
    }
    #[inline(always)]
    fn sub(self, a: Ints, b: Ints) -> Ints {
        from_fn(|i| a[i].wrapping_sub(b[i]))
    }
    #[inline(always)]
    fn and(self, a: Ints, b: Ints) -> Ints {
        from_fn(|i| a[i] & b[i])
    }
    #[inline(always)]
    fn min(self, a: Ints, b: Ints) -> Ints {
        from_fn(|i| a[i].min(b[i]))
    }
    #[inline(always)]
    fn pair_products(self, sum: Ints, a: Ints, b: Ints) -> Ints {
        let product = |a: u32, b: u32| i32::from(a as i16) * i32::from(b as i16);
        from_fn(|i| {
            sum[i].wrapping_add_signed(product(a[i], b[i]) + product(a[i] >> 16, b[i] >> 16))
        })
    }
    #[inline(always)]
    fn montgomery(self, a: Ints, b: Ints, p: Ints, inverse: Ints) -> Ints {
        from_fn(|i| {
            let product = u64::from(a[i]) * u64::from(b[i]);
            let multiple = u64::from((product as u32).wrapping_mul(inverse[i])) * u64::from(p[i]);
            (product.wrapping_sub(multiple) >> 32) as u32
        })
    }
    #[inline(always)]
    fn zip(self, a: Ints, b: Ints) -> (Ints, Ints) {
        ([a[0], b[0], a[1], b[1]], [a[2], b[2], a[3], b[3]])
    }
    #[inline(always)]
    fn unzip(self, a: Ints, b: Ints) -> (Ints, Ints) {
        ([a[0], a[2], b[0], b[2]], [a[1], a[3], b[1], b[3]])
    }
    #[inline(always)]
    fn splat_long(self, x: u64) -> Ints {
        ints([x; 2])
    }
    #[inline(always)]
    fn store_longs(self, to: &mut [u64], x: Ints) {
        to[..2].copy_from_slice(&longs(x));
    }
    #[inline(always)]
    fn add_longs(self, a: Ints, b: Ints) -> Ints {
        ints(from_fn(|i| longs(a)[i].wrapping_add(longs(b)[i])))
    }
    #[inline(always)]
    fn load_longs(self, from: &[u64]) -> Ints {
        ints([from[0], from[1]])
    }
    #[inline(always)]
    fn shift_longs(self, a: Ints, bits: u32) -> Ints {
        ints(longs(a).map(|long| long >> bits))
    }
    #[inline(always)]
    fn long_products(self, a: Ints, b: Ints) -> Ints {
        ints(from_fn(|i| (i64::from(a[2 * i] as i32) * i64::from(b[2 * i] as i32)) as u64))
    }
    #[inline(always)]
    fn unsigned_products(self, a: Ints, b: Ints) -> Ints {
        ints(from_fn(|i| u64::from(a[2 * i]) * u64::from(b[2 * i])))
    }
    #[inline(always)]
    fn lower_longs(self, a: Ints, b: Ints) -> Ints {
        ints(from_fn(|i| longs(a)[i].min(longs(a)[i].wrapping_sub(longs(b)[i]))))
    }
    fn carryless_block(self, a: &[u64; 8], b: &[u64; 8]) -> [u64; 16] {
        let mut sum = [0; 16];
        for (i, j) in (0..64).map(|k| (k / 8, k % 8)) {
            let product = self.carryless(a[i], b[j]);
            sum[i + j] ^= product as u64;
            sum[i + j + 1] ^= (product >> 64) as u64;
        }
        sum
    }
    #[inline(always)]
    fn carryless(self, a: u64, b: u64) -> u128 {
        crate::field::carryless(a, b)
    }
}

type Doubles = [f64; 2];

/// a·b − c for a `c` near a·b. Without a fused instruction `mul_add` is a slow call, so the factors
/// are cut into halves whose products are exact (Dekker).
#[inline(always)]
fn remainder(a: f64, b: f64, c: f64) -> f64 {
    if cfg!(any(target_arch = "aarch64", target_feature = "fma")) {
        return a.mul_add(b, -c);
    }
    let halves = |x: f64| {
        let high = f64::from_bits(x.to_bits().wrapping_add(1 << 26) & !((1 << 27) - 1));
        (high, x - high)
    };
    let (a, b) = (halves(a), halves(b));
    (a.0 * b.0 - c) + a.0 * b.1 + a.1 * b.0 + a.1 * b.1
}

impl Floats for Portable {
    type Doubles = Doubles;
    const WIDTH: usize = 2;

    #[inline(always)]
    fn splat_double(self, x: f64) -> Doubles {
        [x; 2]
    }
    #[inline(always)]
    fn load_doubles(self, from: &[f64]) -> Doubles {
        [from[0], from[1]]
    }
    #[inline(always)]
    fn store_doubles(self, to: &mut [f64], x: Doubles) {
        to[..2].copy_from_slice(&x);
    }
    #[inline(always)]
    fn sum(self, a: Doubles, b: Doubles) -> Doubles {
        [a[0] + b[0], a[1] + b[1]]
    }
    #[inline(always)]
    fn difference(self, a: Doubles, b: Doubles) -> Doubles {
        [a[0] - b[0], a[1] - b[1]]
    }
    #[inline(always)]
    fn product(self, a: Doubles, b: Doubles) -> Doubles {
        [a[0] * b[0], a[1] * b[1]]
    }
    #[inline(always)]
    fn quotient(self, a: Doubles, b: Doubles) -> Doubles {
        [a[0] / b[0], a[1] / b[1]]
    }
    #[inline(always)]
    fn remainder(self, a: Doubles, b: Doubles, c: Doubles) -> Doubles {
        [remainder(a[0], b[0], c[0]), remainder(a[1], b[1], c[1])]
    }
    #[inline(always)]
    fn root(self, a: Doubles) -> Doubles {
        [a[0].sqrt(), a[1].sqrt()]
    }
    #[inline(always)]
    fn absolute(self, a: Doubles) -> Doubles {
        [a[0].abs(), a[1].abs()]
    }
    #[inline(always)]
    fn where_less(self, a: Doubles, b: Doubles, yes: Doubles, no: Doubles) -> Doubles {
        [if a[0] < b[0] { yes[0] } else { no[0] }, if a[1] < b[1] { yes[1] } else { no[1] }]
    }
    #[inline(always)]
    fn any_less(self, a: Doubles, b: Doubles) -> bool {
        (a[0] < b[0]) | (a[1] < b[1])
    }
}
