//! A callback without a last moment: ask until the answer is flat and further moments confirm it.

use super::table::of_sequence;
use super::{Solution, Unchecked, Verdict, recurrence};
use crate::call::{Result, Run, fail, limits};
use crate::kernel::{Kernel, row};
use crate::monomial::{Exponents, Ranking, graded, with_border};
use crate::oracle::{Asked, Hankel, Inquiry, Layout, Reader, Supply};
use crate::quotient::{Quotient, Recurrent, Side};

/// How many moments beyond b⁺·c⁺ confirm an answer: by default enough that chance does not, in any field.
fn confirmations<F: Kernel>(f: &F, run: &Run) -> usize {
    run.options.confirmations.unwrap_or(f.trials().max(12))
}

/// The result for the sequence that `ask` gives, and the moments that have been kept of it. Unless the
/// options cap the rank, `most` does.
pub(super) fn solve<F: Kernel>(
    f: &F,
    nvars: usize,
    ask: &mut dyn FnMut(&Exponents) -> Result<Vec<F::El>>,
    most: usize,
    run: &Run,
) -> Result<(Solution<F>, Layout)> {
    let capped = run.with_default_rank(most);
    let mut asked = Asked::new(f, nvars, ask, run);
    let solution = if nvars == 1 {
        asked.until_answered(LongerSequence { len: 1 + confirmations(f, run), next: 0 }, &capped)
    } else {
        asked.until_answered(FurtherReach { reach: 0 }, &capped)
    }?;
    Ok((solution, asked.into_layout()))
}

/// In one variable: the shortest recurrence of ever more terms.
struct LongerSequence {
    len: usize,
    /// The length of the next attempt.
    next: usize,
}

impl<F: Kernel> Inquiry<F> for LongerSequence {
    type Answer = Solution<F>;

    fn attempt(&mut self, asked: &mut Asked<F>, run: &Run) -> Result<Option<Solution<F>>> {
        let f = asked.f;
        run.reserve::<[u64; 4]>(limits::elements("the sequence", Some(self.len))?)?;
        let solution = of_sequence(f, asked.first(self.len, run)?, run)?;
        let rank = solution.quotient.rank();
        let enough = 2 * rank + 1 + confirmations(f, run);
        self.next = match rank {
            // A term that ends the zeros takes twice its index, so doubling asks for none in vain.
            0 => (2 * self.len).min(limits::ASKED_ZEROS),
            _ if self.len >= enough => self.len,
            // Growing by a share keeps the time near that of the last attempt.
            _ => enough.max(self.len + self.len / 8),
        };
        Ok((self.len >= self.next).then_some(solution))
    }

    fn widen(&mut self, _: &Run) -> Result<()> {
        self.len = self.next;
        Ok(())
    }
}

/// In several variables: the recurrence, which looks ever further for its pivots.
struct FurtherReach {
    reach: usize,
}

impl<F: Kernel> Inquiry<F> for FurtherReach {
    type Answer = Solution<F>;

    fn attempt(&mut self, asked: &mut Asked<F>, run: &Run) -> Result<Option<Solution<F>>> {
        /// The numbers in the exponents of the border times itself, up to which they are stored.
        const STORED: usize = 1 << 26;
        let wanted = Ranking::from(run.options.order);
        let order = wanted.or_graded();
        let Some(guess) = recurrence::border_basis(asked, &order, self.reach, run)? else {
            return Ok(None);
        };
        let found = guess.found;
        let (nvars, rank, border) = (asked.nvars(), found.basis.len(), found.border.len());
        let rows = order.sorted(&with_border(&found.basis, run)?, run)?;
        let streamed = border > 4 * rank && (border * nvars).saturating_mul(border) > STORED;
        Reader::new(asked).request(&[&rows], if streamed { &found.basis } else { &rows }, run)?;
        let further = further(&asked.hankel(), &rows, run)?;
        asked.request(&[(&further, &Exponents::origin(nvars))], run)?;
        if rank == 0 && !asked.stays_zero(run)? {
            return Ok(None);
        }
        let solution = found.judged(&order, &asked.hankel(), run)?;
        if !solution.is_canonical() || streamed && !is_flat(asked, &solution, run)? {
            return Ok(None);
        }
        Solution { verdict: Verdict::Flat, ..solution }.reordered(&wanted, run).map(Some)
    }

    fn widen(&mut self, _: &Run) -> Result<()> {
        // Some relation was false: its pivot lies further out.
        self.reach = 4 * self.reach + 4;
        Ok(())
    }
}

/// Whether the algebra has the callback's moments on its border times itself. In many variables those
/// are far more than all the others, so they are compared as they come.
fn is_flat<F: Kernel>(asked: &mut Asked<F>, solution: &Solution<F>, run: &Run) -> Result<bool> {
    let q = &solution.quotient;
    let states = q.orbit(Side::State, &solution.state, &q.border, run)?;
    let expected = |i: usize, j: usize| q.f.neg(&q.f.dot(row(&q.tails, i), row(&states, j)));
    asked.agrees_on_products(&q.border, &expected, run)
}

type Moments<'a, E> = &'a dyn Fn(&Exponents) -> Result<Vec<E>>;

/// A guess at the algebra of a sequence in several variables, which only the caller can check. It is
/// `None` if no guess is `plausible`, or the sequence needs more than `most` moments.
pub(crate) fn guessed<F: Kernel>(
    f: &F,
    nvars: usize,
    (moments, most): (Moments<F::El>, usize),
    plausible: &dyn Fn(&Recurrent<F>) -> Result<bool>,
    order: &Ranking,
    run: &Run,
) -> Result<Option<Solution<F>>> {
    let spent = std::cell::Cell::new(0usize);
    let mut ask = |list: &Exponents| {
        spent.set(spent.get() + list.len());
        if spent.get() > most { fail!(Limit, "too many moments") } else { moments(list) }
    };
    let run = &run.part(|options| options.max_rank = Some(usize::MAX));
    let mut asked = Asked::new(f, nvars, &mut ask, run);
    for reach in [f.trials().div_ceil(4), 16 * f.trials(), 256 * f.trials()] {
        let guess = match recurrence::border_basis(&mut asked, order, reach, run) {
            Err(_) if spent.get() > most => break,
            guess => guess?,
        };
        let Some(Unchecked { basis, pivots, border, tails }) = guess.map(|guess| guess.found)
        else {
            continue;
        };
        let state = asked.at(&basis, run)?;
        let found = Recurrent {
            quotient: Quotient::from_tails(f, order.clone(), basis, border, tails, run)?,
            state,
        };
        if found.quotient.is_closed() && plausible(&found)? {
            return Ok(Some(Solution { pivots: Some(pivots), ..Solution::flat(found) }));
        }
    }
    Ok(None)
}

/// Moments that have not been asked for: the lowest ones, and a few at random further out.
fn further<F: Kernel>(known: &Hankel<F>, near: &Exponents, run: &Run) -> Result<Exponents> {
    const FAR: usize = 8;
    let nvars = near.nvars();
    let pick = |count: usize| run.rng.below(count as u64) as usize;
    let count = confirmations(known.f, run);
    let mut list = Exponents::with_capacity(nvars, count + FAR, run)?;
    let mut alpha = vec![0; nvars];
    while list.len() < count {
        run.tick_sometimes(list.len())?;
        if known.layout.find(&alpha).is_none() {
            list.push(&alpha);
        }
        graded::advance(&mut alpha);
    }
    for steps in 1..=FAR {
        let (a, b) = (&near[pick(near.len())], &near[pick(near.len())]);
        alpha.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| *sum = a + b);
        (0..2 * steps).for_each(|_| alpha[pick(nvars)] += 1);
        list.push(&alpha);
    }
    Ok(list)
}
