//! A quotient in one variable, which is K[x] modulo one polynomial.
//!
//! Far terms and normal forms come from powers of x modulo that polynomial (Fiduccia), with one
//! squaring for each bit of the exponent.

use super::Quotient;
use crate::call::{Order, Result, Run, limits};
use crate::field::{Growth, Tally};
use crate::kernel::poly::{self, Divisor};
use crate::kernel::{Kernel, shaped, sort_by};
use crate::monomial::{Exponents, Ranking, graded};

impl<F: Kernel> Quotient<F> {
    /// The quotient by a monic polynomial, in the order that the options name.
    pub fn of_polynomial(f: &F, mut poly: Vec<F::El>, run: &Run) -> Result<Self> {
        poly.pop();
        let rank = poly.len();
        let basis = graded::first(1, rank, run)?;
        let border = Exponents::new(1, &[rank as u32])?;
        Self::new(f, run.options.order.into(), basis, border, shaped(poly, 1, rank)?, run)
    }

    /// In one variable, the relation.
    pub fn relation(&self) -> Vec<F::El> {
        self.tails.iter().cloned().chain([self.f.one()]).collect()
    }

    fn times_power(
        &self,
        divisor: &Divisor<F>,
        element: &[F::El],
        exponent: u32,
        run: &Run,
    ) -> Result<Vec<F::El>> {
        Growth::default().check(&self.f, element, 0, run)?;
        divisor.mul(
            element,
            &divisor.pow(&[self.f.zero(), self.f.one()], exponent.into(), run)?,
            run,
        )
    }

    /// In one variable: near terms by the recurrence, far ones by powers of x modulo the relation.
    pub(super) fn sequence_terms(
        &self,
        state: &[F::El],
        indices: &[u32],
        terms: &mut [F::El],
        run: &Run,
    ) -> Result<()> {
        let f = &self.f;
        let rank = self.rank();
        let relation = self.relation();
        let horizon = rank.saturating_mul(3).saturating_add(indices.len().saturating_mul(4));
        let near = || {
            indices
                .iter()
                .map(|&index| index as usize)
                .enumerate()
                .filter(|&(_, index)| index < horizon)
        };
        let mut far: Vec<usize> = run.with_capacity(indices.len() - near().count())?;
        far.extend((0..indices.len()).filter(|&k| indices[k] as usize >= horizon));
        // Sorting takes as much again.
        run.reserve::<usize>(far.len())?;
        sort_by(&mut far, |&j, &k| indices[j].cmp(&indices[k]));
        let far_span = if far.len() > 1 { rank.max(64) } else { 1 };
        let len = near().map(|(_, index)| index + 1).max().unwrap_or(0).max(rank + far_span - 1);
        let mut sequence = run.with_capacity(len)?;
        let mut tally = Tally::default();
        if rank.min(len - rank) > 2048 && F::VECTORISED {
            let reverse = poly::reversed(&relation);
            let numerator = poly::mul_window(f, &reverse, state, 0..rank, run)?;
            sequence = poly::mul_window(
                f,
                &numerator,
                &poly::inverse_series(f, &reverse, len, run)?,
                0..len,
                run,
            )?;
        } else {
            sequence.extend_from_slice(state);
            for k in 0..len - rank {
                sequence.push(f.neg(&f.dot(&relation[..rank], &sequence[k..])));
                limits::rational_bits("this term", 8 * f.heap_bytes(&sequence[k + rank]))?;
                tally.add(f, &sequence[k + rank], run)?;
                run.progress(k, len - rank)?;
            }
        }
        for (k, index) in near() {
            terms[k].clone_from(&sequence[index]);
            tally.add(f, &terms[k], run)?;
        }
        let divisor =
            Divisor::new(f, &relation, if far.is_empty() { 0 } else { relation.len() }, run)?;
        let (mut power, mut denominator, mut reached) = (vec![f.one()], f.one(), 0);
        for (done, &k) in far.iter().enumerate() {
            let index = indices[k] as usize;
            if index - reached >= far_span {
                (power, denominator) = match f.power_of_x(&relation, indices[k], run)? {
                    Some(fraction) => fraction,
                    None => (
                        self.times_power(&divisor, &power, (index - reached) as u32, run)?,
                        f.one(),
                    ),
                };
                reached = index;
            }
            terms[k] = f.dot(&power, &sequence[index - reached..]);
            if denominator != f.one() {
                terms[k] = f.div(&terms[k], &denominator);
            }
            tally.add(f, &terms[k], run)?;
            run.progress(done, far.len())?;
        }
        Ok(())
    }

    /// In one variable: the remainder of a sparse polynomial.
    pub(super) fn remainder(
        &self,
        exponents: &Exponents,
        coefficients: &[F::El],
        run: &Run,
    ) -> Result<Vec<F::El>> {
        let f = &self.f;
        let mut sum = vec![f.zero(); self.rank()];
        // Stretches of nearby terms are divided as they stand, and moved out by a power.
        let relation = self.relation();
        let order = Ranking::from(Order::Graded).ascending(exponents, run)?;
        let divisor = Divisor::new(f, &relation, relation.len(), run)?;
        let span = self.rank().max(64) as u32;
        let mut power = vec![f.one()];
        let mut reached = 0;
        for stretch in order.chunk_by(|&i, &j| exponents[i][0] / span == exponents[j][0] / span) {
            let start = exponents[stretch[0]][0];
            let mut part =
                vec![f.zero(); (exponents[stretch[stretch.len() - 1]][0] - start) as usize + 1];
            for &i in stretch {
                let place = (exponents[i][0] - start) as usize;
                part[place] = f.add(&part[place], &coefficients[i]);
            }
            (power, reached) = (self.times_power(&divisor, &power, start - reached, run)?, start);
            f.axpy(&mut sum, &f.one(), &divisor.mul(&power, &part, run)?);
        }

        Ok(sum)
    }
}
