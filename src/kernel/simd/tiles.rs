//! What the matrix products share: the largest tile that stays in registers, and aligned panels.

/// The rows of a tile in the matrix products.
pub(super) const TILE_ROWS: usize = 6;

/// The most vectors across a tile, and the most lanes in a vector.
pub(super) const MOST_VECTORS: usize = 4;

pub(super) const MOST_LANES: usize = 16;

/// `len` zeros in `store` that start on a cache line.
pub(in crate::kernel) fn aligned<T: Copy + Default>(store: &mut Vec<T>, len: usize) -> &mut [T] {
    let slack = 64 / size_of::<T>();
    *store = vec![T::default(); len + slack];
    let start = store.as_ptr().align_offset(64).min(slack);
    &mut store[start..][..len]
}
