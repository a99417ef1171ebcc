//! A signal that is rounded to a few digits can decay to exact zeros. Its noise then stops, and
//! would itself pass for modes, so the rank is taken from the samples before the zeros.

use super::dense::C64;
use super::findings::{Findings, Outcome};
use super::model::Model;
use super::refine::{Effort, Fit, refine};
use super::samples::Samples;
use super::search::search;
use crate::call::{Result, Run};
use crate::oracle::{Layout, Table};
use std::sync::Arc;

/// The fit of the samples before a long tail of zeros, if it has noise and explains that tail too.
pub(super) fn without_zeros(table: &Table, level: &Samples, run: &Run) -> Result<Option<Findings>> {
    let len: usize =
        level.values.iter().rposition(|value| *value != C64::ZERO).map_or(0, |k| k + 1);
    let gapless: bool = matches!(*table.layout, Layout::Graded { nvars: 1, .. });
    if !gapless || len < 8 || level.len() - len < len / 4 {
        return Ok(None);
    }
    let layout: Arc<Layout> = Arc::new(Layout::graded(1, len));
    let head: Findings = search(&Table { layout, values: table.values.select(0..len, run)? }, run)?;
    let Outcome::Fitted { fit, proven } = &head.outcome else { return Ok(None) };
    if fit.is_exact(&head.samples) {
        return Ok(None);
    }
    let mut model: Model = fit.model.rescaled(&head.samples.scale, &level.scale);
    // Rounding errors are not white near the zeros, and can pass for modes that grow towards them.
    model.points.retain(|x| x.known || x.at[0].norm() < 1.0 || run.options.rank.is_some());
    if model.points.is_empty() {
        return Ok(None);
    }
    let fit: Fit = refine(model, level, Effort::Full, run)?;
    let residual: f64 = fit.residual / level.norm;
    let most: f64 = level.allowed(run).map_or(2.0 * head.residual, |most| most / level.norm);
    let outcome: Outcome = Outcome::Fitted { fit, proven: *proven };
    Ok((residual <= most).then(|| Findings { samples: level.clone(), outcome, residual, ..head }))
}
