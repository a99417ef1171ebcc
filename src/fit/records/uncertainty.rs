//! The standard errors of a fit, to first order, along and across each complex number.
//!
//! The inverse of the Jacobian's triangle writes each parameter as a sum of independent errors of one
//! size. A bound is not taken to hold a parameter, so the error of one that lies on it errs high.

use super::data::Records;
use super::reduced::Jacobian;
use super::sites::log_modulus;
use super::solved::Solved;
use crate::call::{Result, Run, Support};
use crate::kernel::dense::{self, C64, LeastSquares, norm};

/// The standard error of a complex number in its modulus, and at right angles to that.
#[derive(Clone, Copy, Default)]
pub(crate) struct Spread {
    pub radial: f64,
    pub across: f64,
}

impl Spread {
    /// The root of the mean of |error|².
    pub fn size(&self) -> f64 {
        self.radial.hypot(self.across)
    }
}

#[derive(Clone)]
pub(crate) struct PointErrors {
    pub coordinates: Vec<Spread>,
    pub terms: Vec<Spread>,
}

/// Those of each point of a channel, where each whitened real number has noise of this size.
pub(in crate::fit) fn errors(
    records: &Records,
    solved: &Solved,
    (channel, noise): (usize, f64),
    run: &Run,
) -> Result<Vec<PointErrors>> {
    let (geometry, model) = (&records.geometry, solved.channel(records, channel));
    if model.points.is_empty() {
        return Ok(Vec::new());
    }
    let positive = geometry.constraints.positive;
    let (index, part, data, factor) = Solved::locate(records, channel);
    let block = &solved.blocks[index];
    let directions = &[C64::ONE, C64::I][..if positive { 1 } else { 2 }];
    let weights: Vec<(usize, C64)> = (0..block.weights.nrows())
        .flat_map(|term| directions.iter().map(move |&d| (term, d)))
        .collect();
    let parameters = geometry.parameters(&model);
    let jacobian = Jacobian::new(&model, &parameters);
    let own = jacobian.with_weights((block, data), &weights, run)?;
    let others = jacobian.triangle(solved, positive, Some((index, data)), run)?;
    let count = weights.len() + parameters.len();
    let both = dense::build((own.nrows() + others.nrows(), count), run, |i, j| {
        match (i.checked_sub(own.nrows()), j.checked_sub(weights.len())) {
            (None, _) => own[(i, j)],
            (Some(i), Some(j)) => others[(i, j)],
            _ => C64::ZERO,
        }
    })?;
    let inverse =
        LeastSquares::new(both.as_ref(), count, run)?.solve(dense::identity(count, run)?, run)?;

    // A column for each weight of the channel and each coordinate: what each error adds to it.
    let terms = model.weights();
    let mut loads = dense::zeros(count, model.unknowns(), run)?;
    let of_weights = weights
        .iter()
        .map(|&(term, d)| (term / terms == part).then_some((term % terms, d / factor)));
    let of_points = parameters.iter().map(|p| Some((terms + p.coordinate, p.direction)));
    for (row, target) in of_weights.chain(of_points).enumerate() {
        let Some((unknown, direction)) = target else { continue };
        let entries = loads.col_as_slice_mut(unknown).iter_mut().zip(inverse.row(row).iter());
        entries.for_each(|(to, x)| *to += direction * (x.re * noise));
    }
    let mut starts = Vec::new();
    let (mut term, mut coordinate) = (0, terms);
    for point in &model.points {
        starts.push((term, coordinate));
        term += point.terms.len();
        coordinate += (0..point.at.len()).filter(|&i| point.moves(i)).count();
    }
    // Real noise moves a conjugate pair as a pair, which is the symmetric half of what complex noise does.
    let spread = |own: usize, mate: Option<usize>, phase: C64, scale: f64| {
        let load = |k: usize| {
            mate.map_or(loads[(k, own)], |mate| (loads[(k, own)] + loads[(k, mate)].conj()) / 2.0)
        };
        let length = |part: fn(C64) -> f64| {
            scale
                * norm(
                    &(0..count).map(|k| part(load(k) * phase.conj()).into()).collect::<Vec<C64>>(),
                )
        };
        Spread { radial: length(|x| x.re), across: length(|x| x.im) }
    };
    let phase = |x: C64| if x == C64::ZERO { C64::ONE } else { x / x.norm() };
    let mates = geometry.real.then(|| model.mates());
    let each = model.points.iter().enumerate().map(|(j, point)| {
        let (own, mate) = (starts[j], mates.as_ref().map(|mates| starts[mates[j]]));
        let coordinate = |(i, &x): (usize, &C64)| {
            let k = (0..i).filter(|&i| point.moves(i)).count();
            let (turn, scale) =
                if geometry.on_grid { (phase(x), 1.0) } else { (C64::ONE, x.norm()) };
            let mut found = if point.moves(i) {
                spread(own.1 + k, mate.map(|mate| mate.1 + k), turn, scale)
            } else {
                Spread::default()
            };
            if geometry.constraints.support == Support::Circle {
                found.radial = 0.0;
            }
            found
        };
        let scale = (-log_modulus(point, &geometry.anchor())).exp();
        let term = |k: usize| {
            spread(own.0 + k, mate.map(|mate| mate.0 + k), phase(point.terms[k].1), scale)
        };
        PointErrors {
            coordinates: point.at.iter().enumerate().map(coordinate).collect(),
            terms: (0..point.terms.len()).map(term).collect(),
        }
    });
    Ok(each.collect())
}
