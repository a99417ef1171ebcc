//! The calls: the rules of many cells for the caller, and that of one for the fitter.

use super::batch::{Batch, WORKSPACE, Wanted};
use super::family::Family;
use crate::call::{Options, Result, Run, fail};
use crate::kernel::simd::MOST_DOUBLES;

/// The cells of one job, times the square of their length: about a millisecond.
const JOB: usize = 1 << 19;

/// The caller's room for Gauss rules, one for each entry of `ranks`.
#[derive(Debug)]
pub struct Rules<'a> {
    /// Half as many places for each rule as it has moments, rounded down. It fills as many as its
    /// rank, ascending, and the others are set to 0.
    pub nodes: &'a mut [f64],
    /// The weight of each node, in the same places.
    pub weights: &'a mut [f64],
    /// The number of nodes of each rule.
    pub ranks: &'a mut [usize],
}

/// The Gauss rule of each cell of `length` moments, with as many nodes as its moments support. A
/// cell without a positive mass, or with a NaN or an infinity, gets none.
///
/// The moments are those of the powers, or with `recurrence` = (a, b) those of the polynomials
/// π_(k+1) = (x − a_k)·π_k − b_k·π_(k−1), where π_0 = 1. Each of a and b has `length` entries.
pub fn gauss_rules(
    moments: &[f64],
    length: usize,
    recurrence: Option<(&[f64], &[f64])>,
    options: &Options,
    rules: Rules<'_>,
) -> Result<()> {
    let run = Run::new(options);
    let Rules { nodes, weights, ranks } = rules;
    let (count, size) = (ranks.len(), length / 2);
    for (name, len, each) in [
        ("moments", moments.len(), length),
        ("nodes", nodes.len(), size),
        ("weights", weights.len(), size),
    ] {
        if count.checked_mul(each) != Some(len) {
            return fail!(
                InvalidArgument,
                "{name} has length {len}, but {count} rules need {each} places each"
            );
        }
    }
    let family = match recurrence {
        Some((a, b)) => Family::new(a, b, length, &run)?,
        None => Family::POWERS,
    };
    run.tick()?;
    if size == 0 || count == 0 {
        ranks.fill(0);
        return Ok(());
    }
    let cells = JOB / length.saturating_mul(length);
    let sharers = if cells == 0 { 1 } else { run.threads().min(count.div_ceil(cells)) };
    run.reserve::<f64>(length.saturating_mul(WORKSPACE * sharers))?;
    if cells == 0 {
        let batch = Batch { moments, nodes, weights, ranks };
        return batch.solve(&family, Wanted::Supported, &|| run.tick()).map(drop);
    }
    let cells = cells.next_multiple_of(MOST_DOUBLES);
    let places = nodes.chunks_mut(cells * size).zip(weights.chunks_mut(cells * size));
    let parts = moments.chunks(cells * length).zip(places).zip(ranks.chunks_mut(cells));
    let mut jobs = run.with_capacity(count.div_ceil(cells))?;
    jobs.extend(parts.map(|((moments, (nodes, weights)), ranks)| Batch {
        moments,
        nodes,
        weights,
        ranks,
    }));
    // Only a tick can fail.
    run.each(jobs, |batch| drop(batch.solve(&family, Wanted::Supported, &|| Ok(()))))
}

/// A Gauss rule with a node for each two moments.
pub(crate) struct Whole {
    pub nodes: Vec<f64>,
    pub weights: Vec<f64>,
    /// Whether it stays so under any errors of rounding, so that no lower rank is exact.
    pub firm: bool,
}

/// That rule, if the Hankel matrix of two or more moments of the powers is positive definite.
pub(crate) fn whole_rule(moments: &[f64], run: &Run) -> Result<Option<Whole>> {
    let size = moments.len() / 2;
    run.reserve::<f64>(moments.len() * WORKSPACE)?;
    let (mut nodes, mut weights, mut ranks) = (vec![0.0; size], vec![0.0; size], [0]);
    let batch = Batch { moments, nodes: &mut nodes, weights: &mut weights, ranks: &mut ranks };
    let firm = batch.solve(&Family::POWERS, Wanted::Definite, &|| run.tick())?;
    Ok((ranks == [size]).then_some(Whole { nodes, weights, firm }))
}
