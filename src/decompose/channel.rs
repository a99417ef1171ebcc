//! The weights of one of several exact sequences, at the points of the algebra that they share.
//!
//! The sequence's own algebra has some of those points. At the others its weight is 0.

use super::Decomposition;
use crate::call::{Order, Result, Run, fail};
use crate::field::{Arith, Complex, FieldKind, Scalars, with_field};
use crate::monomial::Polys;

/// The points of `shared`, with the weights of `own`. Both list their points in the same order.
pub(super) fn weighted(
    shared: Decomposition,
    own: &Decomposition,
    run: &Run,
) -> Result<Decomposition> {
    let weights = &own.polynomial_weights;
    let places = places(&shared, own, run)?;
    with_field!(shared.points.field(), f => {
        run.reserve::<u8>(4 * (shared.memory() + own.memory()))?;
        let mut constants = vec![f.zero(); shared.len()];
        let mut polys = vec![Vec::new(); shared.len()];
        for (j, &place) in places.iter().enumerate() {
            let (terms, values) = weights.terms(f, j)?;
            polys[place] = terms.iter().copied().zip(values.iter().cloned()).collect();
            constants[place].clone_from(&f.elements(&own.weights)?[j]);
        }
        let support = (weights.support().clone(), &Order::Graded.into());
        let polynomial_weights = Polys::collected(f, support, polys, run)?;
        Ok(Decomposition { weights: f.vector(constants), polynomial_weights, ..shared.clone() })
    })
}

/// For each point of `own`, its place in `shared`.
fn places(shared: &Decomposition, own: &Decomposition, run: &Run) -> Result<Vec<usize>> {
    let (nvars, mut places) = (shared.nvars, run.with_capacity(own.len())?);
    if shared.points.field().kind() == FieldKind::Complex {
        // Each point is right to rounding, so it is the nearest one that is still free.
        let all: Vec<_> = Complex.elements(&shared.points)?.chunks(nvars).collect();
        let mut free: Vec<usize> = (0..all.len()).collect();
        for point in Complex.elements(&own.points)?.chunks(nvars) {
            let gap = |k: usize| {
                let apart = all[free[k]].iter().zip(point).filter(|(a, b)| a != b);
                apart.map(|(a, b)| (a - b).norm() / a.norm().max(b.norm())).sum::<f64>()
            };
            let nearest = (0..free.len()).min_by(|&j, &k| gap(j).total_cmp(&gap(k)));
            places.extend(nearest.map(|k| free.remove(k)));
            run.tick()?;
        }
    } else {
        with_field!(shared.points.field(), f => {
            let mut all = f.elements(&shared.points)?.chunks(nvars).enumerate();
            for point in f.elements(&own.points)?.chunks(nvars) {
                places.extend(all.find(|other| other.1 == point).map(|other| other.0));
            }
        });
    }
    if places.len() < own.len() {
        return fail!(Internal, "a point of a channel is none of the algebra");
    }
    Ok(places)
}
