//! The orthonormal basis u of a fit's algebra that spans, one element after the other, what the
//! monomials b span. Its inner product is that of the modal basis, weighed by the masses.
//!
//! The monomials at close points are nearly dependent, and their Hankel matrix loses twice as many
//! digits as they do. In the basis u nothing is lost, so c, p and q are found there. In one variable
//! each element comes from x times the last, which is Arnoldi's method.

use super::Measured;
use super::local::Entry;
use super::modal::{Modal, apply};
use super::staircase::project_twice;
use crate::call::{Result, Run, fail};
use crate::fit::times_power_of_two;
use crate::kernel::dense::{self, C64, Mat};
use crate::monomial::shifted;

pub(super) struct Orthonormal<'a> {
    modal: Modal<'a>,
    /// The root of each modal element's mass.
    roots: Vec<f64>,
    /// The u_j over the modal basis, each entry times its root.
    vectors: Mat,
    /// Column j is the j-th monomial, over the multiples of the u_k that are monic.
    pub monomials: Mat,
    /// The length of each monic multiple, as a number near 1 and a power of 2.
    lengths: Vec<(f64, f64)>,
}

impl<'a> Orthonormal<'a> {
    pub fn new(of: &'a Measured, run: &Run) -> Result<Self> {
        let modal = of.modal(run)?;
        let (rank, nvars) = (modal.rank, of.basis.nvars());
        let roots = modal.masses().iter().map(|mass| mass.max(f64::MIN_POSITIVE).sqrt()).collect();
        let shifts: Vec<Vec<Entry>> = (0..nvars).map(|i| modal.multiplication(i)).collect();
        let (vectors, monomials) = (dense::zeros(rank, rank, run)?, dense::zeros(rank, rank, run)?);
        let mut basis = Self { modal, roots, vectors, monomials, lengths: Vec::new() };
        // In one variable column j is x times the monic u_j, over the monic u_k. In several it is the
        // j-th monomial, as the u_j are kept.
        let mut earlier = dense::zeros(rank, rank, run)?;
        let mut next = dense::zeros(rank, 1, run)?;
        let mut buffer = Vec::new();
        for (j, beta) in of.basis.iter().enumerate() {
            let vector = next.col_as_slice_mut(0);
            vector.fill(C64::ZERO);
            // The blocks have one mass each, so the roots commute with the multiplications.
            match beta.iter().position(|&e| e > 0) {
                None => {
                    let entries = basis.modal.one().into_iter().zip(&basis.roots);
                    vector.iter_mut().zip(entries).for_each(|(to, (one, root))| *to = one * root);
                }
                Some(_) if nvars == 1 => {
                    apply(&shifts[0], basis.vectors.col_as_slice(j - 1), vector)
                }
                Some(i) => {
                    let parent = of.order.search(&of.basis, shifted(&mut buffer, beta, i, -1));
                    apply(&shifts[i], earlier.col_as_slice(parent.unwrap_or_default()), vector);
                }
            }
            if nvars > 1 {
                earlier.col_as_slice_mut(j).copy_from_slice(vector);
            }
            let from = if nvars == 1 && j > 0 { basis.lengths[j - 1] } else { (1.0, 0.0) };
            let column = basis.extend(&mut next, from, run)?;
            if nvars > 1 || j == 0 {
                basis.monomials.col_as_slice_mut(j)[..=j].copy_from_slice(&column);
            } else {
                earlier.col_as_slice_mut(j - 1)[..=j].copy_from_slice(&column);
                let (before, own) = basis.monomials.as_mut().split_at_col_mut(j);
                let (sum, shift) =
                    (own.submatrix_mut(0, 0, j + 1, 1), earlier.submatrix(0, 0, j + 1, j));
                dense::multiply(
                    sum,
                    1.0,
                    (shift, false),
                    before.as_ref().submatrix(0, j - 1, j, 1),
                    run,
                )?;
            }
            run.progress(j, rank)?;
        }
        Ok(basis)
    }

    /// Adds the next element, from a vector that is monic when it is multiplied by `size`. Returns
    /// that multiple over the monic u_k.
    fn extend(&mut self, next: &mut Mat, size: (f64, f64), run: &Run) -> Result<Vec<C64>> {
        let j = self.lengths.len();
        let mut parts = vec![C64::ZERO; j];
        let mut length = dense::norm(next.col_as_slice(0));
        // Two projections are enough unless they cancel most digits, as they do for tiny masses.
        loop {
            let more = project_twice(self.vectors.subcols(0, j), next, 0..1, run)?;
            parts.iter_mut().zip(more.col_as_slice(0)).for_each(|(part, more)| *part += more);
            let before = std::mem::replace(&mut length, dense::norm(next.col_as_slice(0)));
            if !length.is_normal() {
                return fail!(
                    Numerical,
                    "the monomials b are dependent in doubles, so p has no pivots"
                );
            }
            if length > f64::EPSILON.sqrt() * before {
                break;
            }
        }
        let unit = self.vectors.col_as_slice_mut(j).iter_mut().zip(next.col_as_slice(0));
        unit.for_each(|(to, x)| *to = x / length);
        let (fraction, power) = libm::frexp(length * size.0);
        let over = |(part, own): (C64, &(f64, f64))| {
            times_power_of_two(part * (size.0 / own.0), size.1 - own.1)
        };
        let column = parts.into_iter().zip(&self.lengths).map(over).chain([C64::ONE]).collect();
        self.lengths.push((fraction, size.1 + f64::from(power)));
        Ok(column)
    }

    /// x·2^power times the length of the monic u_i, over that of the monic u_j.
    pub fn by_ratio(&self, x: C64, (i, j): (usize, usize), power: f64) -> C64 {
        let (top, bottom) = (self.lengths[i], self.lengths[j]);
        times_power_of_two(x * (top.0 / bottom.0), power + (top.1 - bottom.1))
    }

    /// The same, times both lengths.
    pub fn by_product(&self, x: C64, (i, j): (usize, usize), power: f64) -> C64 {
        let (one, other) = (self.lengths[i], self.lengths[j]);
        times_power_of_two(x * (one.0 * other.0), power + (one.1 + other.1))
    }

    fn applied(&self, matrix: &[Entry], run: &Run) -> Result<Mat> {
        let mut product = dense::zeros(self.modal.rank, self.modal.rank, run)?;
        for j in 0..self.modal.rank {
            apply(matrix, self.vectors.col_as_slice(j), product.col_as_slice_mut(j));
            run.tick()?;
        }
        Ok(product)
    }

    /// The matrix whose column j is x_variable·u_j.
    pub fn multiplication(&self, variable: usize, run: &Run) -> Result<Mat> {
        let moved = self.applied(&self.modal.multiplication(variable), run)?;
        dense::adjoint_product(self.vectors.as_ref(), moved.as_ref(), run)
    }

    /// The moments σ(u_j·u_k).
    pub fn pairings(&self, run: &Run) -> Result<Mat> {
        let mut entries = self.modal.pairing(true, run)?;
        for (row, column, value) in &mut entries {
            *value = *value / self.roots[*row] / self.roots[*column];
        }
        dense::product(self.vectors.transpose(), self.applied(&entries, run)?.as_ref(), run)
    }
}
