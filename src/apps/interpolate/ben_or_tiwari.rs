//! One round of interpolation over a finite field, after Ben-Or and Tiwari, and the check of its terms.
//!
//! At the points s·a^j the term c·x^α is the point a^α with the weight c·s^α. With
//! a_i = g^(stride_i), the logarithm of that point is the exponent. Where one logarithm cannot hold
//! it, moving s by such strides in one group of variables multiplies the weight by a power of g that
//! tells that group's part. Two terms that share a point give a wrong term or none; the check then
//! fails, and another round runs on what the terms so far leave.

use super::kronecker::{groups, strides, unpack, volume};
use super::logarithm::Group;
use super::terms::{Terms, check_terms, monomial, monomials, no_polynomial};
use crate::call::{Result, Run};
use crate::field::{Arith, Finite, units};
use crate::kernel::poly::Growing;
use crate::kernel::poly::{barycentric, geometric};
use crate::kernel::{Kernel, poly};
use crate::oracle::power_sums;
use std::ops::Range;

const LEAST_BATCH: usize = 8;
/// Loose bounds would ask for any number of points in a check. It takes the larger cap only where the
/// black box, or what a wrong answer left of it, has vanished at many points.
const USUAL_CONFIRMATIONS: usize = 256;
pub(super) const MOST_CONFIRMATIONS: usize = 1 << 14;

type List<F> = Vec<<F as Arith>::El>;
/// The flag says that the points may come up again.
pub(super) type Probe<'a, E> = &'a mut dyn FnMut(&[E], bool) -> Result<Vec<E>>;

pub(super) struct BenOrTiwari<'a, F: Finite> {
    pub f: &'a F,
    pub group: Group<'a, F>,
    pub bounds: &'a [u32],
    probe: Probe<'a, F::El>,
    pub terms: Terms<F>,
    /// Whether the black box has passed the test along a line.
    tested: bool,
    /// The further values that a recurrence must predict.
    pub margin: usize,
    /// Whether a sequence has had a value for each exponent within the bounds.
    pub was_dense: bool,
    /// Whether a wrong answer may vanish at most points, and the point at which the last one did not.
    pub is_wary: bool,
    pub witness: List<F>,
    pub run: &'a Run,
}

/// The points of a sequence, the monic polynomial that they are the roots of, and their weights.
pub(super) struct Spectrum<E> {
    recurrence: Vec<E>,
    pub roots: Vec<E>,
    weights: Vec<E>,
    /// Whether the roots are g^0, g^1, ...: one for each exponent within the bounds.
    dense: bool,
}

impl<'a, F: Finite + Kernel> BenOrTiwari<'a, F> {
    pub fn new(f: &'a F, bounds: &'a [u32], probe: Probe<'a, F::El>, run: &'a Run) -> Self {
        Self {
            f,
            group: Group::new(f),
            bounds,
            probe,
            terms: Terms::new(bounds.len()),
            tested: false,
            margin: (24.0 / f.random_bits()).ceil().max(2.0) as usize,
            was_dense: false,
            is_wary: false,
            witness: Vec::new(),
            run,
        }
    }

    fn random_point(&self) -> List<F> {
        self.bounds.iter().map(|_| units::random(self.f, &self.run.rng)).collect()
    }

    /// What the terms so far leave of the values at start·ratio^j, for j < `count`.
    pub fn residuals(
        &mut self,
        start: &mut [F::El],
        ratio: &[F::El],
        count: usize,
    ) -> Result<List<F>> {
        let f = self.f;
        let run = self.run;
        let exponents = self.terms.exponents();
        let (firsts, roots) =
            (monomials(f, start, exponents, run)?, monomials(f, ratio, exponents, run)?);
        let mut values = (self.probe)(&geometric(f, start, ratio, count, run)?, self.is_wary)?;
        if !roots.is_empty() {
            let known = power_sums(f, [&self.terms.coefficients, &firsts, &roots], count, run)?;
            f.axpy(&mut values, &f.neg(&f.one()), &known);
        }
        Ok(values)
    }

    /// Probes until a recurrence with simple roots has predicted a few further values, or until
    /// there are as many values as exponents.
    pub fn spectrum(
        &mut self,
        start: &[F::El],
        ratio: &[F::El],
        g: F::El,
    ) -> Result<Option<Spectrum<F::El>>> {
        let f = self.f;
        let run = self.run;
        let (all, margin) = (volume(self.bounds), self.margin);
        // Each batch adds this share. Overshooting matters less if further sequences follow.
        let (share, dense) = if all <= self.group.order {
            (16, usize::try_from(all).unwrap_or(usize::MAX))
        } else {
            (4, usize::MAX)
        };
        let guess = run.options.rank.filter(|_| self.terms.len() == 0).unwrap_or(0);
        check_terms(guess, "polynomial", run)?;
        let mut wanted = guess.saturating_mul(2).saturating_add(margin).max(LEAST_BATCH);
        let unlimited = run.part(|options| options.max_rank = None);
        let mut next = start.to_vec();
        let mut sequence = Growing::new(f, &unlimited);
        let mut refused = 0;
        let (recurrence, roots) = loop {
            let count = wanted.min(dense);
            sequence.extend(&self.residuals(
                &mut next,
                ratio,
                count - sequence.terms().len(),
            )?)?;
            let order = sequence.order();
            check_terms(order.saturating_sub(self.terms.len()), "polynomial", run)?;
            if count >= 2 * order + margin {
                let recurrence = sequence.recurrence();
                let roots = poly::roots(f, &recurrence, run)?.values;
                if roots.len() == order && !f.is_zero(&recurrence[0]) {
                    break (recurrence, roots);
                }
                refused += 1;
            }
            if count == dense {
                let roots = geometric(f, &mut [f.one()], &[g], dense, run)?;
                break (poly::from_roots(f, &roots, run)?, roots);
            }
            if refused > 2 {
                return Ok(None);
            }
            self.test_degree(count)?;
            wanted = (2 * order + margin).max(count + (count / share).max(LEAST_BATCH));
        };
        let weights =
            poly::transposed_vandermonde(f, &recurrence, &roots, &[sequence.terms()], run)?
                .concat();
        Ok(Some(Spectrum { dense: roots.len() == dense, recurrence, roots, weights }))
    }

    /// Once it adds little to the `spent` probes, checks the total degree along a random line: a
    /// rational function would otherwise look like ever more terms.
    fn test_degree(&mut self, spent: usize) -> Result<()> {
        let f = self.f;
        let run = self.run;
        let count = self.bounds.iter().map(|&bound| u64::from(bound)).sum::<u64>() + 2;
        if self.tested || (spent as u64) < 64 * count || count >= f.size() {
            return Ok(());
        }
        self.tested = true;
        let nodes: List<F> = (0..count).map(|digits| f.decode(digits)).collect();
        let line = |slope: F::El| (slope, f.decode(count + run.rng.below(f.size() - count)));
        let lines: Vec<(F::El, F::El)> = self.random_point().into_iter().map(line).collect();
        let mut points = run.with_capacity(nodes.len() * lines.len())?;
        for node in &nodes {
            points.extend(lines.iter().map(|(slope, zero)| f.mul(slope, &f.sub(node, zero))));
        }
        let top = f.dot(&(self.probe)(&points, false)?, &barycentric(f, &nodes, run)?[1]);
        if f.is_zero(&top) { Ok(()) } else { no_polynomial(": its total degree passes their sum") }
    }

    /// Adds the terms that one sequence shows, and returns how many points it had.
    pub fn round(&mut self) -> Result<usize> {
        let f = self.f;
        let run = self.run;
        let bounds = self.bounds;
        let g = self.group.random_generator(run);
        let nvars = bounds.len();
        let powers =
            |variables: &Range<usize>| strides(&bounds[variables.clone()]).map(|s| f.pow(&g, s));
        let (start, mut ratio) = (self.random_point(), self.random_point());
        ratio
            .iter_mut()
            .zip(powers(&groups(bounds, self.group.order)[0]))
            .for_each(|(a, b)| *a = b);
        let Some(found) = self.spectrum(&start, &ratio, g)? else { return Ok(usize::MAX) };
        let count = found.roots.len();
        self.was_dense |= found.dense;
        self.terms.reserve(2 * count, run)?;
        let capacity = self.group.capacity_for(volume(bounds), count);
        let parts = groups(bounds, if found.dense { self.group.order } else { capacity });
        // The roots tell the first group. In a crowded field they check the others instead.
        let crowded = volume(bounds) > self.group.order && count as u64 > self.group.order / 16;
        let mut exponents = vec![0; count * nvars];
        let mut sound: Vec<bool> = found.weights.iter().map(|weight| !f.is_zero(weight)).collect();
        for (index, part) in parts.iter().enumerate().rev().filter(|_| count > 0) {
            let mut elements = found.roots.clone();
            let mut divisors = found.weights.clone();
            if index > 0 || crowded {
                let mut moved = start.clone();
                f.hadamard(&mut moved[part.clone()], &powers(part).collect::<List<F>>());
                let values = self.residuals(&mut moved, &ratio, count)?;
                elements = poly::transposed_vandermonde(
                    f,
                    &found.recurrence,
                    &found.roots,
                    &[&values],
                    run,
                )?
                .concat();
            } else {
                for (divisor, alpha) in divisors.iter_mut().zip(exponents.chunks(nvars)) {
                    *divisor = monomial(f, &ratio, alpha);
                    run.tick()?;
                }
            }
            divisors.iter_mut().filter(|d| f.is_zero(d)).for_each(|d| *d = f.one());
            f.invert_all(&mut divisors, run)?;
            f.hadamard(&mut elements, &divisors);
            let own = &bounds[part.clone()];
            let logs = self.group.logarithms(g, &elements, volume(own), run)?;
            for ((log, alpha), sound) in
                logs.iter().zip(exponents.chunks_mut(nvars)).zip(&mut sound)
            {
                *sound &= log.is_some();
                unpack(log.unwrap_or(0), own, &mut alpha[part.clone()]);
            }
        }
        for (i, alpha) in exponents.chunks(nvars).enumerate().filter(|&(i, _)| sound[i]) {
            if monomial(f, &ratio, alpha) == found.roots[i] {
                self.terms.add(f, alpha, f.div(&found.weights[i], &monomial(f, &start, alpha)));
            }
            run.tick()?;
        }
        self.terms.retain(|coefficient| !f.is_zero(coefficient), run)?;
        Ok(count)
    }

    /// What the terms so far leave of the values at these points.
    pub fn residuals_at(&mut self, points: &[F::El]) -> Result<List<F>> {
        let mut values = (self.probe)(points, true)?;
        for (value, point) in values.iter_mut().zip(points.chunks(self.bounds.len())) {
            *value = self.f.sub(value, &self.terms.value(self.f, point, self.run)?);
        }
        Ok(values)
    }

    /// A wrong answer within the bounds passes a random point once in 2 to this power (Schwartz and Zippel).
    pub fn bits_of_a_point(&self) -> f64 {
        let units = self.group.order as f64;
        let spared: f64 = self.bounds.iter().map(|&d| (-f64::from(d) / units).ln_1p()).sum();
        -(-spared.exp_m1()).max(1.0 / f64::from(u32::MAX)).max(1.0 / (units + 1.0)).log2()
    }

    /// Whether the terms give the values at enough fresh points for a wrong answer within the bounds
    /// to pass with probability below 2^-60. If not, it keeps a witness.
    pub fn confirmed(&mut self) -> Result<bool> {
        let is_wary = self.is_wary || self.terms.len() == 0;
        let most = if is_wary { MOST_CONFIRMATIONS } else { USUAL_CONFIRMATIONS };
        let count = (60.0 / self.bits_of_a_point().max(60.0 / most as f64)).ceil() as usize;
        let (nvars, mut done) = (self.bounds.len(), 0);
        while done < count {
            let more = done.max(USUAL_CONFIRMATIONS).min(count - done);
            self.run.reserve::<F::El>(2 * more * nvars)?;
            let points: List<F> = (0..more).flat_map(|_| self.random_point()).collect();
            for (value, point) in (self.probe)(&points, true)?.iter().zip(points.chunks(nvars)) {
                if self.terms.value(self.f, point, self.run)? != *value {
                    // A wrong answer that passes many points shows that later ones may too.
                    self.is_wary |= done as f64 * self.f.random_bits() > 24.0;
                    self.witness = point.to_vec();
                    return Ok(false);
                }
                done += 1;
            }
        }
        Ok(true)
    }
}
