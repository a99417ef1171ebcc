//! The matrices that products of monomials make of a form: its catalecticants, which are Hankel
//! matrices, and the powers of points.

use super::form::{Form, count, log_length, monomials, place, places};
use super::solver::{El, Solver};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, row_mut, zeros};
use crate::monomial::Exponents;
use crate::oracle::{coordinates, evaluate};

/// A column for each point: its moments of this degree.
pub(super) fn powers<S: Solver>(
    s: &S,
    nvars: usize,
    degree: u32,
    points: &[El<S>],
) -> Result<Matrix<S::F>> {
    let f = s.arith();
    let run = s.run();
    let list = monomials(nvars, degree, run)?;
    let mut values = evaluate(f, coordinates(f, nvars, points, run)?.view(), &list, run)?;
    for (i, alpha) in list.iter().enumerate() {
        f.scale(row_mut(&mut values, i), &s.scale(log_length(alpha)));
        run.tick()?;
    }
    Ok(values)
}

/// The product of each monomial of one degree with each of another: a multiple of a monomial.
pub(super) struct Products<F: Kernel> {
    pub rows: usize,
    pub columns: usize,
    entries: Vec<(usize, F::El)>,
}

impl<F: Kernel> Products<F> {
    pub fn new<S: Solver<F = F>>(s: &S, nvars: usize, left: u32, right: u32) -> Result<Self> {
        let run = s.run();
        let places = places(nvars, left + right)?;
        let size = count(nvars, left).saturating_mul(count(nvars, right));
        let mut entries = run.with_capacity(size)?;
        let logs = |list: &Exponents| list.iter().map(log_length).collect::<Vec<f64>>();
        let whole = logs(&monomials(nvars, left + right, run)?);
        let (left, right) = (monomials(nvars, left, run)?, monomials(nvars, right, run)?);
        let right_logs = logs(&right);
        for (alpha, own) in left.iter().zip(logs(&left)) {
            for (beta, other) in right.iter().zip(&right_logs) {
                let at = place(&places, alpha[1..].iter().zip(&beta[1..]).map(|(a, b)| a + b));
                entries.push((at, s.scale(own + other - whole[at])));
            }
            run.tick()?;
        }
        Ok(Self { rows: left.len(), columns: right.len(), entries })
    }

    pub fn row(&self, i: usize) -> &[(usize, F::El)] {
        &self.entries[i * self.columns..][..self.columns]
    }

    /// Row `i` of the Hankel matrix of these moments.
    pub fn contract<'a>(
        &'a self,
        f: &'a F,
        i: usize,
        moments: &'a [F::El],
    ) -> impl Iterator<Item = F::El> + 'a {
        self.row(i).iter().map(|(at, factor)| f.mul(&moments[*at], factor))
    }

    /// For each monomial on the left, that row of the Hankel matrix of each row of `dual`.
    pub fn contractions(&self, f: &F, dual: &Matrix<F>, run: &Run) -> Result<Vec<Matrix<F>>> {
        run.reserve::<F::El>(self.entries.len().saturating_mul(dual.nrows()))?;
        let each = |i: usize| {
            let mut part = zeros(f, dual.nrows(), self.columns, run)?;
            for k in 0..dual.nrows() {
                let values = self.contract(f, i, crate::kernel::row(dual, k));
                row_mut(&mut part, k).iter_mut().zip(values).for_each(|(to, value)| *to = value);
                run.tick()?;
            }
            Ok(part)
        };
        (0..self.rows).map(each).collect()
    }
}

impl<F: Kernel> Form<F> {
    /// The Hankel matrix whose columns are the monomials of degree `k`. The forms in its null space
    /// are apolar to this one, as all those that vanish on the points of a decomposition are.
    pub fn catalecticant<S: Solver<F = F>>(&self, s: &S, k: u32) -> Result<Matrix<F>> {
        let products = Products::new(s, self.nvars, self.degree - k, k)?;
        let mut matrix = zeros(s.arith(), products.rows, products.columns, s.run())?;
        for i in 0..products.rows {
            let values = products.contract(s.arith(), i, &self.moments);
            row_mut(&mut matrix, i).iter_mut().zip(values).for_each(|(to, value)| *to = value);
            s.run().tick()?;
        }
        Ok(matrix)
    }

    /// A basis of the apolar forms of degree `k`, which is at most the form's.
    pub fn apolar<S: Solver<F = F>>(&self, s: &S, k: u32) -> Result<Matrix<F>> {
        s.null_space(self.catalecticant(s, k)?, false)
    }
}
