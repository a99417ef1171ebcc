//! The border relations that follow from others.
//!
//! If x^α is x_i times a border monomial with a relation, then x_i times that relation, reduced, is the
//! relation of x^α. So the corners of the border give all of it, in ascending order, without moments.
//! This is the plain way, for any relations that a table has given. `closure` is the fast one for a Gröbner basis.

use super::Quotient;
use crate::call::{Result, Run};
use crate::kernel::{Kernel, row, row_mut, zeros};
use crate::monomial::{ExponentSet, Exponents, border_of, corners, degree, shifted};

impl<F: Kernel> Quotient<F> {
    /// The monomials of the border that have no relation, ascending.
    pub fn open_border(&self, run: &Run) -> Result<Exponents> {
        let all = self.whole_border(run)?;
        let d = ExponentSet::from_list(&self.border, run)?;
        Ok(Exponents::collect(self.nvars(), all.iter().filter(|alpha| !d.contains(alpha))))
    }

    /// The monomials of the border, with a relation or without, ascending.
    pub fn whole_border(&self, run: &Run) -> Result<Exponents> {
        border_of(&self.basis, &self.order, run)
    }

    /// The places of the corners in d, if their relations are a Gröbner basis wherever the M_i commute:
    /// b is closed under division, and each of them leads with its corner.
    pub fn leading_corners(&self, run: &Run) -> Result<Option<Vec<usize>>> {
        if corners(&self.basis, &self.basis, run)?.len() < self.rank() {
            return Ok(None);
        }
        let places = corners(&self.basis, &self.border, run)?;
        let leads = |&i: &usize| {
            let below = self.order.search(&self.basis, &self.border[i]).unwrap_or_else(|at| at);
            row(&self.tails, i)[below..].iter().all(|a| self.f.is_zero(a))
        };
        Ok(places.iter().all(leads).then_some(places))
    }

    /// Whether each relation leads with a power of one variable. Those of the corners are then a Gröbner basis
    /// whatever their other terms (Buchberger's first criterion).
    pub fn has_coprime_corners(&self) -> bool {
        self.border.iter().all(|alpha| alpha.iter().any(|&e| u64::from(e) == degree(alpha)))
    }

    /// The same quotient with a closed border, if these relations imply all the others.
    pub fn completed(&self, run: &Run) -> Result<Option<Self>> {
        let f = &self.f;
        let border = self.whole_border(run)?;
        let d = ExponentSet::from_list(&border, run)?;
        let tails = zeros(f, border.len(), self.rank(), run)?;
        let mut whole = Self::new(f, self.order.clone(), self.basis.clone(), border, tails, run)?;
        let mut known = vec![false; d.len()];
        for (given, place) in self.border.iter().filter_map(|alpha| d.find(alpha)).enumerate() {
            row_mut(&mut whole.tails, place).clone_from_slice(row(&self.tails, given));
            known[place] = true;
        }
        let mut tail = vec![f.zero(); self.rank()];
        let mut buffer = Vec::new();
        for (place, alpha) in d.list().iter().enumerate() {
            if known[place] {
                continue;
            }
            let used = (0..self.nvars()).filter(|&i| alpha[i] > 0);
            let parents =
                used.filter_map(|i| Some((i, d.find(shifted(&mut buffer, alpha, i, -1))?)));
            let cheapest =
                parents.filter(|&(_, parent)| known[parent]).min_by_key(|&(i, _)| whole.cost(i));
            let Some((variable, parent)) = cheapest else { return Ok(None) };
            let parent = row(&whole.tails, parent);
            // The other terms of the product are below α, so those on the border have their relations.
            let ready =
                |&(from, relation): &(usize, usize)| known[relation] || f.is_zero(&parent[from]);
            if !whole.moves[variable].outside.iter().all(ready) {
                return Ok(None);
            }
            whole.times_into(variable, parent, &mut tail);
            row_mut(&mut whole.tails, place).swap_with_slice(&mut tail);
            known[place] = true;
            run.tick()?;
        }
        Ok(Some(whole))
    }
}
