//! Many steps along one variable at once, so that its relations are read once for all of them.
//!
//! A step needs the entries at the ends of the chains. For the next few steps, those depend only on the entries
//! near the ends. So they are found first, in a small part of the relations, and the rest is one matrix product.

use super::Quotient;
use super::moves::Moves;
use crate::call::{Result, Run};
use crate::kernel::{
    Kernel, Matrix, Sign, by_rows, multiply_rows, one_row, product, row, row_mut, transposed, zeros,
};
use ndarray::{ArrayViewMut2, Axis, aview_mut1, s};

pub(super) struct Stride<'a, F: Kernel> {
    f: &'a F,
    moves: &'a Moves,
    /// The number of steps.
    pub len: usize,
    /// The relation at the end of each chain, and the same as columns.
    tails: Vec<&'a [F::El]>,
    columns: Matrix<F>,
    /// For each distance from the ends below `len`, the place there in each chain that is long enough.
    places: Vec<Option<usize>>,
    /// Those relations at these places.
    near: Matrix<F>,
}

impl<'a, F: Kernel> Stride<'a, F> {
    /// `None` where single steps are as fast: the chains are short or few, or products gain nothing.
    pub fn new(q: &'a Quotient<F>, variable: usize, run: &Run) -> Result<Option<Self>> {
        /// A product with fewer rows or terms is no faster than its parts.
        const THIN: usize = 8;
        let (f, moves, count) = (&q.f, &q.moves[variable], q.cost(variable));
        // The near part grows with the length, and the share of packing the product falls with it.
        let len = (THIN * q.rank() / count.max(1)).isqrt();
        if !F::VECTORISED || len.min(count) < THIN {
            return Ok(None);
        }
        let mut before = run.filled(q.rank(), None)?;
        for &(from, to, len) in &moves.inside {
            (0..len).for_each(|k| before[to + k] = Some(from + k));
        }
        let mut places = run.with_capacity(len * count)?;
        places.extend(moves.outside.iter().map(|&(end, _)| Some(end)));
        (0..(len - 1) * count).for_each(|k| places.push(places[k].and_then(|place| before[place])));
        let tails: Vec<&[F::El]> =
            moves.outside.iter().map(|&(_, relation)| row(&q.tails, relation)).collect();
        let near =
            by_rows(f, (count, places.len()), run, |i, to| gather(f, &places, tails[i], to))?;
        let columns = transposed(f, q.tails_of(moves, run)?.view(), run)?;
        Ok(Some(Self { f, moves, len, tails, columns, places, near }))
    }

    /// Adds to each of up to `len` elements the variable times the one before it, which for the first is `start`.
    pub fn elements(
        &self,
        start: &[F::El],
        mut rows: ArrayViewMut2<F::El>,
        run: &Run,
    ) -> Result<()> {
        let (f, count, steps) = (self.f, self.tails.len(), rows.nrows());
        let mut ends = zeros(f, steps, count, run)?;
        let all = ends.as_slice_mut().unwrap_or_default();
        gather(f, &self.places, start, all);
        for k in 1..steps {
            let (done, later) = all.split_at_mut(k * count);
            gather(f, &self.places, row(&rows, k - 1), later);
            let near: Vec<&[F::El]> =
                (0..count).map(|i| &row(&self.near, i)[..later.len()]).collect();
            f.gemm(
                aview_mut1(later).insert_axis(Axis(0)),
                Sign::Minus,
                one_row(&done[(k - 1) * count..]),
                &near,
            );
        }
        multiply_rows(f, rows.view_mut(), Sign::Minus, ends.view(), &self.tails, run)?;
        for k in 0..steps {
            let (above, mut below) = rows.view_mut().split_at(Axis(0), k);
            let (before, own) =
                (if k == 0 { start } else { row(&above, k - 1) }, row_mut(&mut below, 0));
            for &(from, to, len) in &self.moves.inside {
                own[to..to + len]
                    .iter_mut()
                    .zip(&before[from..])
                    .for_each(|(to, a)| *to = f.add(to, a));
            }
        }
        Ok(())
    }

    /// A state and the next `steps` ones, for up to `len` steps.
    pub fn states(&self, start: &[F::El], steps: usize, run: &Run) -> Result<Matrix<F>> {
        let (f, count) = (self.f, self.tails.len());
        let mut states = zeros(f, steps + 1, start.len(), run)?;
        row_mut(&mut states, 0).clone_from_slice(start);
        for k in 0..steps {
            let (above, mut below) = states.view_mut().split_at(Axis(0), k + 1);
            self.moves.pull(row(&above, k), row_mut(&mut below, 0));
        }
        let known = product(f, states.slice(s![..steps, ..]), self.columns.view(), run)?;
        let near: Vec<&[F::El]> = (0..count).map(|i| row(&self.near, i)).collect();
        // The new entries, the latest first, as the places near the ends have them.
        let mut new = run.filled(steps * count, f.zero())?;
        for k in 0..steps {
            let from = (steps - 1 - k) * count;
            let (own, earlier) = new[from..].split_at_mut(count);
            f.dots(own, &near, earlier);
            own.iter_mut().zip(row(&known, k)).for_each(|(sum, a)| *sum = f.neg(&f.add(sum, a)));
            let next = row_mut(&mut states, k + 1);
            self.places
                .iter()
                .zip(&new[from..])
                .for_each(|(place, a)| place.iter().for_each(|&j| next[j].clone_from(a)));
        }
        Ok(states)
    }
}

/// Adds the entries at these places.
fn gather<F: Kernel>(f: &F, places: &[Option<usize>], from: &[F::El], to: &mut [F::El]) {
    for (to, place) in to.iter_mut().zip(places) {
        place.iter().for_each(|&j| *to = f.add(to, &from[j]));
    }
}
