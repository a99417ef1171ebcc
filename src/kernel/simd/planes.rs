//! The loops of a matrix product modulo a large prime.
//!
//! A residue is split into a few short numbers, its **planes**, and the product of two matrices is put
//! together from one product for each plane. A [`Scheme`] says how: those in `limbs` multiply 32 by 32
//! bits, and that in `fused` 52 by 52. Here a block of `b` is split into panels, and six rows of `a` at
//! a time meet all of them.

use super::{MOST_LANES, MOST_VECTORS, Simd, TILE_ROWS, aligned};
use crate::kernel::row;
use ndarray::{ArrayView2, ArrayViewMut2};

/// The most terms in one sum.
pub(super) const DEPTH: usize = 256;
/// The most that the panels of a block take.
const BLOCK_BYTES: usize = 3 << 18;

/// For one plane and one vector of columns: a sum, and the high halves that were moved out of it.
pub(super) type Sum<S> = [<S as Simd>::Ints; 2];
/// Those of a tile.
pub(super) type Sums<S> = [[Sum<S>; MOST_VECTORS]; TILE_ROWS];

/// A way to multiply residues through `N` planes.
pub(super) trait Scheme<S: Simd, const N: usize> {
    /// The 32-bit words that one number of a plane takes.
    const WORDS: usize;

    /// The planes of a vector of residues.
    fn split(&self, residues: S::Ints) -> [S::Ints; N];
    /// Prepares for sums of so many terms.
    fn set_depth(&mut self, _deep: usize) {}
    /// Writes the sums of one plane.
    fn multiply<const ROWS: usize, const VECTORS: usize>(
        &self,
        plane: usize,
        tile: Tile,
        sums: &mut Sums<S>,
    );
    /// The residues `c`, plus or minus the values that have these sums.
    fn added(&self, c: S::Ints, sums: [Sum<S>; N]) -> S::Ints;
}

/// One plane of some rows of `a`, and that of a panel of `b`.
///
/// Numbers of one word share each long. In `a` those are two rows, and in `b` two vectors of columns.
#[derive(Clone, Copy)]
pub(super) struct Tile<'a> {
    /// Lines of `line` words, with a long for each term.
    pub a: &'a [u32],
    pub line: usize,
    /// The columns for each term, and one word more.
    pub b: &'a [u32],
    pub deep: usize,
}

/// The most bytes that a product of so many multiply-adds takes for its planes.
pub fn scratch(work: usize) -> usize {
    (BLOCK_BYTES + (1 << 17)).min(work.saturating_mul(16))
}

/// A vector from `start` on, with zeros past the end of the slice.
#[inline(always)]
fn load_some<S: Simd>(s: S, from: &[u64], start: usize) -> S::Ints {
    if start + S::LANES / 2 <= from.len() {
        return s.load_longs(&from[start..]);
    }
    let mut padded = [0; MOST_LANES / 2];
    for (k, to) in padded[..S::LANES / 2].iter_mut().enumerate() {
        *to = from.get(start + k).copied().unwrap_or(0);
    }
    s.load_longs(&padded)
}

/// Writes the planes of two vectors, `plane` words apart. Where the two do not share their longs, the
/// second goes `apart` words further.
#[inline(always)]
fn spread<S: Simd, const N: usize, P: Scheme<S, N>>(
    (s, scheme): (S, &P),
    both: [S::Ints; 2],
    to: &mut [u32],
    [plane, apart]: [usize; 2],
) {
    let (first, second) = (scheme.split(both[0]), scheme.split(both[1]));
    for k in 0..N {
        if P::WORDS == 1 {
            s.store(&mut to[k * plane..], s.joined(first[k], second[k]));
        } else {
            s.store(&mut to[k * plane..], first[k]);
            s.store(&mut to[k * plane + apart..], second[k]);
        }
    }
}

#[inline(always)]
#[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
pub(super) fn gemm_with<S: Simd, const N: usize, P: Scheme<S, N>>(
    s: S,
    mut scheme: P,
    mut c: ArrayViewMut2<u64>,
    a: ArrayView2<u64>,
    b: &[&[u64]],
) {
    let (columns, lanes) = (c.ncols(), S::LANES / 2);
    let width = S::TILE * lanes;
    let even = |len: usize, most: usize| len.div_ceil(len.div_ceil(most));
    let step = even(b.len(), DEPTH);
    // The sizes in words of one plane: of a line, of all the lines, of a term in a panel, and of a panel.
    let line = 2 * step.next_multiple_of(lanes);
    let (lines, term) = (TILE_ROWS / 2 * P::WORDS * line, width * P::WORDS);
    let panel = (step + 1) * term;
    let most = (BLOCK_BYTES / (4 * N * panel)).min((2 * a.nrows()).max(128) / width);
    let panels = even(columns.div_ceil(width), most);
    let mut store = Vec::new();
    let (left, right) = aligned(&mut store, N * (lines + panels * panel)).split_at_mut(N * lines);
    let mut sums: [Sums<S>; N] = [[[[s.splat(0); 2]; MOST_VECTORS]; TILE_ROWS]; N];
    let mut c: Vec<&mut [u64]> = c.outer_iter_mut().filter_map(|row| row.into_slice()).collect();
    let a: Vec<&[u64]> = (0..a.nrows()).map(|i| row(&a, i)).collect();
    for (first, b) in (0..).step_by(step).zip(b.chunks(step)) {
        let deep = b.len();
        scheme.set_depth(deep);
        for start in (0..columns).step_by(panels * width) {
            let end = columns.min(start + panels * width);
            for (k, entries) in b.iter().enumerate() {
                let (entries, ahead) =
                    (&entries[start..end], b[(k + 2).min(deep - 1)][start..].as_ptr());
                for pair in 0..entries.len().div_ceil(2 * lanes) {
                    let at = 2 * lanes * pair;
                    s.prefetch(ahead.wrapping_add(at));
                    let both = [load_some(s, entries, at), load_some(s, entries, at + lanes)];
                    let to =
                        &mut right[at / width * N * panel + k * term + at % width * P::WORDS..];
                    spread((s, &scheme), both, to, [panel, S::LANES]);
                }
            }
            for (index, (c, rows)) in c.chunks_mut(TILE_ROWS).zip(a.chunks(TILE_ROWS)).enumerate() {
                for (pair, two) in rows.chunks(2).enumerate() {
                    let two = [&two[0][first..][..deep], &two[two.len() - 1][first..][..deep]];
                    for at in (0..deep).step_by(lanes) {
                        let both = [load_some(s, two[0], at), load_some(s, two[1], at)];
                        let to = &mut left[pair * P::WORDS * line + 2 * at..];
                        spread((s, &scheme), both, to, [lines, line]);
                    }
                }
                let next = a.get((index + 1) * TILE_ROWS..).unwrap_or(&[]);
                for (count, at) in (start..end).step_by(width).enumerate() {
                    for ahead in next.iter().take(TILE_ROWS) {
                        s.prefetch(ahead.as_ptr().wrapping_add(first + 16 * count));
                        s.prefetch(ahead.as_ptr().wrapping_add(first + 16 * count + 8));
                    }
                    c.iter().for_each(|row| s.prefetch(row.as_ptr().wrapping_add(at + width - 1)));
                    let used = width.min(end - at);
                    for plane in 0..N {
                        let b = &right[(count * N + plane) * panel..][..deep * term + 1];
                        let tile = Tile { a: &left[plane * lines..][..lines], line, b, deep };
                        let sums = &mut sums[plane];
                        match (rows.len(), S::TILE > 2 && used <= S::LANES) {
                            (1..=2, _) => scheme.multiply::<2, MOST_VECTORS>(plane, tile, sums),
                            (_, true) => scheme.multiply::<TILE_ROWS, 2>(plane, tile, sums),
                            _ => scheme.multiply::<TILE_ROWS, MOST_VECTORS>(plane, tile, sums),
                        }
                    }
                    for (i, row) in c.iter_mut().enumerate().take(TILE_ROWS) {
                        for (v, to) in row[at..][..used].chunks_mut(lanes).enumerate().take(S::TILE)
                        {
                            let mut own: [Sum<S>; N] = [sums[0][i][v]; N];
                            for plane in 1..N {
                                own[plane] = sums[plane][i][v];
                            }
                            let values = scheme.added(load_some(s, to, 0), own);
                            if to.len() == lanes {
                                s.store_longs(to, values);
                            } else {
                                let mut all = [0; MOST_LANES / 2];
                                s.store_longs(&mut all, values);
                                to.copy_from_slice(&all[..to.len()]);
                            }
                        }
                    }
                }
            }
        }
    }
}
