//! The caller's functions, which choose the method by the algebra's field.

use super::{Decomposition, channel, exact, measured, numeric};
use crate::algebra::{Algebra, Inner, with_result};
use crate::call::{Options, Result, Run, fail};

/// The points and weights of a whole algebra. Over an exact field they come by ascending point, and
/// a point outside the field is `Domain`. Over the reals they come as complex numbers, in exact
/// conjugate pairs. In an algebra without moments, each point has the weight 1.
pub fn decompose(algebra: &Algebra, options: &Options) -> Result<Decomposition> {
    of(algebra, true, &Run::new(options))
}

/// As [`decompose`], but the points outside the field are left out. For a real fit, those are the complex ones.
pub fn decompose_in_field(algebra: &Algebra, options: &Options) -> Result<Decomposition> {
    of(algebra, false, &Run::new(options))
}

pub(super) fn of(algebra: &Algebra, all: bool, run: &Run) -> Result<Decomposition> {
    let found = with_result!(algebra, own => exact::decompose(own.clone(), all, run), own => {
        measured::decompose(own.clone(), all, run)
    });
    of_algebra(found?, algebra, &|own| of(own, all, run), run)
}

/// Gives a decomposition its algebra. If exact channels share that, it gets the weights that `again` finds
/// for the first of them.
fn of_algebra(
    found: Decomposition,
    algebra: &Algebra,
    again: &dyn Fn(&Algebra) -> Result<Decomposition>,
    run: &Run,
) -> Result<Decomposition> {
    let found = Decomposition { algebra: Some(algebra.clone()), ..found };
    let own = with_result!(algebra, exact => match exact.shared {
        Some(_) => exact.of_first(run)?.into_handle(),
        None => return Ok(found),
    }, _ => return Ok(found));
    channel::weighted(found, &again(&own)?, run)
}

/// The points and weights of a whole rational algebra as complex doubles, rational or not, each
/// within rounding of the true number. An algebra over the doubles gives what [`decompose`] does.
pub fn decompose_numeric(algebra: &Algebra, options: &Options) -> Result<Decomposition> {
    let run = &Run::new(options);
    let found = match algebra.inner.clone() {
        Inner::Rational(algebra) => numeric::decompose(algebra, run),
        Inner::Measured(algebra) => measured::decompose(algebra, true, run),
        _ => fail!(
            TypeMismatch,
            "points over {} are not complex numbers; decompose them exactly",
            algebra.field()
        ),
    };
    of_algebra(found?, algebra, &|own| decompose_numeric(own, options), run)
}
