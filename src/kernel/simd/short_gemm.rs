//! The matrix product for primes below 2^15, on pair products.
//!
//! The rows of `b` are packed two by two into narrow panels, which meet six rows of `a` at a time.
//! A panel is made of strips, each as wide as a vector of residues and so two vectors of sums.

use super::short::{
    Modulus, add_multiple, block, dots, load_part, store_part, width, without_first,
};
use super::{MOST_VECTORS, Simd, TILE_ROWS, dispatch_pairs};
use crate::field::{Arith, Small};
use crate::kernel::{Sign, row, row_mut};
use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis};
use std::mem::MaybeUninit;
use std::ops::Range;

/// The most that a panel takes, so that it stays in the first-level cache.
const PANEL_BYTES: usize = 1 << 15;
/// The most that the panels of a block take, so that they stay in the second-level cache.
const BLOCK_BYTES: usize = 1 << 18;
/// Up to so many rows of `a`, one panel is packed at a time.
const FEW_ROWS: usize = 16 * TILE_ROWS;
/// The pairs in one round of the inner loop. A folded sum has room for them.
const ROUND: usize = 4;
const MOST_STRIPS: usize = MOST_VECTORS / 2;

#[repr(align(64))]
struct Room([MaybeUninit<u8>; PANEL_BYTES]);

/// The most bytes that a product of so many multiply-adds takes for its panels.
pub fn scratch(work: usize) -> usize {
    BLOCK_BYTES.min(work / 8)
}

pub fn gemm(f: &Small, c: ArrayViewMut2<i16>, sign: Sign, a: ArrayView2<i16>, b: &[&[i16]]) {
    let factor = sign.times(f, 1);
    if b.len() >= 64 && c.ncols() < block() && (c.ncols() < 8 || c.nrows() <= TILE_ROWS) {
        return by_columns(f, c, factor, a, b);
    }
    if c.ncols() < block() && b.len() > 1 && c.nrows() > 1 {
        return padded(f, c, sign, a, b);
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

/// Or they are padded to one.
fn padded(f: &Small, mut c: ArrayViewMut2<i16>, sign: Sign, a: ArrayView2<i16>, b: &[&[i16]]) {
    const STEP: usize = 512;
    let (width, columns) = (block(), c.ncols());
    for (mut c, a) in c.axis_chunks_iter_mut(Axis(0), STEP).zip(a.axis_chunks_iter(Axis(0), STEP)) {
        let mut sums = Array2::zeros((c.nrows(), width));
        (0..c.nrows()).for_each(|i| row_mut(&mut sums, i)[..columns].copy_from_slice(row(&c, i)));
        let mut wide = vec![0; width * STEP.min(b.len())];
        for (a, b) in a.axis_chunks_iter(Axis(1), STEP).zip(b.chunks(STEP)) {
            wide.chunks_mut(width).zip(b).for_each(|(to, row)| to[..columns].copy_from_slice(row));
            gemm(
                f,
                sums.view_mut(),
                sign,
                a,
                &wide.chunks(width).take(b.len()).collect::<Vec<&[i16]>>(),
            );
        }
        (0..c.nrows()).for_each(|i| row_mut(&mut c, i).copy_from_slice(&row(&sums, i)[..columns]));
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

    #[inline(always)]
    fn two<S: Simd>(s: S, left: usize, columns: usize) -> [Self; MOST_STRIPS] {
        [Self::new(s, left, columns), Self::new(s, left + width(s), columns)]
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
    let (span, size) = (S::TILE * S::LANES, step / 2 * S::TILE);
    let most = if rows <= FEW_ROWS { 1 } else { BLOCK_BYTES / (size * size_of::<S::Ints>()) };
    let panels = columns.div_ceil(span).div_ceil(columns.div_ceil(span * most));
    let mut block: Vec<S::Ints> = Vec::with_capacity(if panels > 1 { panels * size } else { 0 });
    let room = if panels > 1 { block.spare_capacity_mut() } else { room };
    let mut part = Part::new(q, (c, a), weights);
    for (first, b) in (0..).step_by(step).zip(b.chunks(step)) {
        part.set_depths(first..first + b.len());
        for start in (0..columns).step_by(panels * span) {
            let end = columns.min(start + panels * span);
            let is_double = |left: usize| S::TILE > 2 && columns > left + width(s);
            for (left, room) in (start..end).step_by(span).zip(room.chunks_exact_mut(size)) {
                if is_double(left) {
                    pack::<S, MOST_STRIPS>(s, room, b, Strip::two(s, left, columns));
                } else {
                    pack::<S, 1>(s, room, b, Strip::two(s, left, columns));
                }
            }
            // With one panel, all the rows meet it in one go.
            let height = if panels > 1 { TILE_ROWS } else { rows };
            for top in (0..rows).step_by(height) {
                for (count, left) in (start..end).step_by(span).enumerate() {
                    if panels > 1 {
                        part.prefetch(top + TILE_ROWS, count);
                    }
                    let len = b.len().div_ceil(2) * if is_double(left) { 4 } else { 2 };
                    let panel = room[count * size..][..len].as_ptr().cast();
                    // SAFETY: `pack` has written so many vectors of this panel.
                    let panel = unsafe { std::slice::from_raw_parts(panel, len) };
                    let rows = top..rows.min(top + height);
                    if is_double(left) {
                        part.times::<MOST_STRIPS>(rows, panel, left);
                    } else {
                        part.times::<1>(rows, panel, left);
                    }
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
fn pack<S: Simd, const STRIPS: usize>(
    s: S,
    room: &mut [MaybeUninit<S::Ints>],
    b: &[&[i16]],
    strips: [Strip; MOST_STRIPS],
) {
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
    for (to, [first, second]) in paired.chunks_exact_mut(2 * STRIPS).zip(whole) {
        // The next panels will want the rest of these rows.
        s.prefetch(first.as_ptr().wrapping_add(ahead));
        s.prefetch(second.as_ptr().wrapping_add(ahead));
        pack!(to, at => s.load_shorts(&first[at.clone()]), s.load_shorts(&second[at]));
    }
    if let [row] = odd {
        pack!(last, at => s.splat(0), s.load_shorts(&row[at]));
    }
}

/// A product whose columns fill a vector, and the stretch of its terms that is being added.
struct Part<'c, 'a, S: Simd> {
    q: Modulus<S>,
    c: ArrayViewMut2<'c, i16>,
    a: ArrayView2<'a, i16>,
    weights: [i16; 2],
    depths: Range<usize>,
    /// The rounds between two folds, and the sum to start from.
    stretch: usize,
    start: S::Ints,
}

/// Where the rows of a tile start. Those past the last row repeat it.
#[inline(always)]
fn starts<const ROWS: usize>(top: usize, rows: usize, stride: isize) -> [isize; ROWS] {
    let mut starts = [0; ROWS];
    for (i, start) in starts.iter_mut().enumerate() {
        *start = (top + i).min(rows - 1) as isize * stride;
    }
    starts
}

impl<'c, 'a, S: Simd> Part<'c, 'a, S> {
    #[inline(always)]
    fn new(
        q: Modulus<S>,
        (c, a): (ArrayViewMut2<'c, i16>, ArrayView2<'a, i16>),
        weights: [i16; 2],
    ) -> Self {
        assert!(
            c.nrows() == a.nrows()
                && c.ncols() >= width(q.s)
                && c.strides()[1] == 1
                && a.strides()[1] == 1
        );
        Self { q, c, a, weights, depths: 0..0, stretch: q.f.stretch() / ROUND, start: q.s.splat(0) }
    }

    #[inline(always)]
    fn set_depths(&mut self, depths: Range<usize>) {
        self.start = self.q.start(depths.len() / (2 * ROUND) / self.stretch + 1);
        self.depths = depths;
    }

    /// Asks for a cache line of each row in a tile of `a`.
    #[inline(always)]
    fn prefetch(&self, top: usize, line: usize) {
        let first = self.a.as_ptr().wrapping_add(self.depths.start + 32 * line);
        for start in starts::<TILE_ROWS>(top, self.a.nrows(), self.a.strides()[0]) {
            self.q.s.prefetch(first.wrapping_offset(start));
        }
    }

    /// Adds the product of some rows and the panel whose columns start at `left`.
    #[inline(always)]
    fn times<const STRIPS: usize>(&mut self, rows: Range<usize>, panel: &[S::Ints], left: usize) {
        let strips = Strip::two(self.q.s, left, self.c.ncols());
        assert!(
            panel.len() == self.depths.len().div_ceil(2) * 2 * STRIPS && rows.end <= self.a.nrows()
        );
        assert!((2..=self.a.ncols()).contains(&self.depths.end));
        let mut top = rows.start;
        while top + 3 < rows.end {
            self.tile::<TILE_ROWS, STRIPS>(top, panel, strips);
            top += TILE_ROWS;
        }
        if top < rows.end {
            self.tile::<3, STRIPS>(top, panel, strips);
        }
    }

    #[inline(always)]
    #[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
    fn tile<const ROWS: usize, const STRIPS: usize>(
        &mut self,
        top: usize,
        panel: &[S::Ints],
        strips: [Strip; MOST_STRIPS],
    ) {
        let (q, s, end) = (self.q, self.q.s, self.depths.end);
        let (pairs, fold) = (self.depths.len() / 2, [1, q.f.wrap()]);
        let (a, rows) = (self.a.as_ptr(), starts::<ROWS>(top, self.a.nrows(), self.a.strides()[0]));
        let mut sums = [[[self.start; 2]; STRIPS]; ROWS];
        macro_rules! step {
            ($vectors:expr, $depth:expr) => {
                for i in 0..ROWS {
                    // SAFETY: this is a row of `a`. By the assertions it is contiguous and has `end`
                    // elements, and the depth is at most `end - 2`.
                    let a = s.splat_pair(unsafe { a.offset(rows[i]).add($depth).cast::<[i16; 2]>().read() });
                    for v in 0..2 * STRIPS {
                        sums[i][v / 2][v % 2] = s.pinned(s.pair_products(sums[i][v / 2][v % 2], a, $vectors[v]));
                    }
                }
            };
        }
        let (whole, odd) = panel.split_at(pairs * 2 * STRIPS);
        let (mut depth, mut left) = (self.depths.start, self.stretch);
        let mut rounds = whole.chunks_exact(ROUND * 2 * STRIPS);
        for vectors in &mut rounds {
            step!(vectors, depth);
            step!(vectors[2 * STRIPS..], depth + 2);
            step!(vectors[4 * STRIPS..], depth + 4);
            step!(vectors[6 * STRIPS..], depth + 6);
            (depth, left) = (depth + 2 * ROUND, left - 1);
            if left == 0 {
                left = self.stretch;
                for i in 0..ROWS {
                    for v in 0..STRIPS {
                        sums[i][v] = [q.fold(sums[i][v][0], fold), q.fold(sums[i][v][1], fold)];
                    }
                }
            }
        }
        for vectors in rounds.remainder().chunks_exact(2 * STRIPS) {
            step!(vectors, depth);
            depth += 2;
        }
        if !odd.is_empty() {
            step!(odd, end - 2);
        }
        let (c, rows) =
            (self.c.as_mut_ptr(), starts::<ROWS>(top, self.c.nrows(), self.c.strides()[0]));
        for v in 0..STRIPS {
            let place = |i: usize| c.wrapping_offset(rows[i]).wrapping_add(strips[v].start);
            // All are read before any is written, so a repeated row is written twice with the same values.
            let mut values = [self.start; ROWS];
            for i in 0..ROWS {
                // SAFETY: this is a contiguous row of `c`, and a strip ends within it.
                let old = s.load_shorts(unsafe { std::slice::from_raw_parts(place(i), width(s)) });
                values[i] = q
                    .add(old, without_first(s, strips[v].skip, q.finish(sums[i][v], self.weights)));
                s.prefetch(place(i).wrapping_add(64));
            }
            for i in 0..ROWS {
                // SAFETY: as above, and `c` is borrowed for writing.
                s.store_shorts(
                    unsafe { std::slice::from_raw_parts_mut(place(i), width(s)) },
                    values[i],
                );
            }
        }
    }
}
