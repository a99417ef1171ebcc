//! A Gauss–Newton step for many points or many moments, by conjugate gradients on the normal
//! equations. Each point's own block preconditions them, which is nearly everything where the points
//! are separated.

use super::model::Model;
use super::problem::Problem;
use super::thresholds::{CALL_WORK, DEPENDENT, GAIN_WINDOW, LINEARITY, NEAR_ZERO};
use crate::call::{Result, Run, fail};
use crate::kernel::dense::{C64, Cholesky, norm};

/// For each point, the Gram matrix of its own columns. It stays useful while the points move little.
pub(super) struct Blocks(Vec<Vec<f64>>);

impl Blocks {
    /// The length of each weight's column.
    pub fn lengths(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|block| block[0].sqrt())
    }
}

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

/// The step that removes these residuals, in the weights or in `all` the unknowns. It takes at
/// `most` this many iterations, and is finished once a change is `negligible` beside what is left.
pub(super) fn solve(
    problem: &Problem,
    model: &Model,
    (residuals, all): (&[C64], bool),
    (most, negligible): (usize, &dyn Fn(f64) -> f64),
    blocks: &mut Option<Blocks>,
    run: &Run,
) -> Result<Direction> {
    let Some(jacobian) = problem.products(model, run)? else {
        return fail!(Internal, "a table that does not suit products was iterated on");
    };
    // A coordinate moves by a multiple of itself, so it must not be 0.
    let mut model = model.clone();
    let coordinates = model.points.iter_mut().flat_map(|point| &mut point.at);
    coordinates.filter(|x| x.l1_norm() < NEAR_ZERO).for_each(|x| x.re = NEAR_ZERO);
    let tables = jacobian.tables(&model, run)?;
    let Blocks(blocks) = match blocks {
        Some(blocks) => blocks,
        None => {
            blocks.insert(Blocks(jacobian.diagonal_blocks(&tables, |k| problem.weight(k), run)?))
        }
    };
    let count = model.points.len();
    let layers = if all { problem.nvars() + 1 } else { 1 };
    let factors: Vec<Cholesky> = (model.points.iter().zip(blocks))
        .map(|(point, block)| {
            Cholesky::new(block, layers, DEPENDENT, |i| i == 0 || point.moves(i - 1))
        })
        .collect();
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
        let own = factors.iter().enumerate();
        let energy: f64 = own.map(|(j, factor)| factor.solve(&mut z[j..], count)).sum();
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
        let recent = gains.iter().rev().take(GAIN_WINDOW).sum::<f64>().sqrt();
        let rest = norm(&left);
        finished = recent <= negligible(rest);
        // The weights converge several times faster alone, so they go on for as long as they gain.
        let gaining = !all && (length * energy).sqrt() > rest;
        converged = finished || (recent <= linear && !gaining);
    }
    let moves = model.coordinates().filter(|_| all).map(|(j, i)| {
        let point = &model.points[j];
        let relative = x[(i + 1) * count + j];
        let weight = point.terms[0].1;
        if weight == C64::ZERO { weight } else { point.at[i] * relative.fdiv(weight) }
    });
    Ok(Direction {
        change: x[..count].iter().copied().chain(moves).collect(),
        gain: gains.iter().sum::<f64>().sqrt(),
        left: norm(&left),
        converged,
        finished,
        iterations: gains.len(),
    })
}
