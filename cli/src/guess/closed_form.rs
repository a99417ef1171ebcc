//! The terms as a sum of polynomials times powers.

use super::formula::{self, Term, indices, less, monomial, operand, product, sum};
use crate::failure::Result;
use gorenstein::{
    Algebra, Decomposition, ErrorKind, Exponents, FieldKind, Options, Oracle, Vector, border_basis,
    decompose, decompose_numeric,
};

/// A form that starts further from 0 is written in n - start, or its weights would be huge or tiny.
const FARTHEST_START: i64 = 20;

pub enum ClosedForm {
    Found {
        /// The right side of a(n) = ...
        text: String,
        is_exact: bool,
        /// The index from which it holds.
        from: Vec<i64>,
    },
    /// With the reason.
    Lacking(String),
}

impl ClosedForm {
    pub fn new(
        algebra: &Algebra,
        origin: &[i64],
        digits: usize,
        options: &Options,
    ) -> Result<Self> {
        let (mut from, mut shifts) = (origin.to_vec(), origin.to_vec());
        let mut algebra = algebra.clone();
        if algebra.nvars() == 1 {
            // A factor x^late of the relation stands for first terms that follow no rule.
            let powers = algebra.relations_with(options)?.exponents(0)?;
            let late = powers.as_flat().iter().copied().min().unwrap_or(0);
            let order = algebra.rank() - late as usize;
            algebra = moved(algebra, late.into(), order, options)?;
            from[0] += i64::from(late);
            shifts[0] = if from[0].abs() > FARTHEST_START { from[0] } else { 0 };
            algebra = moved(algebra, shifts[0] - from[0], order, options)?;
        }
        let field = algebra.field();
        let (found, is_exact) = match decompose(&algebra, options) {
            Err(error) if error.kind() != ErrorKind::Domain => return Err(error.into()),
            Err(_) if field.characteristic() > 0 => {
                return Ok(Self::Lacking(format!("some roots lie outside {field}")));
            }
            Err(_) => match decompose_numeric(&algebra, options) {
                Ok(found) => (found, false),
                Err(error) => {
                    return Ok(Self::Lacking(format!("the roots are irrational, and {error}")));
                }
            },
            Ok(found) => (found, true),
        };
        if !is_exact && cancels(&found, &algebra, options)? {
            return Ok(Self::Lacking(
                "the roots are irrational, and too close to be rounded".into(),
            ));
        }
        Ok(Self::Found { text: written(&found, &shifts, digits, options)?, is_exact, from })
    }
}

/// The algebra of the sequence from the exponent `start` on, where it has this order.
fn moved(algebra: Algebra, start: i64, order: usize, options: &Options) -> Result<Algebra> {
    if start == 0 {
        return Ok(algebra);
    }
    let exponents = start..start + 2 * order as i64;
    let mut terms = Vec::new();
    for negative in exponents.clone().take_while(|&n| n < 0) {
        terms.push(algebra.term(&[negative.to_string()], options)?.text(0)?);
    }
    let others: Vec<u32> = exponents.filter_map(|n| n.try_into().ok()).collect();
    terms.extend(formula::texts(&algebra.moments(&Exponents::new(1, &others)?, options)?)?);
    let values = Vector::from_strs(algebra.field(), &terms)?;
    Ok(border_basis(&Oracle::from_grid(&[values.len()], &values)?, options)?)
}

/// Whether the weights are so much larger than the first terms that half of their digits cancel.
fn cancels(found: &Decomposition, algebra: &Algebra, options: &Options) -> Result<bool> {
    let size = |z: &[f64; 2]| z[0].hypot(z[1]);
    let (basis, points) = (algebra.basis(), found.points().to_c64()?);
    let weights = found.weights().to_c64()?;
    let Ok(terms) = algebra.moments(basis, options)?.to_c64() else { return Ok(false) };
    let mut known = basis.iter().zip(&terms).filter(|pair| size(pair.1) > 0.0);
    Ok(known.all(|(beta, term)| {
        let part = |(point, weight): (&[[f64; 2]], &[f64; 2])| {
            point.iter().zip(beta).fold(size(weight), |all, (x, &e)| all * size(x).powf(e.into()))
        };
        let parts: f64 = points.chunks(beta.len()).zip(&weights).map(part).sum();
        parts > 10f64.powi(formula::SHOWN_DIGITS as i32 / 2) * size(term)
    }))
}

fn power(base: &str, exponent: &str) -> String {
    if base == "1" { String::new() } else { format!("{}^{}", operand(base), operand(exponent)) }
}

/// The sum, from the greatest point, in the indices less their shifts.
fn written(
    found: &Decomposition,
    shifts: &[i64],
    digits: usize,
    options: &Options,
) -> Result<String> {
    let names = indices(shifts.len());
    let shifted: Vec<String> = names.iter().zip(shifts).map(|(name, &by)| less(name, by)).collect();
    let ordinary = match found.closed_form(options) {
        Err(error) if error.kind() == ErrorKind::Domain => None,
        polynomials => Some(polynomials?),
    };
    let coordinates = formula::numbers(found.points(), digits)?;
    let mut all: Vec<Term> = Vec::new();
    for (j, point) in coordinates.chunks(shifts.len()).enumerate().rev() {
        let Some(polynomials) = &ordinary else {
            for (beta, weight) in formula::terms(found.polynomial_weights(), j, digits)? {
                let factor = |i: usize| derivative(&point[i], &names[i], shifts[i], beta[i]);
                all.push((weight, product((0..point.len()).map(factor))));
            }
            continue;
        };
        let powers = product(point.iter().zip(&shifted).map(|(base, index)| power(base, index)));
        let terms = formula::terms(polynomials, j, digits)?.into_iter();
        let terms = terms.zip(above_rounding(&polynomials.coefficients(j)?)?).filter(|term| term.1);
        let terms: Vec<Term> =
            terms.map(|((alpha, c), _)| (c, monomial(&shifted, alpha))).collect();
        if terms.len() > 1 && !powers.is_empty() {
            all.push(("1".into(), format!("({})*{powers}", sum(terms))));
        } else {
            all.extend(terms.into_iter().map(|(c, own)| (c, product([own, powers.clone()]))));
        }
    }
    Ok(sum(all))
}

/// Which coefficients of a polynomial are more than what rounding leaves of a 0.
fn above_rounding(coefficients: &Vector) -> Result<Vec<bool>> {
    if coefficients.field().kind() != FieldKind::Complex {
        return Ok(vec![true; coefficients.len()]);
    }
    let sizes: Vec<f64> = coefficients.to_c64()?.iter().map(|z| z[0].hypot(z[1])).collect();
    let noise = 16.0 * f64::EPSILON * sizes.iter().fold(0.0, |most: f64, size| most.max(*size));
    Ok(sizes.iter().map(|&size| size > noise).collect())
}

/// C(m, order) base^(m - order) for m = index - shift, which serves where no ordinary polynomial does.
fn derivative(base: &str, index: &str, shift: i64, order: i64) -> String {
    if base == "0" {
        return format!("[{index} = {}]", shift + order);
    }
    let binomial = (order > 0).then(|| format!("binomial({}, {order})", less(index, shift)));
    product(binomial.into_iter().chain([power(base, &less(index, shift + order))]))
}
