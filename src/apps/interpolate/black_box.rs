//! The caller's function, as a polynomial whose exponents start at 0.

use super::terms::monomial;
use crate::call::{Result, Rng, Run};
use crate::field::{Arith, Finite, Scalars, Vector};
use std::collections::HashMap;

/// The most coordinates in one call of the black box.
const LARGEST_BATCH: usize = 1 << 21;

pub(super) struct BlackBox<'a> {
    evaluate: &'a mut dyn FnMut(&Vector) -> Result<Vector>,
    /// The least exponents of a Laurent polynomial.
    pub lower: Option<&'a [i32]>,
    /// The degrees, once those are taken out.
    pub bounds: Vec<u32>,
    probes: usize,
}

impl<'a> BlackBox<'a> {
    pub fn new(
        evaluate: &'a mut dyn FnMut(&Vector) -> Result<Vector>,
        lower: Option<&'a [i32]>,
        bounds: Vec<u32>,
    ) -> Self {
        Self { evaluate, lower, bounds, probes: 0 }
    }

    /// A bound on the sum of the absolute exponents of one of the caller's terms.
    pub fn total_degree(&self) -> u64 {
        let lower = self.lower.into_iter().flatten().map(|low| low.unsigned_abs());
        self.bounds.iter().copied().chain(lower).map(u64::from).sum()
    }

    /// The caller's own values.
    pub fn call<F: Scalars>(&mut self, f: &F, points: &[F::El], run: &Run) -> Result<Vec<F::El>> {
        let nvars = self.bounds.len();
        let field = f.field();
        let mut values = run.with_capacity(points.len() / nvars)?;
        for batch in points.chunks(LARGEST_BATCH.next_multiple_of(nvars)) {
            run.reserve::<F::El>(batch.len())?;
            let answer = (self.evaluate)(&f.vector(batch.to_vec()))?;
            values.extend_from_slice(f.elements(&answer.answering(&field, batch.len() / nvars)?)?);
            self.probes += batch.len() / nvars;
            run.progress(self.probes, 0)?;
        }
        Ok(values)
    }

    /// Divides the caller's values by x^lower.
    pub fn raise<F: Arith>(
        &self,
        f: &F,
        points: &[F::El],
        values: &mut [F::El],
        run: &Run,
    ) -> Result<()> {
        let Some(lower) = self.lower else { return Ok(()) };
        let part = |sign: i64| lower.iter().map(move |&low| (sign * i64::from(low)).max(0) as u32);
        let poles: Vec<u32> = part(-1).collect();
        let zeros: Vec<u32> = part(1).collect();
        for (value, point) in values.iter_mut().zip(points.chunks(lower.len())) {
            *value = f.div(&f.mul(value, &monomial(f, point, &poles)), &monomial(f, point, &zeros));
            run.tick()?;
        }
        Ok(())
    }

    /// The polynomial's values, at points without a zero coordinate.
    pub fn values<F: Scalars>(&mut self, f: &F, points: &[F::El], run: &Run) -> Result<Vec<F::El>> {
        let mut values = self.call(f, points, run)?;
        self.raise(f, points, &mut values, run)?;
        Ok(values)
    }

    /// As [`BlackBox::values`]. Where the points are few enough to come up twice, or the flag says that
    /// they may, each is asked for once.
    pub fn remembering<F: Finite + Scalars>(
        &mut self,
        f: &F,
        run: &Run,
    ) -> impl FnMut(&[F::El], bool) -> Result<Vec<F::El>> {
        let nvars = self.bounds.len();
        let few = f.size().checked_pow(nvars as u32).is_some_and(|all| all < 1 << 56);
        let mut known = HashMap::new();
        move |points: &[F::El], may_repeat: bool| {
            if !few && !may_repeat {
                return self.values(f, points, run);
            }
            // The first word tells few points apart, and the second is a hash that does so for many.
            let step = |[digits, hash]: [u64; 2], x: u64| {
                [digits.wrapping_mul(f.size()).wrapping_add(x), Rng::mix(hash ^ x)]
            };
            let key = |point: &[F::El]| point.iter().map(|&x| f.encode(x)).fold([0; 2], step);
            run.reserve::<[u64; 3]>(3 * (known.len() + points.len()))?;
            let mut new = Vec::new();
            known.reserve(points.len() / nvars);
            for (index, point) in points.chunks(nvars).enumerate() {
                known.entry(key(point)).or_insert_with(|| {
                    new.extend_from_slice(point);
                    f.zero()
                });
                run.tick_sometimes(index)?;
            }
            for (index, pair) in new.chunks(nvars).zip(self.values(f, &new, run)?).enumerate() {
                known.insert(key(pair.0), pair.1);
                run.tick_sometimes(index)?;
            }
            let value = |(index, point)| run.tick_sometimes(index).map(|()| known[&key(point)]);
            points.chunks(nvars).enumerate().map(value).collect()
        }
    }
}
