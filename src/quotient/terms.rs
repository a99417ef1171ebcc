//! Any term of a sequence, and the normal form of any polynomial, from a closed border.
//!
//! A term σ_(α+β) is the dot product of the element x^α with the state of σ(x^β ·). So each exponent is
//! split in two, and only the parts are computed. A long list is cut into pieces of near exponents,
//! so that the memory is like r² plus the list.

use super::{Quotient, Side};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Sign, multiply, one_row, pair_dots, row, zeros};
use crate::monomial::{ExponentSet, Exponents, Split, degree};
use std::borrow::Cow;

/// How many vectors of length r a long list is worked off in: r, or more while they take some
/// megabytes, since each piece pays for reaching its place.
pub(crate) fn rows_at_once(rank: usize) -> usize {
    rank.max(((1 << 22) / rank.max(1)).min(1 << 13))
}

/// Offers `work` the list and the indices of its exponents. What it declines is cut across its
/// widest variable, and offered again.
fn in_pieces(
    list: &Exponents,
    run: &Run,
    mut work: impl FnMut(&Exponents, &[usize]) -> Result<bool>,
) -> Result<()> {
    let mut indices: Vec<usize> = run.with_capacity(list.len())?;
    indices.extend(0..list.len());
    let mut pending = vec![&mut indices[..]];
    while let Some(part) = pending.pop() {
        let mut piece = Cow::Borrowed(list);
        if part.len() < list.len() {
            run.reserve::<u32>(part.len() * list.nvars())?;
            piece = Cow::Owned(list.select(part.iter().copied()));
        }
        if work(&piece, part)? {
            continue;
        }
        let maxima = piece.maxima();
        let width = |i: usize| maxima[i] - piece.iter().map(|alpha| alpha[i]).min().unwrap_or(0);
        let widest = (0..list.nvars()).max_by_key(|&i| width(i)).unwrap_or(0);
        let half = part.len() / 2;
        part.select_nth_unstable_by_key(half, |&k| (list[k][widest], &list[k]));
        pending.extend(<[&mut [usize]; 2]>::from(part.split_at_mut(half)));
        run.tick()?;
    }
    Ok(())
}

impl<F: Kernel> Quotient<F> {
    /// The terms at these exponents of the sequence with this state.
    pub fn terms(&self, state: &[F::El], exponents: &Exponents, run: &Run) -> Result<Vec<F::El>> {
        let mut terms = run.filled(exponents.len(), self.f.zero())?;
        if self.rank() == 0 {
            return Ok(terms);
        }
        if self.nvars() == 1 {
            self.sequence_terms(state, exponents.as_flat(), &mut terms, run)?;
            return Ok(terms);
        }
        const FEW: usize = 16;
        let most = 4 * rows_at_once(self.rank()) + exponents.len() / self.rank();
        in_pieces(exponents, run, |piece, indices| {
            // One far exponent is powered as a whole, where its two parts would each be.
            let far = |&k: &usize| degree(&piece[k]) > 4 * (self.rank() + piece.len()) as u64;
            let far: Vec<usize> = (0..piece.len()).filter(far).take(FEW + 1).collect();
            let mut piece = Cow::Borrowed(piece);
            let mut alone = zeros(&self.f, 0, 0, run)?;
            if (1..=FEW).contains(&far.len()) {
                alone = self.orbit(
                    Side::Element,
                    &self.unit(),
                    &piece.select(far.iter().copied()),
                    run,
                )?;
                ExponentSet::reserve(self.nvars(), piece.len(), run)?;
                let one = vec![0; self.nvars()];
                let near = piece
                    .iter()
                    .enumerate()
                    .map(|(k, alpha)| if far.contains(&k) { &one } else { alpha });
                piece = Cow::Owned(Exponents::collect(self.nvars(), near));
            }
            let split = Split::new(&piece, run)?;
            if split.left.len() + split.right.len() > most {
                return Ok(false);
            }
            let left = self.orbit(Side::Element, &self.unit(), &split.left, run)?;
            let right = self.orbit(Side::State, state, &split.right, run)?;
            let mut values = run.filled(piece.len(), self.f.zero())?;
            pair_dots(&self.f, &mut values, (&left, &right), &split.pairs, run)?;
            (0..alone.nrows()).for_each(|i| values[far[i]] = self.f.dot(row(&alone, i), state));
            indices.iter().zip(values).for_each(|(&k, value)| terms[k] = value);
            Ok(true)
        })?;
        Ok(terms)
    }

    /// The states over another basis of the sequences that have one here.
    pub fn states_on(
        &self,
        states: &[Option<Vec<F::El>>],
        basis: &Exponents,
        run: &Run,
    ) -> Result<Vec<Option<Vec<F::El>>>> {
        let moved = |state: &Vec<F::El>| self.terms(state, basis, run);
        states.iter().map(|state| state.as_ref().map(moved).transpose()).collect()
    }

    /// The element Σ coefficient·x^α.
    pub fn normal_form(
        &self,
        exponents: &Exponents,
        coefficients: &[F::El],
        run: &Run,
    ) -> Result<Vec<F::El>> {
        if self.rank() == 0 {
            return Ok(Vec::new());
        }
        if self.nvars() == 1 {
            return self.remainder(exponents, coefficients, run);
        }
        let mut sum = zeros(&self.f, 1, self.rank(), run)?;
        in_pieces(exponents, run, |piece, indices| {
            if piece.len() > rows_at_once(self.rank()) {
                return Ok(false);
            }
            let elements = self.orbit(Side::Element, &self.unit(), piece, run)?;
            let factors: Vec<F::El> = indices.iter().map(|&k| coefficients[k].clone()).collect();
            multiply(&self.f, sum.view_mut(), Sign::Plus, one_row(&factors), elements.view(), run)?;
            Ok(true)
        })?;
        Ok(sum.into_raw_vec_and_offset().0)
    }
}
