//! The sweep of one degree: the rows' inner products with each other, and which rows get a pivot.

use super::state::{Rows, State, mirror};
use crate::call::Result;
use crate::kernel::{
    Kernel, Matrix, Sign, multiply, multiply_rows, probes, product, row, row_mut, select_rows,
    sweep_in_order, transposed, zeros,
};
use crate::monomial::Exponents;
use ndarray::s;

/// A degree after its sweep.
pub(super) struct Swept<F: Kernel> {
    /// The places among the new rows of those that can join b. Their monomials are the columns.
    pub corners: Vec<usize>,
    /// The monomials of b from the lowest degree that the rows are not orthogonal to, then the corners.
    pub columns: Exponents,
    /// The inner products of the new rows with those.
    pub table: Matrix<F>,
    /// Each row that has a pivot, and the row that stands for its column.
    pub pivots: Vec<(usize, usize)>,
    pub inverse: Matrix<F>,
    /// The other rows, and each one's polynomial once it is orthogonal to the members: over the lower
    /// degrees and then the corners, without a leading monomial that is no corner.
    pub others: Vec<usize>,
    pub polys: Matrix<F>,
}

impl<F: Kernel> State<'_, F> {
    /// `None` if the inner products show that a relation was false.
    pub fn sweep(&mut self, rows: &Rows<F>, corners: Vec<usize>) -> Result<Option<Swept<F>>> {
        let (waiting, known) = (rows.waiting.len(), self.b.len());
        let low = self.starts[self.lowest(rows)];
        let mut columns = self.b.list().select(low..known);
        columns.append(&rows.monomials.select(corners.iter().copied()));
        let Some(table) = self.table(rows, &corners, &columns)? else { return Ok(None) };
        if self.reader.is_endless()
            && rows.degree.is_power_of_two()
            && !self.is_orthogonal(rows, &corners, low)?
        {
            return Ok(None);
        }
        // The row that stands for each column of the inner products.
        let own: Vec<usize> = (0..waiting).chain(corners.iter().map(|i| waiting + i)).collect();
        let mut inner = self.inner_products(rows, &own, &table)?;
        let (f, run) = (&self.f, self.run);
        let found = sweep_in_order(f, inner.view_mut(), run)?;
        let (members, others): (Vec<usize>, Vec<usize>) =
            (0..found.len()).partition(|&i| found[i].is_some());
        let taken: Vec<usize> = found.iter().flatten().copied().collect();
        // The inner products are symmetric, so the pivots' columns are the members again.
        let mut by_column = vec![None; found.len()];
        members.iter().zip(&taken).for_each(|(&i, &j)| by_column[own[j]] = Some(i));
        if members.iter().any(|&i| by_column[i].is_none()) {
            return Ok(None);
        }
        let by_column: Vec<usize> = by_column.into_iter().flatten().collect();
        let inverse = self.picked(inner.view(), &by_column, &taken)?;

        let factors = self.picked(inner.view(), &others, &taken)?;
        let mut polys = zeros(f, others.len(), known + corners.len(), run)?;
        let mut corner_of = vec![None; found.len()];
        own[waiting..].iter().enumerate().for_each(|(k, &i)| corner_of[i] = Some(known + k));
        for (k, &i) in others.iter().enumerate() {
            let poly = row_mut(&mut polys, k);
            poly[..known].clone_from_slice(row(&rows.lower, i));
            let one = f.one();
            for (&i, factor) in members.iter().zip(row(&factors, k)).chain([(&i, &one)]) {
                corner_of[i].iter().for_each(|&place| poly[place].clone_from(factor));
            }
            run.tick_sometimes(k)?;
        }
        let lower: Vec<&[F::El]> = members.iter().map(|&i| row(&rows.lower, i)).collect();
        multiply_rows(
            f,
            polys.slice_mut(s![.., ..known]),
            Sign::Plus,
            factors.view(),
            &lower,
            run,
        )?;
        let pivots = members.into_iter().zip(taken.iter().map(|&j| own[j])).collect();
        Ok(Some(Swept { corners, columns, table, pivots, inverse, others, polys }))
    }

    /// Whether the corners' rows are orthogonal to the first monomials of b, as they are unless a
    /// relation was false. A table ends the growth that follows from that, but a callback does not.
    fn is_orthogonal(&mut self, rows: &Rows<F>, corners: &[usize], count: usize) -> Result<bool> {
        let (f, run) = (&self.f, self.run);
        let (first, leads) =
            (self.b.list().select(0..count), rows.monomials.select(corners.iter().copied()));
        let factors = probes(f, corners.len(), run)?;
        let lower = select_rows(&rows.new_lower(), corners.iter().copied(), run)?;
        let lower = product(f, factors.view(), lower.view(), run)?;
        let mut sums = zeros(f, factors.nrows(), count, run)?;
        self.reader.add_pairings(sums.view_mut(), (factors.view(), &leads), &first, &[], run)?;
        self.reader.add_pairings(
            sums.view_mut(),
            (lower.view(), self.b.list()),
            &first,
            &[],
            run,
        )?;
        Ok(sums.iter().all(|sum| f.is_zero(sum)))
    }

    /// The inner products of the new rows with the columns, unless they lack their symmetry. Where
    /// every row is a corner, little more than the lower triangle is computed.
    fn table(
        &mut self,
        rows: &Rows<F>,
        corners: &[usize],
        columns: &Exponents,
    ) -> Result<Option<Matrix<F>>> {
        const CHECKED: usize = 16;
        let count = corners.len();
        let square = rows.waiting.is_empty() && count == rows.monomials.len();
        let needed: Vec<usize> =
            (0..if square { count } else { 0 }).map(|j| j - j % CHECKED).collect();
        self.reader.request(&[self.b.list(), &rows.monomials], columns, self.run)?;
        let mut table = self.reader.block(&rows.monomials, columns, self.run)?;
        self.reader.add_pairings(
            table.view_mut(),
            (rows.new_lower(), self.b.list()),
            columns,
            &needed,
            self.run,
        )?;
        let is_mirrored = |j: usize| {
            (j - j % CHECKED..j).all(|i| table[[corners[i], j]] == table[[corners[j], i]])
        };
        if rows.waiting.is_empty() && !(0..count).all(is_mirrored) {
            return Ok(None);
        }
        if let (true, Some(entries)) = (square, table.as_slice_mut()) {
            mirror(entries, count, |i| i * count);
        }
        Ok(Some(table))
    }

    /// The inner products of all the rows with those that are `own`. The rows that wait are
    /// orthogonal to each other.
    fn inner_products(
        &self,
        rows: &Rows<F>,
        own: &[usize],
        table: &Matrix<F>,
    ) -> Result<Matrix<F>> {
        let (f, run, waiting) = (&self.f, self.run, rows.waiting.len());
        if waiting == 0 {
            return select_rows(table, 0..table.nrows(), run);
        }
        let low = table.ncols() - (own.len() - waiting);
        let tops = rows.lower.slice(s![.., self.b.len() - low..]);
        let tops = transposed(f, select_rows(&tops, own.iter().copied(), run)?.view(), run)?;
        let mut inner = zeros(f, rows.lower.nrows(), own.len(), run)?;
        inner.slice_mut(s![waiting.., waiting..]).assign(&table.slice(s![.., low..]));
        multiply(
            f,
            inner.slice_mut(s![waiting.., ..]),
            Sign::Plus,
            table.slice(s![.., ..low]),
            tops.view(),
            run,
        )?;
        for (i, j) in (0..waiting).flat_map(|i| (waiting..own.len()).map(move |j| (i, j))) {
            inner[[i, j]] = inner[[own[j], i]].clone();
        }
        Ok(inner)
    }
}
