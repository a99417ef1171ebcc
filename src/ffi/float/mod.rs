//! The calls that only floating-point results have.

use super::algebra::gor_algebra;
use super::boundary::{Buffer, array, create, given};
use super::decomposition::gor_decomposition;
use super::options::{change, chosen, gor_options};
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::decompose::{Mode, decompose_numeric};
use crate::field::{Field, Vector};
use std::mem::MaybeUninit;

/// The points and weights of a rational algebra as complex doubles, whether they are rational or
/// not. Each is within rounding of the true number, since the working precision rises until an
/// error bound shows it, and the residual is given as 0. A real or complex algebra gives what
/// gor_decompose does, a finite field GOR_TYPE_MISMATCH, and a number beyond the doubles
/// GOR_NUMERICAL. Cost: O(r^3) operations on long numbers. The caller frees the result.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decompose_numeric(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_decomposition>>>>,
) -> gor_status {
    create(out, || {
        decompose_numeric(&given("algebra", algebra)?.0.clone(), &chosen(options))
            .map(gor_decomposition)
    })
}

/// Holds these points (nvars x count, real or complex) fixed in a fit to doubles: the point 1 is a
/// constant offset. They are copied, and count towards the rank. Real moments need the conjugate of
/// each. An empty vector clears them, and exact fields ignore them.
#[unsafe(no_mangle)]
pub extern "C" fn gor_options_set_known_points(
    options: Option<&mut gor_options>,
    points: Option<&gor_vec>,
) -> gor_status {
    change(options, |old| old.known_points(&given("points", points)?.0))
}

/// The singular values of the Hankel matrix that decided the rank, descending, as a real vector. A
/// long signal has only its leading ones. An exact algebra is GOR_TYPE_MISMATCH. Cost: one singular
/// value decomposition if the pivots decided the rank, and a copy otherwise.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_singular_values(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || {
        let values: Vec<f64> =
            given("algebra", algebra)?.0.clone().singular_values(&chosen(options))?;
        Vector::from_f64(&Field::real(), &values).map(gor_vec)
    })
}

/// The estimated size of the noise, relative to the moments as the tolerance is. It is 0 over exact
/// fields, and NaN where it is unknown: for NULL, an incomplete result, or a fit with no moment to
/// spare.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_noise(algebra: Option<&gor_algebra>) -> f64 {
    algebra.and_then(|algebra| algebra.0.noise()).unwrap_or(f64::NAN)
}

/// Standard errors as one real vector, (nvars + 1) x len: for each point those of its coordinates,
/// then that of its weight. Each is the root of the mean of |error|^2, to first order, for
/// independent noise of one size. A fit with no moment to spare is GOR_INSUFFICIENT_MOMENTS, and a
/// result that is no fit to doubles GOR_TYPE_MISMATCH. Cost: O(moments x (nvars x r)^2).
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_standard_errors(
    d: Option<&gor_decomposition>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || {
        let d = given("d", d)?.0.clone();
        let (points, weights): (Vector, Vector) = d.standard_errors(&chosen(options))?;
        let (points, weights): (Vec<f64>, Vec<f64>) = (points.to_f64()?, weights.to_f64()?);
        let rows = points.chunks_exact(d.nvars()).zip(&weights);
        let all: Vec<f64> =
            rows.flat_map(|(point, weight)| point.iter().chain([weight])).copied().collect();
        Vector::from_f64(&Field::real(), &all).map(gor_vec)
    })
}

/// Each point as the wave amplitude exp(i phase + sum_k (2 pi i frequency_k - damping_k) t_k), for
/// moments sampled steps[k] apart along variable k. `steps` has nvars positive entries. The buffer
/// is (2 nvars + 2) x len: for each point its frequencies, its dampings, its amplitude and its
/// phase. In real data a cosine is two points, each of half its amplitude. Points over a finite
/// field are GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub extern "C" fn gor_decomposition_modes(
    d: Option<&gor_decomposition>,
    steps: *const f64,
    buf: *mut f64,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    guard(|| {
        let d: &gor_decomposition = given("d", d)?;
        let row =
            |mode: Mode| [mode.frequency, mode.damping, vec![mode.amplitude, mode.phase]].concat();
        let modes: Vec<Mode> = d.0.modes(array("steps", steps, d.0.nvars())?)?;
        Buffer(buf, capacity, needed).fill(&modes.into_iter().flat_map(row).collect::<Vec<f64>>())
    })
}
