//! Reed–Solomon codes. The syndromes S_j = Σ_i e_i v_i X_i^j of an error e are a sequence in one
//! variable: its points are the locators X_i of the errors, and its weights give their values.

use super::errata::{AnyTables, Tables};
use super::family::{Family, Shape, Word};
use super::worker::Worker;
use super::{Code, check_dimension, check_distinct, not_finite};
use crate::call::{Once, Options, Result, Run, fail};
use crate::field::{Field, Finite, Vector, primes, units, with_finite};
use crate::kernel::poly::shortest_recurrence;
use crate::kernel::poly::{barycentric, geometric};
use crate::kernel::simd::bytes::Bytes;
use crate::kernel::{Kernel, poly};
use crate::oracle::power_sums;

const LONGEST: usize = 1 << 24;
/// A code has tables if its length times its check symbols is at most this.
const TABLE: usize = 1 << 21;

pub(super) struct ReedSolomon<F: Kernel> {
    f: F,
    /// The number of check symbols.
    r: usize,
    /// The X_i, which are distinct.
    locators: Vec<F::El>,
    /// The v_i, none of them 0.
    multipliers: Vec<F::El>,
    cyclic: Option<Cyclic<F::El>>,
    tables: Once<Box<dyn AnyTables>>,
}

/// The codewords are the multiples of a polynomial.
struct Cyclic<E> {
    /// Monic and ascending.
    generator: Vec<E>,
    roots: Vec<E>,
}

impl Code {
    /// The words, the top coefficient first, that vanish at `generator^(first_root + j)` for
    /// j < `length - dimension`. A codeword starts with its message. A length below the
    /// generator's order gives a shortened code.
    pub fn reed_solomon(
        field: &Field,
        length: usize,
        dimension: usize,
        generator: u64,
        first_root: u64,
    ) -> Result<Self> {
        Self::reed_solomon_with(field, length, dimension, generator, first_root, &Options::new())
    }

    /// As [`Code::reed_solomon`], with progress and limits: it takes time linear in the length.
    pub fn reed_solomon_with(
        field: &Field,
        length: usize,
        dimension: usize,
        generator: u64,
        first_root: u64,
        options: &Options,
    ) -> Result<Self> {
        with_finite!(field, f => {
            cyclic(f, length, dimension, generator, first_root, &Run::new(options)).map(Self::new)
        }, else not_finite(field))
    }

    /// The values at distinct `points` of the polynomials of degree below `dimension`. A message
    /// holds the coefficients, the constant term first.
    pub fn evaluation(points: &Vector, dimension: usize, options: &Options) -> Result<Self> {
        with_finite!(points.field(), f => {
            evaluation(f, points, dimension, &Run::new(options)).map(Self::new)
        }, else not_finite(points.field()))
    }
}

pub(super) fn check_length(length: usize) -> Result<()> {
    if length > LONGEST {
        return fail!(
            Limit,
            "length is {length}; the limit for a Reed-Solomon code or a BCH code is {LONGEST}"
        );
    }
    Ok(())
}

fn check_sizes(length: usize, dimension: usize) -> Result<()> {
    check_length(length)?;
    check_dimension(length, dimension)
}

/// The multiple of the ascending `generator` that starts with the message, the top coefficient first.
pub(super) fn with_remainder<F: Finite + Kernel>(
    f: &F,
    message: &[F::El],
    generator: &[F::El],
    run: &Run,
) -> Result<Word<F>> {
    let length = message.len() + generator.len() - 1;
    run.reserve::<F::El>(4 * length)?;
    let mut word = run.filled(length, f.zero())?;
    word.iter_mut().rev().zip(message).for_each(|(to, symbol)| *to = *symbol);
    run.tick()?;
    let rest = poly::div_rem(f, &word, generator, run)?.1;
    word.reverse();
    word.iter_mut().rev().zip(&rest).for_each(|(symbol, rest)| *symbol = f.neg(rest));
    Ok(word)
}

pub(super) fn cyclic<F: Finite + Kernel>(
    f: &F,
    n: usize,
    dimension: usize,
    generator: u64,
    first_root: u64,
    run: &Run,
) -> Result<ReedSolomon<F>> {
    if generator == 0 || generator > f.units() {
        let field = f.field();
        let top = f.units();
        return fail!(
            InvalidArgument,
            "generator is {generator}; in {field} it is from 1 to {top}"
        );
    }
    let g = f.decode(generator);
    let order = units::order(f, &g, &primes::factor(f.units()));
    if n as u64 > order {
        return fail!(
            InvalidArgument,
            "length is {n}, but generator {generator} has order {order}, the longest length it allows"
        );
    }
    check_sizes(n, dimension)?;
    let r = n - dimension;
    let first = f.pow(&g, first_root);
    run.reserve::<F::El>(2 * n + 4 * r)?;
    let powers =
        |start: F::El, ratio: F::El, count: usize| geometric(f, &mut [start], &[ratio], count, run);
    let (mut locators, mut multipliers) = (powers(f.one(), g, n)?, powers(f.one(), first, n)?);
    let roots = powers(first, g, r)?;
    // By Gauss's binomial theorem, each coefficient of Π (x - root) follows from the one above it.
    let gap = |i: usize| f.sub(&f.one(), &locators[i]);
    let mut inverses = run.with_capacity(r)?;
    for i in 0..r {
        inverses.push(gap(i + 1));
        run.tick_sometimes(i)?;
    }
    f.invert_all(&mut inverses, run)?;
    let mut generator = run.filled(r + 1, f.one())?;
    for i in 0..r {
        let ratio = f.mul(&f.mul(&roots[i], &gap(r - i)), &inverses[i]);
        generator[r - 1 - i] = f.neg(&f.mul(&generator[r - i], &ratio));
        run.tick_sometimes(i)?;
    }
    locators.reverse();
    multipliers.reverse();
    let cyclic = Some(Cyclic { generator, roots });
    Ok(ReedSolomon { f: f.clone(), r, locators, multipliers, cyclic, tables: Once::default() })
}

fn evaluation<F: Finite + Kernel>(
    f: &F,
    points: &Vector,
    dimension: usize,
    run: &Run,
) -> Result<ReedSolomon<F>> {
    check_sizes(points.len(), dimension)?;
    run.reserve::<F::El>(8 * points.len())?;
    let locators = f.elements(points)?.to_vec();
    check_distinct(f, 1, &locators, run)?;
    let [_, multipliers] = barycentric(f, &locators, run)?;
    let r = locators.len() - dimension;
    Ok(ReedSolomon {
        f: f.clone(),
        r,
        locators,
        multipliers,
        cyclic: None,
        tables: Once::default(),
    })
}

impl<F: Finite + Kernel> Family for ReedSolomon<F> {
    type F = F;

    fn arith(&self) -> &F {
        &self.f
    }

    fn shape(&self) -> Shape {
        let length = self.locators.len();
        Shape { length, dimension: length - self.r, distance: self.r + 1 }
    }

    fn encode(&self, message: &[F::El], run: &Run) -> Result<Word<F>> {
        if let Some(cyclic) = &self.cyclic {
            return with_remainder(&self.f, message, &cyclic.generator, run);
        }
        run.reserve::<F::El>(4 * self.locators.len())?;
        poly::evaluate_many(&self.f, message, &self.locators, run)
    }

    fn message(&self, codeword: &[F::El], run: &Run) -> Result<Word<F>> {
        let f = &self.f;
        let k = self.locators.len() - self.r;
        if self.cyclic.is_some() {
            return Ok(codeword[..k].to_vec());
        }
        // Lagrange's formula on the first k points: M times Σ w_i / (x - X_i), a series in 1/x.
        let [product, weights] = barycentric(f, &self.locators[..k], run)?;
        let sums = power_sums(f, [&codeword[..k], &weights, &self.locators[..k]], k, run)?;
        poly::mul_window(f, &product, &poly::reversed(&sums), k..2 * k, run)
    }

    fn syndromes(&self, word: &[F::El], run: &Run) -> Result<Word<F>> {
        run.reserve::<F::El>(2 * word.len())?;
        match &self.cyclic {
            _ if self.r == 0 => Ok(Vec::new()),
            Some(cyclic) => poly::evaluate_many(&self.f, &poly::reversed(word), &cyclic.roots, run),
            None => power_sums(&self.f, [word, &self.multipliers, &self.locators], self.r, run),
        }
    }

    fn error(
        &self,
        word: &[F::El],
        syndromes: &[F::El],
        erasures: &[usize],
        run: &Run,
    ) -> Result<Option<Word<F>>> {
        let f: &F = &self.f;
        let r = self.r;
        let s = erasures.len();
        if s > r {
            return Ok(None);
        }
        let at = |positions: &[usize]| positions.iter().map(|&i| self.locators[i]).collect();
        // The erasures' own polynomial takes them out of the syndromes.
        let erased: Word<F> = at(erasures);
        let known = poly::from_roots(f, &erased, run)?;
        let terms = poly::mul_window(f, &poly::reversed(&known), syndromes, s..r, run)?;
        let locator = shortest_recurrence(f, &terms, &run.part(|o| o.max_rank = None))?.poly;
        let errors = locator.len() - 1;
        if 2 * errors + s > r {
            return Ok(None);
        }
        let values = poly::evaluate_many(f, &locator, &self.locators, run)?;
        let is_error = |&i: &usize| f.is_zero(&values[i]) && erasures.binary_search(&i).is_err();
        let mut positions: Vec<usize> = (0..word.len()).filter(is_error).collect();
        if positions.len() != errors {
            return Ok(None);
        }
        positions.extend_from_slice(erasures);
        let both = poly::mul(f, &locator, &known, run)?;
        let roots: Word<F> = at(&positions);
        let weights = poly::transposed_vandermonde(f, &both, &roots, &[syndromes], run)?.concat();
        let mut inverses: Word<F> = positions.iter().map(|&i| self.multipliers[i]).collect();
        f.invert_all(&mut inverses, run)?;
        let mut error = vec![f.zero(); word.len()];
        for ((&i, weight), inverse) in positions.iter().zip(&weights).zip(&inverses) {
            error[i] = f.mul(weight, inverse);
        }
        Ok(Some(error))
    }

    fn prepare(&self, run: &Run) -> Result<()> {
        let f: &F = &self.f;
        let size = self.locators.len().saturating_mul(self.r);
        if f.size() > 1 << 16 || !(1..=TABLE).contains(&size) {
            return Ok(());
        }
        self.tables.get_or_build(run, || {
            let generator: &[F::El] = self.cyclic.as_ref().map_or(&[], |cyclic| &cyclic.generator);
            let digits: [Vec<u16>; 3] = [&self.locators, &self.multipliers, generator]
                .map(|list| list.iter().map(|&a| f.encode(a) as u16).collect());
            let digits = digits.each_ref().map(Vec::as_slice);
            Ok(match Bytes::new(f) {
                Some(bytes) => Box::new(Tables::new(bytes, self.r, digits, run)?),
                None => Box::new(Tables::new(f.clone(), self.r, digits, run)?),
            })
        })?;
        Ok(())
    }

    fn worker(&self) -> Option<Box<dyn Worker + '_>> {
        Some(self.tables.get()?.worker())
    }
}
