//! The change from one graded order to another.
//!
//! Both bases have as many monomials of each degree, and most of them in common. So only the few
//! that differ are eliminated.

use super::{Quotient, Recurrent, Side};
use crate::call::{Result, Run, fail};
use crate::kernel::{
    Kernel, Matrix, Sign, by_rows, inverse, multiply, product, row, row_mut, sweep_in_order, zeros,
};
use crate::monomial::{ExponentSet, Exponents, Ranking, degree, with_border};

impl<F: Kernel> Quotient<F> {
    /// For a closed border.
    pub(super) fn regraded(
        &self,
        state: &[F::El],
        order: &Ranking,
        run: &Run,
    ) -> Result<Recurrent<F>> {
        let (f, rank) = (&self.f, self.rank());
        let basis = self.graded_basis(order, run)?;
        let plus = with_border(&basis, run)?;
        let border = order.sorted(&plus.select(rank..plus.len()), run)?;
        let (old, new) =
            (ExponentSet::from_list(&self.basis, run)?, ExponentSet::from_list(&basis, run)?);
        let places: Vec<Option<usize>> = basis.iter().map(|beta| old.find(beta)).collect();
        let come: Vec<usize> = (0..rank).filter(|&j| places[j].is_none()).collect();
        let gone: Vec<usize> = (0..rank).filter(|&j| !new.contains(&self.basis[j])).collect();
        let of_come = self.normal_forms(&basis.select(come.iter().copied()), &old, run)?;
        let mut forms = self.normal_forms(&border, &old, run)?;
        let on_gone = |rows: &Matrix<F>| {
            by_rows(f, (rows.nrows(), gone.len()), run, |i, to| {
                to.iter_mut().zip(&gone).for_each(|(to, &j)| to.clone_from(&rows[[i, j]]))
            })
        };
        let Some(solver) = inverse(f, on_gone(&of_come)?, run)? else {
            return fail!(Internal, "the monomials of the new order are no basis");
        };
        let parts = product(f, on_gone(&forms)?.view(), solver.view(), run)?;
        multiply(f, forms.view_mut(), Sign::Minus, parts.view(), of_come.view(), run)?;
        let tails = by_rows(f, (border.len(), rank), run, |i, tail| {
            let (form, mut parts) = (row(&forms, i), row(&parts, i).iter());
            for (to, place) in tail.iter_mut().zip(&places) {
                *to = f.neg(place.map(|j| &form[j]).or_else(|| parts.next()).unwrap_or(to));
            }
        })?;
        let mut moments = (0..come.len()).map(|k| f.dot(row(&of_come, k), state));
        let state = places
            .iter()
            .filter_map(|place| place.map(|j| state[j].clone()).or_else(|| moments.next()))
            .collect();
        let quotient = Self::new(f, order.clone(), basis, border, tails, run)?;
        if !quotient.commutes(run)? {
            return fail!(Internal, "the algebra fails its check after the change of order");
        }
        Ok(Recurrent { quotient, state })
    }

    /// In each degree, the least monomials whose highest forms are independent.
    fn graded_basis(&self, order: &Ranking, run: &Run) -> Result<Exponents> {
        let (f, nvars) = (&self.f, self.nvars());
        let old = ExponentSet::from_list(&self.basis, run)?;
        let (mut basis, mut level) = (Exponents::origin(nvars), Exponents::origin(nvars));
        while !level.is_empty() {
            let own = degree(&level[0]) + 1;
            let part: Vec<usize> =
                (basis.len()..self.rank()).take_while(|&j| degree(&self.basis[j]) == own).collect();
            let plus = with_border(&level, run)?;
            let next = order.sorted(&plus.select(level.len()..plus.len()), run)?;
            level = if part.is_empty() || next.len() == part.len() {
                next.select(0..part.len())
            } else {
                let forms = self.normal_forms(&next, &old, run)?;
                let mut highest = zeros(f, next.len(), part.len(), run)?;
                (0..next.len()).for_each(|i| {
                    row_mut(&mut highest, i)
                        .clone_from_slice(&row(&forms, i)[part[0]..][..part.len()])
                });
                let pivots = sweep_in_order(f, highest.view_mut(), run)?;
                next.select((0..next.len()).filter(|&i| pivots[i].is_some()))
            };
            basis.append(&level);
        }
        Ok(basis)
    }

    /// A row for each monomial. Those of b⁺ are at hand, and the others are a few steps from there.
    fn normal_forms(
        &self,
        monomials: &Exponents,
        basis: &ExponentSet,
        run: &Run,
    ) -> Result<Matrix<F>> {
        let f = &self.f;
        let mut forms = zeros(f, monomials.len(), self.rank(), run)?;
        let border = ExponentSet::from_list(&self.border, run)?;
        let mut far = Vec::new();
        for (i, alpha) in monomials.iter().enumerate() {
            match (basis.find(alpha), border.find(alpha)) {
                (Some(j), _) => forms[[i, j]] = f.one(),
                (_, Some(k)) => {
                    f.axpy(row_mut(&mut forms, i), &f.neg(&f.one()), row(&self.tails, k))
                }
                _ => far.push(i),
            }
        }
        let reached =
            self.orbit(Side::Element, &self.unit(), &monomials.select(far.iter().copied()), run)?;
        far.iter()
            .enumerate()
            .for_each(|(k, &i)| row_mut(&mut forms, i).clone_from_slice(row(&reached, k)));
        Ok(forms)
    }
}
