//! The grounds, other than a comparison of fits under noise, on which a rank is sure.
//!
//! Each is a reason why no lower rank explains the data: a theorem for exact data, or a size of the
//! noise that is known beforehand. The verdict is still no higher than the table's size allows.

use super::comparison::{beats, log_chance};
use crate::fit::fitted::{Fit, Standing};
use crate::fit::problem::Problem;
use crate::fit::spectrum::Spectrum;
use crate::fit::thresholds::{
    NORMWISE, RECORDED_ERROR, ROOM, SPARE_FOR_NOISE, STANDS_OUT, rounding,
};
use crate::kernel::dense::C64;

fn sure_if(proven: bool) -> Standing {
    if proven { Standing::Sure } else { Standing::Doubtful }
}

/// An exact fit has the rank of the data if the Hankel matrix breaks off there. That of a smooth
/// sequence falls evenly, and has exact fits of many ranks.
pub(in crate::fit) fn of_exact(spectrum: &Spectrum, rank: usize) -> Standing {
    sure_if(spectrum.breaks_at(rank))
}

/// 2r numbers have only one fit of rank r. It stands unless fewer terms in noise, whose standing
/// is `rival`, are plausible too.
pub(in crate::fit) fn of_interpolant(rival: Standing) -> Standing {
    sure_if(rival == Standing::Unshown)
}

/// A definite Hankel matrix has no lower rank, so its Gauss rule is sure if it meets each moment to
/// the rounding of its terms. This is then the l2 norm of its residuals.
pub(in crate::fit) fn of_rule(moments: &[f64], nodes: &[f64], weights: &[f64]) -> Option<f64> {
    let mut terms = weights.to_vec();
    let mut squares = 0.0;
    for (moment, degree) in moments.iter().zip(0..) {
        let residual = moment - terms.iter().sum::<f64>();
        let size: f64 = terms.iter().map(|term| term.abs()).sum();
        let met = residual.abs() <= rounding(degree, moments.len() as u64 - 1) * size;
        if !(met && size.is_finite()) {
            return None;
        }
        squares += residual * residual;
        terms.iter_mut().zip(nodes).for_each(|(term, node)| *term *= node);
    }
    Some(squares.sqrt())
}

/// A fit within the caller's tolerance leaves noise on the caller's word. It stands if its last
/// term is more than chance.
pub(in crate::fit) fn of_tolerated(problem: &Problem, fit: &Fit, lower: &Fit) -> Standing {
    sure_if(beats(problem, fit, lower))
}

/// Whether a fit is everywhere within the error of a recorder that has this step.
pub(in crate::fit) fn is_within_step(residuals: &[C64], step: f64) -> bool {
    residuals.iter().all(|r| r.re.abs().max(r.im.abs()) <= RECORDED_ERROR * step)
}

/// Whether the terms of `early` stand out of the rounding of a recorder. `varying` is their fit to
/// the samples before the constant end: were it exact, the signal would have been cut off instead.
pub(in crate::fit) fn shows_recorder(
    (head, early): (&Problem, &Fit),
    (before_end, varying): (&Problem, &Fit),
) -> bool {
    log_chance(head, &Fit::empty(head), early) < STANDS_OUT.ln()
        && early.spare(head) >= SPARE_FOR_NOISE.max(ROOM * early.unknowns())
        && varying.residual > varying.rounding(before_end) / NORMWISE
}

/// Such a fit stands if it is within the recorder's error, and would itself be rounded to the
/// constant in most of the end, which starts at `len`.
pub(in crate::fit) fn of_recorded(residuals: &[C64], len: usize, step: f64) -> Standing {
    let end = &residuals[len..];
    let loud = end.iter().filter(|r| r.re.abs().max(r.im.abs()) > step / 2.0).count();
    if is_within_step(residuals, step) && 2 * loud <= end.len() {
        Standing::Sure
    } else {
        Standing::Unshown
    }
}
