//! Degrees in which the variables have weights, and the monomials that a part of one degree can have.
//!
//! The anchors cost most where every part has many terms, as in a homogeneous function. Other weights cut
//! the same terms into other parts, of which the highest and the lowest are small.

use crate::call::{Result, Rng, Run};
use crate::monomial::{Exponents, graded};

#[derive(Clone)]
pub(super) struct Grading {
    pub weights: Vec<u32>,
}

/// The monomials of one degree in so many variables.
fn of_degree(nvars: usize, degree: u32) -> Option<usize> {
    match nvars {
        0 => Some(usize::from(degree == 0)),
        _ => graded::checked_count(nvars - 1, degree.into()),
    }
}

/// Their exponents, one after the other.
fn listed(nvars: usize, degree: u32) -> Vec<Vec<u32>> {
    let first = (0..nvars).map(|i| if i == 0 { degree } else { 0 }).collect();
    let next = |alpha: &Vec<u32>| {
        let mut next = alpha.clone();
        (nvars > 0).then(|| graded::advance(&mut next)).map(|()| next)
    };
    std::iter::successors(Some(first), next).take(of_degree(nvars, degree).unwrap_or(0)).collect()
}

impl Grading {
    /// The weights up to `heaviest`, each about as often, in a random order.
    pub fn dealt(nvars: usize, heaviest: u32, dice: &Rng) -> Self {
        let mut weights = Vec::with_capacity(nvars);
        for i in 0..nvars {
            weights.push(1 + (i as u64 * u64::from(heaviest) / nvars as u64) as u32);
            weights.swap(i, dice.below(i as u64 + 1) as usize);
        }
        Self { weights }
    }

    pub fn heaviest(&self) -> u32 {
        self.weights.iter().copied().max().unwrap_or(1)
    }

    /// The numbers of **heavy** variables, which count twice, and of the others.
    fn sizes(&self) -> (usize, usize) {
        let heavy = self.weights.iter().filter(|weight| **weight == 2).count();
        (heavy, self.weights.len() - heavy)
    }

    /// The ways to share a degree between the heavy and the other variables, at one of these total degrees.
    fn shares(degree: u32, totals: &[u32]) -> impl Iterator<Item = (u32, u32)> {
        let (low, high) =
            (totals.partition_point(|&t| 2 * t < degree), totals.partition_point(|&t| t <= degree));
        totals[low..high].iter().map(move |&total| (degree - total, 2 * total - degree))
    }

    /// How many monomials have this degree and one of the ascending total degrees, or `usize::MAX`. Only a
    /// sparse function comes to weights above 2, so there they are not counted.
    pub fn count(&self, degree: u32, totals: &[u32]) -> usize {
        if self.heaviest() > 2 {
            return usize::MAX;
        }
        let (heavy, light) = self.sizes();
        let both = |(a, b)| match (of_degree(heavy, a), of_degree(light, b)) {
            (Some(0), _) | (_, Some(0)) => 0,
            (a, b) => a.unwrap_or(usize::MAX).saturating_mul(b.unwrap_or(usize::MAX)),
        };
        Self::shares(degree, totals).map(both).fold(0, usize::saturating_add)
    }

    /// Those monomials.
    pub fn monomials(&self, degree: u32, totals: &[u32], run: &Run) -> Result<Exponents> {
        let ((heavy, light), nvars) = (self.sizes(), self.weights.len());
        let count = self.count(degree, totals);
        run.reserve::<u32>(count.saturating_mul(2 * nvars + 16))?;
        let (mut all, mut alpha) = (Exponents::with_capacity(nvars, count, run)?, vec![0; nvars]);
        let is_used = |&(a, b): &(u32, u32)| (heavy > 0 || a == 0) && (light > 0 || b == 0);
        for (a, b) in Self::shares(degree, totals).filter(is_used) {
            let lights = listed(light, b);
            for first in listed(heavy, a) {
                for second in &lights {
                    let mut both = [second.iter(), first.iter()];
                    for (e, &weight) in alpha.iter_mut().zip(&self.weights) {
                        *e = both[usize::from(weight == 2)].next().copied().unwrap_or(0);
                    }
                    all.push(&alpha);
                    run.tick_sometimes(all.len())?;
                }
            }
        }
        Ok(all)
    }
}
