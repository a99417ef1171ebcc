//! Points that the caller knows in advance.
//!
//! Every fit has them, no refinement moves them, and they are returned exactly as they were given.

use super::model::{Freedom, Model, Point};
use super::problem::Problem;
use super::scale::Scale;
use crate::call::{Options, Result, Run, fail};
use crate::field::Vector;
use crate::kernel::dense::C64;

impl Options {
    /// Holds these points, listed one after the other, fixed in a fit to doubles: 1 is a constant
    /// offset. They count towards the rank. An empty vector clears them.
    pub fn known_points(self, points: &Vector) -> Result<Self> {
        let points = points.to_c64().map_err(|error| error.at("points"))?;
        Ok(Self { known_points: Some(points.into()), ..self })
    }
}

/// The option's points, in the problem's variables and with weights 0.
pub(super) fn known_points(problem: &Problem, run: &Run) -> Result<Model> {
    let all = run.options.known_points.as_deref().unwrap_or_default();
    let nvars = problem.nvars();
    if !all.len().is_multiple_of(nvars) {
        return fail!(
            InvalidArgument,
            "the known points have {} coordinates, which is no multiple of nvars = {nvars}",
            all.len()
        );
    }
    let count = all.len() / nvars;
    if let Some(rank) = run.options.rank.filter(|&rank| rank < count) {
        return fail!(
            InvalidArgument,
            "rank is {rank}, but it counts the {count} known points too"
        );
    }
    let mut model = Model::default();
    for (index, point) in all.chunks_exact(nvars).enumerate() {
        let mirror: Vec<[f64; 2]> = point.iter().map(|&[re, im]| [re, -im]).collect();
        if all.chunks_exact(nvars).take(index).any(|other| other == point) {
            return fail!(InvalidArgument, "known point {index} repeats an earlier one");
        }
        if problem.real && !all.chunks_exact(nvars).any(|other| other == mirror) {
            return fail!(
                InvalidArgument,
                "known point {index} lacks its conjugate, which real moments need"
            );
        }
        let at: Vec<C64> = point.iter().map(|&[re, im]| C64::new(re, im)).collect();
        model.points.push(Point { freedom: Freedom::Known, ..Point::simple(at, C64::ZERO) });
        run.tick()?;
    }
    Ok(model.rescaled(&Scale::unit(nvars), &problem.scale))
}

/// Scaling a known point there and back may have changed its last bit.
pub(crate) fn restore_known(model: &mut Model, run: &Run) {
    let known = run.options.known_points.as_deref().unwrap_or_default();
    let known: Vec<C64> = known.iter().map(|&[re, im]| C64::new(re, im)).collect();
    for point in model.points.iter_mut().filter(|point| point.is_known()) {
        let distance = |given: &&[C64]| -> f64 {
            given.iter().zip(&point.at).map(|(a, b)| (a - b).norm()).sum()
        };
        let nearest =
            known.chunks_exact(point.at.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        point.at = nearest.unwrap_or(&point.at).to_vec();
    }
}
