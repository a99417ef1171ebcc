//! The checks that the constructors of codes share.

use crate::call::{Result, Run, fail};
use crate::field::{Field, Finite};
use crate::monomial::ExponentSet;

pub(super) fn not_finite<T>(field: &Field) -> Result<T> {
    fail!(TypeMismatch, "a code needs a finite field, not {field}")
}

pub(super) fn check_dimension(length: usize, dimension: usize) -> Result<()> {
    if dimension == 0 || dimension > length {
        return fail!(
            InvalidArgument,
            "dimension is {dimension}; it must be from 1 to the length, {length}"
        );
    }
    Ok(())
}

/// Fails if a point is listed twice.
pub(super) fn check_distinct<F: Finite>(
    f: &F,
    nvars: usize,
    points: &[F::El],
    run: &Run,
) -> Result<()> {
    ExponentSet::reserve(2 * nvars, points.len() / nvars, run)?;
    let mut seen = ExponentSet::new(2 * nvars);
    let mut halves = Vec::new();
    for (j, point) in points.chunks(nvars).enumerate() {
        halves.clear();
        halves
            .extend(point.iter().map(|&a| f.encode(a)).flat_map(|a| [a as u32, (a >> 32) as u32]));
        if let (i, false) = seen.insert(&halves) {
            return fail!(
                InvalidArgument,
                "points {i} and {j} are equal; a code needs distinct points"
            );
        }
        run.tick()?;
    }
    Ok(())
}
