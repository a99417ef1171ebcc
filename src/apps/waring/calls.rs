//! The caller's functions, which choose the solver by the field.

use super::constraints;
use super::doubles::DoublesSolver;
use super::exact::ExactSolver;
use super::input::{Input, read};
use super::search;
use super::solver::{Sum, normalise};
use crate::call::{Options, Result, Run, fail, limits};
use crate::decompose::Decomposition;
use crate::field::{Complex, Scalars, Vector, with_exact};
use crate::fit::complex_values;
use crate::monomial::Exponents;
use num_complex::Complex64;

/// A form, given by its terms, as Σ w_j (ξ_j·x)^d. The points of the result are the ξ_j, each with
/// its first coordinate that is not 0 equal to 1. It is the shortest sum that was found, and is the
/// shortest of all if its length is its [`Decomposition::lower_bound`].
///
/// Doubles obey real [`Options::support`] and [`Options::positive`]. With positive weights that first
/// coordinate has modulus 1, and a real form gets real points.
pub fn waring(
    exponents: &Exponents,
    coefficients: &Vector,
    options: &Options,
) -> Result<Decomposition> {
    if exponents.len() != coefficients.len() {
        let (exponents, coefficients) = (exponents.len(), coefficients.len());
        return fail!(
            InvalidArgument,
            "{exponents} exponents were given with {coefficients} coefficients"
        );
    }
    decompose(Input::Terms(exponents), coefficients, &Run::new(options))
}

/// As [`waring`], for a symmetric tensor Σ w_j ξ_j ⊗ ... ⊗ ξ_j given by all its `nvars`^`degree`
/// entries.
pub fn waring_tensor(
    nvars: usize,
    degree: u32,
    entries: &Vector,
    options: &Options,
) -> Result<Decomposition> {
    limits::variables(nvars)?;
    let count = limits::elements("the tensor", nvars.checked_pow(degree))?;
    if entries.len() != count {
        let len = entries.len();
        return fail!(InvalidArgument, "entries has length {len}, not {nvars}^{degree} = {count}");
    }
    decompose(Input::Tensor(nvars, degree), entries, &Run::new(options))
}

fn decompose(input: Input, values: &Vector, run: &Run) -> Result<Decomposition> {
    run.tick()?;
    constraints::check(&run.options, values.field())?;
    with_exact!(values.field(), f => {
        let solver = ExactSolver { f, run };
        let form = read(&solver, input, f.elements(values)?, |a, b| a == b)?;
        let (mut sum, bound) = search::shortest(&solver, &form)?;
        normalise(&solver, &form, &mut sum, 0.0);
        result(f, form.nvars, sum, bound, run)
    }, else {
        run.reserve::<Complex64>(2 * values.len())?;
        let values = complex_values(values)?;
        let (nvars, sum, bound) = DoublesSolver::new(&values, run).decompose(input, values)?;
        result(&Complex, nvars, sum, bound, run)
    })
}

fn result<F: Scalars>(
    f: &F,
    nvars: usize,
    sum: Sum<F::El>,
    lower_bound: usize,
    run: &Run,
) -> Result<Decomposition> {
    let plain = Decomposition::of_sum(f, nvars, (sum.points, sum.weights), run)?;
    Ok(Decomposition { residual: sum.residual, lower_bound, ..plain })
}
