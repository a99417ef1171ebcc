//! Products, factorisations and least squares of complex doubles, over faer.
//!
//! `matrix` wraps faer, and `least_squares`, `nonnegative` and `hermitian` build on it.
//! Three factorisations are our own, because
//! `benches/dense.rs` shows them to be faster: `lanczos`, `cholesky`, and `PivotedQr` in `linalg/`.

mod cholesky;
mod hermitian;
mod lanczos;
mod least_squares;
mod matrix;
mod nonnegative;

pub(crate) use cholesky::Cholesky;
pub(crate) use gorenstein_linalg::{C64, Fourier, Mat, MatMut, MatRef, PivotedQr, Svd};
pub(crate) use hermitian::lower_factor;
pub(crate) use lanczos::eigenvectors;
pub(crate) use least_squares::{LeastSquares, triangle};
pub(crate) use matrix::{
    adjoint_product, build, column_mut, column_of, copy, failed, identity, multiply, norm,
    norm_below, normalise, product, project_out, random, reduce, solve_lower, solve_upper, svd,
    triangularised, zeros,
};
pub(crate) use nonnegative::nonnegative;
