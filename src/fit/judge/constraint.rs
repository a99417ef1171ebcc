//! Whether the data contradict the caller's constraints.

use super::chance::log_beta_tail;
use super::comparison::{beats, floored, freedom, log_chance};
use crate::fit::fitted::{Fit, Standing};
use crate::fit::problem::Problem;
use crate::fit::thresholds::{FALSE_SHAPE, NORMWISE};

/// The highest standing that free fits leave a `constrained` one. `relaxed` is that fit without the
/// constraints, which takes `released` more real numbers, and `free` is the answer without them.
pub(in crate::fit) fn of_constrained(
    problem: &Problem,
    (constrained, released): (&Fit, usize),
    relaxed: &Fit,
    free: &Fit,
) -> Standing {
    let (half, rank) = (freedom(problem), constrained.rank());
    let rival =
        if free.rank() <= rank && free.residual < relaxed.residual { free } else { relaxed };
    // A bound takes no parameter from the count, but may hold one of each point.
    let added = (released as f64).max(half * rank as f64).max(1.0) / 2.0;
    let ratio = (floored(problem, rival) / floored(problem, constrained)).powi(2);
    let spare = half * rival.spare(problem) as f64;
    let moved = if spare > 0.0 {
        log_beta_tail(spare, added, ratio) < FALSE_SHAPE.ln()
    } else {
        // With nothing to spare the data are taken as exact.
        ratio < 1.0 && constrained.residual > constrained.rounding(problem) / NORMWISE
    };
    let missing = free.rank() > rank && log_chance(problem, relaxed, free) < FALSE_SHAPE.ln();
    // Several allowed terms can imitate one that is not. One more may as well be two close ones.
    let imitates = free.rank() < rank && !beats(problem, constrained, free);
    if moved || missing || (imitates && rank > free.rank() + 1 + usize::from(problem.real)) {
        Standing::Unshown
    } else if imitates {
        Standing::Doubtful
    } else {
        Standing::Sure
    }
}
