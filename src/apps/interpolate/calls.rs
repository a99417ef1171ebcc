//! The caller's functions, which choose the method by the field.

use super::black_box::BlackBox;
use super::terms::Terms;
use super::{finite, rational, unity};
use crate::call::{Options, Result, Run, fail, limits};
use crate::field::{Complex, Field, FieldKind, Rational, Scalars, Vector, with_finite};
use crate::monomial::{Exponents, Polys, Ranking};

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
    let black_box = BlackBox::new(&mut evaluate, None, degree_bounds.to_vec());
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
    let bounds = black_box.bounds.clone();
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
fn finish<F: Scalars>(f: &F, terms: Terms<F>, lower: Option<&[i32]>, run: &Run) -> Result<Polys> {
    let (found, coefficients) = terms.into_parts();
    let descending = Ranking::from(run.options.order).ascending(&found, run)?.into_iter().rev();
    let mut polys = vec![descending.map(|i| (i, coefficients[i].clone())).collect()];
    let Some(lower) = lower else {
        return Polys::from_terms(f, found, polys, coefficients.len(), run);
    };
    let exponent = |alpha: &[u32], i: usize| i64::from(alpha[i]) + i64::from(lower[i]);
    let pole = |i: usize| found.iter().map(|alpha| -exponent(alpha, i)).fold(0, i64::max) as u32;
    let poles: Vec<u32> = (0..lower.len()).map(pole).collect();
    let mut support = Exponents::with_capacity(lower.len(), found.len() + 1, run)?;
    for alpha in found.iter() {
        let raised = (0..lower.len()).map(|i| (exponent(alpha, i) + i64::from(poles[i])) as u32);
        support.push(&raised.collect::<Vec<u32>>());
    }
    support.push(&poles);
    polys.push(vec![(found.len(), f.one())]);
    Polys::from_terms(f, support, polys, found.len() + 1, run)
}
