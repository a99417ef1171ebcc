//! What is asked of a recurrence, Padé approximants, and `gor_recurrence`.

use super::algebra::gor_algebra;
use super::boundary::{Buffer, create, given, strings};
use super::decomposition::gor_decomposition;
use super::field::gor_field;
use super::options::{chosen, copied, gor_options};
use super::polys::gor_polys;
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::apps::{Recurrence, pade};
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// One term of the sequence. `index` has nvars decimal integers of any size. A negative one is GOR_DOMAIN
/// unless that variable is invertible. A rational term that is too long is GOR_LIMIT. Over doubles, a term
/// that has not died out past the index 10^12 is GOR_NUMERICAL. Cost: for each bit of the index, two
/// products of polynomials in one variable, and O(r^2) in several.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_term(
    algebra: Option<&gor_algebra>,
    index: *const *const c_char,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let algebra = &given("algebra", algebra)?.0;
        // SAFETY: the header asks for nvars strings that end in NUL.
        let index = unsafe { strings("index", index, algebra.nvars()) }?;
        algebra.term(&index, options.get()?).map(gor_vec)
    })
}

/// Two polynomials in lowest terms: the sum of sigma_alpha z^alpha is the first over the second, whose
/// constant term is 1. In n variables they can have r^n terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_generating_function(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || given("algebra", algebra)?.0.generating_function(options.get()?).map(gor_polys))
}

/// The Pade approximant of a series, over any field: two polynomials of at most these degrees, in lowest
/// terms, the second with the constant term 1. Fewer than numerator + denominator + 1 coefficients are
/// GOR_INSUFFICIENT_MOMENTS. Over doubles the tolerance, by default 1e-14, drops poles that a zero
/// cancels. Cost: nearly linear over a finite field, and cubic over doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_pade(
    series: Option<&gor_vec>,
    numerator: u32,
    denominator: u32,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        pade(&given("series", series)?.0, numerator, denominator, options.get()?).map(gor_polys)
    })
}

/// For each point j, the polynomial P_j with sigma_alpha = sum_j P_j(alpha) xi_j^alpha. It is GOR_DOMAIN if a
/// point is multiple along a coordinate that is 0, or if the degree of P_j would reach the characteristic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decomposition_closed_form(
    d: Option<&gor_decomposition>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || given("d", d)?.0.closed_form(options.get()?).map(gor_polys))
}

/// For each relation, how many of its shifts the table confirms beyond those that determined it. For a
/// recurrence of order r from N known terms, that is N - 2r, or 0. An exact algebra from points or
/// equations is GOR_INSUFFICIENT_MOMENTS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_confirmations(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    buf: *mut usize,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| {
        let algebra = &given("algebra", algebra)?.0;
        buffer.fill_with(algebra.border().len(), || algebra.confirmations(options.get()?))
    })
}

/// A recurrence over an exact field that is fed term by term. Like gor_options, it can change, and is for
/// one thread at a time. A progress callback must not use it during a push.
pub struct gor_recurrence(Recurrence);

/// One without terms, of order 0. A field of doubles is GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub extern "C" fn gor_recurrence_new(
    field: Option<&gor_field>,
    out: Option<&mut MaybeUninit<Option<Box<gor_recurrence>>>>,
) -> gor_status {
    create(out, || Recurrence::new(&given("field", field)?.0).map(gor_recurrence))
}

/// Takes further terms. A push that fails or is cancelled changes nothing. Cost: O(r) for each term, and
/// nearly linear for many at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_recurrence_push(
    recurrence: Option<&mut gor_recurrence>,
    terms: Option<&gor_vec>,
    options: *const gor_options,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { copied(options) };
    guard(|| given("recurrence", recurrence)?.0.push(&given("terms", terms)?.0, &options))
}

/// The order of a shortest recurrence of the terms so far.
#[unsafe(no_mangle)]
pub extern "C" fn gor_recurrence_order(recurrence: Option<&gor_recurrence>) -> usize {
    recurrence.map_or(0, |recurrence| recurrence.0.order())
}

/// The number of terms so far.
#[unsafe(no_mangle)]
pub extern "C" fn gor_recurrence_len(recurrence: Option<&gor_recurrence>) -> usize {
    recurrence.map_or(0, |recurrence| recurrence.0.len())
}

/// What gor_border_basis gives for the terms so far. It is checked against all of them, which over a
/// finite field takes one product of polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_recurrence_algebra(
    recurrence: Option<&gor_recurrence>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_algebra>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || given("recurrence", recurrence)?.0.algebra(options.get()?).map(gor_algebra))
}

/// Frees the handle. NULL is fine.
#[unsafe(no_mangle)]
pub extern "C" fn gor_recurrence_free(recurrence: Option<Box<gor_recurrence>>) {
    drop(recurrence);
}
