//! The caller's functions, which choose the method by the algebra's field.

use super::{Decomposition, exact, measured, numeric};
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
    Ok(Decomposition { algebra: Some(algebra.clone()), ..found? })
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
    Ok(Decomposition { algebra: Some(algebra.clone()), ..found? })
}
