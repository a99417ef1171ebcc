//! Forms as lists of moments.
//!
//! The monomials of one degree are listed as the graded order lists them without their first
//! variable. Over doubles each is scaled by the root of its multinomial, which makes the lengths of
//! lists, and so every decision on a rank, the same in all orthonormal coordinates.

use crate::call::{Result, Run};
use crate::kernel::Kernel;
use crate::monomial::{Exponents, graded};

pub(super) struct Form<F: Kernel> {
    pub nvars: usize,
    pub degree: u32,
    pub moments: Vec<F::El>,
}

/// The number of monomials of this degree, or `usize::MAX`.
pub(super) fn count(nvars: usize, degree: u32) -> usize {
    graded::checked_count(nvars - 1, degree.into()).unwrap_or(usize::MAX)
}

fn limited_count(nvars: usize, degree: u32) -> Result<usize> {
    if nvars == 1 { Ok(1) } else { graded::count(nvars - 1, degree) }
}

pub(super) fn monomials(nvars: usize, degree: u32, run: &Run) -> Result<Exponents> {
    let count = limited_count(nvars, degree)?;
    let mut list = Exponents::with_capacity(nvars, count, run)?;
    let mut alpha = vec![0; nvars];
    for index in 0..count {
        if index > 0 {
            graded::advance(&mut alpha[1..]);
        }
        alpha[0] = degree - alpha[1..].iter().sum::<u32>();
        list.push(&alpha);
        run.tick()?;
    }
    Ok(list)
}

pub(super) fn places(nvars: usize, degree: u32) -> Result<graded::Places> {
    Ok(graded::Places::new((nvars - 1).max(1), limited_count(nvars, degree)?))
}

/// The place of a monomial, from its exponents after the first.
pub(super) fn place(places: &graded::Places, tail: impl DoubleEndedIterator<Item = u32>) -> usize {
    places.find(tail.rev().map(u64::from)).unwrap_or(0)
}

/// The logarithm of the root of the multinomial.
pub(super) fn log_length(alpha: &[u32]) -> f64 {
    /// Products are moved into the logarithm before they can overflow.
    const LARGE: f64 = 1e280;
    let (mut log, mut above, mut below, mut total) = (0.0, 1.0f64, 1.0, 0);
    for &e in alpha {
        // The binomial of the exponents so far and this one.
        for step in 1..=e.min(total) {
            above *= f64::from(e.max(total) + step);
            below *= f64::from(step);
            if above > LARGE {
                (log, above, below) = (log + (above / below).ln(), 1.0, 1.0);
            }
        }
        total += e;
    }
    (log + (above / below).ln()) / 2.0
}

impl<F: Kernel> Form<F> {
    pub fn zero(f: &F, nvars: usize, degree: u32, run: &Run) -> Result<Self> {
        Ok(Self { nvars, degree, moments: run.filled(limited_count(nvars, degree)?, f.zero())? })
    }

    /// The exponent of the only term, if there is just one.
    pub fn monomial(&self, f: &F, run: &Run) -> Result<Option<Vec<u32>>> {
        let mut terms = (0..self.moments.len()).filter(|&i| !f.is_zero(&self.moments[i]));
        let (Some(only), None) = (terms.next(), terms.next()) else { return Ok(None) };
        Ok(Some(monomials(self.nvars, self.degree, run)?[only].to_vec()))
    }

    /// The form with all other variables set to 0.
    pub fn restricted(&self, variables: &[usize], run: &Run) -> Result<Self> {
        let places = places(self.nvars, self.degree)?;
        let mut alpha = vec![0; self.nvars];
        let moment = |beta: &[u32]| {
            variables.iter().zip(beta).for_each(|(&i, &e)| alpha[i] = e);
            self.moments[place(&places, alpha[1..].iter().copied())].clone()
        };
        let moments: Vec<F::El> =
            monomials(variables.len(), self.degree, run)?.iter().map(moment).collect();
        Ok(Self { nvars: variables.len(), degree: self.degree, moments })
    }
}
