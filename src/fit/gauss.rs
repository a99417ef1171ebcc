//! The Gauss rule of 2r real numbers whose Hankel matrix is definite, as a fit.

use super::fitted::{Fit, Judged, Standing};
use super::judge;
use super::model::Point;
use super::problem::Problem;
use super::thresholds::MOST_INTERPOLATED;
use crate::call::{Result, Run};
use crate::quadrature::{Whole, whole_rule};

pub(super) struct Rule {
    pub found: Judged,
    /// Whether the matrix stays definite under any errors of rounding, so that no lower rank is exact.
    pub firm: bool,
}

/// The rule, if the table holds the moments of a measure or of its negative, and the rule meets each
/// of them.
pub(super) fn rule(level: &Problem, run: &Run) -> Result<Option<Rule>> {
    let len = level.len();
    if !(level.is_series()
        && level.real_values
        && len.is_multiple_of(2)
        && len <= MOST_INTERPOLATED)
    {
        return Ok(None);
    }
    let sign = level.given[0].re.signum();
    // The diagonal of the Hankel matrix turns most other tables away.
    if level.given.iter().step_by(2).any(|value| sign * value.re <= 0.0) {
        return Ok(None);
    }
    let mut moments: Vec<f64> = level.given.iter().map(|value| sign * value.re).collect();
    let Some(Whole { mut nodes, mut weights, firm }) = whole_rule(&moments, run)? else {
        return Ok(None);
    };
    // The variable in which the first even moment and the last are alike. Whole powers of 2 change
    // no digit.
    let last = (len - 2).max(1);
    let slope = ((moments[last].abs().log2() - moments[0].log2()) / last as f64).round();
    let problem = level.tilted(&[slope], run)?;
    let (shift, slope) = (problem.scale.shift as i32, problem.scale.slopes[0] as i32);
    nodes.iter_mut().for_each(|node| *node = libm::scalbn(*node, -slope));
    weights.iter_mut().for_each(|weight| *weight = libm::scalbn(*weight, -shift));
    moments.iter_mut().zip(&*problem.values).for_each(|(to, value)| *to = sign * value.re);
    let Some(residual) = judge::of_rule(&moments, &nodes, &weights) else { return Ok(None) };
    let pairs = || nodes.iter().zip(&weights);
    let point =
        |(node, weight): (&f64, &f64)| Point::simple(vec![node.into()], (sign * weight).into());
    let size = |(node, &weight): (&f64, &f64)| {
        let terms = std::iter::successors(Some(weight), |term| Some(term * node));
        terms.take(len).map(|term| term * term).sum::<f64>().sqrt()
    };
    let (model, sizes) = (pairs().map(point).collect(), pairs().map(size).collect());
    let fit = Fit { model, delay: 0, residual, sizes, separated: false, channels: 1 };
    Ok(Some(Rule { found: Judged { problem, fit, standing: Standing::Sure, exact: true }, firm }))
}
