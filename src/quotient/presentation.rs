//! A finite algebra K[x]/I, as a monomial basis b and relations that rewrite monomials over b.
//!
//! The relations are a border basis of I if there is one for each monomial next to b, and the
//! multiplications that they define commute (Mourrain 1999). Those of the corners of the border
//! determine the others, and `completion` derives them.

use super::moves::Moves;
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, flat, row_mut, select_rows, shaped, zeros};
use crate::monomial::{ExponentSet, Exponents, Ranking};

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
    pub(super) moves: Vec<Moves>,
}

/// What a vector over the basis stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Element,
    State,
}

impl<F: Kernel> Quotient<F> {
    pub fn new(
        f: &F,
        order: Ranking,
        basis: Exponents,
        border: Exponents,
        tails: Matrix<F>,
        run: &Run,
    ) -> Result<Self> {
        let (nvars, rank) = (basis.nvars(), basis.len());
        let mut moves = Vec::new();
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

    /// From the tails as lists, which may stop short of the whole basis.
    pub fn from_tails(
        f: &F,
        order: Ranking,
        basis: Exponents,
        border: Exponents,
        tails: Vec<Vec<F::El>>,
        run: &Run,
    ) -> Result<Self> {
        let mut matrix = zeros(f, border.len(), basis.len(), run)?;
        for (i, mut tail) in tails.into_iter().enumerate() {
            row_mut(&mut matrix, i)[..tail.len()].swap_with_slice(&mut tail);
        }
        Self::new(f, order, basis, border, matrix, run)
    }

    /// The same monomials, with these coefficients over another field.
    pub fn over<G: Kernel>(&self, g: &G, tails: &[G::El], run: &Run) -> Result<Quotient<G>> {
        run.reserve::<G::El>(tails.len())?;
        let tails = shaped(tails.to_vec(), self.border.len(), self.rank())?;
        let (order, basis, border) = (self.order.clone(), self.basis.clone(), self.border.clone());
        Ok(Quotient { f: g.clone(), order, basis, border, tails, moves: self.moves.clone() })
    }

    /// The same basis, with the relations at these places of d alone.
    pub fn with_only(self, kept: &[usize], run: &Run) -> Result<Self> {
        let tails = select_rows(&self.tails, kept.iter().copied(), run)?;
        let border = self.border.select(kept.iter().copied());
        Self::new(&self.f, self.order, self.basis, border, tails, run)
    }

    pub fn nvars(&self) -> usize {
        self.basis.nvars()
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    /// About how many bytes it holds.
    pub fn memory(&self) -> usize {
        self.f.memory(flat(&self.tails)) + self.basis.memory() + self.border.memory()
    }

    /// The element 1.
    pub fn unit(&self) -> Vec<F::El> {
        (0..self.rank()).map(|j| if j == 0 { self.f.one() } else { self.f.zero() }).collect()
    }

    /// b followed by d.
    pub fn plus(&self, run: &Run) -> Result<Exponents> {
        let mut plus =
            Exponents::with_capacity(self.nvars(), self.rank() + self.border.len(), run)?;
        plus.append(&self.basis);
        plus.append(&self.border);
        Ok(plus)
    }

    /// Whether every border monomial has its relation, which multiplying needs.
    pub fn is_closed(&self) -> bool {
        !self.moves.is_empty()
    }

    /// How many relations multiplying by a variable uses.
    pub fn cost(&self, variable: usize) -> usize {
        self.moves[variable].outside.len()
    }
}
