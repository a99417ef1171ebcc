//! Whether a fit is exact: it meets each moment to rounding, the small ones too.

use crate::call::{Result, Run};
use crate::fit::fitted::Fit;
use crate::fit::model::{Model, Point};
use crate::fit::problem::Problem;
use crate::fit::thresholds::{
    CANCELLATION_LIMIT, LEAST_ENVELOPE, LEAST_RADIUS, NORMWISE, rounding,
};
use crate::kernel::dense::norm;
use crate::monomial::degree;

/// For each moment, Σ |w_j||ξ_j^α|: the size that its rounding errors are relative to.
pub(in crate::fit) fn envelope(problem: &Problem, model: &Model, run: &Run) -> Result<Vec<f64>> {
    let absolute = |point: &Point| Point {
        at: point.at.iter().map(|x| x.norm().max(LEAST_RADIUS).into()).collect(),
        terms: point.terms.iter().map(|(beta, w)| (beta.clone(), w.norm().into())).collect(),
        ..point.clone()
    };
    let sums = problem.moments(&model.points.iter().map(absolute).collect(), run)?;
    Ok(sums.iter().map(|sum| sum.re.max(LEAST_ENVELOPE)).collect())
}

/// Whether the fit meets each moment to rounding. Huge terms that cancel would meet anything, so
/// the residual must be small as a whole too, in the caller's variables as in the problem's.
pub(in crate::fit) fn is_exact(problem: &Problem, fit: &Fit, run: &Run) -> Result<bool> {
    let tail = problem.after(fit.delay, run)?;
    let residuals = tail.residuals(&fit.model, run)?;
    let small = norm(&residuals) <= fit.rounding(problem) / NORMWISE;
    if !small {
        return Ok(false);
    }
    if !problem.scale.is_level()
        && problem.relative_residual(&fit.model, fit.delay, run)?
            > CANCELLATION_LIMIT * problem.rounding()
    {
        return Ok(false);
    }
    let sizes = envelope(&tail, &fit.model, run)?;
    let mut each = residuals.iter().zip(sizes).zip(tail.exponents.iter());
    Ok(each.all(|((residual, size), alpha)| {
        residual.norm() <= rounding(degree(alpha), problem.degree) * size
    }))
}
