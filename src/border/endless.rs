//! A callback without a last moment: ask until the answer is flat and further moments confirm it.

use super::blocked::{self, Window};
use super::table::{of_sequence, reordered};
use super::{Solution, Verdict};
use crate::call::{Result, Run};
use crate::kernel::Kernel;
use crate::monomial::{Exponents, Ranking, graded, with_border};
use crate::oracle::Supply;

/// How many moments beyond b⁺·c⁺ confirm an answer: enough that chance does not, in any field.
fn confirmations<F: Kernel>(f: &F) -> usize {
    f.trials().max(12)
}

/// The result for the sequence that `ask` gives. Unless the options cap the rank, `most` does.
pub(super) fn solve<F: Kernel>(
    f: &F,
    nvars: usize,
    ask: &mut dyn FnMut(&Exponents) -> Result<Vec<F::El>>,
    most: usize,
    run: &Run,
) -> Result<Solution<F>> {
    let capped: Run = run.with_default_rank(most);
    match nvars {
        1 => in_one_variable(f, ask, &capped),
        _ => in_many_variables(
            &mut Supply::endless(f, nvars, ask, run.options.max_rank.is_none()),
            &capped,
        ),
    }
}

fn in_one_variable<F: Kernel>(
    f: &F,
    ask: &mut dyn FnMut(&Exponents) -> Result<Vec<F::El>>,
    run: &Run,
) -> Result<Solution<F>> {
    let (mut terms, mut wanted): (Vec<F::El>, usize) = (Vec::new(), 1 + confirmations(f));
    loop {
        run.reserve::<[u64; 4]>(crate::call::limits::elements("the sequence", Some(wanted))?)?;
        terms.extend(ask(&Exponents::new(
            1,
            &(terms.len() as u32..wanted as u32).collect::<Vec<u32>>(),
        )?)?);
        let solution: Solution<F> = of_sequence(f, &terms, run)?;
        let enough: usize = 2 * solution.quotient.rank() + 1 + confirmations(f);
        if terms.len() >= enough {
            return Ok(solution);
        }
        // Growing by a share keeps the time near that of the last run.
        wanted = enough.max(wanted + wanted / 8);
    }
}

fn in_many_variables<F: Kernel>(supply: &mut Supply<F>, run: &Run) -> Result<Solution<F>> {
    let (wanted, nvars): (Ranking, usize) = (run.options.order.into(), supply.layout().nvars());
    let order: Ranking = wanted.or_graded();
    let (origin, mut slack): (Exponents, usize) = (Exponents::origin(nvars), 0);
    loop {
        let found = blocked::border_basis(supply, &order, Window::Near(slack), run)?;
        let (rows, columns): (Exponents, Exponents) =
            (with_border(&found.basis, run)?, with_border(&found.pivots, run)?);
        supply.request(&[(&rows, &columns)], run)?;
        supply.request(&[(&further(supply, &rows, run), &origin)], run)?;
        let solution: Solution<F> = found.judged(&order, &supply.hankel(), run)?;
        if solution.verdict == Verdict::Flat && solution.is_canonical() {
            return reordered(solution, &wanted, &supply.hankel(), run);
        }
        // Some relation was false: its pivot lies further out.
        slack = 4 * slack + 4;
    }
}

/// Moments that have not been asked for: the lowest ones, and a few at random further out.
fn further<F: Kernel>(supply: &Supply<F>, near: &Exponents, run: &Run) -> Exponents {
    const FAR: usize = 8;
    let (nvars, pick) = (near.nvars(), |count: usize| run.rng.below(count as u64) as usize);
    let (mut list, mut alpha): (Exponents, Vec<u32>) = (Exponents::empty(nvars), vec![0; nvars]);
    while list.len() < confirmations(supply.f) {
        if supply.layout().find(&alpha).is_none() {
            list.push(&alpha);
        }
        graded::advance(&mut alpha);
    }
    for steps in 1..=FAR {
        let (a, b): (&[u32], &[u32]) = (&near[pick(near.len())], &near[pick(near.len())]);
        alpha.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| *sum = a + b);
        (0..2 * steps).for_each(|_| alpha[pick(nvars)] += 1);
        list.push(&alpha);
    }
    list
}
