//! `gor_polys`.

use super::boundary::{self, Buffer, array, create, given, string, strings};
use super::field::gor_field;
use super::options::{chosen, gor_options};
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::call::{fail, limits};
use crate::monomial::{Polys, Syntax};
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// A list of polynomials. Each lists its non-zero terms, the leading one first. An index out of
/// range is GOR_INVALID_ARGUMENT.
pub struct gor_polys(pub(super) Polys);

/// Text for Singular: fractions as 1/3.
pub const GOR_SYNTAX_SINGULAR: i32 = 0;
/// Text for Julia: fractions as 1//3.
pub const GOR_SYNTAX_JULIA: i32 = 1;

/// Polynomials as Singular, msolve, Macaulay2, Sage and Julia print them, apart by commas or line ends, in
/// brackets or not. The text is UTF-8. `names` has one for each variable; NULL means x1, x2, ... The generator of
/// GF(p^m) is "a". The terms are put in the options' order. A fault is GOR_INVALID_ARGUMENT, and is named by its
/// line and column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_polys_parse(
    field: Option<&gor_field>,
    nvars: usize,
    names: *const *const c_char,
    text: *const c_char,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let field = given("field", field)?;
        limits::variables(nvars)?;
        // SAFETY: the header asks for a string that ends in NUL, and for NULL or `nvars` of them.
        let (text, names) =
            unsafe { (string(text), (!names.is_null()).then(|| strings("names", names, nvars))) };
        let names = names.transpose()?;
        let names: Option<Vec<&str>> =
            names.as_ref().map(|names| names.iter().map(|name| &**name).collect());
        Polys::parse(&field.0, nvars, names.as_deref(), &given("text", text)?, options.get()?)
            .map(gor_polys)
    })
}

/// `count` polynomials, of lengths[i] terms each, whose exponents and coefficients stand one after the other.
/// Like terms are added. Lengths that do not add up to that of `coefficients` are GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_polys_from_terms(
    nvars: usize,
    lengths: *const usize,
    count: usize,
    exponents: *const u32,
    coefficients: Option<&gor_vec>,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    create(out, || {
        let coefficients = &given("coefficients", coefficients)?.0;
        // SAFETY: the header asks for `count` lengths.
        let lengths = unsafe { array("lengths", lengths, count) }?;
        let total = lengths.iter().fold(0usize, |all, &len| all.saturating_add(len));
        // SAFETY: it asks for an exponent for each term, and there are no more than either count says.
        let exponents = unsafe {
            boundary::exponents("exponents", nvars, exponents, total.min(coefficients.len()))
        }?;
        Polys::new(lengths, &exponents, coefficients).map(gor_polys)
    })
}

/// The number of polynomials.
#[unsafe(no_mangle)]
pub extern "C" fn gor_polys_len(polys: Option<&gor_polys>) -> usize {
    polys.map_or(0, |polys| polys.0.len())
}

/// The number of variables.
#[unsafe(no_mangle)]
pub extern "C" fn gor_polys_nvars(polys: Option<&gor_polys>) -> usize {
    polys.map_or(0, |polys| polys.0.nvars())
}

/// The exponents of one polynomial's terms: nvars numbers for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_polys_exponents(
    polys: Option<&gor_polys>,
    index: usize,
    buf: *mut u32,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| buffer.fill(given("polys", polys)?.0.exponents(index)?.as_flat()))
}

/// The coefficients of one polynomial's terms.
#[unsafe(no_mangle)]
pub extern "C" fn gor_polys_coefficients(
    polys: Option<&gor_polys>,
    index: usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    create(out, || given("polys", polys)?.0.coefficients(index).map(gor_vec))
}

/// One polynomial as text, such as "x1^2 + x2 - 4*x1 + 2". The generator of GF(p^m) is "a". A
/// syntax other than the GOR_SYNTAX_ constants is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_polys_format(
    polys: Option<&gor_polys>,
    index: usize,
    syntax: i32,
    buf: *mut c_char,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| {
        let syntax = match syntax {
            GOR_SYNTAX_SINGULAR => Syntax::Singular,
            GOR_SYNTAX_JULIA => Syntax::Julia,
            _ => {
                return fail!(
                    InvalidArgument,
                    "syntax is {syntax}; use GOR_SYNTAX_SINGULAR or GOR_SYNTAX_JULIA"
                );
            }
        };
        buffer.fill_text(given("polys", polys)?.0.format(index, syntax)?)
    })
}

/// Releases a list of polynomials.
#[unsafe(no_mangle)]
pub extern "C" fn gor_polys_free(polys: Option<Box<gor_polys>>) {
    drop(polys);
}
