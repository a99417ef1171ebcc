//! b, d and the verdict of a floating-point result.
//!
//! b is read off the values of the monomials at the fitted points, so it has as many monomials as
//! the fit has rank. Once the judge has proven that rank, the verdict follows from which moments the
//! table holds, by the same rule as over exact fields.

use super::channels;
use super::dual::Dual;
use super::staircase::{Staircase, Values};
use crate::border::Verdict;
use crate::call::{Order, Result, Run, fail};
use crate::fit::thresholds::{BASIS_DISTANCE, BASIS_MARGIN, BASIS_RETRIES};
use crate::fit::{Findings, Fit, Model, Outcome, Point};
use crate::kernel::dense::{self, C64, Mat};
use crate::monomial::{ExponentSet, Exponents, Ranking, corners, graded, with_border};

pub(super) fn dual<'a>(findings: &Findings, fit: &'a Fit, run: &Run) -> Result<Dual<'a>> {
    Dual::new(&fit.model, &findings.problem.maxima, run)
}

/// Calls `work` with the vector of each monomial, which is 0 exactly for the relations.
pub(super) fn with_values<T>(
    findings: &Findings,
    run: &Run,
    work: impl FnOnce(Values) -> Result<T>,
) -> Result<T> {
    match &findings.outcome {
        Outcome::Fitted { fit, .. } => {
            let dual = dual(findings, fit, run)?;
            work(&|alpha, out| {
                dual.values(alpha, out);
                true
            })
        }
        Outcome::Open { rows, span, .. } => work(&|alpha, out: &mut [C64]| {
            let row = rows.find(alpha);
            row.inspect(|&i| out.iter_mut().enumerate().for_each(|(j, to)| *to = span[(i, j)]))
                .is_some()
        }),
    }
}

/// The staircase of a fit over a basis that has been chosen for it.
pub(super) fn staircase_over(
    findings: &Findings,
    (basis, order, threshold): (&Exponents, &Ranking, f64),
    run: &Run,
) -> Result<Staircase> {
    let shape = (basis.nvars(), basis.len());
    let found = with_values(findings, run, |values| {
        Staircase::new(shape, values, (order, threshold, Some(basis)), run)
    })?;
    if found.basis.len() < basis.len() {
        return fail!(
            Numerical,
            "the monomials at these {} points are dependent in doubles",
            basis.len()
        );
    }
    Ok(found)
}

fn staircase(findings: &Findings, order: &Ranking, run: &Run) -> Result<Staircase> {
    let problem = &findings.problem;
    let nvars = findings.problem.nvars();
    let walk = |length: usize, threshold: f64| {
        with_values(findings, run, |values| {
            Staircase::new((nvars, length), values, (order, threshold, None), run)
        })
    };
    let (least, most, most_unfitted) = BASIS_DISTANCE;
    let fit = match &findings.outcome {
        Outcome::Fitted { fit, .. } => fit,
        Outcome::Open { span, doubt, .. } => {
            return walk(
                span.ncols(),
                (BASIS_MARGIN * doubt.unwrap_or(0.0)).clamp(least, most_unfitted),
            );
        }
    };
    let noise = BASIS_MARGIN * fit.residual / problem.norm.max(f64::MIN_POSITIVE);
    let first = if nvars == 1 { 0.0 } else { noise.clamp(least, most) };
    // The fit has told its points apart, so a threshold that leaves b too small was too high.
    for share in BASIS_RETRIES {
        let staircase = walk(fit.model.rank(), share * first)?;
        if staircase.basis.len() == fit.model.rank() {
            return Ok(staircase);
        }
    }
    fail!(
        Numerical,
        "the monomials at the {} fitted points are dependent in doubles",
        fit.model.rank()
    )
}

/// In one variable, the monic polynomial of the points without its leading term, as a column. The
/// factors come in Leja's order, which keeps the partial products from growing and then cancelling.
pub(super) fn vanishing(model: &Model, run: &Run) -> Result<Mat> {
    let mut open: Vec<(&Point, f64)> = model.points.iter().map(|point| (point, 0.0)).collect();
    let mut product = vec![C64::ONE];
    while let Some(farthest) = (0..open.len()).max_by(|&j, &k| open[j].1.total_cmp(&open[k].1)) {
        let (point, _) = open.swap_remove(farthest);
        let root = point.at[0];
        open.iter_mut().for_each(|(other, log)| *log += (other.at[0] - root).norm().ln());
        for _ in 0..point.multiplicity {
            product.insert(0, C64::ZERO);
            for k in 1..product.len() {
                let term = product[k] * root;
                product[k - 1] -= term;
            }
            run.tick()?;
        }
    }
    dense::build((model.rank(), 1), run, |k, _| product[k])
}

/// b and d, and their staircase if it took one to find them.
pub(super) fn basis_and_border(
    findings: &Findings,
    order: &Ranking,
    run: &Run,
) -> Result<(Exponents, Exponents, Option<Staircase>)> {
    if let (1, Outcome::Fitted { fit, .. }) = (findings.problem.nvars(), &findings.outcome) {
        let rank = fit.model.rank();
        return Ok((graded::first(1, rank, run)?, Exponents::new(1, &[rank as u32])?, None));
    }
    let found = staircase(findings, order, run)?;
    let mut border = match &findings.outcome {
        Outcome::Open { doubt: None, .. } => Exponents::empty(found.basis.nvars()),
        // The multiples of a relation hold only if b spans all the rows.
        Outcome::Open { span, .. } if found.basis.len() < span.ncols() => {
            found.border.select(corners(&found.basis, &found.border, run)?)
        }
        _ => found.border.clone(),
    };
    if let Outcome::Open { columns, .. } = &findings.outcome {
        // A row beyond the columns depends on the others for lack of columns alone.
        let columns = ExponentSet::from_list(columns, run)?;
        border = border.select((0..border.len()).filter(|&k| columns.contains(&border[k])));
    }
    Ok((found.basis.clone(), border, Some(found)))
}

/// The verdict on a fit whose rank is proven. A basis in another order may prove more: the graded
/// one for a table by degree, and lex with the longest side last for a thin box. Off the grid there
/// is no Hankel matrix, and the samples to spare confirm the fit.
pub(super) fn verdict(
    findings: &Findings,
    (basis, order): (&Exponents, &Ranking),
    run: &Run,
) -> Result<Verdict> {
    let problem = &findings.problem;
    if let (Some(aliased), Outcome::Fitted { fit, .. }) = (findings.aliasing(), &findings.outcome) {
        return Ok(match fit.spare(problem) {
            _ if aliased => Verdict::Consistent,
            0 if problem.has_holes() => Verdict::Consistent,
            0 => Verdict::Unique,
            _ => Verdict::Flat,
        });
    }
    if problem.channels() > 1 {
        return channels::verdict(findings, basis, run);
    }
    if problem.nvars() == 1 && !problem.has_holes() {
        return Ok(Verdict::of_sequence(basis.len(), problem.len()));
    }
    let of = |basis: &Exponents| -> Result<Verdict> {
        ExponentSet::reserve(basis.nvars(), basis.len() * (basis.nvars() + 1), run)?;
        Verdict::of_whole(&problem.layout, &with_border(basis, run)?, basis, run)
    };
    let mut best = of(basis)?;
    let uneven = problem.maxima.iter().any(|&most| most != problem.maxima[0]);
    let others = [
        (!order.is_graded()).then_some(Order::Graded.into()),
        uneven.then(|| Ranking::along(&problem.maxima)),
    ];
    for other in others.iter().flatten().filter(|_| problem.nvars() > 1) {
        if best < Verdict::Flat {
            best = best.max(of(&staircase(findings, other, run)?.basis)?);
        }
    }
    Ok(best)
}
