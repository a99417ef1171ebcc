//! How each monomial of a list is reached: from a near one, a variable at a time, or by powering.
//!
//! A monomial on the way needs its vector only until the next degree is done. So those of all
//! degrees share two sets of rows, and there are at most three rows for each wanted monomial.

use super::{Quotient, Side};
use crate::call::{Order, Result, Run};
use crate::field::{Growth, Tally};
use crate::kernel::{Kernel, Matrix, row, row_mut, select_rows, sort_by};
use crate::monomial::{ExponentSet, Exponents, Ranking, degree, shifted};

/// A row that is another one times a variable.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    degree: u64,
    variable: usize,
    from: usize,
    to: usize,
}

/// The first row is that of 1.
pub(super) struct Routes {
    pub rows: usize,
    /// The row of each wanted monomial.
    pub places: Vec<usize>,
    /// The monomials that are too far from the others, and their rows.
    pub far: Exponents,
    pub far_places: Vec<usize>,
    steps: Vec<Step>,
}

impl<F: Kernel> Quotient<F> {
    pub(super) fn routes(&self, wanted: &Exponents, run: &Run) -> Result<Routes> {
        /// Powering one monomial among many costs about as much as this many steps.
        const NEAR: usize = 64;
        // The first costs about r steps for each bit, so that many more are worth taking to avoid it.
        let mut spare = 4 * self.rank();
        let nvars = self.nvars();
        let mut variables: Vec<usize> = (0..nvars).collect();
        sort_by(&mut variables, |&i, &j| self.cost(i).cmp(&self.cost(j)));
        let mut set = ExponentSet::origin(nvars);
        let mut steps = Vec::new();
        let mut far_places = Vec::new();
        let mut places = run.filled(wanted.len(), 0)?;
        let (mut buffer, mut chain) = (Vec::new(), Vec::new());
        let mut announced = 0;
        for index in Ranking::from(Order::Graded).ascending(wanted, run)? {
            if set.len() + NEAR + spare > announced {
                announced = set.len() + set.len() / 8 + 2 * (NEAR + spare);
                ExponentSet::reserve(nvars + 10, announced, run)?;
            }
            let mut alpha = wanted[index].to_vec();
            chain.clear();
            while chain.len() < NEAR + spare && !set.contains(&alpha) {
                let used = || variables.iter().copied().filter(|&i| alpha[i] > 0);
                let known = used().find(|&i| set.contains(shifted(&mut buffer, &alpha, i, -1)));
                let variable = known.or(used().next()).unwrap_or_default();
                alpha[variable] -= 1;
                chain.push(variable);
            }
            spare -= chain.len().saturating_sub(NEAR);
            places[index] = match set.find(&alpha) {
                Some(start) => chain.iter().rev().fold(start, |from, &variable| {
                    alpha[variable] += 1;
                    let to = set.insert(&alpha).0;
                    steps.push(Step { degree: degree(&alpha), variable, from, to });
                    to
                }),
                None => {
                    far_places.push(set.insert(&wanted[index]).0);
                    set.len() - 1
                }
            };
            run.tick()?;
        }
        sort_by(&mut steps, Ord::cmp);
        let far = set.list().select(far_places.iter().copied());
        Ok(Routes { rows: set.len(), places, far, far_places, steps }.compacted())
    }

    /// Takes the steps, in rows that have 1 and the far monomials.
    pub(super) fn walk(
        &self,
        side: Side,
        routes: &Routes,
        rows: &mut Matrix<F>,
        run: &Run,
    ) -> Result<()> {
        let f = &self.f;
        let mut tally = Tally::default();
        for batch in routes.steps.chunk_by(|a, b| (a.degree, a.variable) == (b.degree, b.variable))
        {
            let parents = select_rows(rows, batch.iter().map(|step| step.from), run)?;
            let mut moved = match side {
                Side::Element => self.times(batch[0].variable, parents.view(), run)?,
                Side::State => self.advance_all(batch[0].variable, parents.view(), run)?,
            };
            Growth::default().check(f, row(&moved, 0), 0, run)?;
            tally.add_all(f, &moved, run)?;
            for (k, step) in batch.iter().enumerate() {
                row_mut(rows, step.to).swap_with_slice(row_mut(&mut moved, k));
            }
        }
        Ok(())
    }
}

impl Routes {
    /// From a row for each monomial to shared rows for those that are only on the way.
    fn compacted(mut self) -> Self {
        let mut rows: Vec<Option<usize>> = vec![None; self.rows];
        let mut kept = 0;
        for &place in [0].iter().chain(&self.places) {
            if rows[place].is_none() {
                (rows[place], kept) = (Some(kept), kept + 1);
            }
        }
        self.rows = kept;
        for level in self.steps.chunk_by(|a, b| a.degree == b.degree) {
            let mut next = kept + (level[0].degree % 2) as usize;
            for step in level {
                if rows[step.to].is_none() {
                    (rows[step.to], self.rows) = (Some(next), self.rows.max(next + 1));
                    next += 2;
                }
            }
        }
        let ends = self.steps.iter_mut().flat_map(|step| [&mut step.from, &mut step.to]);
        for place in ends.chain(&mut self.places).chain(&mut self.far_places) {
            *place = rows[*place].unwrap_or_default();
        }
        self
    }
}
