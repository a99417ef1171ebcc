//! The moments as the recurrence reads them: degree after degree, from any supply, at one speed.
//!
//! Only a table by degree lets a Hankel matrix be read in stretches. So the moments of a box, of a
//! table with holes and of a callback are copied into one, as far as the run has come, with 0 for
//! each hole. That ends where the copy would be mostly holes, as for points on a curve.

use super::hankel::Over;
use super::{Complete, Hankel, Layout, Supply};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix};
use crate::monomial::{Exponents, degree, graded};
use ndarray::ArrayViewMut2;

pub(crate) struct Reader<'a, F: Kernel> {
    supply: &'a mut dyn Supply<F>,
    complete: Complete,
    layout: Layout,
    values: Vec<F::El>,
    /// How many moments the supply had when the copy was last brought up to date.
    copied: usize,
    /// Those of the least box around a table that is not by degree.
    sides: Option<Vec<usize>>,
}

/// The monomials at the end of an ascending list that have this degree or more.
fn from_degree(list: &Exponents, least: u64) -> Exponents {
    let len = list.len();
    let count = (0..len).rev().take_while(|&i| degree(&list[i]) >= least).count();
    list.select(len - count..len)
}

impl<'a, F: Kernel> Reader<'a, F> {
    pub fn new(supply: &'a mut dyn Supply<F>) -> Self {
        let nvars = supply.hankel().layout.nvars();
        let (complete, layout) = (Complete::new(nvars), Layout::graded(nvars, 0));
        let sides = if supply.is_endless() { None } else { supply.hankel().layout.sides() };
        Self { supply, complete, layout, values: Vec::new(), copied: 0, sides }
    }

    pub fn is_endless(&self) -> bool {
        self.supply.is_endless()
    }

    /// Whether every moment up to this degree is at hand.
    pub fn has_degree(&mut self, most: u64) -> bool {
        self.complete.advance(self.supply.hankel().layout, most);
        most < self.complete.below()
    }

    /// Whether the supply may have a multiple of this monomial.
    pub fn may_reach(&self, alpha: &[u32]) -> bool {
        self.sides.iter().flatten().zip(alpha).all(|(&side, &e)| (e as usize) < side)
    }

    /// Whether the supply is a table by degree.
    pub fn is_regular(&self) -> bool {
        self.supply.hankel().layout.full_degree().is_some()
    }

    /// For each column, whether its product with every row can be read. No row has a degree past `top`.
    pub fn held(
        &mut self,
        (rows, top): (&Exponents, u64),
        columns: &Exponents,
        run: &Run,
    ) -> Result<Vec<bool>> {
        if self.is_endless() || self.has_degree(top + columns.top_degree()) {
            return run.filled(columns.len(), true);
        }
        self.supply.hankel().layout.held(rows, columns, self.complete.below(), run)
    }

    /// Has a callback give the products of some lists of rows, each ascending in degree, with the columns.
    pub fn request(&mut self, lists: &[&Exponents], columns: &Exponents, run: &Run) -> Result<()> {
        self.request_all(&[(lists, columns)], run)
    }

    /// Several such requests in one batch, the lowest first.
    pub fn request_all(
        &mut self,
        requests: &[(&[&Exponents], &Exponents)],
        run: &Run,
    ) -> Result<()> {
        let top_of = |list: &Exponents| list.iter().next_back().map_or(0, degree);
        let (mut pairs, mut below): (Vec<(Exponents, Exponents)>, u64) = (Vec::new(), 0);
        for &(lists, columns) in requests {
            let top = lists.iter().map(|list| top_of(list)).max().unwrap_or(0);
            let (nvars, most) = (columns.nvars(), columns.top_degree());
            if !self.is_endless() || columns.is_empty() || self.has_degree(top + most) {
                continue;
            }
            below = below.max(self.complete.below());
            let size = |degree: u64| graded::checked_count(nvars - 1, degree);
            let has_all = |list: &Exponents, own: u64| {
                Some(list.iter().rev().take_while(|alpha| degree(alpha) == own).count())
                    == size(own)
            };
            // All of one degree times all of another are all of their sum, which needs no search.
            if below == top + most
                && has_all(columns, most)
                && lists.iter().any(|rows| has_all(rows, top))
            {
                let mut alpha = vec![0; nvars];
                alpha[0] = below as u32;
                let mut all =
                    Exponents::with_capacity(nvars, size(below).unwrap_or(usize::MAX), run)?;
                while degree(&alpha) == below {
                    all.push(&alpha);
                    graded::advance(&mut alpha);
                }
                pairs.push((Exponents::origin(nvars), all));
                below += 1;
                continue;
            }
            let high = Exponents::collect(
                nvars,
                columns.iter().filter(|gamma| degree(gamma) + top >= below),
            );
            pairs.extend(
                lists
                    .iter()
                    .map(|rows| (from_degree(rows, below.saturating_sub(most)), high.clone())),
            );
        }
        if pairs.is_empty() {
            return Ok(());
        }
        self.supply
            .request(&pairs.iter().map(|(rows, columns)| (rows, columns)).collect::<Vec<_>>(), run)
    }

    /// The fastest way to read the moments up to this degree.
    fn hankel(&mut self, most: u64, run: &Run) -> Result<Hankel<'_, F>> {
        /// The copy may be so many times as long as the supply.
        const SLACK: usize = 8;
        let source = self.supply.hankel();
        let nvars = source.layout.nvars();
        let roomy = SLACK * source.values.len() + 1024;
        let Some(len) = graded::checked_count(nvars, most).filter(|&len| len <= roomy) else {
            return Ok(source);
        };
        if matches!(source.layout, Layout::Graded { .. }) {
            return Ok(source);
        }
        if let Layout::Sparse(set) = source.layout {
            for place in if self.values.is_empty() { 0..0 } else { self.copied..set.len() } {
                if let Some(own) = self.layout.find(&set.list()[place]) {
                    self.values[own].clone_from(&source.values[place]);
                }
            }
            self.copied = set.len();
        }
        if len > self.values.len() {
            run.reserve::<F::El>(2 * len)?;
            let mut alpha = vec![0; nvars];
            alpha[0] = self.layout.full_degree().map_or(0, |top| top as u32 + 1);
            for index in self.values.len()..len {
                let place = source.layout.find(&alpha);
                self.values.push(
                    place.map_or_else(|| source.f.zero(), |place| source.values[place].clone()),
                );
                graded::advance(&mut alpha);
                run.tick_sometimes(index)?;
            }
            self.layout = Layout::graded(nvars, len);
        }
        Ok(Hankel { f: source.f, layout: &self.layout, values: &self.values })
    }

    /// As [`Hankel::block`], with 0 for each hole.
    pub fn block(&mut self, rows: &Exponents, columns: &Exponents, run: &Run) -> Result<Matrix<F>> {
        Ok(self.hankel(rows.top_degree() + columns.top_degree(), run)?.block(rows, columns, run)?.0)
    }

    /// As [`Hankel::add_pairings`], for a support that ascends in degree.
    pub fn add_pairings(
        &mut self,
        out: ArrayViewMut2<F::El>,
        polys: Over<F::El>,
        columns: &Exponents,
        needed: &[usize],
        run: &Run,
    ) -> Result<()> {
        let top = polys.0.ncols().checked_sub(1).map_or(0, |last| degree(&polys.1[last]));
        self.hankel(top + columns.top_degree(), run)?
            .add_pairings(out, polys, columns, needed, run)
            .map(drop)
    }
}
