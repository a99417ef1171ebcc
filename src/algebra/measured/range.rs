//! A fit in the caller's scale, where its numbers may leave the range of doubles. That is an error,
//! and never a silent 0 or infinity.

use crate::call::{Result, Run, fail};
use crate::fit::{Findings, Model, Outcome, Scale, restore_known};
use crate::kernel::dense::C64;

/// The fit in the caller's scale; without a fit it has no points.
pub(super) fn closed_form(findings: &Findings, run: &Run) -> Result<Model> {
    let Outcome::Fitted { fit, .. } = &findings.outcome else { return Ok(Model::default()) };
    let ours = &findings.problem.scale;
    let callers = &Scale::unit(findings.problem.nvars());
    let mut model = fit.model.rescaled(ours, callers);
    // Only a number that ends near the limits of doubles can have lost digits on its way.
    let safe = |(a, b): (C64, C64)| a == C64::ZERO || (b.l1_norm() * f64::EPSILON).is_normal();
    if !fit.model.numbers().zip(model.numbers()).all(safe) {
        check_range(&fit.model, &model.rescaled(callers, ours))?;
    }
    // With records the points have not been scaled.
    if !findings.has_records() {
        restore_known(&mut model, run);
    }
    model.meet_head(&findings.problem.given);
    Ok(model)
}

/// Fails if the fit lost digits on its way to the caller's scale and back.
fn check_range(fit: &Model, returned: &Model) -> Result<()> {
    let kept = |(a, b): (C64, C64)| a == b || (a - b).norm() <= 1e-9 * a.norm().max(1e-3);
    if fit.numbers().zip(returned.numbers()).all(kept) {
        Ok(())
    } else {
        fail!(Numerical, "a point or a weight is beyond the range of doubles; scale the data")
    }
}

pub(super) fn in_range(values: &[C64], what: &str) -> Result<()> {
    if values.iter().all(|value| value.is_finite()) {
        Ok(())
    } else {
        fail!(Numerical, "{what} is too large for doubles")
    }
}
