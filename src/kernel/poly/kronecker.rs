//! Products of polynomials over GF(p^m), by Kronecker's substitution into a field with a transform.
//!
//! Each coefficient is cut into pieces, with gaps that keep the pieces of a product apart. For odd p
//! the pieces are digits. For p = 2 they have 32 bits, whose products fit into GF(2^64).

use super::additive::Additive;
use super::{Sums, by_transform};
use crate::call::{Result, Run};
use crate::cpu::Binary;
use crate::field::{Arith, Extension, Finite, Prime};
use crate::kernel::simd::binary::add_words;

/// The sums of products, or `None` where the school method or Karatsuba's is faster.
pub(in crate::kernel) fn in_extension(
    f: &Extension,
    sums: &Sums<u64>,
    run: &Run,
) -> Result<Option<Vec<Vec<u64>>>> {
    let (p, m) = (f.characteristic(), f.degree());
    let (pieces, unit) = if p == 2 { (m.div_ceil(32) as usize, 1 << 32) } else { (m as usize, p) };
    let slots = 2 * pieces - 1;
    let pairs = || {
        sums.terms
            .iter()
            .flat_map(|terms| terms.iter())
            .map(|&(i, j)| [i, j].map(|k| sums.inputs[k].len()))
    };
    let shortest = pairs().map(|[a, b]| a.min(b)).max().unwrap_or(0).min(sums.window.len());
    if shortest < if p == 2 { 512 * slots } else { 48 } {
        return Ok(None);
    }
    let mut inputs = Vec::new();
    for input in sums.inputs {
        let mut spread = run.filled(input.len().saturating_mul(slots), 0)?;
        for (to, &(mut rest)) in spread.chunks_mut(slots).zip(*input) {
            to[..pieces].iter_mut().for_each(|piece| (*piece, rest) = (rest % unit, rest / unit));
        }
        inputs.push(spread);
    }
    let inputs: Vec<&[u64]> = inputs.iter().map(Vec::as_slice).collect();
    let spread = Sums {
        inputs: &inputs,
        terms: sums.terms,
        window: sums.window.start * slots..sums.window.end * slots,
        kept: None,
    };
    let Some(binary) = f.binary() else {
        let pack = |digits: &[u64]| digits.iter().rev().fold(0, |all, digit| all * p + digit);
        let power = f.pow(&p, m.into());
        let element = |digits: &[u64]| {
            f.add(&pack(&digits[..pieces]), &f.mul(&power, &pack(&digits[pieces..])))
        };
        let products = by_transform(&Prime::new(p), &spread, run)?;
        run.reserve::<u64>(sums.terms.len() * sums.window.len())?;
        return Ok(products.map(|all| {
            all.iter().map(|digits| digits.chunks(slots).map(element).collect()).collect()
        }));
    };
    let full =
        pairs().map(|[a, b]| (a + b).saturating_sub(1)).max().unwrap_or(0).max(sums.window.end);
    let mut products = of_words(&spread, (full * slots).next_power_of_two(), run)?;
    for words in &mut products {
        binary.reduce_all(words);
        if slots > 1 {
            let shift = 1 << 32;
            *words = words
                .chunks(slots)
                .map(|parts| parts.iter().rev().fold(0, |all, part| f.mul(&all, &shift) ^ part))
                .collect();
        }
    }
    Ok(Some(products))
}

/// The same over GF(2^64), by transforms of this size.
fn of_words(sums: &Sums<u64>, size: usize, run: &Run) -> Result<Vec<Vec<u64>>> {
    let transform = Additive::new(size, run)?;
    let mut images = Vec::new();
    for input in sums.inputs {
        let mut image = run.filled(size, 0)?;
        add_words(&mut image, input);
        transform.forward(&mut image, run)?;
        images.push(image);
    }
    let mut results = Vec::new();
    for terms in sums.terms {
        let mut sum = run.filled(size, 0)?;
        for &(i, j) in *terms {
            let mut product = run.copied(&images[i])?;
            Binary::WORDS.hadamard(&mut product, &images[j]);
            add_words(&mut sum, &product);
        }
        transform.backward(&mut sum, run)?;
        results.push(run.copied(&sum[sums.window.clone()])?);
    }
    Ok(results)
}
