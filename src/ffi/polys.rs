//! `gor_polys`.

use super::boundary::{Buffer, create, given};
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::call::fail;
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
