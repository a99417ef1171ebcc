//! Products of polynomials over a prime field, through transforms modulo a few 47-bit primes.

use super::Sums;
use super::images::Image;
use crate::call::{Result, Run};
use crate::field::{Arith, Finite, Prime};
use crate::kernel::simd::ntt::{BOUND, LEAST_SIZE, Modulus, Transform, double, integer};
use crate::kernel::simd::{aligned, dispatch};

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
    let earlier = sums.kept.map(|kept| kept.images.take());
    let keeping = sums.kept.filter(|_| earlier.as_ref().is_some_and(Vec::is_empty));
    let mut earlier =
        earlier.into_iter().flatten().filter(|(transform, _)| transform.size() == size);
    let further = keeping.map_or(0, |kept| (kept.count + 1) * (moduli.len() - 1));
    run.reserve::<f64>(
        size * (sums.inputs.len() + further + 3) + (moduli.len() + 1) * padded * sums.terms.len(),
    )?;
    // The sum has some room after it.
    let (mut store, mut spare) = (Vec::new(), Vec::new());
    let sum: &mut [f64] = aligned(&mut store, size + LEAST_SIZE);
    // For each sum, its digits in the mixed radix of the primes, by Garner's method.
    let mut digits: Vec<Vec<Vec<f64>>> = vec![Vec::new(); sums.terms.len()];
    for (index, q) in moduli.iter().enumerate() {
        let (transform, mut images) =
            earlier.next().unwrap_or_else(|| (Transform::new(*q, size), Vec::new()));
        for input in &sums.inputs[images.len()..] {
            let mut image: Image = spare.pop().unwrap_or_default();
            residues(f, q, &input[..input.len().min(size)], image.cleared(size), size);
            transform.forward(image.values_mut());
            images.push(image);
            run.tick()?;
        }
        let image = |i: usize| images[i].values();
        let radices = radices(&q.0, &moduli[..=index]);
        let inverse = q.0.inv(&q.0.mul(&radices[index], &(size as u64)));
        for (terms, digits) in sums.terms.iter().zip(&mut digits) {
            let pairs: Vec<[&[f64]; 2]> =
                terms.iter().map(|&(i, j)| [image(i), image(j)]).collect();
            q.sum_of_products(&mut sum[..size], &pairs);
            transform.backward(&mut sum[..size]);
            let factor = |radix| q.0.neg(&q.0.mul(&q.0.mul(&inverse, &(size as u64)), radix));
            let earlier =
                digits.iter().zip(&radices).map(|(digit, radix)| (factor(radix), &digit[..]));
            let terms: Vec<(u64, &[f64])> =
                earlier.chain([(inverse, &sum[window.start..])]).collect();
            let mut digit = vec![0.0; padded];
            q.combination(&mut digit, &terms);
            digits.push(digit);
            run.tick()?;
        }
        spare.extend(images.drain(keeping.map_or(0, |kept| kept.count)..));
        if let Some(kept) = keeping {
            kept.images.borrow_mut().push((transform, images));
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
        let mut values = &digits[0][..];
        if moduli[0].0 != target {
            let terms: Vec<(u64, &[f64])> =
                radices.into_iter().zip(digits.iter().map(Vec::as_slice)).collect();
            Modulus(target).combination(&mut spare[..values.len()], &terms);
            values = spare;
        }
        dispatch!(_s => {
            let (f, p) = (f.clone(), p as i64);
            for (to, &x) in elements.iter_mut().zip(values) {
                *to = f.decode((integer(x) + (integer(x) >> 63 & p)) as u64);
            }
        });
        return elements;
    }
    // The factor 2^64 is for Montgomery's reduction. A digit that is not there counts for nothing.
    let mut terms: [(&[f64], u64); PRIMES.len()] = [(&digits[0][..len], 0); PRIMES.len()];
    for (to, (digit, radix)) in terms.iter_mut().zip(digits.iter().zip(radices)) {
        *to = (&digit[..len], target.reduce(u128::from(radix) << 64));
    }
    // The bound makes each digit positive, and this takes it off again.
    let offset = target
        .neg(&target.reduce(terms.iter().map(|term| u128::from(term.1) * u128::from(BOUND)).sum()));
    for (k, to) in elements.iter_mut().enumerate() {
        let mut sum = u128::from(offset);
        for (digit, radix) in terms {
            sum += u128::from(BOUND.wrapping_add_signed(integer(digit[k]))) * u128::from(radix);
        }
        *to = f.decode(target.montgomery(sum));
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

/// Appends `size` values: the centred coefficients modulo `q`, and zeros after them.
fn residues<F: Finite>(f: &F, q: &Modulus, input: &[F::El], image: &mut Vec<f64>, size: usize) {
    const PIECE: usize = 4 * LEAST_SIZE;
    let (end, mut low, mut high) = (image.len() + size, [0.0; PIECE], [0.0; PIECE]);
    for piece in input.chunks(PIECE) {
        dispatch!(_s => {
            let (f, p) = (f.clone(), f.size());
            let centred = |a: F::El| f.encode(a).wrapping_sub(if f.encode(a) > p / 2 { p } else { 0 }) as i64;
            if p < BOUND {
                low.iter_mut().zip(piece).for_each(|(to, &a)| *to = double(centred(a)));
            } else {
                for ((low, high), &a) in low.iter_mut().zip(&mut high).zip(piece) {
                    (*low, *high) = (double(centred(a) & 0xffff_ffff), double(centred(a) >> 32));
                }
            }
        });
        if f.size() >= BOUND {
            q.add_multiple(&mut low, 1 << 32, &high);
        }
        image.extend_from_slice(&low[..piece.len()]);
    }
    image.resize(end, 0.0);
}
