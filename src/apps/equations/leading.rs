//! The staircase under the leading monomials of some polynomials.

use crate::call::{Order, Result, Run, fail, limits};
use crate::monomial::{ExponentSet, Exponents, Ranking, all_divisors, degree, shifted};

/// What a caller who has no Gröbner basis should do.
pub(super) const ADVICE: &str =
    "check the order, or compute a basis first, as with std in Singular or msolve -g 2";

pub(super) fn name(order: Order) -> String {
    format!("{order:?}").to_lowercase()
}

/// The monomials that none of these divides, and the least ones outside them, both ascending.
pub(super) fn staircase(leading: &ExponentSet, run: &Run) -> Result<(Exponents, Exponents)> {
    let (nvars, order) = (leading.list().nvars(), Ranking::from(run.options.order));
    let mut heights = vec![u32::MAX; nvars];
    let mut bounded = vec![false; nvars];
    for alpha in leading.list().iter() {
        let own = degree(alpha);
        for i in (0..nvars).filter(|&i| u64::from(alpha[i]) == own) {
            (bounded[i], heights[i]) = (true, heights[i].min(alpha[i]));
        }
    }
    if let Some(free) = bounded.iter().position(|&bounded| !bounded) {
        return fail!(
            InvalidArgument,
            "the ideal is not zero-dimensional, or the polynomials are no Groebner basis for the order {}: no \
             leading monomial is a power of x{} alone; {ADVICE}",
            name(run.options.order),
            free + 1
        );
    }
    // The powers of the variables alone are so many.
    let least =
        heights.iter().fold(1usize, |all, &e| all.saturating_add(e.saturating_sub(1) as usize));
    let least = limits::elements("the basis", Some(if heights.contains(&0) { 0 } else { least }))?;
    run.check_rank(least)?;
    ExponentSet::reserve(nvars, least, run)?;
    let (mut basis, mut corners) = (ExponentSet::new(nvars), Exponents::empty(nvars));
    let (mut level, mut buffer) = (Exponents::origin(nvars), Vec::new());
    while !level.is_empty() {
        let mut next = Exponents::empty(nvars);
        for (k, alpha) in level.iter().enumerate() {
            run.tick_sometimes(k)?;
            if !all_divisors(alpha, |divisor| basis.contains(divisor)) {
                continue;
            }
            if leading.contains(alpha) {
                corners.push(alpha);
                continue;
            }
            let count = basis.insert(alpha).0 + 1;
            run.check_rank(count)?;
            if count.is_power_of_two() {
                ExponentSet::reserve(nvars, 2 * count + 2 * next.len() + nvars, run)?;
            }
            // Each monomial comes once, from its divisor by its last variable.
            let last = alpha.iter().rposition(|&e| e > 0).unwrap_or(0);
            (last..nvars).for_each(|i| next.push(shifted(&mut buffer, alpha, i, 1)));
        }
        level = next;
    }
    Ok((order.sorted(basis.list(), run)?, order.sorted(&corners, run)?))
}
