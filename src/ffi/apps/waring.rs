//! Waring decomposition.

use crate::apps::{waring, waring_tensor};
use crate::ffi::boundary::{self, create, given};
use crate::ffi::decomposition::gor_decomposition;
use crate::ffi::options::{chosen, gor_options};
use crate::ffi::status::gor_status;
use crate::ffi::vec::gor_vec;
use std::mem::MaybeUninit;

/// A form, by its terms, as sum_j w_j (xi_j . x)^d. The points of the result are the xi_j, each with
/// its first coordinate that is not 0 equal to 1; over the reals they are complex. It is the shortest
/// sum that was found, checked against the form; gor_decomposition_lower_bound tells how far from
/// the shortest of all it can be. Where none is found the status is GOR_DOMAIN, or GOR_NUMERICAL for
/// doubles. A characteristic from 2 to d is GOR_DOMAIN, and terms of two degrees are
/// GOR_INVALID_ARGUMENT. Doubles follow the options tolerance, rank and positive, and
/// GOR_SUPPORT_REAL; the other supports are GOR_INVALID_ARGUMENT. With positive weights that first
/// coordinate has modulus 1, and a real form gets real points. Cost: at most cubic in the number of
/// monomials of degree d/2 + 1 where the moments are flat, and a bounded search otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_waring(
    nvars: usize,
    exponents: *const u32,
    coefficients: Option<&gor_vec>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_decomposition>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let coefficients = &given("coefficients", coefficients)?.0;
        // SAFETY: the header asks for an exponent for each value.
        let exponents =
            unsafe { boundary::exponents("exponents", nvars, exponents, coefficients.len()) }?;
        waring(&exponents, coefficients, options.get()?).map(gor_decomposition)
    })
}

/// As gor_waring, for a symmetric tensor sum_j w_j xi_j (x) ... (x) xi_j given by all its
/// nvars^degree entries. Another length, or a tensor that is not symmetric, is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_waring_tensor(
    nvars: usize,
    degree: u32,
    entries: Option<&gor_vec>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_decomposition>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        waring_tensor(nvars, degree, &given("entries", entries)?.0, options.get()?)
            .map(gor_decomposition)
    })
}
