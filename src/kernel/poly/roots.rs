//! The roots of a polynomial in a finite field, with their multiplicities.
//!
//! In a small field every element is tried. Otherwise the roots come from `graeffe` where it
//! applies, and from `traces` or Cantor and Zassenhaus's splitting. The methods are random, but the result is
//! sorted, and so does not depend on the seed.

use super::graeffe::take_simple_roots;
use super::{Divisor, div_rem, evaluate_many, from_roots, gcd, monic, mul, traces};
use crate::call::{Result, Run};
use crate::field::{Finite, units};
use crate::kernel::{Kernel, sort_by};

/// A monic polynomial as Π (x - root)^multiplicity times a factor without roots.
pub(crate) struct Roots<E> {
    pub values: Vec<E>,
    pub multiplicities: Vec<usize>,
    pub rest: Vec<E>,
}

/// The roots of a non-zero polynomial, ascending by their digits.
pub(crate) fn roots<F: Kernel + Finite>(f: &F, poly: &[F::El], run: &Run) -> Result<Roots<F::El>> {
    let mut poly = monic(f, poly.to_vec());
    let simple = if is_searched(f, &poly) || f.characteristic() == 2 {
        Vec::new()
    } else {
        take_simple_roots(f, &mut poly, run)?
    };
    let others = distinct_roots(f, &poly, run)?;
    let Roots { values, multiplicities, rest } = with_multiplicities(f, poly, others, run)?;
    let mut all: Vec<(F::El, usize)> =
        values.into_iter().zip(multiplicities).chain(simple.into_iter().map(|x| (x, 1))).collect();
    sort_by(&mut all, |a, b| f.encode(a.0).cmp(&f.encode(b.0)));
    let (values, multiplicities) = all.into_iter().unzip();
    Ok(Roots { values, multiplicities, rest })
}

/// Whether it is fastest to try every element of the field.
fn is_searched<F: Kernel + Finite>(f: &F, poly: &[F::El]) -> bool {
    let trials_per_degree = if f.job() >= 1 << 28 { 512 } else { 32 };
    f.size() <= (trials_per_degree * poly.len() as u64).min(1 << 17)
}

/// Each root of a monic polynomial once.
fn distinct_roots<F: Kernel + Finite>(f: &F, poly: &[F::El], run: &Run) -> Result<Vec<F::El>> {
    let mut values = Vec::new();
    if poly.len() == 2 {
        values.push(f.neg(&poly[0]));
    } else if is_searched(f, poly) {
        let all: Vec<F::El> = (0..f.size()).map(|digits| f.decode(digits)).collect();
        let images = evaluate_many(f, poly, &all, run)?;
        values
            .extend(all.iter().zip(&images).filter(|(_, image)| f.is_zero(image)).map(|(x, _)| *x));
    } else if poly.len() > 2 && f.characteristic() == 2 {
        values = traces::distinct_roots(f, poly, run)?;
    } else if poly.len() > 2 {
        // x^q - x is the product of all the x - a.
        let mut all =
            Divisor::new(f, poly, poly.len(), run)?.pow(&[f.zero(), f.one()], f.size(), run)?;
        all.resize(all.len().max(2), f.zero());
        all[1] = f.sub(&all[1], &f.one());
        split(f, gcd(f, poly, &all, run)?, &mut values, run)?;
    }
    Ok(values)
}

/// Divides a monic polynomial by its distinct roots `values` as often as they go.
fn with_multiplicities<F: Kernel>(
    f: &F,
    poly: Vec<F::El>,
    values: Vec<F::El>,
    run: &Run,
) -> Result<Roots<F::El>> {
    if values.len() + 1 == poly.len() {
        return Ok(Roots { multiplicities: vec![1; values.len()], values, rest: vec![f.one()] });
    }
    let mut roots = Roots { multiplicities: vec![0; values.len()], values, rest: poly };
    let mut dividing: Vec<usize> = (0..roots.values.len()).collect();
    while !dividing.is_empty() {
        let points: Vec<F::El> = dividing.iter().map(|&i| roots.values[i].clone()).collect();
        // The highest power of their product that divides: its exponent is doubled, and then halved.
        let mut powers = vec![from_roots(f, &points, run)?];
        let (mut times, mut rising) = (0, true);
        while let Some(power) = powers.last() {
            let (quotient, remainder) = div_rem(f, &roots.rest, power, run)?;
            if remainder.is_empty() {
                (roots.rest, times) = (quotient, times + (1 << (powers.len() - 1)));
            }
            rising &= remainder.is_empty() && 2 * power.len() <= roots.rest.len() + 1;
            if rising {
                powers.push(mul(f, power, power, run)?);
            } else {
                powers.pop();
            }
        }
        dividing.iter().for_each(|&i| roots.multiplicities[i] += times);
        let mut images = evaluate_many(f, &roots.rest, &points, run)?.into_iter();
        dividing.retain(|_| images.next().is_some_and(|image| f.is_zero(&image)));
    }
    Ok(roots)
}

/// Cantor and Zassenhaus's splitting of a monic product of distinct linear factors, for odd p.
fn split<F: Kernel + Finite>(
    f: &F,
    poly: Vec<F::El>,
    found: &mut Vec<F::El>,
    run: &Run,
) -> Result<()> {
    let twos = f.units().trailing_zeros();
    let mut pending = vec![poly];
    while let Some(poly) = pending.pop() {
        if poly.len() <= 2 {
            found.extend(poly.iter().rev().skip(1).map(|c| f.neg(c)));
            continue;
        }
        let divisor = Divisor::new(f, &poly, poly.len(), run)?;
        // One power has a 2^levels-th root of unity at each root, and splits that many ways.
        let levels = twos.min(poly.len().ilog2() + 2);
        let power = divisor.pow(&[f.random(&run.rng), f.one()], f.units() >> levels, run)?;
        let unity = units::of_order(f, &[(2, levels)], &run.rng);
        sort_by_value(
            f,
            Class { poly, power, levels, known: 0, exponent: 0 },
            &unity,
            &mut pending,
            run,
        )?;
    }
    Ok(())
}

/// The roots where `power` is unity^e, with e ≡ `exponent` modulo 2^`known`.
struct Class<E> {
    poly: Vec<E>,
    power: Vec<E>,
    levels: u32,
    known: u32,
    exponent: u64,
}

fn sort_by_value<F: Kernel + Finite>(
    f: &F,
    class: Class<F::El>,
    unity: &F::El,
    parts: &mut Vec<Vec<F::El>>,
    run: &Run,
) -> Result<()> {
    let Class { poly, power, levels, known, exponent } = class;
    if known == levels || poly.len() <= 2 {
        parts.push(poly);
        return Ok(());
    }
    let divisor = Divisor::new(f, &poly, poly.len().max(power.len()), run)?;
    let power = divisor.div_rem(power, run)?.1;
    let rest = levels - known - 1;
    let mut test = divisor.pow(&power, 1 << rest, run)?;
    test.resize(test.len().max(1), f.zero());
    test[0] = f.sub(&test[0], &f.pow(unity, exponent << rest));
    let even = gcd(f, &poly, &test, run)?;
    let odd = div_rem(f, &poly, &even, run)?.0;
    for (poly, exponent) in [(even, exponent), (odd, exponent | 1 << known)] {
        let class = Class { poly, power: power.clone(), levels, known: known + 1, exponent };
        sort_by_value(f, class, unity, parts, run)?;
    }
    Ok(())
}
