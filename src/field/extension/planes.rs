//! What turns a matrix product over GF(p^m), for odd p, into 2m − 1 products over a prime field.
//!
//! An element is a polynomial of degree below m, and a sum of products is one of degree below 2m − 1,
//! which its values at so many points determine. If GF(p) has too few points, the digits are taken
//! as integers, modulo a prime that their sums do not reach.

use super::ring::Ring;
use crate::field::{Finite, Prime, Small};

/// Matrices by rows, over the field `B` of the digits and the field `G` of the values.
pub(crate) struct Planes<B: Finite, G: Finite> {
    pub base: B,
    pub lift: G,
    /// The most products in a sum.
    pub depth: usize,
    /// From m digits to 2m − 1 values, from those to coefficients, and from those to m digits. If the
    /// two fields are one, the second matrix goes straight to the digits, and the third is empty.
    pub to_values: Vec<G::El>,
    pub to_coefficients: Vec<G::El>,
    pub to_digits: Vec<B::El>,
}

pub(crate) enum Lifted {
    Short(Planes<Small, Small>),
    Mixed(Planes<Small, Prime>),
    Long(Planes<Prime, Prime>),
}

impl Lifted {
    pub(super) fn new(ring: &Ring) -> Self {
        const SHORT: u64 = 32749;
        const LONG: u64 = 536870909;
        /// With shorter sums, the conversions would take most of the time.
        const LEAST_DEPTH: usize = 64;
        let (p, m) = (ring.base.size(), u64::from(ring.degree));
        let depth = |q: u64| (q / 2 / (m * (p / 2) * (p / 2))) as usize;
        match p {
            Small::BOUND.. => Self::Long(Planes::new(ring, ring.base, ring.base, usize::MAX)),
            _ if p >= 2 * m - 1 => {
                Self::Short(Planes::new(ring, Small::new(p), Small::new(p), usize::MAX))
            }
            _ if depth(SHORT) >= LEAST_DEPTH => {
                Self::Short(Planes::new(ring, Small::new(p), Small::new(SHORT), depth(SHORT)))
            }
            _ => Self::Mixed(Planes::new(ring, Small::new(p), Prime::new(LONG), depth(LONG))),
        }
    }
}

impl<B: Finite, G: Finite> Planes<B, G> {
    fn new(ring: &Ring, base: B, g: G, depth: usize) -> Self {
        let (m, count) = (ring.degree as usize, 2 * ring.degree as usize - 1);
        let point = |i: usize| g.integer(i as i64);
        let to_values = (0..count * m).map(|k| g.pow(&point(k / m), (k % m) as u64)).collect();
        let mut all = vec![g.one()];
        for i in 0..count {
            all.insert(0, g.zero());
            (0..=i).for_each(|k| all[k] = g.sub(&all[k], &g.mul(&point(i), &all[k + 1])));
        }
        // Column i is Lagrange's polynomial of point i.
        let mut to_coefficients = vec![g.zero(); count * count];
        for i in 0..count {
            let others = (0..count).filter(|&j| j != i);
            let scale =
                g.inv(&others.fold(g.one(), |all, j| g.mul(&all, &g.sub(&point(i), &point(j)))));
            let mut carry = g.zero();
            for k in (0..count).rev() {
                carry = g.add(&all[k + 1], &g.mul(&carry, &point(i)));
                to_coefficients[k * count + i] = g.mul(&carry, &scale);
            }
        }
        let (mut to_digits, mut power) = (vec![base.zero(); m * count], ring.digits(1));
        for k in 0..count {
            (0..m).for_each(|i| to_digits[i * count + k] = base.decode(power[i]));
            ring.shift(&mut power[..m]);
        }
        if base.size() == g.size() {
            let entry = |k: usize| {
                let terms = to_digits[k / count * count..]
                    .iter()
                    .zip(to_coefficients[k % count..].iter().step_by(count));
                terms.fold(g.zero(), |sum, (&a, b)| {
                    g.add(&sum, &g.mul(&g.decode(base.encode(a)), b))
                })
            };
            (to_coefficients, to_digits) = ((0..m * count).map(entry).collect(), Vec::new());
        }
        Self { base, lift: g, depth, to_values, to_coefficients, to_digits }
    }
}
