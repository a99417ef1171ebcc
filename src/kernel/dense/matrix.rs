//! Dense complex matrices within a run: memory is announced, and long steps can be cancelled.

use crate::call::{Error, ErrorKind, Result, Run, fail};
use gorenstein_linalg as linalg;
use gorenstein_linalg::{C64, Mat, MatMut, MatRef, Svd};
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

/// The multiply-adds of a product that take a few milliseconds.
const JOB: usize = 1 << 26;

/// The caller's error for a failure of the linear algebra.
pub(crate) fn failed(failure: linalg::Failure) -> Error {
    match failure {
        linalg::Failure::Memory => {
            Error::new(ErrorKind::OutOfMemory, "the system refused the memory for a matrix")
        }
        linalg::Failure::Numerical => Error::new(
            ErrorKind::Numerical,
            "a matrix factorisation overflowed or did not converge",
        ),
    }
}

#[inline(never)]
pub(crate) fn zeros(rows: usize, columns: usize, run: &Run) -> Result<Mat> {
    run.reserve::<C64>(rows.saturating_mul(columns))?;
    let mut matrix = linalg::with_capacity(rows, columns).map_err(failed)?;
    // The system takes about a second to hand out a gigabyte.
    let step = ((1 << 18) / rows.max(1)).max(1);
    for done in (step..columns).step_by(step) {
        matrix.resize_with(rows, done, |_, _| C64::ZERO);
        run.tick()?;
    }
    matrix.resize_with(rows, columns, |_, _| C64::ZERO);
    Ok(matrix)
}

/// The matrix with `entry(row, column)`.
pub(crate) fn build(
    (rows, columns): (usize, usize),
    run: &Run,
    mut entry: impl FnMut(usize, usize) -> C64,
) -> Result<Mat> {
    let mut matrix = zeros(rows, columns, run)?;
    for j in 0..columns {
        matrix.col_as_slice_mut(j).iter_mut().enumerate().for_each(|(i, to)| *to = entry(i, j));
        run.tick()?;
    }
    Ok(matrix)
}

#[inline(never)]
pub(crate) fn copy(a: MatRef, run: &Run) -> Result<Mat> {
    let mut matrix = zeros(a.nrows(), a.ncols(), run)?;
    for j in 0..a.ncols() {
        matrix.col_mut(j).copy_from(a.col(j));
        run.tick()?;
    }
    Ok(matrix)
}

pub(crate) fn column(values: &[C64]) -> MatRef<'_> {
    MatRef::from_column_major_slice(values, values.len(), 1)
}

pub(crate) fn column_mut(values: &mut [C64]) -> MatMut<'_> {
    let len = values.len();
    MatMut::from_column_major_slice_mut(values, len, 1)
}

/// A number of mean 0 and mean square 1.
pub(crate) fn random(run: &Run) -> C64 {
    C64::new(run.rng.unit() - 0.5, run.rng.unit() - 0.5) * 6f64.sqrt()
}

/// The l2 norm, also where the squares would overflow or underflow.
pub(crate) fn norm(values: &[C64]) -> f64 {
    let plain: f64 = values.iter().map(C64::norm_sqr).sum();
    if plain.is_nan() || (1e-280..1e280).contains(&plain) {
        return plain.sqrt();
    }
    let most = values.iter().map(C64::l1_norm).fold(f64::MIN_POSITIVE, f64::max);
    most * values.iter().map(|value| (value / most).norm_sqr()).sum::<f64>().sqrt()
}

/// Divides by the l2 norm, unless that is 0, and returns it.
pub(crate) fn normalise(values: &mut [C64]) -> f64 {
    let length = norm(values);
    let inverse = length.max(f64::MIN_POSITIVE).recip();
    values.iter_mut().for_each(|value| *value *= inverse);
    length
}

pub(crate) fn identity(size: usize, run: &Run) -> Result<Mat> {
    build((size, size), run, |i, j| f64::from(i == j).into())
}

/// c += factor·a·b, with the entries of `a` conjugated if `conjugate`.
pub(crate) fn multiply(
    c: MatMut,
    factor: f64,
    (a, conjugate): (MatRef, bool),
    b: MatRef,
    run: &Run,
) -> Result<()> {
    if (a.nrows() * a.ncols()).saturating_mul(b.ncols()) <= JOB {
        linalg::multiply(c, factor, a, conjugate, b);
        return run.tick();
    }
    let mut pending = vec![(c, a, b)];
    let mut jobs = Vec::new();
    while let Some((c, a, b)) = pending.pop() {
        let (rows, columns) = c.shape();
        if (rows * columns).saturating_mul(a.ncols()) <= JOB || rows.max(columns) < 8 {
            jobs.push((c, a, b));
        } else if rows > columns {
            let c = c.split_at_row_mut(rows / 2);
            let a = a.split_at_row(rows / 2);
            pending.extend([(c.0, a.0, b), (c.1, a.1, b)]);
        } else {
            let c = c.split_at_col_mut(columns / 2);
            let b = b.split_at_col(columns / 2);
            pending.extend([(c.0, a, b.0), (c.1, a, b.1)]);
        }
    }
    run.each(jobs, |(c, a, b)| linalg::multiply(c, factor, a, conjugate, b))
}

/// a·b.
#[inline(never)]
pub(crate) fn product(a: MatRef, b: MatRef, run: &Run) -> Result<Mat> {
    let mut c = zeros(a.nrows(), b.ncols(), run)?;
    multiply(c.as_mut(), 1.0, (a, false), b, run)?;
    Ok(c)
}

/// aᴴ·b.
#[inline(never)]
pub(crate) fn adjoint_product(a: MatRef, b: MatRef, run: &Run) -> Result<Mat> {
    let mut c = zeros(a.ncols(), b.ncols(), run)?;
    multiply(c.as_mut(), 1.0, (a.transpose(), true), b, run)?;
    Ok(c)
}

/// Takes from `b` its part in the span of the orthonormal `basis`, and returns that part's
/// coefficients.
pub(crate) fn project_out(basis: MatRef, b: MatMut, run: &Run) -> Result<Mat> {
    let parts = adjoint_product(basis, b.as_ref(), run)?;
    multiply(b, -1.0, (basis, false), parts.as_ref(), run)?;
    Ok(parts)
}

/// Replaces `b` by r⁻¹·b, for the upper triangle of `r`.
pub(crate) fn solve_upper(r: MatRef, mut b: MatMut, run: &Run) -> Result<()> {
    let width = (2 * JOB / (r.nrows() * r.nrows()).max(1)).max(8);
    for start in (0..b.ncols()).step_by(width) {
        let count = width.min(b.ncols() - start);
        linalg::solve_upper(r, b.as_mut().subcols_mut(start, count));
        run.tick()?;
    }
    Ok(())
}

/// Replaces `b` by l⁻¹·b, for the lower triangle of `l`.
pub(crate) fn solve_lower(l: MatRef, b: MatMut, run: &Run) -> Result<()> {
    solve_upper(l.reverse_rows_and_cols(), b.reverse_rows_mut(), run)
}

/// Replaces `a` by R of a = QR, and `b` by Qᴴ·b.
pub(crate) fn reduce(a: &mut Mat, b: &mut Mat, run: &Run) -> Result<()> {
    run.reserve::<C64>(a.nrows().min(128) * (2 * a.ncols() + b.ncols()))?;
    linalg::triangularise_with(a, Some(b.as_mut())).map_err(failed)?;
    run.tick()
}

/// The l2 norm of all the entries from this row on.
pub(crate) fn norm_below(a: &Mat, row: usize) -> f64 {
    (0..a.ncols()).map(|j| norm(&a.col_as_slice(j)[row..])).fold(0.0, f64::hypot)
}

/// A column of a block whose columns are contiguous, as those of a matrix of its own are.
pub(crate) fn column_of(block: MatMut<'_>, j: usize) -> &mut [C64] {
    block.col_mut(j).try_as_col_major_mut().map(|column| column.as_slice_mut()).unwrap_or_default()
}

/// Runs a factorisation that takes as long as `work` multiply-adds of a product. faer cannot be
/// interrupted, so where the caller may cancel, a long one runs on a thread that owns its data.
/// After a cancellation that thread ends by itself: it holds no lock, and calls nothing of the
/// caller's.
fn factorise<T: Send + 'static>(
    a: Mat,
    work: usize,
    run: &Run,
    factor: impl Fn(Mat) -> linalg::Result<T> + Copy + Send + 'static,
) -> Result<T> {
    run.tick()?;
    if run.options.progress.is_none() || work <= 4 * JOB {
        return factor(a).map_err(failed);
    }
    let (sender, receiver) = mpsc::channel();
    let input = Arc::new(Mutex::new(Some(a)));
    let task = move || {
        let a = input.lock().ok().and_then(|mut input| input.take());
        // Nobody listens after a cancellation.
        let _ = a.map(|a| sender.send(factor(a)));
    };
    let Ok(thread) = std::thread::Builder::new().name("gorenstein".into()).spawn(task.clone())
    else {
        task();
        return receiver.try_recv().unwrap_or(Err(linalg::Failure::Memory)).map_err(failed);
    };
    drop(task);
    loop {
        match receiver.recv_timeout(Duration::from_millis(10)) {
            Err(mpsc::RecvTimeoutError::Timeout) => run.tick()?,
            received => match (received, thread.join()) {
                (Ok(result), Ok(())) => return result.map_err(failed),
                _ => return fail!(Internal, "a matrix factorisation panicked"),
            },
        }
    }
}

fn volume(a: &Mat) -> usize {
    (a.nrows() * a.ncols()).saturating_mul(a.nrows().min(a.ncols()))
}

pub(crate) fn svd(a: Mat, vectors: bool, run: &Run) -> Result<Svd> {
    let side = a.nrows().min(a.ncols());
    run.reserve::<C64>(3 * a.nrows() * a.ncols() + 3 * side * side)?;
    let work = volume(&a).saturating_mul(10);
    factorise(a, work, run, move |a| linalg::svd(a, vectors))
}

/// By the QR algorithm, for any square matrix.
pub(super) fn eigenvectors(a: Mat, run: &Run) -> Result<Mat> {
    run.reserve::<C64>(5 * a.nrows() * a.ncols())?;
    let work = volume(&a).saturating_mul(40);
    factorise(a, work, run, linalg::eigenvectors)
}

/// R of a = QR, in the first rows of a matrix of the same shape.
pub(crate) fn triangularised(a: Mat, run: &Run) -> Result<Mat> {
    // The factors of the blocks, and their scratch space.
    run.reserve::<C64>(2 * a.nrows().min(128) * a.ncols())?;
    let work = volume(&a).saturating_mul(2);
    factorise(a, work, run, |mut a| linalg::triangularise(&mut a).map(|()| a))
}
