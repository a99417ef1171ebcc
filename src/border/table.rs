//! The choice of a path and of an order for a table.
//!
//! The paths are tried from the fastest: the three-term recurrence, the elimination with a narrow
//! window, and the whole elimination. The first two guess, and a guess is kept only if it is proven
//! to be what the literal algorithm gives. So the result never depends on the path.

use super::blocked::{self, Window};
use super::verdict::explains;
use super::{Solution, Unchecked, Verdict, literal, shortest_recurrence, three_term};
use crate::call::{Order, Result, Run, fail};
use crate::kernel::Kernel;
use crate::monomial::Ranking;
use crate::oracle::{Hankel, Layout, Supply};
use crate::quotient::{Quotient, Side};

/// Up to this many moments, setting up matrices costs more than it saves.
const TINY: usize = 40;

/// The result for a table, in the order that the options name.
pub(super) fn solve<F: Kernel>(hankel: &Hankel<F>, run: &Run) -> Result<Solution<F>> {
    let f = hankel.f;
    let wanted: Ranking = run.options.order.into();
    let part = hankel.layout.connected(run)?;
    let part_values: Vec<F::El> =
        part.iter().flat_map(|part| &part.1).map(|&place| hankel.values[place].clone()).collect();
    let start = match &part {
        Some((layout, _)) => Hankel { f, layout, values: &part_values },
        None => Hankel { f, layout: hankel.layout, values: hankel.values },
    };
    if hankel.layout.nvars() == 1 {
        let solution = of_sequence(f, start.values, run)?;
        let Solution { quotient, pivots: Some(pivots), .. } = &solution else {
            return Ok(solution);
        };
        if part.is_none() {
            return Ok(solution);
        }
        let tails = vec![quotient.tails.iter().cloned().collect()];
        let found = Unchecked {
            basis: quotient.basis.clone(),
            pivots: pivots.clone(),
            border: quotient.border.clone(),
            tails,
        };
        return found.judged(&wanted, hankel, run);
    }
    let mut incomplete: Option<Solution<F>> = None;
    for order in orders_to_try(hankel.layout, &wanted) {
        let solution = in_order(&start, hankel, &order, run)?;
        if solution.is_whole() {
            return reordered(solution, &wanted, hankel, run);
        }
        if order == wanted {
            incomplete = Some(solution);
        }
    }
    incomplete.map_or_else(|| in_order(&start, hankel, &wanted, run), Ok)
}

/// A graded order needs the lowest degree. A degree that is cut off may yield only to the order in
/// which it was listed, and a box with unequal sides only to lex, with its longest side the least.
fn orders_to_try(layout: &Layout, wanted: &Ranking) -> Vec<Ranking> {
    let mut orders = vec![wanted.or_graded()];
    let listings: &[Order] = match layout {
        Layout::Graded { .. } if layout.full_degree().is_none() => &[Order::Graded],
        Layout::Sparse(_) => &[Order::Graded, Order::Grevlex, Order::Grlex],
        _ => &[],
    };
    let first = orders[0].clone();
    orders.extend(listings.iter().map(|&order| order.into()).filter(|order| *order != first));
    if let Some(sides) = layout.sides().filter(|sides| sides.iter().any(|&side| side != sides[0])) {
        orders.push(Ranking::along(&sides));
    }
    orders
}

/// The same algebra, with the same verdict, in another order.
pub(super) fn reordered<F: Kernel>(
    solution: Solution<F>,
    order: &Ranking,
    hankel: &Hankel<F>,
    run: &Run,
) -> Result<Solution<F>> {
    if solution.quotient.order == *order {
        return Ok(solution);
    }
    let changed = solution.quotient.generated_by(Side::State, &solution.state, order, run)?;
    if !explains(&*changed.quotient.closed(run)?, &changed.state, hankel, run)? {
        return fail!(Internal, "the algebra fails its check after the change of order");
    }
    Ok(Solution { verdict: solution.verdict, ..Solution::flat(changed) })
}

/// What the literal algorithm gives on `start`, the connected part of `all`, by the fastest path.
pub(super) fn in_order<F: Kernel>(
    start: &Hankel<F>,
    all: &Hankel<F>,
    order: &Ranking,
    run: &Run,
) -> Result<Solution<F>> {
    if start.values.len() <= TINY {
        return literal::border_basis(start, order, run)?.judged(order, all, run);
    }
    let mut supply = start.hankel();
    if order.is_graded() && start.values.len() == all.values.len() {
        if let Some(solution) = by_recurrence(all, order, run)? {
            return Ok(solution);
        }
        let solution = blocked::border_basis(&mut supply, order, Window::Near(64), run)?
            .judged(order, all, run)?;
        if solution.is_canonical() {
            return Ok(solution);
        }
    }
    blocked::border_basis(&mut supply, order, Window::All, run)?.judged(order, all, run)
}

/// The result of the three-term recurrence, if it is proven to be the literal one.
pub(super) fn by_recurrence<F: Kernel>(
    hankel: &Hankel<F>,
    order: &Ranking,
    run: &Run,
) -> Result<Option<Solution<F>>> {
    let Some(found) = three_term::border_basis(hankel, order, run)? else { return Ok(None) };
    Ok(Some(found.judged(order, hankel, run)?).filter(Solution::is_canonical))
}

/// The result for a sequence without gaps.
pub(super) fn of_sequence<F: Kernel>(f: &F, terms: &[F::El], run: &Run) -> Result<Solution<F>> {
    let recurrence = shortest_recurrence(f, terms, run)?;
    let rank = recurrence.poly.len() - 1;
    let pivots = recurrence.pivots()?;
    let verdict = Verdict::of_sequence(rank, terms.len());
    let quotient = Quotient::of_polynomial(f, recurrence.poly, run)?;
    Ok(Solution { quotient, pivots: Some(pivots), state: terms[..rank].to_vec(), verdict })
}
