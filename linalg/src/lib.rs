//! The floating-point factorisations and transforms that gorenstein takes from faer and RustFFT.
//!
//! Both are generic, so their code is compiled in the crate that names the scalar type. This crate
//! names it once, behind plain functions, and a change to gorenstein does not compile it again.
//! Everything here runs on the calling thread, and reports a refusal of memory.

mod factor;
mod fourier;
mod memory;
mod pivoted;
mod two_sided;

pub use factor::{
    Svd, eigenvectors, multiply, solve_upper, svd, triangularise, triangularise_with,
};
pub use fourier::Fourier;
pub use memory::with_capacity;
pub use pivoted::PivotedQr;
pub use two_sided::TwoSided;

/// A complex double.
pub type C64 = faer::c64;
/// A column-major matrix.
pub type Mat = faer::Mat<C64>;
/// A view of a matrix, with any strides.
pub type MatRef<'a> = faer::MatRef<'a, C64>;
/// A writable view of a matrix.
pub type MatMut<'a> = faer::MatMut<'a, C64>;

/// Why a function gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The system refused memory.
    Memory,
    /// The matrix is not finite, or an iteration did not converge.
    Numerical,
}

/// The result of a function that can give up.
pub type Result<T> = std::result::Result<T, Failure>;
