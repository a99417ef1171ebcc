//! One element, or one state, times each monomial of a list.
//!
//! A monomial near the others is reached one variable at a time, and the steps of one degree are a
//! single matrix product. A far one is reached by repeated squaring.

use super::{Quotient, Side};
use crate::call::{Result, Run};
use crate::field::Tally;
use crate::kernel::{Kernel, Matrix, row, row_mut, select_rows, zeros};
use crate::monomial::Exponents;

impl<F: Kernel> Quotient<F> {
    /// A row for each monomial: that monomial times the element or state `start`.
    pub fn orbit(
        &self,
        side: Side,
        start: &[F::El],
        wanted: &Exponents,
        run: &Run,
    ) -> Result<Matrix<F>> {
        let routes = self.routes(wanted, run)?;
        let mut rows = zeros(&self.f, routes.rows, self.rank(), run)?;
        row_mut(&mut rows, 0).clone_from_slice(start);
        self.reach(side, &routes, &mut rows, run)?;
        self.walk(side, &routes, &mut rows, run)?;
        if routes.places.iter().copied().eq(0..routes.rows) {
            return Ok(rows);
        }
        let mut tally = Tally::default();
        for &place in &routes.places {
            tally.add_all(&self.f, row(&rows, place), run)?;
        }
        run.reserve::<u8>(tally.bytes())?;
        select_rows(&rows, routes.places.into_iter(), run)
    }
}
