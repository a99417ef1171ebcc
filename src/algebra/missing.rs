//! Which moments an incomplete result should be given next.
//!
//! The list is never empty and holds no moment that the table has, so a caller who supplies it
//! always makes progress.

use crate::call::{Result, Run, fail};
use crate::kernel::Kernel;
use crate::monomial::{
    ExponentSet, Exponents, corners, degree, graded, monomial_text, with_border,
};
use crate::oracle::Layout;
use crate::quotient::Quotient;

/// The failure of a call that needs a whole algebra, which names the `lacking` moments.
pub(super) fn insufficient<T>(lacking: &Exponents) -> Result<T> {
    const SHOWN: usize = 6;
    let names: Vec<String> = lacking.iter().take(SHOWN).map(monomial_text).collect();
    let more = if lacking.len() > SHOWN {
        format!(" and {} more", lacking.len() - SHOWN)
    } else {
        String::new()
    };
    fail!(
        InsufficientMoments,
        "the result is incomplete; the moments of {}{more} would help",
        names.join(", ")
    )
}

/// The first of these that the table does not have in full, less what it has:
/// 1. the products of c with b and with the corners of the open border, which the run stopped for;
/// 2. b⁺·c⁺, which decides whether the relations are true;
/// 3. the lowest degree.
pub(crate) fn missing<F: Kernel>(
    q: &Quotient<F>,
    pivots: &Exponents,
    layout: &Layout,
    run: &Run,
) -> Result<Exponents> {
    let nvars = q.nvars();
    let open = q.open_border(run)?;
    let corners = corners(&q.basis, &open, run)?.into_iter().map(|i| &open[i]);
    let rows = Exponents::collect(nvars, q.basis.iter().chain(corners));
    let mut lacking = ExponentSet::new(nvars);
    let mut sum = vec![0; nvars];
    for (rows, columns) in
        [(rows, pivots.clone()), (with_border(&q.basis, run)?, with_border(pivots, run)?)]
    {
        for alpha in rows.iter() {
            ExponentSet::reserve(nvars, lacking.len() + columns.len(), run)?;
            for gamma in columns.iter().filter(|gamma| layout.find_sum(alpha, gamma).is_none()) {
                sum.iter_mut().zip(alpha).zip(gamma).for_each(|((sum, a), g)| *sum = a + g);
                lacking.insert(&sum);
            }
            run.tick()?;
        }
        if lacking.len() > 0 {
            return q.order.sorted(lacking.list(), run);
        }
    }
    let mut alpha = vec![0; nvars];
    while lacking.list().iter().next().is_none_or(|first| degree(first) == degree(&alpha)) {
        if layout.find(&alpha).is_none() {
            ExponentSet::reserve(nvars, lacking.len(), run)?;
            lacking.insert(&alpha);
        }
        graded::advance(&mut alpha);
        run.tick()?;
    }
    q.order.sorted(lacking.list(), run)
}
