//! The matrix product for primes below 2^15, on pair products.
//!
//! The rows of `b` are packed two by two into a narrow panel, which meets six rows of `a` at a time.
//! The panel is made of strips, each as wide as a vector of residues and so two vectors of sums.

use super::short::{
    Modulus, add_multiple, block, dots, load_part, store_part, width, without_first,
};
use super::{MOST_VECTORS, Simd, TILE_ROWS, dispatch_pairs};
use crate::field::{Arith, Small};
use crate::kernel::{Sign, row, row_mut};
use ndarray::{ArrayView2, ArrayViewMut2};
use std::mem::MaybeUninit;

/// The most that a panel takes, so that it stays in the first-level cache.
const PANEL_BYTES: usize = 1 << 15;
/// The rows of `a` that stay in the second-level cache.
const HEIGHT: usize = 48 * TILE_ROWS;
const MOST_STRIPS: usize = MOST_VECTORS / 2;

#[repr(align(64))]
struct Room([MaybeUninit<u8>; PANEL_BYTES]);

pub fn gemm(f: &Small, c: ArrayViewMut2<i16>, sign: Sign, a: ArrayView2<i16>, b: &[&[i16]]) {
    let factor = if sign == Sign::Plus { 1 } else { f.neg(&1) };
    if b.len() >= 64 && c.ncols() < block() && (c.ncols() < 8 || c.nrows() <= TILE_ROWS) {
        return by_columns(f, c, factor, a, b);
    }
    dispatch_pairs!(s => gemm_with(Modulus::new(s, f), c, factor, a, b));
}

/// Columns that do not fill a vector are taken one by one, in dot products.
fn by_columns(f: &Small, mut c: ArrayViewMut2<i16>, factor: i16, a: ArrayView2<i16>, b: &[&[i16]]) {
    const DEPTH: usize = 1024;
    let (mut column, mut sums) = ([0; DEPTH], vec![0; a.nrows()]);
    for (first, b) in (0..).step_by(DEPTH).zip(b.chunks(DEPTH)) {
        let rows: Vec<&[i16]> = (0..a.nrows()).map(|i| &row(&a, i)[first..]).collect();
        for (j, mut to) in c.columns_mut().into_iter().enumerate() {
            column.iter_mut().zip(b).for_each(|(to, row)| *to = row[j]);
            dots(f, &mut sums, &rows, &column[..b.len()]);
            to.iter_mut().zip(&sums).for_each(|(to, sum)| *to = f.add(to, &f.mul(&factor, sum)));
        }
    }
}

/// Where a strip starts, and how many of its columns an earlier one has had: the last is moved back
/// to end with the matrix.
#[derive(Clone, Copy)]
struct Strip {
    start: usize,
    skip: usize,
}

impl Strip {
    #[inline(always)]
    fn new<S: Simd>(s: S, wanted: usize, columns: usize) -> Self {
        let start = wanted.min(columns.saturating_sub(width(s)));
        Self { start, skip: wanted.min(columns) - start }
    }

    /// Adds values between -p and p to this strip of a row.
    #[inline(always)]
    fn add<S: Simd>(self, q: Modulus<S>, row: &mut [i16], values: S::Ints) {
        let (s, to) = (q.s, &mut row[self.start..]);
        let values = if self.skip == 0 { values } else { without_first(s, self.skip, values) };
        store_part(s, to, q.add(load_part(s, to), values));
    }
}

#[inline(always)]
fn gemm_with<S: Simd>(
    q: Modulus<S>,
    mut c: ArrayViewMut2<i16>,
    factor: i16,
    a: ArrayView2<i16>,
    b: &[&[i16]],
) {
    let (s, rows, columns) = (q.s, a.nrows(), c.ncols());
    if b.len() == 1 {
        for i in 0..rows {
            add_multiple(q, row_mut(&mut c, i), q.f.mul(&factor, &a[[i, 0]]), b[0]);
        }
        return;
    }
    let weights = q.weights(factor);
    if rows == 1 {
        return one_row(q, row_mut(&mut c, 0), weights, row(&a, 0), b);
    }
    let mut room = Room([MaybeUninit::uninit(); PANEL_BYTES]);
    // SAFETY: the room is aligned for any vector, and what is uninitialised needs no valid value.
    let room = unsafe { room.0.align_to_mut::<MaybeUninit<S::Ints>>().1 };
    let most = (2 * room.len() / S::TILE).min(512);
    let step = b.len().div_ceil(b.len().div_ceil(most)).next_multiple_of(2);
    let height = rows.div_ceil(rows.div_ceil(HEIGHT)).next_multiple_of(TILE_ROWS);
    let mut c: Vec<&mut [i16]> = c.outer_iter_mut().filter_map(|row| row.into_slice()).collect();
    let a: Vec<&[i16]> = (0..rows).map(|i| row(&a, i)).collect();
    for (first, b) in (0..).step_by(step).zip(b.chunks(step)) {
        for (c, a) in c.chunks_mut(height).zip(a.chunks(height)) {
            for left in (0..columns).step_by(S::TILE * S::LANES) {
                let strips =
                    [Strip::new(s, left, columns), Strip::new(s, left + width(s), columns)];
                let depths = first..first + b.len();
                if S::TILE > 2 && columns > left + width(s) {
                    let panel = pack::<S, MOST_STRIPS>(s, room, b, strips);
                    Panel::new(q, panel, strips, depths, weights).times::<MOST_STRIPS>(c, a);
                } else {
                    let panel = pack::<S, 1>(s, room, b, strips);
                    Panel::new(q, panel, strips, depths, weights).times::<1>(c, a);
                }
            }
        }
    }
}

/// One row uses each entry of `b` once, so nothing is packed.
#[inline(always)]
#[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
fn one_row<S: Simd>(q: Modulus<S>, c: &mut [i16], weights: [i16; 2], a: &[i16], b: &[&[i16]]) {
    const STRIPS: usize = 4;
    /// So many rows of `b` are streamed at once, in pairs that a folded sum has room for.
    const DEPTH: usize = 32;
    let (s, columns, fold) = (q.s, c.len(), [1, q.f.wrap()]);
    let span = STRIPS * width(s);
    for (a, b) in a.chunks(DEPTH).zip(b.chunks(DEPTH)) {
        let pairs = a.len().div_ceil(2);
        let start = q.start(pairs.div_ceil(4));
        let mut factors = [[0; 2]; DEPTH / 2];
        factors.as_flattened_mut()[..a.len()].copy_from_slice(a);
        for left in (0..columns).step_by(span) {
            let mut strips = [Strip { start: 0, skip: 0 }; STRIPS];
            for v in 0..STRIPS {
                strips[v] = Strip::new(s, left + v * width(s), columns);
            }
            let mut sums = [[start; 2]; STRIPS];
            macro_rules! steps {
                ($row:ident, $v:ident => $load:expr) => {
                    for k in 0..pairs {
                        let rows = [b[2 * k], b[(2 * k + 1).min(b.len() - 1)]];
                        let factor = s.splat_pair(factors[k]);
                        for $v in 0..STRIPS {
                            let mut loaded = [start; 2];
                            for (to, $row) in loaded.iter_mut().zip(rows) {
                                *to = $load;
                            }
                            let entries = s.pairs(loaded[0], loaded[1]);
                            for half in 0..2 {
                                sums[$v][half] =
                                    s.pair_products(sums[$v][half], factor, entries[half]);
                            }
                        }
                        if k % 4 == 3 && k + 1 < pairs {
                            for v in 0..STRIPS {
                                sums[v] = [q.fold(sums[v][0], fold), q.fold(sums[v][1], fold)];
                            }
                        }
                    }
                };
            }
            if left + span <= columns {
                steps!(row, v => s.load_shorts(&row[left..][..span][v * width(s)..]));
            } else {
                steps!(row, v => load_part(s, &row[strips[v].start..]));
            }
            for v in 0..STRIPS {
                strips[v].add(q, c, q.finish(sums[v], weights));
            }
        }
    }
}

/// Packs the rows of `b` two by two. An odd last row is the second of its pair.
#[inline(always)]
fn pack<'a, S: Simd, const STRIPS: usize>(
    s: S,
    room: &'a mut [MaybeUninit<S::Ints>],
    b: &[&[i16]],
    strips: [Strip; MOST_STRIPS],
) -> &'a [S::Ints] {
    let room = &mut room[..b.len().div_ceil(2) * 2 * STRIPS];
    let (whole, odd) = b.as_chunks::<2>();
    let (paired, last) = room.split_at_mut(whole.len() * 2 * STRIPS);
    let ahead = strips[0].start + 32 + (STRIPS - 1) * width(s);
    macro_rules! pack {
        ($to:expr, $row:ident => $first:expr, $second:expr) => {
            for (to, strip) in $to.chunks_exact_mut(2).zip(strips) {
                let $row = strip.start..;
                let [low, high] = s.pairs($first, $second);
                (to[0], to[1]) = (MaybeUninit::new(low), MaybeUninit::new(high));
            }
        };
    }
    // The loop for whole vectors calls nothing, so its values stay in registers.
    if b[0].len() >= width(s) {
        for (to, [first, second]) in paired.chunks_exact_mut(2 * STRIPS).zip(whole) {
            // The next panels will want the rest of these rows.
            s.prefetch(first.as_ptr().wrapping_add(ahead));
            s.prefetch(second.as_ptr().wrapping_add(ahead));
            pack!(to, at => s.load_shorts(&first[at.clone()]), s.load_shorts(&second[at]));
        }
    } else {
        for (to, [first, second]) in paired.chunks_exact_mut(2 * STRIPS).zip(whole) {
            pack!(to, at => load_part(s, &first[at.clone()]), load_part(s, &second[at]));
        }
    }
    if let [row] = odd {
        pack!(last, at => s.splat(0), load_part(s, &row[at]));
    }
    // SAFETY: the loops have written every vector.
    unsafe { std::slice::from_raw_parts(room.as_ptr().cast(), room.len()) }
}

/// A packed panel of `b`, and the part of the product that it serves.
struct Panel<'a, S: Simd> {
    q: Modulus<S>,
    vectors: &'a [S::Ints],
    strips: [Strip; MOST_STRIPS],
    depths: std::ops::Range<usize>,
    weights: [i16; 2],
    /// The pairs between two folds, and the sum to start from.
    stretch: usize,
    start: S::Ints,
}

impl<'a, S: Simd> Panel<'a, S> {
    #[inline(always)]
    fn new(
        q: Modulus<S>,
        vectors: &'a [S::Ints],
        strips: [Strip; MOST_STRIPS],
        depths: std::ops::Range<usize>,
        weights: [i16; 2],
    ) -> Self {
        let stretch = q.f.stretch();
        let start = q.start(depths.len() / 2 / stretch + 1);
        Self { q, vectors, strips, depths, weights, stretch, start }
    }

    #[inline(always)]
    fn times<const STRIPS: usize>(&self, c: &mut [&mut [i16]], a: &[&[i16]]) {
        for (c, a) in c.chunks_mut(TILE_ROWS).zip(a.chunks(TILE_ROWS)) {
            match a.len() {
                1..=3 => self.tile::<3, STRIPS>(c, a),
                _ => self.tile::<TILE_ROWS, STRIPS>(c, a),
            }
        }
    }

    #[inline(always)]
    #[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
    fn tile<const ROWS: usize, const STRIPS: usize>(&self, c: &mut [&mut [i16]], a: &[&[i16]]) {
        let (q, s, end) = (self.q, self.q.s, self.depths.end);
        let (pairs, fold) = (self.depths.len() / 2, [1, q.f.wrap()]);
        assert!(end >= 2);
        // Rows past the last repeat it, and are not stored.
        let mut rows = [std::ptr::null(); ROWS];
        for i in 0..ROWS {
            rows[i] = a[i.min(a.len() - 1)][..end].as_ptr();
            s.prefetch(
                c[i.min(c.len() - 1)]
                    .as_ptr()
                    .wrapping_add(self.strips[0].start + STRIPS * width(s) - 1),
            );
        }
        let mut sums = [[[self.start; 2]; STRIPS]; ROWS];
        macro_rules! step {
            ($vectors:expr, $depth:expr) => {
                for i in 0..ROWS {
                    // SAFETY: each row has `end` elements, and the depth is at most `end - 2`.
                    let a = s.splat_pair(unsafe { rows[i].add($depth).cast::<[i16; 2]>().read() });
                    for v in 0..2 * STRIPS {
                        sums[i][v / 2][v % 2] =
                            s.pair_products(sums[i][v / 2][v % 2], a, $vectors[v]);
                    }
                }
            };
        }
        let (whole, odd) = self.vectors.split_at(pairs * 2 * STRIPS);
        let (mut depth, mut left) = (self.depths.start, self.stretch);
        for vectors in whole.chunks_exact(2 * STRIPS) {
            step!(vectors, depth);
            (depth, left) = (depth + 2, left - 1);
            if left == 0 {
                left = self.stretch;
                for i in 0..ROWS {
                    for v in 0..STRIPS {
                        sums[i][v] = [q.fold(sums[i][v][0], fold), q.fold(sums[i][v][1], fold)];
                    }
                }
            }
        }
        if !odd.is_empty() {
            step!(odd, end - 2);
        }
        let mut values = [[self.start; STRIPS]; ROWS];
        for i in 0..ROWS {
            for v in 0..STRIPS {
                values[i][v] = q.finish(sums[i][v], self.weights);
            }
        }
        if c.len() == ROWS && c[0].len() >= width(s) && self.strips[STRIPS - 1].skip == 0 {
            for i in 0..ROWS {
                for v in 0..STRIPS {
                    let to = &mut c[i][self.strips[v].start..];
                    s.store_shorts(to, q.add(s.load_shorts(to), values[i][v]));
                }
            }
            return;
        }
        for (row, values) in c.iter_mut().zip(values) {
            for v in 0..STRIPS {
                self.strips[v].add(q, row, values[v]);
            }
        }
    }
}
