//! Variable projection in real parameters with bounds: Levenberg–Marquardt steps on those that no
//! bound holds, each followed by the nearest allowed point.

use super::data::Records;
use super::geometry::Parameter;
use super::reduced::Jacobian;
use super::solved::{Solved, derivatives};
use crate::call::{Result, Run};
use crate::fit::model::Model;
use crate::fit::thresholds::{
    CALL_WORK, CREEPING, DAMPING_GROWTH, ENTRY_WORK, LEAST_DAMPING, MOST_DAMPING, QUIET_STEPS,
};
use crate::kernel::dense::{self, C64, LeastSquares, Mat};

/// When a descent ends.
pub(in crate::fit) struct Goal {
    pub steps: usize,
    /// The multiply-adds after which no further step starts.
    pub work: f64,
    /// The share of the residual below which a step is not worth taking.
    pub share: f64,
    /// The residual that rounding leaves.
    pub rounding: f64,
    /// Whether it goes on to the last digits.
    pub polish: bool,
}

/// The best points near a start, and the multiply-adds that they took. A point goes if it comes to
/// lie on another, or if its positive weight falls to 0 in every channel. With
/// several channels the result may have compact data.
pub(in crate::fit) fn descend(
    records: &Records,
    mut start: Model,
    goal: &Goal,
    run: &Run,
) -> Result<(Solved, f64)> {
    let geometry = &records.geometry;
    if geometry.real && !geometry.constraints.is_real() {
        start.symmetrise(&start.mates());
    }
    geometry.confine(&mut start);
    let mates = geometry.real.then(|| start.mates());
    let cost = records.work(start.weights() + derivatives(&start), ENTRY_WORK)
        + CALL_WORK * records.designs.len() as f64;
    let compact = !geometry.constraints.positive;
    let (mut state, mut work) = (Solved::of(records, start, compact, run)?, cost);
    let (mut damping, mut quiet) = (0.0, 0);
    'steps: for _ in 0..goal.steps {
        let parameters = geometry.parameters(&state.model);
        let sunk = state.residual <= goal.rounding && !goal.polish;
        if parameters.is_empty() || !state.residual.is_finite() || sunk || work > goal.work {
            break;
        }
        let triangle = Jacobian::new(&state.model, &parameters).triangle(
            &state,
            geometry.constraints.positive,
            None,
            run,
        )?;
        let Some((free, linear)) = released(&triangle, &parameters, run)? else { break };
        let (gain, negligible) = (linear.gain(), goal.share * state.residual);
        // Near the optimum the gain is real, but too small to show in the residual.
        let hidden = gain * gain < goal.rounding * state.residual;
        quiet += usize::from(gain <= goal.rounding);
        if gain <= negligible || gain.is_nan() || quiet > QUIET_STEPS {
            break;
        }
        let mut growth = DAMPING_GROWTH;
        let next = loop {
            let step = if damping > 0.0 {
                linear.reduced(0, damping, run)?.solution(run)?
            } else {
                linear.solution(run)?
            };
            let step: Vec<f64> = step.col_as_slice(0).iter().map(|x| x.re).collect();
            let mut moved = geometry.moved(&state.model, &free, &step);
            mates.iter().for_each(|mates| moved.symmetrise(mates));
            geometry.confine(&mut moved);
            let trial = Solved::of(records, moved, compact, run)?;
            work += cost;
            if trial.residual
                < state.residual + if hidden && goal.polish { f64::EPSILON } else { 0.0 }
            {
                break trial;
            }
            damping = (growth * damping).max(linear.least_pivot()).max(LEAST_DAMPING);
            growth *= 2.0;
            if damping > MOST_DAMPING || hidden || work > goal.work {
                break 'steps;
            }
        };
        let gained = (state.residual.powi(2) - next.residual.powi(2)).max(0.0).sqrt();
        state = next;
        if gained <= CREEPING * negligible && !goal.polish {
            break;
        }
        damping = if damping > LEAST_DAMPING { damping / DAMPING_GROWTH } else { 0.0 };
    }
    let kept = needed(records, &state);
    if kept.points.len() == state.model.points.len() {
        return Ok((state, work));
    }
    let (state, more) = descend(records, kept, &Goal { work: goal.work - work, ..*goal }, run)?;
    Ok((state, work + more))
}

/// The parameters that a step would not take past their bounds, and their linear problem.
fn released(
    triangle: &Mat,
    parameters: &[Parameter],
    run: &Run,
) -> Result<Option<(Vec<Parameter>, LeastSquares)>> {
    let count = parameters.len();
    let slope = |j: usize| (0..=j).map(|i| triangle[(i, j)] * triangle[(i, count)]).sum::<C64>().re;
    let moves = |j: usize| triangle.col_as_slice(j).iter().any(|&x| x != C64::ZERO);
    let mut free: Vec<usize> =
        (0..count).filter(|&j| moves(j) && parameters[j].barred * slope(j) <= 0.0).collect();
    while !free.is_empty() {
        let column = |j: usize| free.get(j).copied().unwrap_or(count);
        let both = dense::build((count + 1, free.len() + 1), run, |i, j| triangle[(i, column(j))])?;
        let linear = LeastSquares::new(both.as_ref(), free.len(), run)?;
        let step = linear.solution(run)?;
        let inward = |&(k, &j): &(usize, &usize)| {
            parameters[j].barred * step[(k, 0)].re <= 0.0 || parameters[j].barred == 0.0
        };
        let kept: Vec<usize> = free.iter().enumerate().filter(inward).map(|(_, &j)| j).collect();
        if kept.len() == free.len() {
            return Ok(Some((free.iter().map(|&j| parameters[j]).collect(), linear)));
        }
        free = kept;
    }
    Ok(None)
}

fn needed(records: &Records, solved: &Solved) -> Model {
    let points = &solved.model.points;
    let mut sizes = solved.sizes().into_iter();
    let is_needed = |&j: &usize| {
        let size = sizes.by_ref().take(points[j].terms.len()).fold(0.0, f64::max);
        let repeats =
            |k: usize| k != j && (k < j || points[k].is_known()) && points[k].at == points[j].at;
        let empty = records.geometry.constraints.positive && size == 0.0;
        points[j].is_known() || !(empty || (0..points.len()).any(repeats))
    };
    (0..points.len()).filter(is_needed).map(|j| points[j].clone()).collect()
}
