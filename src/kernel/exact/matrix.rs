//! Row-major matrices over a field: making them within the memory limit, and reaching their rows.
//!
//! The rows of every matrix are contiguous, so the vector loops take them as slices.

use crate::call::{Result, Run, fail};
use crate::field::Arith;
use ndarray::{Array2, ArrayBase, ArrayView2, Data, DataMut, Ix2};

pub(crate) type Matrix<F> = Array2<<F as Arith>::El>;

#[inline(never)]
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
    let mut values = vec![f.zero(); rows * columns];
    let height = (JOB_BYTES / (size_of::<F::El>() * columns).max(1)).max(1);
    run.each(values.chunks_mut((height * columns).max(1)).enumerate().collect(), |(job, part)| {
        part.chunks_mut(columns).enumerate().for_each(|(i, row)| fill(job * height + i, row));
    })?;
    shaped(values, rows, columns)
}

/// The matrix with these rows, one after the other.
#[inline(never)]
pub(crate) fn shaped<E>(values: Vec<E>, rows: usize, columns: usize) -> Result<Array2<E>> {
    Array2::from_shape_vec((rows, columns), values)
        .map_or_else(|_| fail!(Internal, "the values do not fill a {rows} x {columns} matrix"), Ok)
}

#[inline(never)]
pub(crate) fn identity<F: Arith>(f: &F, size: usize, run: &Run) -> Result<Matrix<F>> {
    let mut matrix = zeros(f, size, size, run)?;
    matrix.diag_mut().fill(f.one());
    Ok(matrix)
}

/// Rows such that a non-zero linear map on `size` coordinates kills them all with probability
/// below 2^-64: the identity if that is no larger.
#[inline(never)]
pub(crate) fn probes<F: Arith>(f: &F, size: usize, run: &Run) -> Result<Matrix<F>> {
    if size <= f.trials() {
        return identity(f, size, run);
    }
    let mut rows = zeros(f, f.trials(), size, run)?;
    rows.iter_mut().for_each(|a| *a = f.random(&run.rng));
    Ok(rows)
}

/// The transpose, with contiguous rows.
#[inline(never)]
pub(crate) fn transposed<F: Arith>(f: &F, a: ArrayView2<F::El>, run: &Run) -> Result<Matrix<F>> {
    const STRIP: usize = 32;
    let mut result = zeros(f, a.ncols(), a.nrows(), run)?;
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
    from: &ArrayBase<impl Data<Elem = E>, Ix2>,
    rows: impl ExactSizeIterator<Item = usize>,
    run: &Run,
) -> Result<Array2<E>> {
    let count = rows.len();
    let values = run.joined(count.saturating_mul(from.ncols()), rows.map(|i| row(from, i)))?;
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

/// A list as a matrix of one row.
pub(crate) fn one_row<E>(values: &[E]) -> ArrayView2<'_, E> {
    ndarray::aview1(values).insert_axis(ndarray::Axis(0))
}
