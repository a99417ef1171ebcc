//! Sparse interpolation.

use crate::apps::{interpolate, interpolate_laurent};
use crate::call::{Result, limits};
use crate::ffi::boundary::{array, create, given};
use crate::ffi::field::gor_field;
use crate::ffi::options::{chosen, gor_options};
use crate::ffi::polys::gor_polys;
use crate::ffi::status::gor_status;
use crate::ffi::vec::{from_callback, gor_vec};
use crate::field::Vector;
use std::ffi::c_void;
use std::mem::MaybeUninit;

/// Stores in `*values` a new vector over `field`, with the value at each of the `count` points, and
/// returns 0. The library owns that vector; `field` and `points` are only lent.
pub type gor_evaluate_fn = Option<
    extern "C" fn(
        user: *mut c_void,
        field: &gor_field,
        points: &gor_vec,
        count: usize,
        values: &mut Option<Box<gor_vec>>,
    ) -> i32,
>;

fn black_box(
    nvars: usize,
    evaluate: gor_evaluate_fn,
    user: *mut c_void,
) -> Result<impl FnMut(&Vector) -> Result<Vector>> {
    limits::variables(nvars)?;
    let evaluate = given("evaluate", evaluate)?;
    Ok(move |points: &Vector| {
        let field = gor_field(points.field().clone());
        let lent = gor_vec(points.clone());
        from_callback(|values| evaluate(user, &field, &lent, points.len() / nvars, values))
    })
}

/// The one polynomial behind a black box, confirmed at fresh random points; `degree_bounds` has one
/// entry for each variable. The field is finite, the rationals or the complex numbers, where the
/// points lie on the unit circle; the reals are GOR_TYPE_MISMATCH. A black box that is no polynomial
/// within the bounds, or a field too small for them, is GOR_DOMAIN. More terms than the option
/// max_rank, or than 2^20 without it, is GOR_LIMIT; the option rank is a guess at their number. A
/// failing callback is GOR_CALLBACK, an answer over another field GOR_TYPE_MISMATCH, and one of
/// another length GOR_INVALID_ARGUMENT. Cost: t terms over a finite field take about 2t probes, t more
/// for each further logarithm that the exponents need, and time nearly linear in t.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_interpolate(
    field: Option<&gor_field>,
    nvars: usize,
    degree_bounds: *const u32,
    evaluate: gor_evaluate_fn,
    user: *mut c_void,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let field = given("field", field)?.0.clone();
        let evaluate = black_box(nvars, evaluate, user)?;
        // SAFETY: the header asks for a bound for each variable.
        let bounds = unsafe { array("degree_bounds", degree_bounds, nvars) }?.to_vec();
        interpolate(&field, &bounds, evaluate, options.get()?).map(gor_polys)
    })
}

/// As gor_interpolate, with the exponents of each variable from `lower` to `upper`; no point has a
/// zero coordinate. `*out` holds two polynomials: a numerator, and the least monomial that can be
/// its denominator. A lower bound above its upper one is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_interpolate_laurent(
    field: Option<&gor_field>,
    nvars: usize,
    lower: *const i32,
    upper: *const i32,
    evaluate: gor_evaluate_fn,
    user: *mut c_void,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let field = given("field", field)?.0.clone();
        let evaluate = black_box(nvars, evaluate, user)?;
        // SAFETY: the header asks for a bound for each variable.
        let lower = unsafe { array("lower", lower, nvars) }?.to_vec();
        // SAFETY: the header asks for a bound for each variable.
        let upper = unsafe { array("upper", upper, nvars) }?.to_vec();
        interpolate_laurent(&field, &lower, &upper, evaluate, options.get()?).map(gor_polys)
    })
}
