//! Products, factorisations and least squares of complex doubles, over faer.
//!
//! `matrix` wraps faer, and `least_squares` builds on its QR. Three factorisations are our own, because
//! `benches/dense.rs` shows them to be faster: `lanczos`, `cholesky`, and `PivotedQr` in `linalg/`.

mod cholesky;
mod lanczos;
mod least_squares;
mod matrix;

pub(crate) use cholesky::Cholesky;
pub(crate) use gorenstein_linalg::{C64, Fourier, Mat, MatMut, MatRef, PivotedQr, Svd};
pub(crate) use lanczos::eigenvectors;
pub(crate) use least_squares::{LeastSquares, triangle};
pub(crate) use matrix::{
    adjoint_product, build, copy, failed, identity, multiply, norm, normalise, product,
    project_out, random, solve_upper, svd, triangularised, zeros,
};
