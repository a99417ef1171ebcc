//! What a search returns.

use super::fitted::{Fit, Judged, Standing};
use super::judge::is_parted;
use super::model::{Model, Point};
use super::problem::{Problem, doubles};
use super::records::Solved;
use super::scale::{Scale, magnitude};
use super::singular;
use super::subspace::Subspace;
use super::thresholds::{MOST_INTERPOLATED, NORMWISE, allowance, windows};
use crate::call::{Once, Options, Result, Run, fail};
use crate::kernel::dense::{self, C64, Mat};
use crate::monomial::{ExponentSet, Exponents};
use crate::oracle::{Layout, Table};
use std::sync::Arc;

/// What the search found, in the scale of `problem`.
#[derive(Clone)]
pub(crate) struct Findings {
    pub problem: Problem,
    pub outcome: Outcome,
    /// The l2 norm of the residuals over that of the moments, both in the caller's scale; NaN
    /// without a fit.
    pub residual: f64,
    /// The known points, as options.
    pub(super) known: Options,
    /// For a fit of a problem with records, the weights of all its channels. Loaded findings have
    /// them from the first call that needs them.
    pub(super) solved: Arc<Once<Solved>>,
    /// The channel whose weights the fit has, if it was chosen from several.
    pub(super) channel: Option<usize>,
    /// For a plain table, the inverse of the deviation that the caller gave each value.
    pub(super) precision: f64,
    /// Whether there is no fit because the data contradict the constraints.
    pub contradicted: bool,
}

#[derive(Clone)]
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
    pub(super) fn new(problem: Problem, outcome: Outcome, residual: f64, run: &Run) -> Self {
        let known = Options { known_points: run.options.known_points.clone(), ..Options::new() };
        Self {
            problem,
            outcome,
            residual,
            known,
            solved: Arc::default(),
            channel: None,
            precision: 1.0,
            contradicted: false,
        }
    }

    /// Those of a table of zeros.
    pub(super) fn zero(problem: Problem, run: &Run) -> Result<Self> {
        let outcome = Outcome::Fitted { fit: Fit::empty(&problem), proven: true, exact: true };
        Self::new(problem, outcome, 0.0, run).with_channels(run)
    }

    fn with_channels(mut self, run: &Run) -> Result<Self> {
        if let (Some(records), Outcome::Fitted { fit, .. }) =
            (&self.problem.records, &mut self.outcome)
        {
            let solved = Solved::new(records, fit.model.clone(), run)?;
            *fit = Fit {
                residual: fit.residual.min(solved.residual),
                ..Fit::solved(&self.problem, &solved)
            };
            self.solved = Arc::new(Some(solved).into());
        }
        Ok(self)
    }

    /// Those of a plain table, all of whose values have the inverse of this `precision` as their deviation.
    pub(super) fn of_table(found: Judged, precision: f64, run: &Run) -> Result<Self> {
        Ok(Self { precision, ..Self::fitted(found, run)? })
    }

    /// Those of points that the caller gave, each with the weight 1. Their table is σ_0 alone, in the
    /// variables in which no coordinate is much larger than 1.
    pub fn of_points(
        (points, real): (Vec<Vec<C64>>, bool),
        nvars: usize,
        run: &Run,
    ) -> Result<Self> {
        let values = doubles(&[(points.len() as f64).into()], real, run)?;
        let table = Table { layout: Arc::new(Layout::graded(nvars, 1)), values };
        let bits = |i: usize| {
            points.iter().map(|point| magnitude(&point[i])).fold(f64::NEG_INFINITY, f64::max)
        };
        let slopes =
            (0..nvars).map(bits).map(|bits| if bits.is_finite() { bits.round() } else { 0.0 });
        let problem = Problem::new(&table, run)?.with_slopes(slopes.collect(), run)?;
        let model: Model = points.into_iter().map(|at| Point::simple(at, C64::ONE)).collect();
        let model = model.rescaled(&Scale::unit(nvars), &problem.scale);
        let fit =
            Fit { sizes: vec![0.0; model.rank()], model, residual: 0.0, ..Fit::empty(&problem) };
        let plain = run.part(|options| options.known_points = None);
        Ok(Self::new(problem, Outcome::Fitted { fit, proven: true, exact: true }, 0.0, &plain))
    }

    /// Those of data that a free fit explains, and no constrained one.
    pub(super) fn contradicted(problem: Problem, run: &Run) -> Result<Self> {
        Ok(Self { contradicted: true, ..Self::open(problem, run)? })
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
        let proven = standing == Standing::Sure && (exact || !is_parted(&problem, &fit, run)?);
        if fit.delay > 0 {
            fit.model = fit.model.delayed(&problem.values[..fit.delay]);
            fit.delay = 0;
        }
        let outcome = Outcome::Fitted { fit, proven, exact };
        Self::new(problem, outcome, residual, run).with_channels(run)
    }

    /// Those of a table that no fit explains: the relations that its Hankel matrix shows.
    pub(super) fn open(problem: Problem, run: &Run) -> Result<Self> {
        if problem.records.is_some() {
            // That matrix knows nothing of the errors or the constraints, so it proves no relation.
            let (rows, columns) =
                (ExponentSet::origin(problem.nvars()), Exponents::empty(problem.nvars()));
            let outcome =
                Outcome::Open { rows, columns, span: dense::zeros(1, 0, run)?, doubt: None };
            return Ok(Self::new(problem, outcome, f64::NAN, run));
        }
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

    /// About how many bytes they hold, beside the closed form.
    pub fn memory(&self) -> usize {
        let entries = match &self.outcome {
            Outcome::Open { span, .. } => span.nrows() * span.ncols(),
            Outcome::Fitted { .. } => self.solved.get().map_or(0, Solved::entries),
        };
        self.problem.memory() + size_of::<C64>() * entries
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
