//! Variable projection (Golub and Pereyra), with Kaufman's Jacobian and Levenberg–Marquardt damping.
//!
//! The weights are always the least-squares ones for the points, so only the points are searched
//! for. A step is a linear least-squares problem. QR solves it, or conjugate gradients where the
//! problem is large and they converge. Real data keep their points real or in conjugate pairs.
//! A problem with records goes to `records::descend`, since constraints need real parameters.

use super::fitted::Fit;
use super::iterative;
use super::model::Model;
use super::preconditioner::Blocks;
use super::problem::Problem;
use super::records::{Goal, descend};
use super::thresholds::{self, *};
use crate::call::{Result, Run};
use crate::kernel::dense::{C64, LeastSquares, norm};

/// How far a refinement goes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// Whether it goes on after the steps have become small beside the standard errors.
    pub polish: bool,
    pub steps: usize,
    /// The multiply-adds after which no further step starts.
    pub work: f64,
    /// Whether conjugate gradients may be tried.
    pub iterate: bool,
}

impl Effort {
    /// Enough to compare one fit with another.
    pub const ROUGH: Self =
        Self { polish: false, steps: ROUGH_STEPS, work: f64::INFINITY, iterate: true };
    /// To the optimum.
    pub const POLISH: Self =
        Self { polish: true, steps: POLISH_STEPS, work: POLISH_WORK, iterate: true };
    /// From a fit of some of the samples to one of more.
    pub const EXTRAPOLATE: Self = Self { steps: EXTRAPOLATION_STEPS, ..Self::ROUGH };
    /// The best weights for points that stay.
    pub const WEIGHTS: Self = Self { steps: 0, ..Self::ROUGH };
}

/// The multiply-adds of factorising the Jacobian by this many unknowns.
pub(super) fn factoring(problem: &Problem, unknowns: usize) -> f64 {
    if let Some(records) = &problem.records {
        return records.work(unknowns, ENTRY_WORK) + CALL_WORK;
    }
    (problem.len() * (unknowns + 1)) as f64 * (unknowns as f64 + ENTRY_WORK) + CALL_WORK
}

/// The iterations of conjugate gradients that cost as much, for the weights or `all` the unknowns.
fn iterations(problem: &Problem, model: &Model, all: bool) -> usize {
    let unknowns = if all { model.unknowns() } else { model.weights() };
    (factoring(problem, unknowns) / iterative::work(problem, model, all)) as usize
}

/// Improves a start, whose weights may be anything.
pub(crate) fn refine(start: Model, problem: &Problem, effort: Effort, run: &Run) -> Result<Fit> {
    Ok(refine_counted(start, problem, effort, run)?.0)
}

/// As [`refine`], with the multiply-adds that it took.
pub(super) fn refine_counted(
    start: Model,
    problem: &Problem,
    effort: Effort,
    run: &Run,
) -> Result<(Fit, f64)> {
    if let Some(records) = &problem.records {
        let Effort { polish, steps, work, .. } = effort;
        let spare = problem
            .len()
            .saturating_sub(start.unknowns() + (problem.channels() - 1) * start.weights());
        let share = if polish { POLISHED } else { thresholds::settled(start.unknowns(), spare) };
        let goal =
            Goal { steps, work, share, rounding: NORMWISE * NORMWISE * problem.rounding(), polish };
        let (solved, work) = descend(records, start, &goal, run)?;
        return Ok((Fit::solved(problem, &solved), work));
    }
    let allowed = effort.iterate || factoring(problem, start.unknowns()) > LEAST_SEARCH;
    let pays = allowed && iterations(problem, &start, true) >= FEW_ITERATIONS;
    let iterate = pays && problem.products(&start, run)?.is_some();
    let mut refiner = Refiner {
        problem,
        run,
        effort,
        mates: problem.real.then(|| start.mates()),
        iterate,
        blocks: None,
        clustered: false,
        lengths: Vec::new(),
        work: 0.0,
    };
    let state = refiner.state(start)?;
    let state = refiner.project(state)?;
    let state = refiner.descend(state)?;
    Ok((refiner.fit(&state), refiner.work))
}

struct State {
    model: Model,
    residuals: Vec<C64>,
    residual: f64,
}

/// The undamped solution of a linearised problem.
struct Step {
    change: Vec<C64>,
    /// The lengths of the parts of the residuals that it would remove and leave.
    gain: f64,
    left: f64,
    /// Whether it is as accurate as the noise warrants.
    finished: bool,
    /// The problem, unless conjugate gradients did without it.
    factored: Option<LeastSquares>,
}

struct Refiner<'a> {
    problem: &'a Problem,
    run: &'a Run,
    effort: Effort,
    mates: Option<Vec<usize>>,
    /// Whether conjugate gradients pay, and have not failed.
    iterate: bool,
    blocks: Option<Blocks>,
    /// Whether some points were neighbours when the last blocks were made.
    clustered: bool,
    /// The length of each weight's column, when it was last seen.
    lengths: Vec<f64>,
    work: f64,
}

impl Refiner<'_> {
    fn state(&mut self, mut model: Model) -> Result<State> {
        // A point whose powers would overflow within the table is pulled in.
        let most = (LARGEST_POWER_BITS / self.problem.degree.max(1) as f64).exp2();
        for (j, i) in model.coordinates().collect::<Vec<_>>() {
            let x = &mut model.points[j].at[i];
            if !x.is_finite() {
                *x = C64::ZERO;
            } else if x.l1_norm() > most {
                *x *= (most / x.norm()).min(1.0);
            }
        }
        self.mates.iter().for_each(|mates| model.symmetrise(mates));
        self.work += (self.problem.len() * model.weights()) as f64;
        let residuals = self.problem.residuals(&model, self.run)?;
        // `min` turns a NaN into infinity.
        Ok(State { model, residual: norm(&residuals).min(f64::INFINITY), residuals })
    }

    fn fit(&self, state: &State) -> Fit {
        let terms = state.model.points.iter().flat_map(|point| &point.terms);
        let sizes = terms.zip(&self.lengths).map(|(term, length)| term.1.norm() * length).collect();
        let model = state.model.clone();
        let separated = self.iterate && !self.clustered;
        Fit { model, delay: 0, residual: state.residual, sizes, separated, channels: 1 }
    }

    /// A change of the fitted moments that does not matter beside this residual.
    fn negligible(&self, model: &Model, residual: f64) -> f64 {
        let spare = self.problem.len().saturating_sub(model.unknowns());
        let share = if self.effort.polish {
            POLISHED
        } else {
            thresholds::settled(model.unknowns(), spare)
        };
        let least =
            if self.is_cheap(model) { 0.0 } else { NORMWISE * NORMWISE * self.problem.rounding() };
        (share * residual).max(least.max(f64::EPSILON) * self.problem.norm)
    }

    /// The step in the weights alone, or in all the unknowns.
    fn step(&mut self, state: &State, all: bool) -> Result<Step> {
        let problem = self.problem;
        let model = &state.model;
        let unknowns = if all { model.unknowns() } else { model.weights() };
        let most = iterations(problem, model, all);
        if self.iterate && most >= FEW_ITERATIONS {
            let mut blocks = self.blocks.take();
            let negligible = |left: f64| self.negligible(model, left);
            let can_factorise = factoring(problem, unknowns) <= LONGEST_FACTORING;
            let found = iterative::solve(
                problem,
                model,
                (&state.residuals, all),
                (most.min(MOST_ITERATIONS), can_factorise),
                &negligible,
                &mut blocks,
                self.run,
            )?;
            let taken = found.as_ref().map_or(0, |found| found.iterations);
            self.work += taken as f64 * iterative::work(problem, model, all);
            self.lengths = blocks.iter().flat_map(Blocks::lengths).collect();
            self.clustered = blocks.as_ref().is_some_and(|blocks| !blocks.are_separated());
            self.blocks = blocks;
            // A problem that is too large to factorise takes what the iteration has.
            if let Some(found) = found.filter(|found| found.converged || !can_factorise) {
                let iterative::Direction { change, gain, left, finished, .. } = found;
                return Ok(Step { change, gain, left, finished, factored: None });
            }
            self.iterate = false;
        }
        self.work += factoring(problem, unknowns);
        let linear = problem.linearised(model, unknowns, &state.residuals, self.run)?;
        self.lengths = linear.lengths[..model.weights()].to_vec();
        let change = linear.solution(self.run)?.col_as_slice(0).to_vec();
        Ok(Step {
            change,
            gain: linear.gain(),
            left: linear.left(),
            finished: true,
            factored: Some(linear),
        })
    }

    /// The best weights for these points. They are corrected, not replaced, and a second round
    /// removes what rounding left of a large correction.
    fn project(&mut self, mut state: State) -> Result<State> {
        if state.residual > self.problem.norm {
            state.model.weights_mut().for_each(|weight| *weight = C64::ZERO);
            state = self.state(state.model)?;
        }
        for _ in 0..2 {
            if state.model.points.is_empty() || !state.residual.is_finite() {
                break;
            }
            let step = self.step(&state, false)?;
            let next = self.state(state.model.advanced(&step.change))?;
            if next.residual >= state.residual {
                break;
            }
            state = next;
            let pivot = step.factored.as_ref().map_or(1.0, LeastSquares::least_pivot);
            let error = step.gain * self.problem.rounding() / pivot;
            let rough = !step.finished && self.effort.steps == 0;
            if !rough && error <= self.negligible(&state.model, state.residual) {
                break;
            }
        }
        Ok(state)
    }

    fn descend(&mut self, mut state: State) -> Result<State> {
        let weights = state.model.weights();
        let mut damping = 0.0;
        let mut quiet = 0;
        for count in 0..self.effort.steps {
            let next = if self.iterate || count == 0 {
                0.0
            } else {
                factoring(self.problem, state.model.unknowns())
            };
            if self.work + next > self.effort.work {
                self.work = self.work.max(self.effort.work);
                break;
            }
            let sunk =
                !self.effort.polish && state.residual <= self.fit(&state).rounding(self.problem);
            if !state.residual.is_finite() || weights == 0 || sunk {
                break;
            }
            let step = self.step(&state, true)?;
            let negligible = self.negligible(&state.model, step.left);
            let rounding = self.fit(&state).rounding(self.problem);
            quiet += usize::from(step.gain <= rounding);
            let small = step.gain
                <= if self.effort.polish { POLISHED * state.residual } else { negligible };
            if small || step.gain.is_nan() || quiet > QUIET_STEPS {
                break;
            }
            let mut growth = DAMPING_GROWTH;
            let (next, predicted) = loop {
                let moved = self.damped(&step, weights, damping)?;
                let mut trial = self.state(state.model.advanced(&moved))?;
                // Where the linear model has held, the step has already projected the weights.
                let miss = (trial.residual.powi(2) - step.left.powi(2)).abs();
                let predicted = damping == 0.0 && miss <= negligible.powi(2);
                let short = miss > (UNPROJECTED * step.gain).powi(2) && trial.residual > rounding;
                if damping > 0.0 || (!predicted && short) {
                    trial = self.project(trial)?;
                }
                // Near the optimum the gain is real, but too small to show in the residual.
                let hidden = self.effort.polish && step.gain.powi(2) < rounding * state.residual;
                let slack = if hidden { f64::EPSILON * self.problem.norm } else { 0.0 };
                if trial.residual < state.residual + slack {
                    break (trial, predicted);
                }
                let least = step.factored.as_ref().map_or(1.0, LeastSquares::least_pivot);
                damping = (growth * damping).max(least).max(LEAST_DAMPING);
                growth *= 2.0;
                if damping > MOST_DAMPING || step.gain <= rounding || self.work > self.effort.work {
                    return Ok(state);
                }
            };
            let gained = (state.residual.powi(2) - next.residual.powi(2)).max(0.0).sqrt();
            state = next;
            let settled = (predicted && step.finished) || gained <= CREEPING * negligible;
            if (settled && !self.effort.polish)
                || (state.residual <= rounding
                    && !(self.effort.polish && self.is_cheap(&state.model)))
            {
                break;
            }
            damping = if damping > LEAST_DAMPING { damping / DAMPING_GROWTH } else { 0.0 };
            if step.factored.is_none() && damping < 1.0 {
                damping = 0.0;
            }
            if gained > STALE_BLOCKS * self.problem.norm {
                self.blocks = None;
            }
        }
        Ok(state)
    }

    fn is_cheap(&self, model: &Model) -> bool {
        factoring(self.problem, model.unknowns()) <= CHEAP_WORK
    }

    /// The step with this damping of the points. Without a factorisation it is only shortened.
    fn damped(&mut self, step: &Step, weights: usize, damping: f64) -> Result<Vec<C64>> {
        let moves = step.change.len() - weights;
        let Some(linear) = step.factored.as_ref().filter(|_| damping > 0.0 && moves > 0) else {
            return Ok(step.change.iter().map(|change| change / (1.0 + damping)).collect());
        };
        self.work += 2.0 * (moves as f64).powi(3);
        let points = linear.reduced(weights, damping, self.run)?.solution(self.run)?;
        Ok([&vec![C64::ZERO; weights], points.col_as_slice(0)].concat())
    }
}
