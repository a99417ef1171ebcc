//! Polynomials over GF(2) with 64 coefficients in a word, on the carry-less product.

use super::dispatch;
use crate::call::{Result, Run};

pub fn add_words(to: &mut [u64], from: &[u64]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to ^= from);
}

/// Eight words of a polynomial.
type Block = [u64; 8];

/// sum += a·b in GF(2)\[x\]. `sum` has room for the words of both.
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64], run: &Run) -> Result<()> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    // A few words past a whole number of blocks would cost a further row and column of blocks.
    let whole = if b.len() % 8 <= 3 { b.len() - b.len() % 8 } else { b.len() };
    dispatch!(s => for (j, &word) in b.iter().enumerate().skip(whole) {
        let mut carry: u64 = 0;
        for (to, &a) in sum[j..].iter_mut().zip(a) {
            let product: u128 = s.carryless(a, word);
            *to ^= product as u64 ^ std::mem::replace(&mut carry, (product >> 64) as u64);
        }
        sum[j + a.len()] ^= carry;
    });
    let blocks = whole.div_ceil(8);
    if blocks == 0 {
        return Ok(());
    }
    let mut store = vec![[0; 8]; 8 * blocks + 128];
    let (factors, rest) = store.split_at_mut(2 * blocks);
    let (left, right) = factors.split_at_mut(blocks);
    let (product, scratch) = rest.split_at_mut(2 * blocks);
    right.as_flattened_mut()[..whole].copy_from_slice(&b[..whole]);
    for (index, part) in a.chunks(8 * blocks).enumerate() {
        let sum = &mut sum[8 * blocks * index..];
        if 4 * part.len() < 3 * whole || part.len() <= 3 {
            return add_product(sum, part, &b[..whole], run);
        }
        let words = left.as_flattened_mut();
        words[..part.len()].copy_from_slice(part);
        words[part.len()..].fill(0);
        karatsuba(product, left, right, scratch, run)?;
        add_words(sum, product.as_flattened());
    }
    Ok(())
}

/// product = a·b, for equal lengths.
fn karatsuba(
    product: &mut [Block],
    a: &[Block],
    b: &[Block],
    scratch: &mut [Block],
    run: &Run,
) -> Result<()> {
    let sum = |a: &Block, b: &Block| -> Block { std::array::from_fn(|i| a[i] ^ b[i]) };
    if let ([a], [b]) = (a, b) {
        dispatch!(s => product.as_flattened_mut().copy_from_slice(&s.carryless_block(a, b)));
        return Ok(());
    }
    let half = a.len().div_ceil(2);
    let (sums, rest) = scratch.split_at_mut(2 * half);
    let (middle, scratch) = rest.split_at_mut(2 * half);
    let (low, high) = product.split_at_mut(2 * half);
    karatsuba(low, &a[..half], &b[..half], scratch, run)?;
    karatsuba(high, &a[half..], &b[half..], scratch, run)?;
    dispatch!(_s => for i in 0..half {
        sums[i] = a.get(half + i).map_or(a[i], |high| sum(&a[i], high));
        sums[half + i] = b.get(half + i).map_or(b[i], |high| sum(&b[i], high));
    });
    karatsuba(middle, &sums[..half], &sums[half..], scratch, run)?;
    dispatch!(_s => {
        for (i, block) in middle.iter_mut().enumerate() {
            *block = sum(block, &product.get(2 * half + i).map_or(product[i], |high| sum(&product[i], high)));
        }
        for (to, from) in product[half..].iter_mut().zip(&*middle) {
            *to = sum(to, from);
        }
    });
    if half > 32 { run.tick() } else { Ok(()) }
}
