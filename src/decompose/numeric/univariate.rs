//! A rational algebra in terms of one linear form ℓ, exactly: the minimal polynomial m of ℓ, and for
//! a linear map τ on the algebra the numerator of Σ_k τ(ℓ^k)/t^(k+1) = N(t)/m(t).

use crate::call::{Result, Run};
use crate::field::{Finite, Rational};
use crate::kernel::poly::shortest_recurrence;
use crate::kernel::{Kernel, Matrix, identity, poly, product, row, row_mut, transposed, zeros};
use crate::modular::{Exact, Reduction, Replace, Task};
use crate::monomial::Exponents;
use crate::quotient::{Quotient, Side};
use dashu_ratio::RBig;

/// A form that separates the points, and at each has a power that spans the local socle.
pub(super) struct SeparatingForm {
    coefficients: Vec<i64>,
    pub minimal: Vec<RBig>,
    /// Entry e has the roots of multiplicity e + 1, each once.
    pub factors: Vec<Vec<RBig>>,
}

/// The maps τ whose numerators are wanted.
#[derive(Clone, Copy)]
pub(super) enum Maps<'a> {
    /// σ(x^γ ·), for each of these monomials.
    Moments(&'a Exponents),
    /// The trace of the multiplication.
    Trace,
    /// The coefficient of each monomial of b.
    Coefficients,
}

impl SeparatingForm {
    pub fn new(q: &Quotient<Rational>, run: &Run) -> Result<Self> {
        let factored = |form: Option<&[i64]>| Rational.perform(&MinimalPolynomial { q, form }, run);
        let mut coefficients = vec![0; q.nvars()];
        coefficients[0] = 1;
        let mut found = factored(Some(&coefficients))?;
        if q.nvars() > 1 && found.degrees != [q.rank()] {
            // No form has more roots, or of higher multiplicities, than a random one.
            let generic = factored(None)?.degrees;
            let mut reach = 2;
            while found.degrees != generic {
                coefficients.fill_with(|| run.rng.below(2 * reach + 1) as i64 - reach as i64);
                found = factored(Some(&coefficients))?;
                reach = (4 * reach).min(1 << 60);
            }
        }
        Ok(Self { coefficients, factors: found.factors, minimal: found.minimal })
    }

    /// One numerator for each map, of as many coefficients as m has roots.
    pub fn numerators(
        &self,
        q: &Quotient<Rational>,
        state: &[RBig],
        maps: Maps,
        run: &Run,
    ) -> Result<Vec<Vec<RBig>>> {
        Rational.perform(&Numerators { q, state, form: self, maps }, run)
    }
}

/// Each row, an element, times the form.
fn times_form<F: Kernel>(
    q: &Quotient<F>,
    form: &[F::El],
    rows: &Matrix<F>,
    run: &Run,
) -> Result<Matrix<F>> {
    let mut sum = zeros(&q.f, rows.nrows(), q.rank(), run)?;
    for (variable, coefficient) in form.iter().enumerate().filter(|(_, c)| !q.f.is_zero(c)) {
        let part = q.times(variable, rows.view(), run)?;
        (0..rows.nrows()).for_each(|i| q.f.axpy(row_mut(&mut sum, i), coefficient, row(&part, i)));
    }
    Ok(sum)
}

/// The elements 1, ℓ, ℓ², ... as rows.
fn powers<F: Kernel>(
    q: &Quotient<F>,
    form: &[F::El],
    count: usize,
    run: &Run,
) -> Result<Matrix<F>> {
    let (mut all, mut power) = (zeros(&q.f, count, q.rank(), run)?, zeros(&q.f, 1, q.rank(), run)?);
    power[[0, 0]] = q.f.one();
    for k in 0..count {
        row_mut(&mut all, k).clone_from_slice(row(&power, 0));
        power = times_form(q, form, &power, run)?;
    }
    Ok(all)
}

/// m and its squarefree factors. Without a form it takes a random one, and gives the degrees alone.
struct MinimalPolynomial<'a> {
    q: &'a Quotient<Rational>,
    form: Option<&'a [i64]>,
}

#[derive(PartialEq)]
struct Factored<E> {
    degrees: Vec<usize>,
    factors: Vec<Vec<E>>,
    minimal: Vec<E>,
}

impl Task<Rational> for MinimalPolynomial<'_> {
    type Output<E: PartialEq> = Factored<E>;

    fn map<A: PartialEq, B: PartialEq>(found: Factored<A>, each: Replace<A, B>) -> Factored<B> {
        let factors = found.factors.into_iter().map(&mut *each).collect();
        Factored { degrees: found.degrees, factors, minimal: each(found.minimal) }
    }

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<Rational, F>,
        run: &Run,
    ) -> Result<Factored<F::El>> {
        let f = to.target();
        let q = self.q.image(to, run)?;
        let random =
            |count: usize| -> Vec<F::El> { (0..count).map(|_| f.random(&run.rng)).collect() };
        let minimal = if q.nvars() == 1 {
            q.relation()
        } else {
            let form = self.form.map_or_else(
                || random(q.nvars()),
                |form| form.iter().map(|&c| f.integer(c)).collect(),
            );
            let powers = powers(&q, &form, 2 * q.rank(), run)?;
            let map = random(q.rank());
            let terms: Vec<F::El> =
                (0..powers.nrows()).map(|k| f.dot(row(&powers, k), &map)).collect();
            shortest_recurrence(f, &terms, run)?.poly
        };
        let mut repeated = poly::gcd(f, &minimal, &poly::derivative(f, &minimal), run)?;
        let mut roots = poly::div_rem(f, &minimal, &repeated, run)?.0;
        let mut factors = Vec::new();
        while roots.len() > 1 {
            let deeper = poly::gcd(f, &roots, &repeated, run)?;
            factors.push(poly::div_rem(f, &roots, &deeper, run)?.0);
            (repeated, roots) = (poly::div_rem(f, &repeated, &deeper, run)?.0, deeper);
        }
        let degrees: Vec<usize> = factors.iter().map(|factor| factor.len() - 1).collect();
        Ok(match self.form {
            Some(_) => Factored { degrees, factors, minimal },
            None => Factored { degrees, factors: Vec::new(), minimal: Vec::new() },
        })
    }
}

struct Numerators<'a> {
    q: &'a Quotient<Rational>,
    state: &'a [RBig],
    form: &'a SeparatingForm,
    maps: Maps<'a>,
}

impl Task<Rational> for Numerators<'_> {
    type Output<E: PartialEq> = Vec<Vec<E>>;

    fn map<A: PartialEq, B: PartialEq>(all: Vec<Vec<A>>, each: Replace<A, B>) -> Vec<Vec<B>> {
        all.into_iter().map(each).collect()
    }

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<Rational, F>,
        run: &Run,
    ) -> Result<Vec<Vec<F::El>>> {
        let f = to.target();
        let q = self.q.image(to, run)?;
        let minimal = to.image(&self.form.minimal, run)?;
        let form: Vec<F::El> = self.form.coefficients.iter().map(|&c| f.integer(c)).collect();
        let count = minimal.len() - 1;
        let coefficients = || transposed(f, powers(&q, &form, count, run)?.view(), run);
        let sequences = match self.maps {
            Maps::Coefficients => coefficients()?,
            Maps::Moments(monomials) => product(
                f,
                q.orbit(Side::State, &to.image(self.state, run)?, monomials, run)?.view(),
                coefficients()?.view(),
                run,
            )?,
            Maps::Trace => {
                let mut traces = zeros(f, 1, count, run)?;
                let mut power = identity(f, q.rank(), run)?;
                for trace in &mut traces {
                    *trace = power.diag().iter().fold(f.zero(), |sum, a| f.add(&sum, a));
                    power = times_form(&q, &form, &power, run)?;
                }
                traces
            }
        };
        run.reserve::<F::El>(sequences.len())?;
        let numerator =
            |i: usize| (0..count).map(|k| f.dot(&minimal[k + 1..], row(&sequences, i))).collect();
        (0..sequences.nrows()).map(|i| run.tick().map(|()| numerator(i))).collect()
    }
}
