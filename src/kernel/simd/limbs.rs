//! Matrix products modulo large primes on products of 32 by 32 bits.
//!
//! A centred residue is one signed limb below 2^31, and two below 2^60. Above, a residue is three
//! unsigned limbs. By Karatsuba's identity a product then needs 1, 3 or 6 planes: the limbs, and the
//! sums of two limbs.

use super::montgomery::{Factor, LIMB, LIMB_BITS, Reducer};
use super::planes::{DEPTH, Scheme, Sum, Sums, Tile};
use super::{MOST_LANES, Simd};
use crate::field::{Arith, Finite, Prime};
use crate::kernel::Sign;

/// A signed sum starts here, which keeps it positive.
const OFFSET: u64 = 1 << 63;

/// What each of the planes l0, l1, l0 + l1, l2, l0 + l2, l1 + l2 counts for, in multiples of `unit`.
fn weights(f: &Prime, unit: u64, limbs: usize, bits: u32) -> [u64; 6] {
    let mut power = [unit; 5];
    (1..5).for_each(|i| power[i] = f.reduce(u128::from(power[i - 1]) << bits));
    let alone = |i: usize| {
        (0..limbs).filter(|&j| j != i).fold(power[2 * i], |w, j| f.sub(&w, &power[i + j]))
    };
    [alone(0), alone(1), power[1], alone(2), power[2], power[3]]
}

/// The sums of a tile. With `SIGNED`, each starts at the offset, and after every `stretch` terms it
/// gives its high half away and starts there again.
#[inline(always)]
#[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
fn multiply<S: Simd, const SIGNED: bool, const ROWS: usize, const VECTORS: usize>(
    s: S,
    Tile { a, line, b, deep }: Tile,
    stretch: usize,
    sums: &mut Sums<S>,
) {
    let (vectors, term, zero) = (VECTORS.min(S::TILE), S::TILE * S::LANES / 2, s.splat(0));
    assert!(2 * deep <= line && ROWS / 2 * line <= a.len() && deep * term < b.len());
    let mut low = [[s.splat_long(if SIGNED { OFFSET } else { 0 }); VECTORS]; ROWS];
    for i in 0..if SIGNED { ROWS } else { 0 } {
        for v in 0..vectors {
            sums[i][v][1] = zero;
        }
    }
    let (mut k, mut left) = (0, stretch);
    while k < deep {
        // SAFETY: by the assertion, `b` has these words.
        let columns = unsafe { b.get_unchecked(k * term..k * term + term + 1) };
        let mut b = [zero; VECTORS];
        for v in 0..vectors {
            // One word further, the high halves are the low ones.
            b[v] = s.load(&columns[v / 2 * S::LANES + v % 2..]);
        }
        for i in 0..ROWS {
            // SAFETY: by the assertion, `a` has this line, and the line this term.
            let a = s.splat(unsafe { *a.get_unchecked(i / 2 * line + 2 * k + i % 2) });
            for v in 0..vectors {
                let product =
                    if SIGNED { s.long_products(a, b[v]) } else { s.unsigned_products(a, b[v]) };
                low[i][v] = s.add_longs(low[i][v], product);
            }
        }
        (k, left) = (k + 1, left - 1);
        if SIGNED && left == 0 {
            left = stretch;
            // Out of the optimiser's sight, the high sums leave the registers to the low ones.
            let sums = std::hint::black_box(&mut *sums);
            for i in 0..ROWS {
                for v in 0..vectors {
                    sums[i][v][1] = s.add_longs(sums[i][v][1], s.shift_longs(low[i][v], 32));
                    low[i][v] = s.joined(low[i][v], s.splat_long(OFFSET >> 32));
                }
            }
        }
    }
    for i in 0..ROWS {
        for v in 0..vectors {
            sums[i][v][0] = low[i][v];
        }
    }
}

/// One or two signed limbs, in `N` = 1 or 3 planes.
pub(super) struct Limbs<S: Simd, const N: usize> {
    q: Reducer<S>,
    bits: u32,
    /// How many terms of each plane fit into a sum.
    stretches: [usize; N],
    weights: [u64; 6],
    /// For each plane, the weights of the three digits of its sum.
    factors: [[Factor<S>; 3]; N],
    /// What undoes the offsets.
    correction: Factor<S>,
}

impl<S: Simd, const N: usize> Limbs<S, N> {
    #[inline(always)]
    pub fn new(s: S, f: &Prime, sign: Sign) -> Self {
        let (q, limbs) = (Reducer::new(s, f), N.div_ceil(2));
        let bits = (f.size().ilog2() + 1).div_ceil(limbs as u32);
        let weights = weights(f, sign.times(f, Reducer::<S>::RADIX % f.size()), limbs, bits);
        let (mut stretches, mut factors) = ([0; N], [[q.factor(0); 3]; N]);
        for plane in 0..N {
            let largest = if N == 1 { f.size() / 2 } else { 1 << (bits - u32::from(plane < 2)) };
            stretches[plane] =
                ((OFFSET - (1 << 32)) / (largest * largest)).min(2 * DEPTH as u64) as usize;
            for (digit, to) in (0..).zip(&mut factors[plane]) {
                *to = q.factor(f.reduce(u128::from(weights[plane]) << (LIMB_BITS * digit)));
            }
        }
        Self { q, bits, stretches, weights, factors, correction: q.factor(0) }
    }
}

impl<S: Simd, const N: usize> Scheme<S, N> for Limbs<S, N> {
    const WORDS: usize = 1;

    #[inline(always)]
    fn split(&self, x: S::Ints) -> [S::Ints; N] {
        let (s, p) = (self.q.s, self.q.f.size());
        let mut planes = [s.add_longs(x, s.splat_long(p / 2)); N];
        if N == 1 {
            planes[0] = s.sub(s.min(planes[0], s.sub(planes[0], self.q.p)), s.splat_long(p / 2));
            return planes;
        }
        // With half of the low limb's range added, the limbs are plain fields of bits.
        let half = 1 << (self.bits - 1);
        let shift = s.splat_long(u64::wrapping_sub(half, p / 2));
        let biased = s.add_longs(s.lower_longs(planes[0], self.q.p), shift);
        let low = s.sub(s.and(biased, s.splat_long(2 * half - 1)), s.splat_long(half));
        let high = s.shift_longs(biased, self.bits);
        planes.copy_from_slice(&[low, high, s.add(low, high)][..N]);
        planes
    }

    #[inline(always)]
    fn set_depth(&mut self, deep: usize) {
        let f = &self.q.f;
        let mut total = 0;
        for (weight, stretch) in self.weights.iter().zip(self.stretches) {
            let offsets = f.reduce(u128::from(OFFSET % f.size()) * (deep / stretch + 1) as u128);
            total = f.sub(&total, &f.mul(weight, &offsets));
        }
        self.correction = self.q.factor(total);
    }

    #[inline(always)]
    fn multiply<const ROWS: usize, const VECTORS: usize>(
        &self,
        plane: usize,
        tile: Tile,
        sums: &mut Sums<S>,
    ) {
        multiply::<S, true, ROWS, VECTORS>(self.q.s, tile, self.stretches[plane], sums);
    }

    #[inline(always)]
    fn added(&self, c: S::Ints, sums: [Sum<S>; N]) -> S::Ints {
        let (q, s) = (self.q, self.q.s);
        let (mask, mut total) = (s.splat_long(LIMB), self.correction);
        for ([low, high], factors) in sums.into_iter().zip(&self.factors) {
            let twice = s.add_longs(high, high);
            let rest = s.add_longs(s.shift_longs(low, LIMB_BITS), s.add_longs(twice, twice));
            let digits = [s.and(low, mask), s.and(rest, mask), s.shift_longs(rest, LIMB_BITS)];
            for (digit, factor) in digits.into_iter().zip(factors) {
                total = q.multiply_add(digit, *factor, total);
            }
        }
        if N == 1 {
            let sum = s.add(c, q.narrowed(total[0]));
            return s.min(sum, s.sub(sum, q.p));
        }
        s.lower_longs(s.add_longs(c, q.divided(total)), q.p)
    }
}

/// Three limbs, which are so short that no sum overflows.
pub(super) struct Thirds<S: Simd> {
    s: S,
    f: Prime,
    weights: [u64; 6],
}

impl<S: Simd> Thirds<S> {
    const BITS: u32 = 22;

    #[inline(always)]
    pub fn new(s: S, f: &Prime, sign: Sign) -> Self {
        // The factor 2^64 is for Montgomery's reduction of the total.
        Self { s, f: *f, weights: weights(f, sign.times(f, f.reduce(1 << 64)), 3, Self::BITS) }
    }
}

impl<S: Simd> Scheme<S, 6> for Thirds<S> {
    const WORDS: usize = 1;

    #[inline(always)]
    fn split(&self, x: S::Ints) -> [S::Ints; 6] {
        let (s, mask) = (self.s, self.s.splat_long((1 << Self::BITS) - 1));
        let (l0, l1) = (s.and(x, mask), s.and(s.shift_longs(x, Self::BITS), mask));
        let l2 = s.shift_longs(x, 2 * Self::BITS);
        [l0, l1, s.add(l0, l1), l2, s.add(l0, l2), s.add(l1, l2)]
    }

    #[inline(always)]
    fn multiply<const ROWS: usize, const VECTORS: usize>(
        &self,
        _: usize,
        tile: Tile,
        sums: &mut Sums<S>,
    ) {
        multiply::<S, false, ROWS, VECTORS>(self.s, tile, DEPTH, sums);
    }

    #[inline(always)]
    fn added(&self, c: S::Ints, sums: [Sum<S>; 6]) -> S::Ints {
        let (mut values, mut planes) = ([0; MOST_LANES / 2], [[0; MOST_LANES / 2]; 6]);
        self.s.store_longs(&mut values, c);
        for (to, [sum, _]) in planes.iter_mut().zip(sums) {
            self.s.store_longs(to, sum);
        }
        // Out of the optimiser's sight, the words are loaded, which is faster than to extract them.
        let planes = std::hint::black_box(&planes);
        for (j, value) in values[..S::LANES / 2].iter_mut().enumerate() {
            let terms = planes
                .iter()
                .zip(self.weights)
                .map(|(sums, w)| u128::from(sums[j]) * u128::from(w));
            *value = self.f.add(value, &self.f.montgomery(terms.sum()));
        }
        self.s.load_longs(&values)
    }
}
