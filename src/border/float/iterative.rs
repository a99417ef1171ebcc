//! Gauss–Newton for many points or many moments: each step by conjugate gradients, preconditioned
//! with each point's own block, which is nearly everything where the points are separated.

use super::dense::{C64, norm};
use super::jacobian::{Jacobian, Tables};
use super::model::{Model, Point};
use super::refine::Fit;
use super::samples::Samples;
use crate::call::{Result, Run};

const MOST_STEPS: usize = 25;
const MOST_ITERATIONS: usize = 400;
/// What may be left of a step, as a share of the standard errors. It adds to them in quadrature.
const SHARE: f64 = 0.2;

/// The fit, and whether it converged; `None` if the table does not suit.
pub(super) fn refine(start: &Model, samples: &Samples, run: &Run) -> Result<Option<(Fit, bool)>> {
    let Some(jacobian) = Jacobian::new(samples, run)? else { return Ok(None) };
    let mut model: Model = start.clone();
    // A coordinate moves by a multiple of itself.
    let free = model.points.iter_mut().filter(|point| !point.known);
    free.flat_map(|point| &mut point.at).filter(|x| x.l1_norm() < 1e-30).for_each(|x| x.re = 1e-30);
    let solver: Solver = Solver { jacobian, samples, run };
    let mut state: State = solver.state(model)?;
    if !state.residual.is_finite() {
        return Ok(None);
    }
    let mut blocks: Vec<Vec<f64>> = solver.jacobian.diagonal_blocks(&state.tables, run)?;
    let mut converged: bool = false;
    // Steps of the points are relative to the weights, so these must be roughly right first.
    let mut layers: usize =
        if state.residual > 0.03 * samples.norm { 1 } else { samples.nvars() + 1 };
    for _ in 0..MOST_STEPS {
        let Some(step) = solver.step(&state, &blocks, layers)? else { break };
        let trial = |length: f64| solver.state(moved(&state.model, &step.x, length));
        let (mut next, mut length): (State, f64) = (trial(1.0)?, 1.0);
        let missed: f64 =
            next.residuals.iter().zip(&step.left).map(|(a, b)| (a - b).norm_sqr()).sum();
        converged = layers > 1
            && step.finished
            && missed.sqrt() <= solver.negligible(&next.model, next.residual);
        while !converged && length > 0.01 && next.residual >= state.residual {
            length /= 3.0;
            next = trial(length)?;
        }
        let (gain, stuck) = (state.residual - next.residual, next.residual >= state.residual);
        if !stuck {
            state = next;
        }
        if converged || (stuck && layers > 1) {
            break;
        }
        if layers > 1 && gain > 1e-3 * samples.norm {
            blocks = solver.jacobian.diagonal_blocks(&state.tables, run)?;
        }
        layers = samples.nvars() + 1;
    }
    let size = |(point, block): (&Point, &Vec<f64>)| point.terms[0].1.norm() * block[0].sqrt();
    let sizes: Vec<f64> = state.model.points.iter().zip(&blocks).map(size).collect();
    Ok(Some((Fit { model: state.model, residual: state.residual, sizes }, converged)))
}

fn moved(model: &Model, step: &[C64], length: f64) -> Model {
    let (mut model, count): (Model, usize) = (model.clone(), model.points.len());
    for (j, point) in model.points.iter_mut().enumerate() {
        let weight: C64 = point.terms[0].1;
        point.terms[0].1 += step[j] * length;
        if weight != C64::ZERO {
            let own = point.at.iter_mut().zip(step[j..].iter().step_by(count).skip(1));
            own.for_each(|(x, u)| *x += *x * u.fdiv(weight) * length);
        }
    }
    model
}

struct State {
    model: Model,
    tables: Tables,
    residuals: Vec<C64>,
    residual: f64,
}

struct Step {
    x: Vec<C64>,
    /// The residuals that the linear model predicts after it.
    left: Vec<C64>,
    /// Whether it is as accurate as the noise warrants.
    finished: bool,
}

struct Solver<'a> {
    jacobian: Jacobian<'a>,
    samples: &'a Samples,
    run: &'a Run,
}

impl Solver<'_> {
    fn state(&self, mut model: Model) -> Result<State> {
        if self.samples.real {
            model.symmetrise();
        }
        let tables: Tables = self.jacobian.tables(&model, self.run)?;
        let weights: Vec<C64> = model.points.iter().map(|point| point.terms[0].1).collect();
        let mut residuals: Vec<C64> = self.jacobian.apply(&tables, &weights, self.run)?;
        residuals.iter_mut().zip(&self.samples.values).for_each(|(fit, value)| *fit = value - *fit);
        // `min` turns a NaN into infinity.
        Ok(State { model, tables, residual: norm(&residuals).min(f64::INFINITY), residuals })
    }

    /// A change of the fitted moments that does not matter beside this residual.
    fn negligible(&self, model: &Model, residual: f64) -> f64 {
        let share: f64 = model.unknowns() as f64 / self.samples.len() as f64;
        // Under heavy noise the start is within a few standard errors, and the slow directions
        // that an early stop leaves are most of what there is to gain.
        let care: f64 = if residual > 1e-5 * self.samples.norm { 0.2 } else { 1.0 };
        (care * SHARE * share.sqrt() * residual)
            .max(self.samples.rounding() * self.samples.norm / 2.0)
    }

    /// `None` if the iteration does not settle.
    fn step(&self, state: &State, blocks: &[Vec<f64>], layers: usize) -> Result<Option<Step>> {
        /// The gain of this many iterations estimates what is left to gain.
        const WINDOW: usize = 4;
        let (model, run): (&Model, &Run) = (&state.model, self.run);
        let factors: Vec<Cholesky> = (model.points.iter().zip(blocks))
            .map(|(point, block)| Cholesky::new(block, if point.known { 1 } else { layers }))
            .collect();
        let mut x: Vec<C64> = vec![C64::ZERO; model.points.len() * layers];
        let (mut direction, mut left): (Vec<C64>, Vec<C64>) = (x.clone(), state.residuals.clone());
        let (mut gains, mut previous): (Vec<f64>, f64) = (Vec::new(), f64::INFINITY);
        // The linear model itself errs by about the square of the residual.
        let linear: f64 = 0.03 * state.residual * (state.residual / self.samples.norm).min(0.3);
        for _ in 0..MOST_ITERATIONS {
            let mut z: Vec<C64> = self.jacobian.adjoint(&state.tables, &left, layers, run)?;
            let own = factors.iter().enumerate();
            let energy: f64 = own.map(|(j, factor)| factor.solve(&mut z[j..], factors.len())).sum();
            direction.iter_mut().zip(&z).for_each(|(p, z)| *p = z + *p * (energy / previous));
            let image: Vec<C64> = self.jacobian.apply(&state.tables, &direction, run)?;
            let length: f64 = energy / norm(&image).powi(2);
            if !length.is_finite() {
                return Ok((energy == 0.0).then_some(Step { x, left, finished: true }));
            }
            x.iter_mut().zip(&direction).for_each(|(x, p)| *x += p * length);
            left.iter_mut().zip(&image).for_each(|(r, q)| *r -= q * length);
            gains.push(length * energy);
            previous = energy;
            let recent: f64 = gains.iter().rev().take(WINDOW).sum::<f64>().sqrt();
            let finished: bool = recent <= self.negligible(model, norm(&left));
            if finished || recent <= linear {
                return Ok(Some(Step { x, left, finished }));
            }
        }
        Ok(None)
    }
}

/// The factor of the first `size` rows and columns of a small Gram matrix. The other unknowns, and
/// any whose column depends on those before it, stay at 0.
struct Cholesky {
    size: usize,
    /// Row after row, with the inverses on the diagonal.
    lower: Vec<f64>,
}

impl Cholesky {
    fn new(gram: &[f64], size: usize) -> Self {
        let (stride, mut lower): (usize, Vec<f64>) = (gram.len().isqrt(), vec![0.0; size * size]);
        for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let known: f64 = (0..j).map(|k| lower[i * size + k] * lower[j * size + k]).sum();
            let rest: f64 = gram[i * stride + j] - known;
            lower[i * size + j] = match i == j {
                true if rest > 1e-13 * gram[i * stride + i] => rest.sqrt().recip(),
                true => 0.0,
                false => rest * lower[j * size + j],
            };
        }
        Self { size, lower }
    }

    /// Replaces g, whose entries lie `stride` apart, by G⁻¹g, and returns gᴴG⁻¹g.
    fn solve(&self, g: &mut [C64], stride: usize) -> f64 {
        let (size, entry) = (self.size, |i: usize, j: usize| self.lower[i * self.size + j]);
        g.iter_mut().step_by(stride).skip(size).for_each(|g| *g = C64::ZERO);
        let mut energy: f64 = 0.0;
        for i in 0..size {
            let known: C64 = (0..i).map(|k| g[k * stride] * entry(i, k)).sum();
            g[i * stride] = (g[i * stride] - known) * entry(i, i);
            energy += g[i * stride].norm_sqr();
        }
        for i in (0..size).rev() {
            let known: C64 = (i + 1..size).map(|k| g[k * stride] * entry(k, i)).sum();
            g[i * stride] = (g[i * stride] - known) * entry(i, i);
        }
        energy
    }
}

/// The moments less the closed form, by matrix products where that pays.
pub(super) fn residuals(model: &Model, samples: &Samples, run: &Run) -> Result<Vec<C64>> {
    let large: bool = model.is_simple() && model.points.len() >= 32;
    match if large { Jacobian::new(samples, run)? } else { None } {
        Some(jacobian) => Ok(Solver { jacobian, samples, run }.state(model.clone())?.residuals),
        None => model.residuals(samples, run),
    }
}
