//! Matrix products, cut into jobs that threads can share and a caller can cancel.
//!
//! Every entry of a product belongs to one job, so the result does not depend on the threads.

use super::loops::{Kernel, Sign};
use super::matrix::{Matrix, row, transposed, zeros};
use crate::call::{Result, Run};
use crate::field::Tally;
use ndarray::{ArrayView2, ArrayViewMut2, Axis};

/// c ±= a·b.
#[inline(never)]
pub(crate) fn multiply<F: Kernel>(
    f: &F,
    c: ArrayViewMut2<F::El>,
    sign: Sign,
    a: ArrayView2<F::El>,
    b: ArrayView2<F::El>,
    run: &Run,
) -> Result<()> {
    let mut rows = run.with_capacity(b.nrows())?;
    rows.extend((0..b.nrows()).map(|k| row(&b, k)));
    multiply_rows(f, c, sign, a, &rows, run)
}

/// The same, from the rows of `b`.
#[inline(never)]
pub(crate) fn multiply_rows<F: Kernel>(
    f: &F,
    mut c: ArrayViewMut2<F::El>,
    sign: Sign,
    a: ArrayView2<F::El>,
    b: &[&[F::El]],
    run: &Run,
) -> Result<()> {
    let (rows, depth, columns) = (a.nrows(), a.ncols(), c.ncols());
    let work = (rows * depth).saturating_mul(columns);
    let sharers = f.sharers(work, run);
    run.try_out(sharers * f.scratch(work))?;
    // Threads that run at different speeds end together if each has several jobs.
    let least = if sharers > 1 { (rows.max(columns) / 256).min(8 * sharers) } else { 1 };
    let jobs = work.div_ceil(4 * f.job()).max(least).next_multiple_of(sharers);
    if jobs <= 1 {
        if work > 0 {
            f.gemm(c, sign, a, b);
        }
        return run.tick();
    }
    // Blocks near to square pack the least.
    let down = (jobs * rows / columns).isqrt().clamp(1, rows.min(jobs));
    let down = if columns < rows && jobs <= sharers { jobs } else { down };
    let down = (1..=down).rfind(|&down| sharers == 1 || jobs.is_multiple_of(down)).unwrap_or(1);
    let height = rows.div_ceil(down);
    let width = columns.div_ceil(jobs.div_ceil(down));
    let width = if width > 128 { width.next_multiple_of(64) } else { width };
    let mut blocks = Vec::new();
    for (mut c, a) in
        c.axis_chunks_iter_mut(Axis(0), height).zip(a.axis_chunks_iter(Axis(0), height))
    {
        for start in (0..columns).step_by(width) {
            let end = columns.min(start + width);
            let block: ArrayViewMut2<F::El>;
            (block, c) = c.split_at(Axis(1), end - start);
            blocks.push((block, a, start..end));
        }
    }
    run.each(blocks, |(c, a, columns)| {
        f.gemm(c, sign, a, &b.iter().map(|row| &row[columns.clone()]).collect::<Vec<&[F::El]>>())
    })
}

/// a·b.
#[inline(never)]
pub(crate) fn product<F: Kernel>(
    f: &F,
    a: ArrayView2<F::El>,
    b: ArrayView2<F::El>,
    run: &Run,
) -> Result<Matrix<F>> {
    let mut c = zeros(f, a.nrows(), b.ncols(), run)?;
    multiply(f, c.view_mut(), Sign::Plus, a, b, run)?;
    Ok(c)
}

/// Adds to each of `sums` the dot product of its pair of rows: from one matrix product where the
/// pairs are a fair share of all, and one by one otherwise.
pub(crate) fn pair_dots<F: Kernel>(
    f: &F,
    sums: &mut [F::El],
    (left, right): (&Matrix<F>, &Matrix<F>),
    pairs: &[(u32, u32)],
    run: &Run,
) -> Result<()> {
    let share = if F::VECTORISED { 12 } else { 1 };
    let mut tally = Tally::default();
    let all = if left.nrows() * right.nrows() <= share * pairs.len() {
        Some(product(f, left.view(), transposed(f, right.view(), run)?.view(), run)?)
    } else {
        None
    };
    for (sum, &(i, j)) in sums.iter_mut().zip(pairs) {
        let (i, j) = (i as usize, j as usize);
        *sum = match &all {
            Some(all) => f.add(sum, &all[[i, j]]),
            None => {
                run.tick()?;
                f.add(sum, &f.dot(row(left, i), row(right, j)))
            }
        };
        tally.add(f, sum, run)?;
    }
    Ok(())
}
