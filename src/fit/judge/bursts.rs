//! Samples in one variable that come in bursts, with a gap that is longer than all the rest.
//!
//! A wave then fits almost as well with one more cycle in the gap, and the search may have taken the
//! wrong one of these fringes, or may have fitted one side alone. Its errors would show neither.

use super::comparison::freedom;
use super::whiteness::{channel_factors, exceeds_chance};
use crate::call::{Result, Run};
use crate::fit::fitted::Fit;
use crate::fit::model::Point;
use crate::fit::problem::Problem;
use crate::fit::thresholds::SURE_OF_ANY;
use crate::kernel::dense::{C64, norm};
use std::f64::consts::TAU;
use std::ops::Range;

/// The position of each sample, channel after channel.
fn positions(problem: &Problem, run: &Run) -> Result<Vec<f64>> {
    run.reserve::<[C64; 2]>(problem.len())?;
    Ok(match &problem.records {
        Some(records) => {
            records.channels.iter().flat_map(|c| &c.sites.positions).copied().collect()
        }
        None => problem.exponents.as_flat().iter().map(|&e| e.into()).collect(),
    })
}

/// The last position before the gap, if there is such a gap.
fn end_of_first_side(positions: &[f64]) -> Option<f64> {
    let mut sorted = positions.to_vec();
    sorted.sort_by(f64::total_cmp);
    let gap = |two: &&[f64]| two[1] - two[0];
    let widest = sorted.windows(2).max_by(|a, b| gap(a).total_cmp(&gap(b)))?;
    (2.0 * gap(&widest) > sorted[sorted.len() - 1] - sorted[0]).then_some(widest[0])
}

/// A term on one side of the gap, in one channel.
struct Burst {
    /// Its square norm there, and the mean and the sum of squares of the positions, weighed by it.
    mass: f64,
    centre: f64,
    spread: f64,
    /// The square of the residuals' part along a change of its frequency within this burst.
    drift: f64,
}

impl Burst {
    /// From positions and their residuals. The term is divided by the exponential of `level`.
    fn new(
        (log, level): (C64, f64),
        samples: impl Iterator<Item = (f64, C64)> + Clone,
    ) -> Option<Self> {
        let terms = samples.map(|(t, residual)| (t, (log * t - level).exp(), residual));
        let mass: f64 = terms.clone().map(|(_, term, _)| term.norm_sqr()).sum();
        let centre = terms.clone().map(|(t, term, _)| term.norm_sqr() * t).sum::<f64>() / mass;
        let slopes = terms.map(|(t, term, residual)| (term * (t - centre), residual));
        let spread: f64 = slopes.clone().map(|(slope, _)| slope.norm_sqr()).sum();
        let along: C64 = slopes.map(|(slope, residual)| slope.conj() * residual).sum();
        let drift = if spread.is_normal() { along.norm_sqr() / spread } else { 0.0 };
        mass.is_normal().then_some(Self { mass, centre, spread, drift })
    }
}

/// Whether another number of cycles in the gap may suit a wave: the bursts alone do not fix its
/// frequency to within a fringe, or they ask for another one, or they do not part it from its neighbour.
/// `evidence` is its square norm over that of the noise, and `apart` the distance to the nearest other wave.
fn may_slip(sides: &[Vec<Burst>; 2], (evidence, noise): (f64, f64), apart: f64) -> bool {
    let all = || sides.iter().flatten();
    let masses = sides.each_ref().map(|side| side.iter().map(|burst| burst.mass).sum::<f64>());
    let unit = evidence / (masses[0] + masses[1]);
    if unit * masses[0].min(masses[1]) <= 1.0 {
        return false;
    }
    let fringe = TAU / (sides[1][0].centre - sides[0][0].centre);
    let spread: f64 = all().map(|burst| burst.spread).sum();
    let slipped = unit * fringe * fringe * spread;
    // Two wrong fringes on either side of the right one add up to it within each burst.
    let blended = apart * apart * spread < masses[0] + masses[1];
    let drift = all().map(|burst| burst.drift).sum::<f64>() / (noise * noise);
    blended || slipped < -SURE_OF_ANY.ln() || exceeds_chance(drift, all().count() as f64)
}

/// Whether the samples have such a gap, and the fit is in doubt across it.
pub(in crate::fit) fn is_parted(problem: &Problem, fit: &Fit, run: &Run) -> Result<bool> {
    if problem.nvars() > 1 || problem.is_series() || fit.residual <= fit.rounding(problem) {
        return Ok(false);
    }
    let positions = positions(problem, run)?;
    let Some(end) = end_of_first_side(&positions) else { return Ok(false) };
    let residuals = problem.residuals(&fit.model, run)?;
    let levels = [true, false].map(|before| {
        let own = residuals.iter().zip(&positions).filter(|(_, t)| (**t <= end) == before);
        let own: Vec<C64> = own.map(|(residual, _)| *residual).collect();
        (norm(&own), own.len())
    });
    if problem.noisy_len() == problem.len() && channel_factors(&levels, freedom(problem)).is_some()
    {
        return Ok(true);
    }
    let is_wave = |point: &Point| {
        point.moves(0)
            && !problem.constraints().is_real()
            && (!problem.real || point.at[0].im != 0.0)
    };
    let whole = std::iter::once(0..problem.len()).filter(|_| problem.records.is_none());
    let channels = problem.records.iter().flat_map(|records| &records.channels);
    let ranges: Vec<Range<usize>> = channels.map(|c| c.values.clone()).chain(whole).collect();
    let noise = fit.noise(problem);
    for (point, size) in fit.model.points.iter().zip(fit.point_sizes()).filter(|own| is_wave(own.0))
    {
        let log = point.at[0].ln();
        let level = positions.iter().map(|t| log.re * t).fold(f64::MIN, f64::max);
        let sides = [true, false].map(|before| {
            let burst = |range: &Range<usize>| {
                let samples = range.clone().map(|k| (positions[k], residuals[k]));
                Burst::new((log, level), samples.filter(|sample| (sample.0 <= end) == before))
            };
            ranges.iter().filter_map(burst).collect::<Vec<Burst>>()
        });
        let others = fit.model.points.iter().filter(|other| !std::ptr::eq(*other, point));
        let apart = others
            .map(|other| (other.at[0] / point.at[0]).ln().norm())
            .fold(f64::INFINITY, f64::min);
        if !sides.iter().any(Vec::is_empty)
            && may_slip(&sides, ((size / noise).powi(2), noise), apart)
        {
            return Ok(true);
        }
        run.tick()?;
    }
    Ok(false)
}
