//! The algebra of distinct points with non-zero weights. Its rank is their number, so nothing about
//! it is left to a stopping rule.

use super::staircase::{Vectors, staircase};
use super::table::{by_recurrence, of_polynomial};
use super::verdict::probes;
use super::{Quotient, Solution, Verdict};
use crate::call::{Result, Run, fail};
use crate::kernel::{Kernel, Matrix, Sign, multiply, poly, product, row};
use crate::monomial::{Exponents, Ranking, graded};
use crate::oracle::{Hankel, Layout, coordinates, evaluate, moments_of_points};
use ndarray::{ArrayView2, s};

/// The result for points listed one after the other, checked at each of them.
pub(super) fn solve<F: Kernel>(
    f: &F,
    nvars: usize,
    points: &[F::El],
    weights: &[F::El],
    run: &Run,
) -> Result<Solution<F>> {
    run.check_rank(weights.len())?;
    let (order, rows): (Ranking, Matrix<F>) =
        (run.options.order.into(), coordinates(f, nvars, points, run)?);
    let solution: Solution<F> = if nvars == 1 {
        let quotient: Quotient<F> = of_polynomial(f, poly::from_roots(f, points, run)?, run)?;
        let state: Vec<F::El> = moments_of_points(f, rows.view(), weights, &quotient.basis, run)?;
        Solution { quotient, pivots: None, state, verdict: Verdict::Flat }
    } else if let Some(solution) = in_general_position(f, rows.view(), weights, &order, run)? {
        Solution { verdict: Verdict::Flat, ..solution }
    } else {
        let step = |variable: usize, from: &[F::El], to: &mut [F::El]| {
            to.clone_from_slice(from);
            f.hadamard(to, row(&rows, variable));
        };
        let ones: Vec<F::El> = vec![f.one(); weights.len()];
        staircase(
            f,
            nvars,
            &order,
            &Vectors { start: &ones, step: &step, moment: &|values| f.dot(values, weights) },
            run,
        )?
    };
    if solution.quotient.rank() != weights.len()
        || vanishing(&solution.quotient, rows.view(), run)?.contains(&false)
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
    let (nvars, count): (usize, usize) = rows.dim();
    let size = |degree: u64| graded::checked_count(nvars, degree).unwrap_or(usize::MAX);
    let top: u64 = (0..count as u64).find(|&degree| size(degree) >= count).unwrap_or(0);
    // In a small field the recurrence meets a singular block almost surely.
    if count < 64
        || size(2 * top + 1) > 32 * count
        || f.random_bits() < (top as f64).log2()
        || !order.is_graded()
    {
        return Ok(None);
    }
    let layout: Layout = Layout::graded(nvars, size(2 * top + 1));
    let values: Vec<F::El> =
        moments_of_points(f, rows, weights, layout.exponents(run)?.as_ref(), run)?;
    Ok(by_recurrence(&Hankel { f, layout: &layout, values: &values }, order, run)?
        .filter(|found| found.quotient.rank() == count))
}

/// For each point, a column of `coordinates`, whether every relation vanishes there.
pub(crate) fn vanishing<F: Kernel>(
    q: &Quotient<F>,
    coordinates: ArrayView2<F::El>,
    run: &Run,
) -> Result<Vec<bool>> {
    let f: &F = &q.f;
    if q.nvars() == 1 {
        let values: Vec<F::El> = poly::evaluate_many(f, &q.relation(), row(&coordinates, 0), run)?;
        return Ok(values.iter().map(|value| f.is_zero(value)).collect());
    }
    let leading: Matrix<F> = probes(f, q.border.len(), run)?;
    let lower: Matrix<F> = product(f, leading.view(), q.tails.view(), run)?;
    let monomials: Exponents = q.plus(run)?;
    let (mut zero, step): (Vec<bool>, usize) = (Vec::new(), ((1 << 21) / monomials.len()).max(256));
    for start in (0..coordinates.ncols()).step_by(step) {
        let part: ArrayView2<F::El> =
            coordinates.slice(s![.., start..coordinates.ncols().min(start + step)]);
        let values: Matrix<F> = evaluate(f, part, &monomials, run)?;
        let mut sums: Matrix<F> = product(f, lower.view(), values.slice(s![..q.rank(), ..]), run)?;
        multiply(
            f,
            sums.view_mut(),
            Sign::Plus,
            leading.view(),
            values.slice(s![q.rank().., ..]),
            run,
        )?;
        zero.extend(sums.columns().into_iter().map(|sums| sums.iter().all(|sum| f.is_zero(sum))));
    }
    Ok(zero)
}
