//! Error locators along a staircase, with Feng and Rao's majority voting on the moments that the
//! checks do not give.
//!
//! This is elimination on the matrix <f_i, f_j> = Σ e·f_i·f_j of the error e, one product f_i·f_j
//! after the other. Its rank is the number of errors, which bounds the pivots and so the wrong
//! votes. As in Sakata's algorithm, only the corners of the rows without a pivot are kept: the
//! other rows are their multiples. Polynomials are held as their values at the points.

use super::staircase::Staircase;
use crate::call::{Result, Run};
use crate::field::Finite;
use crate::kernel::Kernel;

struct Corner<E> {
    /// The leading monomial, whose coefficient is 1.
    lead: usize,
    values: Vec<E>,
    /// The first monomial that it is not known to be orthogonal to.
    next: usize,
    /// Its product with that monomial, while this is the current step.
    miss: Option<E>,
}

pub(super) struct Locators<'a, F: Kernel> {
    stairs: &'a Staircase<F>,
    /// Ascending.
    corners: Vec<Corner<F::El>>,
    /// The rows that have a pivot, or that the erasures took.
    taken: Vec<bool>,
    /// For a column with a pivot, a polynomial whose first product that is not 0 is there, and is 1.
    pivots: Vec<Option<Vec<F::El>>>,
    /// How many more pivots are allowed.
    room: usize,
    scratch: Vec<F::El>,
}

impl<'a, F: Finite + Kernel> Locators<'a, F> {
    /// The locators of the s erasures alone. They give up once 2e + s reaches `reach > s`.
    pub fn new(
        stairs: &'a Staircase<F>,
        erasures: &[usize],
        reach: usize,
        run: &Run,
    ) -> Result<Self> {
        let f = &stairs.f;
        let n = stairs.len();
        let one = Corner { lead: 0, values: vec![f.one(); n], next: 0, miss: None };
        let mut locators = Self {
            stairs,
            corners: vec![one],
            taken: vec![false; n],
            pivots: vec![None; n],
            room: (reach - 1 - erasures.len()) / 2,
            scratch: vec![f.zero(); n],
        };
        for &position in erasures {
            let mut nonzero = locators.corners.iter().filter(|c| !f.is_zero(&c.values[position]));
            let Some(least) = nonzero.next() else { continue };
            let lead = least.lead;
            let mut pivot = least.values.clone();
            f.scale(&mut pivot, &f.neg(&f.inv(&least.values[position])));
            locators.taken[lead] = true;
            locators.regrow(&[lead], run, |_, _, _, corner| {
                let value = corner.values[position];
                f.axpy(&mut corner.values, &value, &pivot);
            })?;
        }
        Ok(locators)
    }

    /// The values of the locators, the one with the least leading monomial first.
    pub fn values(&self) -> impl Iterator<Item = &[F::El]> {
        self.corners.iter().map(|corner| corner.values.as_slice())
    }

    /// Takes every step below the monomial `end`, where `word` has the moments of the error.
    /// Returns whether the errors can still be few enough.
    pub fn advance(&mut self, word: &[F::El], end: usize, run: &Run) -> Result<bool> {
        let stairs = self.stairs;
        loop {
            let open = self.corners.iter().filter(|corner| corner.next < stairs.len());
            let step =
                open.map(|corner| (corner.lead, corner.next)).min_by(|&a, &b| stairs.compare(a, b));
            let Some(step) = step.filter(|&step| stairs.compare(step, (end, 0)).is_lt()) else {
                return Ok(true);
            };
            self.measure(word, step, run)?;
            if !self.mend(step, run)? {
                return Ok(false);
            }
        }
    }

    /// Takes the step of the monomial `k`, and returns by how much the moment of `word` exceeds
    /// that of the error there.
    pub fn vote(&mut self, word: &[F::El], k: usize, run: &Run) -> Result<Option<F::El>> {
        self.measure(word, (k, 0), run)?;
        let Some(excess) = self.majority(k) else { return Ok(None) };
        let misses = self.corners.iter_mut().filter_map(|corner| corner.miss.as_mut());
        misses.for_each(|miss| *miss = self.stairs.f.sub(miss, &excess));
        Ok(self.mend((k, 0), run)?.then_some(excess))
    }

    fn measure(&mut self, word: &[F::El], step: (usize, usize), run: &Run) -> Result<()> {
        let stairs = self.stairs;
        for corner in &mut self.corners {
            corner.miss = None;
            if corner.next < stairs.len()
                && stairs.compare((corner.lead, corner.next), step).is_eq()
            {
                self.scratch.copy_from_slice(word);
                stairs.f.hadamard(&mut self.scratch, &corner.values);
                corner.miss = Some(stairs.f.dot(&self.scratch, stairs.values(corner.next)));
                run.tick()?;
            }
        }
        Ok(())
    }

    /// Each entry f_i·f_j = f_k with no pivot in its row or its column has one vote.
    fn majority(&self, k: usize) -> Option<F::El> {
        let mut misses = self.corners.iter().filter_map(|corner| corner.miss);
        let first = misses.next()?;
        if misses.all(|miss| miss == first) {
            return Some(first);
        }
        let mut tally: Vec<(F::El, usize)> = Vec::new();
        let columns = (0..=k).filter(|&j| self.pivots[j].is_none());
        for i in columns.filter_map(|j| self.stairs.quotient(k, j)).filter(|&i| !self.taken[i]) {
            let miss = self.parent(&self.corners, i)?.0.miss?;
            match tally.iter_mut().find(|(value, _)| *value == miss) {
                Some((_, votes)) => *votes += 1,
                None => tally.push((miss, 1)),
            }
        }
        tally.into_iter().max_by_key(|&(_, votes)| votes).map(|(value, _)| value)
    }

    /// A corner that divides the monomial `i`, and the quotient.
    fn parent<'c>(
        &self,
        corners: &'c [Corner<F::El>],
        i: usize,
    ) -> Option<(&'c Corner<F::El>, usize)> {
        corners
            .iter()
            .rev()
            .find_map(|corner| Some((corner, self.stairs.quotient(i, corner.lead)?)))
    }

    /// Clears the misses of a step: by an earlier pivot, or by making them pivots.
    fn mend(&mut self, step: (usize, usize), run: &Run) -> Result<bool> {
        let stairs = self.stairs;
        let f = &self.stairs.f;
        let mut rows = Vec::new();
        for corner in &mut self.corners {
            let Some(miss) = corner.miss else { continue };
            match &self.pivots[corner.next] {
                _ if f.is_zero(&miss) => {}
                Some(pivot) => f.axpy(&mut corner.values, &f.neg(&miss), pivot),
                None => {
                    for j in 0..=corner.next {
                        let free = self.pivots[j].is_none();
                        let Some(a) = free.then(|| stairs.quotient(corner.next, j)).flatten()
                        else {
                            continue;
                        };
                        let Some(i) = stairs.product(corner.lead, a).filter(|_| self.room > 0)
                        else {
                            return Ok(false);
                        };
                        let mut pivot = corner.values.clone();
                        f.hadamard(&mut pivot, stairs.values(a));
                        f.scale(&mut pivot, &f.inv(&miss));
                        (self.pivots[j], self.taken[i]) = (Some(pivot), true);
                        self.room -= 1;
                        rows.push(i);
                        run.tick()?;
                    }
                    continue;
                }
            }
            (corner.miss, corner.next) = (None, corner.next + 1);
        }
        if !rows.is_empty() {
            self.regrow(&rows, run, |pivots, parent, a, corner| {
                let column = parent.miss.and_then(|_| stairs.quotient(parent.next, a));
                if let (Some(miss), Some(Some(pivot))) = (parent.miss, column.map(|j| &pivots[j])) {
                    f.axpy(&mut corner.values, &f.neg(&miss), pivot);
                }
                let passed = |&j: &usize| stairs.compare((corner.lead, j), step).is_le();
                corner.next = (0..stairs.len()).take_while(passed).count();
            })?;
        }
        Ok(true)
    }

    /// Finds the corners after these `rows` were taken. Each starts as a multiple f_a of an old
    /// corner, and `finish` receives the pivots, that parent and a.
    fn regrow(
        &mut self,
        rows: &[usize],
        run: &Run,
        finish: impl Fn(&[Option<Vec<F::El>>], &Corner<F::El>, usize, &mut Corner<F::El>),
    ) -> Result<()> {
        let stairs = self.stairs;
        let old = std::mem::take(&mut self.corners);
        let above =
            |&i: &usize| stairs.generators.iter().filter_map(move |&g| stairs.product(i, g));
        let mut leads: Vec<usize> =
            old.iter().map(|corner| corner.lead).chain(rows.iter().flat_map(above)).collect();
        leads.sort_unstable();
        leads.dedup();
        let pivots = self.pivots.iter().flatten().count();
        run.reserve::<F::El>((pivots + old.len() + leads.len()) * stairs.len())?;
        for lead in leads.into_iter().filter(|&lead| !self.taken[lead]) {
            let mut below = stairs.generators.iter().filter_map(|&g| stairs.quotient(lead, g));
            let minimal = below.all(|i| self.taken[i]);
            let Some((parent, a)) = minimal.then(|| self.parent(&old, lead)).flatten() else {
                continue;
            };
            let mut corner = Corner { lead, values: parent.values.clone(), next: 0, miss: None };
            if a > 0 {
                stairs.f.hadamard(&mut corner.values, stairs.values(a));
            }
            finish(&self.pivots, parent, a, &mut corner);
            self.corners.push(corner);
            run.tick()?;
        }
        Ok(())
    }
}
