//! The matrix product over GF(2^m) up to m = 8.
//!
//! The rows of `b` are packed into a panel as the parts of their bytes. An entry of `a` picks the tables
//! of its multiples.

use super::byte_products::{ByteProducts, Nibbles};
use super::portable::Portable;
use super::{Isa, MOST_LANES, Simd, aligned};
use crate::field::Multiples;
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
pub fn gemm(tables: &Multiples, c: ArrayViewMut2<u64>, a: ArrayView2<u64>, b: &[&[u64]]) {
    #[cfg(target_arch = "x86_64")]
    if Isa::current() != Isa::Portable {
        use super::{extras::Gfni, x86::Token};
        match Token::current() {
            Token::Avx2(s) => match Gfni::current(s) {
                Some(t) => gemm_with(t, tables, c, a, b),
                None => gemm_with(Nibbles(s), tables, c, a, b),
            },
            Token::Avx512(s) => match Gfni::current(s) {
                Some(t) => gemm_with(t, tables, c, a, b),
                None => gemm_with(Nibbles(s), tables, c, a, b),
            },
        }
        return;
    }
    gemm_with(Nibbles(Portable), tables, c, a, b);
}

fn gemm_with<T: ByteProducts>(
    t: T,
    tables: &Multiples,
    c: ArrayViewMut2<u64>,
    a: ArrayView2<u64>,
    b: &[&[u64]],
) {
    t.run(
        #[inline(always)]
        || by_panels(t, tables, c, a, b),
    );
}

#[inline(always)]
#[allow(clippy::needless_range_loop)] // Counted loops unroll into registers.
fn by_panels<T: ByteProducts>(
    t: T,
    tables: &Multiples,
    mut c: ArrayViewMut2<u64>,
    a: ArrayView2<u64>,
    b: &[&[u64]],
) {
    let (s, bytes) = (t.base(), 4 * T::Base::LANES);
    let width = VECTORS * bytes;
    let step = b.len().div_ceil(b.len().div_ceil(DEPTH));
    let mut store = Vec::new();
    let panel: &mut [u8] = aligned(&mut store, T::PARTS * width * step);
    for (first, b) in (0..).step_by(step).zip(b.chunks(step)) {
        for left in (0..c.ncols()).step_by(width) {
            let used = width.min(c.ncols() - left);
            for (to, entries) in panel.chunks_exact_mut(T::PARTS * width).zip(b) {
                to.iter_mut()
                    .zip(&entries[left..][..used])
                    .for_each(|(to, &entry)| *to = entry as u8);
                for v in 0..VECTORS {
                    let both = s.load_bytes(&to[v * bytes..]);
                    for part in 0..T::PARTS {
                        s.store_bytes(&mut to[part * width + v * bytes..], t.part(both, part));
                    }
                }
            }
            for top in (0..a.nrows()).step_by(ROWS) {
                let mut rows: [&[u64]; ROWS] = [&[]; ROWS];
                for i in 0..ROWS {
                    rows[i] = &row(&a, (top + i).min(a.nrows() - 1))[first..][..b.len()];
                }
                let mut sums = [[s.splat(0); VECTORS]; ROWS];
                for (k, parts) in (0..b.len()).zip(panel.chunks_exact(T::PARTS * width)) {
                    for part in 0..T::PARTS {
                        for i in 0..ROWS {
                            for v in 0..VECTORS {
                                let entries = s.load_bytes(&parts[part * width + v * bytes..]);
                                sums[i][v] = s.xor(
                                    sums[i][v],
                                    t.times(tables, rows[i][k] as u8, part, entries),
                                );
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
