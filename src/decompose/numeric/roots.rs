//! All the complex roots of a squarefree rational polynomial, by Aberth's iteration, each in a disc
//! that is proven to hold it alone.

use super::ball::{Ball, Bits, NOTHING, plus};
use super::secular;
use crate::call::{Result, Run};
use dashu_ratio::RBig;

/// A monic polynomial, and the guesses that each higher precision starts from.
pub(super) struct Roots<'a> {
    /// Without its root 0, if it had one.
    poly: &'a [RBig],
    has_zero: bool,
    guesses: Vec<Ball>,
}

impl<'a> Roots<'a> {
    /// Bini's start: each edge of the upper hull of the (k, log |a_k|) gives a circle of guesses.
    pub fn new(whole: &'a [RBig]) -> Self {
        let poly = &whole[usize::from(whole[0].is_zero())..];
        let sizes: Vec<f64> = poly.iter().map(|a| Bits(64).rational(a).size).collect();
        let mut guesses = Vec::new();
        let mut from = 0;
        let slope = |from: usize, to: usize| (sizes[to] - sizes[from]) / (to - from) as f64;
        while let Some(to) =
            (from + 1..poly.len()).max_by(|&a, &b| slope(from, a).total_cmp(&slope(from, b)))
        {
            let angle = |k: usize| {
                std::f64::consts::TAU * k as f64 / (to - from) as f64 + 0.7 + 2.4 * from as f64
            };
            guesses.extend((0..to - from).map(|k| Ball::polar(-slope(from, to), angle(k))));
            from = to;
        }
        Self { poly, has_zero: poly.len() < whole.len(), guesses }
    }

    /// The roots, real ones exactly real and the others in exact pairs; `None` if this precision
    /// does not tell them apart.
    pub fn isolate(&mut self, bits: Bits, run: &Run) -> Result<Option<Vec<Ball>>> {
        let poly: Vec<Ball> = self.poly.iter().map(|a| bits.rational(a)).collect();
        let count = self.guesses.len();
        secular::approach(&mut self.guesses, &poly, bits, run)?;
        let mut moving: Vec<usize> = (0..count).collect();
        for _ in 0..4 * count + 2 * bits.0 {
            let mut still = Vec::new();
            for i in moving {
                still.extend(self.improve(i, &poly, bits).then_some(i));
                run.tick()?;
            }
            moving = still;
        }
        // Smith's discs hold all the roots, and disjoint ones hold one each.
        let mut roots = Vec::new();
        for (i, z) in self.guesses.iter().enumerate() {
            let value = bits.taylor(&poly, z, 1).remove(0);
            let others = (0..count).filter(|&j| j != i);
            let distances: Vec<f64> = others.map(|j| bits.sub(z, &self.guesses[j]).size).collect();
            let radius = plus(value.size, value.radius) + (2.0 * count as f64).log2()
                - distances.iter().sum::<f64>();
            if radius.is_nan() || distances.iter().any(|&distance| radius + 4.0 > distance) {
                return Ok(None);
            }
            roots.push(z.clone().with_radius(radius));
            run.tick()?;
        }
        for i in 0..count {
            let mirror = roots[i].conj();
            let distances = roots.iter().map(|z| bits.sub(z, &mirror).size).enumerate();
            let mate = distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(i, |nearest| nearest.0);
            roots[mate] = if mate == i { mirror.real_part() } else { mirror };
            run.tick()?;
        }
        roots.extend(self.has_zero.then_some(Ball::ZERO));
        Ok(Some(roots))
    }

    /// One step for one guess, unless its value is within the rounding errors of 0.
    fn improve(&mut self, i: usize, poly: &[Ball], bits: Bits) -> bool {
        let z = &self.guesses[i];
        let rough = Bits(62);
        let values = bits.taylor(poly, z, 2);
        let grain = values[1].size + z.size - bits.0 as f64;
        if values[0].size <= plus(values[0].radius, grain) + 2.0 {
            return false;
        }
        let inverse = |bits: Bits, x: Ball| bits.inverse(&x.with_radius(NOTHING));
        let others = self.guesses.iter().enumerate().filter(|(j, _)| *j != i);
        let repulsion = others.fold(Ball::ZERO, |sum, (_, other)| {
            rough.add(&sum, &inverse(rough, bits.sub(z, other)))
        });
        let slope = bits.sub(&values[1], &bits.mul(&values[0], &repulsion));
        self.guesses[i] =
            bits.sub(z, &bits.mul(&values[0], &inverse(bits, slope))).with_radius(NOTHING);
        true
    }
}
