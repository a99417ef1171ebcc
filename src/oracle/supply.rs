//! What the recurrence reads its moments from: a table, or a callback that it can ask for more.

use super::Hankel;
use crate::call::{Result, Run};
use crate::kernel::Kernel;
use crate::monomial::Exponents;

pub(crate) trait Supply<F: Kernel> {
    /// The moments at hand.
    fn hankel(&self) -> Hankel<'_, F>;
    /// Whether [`Supply::request`] brings further moments.
    fn is_endless(&self) -> bool;
    /// Asks, in one batch, for the moments of each block (rows, columns) that are not at hand.
    fn request(&mut self, blocks: &[(&Exponents, &Exponents)], run: &Run) -> Result<()>;
}

impl<F: Kernel> Supply<F> for Hankel<'_, F> {
    fn hankel(&self) -> Hankel<'_, F> {
        Hankel { ..*self }
    }

    fn is_endless(&self) -> bool {
        false
    }

    fn request(&mut self, _: &[(&Exponents, &Exponents)], _: &Run) -> Result<()> {
        Ok(())
    }
}
