//! A Gauss–Newton step for many points or many moments, by conjugate gradients on the normal
//! equations. Each point, or each cluster of close points, gives a block of their preconditioner.

use super::model::Model;
use super::preconditioner::{Blocks, Preconditioner};
use super::problem::Problem;
use super::thresholds::{CALL_WORK, GAIN_WINDOW, LINEARITY, NEAR_ZERO};
use crate::call::{Result, Run, fail};
use crate::kernel::dense::{C64, norm};

pub(super) struct Direction {
    /// In the model's unknowns.
    pub change: Vec<C64>,
    /// The lengths of the parts of the residuals that it removes and leaves.
    pub gain: f64,
    pub left: f64,
    /// Whether it is as accurate as the linear model, and as the noise warrants.
    pub converged: bool,
    pub finished: bool,
    pub iterations: usize,
}

/// The multiply-adds of one iteration, for the weights or `all` the unknowns: the Jacobian and its
/// adjoint take one product each, or two.
pub(super) fn work(problem: &Problem, model: &Model, all: bool) -> f64 {
    let products = if all { 4.0 } else { 2.0 };
    products * (problem.len() * model.points.len()) as f64 + CALL_WORK
}

/// An estimate of the length that further iterations would remove, from the squares that those so far
/// have. Where points crowd, each gains little and yet there is much to gain. So the fall from one
/// stretch of iterations to the next is continued as a geometric series.
fn remaining_gain(gains: &[f64]) -> f64 {
    let last = |count: usize| gains.iter().rev().take(count).sum::<f64>();
    let stretch = GAIN_WINDOW.max(gains.len() / GAIN_WINDOW);
    let newer = last(stretch);
    let older: f64 = gains.iter().rev().skip(stretch).take(stretch).sum();
    let series =
        if gains.len() < 2 * stretch { 0.0 } else { newer * newer / (older - newer).max(0.0) };
    last(GAIN_WINDOW).max(series).sqrt()
}

/// The step that removes these residuals, in the weights or in `all` the unknowns. It takes at
/// `most` this many iterations, and is finished once a change is `negligible` beside what is left.
/// There is none where the points crowd and the caller can factorise instead.
pub(super) fn solve(
    problem: &Problem,
    model: &Model,
    (residuals, all): (&[C64], bool),
    (most, can_factorise): (usize, bool),
    negligible: &dyn Fn(f64) -> f64,
    blocks: &mut Option<Blocks>,
    run: &Run,
) -> Result<Option<Direction>> {
    let Some(jacobian) = problem.products(model, run)? else {
        return fail!(Internal, "a table that does not suit products was iterated on");
    };
    // A coordinate moves by a multiple of itself, so it must not be 0.
    let mut model = model.clone();
    let coordinates = model.points.iter_mut().flat_map(|point| &mut point.at);
    coordinates.filter(|x| x.l1_norm() < NEAR_ZERO).for_each(|x| x.re = NEAR_ZERO);
    let tables = jacobian.tables(&model, run)?;
    let blocks = match blocks {
        Some(blocks) => blocks,
        None => {
            let own = jacobian.diagonal_blocks(&tables, |k| problem.weight(k), run)?;
            blocks.insert(Blocks::new(&model, own, run)?)
        }
    };
    if blocks.crowded && can_factorise {
        return Ok(None);
    }
    let count = model.points.len();
    let layers = if all { problem.nvars() + 1 } else { 1 };
    let preconditioner = Preconditioner::new((problem, &model), blocks, layers, run)?;

    let mut x = vec![C64::ZERO; count * layers];
    let mut direction = x.clone();
    let mut left = residuals.to_vec();
    let mut gains = Vec::<f64>::new();
    let mut previous = f64::INFINITY;
    let (mut converged, mut finished) = (false, false);
    // The linear model itself errs by about the square of the residual.
    let start = norm(residuals);
    let linear = LINEARITY * start * (start / problem.norm).min(1.0);
    while !converged && gains.len() < most {
        let mut whitened = left.clone();
        problem.whiten(0, &mut whitened);
        let mut z = jacobian.adjoint(&tables, &whitened, layers, run)?;
        let energy = preconditioner.solve(&mut z);
        direction.iter_mut().zip(&z).for_each(|(p, z)| *p = z + *p * (energy / previous));
        let mut image = jacobian.apply(&tables, &direction, run)?;
        problem.whiten(0, &mut image);
        let length = energy / norm(&image).powi(2);
        if !length.is_finite() {
            (converged, finished) = (energy == 0.0, energy == 0.0);
            break;
        }
        x.iter_mut().zip(&direction).for_each(|(x, p)| *x += p * length);
        left.iter_mut().zip(&image).for_each(|(r, q)| *r -= q * length);
        gains.push(length * energy);
        previous = energy;
        let remaining = remaining_gain(&gains);
        finished = remaining <= negligible(norm(&left));
        // The weights enter linearly. An error left in them would be blamed on the points.
        converged = finished || (all && remaining <= linear);
    }
    let moves = model.coordinates().filter(|_| all).map(|(j, i)| {
        let point = &model.points[j];
        let relative = x[(i + 1) * count + j];
        let weight = point.terms[0].1;
        if weight == C64::ZERO { weight } else { point.at[i] * relative.fdiv(weight) }
    });
    Ok(Some(Direction {
        change: x[..count].iter().copied().chain(moves).collect(),
        gain: gains.iter().sum::<f64>().sqrt(),
        left: norm(&left),
        converged,
        finished,
        iterations: gains.len(),
    }))
}
