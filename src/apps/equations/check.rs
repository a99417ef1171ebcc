//! Whether the relations of some corners are a Gröbner basis, and if not, where that fails.
//!
//! They are one exactly if the multiplications that they define commute (Mourrain 1999).

use super::leading::{ADVICE, name};
use crate::call::{Result, Run, fail};
use crate::kernel::{Kernel, probes, row};
use crate::monomial::{divides, monomial_text};
use crate::quotient::Quotient;

/// The least monomial that is seen to have two remainders, for a closed border.
fn ambiguity<F: Kernel>(q: &Quotient<F>, run: &Run) -> Result<Option<Vec<u32>>> {
    let states = probes(&q.f, q.rank(), run)?;
    let once =
        (0..q.nvars()).map(|i| q.advance_all(i, states.view(), run)).collect::<Result<Vec<_>>>()?;
    let mut least: Option<Vec<u32>> = None;
    for (i, j) in (0..q.nvars()).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let (one, other) =
            (q.advance_all(i, once[j].view(), run)?, q.advance_all(j, once[i].view(), run)?);
        let differs =
            |&k: &usize| (0..states.nrows()).any(|t| row(&one, t)[k] != row(&other, t)[k]);
        let Some(k) = (0..q.rank()).find(differs) else { continue };
        let mut alpha = q.basis[k].to_vec();
        (alpha[i], alpha[j]) = (alpha[i] + 1, alpha[j] + 1);
        least = least.into_iter().chain([alpha]).min_by(|a, b| q.order.compare(a, b));
    }
    Ok(least)
}

/// Fails unless the closed border `q` is an algebra. Each of its `corners` has the polynomial that gave it.
pub(super) fn commutation<'a, F: Kernel>(
    q: &Quotient<F>,
    corners: impl Iterator<Item = (&'a [u32], usize)>,
    run: &Run,
) -> Result<()> {
    if q.commutes(run)? {
        return Ok(());
    }
    let Some(alpha) = ambiguity(q, run)? else {
        return fail!(Internal, "two checks of commutation disagree");
    };
    let mut used: Vec<usize> =
        corners.filter(|own| divides(own.0, &alpha)).map(|own| own.1).collect();
    used.sort_unstable();
    let used: Vec<String> =
        used.iter().take(4).map(|index| format!("polynomial {index}")).collect();
    not_groebner(
        format_args!(
            "{} has two different remainders, by {}",
            monomial_text(&alpha),
            used.join(" and ")
        ),
        run,
    )
}

pub(super) fn not_groebner<T>(cause: std::fmt::Arguments, run: &Run) -> Result<T> {
    fail!(
        InvalidArgument,
        "the polynomials are no Groebner basis for the order {}: {cause}; {ADVICE}",
        name(run.options.order)
    )
}
