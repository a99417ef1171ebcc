//! Row-major matrices, and their products as jobs that can be shared out and cancelled.

use super::{Kernel, Sign};
use crate::call::{Result, Run, fail};
use crate::field::{Arith, Tally};
use ndarray::{Array2, ArrayBase, ArrayView2, ArrayViewMut2, Axis, Data, DataMut, Ix2};

pub(crate) type Matrix<F> = Array2<<F as Arith>::El>;

pub(crate) fn zeros<F: Arith>(f: &F, rows: usize, columns: usize, run: &Run) -> Result<Matrix<F>> {
    shaped(run.filled(rows.saturating_mul(columns), f.zero())?, rows, columns)
}

/// A matrix of zeros, after `fill` has had each row with its index. Threads share a large one.
pub(crate) fn by_rows<F: Arith>(
    f: &F,
    (rows, columns): (usize, usize),
    run: &Run,
    fill: impl Fn(usize, &mut [F::El]) + Sync,
) -> Result<Matrix<F>> {
    const JOB_BYTES: usize = 1 << 21;
    run.reserve::<F::El>(rows.saturating_mul(columns))?;
    // Zeros from the allocator leave the page faults to the threads.
    let mut values: Vec<F::El> = vec![f.zero(); rows * columns];
    let height: usize = (JOB_BYTES / (size_of::<F::El>() * columns).max(1)).max(1);
    run.each(values.chunks_mut((height * columns).max(1)).enumerate().collect(), |(job, part)| {
        part.chunks_mut(columns).enumerate().for_each(|(i, row)| fill(job * height + i, row));
    })?;
    shaped(values, rows, columns)
}

/// The matrix with these rows, one after the other.
pub(crate) fn shaped<E>(values: Vec<E>, rows: usize, columns: usize) -> Result<Array2<E>> {
    Array2::from_shape_vec((rows, columns), values)
        .map_or_else(|_| fail!(Internal, "the values do not fill a {rows} x {columns} matrix"), Ok)
}

pub(crate) fn identity<F: Arith>(f: &F, size: usize, run: &Run) -> Result<Matrix<F>> {
    let mut matrix: Matrix<F> = zeros(f, size, size, run)?;
    matrix.diag_mut().fill(f.one());
    Ok(matrix)
}

/// The transpose, with contiguous rows.
pub(crate) fn transposed<F: Arith>(f: &F, a: ArrayView2<F::El>, run: &Run) -> Result<Matrix<F>> {
    const STRIP: usize = 32;
    let mut result: Matrix<F> = zeros(f, a.ncols(), a.nrows(), run)?;
    for start in (0..a.nrows()).step_by(STRIP) {
        let strip: Vec<&[F::El]> =
            (start..a.nrows().min(start + STRIP)).map(|i| row(&a, i)).collect();
        for j in 0..a.ncols() {
            let targets = row_mut(&mut result, j)[start..].iter_mut();
            targets.zip(&strip).for_each(|(target, source)| target.clone_from(&source[j]));
        }
        run.tick()?;
    }
    Ok(result)
}

/// The rows, one after the other.
pub(crate) fn flat<E>(a: &Array2<E>) -> &[E] {
    a.as_slice().expect("rows are contiguous")
}

/// A copy of some rows.
pub(crate) fn select_rows<E: Clone>(
    from: &Array2<E>,
    rows: impl ExactSizeIterator<Item = usize>,
    run: &Run,
) -> Result<Array2<E>> {
    let count: usize = rows.len();
    let mut values: Vec<E> = run.with_capacity(count.saturating_mul(from.ncols()))?;
    rows.for_each(|i| values.extend_from_slice(row(from, i)));
    shaped(values, count, from.ncols())
}

#[inline]
pub(crate) fn row<S: Data>(a: &ArrayBase<S, Ix2>, index: usize) -> &[S::Elem] {
    a.row(index).to_slice().expect("rows are contiguous")
}

#[inline]
pub(crate) fn row_mut<S: DataMut>(a: &mut ArrayBase<S, Ix2>, index: usize) -> &mut [S::Elem] {
    a.row_mut(index).into_slice().expect("rows are contiguous")
}

/// The plain product: each row of `c` takes multiples of the rows of `b`.
pub(super) fn gemm_by_rows<F: Kernel>(
    f: &F,
    mut c: ArrayViewMut2<F::El>,
    sign: Sign,
    a: ArrayView2<F::El>,
    b: &[&[F::El]],
) {
    for i in 0..a.nrows() {
        let target: &mut [F::El] = row_mut(&mut c, i);
        for (k, factor) in row(&a, i).iter().enumerate().filter(|(_, a)| !f.is_zero(a)) {
            match sign {
                Sign::Plus => f.axpy(target, factor, b[k]),
                Sign::Minus => f.axpy(target, &f.neg(factor), b[k]),
            }
        }
    }
}

/// c ±= a·b.
pub(crate) fn multiply<F: Kernel>(
    f: &F,
    c: ArrayViewMut2<F::El>,
    sign: Sign,
    a: ArrayView2<F::El>,
    b: ArrayView2<F::El>,
    run: &Run,
) -> Result<()> {
    let mut rows: Vec<&[F::El]> = run.with_capacity(b.nrows())?;
    rows.extend((0..b.nrows()).map(|k| row(&b, k)));
    multiply_rows(f, c, sign, a, &rows, run)
}

/// The same, from the rows of `b`. Every entry belongs to one job, so the result does not depend on
/// the threads.
pub(crate) fn multiply_rows<F: Kernel>(
    f: &F,
    mut c: ArrayViewMut2<F::El>,
    sign: Sign,
    a: ArrayView2<F::El>,
    b: &[&[F::El]],
    run: &Run,
) -> Result<()> {
    let (rows, depth, columns): (usize, usize, usize) = (a.nrows(), a.ncols(), c.ncols());
    let work: usize = (rows * depth).saturating_mul(columns);
    let sharers: usize = F::sharers(work, run);
    // Threads that run at different speeds end together if each has several jobs.
    let least: usize = if sharers > 1 { (rows.max(columns) / 256).min(8 * sharers) } else { 1 };
    let jobs: usize = work.div_ceil(4 * F::JOB).max(least).next_multiple_of(sharers);
    if jobs <= 1 {
        if work > 0 {
            f.gemm(c, sign, a, b);
        }
        return run.tick();
    }
    // Blocks near to square pack the least.
    let down: usize = (jobs * rows / columns).isqrt().clamp(1, rows.min(jobs));
    let down: usize = if columns < rows && jobs <= sharers { jobs } else { down };
    let down: usize =
        (1..=down).rfind(|&down| sharers == 1 || jobs.is_multiple_of(down)).unwrap_or(1);
    let (height, width) = (rows.div_ceil(down), columns.div_ceil(jobs.div_ceil(down)));
    let width: usize = if width > 128 { width.next_multiple_of(64) } else { width };
    let mut blocks = Vec::new();
    for (mut c, a) in
        c.axis_chunks_iter_mut(Axis(0), height).zip(a.axis_chunks_iter(Axis(0), height))
    {
        for start in (0..columns).step_by(width) {
            let end: usize = columns.min(start + width);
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
pub(crate) fn product<F: Kernel>(
    f: &F,
    a: ArrayView2<F::El>,
    b: ArrayView2<F::El>,
    run: &Run,
) -> Result<Matrix<F>> {
    let mut c: Matrix<F> = zeros(f, a.nrows(), b.ncols(), run)?;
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
    let (share, mut tally): (usize, Tally) = (if F::VECTORISED { 12 } else { 1 }, Tally::default());
    let all: Option<Matrix<F>> = match left.nrows() * right.nrows() <= share * pairs.len() {
        true => Some(product(f, left.view(), transposed(f, right.view(), run)?.view(), run)?),
        false => None,
    };
    for (sum, &(i, j)) in sums.iter_mut().zip(pairs) {
        let (i, j): (usize, usize) = (i as usize, j as usize);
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
