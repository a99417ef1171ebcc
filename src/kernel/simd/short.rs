//! The loops for primes below 2^15: 16-bit residues, multiplied in pairs into 32-bit sums.
//!
//! A sum overflows after about eight products near 2^15. So every few steps it is folded:
//! high·2^16 + low becomes high·(2^16 mod p) + low, which is one more pair product.

use super::{MOST_LANES, MOST_VECTORS, Simd, TILE_ROWS, aligned, dispatch, pair};
use crate::field::{Arith, Small};
use crate::kernel::{Kernel, Sign, row, row_mut};
use ndarray::{ArrayView2, ArrayViewMut2};

/// The vector loops work on blocks of this many residues, then on what is left.
pub const BLOCK: usize = 32;

/// The residue of `x`, for |x| below 2^21·p, in operations that vectorise.
#[inline(always)]
fn residue(f: &Small, x: i32) -> i16 {
    // Adding 1.5·2^23 leaves the nearest integer in the low bits of a float.
    const ROUND: f32 = 12_582_912.0;
    let quotient = (x as f32 * f.inverse() + ROUND).to_bits().wrapping_sub(ROUND.to_bits()) as i32;
    f.centre(x.wrapping_sub(quotient.wrapping_mul(f.p())))
}

#[inline(always)]
fn fold<S: Simd>(s: S, f: &Small, sum: S::Ints) -> S::Ints {
    s.pair_products(s.and(sum, s.splat(0xffff)), sum, s.splat(pair(0, f.wrap())))
}

/// y_i = each(y_i, x_i).
#[inline(always)]
fn update(f: &Small, y: &mut [i16], x: &[i16], each: impl Fn(i32, i32) -> i32) {
    let len = y.len().min(x.len());
    let (blocks, rest) = y[..len].as_chunks_mut::<BLOCK>();
    let (sources, last) = x[..len].as_chunks::<BLOCK>();
    for (y, x) in blocks.iter_mut().zip(sources) {
        update_block(f, y, x, &each);
    }
    if rest.len() < 4 {
        rest.iter_mut().zip(last).for_each(|(y, &x)| *y = f.reduce(each((*y).into(), x.into())));
    } else {
        let (mut y, mut x) = ([0; BLOCK], [0; BLOCK]);
        y[..rest.len()].copy_from_slice(rest);
        x[..rest.len()].copy_from_slice(last);
        update_block(f, &mut y, &x, &each);
        rest.copy_from_slice(&y[..rest.len()]);
    }
}

#[inline(always)]
fn update_block(f: &Small, y: &mut [i16; BLOCK], x: &[i16; BLOCK], each: impl Fn(i32, i32) -> i32) {
    let f = *f;
    let x = *x;
    let mut result = *y;
    for i in 0..BLOCK {
        result[i] = residue(&f, each(result[i].into(), x[i].into()));
    }
    *y = result;
}

pub fn axpy(f: &Small, y: &mut [i16], a: i16, x: &[i16]) {
    dispatch!(_s => update(f, y, x, |y, x| y + i32::from(a) * x));
}

/// y = a·y + b·x + c·z.
pub fn combine(f: &Small, y: &mut [i16], factors: [i16; 3], [x, z]: [&[i16]; 2]) {
    let f = *f;
    let [a, b, c] = factors.map(i32::from);
    dispatch!(_s => for ((y, &x), &z) in y.iter_mut().zip(x).zip(z) {
        *y = residue(&f, a * i32::from(*y) + b * i32::from(x) + c * i32::from(z));
    });
}

pub fn hadamard(f: &Small, y: &mut [i16], x: &[i16]) {
    dispatch!(_s => update(f, y, x, |y, x| y * x));
}

pub fn scale(f: &Small, y: &mut [i16], a: i16) {
    let f = *f;
    dispatch!(_s => y.iter_mut().for_each(|y| *y = residue(&f, i32::from(*y) * i32::from(a))));
}

pub fn dot(f: &Small, a: &[i16], b: &[i16]) -> i16 {
    let len = a.len().min(b.len());
    dispatch!(s => dot_with(s, f, &a[..len], &b[..len]))
}

#[inline(always)]
fn dot_with<S: Simd>(s: S, f: &Small, a: &[i16], b: &[i16]) -> i16 {
    // Three pair products always fit between two folds.
    let width = 2 * S::LANES;
    let zero = s.splat(0);
    let mut total = 0;
    let mut lanes = [0; MOST_LANES];
    let (mut a, mut b) = (a, b);
    let mut sums = [zero; 3];
    while a.len() >= 9 * width && b.len() >= 9 * width {
        for k in 0..9 {
            sums[k % 3] = s.pair_products(
                sums[k % 3],
                s.load_shorts(&a[k * width..]),
                s.load_shorts(&b[k * width..]),
            );
        }
        sums = [fold(s, f, sums[0]), fold(s, f, sums[1]), fold(s, f, sums[2])];
        (a, b) = (&a[9 * width..], &b[9 * width..]);
    }
    let mut sum = s.add(s.add(sums[0], sums[1]), sums[2]);
    while a.len() >= width && b.len() >= width {
        sum = s.pair_products(fold(s, f, sum), s.load_shorts(a), s.load_shorts(b));
        (a, b) = (&a[width..], &b[width..]);
    }
    s.store(&mut lanes, sum);
    total += lanes[..S::LANES].iter().map(|&lane| i64::from(lane as i32)).sum::<i64>();
    total += a.iter().zip(b).map(|(&a, &b)| i64::from(i32::from(a) * i32::from(b))).sum::<i64>();
    f.integer(total)
}

/// The depth and the rows of a block of `a` that stays in the second-level cache.
const DEPTH: usize = 512;
const HEIGHT: usize = 64 * TILE_ROWS;

pub fn gemm(f: &Small, mut c: ArrayViewMut2<i16>, sign: Sign, a: ArrayView2<i16>, b: &[&[i16]]) {
    if a.ncols() == 1 {
        let factor = |i: usize| if sign == Sign::Plus { a[[i, 0]] } else { f.neg(&a[[i, 0]]) };
        return (0..a.nrows()).for_each(|i| f.axpy(row_mut(&mut c, i), &factor(i), b[0]));
    }
    let mut c: Vec<&mut [i16]> = c.outer_iter_mut().filter_map(|row| row.into_slice()).collect();
    let a: Vec<&[i16]> = (0..a.nrows()).map(|i| row(&a, i)).collect();
    dispatch!(s => gemm_with(s, f, &mut c, sign, &a, b));
}

#[inline(always)]
fn gemm_with<S: Simd>(
    s: S,
    f: &Small,
    c: &mut [&mut [i16]],
    sign: Sign,
    a: &[&[i16]],
    b: &[&[i16]],
) {
    let width = S::TILE * S::LANES;
    let columns = b[0].len();
    let step = b.len().div_ceil(b.len().div_ceil(DEPTH));
    let mut store = Vec::new();
    let panel = aligned(&mut store, step.div_ceil(2) * width);
    for first in (0..b.len()).step_by(step) {
        let b = &b[first..b.len().min(first + step)];
        let panel = &mut panel[..b.len().div_ceil(2) * width];
        for (c, a) in c.chunks_mut(HEIGHT).zip(a.chunks(HEIGHT)) {
            for start in (0..columns).step_by(width) {
                let used = width.min(columns - start);
                pack(panel, width, b, start, used);
                let tile = Tile { f: *f, sign, panel, depths: first..first + b.len(), start, used };
                for (c, a) in c.chunks_mut(TILE_ROWS).zip(a.chunks(TILE_ROWS)) {
                    match (a.len(), used.div_ceil(S::LANES)) {
                        (1..=2, 1) => tile.multiply::<S, 2, 1>(s, c, a),
                        (1..=2, _) => tile.multiply::<S, 2, MOST_VECTORS>(s, c, a),
                        (_, 1) => tile.multiply::<S, TILE_ROWS, 1>(s, c, a),
                        (_, 2) => tile.multiply::<S, TILE_ROWS, 2>(s, c, a),
                        (_, 3) => tile.multiply::<S, TILE_ROWS, 3>(s, c, a),
                        _ => tile.multiply::<S, TILE_ROWS, MOST_VECTORS>(s, c, a),
                    }
                }
            }
        }
    }
}

/// Interleaves the rows of `b` two by two. An odd last row goes into the high halves.
#[inline(always)]
fn pack(panel: &mut [u32], width: usize, b: &[&[i16]], start: usize, used: usize) {
    for (to, rows) in panel.chunks_exact_mut(width).zip(b.chunks(2)) {
        match *rows {
            [low, high] if used == width => {
                let (low, high) = (&low[start..][..width], &high[start..][..width]);
                let mut pairs = [0; MOST_VECTORS * MOST_LANES];
                (0..width).for_each(|j| pairs[j] = pair(low[j], high[j]));
                to.copy_from_slice(&pairs[..width]);
            }
            [low, high] => {
                let pairs = low[start..][..used].iter().zip(&high[start..][..used]);
                to.iter_mut().zip(pairs).for_each(|(to, (&low, &high))| *to = pair(low, high));
            }
            _ => to
                .iter_mut()
                .zip(&rows[0][start..][..used])
                .for_each(|(to, &high)| *to = pair(0, high)),
        }
    }
}

/// A packed panel of `b`, and the part of the product that it serves.
struct Tile<'a> {
    f: Small,
    sign: Sign,
    panel: &'a [u32],
    depths: std::ops::Range<usize>,
    start: usize,
    used: usize,
}

impl Tile<'_> {
    #[inline(always)]
    #[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
    fn multiply<S: Simd, const ROWS: usize, const VECTORS: usize>(
        &self,
        s: S,
        c: &mut [&mut [i16]],
        a: &[&[i16]],
    ) {
        let f = &self.f;
        let vectors = VECTORS.min(S::TILE);
        let width = S::TILE * S::LANES;
        let (first, end) = (self.depths.start, self.depths.end);
        let pairs = (end - first) / 2;
        assert!(end >= 2 && self.panel.len() >= pairs * width);
        // Rows past the last repeat it, and are not stored.
        let rows: [*const i16; ROWS] =
            std::array::from_fn(|i| a[i.min(a.len() - 1)][..end].as_ptr());
        let mut sums = [[s.splat(0); VECTORS]; ROWS];
        macro_rules! step {
            ($panel:expr, $depth:expr) => {{
                let mut b: [S::Ints; VECTORS] = [s.splat(0); VECTORS];
                for v in 0..vectors {
                    b[v] = s.load(&$panel[v * S::LANES..]);
                }
                for i in 0..ROWS {
                    // SAFETY: each row has `end` elements, and the depth is at most `end - 2`.
                    let [low, high] = unsafe { rows[i].add($depth).cast::<[i16; 2]>().read() };
                    let a: S::Ints = s.splat(pair(low, high));
                    for v in 0..vectors {
                        sums[i][v] = s.pair_products(sums[i][v], a, b[v]);
                    }
                }
            }};
        }
        macro_rules! fold_all {
            () => {
                for i in 0..ROWS {
                    for v in 0..vectors {
                        sums[i][v] = fold(s, f, sums[i][v]);
                    }
                }
            };
        }
        let mut depth = first;
        for stretch in self.panel[..pairs * width].chunks(f.stretch() * width) {
            for panel in stretch.chunks_exact(width) {
                step!(panel, depth);
                depth += 2;
            }
            fold_all!();
        }
        if depth < end {
            step!(self.panel[pairs * width..], end - 2);
            fold_all!();
        }
        let mut lanes = [[0; MOST_VECTORS * MOST_LANES]; ROWS];
        for i in 0..ROWS {
            for v in 0..vectors {
                let sum = sums[i][v];
                s.store(
                    &mut lanes[i][v * S::LANES..],
                    if self.sign == Sign::Plus { sum } else { s.sub(s.splat(0), sum) },
                );
            }
        }
        let full = vectors * S::LANES;
        for (c, lanes) in c.iter_mut().zip(&lanes) {
            let c = &mut c[self.start..][..self.used];
            if c.len() == full {
                add_residues(f, &mut c[..full], lanes);
            } else {
                let mut values = [0; MOST_VECTORS * MOST_LANES];
                values[..c.len()].copy_from_slice(c);
                add_residues(f, &mut values[..full], lanes);
                c.copy_from_slice(&values[..c.len()]);
            }
        }
    }
}

#[inline(always)]
fn add_residues(f: &Small, to: &mut [i16], sums: &[u32]) {
    let f = *f;
    for (to, &sum) in to.iter_mut().zip(sums) {
        *to = residue(&f, (sum as i32).wrapping_add((*to).into()));
    }
}
