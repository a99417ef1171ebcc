//! An element, or a state, times monomials that are far out, by repeated squaring.
//!
//! A few monomials are each squared as a whole. Many share the matrices of the x_i^(2^k), and each
//! matrix is applied at once to all that have its bit.

use super::multiplier::Chains;
use super::routes::Routes;
use super::{Quotient, Side};
use crate::call::{Result, Run};
use crate::field::{Growth, Tally};
use crate::kernel::{
    Kernel, Matrix, one_row, product, row, row_mut, select_rows, transposed, zeros,
};
use dashu_base::BitTest;
use dashu_int::UBig;
use ndarray::ArrayView2;

type Step<'a, E> = &'a dyn Fn(usize, &[E]) -> Result<Vec<E>>;

impl<F: Kernel> Quotient<F> {
    /// Fills the rows of the far monomials, from the first row.
    pub(super) fn reach(
        &self,
        side: Side,
        routes: &Routes,
        rows: &mut Matrix<F>,
        run: &Run,
    ) -> Result<()> {
        let Routes { far, far_places, .. } = routes;
        if far.is_empty() {
            return Ok(());
        }
        let start = row(rows, 0).to_vec();
        let maxima = far.maxima();
        // The power of one variable can be too long where that of the monomial is not.
        if F::GROWS
            || far.len()
                <= maxima
                    .iter()
                    .filter(|&&most| most > 0)
                    .count()
                    .max(self.cost(self.cheapest()) / 4)
        {
            let (chains, mut tally) = (self.chains(run)?, Tally::default());
            for (alpha, &place) in far.iter().zip(far_places) {
                let power = self.power(alpha, &chains, run)?;
                let mut moved =
                    self.multiplier(&chains, &power, run)?.apply(side, one_row(&start), run)?;
                tally.add_all(&self.f, &moved, run)?;
                row_mut(rows, place).swap_with_slice(row_mut(&mut moved, 0));
            }
            return Ok(());
        }
        let basis = self.routes(&self.basis, run)?;
        far_places.iter().for_each(|&place| row_mut(rows, place).clone_from_slice(&start));
        for (variable, most) in maxima.into_iter().enumerate() {
            let mut power = self.times(variable, one_row(&self.unit()), run)?;
            for bit in 0..u32::BITS - most.leading_zeros() {
                let table = self.multiples(row(&power, 0), &basis, run)?;
                let chosen =
                    far.iter().zip(far_places).filter(|(alpha, _)| alpha[variable] >> bit & 1 == 1);
                let chosen: Vec<usize> = chosen.map(|(_, &place)| place).collect();
                let before = select_rows(rows, chosen.iter().copied(), run)?;
                let mut moved = self.applied(side, &table, before.view(), run)?;
                for (k, &place) in chosen.iter().enumerate() {
                    row_mut(rows, place).swap_with_slice(row_mut(&mut moved, k));
                }
                power = product(&self.f, power.view(), table.view(), run)?;
            }
        }
        Ok(())
    }

    /// Each row times the element whose multiples are in `table`.
    fn applied(
        &self,
        side: Side,
        table: &Matrix<F>,
        rows: ArrayView2<F::El>,
        run: &Run,
    ) -> Result<Matrix<F>> {
        let f = &self.f;
        match side {
            Side::Element => product(f, rows, table.view(), run),
            Side::State => {
                let columns = product(f, table.view(), transposed(f, rows, run)?.view(), run)?;
                transposed(f, columns.view(), run)
            }
        }
    }

    /// An element times each monomial of the basis, by the routes to those.
    fn multiples(&self, element: &[F::El], basis: &Routes, run: &Run) -> Result<Matrix<F>> {
        // The basis is closed under division and starts with 1, so its rows are in its own order.
        let mut rows = zeros(&self.f, self.rank(), self.rank(), run)?;
        row_mut(&mut rows, 0).clone_from_slice(element);
        self.walk(Side::Element, basis, &mut rows, run)?;
        Ok(rows)
    }

    /// The element x^α. Its first bits give a monomial of b, which is its own element.
    fn power(&self, alpha: &[u32], chains: &Chains, run: &Run) -> Result<Vec<F::El>> {
        let start = |bit: u32| {
            let monomial: Vec<u32> = alpha.iter().map(|e| e.unbounded_shr(bit)).collect();
            Some((bit, self.order.search(&self.basis, &monomial).ok()?))
        };
        let (bits, place) = (0..=u32::BITS).find_map(start).unwrap_or((u32::BITS, 0));
        let mut power = vec![self.f.zero(); self.rank()];
        power[place] = self.f.one();
        let step = |variable: usize, element: &[F::El]| {
            Ok(self.times(variable, one_row(element), run)?.into_raw_vec_and_offset().0)
        };
        let sizes: Vec<UBig> = alpha.iter().map(|&e| e.into()).collect();
        self.by_squaring((power, bits as usize), &sizes, (&step, chains), run)
    }

    /// A power with these exponents, from that without their last `bits`, by one squaring for each bit.
    /// A step multiplies by what one variable stands for.
    pub(super) fn by_squaring(
        &self,
        (mut power, bits): (Vec<F::El>, usize),
        exponents: &[UBig],
        (step, chains): (Step<F::El>, &Chains),
        run: &Run,
    ) -> Result<Vec<F::El>> {
        let mut growth = Growth::default();
        for bit in (0..bits).rev() {
            growth.check(&self.f, &power, bit.min(63) as u32 + 1, run)?;
            let multiplier = self.multiplier(chains, &power, run)?;
            power =
                multiplier.apply(Side::Element, one_row(&power), run)?.into_raw_vec_and_offset().0;
            for variable in (0..exponents.len()).filter(|&i| exponents[i].bit(bit)) {
                power = step(variable, &power)?;
            }
        }
        Ok(power)
    }
}
