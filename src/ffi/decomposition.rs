//! `gor_decomposition`.

use super::algebra::gor_algebra;
use super::boundary::{Buffer, array, create, given};
use super::options::{chosen, gor_options};
use super::polys::gor_polys;
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::call::limits;
use crate::decompose::{Decomposition, Mode, decompose, decompose_numeric};
use crate::field::{Field, Vector};
use std::mem::MaybeUninit;

/// Points and weights: sigma_alpha = sum_j sum_beta w_(j,beta) C(alpha, beta) xi_j^(alpha - beta).
/// A simple point has only beta = 0.
pub struct gor_decomposition(pub(super) Decomposition);

/// The points and weights of a whole algebra. Over an exact field they come by ascending point, and
/// points outside it are GOR_DOMAIN, with the factor that does not split. An incomplete algebra is
/// GOR_INSUFFICIENT_MOMENTS. Cost: O(delta r^2) for simple points, at most O(n r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decompose(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_decomposition>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || decompose(&given("algebra", algebra)?.0, options.get()?).map(gor_decomposition))
}

/// The points and weights of a rational algebra as complex doubles, whether they are rational or
/// not. Each is within rounding of the true number, since the working precision rises until an
/// error bound shows it, and the residual is given as 0. A real or complex algebra gives what
/// gor_decompose does, a finite field GOR_TYPE_MISMATCH, and a number beyond the doubles
/// GOR_NUMERICAL. Cost: O(r^3) operations on long numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decompose_numeric(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_decomposition>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        decompose_numeric(&given("algebra", algebra)?.0, options.get()?).map(gor_decomposition)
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
pub unsafe extern "C" fn gor_decomposition_multiplicities(
    d: Option<&gor_decomposition>,
    buf: *mut usize,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| buffer.fill(given("d", d)?.0.multiplicities()))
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
    // SAFETY: the pointers are passed on as they came, and the others are NULL.
    unsafe { gor_decomposition_idempotents_with(d, std::ptr::null(), out) }
}

/// As gor_decomposition_idempotents, with options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decomposition_idempotents_with(
    d: Option<&gor_decomposition>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || given("d", d)?.0.idempotents_with(options.get()?).map(gor_polys))
}

/// The relative l2 distance between the closed form and all the moments: 0 over exact fields, and
/// NaN for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_residual(d: Option<&gor_decomposition>) -> f64 {
    d.map_or(f64::NAN, |d| d.0.residual())
}

/// A proven lower bound on the length of any decomposition of the same input over its field. Where
/// it is the length of a result of gor_waring, that length is the rank. For doubles, the ranks of
/// matrices in the proof are decided at the tolerance, and a sum whose residual is past that, as
/// the option rank allows, is no decomposition. For an exact algebra it is the rank, which counts
/// the points with their multiplicities. For an algebra of doubles it is 0: a fit proves none.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_lower_bound(d: Option<&gor_decomposition>) -> usize {
    d.map_or(0, |d| d.0.lower_bound())
}

/// Standard errors as one real vector, (nvars + 1) x len: for each point those of its coordinates,
/// then that of its weight. Each is the root of the mean of |error|^2, to first order, for the
/// errors and the noise that the fit was given. A fit with no moment to spare is GOR_INSUFFICIENT_MOMENTS, and a
/// result that is no fit to doubles GOR_TYPE_MISMATCH. Cost: O(moments x (nvars x r)^2).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decomposition_standard_errors(
    d: Option<&gor_decomposition>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let d = &given("d", d)?.0;
        let (points, weights) = d.standard_errors(options.get()?)?;
        let (points, weights) = (points.to_f64()?, weights.to_f64()?);
        let rows = points.chunks_exact(d.nvars()).zip(&weights);
        let all: Vec<f64> =
            rows.flat_map(|(point, weight)| point.iter().chain([weight])).copied().collect();
        Vector::from_f64(&Field::real(), &all).map(gor_vec)
    })
}

/// Each point as the wave amplitude exp(i phase + sum_k (2 pi i frequency_k - damping_k) t_k), for
/// moments sampled steps[k] apart along variable k. `steps` has nvars positive entries. The buffer
/// is (2 nvars + 2) x len: for each point its frequencies, its dampings, its amplitude and its
/// phase. In real data a cosine is two points, each of half its amplitude. The amplitude and the
/// phase of a multiple point change with time, and are NaN: read its polynomial weight. Points over
/// a finite field are GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decomposition_modes(
    d: Option<&gor_decomposition>,
    steps: *const f64,
    buf: *mut f64,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| {
        let d = given("d", d)?;
        // SAFETY: the header asks for a step for each variable.
        let modes = d.0.modes(unsafe { array("steps", steps, d.0.nvars()) }?)?;
        buffer.fill(&numbers(modes))
    })
}

fn numbers(modes: Vec<Mode>) -> Vec<f64> {
    let row =
        |mode: Mode| [mode.frequency, mode.damping, vec![mode.amplitude, mode.phase]].concat();
    modes.into_iter().flat_map(row).collect()
}

/// The standard error of each number of gor_decomposition_modes, in the same layout and to first
/// order. It is 0 for a number that the support fixes, and for the frequency and the phase of a real
/// point in real data. The statuses are those of gor_decomposition_standard_errors, and so is the cost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decomposition_mode_errors(
    d: Option<&gor_decomposition>,
    steps: *const f64,
    options: *const gor_options,
    buf: *mut f64,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| {
        let d = &given("d", d)?.0;
        // SAFETY: the header asks for a step for each variable.
        let steps = unsafe { array("steps", steps, d.nvars()) }?;
        buffer.fill_with((2 * d.nvars() + 2) * d.len(), || {
            d.mode_errors(steps, options.get()?).map(numbers)
        })
    })
}

/// The closed form as a complex vector, at any `count` positions (nvars x count) that are counted in
/// steps. A power is taken on the principal branch. Points over a finite field are
/// GOR_TYPE_MISMATCH, and a value beyond the range of doubles is GOR_NUMERICAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decomposition_values_at(
    d: Option<&gor_decomposition>,
    positions: *const f64,
    count: usize,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let d = &given("d", d)?.0;
        let len = limits::elements("positions", d.nvars().checked_mul(count))?;
        // SAFETY: the header asks for `count` positions.
        d.values_at(unsafe { array("positions", positions, len) }?, options.get()?).map(gor_vec)
    })
}

/// Releases a decomposition.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_free(d: Option<Box<gor_decomposition>>) {
    drop(d);
}
