//! Results over the rationals from their images modulo many primes.

use crate::call::{Result, Run, limits};
use crate::field::{Arith, Finite, Prime};
use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// A wrong number of b bits agrees with a fresh prime with probability below b/2^59. Two of them
/// make that less than 2^-64 for any size within the limits.
const CONFIRMATIONS: usize = 2;
/// A fraction is believed only if it is shorter than the modulus by this many bits, and by a few
/// more as the modulus grows and offers chance more tries.
const MARGIN: usize = 20;

/// The images that share a shape.
struct Images<S> {
    shape: S,
    primes: Vec<Prime>,
    residues: Vec<Vec<u64>>,
    next_attempt: usize,
    /// The value that failed last, which is tried first.
    hardest: usize,
    guess: Option<(Vec<RBig>, usize)>,
}

/// Calls `image` modulo random 60-bit primes until the values are known, and fresh primes confirm
/// them. An image is a shape and a list of values, or `None` for a prime that divides a denominator.
/// An unlucky prime gives another shape, and so is never mixed with the rest.
pub(crate) fn lift<S: PartialEq>(
    run: &Run,
    mut image: impl FnMut(&Prime) -> Result<Option<(S, Vec<u64>)>>,
) -> Result<(S, Vec<RBig>)> {
    let mut groups: Vec<Images<S>> = Vec::new();
    loop {
        run.tick()?;
        let prime: Prime = Prime::random_large(&run.rng);
        if groups.iter().any(|group| group.primes.contains(&prime)) {
            continue;
        }
        let Some((shape, residues)) = image(&prime)? else { continue };
        let index: usize =
            groups.iter().position(|group| group.shape == shape).unwrap_or_else(|| {
                let (primes, residues) = (Vec::new(), Vec::new());
                groups.push(Images {
                    shape,
                    primes,
                    residues,
                    next_attempt: 1,
                    hardest: 0,
                    guess: None,
                });
                groups.len() - 1
            });
        let group: &mut Images<S> = &mut groups[index];
        group.guess = group
            .guess
            .take()
            .filter(|(values, _)| prime.fractions(values).as_ref() == Some(&residues));
        if let Some((values, confirmed)) = &mut group.guess {
            *confirmed += 1;
            if *confirmed == CONFIRMATIONS {
                let values: Vec<RBig> = std::mem::take(values);
                return Ok((groups.swap_remove(index).shape, values));
            }
        }
        let count: usize = group.primes.len() + 1;
        limits::rational_bits("the result", 59 * count)?;
        // The images, and the fractions that they become.
        run.reserve::<u64>(residues.len().saturating_mul(2 * count + 8))?;
        group.primes.push(prime);
        group.residues.push(residues);
        if group.guess.is_none() && count >= group.next_attempt {
            group.next_attempt = count + 1 + count / 5;
            group.guess = group.reconstruct(run)?.map(|values| (values, 0));
        }
    }
}

/// The products of the primes, halved and halved again.
struct Tree {
    product: UBig,
    halves: Option<Box<(Tree, Tree)>>,
}

impl Tree {
    fn new(primes: &[Prime]) -> Self {
        if let [only] = primes {
            return Self { product: only.size().into(), halves: None };
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let (left, right): (Self, Self) = (Self::new(left), Self::new(right));
        Self { product: &left.product * &right.product, halves: Some(Box::new((left, right))) }
    }

    /// For each prime, `outside` times the other primes below this node, modulo it.
    fn cofactors(&self, outside: UBig, found: &mut Vec<UBig>, run: &Run) -> Result<()> {
        let outside: UBig = outside % &self.product;
        let Some(halves) = &self.halves else {
            found.push(outside);
            return run.tick();
        };
        halves.0.cofactors(&outside * &halves.1.product, found, run)?;
        halves.1.cofactors(outside * &halves.0.product, found, run)
    }

    /// Σ c_i·product/p_i.
    fn combine(&self, c: &[u64]) -> UBig {
        let Some(halves) = &self.halves else { return c[0].into() };
        let (left, right) = c.split_at(c.len() / 2);
        halves.0.combine(left) * &halves.1.product + halves.1.combine(right) * &halves.0.product
    }
}

impl<S> Images<S> {
    fn reconstruct(&mut self, run: &Run) -> Result<Option<Vec<RBig>>> {
        let (tree, mut cofactors): (Tree, Vec<UBig>) = (Tree::new(&self.primes), Vec::new());
        tree.cofactors(UBig::ONE, &mut cofactors, run)?;
        let scales: Vec<u64> =
            self.primes.iter().zip(&cofactors).map(|(p, c)| p.inv(&p.natural(c))).collect();
        let (modulus, count): (&UBig, usize) = (&tree.product, self.residues[0].len());
        let mut values: Vec<RBig> = run.filled(count, RBig::ZERO)?;
        // Values mostly share a denominator, which spares all but the first a Euclidean algorithm.
        let mut common: UBig = UBig::ONE;
        for index in (self.hardest..count).chain(0..self.hardest) {
            run.tick()?;
            let images = self.primes.iter().zip(&scales).zip(&self.residues);
            let scaled: Vec<u64> =
                images.map(|((p, scale), residues)| p.mul(scale, &residues[index])).collect();
            let x: UBig = tree.combine(&scaled) % modulus;
            let cleared: UBig = &x * &common % modulus;
            let mut found: Option<(IBig, UBig)> =
                fraction(cleared, modulus, run)?.map(|(n, d)| (n, d * &common));
            if found.is_none() && !common.is_one() {
                found = fraction(x, modulus, run)?;
            }
            let Some((numerator, denominator)) = found else {
                self.hardest = index;
                return Ok(None);
            };
            common = if denominator.bit_len() < modulus.bit_len() {
                denominator.clone()
            } else {
                UBig::ONE
            };
            values[index] = RBig::from_parts(numerator, denominator);
        }
        Ok(Some(values))
    }
}

/// The first n/d ≡ x along Euclid's algorithm with n·d much shorter than the modulus, which shows as
/// a very large quotient (Monagan). Lehmer's method takes the ordinary quotients many at a time.
pub(crate) fn fraction(x: UBig, modulus: &UBig, run: &Run) -> Result<Option<(IBig, UBig)>> {
    let (mut r0, mut r1, mut t0, mut t1): (UBig, UBig, IBig, IBig) =
        (modulus.clone(), x, IBig::ZERO, IBig::ONE);
    let margin: usize = MARGIN + 2 * modulus.bit_len().ilog2() as usize;
    loop {
        if r1.is_zero() && !t1.is_one() {
            return Ok(None);
        }
        if r1.bit_len() + t1.bit_len() + margin <= modulus.bit_len() {
            return Ok(Some((t1.sign() * IBig::from(r1), t1.unsigned_abs())));
        }
        run.tick()?;
        let shift: usize = r0.bit_len().saturating_sub(126);
        let top = |r: &UBig| i128::try_from(r >> shift).unwrap_or_default();
        match leading_steps(top(&r0), top(&r1)) {
            [_, 0, _, _] => {
                let (quotient, rest) = (&r0).div_rem(&r1);
                let next: IBig = t0 - &t1 * quotient;
                (r0, r1, t0, t1) = (r1, rest, t1, next);
            }
            [a, b, c, d] => {
                let (x, y): (&IBig, &IBig) = (r0.as_ibig(), r1.as_ibig());
                (r0, r1) = ((x * a + y * b).unsigned_abs(), (x * c + y * d).unsigned_abs());
                (t0, t1) = (&t0 * a + &t1 * b, &t0 * c + &t1 * d);
            }
        }
    }
}

/// The matrix of the steps that the leading bits decide, up to the first large quotient.
fn leading_steps(mut x: i128, mut y: i128) -> [i64; 4] {
    let [mut a, mut b, mut c, mut d]: [i128; 4] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient: i128 = (x + a) / (y + c);
        let decided: bool =
            quotient < 1 << (MARGIN - 4) && (0..y + d).contains(&(x + b - quotient * (y + d)));
        if !decided || (b - quotient * d).abs() >> 62 != 0 {
            break;
        }
        (a, b, c, d, x, y) = (c, d, a - quotient * c, b - quotient * d, y, x - quotient * y);
    }
    [a, b, c, d].map(|entry| entry as i64)
}
