//! The multiplication matrices M_i, applied without being formed.
//!
//! Most columns of M_i are unit vectors, since x_i times a monomial of b is mostly in b again. The
//! others are the tails of relations. So a product is a copy and a few dot products. All of this needs
//! a closed border.

use super::Quotient;
use super::moves::Moves;
use crate::call::{Result, Run};
use crate::kernel::{
    Kernel, Matrix, Sign, multiply, probes, product, row, row_mut, select_rows, transposed, zeros,
};
use ndarray::{ArrayView2, s};

/// Up to this many vectors are multiplied one by one.
const FEW: usize = 3;

impl<F: Kernel> Quotient<F> {
    /// The tails that multiplying by a variable uses.
    fn tails_of(&self, moves: &Moves, run: &Run) -> Result<Matrix<F>> {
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
        // Zeros in the factors cost less than a copy of most of the tails.
        let all = elements.nrows() <= FEW || 4 * moves.outside.len() > 3 * self.border.len();
        let width = if all { self.border.len() } else { moves.outside.len() };
        let mut factors = zeros(f, elements.nrows(), width, run)?;
        for i in 0..elements.nrows() {
            let element = row(&elements, i);
            let factors = row_mut(&mut factors, i);
            moves.shift(element, row_mut(&mut result, i));
            for (k, &(from, relation)) in moves.outside.iter().enumerate() {
                factors[if all { relation } else { k }].clone_from(&element[from]);
            }
        }
        let copy = if all { None } else { Some(self.tails_of(moves, run)?) };
        multiply(
            f,
            result.view_mut(),
            Sign::Minus,
            factors.view(),
            copy.as_ref().unwrap_or(&self.tails).view(),
            run,
        )?;
        Ok(result)
    }

    /// Writes one element times a variable.
    pub fn times_into(&self, variable: usize, element: &[F::El], product: &mut [F::El]) {
        let f = &self.f;
        product.fill(f.zero());
        self.moves[variable].shift(element, product);
        for &(from, relation) in &self.moves[variable].outside {
            if !f.is_zero(&element[from]) {
                f.axpy(product, &f.neg(&element[from]), row(&self.tails, relation));
            }
        }
    }

    /// From the state of τ to that of τ(x_variable ·).
    pub fn advance(&self, variable: usize, state: &[F::El], next: &mut [F::El]) {
        self.moves[variable].pull(state, next);
        for &(from, relation) in &self.moves[variable].outside {
            next[from] = self.f.neg(&self.f.dot(row(&self.tails, relation), state));
        }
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
        if states.nrows() <= 4 * FEW {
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
        for &(from, relation) in &moves.outside {
            row_mut(&mut matrix, from)
                .iter_mut()
                .zip(row(&self.tails, relation))
                .for_each(|(to, a)| *to = f.neg(a));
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
