//! A cyclic group of points on the torus, and the Fourier transform over it.

use super::torus::{Angle, angle};
use crate::call::{Result, Run};
use crate::field::primes;
use crate::kernel::dense::{Fourier, failed};
use num_complex::Complex64;

/// From this order the group is a product of two, so that no transform is too long to wait for.
const SPLIT: usize = 1 << 12;

/// One factor: the powers of a point whose coordinates are roots of unity of a prime order.
struct Factor {
    order: u64,
    steps: Vec<u64>,
}

impl Factor {
    fn new(nvars: usize, least: u64, run: &Run) -> Self {
        let order = primes::next_prime(least);
        Self { order, steps: (0..nvars).map(|_| 1 + run.rng.below(order - 1)).collect() }
    }
}

pub(super) struct Cycle(Vec<Factor>);

impl Cycle {
    /// A random group of odd order, a little above `least >= 3`.
    pub fn new(nvars: usize, least: usize, run: &Run) -> Self {
        let wanted = least as u64 + run.rng.below(least as u64 / 4 + 1);
        if least < SPLIT {
            return Self(vec![Factor::new(nvars, wanted, run)]);
        }
        let root = wanted.isqrt();
        let first = Factor::new(nvars, root / 2 + run.rng.below(root / 4), run);
        let second = Factor::new(nvars, wanted.div_ceil(first.order), run);
        Self(vec![first, second])
    }

    pub fn order(&self) -> usize {
        self.0.iter().map(|factor| factor.order as usize).product()
    }

    /// Coordinate `i` of point `j`.
    pub fn coordinate(&self, j: usize, i: usize) -> Angle {
        let mut rest = j as u64;
        let mut sum: Angle = 0;
        for Factor { order, steps } in &self.0 {
            sum = sum.wrapping_add(angle((rest % order * steps[i]).into(), *order));
            rest /= order;
        }
        sum
    }

    /// The one entry of the transform of x^α that is not 0.
    pub fn bucket(&self, alpha: &[u32]) -> usize {
        self.0.iter().rev().fold(0, |bucket, Factor { order, steps }| {
            let turns = alpha.iter().zip(steps).map(|(&e, step)| u64::from(e) * step % order);
            bucket * order + turns.sum::<u64>() % order
        }) as usize
    }

    /// From the values at the points to the sum of the coefficients in each bucket.
    pub fn transform(&self, values: &mut [Complex64], run: &Run) -> Result<()> {
        let mut stride = 1;
        for order in self.0.iter().map(|factor| factor.order as usize) {
            let mut fourier = Fourier::exact(order).map_err(failed)?;
            let mut line = vec![Complex64::ZERO; order];
            for block in values.chunks_mut(stride * order) {
                for first in 0..stride {
                    (0..order).for_each(|k| line[k] = block[first + k * stride]);
                    fourier.forward(&mut line);
                    (0..order).for_each(|k| block[first + k * stride] = line[k] / order as f64);
                    run.tick()?;
                }
            }
            stride *= order;
        }
        Ok(())
    }
}
