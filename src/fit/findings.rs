//! What a search returns.

use super::fitted::{Fit, Judged, Standing};
use super::problem::Problem;
use super::singular;
use super::subspace::Subspace;
use super::thresholds::{MOST_INTERPOLATED, NORMWISE, allowance, windows};
use crate::call::{Options, Result, Run, fail};
use crate::kernel::dense::{self, Mat};
use crate::monomial::{ExponentSet, Exponents};

/// What the search found, in the scale of `problem`.
pub(crate) struct Findings {
    pub problem: Problem,
    pub outcome: Outcome,
    /// The l2 norm of the residuals over that of the moments, both in the caller's scale; NaN
    /// without a fit.
    pub residual: f64,
    /// The known points, as options.
    known: Options,
}

pub(crate) enum Outcome {
    Fitted {
        /// A delay is part of its closed form, as the last point.
        fit: Fit,
        /// Whether the moments or the tolerance bear out the rank, and rule out its neighbours.
        proven: bool,
        /// Whether it meets each moment to rounding.
        exact: bool,
    },
    /// No closed form, but the span of the Hankel matrix's columns.
    Open {
        rows: ExponentSet,
        columns: Exponents,
        span: Mat,
        /// The angle by which noise may have turned the span; `None` if it shows no rank.
        doubt: Option<f64>,
    },
}

impl Findings {
    fn new(problem: Problem, outcome: Outcome, residual: f64, run: &Run) -> Self {
        let known = Options { known_points: run.options.known_points.clone(), ..Options::new() };
        Self { problem, outcome, residual, known }
    }

    /// Those of a table of zeros.
    pub(super) fn zero(problem: Problem, run: &Run) -> Self {
        let outcome = Outcome::Fitted { fit: Fit::empty(&problem), proven: true, exact: true };
        Self::new(problem, outcome, 0.0, run)
    }

    pub(super) fn fitted(
        Judged { problem, mut fit, standing, exact }: Judged,
        run: &Run,
    ) -> Result<Self> {
        run.check_rank(fit.rank())?;
        let residual = problem.relative_residual(&fit.model, fit.delay, run)?;
        if !residual.is_finite() {
            return fail!(
                Numerical,
                "the moments span too many orders of magnitude to be fitted in doubles"
            );
        }
        if fit.delay > 0 {
            fit.model = fit.model.delayed(&problem.values[..fit.delay]);
            fit.delay = 0;
        }
        let outcome = Outcome::Fitted { fit, proven: standing == Standing::Sure, exact };
        Ok(Self::new(problem, outcome, residual, run))
    }

    /// Those of a table that no fit explains: the relations that its Hankel matrix shows.
    pub(super) fn open(problem: Problem, run: &Run) -> Result<Self> {
        // What the known points leave obeys other relations than the moments do.
        let plain = run.part(|options| options.known_points = None);
        let most = windows(problem.nvars())
            [usize::from(problem.nvars() > 1 || problem.len() <= MOST_INTERPOLATED)];
        let span = Subspace::new(&problem, most, false, &plain)?.sharpened(most, true, run)?;
        let spectrum = &span.spectrum;
        let rank = span.knee(&problem);
        let rounded = rank == spectrum.rank_within(NORMWISE * problem.rounding());
        let noise = (spectrum.variance(rank) * problem.len() as f64).sqrt() / problem.norm;
        let tolerated =
            run.options.tolerance.is_none_or(|most| noise <= 2.0 * allowance(most, problem.len()));
        let shown = rank > 0 && (rounded || (spectrum.is_clear(rank) && tolerated));
        let outcome = Outcome::Open {
            span: dense::copy(span.span(if shown { rank } else { spectrum.values.len() }), run)?,
            doubt: shown.then(|| span.doubt(rank)),
            rows: span.window.rows,
            columns: span.window.columns,
        };
        Ok(Self::new(problem, outcome, f64::NAN, run))
    }

    /// The singular values of the Hankel matrix, in the caller's units. They do not depend on the
    /// options of the call that asks.
    pub fn singular_values(&self, run: &Run) -> Result<Vec<f64>> {
        let rank = match &self.outcome {
            Outcome::Fitted { fit, .. } if fit.rank() == 0 && fit.residual == 0.0 => {
                return Ok(Vec::new());
            }
            Outcome::Fitted { fit, .. } => fit.rank(),
            Outcome::Open { span, doubt, .. } => doubt.map_or(0, |_| span.ncols()),
        };
        let run = run.part(|options| {
            options.known_points = self.known.known_points.clone();
            options.seed = self.known.seed;
        });
        singular::values(&self.problem, rank, &run)
    }
}
