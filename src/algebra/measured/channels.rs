//! The verdict on a fit of several channels, whose Hankel matrices stand side by side.

use crate::border::Verdict;
use crate::call::{Result, Run};
use crate::fit::{Findings, Model, Point};
use crate::kernel::dense::{self, C64, normalise};
use crate::monomial::{ExponentSet, Exponents, with_border};

/// Of each channel's known columns, up to this many for each monomial of b are looked at.
const COLUMNS: usize = 4;

/// It is unique if the columns that are known in all the rows b⁺ have the rank of b, and flat if
/// there are more of them. A column is taken in the modal basis, where it is far better conditioned.
pub(super) fn verdict(findings: &Findings, basis: &Exponents, run: &Run) -> Result<Verdict> {
    let rank = basis.len();
    ExponentSet::reserve(basis.nvars(), rank * (basis.nvars() + 1), run)?;
    let plus = with_border(basis, run)?;
    let (mut count, mut columns) = (0, Vec::<Vec<C64>>::new());
    let mut sizes = Vec::new();
    for (model, layout) in findings.each_channel(run)? {
        let Some(layout) = layout else { continue };
        let all = layout.exponents(run)?;
        let held = layout.held(&plus, &all, 0, run)?;
        let known: Vec<usize> = (0..all.len()).filter(|&k| held[k]).collect();
        count += known.len();
        // The first ones, and others from all over the table, which part points that are close.
        let far = (0..COLUMNS * rank).map(|_| run.rng.below(known.len().max(1) as u64) as usize);
        let places = (0..rank + 1).chain(far.filter(|_| known.len() > rank + 1));
        run.reserve::<C64>((2 * columns.len() + (COLUMNS + 1) * rank) * rank)?;
        let parts: Vec<Model> = model.points.iter().flat_map(lowered).collect();
        for gamma in places.filter_map(|k| known.get(k)).map(|&k| &all[k]) {
            columns.push(parts.iter().map(|part| part.far_moment(gamma)).collect());
        }
        sizes.resize(rank, 0.0f64);
        sizes.iter_mut().zip(&parts).for_each(|(size, part)| {
            *size =
                size.max(part.points[0].terms.iter().map(|term| term.1.norm()).fold(0.0, f64::max))
        });
        run.tick()?;
    }
    if rank == 0 {
        return Ok(Verdict::Flat);
    }
    if count < rank {
        return Ok(Verdict::Consistent);
    }
    // A weight that is rounding in these channels stays small beside the largest one of its point.
    let mut matrix = dense::build((rank, columns.len()), run, |i, j| {
        columns[j][i] / sizes[i].max(f64::MIN_POSITIVE)
    })?;
    for j in 0..matrix.ncols() {
        let column = matrix.col_as_slice_mut(j);
        if dense::norm(column) > 1.0 {
            normalise(column);
        }
    }
    let values = dense::svd(matrix, false, run)?.values;
    Ok(match values[rank - 1] > findings.problem.rounding() * values[0] {
        false => Verdict::Consistent,
        true if count == rank => Verdict::Unique,
        true => Verdict::Flat,
    })
}

/// A point's share of the moments, and for a multiple one in one variable that of each power of
/// x − ξ times the monomial.
fn lowered(point: &Point) -> impl Iterator<Item = Model> {
    (0..point.multiplicity).map(|k| {
        let terms =
            point.terms.iter().zip(&point.terms[k..]).map(|(low, high)| (low.0.clone(), high.1));
        Model::from_iter([Point { terms: terms.collect(), ..point.clone() }])
    })
}
