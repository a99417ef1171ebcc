//! The multiplication matrices M_i, applied without being formed.
//!
//! Most columns of M_i are unit vectors, since x_i times a monomial of b is mostly in b again. The
//! others are the tails of relations. So a product is a copy and a few dot products. All of this needs
//! a closed border.

use super::Quotient;
use super::moves::Moves;
use crate::call::{Result, Run, fail};
use crate::field::Tally;
use crate::kernel::{
    Kernel, Matrix, Sign, multiply_rows, one_row, probes, product, row, row_mut, select_rows,
    transposed, zeros,
};
use ndarray::{ArrayView2, Axis, aview_mut1, s};

/// Up to this many states are advanced one by one.
const FEW: usize = 12;

impl<F: Kernel> Quotient<F> {
    /// The tails that multiplying by a variable uses.
    pub(super) fn tails_of(&self, moves: &Moves, run: &Run) -> Result<Matrix<F>> {
        select_rows(&self.tails, moves.outside.iter().map(|&(_, relation)| relation), run)
    }

    /// Each row, an element, times a variable.
    pub fn times(
        &self,
        variable: usize,
        elements: ArrayView2<F::El>,
        run: &Run,
    ) -> Result<Matrix<F>> {
        let f = &self.f;
        let moves = &self.moves[variable];
        let mut result = zeros(f, elements.nrows(), self.rank(), run)?;
        let mut factors = zeros(f, elements.nrows(), moves.outside.len(), run)?;
        for i in 0..elements.nrows() {
            let element = row(&elements, i);
            moves.shift(element, row_mut(&mut result, i));
            for (factor, &(from, _)) in row_mut(&mut factors, i).iter_mut().zip(&moves.outside) {
                factor.clone_from(&element[from]);
            }
            run.tick_sometimes(i + 1)?;
        }
        let mut tails = run.with_capacity(moves.outside.len())?;
        tails.extend(moves.outside.iter().map(|&(_, relation)| row(&self.tails, relation)));
        multiply_rows(f, result.view_mut(), Sign::Minus, factors.view(), &tails, run)?;
        Ok(result)
    }

    /// The same for elements that stand one after the other.
    pub fn times_all(&self, variable: usize, elements: &[F::El], run: &Run) -> Result<Vec<F::El>> {
        let count = elements.len() / self.rank().max(1);
        let Ok(elements) = ArrayView2::from_shape((count, self.rank()), elements) else {
            return fail!(Internal, "the elements do not fill {count} rows");
        };
        let products = self.times(variable, elements, run)?;
        Ok(products.into_raw_vec_and_offset().0)
    }

    /// Writes one element times a variable.
    pub fn times_into(&self, variable: usize, element: &[F::El], product: &mut [F::El]) {
        let f = &self.f;
        product.fill(f.zero());
        self.moves[variable].shift(element, product);
        let used =
            self.moves[variable].outside.iter().filter(|&&(from, _)| !f.is_zero(&element[from]));
        let (factors, tails): (Vec<F::El>, Vec<&[F::El]>) = used
            .map(|&(from, relation)| (element[from].clone(), row(&self.tails, relation)))
            .unzip();
        if !factors.is_empty() {
            f.gemm(
                aview_mut1(product).insert_axis(Axis(0)),
                Sign::Minus,
                one_row(&factors),
                &tails,
            );
        }
    }

    /// From the state of τ to that of τ(x_variable ·).
    pub fn advance(&self, variable: usize, state: &[F::El], next: &mut [F::El]) {
        self.moves[variable].pull(state, next);
        let outside = &self.moves[variable].outside;
        let tails: Vec<&[F::El]> =
            outside.iter().map(|&(_, relation)| row(&self.tails, relation)).collect();
        let mut sums = vec![self.f.zero(); tails.len()];
        self.f.dots(&mut sums, &tails, state);
        outside.iter().zip(&sums).for_each(|(&(from, _), sum)| next[from] = self.f.neg(sum));
    }

    /// [`Quotient::advance`] on each row.
    pub fn advance_all(
        &self,
        variable: usize,
        states: ArrayView2<F::El>,
        run: &Run,
    ) -> Result<Matrix<F>> {
        let f = &self.f;
        let moves = &self.moves[variable];
        let mut result = zeros(f, states.nrows(), self.rank(), run)?;
        if states.nrows() <= FEW {
            for i in 0..states.nrows() {
                self.advance(variable, row(&states, i), row_mut(&mut result, i));
                run.tick()?;
            }
            return Ok(result);
        }
        let sums =
            product(f, self.tails_of(moves, run)?.view(), transposed(f, states, run)?.view(), run)?;
        for i in 0..states.nrows() {
            let next = row_mut(&mut result, i);
            moves.pull(row(&states, i), next);
            moves
                .outside
                .iter()
                .zip(sums.column(i))
                .for_each(|(&(from, _), sum)| next[from] = f.neg(sum));
        }
        Ok(result)
    }

    /// The matrix whose row j is x_variable times the j-th monomial: M_variable, column-major.
    pub fn multiplication(&self, variable: usize, run: &Run) -> Result<Matrix<F>> {
        let f = &self.f;
        let moves = &self.moves[variable];
        let mut matrix = zeros(f, self.rank(), self.rank(), run)?;
        for &(from, to, len) in &moves.inside {
            (0..len).for_each(|k| matrix[[from + k, to + k]] = f.one());
        }
        let mut tally = Tally::default();
        for &(from, relation) in &moves.outside {
            for (to, a) in row_mut(&mut matrix, from).iter_mut().zip(row(&self.tails, relation)) {
                tally.add(f, a, run)?;
                *to = f.neg(a);
            }
            run.tick()?;
        }
        Ok(matrix)
    }

    /// Whether M_i·M_j = M_j·M_i for all variables. A wrong answer has probability below 2^-64.
    pub fn commutes(&self, run: &Run) -> Result<bool> {
        let nvars = self.nvars();
        let vectors = probes(&self.f, self.rank(), run)?;
        if nvars == 1 || self.rank() <= 1 {
            return Ok(true);
        }
        let count = vectors.nrows();
        let part = |i: usize| s![i * count..(i + 1) * count, ..];
        let mut once = zeros(&self.f, nvars * count, self.rank(), run)?;
        for i in 0..nvars {
            once.slice_mut(part(i)).assign(&self.times(i, vectors.view(), run)?);
        }
        run.reserve::<F::El>(nvars.saturating_mul(once.len()))?;
        let mut twice = Vec::new();
        for i in 0..nvars {
            twice.push(self.times(i, once.view(), run)?);
            if (0..i).any(|j| twice[i].slice(part(j)) != twice[j].slice(part(i))) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
