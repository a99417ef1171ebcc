//! Berlekamp and Massey's steps over GF(2), with 64 coefficients in a word.

use super::halving::{Position, Transition, Words, transition};
use crate::call::{Result, Run};
use crate::kernel::Kernel;
use crate::kernel::poly::Sums;
use crate::kernel::simd::binary::{add_product, add_words};

struct Packed;

impl Words for Packed {
    type Word = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn short(&self) -> usize {
        1
    }

    fn stretch(&self, [c, b]: [&[u64]; 2], position: &mut Position) -> Result<Transition<u64>> {
        let (mut c, mut b) = (c[0], b[0]);
        let (mut c_row, mut b_row) = ([1, 0], [0, 1]);
        for step in 0..(position.total - position.done).min(64) {
            let discrepancy = c >> step & 1 == 1;
            let old = (c, c_row);
            let mask = u128::from(discrepancy).wrapping_neg();
            (c, c_row) =
                (c ^ b & mask as u64, [c_row[0] ^ b_row[0] & mask, c_row[1] ^ b_row[1] & mask]);
            if position.advance(discrepancy) {
                (b, b_row) = old;
            }
            (b, b_row) = (b << 1, b_row.map(|entry| entry << 1));
        }
        position.report()?;
        let words = |entry: u128| {
            [entry as u64, (entry >> 64) as u64][..1 + usize::from(entry >> 64 != 0)].to_vec()
        };
        Ok([c_row[0], c_row[1], b_row[0], b_row[1]].map(words))
    }

    fn sums(&self, sums: &Sums<u64>, run: &Run) -> Result<Vec<Vec<u64>>> {
        let longest = sums.inputs.iter().map(|input| input.len()).max().unwrap_or(0);
        let sum = |terms: &&[(usize, usize)]| {
            let mut sum = vec![0; sums.window.end.max(2 * longest)];
            terms.iter().try_for_each(|&(i, j)| {
                add_product(&mut sum, sums.inputs[i], sums.inputs[j], run)
            })?;
            sum.truncate(sums.window.end);
            sum.drain(..sums.window.start);
            Ok(sum)
        };
        sums.terms.iter().map(sum).collect()
    }
}

fn pack<F: Kernel>(f: &F, bits: &[F::El]) -> Vec<u64> {
    let word = |bits: &[F::El]| {
        bits.iter().rev().fold(0, |word, bit| word << 1 | u64::from(!f.is_zero(bit)))
    };
    bits.chunks(64).map(word).collect()
}

fn bit(words: &[u64], index: usize) -> bool {
    words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
}

/// low + x·words, one word longer.
fn times_x(words: &[u64], low: u64) -> Vec<u64> {
    let carries = std::iter::once(low).chain(words.iter().map(|word| word >> 63));
    words.iter().chain(&[0]).zip(carries).map(|(word, carry)| word << 1 | carry).collect()
}

/// The connection polynomial.
pub(super) fn connection<F: Kernel>(
    f: &F,
    terms: &[F::El],
    position: &mut Position,
) -> Result<Vec<F::El>> {
    if terms.is_empty() {
        return Ok(vec![f.one()]);
    }
    let series = pack(f, terms);
    let [cc, cb, _, _] =
        transition(&Packed, [&series, &times_x(&series, 1)[..series.len()]], false, position)?;
    let mut sum = times_x(&cb, 0);
    sum.resize(sum.len().max(cc.len()), 0);
    add_words(&mut sum, &cc);
    Ok((0..=position.order()).map(|i| if bit(&sum, i) { f.one() } else { f.zero() }).collect())
}

/// Whether every term from the order on follows the recurrence.
pub(super) fn annihilates<F: Kernel>(
    f: &F,
    connection: &[F::El],
    terms: &[F::El],
    run: &Run,
) -> Result<bool> {
    let (a, b) = (pack(f, connection), pack(f, terms));
    let mut product = vec![0; a.len() + b.len()];
    add_product(&mut product, &a, &b, run)?;
    Ok(!(connection.len() - 1..terms.len()).any(|i| bit(&product, i)))
}
