//! The look-ahead: a row without a pivot in its own degree waits if it has one among the next
//! monomials. Otherwise it is taken for a relation.

use super::settle::Swept;
use super::state::{Rows, State};
use crate::call::Result;
use crate::kernel::{
    Kernel, Matrix, Sign, multiply_rows, probes, product, row, row_mut, select_rows,
    sweep_in_order, zeros,
};
use crate::monomial::{ExponentSet, Exponents, all_divisors, degree, shifted};
use ndarray::ArrayView2;

impl<F: Kernel> State<'_, F> {
    /// For each of the other rows, the monomial that it waits for. The polynomials of the rest become
    /// orthogonal to those monomials. `None` if that shows that a relation was false.
    pub fn look_ahead(
        &mut self,
        rows: &Rows<F>,
        swept: &mut Swept<F>,
    ) -> Result<Option<Vec<Option<Vec<u32>>>>> {
        let (waiting, run) = (rows.waiting.len(), self.run);
        let none = Ok(Some(vec![None; swept.others.len()]));
        let can_wait =
            |i: usize| i < waiting || swept.corners.binary_search(&(i - waiting)).is_ok();
        let (able, unable): (Vec<usize>, Vec<usize>) =
            (0..swept.others.len()).partition(|&k| can_wait(swept.others[k]));
        if able.is_empty() {
            return none;
        }
        let mut support = self.b.list().clone();
        support.append(&rows.monomials.select(swept.corners.iter().copied()));
        let columns = self.horizon(rows, swept, &support)?;
        self.reader.request(&[&support], &columns, run)?;
        let old = swept.others[0] < waiting;
        if !old {
            let mixed = probes(&self.f, able.len(), run)?;
            let mut sums = zeros(&self.f, mixed.nrows(), support.len(), run)?;
            let polys: Vec<&[F::El]> = able.iter().map(|&k| row(&swept.polys, k)).collect();
            multiply_rows(&self.f, sums.view_mut(), Sign::Plus, mixed.view(), &polys, run)?;
            // With few rows, the probes are the rows themselves.
            let spared = mixed.nrows() < swept.others.len();
            if spared
                && self.paired(sums.view(), &support, &columns)?.iter().all(|a| self.f.is_zero(a))
            {
                return none;
            }
        }
        let leads = rows.monomials.select(unable.iter().map(|&k| swept.others[k] - waiting));
        self.reader.request(&[&leads], &columns, run)?;
        let mut inner = self.paired(swept.polys.view(), &support, &columns)?;
        let of_leads = self.reader.block(&leads, &columns, run)?;
        let f = &self.f;
        for (i, &k) in unable.iter().enumerate() {
            f.axpy(row_mut(&mut inner, k), &f.one(), row(&of_leads, i));
        }
        let found = sweep_in_order(f, inner.view_mut(), run)?;
        let is_lost = |k: usize| swept.others[k] < waiting && found[k].is_none();
        if unable.iter().any(|&k| found[k].is_some()) || able.iter().any(|&k| is_lost(k)) {
            return Ok(None);
        }
        let (wait, related): (Vec<usize>, Vec<usize>) =
            (0..found.len()).partition(|&k| found[k].is_some());
        if !wait.is_empty() {
            let taken: Vec<usize> = found.iter().flatten().copied().collect();
            let factors = self.picked(inner.view(), &related, &taken)?;
            let sums = product(
                f,
                factors.view(),
                select_rows(&swept.polys, wait.into_iter(), run)?.view(),
                run,
            )?;
            for (i, &k) in related.iter().enumerate() {
                f.axpy(row_mut(&mut swept.polys, k), &f.one(), row(&sums, i));
            }
        }
        Ok(Some(found.into_iter().map(|pivot| pivot.map(|j| columns[j].to_vec())).collect()))
    }

    fn paired(
        &mut self,
        polys: ArrayView2<F::El>,
        support: &Exponents,
        columns: &Exponents,
    ) -> Result<Matrix<F>> {
        let mut inner = zeros(&self.f, polys.nrows(), columns.len(), self.run)?;
        self.reader.add_pairings(inner.view_mut(), (polys, support), columns, &[], self.run)?;
        Ok(inner)
    }

    /// The monomials to test against, ascending: those that could still join b, degree after degree,
    /// until there are enough. A callback is asked for less: the multiples of the members, which a
    /// flat answer needs anyway, and only so many others.
    fn horizon(
        &mut self,
        rows: &Rows<F>,
        swept: &Swept<F>,
        support: &Exponents,
    ) -> Result<Exponents> {
        let (nvars, run, endless) = (support.nvars(), self.run, self.reader.is_endless());
        let awaited = rows.waiting.iter().map(|&place| &self.c[place][..]);
        let mut all =
            Exponents::collect(nvars, awaited.filter(|gamma| degree(gamma) > rows.degree as u64));
        let (furthest, top) = (if endless { 0 } else { all.top_degree() }, rows.degree as u64);
        let mut level =
            ExponentSet::from_list(&rows.monomials.select(swept.corners.iter().copied()), run)?;
        if endless {
            let members =
                swept.pivots.iter().filter_map(|(i, _)| i.checked_sub(rows.waiting.len()));
            let members = rows.monomials.select(members);
            all.append(self.successors(&members, &level, usize::MAX)?.list());
        }
        let (mut found, wanted) =
            (0, self.reach.saturating_add(if endless { 0 } else { swept.others.len() })); // Along an axis each degree has one monomial. A callback may end or overflow far out, so it
        // is asked no deeper than the same number of monomials could lead in a plane.
        let deepest = top + 2 * wanted.isqrt() as u64;
        for own in top + 1.. {
            if (found >= wanted || endless && own > deepest) && own > furthest {
                self.exhaustive = false;
                break;
            }
            if self.reader.is_regular() && !self.reader.has_degree(top + own) {
                break;
            }
            level = self.successors(
                level.list(),
                &level,
                if endless { wanted - found } else { usize::MAX },
            )?;
            let held = self.reader.held((support, top), level.list(), run)?;
            let next = level.list().select((0..held.len()).filter(|&j| held[j]));
            if next.is_empty() {
                break;
            }
            found += next.len();
            all.append(&next);
        }
        self.order.sorted(&all, run)
    }

    /// Up to `most` multiples of the monomials by a variable, whose divisors are all in `level`.
    fn successors(
        &self,
        monomials: &Exponents,
        level: &ExponentSet,
        most: usize,
    ) -> Result<ExponentSet> {
        let nvars = monomials.nvars();
        let (mut next, mut buffer) = (ExponentSet::new(nvars), Vec::new());
        for (index, alpha) in monomials.iter().enumerate() {
            if index % 16 == 0 {
                ExponentSet::reserve(nvars, next.len() + 16 * nvars, self.run)?;
                self.run.tick()?;
            }
            for less in 0..nvars {
                let product = shifted(&mut buffer, alpha, self.order.variable(nvars, less), 1);
                if next.len() < most
                    && self.reader.may_reach(product)
                    && !next.contains(product)
                    && all_divisors(product, |divisor| level.contains(divisor))
                {
                    next.insert(product);
                }
            }
            if next.len() >= most {
                break;
            }
        }
        Ok(next)
    }
}
