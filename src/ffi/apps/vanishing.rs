//! Vanishing ideals, and interpolation at given points.

use crate::apps::{interpolation_polynomials, polynomial_through, vanishing_ideal};
use crate::ffi::algebra::gor_algebra;
use crate::ffi::boundary::{create, given};
use crate::ffi::options::{chosen, gor_options};
use crate::ffi::polys::gor_polys;
use crate::ffi::status::gor_status;
use crate::ffi::vec::gor_vec;
use std::mem::MaybeUninit;

/// The algebra of the polynomial functions on the points; its relations generate their ideal. A
/// repeated point counts once. Over doubles the relations hold within the tolerance, which is the
/// error in a coordinate relative to the largest one, and by default that of rounding. A length that
/// is no multiple of nvars is GOR_INVALID_ARGUMENT. Cost: O(r^2.5) for general exact points in the
/// plane, at most O(r^3 + delta r^2); for doubles O(nvars r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vanishing_ideal(
    nvars: usize,
    points: Option<&gor_vec>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_algebra>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        vanishing_ideal(nvars, &given("points", points)?.0, options.get()?).map(gor_algebra)
    })
}

/// For each listed point, the polynomial over the basis of gor_vanishing_ideal that is 1 there and
/// 0 at the other points. Statuses: as for gor_vanishing_ideal. Cost: O(r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_interpolation_polynomials(
    nvars: usize,
    points: Option<&gor_vec>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        interpolation_polynomials(nvars, &given("points", points)?.0, options.get()?).map(gor_polys)
    })
}

/// The one polynomial over the basis of gor_vanishing_ideal that takes each value at its point.
/// Statuses: as for gor_vanishing_ideal; two values at one point are GOR_INVALID_ARGUMENT.
/// Cost: O(r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_polynomial_through(
    nvars: usize,
    points: Option<&gor_vec>,
    values: Option<&gor_vec>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        polynomial_through(
            nvars,
            &given("points", points)?.0,
            &given("values", values)?.0,
            options.get()?,
        )
        .map(gor_polys)
    })
}
