//! The roots of a polynomial over GF(2^m), by Berlekamp's trace method.
//!
//! The powers x^(2^i) modulo the polynomial are computed once. The trace of β·x is a sum of them, and
//! is 0 or 1 at each root. As β runs through a basis, those traces tell all the roots apart.

use super::{Divisor, div_rem, gcd};
use crate::call::{Result, Run};
use crate::field::{Finite, units};
use crate::kernel::{Kernel, Matrix, one_row, product, row, row_mut, zeros};

/// Up to this degree, a table of the squares of the high powers beats fast products.
const TABLE: usize = 2048;

/// A row for each x^(2^i) modulo the polynomial, for i up to m.
fn frobenius<F: Kernel + Finite>(
    f: &F,
    poly: &[F::El],
    bits: usize,
    run: &Run,
) -> Result<Matrix<F>> {
    let (degree, half) = (poly.len() - 1, poly.len() / 2);
    let mut powers = zeros(f, bits + 1, degree, run)?;
    powers[[0, 1]] = f.one();
    if degree > TABLE {
        let divisor = Divisor::new(f, poly, poly.len(), run)?;
        let mut square = run.filled(2 * degree - 1, f.zero())?;
        for i in 0..bits {
            square.iter_mut().step_by(2).zip(row(&powers, i)).for_each(|(to, a)| *to = f.mul(a, a));
            let rest = divisor.div_rem(run.copied(&square)?, run)?.1;
            row_mut(&mut powers, i + 1)[..rest.len()].copy_from_slice(&rest);
        }
        return Ok(powers);
    }
    // Column j is x^(2·half + 2j) modulo the polynomial.
    let mut table = zeros(f, degree, degree - half, run)?;
    let mut power = run.filled(2 * degree + 1, f.zero())?;
    power[degree..2 * degree].copy_from_slice(&poly[..degree]);
    for exponent in degree..2 * degree - 1 {
        let start = 2 * degree - exponent;
        if exponent % 2 == 0 {
            table
                .column_mut(exponent / 2 - half)
                .iter_mut()
                .zip(&power[start..])
                .for_each(|(to, a)| *to = *a);
        }
        let top = power[start + degree - 1];
        f.axpy(&mut power[start - 1..], &top, &poly[..degree]);
        run.tick_sometimes(exponent)?;
    }
    let rows: Vec<&[F::El]> = (0..degree).map(|k| row(&table, k)).collect();
    let mut squares = run.filled(degree, f.zero())?;
    for i in 0..bits {
        squares.copy_from_slice(row(&powers, i));
        f.hadamard(&mut squares, row(&powers, i));
        let next = row_mut(&mut powers, i + 1);
        f.dots(next, &rows, &squares[half..]);
        next.iter_mut().step_by(2).zip(&squares).for_each(|(to, a)| *to = f.add(to, a));
        run.tick()?;
    }
    Ok(powers)
}

/// Each root of a monic polynomial of degree 2 or more, once.
pub(super) fn distinct_roots<F: Kernel + Finite>(
    f: &F,
    poly: &[F::El],
    run: &Run,
) -> Result<Vec<F::El>> {
    let bits = f.units().count_ones() as usize;
    let powers = frobenius(f, poly, bits, run)?;
    // x^q − x is the product of all the x − a.
    let mut all = run.copied(row(&powers, bits))?;
    all[1] = f.add(&all[1], &f.one());
    run.reserve::<[u64; 16]>(poly.len())?;
    let (mut roots, mut pending) = (Vec::new(), vec![gcd(f, poly, &all, run)?]);
    let scale = units::random(f, &run.rng);
    for bit in 0..=bits {
        pending.retain(|part| {
            roots.extend(part.first().filter(|_| part.len() == 2));
            part.len() > 2
        });
        if pending.is_empty() || bit == bits {
            break;
        }
        let beta = f.mul(&scale, &f.decode(1 << bit));
        let factors: Vec<F::El> =
            std::iter::successors(Some(beta), |a| Some(f.mul(a, a))).take(bits).collect();
        let trace = product(f, one_row(&factors), powers.slice(ndarray::s![..bits, ..]), run)?;
        for part in std::mem::take(&mut pending) {
            let rest = div_rem(f, row(&trace, 0), &part, run)?.1;
            // A trace that differs at two roots is 0 at one of them, and their sum is a coefficient.
            if let ([_, sum, _], [constant, slope]) = (&part[..], &rest[..]) {
                let root = f.div(constant, slope);
                roots.extend([root, f.add(&root, sum)]);
                continue;
            }
            let zeros = if rest.len() < 2 { Vec::new() } else { gcd(f, &part, &rest, run)? };
            if (2..part.len()).contains(&zeros.len()) {
                pending.extend([div_rem(f, &part, &zeros, run)?.0, zeros]);
            } else {
                pending.push(part);
            }
        }
    }
    Ok(roots)
}
