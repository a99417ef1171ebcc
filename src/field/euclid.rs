//! Euclid's algorithm on 64-bit integers.

pub fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The inverse of `a` modulo `m`, for coprime `a < m`.
pub fn inverse(a: u64, m: u64) -> u64 {
    // The cofactors alternate in sign, so their sizes and one flag describe them.
    let mut r0 = m;
    let mut r1 = a;
    let mut t0 = 0;
    let mut t1 = 1;
    let mut negative = false;
    while r1 > 1 {
        (r0, r1, t0, t1) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1);
        negative = !negative;
    }
    if negative { m - t1 } else { t1 }
}
