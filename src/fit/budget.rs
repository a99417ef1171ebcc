//! Refinements within a search whose time is bounded. Work is counted, not timed, so that an answer
//! does not depend on the machine's load.

use super::fitted::Fit;
use super::model::Model;
use super::problem::Problem;
use super::refine::{Effort, refine_counted};
use super::thresholds::OUTWARD;
use crate::call::{Result, Run};

/// The multiply-adds that a search may still spend on refinements.
pub(super) struct Budget {
    left: f64,
    iterate: bool,
}

impl Budget {
    pub fn new(work: f64) -> Self {
        Self { left: work, iterate: true }
    }

    pub fn is_spent(&self) -> bool {
        self.left <= 0.0
    }

    pub fn left(&self) -> f64 {
        self.left
    }

    /// Spares the search conjugate gradients, where they are known to fail.
    pub fn factorise(&mut self) {
        self.iterate = false;
    }

    pub fn limit(&mut self, work: f64) {
        self.left = self.left.min(work);
    }

    pub fn spend(&mut self, work: f64) {
        self.left -= work;
    }

    pub fn refine(&mut self, start: Model, problem: &Problem, run: &Run) -> Result<Fit> {
        self.refine_with(start, problem, Effort::ROUGH, run)
    }

    pub fn refine_with(
        &mut self,
        start: Model,
        problem: &Problem,
        effort: Effort,
        run: &Run,
    ) -> Result<Fit> {
        let (fit, work) = refine_counted(
            start,
            problem,
            Effort { work: self.left.min(effort.work), iterate: self.iterate, ..effort },
            run,
        )?;
        self.spend(work);
        Ok(fit)
    }

    /// Prepares a start that only the moments up to degree `reach` gave. Its error would turn its
    /// terms by more than a radian over a much longer table, so that is taken in by stages.
    pub fn inner(
        &mut self,
        mut start: Model,
        reach: u64,
        problem: &Problem,
        run: &Run,
    ) -> Result<Model> {
        let mut degree = reach.max(1);
        while degree * OUTWARD < 2 * problem.degree {
            let part = problem.up_to(degree as u32, run)?;
            if start.unknowns() < part.len() {
                start = self.refine_with(start, &part, Effort::EXTRAPOLATE, run)?.model;
            }
            degree *= OUTWARD;
        }
        Ok(start)
    }
}
