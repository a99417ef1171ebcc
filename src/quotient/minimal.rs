//! The minimal polynomial of an element t, and the variables as polynomials in t where it generates the algebra.
//!
//! Both come from the terms τ(t^k) of a random state τ (Wiedemann). Their recurrence divides the minimal
//! polynomial, so it is proven if it has the degree r, or else if it is 0 at t. With the degree r, τ pairs the
//! powers of t perfectly, and x_i is the ratio of the numerators of τ(x_i·t^k) and τ(t^k).

use super::{Powers, Quotient};
use crate::call::{Result, Run, fail};
use crate::kernel::poly::{self, Divisor};
use crate::kernel::{Kernel, Matrix, row};

/// What is known of one element.
pub(crate) struct Minimal<E> {
    pub poly: Vec<E>,
    /// Each variable as a polynomial in the element, if the element generates the algebra.
    pub variables: Option<Vec<Vec<E>>>,
}

impl<F: Kernel> Powers<'_, F> {
    /// The minimal polynomial, and the `variables` if they are wanted.
    pub fn minimal(&self, variables: bool, run: &Run) -> Result<Minimal<F::El>> {
        let (f, rank) = (&self.q.f, self.q.rank());
        let mut poly = vec![f.one()];
        loop {
            let state: Vec<F::El> = (0..rank).map(|_| f.random(&run.rng)).collect();
            let giants = self.giants(&state, 2 * rank, run)?;
            let terms = self.sequence(&giants, 2 * rank, run)?;
            let own = poly::shortest_recurrence(f, &terms, run)?.poly;
            if own.len() > rank && variables {
                let variables = Some(self.variables(&own, (&giants, &terms), run)?);
                return Ok(Minimal { poly: own, variables });
            }
            poly = poly::lcm(f, &poly, &own, run)?;
            let is_proven = match poly.len() > rank {
                true => !variables,
                false => self.evaluate(&poly, run)?.iter().all(|a| f.is_zero(a)),
            };
            if is_proven {
                return Ok(Minimal { poly, variables: None });
            }
        }
    }

    fn variables(
        &self,
        minimal: &[F::El],
        (giants, terms): (&Matrix<F>, &[F::El]),
        run: &Run,
    ) -> Result<Vec<Vec<F::El>>> {
        let (q, f, rank) = (self.q, &self.q.f, self.q.rank());
        run.reserve::<F::El>((2 * q.nvars() + 16) * rank)?;
        let divisor = Divisor::new(f, minimal, minimal.len(), run)?;
        let scale =
            poly::inverse_modulo(f, &poly::numerator(f, minimal, terms, run)?, minimal, run)?;
        let (mut all, mut moved) = (Vec::new(), Vec::new());
        let mut mixed = (vec![f.zero(); rank], vec![f.zero(); rank]);
        for variable in 0..q.nvars() {
            let states = q.advance_all(variable, self.enough(giants, rank), run)?;
            let terms = self.sequence(&states, rank, run)?;
            all.push(divisor.mul(&poly::numerator(f, minimal, &terms, run)?, &scale, run)?);
            moved.push(q.element_of(variable));
            let factor = f.random(&run.rng);
            f.axpy(&mut mixed.0, &factor, row(&states, 0));
            f.axpy(&mut mixed.1, &factor, &terms);
        }
        // A random combination of the τ(x_j ·) has not been used, and must give x_i and its polynomial one value.
        if all
            .iter()
            .zip(&moved)
            .any(|(poly, element)| f.dot(poly, &mixed.1) != f.dot(element, &mixed.0))
        {
            return fail!(Internal, "a variable fails its check as a polynomial in the form");
        }
        Ok(all)
    }
}

impl<F: Kernel> Quotient<F> {
    /// The element that a variable is.
    pub fn element_of(&self, variable: usize) -> Vec<F::El> {
        let mut element = vec![self.f.zero(); self.rank()];
        self.times_into(variable, &self.unit(), &mut element);
        element
    }

    /// The coefficients of the linear form that a variable is.
    pub fn form_of(&self, variable: usize) -> Vec<F::El> {
        (0..self.nvars()).map(|i| self.f.integer((i == variable).into())).collect()
    }

    /// Calls `work` with the powers of a linear form, for a closed border and a rank above 0.
    pub fn with_powers<T>(
        &self,
        form: &[F::El],
        run: &Run,
        work: impl FnOnce(&Powers<F>) -> Result<T>,
    ) -> Result<T> {
        if self.rank() == 0 {
            return fail!(Internal, "a part of the algebra is empty");
        }
        let chains = self.chains(run)?;
        work(&Powers::new(self, &chains, form, 2 * self.rank(), run)?)
    }
}
