//! Gauss–Jordan elimination in place, row after row, as matrix products.
//!
//! With pivot rows I and pivot columns J, the matrix [A B; C D] becomes [A⁻¹ A⁻¹B; -CA⁻¹ D - CA⁻¹B].
//! So a row without a pivot ends as its own dependency: in the column of each earlier pivot it
//! holds the multiple of that pivot's original row which, added to it, leaves the rest of the row.

use super::loops::{Kernel, Sign};
use super::matrix::{Matrix, row, row_mut, select_rows, zeros};
use super::product::multiply;
use crate::call::{Result, Run};
use ndarray::{ArrayView2, ArrayViewMut2, Axis};

/// What the rule that chooses a pivot sees.
pub(crate) struct Turn<'a, E> {
    pub index: usize,
    /// The row, reduced by all the earlier pivots.
    pub row: &'a [E],
    /// Which columns have a pivot already.
    pub taken: &'a [bool],
}

/// Sweeps the rows in their order. `choose` names a row's pivot, a column that is not taken and
/// where the row is not zero, or `None`, after which that row is never changed again. Returns each
/// row's pivot.
pub(crate) fn sweep<F: Kernel>(
    f: &F,
    w: ArrayViewMut2<F::El>,
    mut choose: impl FnMut(Turn<F::El>) -> Result<Option<usize>>,
    run: &Run,
) -> Result<Vec<Option<usize>>> {
    let mut state =
        Sweep { f, run, pivots: Vec::new(), taken: vec![false; w.ncols()], choose: &mut choose };
    state.rows(w)?;
    Ok(state.pivots)
}

type Choose<'a, E> = &'a mut dyn FnMut(Turn<E>) -> Result<Option<usize>>;

struct Sweep<'a, F: Kernel> {
    f: &'a F,
    run: &'a Run,
    pivots: Vec<Option<usize>>,
    taken: Vec<bool>,
    choose: Choose<'a, F::El>,
}

impl<F: Kernel> Sweep<'_, F> {
    fn rows(&mut self, mut w: ArrayViewMut2<F::El>) -> Result<()> {
        /// Up to here, row operations beat setting up a product.
        const FEW: usize = 8;
        let f = self.f;
        let first = self.pivots.len();
        let count = w.nrows();
        if count <= FEW {
            return (0..count).try_for_each(|i| self.single(&mut w, first, i));
        }
        let half = (count / 2).next_multiple_of(FEW);
        let (mut top, mut bottom) = w.split_at(Axis(0), half);
        self.rows(top.view_mut())?;
        eliminate(f, bottom.view_mut(), |_| true, top.view(), &self.pivots[first..], self.run)?;
        self.rows(bottom.view_mut())?;
        let (above, below) = self.pivots[first..].split_at(half);
        eliminate(f, top, |i| above[i].is_some(), bottom.view(), below, self.run)
    }

    fn single(&mut self, w: &mut ArrayViewMut2<F::El>, first: usize, i: usize) -> Result<()> {
        let f = self.f;
        let pivot = (self.choose)(Turn { index: first + i, row: row(w, i), taken: &self.taken })?;
        self.pivots.push(pivot);
        let Some(j) = pivot else { return Ok(()) };
        self.taken[j] = true;
        let (mut above, rest) = w.view_mut().split_at(Axis(0), i);
        let (mut own, mut below) = rest.split_at(Axis(0), 1);
        let own = row_mut(&mut own, 0);
        let inverse = f.inv(&std::mem::replace(&mut own[j], f.one()));
        f.scale(own, &inverse);
        let clear = |other: &mut [F::El]| {
            let factor = std::mem::replace(&mut other[j], f.zero());
            if !f.is_zero(&factor) {
                f.axpy(other, &f.neg(&factor), own);
            }
        };
        (0..i)
            .filter(|k| self.pivots[first + k].is_some())
            .for_each(|k| clear(row_mut(&mut above, k)));
        (0..below.nrows()).for_each(|k| clear(row_mut(&mut below, k)));
        self.run.tick()
    }
}

/// Reduces the `wanted` rows of `target` by the swept rows of `source`, which have these `pivots`.
pub(crate) fn eliminate<F: Kernel>(
    f: &F,
    mut target: ArrayViewMut2<F::El>,
    wanted: impl Fn(usize) -> bool,
    source: ArrayView2<F::El>,
    pivots: &[Option<usize>],
    run: &Run,
) -> Result<()> {
    let used: Vec<(usize, usize)> =
        pivots.iter().enumerate().filter_map(|(i, j)| Some((i, (*j)?))).collect();
    let Some(&(last, _)) = used.last() else { return Ok(()) };
    // Rows without a pivot get the factor 0, unless they are so many that a copy without them pays.
    let compact = 8 * used.len() < 7 * (last + 1);
    let kept = used.iter().take(if compact { used.len() } else { 0 });
    let copy = select_rows(&source, kept.map(|&(i, _)| i), run)?;
    let source = if compact { copy.view() } else { source.view().split_at(Axis(0), last + 1).0 };
    let height = (0..target.nrows()).rfind(|&i| wanted(i)).map_or(0, |i| i + 1);
    let mut factors = zeros(f, height, source.nrows(), run)?;
    let places: Vec<(usize, usize)> =
        used.iter().enumerate().map(|(k, &(i, j))| (if compact { k } else { i }, j)).collect();
    let neighbours: Vec<&[(usize, usize)]> =
        places.chunk_by(|a, b| (a.0 + 1, a.1 + 1) == *b).collect();
    for t in (0..height).filter(|&t| wanted(t)) {
        let (from, to) = (row_mut(&mut target, t), row_mut(&mut factors, t));
        for stretch in &neighbours {
            let ((i, j), len) = (stretch[0], stretch.len());
            to[i..i + len].swap_with_slice(&mut from[j..j + len]);
        }
        run.tick_sometimes(t + 1)?;
    }
    multiply(f, target.split_at(Axis(0), height).0, Sign::Minus, factors.view(), source, run)
}

impl<E> Turn<'_, E> {
    /// The columns without a pivot where the row is not zero, from the left.
    pub fn candidates<'a, F: Kernel<El = E>>(
        &'a self,
        f: &'a F,
    ) -> impl Iterator<Item = usize> + 'a {
        (0..self.row.len()).filter(move |&j| !self.taken[j] && !f.is_zero(&self.row[j]))
    }
}

/// Sweeps with the first possible pivot of each row, which reveals the rank profile.
pub(crate) fn sweep_in_order<F: Kernel>(
    f: &F,
    w: ArrayViewMut2<F::El>,
    run: &Run,
) -> Result<Vec<Option<usize>>> {
    sweep(f, w, |turn| Ok(turn.candidates(f).next()), run)
}

/// The inverse of a square matrix over an exact field, unless it is singular.
pub(crate) fn inverse<F: Kernel>(f: &F, mut a: Matrix<F>, run: &Run) -> Result<Option<Matrix<F>>> {
    let pivots: Option<Vec<usize>> = sweep_in_order(f, a.view_mut(), run)?.into_iter().collect();
    let Some(pivots) = pivots else { return Ok(None) };
    let mut result = zeros(f, pivots.len(), pivots.len(), run)?;
    for (i, &j) in pivots.iter().enumerate() {
        let source = row(&a, i);
        row_mut(&mut result, j)
            .iter_mut()
            .zip(&pivots)
            .for_each(|(to, &k)| to.clone_from(&source[k]));
        run.tick()?;
    }
    Ok(Some(result))
}
