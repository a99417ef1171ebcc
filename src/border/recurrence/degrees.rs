//! The loop of the recurrence, and what it does where a table ends.
//!
//! As in the literal algorithm, a monomial has its turn only if the table has its product with every
//! pivot. A monomial is a column only if the table has its product with every row.

use super::advance::Parents;
use super::settle::Swept;
use super::state::{Block, Rows, State};
use crate::border::Unchecked;
use crate::call::{Result, Run};
use crate::kernel::{Kernel, row, row_mut, zeros};
use crate::monomial::{ExponentSet, Exponents, Ranking, degree};
use crate::oracle::{Reader, Supply};
use crate::quotient::Moves;
use ndarray::s;
use std::sync::Arc;

/// The result of a run, and how much a check of it can prove.
pub(in crate::border) struct Guess<F: Kernel> {
    pub found: Unchecked<F>,
    /// Whether it is the literal result if each relation holds wherever the table can test it.
    pub regular: bool,
    /// Whether a further reach would change nothing.
    pub exhaustive: bool,
}

/// A guess at the border basis in a graded order, with each relation tested against `reach`
/// monomials or more. `None` if a relation proves false, or the table is too ragged.
pub(in crate::border) fn border_basis<F: Kernel>(
    supply: &mut dyn Supply<F>,
    order: &Ranking,
    reach: usize,
    run: &Run,
) -> Result<Option<Guess<F>>> {
    let (f, nvars) = (supply.hankel().f.clone(), supply.hankel().layout.nvars());
    let lower = zeros(&f, 1, 0, run)?;
    let mut rows =
        Rows { degree: 0, waiting: Vec::new(), monomials: Exponents::origin(nvars), lower };
    let mut state = State {
        f,
        reader: Reader::new(supply),
        order,
        run,
        b: ExponentSet::new(nvars),
        starts: vec![0],
        c: Vec::new(),
        d: ExponentSet::new(nvars),
        tails: Vec::new(),
        moves: vec![Moves::default(); nvars],
        blocks: Vec::new(),
        reach,
        exhaustive: true,
    };
    while !rows.monomials.is_empty() {
        run.progress(state.b.len(), 0)?;
        let count = rows.lower.nrows();
        let held = (state.blocks.len() + 4) * count + 3 * state.d.len();
        run.check_total::<F::El>(
            held.saturating_mul(state.b.len() + count.min(4 * state.b.len() + nvars)),
        )?;
        let Some(next) = state.step(rows)? else { return Ok(None) };
        rows = next;
    }
    let top = state.b.list().iter().next_back().map_or(0, degree);
    let regular =
        state.reader.is_regular() || rows.waiting.is_empty() && state.reader.has_degree(2 * top);
    let pivots = Exponents::collect(nvars, state.c.iter().map(Vec::as_slice));
    let found = Unchecked {
        basis: state.b.into_list(),
        pivots,
        border: state.d.into_list(),
        tails: state.tails,
    };
    Ok(Some(Guess { found, regular, exhaustive: state.exhaustive }))
}

impl<F: Kernel> State<'_, F> {
    /// Sorts the rows of a degree into b and d, and returns those of the next.
    fn step(&mut self, rows: Rows<F>) -> Result<Option<Rows<F>>> {
        let (known, lowest) = (self.b.len(), self.lowest(&rows));
        let corners = self.corners(&rows)?;
        let Some(mut swept) = self.sweep(&rows, corners)? else { return Ok(None) };
        let Some(awaited) = self.look_ahead(&rows, &mut swept)? else { return Ok(None) };
        let (kept, places) = self.join(&rows, &swept, &awaited)?;
        self.run.check_rank(self.b.len())?;
        let still: Vec<usize> = (0..awaited.len()).filter(|&k| awaited[k].is_some()).collect();
        let waiting: Vec<usize> = still.iter().map(|&k| places[swept.others[k]]).collect();
        let mut closed = true;
        for (variable, moves) in self.moves.iter_mut().enumerate() {
            closed &= moves.extend(variable, known, &self.b, &self.d);
        }
        if !closed && !kept.is_empty() {
            return Ok(None);
        }

        let mut children = self.children(known)?;
        let pivots = self.pivots_in_use(&waiting, rows.degree);
        children.retain(&self.reader.held(
            (&pivots, pivots.top_degree()),
            &children.monomials,
            self.run,
        )?);
        let lower =
            zeros(&self.f, waiting.len() + children.monomials.len(), self.b.len(), self.run)?;
        let mut next =
            Rows { degree: rows.degree + 1, waiting, monomials: children.monomials.clone(), lower };
        for (i, &k) in still.iter().enumerate() {
            row_mut(&mut next.lower, i).clone_from_slice(&self.over_basis(&swept, k, &kept));
        }
        if next.monomials.is_empty() {
            return Ok(Some(next));
        }
        let members: Vec<usize> = swept.pivots.iter().map(|&(i, _)| i).collect();
        let leads =
            members.iter().filter(|&&i| i >= rows.waiting.len()).map(|&i| places[i]).collect();
        let inverse = std::mem::replace(&mut swept.inverse, zeros(&self.f, 0, 0, self.run)?);
        let lower = Arc::new(rows.lower);
        self.blocks.retain(|block| block.degree + 1 >= lowest);
        self.blocks.insert(
            0,
            Block { degree: rows.degree, lower: lower.clone(), members, leads, inverse },
        );
        let lower = lower.slice(s![rows.waiting.len().., ..]);
        self.advance(&Parents { kept: &kept, lower, lowest, swept: &swept }, &children, &mut next)?;
        Ok(Some(next))
    }

    /// The places of the new rows that can join b, and can be columns.
    fn corners(&mut self, rows: &Rows<F>) -> Result<Vec<usize>> {
        let is_corner = |&i: &usize| self.is_corner(&rows.monomials[i]);
        let mut corners: Vec<usize> = (0..rows.monomials.len()).filter(is_corner).collect();
        let (columns, top) = (rows.monomials.select(corners.iter().copied()), rows.degree as u64);
        let mut held = self.reader.held((&rows.monomials, top), &columns, self.run)?.into_iter();
        corners.retain(|_| held.next() == Some(true));
        Ok(corners)
    }

    /// The pivots whose products with a monomial of the next degree a table may lack.
    fn pivots_in_use(&mut self, waiting: &[usize], own: usize) -> Exponents {
        let surely = self.reader.is_endless() || self.reader.has_degree(2 * own as u64 + 1);
        let places = if surely { waiting.to_vec() } else { (0..self.c.len()).collect() };
        Exponents::collect(self.moves.len(), places.into_iter().map(|place| &self.c[place][..]))
    }

    /// Puts the monomials into b and d. Returns the new rows that joined b, and the place in b of
    /// each row that is there.
    fn join(
        &mut self,
        rows: &Rows<F>,
        swept: &Swept<F>,
        awaited: &[Option<Vec<u32>>],
    ) -> Result<(Vec<usize>, Vec<usize>)> {
        let (waiting, nvars) = (rows.waiting.len(), self.moves.len());
        let mut related = vec![false; rows.lower.nrows()];
        swept.others.iter().zip(awaited).for_each(|(&i, awaited)| related[i] = awaited.is_none());
        let kept: Vec<usize> =
            (0..rows.monomials.len()).filter(|i| !related[waiting + i]).collect();
        ExponentSet::reserve(2 * nvars + 4, self.b.len() + self.d.len() + related.len(), self.run)?;
        let mut places = rows.waiting.clone();
        places.resize(related.len(), 0);
        kept.iter().for_each(|&i| places[waiting + i] = self.b.insert(&rows.monomials[i]).0);
        self.starts.push(self.b.len());
        self.c.resize(self.b.len(), Vec::new());
        for &(i, j) in &swept.pivots {
            self.c[places[i]] = self.b.list()[places[j]].to_vec();
        }
        self.run.reserve::<F::El>(swept.others.len() * (self.b.len() + 16))?;
        for (k, (&i, awaited)) in swept.others.iter().zip(awaited).enumerate() {
            if let Some(gamma) = awaited {
                self.c[places[i]].clone_from(gamma);
            } else {
                self.d.insert(&rows.monomials[i - waiting]);
                self.tails.push(self.over_basis(swept, k, &kept));
                self.run.tick_sometimes(k)?;
            }
        }
        Ok((kept, places))
    }

    /// The coefficients over b of one of the other rows, now that the `kept` corners have joined it.
    fn over_basis(&self, swept: &Swept<F>, other: usize, kept: &[usize]) -> Vec<F::El> {
        let (lower, own) = row(&swept.polys, other).split_at(self.b.len() - kept.len());
        let mut poly = Vec::with_capacity(self.b.len());
        poly.extend_from_slice(lower);
        let mut kept = kept.iter().peekable();
        poly.extend(
            swept
                .corners
                .iter()
                .zip(own)
                .filter(|(i, _)| kept.next_if_eq(i).is_some())
                .map(|(_, a)| a.clone()),
        );
        poly
    }
}
