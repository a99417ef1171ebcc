//! The distance and the errors of a code, by a search among the columns of its checks.
//!
//! The distance is above k if any k columns are independent. The search takes one column after the
//! other, and each time reduces the later ones by it. The last two of a dependent set are then
//! multiples of each other, which hashing finds. So up to a distance of 3 it takes linear time.

use super::family::{Family, Word};
use super::voted::{Explained, Voted};
use crate::call::{Result, Run};
use crate::field::{Finite, Logs};
use crate::kernel::Kernel;
use crate::oracle::first_occurrences;

pub(super) struct Columns<F: Kernel> {
    f: F,
    /// The entries of a column, 1 or more.
    height: usize,
    /// One column after the other.
    entries: Vec<F::El>,
}

impl<F: Finite + Kernel> Columns<F> {
    pub fn new(code: &Voted<F>, run: &Run) -> Result<Self> {
        let (f, height) = (code.arith().clone(), code.check_count());
        let mut entries = run.filled(code.shape().length * height, f.zero())?;
        for j in 0..height {
            entries
                .iter_mut()
                .skip(j)
                .step_by(height)
                .zip(code.check(j))
                .for_each(|(to, a)| *to = *a);
            run.tick()?;
        }
        Ok(Self { f, height, entries })
    }

    /// Raises the bound `least` on the distance, as far as 3 or as the `budget` allows. If it meets a
    /// codeword of that weight, it lowers the bound `most` to it.
    pub fn distance(
        &self,
        mut least: usize,
        budget: usize,
        most: &mut usize,
        run: &Run,
    ) -> Result<usize> {
        while least < *most && (least < 3 || self.is_affordable(least - 1, budget)) {
            if self.has_dependent(run.copied(&self.entries)?, least, run)? {
                *most = least;
            } else {
                least += 1;
            }
        }
        Ok(least)
    }

    /// Whether the budget pays for a column operation on each set of up to `size` columns.
    fn is_affordable(&self, size: usize, budget: usize) -> bool {
        /// What hashing a column costs beside its entries.
        const OVERHEAD: usize = 8;
        let n = self.entries.len() / self.height;
        let mut sets: usize = 1;
        // A large field of odd characteristic multiplies digit by digit.
        let by_digits = self.f.characteristic() > 2 && self.f.size() > Logs::BOUND;
        let product = if by_digits { self.f.field().degree().pow(2) as usize } else { 1 };
        let mut left = Some(budget / product / (self.height + OVERHEAD));
        (0..size).all(|k| {
            sets = sets.saturating_mul(n - k) / (k + 1);
            left = left.and_then(|left| left.checked_sub(sets));
            left.is_some()
        })
    }

    /// Copies of `columns`, less the multiples of `pivot` that clear its first entry that is not 0.
    fn reduced(&self, columns: &[F::El], pivot: &[F::El], run: &Run) -> Result<Vec<F::El>> {
        let f = &self.f;
        let mut columns = run.copied(columns)?;
        if let Some(j) = pivot.iter().position(|a| !f.is_zero(a)) {
            let scale = f.neg(&f.inv(&pivot[j]));
            for (index, column) in columns.chunks_mut(self.height).enumerate() {
                let factor = f.mul(&column[j], &scale);
                f.axpy(column, &factor, pivot);
                run.tick_sometimes(index)?;
            }
        }
        Ok(columns)
    }

    /// Whether `size` of these columns are dependent, where no fewer are.
    fn has_dependent(&self, mut columns: Vec<F::El>, size: usize, run: &Run) -> Result<bool> {
        let f = &self.f;
        let height = self.height;
        if size > 2 {
            for start in (0..columns.len().saturating_sub((size - 1) * height)).step_by(height) {
                let (pivot, later) = columns[start..].split_at(height);
                if self.has_dependent(self.reduced(later, pivot, run)?, size - 1, run)? {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        let leading = |column: &[F::El]| column.iter().copied().find(|a| !f.is_zero(a));
        let Some(mut scales) = columns.chunks(height).map(leading).collect::<Option<Word<F>>>()
        else {
            return Ok(true);
        };
        if size == 1 {
            return Ok(false);
        }
        f.invert_all(&mut scales, run)?;
        for (index, (column, scale)) in columns.chunks_mut(height).zip(&scales).enumerate() {
            f.scale(column, scale);
            run.tick_sometimes(index)?;
        }
        Ok(!first_occurrences(height, &columns, run)?.into_iter().eq(0..scales.len()))
    }

    /// The error with these syndromes, on the erasures and up to `errors` other positions. Together
    /// they are within the distance.
    pub fn error(
        &self,
        code: &Voted<F>,
        syndromes: &[F::El],
        erasures: &[usize],
        errors: usize,
        run: &Run,
    ) -> Result<Option<Word<F>>> {
        let all = [self.entries.as_slice(), syndromes];
        let mut columns = run.joined(self.entries.len() + self.height, all)?;
        for &i in erasures {
            columns = self.reduced(&columns, &columns[i * self.height..][..self.height], run)?;
        }
        let (columns, target) = columns.split_at(self.entries.len());
        let Some(mut support) = self.spanning(columns, target, errors, run)? else {
            return Ok(None);
        };
        support.extend_from_slice(erasures);
        Ok(match code.error_on(&support, syndromes, run)? {
            Explained::Once(error) => Some(error),
            _ => None,
        })
    }

    /// The positions of up to `most` of these columns, the code's last, that have `target` in their span.
    fn spanning(
        &self,
        columns: &[F::El],
        target: &[F::El],
        most: usize,
        run: &Run,
    ) -> Result<Option<Vec<usize>>> {
        let is_zero = |column: &[F::El]| column.iter().all(|a| self.f.is_zero(a));
        if is_zero(target) || most == 0 {
            return Ok(is_zero(target).then(Vec::new));
        }
        for start in (0..columns.len()).step_by(self.height) {
            let (pivot, later) = columns[start..].split_at(self.height);
            if is_zero(pivot) {
                continue;
            }
            let later = if most > 1 { self.reduced(later, pivot, run)? } else { Vec::new() };
            let target = self.reduced(target, pivot, run)?;
            if let Some(mut positions) = self.spanning(&later, &target, most - 1, run)? {
                positions.push((self.entries.len() - columns.len() + start) / self.height);
                return Ok(Some(positions));
            }
        }
        Ok(None)
    }
}
