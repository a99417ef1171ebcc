//! Interpolation over the rationals: the exponents modulo one prime, then the coefficients modulo
//! as many as they need. A black box that gives exact values is probed at integers that form a
//! geometric sequence modulo several primes at once.

use super::black_box::BlackBox;
use super::terms::{Terms, monomials};
use super::{finite, no_polynomial};
use crate::apps::nodes::geometric;
use crate::call::{ErrorKind, Result, Run, fail, limits};
use crate::field::{Arith, Finite, Prime, Rational, integers};
use crate::kernel::{Kernel, fraction, poly};
use crate::monomial::Exponents;
use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_ratio::RBig;

/// A prime can divide a coefficient or a denominator. This many in a row do not by chance.
const ATTEMPTS: usize = 3;

/// Numbers known modulo a product of primes.
struct Residues {
    values: Vec<UBig>,
    modulus: UBig,
}

impl Residues {
    fn new(count: usize) -> Self {
        Self { values: vec![UBig::ZERO; count], modulus: UBig::ONE }
    }

    /// Garner's step, for a prime that is not in the modulus.
    fn add(&mut self, f: &Prime, images: &[u64], run: &Run) -> Result<()> {
        run.reserve::<u8>(self.values.len().saturating_mul(self.modulus.bit_len() / 4 + 64))?;
        let inverse: u64 = f.inv(&f.natural(&self.modulus));
        for (value, image) in self.values.iter_mut().zip(images) {
            *value += &self.modulus * f.mul(&f.sub(image, &f.natural(value)), &inverse);
            run.tick()?;
        }
        self.modulus *= f.size();
        Ok(())
    }

    fn fractions(&self, run: &Run) -> Result<Option<Vec<RBig>>> {
        let each = |value: &UBig| {
            run.tick()?;
            let parts = fraction(value.clone(), &self.modulus, run)?;
            Ok(parts.map(|(top, bottom)| RBig::from_parts(top, bottom)))
        };
        self.values.iter().map(each).map(Result::transpose).collect::<Option<_>>().transpose()
    }
}

pub(super) fn interpolate(black_box: &mut BlackBox, run: &Run) -> Result<Terms<Rational>> {
    if !run.options.modular {
        let bits: usize = usize::try_from(62 * black_box.total_degree()).unwrap_or(usize::MAX);
        limits::rational_bits("an exact value at these degrees", bits)
            .map_err(|error| error.at("without the option modular"))?;
    }
    let mut search: Search = Search { black_box, used: Vec::new(), run };
    for _ in 0..ATTEMPTS {
        if let Some(terms) = search.attempt()? {
            return Ok(terms);
        }
    }
    no_polynomial("")
}

struct Search<'a, 'b> {
    black_box: &'a mut BlackBox<'b>,
    used: Vec<Prime>,
    run: &'a Run,
}

impl Search<'_, '_> {
    /// A new prime of 62 bits that is 1 modulo 2^`twos`.
    fn prime(&mut self, twos: u32) -> Prime {
        loop {
            let candidate: u64 = (self.run.rng.word() >> 2 | 1 << 61) >> twos << twos | 1;
            if integers::is_prime(candidate) && !self.used.contains(&Prime::new(candidate)) {
                self.used.push(Prime::new(candidate));
                return Prime::new(candidate);
            }
        }
    }

    fn random_point(&self, f: &Prime) -> Vec<u64> {
        self.black_box.bounds.iter().map(|_| 1 + self.run.rng.below(f.size() - 1)).collect()
    }

    /// For each prime, the values at its points, unless it divides a denominator. Every list of
    /// points is as long as the first.
    fn values(&mut self, lists: &[(Prime, Vec<u64>)]) -> Result<Option<Vec<Vec<u64>>>> {
        let run: &Run = self.run;
        if run.options.modular {
            let values = lists.iter().map(|(f, points)| self.black_box.values(f, points, run));
            return values.collect::<Result<_>>().map(Some);
        }
        run.reserve::<RBig>(2 * lists[0].1.len())?;
        let mut joint: Residues = Residues::new(lists[0].1.len());
        lists.iter().try_for_each(|(f, points)| joint.add(f, points, run))?;
        let points: Vec<RBig> = joint.values.into_iter().map(RBig::from).collect();
        let exact: Vec<RBig> = self.black_box.call(&Rational, &points, run)?;
        let mut images: Vec<Vec<u64>> = Vec::new();
        for (f, points) in lists {
            let mut values: Vec<u64> = run.with_capacity(exact.len())?;
            for some in exact.chunks(64) {
                let Some(reduced) = f.fractions(some) else { return Ok(None) };
                values.extend(reduced);
                run.tick()?;
            }
            self.black_box.raise(f, points, &mut values, run)?;
            images.push(values);
        }
        Ok(Some(images))
    }

    /// The polynomial, unless a prime was unlucky or there is none.
    fn attempt(&mut self) -> Result<Option<Terms<Rational>>> {
        // With so many twos in p - 1, logarithms and roots are cheap.
        let (first, run, bounds) = (self.prime(40), self.run, self.black_box.bounds.clone());
        let mut unlucky: bool = false;
        let mut probe = |points: &[u64]| match self.values(&[(first, points.to_vec())])? {
            Some(values) => Ok(values.concat()),
            None => {
                unlucky = true;
                fail!(Domain, "the prime {} divides a denominator", first.size())
            }
        };
        let (exponents, images): (Exponents, Vec<u64>) =
            match finite::interpolate(&first, &bounds, &mut probe, run) {
                Err(error) if unlucky && error.kind() == ErrorKind::Domain => return Ok(None),
                found => found?.into_parts(),
            };
        let mut residues: Residues = Residues::new(images.len());
        residues.add(&first, &images, run)?;
        loop {
            if let Some(coefficients) = residues.fractions(run)?
                && self.confirms(&exponents, &coefficients)?
            {
                return Ok(Some(Terms::from_parts(&exponents, coefficients, run)?));
            }
            let bits: usize = residues.modulus.bit_len();
            limits::rational_bits("a coefficient", bits)?;
            // One exact value serves many primes, while it stays within the limit on a number.
            let most: u64 =
                limits::RATIONAL_BITS as u64 / (62 * self.black_box.total_degree().max(1));
            let count: usize = match run.options.modular {
                true => 1 + bits / 256,
                false => (bits / 15).min(most as usize).max(1),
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
        let (run, terms): (&Run, usize) = (self.run, exponents.len());
        run.reserve::<u64>(count.saturating_mul((terms + 1) * (2 * exponents.nvars() + 4)))?;
        let mut lists: Vec<(Prime, Vec<u64>)> = Vec::new();
        let mut systems: Vec<[Vec<u64>; 2]> = Vec::new();
        while lists.len() < count {
            let f: Prime = self.prime(1);
            let (mut start, ratio): (Vec<u64>, Vec<u64>) =
                (self.random_point(&f), self.random_point(&f));
            let roots: Vec<u64> = monomials(&f, &ratio, exponents, run)?;
            let mut sorted: Vec<u64> = roots.clone();
            sorted.sort_unstable();
            if sorted.windows(2).all(|pair| pair[0] != pair[1]) {
                systems.push([roots, monomials(&f, &start, exponents, run)?]);
                lists.push((f, geometric(&f, &mut start, &ratio, terms + 1, run)?));
            }
        }
        let Some(images) = self.values(&lists)? else { return Ok(false) };
        for (((f, _), [roots, mut firsts]), values) in lists.iter().zip(systems).zip(images) {
            let recurrence: Vec<u64> = poly::from_roots(f, &roots, run)?;
            if f.dot(&recurrence, &values) != 0 {
                return Ok(false);
            }
            let mut weights: Vec<u64> =
                poly::transposed_vandermonde(f, &recurrence, &roots, &[&values], run)?.concat();
            f.invert_all(&mut firsts);
            f.hadamard(&mut weights, &firsts);
            residues.add(f, &weights, run)?;
        }
        Ok(true)
    }

    /// Compares with the black box at fresh points modulo fresh primes.
    fn confirms(&mut self, exponents: &Exponents, coefficients: &[RBig]) -> Result<bool> {
        let degree: u64 = self.black_box.total_degree().max(limits::RATIONAL_BITS as u64);
        for _ in 0..60u32.div_ceil(60 - degree.ilog2()) {
            let f: Prime = self.prime(1);
            let point: Vec<u64> = self.random_point(&f);
            let Some(images) = f.fractions(coefficients) else { return Ok(false) };
            let expected: u64 = f.dot(&images, &monomials(&f, &point, exponents, self.run)?);
            if self.values(&[(f, point)])? != Some(vec![vec![expected]]) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
