//! Blocks of the Hankel matrix (σ_(α+γ)), and products with it that never hold much of it.
//!
//! Neighbouring columns are often neighbours in the table too, so a row is copied in stretches.

use super::Layout;
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, Sign, row, row_mut, zeros};
use crate::monomial::graded::Products;
use crate::monomial::{ExponentSet, Exponents, key};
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

/// Some columns, ready to be looked up in one row after the other.
struct Columns<'a> {
    list: &'a Exponents,
    range: Range<usize>,
    /// The stretches of columns that are neighbours in the table, whatever the row.
    runs: Vec<Range<usize>>,
    lookup: Lookup<'a>,
}

enum Lookup<'a> {
    Graded(Products<'a>),
    /// One entry at a time. A sparse table takes the columns' keys.
    Plain {
        keys: Vec<u64>,
        places: Vec<u32>,
    },
}

impl<'a> Columns<'a> {
    fn new(layout: &'a Layout, list: &'a Exponents, range: Range<usize>) -> Self {
        let graded = matches!(layout, Layout::Graded { .. });
        let mut runs: Vec<Range<usize>> = Vec::new();
        for (j, index) in range.clone().enumerate() {
            match runs.last_mut() {
                Some(run) if graded && follows(&list[index - 1], &list[index]) => run.end += 1,
                _ => runs.push(j..j + 1),
            }
        }
        let lookup = match layout {
            Layout::Graded { places, .. } => {
                Lookup::Graded(Products::new(places, list, range.clone()))
            }
            _ => Lookup::Plain {
                keys: range.clone().map(|index| key(&list[index])).collect(),
                places: Vec::new(),
            },
        };
        Self { list, range, runs, lookup }
    }
}

impl<F: Kernel> Hankel<'_, F> {
    /// Writes the entries of these rows and columns.
    fn gather(
        &self,
        mut out: ArrayViewMut2<F::El>,
        rows: &Exponents,
        first_row: usize,
        Columns { list, range, runs, lookup }: &mut Columns,
    ) -> bool {
        let mut whole = true;
        for i in 0..out.nrows() {
            let alpha = &rows[first_row + i];
            let out = row_mut(&mut out, i);
            let found: Option<(&[u32], usize)> = match lookup {
                Lookup::Graded(products) => products.of(alpha),
                Lookup::Plain { keys, places } => {
                    let row_key = key(alpha);
                    let place = |(index, key): (usize, &u64)| match self.layout {
                        Layout::Sparse(set) => {
                            set.find_sum(row_key.wrapping_add(*key), alpha, &list[index])
                        }
                        layout => layout.find_sum(alpha, &list[index]),
                    };
                    places.clear();
                    places.extend(
                        range.clone().zip(&*keys).map_while(place).map(|place| place as u32),
                    );
                    (places.len() == keys.len()).then_some((places, 0))
                }
            };
            let Some((places, shift)) = found else {
                whole = false;
                for (to, index) in out.iter_mut().zip(range.clone()) {
                    let place = self.layout.find_sum(alpha, &list[index]);
                    *to = place.map_or_else(|| self.f.zero(), |place| self.values[place].clone());
                }
                continue;
            };
            let values = &self.values[shift..];
            if 12 * runs.len() <= out.len() {
                for run in runs.iter() {
                    out[run.clone()]
                        .clone_from_slice(&values[places[run.start] as usize..][..run.len()]);
                }
            } else {
                out.iter_mut()
                    .zip(places)
                    .for_each(|(to, &place)| to.clone_from(&values[place as usize]));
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
        let mut block = zeros(self.f, rows.len(), columns.len(), run)?;
        ExponentSet::reserve(columns.nvars(), run.threads() * columns.len(), run)?;
        let height = ((1 << 18) / columns.len().max(1)).max(1);
        let whole: AtomicBool = true.into();
        let jobs: Vec<_> = block.axis_chunks_iter_mut(Axis(0), height).enumerate().collect();
        run.each(jobs, |(index, out)| {
            let mut columns = Columns::new(self.layout, columns, 0..columns.len());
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
        let cost = polys.nrows() + (F::JOB >> 22);
        let threads = F::sharers((cost * polys.ncols()).saturating_mul(columns.len()), run);
        let step = STEP.min(polys.ncols());
        let widest = (4 * F::JOB / (cost * step)).clamp(1, if step < 64 { 4096 } else { 512 });
        let strips = columns.len().div_ceil(widest);
        let width =
            columns.len().div_ceil(strips).next_multiple_of(if widest >= 16 { 16 } else { 1 });
        // Where the strips are few, the threads share the support instead, each with sums of its own.
        let parts = if threads > 1 && strips < 4 * threads {
            (4 * threads / strips).min(polys.ncols() / 1024).max(1).next_multiple_of(threads)
        } else {
            1
        };
        let deep =
            ((4 * F::JOB / (cost * step * width)).max(1) * step).min(polys.ncols().div_ceil(parts));
        let spare = (1..parts).map(|_| zeros(self.f, out.nrows(), out.ncols(), run));
        let mut spare: Vec<Matrix<F>> = spare.collect::<Result<_>>()?;
        let whole: AtomicBool = true.into();
        run.reserve::<F::El>(threads * 4 * (step + columns.nvars()) * width)?;
        for top in (0..polys.ncols()).step_by(deep * parts) {
            let share = deep.min((polys.ncols() - top).div_ceil(parts));
            let mut sums: Vec<ArrayViewMut2<F::El>> =
                spare.iter_mut().map(|sums| sums.view_mut()).collect();
            sums.push(out.view_mut());
            let mut jobs = Vec::new();
            for (part, sums) in sums.iter_mut().enumerate() {
                let depths = top + part * share..polys.ncols().min(top + (part + 1) * share);
                jobs.extend(
                    sums.axis_chunks_iter_mut(Axis(1), width)
                        .enumerate()
                        .map(|job| (depths.clone(), job)),
                );
            }
            run.each(jobs, |(depths, (index, mut out))| {
                let mut columns =
                    Columns::new(self.layout, columns, index * width..index * width + out.ncols());
                let mut block = Matrix::<F>::from_elem((step, out.ncols()), self.f.zero());
                for first in depths.clone().step_by(step) {
                    let end = depths.end.min(first + step);
                    let mut block = block.slice_mut(s![..end - first, ..]);
                    whole.fetch_and(
                        self.gather(block.view_mut(), support, first, &mut columns),
                        Ordering::Relaxed,
                    );
                    let rows: Vec<&[F::El]> = (0..end - first).map(|k| row(&block, k)).collect();
                    self.f.gemm(out.view_mut(), Sign::Plus, polys.slice(s![.., first..end]), &rows);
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
