//! The shortest sum so far, and the best lower bound so far.
//!
//! A construction only proposes points. Each proposal is fitted to the form here before it counts.

use super::form::Form;
use super::ideal::{Forms, common_zeros};
use super::solver::{El, Solver, Sum, Zeros};
use crate::call::Result;
use crate::field::Arith;

pub(super) struct ShortestSum<'a, S: Solver> {
    pub s: &'a S,
    pub form: &'a Form<S::F>,
    pub best: Option<Sum<El<S>>>,
    pub bound: usize,
    /// The rank of the middle catalecticant, or as much of it as has been seen.
    pub rank: usize,
}

impl<S: Solver> ShortestSum<'_, S> {
    pub fn length(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, |sum| sum.weights.len())
    }

    pub fn settled(&self) -> bool {
        self.length() <= self.bound || self.s.run().check_rank(self.bound).is_err()
    }

    /// Fits the form to the points. Returns whether it is a sum over them.
    pub fn offer(&mut self, points: Vec<El<S>>) -> Result<bool> {
        let Some(sum) = self.s.fit(self.form, points)? else { return Ok(false) };
        self.keep(sum);
        Ok(true)
    }

    /// Keeps a sum that has been fitted to the form, if it is the shortest.
    pub fn keep(&mut self, sum: Sum<El<S>>) {
        if sum.weights.len() < self.length() {
            self.best = Some(sum);
        }
    }

    /// Offers the zeros of an ideal. Returns whether they are shown to hold no sum of `least` terms
    /// or more.
    pub fn offer_zeros(
        &mut self,
        ideal: &[Forms<S>],
        (least, most): (usize, usize),
    ) -> Result<bool> {
        match common_zeros(self.s, self.form.nvars, ideal, (least, most))? {
            Zeros::Points(points) => Ok(!self.offer(points)?),
            Zeros::Short(length) => Ok(length <= least),
            Zeros::Unknown => Ok(false),
        }
    }

    /// Points that are distinct, if the field has so many.
    pub fn random_points(&self, count: usize) -> Vec<El<S>> {
        let s = self.s;
        let n = self.form.nvars;
        if n == 2
            && let Some(points) = s.spread_points(count)
        {
            return points;
        }
        let mut points = Vec::new();
        for _ in 0..count.saturating_mul(64) {
            let point: Vec<El<S>> =
                (0..n).map(|i| if i == 0 { s.arith().one() } else { s.random(count) }).collect();
            if points.len() < count * n && points.chunks(n).all(|other| other != point) {
                points.extend(point);
            }
            if points.len() == count * n {
                break;
            }
        }
        points
    }
}
