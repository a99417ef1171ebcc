//! The singular values of the Hankel matrix and its leading left vectors: all of them for a small
//! matrix, and from subspace iteration for a large one.

use super::dense::{self, C64, Mat, MatRef, Svd, column_mut, norm, project_out, random};
use super::hankel::Hankel;
use super::model::Model;
use super::powers::Powers;
use super::rank::{Decision, Tail, decide};
use super::samples::Samples;
use super::window::Window;
use crate::call::{Result, Run};

/// Vectors beyond the rank, which make the last wanted one converge.
const SPARE: usize = 8;
/// Unless a rank is asked for, the search ends with a block of this many numbers or vectors.
const MOST_NUMBERS: usize = 1 << 25;
const MOST_VECTORS: usize = 1024;

pub(super) struct Spectrum {
    /// Descending. Past the columns of `left` they are an estimate of the mean of the rest.
    pub values: Vec<f64>,
    pub left: Mat,
    /// The shape of the matrix, less a column for each known point.
    pub shape: (usize, usize),
    /// The Frobenius norm, the known points' part included.
    pub total: f64,
    pub decision: Option<Decision>,
}

impl Spectrum {
    /// The spectrum of what the `known` points leave, with at least `least` vectors if it has so
    /// many.
    pub fn new(
        samples: &Samples,
        window: &Window,
        (known, least): (&Model, usize),
        run: &Run,
    ) -> Result<Self> {
        let spent: Mat = spent_columns(samples, window, known, run)?;
        let shape: (usize, usize) = (window.rows.len(), window.columns.len() - spent.ncols());
        let side: usize = shape.0.min(shape.1);
        let finish = |Svd { mut values, left }: Svd, rest: f64, total: f64| -> Self {
            values.resize(side, rest);
            let mut spectrum: Self = Self { values, left, shape, total, decision: None };
            spectrum.decision = decide(&spectrum, samples, known.points.len());
            spectrum
        };
        let mut hankel: Hankel = Hankel::new(samples, window, run)?;
        let mut width: usize = (least + 2 * SPARE).next_multiple_of(SPARE);
        while matches!(hankel, Hankel::Convolution(_)) && 3 * width <= side {
            let (svd, rest, total) = sketch(&mut hankel, spent.as_ref(), width, run)?;
            let last: f64 = svd.values[width - 1];
            let rest: f64 = (rest / ((side - width) as f64).sqrt()).min(last);
            let spectrum: Self = finish(svd, rest, total);
            let noise: bool = last <= samples.edge() * rest || last <= samples.rounding() * total;
            let enough: bool = match spectrum.decision {
                Some(found) if found.tail == Tail::Uneven => 4 * found.rank + 32 <= width,
                Some(found) => noise && found.rank + SPARE / 2 <= width,
                None => noise && side > 512 && spectrum.values[0] <= samples.edge() * rest,
            };
            width =
                if width < 64 { 2 * width } else { (width + width / 2).next_multiple_of(SPARE) };
            let full: bool = width > MOST_VECTORS || width * shape.0 > MOST_NUMBERS;
            if enough || least > 0 || (full && side > 3 * MOST_VECTORS) {
                return Ok(spectrum);
            }
        }
        let mut matrix: Mat = match hankel {
            Hankel::Formed(matrix) => matrix,
            Hankel::Convolution(_) => window.matrix(samples, run)?,
        };
        let total: f64 =
            (0..matrix.ncols()).map(|j| norm(matrix.col_as_slice(j))).fold(0.0, f64::hypot);
        if spent.ncols() > 0 {
            let parts: Mat = dense::product(matrix.as_ref(), spent.as_ref(), run)?;
            let (target, parts) = (matrix.as_mut().transpose_mut(), parts.transpose());
            dense::multiply(target, -1.0, (spent.as_ref(), true), parts, run)?;
        }
        Ok(finish(dense::svd(matrix, true, run)?, 0.0, total))
    }

    /// The singular values that were computed.
    pub fn computed(&self) -> &[f64] {
        &self.values[..self.left.ncols().min(self.values.len())]
    }

    /// Whether the last values are rounding errors, as no noise would leave them. One can be by chance.
    pub fn reaches_rounding(&self, samples: &Samples) -> bool {
        matches!(self.values[..], [.., value, _] if value <= samples.rounding() * self.total)
    }

    /// The size of the noise in one moment, if the values past `rank` are noise.
    pub fn noise(&self, rank: usize) -> f64 {
        let entries: usize = (self.shape.0 - rank) * (self.shape.1 - rank);
        let energy: f64 = self.values[rank..].iter().map(|value| value * value).sum();
        (energy / entries.max(1) as f64).sqrt()
    }
}

/// An orthonormal basis of the vectors x for which the known points add to H·x.
fn spent_columns(samples: &Samples, window: &Window, known: &Model, run: &Run) -> Result<Mat> {
    let shape: (usize, usize) = (window.columns.len(), known.points.len());
    if shape.1 == 0 {
        return dense::zeros(shape.0, 0, run);
    }
    let powers: Powers = Powers::new(known, &samples.maxima, run)?;
    let mut values: Mat = dense::build(shape, run, |i, j| powers.at(j, &window.columns[i]).conj())?;
    for j in 0..shape.1 {
        let length: f64 = norm(values.col_as_slice(j));
        values.col_as_slice_mut(j).iter_mut().for_each(|value| *value /= length);
    }
    Ok(dense::svd(values, true, run)?.left)
}

/// `width` singular values and vectors, the Frobenius norm of the rest, and that of the whole. One
/// block holds the left and the right vectors in turn.
fn sketch(hankel: &mut Hankel, spent: MatRef, width: usize, run: &Run) -> Result<(Svd, f64, f64)> {
    const PROBES: usize = 3;
    let (rows, columns): (usize, usize) = hankel.shape();
    let longer: usize = rows.max(columns);
    let mut apply = |x: &mut [C64], adjoint: bool, free: bool| -> Result<()> {
        if !adjoint && free {
            project_out(spent, column_mut(&mut x[..columns]), run)?;
        }
        hankel.apply(x, adjoint, run)?;
        if adjoint {
            project_out(spent, column_mut(&mut x[..columns]), run)?;
        }
        Ok(())
    };
    let mut block: Mat = dense::build((longer, width), run, |_, _| random(run))?;
    let mut values: Vec<f64> = Vec::new();
    for pass in 0..5 {
        (0..width).try_for_each(|j| apply(block.col_as_slice_mut(j), pass % 2 == 1, true))?;
        values = orthonormalise(&mut block, run)?;
        // Two more passes pay only where a value is near the noise.
        let unclear = |value: &f64| (1.5..30.0).contains(&(value / values[width - 1]));
        if pass == 2 && values[..width / 2].iter().filter(|value| unclear(value)).count() == 0 {
            break;
        }
    }
    block.truncate(rows, width);
    let mut probe = |free: bool| -> Result<Vec<C64>> {
        let mut x: Vec<C64> = (0..longer).map(|_| random(run)).collect();
        apply(&mut x, false, free)?;
        x.truncate(rows);
        Ok(x)
    };
    let mut rest: f64 = 0.0;
    for _ in 0..PROBES {
        let mut x: Vec<C64> = probe(true)?;
        for _ in 0..2 {
            project_out(block.as_ref(), column_mut(&mut x), run)?;
        }
        rest = rest.hypot(norm(&x) / (PROBES as f64).sqrt());
    }
    let total: f64 = values.iter().copied().fold(rest, f64::hypot);
    let total: f64 = if spent.ncols() > 0 { total.max(norm(&probe(false)?)) } else { total };
    Ok((Svd { values, left: block }, rest, total))
}

/// Replaces a tall block by its left singular vectors, and returns its singular values.
fn orthonormalise(block: &mut Mat, run: &Run) -> Result<Vec<f64>> {
    const STRIP: usize = 1024;
    let (rows, width): (usize, usize) = block.shape();
    let triangle: Mat = dense::triangle((rows, width), run, |first, mut part| {
        let count: usize = part.nrows();
        part.copy_from(block.subrows(first, count));
        Ok(())
    })?;
    let adjoint: Mat = dense::build((width, width), run, |i, j| triangle[(j, i)].conj())?;
    let Svd { values, left: right } = dense::svd(adjoint, true, run)?;
    // Below this the triangle is not accurate, and dividing by a value would overshoot length 1.
    let least: f64 = (values[0] * 1e-12).max(f64::MIN_POSITIVE);
    let turn: Mat = dense::build((width, width), run, |i, j| right[(i, j)] / values[j].max(least))?;
    for first in (0..rows).step_by(STRIP) {
        let count: usize = STRIP.min(rows - first);
        let turned: Mat = dense::product(block.subrows(first, count), turn.as_ref(), run)?;
        block.as_mut().subrows_mut(first, count).copy_from(&turned);
    }
    Ok(values)
}
