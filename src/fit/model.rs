//! A closed form σ_α = Σ_j Σ_β w_(j,β) C(α, β) ξ_j^(α−β).
//!
//! Its unknowns are all the weights, point after point, and then the coordinates that may move.

use super::scale::{Scale, magnitude, times_power_of_two};
use crate::call::{Result, Run};
use crate::kernel::dense::{C64, Mat, build};
use crate::kernel::sort_by;
use crate::monomial::{Exponents, degree, graded};
use std::cmp::Ordering;

/// Which coordinates of a point a refinement may move.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Freedom {
    Free,
    /// None: the caller gave the point.
    Known,
    /// None: it is the point 0 of a delay.
    Origin,
    /// All but this one, for a point of projective space.
    Chart(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub at: Vec<C64>,
    /// The (β, w_β), with β = 0 first.
    pub terms: Vec<(Vec<u32>, C64)>,
    pub multiplicity: usize,
    pub freedom: Freedom,
}

impl Point {
    pub fn simple(at: Vec<C64>, weight: C64) -> Self {
        let terms = vec![(vec![0; at.len()], weight)];
        Self { terms, at, multiplicity: 1, freedom: Freedom::Free }
    }

    pub fn is_known(&self) -> bool {
        self.freedom == Freedom::Known
    }

    pub fn moves(&self, variable: usize) -> bool {
        match self.freedom {
            Freedom::Free => true,
            Freedom::Known | Freedom::Origin => false,
            Freedom::Chart(held) => held != variable,
        }
    }

    /// The exponents up to degree `top`, and on them the matrix (w_(β+γ)·unit^|β+γ|), whose rank is
    /// the multiplicity.
    pub fn local_hankel(&self, top: u32, unit: f64, run: &Run) -> Result<(Exponents, Mat)> {
        let all = graded::first(self.at.len(), graded::count(self.at.len(), top)?, run)?;
        let weight = |i: usize, j: usize| {
            let sum = || all[i].iter().zip(&all[j]).map(|(a, b)| a + b);
            let term = self.terms.iter().find(|term| term.0.iter().copied().eq(sum()));
            term.map_or(C64::ZERO, |(beta, weight)| weight * unit.powi(degree(beta) as i32))
        };
        let matrix = build((all.len(), all.len()), run, weight)?;
        Ok((all, matrix))
    }

    fn same_shape(&self, other: &Self) -> bool {
        (self.freedom, self.multiplicity) == (other.freedom, other.multiplicity)
            && self.terms.iter().map(|term| &term.0).eq(other.terms.iter().map(|term| &term.0))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Model {
    pub points: Vec<Point>,
}

impl FromIterator<Point> for Model {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        Self { points: points.into_iter().collect() }
    }
}

impl Model {
    pub fn rank(&self) -> usize {
        self.points.iter().map(|point| point.multiplicity).sum()
    }

    /// The number of points that the caller gave.
    pub fn known(&self) -> usize {
        self.points.iter().filter(|point| point.is_known()).count()
    }

    pub fn is_simple(&self) -> bool {
        self.points.iter().all(|point| point.terms.len() == 1)
    }

    /// The number of weights.
    pub fn weights(&self) -> usize {
        self.points.iter().map(|point| point.terms.len()).sum()
    }

    /// Point after point, its coordinates and then its weights.
    pub fn numbers(&self) -> impl Iterator<Item = C64> {
        let points = self.points.iter();
        points.flat_map(|p| p.at.iter().copied().chain(p.terms.iter().map(|term| term.1)))
    }

    pub fn weights_mut(&mut self) -> impl Iterator<Item = &mut C64> {
        self.points.iter_mut().flat_map(|point| &mut point.terms).map(|term| &mut term.1)
    }

    /// The coordinates that may move, as (point, variable).
    pub fn coordinates(&self) -> impl Iterator<Item = (usize, usize)> {
        self.points.iter().enumerate().flat_map(|(j, point)| {
            (0..point.at.len()).filter(|&i| point.moves(i)).map(move |i| (j, i))
        })
    }

    pub fn unknowns(&self) -> usize {
        self.weights() + self.coordinates().count()
    }

    /// With a step added to the first unknowns.
    pub fn advanced(&self, step: &[C64]) -> Self {
        let (weights, coordinates) = step.split_at(self.weights());
        let mut model = self.clone();
        model.weights_mut().zip(weights).for_each(|(weight, step)| *weight += step);
        self.coordinates()
            .zip(coordinates)
            .for_each(|((j, i), step)| model.points[j].at[i] += step);
        model
    }

    /// The same closed form in another scale.
    pub fn rescaled(&self, from: &Scale, to: &Scale) -> Self {
        let mut model = self.clone();
        for point in &mut model.points {
            for (x, (old, new)) in point.at.iter_mut().zip(from.slopes.iter().zip(&to.slopes)) {
                *x = times_power_of_two(*x, old - new);
            }
            for (beta, weight) in &mut point.terms {
                let power = from.shift - to.shift + from.along(beta) - to.along(beta);
                *weight = times_power_of_two(*weight, power);
            }
        }
        model
    }

    /// The points, by their first coordinate's real part, its imaginary part, and so on.
    pub fn ascending(&self) -> Vec<usize> {
        let parts = |j: usize| self.points[j].at.iter().flat_map(|x| [x.re, x.im]);
        let mut order: Vec<usize> = (0..self.points.len()).collect();
        sort_by(&mut order, |&j, &k| parts(j).partial_cmp(parts(k)).unwrap_or(Ordering::Equal));
        order
    }

    /// For each point, the one nearest to its conjugate, so that the pairing is mutual.
    pub fn mates(&self) -> Vec<usize> {
        let mut mates: Vec<usize> = (0..self.points.len()).collect();
        let mut open = mates.clone();
        while !open.is_empty() {
            for &j in &open {
                let own = &self.points[j];
                let distance = |&k: &usize| -> (f64, usize) {
                    let pairs = own.at.iter().zip(&self.points[k].at);
                    (pairs.map(|(a, b)| (a.conj() - b).l1_norm()).sum(), k)
                };
                let mut nearest = distance(&j);
                for other in open.iter().map(distance) {
                    if other.0 < nearest.0 && own.same_shape(&self.points[other.1]) {
                        nearest = other;
                    }
                }
                mates[j] = nearest.1;
            }
            let before = open.len();
            open.retain(|&j| mates[mates[j]] != j);
            if open.len() == before {
                open.drain(..).for_each(|j| mates[j] = j);
            }
        }
        mates
    }

    /// Makes each point real, or the exact conjugate of its mate.
    pub fn symmetrise(&mut self, mates: &[usize]) {
        let mean = |own: C64, mate: C64| own / 2.0 + mate.conj() / 2.0;
        let old = self.clone();
        for (point, &mate) in self.points.iter_mut().zip(mates) {
            let mate = &old.points[mate];
            point.at.iter_mut().zip(&mate.at).for_each(|(x, &y)| *x = mean(*x, y));
            point.terms.iter_mut().zip(&mate.terms).for_each(|(w, v)| w.1 = mean(w.1, v.1));
        }
    }

    /// In one variable, the closed form that gives `head`, and then this one's moments from σ_0 on.
    /// Its last point is 0.
    pub fn delayed(&self, head: &[C64]) -> Self {
        let delay = head.len() as u32;
        let mut model = self.clone();
        for (point, old) in model.points.iter_mut().zip(&self.points) {
            // Vandermonde's identity: C(α − d, β) = Σ_k C(α, β − k) C(−d, k).
            let inverse = point.at[0].finv();
            for (gamma, term) in point.terms.iter_mut().enumerate() {
                let parts = old.terms[gamma..].iter().zip(0..).map(|((_, weight), k)| {
                    weight * binomial(delay + k - 1, k) * (-inverse).powu(k)
                });
                term.1 = Self::from_iter([Point::simple(vec![inverse], parts.sum())])
                    .far_moment(&[delay]);
            }
        }
        let terms = (0..delay).map(|k| (vec![k], C64::ZERO)).collect();
        let at = vec![C64::ZERO];
        model.points.push(Point { at, terms, multiplicity: head.len(), freedom: Freedom::Origin });
        model.meet_head(head);
        model
    }

    /// Sets the weights of a delay's point so that these first moments are met. The other terms can
    /// be huge there, so this is done in the very units in which the moments will be read.
    pub fn meet_head(&mut self, moments: &[C64]) {
        let Some(mut origin) = self.points.pop_if(|point| point.freedom == Freedom::Origin) else {
            return;
        };
        origin
            .terms
            .iter_mut()
            .zip(moments)
            .for_each(|((k, weight), value)| *weight = value - self.far_moment(k));
        self.points.push(origin);
    }

    /// σ_α for any α. The powers keep their binary exponents apart, so only a result that is out
    /// of range overflows or underflows.
    pub fn far_moment(&self, alpha: &[u32]) -> C64 {
        let times = |a: (C64, f64), b: (C64, f64)| -> (C64, f64) {
            let (product, power) = apart(a.0 * b.0);
            (product, a.1 + b.1 + power)
        };
        let term = |point: &Point, (beta, weight): &(Vec<u32>, C64)| -> C64 {
            if point.freedom == Freedom::Origin {
                return if alpha == beta { *weight } else { C64::ZERO };
            }
            let mut all = apart(*weight);
            for ((&e, &b), &x) in alpha.iter().zip(beta).zip(&point.at) {
                let Some(mut rest) = e.checked_sub(b) else { return C64::ZERO };
                let mut square = apart(x);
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
}

pub(super) fn binomial(n: u32, k: u32) -> f64 {
    (0..k.min(n - k)).fold(1.0, |all, i| all * f64::from(n - i) / f64::from(i + 1))
}

/// A number of moderate size, and the power of 2 that was taken from it.
fn apart(x: C64) -> (C64, f64) {
    if x == C64::ZERO || (1e-50..1e50).contains(&x.l1_norm()) {
        return (x, 0.0);
    }
    let power = magnitude(&x).round();
    (times_power_of_two(x, -power), power)
}
