//! Waring decomposition. The coefficients of Σ w_j (ξ_j·x)^d, over their multinomials, are the
//! moments of degree d of the points ξ_j.

mod binary;
mod constructions;
mod descent;
mod doubles;
mod exact;
mod form;
mod ideal;
mod search;

use crate::call::{Options, Result, Run, fail, limits};
use crate::decompose::Decomposition;
use crate::field::{Arith, Complex, Field, Vector, with_exact};
use crate::kernel::{Kernel, Matrix};
use crate::monomial::{Exponents, Polys, degree, graded};
use doubles::Doubles;
use exact::Exact;
use form::Form;
use num_complex::Complex64;

/// The highest degree of a form.
const DEGREE: u64 = 1000;

type El<S> = <<S as Solver>::F as Arith>::El;

/// Σ w_j (ξ_j·x)^d, checked against a form.
#[derive(Clone)]
struct Sum<E> {
    /// One after the other.
    points: Vec<E>,
    weights: Vec<E>,
    residual: f64,
}

/// The common zeros of some forms.
enum Zeros<E> {
    /// All of them, each simple.
    Points(Vec<E>),
    /// At most this many, counted with their multiplicities, but fewer are simple and in the field.
    Short(usize),
    Unknown,
}

/// What differs between exact fields and doubles.
trait Solver {
    type F: Kernel;

    fn arith(&self) -> &Self::F;
    fn run(&self) -> &Run;
    /// e^log for doubles, whose monomials are scaled to be orthonormal, and otherwise 1.
    fn scale(&self, log: f64) -> El<Self>;
    /// The larger, the better a pivot; 0 for 0.
    fn size(&self, a: &El<Self>) -> f64;
    /// One of at least `spread` values, where the field has them.
    fn random(&self, spread: usize) -> El<Self>;
    /// The most monomials for which a search goes on.
    fn widest(&self) -> usize;
    /// How often to try a construction that needs `roots` roots of a polynomial to be in the field.
    fn attempts(&self, roots: usize) -> usize;
    /// Whether an attempt should choose some of its points, to keep the others in the field.
    fn chooses_points(&self, attempt: usize) -> bool;
    /// A basis of the rows. A `derived` matrix has more noise than the form itself.
    fn row_space(&self, a: Matrix<Self::F>, derived: bool) -> Result<Matrix<Self::F>>;
    /// A basis, as rows, of the x with a·x = 0.
    fn null_space(&self, a: Matrix<Self::F>, derived: bool) -> Result<Matrix<Self::F>>;
    /// The points of a form whose moments are flat. No sum is shorter than one over them.
    fn flat(&self, form: &Form<Self::F>) -> Result<Zeros<El<Self>>>;
    /// The points whose moments of degree `k` span the rows of `dual`.
    fn points(&self, nvars: usize, k: u32, dual: &Matrix<Self::F>) -> Result<Zeros<El<Self>>>;
    /// The form as a sum over some of these points, if it is one.
    fn fit(&self, form: &Form<Self::F>, points: Vec<El<Self>>) -> Result<Option<Sum<El<Self>>>>;
    /// A decomposition with a length in this range, by other means than algebra.
    fn descend(
        &self,
        _form: &Form<Self::F>,
        _lengths: std::ops::Range<usize>,
    ) -> Result<Option<Sum<El<Self>>>> {
        Ok(None)
    }
}

/// A form, given by its terms, as Σ w_j (ξ_j·x)^d. The points of the result are the ξ_j, each with
/// its first coordinate that is not 0 equal to 1. It is the shortest sum that was found, and is the
/// shortest of all if its length is its [`Decomposition::lower_bound`].
pub fn waring(
    exponents: &Exponents,
    coefficients: &Vector,
    options: &Options,
) -> Result<Decomposition> {
    if exponents.len() != coefficients.len() {
        let (exponents, coefficients): (usize, usize) = (exponents.len(), coefficients.len());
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
    let count: usize = limits::elements("the tensor", nvars.checked_pow(degree))?;
    if entries.len() != count {
        let len: usize = entries.len();
        return fail!(InvalidArgument, "entries has length {len}, not {nvars}^{degree} = {count}");
    }
    decompose(Input::Tensor(nvars, degree), entries, &Run::new(options))
}

#[derive(Clone, Copy)]
enum Input<'a> {
    Terms(&'a Exponents),
    Tensor(usize, u32),
}

fn decompose(input: Input, values: &Vector, run: &Run) -> Result<Decomposition> {
    run.tick()?;
    with_exact!(values.field(), f => {
        let solver: Exact<_> = Exact { f, run };
        let form = read(&solver, input, f.elements(values)?, |a, b| a == b)?;
        let (mut sum, bound) = search::shortest(&solver, &form)?;
        normalise(&solver, &form, &mut sum, 0.0);
        result(f, form.nvars, sum, bound, run)
    }, else {
        run.reserve::<Complex64>(2 * values.len())?;
        let values: Vec<Complex64> = values.to_c64()?.iter().map(|&[re, im]| Complex64::new(re, im)).collect();
        let (nvars, sum, bound) = Doubles::new(&values, run).decompose(input, values)?;
        result(&Complex, nvars, sum, bound, run)
    })
}

/// The moments of the caller's terms or entries. Entries that symmetry ties must be `alike`.
fn read<S: Solver>(
    s: &S,
    input: Input,
    values: &[El<S>],
    alike: impl Fn(&El<S>, &El<S>) -> bool,
) -> Result<Form<S::F>> {
    let (f, run): (&S::F, &Run) = (s.arith(), s.run());
    let mut used = (0..values.len()).filter(|&i| !f.is_zero(&values[i]));
    let (nvars, d): (usize, u64) = match input {
        Input::Terms(list) => (list.nvars(), used.clone().next().map_or(0, |i| degree(&list[i]))),
        Input::Tensor(nvars, d) => (nvars, d.into()),
    };
    if let Input::Terms(list) = input
        && let Some(i) = used.find(|&i| degree(&list[i]) != d)
    {
        let own: u64 = degree(&list[i]);
        return fail!(
            InvalidArgument,
            "term {i} has degree {own}, but the first has {d}; a form is homogeneous"
        );
    }
    if d > DEGREE {
        return fail!(Limit, "the form has degree {d}; the limit is {DEGREE}");
    }
    let field: Field = f.field();
    if (1..=d).contains(&field.characteristic()) {
        return fail!(
            Domain,
            "a form of degree {d} needs a characteristic above {d}, and {field} has not"
        );
    }
    let mut form: Form<S::F> = Form::zero(f, nvars, d as u32, run)?;
    let places: graded::Places = form::places(nvars, d as u32)?;
    let mut alpha: Vec<u32> = vec![0; nvars];
    let mut firsts: Vec<Option<usize>> = run.filled(form.moments.len(), None)?;
    for (index, value) in values.iter().enumerate() {
        match input {
            Input::Terms(_) if f.is_zero(value) => continue,
            Input::Terms(list) => alpha.copy_from_slice(&list[index]),
            Input::Tensor(..) => {
                alpha.fill(0);
                (0..d as u32).for_each(|axis| alpha[index / nvars.pow(axis) % nvars] += 1);
            }
        }
        let place: usize = form::place(&places, alpha[1..].iter().copied());
        let first: usize = *firsts[place].get_or_insert(index);
        if matches!(input, Input::Tensor(..)) && !alike(value, &values[first]) {
            return fail!(
                InvalidArgument,
                "the tensor is not symmetric: entries {first} and {index} differ"
            );
        }
        // The entries that symmetry ties add up to a coefficient of the form.
        form.moments[place] = f.add(&form.moments[place], value);
        run.tick()?;
    }
    let monomials: Exponents = form::monomials(nvars, form.degree, run)?;
    for (moment, alpha) in
        form.moments.iter_mut().zip(monomials.iter()).filter(|(m, _)| !f.is_zero(m))
    {
        let steps = alpha.iter().flat_map(|&e| 1..=i64::from(e)).zip(1..);
        let multinomial = steps.fold(f.one(), |product, (bottom, top)| {
            f.mul(&product, &f.div(&f.integer(top), &f.integer(bottom)))
        });
        *moment = f.mul(moment, &f.div(&s.scale(form::log_length(alpha)), &multinomial));
        run.tick()?;
    }
    Ok(form)
}

/// Makes 1 the first coordinate of each point that is above this share of its largest.
fn normalise<S: Solver>(s: &S, form: &Form<S::F>, sum: &mut Sum<El<S>>, share: f64) {
    let f: &S::F = s.arith();
    for (point, weight) in sum.points.chunks_mut(form.nvars).zip(&mut sum.weights) {
        let least: f64 = share * point.iter().map(|x| s.size(x)).fold(0.0, f64::max);
        let Some(i) = point.iter().position(|x| s.size(x) > least) else { continue };
        *weight = f.mul(weight, &f.pow(&point[i], form.degree.into()));
        f.scale(point, &f.inv(&point[i]));
        point[i] = f.one();
    }
}

fn result<F: Arith>(
    f: &F,
    nvars: usize,
    sum: Sum<F::El>,
    lower_bound: usize,
    run: &Run,
) -> Result<Decomposition> {
    let (len, constants) =
        (sum.weights.len(), sum.weights.iter().map(|weight| [(0, weight.clone())]));
    Ok(Decomposition {
        nvars,
        polynomial_weights: Polys::from_terms(f, Exponents::origin(nvars), constants, len, run)?,
        points: f.vector(sum.points),
        weights: f.vector(sum.weights).finite("a weight")?,
        multiplicities: vec![1; len],
        idempotents: None,
        residual: sum.residual,
        errors: None,
        lower_bound,
    })
}
