//! Lines, and the values of the black box on them. A variable with the weight w runs as t^w.
//!
//! The points of a line depend on nothing but the line. So a failure changes no other point, and a run
//! with the same seed asks for the same ones.

use super::grading::Grading;
use super::prober::Prober;
use crate::call::{Result, Rng, Run, fail};
use crate::field::{Arith, Finite, Prime, primes, units};

/// A line is given up after this many failures, and so many more for each success.
const FAILURES: usize = 64;
const FAILURES_PER_SUCCESS: usize = 16;

/// What all the lines of one attempt share.
pub(super) struct Frame {
    pub f: Prime,
    pub grading: Grading,
    /// The point that the anchors pass through.
    centre: Vec<u64>,
    /// A generator of the units, by which t goes from one point to the next.
    pub generator: u64,
}

pub(super) struct Line {
    direction: Vec<u64>,
    is_anchor: bool,
    next: u64,
    pub failures: usize,
    /// How many values it needs.
    pub wanted: usize,
    counted: usize,
    /// The t of each probe that succeeded.
    pub nodes: Vec<u64>,
    /// Its values, those of one point together.
    values: Vec<u64>,
}

impl Line {
    /// The values of one output at the first `count` nodes.
    pub fn values(&self, output: usize, count: usize) -> Vec<u64> {
        let outputs = self.values.len() / self.nodes.len().max(1);
        self.values.iter().skip(output).step_by(outputs.max(1)).take(count).copied().collect()
    }
}

/// A point without a coordinate 0.
pub(super) fn random_point(f: &Prime, nvars: usize, dice: &Rng) -> Vec<u64> {
    (0..nvars).map(|_| units::random(f, dice)).collect()
}

impl Frame {
    pub fn new(f: Prime, grading: Grading, dice: &Rng) -> Self {
        let centre = random_point(&f, grading.weights.len(), dice);
        let generator = units::of_order(&f, &primes::factor(f.units()), dice);
        Self { f, grading, centre, generator }
    }

    pub fn line(&self, direction: &[u64], is_anchor: bool, wanted: usize) -> Line {
        let key = direction.iter().fold(u64::from(is_anchor), |key, &z| Rng::mix(key ^ z));
        Line {
            direction: direction.to_vec(),
            is_anchor,
            next: units::random(&self.f, &Rng::new(key)),
            failures: 0,
            wanted,
            counted: 0,
            nodes: Vec::new(),
            values: Vec::new(),
        }
    }

    /// Probes all the lines together, until each has the values that it wants.
    pub fn fill(&self, prober: &mut Prober, lines: &mut [&mut Line], run: &Run) -> Result<()> {
        let (f, mut powers) = (&self.f, vec![1; 1 + self.grading.heaviest() as usize]);
        for line in lines.iter_mut().filter(|line| line.wanted > line.counted) {
            prober.needed += line.wanted - std::mem::replace(&mut line.counted, line.wanted);
        }
        loop {
            let counts = lines.iter().map(|line| self.to_ask(line)).collect::<Result<Vec<_>>>()?;
            let total: usize = counts.iter().sum();
            if total == 0 {
                return Ok(());
            }
            run.reserve::<u64>(total.saturating_mul(prober.nvars + 2 * prober.outputs + 8))?;
            let mut points = Vec::with_capacity(total * prober.nvars);
            let mut owners = Vec::with_capacity(total);
            for (index, (line, count)) in lines.iter_mut().zip(counts).enumerate() {
                line.failures += count;
                for _ in 0..count {
                    for w in 1..powers.len() {
                        powers[w] = f.mul(&powers[w - 1], &line.next);
                    }
                    for (i, z) in line.direction.iter().enumerate() {
                        let x = f.mul(z, &powers[self.grading.weights[i] as usize]);
                        points.push(if line.is_anchor { f.add(&x, &self.centre[i]) } else { x });
                    }
                    owners.push((index, line.next));
                    line.next = f.mul(&line.next, &self.generator);
                    run.tick_sometimes(owners.len())?;
                }
            }
            let mut take = |k: usize, values: &[u64]| {
                let line = &mut *lines[owners[k].0];
                line.failures -= 1;
                line.nodes.push(owners[k].1);
                line.values.extend_from_slice(values);
            };
            prober.ask(f, &points, &mut take, run)?;
        }
    }

    /// How many points to ask of a line. Where most probes fail, that is more than it lacks.
    fn to_ask(&self, line: &Line) -> Result<usize> {
        let (good, failures) = (line.nodes.len(), line.failures);
        let lacking = line.wanted.saturating_sub(good);
        let left = self.left_on(line);
        if lacking > 0 && failures > FAILURES + FAILURES_PER_SUCCESS * good {
            return fail!(
                NotFound,
                "the black box failed at {failures} of {} points",
                good + failures
            );
        }
        if lacking > left {
            return self.too_short();
        }
        Ok((lacking * (1 + failures / (good + 4))).min(left))
    }

    /// The points of a line that have not been asked for.
    pub fn left_on(&self, line: &Line) -> usize {
        let all = usize::try_from(self.f.units()).unwrap_or(usize::MAX);
        all.saturating_sub(line.nodes.len() + line.failures)
    }

    pub fn too_short<T>(&self) -> Result<T> {
        fail!(
            NotFound,
            "GF({}) is too small for this black box: a line has too few points to find and confirm a fraction",
            self.f.size()
        )
    }
}
