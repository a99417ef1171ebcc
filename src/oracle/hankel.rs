//! Blocks of the Hankel matrix (σ_(α+γ)), and products with it that never hold much of it.

use super::Layout;
use super::columns::{Columns, stretches};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, Sign, row, row_mut, zeros};
use crate::monomial::{ExponentSet, Exponents};
use ndarray::{ArrayView2, ArrayViewMut2, Axis, s};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

/// The rows of the Hankel matrix in one matrix product.
const STEP: usize = 512;

/// The moments of a table, as a matrix. An entry that the table lacks is left at zero, and each
/// method returns whether there was none: the caller must then make sure that no result rests on it.
pub(crate) struct Hankel<'a, F: Kernel> {
    pub f: &'a F,
    pub layout: &'a Layout,
    pub values: &'a [F::El],
}

/// Polynomials, by their coefficients over the first monomials of a list.
pub(crate) type Over<'a, E> = (ArrayView2<'a, E>, &'a Exponents);

/// A part of a product: some of the polynomials, of their terms and of the columns.
struct Job<'a, E> {
    out: ArrayViewMut2<'a, E>,
    first: usize,
    /// For each step, the stretches of its terms.
    steps: &'a [Vec<Range<usize>>],
    columns: Range<usize>,
}

impl<F: Kernel> Hankel<'_, F> {
    fn columns<'a>(&'a self, list: &'a Exponents, part: Range<usize>) -> Columns<'a, F> {
        Columns::new(self.f, self.layout, self.values, list, part)
    }

    /// The block with these rows and columns.
    pub fn block(
        &self,
        rows: &Exponents,
        columns: &Exponents,
        run: &Run,
    ) -> Result<(Matrix<F>, bool)> {
        let mut block = zeros(self.f, rows.len(), columns.len(), run)?;
        if block.is_empty() {
            return Ok((block, true));
        }
        ExponentSet::reserve(columns.nvars() + 4, run.threads() * columns.len(), run)?;
        let height = ((1 << 18) / columns.len()).max(1);
        let whole: AtomicBool = true.into();
        let jobs: Vec<_> = block.axis_chunks_iter_mut(Axis(0), height).enumerate().collect();
        run.each(jobs, |(index, mut out)| {
            let (mut columns, top) = (self.columns(columns, 0..columns.len()), index * height);
            for stretch in stretches(rows, top..top + out.nrows(), usize::MAX) {
                let out =
                    out.slice_axis_mut(Axis(0), (stretch.start - top..stretch.end - top).into());
                whole.fetch_and(columns.gather(out, rows, stretch), Ordering::Relaxed);
            }
        })?;
        Ok((block, whole.into_inner()))
    }

    /// Adds to `out` the inner products of polynomials with the monomials `columns`. If `needed` is
    /// not empty, it has for each column the first row that the caller will read.
    pub fn add_pairings(
        &self,
        mut out: ArrayViewMut2<F::El>,
        (polys, support): Over<F::El>,
        columns: &Exponents,
        needed: &[usize],
        run: &Run,
    ) -> Result<bool> {
        if out.is_empty() || polys.is_empty() {
            return Ok(true);
        }
        // Reading an entry costs about as much as this many multiply-adds.
        let cost = polys.nrows() + (self.f.job() >> 22);
        let threads = self.f.sharers((cost * polys.ncols()).saturating_mul(columns.len()), run);
        let step = STEP.min(polys.ncols());
        let mut widest =
            (4 * self.f.job() / (cost * step)).clamp(1, if step < 64 { 4096 } else { 512 });
        if !needed.is_empty() {
            widest = widest.min((columns.len() / 8).max(self.f.strip()));
        }
        let width = columns.len().div_ceil(columns.len().div_ceil(widest));
        let width =
            if widest >= 16 { width.next_multiple_of(self.f.block().max(16)) } else { width };
        let strips = columns.len().div_ceil(width);
        run.reserve::<Range<usize>>(2 * polys.ncols())?;
        let cut = |top: usize| stretches(support, top..polys.ncols().min(top + step), usize::MAX);
        let steps: Vec<Vec<Range<usize>>> = (0..polys.ncols()).step_by(step).map(cut).collect();
        // Where the strips are few, the threads share the support too, each with sums of its own.
        let parts = if threads > 1 && strips < 4 * threads { threads.min(steps.len()) } else { 1 };
        let deep = (4 * self.f.job() / (cost * step * width)).clamp(1, steps.len().div_ceil(parts));
        let spare = (1..parts).map(|_| zeros(self.f, out.nrows(), out.ncols(), run));
        let mut spare: Vec<Matrix<F>> = spare.collect::<Result<_>>()?;
        let whole: AtomicBool = true.into();
        run.reserve::<F::El>(threads * 4 * (step + 2 * columns.nvars()) * width)?;
        run.reserve::<u8>(threads * self.f.scratch((polys.nrows() * step).saturating_mul(width)))?;
        for round in steps.chunks(deep * parts) {
            let sums = spare.iter_mut().map(|sums| sums.view_mut()).chain([out.view_mut()]);
            let mut jobs = Vec::new();
            for (mut rest, steps) in sums.zip(round.chunks(round.len().div_ceil(parts))) {
                for left in (0..columns.len()).step_by(width) {
                    let (strip, columns) = (rest, left..columns.len().min(left + width));
                    let (own, later) = strip.split_at(Axis(1), columns.len());
                    let first = needed.get(columns.clone()).and_then(|rows| rows.iter().min());
                    let first = first.map_or(0, |&first| first.min(own.nrows()));
                    jobs.push(Job { out: own.split_at(Axis(0), first).1, first, steps, columns });
                    rest = later;
                }
            }
            run.each_on(threads, jobs, |job| {
                whole.fetch_and(self.multiply(job, (polys, support), columns), Ordering::Relaxed);
            })?;
        }
        for sums in &spare {
            (0..out.nrows())
                .for_each(|i| self.f.axpy(row_mut(&mut out, i), &self.f.one(), row(sums, i)));
        }
        Ok(whole.into_inner())
    }

    fn multiply(
        &self,
        mut job: Job<F::El>,
        (polys, support): Over<F::El>,
        list: &Exponents,
    ) -> bool {
        let (width, mut whole) = (job.columns.len(), true);
        let mut columns = self.columns(list, job.columns);
        let mut block = Matrix::<F>::from_elem((0, width), self.f.zero());
        for stretches in job.steps.iter().filter(|_| job.first < polys.nrows()) {
            let depths = stretches[0].start..stretches[stretches.len() - 1].end;
            let mut rows: Vec<&[F::El]> = Vec::with_capacity(depths.len());
            for entries in stretches.iter().map_while(|stretch| columns.in_place(support, stretch))
            {
                rows.extend(entries.windows(width));
            }
            if rows.len() < depths.len() {
                if block.nrows() < depths.len() {
                    block = Matrix::<F>::from_elem((depths.len(), width), self.f.zero());
                }
                for stretch in stretches {
                    let part = stretch.start - depths.start..stretch.end - depths.start;
                    whole &= columns.gather(
                        block.slice_axis_mut(Axis(0), part.into()),
                        support,
                        stretch.clone(),
                    );
                }
                rows = (0..depths.len()).map(|k| row(&block, k)).collect();
            }
            self.f.gemm(
                job.out.view_mut(),
                Sign::Plus,
                polys.slice(s![job.first.., depths]),
                &rows,
            );
        }
        whole
    }
}
