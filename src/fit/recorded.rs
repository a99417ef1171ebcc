//! Signals whose end was lost in recording them: rounded to a constant, or underflowed to 0.
//!
//! Such a tail is exact, so the whole would pass for a finite response, and its noise would stop
//! where the tail starts.

use super::fitted::{Judged, Standing};
use super::judge;
use super::ladder::Ladder;
use super::problem::Problem;
use super::refine::{Effort, refine};
use super::scale::times_power_of_two;
use super::subspace::Subspace;
use super::thresholds::{FLUSHED, RECORDED_STEPS, SERIES_WINDOWS, SPARE_FOR_NOISE};
use crate::call::{Result, Run};

/// The series without its samples that have lost digits to underflow, if it decays into them.
pub(super) fn before_underflow(level: &Problem, run: &Run) -> Result<Problem> {
    let least = f64::MIN_POSITIVE / f64::EPSILON;
    let kept = level.given.iter().rposition(|value| value.l1_norm() >= least).map_or(0, |k| k + 1);
    let faded =
        |k: usize| level.given[k].l1_norm() < FLUSHED && level.values[k].l1_norm() < FLUSHED;
    if level.is_series() && (SPARE_FOR_NOISE..level.len()).contains(&kept) && faded(kept - 1) {
        return level.stretch(0, kept, run);
    }
    Ok(level.clone())
}

/// For a series that ends in a constant, the fit of least rank that is everywhere within a step of
/// the recorder. That step is the least difference between two of its values.
pub(super) fn rounded(level: &Problem, run: &Run) -> Result<Option<Judged>> {
    let constant =
        level.given.iter().rev().take_while(|&value| Some(value) == level.given.last()).count();
    let len = level.len() - constant;
    if !level.is_series() || constant < 2 || len < SPARE_FOR_NOISE {
        return Ok(None);
    }
    let mut parts: Vec<f64> = level.given.iter().flat_map(|value| [value.re, value.im]).collect();
    parts.sort_by(f64::total_cmp);
    let step = parts
        .windows(2)
        .map(|two| two[1] - two[0])
        .filter(|&gap| gap > 0.0)
        .fold(f64::MAX, f64::min);
    let step = times_power_of_two(step.into(), -level.scale.shift).re;
    // Two equal values at the end are chance, unless the signal has come down to a step.
    let jump = (level.values[len - 1] - level.values[len]).l1_norm();
    let range =
        level.values.iter().map(|value| (value - level.values[len]).norm()).fold(0.0, f64::max);
    if step <= level.rounding() || jump > RECORDED_STEPS * step || range < RECORDED_STEPS * step {
        return Ok(None);
    }
    let head = level.stretch(0, level.len().min(len + 2), run)?;
    let before_end = level.stretch(0, len, run)?;
    let mut ladder =
        Ladder::new(&head, &Subspace::new(&head, SERIES_WINDOWS[0], false, run)?, None, run)?;
    ladder.jump()?;
    ladder.climb()?;
    for rank in 1..=ladder.chosen().rank() {
        let Some(early) = ladder.of_rank(rank)? else { continue };
        if !judge::is_within_step(&head.residuals(&early.model, run)?, step) {
            continue;
        }
        let varying = refine(early.model.clone(), &before_end, Effort::ROUGH, run)?;
        if !judge::shows_recorder((&head, &early), (&before_end, &varying)) {
            continue;
        }
        let fit = refine(early.model, level, Effort::POLISH, run)?;
        let standing = judge::of_recorded(&level.residuals(&fit.model, run)?, len, step);
        if standing == Standing::Sure {
            return Ok(Some(Judged { problem: level.clone(), fit, standing, exact: false }));
        }
    }
    Ok(None)
}
