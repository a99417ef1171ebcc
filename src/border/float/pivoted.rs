//! The paper's algorithm with pivoting, for many points and little noise.
//!
//! The largest <p, p> is taken first, which factors the Hankel matrix as L·Lᵀ until only noise is
//! left. In the basis of the p_i, scaled to <p, p> = 1, multiplying by a linear form is a complex
//! symmetric matrix, whose eigenvectors cost a fraction of those of a general one. Nothing here is
//! unitary, so nothing here is trusted: the result is a start, judged by its residual.

use super::dense::{self, C64, Mat, column, column_mut};
use super::model::{Model, Point};
use super::pencil::{coordinates, linear_form};
use super::samples::Samples;
use super::symmetric;
use super::window::Window;
use crate::call::{Result, Run};

/// A fall of the pivots by this factor ends the basis.
const GAP: f64 = 100.0;
/// Pivots past the rank, which show that the fall lasts.
const SPARE: usize = 3;

/// A start, and its least pivot over its first; `None` if the pivots show no clear rank.
pub(super) fn start(samples: &Samples, window: &Window, run: &Run) -> Result<Option<(Model, f64)>> {
    let rows = window.rows.list();
    let moment = |a: usize, b: usize| samples.layout.find_sum(&rows[a], &rows[b]);
    let shifts: Vec<Vec<(usize, usize)>> = window.shifts(run)?;
    // The rows that every variable can shift, with their shifts. They are columns too.
    let mut next: Vec<Vec<usize>> = vec![Vec::new(); rows.len()];
    shifts.iter().flatten().for_each(|&(from, to)| next[from].push(to));
    let value = |a: usize, b: usize| moment(a, b).map_or(C64::ZERO, |place| samples.values[place]);
    let eligible = (0..rows.len()).filter(|&a| next[a].len() == samples.nvars());
    let Some(Factor { lower, basis, weakest }) =
        factor(rows.len(), eligible.collect(), value, run)?
    else {
        return Ok(None);
    };
    let rank: usize = basis.len();
    // With the rows in reverse, L is an upper triangle. Column k of L⁻¹·H[b, ℓ·b] is the
    // combination of the rows of L at the shifts of b_k.
    let form: Vec<C64> = linear_form(samples.nvars(), run);
    let back = |k: usize| rank - 1 - k;
    let upper: Mat = dense::build((rank, rank), run, |i, j| lower[(basis[back(i)], back(j))])?;
    let mut operator: Mat = dense::build((rank, rank), run, |i, j| {
        next[basis[back(i)]].iter().zip(&form).map(|(&to, c)| c * lower[(to, back(j))]).sum()
    })?;
    dense::solve_upper(upper.as_ref(), operator.as_mut(), run)?;
    let mean =
        |i: usize, j: usize| (operator[(back(i), back(j))] + operator[(back(j), back(i))]) / 2.0;
    let operator: Mat = dense::build((rank, rank), run, mean)?;
    let Some(vectors) = symmetric::eigenvectors(operator.as_ref(), run)? else { return Ok(None) };
    // H = V·Vᵀ, so a column of V is √w times the monomials at a point.
    let values: Mat = dense::product(lower.subcols(0, rank), vectors.as_ref(), run)?;
    let point = |j: usize| {
        Point::simple(coordinates(values.col_as_slice(j), &shifts), values[(0, j)].powu(2))
    };
    Ok(Some((Model { points: (0..rank).map(point).collect() }, weakest)))
}

struct Factor {
    lower: Mat,
    /// The row of each pivot.
    basis: Vec<usize>,
    weakest: f64,
}

/// Factors the symmetric matrix of these entries, with pivots among the `eligible` rows, as far as
/// a fall of the pivots. The columns of several likely pivots are reduced in one product.
fn factor(
    size: usize,
    eligible: Vec<usize>,
    entry: impl Fn(usize, usize) -> C64,
    run: &Run,
) -> Result<Option<Factor>> {
    const BLOCK: usize = 16;
    /// A pivot at hand is taken if it is at least this share of the largest.
    const NEARLY: f64 = 0.3;
    let mut lower: Mat = dense::zeros(size, eligible.len(), run)?;
    let mut open: Vec<(usize, C64)> = eligible.into_iter().map(|a| (a, entry(a, a))).collect();
    let (mut basis, mut pivots): (Vec<usize>, Vec<f64>) = (Vec::new(), Vec::new());
    while !open.is_empty() {
        open.sort_by(|a, b| b.1.norm_sqr().total_cmp(&a.1.norm_sqr()));
        let (old, width): (usize, usize) = (basis.len(), BLOCK.min(open.len()));
        let mut block: Mat = dense::build((size, width), run, |a, k| entry(a, open[k].0))?;
        let own: Mat = dense::build((old, width), run, |j, k| lower[(open[k].0, j)])?;
        dense::multiply(block.as_mut(), -1.0, (lower.subcols(0, old), false), own.as_ref(), run)?;
        let mut waiting: Vec<usize> = (0..width).collect();
        loop {
            let square = |k: &usize| open[*k].1.norm_sqr();
            let largest: f64 = (width..open.len()).map(|k| square(&k)).fold(0.0, f64::max);
            let best = waiting.iter().copied().max_by(|a, b| square(a).total_cmp(&square(b)));
            let Some(k) =
                best.filter(|k| basis.len() == old || square(k) >= NEARLY * NEARLY * largest)
            else {
                break;
            };
            let ((chosen, pivot), count) = (open[k], basis.len());
            pivots.push(pivot.norm());
            if let Some(rank) = (count + 1).checked_sub(SPARE).filter(|&rank| rank > 0)
                && pivots[rank..].iter().all(|later| GAP * later < pivots[rank - 1].min(pivots[0]))
            {
                basis.truncate(rank);
                return Ok(Some(Factor { lower, basis, weakest: pivots[rank - 1] / pivots[0] }));
            }
            if !pivot.is_finite() || pivot.l1_norm() < 1e-200 {
                return Ok(None);
            }
            let own: Vec<C64> = (old..count).map(|j| lower[(chosen, j)]).collect();
            let (entries, recent) =
                (block.col_as_slice_mut(k), (lower.subcols(old, count - old), false));
            dense::multiply(column_mut(entries), -1.0, recent, column(&own), run)?;
            let (inverse, new): (C64, &mut [C64]) =
                (pivot.sqrt().finv(), lower.col_as_slice_mut(count));
            new.iter_mut().zip(entries).for_each(|(to, x)| *to = *x * inverse);
            open.iter_mut().for_each(|(a, diagonal)| *diagonal -= new[*a] * new[*a]);
            waiting.retain(|&other| other != k);
            basis.push(chosen);
        }
        open.retain(|(a, _)| !basis[old..].contains(a));
        run.progress(basis.len(), 0)?;
    }
    Ok(None)
}
