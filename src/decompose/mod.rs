//! Points and weights.

mod exact;
mod measured;
mod modes;
mod numeric;
mod result;

pub use modes::Mode;
pub use numeric::decompose_numeric;
pub use result::Decomposition;

use crate::algebra::Algebra;
use crate::call::{Options, Result, Run, fail};
use crate::field::with_exact;

/// The points and weights of a whole algebra. Over an exact field they come by ascending point, and
/// a point outside the field is `Domain`. Over the reals they come as complex numbers, in exact
/// conjugate pairs.
pub fn decompose(algebra: &Algebra, options: &Options) -> Result<Decomposition> {
    let run: Run = Run::new(options);
    let found: Option<Result<Decomposition>> = with_exact!(algebra.field(), f => {
        algebra.downcast().map(|algebra| exact::decompose(f, algebra, &run))
    }, else algebra.downcast().map(|algebra| measured::decompose(algebra, &run)));
    found.unwrap_or_else(|| fail!(Internal, "an algebra is not over its own field"))
}
