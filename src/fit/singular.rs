//! The singular values that a caller can ask for: all of them for a small Hankel matrix, and for a
//! large one the leading ones, by subspace iteration with the matrix applied as a convolution.

use super::known::known_points;
use super::problem::Problem;
use super::scale::times_power_of_two;
use super::subspace::{spend, spent_columns};
use super::thresholds::{
    FORMED_SIDE, OVERSAMPLING, SERIES_WINDOWS, SKETCH_PASSES, WASTED_PRODUCTS,
};
use super::window::Window;
use crate::call::{Result, Run};
use crate::kernel::dense::{self, C64, Fourier, Mat, MatMut, failed, random};

/// Those of what the known points leave, in the caller's units: `rank` and some more, or all.
pub(super) fn values(problem: &Problem, rank: usize, run: &Run) -> Result<Vec<f64>> {
    if problem.records.is_some() {
        // Those of the window that a search starts from. Off a lattice there is none.
        let window = Window::new(problem, SERIES_WINDOWS[1], 0, run)?;
        let largest = problem.measured()?.factors().into_iter().fold(0.0, f64::max);
        let values = if window.columns.is_empty() {
            Vec::new()
        } else {
            dense::svd(window.matrix(problem, run)?, false, run)?.values
        };
        return Ok(values
            .iter()
            .map(|value| problem.in_units((value / largest).into()).re.min(f64::MAX))
            .collect());
    }
    let known = known_points(problem, run)?;
    let window = Window::new(problem, problem.len(), known.rank(), run)?;
    let spent =
        spent_columns(problem, &window.columns, (&known, &vec![1.0; window.columns.len()]), run)?;
    let (rows, columns) = window.shape();
    let side = rows.min(columns - spent.ncols());
    let width = rank + 2 * OVERSAMPLING;
    let volume: f64 = problem.maxima.iter().map(|&most| f64::from(most) + 1.0).product();
    let sparse = volume * WASTED_PRODUCTS as f64 > rows as f64 * columns as f64;
    let mut values = if side <= FORMED_SIDE.max(3 * width) || sparse {
        let mut matrix = window.matrix(problem, run)?;
        spend(matrix.as_mut(), &spent, run)?;
        dense::svd(matrix, false, run)?.values
    } else {
        sketch(&mut Convolution::new(problem, &window, volume as usize, run)?, &spent, width, run)?
    };
    values.truncate(side);
    let in_units =
        |value: f64| times_power_of_two(value.into(), problem.scale.shift).re.min(f64::MAX);
    Ok(values.into_iter().map(in_units).collect())
}

/// With the table's bounding box laid out on a line, the place of a sum is the sum of the places.
struct Convolution {
    fourier: Fourier,
    /// The transform of the line, over its length.
    transform: Vec<C64>,
    line: Vec<C64>,
    /// Minus the place of each row, and of each column, modulo the length.
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl Convolution {
    fn new(problem: &Problem, window: &Window, volume: usize, run: &Run) -> Result<Self> {
        run.reserve::<C64>(6 * volume)?;
        let mut fourier = Fourier::new(volume).map_err(failed)?;
        let size = fourier.size();
        let place = |alpha: &[u32]| -> usize {
            let digits = alpha.iter().zip(&problem.maxima);
            digits.fold(0, |place, (&e, &most)| place * (most as usize + 1) + e as usize)
        };
        run.tick()?;
        let mut transform = run.filled(size, C64::ZERO)?;
        for (alpha, value) in problem.exponents.iter().zip(&*problem.values) {
            transform[place(alpha)] = value / size as f64;
        }
        fourier.forward(&mut transform);
        run.tick()?;
        let negated = |alpha: &[u32]| (size - place(alpha)) % size;
        let rows = window.rows.list().iter().map(negated).collect();
        let columns = window.columns.iter().map(negated).collect();
        Ok(Self { fourier, transform, line: run.filled(size, C64::ZERO)?, rows, columns })
    }

    /// Replaces the start of `x` by H·x, or by Hᴴ·x. `x` has room for the longer of the two.
    fn apply(&mut self, x: &mut [C64], adjoint: bool, run: &Run) -> Result<()> {
        let Self { fourier, transform, line, rows, columns } = self;
        let (from, to) = if adjoint { (rows, columns) } else { (columns, rows) };
        let turned = |value: C64| if adjoint { value.conj() } else { value };
        line.fill(C64::ZERO);
        from.iter().zip(x.iter()).for_each(|(&place, x)| line[place] = turned(*x));
        fourier.forward(line);
        run.tick()?;
        line.iter_mut().zip(transform.iter()).for_each(|(value, factor)| *value *= factor);
        fourier.forward(line);
        x.fill(C64::ZERO);
        to.iter().zip(x).for_each(|(&place, x)| *x = turned(line[place]));
        run.tick()
    }
}

/// `width` singular values. One block holds the left and the right vectors in turn.
fn sketch(hankel: &mut Convolution, spent: &Mat, width: usize, run: &Run) -> Result<Vec<f64>> {
    let longer = hankel.rows.len().max(hankel.columns.len());
    let mut block = dense::build((longer, width), run, |_, _| random(run))?;
    let mut values = Vec::new();
    for pass in 0..SKETCH_PASSES {
        let adjoint = pass % 2 == 0;
        (0..width).try_for_each(|j| hankel.apply(block.col_as_slice_mut(j), adjoint, run))?;
        if adjoint {
            dense::project_out(spent.as_ref(), block.as_mut().subrows_mut(0, spent.nrows()), run)?;
        }
        values = orthonormalise(block.as_mut(), run)?;
    }
    Ok(values)
}

/// Replaces a tall block by its left singular vectors, and returns its singular values.
fn orthonormalise(mut block: MatMut, run: &Run) -> Result<Vec<f64>> {
    const STRIP: usize = 1024;
    let (rows, width) = block.shape();
    let triangle = dense::triangle((rows, width), run, |first, mut part| {
        part.copy_from(block.as_ref().subrows(first, part.nrows()));
        Ok(())
    })?;
    let adjoint = dense::build((width, width), run, |i, j| triangle[(j, i)].conj())?;
    let svd = dense::svd(adjoint, true, run)?;
    // Below this the triangle is not accurate, and dividing by a value would overshoot length 1.
    let least = (svd.values[0] * f64::EPSILON * (STRIP + width) as f64).max(f64::MIN_POSITIVE);
    let turn =
        dense::build((width, width), run, |i, j| svd.left[(i, j)] / svd.values[j].max(least))?;
    for first in (0..rows).step_by(STRIP) {
        let mut strip = block.as_mut().subrows_mut(first, STRIP.min(rows - first));
        strip.copy_from(dense::product(strip.as_ref(), turn.as_ref(), run)?);
    }
    Ok(svd.values)
}
