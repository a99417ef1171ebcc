//! The multiplication matrices of a `gor_algebra`.

use super::algebra::gor_algebra;
use super::boundary::{Buffer, create, given};
use super::options::{chosen, gor_options};
use super::status::{gor_status, guard};
use super::vec::gor_vec;
use crate::algebra::Basis;
use crate::call::{Result, fail};
use crate::field::Vector;
use std::mem::MaybeUninit;
use std::ptr::NonNull;

/// The monomials b.
pub const GOR_BASIS_MONOMIAL: i32 = 0;
/// The orthogonal polynomials p.
pub const GOR_BASIS_P: i32 = 1;
/// Over doubles, a basis in which the eigenvalues of each M_i are as accurate as the points. The M_i
/// are upper triangular there, but for a 2 x 2 block for each conjugate pair of real data. Over exact
/// fields, the monomials.
pub const GOR_BASIS_STABLE: i32 = 2;

fn basis_of(basis: i32) -> Result<Basis> {
    match basis {
        GOR_BASIS_MONOMIAL => Ok(Basis::Monomial),
        GOR_BASIS_P => Ok(Basis::P),
        GOR_BASIS_STABLE => Ok(Basis::Stable),
        _ => fail!(
            InvalidArgument,
            "basis is {basis}; use GOR_BASIS_MONOMIAL, GOR_BASIS_P or GOR_BASIS_STABLE"
        ),
    }
}

/// The r x r matrix whose column j is x_variable times the j-th element of the basis. A variable
/// out of range or an unknown basis is GOR_INVALID_ARGUMENT. Cost: O(r^3) in the basis p.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_multiplication(
    algebra: Option<&gor_algebra>,
    variable: usize,
    basis: i32,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        given("algebra", algebra)?
            .0
            .multiplication(variable, basis_of(basis)?, options.get()?)
            .map(gor_vec)
    })
}

/// Two vectors of length r, with sigma_alpha = functional . M^alpha . one for the matrices in that
/// basis: a state-space model. No entry is conjugated. Both outputs are NULL unless the call
/// succeeds. Cost: O(r^3) in the basis p.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_realization(
    algebra: Option<&gor_algebra>,
    basis: i32,
    options: *const gor_options,
    one: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
    functional: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    let (one, functional) = (one.map(|out| out.write(None)), functional.map(|out| out.write(None)));
    guard(|| {
        let (one, functional) = (given("one", one)?, given("functional", functional)?);
        let found = given("algebra", algebra)?.0.realization(basis_of(basis)?, options.get()?)?;
        *one = Some(Box::new(gor_vec(found.one)));
        *functional = Some(Box::new(gor_vec(found.functional)));
        Ok(())
    })
}

/// M_variable over b by compressed columns: r + 1 starts, and a row and a value for each entry that
/// is not 0, by ascending row within a column. `rows`, `capacity` and `needed` are a buffer. With
/// `rows` NULL the call only counts: `starts` and `values` may then be NULL too, and `*values` is set
/// to NULL unless there is no entry. Cost: that of gor_algebra_relations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_multiplication_sparse(
    algebra: Option<&gor_algebra>,
    variable: usize,
    options: *const gor_options,
    starts: *mut usize,
    rows: *mut usize,
    capacity: usize,
    needed: Option<&mut MaybeUninit<usize>>,
    values: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    // SAFETY: the header asks for NULL or room for `capacity` elements.
    let buffer = unsafe { Buffer::new(rows, capacity, needed) };
    let values = values.map(|out| out.write(None));
    guard(|| {
        let algebra = &given("algebra", algebra)?.0;
        if !rows.is_null() {
            given("starts", NonNull::new(starts))?;
            given("values", values.as_ref())?;
        }
        let columns = algebra.column_starts(variable, options.get()?)?;
        let count = columns[algebra.rank()];
        let mut entries = None;
        buffer.fill_with(count, || {
            let matrix = algebra.multiplication_sparse(variable, options.get()?)?;
            entries = Some(matrix.values);
            Ok(matrix.rows)
        })?;
        // An array without elements often has no address.
        if count == 0 {
            entries = Some(Vector::from_i64(algebra.field(), &[])?);
        }
        // SAFETY: the header asks for NULL or room for r + 1 starts.
        unsafe { Buffer::new(starts, columns.len(), None) }.fill(&columns)?;
        if let Some(values) = values {
            *values = entries.map(|entries| Box::new(gor_vec(entries)));
        }
        Ok(())
    })
}

/// M_variable over b times each of some vectors of length r, one after the other. A length that is
/// no multiple of r is GOR_INVALID_ARGUMENT, and another field is GOR_TYPE_MISMATCH. Cost: for each
/// vector, a multiplication for each entry of the sparse form.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_multiply(
    algebra: Option<&gor_algebra>,
    variable: usize,
    vectors: Option<&gor_vec>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_vec>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let algebra = &given("algebra", algebra)?.0;
        algebra.multiply(variable, &given("vectors", vectors)?.0, options.get()?).map(gor_vec)
    })
}
