//! Greatest common divisors. The first half of Euclid's quotients depends only on the top halves of
//! the two polynomials, so long ones take those steps at once, as a 2 x 2 matrix.

use super::{Divisor, Sums, monic, mul, sums_of_products, trim};
use crate::call::{Result, Run};
use crate::kernel::Kernel;

/// Up to this length, single steps beat the matrices.
const SHORT: usize = if cfg!(test) { 16 } else { 768 };

/// Two trimmed polynomials: successive remainders, or a column of a matrix.
type Pair<E> = [Vec<E>; 2];

/// The monic greatest common divisor.
pub(crate) fn gcd<F: Kernel>(f: &F, a: &[F::El], b: &[F::El], run: &Run) -> Result<Vec<F::El>> {
    let mut pair = [a.to_vec(), b.to_vec()];
    trim(f, &mut pair[1]);
    while !pair[1].is_empty() {
        step(f, &mut pair, &mut [], run)?;
        if F::VECTORISED && pair[1].len() > 2 * SHORT {
            let steps = halving(f, [&pair[0], &pair[1]], run)?;
            pair = applied(f, &steps, [&pair[0], &pair[1]], run)?;
        }
    }
    Ok(monic(f, std::mem::take(&mut pair[0])))
}

/// The inverse of `a` modulo a longer polynomial that it is coprime to.
pub(crate) fn inverse_modulo<F: Kernel>(
    f: &F,
    a: &[F::El],
    modulus: &[F::El],
    run: &Run,
) -> Result<Vec<F::El>> {
    let mut pair = [modulus.to_vec(), a.to_vec()];
    let mut factors = [[Vec::new(), vec![f.one()]]];
    trim(f, &mut pair[1]);
    while !pair[1].is_empty() {
        step(f, &mut pair, &mut factors, run)?;
        if F::VECTORISED && pair[1].len() > 2 * SHORT {
            let steps = halving(f, [&pair[0], &pair[1]], run)?;
            pair = applied(f, &steps, [&pair[0], &pair[1]], run)?;
            factors = [applied(f, &steps, [&factors[0][0], &factors[0][1]], run)?];
        }
    }
    let [[mut inverse, _]] = factors;
    f.scale(&mut inverse, &f.inv(&pair[0][0]));
    Ok(inverse)
}

/// From (a, b) to (b, a - q·b), with the quotient q of `pair`, on it and on the `columns`.
fn step<F: Kernel>(
    f: &F,
    pair: &mut Pair<F::El>,
    columns: &mut [Pair<F::El>],
    run: &Run,
) -> Result<()> {
    let [a, b] = pair;
    // The usual step takes no memory if nothing else needs its quotient.
    if columns.is_empty() && a.len() <= b.len() + 1 {
        let (degree, factor) = (b.len() - 1, f.neg(&f.inv(&b[b.len() - 1])));
        for i in (0..a.len().saturating_sub(degree)).rev() {
            let multiple = f.mul(&a[i + degree], &factor);
            f.axpy(&mut a[i..], &multiple, &b[..degree]);
        }
        a.truncate(degree);
        trim(f, a);
        pair.swap(0, 1);
        return run.tick();
    }
    let divisor = Divisor::new(f, b, (a.len() + 1).saturating_sub(b.len()), run)?;
    let quotient: Vec<F::El>;
    (quotient, *a) = divisor.div_rem(std::mem::take(a), run)?;
    pair.swap(0, 1);
    for column in columns {
        let [a, b] = column;
        a.resize(a.len().max(quotient.len() + b.len()), f.zero());
        if let [low, high] = &quotient[..] {
            f.axpy(a, &f.neg(low), b);
            f.axpy(&mut a[1..], &f.neg(high), b);
        } else {
            f.axpy(a, &f.neg(&f.one()), &mul(f, &quotient, b, run)?);
        }
        trim(f, a);
        column.swap(0, 1);
    }
    Ok(())
}

/// The matrix with these columns, times a pair.
fn applied<F: Kernel>(
    f: &F,
    [left, right]: &[Pair<F::El>; 2],
    [a, b]: [&[F::El]; 2],
    run: &Run,
) -> Result<Pair<F::El>> {
    let sums = Sums {
        inputs: &[&left[0], &right[0], &left[1], &right[1], a, b],
        terms: &[&[(0, 4), (1, 5)], &[(2, 4), (3, 5)]],
        window: 0..right[0].len().max(right[1].len()) + a.len().max(b.len()),
        kept: None,
    };
    let mut results = sums_of_products(f, &sums, run)?;
    results.iter_mut().for_each(|result| trim(f, result));
    Ok(std::array::from_fn(|i| std::mem::take(&mut results[i])))
}

/// The columns of the steps that take `b` below half the degree of `a`, which is the longer.
fn halving<F: Kernel>(f: &F, [a, b]: [&[F::El]; 2], run: &Run) -> Result<[Pair<F::El>; 2]> {
    let half = a.len() / 2;
    let mut columns = [[vec![f.one()], Vec::new()], [Vec::new(), vec![f.one()]]];
    let mut pair = if a.len() > SHORT && b.len() > half {
        columns = halving(f, [&a[half..], &b[half..]], run)?;
        applied(f, &columns, [a, b], run)?
    } else {
        [a.to_vec(), b.to_vec()]
    };
    while pair[1].len() > half {
        step(f, &mut pair, &mut columns, run)?;
        if a.len() > SHORT && pair[1].len() > half {
            let cut = 2 * half + 1 - pair[0].len();
            let rest = halving(f, [&pair[0][cut..], &pair[1][cut..]], run)?;
            let [left, right] =
                columns.map(|[top, bottom]| applied(f, &rest, [&top, &bottom], run));
            return Ok([left?, right?]);
        }
    }
    Ok(columns)
}
