//! A Hankel matrix as an operator: formed if it is small, and a convolution otherwise.

use super::dense::{C64, Fourier, Mat, column, column_mut, failed, multiply, norm, random};
use super::samples::Samples;
use super::window::Window;
use crate::call::{Result, Run};

pub(super) enum Hankel {
    Formed(Mat),
    Convolution(Convolution),
}

/// With the table's bounding box laid out on a line, the place of a sum is the sum of the places.
pub(super) struct Convolution {
    fourier: Fourier,
    /// The transform of the line, over its length.
    transform: Vec<C64>,
    line: Vec<C64>,
    /// Minus the place of each row, and of each column, modulo the length.
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl Hankel {
    pub fn new(samples: &Samples, window: &Window, run: &Run) -> Result<Self> {
        let (rows, columns): (usize, usize) = window.shape();
        let volume: f64 = samples.maxima.iter().map(|&most| f64::from(most) + 1.0).product();
        let small: usize = if samples.nvars() == 1 { 128 } else { 1000 };
        if rows.min(columns) <= small || 32.0 * volume > rows as f64 * columns as f64 {
            return Ok(Self::Formed(window.matrix(samples, run)?));
        }
        run.reserve::<C64>(6 * volume as usize)?;
        run.tick()?;
        let mut fourier: Fourier = Fourier::new(volume as usize).map_err(failed)?;
        let size: usize = fourier.size();
        let place = |alpha: &[u32]| -> usize {
            let digits = alpha.iter().zip(&samples.maxima);
            digits.fold(0, |place, (&e, &most)| place * (most as usize + 1) + e as usize)
        };
        run.tick()?;
        let mut transform: Vec<C64> = run.filled(size, C64::ZERO)?;
        for (alpha, value) in samples.exponents.iter().zip(&samples.values) {
            transform[place(alpha)] = value / size as f64;
        }
        run.tick()?;
        fourier.forward(&mut transform);
        run.tick()?;
        let negated = |alpha: &[u32]| (size - place(alpha)) % size;
        Ok(Self::Convolution(Convolution {
            fourier,
            transform,
            line: run.filled(size, C64::ZERO)?,
            rows: window.rows.list().iter().map(negated).collect(),
            columns: window.columns.iter().map(negated).collect(),
        }))
    }

    pub fn shape(&self) -> (usize, usize) {
        match self {
            Self::Formed(matrix) => matrix.shape(),
            Self::Convolution(line) => (line.rows.len(), line.columns.len()),
        }
    }

    /// Replaces the start of `x` by H·x, or by Hᴴ·x. `x` has room for the longer of the two.
    pub fn apply(&mut self, x: &mut [C64], adjoint: bool, run: &Run) -> Result<()> {
        match self {
            Self::Formed(matrix) => {
                let a = if adjoint { matrix.transpose() } else { matrix.as_ref() };
                let input: Vec<C64> = x[..a.ncols()].to_vec();
                x.fill(C64::ZERO);
                multiply(column_mut(&mut x[..a.nrows()]), 1.0, (a, adjoint), column(&input), run)
            }
            Self::Convolution(Convolution { fourier, transform, line, rows, columns }) => {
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
    }
}

/// Whether no mode stands out of these residuals: the largest singular value of their Hankel
/// matrix is one that white noise of their size can give.
pub(super) fn is_white(residuals: &Samples, window: &Window, run: &Run) -> Result<bool> {
    const STEPS: usize = 10;
    let (rows, columns): (usize, usize) = window.shape();
    let longer: usize = rows.max(columns);
    let bound: f64 =
        residuals.edge() * residuals.norm * (longer as f64 / residuals.len() as f64).sqrt();
    let mut hankel: Hankel = Hankel::new(residuals, window, run)?;
    let mut x: Vec<C64> = (0..longer).map(|_| random(run)).collect();
    for step in 0..STEPS {
        let length: f64 = norm(&x).max(f64::MIN_POSITIVE);
        x.iter_mut().for_each(|x| *x /= length);
        hankel.apply(&mut x, step % 2 == 1, run)?;
    }
    Ok(norm(&x) <= bound)
}
