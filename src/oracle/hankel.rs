//! Blocks of the Hankel matrix (σ_(α+γ)), and products with it that never hold much of it.

use super::Layout;
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, Sign, row, row_mut, zeros};
use crate::monomial::{Exponents, key};
use ndarray::{ArrayView2, ArrayViewMut2, Axis, s};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

/// The moments of a table, as a matrix. An entry that the table lacks is left at zero, and each
/// method returns whether there was none: the caller must then make sure that no result rests on it.
pub(crate) struct Hankel<'a, F: Kernel> {
    pub f: &'a F,
    pub layout: &'a Layout,
    pub values: &'a [F::El],
}

/// Whether `b` is `a` with one unit moved from the last variable but one to the last: in a graded
/// layout, the next place.
fn follows(a: &[u32], b: &[u32]) -> bool {
    match (a, b) {
        ([a], [b]) => u64::from(*a) + 1 == u64::from(*b),
        ([front @ .., x, y], [same @ .., u, v]) => {
            x.wrapping_sub(*u) == 1 && v.wrapping_sub(*y) == 1 && front == same
        }
        _ => false,
    }
}

/// Some columns, and their places in the row that was looked up last.
struct Columns<'a> {
    list: &'a Exponents,
    range: Range<usize>,
    /// The stretches of columns that are neighbours in the table, whatever the row.
    runs: Vec<Range<usize>>,
    keys: Vec<u64>,
    /// For each column; empty if that row was not whole.
    places: Vec<u32>,
    last_place: usize,
}

impl<'a> Columns<'a> {
    fn new(layout: &Layout, list: &'a Exponents, range: Range<usize>) -> Self {
        let mut runs: Vec<Range<usize>> = Vec::new();
        for (j, index) in range.clone().enumerate() {
            match runs.last_mut() {
                Some(run)
                    if matches!(layout, Layout::Graded { .. })
                        && follows(&list[index - 1], &list[index]) =>
                {
                    run.end += 1
                }
                _ => runs.push(j..j + 1),
            }
        }
        let sparse: bool = matches!(layout, Layout::Sparse(_));
        let keys: Vec<u64> =
            range.clone().filter(|_| sparse).map(|index| key(&list[index])).collect();
        Self { list, range, runs, keys, places: Vec::new(), last_place: 0 }
    }

    /// Finds the places in the row `alpha`, if the table has them all.
    fn look_up(&mut self, layout: &Layout, alpha: &[u32]) -> bool {
        let row_key: u64 = if self.keys.is_empty() { 0 } else { key(alpha) };
        self.places.clear();
        self.last_place = 0;
        for run in &self.runs {
            let gamma: &[u32] = &self.list[self.range.start + run.start];
            let first: Option<usize> = match layout {
                Layout::Sparse(set) => {
                    set.find_sum(row_key.wrapping_add(self.keys[run.start]), alpha, gamma)
                }
                _ => layout.find_sum(alpha, gamma),
            };
            let Some(first) =
                first.filter(|first| run.len() == 1 || first + run.len() <= layout.len())
            else {
                self.places.clear();
                return false;
            };
            self.places.extend(first as u32..(first + run.len()) as u32);
            self.last_place = self.last_place.max(first + run.len() - 1);
        }
        true
    }
}

impl<F: Kernel> Hankel<'_, F> {
    /// Writes the entries of these rows and columns.
    fn gather(
        &self,
        mut out: ArrayViewMut2<F::El>,
        rows: &Exponents,
        first_row: usize,
        columns: &mut Columns,
    ) -> bool {
        let graded: bool = matches!(self.layout, Layout::Graded { .. });
        let (mut whole, mut shift): (bool, isize) = (true, 0);
        for i in 0..out.nrows() {
            let (alpha, out): (&[u32], &mut [F::El]) = (&rows[first_row + i], row_mut(&mut out, i));
            // A neighbouring row has the neighbouring places.
            let before: Option<&[u32]> =
                (graded && i > 0 && !columns.places.is_empty()).then(|| &rows[first_row + i - 1]);
            if before.is_some_and(|before| follows(before, alpha))
                && columns.last_place.wrapping_add_signed(shift + 1) < self.values.len()
            {
                shift += 1;
            } else if before.is_some_and(|before| follows(alpha, before)) {
                shift -= 1;
            } else if columns.look_up(self.layout, alpha) {
                shift = 0;
            } else {
                whole = false;
                for (to, index) in out.iter_mut().zip(columns.range.clone()) {
                    let place: Option<usize> = self.layout.find_sum(alpha, &columns.list[index]);
                    *to = place.map_or_else(|| self.f.zero(), |place| self.values[place].clone());
                }
                continue;
            }
            let moved = |place: u32| (place as usize).wrapping_add_signed(shift);
            if 12 * columns.runs.len() <= out.len() {
                for run in &columns.runs {
                    out[run.clone()].clone_from_slice(
                        &self.values[moved(columns.places[run.start])..][..run.len()],
                    );
                }
            } else {
                out.iter_mut()
                    .zip(&columns.places)
                    .for_each(|(to, &place)| to.clone_from(&self.values[moved(place)]));
            }
        }
        whole
    }

    /// The block with these rows and columns.
    pub fn block(
        &self,
        rows: &Exponents,
        columns: &Exponents,
        run: &Run,
    ) -> Result<(Matrix<F>, bool)> {
        let mut block: Matrix<F> = zeros(self.f, rows.len(), columns.len(), run)?;
        let (height, whole): (usize, AtomicBool) =
            (((1 << 18) / columns.len().max(1)).max(1), true.into());
        let jobs: Vec<_> = block.axis_chunks_iter_mut(Axis(0), height).enumerate().collect();
        run.each(jobs, |(index, out)| {
            let mut columns: Columns = Columns::new(self.layout, columns, 0..columns.len());
            whole
                .fetch_and(self.gather(out, rows, index * height, &mut columns), Ordering::Relaxed);
        })?;
        Ok((block, whole.into_inner()))
    }

    /// Adds to `out` the inner products of polynomials with the monomials `columns`. The rows of
    /// `polys` hold their coefficients over the first monomials of `support`.
    pub fn add_pairings(
        &self,
        mut out: ArrayViewMut2<F::El>,
        polys: ArrayView2<F::El>,
        support: &Exponents,
        columns: &Exponents,
        run: &Run,
    ) -> Result<bool> {
        const STEP: usize = 512;
        if out.is_empty() || polys.is_empty() {
            return Ok(true);
        }
        // Reading an entry costs about as much as this many multiply-adds.
        let cost: usize = polys.nrows() + (F::JOB >> 22);
        let threads: usize = F::sharers((cost * polys.ncols()).saturating_mul(columns.len()), run);
        let step: usize = STEP.min(polys.ncols());
        let widest: usize =
            (4 * F::JOB / (cost * step)).clamp(1, if step < 64 { 4096 } else { 512 });
        let strips: usize = columns.len().div_ceil(widest);
        let width: usize =
            columns.len().div_ceil(strips).next_multiple_of(if widest >= 16 { 16 } else { 1 });
        // Where the strips are few, the threads share the support instead, each with sums of its own.
        let parts: usize = if strips < 4 * threads { threads } else { 1 };
        let deep: usize =
            ((4 * F::JOB / (cost * step * width)).max(1) * step).min(polys.ncols().div_ceil(parts));
        let spare = (1..parts).map(|_| zeros(self.f, out.nrows(), out.ncols(), run));
        let (mut spare, whole): (Vec<Matrix<F>>, AtomicBool) =
            (spare.collect::<Result<_>>()?, true.into());
        run.reserve::<F::El>(threads * 4 * step * width)?;
        for top in (0..polys.ncols()).step_by(deep * parts) {
            let share: usize = deep.min((polys.ncols() - top).div_ceil(parts));
            let mut sums: Vec<ArrayViewMut2<F::El>> =
                spare.iter_mut().map(|sums| sums.view_mut()).collect();
            sums.push(out.view_mut());
            let mut jobs = Vec::new();
            for (part, sums) in sums.iter_mut().enumerate() {
                let depths: Range<usize> =
                    top + part * share..polys.ncols().min(top + (part + 1) * share);
                jobs.extend(
                    sums.axis_chunks_iter_mut(Axis(1), width)
                        .enumerate()
                        .map(|job| (depths.clone(), job)),
                );
            }
            run.each(jobs, |(depths, (index, mut out))| {
                let mut columns: Columns =
                    Columns::new(self.layout, columns, index * width..index * width + out.ncols());
                let mut block: Matrix<F> =
                    Matrix::<F>::from_elem((step, out.ncols()), self.f.zero());
                for first in depths.clone().step_by(step) {
                    let end: usize = depths.end.min(first + step);
                    let mut block: ArrayViewMut2<F::El> = block.slice_mut(s![..end - first, ..]);
                    whole.fetch_and(
                        self.gather(block.view_mut(), support, first, &mut columns),
                        Ordering::Relaxed,
                    );
                    self.f.gemm(
                        out.view_mut(),
                        Sign::Plus,
                        polys.slice(s![.., first..end]),
                        block.view(),
                    );
                }
            })?;
        }
        for sums in &spare {
            (0..out.nrows())
                .for_each(|i| self.f.axpy(row_mut(&mut out, i), &self.f.one(), row(sums, i)));
        }
        Ok(whole.into_inner())
    }
}
