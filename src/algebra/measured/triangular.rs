//! The polynomials p of a fit, as a triangle L over the orthonormal basis u, and the M_i over them.
//!
//! The pairings of the u_j have the rank profile of the Hankel matrix of b, so eliminating them
//! gives the pivots c. Where c is b, as it mostly is, that gives L too.

use super::Measured;
use super::orthonormal::Orthonormal;
use crate::algebra::orthogonal::orthogonalise;
use crate::call::{Result, Run, fail};
use crate::field::Complex;
use crate::fit::thresholds::pivot_share;
use crate::kernel::dense::{self, C64, Mat};
use crate::kernel::{Matrix, Turn, by_rows, product, similar};

/// In the fit's variables.
pub(super) struct Triangular<'a> {
    of: &'a Measured,
    basis: Orthonormal<'a>,
    /// σ(u_j·u_k).
    pairings: Matrix<Complex>,
    /// Row i is p_i over the length of the monic u_i.
    triangle: Matrix<Complex>,
    /// The place in b of each pivot.
    pub pivots: Vec<usize>,
    /// For each p_i, how many of the first monomials are all earlier pivots. It is orthogonal to as
    /// many u_k.
    cleared: Vec<usize>,
}

/// The first entry of a row that is not noise beside the largest, in a fit with this residual.
pub(super) fn pivot(turn: &Turn<C64>, residual: f64) -> Result<Option<usize>> {
    let size = |j: usize| turn.row[j].l1_norm();
    let largest = turn.candidates(&Complex).map(size).fold(0.0, f64::max);
    match turn.candidates(&Complex).find(|&j| size(j) >= pivot_share(residual) * largest) {
        Some(pivot) => Ok(Some(pivot)),
        None => singular(),
    }
}

fn singular<T>() -> Result<T> {
    fail!(Numerical, "the Hankel matrix of b is singular in doubles, so p has no pivots")
}

impl<'a> Triangular<'a> {
    pub fn new(of: &'a Measured, run: &Run) -> Result<Self> {
        if of.findings.lacks_a_term(of.whole(run)?, run)? {
            return fail!(
                Domain,
                "this channel lacks a term that the others have, so it has no c, p and q"
            );
        }
        let basis = Orthonormal::new(of, run)?;
        let rank = of.basis.len();
        let all = basis.pairings(run)?;
        let pairings = square(rank, run, |i, j| all[(j, i)])?;
        let copy = square(rank, run, |i, j| pairings[[i, j]])?;
        let (mut triangle, pivots) =
            orthogonalise(&Complex, copy, |turn| pivot(turn, of.findings.residual), run)?;
        let mut taken = vec![false; rank + 1];
        let (mut cleared, mut count) = (Vec::with_capacity(rank), 0);
        for &place in &pivots {
            cleared.push(count);
            taken[place] = true;
            count += taken[count..].iter().take_while(|&&taken| taken).count();
        }
        if pivots != cleared {
            // Each pivot, less the part that all the earlier ones span, which would only cancel.
            let columns = square(rank, run, |k, i| match (cleared[i]..=pivots[i]).contains(&k) {
                true => basis.by_ratio(basis.monomials[(k, pivots[i])], (k, cleared[i]), 0.0),
                false => C64::ZERO,
            })?;
            let hankel = product(&Complex, pairings.view(), columns.view(), run)?;
            let diagonal = |turn: &Turn<C64>| match turn.row[turn.index].l1_norm().is_normal() {
                true => Ok(Some(turn.index)),
                false => singular(),
            };
            triangle = orthogonalise(&Complex, hankel, diagonal, run)?.0;
        }
        Ok(Self { of, basis, pairings, triangle, pivots, cleared })
    }

    /// A column for each p_i, over b.
    pub fn p(&self, run: &Run) -> Result<Mat> {
        let entry = |j: usize, i: usize| match j <= i {
            true => self.basis.by_ratio(self.triangle[[i, j]], (i, j), 0.0),
            false => C64::ZERO,
        };
        let mut p = dense::build(self.triangle.dim(), run, entry)?;
        dense::solve_upper(self.basis.monomials.as_ref(), p.as_mut(), run)?;
        Ok(p)
    }

    /// σ(p_i·x^(c_k)) in row k and column i: a lower triangle.
    pub fn on_pivots(&self, run: &Run) -> Result<Matrix<Complex>> {
        let rank = self.pivots.len();
        let rows = product(&Complex, self.triangle.view(), self.pairings.view(), run)?;
        let on_monic = square(rank, run, |k, i| match k >= self.cleared[i] {
            true => self.basis.by_product(rows[[i, k]], (i, k), 0.0),
            false => C64::ZERO,
        })?;
        let monomials = square(rank, run, |k, j| self.basis.monomials[(j, self.pivots[k])])?;
        let mut all = product(&Complex, monomials.view(), on_monic.view(), run)?;
        all.indexed_iter_mut().filter(|((k, i), _)| i > k).for_each(|(_, x)| *x = C64::ZERO);
        Ok(all)
    }

    /// The moment of each p_i, in the caller's scale.
    pub fn functional(&self) -> Vec<C64> {
        let scale = &self.of.findings.problem.scale;
        let moment = |(i, beta): (usize, &[u32])| match self.cleared[i] {
            0 => {
                let sum = self.triangle.row(i).dot(&self.pairings.row(0));
                self.basis.by_product(sum, (i, 0), scale.shift + scale.along(beta))
            }
            _ => C64::ZERO,
        };
        self.of.basis.iter().enumerate().map(moment).collect()
    }

    /// Row j is x_variable·p_j over the p_i, in the caller's variables.
    pub fn multiplication(&self, variable: usize, run: &Run) -> Result<Matrix<Complex>> {
        let (basis, scale) = (&self.of.basis, &self.of.findings.problem.scale);
        let over_u = self.basis.multiplication(variable, run)?;
        // In one variable, x·u_j has no later element than u_(j+1).
        let reach = if basis.nvars() == 1 { 1 } else { basis.len() };
        let rows =
            square(
                basis.len(),
                run,
                |j, k| if k <= j + reach { over_u[(k, j)] } else { C64::ZERO },
            )?;
        let mut matrix = similar(self.triangle.view(), rows.view(), run)?;
        let powers: Vec<f64> = basis.iter().map(|beta| scale.along(beta)).collect();
        for (j, mut row) in matrix.outer_iter_mut().enumerate() {
            for (k, entry) in row.iter_mut().enumerate() {
                let power = scale.slopes[variable] + (powers[j] - powers[k]);
                *entry = self.basis.by_ratio(*entry, (j, k), power);
            }
            run.tick()?;
        }
        Ok(matrix)
    }
}

fn square(
    size: usize,
    run: &Run,
    entry: impl Fn(usize, usize) -> C64 + Sync,
) -> Result<Matrix<Complex>> {
    by_rows(&Complex, (size, size), run, |i, row| {
        row.iter_mut().enumerate().for_each(|(j, to)| *to = entry(i, j));
    })
}
