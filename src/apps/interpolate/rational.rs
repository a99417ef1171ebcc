//! Interpolation over the rationals: the exponents modulo one prime, then the coefficients modulo
//! as many as they need. A black box that gives exact values is probed at integers that form a
//! geometric sequence modulo several primes at once.

use super::black_box::BlackBox;
use super::finite;
use super::terms::{Terms, monomials, no_polynomial};
use crate::call::{ErrorKind, Result, Run, fail, limits};
use crate::field::{Arith, Finite, Prime, Rational, primes, units};
use crate::kernel::Kernel;
use crate::kernel::poly::{self, geometric};
use crate::modular::{Residues, images};
use crate::monomial::Exponents;
use dashu_ratio::RBig;

/// A prime can divide a coefficient or a denominator. This many in a row do not by chance.
const ATTEMPTS: usize = 3;

pub(super) fn interpolate(black_box: &mut BlackBox, run: &Run) -> Result<Terms<Rational>> {
    if !run.options.modular {
        let bits = usize::try_from(62 * black_box.total_degree()).unwrap_or(usize::MAX);
        limits::rational_bits("an exact value at these degrees", bits)
            .map_err(|error| error.at("without the option modular"))?;
    }
    let mut search = PrimeLifting { black_box, used: Vec::new(), run };
    for _ in 0..ATTEMPTS {
        if let Some(terms) = search.attempt()? {
            return Ok(terms);
        }
    }
    no_polynomial("")
}

struct PrimeLifting<'a, 'b> {
    black_box: &'a mut BlackBox<'b>,
    used: Vec<Prime>,
    run: &'a Run,
}

impl PrimeLifting<'_, '_> {
    /// A new prime of 62 bits that is 1 modulo 2^`twos`.
    fn prime(&mut self, twos: u32) -> Prime {
        loop {
            let prime = primes::random_prime(62, twos, &self.run.rng);
            if !self.used.contains(&prime) {
                self.used.push(prime);
                return prime;
            }
        }
    }

    fn random_point(&self, f: &Prime) -> Vec<u64> {
        self.black_box.bounds.iter().map(|_| units::random(f, &self.run.rng)).collect()
    }

    /// For each prime, the values at its points, unless it divides a denominator. Every list of
    /// points is as long as the first.
    fn values(&mut self, lists: &[(Prime, Vec<u64>)]) -> Result<Option<Vec<Vec<u64>>>> {
        let run = self.run;
        if run.options.modular {
            let values = lists.iter().map(|(f, points)| self.black_box.values(f, points, run));
            return values.collect::<Result<_>>().map(Some);
        }
        run.reserve::<RBig>(2 * lists[0].1.len())?;
        let mut joint = Residues::default();
        lists.iter().try_for_each(|(f, points)| joint.push(*f, points.clone(), run))?;
        let points = joint.naturals(run)?;
        let exact = self.black_box.call(&Rational, &points, run)?;
        let mut all = Vec::new();
        for (f, points) in lists {
            let Some(mut values) = images(f, &exact, run)? else { return Ok(None) };
            self.black_box.raise(f, points, &mut values, run)?;
            all.push(values);
        }
        Ok(Some(all))
    }

    /// The polynomial, unless a prime was unlucky or there is none.
    fn attempt(&mut self) -> Result<Option<Terms<Rational>>> {
        // With so many twos in p - 1, logarithms and roots are cheap.
        let first = self.prime(40);
        let run = self.run;
        let bounds = self.black_box.bounds.clone();
        let mut unlucky = false;
        let mut probe = |points: &[u64], _| match self.values(&[(first, points.to_vec())])? {
            Some(values) => Ok(values.concat()),
            None => {
                unlucky = true;
                fail!(Domain, "the prime {} divides a denominator", first.size())
            }
        };
        let (exponents, image) = match finite::interpolate(&first, &bounds, &mut probe, run) {
            Err(error) if unlucky && error.kind() == ErrorKind::Domain => return Ok(None),
            found => found?.into_parts(),
        };
        let mut residues = Residues::default();
        residues.push(first, image, run)?;
        loop {
            if let Some(coefficients) = residues.fractions(run)?
                && self.confirms(&exponents, &coefficients)?
            {
                return Ok(Some(Terms::from_parts(&exponents, coefficients, run)?));
            }
            let bits = residues.bits();
            limits::rational_bits("a coefficient", bits)?;
            // One exact value serves many primes, while it stays within the limit on a number.
            let most = limits::RATIONAL_BITS as u64 / (62 * self.black_box.total_degree().max(1));
            let count = if run.options.modular {
                1 + bits / 256
            } else {
                (bits / 15).min(most as usize).max(1)
            };
            if !self.refine(&exponents, count, &mut residues)? {
                return Ok(None);
            }
        }
    }

    /// Adds the coefficients modulo `count` new primes. One value more than there are terms shows
    /// whether these are all the exponents.
    fn refine(
        &mut self,
        exponents: &Exponents,
        count: usize,
        residues: &mut Residues,
    ) -> Result<bool> {
        let run = self.run;
        let terms = exponents.len();
        run.reserve::<u64>(count.saturating_mul((terms + 1) * (2 * exponents.nvars() + 4)))?;
        let mut lists = Vec::new();
        let mut systems = Vec::new();
        while lists.len() < count {
            let f = self.prime(1);
            let (mut start, ratio) = (self.random_point(&f), self.random_point(&f));
            let roots = monomials(&f, &ratio, exponents, run)?;
            let mut sorted = roots.clone();
            sorted.sort_unstable();
            if sorted.windows(2).all(|pair| pair[0] != pair[1]) {
                systems.push([roots, monomials(&f, &start, exponents, run)?]);
                lists.push((f, geometric(&f, &mut start, &ratio, terms + 1, run)?));
            }
        }
        let Some(images) = self.values(&lists)? else { return Ok(false) };
        for (((f, _), [roots, mut firsts]), values) in lists.iter().zip(systems).zip(images) {
            let recurrence = poly::from_roots(f, &roots, run)?;
            if f.dot(&recurrence, &values) != 0 {
                return Ok(false);
            }
            let mut weights =
                poly::transposed_vandermonde(f, &recurrence, &roots, &[&values], run)?.concat();
            f.invert_all(&mut firsts, run)?;
            f.hadamard(&mut weights, &firsts);
            residues.push(*f, weights, run)?;
        }
        Ok(true)
    }

    /// Compares with the black box at fresh points modulo fresh primes.
    fn confirms(&mut self, exponents: &Exponents, coefficients: &[RBig]) -> Result<bool> {
        let degree = self.black_box.total_degree().max(limits::RATIONAL_BITS as u64);
        for _ in 0..60u32.div_ceil(60 - degree.ilog2()) {
            let f = self.prime(1);
            let point = self.random_point(&f);
            let Some(image) = images(&f, coefficients, self.run)? else { return Ok(false) };
            let expected = f.dot(&image, &monomials(&f, &point, exponents, self.run)?);
            if self.values(&[(f, point)])? != Some(vec![vec![expected]]) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
