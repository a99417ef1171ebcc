//! `gor_oracle`.

use super::boundary::{self, Buffer, User, array, create, given};
use super::field::gor_field;
use super::options::{chosen, gor_options};
use super::status::{gor_status, guard};
use super::vec::{from_callback, gor_vec};
use crate::call::limits;
use crate::monomial::{Exponents, graded};
use crate::oracle::Oracle;
use std::ffi::c_void;
use std::mem::MaybeUninit;

/// A source of moments. A wrong length, or nvars = 0, is GOR_INVALID_ARGUMENT.
pub struct gor_oracle(pub(super) Oracle);

/// Stores in `*values` a new vector over `field`, with the moment of each of the `count` exponents,
/// and returns 0. The library owns that vector; `field` and `exponents` are only lent.
pub type gor_moment_fn = Option<
    extern "C" fn(
        user: *mut c_void,
        field: &gor_field,
        exponents: *const u32,
        count: usize,
        values: &mut Option<Box<gor_vec>>,
    ) -> i32,
>;

/// Every exponent of total degree `degree` or less, in the graded order: 1, x1, x2, x1^2, x1*x2, ...
/// There are nvars numbers for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_monomials(
    nvars: usize,
    degree: u32,
    buf: *mut u32,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(buf, capacity, needed) };
    guard(|| {
        let words = limits::exponent_words(nvars, graded::count(nvars, degree)?)?;
        buffer.fill_with(words, || Ok(Exponents::up_to_degree(nvars, degree)?.into_flat()))
    })
}

/// All the moments of total degree `degree` or less, as gor_monomials lists them.
#[unsafe(no_mangle)]
pub extern "C" fn gor_oracle_from_degree(
    nvars: usize,
    degree: u32,
    values: Option<&gor_vec>,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || Oracle::from_degree(nvars, degree, &given("values", values)?.0).map(gor_oracle))
}

/// A box of shape[0] x shape[1] x ... moments, the first index fastest. A plain sequence is
/// nvars = 1, and may be empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_oracle_from_grid(
    nvars: usize,
    shape: *const usize,
    values: Option<&gor_vec>,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || {
        limits::variables(nvars)?;
        // SAFETY: the header asks for a side for each variable.
        let shape = unsafe { array("shape", shape, nvars) }?;
        Oracle::from_grid(shape, &given("values", values)?.0).map(gor_oracle)
    })
}

/// One moment for each exponent, in any order. A missing moment is unknown, never zero. An empty table,
/// one of doubles without the exponent 0, or one with two values for an exponent, is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_oracle_from_table(
    nvars: usize,
    exponents: *const u32,
    values: Option<&gor_vec>,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || {
        let values = given("values", values)?;
        // SAFETY: the header asks for an exponent for each value.
        let exponents =
            unsafe { boundary::exponents("exponents", nvars, exponents, values.0.len()) }?;
        Oracle::from_table(&exponents, &values.0).map(gor_oracle)
    })
}

/// The moments sum_j w_j xi_j^alpha of points; `weights` NULL means all 1. Weights over another
/// field are GOR_TYPE_MISMATCH.
#[unsafe(no_mangle)]
pub extern "C" fn gor_oracle_from_points(
    nvars: usize,
    points: Option<&gor_vec>,
    weights: Option<&gor_vec>,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || {
        Oracle::from_points(nvars, &given("points", points)?.0, weights.map(|w| &w.0))
            .map(gor_oracle)
    })
}

/// Moments from a callback, which one run asks for each value once, in batches. `user` stays the
/// caller's, and must live as long as the oracle is used. A call that reads the oracle gives
/// GOR_CALLBACK if the callback fails, GOR_TYPE_MISMATCH if it answers over another field, and
/// GOR_INVALID_ARGUMENT if with another length.
#[unsafe(no_mangle)]
pub extern "C" fn gor_oracle_from_callback(
    field: Option<&gor_field>,
    nvars: usize,
    moments: gor_moment_fn,
    user: *mut c_void,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || {
        let field = &given("field", field)?.0;
        let moments = given("moments", moments)?;
        let user = User::new(user);
        let lent = gor_field(field.clone());
        let ask = move |list: &Exponents| {
            from_callback(|values| {
                moments(user.pointer(), &lent, list.as_flat().as_ptr(), list.len(), values)
            })
        };
        Oracle::from_callback(field, nvars, ask).map(gor_oracle)
    })
}

/// The same moments, which end at these nvars sides, as those of a callback over an array do. Nothing
/// outside the box is asked for. A run reads all of it, or what the degree option leaves, and gives
/// what it would for that table. The new oracle keeps the old one alive. A side 0 in several
/// variables is GOR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_oracle_within_grid(
    oracle: Option<&gor_oracle>,
    sides: *const usize,
    out: Option<&mut MaybeUninit<Option<Box<gor_oracle>>>>,
) -> gor_status {
    create(out, || {
        let oracle = &given("oracle", oracle)?.0;
        // SAFETY: the header asks for a side for each variable.
        oracle.within_grid(unsafe { array("sides", sides, oracle.nvars()) }?).map(gor_oracle)
    })
}

/// The moments at `count` exponents. One that a table lacks is GOR_INSUFFICIENT_MOMENTS. From
/// points, each costs about one multiplication for each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_oracle_moments(
    oracle: Option<&gor_oracle>,
    exponents: *const u32,
    count: usize,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let oracle = &given("oracle", oracle)?.0;
        // SAFETY: the header asks for `count` exponents.
        let exponents =
            unsafe { boundary::exponents("exponents", oracle.nvars(), exponents, count) }?;
        oracle.moments(&exponents, options.get()?).map(gor_vec)
    })
}

/// Releases an oracle.
#[unsafe(no_mangle)]
pub extern "C" fn gor_oracle_free(oracle: Option<Box<gor_oracle>>) {
    drop(oracle);
}
