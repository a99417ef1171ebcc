//! Smaller algebras with the same points, or with those in the field, and the trace.
//!
//! Over a perfect field, the radical of an ideal is the ideal with the square-free part of each variable's
//! minimal polynomial added (Seidenberg). All of this needs a closed border.

use super::staircase::{Vectors, staircase};
use super::{Quotient, Side};
use crate::call::{Result, Run};
use crate::field::Finite;
use crate::kernel::poly::{self, Divisor};
use crate::kernel::{Kernel, Sign, one_row, row, sweep_in_order};
use crate::monomial::shifted;
use ndarray::{Axis, aview_mut1};
use std::borrow::Cow;

/// Makes a polynomial from a minimal one.
type Choice<'a, E> = &'a dyn Fn(&[E]) -> Result<Vec<E>>;

impl<F: Kernel + Finite> Quotient<F> {
    /// The algebra of the same points, each of them simple.
    pub fn radical(&self, run: &Run) -> Result<Cow<'_, Self>> {
        self.modulo_each(&|minimal| poly::squarefree_part(&self.f, minimal, run), run)
    }

    /// The number of points that lie in the field, for a field whose size is a word.
    pub fn points_in_field(&self, run: &Run) -> Result<usize> {
        let f = &self.f;
        let frobenius = |minimal: &[F::El]| {
            let mut power = Divisor::new(f, minimal, minimal.len(), run)?.pow(
                &[f.zero(), f.one()],
                f.size(),
                run,
            )?;
            power.resize(power.len().max(2), f.zero());
            power[1] = f.sub(&power[1], &f.one());
            poly::gcd(f, minimal, &power, run)
        };
        Ok(self.modulo_each(&frobenius, run)?.rank())
    }

    /// The quotient by a divisor of each variable's minimal polynomial.
    fn modulo_each(&self, divisor: Choice<F::El>, run: &Run) -> Result<Cow<'_, Self>> {
        let mut q = Cow::Borrowed(self);
        for variable in (0..self.nvars()).rev() {
            if q.rank() == 0 {
                break;
            }
            let element = q.with_powers(&q.form_of(variable), run, |powers| {
                let minimal = powers.minimal(false, run)?.poly;
                let part = divisor(&minimal)?;
                (part.len() < minimal.len()).then(|| powers.evaluate(&part, run)).transpose()
            })?;
            if let Some(element) = element {
                q = Cow::Owned(q.modulo(&element, run)?);
            }
        }
        Ok(q)
    }

    /// The quotient by the multiples of an element, in a graded order.
    fn modulo(&self, element: &[F::El], run: &Run) -> Result<Self> {
        let f = &self.f;
        let mut multiples = self.orbit(Side::Element, element, &self.basis, run)?;
        let pivots = sweep_in_order(f, multiples.view_mut(), run)?;
        let used = pivots.iter().enumerate().filter_map(|(i, j)| Some((row(&multiples, i), (*j)?)));
        let (rows, columns): (Vec<&[F::El]>, Vec<usize>) = used.unzip();
        let reduce = |vector: &mut [F::El]| {
            let factors: Vec<F::El> = columns.iter().map(|&j| vector[j]).collect();
            f.gemm(aview_mut1(vector).insert_axis(Axis(0)), Sign::Minus, one_row(&factors), &rows);
            columns.iter().for_each(|&j| vector[j] = f.zero());
        };
        let step = |variable: usize, from: &[F::El], to: &mut [F::El]| {
            self.times_into(variable, from, to);
            reduce(to);
        };
        let mut start = self.unit();
        reduce(&mut start);
        let vectors = Vectors { start: &start, step: &step, moment: &|_| f.zero() };
        Ok(staircase(f, self.nvars(), &self.order.or_graded(), &vectors, run)?.quotient)
    }

    /// The state of the trace. That of g is the sum over b of the coefficient of x^β in x^β·g.
    pub fn trace(&self, run: &Run) -> Result<Vec<F::El>> {
        let (f, rank) = (&self.f, self.rank());
        // By Horner's rule: each monomial hands the sum for its multiples down to a divisor.
        let mut sums: Vec<Vec<F::El>> = vec![Vec::new(); rank];
        let mut buffer = Vec::new();
        for (k, beta) in self.basis.iter().enumerate().rev() {
            run.reserve::<F::El>(3 * rank)?;
            let mut own = std::mem::take(&mut sums[k]);
            own.resize(rank, f.zero());
            own[k] = f.add(&own[k], &f.one());
            let used = (0..beta.len()).filter(|&i| beta[i] > 0);
            let divisors = used.filter_map(|i| {
                Some((i, self.order.search(&self.basis, shifted(&mut buffer, beta, i, -1)).ok()?))
            });
            let Some((variable, parent)) = divisors.min_by_key(|&(i, _)| self.cost(i)) else {
                return Ok(own);
            };
            let mut moved = vec![f.zero(); rank];
            self.advance(variable, &own, &mut moved);
            f.axpy(&mut moved, &f.one(), &sums[parent]);
            sums[parent] = moved;
            run.progress(rank - k, rank)?;
        }
        Ok(Vec::new())
    }
}
