//! Products of polynomials over a prime field, through transforms modulo a few 47-bit primes.

use super::Sums;
use crate::call::{Result, Run};
use crate::field::{Arith, Finite, Prime};
use crate::kernel::simd::dispatch;
use crate::kernel::simd::ntt::{BOUND, LEAST_SIZE, Modulus, Transform, double, integer};

/// Each is 1 modulo [`MOST_SIZE`]. Together they hold any sum of products of 64-bit residues.
const PRIMES: [u64; 4] = [140737471578113, 140737454800897, 140736976650241, 140736943095809];
const MOST_SIZE: usize = 1 << 23;

/// The primes whose product passes the range of the coefficients, or p alone if it has the roots of
/// unity. The residues are centred.
fn moduli(p: u64, size: usize, terms: usize) -> Vec<Modulus> {
    if p < BOUND && (p - 1).is_multiple_of(size as u64) {
        return vec![Modulus(Prime::new(p))];
    }
    // A digit may pass half of its prime by a little.
    let mut needed = ((p / 2) as f64).powi(2) * terms as f64 * 2.1;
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
    let count = |terms: &&[(usize, usize)]| {
        terms.iter().map(|&(i, j)| sums.inputs[i].len().min(sums.inputs[j].len())).sum()
    };
    let moduli = moduli(p, size, sums.terms.iter().map(count).max().unwrap_or(1));
    if size > MOST_SIZE || shortest < 24 * moduli.len() {
        return Ok(None);
    }
    let padded = window.len().next_multiple_of(LEAST_SIZE);
    run.reserve::<f64>(
        size * (sums.inputs.len() + 3) + (moduli.len() + 1) * padded * sums.terms.len(),
    )?;
    // The images of the inputs, and a sum with some room after it. They start on a cache line.
    let mut store = vec![0.0; (sums.inputs.len() + 1) * size + 2 * LEAST_SIZE];
    let start = store.as_ptr().align_offset(64).min(LEAST_SIZE);
    let (images, sum) = store[start..].split_at_mut(sums.inputs.len() * size);
    // For each sum, its digits in the mixed radix of the primes, by Garner's method.
    let mut digits: Vec<Vec<Vec<f64>>> = vec![Vec::new(); sums.terms.len()];
    for (index, q) in moduli.iter().enumerate() {
        let transform = Transform::new(*q, size);
        for (input, image) in sums.inputs.iter().zip(images.chunks_exact_mut(size)) {
            residues(f, q, &input[..input.len().min(size)], image, sum);
            transform.forward(image);
            run.tick()?;
        }
        let image = |i: usize| &images[i * size..][..size];
        let radices = radices(&q.0, &moduli[..=index]);
        let inverse = q.0.inv(&q.0.mul(&radices[index], &(size as u64)));
        for (terms, digits) in sums.terms.iter().zip(&mut digits) {
            let pairs: Vec<[&[f64]; 2]> =
                terms.iter().map(|&(i, j)| [image(i), image(j)]).collect();
            q.sum_of_products(&mut sum[..size], &pairs);
            transform.backward(&mut sum[..size]);
            let mut digit = vec![0.0; padded];
            q.add_multiple(&mut digit, inverse, &sum[window.start..]);
            for (earlier, radix) in digits.iter().zip(&radices) {
                let factor = q.0.mul(&q.0.mul(&inverse, &(size as u64)), radix);
                q.add_multiple(&mut digit, q.0.neg(&factor), earlier);
            }
            digits.push(digit);
            run.tick()?;
        }
    }
    Ok(Some(digits.iter().map(|digits| joined(f, &moduli, digits, window.len(), sum)).collect()))
}

/// The first `len` elements that have these digits.
fn joined<F: Finite>(
    f: &F,
    moduli: &[Modulus],
    digits: &[Vec<f64>],
    len: usize,
    spare: &mut [f64],
) -> Vec<F::El> {
    let (p, target, mut elements) = (f.size(), Prime::new(f.size()), vec![f.zero(); len]);
    let radices = radices(&target, moduli);
    if p < BOUND {
        spare[..digits[0].len()].fill(0.0);
        digits
            .iter()
            .zip(&radices)
            .for_each(|(digit, &radix)| Modulus(target).add_multiple(spare, radix, digit));
        dispatch!(_s => {
            let (f, p) = (f.clone(), p as i64);
            for (to, &x) in elements.iter_mut().zip(&*spare) {
                *to = f.decode((integer(x) + (integer(x) >> 63 & p)) as u64);
            }
        });
        return elements;
    }
    // The bound makes each digit positive, and this takes it off again.
    let offset = target.neg(
        &target.reduce(radices.iter().map(|&radix| u128::from(radix) * u128::from(BOUND)).sum()),
    );
    for (k, to) in elements.iter_mut().enumerate() {
        let term = |(digit, &radix): (&Vec<f64>, &u64)| {
            u128::from(BOUND.wrapping_add_signed(integer(digit[k]))) * u128::from(radix)
        };
        *to = f.decode(
            target.reduce(digits.iter().zip(&radices).map(term).sum::<u128>() + u128::from(offset)),
        );
    }
    elements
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

/// Writes the centred coefficients modulo `q`, and zeros after them.
fn residues<F: Finite>(f: &F, q: &Modulus, input: &[F::El], image: &mut [f64], spare: &mut [f64]) {
    let (len, padded) = (input.len(), input.len().next_multiple_of(LEAST_SIZE));
    image[len..].fill(0.0);
    spare[len..padded].fill(0.0);
    dispatch!(_s => {
        let (f, p) = (f.clone(), f.size());
        let centred = |a: F::El| f.encode(a).wrapping_sub(if f.encode(a) > p / 2 { p } else { 0 }) as i64;
        if p < BOUND {
            image.iter_mut().zip(input).for_each(|(to, &a)| *to = double(centred(a)));
        } else {
            for ((low, high), &a) in image.iter_mut().zip(&mut *spare).zip(input) {
                (*low, *high) = (double(centred(a) & 0xffff_ffff), double(centred(a) >> 32));
            }
        }
    });
    if f.size() >= BOUND {
        q.add_multiple(image, 1 << 32, &spare[..padded]);
    }
}
