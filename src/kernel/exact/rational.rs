//! The loops over the rationals. A gcd costs far more than a product, so they work on integers over a
//! common denominator, and reduce each result once.

use super::loops::{Kernel, Sign, gemm_by_rows};
use super::matrix::{row, row_mut};
use crate::call::{Result, Run};
use crate::field::{Growth, Rational, lowest_terms};
use crate::kernel::poly;
use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use ndarray::{ArrayView2, ArrayViewMut2, Axis};

/// Numbers as integers over their least common denominator.
struct Cleared(Vec<IBig>, UBig);

impl Cleared {
    fn new<'a>(numbers: impl Iterator<Item = &'a RBig> + Clone) -> Self {
        let common = numbers
            .clone()
            .fold(UBig::ONE, |all, a| a.denominator() / (&all).gcd(a.denominator()) * all);
        Self(numbers.map(|a| a.numerator() * (&common / a.denominator())).collect(), common)
    }

    fn dot(&self, other: &Self) -> RBig {
        lowest_terms(self.0.iter().zip(&other.0).map(|(a, b)| a * b).sum(), &self.1 * &other.1)
    }
}

impl Kernel for Rational {
    fn job(&self) -> usize {
        1 << 9
    }

    fn gemm(&self, mut c: ArrayViewMut2<RBig>, sign: Sign, a: ArrayView2<RBig>, b: &[&[RBig]]) {
        /// One long denominator lengthens all the numbers that are cleared with it, so they are few.
        const TOGETHER: usize = 32;
        if b.len() > TOGETHER {
            let parts = a.axis_chunks_iter(Axis(1), TOGETHER).zip(b.chunks(TOGETHER));
            return parts.for_each(|(a, b)| self.gemm(c.view_mut(), sign, a, b));
        }
        if a.iter().filter(|a| !a.is_zero()).count() < 3 * a.nrows() {
            return gemm_by_rows(self, c, sign, a, b);
        }
        let rows: Vec<Cleared> = (0..a.nrows()).map(|i| Cleared::new(row(&a, i).iter())).collect();
        for j in 0..c.ncols() {
            let column = Cleared::new(b.iter().map(|row| &row[j]));
            for (i, row) in rows.iter().enumerate() {
                let (to, sum) = (&mut row_mut(&mut c, i)[j], row.dot(&column));
                *to += if sign == Sign::Plus { sum } else { -sum };
            }
        }
    }

    fn power_of_x(
        &self,
        modulus: &[RBig],
        exponent: u32,
        run: &Run,
    ) -> Result<Option<(Vec<RBig>, RBig)>> {
        let (Cleared(modulus, leading), degree) = (Cleared::new(modulus.iter()), modulus.len() - 1);
        let (mut power, mut denominator, mut growth) =
            (vec![RBig::ONE], UBig::ONE, Growth::default());
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            growth.check(
                self,
                &[&power[..], &[denominator.clone().into()]].concat(),
                bit + 1,
                run,
            )?;
            let square =
                poly::mul(self, &power, &power, run)?.into_iter().map(|a| a.into_parts().0);
            let mut rest: Vec<IBig> =
                std::iter::repeat_n(IBig::ZERO, (exponent >> bit & 1) as usize)
                    .chain(square)
                    .collect();
            denominator = denominator.sqr();
            while let Some(top) = (rest.len() > degree).then(|| rest.pop()).flatten() {
                // Pseudo-division, which scales by no more than this step needs.
                let shared = (&top).gcd(&leading);
                let (top, scale, start) = (top / &shared, &leading / shared, rest.len() - degree);
                if !scale.is_one() {
                    rest.iter_mut().for_each(|a| *a *= &scale);
                    denominator *= scale;
                }
                rest[start..].iter_mut().zip(&modulus).for_each(|(to, a)| *to -= a * &top);
                run.tick()?;
            }
            // A common factor has only primes of the leading coefficient, so short gcds find it.
            let mut shared = leading.clone();
            while !shared.is_one() {
                shared = rest.iter().fold((&denominator).gcd(shared.sqr()), |all, a| a.gcd(&all));
                rest.iter_mut().for_each(|a| *a /= &shared);
                denominator /= &shared;
                run.tick()?;
            }
            power = rest.into_iter().map(RBig::from).collect();
        }
        Ok(Some((power, denominator.into())))
    }
}
