//! The terms found so far, and the failures for too many or for none.

use crate::call::{Result, Run, fail};
use crate::field::Arith;
use crate::monomial::{ExponentSet, Exponents};

/// x^α at a point.
pub(in crate::apps) fn monomial<F: Arith>(f: &F, point: &[F::El], alpha: &[u32]) -> F::El {
    let used = point.iter().zip(alpha).filter(|(_, e)| **e > 0);
    used.fold(f.one(), |product, (x, &e)| f.mul(&product, &f.pow(x, e.into())))
}

/// Each monomial at a point.
pub(in crate::apps) fn monomials<F: Arith>(
    f: &F,
    point: &[F::El],
    exponents: &Exponents,
    run: &Run,
) -> Result<Vec<F::El>> {
    exponents.iter().map(|alpha| run.tick().map(|()| monomial(f, point, alpha))).collect()
}

/// A sum of terms with distinct exponents.
pub(in crate::apps) struct Terms<F: Arith> {
    support: ExponentSet,
    pub coefficients: Vec<F::El>,
}

impl<F: Arith> Terms<F> {
    pub fn new(nvars: usize) -> Self {
        Self { support: ExponentSet::new(nvars), coefficients: Vec::new() }
    }

    pub fn from_parts(exponents: &Exponents, coefficients: Vec<F::El>, run: &Run) -> Result<Self> {
        Ok(Self { support: ExponentSet::from_list(exponents, run)?, coefficients })
    }

    pub fn copied(&self, run: &Run) -> Result<Self> {
        Self::from_parts(self.exponents(), run.copied(&self.coefficients)?, run)
    }

    pub fn into_parts(self) -> (Exponents, Vec<F::El>) {
        (self.support.into_list(), self.coefficients)
    }

    pub fn exponents(&self) -> &Exponents {
        self.support.list()
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Announces the memory of `more` further terms.
    pub fn reserve(&self, more: usize, run: &Run) -> Result<()> {
        ExponentSet::reserve(self.exponents().nvars(), self.len() + more, run)
    }

    pub fn add(&mut self, f: &F, alpha: &[u32], coefficient: F::El) {
        match self.support.insert(alpha) {
            (_, true) => self.coefficients.push(coefficient),
            (index, false) => {
                self.coefficients[index] = f.add(&self.coefficients[index], &coefficient)
            }
        }
    }

    /// Adds terms that are given by their values at a point.
    pub fn add_weighted<'a>(
        &mut self,
        f: &F,
        terms: impl Iterator<Item = (&'a [u32], F::El)>,
        point: &[F::El],
        run: &Run,
    ) -> Result<()> {
        let mut inverses = point.to_vec();
        f.invert_all(&mut inverses, run)?;
        for (alpha, weight) in terms {
            self.add(f, alpha, f.mul(&weight, &monomial(f, &inverses, alpha)));
            run.tick()?;
        }
        Ok(())
    }

    pub fn retain(&mut self, keep: impl Fn(&F::El) -> bool, run: &Run) -> Result<()> {
        let kept: Vec<usize> = (0..self.len()).filter(|&i| keep(&self.coefficients[i])).collect();
        if kept.len() < self.len() {
            let coefficients: Vec<F::El> =
                kept.iter().map(|&i| self.coefficients[i].clone()).collect();
            *self = Self::from_parts(&self.exponents().select(kept), coefficients, run)?;
        }
        Ok(())
    }

    pub fn value(&self, f: &F, point: &[F::El], run: &Run) -> Result<F::El> {
        let values = monomials(f, point, self.exponents(), run)?;
        let products = values.iter().zip(&self.coefficients).map(|(a, b)| f.mul(a, b));
        Ok(products.fold(f.zero(), |sum, term| f.add(&sum, &term)))
    }
}

/// The most terms that are looked for, unless the option `max_rank` says otherwise.
const MOST_TERMS: usize = 1 << 20;

/// Fails once a black box has shown more terms than the call may look for.
pub(in crate::apps) fn check_terms(count: usize, kind: &str, run: &Run) -> Result<()> {
    let most = run.options.max_rank.unwrap_or(MOST_TERMS);
    if count > most {
        return fail!(
            Limit,
            "the black box is no {kind} of up to {most} terms; the option max_rank sets that limit"
        );
    }
    Ok(())
}

pub(super) fn no_polynomial<T>(hint: &str) -> Result<T> {
    fail!(Domain, "the black box is no polynomial within the degree bounds{hint}")
}
