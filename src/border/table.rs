//! The choice of a path and of an order for a table.
//!
//! The recurrence guesses, and a guess is kept only if it is proven to be what the literal algorithm
//! gives. So the result never depends on the path. The elimination takes what is left: lex, and tables
//! whose holes or sides cut into the moments that find the pivots.

use super::orders::orders_to_try;
use super::recurrence::{self, Guess};
use super::verdict::relations_hold;
use super::{Solution, Unchecked, Verdict, blocked, literal};
use crate::call::{ErrorKind, Order, Result, Run};
use crate::kernel::Kernel;
use crate::kernel::poly::shortest_recurrence;
use crate::monomial::{ExponentSet, Exponents, Ranking};
use crate::oracle::{Hankel, Layout, Supply};
use crate::quotient::Quotient;

/// Up to this many moments, setting up matrices costs more than it saves.
const TINY: usize = 40;

/// The result that the part of a table around exponent 0 gives, in the order that the options name.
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
            return solution.reordered(&wanted, run);
        }
        if order == wanted {
            incomplete = Some(solution);
        }
    }
    incomplete.map_or_else(|| in_order(&start, hankel, &wanted, run), Ok)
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
    if order.is_graded()
        && let Some(solution) = by_recurrence(start, all, order, run)?
    {
        return Ok(solution);
    }
    blocked::border_basis(start, order, run)?.judged(order, all, run)
}

/// The result of the recurrence, if it is proven to be the literal one.
pub(super) fn by_recurrence<F: Kernel>(
    start: &Hankel<F>,
    all: &Hankel<F>,
    order: &Ranking,
    run: &Run,
) -> Result<Option<Solution<F>>> {
    let (nvars, graded) = (start.layout.nvars(), Ranking::from(Order::Graded));
    // The table is read fastest in `Graded`, which is grevlex with the variables in reverse.
    let is_mirrored =
        *order == Order::Grevlex.into() || nvars == 2 && *order == Order::Grlex.into();
    let mut mirror: Option<(Layout, Vec<F::El>)> = None;
    if is_mirrored {
        ExponentSet::reserve(nvars, 2 * start.values.len(), run)?;
        let reversed = start.layout.exponents(run)?.reversed();
        let (layout, places) = Layout::of(ExponentSet::from_list(&reversed, run)?, run)?;
        mirror = Some((layout, places.iter().map(|&place| start.values[place].clone()).collect()));
    }
    let mut supply = mirror.as_ref().map_or(start.hankel(), |(layout, values)| Hankel {
        f: start.f,
        layout,
        values,
    });
    // In a random table, a false relation passes the first of these once in 2^16 times.
    let least = start.f.trials().div_ceil(4);
    for reach in [least, 256 * least, usize::MAX] {
        let guess = recurrence::border_basis(
            &mut supply,
            if is_mirrored { &graded } else { order },
            reach,
            run,
        );
        // A false relation can make the rank look too large.
        let guess = match guess {
            Err(error) if error.kind() == ErrorKind::Limit && reach < usize::MAX => continue,
            guess => guess?,
        };
        let Some(Guess { mut found, regular, exhaustive }) = guess else { continue };
        if is_mirrored {
            [&mut found.basis, &mut found.pivots, &mut found.border]
                .into_iter()
                .for_each(|list| *list = list.reversed());
        }
        let solution = found.judged(order, all, run)?;
        if solution.is_canonical()
            || regular && (solution.is_whole() || relations_hold(&solution.quotient, start, run)?)
        {
            return Ok(Some(solution));
        }
        if exhaustive {
            break;
        }
    }
    Ok(None)
}

/// The result for a sequence without gaps.
pub(super) fn of_sequence<F: Kernel>(f: &F, terms: &[F::El], run: &Run) -> Result<Solution<F>> {
    let recurrence = shortest_recurrence(f, terms, run)?;
    let rank = recurrence.poly.len() - 1;
    let pivots = Exponents::new(1, &recurrence.pivots())?;
    let verdict = Verdict::of_sequence(rank, terms.len());
    let quotient = Quotient::of_polynomial(f, recurrence.poly, run)?;
    Ok(Solution { quotient, pivots: Some(pivots), state: terms[..rank].to_vec(), verdict })
}
