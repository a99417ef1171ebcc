//! Primes below 2^64: Miller and Rabin's test, and factors by Pollard's rho method.

use super::euclid::gcd;
use super::{Arith, Prime};
use crate::call::{Result, Rng, fail};

const FIRST_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Miller and Rabin's test, with bases that make it a proof below 2^64.
pub fn is_prime(n: u64) -> bool {
    if let Some(&p) = FIRST_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let ring = Prime::new(n);
    let twos = (n - 1).trailing_zeros();
    // Jaeschke's bases, and Sinclair's.
    let bases: &[u64] =
        if n < 1 << 32 { &[2, 7, 61] } else { &[2, 325, 9375, 28178, 450775, 9780504, 1795265022] };
    bases.iter().all(|base| {
        let first = ring.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |x| Some(ring.mul(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// Fails unless the caller's `p` is a prime.
pub fn check_prime(p: u64) -> Result<()> {
    if is_prime(p) { Ok(()) } else { fail!(InvalidArgument, "p = {p} is not a prime") }
}

/// The least prime from `least` on.
pub fn next_prime(least: u64) -> u64 {
    (least..).find(|&p| is_prime(p)).unwrap_or(least)
}

/// A random prime of this many bits that is 1 modulo 2^`twos`.
pub fn random_prime(bits: u32, twos: u32, rng: &Rng) -> Prime {
    loop {
        let candidate = (rng.word() >> (64 - bits) | 1 << (bits - 1)) >> twos << twos | 1;
        if is_prime(candidate) {
            return Prime::new(candidate);
        }
    }
}

/// The primes that divide `n > 0`, ascending, each with its exponent.
pub fn factor(mut n: u64) -> Vec<(u64, u32)> {
    let mut primes = Vec::new();
    for p in FIRST_PRIMES {
        while n.is_multiple_of(p) {
            primes.push(p);
            n /= p;
        }
    }
    let mut pending = if n > 1 { vec![n] } else { Vec::new() };
    while let Some(m) = pending.pop() {
        if is_prime(m) {
            primes.push(m);
        } else {
            let divisor = proper_divisor(m);
            pending.extend([divisor, m / divisor]);
        }
    }
    primes.sort_unstable();
    primes.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect()
}

/// Pollard's rho, for a composite without small factors.
fn proper_divisor(n: u64) -> u64 {
    let ring = Prime::new(n);
    let mut shift = 0;
    loop {
        shift += 1;
        // A batch can swallow every factor at once; later walks take one step at a time.
        let batch: usize = if shift == 1 { 64 } else { 1 };
        let step = |x: u64| ring.add(&ring.mul(&x, &x), &(shift % n));
        let (mut slow, mut fast, mut divisor) = (2, 2, 1);
        while divisor == 1 {
            let mut product = 1;
            for _ in 0..batch {
                (slow, fast) = (step(slow), step(step(fast)));
                product = ring.mul(&product, &slow.abs_diff(fast));
            }
            divisor = gcd(product, n);
        }
        if divisor != n {
            return divisor;
        }
    }
}
