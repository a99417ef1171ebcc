//! `gor_algebra`.

use super::boundary::{self, Buffer, create, given};
use super::field::gor_field;
use super::float_mode::as_library;
use super::options::{chosen, gor_options};
use super::oracle::gor_oracle;
use super::polys::gor_polys;
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::algebra::{Algebra, border_basis};
use crate::border::Verdict;
use crate::field::{Field, Vector};
use std::mem::MaybeUninit;

/// The algebra behind some moments. An incomplete one has b, c, p and the relations found so far;
/// what needs a whole algebra gives GOR_INSUFFICIENT_MOMENTS.
pub struct gor_algebra(pub(super) Algebra);

/// No algebra was found that explains all of the moments.
pub const GOR_VERDICT_INCOMPLETE: i32 = 0;
/// The M_i commute and reproduce every moment given.
pub const GOR_VERDICT_CONSISTENT: i32 = 1;
/// And b+ * c is in the table: no other answer has this rank or less.
pub const GOR_VERDICT_UNIQUE: i32 = 2;
/// And b+ * c+ is too: moments that were not needed to find the answer confirm it.
pub const GOR_VERDICT_FLAT: i32 = 3;

/// Finds the algebra behind the moments and checks it against them. An incomplete result is GOR_OK,
/// so read the verdict. A callback without a degree is asked until further moments confirm a flat
/// answer, or GOR_LIMIT. Over doubles it can give GOR_NUMERICAL. Cost: nearly linear in one
/// variable, O(r^2.5) in two, and at most O(r^3 + delta r^2 + r s) for a whole result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_border_basis(
    oracle: Option<&gor_oracle>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_algebra>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || border_basis(&given("oracle", oracle)?.0, options.get()?).map(gor_algebra))
}

/// One of the GOR_VERDICT_ constants.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_verdict(algebra: Option<&gor_algebra>) -> i32 {
    match algebra.map(|algebra| algebra.0.verdict()) {
        None | Some(Verdict::Incomplete) => GOR_VERDICT_INCOMPLETE,
        Some(Verdict::Consistent) => GOR_VERDICT_CONSISTENT,
        Some(Verdict::Unique) => GOR_VERDICT_UNIQUE,
        Some(Verdict::Flat) => GOR_VERDICT_FLAT,
    }
}

/// The number of variables.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_nvars(algebra: Option<&gor_algebra>) -> usize {
    algebra.map_or(0, |algebra| algebra.0.nvars())
}

/// r, the size of the basis.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_rank(algebra: Option<&gor_algebra>) -> usize {
    algebra.map_or(0, |algebra| algebra.0.rank())
}

/// The field of the moments.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_field(
    algebra: Option<&gor_algebra>,
    out: Option<&mut MaybeUninit<Option<Box<gor_field>>>>,
) -> gor_status {
    create(out, || Ok(gor_field(given("algebra", algebra)?.0.field().clone())))
}

/// The monomial basis b, ascending: nvars numbers for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_basis(
    algebra: Option<&gor_algebra>,
    buf: *mut u32,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| buffer.fill(given("algebra", algebra)?.0.basis().as_flat()))
}

/// The pivot c of each monomial of b. Cost: over doubles, after a change of order, or from points
/// without a degree, the first call can take O(r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_pivots(
    algebra: Option<&gor_algebra>,
    buf: *mut u32,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the pointers are passed on as they came, and the others are NULL.
    unsafe { gor_algebra_pivots_with(algebra, std::ptr::null(), buf, capacity, needed) }
}

/// As gor_algebra_pivots, with options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_pivots_with(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    buf: *mut u32,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| {
        let algebra = &given("algebra", algebra)?.0;
        let pivots = || Ok(algebra.pivots_with(options.get()?)?.as_flat());
        buffer.fill_with(algebra.basis().as_flat().len(), pivots)
    })
}

/// The border monomials d that have a relation, ascending.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_border(
    algebra: Option<&gor_algebra>,
    buf: *mut u32,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| buffer.fill(given("algebra", algebra)?.0.border().as_flat()))
}

/// The relations k: monic, one for each monomial of d. Cost: O(r^3 + delta r^2) over doubles.
/// Over exact fields it is a copy, but in lex the first call derives them, in O(delta r^2).
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_relations(
    algebra: Option<&gor_algebra>,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the pointers are passed on as they came, and the others are NULL.
    unsafe { gor_algebra_relations_with(algebra, std::ptr::null(), out) }
}

/// As gor_algebra_relations, with options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_relations_with(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || given("algebra", algebra)?.0.relations_with(options.get()?).map(gor_polys))
}

/// The polynomials p: monic, one for each monomial of b. Cost: O(r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_p(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || given("algebra", algebra)?.0.p(options.get()?).map(gor_polys))
}

/// The polynomials q with sigma(p_i q_j) = delta_ij. An incomplete result whose table lacks a
/// moment for them is GOR_INSUFFICIENT_MOMENTS. Cost: O(r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_q(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || given("algebra", algebra)?.0.q(options.get()?).map(gor_polys))
}

/// The reduced Groebner basis, by ascending leading monomial. The order is that of the run which
/// found the algebra, whatever these options say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_groebner(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || given("algebra", algebra)?.0.groebner(options.get()?).map(gor_polys))
}

/// The terms of the sequence at `count` exponents, also far outside the table. A rational term
/// that would be too large is GOR_LIMIT. Cost: for a far term, one multiplication in the algebra
/// for each bit of its exponent. The memory is O(r^2), and that of the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_moments(
    algebra: Option<&gor_algebra>,
    exponents: *const u32,
    count: usize,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let algebra = &given("algebra", algebra)?.0;
        // SAFETY: the header asks for `count` exponents.
        let exponents =
            unsafe { boundary::exponents("exponents", algebra.nvars(), exponents, count) }?;
        algebra.moments(&exponents, options.get()?).map(gor_vec)
    })
}

/// The one polynomial over b that equals the given one in the algebra. That has one exponent for
/// each coefficient, in any order; coefficients over another field are GOR_TYPE_MISMATCH. Cost: as
/// for gor_algebra_moments.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_normal_form(
    algebra: Option<&gor_algebra>,
    exponents: *const u32,
    coefficients: Option<&gor_vec>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let algebra = &given("algebra", algebra)?.0;
        let coefficients = &given("coefficients", coefficients)?.0;
        // SAFETY: the header asks for an exponent for each value.
        let exponents = unsafe {
            boundary::exponents("exponents", algebra.nvars(), exponents, coefficients.len())
        }?;
        algebra.normal_form(&exponents, coefficients, options.get()?).map(gor_polys)
    })
}

/// The exponents of the moments to supply next: nvars numbers for each. There are none exactly
/// when the result is not incomplete. Cost: O((r + delta)^2).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_missing(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    buf: *mut u32,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| buffer.fill(given("algebra", algebra)?.0.missing(options.get()?)?.as_flat()))
}

/// The singular values of the Hankel matrix of the moments, descending, as a real vector. A long
/// signal has only its leading ones. For one table in white noise, the terms of any known points are
/// taken out first. An exact algebra is GOR_TYPE_MISMATCH. Cost: one singular value decomposition.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_singular_values(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let values = given("algebra", algebra)?.0.singular_values(options.get()?)?;
        Vector::from_f64(&Field::real(), &values).map(gor_vec)
    })
}

/// The estimated size of the noise, relative to the moments as the tolerance is. It is 0 over exact
/// fields, and NaN where it is unknown: for NULL, an incomplete result, or a fit with no moment to
/// spare.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_noise(algebra: Option<&gor_algebra>) -> f64 {
    let mut noise = None;
    as_library(&mut || noise = algebra.and_then(|algebra| algebra.0.noise()));
    noise.unwrap_or(f64::NAN)
}

/// Releases an algebra.
#[unsafe(no_mangle)]
pub extern "C" fn gor_algebra_free(algebra: Option<Box<gor_algebra>>) {
    drop(algebra);
}
