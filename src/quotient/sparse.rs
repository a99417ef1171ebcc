//! The M_i by compressed columns. Most columns are unit vectors, so this takes as much memory as the
//! relations do.

use super::Quotient;
use crate::call::{Result, Run};
use crate::field::Tally;
use crate::kernel::{Kernel, row};

/// The start of each column and the end of the last, and the row and the value of each entry.
type Compressed<E> = (Vec<usize>, Vec<usize>, Vec<E>);

impl<F: Kernel> Quotient<F> {
    /// Where each column of M_variable starts among its entries that are not 0, and the last ends.
    pub fn column_starts(&self, variable: usize, run: &Run) -> Result<Vec<usize>> {
        let mut starts = run.filled(self.rank() + 1, 1)?;
        starts[0] = 0;
        for &(from, relation) in &self.moves[variable].outside {
            starts[from + 1] =
                row(&self.tails, relation).iter().filter(|a| !self.f.is_zero(a)).count();
            run.tick()?;
        }
        (0..self.rank()).for_each(|j| starts[j + 1] += starts[j]);
        Ok(starts)
    }

    pub fn compressed(&self, variable: usize, run: &Run) -> Result<Compressed<F::El>> {
        let f = &self.f;
        let moves = &self.moves[variable];
        let starts = self.column_starts(variable, run)?;
        let mut rows = run.filled(starts[self.rank()], 0)?;
        let mut values = run.filled(rows.len(), f.one())?;
        for &(from, to, len) in &moves.inside {
            (0..len).for_each(|k| rows[starts[from + k]] = to + k);
        }
        let mut tally = Tally::default();
        for &(from, relation) in &moves.outside {
            let entries =
                row(&self.tails, relation).iter().enumerate().filter(|(_, a)| !f.is_zero(a));
            for (place, (index, a)) in (starts[from]..).zip(entries) {
                tally.add(f, a, run)?;
                (rows[place], values[place]) = (index, f.neg(a));
            }
            run.tick()?;
        }
        Ok((starts, rows, values))
    }
}
