//! Points from the span of their monomial vectors (ξ^α), α in the rows of the window. Shifting the
//! rows by a variable multiplies each such vector by a coordinate, which gives the M_i.

use super::dense::{self, C64, LeastSquares, Mat, MatRef, norm, random};
use super::model::{Model, Point};
use super::samples::Samples;
use super::window::Window;
use crate::call::{Result, Run};
use crate::monomial::{ExponentSet, shifted};

/// The points whose vectors the orthonormal columns of `span` span, with weights 0. `None` if the
/// shifts do not determine them: `doubt` is the least singular value that counts as not 0.
pub(super) fn points(
    samples: &Samples,
    window: &Window,
    (span, doubt): (MatRef, f64),
    run: &Run,
) -> Result<Option<Model>> {
    let rank: usize = span.ncols();
    if rank == 0 {
        return Ok(Some(Model::default()));
    }
    let shifts: Vec<Vec<(usize, usize)>> = window.shifts(run)?;
    let form: Vec<C64> = linear_form(samples.nvars(), run);
    let mut model: Model = Model::default();
    if let Some(combined) = by_shifts(span, &shifts, &form, doubt, run)? {
        let vectors: Mat = eigenvectors(combined, run)?;
        for first in (0..rank).step_by(16) {
            let some: MatRef = vectors.subcols(first, 16.min(rank - first));
            let values: Mat = dense::product(span, some, run)?;
            let each = (0..some.ncols()).map(|j| coordinates(values.col_as_slice(j), &shifts));
            model.points.extend(each.map(|at| Point::simple(at, C64::ZERO)));
        }
    } else if let Some(all) = by_prolongation(span, window, doubt, run)? {
        let entry =
            |i: usize, j: usize| (0..form.len()).map(|v| form[v] * all[(v * rank + i, j)]).sum();
        let vectors: Mat = eigenvectors(dense::build((rank, rank), run, entry)?, run)?;
        let images: Mat = dense::product(all.as_ref(), vectors.as_ref(), run)?;
        for j in 0..rank {
            let parts = images.col_as_slice(j).chunks_exact(rank);
            let at = parts.map(|image| ratio(vectors.col_as_slice(j).iter().zip(image)));
            model.points.push(Point::simple(at.collect(), C64::ZERO));
        }
    } else {
        return Ok(None);
    }
    tame(&mut model, samples);
    Ok(Some(model))
}

/// Random coefficients of modulus about 1, so that the form takes distinct values at the points.
pub(super) fn linear_form(nvars: usize, run: &Run) -> Vec<C64> {
    let each =
        |_| C64::from_polar(0.6 + 0.4 * run.rng.unit(), std::f64::consts::TAU * run.rng.unit());
    (0..nvars).map(each).collect()
}

/// A change at the level of rounding keeps the vectors of a multiple eigenvalue finite.
fn eigenvectors(mut matrix: Mat, run: &Run) -> Result<Mat> {
    for j in 0..matrix.ncols() {
        matrix.col_as_slice_mut(j).iter_mut().for_each(|x| *x += random(run) * f64::EPSILON / 8.0);
    }
    dense::eigenvectors(matrix, run)
}

/// The c that brings c·x nearest to y, over the pairs (x, y).
fn ratio<'a>(pairs: impl Iterator<Item = (&'a C64, &'a C64)>) -> C64 {
    let (cross, energy) =
        pairs.fold((C64::ZERO, 0.0), |sums, (x, y)| (sums.0 + x.conj() * y, sums.1 + x.norm_sqr()));
    cross / energy
}

/// The point whose monomial vector is nearest to a multiple of `values`.
pub(super) fn coordinates(values: &[C64], shifts: &[Vec<(usize, usize)>]) -> Vec<C64> {
    let of =
        |pairs: &Vec<(usize, usize)>| ratio(pairs.iter().map(|&(a, b)| (&values[a], &values[b])));
    shifts.iter().map(of).collect()
}

/// Pulls in the points whose powers would overflow within the table. They are artefacts of noise.
fn tame(model: &mut Model, samples: &Samples) {
    let most: f64 = (480.0 / samples.degree.max(1) as f64).exp2();
    for x in model.points.iter_mut().flat_map(|point| &mut point.at) {
        if !x.is_finite() {
            *x = C64::ZERO;
        } else if x.norm() > most {
            *x *= most / x.norm();
        }
    }
}

/// The solution of the least-squares problem [a b], unless `a` has a singular value below `doubt`.
fn determined(both: MatRef, unknowns: usize, doubt: f64, run: &Run) -> Result<Option<Mat>> {
    let problem: LeastSquares = LeastSquares::new(both, unknowns, |_| 0.0, run)?;
    let probe: Mat = problem.solve(dense::build((unknowns, 1), run, |_, _| random(run))?, run)?;
    let least: f64 = doubt.max(1e3 * f64::EPSILON * (both.nrows() + unknowns) as f64);
    match norm(probe.col_as_slice(0)) * least < 1.0 {
        true => problem.solution(run).map(Some),
        false => Ok(None),
    }
}

/// Σ form_i M_i. Variables that shift the same rows share one problem.
fn by_shifts(
    span: MatRef,
    shifts: &[Vec<(usize, usize)>],
    form: &[C64],
    doubt: f64,
    run: &Run,
) -> Result<Option<Mat>> {
    let rank: usize = span.ncols();
    let mut combined: Mat = dense::zeros(rank, rank, run)?;
    let mut open: Vec<usize> = (0..shifts.len()).collect();
    while let Some(&first) = open.first() {
        let sources = |i: usize| shifts[i].iter().map(|pair| pair.0);
        let group: Vec<usize>;
        (group, open) = open.iter().partition(|&&i| sources(i).eq(sources(first)));
        let rows: usize = shifts[first].len();
        if rows < rank {
            return Ok(None);
        }
        let entry = |row: usize, j: usize| match j.checked_sub(rank) {
            None => span[(shifts[first][row].0, j)],
            Some(j) => group.iter().map(|&i| form[i] * span[(shifts[i][row].1, j)]).sum(),
        };
        let both: Mat = match rows <= 4 * rank {
            true => dense::build((rows, 2 * rank), run, entry)?,
            false => dense::triangle((rows, 2 * rank), run, |start, mut block| {
                for j in 0..2 * rank {
                    (0..block.nrows()).for_each(|i| block[(i, j)] = entry(start + i, j));
                }
                Ok(())
            })?,
        };
        let Some(part) = determined(both.as_ref(), rank, doubt, run)? else { return Ok(None) };
        combined = dense::build((rank, rank), run, |i, j| combined[(i, j)] + part[(i, j)])?;
    }
    Ok(Some(combined))
}

/// All the M_i, one below the other, where the shifted rows alone are too few. A monomial just
/// outside the rows may be x_i·x^α = x_j·x^β in two ways, and both must give the same values:
/// that is reducing the multiples of the relations.
fn by_prolongation(span: MatRef, window: &Window, doubt: f64, run: &Run) -> Result<Option<Mat>> {
    const MOST_UNKNOWNS: usize = 1500;
    let (rank, nvars): (usize, usize) = (span.ncols(), window.columns.nvars());
    if nvars == 1 || nvars * rank > MOST_UNKNOWNS {
        return Ok(None);
    }
    ExponentSet::reserve(nvars, (nvars + 1) * window.rows.len(), run)?;
    // The first way to write each monomial as (block, row); the last block stands for the factor 1.
    let mut seen: ExponentSet = window.rows.clone();
    let mut ways: Vec<(usize, usize)> = (0..seen.len()).map(|row| (nvars, row)).collect();
    let (mut equations, mut buffer) = (Vec::<[(usize, usize); 2]>::new(), Vec::<u32>::new());
    for (row, alpha) in window.rows.list().iter().enumerate() {
        for i in 0..nvars {
            match seen.insert(shifted(&mut buffer, alpha, i, 1)) {
                (_, true) => ways.push((i, row)),
                (place, false) => equations.push([(i, row), ways[place]]),
            }
        }
        run.tick()?;
    }
    let shape: (usize, usize) = (equations.len(), (nvars + 1) * rank);
    let both: Mat = dense::triangle(shape, run, |start, mut block| {
        for (k, [own, other]) in equations[start..][..block.nrows()].iter().enumerate() {
            let sign: f64 = if other.0 == nvars { 1.0 } else { -1.0 };
            for j in 0..rank {
                block[(k, own.0 * rank + j)] = span[(own.1, j)];
                block[(k, other.0 * rank + j)] = span[(other.1, j)] * sign;
            }
        }
        Ok(())
    })?;
    determined(both.as_ref(), nvars * rank, doubt, run)
}
