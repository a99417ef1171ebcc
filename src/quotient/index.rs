//! The term of a sequence at an index of any size and sign.
//!
//! In one variable it is a coefficient of the generating function, of the reversed sequence if the
//! index is negative. In several it is the moment of a power, with the inverses of the variables
//! whose indices are negative.

use super::{Quotient, Side};
use crate::call::{Result, Run, fail};
use crate::field::Finite;
use crate::kernel::poly::{self, far_coefficient};
use crate::kernel::{Kernel, one_row, row};
use crate::modular::{Exact, Reduction, Replace, Task};
use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// The failure for a negative index of a variable that has no inverse.
pub(crate) fn not_invertible<T>(variable: usize) -> Result<T> {
    fail!(
        Domain,
        "the index of x{} is negative, but that variable is 0 at a point of the algebra, so the \
         sequence does not go back",
        variable + 1
    )
}

impl<F: Exact> Quotient<F> {
    /// For a closed border.
    pub fn term(&self, state: &[F::El], index: &[IBig], run: &Run) -> Result<F::El> {
        let f = &self.f;
        if self.rank() == 0 {
            return Ok(f.zero());
        }
        if let [index] = index {
            return self.term_of_sequence(state, index, run);
        }
        let (chains, mut inverses) = (self.chains(run)?, Vec::new());
        for variable in (0..index.len()).filter(|&i| index[i] < IBig::ZERO) {
            let Some(inverse) = f.perform(&Inverse { q: self, variable }, run)? else {
                return not_invertible(variable);
            };
            inverses.push((variable, self.multiplier(&chains, &inverse, run)?));
        }
        let step = |variable: usize, element: &[F::El]| {
            match inverses.iter().find(|own| own.0 == variable) {
                Some((_, inverse)) => inverse.apply(Side::Element, one_row(element), run),
                None => self.times(variable, one_row(element), run),
            }
            .map(|moved| row(&moved, 0).to_vec())
        };
        let sizes: Vec<UBig> = index.iter().map(UnsignedAbs::unsigned_abs).collect();
        let bits = sizes.iter().map(BitTest::bit_len).max().unwrap_or(0);
        Ok(f.dot(&self.by_squaring((self.unit(), bits), &sizes, (&step, &chains), run)?, state))
    }

    fn term_of_sequence(&self, state: &[F::El], index: &IBig, run: &Run) -> Result<F::El> {
        let (f, rank) = (&self.f, self.rank());
        run.reserve::<u8>(4 * self.memory())?;
        if *index < IBig::ZERO {
            if f.is_zero(&self.tails[[0, 0]]) {
                return not_invertible(0);
            }
            let relation = poly::monic(f, poly::reversed(&self.relation()));
            let backwards = Self::of_polynomial(f, relation, run)?;
            return backwards.term_of_sequence(&poly::reversed(state), &(rank - 1 - index), run);
        }
        // Powers of x keep their fractions over one denominator, which spares most of the gcds.
        if let Some(near) = u32::try_from(index).ok().filter(|_| F::GROWS) {
            let mut term = [f.zero()];
            self.sequence_terms(state, &[near], &mut term, run)?;
            let [term] = term;
            return Ok(term);
        }
        let bottom = poly::reversed(&self.relation());
        let top = poly::mul_window(f, &bottom, state, 0..rank, run)?;
        far_coefficient(f, [top, bottom], &index.unsigned_abs(), run)
    }
}

/// The inverse of a variable, from its minimal polynomial.
struct Inverse<'a, G: Kernel> {
    q: &'a Quotient<G>,
    variable: usize,
}

impl<G: Kernel> Task<G> for Inverse<'_, G> {
    type Output<E: PartialEq> = Option<Vec<E>>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Option<Vec<F::El>>> {
        let (f, q) = (to.target(), self.q.seen(to, run)?);
        q.with_powers(&q.form_of(self.variable), run, |powers| {
            let mut poly = powers.minimal(false, run)?.poly;
            let constant = poly.remove(0);
            if f.is_zero(&constant) {
                return Ok(None);
            }
            f.scale(&mut poly, &f.neg(&f.inv(&constant)));
            powers.evaluate(&poly, run).map(Some)
        })
    }

    fn map<A: PartialEq, B: PartialEq>(own: Option<Vec<A>>, each: Replace<A, B>) -> Option<Vec<B>> {
        own.map(each)
    }
}
