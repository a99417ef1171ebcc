//! Starts that are made from a fit of another rank: with a term at each peak of its residual, with
//! a further decay, with terms split in two, or with less of a point.

use super::model::{Freedom, Model, Point};
use super::periodogram::Peak;
use super::problem::Problem;
use super::thresholds::{DECAY_RATIO, SIDE_LOBES, SPLIT};
use crate::kernel::dense::C64;

/// The model with a point at each peak, and in `real` data at its conjugate.
pub(super) fn with_peaks(model: &Model, peaks: &[Peak], real: bool) -> Model {
    let places = peaks.iter().flat_map(|peak| {
        let mate = (real && !peak.real).then(|| peak.at.iter().map(C64::conj).collect());
        [peak.at.clone()].into_iter().chain(mate)
    });
    model.points.iter().cloned().chain(places.map(|at| Point::simple(at, C64::ZERO))).collect()
}

/// In one variable, the model with a further decay: between each two of its own, and beyond both ends.
pub(super) fn with_decays(model: &Model) -> Vec<Model> {
    let rate = |point: &Point| match point.at[..] {
        [x] if x.im == 0.0 && x.re > 0.0 && x.re < 1.0 => Some(-x.re.ln()),
        _ => None,
    };
    let mut rates: Vec<f64> = model.points.iter().filter_map(rate).collect();
    rates.sort_by(f64::total_cmp);
    let (Some(slowest), Some(fastest)) = (rates.first(), rates.last()) else { return Vec::new() };
    let between = rates.windows(2).map(|two| (two[0] * two[1]).sqrt());
    let with = |rate: f64| {
        model
            .points
            .iter()
            .cloned()
            .chain([Point::simple(vec![(-rate).exp().into()], C64::ZERO)])
            .collect()
    };
    between.chain([slowest / DECAY_RATIO, fastest * DECAY_RATIO]).map(with).collect()
}

/// The point with less multiplicity: nothing for a simple one, unless the caller gave it.
pub(super) fn lowered(point: &Point) -> Option<Point> {
    let count = if point.at.len() == 1 { point.multiplicity - 1 } else { 1 }.max(1);
    let terms = point.terms.iter().take(count).cloned().collect();
    (point.multiplicity > 1 || point.is_known()).then(|| Point {
        terms,
        multiplicity: count,
        ..point.clone()
    })
}

/// As [`with_peaks`], but a peak beside a term splits that term in two. One term in place of two
/// unresolved ones leaves such peaks, and terms put there would only mend it. `None` if no peak is.
pub(super) fn with_splits(model: &Model, peaks: &[Peak], problem: &Problem) -> Option<Model> {
    let mates = problem.real.then(|| model.mates());
    let mut turns: Vec<Option<Vec<f64>>> = vec![None; model.points.len()];
    let mut alone = Vec::new();
    for peak in peaks {
        let Some((j, turn)) = beside(model, peak, problem) else {
            alone.push(peak.clone());
            continue;
        };
        let turn = turns[j].get_or_insert(turn).clone();
        if let Some(mates) = &mates {
            turns[mates[j]] = Some(turn);
        }
    }
    let halves = |(point, turn): (&Point, &Option<Vec<f64>>)| {
        let Some(turn) = turn else { return vec![point.clone()] };
        let half = |sign: f64| {
            let at = point.at.iter().zip(turn).map(|(x, angle)| x * C64::cis(sign * angle));
            Point::simple(at.collect(), point.terms[0].1 / 2.0)
        };
        vec![half(1.0), half(-1.0)]
    };
    let split: Model = model.points.iter().zip(&turns).flat_map(halves).collect();
    (alone.len() < peaks.len()).then(|| with_peaks(&split, &alone, problem.real))
}

/// The simple point in whose side lobes a peak lies, and the angles by which to turn its halves.
fn beside(model: &Model, peak: &Peak, problem: &Problem) -> Option<(usize, Vec<f64>)> {
    let movable = |point: &Point| point.multiplicity == 1 && point.freedom == Freedom::Free;
    let points = model.points.iter().enumerate().filter(|(_, point)| movable(point));
    let gaps = points.map(|(j, point)| {
        let angles: Vec<f64> =
            point.at.iter().zip(&peak.at).map(|(x, y)| (y * x.conj()).arg()).collect();
        // A line is as wide as the table is short, or as it decays.
        let width = |(x, &most): (&C64, &u32)| x.norm().ln().abs() + 1.0 / f64::from(most + 1);
        let widths = point.at.iter().zip(&problem.maxima).map(width);
        let distance =
            angles.iter().zip(widths).map(|(angle, width)| angle / width).fold(0.0, f64::hypot);
        (distance, j, angles)
    });
    let (distance, j, angles) =
        gaps.filter(|gap| gap.0 > 0.0).min_by(|a, b| a.0.total_cmp(&b.0))?;
    (distance < SIDE_LOBES)
        .then(|| (j, angles.iter().map(|angle| angle * SPLIT / distance).collect()))
}
