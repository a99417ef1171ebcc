//! A finished fit: all that the judge learns of the search.

use super::model::Model;
use super::problem::Problem;
use super::records::Solved;
use super::thresholds::{CANCELLATION_LIMIT, NORMWISE};

/// A closed form, and how well it fits.
#[derive(Clone, Debug)]
pub(crate) struct Fit {
    /// It starts at sample `delay`.
    pub model: Model,
    /// The first samples of a series, which a multiple point at 0 meets whatever they are.
    pub delay: usize,
    /// The l2 norm of the whitened residuals; infinite if the closed form overflows.
    pub residual: f64,
    /// The l2 norm of each term, the first point's first.
    pub sizes: Vec<f64>,
    /// Whether the terms are known to be far from dependent.
    pub separated: bool,
    /// Each has its own weights. The closed form has those of the first.
    pub channels: usize,
}

impl Fit {
    /// The fit without terms.
    pub fn empty(problem: &Problem) -> Self {
        let model = Model::default();
        Self {
            model,
            delay: 0,
            residual: problem.norm,
            sizes: Vec::new(),
            separated: true,
            channels: problem.channels(),
        }
    }

    pub(super) fn solved(problem: &Problem, solved: &Solved) -> Self {
        let (model, sizes) = (solved.model.clone(), solved.sizes());
        Self {
            model,
            residual: solved.residual,
            sizes,
            separated: solved.is_separated(),
            ..Self::empty(problem)
        }
    }

    pub fn rank(&self) -> usize {
        self.model.rank() + self.delay
    }

    pub fn unknowns(&self) -> usize {
        self.model.unknowns() + (self.channels - 1) * self.model.weights() + self.delay
    }

    /// The moments beyond the unknowns.
    pub fn spare(&self, problem: &Problem) -> usize {
        problem.noisy_len().saturating_sub(self.unknowns())
    }

    /// The size of the noise in one moment.
    pub fn noise(&self, problem: &Problem) -> f64 {
        self.residual / (self.spare(problem).max(1) as f64).sqrt()
    }

    /// The residual that rounding alone leaves, which grows where terms cancel.
    pub fn rounding(&self, problem: &Problem) -> f64 {
        let terms = self.sizes.iter().copied().fold(0.0, f64::hypot);
        NORMWISE
            * problem.rounding()
            * terms.min(CANCELLATION_LIMIT * problem.norm).max(problem.norm)
    }

    /// The l2 norm of each point's terms.
    pub fn point_sizes(&self) -> Vec<f64> {
        let mut sizes = self.sizes.iter().copied();
        let points = self.model.points.iter();
        points.map(|point| sizes.by_ref().take(point.terms.len()).fold(0.0, f64::hypot)).collect()
    }
}

/// How far the data bear out the rank of a fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// They do not show that what it leaves is noise.
    Unshown,
    /// What it leaves looks like noise, but too few numbers are left to show that.
    Scant,
    /// Another rank is not ruled out.
    Doubtful,
    Sure,
}

/// A fit that has been judged, with the problem in which it was.
#[derive(Clone)]
pub(super) struct Judged {
    pub problem: Problem,
    pub fit: Fit,
    pub standing: Standing,
    /// Whether it meets each moment to rounding.
    pub exact: bool,
}
