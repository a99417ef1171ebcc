//! A closed form σ_α = Σ_j Σ_β w_(j,β) C(α, β) ξ_j^(α−β).

use super::dense::C64;
use super::powers::Powers;
use super::samples::{Samples, Scale, magnitude, times_power_of_two};
use crate::call::{Result, Run};

#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub at: Vec<C64>,
    /// The (β, w_β), with β = 0 first.
    pub terms: Vec<(Vec<u32>, C64)>,
    pub multiplicity: usize,
    /// Whether the caller gave it, so that it does not move.
    pub known: bool,
}

impl Point {
    pub fn simple(at: Vec<C64>, weight: C64) -> Self {
        Self { terms: vec![(vec![0; at.len()], weight)], at, multiplicity: 1, known: false }
    }

    fn same_shape(&self, other: &Self) -> bool {
        (self.known, self.multiplicity) == (other.known, other.multiplicity)
            && self.terms.iter().map(|term| &term.0).eq(other.terms.iter().map(|term| &term.0))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Model {
    pub points: Vec<Point>,
}

impl Model {
    pub fn rank(&self) -> usize {
        self.points.iter().map(|point| point.multiplicity).sum()
    }

    pub fn is_simple(&self) -> bool {
        self.points.iter().all(|point| point.terms.len() == 1)
    }

    /// The number of weights. They come first among the unknowns.
    pub fn weights(&self) -> usize {
        self.points.iter().map(|point| point.terms.len()).sum()
    }

    /// The number of weights and of coordinates that may move.
    pub fn unknowns(&self) -> usize {
        let free = self.points.iter().filter(|point| !point.known);
        self.weights() + free.map(|point| point.at.len()).sum::<usize>()
    }

    /// Adds a step to the first unknowns.
    pub fn advance(&mut self, step: &[C64]) {
        let (weights, coordinates) = step.split_at(self.weights());
        let terms = self.points.iter_mut().flat_map(|point| &mut point.terms);
        terms.zip(weights).for_each(|(term, step)| term.1 += step);
        let free = self.points.iter_mut().filter(|point| !point.known);
        free.flat_map(|point| &mut point.at).zip(coordinates).for_each(|(x, step)| *x += step);
    }

    /// The same closed form in another scale.
    pub fn rescaled(&self, from: &Scale, to: &Scale) -> Self {
        let mut model: Self = self.clone();
        for point in &mut model.points {
            for (x, (old, new)) in point.at.iter_mut().zip(from.slopes.iter().zip(&to.slopes)) {
                *x = times_power_of_two(*x, old - new);
            }
            for (beta, weight) in &mut point.terms {
                let power: f64 = from.shift - to.shift + from.along(beta) - to.along(beta);
                *weight = times_power_of_two(*weight, power);
            }
        }
        model
    }

    /// For each point, the one nearest to its conjugate, so that the pairing is mutual.
    pub fn mates(&self) -> Vec<usize> {
        let mut mates: Vec<usize> = (0..self.points.len()).collect();
        let mut open: Vec<usize> = mates.clone();
        while !open.is_empty() {
            for &j in &open {
                let own: &Point = &self.points[j];
                let distance = |&k: &usize| -> (f64, usize) {
                    let pairs = own.at.iter().zip(&self.points[k].at);
                    (pairs.map(|(a, b)| (a.conj() - b).l1_norm()).sum(), k)
                };
                let mut nearest: (f64, usize) = distance(&j);
                for other in open.iter().map(distance) {
                    if other.0 < nearest.0 && own.same_shape(&self.points[other.1]) {
                        nearest = other;
                    }
                }
                mates[j] = nearest.1;
            }
            let before: usize = open.len();
            open.retain(|&j| mates[mates[j]] != j);
            if open.len() == before {
                open.drain(..).for_each(|j| mates[j] = j);
            }
        }
        mates
    }

    /// Makes each point real, or the exact conjugate of its mate.
    pub fn symmetrise(&mut self) {
        let mean = |own: C64, mate: C64| (own + mate.conj()) / 2.0;
        let old: Self = self.clone();
        for (point, mate) in self.points.iter_mut().zip(old.mates()) {
            let mate: &Point = &old.points[mate];
            point.at.iter_mut().zip(&mate.at).for_each(|(x, &y)| *x = mean(*x, y));
            point.terms.iter_mut().zip(&mate.terms).for_each(|(w, v)| w.1 = mean(w.1, v.1));
        }
    }

    /// σ_α for any α. The powers keep their binary exponents apart, so only a result that is out
    /// of range overflows or underflows.
    pub fn far_moment(&self, alpha: &[u32]) -> C64 {
        let times = |a: (C64, f64), b: (C64, f64)| -> (C64, f64) {
            let (product, power) = apart(a.0 * b.0);
            (product, a.1 + b.1 + power)
        };
        let term = |point: &Point, (beta, weight): &(Vec<u32>, C64)| -> C64 {
            let mut all: (C64, f64) = apart(*weight);
            for ((&e, &b), &x) in alpha.iter().zip(beta).zip(&point.at) {
                let Some(mut rest) = e.checked_sub(b) else { return C64::ZERO };
                let mut square: (C64, f64) = apart(x);
                all.0 *= binomial(e, b);
                while rest > 0 {
                    all = if rest & 1 == 1 { times(all, square) } else { all };
                    (square, rest) = (times(square, square), rest >> 1);
                }
            }
            times_power_of_two(all.0, all.1)
        };
        self.points.iter().flat_map(|p| p.terms.iter().map(|each| term(p, each))).sum()
    }

    /// The moments less the closed form, term by term.
    pub fn residuals(&self, samples: &Samples, run: &Run) -> Result<Vec<C64>> {
        let powers: Powers = Powers::new(self, &samples.maxima, run)?;
        let mut residuals: Vec<C64> = run.with_capacity(samples.len())?;
        for (index, (alpha, value)) in samples.exponents.iter().zip(&samples.values).enumerate() {
            residuals.push(value - powers.moment(alpha));
            if index % 64 == 63 {
                run.tick()?;
            }
        }
        Ok(residuals)
    }
}

pub(super) fn binomial(n: u32, k: u32) -> f64 {
    (0..k).fold(1.0, |all, i| all * f64::from(n - i) / f64::from(i + 1))
}

/// A number of moderate size, and the power of 2 that was taken from it.
fn apart(x: C64) -> (C64, f64) {
    if x == C64::ZERO || (1e-50..1e50).contains(&x.l1_norm()) {
        return (x, 0.0);
    }
    let power: f64 = magnitude(&x).round();
    (times_power_of_two(x, -power), power)
}
