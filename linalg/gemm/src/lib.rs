//! The products of matrices of doubles, behind the calls that faer makes to the crate `gemm`.
//!
//! faer's own kernels suit a program, but not a library in another's process. They start `lscpu`
//! where `/sys` cannot be read, reserve twice the last cache for each thread, and abort if that is
//! refused. These kernels allocate nothing, keep no state, and ask the system nothing.
//!
//! | file | what it holds |
//! |---|---|
//! | `product` | the description of a product, and the plain loops |
//! | `vectors` | the operations of each instruction set |
//! | `tiles` | the kernel, written once over them |

mod product;
mod tiles;
mod vectors;

#[cfg(test)]
mod tests;

pub use product::Scalar;
use product::{Product, View};

/// The threads of a product: only the caller's.
#[derive(Clone, Copy, Debug)]
pub enum Parallelism {
    /// No other thread.
    None,
}

/// The size from which a product is shared among threads, which is never.
pub fn get_threading_threshold() -> usize {
    usize::MAX
}

/// c = keep·c + factor·a·b, with `keep` taken as 0 unless `read_c`. Each matrix is followed by its
/// strides across and down.
///
/// # Safety
/// c has `rows` × `columns` entries that nothing else uses, and that are initialised unless `keep`
/// is 0. a has `rows` × `depth` readable entries, and b has `depth` × `columns`.
#[rustfmt::skip]
#[allow(clippy::too_many_arguments)]
#[inline]
pub unsafe fn gemm<T: Scalar>(
    rows: usize, columns: usize, depth: usize,
    c: *mut T, c_across: isize, c_down: isize, read_c: bool,
    a: *const T, a_across: isize, a_down: isize,
    b: *const T, b_across: isize, b_down: isize,
    keep: T, factor: T, conjugate_c: bool, conjugate_a: bool, conjugate_b: bool, _: Parallelism,
) {
    let product = Product {
        rows, columns, depth,
        c: View { at: c, down: c_down, across: c_across, conjugate: conjugate_c },
        a: View { at: a.cast_mut(), down: a_down, across: a_across, conjugate: conjugate_a },
        b: View { at: b.cast_mut(), down: b_down, across: b_across, conjugate: conjugate_b },
        keep: if read_c { keep.widened() } else { 0.0.into() },
        factor: factor.widened(),
    };
    // SAFETY: this function's own contract.
    unsafe { if product.suits_tiles() { tiles::fastest(product) } else { product.plainly() } }
}
