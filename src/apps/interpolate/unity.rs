//! Interpolation in doubles, at roots of unity. A few terms come from Prony's method, which needs
//! the fewest probes. Its matrices grow and lose their conditioning, so many terms go to `aliasing`.

use super::aliasing;
use super::black_box::BlackBox;
use super::kronecker::{strides, unpack, volume};
use super::terms::{Terms, check_terms};
use super::torus::{Angle, Reading, Torus, angle, character, nearest, read, readings};
use crate::call::{ErrorKind, Result, Run};
use crate::field::{Complex, euclid, primes};
use crate::fit::pencil::{self, Shifts};
use crate::kernel::dense::{self, LeastSquares, Svd};
use crate::monomial::{ExponentSet, Exponents};
use num_complex::Complex64;

/// The longest sequence for Prony's method.
const LONGEST: usize = 320;
/// The values that a recurrence has to predict.
const MARGIN: usize = 4;

pub(super) fn interpolate(black_box: &mut BlackBox, run: &Run) -> Result<Terms<Complex>> {
    let mut torus = Torus::new(black_box, run);
    let guess = run.options.rank.unwrap_or(0);
    check_terms(guess, "polynomial", run)?;
    let mut terms = match Prony::new(&mut torus).search(guess)? {
        Some(terms) => terms,
        None => aliasing::interpolate(&mut torus, guess.max(LONGEST / 2))?,
    };
    check_terms(terms.len(), "polynomial", run)?;
    terms.coefficients.iter_mut().for_each(|c| *c *= torus.scale.unwrap_or(1.0));
    Ok(terms)
}

struct Prony<'a, 'b, 'c> {
    torus: &'a mut Torus<'b, 'c>,
    start: Vec<Angle>,
    ratio: Vec<Angle>,
    /// Where one root of unity can tell a whole exponent: its prime order, and what undoes the power
    /// that scatters neighbouring exponents around the circle.
    cycle: Option<(u64, u64)>,
    readings: Vec<Reading>,
    /// The values along the sequence, and along its move by each reading.
    values: Vec<Complex64>,
    moved: Vec<Vec<Complex64>>,
}

impl<'a, 'b, 'c> Prony<'a, 'b, 'c> {
    fn new(torus: &'a mut Torus<'b, 'c>) -> Self {
        let all = volume(&torus.bounds);
        let width = torus.width();
        let (start, mut ratio) = (torus.random_angles(), torus.random_angles());
        let cycle = (all / 256 <= width).then(|| {
            let least = all.max(2 * LONGEST as u64);
            let order = primes::next_prime(least);
            let power = 1 + torus.run.rng.below(order - 1);
            let turn = |stride: u64| angle(u128::from(stride) * u128::from(power), order);
            ratio = strides(&torus.bounds).map(turn).collect();
            (order, euclid::inverse(power, order))
        });
        let readings = if cycle.is_some() { Vec::new() } else { readings(&torus.bounds, width) };
        Self {
            torus,
            start,
            ratio,
            cycle,
            moved: vec![Vec::new(); readings.len()],
            readings,
            values: Vec::new(),
        }
    }

    /// Coordinate `i` of point `j` of the sequence.
    fn coordinate(start: &[Angle], ratio: &[Angle], j: usize, i: usize) -> Angle {
        start[i].wrapping_add(ratio[i].wrapping_mul(j as u64))
    }

    fn search(&mut self, guess: usize) -> Result<Option<Terms<Complex>>> {
        let mut wanted = guess.saturating_mul(2).saturating_add(MARGIN).max(8);
        while wanted <= LONGEST {
            let known = self.values.len();
            let start = &self.start;
            let ratio = &self.ratio;
            let more = self
                .torus
                .values(wanted - known, |j, i| Self::coordinate(start, ratio, known + j, i))?;
            self.values.extend(more);
            if let Some(nodes) = self.nodes()?
                && let exponents = self.exponents(&nodes)?
                && let Some(terms) = self.coefficients(&exponents)?
                && self.torus.confirms(&terms)?
            {
                return Ok(Some(terms));
            }
            wanted += (wanted / 8).max(6);
        }
        Ok(None)
    }

    /// The points of the sequence, if it has shown them all and they lie on the circle.
    fn nodes(&self) -> Result<Option<Vec<Complex64>>> {
        let run = self.torus.run;
        let count = self.values.len();
        let rows = count / 2 + 1;
        let columns = count.div_ceil(2);
        let hankel = dense::build((rows, columns), run, |i, j| self.values[i + j])?;
        let Svd { values: sizes, left } = dense::svd(hankel, true, run)?;
        let noise = self.torus.threshold() * (count as f64).sqrt();
        let rank = sizes.iter().filter(|&&size| size > 2.0 * noise).count();
        if rank == 0 {
            return Ok(Some(Vec::new()));
        }
        if 2 * rank + MARGIN > count || sizes[rank - 1] < 30.0 * noise {
            return Ok(None);
        }
        // The nodes are only rounded, so the pencil's points need no refinement.
        let points = match pencil::points(left.subcols(0, rank), &Shifts::of_series(rows), 0.0, run)
        {
            Err(error) if error.kind() == ErrorKind::Numerical => None,
            points => points?,
        };
        let node = |point: Vec<Complex64>| Some(point[0]).filter(|z| (z.norm() - 1.0).abs() < 1e-2);
        Ok(points.and_then(|points| points.into_iter().map(node).collect()))
    }

    /// The exponents of those nodes that have one within the bounds.
    fn exponents(&mut self, nodes: &[Complex64]) -> Result<Exponents> {
        let run = self.torus.run;
        let bounds = self.torus.bounds.clone();
        let mut found = ExponentSet::new(bounds.len());
        if let Some((order, undo)) = self.cycle {
            let mut alpha = vec![0; bounds.len()];
            for index in nodes.iter().map(|&node| nearest(node, order) * undo % order) {
                unpack(index, &bounds, &mut alpha);
                if index < volume(&bounds) {
                    found.insert(&alpha);
                }
            }
        } else if !nodes.is_empty() {
            let count = self.values.len() / 2;
            let known = self.moved.first().map_or(0, Vec::len);
            let more = count - known;
            let start = &self.start;
            let ratio = &self.ratio;
            let readings = &self.readings;
            let values = self.torus.values(more * readings.len(), |j, i| {
                Self::coordinate(start, ratio, known + j % more, i)
                    .wrapping_add(readings[j / more].angles[i])
            })?;
            self.moved
                .iter_mut()
                .zip(values.chunks(more))
                .for_each(|(list, values)| list.extend(values));
            let sides: Vec<&Vec<Complex64>> = self.moved.iter().chain([&self.values]).collect();
            let both =
                dense::build((count, nodes.len() + sides.len()), run, |j, k| match nodes.get(k) {
                    Some(node) => node.powu(j as u32),
                    None => sides[k - nodes.len()][j],
                })?;
            let weights = LeastSquares::new(both.as_ref(), nodes.len(), run)?.solution(run)?;
            for term in 0..nodes.len() {
                let ratio = |k: usize| weights[(term, k)] / weights[(term, readings.len())];
                read(readings, &bounds, ratio).map(|alpha| found.insert(&alpha));
            }
        }
        Ok(found.into_list())
    }

    /// The coefficients that fit the sequence, if they fit it to the noise.
    fn coefficients(&self, exponents: &Exponents) -> Result<Option<Terms<Complex>>> {
        let run = self.torus.run;
        let count = exponents.len();
        let nvars = exponents.nvars();
        let point = |j: usize| {
            (0..nvars).map(|i| Self::coordinate(&self.start, &self.ratio, j, i)).collect()
        };
        let points: Vec<Vec<Angle>> = (0..self.values.len()).map(point).collect();
        let both = dense::build((points.len(), count + 1), run, |j, k| {
            if k < count { character(&points[j], &exponents[k]) } else { self.values[j] }
        })?;
        let solution = LeastSquares::new(both.as_ref(), count, run)?.solution(run)?;
        let coefficients = solution.col_as_slice(0);
        let threshold = self.torus.threshold();
        let miss = |j: usize| {
            (0..count).map(|k| both[(j, k)] * coefficients[k]).sum::<Complex64>() - self.values[j]
        };
        if !(0..points.len()).all(|j| miss(j).norm() <= 8.0 * threshold) {
            return Ok(None);
        }
        let kept: Vec<usize> = (0..count).filter(|&k| coefficients[k].norm() > threshold).collect();
        if kept.len() < count {
            return self.coefficients(&exponents.select(kept));
        }
        Ok(Some(Terms::from_parts(exponents, coefficients.to_vec(), run)?))
    }
}
