//! The caller's functions, which choose the method by the algebra's field.

use super::{Decomposition, exact, measured, numeric};
use crate::algebra::{Algebra, Inner};
use crate::call::{Options, Result, Run, fail};

/// The points and weights of a whole algebra. Over an exact field they come by ascending point, and
/// a point outside the field is `Domain`. Over the reals they come as complex numbers, in exact
/// conjugate pairs.
pub fn decompose(algebra: &Algebra, options: &Options) -> Result<Decomposition> {
    let run = &Run::new(options);
    let found = match algebra.inner.clone() {
        Inner::Small(algebra) => exact::decompose(algebra, run),
        Inner::Prime(algebra) => exact::decompose(algebra, run),
        Inner::Extension(algebra) => exact::decompose(algebra, run),
        Inner::Rational(algebra) => exact::decompose(algebra, run),
        Inner::Measured(algebra) => measured::decompose(algebra, run),
    };
    Ok(Decomposition { algebra: Some(algebra.clone()), ..found? })
}

/// The points and weights of a whole rational algebra as complex doubles, rational or not, each
/// within rounding of the true number. An algebra over the doubles gives what [`decompose`] does.
pub fn decompose_numeric(algebra: &Algebra, options: &Options) -> Result<Decomposition> {
    let run = &Run::new(options);
    let found = match algebra.inner.clone() {
        Inner::Rational(algebra) => numeric::decompose(algebra, run),
        Inner::Measured(algebra) => measured::decompose(algebra, run),
        _ => fail!(
            TypeMismatch,
            "points over {} are not complex numbers; decompose them exactly",
            algebra.field()
        ),
    };
    Ok(Decomposition { algebra: Some(algebra.clone()), ..found? })
}
