//! From checks on the symbols at some points to a code that is decoded along their staircase.

use super::staircase::Staircase;
use super::voted::{Basis, Unknown, Voted};
use crate::apps::vanishing::vanishing_ideal;
use crate::call::{Result, Run, fail};
use crate::field::{Finite, Vector};
use crate::kernel::{
    Kernel, Matrix, Sign, multiply, row, row_mut, sort_by, sweep_in_order, transposed, zeros,
};
use crate::oracle::{coordinates, evaluate};
use ndarray::{ArrayView2, ArrayViewMut2, s};

/// The words that each row of `checks` is orthogonal to. The points are distinct.
pub(super) fn voted<F: Finite + Kernel>(
    f: &F,
    nvars: usize,
    points: &Vector,
    checks: &Matrix<F>,
    run: &Run,
) -> Result<Voted<F>> {
    let n = checks.ncols();
    run.reserve::<F::El>(n.saturating_mul(6 * n + checks.nrows()))?;
    let coordinates = coordinates(f, nvars, f.elements(points)?, run)?;
    let (checks, generator, information) = systematic(f, checks, run)?;
    let k = information.len();
    if k == 0 {
        return fail!(
            InvalidArgument,
            "the checks have rank {n} on the {n} points, so 0 is the only codeword; use fewer"
        );
    }
    let monomials = vanishing_ideal(nvars, points, &run.options)?.basis().clone();
    let values = evaluate(f, coordinates.view(), &monomials, run)?;
    // The codewords behind their moments, in echelon form.
    let mut both = zeros(f, k, 2 * n, run)?;
    let columns = transposed(f, values.view(), run)?;
    multiply(f, both.slice_mut(s![.., ..n]), Sign::Plus, generator.view(), columns.view(), run)?;
    copy(both.slice_mut(s![.., n..]), generator.view(), run)?;
    let firsts = sweep_in_order(f, both.view_mut(), run)?.into_iter().flatten().enumerate();
    let mut unknowns: Vec<Unknown<F::El>> =
        firsts.map(|(codeword, monomial)| Unknown { monomial, codeword, scale: f.one() }).collect();
    sort_by(&mut unknowns, |a, b| a.monomial.cmp(&b.monomial));
    let mut echelon = zeros(f, k, n, run)?;
    copy(echelon.view_mut(), both.slice(s![.., n..]), run)?;
    let stairs = Staircase::new(f.clone(), &monomials, values, run)?;
    let distance = stairs.order_bound(unknowns.iter().map(|u| u.monomial), run)?;
    let basis = Basis::Explicit { checks, echelon, generator, information };
    Ok(Voted { stairs, basis, unknowns, distance })
}

fn copy<E: Clone>(mut to: ArrayViewMut2<E>, from: ArrayView2<E>, run: &Run) -> Result<()> {
    let mut rows = to.outer_iter_mut().zip(from.outer_iter());
    rows.try_for_each(|(mut to, from)| run.tick().map(|()| to.assign(&from)))
}

/// Independent rows of `checks`; the codeword of each unit message; the positions of a message.
fn systematic<F: Finite + Kernel>(
    f: &F,
    checks: &Matrix<F>,
    run: &Run,
) -> Result<(Matrix<F>, Matrix<F>, Vec<usize>)> {
    let n = checks.ncols();
    // From the last position to the first, so that the last ones become the check symbols.
    let mut columns = zeros(f, n, checks.nrows(), run)?;
    for i in 0..n {
        columns.row_mut(n - 1 - i).assign(&checks.column(i));
        run.tick()?;
    }
    let mut pivots = sweep_in_order(f, columns.view_mut(), run)?;
    pivots.reverse();
    let information: Vec<usize> = (0..n).filter(|&i| pivots[i].is_none()).collect();
    let mut generator = zeros(f, information.len(), n, run)?;
    for (unit, &i) in information.iter().enumerate() {
        let codeword = row_mut(&mut generator, unit);
        let dependency = row(&columns, n - 1 - i);
        codeword[i] = f.one();
        for (later, pivot) in pivots.iter().enumerate().skip(i) {
            pivot.iter().for_each(|&j| codeword[later] = dependency[j]);
        }
        run.tick()?;
    }
    let mut independent = zeros(f, n - information.len(), n, run)?;
    for (i, &j) in pivots.iter().flatten().enumerate() {
        row_mut(&mut independent, i).copy_from_slice(row(checks, j));
        run.tick()?;
    }
    Ok((independent, generator, information))
}
