//! The algebra of distinct points with non-zero weights. Its rank is their number, so nothing about
//! it is left to a stopping rule.

use super::{Solution, guessed};
use crate::call::{Result, Run, fail};
use crate::kernel::{Kernel, poly, row};
use crate::monomial::{Exponents, Ranking, graded};
use crate::oracle::{Layout, coordinates, moments_of_points};
use crate::quotient::{Quotient, Recurrent, Vectors, staircase};
use ndarray::ArrayView2;

/// The result for points listed one after the other, checked at each of them.
pub(super) fn solve<F: Kernel>(
    f: &F,
    nvars: usize,
    points: &[F::El],
    weights: &[F::El],
    run: &Run,
) -> Result<Solution<F>> {
    run.check_rank(weights.len())?;
    let order: Ranking = run.options.order.into();
    let rows = coordinates(f, nvars, points, run)?;
    let solution = if nvars == 1 {
        let quotient = Quotient::of_polynomial(f, poly::from_roots(f, points, run)?, run)?;
        let state = moments_of_points(f, rows.view(), weights, &quotient.basis, run)?;
        Solution::flat(Recurrent { quotient, state })
    } else if let Some(solution) = by_moments(f, rows.view(), weights, &order.or_graded(), run)? {
        return solution.reordered(&order, run);
    } else {
        let step = |variable: usize, from: &[F::El], to: &mut [F::El]| {
            to.clone_from_slice(from);
            f.hadamard(to, row(&rows, variable));
        };
        let ones = vec![f.one(); weights.len()];
        let vectors =
            Vectors { start: &ones, step: &step, moment: &|values| f.dot(values, weights) };
        Solution::flat(staircase(f, nvars, &order, &vectors, run)?)
    };
    if !is_ideal(&solution.quotient, rows.view(), run)? {
        return fail!(Internal, "the relations that were found do not vanish at the points");
    }
    Ok(solution)
}

/// Whether the relations generate the ideal of the points.
fn is_ideal<F: Kernel>(q: &Quotient<F>, rows: ArrayView2<F::El>, run: &Run) -> Result<bool> {
    Ok(q.rank() == rows.ncols() && !q.vanishes_at(rows, run)?.contains(&false))
}

/// The checked result of the recurrence on the points' moments, unless it needs too many of them.
fn by_moments<F: Kernel>(
    f: &F,
    rows: ArrayView2<F::El>,
    weights: &[F::El],
    order: &Ranking,
    run: &Run,
) -> Result<Option<Solution<F>>> {
    let (nvars, count) = rows.dim();
    let size = |degree: u64| graded::checked_count(nvars, degree).unwrap_or(usize::MAX);
    let top = (0..count as u64).find(|&degree| size(degree) >= count).unwrap_or(0);
    if count < 64 || size(2 * top + 1) / 32 > count {
        return Ok(None);
    }
    // Points in general position need this table, and it comes faster in one piece.
    let layout = Layout::graded(nvars, size(2 * top + 1));
    let table = moments_of_points(f, rows, weights, layout.exponents(run)?.as_ref(), run)?;
    let moments = |list: &Exponents| {
        run.reserve::<[F::El; 2]>(list.len())?;
        let far =
            Exponents::collect(nvars, list.iter().filter(|alpha| layout.find(alpha).is_none()));
        let mut far = if far.is_empty() {
            Vec::new()
        } else {
            moments_of_points(f, rows, weights, &far, run)?
        }
        .into_iter();
        Ok(list
            .iter()
            .filter_map(|alpha| {
                layout.find(alpha).map(|place| table[place].clone()).or_else(|| far.next())
            })
            .collect())
    };
    guessed(
        f,
        nvars,
        (&moments, count.saturating_mul(128)),
        &|found| is_ideal(&found.quotient, rows, run),
        order,
        run,
    )
}
