//! The algebra of distinct points with non-zero weights. Its rank is their number, so nothing about
//! it is left to a stopping rule.

use super::table::by_recurrence;
use super::{Solution, Verdict};
use crate::call::{Result, Run, fail};
use crate::kernel::{Kernel, poly, row};
use crate::monomial::{Ranking, graded};
use crate::oracle::{Hankel, Layout, coordinates, moments_of_points};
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
    } else if let Some(solution) = in_general_position(f, rows.view(), weights, &order, run)? {
        Solution { verdict: Verdict::Flat, ..solution }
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
    if solution.quotient.rank() != weights.len()
        || solution.quotient.vanishes_at(rows.view(), run)?.contains(&false)
    {
        return fail!(Internal, "the relations that were found do not vanish at the points");
    }
    Ok(solution)
}

/// The three-term recurrence on the table that points in general position need, if it is enough.
fn in_general_position<F: Kernel>(
    f: &F,
    rows: ArrayView2<F::El>,
    weights: &[F::El],
    order: &Ranking,
    run: &Run,
) -> Result<Option<Solution<F>>> {
    let (nvars, count) = rows.dim();
    let size = |degree: u64| graded::checked_count(nvars, degree).unwrap_or(usize::MAX);
    let top = (0..count as u64).find(|&degree| size(degree) >= count).unwrap_or(0);
    // In a small field the recurrence meets a singular block almost surely.
    if count < 64
        || size(2 * top + 1) > 32 * count
        || f.random_bits() < (top as f64).log2()
        || !order.is_graded()
    {
        return Ok(None);
    }
    let layout = Layout::graded(nvars, size(2 * top + 1));
    let values = moments_of_points(f, rows, weights, layout.exponents(run)?.as_ref(), run)?;
    Ok(by_recurrence(&Hankel { f, layout: &layout, values: &values }, order, run)?
        .filter(|found| found.quotient.rank() == count))
}
