//! Simple roots by the tangent Graeffe method of Grenet, van der Hoeven and Lecerf.
//!
//! Each step squares the roots, so where p - 1 has many factors 2 they end in a small subgroup,
//! which is searched whole. The derivative, carried along, tells which root each one came from.

use super::{Sums, derivative, div_rem, from_roots, geometric, mul, reversed, sums_of_products};
use crate::call::{Result, Run};
use crate::field::{Finite, primes, units};
use crate::kernel::Kernel;

/// Below this degree, splitting is faster.
const LEAST: usize = 32;
/// The most elements that are searched for each root.
const SPREAD: u64 = 32;

/// Divides a monic polynomial by most of its simple roots, and returns them. Where the field does
/// not suit the method there are none.
pub(super) fn take_simple_roots<F: Kernel + Finite>(
    f: &F,
    poly: &mut Vec<F::El>,
    run: &Run,
) -> Result<Vec<F::El>> {
    let mut found = Vec::new();
    let twos = f.units().trailing_zeros();
    let order = |steps: u32| f.units() >> steps;
    while F::VECTORISED && poly.len() > LEAST && order(twos) <= SPREAD * poly.len() as u64 {
        // With twice as many elements as roots, over half of those stay apart.
        let Some(steps) = (0..=twos).rfind(|&steps| order(steps) >= 2 * poly.len() as u64) else {
            break;
        };
        run.reserve::<F::El>(16 * poly.len() + 6 * order(steps) as usize)?;
        let shift = f.random(&run.rng);
        let mut roots = apart(f, shifted(f, poly, &shift, run)?, steps, run)?;
        roots.iter_mut().for_each(|root| *root = f.add(root, &shift));
        *poly = div_rem(f, poly, &from_roots(f, &roots, run)?, run)?.0;
        found.extend_from_slice(&roots);
        if 4 * roots.len() < poly.len() {
            break;
        }
    }
    Ok(found)
}

/// 1, x, x², ...: `count` of them.
fn powers<F: Kernel>(f: &F, x: F::El, count: usize, run: &Run) -> Result<Vec<F::El>> {
    geometric(f, &mut [f.one()], &[x], count, run)
}

/// Replaces each factor by the product of those before it.
fn running_products<F: Kernel>(f: &F, mut factors: Vec<F::El>, run: &Run) -> Result<Vec<F::El>> {
    let mut product = f.one();
    for (index, factor) in factors.iter_mut().enumerate() {
        let next = f.mul(&product, factor);
        *factor = std::mem::replace(&mut product, next);
        run.tick_sometimes(index)?;
    }
    Ok(factors)
}

/// a(x + shift), for a degree below the characteristic.
fn shifted<F: Kernel>(f: &F, a: &[F::El], shift: &F::El, run: &Run) -> Result<Vec<F::El>> {
    let factorials =
        running_products(f, (1..=a.len() as i64).map(|k| f.integer(k)).collect(), run)?;
    let (mut inverses, mut scaled) = (factorials.clone(), a.to_vec());
    f.invert_all(&mut inverses, run)?;
    f.hadamard(&mut scaled, &factorials);
    let mut exponential = powers(f, shift.clone(), a.len(), run)?;
    f.hadamard(&mut exponential, &inverses);
    let mut result = reversed(&mul(f, &reversed(&scaled), &exponential, run)?[..a.len()]);
    f.hadamard(&mut result, &inverses);
    Ok(result)
}

/// The non-zero roots of `a` that are still simple after so many squarings.
fn apart<F: Kernel + Finite>(
    f: &F,
    mut a: Vec<F::El>,
    steps: u32,
    run: &Run,
) -> Result<Vec<F::El>> {
    let len = a.len();
    let mut b = derivative(f, &a);
    for _ in 0..steps {
        // With P = a + ε·b and ε² = 0, P(x)·P(-x) is the next P at x², but for a factor 2 in b.
        let part =
            |of: &[F::El], first: usize| Vec::from_iter(of[first..].iter().step_by(2).copied());
        let (even, odd) = (part(&a, 0), part(&a, 1));
        let moved: Vec<F::El> =
            std::iter::once(f.zero()).chain(odd.iter().map(|c| f.neg(c))).collect();
        let inputs: &[&[F::El]] = &[&even, &odd, &moved, &part(&b, 0), &part(&b, 1)];
        let terms: &[&[(usize, usize)]] = &[&[(0, 0), (1, 2)], &[(0, 3), (2, 4)]];
        let mut next =
            sums_of_products(f, &Sums { inputs, terms, window: 0..len, kept: None }, run)?;
        (b, a) = (next.swap_remove(1), next.swap_remove(0));
    }
    // Where a(β) = 0 and a'(β) is not, β is the power of the root β·a'(β)/b(β).
    let slope: Vec<F::El> = std::iter::once(f.zero()).chain(derivative(f, &a)).collect();
    b.resize(len, f.zero());
    let values = on_subgroup(f, [a, slope, b], f.units() >> steps, run)?;
    let simple = |k: &usize| f.is_zero(&values[0][*k]) && !f.is_zero(&values[1][*k]);
    let (mut roots, mut divisors): (Vec<F::El>, Vec<F::El>) =
        (0..values[0].len()).filter(simple).map(|k| (values[1][k], values[2][k])).unzip();
    f.invert_all(&mut divisors, run)?;
    f.hadamard(&mut roots, &divisors);
    Ok(roots)
}

/// The values of polynomials of one length at each root of unity ω^k of this order, all times
/// ω^C(k,2). This is Bluestein's product: i·k = C(i+k,2) - C(i,2) - C(k,2).
fn on_subgroup<F: Kernel + Finite>(
    f: &F,
    mut polys: [Vec<F::El>; 3],
    order: u64,
    run: &Run,
) -> Result<Vec<Vec<F::El>>> {
    let len = polys[0].len();
    let unity = units::of_order(f, &primes::factor(order), &run.rng);
    let end = len - 1 + order as usize;
    let chirp = running_products(f, powers(f, unity, end, run)?, run)?;
    let back = running_products(f, powers(f, f.inv(&unity), len, run)?, run)?;
    for poly in &mut polys {
        f.hadamard(poly, &back);
        poly.reverse();
    }
    let inputs: &[&[F::El]] = &[&polys[0], &polys[1], &polys[2], &chirp];
    let terms: &[&[(usize, usize)]] = &[&[(0, 3)], &[(1, 3)], &[(2, 3)]];
    sums_of_products(f, &Sums { inputs, terms, window: len - 1..end, kept: None }, run)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::{Arith, Prime};

    #[test]
    fn few_roots_are_left_even_if_their_squares_meet() {
        let f = Prime::new(998244353);
        let run = Run::default();
        let unity = f.pow(&3, 998244352 / 1024);
        let planted = powers(&f, unity, 1000, &run).unwrap();
        let mut poly = from_roots(&f, &planted, &run).unwrap();
        let found = take_simple_roots(&f, &mut poly, &run).unwrap();
        assert!(poly.len() <= LEAST && found.len() + poly.len() == 1001);
        assert!(found.iter().all(|root| planted.contains(root)));
    }
}
