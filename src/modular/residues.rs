//! Numbers that are known modulo several primes, and the integers or fractions that they are.
//!
//! The Chinese remainder theorem is applied along a tree of products, in nearly linear time.

use super::reconstruction::fraction;
use crate::call::{Result, Run};
use crate::field::{Arith, Finite, Prime};
use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_ratio::RBig;

/// A list of numbers, by its images modulo distinct primes.
#[derive(Default)]
pub(crate) struct Residues {
    primes: Vec<Prime>,
    images: Vec<Vec<u64>>,
    /// The number that was last found to be no short fraction, which is tried first.
    hardest: usize,
}

impl Residues {
    pub fn primes(&self) -> &[Prime] {
        &self.primes
    }

    /// The length of the product of the primes.
    pub fn bits(&self) -> usize {
        self.primes.iter().map(Arith::random_bits).sum::<f64>() as usize + 1
    }

    /// Adds the image modulo a new prime.
    pub fn push(&mut self, prime: Prime, image: Vec<u64>, run: &Run) -> Result<()> {
        // The images, and the numbers that they become.
        run.reserve::<u64>(image.len().saturating_mul(2 * self.primes.len() + 10))?;
        self.primes.push(prime);
        self.images.push(image);
        Ok(())
    }

    /// The product of the primes, and a function from an index to the least natural number that has
    /// the residues there.
    fn combined(&self, run: &Run) -> Result<(UBig, impl Fn(usize) -> UBig)> {
        let tree = Tree::new(&self.primes);
        let mut cofactors = Vec::new();
        tree.cofactors(UBig::ONE, &mut cofactors, run)?;
        let scales: Vec<u64> =
            self.primes.iter().zip(&cofactors).map(|(p, c)| p.inv(&p.natural(c))).collect();
        Ok((tree.product.clone(), move |index: usize| {
            let images = self.primes.iter().zip(&scales).zip(&self.images);
            let scaled: Vec<u64> =
                images.map(|((p, scale), image)| p.mul(scale, &image[index])).collect();
            tree.combine(&scaled) % &tree.product
        }))
    }

    /// The least natural numbers with these residues.
    pub fn naturals(&self, run: &Run) -> Result<Vec<RBig>> {
        let (_, natural) = self.combined(run)?;
        (0..self.images[0].len()).map(|index| run.tick().map(|()| natural(index).into())).collect()
    }

    /// The fractions with these residues, if all of them are much shorter than the primes' product.
    pub fn fractions(&mut self, run: &Run) -> Result<Option<Vec<RBig>>> {
        let (modulus, natural) = self.combined(run)?;
        let mut values = run.filled(self.images[0].len(), RBig::ZERO)?;
        // Values mostly share a denominator, which spares all but the first a Euclidean algorithm.
        let mut common = UBig::ONE;
        for index in (self.hardest..values.len()).chain(0..self.hardest) {
            run.tick()?;
            let x = natural(index);
            let cleared = fraction(&x * &common % &modulus, &modulus, run)?;
            let mut found = cleared.map(|(top, bottom)| (top, bottom * &common));
            if found.is_none() && !common.is_one() {
                found = fraction(x, &modulus, run)?;
            }
            let Some((top, bottom)) = found else {
                drop(natural);
                self.hardest = index;
                return Ok(None);
            };
            common = if bottom.bit_len() < modulus.bit_len() { bottom.clone() } else { UBig::ONE };
            values[index] = RBig::from_parts(top, bottom);
        }
        Ok(Some(values))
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
        let (left, right) = (Self::new(left), Self::new(right));
        Self { product: &left.product * &right.product, halves: Some(Box::new((left, right))) }
    }

    /// For each prime, `outside` times the other primes below this node, modulo it.
    fn cofactors(&self, outside: UBig, found: &mut Vec<UBig>, run: &Run) -> Result<()> {
        let outside = outside % &self.product;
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
