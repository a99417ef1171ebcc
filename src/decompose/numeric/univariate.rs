//! A rational algebra in terms of one linear form ℓ, exactly: the minimal polynomial m of ℓ, and for
//! a linear map τ on the algebra the numerator of Σ_k τ(ℓ^k)/t^(k+1) = N(t)/m(t).

use crate::border::{Exact, Quotient, Side, Task, shortest_recurrence};
use crate::call::{Result, Run};
use crate::field::{Finite, Rational};
use crate::kernel::{
    Kernel, Matrix, flat, identity, poly, product, row, row_mut, transposed, zeros,
};
use crate::monomial::Exponents;
use dashu_ratio::RBig;

/// A form that separates the points, and at each has a power that spans the local socle.
pub(super) struct Form {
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

impl Form {
    pub fn new(q: &Quotient<Rational>, run: &Run) -> Result<Self> {
        let factored =
            |form: Option<&[i64]>| Rational.perform(&Factored(q, form), &[flat(&q.tails)], run);
        let mut coefficients: Vec<i64> = vec![0; q.nvars()];
        coefficients[0] = 1;
        let (mut degrees, mut values) = factored(Some(&coefficients))?;
        if q.nvars() > 1 && degrees != [q.rank()] {
            // No form has more roots, or of higher multiplicities, than a random one.
            let (generic, mut reach): (Vec<usize>, u64) = (factored(None)?.0, 2);
            while degrees != generic {
                coefficients.fill_with(|| run.rng.below(2 * reach + 1) as i64 - reach as i64);
                ((degrees, values), reach) =
                    (factored(Some(&coefficients))?, (4 * reach).min(1 << 60));
            }
        }
        let mut values = values.into_iter();
        let factors =
            degrees.iter().map(|degree| values.by_ref().take(degree + 1).collect()).collect();
        Ok(Self { coefficients, factors, minimal: values.collect() })
    }

    /// One numerator for each map, of as many coefficients as m has roots.
    pub fn numerators(
        &self,
        q: &Quotient<Rational>,
        state: &[RBig],
        maps: Maps,
        run: &Run,
    ) -> Result<Vec<Vec<RBig>>> {
        let task: Numerators = Numerators(q, &self.coefficients, maps);
        let values: Vec<RBig> =
            Rational.perform(&task, &[flat(&q.tails), state, &self.minimal], run)?.1;
        Ok(values.chunks(self.minimal.len() - 1).map(<[RBig]>::to_vec).collect())
    }
}

/// Each row, an element, times the form.
fn times_form<F: Kernel>(
    q: &Quotient<F>,
    form: &[F::El],
    rows: &Matrix<F>,
    run: &Run,
) -> Result<Matrix<F>> {
    let mut sum: Matrix<F> = zeros(&q.f, rows.nrows(), q.rank(), run)?;
    for (variable, coefficient) in form.iter().enumerate().filter(|(_, c)| !q.f.is_zero(c)) {
        let part: Matrix<F> = q.times(variable, rows.view(), run)?;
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

/// From the tails to the squarefree factors of m, then m; the shape is the factors' degrees. Without
/// a form it takes a random one, and gives the shape alone.
struct Factored<'a>(&'a Quotient<Rational>, Option<&'a [i64]>);

impl Task for Factored<'_> {
    type Shape = Vec<usize>;

    fn run<F: Kernel + Finite>(
        &self,
        f: &F,
        inputs: &[&[F::El]],
        run: &Run,
    ) -> Result<(Vec<usize>, Vec<F::El>)> {
        let q: Quotient<F> = self.0.over(f, inputs[0], run)?;
        let random =
            |count: usize| -> Vec<F::El> { (0..count).map(|_| f.random(&run.rng)).collect() };
        let minimal: Vec<F::El> = if q.nvars() == 1 {
            q.relation()
        } else {
            let form: Vec<F::El> = self.1.map_or_else(
                || random(q.nvars()),
                |form| form.iter().map(|&c| f.integer(c)).collect(),
            );
            let (powers, map) = (powers(&q, &form, 2 * q.rank(), run)?, random(q.rank()));
            let terms: Vec<F::El> =
                (0..powers.nrows()).map(|k| f.dot(row(&powers, k), &map)).collect();
            shortest_recurrence(f, &terms, run)?.poly
        };
        let mut repeated: Vec<F::El> = poly::gcd(f, &minimal, &poly::derivative(f, &minimal), run)?;
        let mut roots: Vec<F::El> = poly::div_rem(f, &minimal, &repeated, run)?.0;
        let mut factors: Vec<Vec<F::El>> = Vec::new();
        while roots.len() > 1 {
            let deeper: Vec<F::El> = poly::gcd(f, &roots, &repeated, run)?;
            factors.push(poly::div_rem(f, &roots, &deeper, run)?.0);
            (repeated, roots) = (poly::div_rem(f, &repeated, &deeper, run)?.0, deeper);
        }
        let degrees: Vec<usize> = factors.iter().map(|factor| factor.len() - 1).collect();
        Ok((
            degrees,
            if self.1.is_some() { [factors.concat(), minimal].concat() } else { Vec::new() },
        ))
    }
}

/// From the tails, the state and m to the numerators.
struct Numerators<'a>(&'a Quotient<Rational>, &'a [i64], Maps<'a>);

impl Task for Numerators<'_> {
    type Shape = ();

    fn run<F: Kernel + Finite>(
        &self,
        f: &F,
        inputs: &[&[F::El]],
        run: &Run,
    ) -> Result<((), Vec<F::El>)> {
        let (q, minimal): (Quotient<F>, &[F::El]) = (self.0.over(f, inputs[0], run)?, inputs[2]);
        let (form, count): (Vec<F::El>, usize) =
            (self.1.iter().map(|&c| f.integer(c)).collect(), minimal.len() - 1);
        let coefficients = || transposed(f, powers(&q, &form, count, run)?.view(), run);
        let sequences: Matrix<F> = match self.2 {
            Maps::Coefficients => coefficients()?,
            Maps::Moments(monomials) => product(
                f,
                q.orbit(Side::State, inputs[1], monomials, run)?.view(),
                coefficients()?.view(),
                run,
            )?,
            Maps::Trace => {
                let (mut traces, mut power) =
                    (zeros(f, 1, count, run)?, identity(f, q.rank(), run)?);
                for trace in &mut traces {
                    *trace = power.diag().iter().fold(f.zero(), |sum, a| f.add(&sum, a));
                    power = times_form(&q, &form, &power, run)?;
                }
                traces
            }
        };
        let mut values: Vec<F::El> = run.with_capacity(sequences.len())?;
        for i in 0..sequences.nrows() {
            values.extend((0..count).map(|k| f.dot(&minimal[k + 1..], row(&sequences, i))));
            run.tick()?;
        }
        Ok(((), values))
    }
}
