//! The matrix product for primes of any size, on products of 32 by 32 bits.
//!
//! A centred residue is one signed limb below 2^31, two limbs below 2^60, and three above. By
//! Karatsuba's identity the product then needs 1, 3 or 6 products of "planes": limbs, and sums of two
//! limbs. A 64-bit sum starts at an offset that keeps it positive, and before it could overflow its
//! high half is moved to a second sum.

use super::{MOST_LANES, MOST_VECTORS, Simd, TILE_ROWS, aligned, dispatch};
use crate::field::{Arith, Finite, Prime};
use crate::kernel::{Sign, row, row_mut};
use ndarray::{ArrayView2, ArrayViewMut2};

const DEPTH: usize = 384;
const HEIGHT: usize = 16 * TILE_ROWS;
const MOST_COLUMNS: usize = MOST_VECTORS * MOST_LANES / 2;

/// For one row and plane, the low and the high sums: the even columns of a vector, then the odd.
type Sums = [[u64; MOST_COLUMNS]; 2];

/// The most bytes that a product of so many multiply-adds takes for its planes and sums.
pub fn scratch(work: usize) -> usize {
    (6 * (HEIGHT + MOST_COLUMNS) * (4 * DEPTH + size_of::<Sums>() + 256))
        .min(work.saturating_mul(8))
}

/// c ±= a·b, for an odd prime.
pub fn gemm(f: &Prime, c: ArrayViewMut2<u64>, sign: Sign, a: ArrayView2<u64>, b: &[&[u64]]) {
    match f.size() {
        p if p < 1 << 31 => dispatch!(s => gemm_with(s, &Planes::<1>::new(f, sign), c, a, b)),
        p if p < 1 << 60 => dispatch!(s => gemm_with(s, &Planes::<3>::new(f, sign), c, a, b)),
        _ => dispatch!(s => gemm_with(s, &Planes::<6>::new(f, sign), c, a, b)),
    }
}

/// The planes l0, l1, l0 + l1, l2, l0 + l2, l1 + l2, as far as `N` goes.
#[derive(Clone, Copy)]
struct Planes<const N: usize> {
    f: Prime,
    limb_bits: u32,
    /// How many products fit between two moves of the high half.
    stretches: [usize; N],
    /// What a plane's low and high sums count for in the whole.
    weights: [[u64; 2]; N],
}

impl<const N: usize> Planes<N> {
    /// Three limbs are so short that a block never overflows, and needs no high sums.
    const FOLDS: bool = N < 6;
    const OFFSET: u64 = if Self::FOLDS { 1 << 63 } else { 1 << 53 };

    fn new(f: &Prime, sign: Sign) -> Self {
        let limbs = N / 2 + usize::from(N < 6);
        let limb_bits = (f.size().ilog2() + 1).div_ceil(limbs as u32);
        // The factor 2^64 is for Montgomery's reduction of the total.
        let unit = f.reduce(1 << 64);
        let mut power = [if sign == Sign::Plus { unit } else { f.neg(&unit) }; 5];
        (1..5).for_each(|i| power[i] = f.reduce(u128::from(power[i - 1]) << limb_bits));
        let alone = |i: usize| {
            (0..limbs).filter(|&j| j != i).fold(power[2 * i], |w, j| f.sub(&w, &power[i + j]))
        };
        let all = [alone(0), alone(1), power[1], alone(2), power[2], power[3]];
        // A limb is at most 2^(limb_bits - 1) in size, and a sum of two twice that.
        let stretch =
            |plane: usize| ((1u64 << 63) - (1 << 32)) >> (2 * (limb_bits - u32::from(plane < 2)));
        Self {
            f: *f,
            limb_bits,
            stretches: std::array::from_fn(|plane| stretch(plane).min(DEPTH as u64) as usize),
            weights: std::array::from_fn(|plane| {
                [all[plane], f.reduce(u128::from(all[plane]) << 32)]
            }),
        }
    }

    /// What undoes the offsets in a block of this depth.
    fn correction(&self, deep: usize) -> u64 {
        let f = &self.f;
        let offsets = |stretch: usize| {
            f.reduce(
                u128::from(Self::OFFSET) * deep.div_ceil(stretch) as u128 % u128::from(f.size()),
            )
        };
        (0..N).fold(0, |sum, plane| {
            f.sub(&sum, &f.mul(&self.weights[plane][0], &offsets(self.stretches[plane])))
        })
    }

    /// Writes the planes of up to `width` residues, `stride` apart.
    #[inline(always)]
    fn spread(&self, to: &mut [u32], stride: usize, from: &[u64], width: usize) {
        let p = self.f.size();
        let bits = self.limb_bits & 31;
        let mut block: [u64; MOST_COLUMNS];
        let block = if from.len() == width {
            from
        } else {
            block = [0; MOST_COLUMNS];
            block[..from.len()].copy_from_slice(from);
            &block[..width]
        };
        let mut split = [[0; MOST_COLUMNS]; N];
        // With half of each low limb's range added, the limbs are plain fields of bits.
        let half = 1 << (bits - 1);
        let bias = [0, u64::from(half), u64::from(half) << bits | u64::from(half)][N / 3];
        let limb = |x: u64| (x as u32 & (2 * half - 1)).wrapping_sub(half);
        for j in 0..width {
            let negative = block[j] > p / 2;
            let x = block[j].wrapping_sub(if negative { p } else { 0 });
            let biased = x.wrapping_add(bias);
            let (l0, l1, l2) = match N {
                1 => (x as u32, 0, 0),
                3 => (limb(biased), (biased >> bits) as u32, 0),
                // Shifting before the bias is added keeps a 64-bit prime from overflowing.
                _ => (
                    limb(biased),
                    limb(biased >> bits),
                    (((x as i64 >> (bits - 1)) + (bias >> (bits - 1)) as i64) >> (bits + 1)) as u32,
                ),
            };
            let all = [l0, l1, l0.wrapping_add(l1), l2, l0.wrapping_add(l2), l1.wrapping_add(l2)];
            split.iter_mut().zip(all).for_each(|(plane, limb)| plane[j] = limb);
        }
        for (plane, values) in split.iter().enumerate() {
            to[plane * stride..][..width].copy_from_slice(&values[..width]);
        }
    }
}

#[inline(always)]
fn gemm_with<S: Simd, const N: usize>(
    s: S,
    planes: &Planes<N>,
    mut c: ArrayViewMut2<u64>,
    a: ArrayView2<u64>,
    b: &[&[u64]],
) {
    let (rows, depth, columns) = (a.nrows(), a.ncols(), c.ncols());
    let width = S::TILE * S::LANES / 2;
    let planes = *planes;
    let even = |len: usize, most: usize| len.div_ceil(len.div_ceil(most));
    let step = even(depth, DEPTH);
    let height = even(rows, HEIGHT).next_multiple_of(TILE_ROWS);
    let line = step.next_multiple_of(MOST_COLUMNS) + MOST_LANES;
    let mut left = Vec::new();
    let mut right = Vec::new();
    let left = aligned(&mut left, N * height * line);
    let right = aligned(&mut right, N * (step + 1) * width);
    let mut sums = vec![[[[0; MOST_COLUMNS]; 2]; N]; height];
    for (block, b) in b.chunks(step).enumerate() {
        let correction = planes.correction(b.len());
        for top in (0..rows).step_by(height) {
            let high = height.min(rows - top);
            for i in 0..high {
                for (k, part) in
                    row(&a, top + i)[block * step..][..b.len()].chunks(MOST_COLUMNS).enumerate()
                {
                    planes.spread(
                        &mut left[i * line + k * MOST_COLUMNS..],
                        height * line,
                        part,
                        MOST_COLUMNS,
                    );
                }
            }
            let mut c = c.slice_mut(ndarray::s![top..top + high, ..]);
            for start in (0..columns).step_by(width) {
                let used = width.min(columns - start);
                for (k, b) in b.iter().enumerate() {
                    planes.spread(
                        &mut right[k * width..],
                        (step + 1) * width,
                        &b[start..][..used],
                        width,
                    );
                }
                for plane in 0..N {
                    let panel = &right[plane * (step + 1) * width..][..b.len() * width];
                    for i in (0..high).step_by(TILE_ROWS) {
                        let tile = Tile {
                            a: &left[(plane * height + i) * line..],
                            line,
                            panel,
                            plane,
                            stretch: planes.stretches[plane],
                        };
                        match (high - i, used <= S::LANES && S::TILE > 2) {
                            (1..=3, _) => tile.multiply::<S, N, 3, MOST_VECTORS>(s, &mut sums[i..]),
                            (_, true) => tile.multiply::<S, N, TILE_ROWS, 2>(s, &mut sums[i..]),
                            _ => tile.multiply::<S, N, TILE_ROWS, MOST_VECTORS>(s, &mut sums[i..]),
                        }
                    }
                }
                for (i, sums) in sums[..high].iter().enumerate() {
                    for (j, entry) in row_mut(&mut c, i)[start..][..used].iter_mut().enumerate() {
                        let place = (j - j % S::LANES + j % 2 * (S::LANES / 2) + j % S::LANES / 2)
                            % MOST_COLUMNS;
                        let mut total: u128 = correction.into();
                        for (sums, weights) in sums.iter().zip(&planes.weights) {
                            for half in 0..1 + usize::from(Planes::<N>::FOLDS) {
                                total += u128::from(sums[half][place]) * u128::from(weights[half]);
                            }
                        }
                        *entry = planes.f.add(entry, &planes.f.montgomery(total));
                    }
                }
            }
        }
    }
}

/// Rows of one plane of `a`, `line` apart, and a packed panel of that plane of `b`.
struct Tile<'a> {
    a: &'a [u32],
    line: usize,
    panel: &'a [u32],
    plane: usize,
    stretch: usize,
}

impl Tile<'_> {
    #[inline(always)]
    #[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
    fn multiply<S: Simd, const N: usize, const ROWS: usize, const VECTORS: usize>(
        &self,
        s: S,
        result: &mut [[Sums; N]],
    ) {
        let vectors = VECTORS.min(S::TILE);
        let width = S::TILE * S::LANES / 2;
        let deep = self.panel.len() / width;
        let rows: [*const u32; ROWS] =
            std::array::from_fn(|i| self.a[i * self.line..][..deep].as_ptr());
        let zero = s.splat(0);
        let offset = s.splat_long(Planes::<N>::OFFSET);
        let low_half = s.splat_long(u32::MAX.into());
        let mut low = [[zero; VECTORS]; ROWS];
        let mut high = [[zero; VECTORS]; ROWS];
        let mut depth = 0;
        for stretch in self.panel.chunks(self.stretch * width) {
            for i in 0..ROWS {
                for v in 0..vectors {
                    low[i][v] = s.add(low[i][v], offset);
                }
            }
            for panel in stretch.chunks_exact(width) {
                let mut b = [zero; VECTORS];
                for v in (0..vectors).step_by(2) {
                    b[v] = s.load(&panel[v / 2 * S::LANES..]);
                    b[v + 1] = s.shift_longs(b[v], 32);
                }
                for i in 0..ROWS {
                    // SAFETY: each row has `deep` elements, and the depth is below that.
                    let a = s.splat(unsafe { rows[i].add(depth).read() });
                    for v in 0..vectors {
                        low[i][v] = s.add_longs(low[i][v], s.long_products(a, b[v]));
                    }
                }
                depth += 1;
            }
            if Planes::<N>::FOLDS {
                // Out of the optimiser's sight, the high sums leave the registers to the low ones.
                let high = std::hint::black_box(&mut high);
                for i in 0..ROWS {
                    for v in 0..vectors {
                        high[i][v] = s.add_longs(high[i][v], s.shift_longs(low[i][v], 32));
                        low[i][v] = s.and(low[i][v], low_half);
                    }
                }
            }
        }
        for i in 0..ROWS {
            for v in 0..vectors {
                s.store_longs(&mut result[i][self.plane][0][v * S::LANES / 2..], low[i][v]);
                s.store_longs(&mut result[i][self.plane][1][v * S::LANES / 2..], high[i][v]);
            }
        }
    }
}
