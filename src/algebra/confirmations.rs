//! How often the moments that were read have tested each relation.
//!
//! A shift of a relation is one linear equation. As many of them as it has coefficients went into
//! finding it, and each further one could have refuted it.

use crate::call::{Result, Run};
use crate::kernel::{Kernel, row};
use crate::monomial::Exponents;
use crate::oracle::{Complete, Layout};
use crate::quotient::Quotient;

/// For a recurrence of this order and sequences of so many known terms. Each term past the first ones
/// of its sequence is an equation, wherever it lies.
pub(super) fn of_recurrence(order: usize, lens: impl Iterator<Item = usize>) -> usize {
    lens.map(|len| len.saturating_sub(order)).sum::<usize>().saturating_sub(order)
}

/// For each relation, in these tables.
pub(super) fn of_relations<F: Kernel>(
    q: &Quotient<F>,
    tables: &[&Layout],
    run: &Run,
) -> Result<Vec<usize>> {
    if q.nvars() == 1 {
        let count = of_recurrence(q.rank(), tables.iter().map(|table| table.len()));
        return Ok(vec![count; q.border.len()]);
    }
    let mut counts = run.filled(q.border.len(), 0usize)?;
    for table in tables {
        let shifts = table.exponents(run)?;
        let mut complete = Complete::new(q.nvars());
        complete.advance(table, table.top_degree());
        for (index, count) in counts.iter_mut().enumerate() {
            run.reserve::<u32>(2 * q.nvars() * (q.rank() + 1))?;
            let lower =
                q.basis.iter().zip(row(&q.tails, index)).filter(|term| !q.f.is_zero(term.1));
            let terms = lower.map(|term| term.0).chain([&q.border[index]]);
            let terms = Exponents::collect(q.nvars(), terms);
            let held = table.held(&terms, &shifts, complete.below(), run)?;
            *count += held.iter().filter(|held| **held).count();
            run.progress(index, q.border.len())?;
        }
    }
    for (count, alpha) in counts.iter_mut().zip(q.border.iter()) {
        *count = count.saturating_sub(q.order.search(&q.basis, alpha).unwrap_or_else(|at| at));
    }
    Ok(counts)
}
