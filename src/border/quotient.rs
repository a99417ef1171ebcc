//! A monomial basis with its border relations, and the multiplication that they define.

use super::moves::Moves;
use crate::call::{Result, Run};
use crate::kernel::{
    Kernel, Matrix, Sign, multiply, product, row, row_mut, select_rows, shaped, transposed, zeros,
};
use crate::monomial::{ExponentSet, Exponents, Ranking};
use ndarray::ArrayView2;

/// The relations k_α = x^α + Σ_j tails[α, j] x^(b_j), for α in d.
///
/// An *element* is a list of coefficients over b. A *state* is the list (τ(x^β))_(β in b) of a
/// sequence τ that satisfies the relations; it determines all of τ. The first monomial of b is 1.
#[derive(Clone, Debug)]
pub(crate) struct Quotient<F: Kernel> {
    pub f: F,
    pub order: Ranking,
    pub basis: Exponents,
    pub border: Exponents,
    pub tails: Matrix<F>,
    /// For each variable, if d is the whole border of b; empty otherwise.
    moves: Vec<Moves>,
}

/// Up to this many vectors are multiplied one by one.
const FEW: usize = 3;

impl<F: Kernel> Quotient<F> {
    pub fn new(
        f: &F,
        order: Ranking,
        basis: Exponents,
        border: Exponents,
        tails: Matrix<F>,
        run: &Run,
    ) -> Result<Self> {
        let (nvars, rank): (usize, usize) = (basis.nvars(), basis.len());
        let mut moves: Vec<Moves> = Vec::new();
        if nvars == 1 && border.as_flat() == [rank as u32] {
            moves.push(Moves::of_powers(rank));
        } else if !border.is_empty() {
            ExponentSet::reserve(nvars, 4 * rank + border.len(), run)?;
            let (b, d) =
                (ExponentSet::from_list(&basis, run)?, ExponentSet::from_list(&border, run)?);
            moves = vec![Moves::default(); nvars];
            for variable in 0..nvars {
                run.tick()?;
                if !moves[variable].extend(variable, rank, &b, &d) {
                    moves.clear();
                    break;
                }
            }
        }
        Ok(Self { f: f.clone(), order, basis, border, tails, moves })
    }

    /// The same monomials, with these coefficients over another field.
    pub fn over<G: Kernel>(&self, g: &G, tails: &[G::El], run: &Run) -> Result<Quotient<G>> {
        run.reserve::<G::El>(tails.len())?;
        let tails: Matrix<G> = shaped(tails.to_vec(), self.border.len(), self.rank())?;
        let (order, basis, border) = (self.order.clone(), self.basis.clone(), self.border.clone());
        Ok(Quotient { f: g.clone(), order, basis, border, tails, moves: self.moves.clone() })
    }

    pub fn nvars(&self) -> usize {
        self.basis.nvars()
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    /// b followed by d.
    pub fn plus(&self, run: &Run) -> Result<Exponents> {
        let mut plus: Exponents =
            Exponents::with_capacity(self.nvars(), self.rank() + self.border.len(), run)?;
        plus.append(&self.basis);
        plus.append(&self.border);
        Ok(plus)
    }

    /// Whether every border monomial has its relation. The methods below need that.
    pub fn is_closed(&self) -> bool {
        !self.moves.is_empty()
    }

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
        let (f, moves): (&F, &Moves) = (&self.f, &self.moves[variable]);
        let mut result: Matrix<F> = zeros(f, elements.nrows(), self.rank(), run)?;
        // Zeros in the factors cost less than a copy of most of the tails.
        let all: bool = elements.nrows() <= FEW || 4 * moves.outside.len() > 3 * self.border.len();
        let width: usize = if all { self.border.len() } else { moves.outside.len() };
        let mut factors: Matrix<F> = zeros(f, elements.nrows(), width, run)?;
        for i in 0..elements.nrows() {
            let (element, factors): (&[F::El], &mut [F::El]) =
                (row(&elements, i), row_mut(&mut factors, i));
            moves.shift(element, row_mut(&mut result, i));
            for (k, &(from, relation)) in moves.outside.iter().enumerate() {
                factors[if all { relation } else { k }].clone_from(&element[from]);
            }
        }
        let copy: Option<Matrix<F>> = if all { None } else { Some(self.tails_of(moves, run)?) };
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
        let (f, moves): (&F, &Moves) = (&self.f, &self.moves[variable]);
        let mut result: Matrix<F> = zeros(f, states.nrows(), self.rank(), run)?;
        if states.nrows() <= 4 * FEW {
            for i in 0..states.nrows() {
                self.advance(variable, row(&states, i), row_mut(&mut result, i));
                run.tick()?;
            }
            return Ok(result);
        }
        let sums: Matrix<F> =
            product(f, self.tails_of(moves, run)?.view(), transposed(f, states, run)?.view(), run)?;
        for i in 0..states.nrows() {
            let next: &mut [F::El] = row_mut(&mut result, i);
            moves.pull(row(&states, i), next);
            moves
                .outside
                .iter()
                .zip(sums.column(i))
                .for_each(|(&(from, _), sum)| next[from] = f.neg(sum));
        }
        Ok(result)
    }

    /// How many relations multiplying by a variable uses.
    pub fn cost(&self, variable: usize) -> usize {
        self.moves[variable].outside.len()
    }

    /// The matrix whose row j is x_variable times the j-th monomial: M_variable, column-major.
    pub fn multiplication(&self, variable: usize, run: &Run) -> Result<Matrix<F>> {
        let (f, moves): (&F, &Moves) = (&self.f, &self.moves[variable]);
        let mut matrix: Matrix<F> = zeros(f, self.rank(), self.rank(), run)?;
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
}
