//! The span of the leading columns of a Hankel matrix, from which the pencil takes its starts.
//!
//! QR with row pivoting gives H = L·Q, and the first columns of L are as good as singular vectors
//! where the pivots fall clearly. Elsewhere L is factorised in turn: by its singular vectors if it is
//! narrow, and otherwise by QR, which is Stewart's QLP decomposition.

use super::budget::Budget;
use super::known::known_points;
use super::model::{Model, Point};
use super::pencil::{self, Shifts};
use super::powers::Powers;
use super::problem::Problem;
use super::refine::factoring;
use super::spectrum::Spectrum;
use super::thresholds::{
    EQUILIBRATION_STEPS, FEW_COLUMNS, FLUSHED, LEVEL_BITS, LONGEST_FACTORING, NORMWISE,
    OVERSAMPLING, PIVOT_SHARE, SERIES_DOUBT, SHOWN_STEPS, SURE_GAP, search_work,
};
use super::window::Window;
use crate::call::{Result, Run};
use crate::kernel::dense::{self, C64, Mat, PivotedQr, failed, norm, normalise};
use crate::monomial::{Exponents, degree};
use std::borrow::Cow;

#[derive(Clone)]
pub(super) struct Subspace {
    pub window: Window,
    /// That of what the known points leave.
    pub spectrum: Spectrum,
    /// The known points, which every start gets.
    pub known: Model,
    /// A column of length 1 for each value, and the length that it had.
    left: Mat,
    lengths: Vec<f64>,
    /// What each row was multiplied by.
    scales: Vec<f64>,
    shifts: Shifts,
    /// The pivot rows, in which the columns are triangular until they are sharpened.
    pivots: Vec<usize>,
    /// R of L = Q·R, if that stands in for the singular vectors.
    triangle: Option<Mat>,
    /// The distance between neighbouring rows along each variable, in steps.
    steps: Vec<f64>,
}

impl Subspace {
    /// For a window of about `most` columns. To `equilibrate` is to scale rows and columns so that
    /// small moments count as much as large ones, which suits data without noise.
    pub fn new(problem: &Problem, most: usize, equilibrate: bool, run: &Run) -> Result<Self> {
        let window = Window::new(problem, most, known_points(problem, run)?.rank(), run)?;
        Self::of_window(problem, window, equilibrate, run)
    }

    pub fn of_window(
        problem: &Problem,
        window: Window,
        equilibrate: bool,
        run: &Run,
    ) -> Result<Self> {
        let known = known_points(problem, run)?;
        let mut matrix = window.matrix(problem, run)?;
        let (scales, column_scales) = equilibration(&mut matrix, equilibrate, run)?;
        let total = (0..matrix.ncols()).map(|j| norm(matrix.col_as_slice(j))).fold(0.0, f64::hypot);
        let lattice = problem.records.as_ref().and_then(|records| records.geometry.steps.clone());
        let steps = lattice.unwrap_or_else(|| vec![1.0; problem.nvars()]);
        let mut seen = known.clone();
        seen.points
            .iter_mut()
            .for_each(|point| point.at = raised(&point.at, steps.iter().copied()));
        let (mut shape, mut first) = (matrix.shape(), 0);
        for &width in window.widths.iter().filter(|&&width| width > 0 && known.rank() > 0) {
            let columns = window.columns.select(first..first + width);
            let spent = spent_columns(problem, &columns, (&seen, &column_scales[first..]), run)?;
            spend(matrix.as_mut().subcols_mut(first, width), &spent, run)?;
            (shape.1, first) = (shape.1 - spent.ncols(), first + width);
        }
        run.reserve::<C64>(matrix.nrows() * matrix.ncols())?;
        let mut qr = PivotedQr::new(matrix.transpose()).map_err(failed)?;
        // The factorisation has its own copy, so L can take the place of the matrix.
        let mut left = matrix;
        let shifts = Shifts::affine(&window.rows, &scales, run)?;
        let sources = shifts.sources(shape.0);
        let mut pivots = Vec::new();
        let mut values = Vec::new();
        let mut rests = vec![qr.rest()];
        let mut lengths = Vec::new();
        while values.len() < shape.0.min(shape.1) && qr.rest().sqrt() > f64::EPSILON * total {
            let rounding = NORMWISE * problem.rounding() * total;
            if rests.iter().rev().nth(OVERSAMPLING).is_some_and(|rest| rest.sqrt() <= rounding) {
                break;
            }
            let Some((row, value)) = qr.longest(|_| true) else { break };
            let source =
                qr.longest(|row| sources[row] && shape.1 > FEW_COLUMNS && problem.nvars() > 1);
            let row = source
                .filter(|source| source.1 >= PIVOT_SHARE * value)
                .map_or(row, |source| source.0);
            let column = left.col_as_slice_mut(values.len());
            column.fill(C64::ZERO);
            qr.step(row, column);
            values.push(value);
            pivots.push(row);
            // The factorisation is of the transpose, so its rows are the columns of L as they stand.
            lengths.push(normalise(column));
            rests.push(qr.rest());
            run.progress(values.len(), 0)?;
        }
        left.truncate(shape.0, values.len());
        let freedom = if problem.real_values { 0.5 } else { 1.0 };
        let spectrum = Spectrum { values, rests, shape, total, singular: false, freedom };
        Ok(Self {
            window,
            spectrum,
            known,
            left,
            lengths,
            scales,
            shifts,
            pivots,
            triangle: None,
            steps,
        })
    }

    /// Whether rows were scaled, so that white noise in the table is not white here.
    pub fn is_equilibrated(&self) -> bool {
        self.scales.iter().any(|&scale| scale != 1.0)
    }

    /// The rank beside the known points that the values propose.
    pub fn knee(&self, problem: &Problem) -> usize {
        self.spectrum.knee(NORMWISE * problem.rounding(), usize::MAX)
    }

    /// With the first columns, `least` of them or more, brought near the singular vectors. They become
    /// those very vectors if they are few, or must be `orthonormal`.
    pub fn sharpened(&self, least: usize, orthonormal: bool, run: &Run) -> Result<Self> {
        let count = (least + least / 4 + 3 * OVERSAMPLING).min(self.lengths.len());
        let mut sharp = self.clone();
        if count == 0 {
            return Ok(sharp);
        }
        let shape = (self.left.nrows(), count);
        let left = dense::build(shape, run, |i, j| self.left[(i, j)] * self.lengths[j])?;
        let energies: Vec<f64> = if orthonormal || count <= FEW_COLUMNS {
            let svd = dense::svd(left, true, run)?;
            (sharp.left, sharp.lengths) = (svd.left, svd.values.clone());
            sharp.spectrum.values = svd.values;
            sharp.lengths.iter().map(|value| value * value).collect()
        } else {
            let triangle = dense::triangularised(left, run)?;
            sharp.lengths.truncate(count);
            sharp.spectrum.values = (0..count).map(|k| triangle[(k, k)].norm()).collect();
            let energies =
                (0..count).map(|k| triangle.row(k).iter().map(C64::norm_sqr).sum()).collect();
            sharp.triangle = Some(triangle);
            energies
        };
        sharp.pivots.clear();
        sharp.spectrum.singular = true;
        let rests = &mut sharp.spectrum.rests;
        rests.truncate(count + 1);
        (0..count).rev().for_each(|k| rests[k] = rests[k + 1] + energies[k]);
        Ok(sharp)
    }

    /// The first `count` columns of L after a step of the power method, which leaves them as far
    /// from dependent as they were: L₁ + L₂·(R₁₁⁻¹·R₁₂)ᴴ.
    fn improved(&self, count: usize, triangle: &Mat, run: &Run) -> Result<Mat> {
        let rest = self.lengths.len() - count;
        let mut parts = dense::copy(triangle.submatrix(0, count, count, rest), run)?;
        dense::solve_upper(triangle.submatrix(0, 0, count, count), parts.as_mut(), run)?;
        let scaled =
            |i: usize, j: usize| parts[(j, i)].conj() * (self.lengths[count + i] / self.lengths[j]);
        let parts = dense::build((rest, count), run, scaled)?;
        let mut span = dense::copy(self.span(count), run)?;
        dense::multiply(
            span.as_mut(),
            1.0,
            (self.left.subcols(count, rest), false),
            parts.as_ref(),
            run,
        )?;
        Ok(if span.is_all_finite() { span } else { dense::copy(self.span(count), run)? })
    }

    /// The first columns.
    pub fn span(&self, rank: usize) -> dense::MatRef<'_> {
        self.left.subcols(0, rank)
    }

    /// The angle by which noise may have turned the span of the first `rank` columns.
    pub fn doubt(&self, rank: usize) -> f64 {
        self.spectrum.fall(rank).recip()
    }

    /// The highest degree of a moment in the matrix.
    pub fn reach(&self) -> u64 {
        [self.window.rows.list(), &self.window.columns]
            .iter()
            .filter_map(|list| list.iter().map(degree).max())
            .sum()
    }

    /// The highest rank that the table determines: in a full one, that which the shifts do.
    pub fn capacity(&self, problem: &Problem) -> usize {
        if problem.maxima.contains(&0) {
            return self.known.rank();
        }
        if problem.has_holes() || !self.window.whole {
            let channels = problem.records.iter().flat_map(|records| &records.channels);
            return channels.map(|channel| channel.sites.len() - 1).max().unwrap_or(usize::MAX);
        }
        self.known.rank() + self.spectrum.side().min(self.shifts.height())
    }

    /// What one search of this table may spend.
    pub fn budget(&self, problem: &Problem) -> Budget {
        let (rows, columns) = self.spectrum.shape;
        let full = self.window.whole && !problem.has_holes() && problem.channels() == 1;
        let window = (rows * columns) as f64 * rows.min(columns) as f64;
        let table = if full { window } else { (problem.len() as f64 / 2.0).powi(3) };
        let usual =
            search_work(table, if problem.nvars() > 1 { window } else { 0.0 }, problem.len());
        let knee = self.knee(problem);
        let step = factoring(problem, knee * (problem.nvars() + 1));
        let shown = full && self.spectrum.ends_at(knee) && step <= LONGEST_FACTORING;
        Budget::new(if shown { usual.max(SHOWN_STEPS * step) } else { usual })
    }

    /// The start with `count` points beside the known ones, if the span determines it.
    pub fn start(&self, count: usize, run: &Run) -> Result<Option<Model>> {
        if count > self.lengths.len() {
            return Ok(None);
        }
        let rows = &self.window.rows;
        let series = rows.list().nvars() == 1;
        let doubt = if series { SERIES_DOUBT } else { self.doubt(count) };
        let mut shifts = Cow::Borrowed(&self.shifts);
        let span = match &self.triangle {
            Some(triangle) => self.improved(count, triangle, run)?,
            // Where noise is slight, the pivot rows alone determine the pencil well enough.
            None if !series
                && count > FEW_COLUMNS / 2
                && self.pivots.len() >= count
                && doubt * SURE_GAP < 1.0 =>
            {
                shifts =
                    Cow::Owned(self.shifts.on_rows(self.pivots[..count].iter().rev().copied()));
                dense::copy(self.span(count).reverse_cols(), run)?
            }
            None => dense::copy(self.span(count), run)?,
        };
        let points = match pencil::points(span.as_ref(), &shifts, doubt, run)? {
            // A span with as many columns as rows has no relations to prolong.
            None if count < rows.len() => {
                pencil::prolonged(span.as_ref(), (rows, &self.scales), doubt, run)?
            }
            points => points,
        };
        Ok(points.map(|points| {
            let free = points.into_iter().map(|at| {
                Point::simple(raised(&at, self.steps.iter().map(|step| step.recip())), C64::ZERO)
            });
            free.chain(self.known.points.iter().cloned()).collect()
        }))
    }
}

/// Each coordinate to its power, on the principal branch.
fn raised(point: &[C64], powers: impl Iterator<Item = f64>) -> Vec<C64> {
    point
        .iter()
        .zip(powers)
        .map(|(&x, power)| if power == 1.0 { x } else { x.powf(power) })
        .collect()
}

/// Scales the rows and the columns by powers of 2 until each has its largest entry near 1 (Ruiz's
/// iteration), unless they nearly have. Returns the factors of both.
fn equilibration(matrix: &mut Mat, wanted: bool, run: &Run) -> Result<(Vec<f64>, Vec<f64>)> {
    let mut scales = (vec![1.0; matrix.nrows()], vec![1.0; matrix.ncols()]);
    for step in 0..if wanted { EQUILIBRATION_STEPS } else { 0 } {
        let mut rows = vec![0.0; matrix.nrows()];
        let mut columns = Vec::new();
        for j in 0..matrix.ncols() {
            let sizes = matrix.col_as_slice(j).iter().map(C64::l1_norm).zip(&mut rows);
            columns.push(sizes.fold(0.0, |most: f64, (size, row)| {
                *row = size.max(*row);
                size.max(most)
            }));
            run.tick()?;
        }
        let bits = |size: &f64| if *size > FLUSHED { -size.log2() } else { 0.0 };
        let most = rows.iter().chain(&columns).map(bits).fold(0.0, f64::max);
        if most <= if step == 0 { LEVEL_BITS } else { 2.0 } {
            break;
        }
        for (sizes, scales) in [(&mut rows, &mut scales.0), (&mut columns, &mut scales.1)] {
            sizes.iter_mut().for_each(|size| *size = (bits(size) / 2.0).trunc().exp2());
            scales.iter_mut().zip(&*sizes).for_each(|(scale, factor)| *scale *= factor);
        }
        for (j, column) in columns.iter().enumerate() {
            matrix
                .col_as_slice_mut(j)
                .iter_mut()
                .zip(&rows)
                .for_each(|(x, row)| *x *= row * column);
        }
    }
    Ok(scales)
}

/// An orthonormal basis of the vectors x for which the known points add to H·x, when the columns of
/// H have been multiplied by `scales`.
pub(super) fn spent_columns(
    problem: &Problem,
    columns: &Exponents,
    (known, scales): (&Model, &[f64]),
    run: &Run,
) -> Result<Mat> {
    let shape = (columns.len(), known.points.len());
    let powers = Powers::new(known, &problem.maxima, run)?;
    let mut values = dense::build(shape, run, |i, j| powers.at(j, &columns[i]).conj() * scales[i])?;
    (0..shape.1).for_each(|j| _ = normalise(values.col_as_slice_mut(j)));
    if shape.1 == 0 { Ok(values) } else { Ok(dense::svd(values, true, run)?.left) }
}

/// Takes from a Hankel matrix all that the known points can add to it.
pub(super) fn spend(mut matrix: dense::MatMut, spent: &Mat, run: &Run) -> Result<()> {
    if spent.ncols() == 0 {
        return Ok(());
    }
    let parts = dense::product(matrix.as_ref(), spent.as_ref(), run)?;
    dense::multiply(
        matrix.as_mut().transpose_mut(),
        -1.0,
        (spent.as_ref(), true),
        parts.transpose(),
        run,
    )
}
