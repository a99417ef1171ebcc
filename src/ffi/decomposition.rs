//! `gor_decomposition`.

use super::algebra::gor_algebra;
use super::boundary::{Buffer, create, given};
use super::options::{chosen, gor_options};
use super::polys::gor_polys;
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::decompose::{Decomposition, decompose};
use std::mem::MaybeUninit;

/// Points and weights: sigma_alpha = sum_j sum_beta w_(j,beta) C(alpha, beta) xi_j^(alpha - beta).
/// A simple point has only beta = 0.
pub struct gor_decomposition(pub(super) Decomposition);

/// The points and weights of a whole algebra. Over an exact field they come by ascending point, and
/// points outside it are GOR_DOMAIN, with the factor that does not split. An incomplete algebra is
/// GOR_INSUFFICIENT_MOMENTS. Cost: O(delta r^2) for simple points, at most O(n r^3).
#[unsafe(no_mangle)]
pub extern "C" fn gor_decompose(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_decomposition>>>>,
) -> gor_status {
    create(out, || {
        decompose(&given("algebra", algebra)?.0, &chosen(options)).map(gor_decomposition)
    })
}

/// The number of distinct points.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_len(d: Option<&gor_decomposition>) -> usize {
    d.map_or(0, |d| d.0.len())
}

/// The number of coordinates of a point.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_nvars(d: Option<&gor_decomposition>) -> usize {
    d.map_or(0, |d| d.0.nvars())
}

/// The points, nvars x len. Over the reals they come as a complex vector.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_points(
    d: Option<&gor_decomposition>,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || Ok(gor_vec(given("d", d)?.0.points().clone())))
}

/// The weights w_(j,0). Over the reals they come as a complex vector.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_weights(
    d: Option<&gor_decomposition>,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || Ok(gor_vec(given("d", d)?.0.weights().clone())))
}

/// The dimension of each point's local algebra. They add up to the rank.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_multiplicities(
    d: Option<&gor_decomposition>,
    buf: *mut usize,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    guard(|| Buffer(buf, capacity, needed).fill(given("d", d)?.0.multiplicities()))
}

/// For each point j, the polynomial sum_beta w_(j,beta) x^beta of the closed form.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_polynomial_weights(
    d: Option<&gor_decomposition>,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    create(out, || Ok(gor_polys(given("d", d)?.0.polynomial_weights().clone())))
}

/// For each point, the polynomial over the basis b that is 1 there and 0 at the others. A result of
/// gor_waring has none, which is GOR_INVALID_ARGUMENT. Cost: O(r^3).
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_idempotents(
    d: Option<&gor_decomposition>,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    gor_decomposition_idempotents_with(d, std::ptr::null(), out)
}

/// As gor_decomposition_idempotents, with options.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_idempotents_with(
    d: Option<&gor_decomposition>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    create(out, || given("d", d)?.0.idempotents_with(&chosen(options)).map(gor_polys))
}

/// The relative l2 distance between the closed form and all the moments: 0 over exact fields, and
/// NaN for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_residual(d: Option<&gor_decomposition>) -> f64 {
    d.map_or(f64::NAN, |d| d.0.residual())
}

/// Releases a decomposition.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_free(d: Option<Box<gor_decomposition>>) {
    drop(d);
}
