//! The matrix product over GF(2^m) up to m = 8, by look-ups of four bits in byte shuffles.
//!
//! The rows of `b` are packed into a panel as their low and their high nibbles. An entry of `a` picks
//! the two tables of its multiples.

use super::{Isa, MOST_LANES, Simd, aligned, dispatch};
use crate::kernel::{row, row_mut};
use ndarray::{ArrayView2, ArrayViewMut2};

const DEPTH: usize = 128;
const ROWS: usize = 4;
/// The vectors across a tile.
const VECTORS: usize = 2;
const MOST_COLUMNS: usize = VECTORS * 4 * MOST_LANES;

/// SSE2 has no byte shuffle.
pub fn is_available() -> bool {
    cfg!(target_arch = "aarch64") || Isa::current() != Isa::Portable
}

/// c += a·b, with the `tables` of each element's multiples.
pub fn gemm(tables: &[[[u8; 16]; 2]], c: ArrayViewMut2<u64>, a: ArrayView2<u64>, b: &[&[u64]]) {
    dispatch!(s => gemm_with(s, tables, c, a, b));
}

#[inline(always)]
#[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
fn gemm_with<S: Simd>(
    s: S,
    tables: &[[[u8; 16]; 2]],
    mut c: ArrayViewMut2<u64>,
    a: ArrayView2<u64>,
    b: &[&[u64]],
) {
    let (bytes, width) = (4 * S::LANES, VECTORS * 4 * S::LANES);
    let step = b.len().div_ceil(b.len().div_ceil(DEPTH));
    let (mut store, nibble) = (Vec::new(), s.splat(0x0f0f_0f0f));
    let panel: &mut [u8] = aligned(&mut store, 2 * width * step);
    for (first, b) in (0..).step_by(step).zip(b.chunks(step)) {
        for left in (0..c.ncols()).step_by(width) {
            let used = width.min(c.ncols() - left);
            for (to, entries) in panel.chunks_exact_mut(2 * width).zip(b) {
                to.iter_mut()
                    .zip(&entries[left..][..used])
                    .for_each(|(to, &entry)| *to = entry as u8);
                for v in 0..VECTORS {
                    let both = s.load_bytes(&to[v * bytes..]);
                    s.store_bytes(&mut to[v * bytes..], s.and(both, nibble));
                    s.store_bytes(
                        &mut to[width + v * bytes..],
                        s.and(s.shift_longs(both, 4), nibble),
                    );
                }
            }
            for top in (0..a.nrows()).step_by(ROWS) {
                let mut rows: [&[u64]; ROWS] = [&[]; ROWS];
                for i in 0..ROWS {
                    rows[i] = &row(&a, (top + i).min(a.nrows() - 1))[first..][..b.len()];
                }
                let mut sums = [[s.splat(0); VECTORS]; ROWS];
                for (k, nibbles) in (0..b.len()).zip(panel.chunks_exact(2 * width)) {
                    for half in 0..2 {
                        for i in 0..ROWS {
                            let table = &tables[rows[i][k] as usize][half];
                            for v in 0..VECTORS {
                                let indices = s.load_bytes(&nibbles[half * width + v * bytes..]);
                                sums[i][v] = s.xor(sums[i][v], s.look_up(table, indices));
                            }
                        }
                    }
                }
                let mut all = [[0; MOST_COLUMNS]; ROWS];
                for (i, v) in (0..ROWS * VECTORS).map(|k| (k / VECTORS, k % VECTORS)) {
                    s.store_bytes(&mut all[i][v * bytes..], sums[i][v]);
                }
                for (i, sums) in (top..a.nrows()).zip(&all) {
                    row_mut(&mut c, i)[left..][..used]
                        .iter_mut()
                        .zip(sums)
                        .for_each(|(to, &sum)| *to ^= u64::from(sum));
                }
            }
        }
    }
}
