//! One algebra for several sequences, or for one table whose holes cut it into pieces.
//!
//! The windows without a hole give the relations. Each sequence then gets the state that gives back its
//! moments, and the result is whole only if every sequence has one.

use super::Verdict;
use super::orders::orders_to_try;
use super::refutation::without_refuted;
use super::windows::{Channel, Shown, shown};
use crate::call::{Result, Run};
use crate::kernel::poly::common_recurrence;
use crate::kernel::{Kernel, probes, product, row, row_mut, sweep_in_order, zeros};
use crate::monomial::{Ranking, graded};
use crate::oracle::Hankel;
use crate::quotient::{Quotient, Recurrent};

/// A checked result for several sequences.
pub(crate) struct Joint<F: Kernel> {
    pub quotient: Quotient<F>,
    /// For each sequence its moments on b, unless its own moments are too few to fix them.
    pub states: Vec<Option<Vec<F::El>>>,
    pub verdict: Verdict,
    /// Whether the windows allow no other relations for this b.
    pub(super) determined: bool,
}

/// The result in the order that the options name.
pub(super) fn solve<F: Kernel>(
    f: &F,
    nvars: usize,
    channels: &[Channel<F>],
    run: &Run,
) -> Result<Joint<F>> {
    let wanted = Ranking::from(run.options.order);
    if nvars == 1 {
        return judged(along_one_variable(f, channels, run)?, channels, run);
    }
    let layout = tables(channels).map(|table| table.layout).max_by_key(|layout| layout.len());
    let orders = layout.map_or_else(|| vec![wanted.or_graded()], |own| orders_to_try(own, &wanted));
    let in_order = |order: &Ranking| judged(shown(f, nvars, channels, order, run)?, channels, run);
    let mut incomplete = None;
    for order in orders {
        let found = in_order(&order)?;
        if found.verdict > Verdict::Incomplete {
            return found.reordered(&wanted, run);
        }
        if order == wanted {
            incomplete = Some(found);
        }
    }
    incomplete.map_or_else(|| in_order(&wanted), Ok)
}

fn tables<'a, F: Kernel>(
    channels: &'a [Channel<'a, F>],
) -> impl Iterator<Item = &'a Hankel<'a, F>> {
    channels.iter().filter_map(|channel| match channel {
        Channel::Table(table) => Some(table),
        Channel::Whole(_) => None,
    })
}

/// In one variable, each stretch without a hole is a sequence.
fn along_one_variable<F: Kernel>(f: &F, channels: &[Channel<F>], run: &Run) -> Result<Shown<F>> {
    let size = |channel: &Channel<F>| match channel {
        Channel::Table(table) => table.values.len(),
        Channel::Whole(whole) => whole.state.len(),
    };
    let highest: usize = channels.iter().map(size).sum();
    let mut stretches: Vec<Vec<F::El>> = Vec::new();
    for channel in channels {
        match channel {
            Channel::Whole(Recurrent { quotient, state }) => {
                let indices = graded::first(1, state.len() + highest + 1, run)?;
                stretches.push(quotient.terms(state, &indices, run)?);
            }
            Channel::Table(Hankel { layout, values, .. }) => {
                run.reserve::<[usize; 8]>(values.len() + stretches.len())?;
                let indices = layout.exponents(run)?;
                let places = Ranking::from(run.options.order).ascending(&indices, run)?;
                let pieces = places.chunk_by(|&j, &k| indices[j][0] + 1 == indices[k][0]);
                stretches
                    .extend(pieces.map(|own| own.iter().map(|&k| values[k].clone()).collect()));
            }
        }
    }
    let stretches: Vec<&[F::El]> = stretches.iter().map(Vec::as_slice).collect();
    let (poly, unique) = common_recurrence(f, &stretches, run)?;
    let order = poly.len() - 1;
    let windows: usize = stretches.iter().map(|terms| terms.len().saturating_sub(order)).sum();
    let quotient = Quotient::of_polynomial(f, poly, run)?;
    Ok(Shown { quotient, determined: vec![unique], spare: unique.then(|| windows - order) })
}

/// Checks the relations against every moment. An incomplete result keeps those that the windows
/// determine and no moment refutes.
fn judged<F: Kernel>(shown: Shown<F>, channels: &[Channel<F>], run: &Run) -> Result<Joint<F>> {
    let Shown { quotient: q, determined: each, spare } = shown;
    let determined = !each.contains(&false);
    let closed = if q.is_closed() { Some(q.clone()) } else { q.completed(run)? };
    if let Some(quotient) = closed
        && quotient.commutes(run)?
        && let Some(states) = states(&quotient, channels, run)?
    {
        let verdict = match spare {
            None => Verdict::Consistent,
            Some(0) if tables(channels).next().is_some() => Verdict::Unique,
            Some(_) => Verdict::Flat,
        };
        return Ok(Joint { quotient, states, verdict, determined });
    }
    let kept: Vec<usize> = (0..each.len()).filter(|&i| each[i]).collect();
    let mut quotient = q.with_only(&kept, run)?;
    for table in tables(channels) {
        quotient = without_refuted(quotient, table, run)?;
    }
    let states = vec![None; channels.len()];
    Ok(Joint { quotient, states, verdict: Verdict::Incomplete, determined })
}

type States<E> = Vec<Option<Vec<E>>>;

/// The state of each channel, unless one of them does not obey the relations.
fn states<F: Kernel>(
    q: &Quotient<F>,
    channels: &[Channel<F>],
    run: &Run,
) -> Result<Option<States<F::El>>> {
    let mut all = run.with_capacity(channels.len())?;
    for channel in channels {
        let found = match channel {
            Channel::Table(table) => fitting_state(q, table, run)?,
            Channel::Whole(own) => {
                let state = own.quotient.terms(&own.state, &q.basis, run)?;
                vanishes_in(q, &own.quotient, run)?.then_some(Some(state))
            }
        };
        let Some(state) = found else { return Ok(None) };
        all.push(state);
    }
    Ok(Some(all))
}

/// Whether the relations are 0 in another algebra. Random combinations of them stand for all.
fn vanishes_in<F: Kernel>(q: &Quotient<F>, other: &Quotient<F>, run: &Run) -> Result<bool> {
    let (f, plus) = (&q.f, q.plus(run)?);
    let mixed = probes(f, q.border.len(), run)?;
    let lower = product(f, mixed.view(), q.tails.view(), run)?;
    for k in 0..mixed.nrows() {
        let relation = [row(&lower, k), row(&mixed, k)].concat();
        if other.normal_form(&plus, &relation, run)?.iter().any(|a| !f.is_zero(a)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The state that gives back the table: `None` if there is none, and `Some(None)` if there are several.
/// The moments are linear in it, so those of b that the table lacks solve a linear system.
fn fitting_state<F: Kernel>(
    q: &Quotient<F>,
    table: &Hankel<F>,
    run: &Run,
) -> Result<Option<Option<Vec<F::El>>>> {
    let (f, exponents) = (&q.f, table.layout.exponents(run)?);
    let places: Vec<Option<usize>> = q.basis.iter().map(|beta| table.layout.find(beta)).collect();
    let lacking: Vec<usize> = (0..q.rank()).filter(|&j| places[j].is_none()).collect();
    if places.len() - lacking.len() == table.values.len() && !lacking.is_empty() {
        return Ok(Some(None));
    }
    let known = |place: &Option<usize>| place.map_or_else(|| f.zero(), |k| table.values[k].clone());
    let mut state: Vec<F::El> = places.iter().map(known).collect();
    // A row for each unknown, and a last one for what the known part leaves unexplained.
    let mut system = zeros(f, lacking.len() + 1, exponents.len(), run)?;
    for (k, &j) in lacking.iter().enumerate() {
        let mut unit = run.filled(q.rank(), f.zero())?;
        unit[j] = f.one();
        row_mut(&mut system, k).swap_with_slice(&mut q.terms(&unit, &exponents, run)?);
    }
    let rest = row_mut(&mut system, lacking.len());
    rest.swap_with_slice(&mut q.terms(&state, &exponents, run)?);
    f.axpy(rest, &f.neg(&f.one()), table.values);
    let mut pivots = sweep_in_order(f, system.view_mut(), run)?;
    if pivots.pop().flatten().is_some() {
        return Ok(None);
    }
    for (&j, pivot) in lacking.iter().zip(pivots) {
        let Some(column) = pivot else { return Ok(Some(None)) };
        state[j].clone_from(&system[[lacking.len(), column]]);
    }
    Ok(Some(Some(state)))
}

impl<F: Kernel> Joint<F> {
    fn reordered(self, order: &Ranking, run: &Run) -> Result<Self> {
        let q = &self.quotient;
        if q.order == *order {
            return Ok(self);
        }
        // The new relations are checked against a random sequence.
        let random: Vec<F::El> = (0..q.rank()).map(|_| q.f.random(&run.rng)).collect();
        let quotient = q.in_order(&random, order, run)?.quotient;
        Ok(Self { states: q.states_on(&self.states, &quotient.basis, run)?, quotient, ..self })
    }
}
