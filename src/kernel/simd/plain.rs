//! The portable operations on integers in plain Rust, for processors other than x86-64 and aarch64.

use super::Simd;
use super::operations::pair;
use super::portable::Portable;
use std::array::from_fn;

type Ints = [u32; 4];

#[inline(always)]
fn longs(a: Ints) -> [u64; 2] {
    from_fn(|i| u64::from(a[2 * i]) | u64::from(a[2 * i + 1]) << 32)
}

#[inline(always)]
fn ints(a: [u64; 2]) -> Ints {
    from_fn(|i| (a[i / 2] >> (i % 2 * 32)) as u32)
}

#[inline(always)]
fn shorts(a: Ints) -> [i16; 8] {
    from_fn(|i| (a[i / 2] >> (i % 2 * 16)) as i16)
}

#[inline(always)]
fn of_shorts(a: [i16; 8]) -> Ints {
    from_fn(|i| pair([a[2 * i], a[2 * i + 1]]))
}

#[inline(always)]
fn by_shorts(a: Ints, b: Ints, each: impl Fn(i16, i16) -> i16) -> Ints {
    of_shorts(from_fn(|i| each(shorts(a)[i], shorts(b)[i])))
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
    fn xor(self, a: Ints, b: Ints) -> Ints {
        from_fn(|i| a[i] ^ b[i])
    }
    #[inline(always)]
    fn splat_short(self, x: i16) -> Ints {
        [pair([x; 2]); 4]
    }
    #[inline(always)]
    fn load_shorts(self, from: &[i16]) -> Ints {
        of_shorts(from_fn(|i| from[i]))
    }
    #[inline(always)]
    fn store_shorts(self, to: &mut [i16], x: Ints) {
        to[..8].copy_from_slice(&shorts(x));
    }
    #[inline(always)]
    fn add_shorts(self, a: Ints, b: Ints) -> Ints {
        by_shorts(a, b, i16::wrapping_add)
    }
    #[inline(always)]
    fn sub_shorts(self, a: Ints, b: Ints) -> Ints {
        by_shorts(a, b, i16::wrapping_sub)
    }
    #[inline(always)]
    fn min_shorts(self, a: Ints, b: Ints) -> Ints {
        by_shorts(a, b, |a, b| (a as u16).min(b as u16) as i16)
    }
    #[inline(always)]
    fn low_products(self, a: Ints, b: Ints) -> Ints {
        by_shorts(a, b, i16::wrapping_mul)
    }
    #[inline(always)]
    fn high_products(self, a: Ints, b: Ints) -> Ints {
        by_shorts(a, b, |a, b| ((i32::from(a) * i32::from(b)) >> 16) as i16)
    }
    #[inline(always)]
    fn pair_products(self, sum: Ints, a: Ints, b: Ints) -> Ints {
        let product = |i: usize| i32::from(shorts(a)[i]) * i32::from(shorts(b)[i]);
        from_fn(|i| sum[i].wrapping_add_signed(product(2 * i) + product(2 * i + 1)))
    }
    #[inline(always)]
    fn splat_pair(self, both: [i16; 2]) -> Ints {
        [pair(both); 4]
    }
    #[inline(always)]
    fn pairs(self, a: Ints, b: Ints) -> [Ints; 2] {
        [0, 4].map(|first| from_fn(|i| pair([shorts(a)[first + i], shorts(b)[first + i]])))
    }
    #[inline(always)]
    fn halves(self, lanes: [Ints; 2]) -> [Ints; 2] {
        [0, 16].map(|bits| of_shorts(from_fn(|i| (lanes[i / 4][i % 4] >> bits) as i16)))
    }
    #[inline(always)]
    fn weighted_halves(self, a: Ints, weights: [i16; 2]) -> Ints {
        self.pair_products([0; 4], a, self.splat_pair(weights))
    }
    #[inline(always)]
    fn load_bytes(self, from: &[u8]) -> Ints {
        from_fn(|i| u32::from_le_bytes(from_fn(|k| from[4 * i + k])))
    }
    #[inline(always)]
    fn store_bytes(self, to: &mut [u8], x: Ints) {
        to[..16].copy_from_slice(x.map(u32::to_le_bytes).as_flattened());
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
    fn joined(self, low: Ints, high: Ints) -> Ints {
        [low[0], high[0], low[2], high[2]]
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
}
