//! Algebras from equations, and what a solver asks of them.

use crate::algebra::Algebra;
use crate::apps::vanishing_ideal_to_order;
use crate::decompose::decompose_in_field;
use crate::ffi::algebra::gor_algebra;
use crate::ffi::boundary::{array, create, given};
use crate::ffi::decomposition::gor_decomposition;
use crate::ffi::options::{chosen, gor_options};
use crate::ffi::polys::gor_polys;
use crate::ffi::status::{gor_status, guard};
use crate::ffi::vec::gor_vec;
use crate::oracle::point_count;
use std::mem::MaybeUninit;

/// The algebra of a zero-dimensional Groebner basis for the options' order, reduced or not. Like those of
/// the next two calls, it has 0 channels and the verdict flat, and what needs moments is
/// GOR_INSUFFICIENT_MOMENTS. Polynomials that are no such basis are GOR_INVALID_ARGUMENT, with the place
/// where that shows, and doubles are GOR_TYPE_MISMATCH. Cost: O(delta^2 r).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_from_groebner(
    basis: Option<&gor_polys>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_algebra>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        Algebra::from_groebner(&given("basis", basis)?.0, options.get()?).map(gor_algebra)
    })
}

/// The algebra of nvars commuting r x r matrices, one after the other, and of the vector that stands for 1
/// (NULL: the first unit vector). The ideal is that of the f with f(M) one = 0, so the rank may be below r.
/// Matrices that do not commute are GOR_INVALID_ARGUMENT, and doubles GOR_TYPE_MISMATCH. Cost: O(n r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_from_matrices(
    nvars: usize,
    matrices: Option<&gor_vec>,
    one: Option<&gor_vec>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_algebra>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        Algebra::from_matrices(
            nvars,
            &given("matrices", matrices)?.0,
            one.map(|one| &one.0),
            options.get()?,
        )
        .map(gor_algebra)
    })
}

/// The algebra modulo the polynomials whose Taylor series at point j has no term of degree below
/// orders[j]. A repeated point has its highest order. Doubles are GOR_TYPE_MISMATCH. Cost: O(n r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_vanishing_ideal_to_order(
    nvars: usize,
    points: Option<&gor_vec>,
    orders: *const u32,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_algebra>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        let points = &given("points", points)?.0;
        // SAFETY: the header asks for an order for each point.
        let orders = unsafe { array("orders", orders, point_count(nvars, points)?) }?;
        vanishing_ideal_to_order(nvars, points, orders, options.get()?).map(gor_algebra)
    })
}

/// The same algebra in the options' order, with the same moments and verdict. An incomplete one is
/// GOR_INSUFFICIENT_MOMENTS. Cost: O(r^2 sqrt(delta)) to lex in shape position, at most O(n r^3).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_reorder(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_algebra>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || given("algebra", algebra)?.0.reorder(options.get()?).map(gor_algebra))
}

/// For each element, its monic minimal polynomial, in one variable. Elements in other variables are
/// GOR_INVALID_ARGUMENT; another field, or doubles, GOR_TYPE_MISMATCH. Cost: O(r^2.5) for each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_minimal_polynomials(
    algebra: Option<&gor_algebra>,
    elements: Option<&gor_polys>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        given("algebra", algebra)?
            .0
            .minimal_polynomials(&given("elements", elements)?.0, options.get()?)
            .map(gor_polys)
    })
}

/// The distinct points as x_i = g_i(t) / f'(t) at the roots t of f. `*form` is the linear form t, and `*out`
/// is f, g_1, ..., g_n, in one variable, with f monic and square-free. The last variable is tried first.
/// It is GOR_DOMAIN where no linear form over the field separates the points, GOR_NOT_FOUND where the search
/// for one gives up, and GOR_TYPE_MISMATCH over doubles. Cost: O(r^2 sqrt(delta)) for each form, and
/// O(n r^3) if there are multiple points that no form parts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_algebra_parametrization(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    form: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
    out: Option<&mut MaybeUninit<Option<Box<gor_polys>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    guard(|| {
        let [form, out] = [form, out].map(|own| own.map(|own| own.write(None)));
        let (form, out) = (given("form", form)?, given("the output pointer", out)?);
        let found = given("algebra", algebra)?.0.parametrization(options.get()?)?;
        *form = Some(Box::new(gor_polys(found.form)));
        *out = Some(Box::new(gor_polys(found.polynomials)));
        Ok(())
    })
}

/// As gor_decompose, but the points outside the field are left out. For a real fit, those are the complex
/// ones, and the residual is still that of the whole fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn gor_decompose_in_field(
    algebra: Option<&gor_algebra>,
    options: *const gor_options,
    out: Option<&mut MaybeUninit<Option<Box<gor_decomposition>>>>,
) -> gor_status {
    // SAFETY: the header asks for NULL or live options.
    let options = unsafe { chosen(options) };
    create(out, || {
        decompose_in_field(&given("algebra", algebra)?.0, options.get()?).map(gor_decomposition)
    })
}
