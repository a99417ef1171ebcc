//! The generating function Σ σ_α z^α, as a fraction.
//!
//! The denominator is the product of the reversed minimal polynomials of the variables, each in its own
//! z_i. Times the series, it leaves no term outside the box of their degrees. The fraction is in lowest
//! terms, since a common factor would give a variable a shorter recurrence.

use crate::call::{Result, Run, limits};
use crate::field::Finite;
use crate::kernel::{Kernel, Matrix, poly, row_mut, shaped, zeros};
use crate::modular::{Exact, Reduction, Replace, Task};
use crate::monomial::{Exponents, Polys};
use crate::oracle::Layout;
use crate::quotient::Quotient;

/// The monomials of a box with these sides, the first index fastest.
fn monomials(sides: &[usize], run: &Run) -> Result<Exponents> {
    let layout = Layout::grid(sides).map_err(|error| error.at("the generating function"))?;
    limits::exponent_words(sides.len(), layout.len())?;
    Ok(layout.exponents(run)?.into_owned())
}

/// The monomials of the fraction, and a row over them for its numerator and its denominator. Each
/// variable has its monic polynomial in `minimal`.
pub(super) fn fraction<F: Kernel>(
    f: &F,
    minimal: &[Vec<F::El>],
    moments: &dyn Fn(&Exponents) -> Result<Vec<F::El>>,
    run: &Run,
) -> Result<(Exponents, Matrix<F>)> {
    let sides: Vec<usize> = minimal.iter().map(Vec::len).collect();
    let support = monomials(&sides, run)?;
    let mut rows = zeros(f, 2, support.len(), run)?;
    row_mut(&mut rows, 0).swap_with_slice(&mut moments(&support)?);
    rows[[1, 0]] = f.one();
    let mut stride = 1;
    for (factor, &side) in minimal.iter().map(|own| poly::reversed(own)).zip(&sides) {
        // The numerator ends one degree before the denominator.
        for (index, len) in [(0, side - 1), (1, side)] {
            for block in row_mut(&mut rows, index).chunks_mut(stride * side) {
                for first in 0..stride {
                    let take = |a: &mut F::El| std::mem::replace(a, f.zero());
                    let line: Vec<F::El> =
                        block[first..].iter_mut().step_by(stride).map(take).collect();
                    let product = poly::mul_window(f, &factor, &line, 0..len, run)?;
                    block[first..]
                        .iter_mut()
                        .step_by(stride)
                        .zip(product)
                        .for_each(|(a, b)| *a = b);
                }
            }
        }
        stride *= side;
    }
    Ok((support, rows))
}

/// That of a sequence over an exact field, from its own algebra.
pub(super) fn of_exact<F: Exact>(q: &Quotient<F>, state: &[F::El], run: &Run) -> Result<Polys> {
    let (support, entries) = q.f.perform(&Generating { q, state }, run)?;
    Polys::from_rows(&q.f, &support, &q.order, shaped(entries, 2, support.len())?.view(), run)
}

struct Generating<'a, G: Kernel> {
    q: &'a Quotient<G>,
    state: &'a [G::El],
}

impl<G: Kernel> Task<G> for Generating<'_, G> {
    type Output<E: PartialEq> = (Exponents, Vec<E>);

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<(Exponents, Vec<F::El>)> {
        let (f, q, state) = (to.target(), self.q.seen(to, run)?, to.image(self.state, run)?);
        let minimal = |variable: usize| match (q.nvars(), q.rank()) {
            (_, 0) => Ok(vec![f.one()]),
            (1, _) => Ok(q.relation()),
            _ => q.with_powers(&q.form_of(variable), run, |own| Ok(own.minimal(false, run)?.poly)),
        };
        let minimal = (0..q.nvars()).map(minimal).collect::<Result<Vec<_>>>()?;
        let (support, rows) = fraction(f, &minimal, &|list| q.terms(&state, list, run), run)?;
        Ok((support, rows.into_raw_vec_and_offset().0))
    }

    fn map<A: PartialEq, B: PartialEq>(
        (support, entries): (Exponents, Vec<A>),
        each: Replace<A, B>,
    ) -> (Exponents, Vec<B>) {
        (support, each(entries))
    }
}
