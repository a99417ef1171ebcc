//! The damped exponentials that best match a residual, from one Fourier transform for each damping.
//!
//! A missing moment is a 0 in the transform, so unlike a Hankel matrix this does not mind holes.

use super::problem::Problem;
use super::thresholds::{
    CELLS_FOR_A_SAMPLE, FINE_GRID, HIGHEST_CELLS, LARGEST_GRID, LIFETIMES, PEAKS_TOGETHER,
};
use crate::call::{Result, Run};
use crate::kernel::dense::{C64, Fourier, failed};
use crate::kernel::sort_by;
use crate::monomial::degree;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::f64::consts::TAU;

#[derive(Clone)]
pub(super) struct Peak {
    pub at: Vec<C64>,
    /// What the term, with its conjugate in real data, takes from the sum of squares.
    pub gain: f64,
    /// Whether it is its own conjugate in real data.
    pub real: bool,
}

/// The transforms that have been planned, by their length.
#[derive(Default)]
pub(super) struct Periodogram(BTreeMap<usize, Fourier>);

impl Periodogram {
    /// The strongest peak of these whitened residuals first. The others are those nearly as strong
    /// at its damping, and for real data the strongest of the other kind. With them comes the work.
    /// The dampings are an octave apart if `thorough`, and otherwise two, which loses a ninth of a gain.
    pub fn peaks(
        &mut self,
        problem: &Problem,
        residuals: &[C64],
        thorough: bool,
        run: &Run,
    ) -> Result<(Vec<Peak>, f64)> {
        let mut work = 0.0;
        let longest = problem.maxima.iter().max().map_or(1, |&most| u64::from(most) + 1);
        let dampings = (0..=longest.ilog2() - u32::from(!thorough && longest > 1))
            .step_by(if thorough { 1 } else { 2 })
            .map(|k| (-f64::from(k)).exp2())
            .chain([0.0]);
        let each = |damping| self.at_damping(problem, residuals, (damping, &mut work), run);
        Ok((Self::strongest(dampings.map(each))?, work))
    }

    /// That list, from the peaks of complex terms and of real ones at each damping.
    pub fn strongest(all: impl Iterator<Item = Result<[Vec<Peak>; 2]>>) -> Result<Vec<Peak>> {
        let mut best: [Vec<Peak>; 2] = Default::default();
        let top = |peaks: &[Peak]| peaks.first().map_or(0.0, |peak| peak.gain);
        for both in all {
            for (best, own) in best.iter_mut().zip(both?) {
                if top(&own) > top(best) {
                    *best = own;
                }
            }
        }
        sort_by(&mut best, |a, b| top(b).total_cmp(&top(a)));
        let [first, second] = best;
        Ok(first.into_iter().chain(second.into_iter().take(1)).collect())
    }

    fn at_damping(
        &mut self,
        problem: &Problem,
        residuals: &[C64],
        (damping, work): (f64, &mut f64),
        run: &Run,
    ) -> Result<[Vec<Peak>; 2]> {
        let reach = (LIFETIMES / damping).min(problem.degree as f64) as u64;
        let within =
            || problem.exponents.iter().enumerate().filter(|(_, alpha)| degree(alpha) <= reach);
        let mut sides = vec![1; problem.nvars()];
        let mut count = 0.0;
        for (_, alpha) in within() {
            sides.iter_mut().zip(alpha).for_each(|(side, &e)| *side = (e as usize + 1).max(*side));
            count += 1.0;
        }
        let volume =
            |factor: usize| sides.iter().map(|side| (factor * side) as f64).product::<f64>();
        let factor = if volume(4) <= FINE_GRID { 4 } else { 2 };
        if volume(factor) > LARGEST_GRID || volume(1) > count * CELLS_FOR_A_SAMPLE {
            return Ok(Default::default());
        }
        let sizes: Vec<usize> = sides.iter().map(|side| Fourier::fast(factor * side)).collect();
        let mut grid = run.filled(sizes.iter().product(), C64::ZERO)?;
        *work += grid.len() as f64 * (grid.len() as f64).log2() + problem.len() as f64;
        let decay: Vec<f64> =
            (0..sides.iter().sum()).map(|k: usize| (-damping * k as f64).exp()).collect();
        let mut energy = 0.0;
        for (index, alpha) in within() {
            let place = alpha
                .iter()
                .zip(&sizes)
                .rev()
                .fold(0, |place, (&e, size)| place * size + e as usize);
            let envelope = decay[degree(alpha) as usize] * problem.weight(index);
            grid[place] = residuals[index] * envelope;
            energy += envelope * envelope;
        }
        self.transform(&mut grid, &sizes, run)?;
        Ok(maxima(problem.real, &grid, &sizes, (damping, energy)))
    }

    /// Transforms a grid with sides of fast lengths, the first fastest.
    pub fn transform(&mut self, grid: &mut [C64], sizes: &[usize], run: &Run) -> Result<()> {
        let mut stride = 1;
        for &size in sizes {
            transform(grid, stride, self.plan(size)?, run)?;
            stride *= size;
        }
        Ok(())
    }

    fn plan(&mut self, least: usize) -> Result<&mut Fourier> {
        Ok(match self.0.entry(least) {
            Entry::Occupied(planned) => planned.into_mut(),
            Entry::Vacant(place) => place.insert(Fourier::new(least).map_err(failed)?),
        })
    }
}

/// Transforms the lines of a grid whose entries lie `stride` apart.
fn transform(grid: &mut [C64], stride: usize, fourier: &mut Fourier, run: &Run) -> Result<()> {
    let size = fourier.size();
    let mut line = run.filled(if stride == 1 { 0 } else { size }, C64::ZERO)?;
    for block in grid.chunks_exact_mut(stride * size) {
        for first in 0..stride {
            if block[first..].iter().step_by(stride).all(|entry| *entry == C64::ZERO) {
                continue;
            }
            if stride == 1 {
                fourier.forward(block);
            } else {
                line.iter_mut()
                    .zip(block[first..].iter().step_by(stride))
                    .for_each(|(to, x)| *to = *x);
                fourier.forward(&mut line);
                block[first..].iter_mut().step_by(stride).zip(&line).for_each(|(to, x)| *to = *x);
            }
            run.tick()?;
        }
    }
    Ok(())
}

/// The highest local maxima of a transform, descending: of the complex terms, and of the real ones.
/// Of a conjugate pair in `real` data, one is listed.
pub(super) fn maxima(
    real: bool,
    grid: &[C64],
    sizes: &[usize],
    (damping, energy): (f64, f64),
) -> [Vec<Peak>; 2] {
    let strides: Vec<usize> = sizes
        .iter()
        .scan(1, |stride, size| Some(std::mem::replace(stride, *stride * size)))
        .collect();
    let axes = || strides.iter().copied().zip(sizes.iter().copied());
    let power = |place: usize| grid[place].norm_sqr();
    // The digit of a place along an axis, and the powers before and after it.
    let along = |place: usize, (stride, size): (usize, usize)| {
        let digit = place / stride % size;
        let beside = |step: usize| power(place - digit * stride + (digit + step) % size * stride);
        (digit, beside(size - 1), beside(1))
    };
    let peak = |place: usize| -> Option<Peak> {
        let mirror: usize =
            axes().map(|(stride, size)| (size - place / stride % size) % size * stride).sum();
        let here = power(place);
        let own = real && mirror == place;
        let lower = axes()
            .map(|axis| along(place, axis))
            .all(|(_, before, after)| before.max(after) <= here);
        if !(own || lower) || (real && place > mirror) {
            return None;
        }
        let coordinate = |axis: (usize, usize)| {
            // The top of the parabola through three neighbours.
            let (digit, before, after) = along(place, axis);
            let offset =
                (after - before) / (2.0 * (2.0 * here - before - after)).max(f64::MIN_POSITIVE);
            C64::new(
                -damping,
                TAU * (digit as f64 + if own { 0.0 } else { offset }) / axis.1 as f64,
            )
            .exp()
        };
        Some(Peak {
            at: axes().map(coordinate).collect(),
            gain: here / energy * if real && !own { 2.0 } else { 1.0 },
            real: own,
        })
    };
    // The bits of positive doubles are ordered as they are, and compare faster.
    let highest = f64::from_bits(grid.iter().map(|x| x.norm_sqr().to_bits()).max().unwrap_or(0));
    let mut high: Vec<usize> =
        (0..grid.len()).filter(|&place| power(place) > PEAKS_TOGETHER * highest).collect();
    let most = HIGHEST_CELLS.min(grid.len() / HIGHEST_CELLS.isqrt() + HIGHEST_CELLS.isqrt());
    if high.len() > most {
        high.select_nth_unstable_by(most, |&a, &b| power(b).total_cmp(&power(a)));
        high.truncate(most);
    }
    let complex = high.into_iter().filter_map(peak).filter(|peak| !peak.real).collect();
    let corners = 0..if real { 1usize << sizes.len() } else { 0 };
    let corners = corners.map(|signs| {
        axes().enumerate().map(|(i, (stride, size))| (signs >> i & 1) * size / 2 * stride).sum()
    });
    let mut both: [Vec<Peak>; 2] =
        [complex, corners.filter_map(peak).filter(|peak| peak.real).collect()];
    both.iter_mut().for_each(|peaks| sort_by(peaks, |a, b| b.gain.total_cmp(&a.gain)));
    both[1].truncate(1);
    both
}
