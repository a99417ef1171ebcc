//! The periodogram of any problem: of channels, in any noise, and off the grid.
//!
//! A term a takes |aᴴWᴴr|² / ‖Wa‖² from the whitened residuals r of a channel, and the channels add.
//! The first is a Fourier transform, of samples that are spread on a fine lattice if they lie on
//! none. The second depends on the frequency if the noise is correlated, and is then the mean of the
//! first over random r.

use super::periodogram::{Peak, Periodogram, maxima};
use super::problem::Problem;
use super::records::{Geometry, Records, Sites};
use super::thresholds::{
    CELLS_FOR_A_SAMPLE, FINE_GRID, LARGEST_GRID, LARGEST_RATE, LIFETIMES, PROBES, SPARSEST_SCAN,
};
use crate::call::{Result, Run, Support};
use crate::kernel::dense::{C64, Fourier, random};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::f64::consts::{PI, TAU};

/// The search for peaks in the residuals of one problem.
#[derive(Default)]
pub(super) struct Scan {
    periodogram: Periodogram,
    /// ‖Wa‖² in each cell, by the bits of the damping, the design and the part.
    energies: BTreeMap<(u64, usize, usize), Vec<f64>>,
}

/// One variable of a transform.
struct Axis {
    /// The distance between two cells, in steps.
    cell: f64,
    size: usize,
    /// Whether the samples lie between the cells.
    spread: bool,
    /// The largest angle from one cell to the next that is within the band.
    band: f64,
}

/// A sample, a cell that it adds to, and its share there.
type Tap = (usize, usize, f64);

impl Scan {
    /// As [`Periodogram::peaks`].
    pub fn peaks(
        &mut self,
        problem: &Problem,
        residuals: &[C64],
        thorough: bool,
        run: &Run,
    ) -> Result<(Vec<Peak>, f64)> {
        let Some(records) = problem.records.as_deref() else {
            return self.periodogram.peaks(problem, residuals, thorough, run);
        };
        // Wᴴr for each channel.
        let mut turned = run.copied(residuals)?;
        for weighing in &records.weighings {
            let (first, last) = (weighing.channels.start, weighing.channels.end - 1);
            let own = records.channels[first].values.start..records.channels[last].values.end;
            weighing.whitening.apply_adjoint(&mut turned[own], run)?;
        }
        let mut work = 0.0;
        let each = |damping: f64| self.at_damping(records, &turned, (damping, &mut work), run);
        let peaks = Periodogram::strongest(dampings(records, thorough).into_iter().map(each))?;
        Ok((peaks, work))
    }

    fn at_damping(
        &mut self,
        records: &Records,
        turned: &[C64],
        (damping, work): (f64, &mut f64),
        run: &Run,
    ) -> Result<[Vec<Peak>; 2]> {
        let geometry = &records.geometry;
        let Some(axes) = axes(records, damping) else { return Ok(Default::default()) };
        let sizes: Vec<usize> = axes.iter().map(|axis| axis.size).collect();
        let volume = sizes.iter().product();
        let (mut gains, mut grid) = (run.filled(volume, 0.0)?, run.filled(volume, C64::ZERO)?);
        let Self { periodogram, energies } = self;
        let mut transform = |taps: &[Tap], values: &[C64], grid: &mut [C64]| {
            *work += volume as f64 * (volume as f64).log2() + taps.len() as f64;
            grid.fill(C64::ZERO);
            taps.iter().for_each(|&(sample, cell, share)| grid[cell] += values[sample] * share);
            periodogram.transform(grid, &sizes, run)
        };
        for (index, design) in records.designs.iter().enumerate() {
            for (part, (sites, rows)) in design.parts.iter().zip(design.rows()).enumerate() {
                let taps = taps(sites, &axes, damping, run)?;
                let energy = match energies.entry((damping.to_bits(), index, part)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) if design.whitening.is_diagonal() => {
                        let square = |(k, t)| {
                            (envelope(sites, t, damping) * design.whitening.weight(k)).powi(2)
                        };
                        place.insert(vec![sites.iter().enumerate().map(square).sum()])
                    }
                    Entry::Vacant(place) => {
                        let mut sums = run.filled(volume, 0.0)?;
                        let mut probe = run.filled(design.data.nrows(), C64::ZERO)?;
                        for _ in 0..PROBES {
                            probe.fill_with(|| random(run));
                            design.whitening.apply_adjoint(&mut probe, run)?;
                            transform(&taps, &probe[rows.clone()], &mut grid)?;
                            sums.iter_mut()
                                .zip(&grid)
                                .for_each(|(sum, x)| *sum += x.norm_sqr() / PROBES as f64);
                        }
                        place.insert(sums)
                    }
                };
                for (channel, ..) in design.members().filter(|member| member.1 == part) {
                    transform(&taps, &turned[records.channels[channel].values.clone()], &mut grid)?;
                    for (cell, ((gain, x), energy)) in
                        gains.iter_mut().zip(&grid).zip(energy.iter().cycle()).enumerate()
                    {
                        let power = if geometry.constraints.positive {
                            // The weight has to be positive at position 0.
                            let turns = angles(&axes, cell).zip(&axes).zip(&sites.ranges);
                            let phase: f64 = turns
                                .map(|((angle, axis), range)| angle / axis.cell * range.0)
                                .sum();
                            (x * C64::cis(-phase)).re.max(0.0).powi(2)
                        } else {
                            x.norm_sqr()
                        };
                        *gain += power / energy.max(f64::MIN_POSITIVE);
                    }
                }
            }
        }
        for (cell, (to, gain)) in grid.iter_mut().zip(gains).enumerate() {
            let within =
                angles(&axes, cell).zip(&axes).all(|(angle, axis)| angle.abs() <= axis.band);
            *to = if within && gain.is_finite() { gain.sqrt().into() } else { C64::ZERO };
        }
        let mirrored = geometry.real || geometry.constraints.is_real();
        let mut both = maxima(mirrored, &grid, &sizes, (0.0, 1.0));
        for peaks in &mut both {
            peaks.retain(|peak| peak.gain > 0.0);
            for (x, axis) in peaks.iter_mut().flat_map(|peak| peak.at.iter_mut().zip(&axes)) {
                *x = C64::new(-damping, x.arg() / axis.cell).exp();
            }
        }
        Ok(both)
    }
}

/// The transform for the samples that a term of this damping reaches, unless it is too large.
fn axes(records: &Records, damping: f64) -> Option<Vec<Axis>> {
    let Geometry { ranges, steps, constraints, whole, .. } = &records.geometry;
    let nvars = ranges.len();
    let (mut extents, mut count) = (vec![0.0f64; nvars], 0.0);
    for sites in records.designs.iter().flat_map(|design| &design.parts) {
        for t in sites.iter().filter(|t| envelope(sites, t, damping) > 0.0) {
            let offsets = t.iter().zip(&sites.ranges).map(|(t, range)| t - range.0);
            extents
                .iter_mut()
                .zip(offsets)
                .for_each(|(extent, offset)| *extent = offset.max(*extent));
            count += 1.0;
        }
    }
    let cells = |steps: &Vec<f64>| {
        extents.iter().zip(steps).map(|(extent, step)| extent / step + 1.0).product::<f64>()
    };
    let lattice = steps.as_ref().filter(|steps| cells(steps) <= count * CELLS_FOR_A_SAMPLE);
    let axis = |i: usize| match lattice {
        // Folding the samples onto two cells leaves just the real terms.
        _ if constraints.is_real() => {
            let signed = *whole && constraints.support == Support::Real;
            Axis { cell: 1.0, size: 2, spread: false, band: if signed { PI } else { 0.0 } }
        }
        Some(steps) => {
            // Only at integers are the powers of a negative number real.
            let end = if records.geometry.real && !(*whole && steps[i] == 1.0) {
                1.0 - 1e-9
            } else {
                1.0
            };
            Axis { cell: steps[i], size: 0, spread: false, band: PI * steps[i].min(1.0) * end }
        }
        None => {
            let fineness = if nvars == 1 { 4.0 } else { 2.0 };
            let share =
                ((SPARSEST_SCAN * count).powf((nvars as f64).recip()) / extents[i]).min(1.0);
            Axis { cell: (share * fineness).recip(), size: 0, spread: true, band: PI / fineness }
        }
    };
    let mut axes: Vec<Axis> = (0..nvars).map(axis).collect();
    let side =
        |(axis, extent): (&Axis, &f64)| (extent / axis.cell).round() + 1.0 + f64::from(axis.spread);
    let sides: Vec<f64> = axes.iter().zip(&extents).map(side).collect();
    let volume = |factor: f64| -> f64 {
        axes.iter()
            .zip(&sides)
            .map(|(axis, side)| if axis.size > 0 { 2.0 } else { factor * side })
            .product()
    };
    let factor = if volume(4.0) <= FINE_GRID { 4.0 } else { 2.0 };
    if volume(factor) > LARGEST_GRID {
        return None;
    }
    for (axis, side) in axes.iter_mut().zip(sides).filter(|(axis, _)| axis.size == 0) {
        axis.size = 2 * Fourier::fast((factor / 2.0 * side) as usize);
    }
    Some(axes)
}

/// From the decay that only the first sample shows down to none, an octave apart or two.
fn dampings(records: &Records, thorough: bool) -> Vec<f64> {
    let Geometry { nearest, farthest, .. } = records.geometry;
    let ratio = if thorough { 2.0 } else { 4.0 };
    let all =
        std::iter::successors(Some(nearest.recip().min(LARGEST_RATE)), |rate| Some(rate / ratio));
    let damped = records.geometry.constraints.support != Support::Circle;
    all.take_while(|rate| damped && rate * farthest >= 1.0).chain([0.0]).collect()
}

/// The size at a position of a term that starts at 1, or 0 once it has died.
fn envelope(sites: &Sites, position: &[f64], damping: f64) -> f64 {
    let lifetimes = damping * sites.offset(position);
    if lifetimes <= LIFETIMES { (-lifetimes).exp() } else { 0.0 }
}

/// The angles of a cell of the transform, from −π to π.
fn angles(axes: &[Axis], cell: usize) -> impl Iterator<Item = f64> {
    axes.iter().scan(cell, |rest, axis| {
        let digit = std::mem::replace(rest, *rest / axis.size) % axis.size;
        let turns = digit as f64 / axis.size as f64;
        Some(TAU * if turns > 0.5 { turns - 1.0 } else { turns })
    })
}

/// Where each sample goes: to its own cell, or by linear shares to those around it.
fn taps(sites: &Sites, axes: &[Axis], damping: f64, run: &Run) -> Result<Vec<Tap>> {
    let corners = axes.iter().map(|axis| 1 + usize::from(axis.spread)).product::<usize>();
    let mut taps: Vec<Tap> = run.with_capacity(sites.len().saturating_mul(corners))?;
    for (sample, position) in sites.iter().enumerate() {
        let (first, size) = (taps.len(), envelope(sites, position, damping));
        if size == 0.0 {
            continue;
        }
        taps.push((sample, 0, size));
        let mut stride = 1;
        for ((t, range), axis) in position.iter().zip(&sites.ranges).zip(axes) {
            let place = (t - range.0) / axis.cell;
            let (below, past) =
                if axis.spread { (place.floor(), place.fract()) } else { (place.round(), 0.0) };
            for k in first..taps.len() {
                let (_, cell, share) = taps[k];
                let at = |step: usize| cell + (below as usize + step) % axis.size * stride;
                taps[k] = (sample, at(0), share * (1.0 - past));
                taps.extend(axis.spread.then(|| (sample, at(1), share * past)));
            }
            stride *= axis.size;
        }
    }
    Ok(taps)
}
