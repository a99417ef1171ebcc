//! Products of polynomials over a prime field, through transforms modulo a few 30-bit primes.

use super::Sums;
use crate::call::{Result, Run};
use crate::field::{Arith, Finite, Prime};
use crate::kernel::simd::ntt::{LEAST_SIZE, Modulus, Transform};

/// Each is 1 modulo [`MOST_SIZE`]. Together they hold any sum of products of 64-bit residues.
const PRIMES: [u64; 6] = [998244353, 897581057, 880803841, 754974721, 645922817, 595591169];
const MOST_SIZE: usize = 1 << 23;

/// The primes whose product passes every coefficient, or p alone if it has the roots of unity.
fn moduli(p: u64, size: usize, terms: usize) -> Vec<Modulus> {
    if p < 1 << 31 && (p - 1).is_multiple_of(size as u64) {
        return vec![Modulus(Prime::new(p))];
    }
    let mut needed = (p as f64 - 1.0).powi(2) * terms as f64 * 1.001;
    let enough = |q: &&u64| {
        let before = needed;
        needed /= **q as f64;
        before >= 1.0
    };
    PRIMES.iter().take_while(enough).map(|&q| Modulus(Prime::new(q))).collect()
}

/// The sums of products, or `None` where the school method is faster or the size is too large.
pub(in crate::kernel) fn by_transform<F: Finite>(
    f: &F,
    sums: &Sums<F::El>,
    run: &Run,
) -> Result<Option<Vec<Vec<F::El>>>> {
    let window = &sums.window;
    let p = f.size();
    let pairs = || {
        sums.terms
            .iter()
            .flat_map(|terms| terms.iter())
            .map(|&(i, j)| (sums.inputs[i].len(), sums.inputs[j].len()))
    };
    let shortest = pairs().map(|(a, b)| a.min(b)).max().unwrap_or(0).min(window.len());
    if shortest < if p < 1 << 15 { 96 } else { 48 } {
        return Ok(None);
    }
    // The product may wrap around, as long as that misses the window.
    let full = pairs().map(|(a, b)| a + b).max().unwrap_or(0) - 1;
    let size =
        window.end.max(full.saturating_sub(window.start)).next_power_of_two().max(LEAST_SIZE);
    let moduli = moduli(p, size, pairs().map(|(a, b)| a.min(b)).sum());
    if size > MOST_SIZE || shortest < 24 * moduli.len() {
        return Ok(None);
    }
    run.reserve::<u32>(
        size * (sums.inputs.len() + 4) + (moduli.len() + 3) * window.len() * sums.terms.len(),
    )?;
    let padded = window.len().next_multiple_of(LEAST_SIZE);
    let mut spare = vec![0; size];
    // For each sum, its digits in the mixed radix of the primes, by Garner's method.
    let mut digits: Vec<Vec<Vec<u32>>> = vec![Vec::new(); sums.terms.len()];
    for (index, q) in moduli.iter().enumerate() {
        let transform = Transform::new(*q, size);
        let mut images = Vec::new();
        for input in sums.inputs {
            let mut image = residues(f, q, &input[..input.len().min(size)], &mut spare);
            transform.forward(&mut image, &mut spare);
            images.push(image);
            run.tick()?;
        }
        let radices = radices(&q.0, &moduli[..=index]);
        let inverse = q.0.inv(&q.0.mul(&radices[index], &q.0.reduce(size as u128)));
        for (terms, digits) in sums.terms.iter().zip(&mut digits) {
            let mut sum = vec![0; size];
            terms.iter().for_each(|&(i, j)| q.add_products(&mut sum, &images[i], &images[j]));
            transform.backward(&mut sum, &mut spare);
            spare[..window.len()].copy_from_slice(&sum[window.clone()]);
            let mut digit: Vec<u32> = vec![0; padded];
            q.add_multiple(&mut digit, q.0.reduce(u128::from(inverse) << 32), &spare);
            for (earlier, radix) in digits.iter().zip(&radices) {
                let factor = q.0.mul(&q.0.mul(&inverse, &q.0.reduce(size as u128)), radix);
                q.add_multiple(&mut digit, q.0.neg(&factor), earlier);
            }
            digits.push(digit);
            run.tick()?;
        }
    }
    let target = Prime::new(p);
    let radices = radices(&target, &moduli);
    let join = |digits: &Vec<Vec<u32>>| match &digits[..] {
        [only] if moduli[0].0 == target => {
            only[..window.len()].iter().map(|&a| f.decode(a.into())).collect()
        }
        _ => {
            let sum = |k: usize| {
                digits.iter().zip(&radices).map(|(d, &r)| u128::from(d[k]) * u128::from(r)).sum()
            };
            (0..window.len()).map(|k| f.decode(target.reduce(sum(k)))).collect()
        }
    };
    Ok(Some(digits.iter().map(join).collect()))
}

/// 1, q_0, q_0·q_1, ... modulo the prime of `f`: one for each of the moduli.
fn radices(f: &Prime, moduli: &[Modulus]) -> Vec<u64> {
    let mut product = 1;
    let next = |q: &Modulus| {
        let before = product;
        product = f.reduce(u128::from(product) * u128::from(q.0.size()));
        before
    };
    moduli.iter().map(next).collect()
}

/// The coefficients modulo `q`, padded to the length of `spare`.
fn residues<F: Finite>(f: &F, q: &Modulus, input: &[F::El], spare: &mut [u32]) -> Vec<u32> {
    let mut image = vec![0; spare.len()];
    if f.size() <= q.0.size() {
        image.iter_mut().zip(input).for_each(|(to, &a)| *to = f.encode(a) as u32);
        return image;
    }
    let half = &mut spare[..input.len().next_multiple_of(LEAST_SIZE)];
    half[input.len()..].fill(0);
    for shift in [0, 32].into_iter().filter(|shift| f.size() >> shift != 0) {
        half.iter_mut().zip(input).for_each(|(to, &a)| *to = (f.encode(a) >> shift) as u32);
        q.add_multiple(&mut image, q.0.reduce(1 << shift), half);
    }
    image
}
