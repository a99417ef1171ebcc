//! What a solver asks of an algebra: another order, minimal polynomials, and the points in terms of one variable.
//!
//! None of it needs moments, so the algebra need not be Gorenstein.

use super::handle::{Algebra, with_result};
use super::{ExactAlgebra, parametrization};
use crate::border::Solution;
use crate::call::{Options, Order, Result, Run, fail};
use crate::field::Finite;
use crate::kernel::Kernel;
use crate::modular::{Exact, Reduction, Replace, Task};
use crate::monomial::{Polys, Ranking, degree};
use crate::quotient::{Construction, Powers, Quotient, Recurrent, construct};

/// The distinct points as x_i = g_i(t) / f'(t), at the roots t of f.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parametrization {
    /// One polynomial: the linear form that t is.
    pub form: Polys,
    /// f, g_1, ..., g_n, in one variable. f is monic and square-free.
    pub polynomials: Polys,
}

fn needs_exact<T>(algebra: &Algebra, what: &str) -> Result<T> {
    fail!(TypeMismatch, "the algebra is over {}; {what} needs an exact field", algebra.field())
}

impl Algebra {
    /// The same algebra in the options' order, with the same moments and verdict.
    pub fn reorder(&self, options: &Options) -> Result<Self> {
        let (run, order) = (&Run::new(options), &Ranking::from(options.order));
        run.check_rank(self.rank())?;
        let changed = with_result!(self, exact => match exact.whole(run)?.kept.order == *order {
            true => return Ok(self.clone()),
            false => exact.relying(run, || reordered(exact, order, run))?.into_handle(),
        }, measured => match measured.whole(run).map(|_| measured.order == *order)? {
            true => return Ok(self.clone()),
            false => measured.reordered(run)?.into_handle(),
        });
        Ok(Self { degree: self.degree, ..changed })
    }

    /// For each element, its monic minimal polynomial, in one variable.
    pub fn minimal_polynomials(&self, elements: &Polys, options: &Options) -> Result<Polys> {
        let run = &Run::new(options);
        if elements.nvars() != self.nvars() {
            return fail!(
                InvalidArgument,
                "the elements' number of variables is {}, not {}",
                elements.nvars(),
                self.nvars()
            );
        }
        with_result!(self, exact => {
            let q = &exact.whole(run)?.kept;
            if *elements.field() != *self.field() {
                return fail!(TypeMismatch, "the elements are over {}, not over {}", elements.field(), self.field());
            }
            let found = exact.relying(run, || q.f.perform(&Minimals { q, elements }, run))?;
            Polys::univariate(&q.f, found, run)
        }, _ => needs_exact(self, "a minimal polynomial"))
    }

    /// The distinct points in terms of a linear form that separates them; the last variable if it does. It is
    /// `Domain` if no form over the field does, and `NotFound` if the search for one gives up.
    pub fn parametrization(&self, options: &Options) -> Result<Parametrization> {
        let run = &Run::new(options).part(|options| options.max_rank = None);
        let (form, polynomials) = with_result!(self, exact => {
            let q = exact.simplest(run)?;
            exact.relying(run, || parametrization::of(q, run))?
        }, _ => return needs_exact(self, "a parametrization"));
        Ok(Parametrization { form, polynomials })
    }
}

fn reordered<F: Exact>(
    exact: &ExactAlgebra<F>,
    order: &Ranking,
    run: &Run,
) -> Result<ExactAlgebra<F>> {
    let q = &exact.relations.kept;
    if let Some(shape) = exact.shape.as_ref().filter(|shape| shape.order == *order) {
        run.reserve::<u8>(shape.memory())?;
        return ExactAlgebra::of_relations(shape.clone(), run);
    }
    let change = Change { q, state: exact.state.as_deref(), order };
    let Recurrent { quotient, state } = construct(&q.f, &change, order, run)?;
    if exact.state.is_none() && exact.shared.is_none() {
        return ExactAlgebra::of_relations(quotient, run);
    }
    let moved = |states: &Vec<_>| exact.relations.all(run)?.states_on(states, &quotient.basis, run);
    let states = exact.shared.as_ref().map(moved).transpose()?;
    let solution = Solution { quotient, pivots: None, state, verdict: exact.verdict };
    let changed = ExactAlgebra::new(solution, None, run)?.with_read(exact.read.clone());
    Ok(match states {
        Some(states) => changed.with_channels(states),
        None => changed,
    })
}

struct Change<'a, G: Kernel> {
    q: &'a Quotient<G>,
    state: Option<&'a [G::El]>,
    order: &'a Ranking,
}

impl<G: Kernel> Construction<G> for Change<'_, G> {
    fn build<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Recurrent<F>> {
        if self.state.is_none()
            && *self.order == Order::Lex.into()
            && self.q.has_long_border()
            && let Some(quotient) = self.q.bare_image(to, run)?.in_shape(run)?
        {
            return Ok(Recurrent { quotient, state: Vec::new() });
        }
        let q = self.q.seen(to, run)?;
        if let Some(state) = self.state {
            return q.in_order(&to.image(state, run)?, self.order, run);
        }
        // The new relations are checked against a random sequence.
        let random: Vec<F::El> = (0..q.rank()).map(|_| q.f.random(&run.rng)).collect();
        Ok(Recurrent { state: Vec::new(), ..q.in_order(&random, self.order, run)? })
    }
}

struct Minimals<'a, G: Kernel> {
    q: &'a Quotient<G>,
    elements: &'a Polys,
}

impl<G: Kernel> Task<G> for Minimals<'_, G> {
    type Output<E: PartialEq> = Vec<Vec<E>>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Vec<Vec<F::El>>> {
        let (f, q) = (to.target(), self.q.seen(to, run)?);
        if q.rank() == 0 {
            return run.filled(self.elements.len(), vec![f.one()]);
        }
        let (chains, span) = (q.chains(run)?, 2 * q.rank());
        let each = |index: usize| {
            let exponents = self.elements.exponents(index)?;
            let coefficients = to.image(self.elements.terms(&self.q.f, index)?.1, run)?;
            let powers = if exponents.iter().all(|alpha| degree(alpha) == 1) {
                let of = |i: usize| exponents.iter().position(|alpha| alpha[i] > 0);
                let form: Vec<F::El> =
                    (0..q.nvars()).map(|i| of(i).map_or(f.zero(), |k| coefficients[k])).collect();
                Powers::new(&q, &chains, &form, span, run)?
            } else {
                Powers::of_element(
                    &q,
                    &chains,
                    &q.normal_form(&exponents, &coefficients, run)?,
                    span,
                    run,
                )?
            };
            Ok(powers.minimal(false, run)?.poly)
        };
        (0..self.elements.len()).map(each).collect()
    }

    fn map<A: PartialEq, B: PartialEq>(all: Vec<Vec<A>>, each: Replace<A, B>) -> Vec<Vec<B>> {
        all.into_iter().map(each).collect()
    }
}
