//! Sparse interpolation. Along a geometric sequence of points, the values of a polynomial are
//! moments: each term is a point, which tells its exponent, with its coefficient as the weight.

mod aliasing;
mod black_box;
mod cycle;
mod finite;
mod logarithm;
mod rational;
mod terms;
mod torus;
mod unity;

use crate::call::{Options, Result, Run, fail, limits};
use crate::field::{Arith, Complex, Field, FieldKind, Rational, Vector, with_finite};
use crate::monomial::{Exponents, Polys, Ranking};
use black_box::BlackBox;
use terms::Terms;

/// The most terms that are looked for, unless the option `max_rank` says otherwise.
const MOST_TERMS: usize = 1 << 20;

/// The one polynomial behind a black box, given a bound on its degree in each variable.
///
/// `evaluate` receives a batch of points, one after the other, and returns a value for each over
/// the field of those points. The answer is confirmed at fresh random points. The option `rank` is
/// a guess at the number of terms, which makes the first batch larger, and `max_rank` caps it.
pub fn interpolate(
    field: &Field,
    degree_bounds: &[u32],
    mut evaluate: impl FnMut(&Vector) -> Result<Vector>,
    options: &Options,
) -> Result<Polys> {
    limits::variables(degree_bounds.len())?;
    let black_box: BlackBox = BlackBox::new(&mut evaluate, None, degree_bounds.to_vec());
    recover(field, black_box, &Run::new(options))
}

/// As [`interpolate`], with the exponents of each variable from `lower` to `upper`. It returns two
/// polynomials: a numerator, and the least monomial that can be its denominator.
pub fn interpolate_laurent(
    field: &Field,
    lower: &[i32],
    upper: &[i32],
    mut evaluate: impl FnMut(&Vector) -> Result<Vector>,
    options: &Options,
) -> Result<Polys> {
    limits::variables(lower.len())?;
    if lower.len() != upper.len() {
        return fail!(InvalidArgument, "lower has {} bounds, upper {}", lower.len(), upper.len());
    }
    if let Some(i) = (0..lower.len()).find(|&i| lower[i] > upper[i]) {
        return fail!(
            InvalidArgument,
            "lower[{i}] is {}, above upper[{i}] = {}",
            lower[i],
            upper[i]
        );
    }
    let spans: Vec<u32> = lower.iter().zip(upper).map(|(low, &high)| low.abs_diff(high)).collect();
    recover(field, BlackBox::new(&mut evaluate, Some(lower), spans), &Run::new(options))
}

fn recover(field: &Field, mut black_box: BlackBox, run: &Run) -> Result<Polys> {
    let bounds: Vec<u32> = black_box.bounds.clone();
    run.tick()?;
    with_finite!(field, f => {
        let terms = finite::interpolate(f, &bounds, &mut black_box.remembering(f, run), run)?;
        finish(f, terms, black_box.lower, run)
    }, else match field.kind() {
        FieldKind::Rational => {
            finish(&Rational, rational::interpolate(&mut black_box, run)?, black_box.lower, run)
        }
        FieldKind::Complex => {
            finish(&Complex, unity::interpolate(&mut black_box, run)?, black_box.lower, run)
        }
        _ => fail!(
            TypeMismatch,
            "doubles are interpolated at roots of unity; pass the complex field, not {field}"
        ),
    })
}

/// The polynomial, and for a Laurent polynomial its denominator.
fn finish<F: Arith>(f: &F, terms: Terms<F>, lower: Option<&[i32]>, run: &Run) -> Result<Polys> {
    let (found, coefficients): (Exponents, Vec<F::El>) = terms.into_parts();
    let descending = Ranking::from(run.options.order).ascending(&found, run)?.into_iter().rev();
    let mut polys: Vec<Vec<(usize, F::El)>> =
        vec![descending.map(|i| (i, coefficients[i].clone())).collect()];
    let Some(lower) = lower else {
        return Polys::from_terms(f, found, polys, coefficients.len(), run);
    };
    let exponent = |alpha: &[u32], i: usize| i64::from(alpha[i]) + i64::from(lower[i]);
    let pole = |i: usize| found.iter().map(|alpha| -exponent(alpha, i)).fold(0, i64::max) as u32;
    let poles: Vec<u32> = (0..lower.len()).map(pole).collect();
    let mut support: Exponents = Exponents::with_capacity(lower.len(), found.len() + 1, run)?;
    for alpha in found.iter() {
        let raised = (0..lower.len()).map(|i| (exponent(alpha, i) + i64::from(poles[i])) as u32);
        support.push(&raised.collect::<Vec<u32>>());
    }
    support.push(&poles);
    polys.push(vec![(found.len(), f.one())]);
    Polys::from_terms(f, support, polys, found.len() + 1, run)
}

/// Fails once a black box has shown more terms than the call may look for.
fn check_terms(count: usize, run: &Run) -> Result<()> {
    let most: usize = run.options.max_rank.unwrap_or(MOST_TERMS);
    if count > most {
        return fail!(
            Limit,
            "the black box is no polynomial of up to {most} terms; the option max_rank sets that limit"
        );
    }
    Ok(())
}

fn no_polynomial<T>(hint: &str) -> Result<T> {
    fail!(Domain, "the black box is no polynomial within the degree bounds{hint}")
}

/// How many exponents the bounds allow, or `u64::MAX`.
fn volume(bounds: &[u32]) -> u64 {
    bounds.iter().fold(1, |product, &bound| product.saturating_mul(u64::from(bound) + 1))
}

/// Runs of variables, each as long as its [`volume`] stays within `capacity`, or a single one.
fn groups(bounds: &[u32], capacity: u64) -> Vec<std::ops::Range<usize>> {
    let (mut groups, mut filled): (Vec<std::ops::Range<usize>>, u64) = (Vec::new(), 1);
    for (i, size) in bounds.iter().map(|&bound| u64::from(bound) + 1).enumerate() {
        match (groups.last_mut(), filled.checked_mul(size)) {
            (Some(last), Some(both)) if both <= capacity || size == 1 || filled == 1 => {
                (last.end, filled) = (i + 1, both);
            }
            _ => {
                groups.push(i..i + 1);
                filled = size;
            }
        }
    }
    groups
}

/// Kronecker's substitution makes an exponent one number, Σ α_i·stride_i.
fn strides(bounds: &[u32]) -> impl Iterator<Item = u64> {
    bounds.iter().scan(1u64, |stride, &bound| {
        Some(std::mem::replace(stride, stride.saturating_mul(u64::from(bound) + 1)))
    })
}

/// The exponent with this number.
fn unpack(mut index: u64, bounds: &[u32], alpha: &mut [u32]) {
    for (exponent, size) in alpha.iter_mut().zip(bounds.iter().map(|&bound| u64::from(bound) + 1)) {
        (*exponent, index) = ((index % size) as u32, index / size);
    }
}
