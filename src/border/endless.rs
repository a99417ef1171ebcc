//! A callback without a last moment: ask until the answer is flat and further moments confirm it.

use super::blocked::{self, Window};
use super::table::{of_sequence, reordered};
use super::{Solution, Verdict};
use crate::call::{Result, Run, limits};
use crate::kernel::Kernel;
use crate::monomial::{Exponents, Ranking, graded, with_border};
use crate::oracle::{Asked, Hankel, Inquiry, Supply};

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
    let capped = run.with_default_rank(most);
    let asked = Asked::new(f, nvars, ask, run);
    if nvars == 1 {
        asked.until_answered(LongerSequence { len: 1 + confirmations(f), enough: 0 }, &capped)
    } else {
        asked.until_answered(WiderWindow { slack: 0 }, &capped)
    }
}

/// In one variable: the shortest recurrence of ever more terms.
struct LongerSequence {
    len: usize,
    /// The length that would confirm the last recurrence.
    enough: usize,
}

impl<F: Kernel> Inquiry<F> for LongerSequence {
    type Answer = Solution<F>;

    fn attempt(&mut self, asked: &mut Asked<F>, run: &Run) -> Result<Option<Solution<F>>> {
        let f = asked.f;
        run.reserve::<[u64; 4]>(limits::elements("the sequence", Some(self.len))?)?;
        let solution = of_sequence(f, asked.first(self.len, run)?, run)?;
        self.enough = 2 * solution.quotient.rank() + 1 + confirmations(f);
        Ok((self.len >= self.enough).then_some(solution))
    }

    fn widen(&mut self, _: &Run) -> Result<()> {
        // Growing by a share keeps the time near that of the last attempt.
        self.len = self.enough.max(self.len + self.len / 8);
        Ok(())
    }
}

/// In several variables: the elimination, which looks ever further for its pivots.
struct WiderWindow {
    slack: usize,
}

impl<F: Kernel> Inquiry<F> for WiderWindow {
    type Answer = Solution<F>;

    fn attempt(&mut self, asked: &mut Asked<F>, run: &Run) -> Result<Option<Solution<F>>> {
        let wanted = Ranking::from(run.options.order);
        let order = wanted.or_graded();
        let found = blocked::border_basis(asked, &order, Window::Near(self.slack), run)?;
        let rows = with_border(&found.basis, run)?;
        asked.request(&[(&rows, &with_border(&found.pivots, run)?)], run)?;
        asked.request(
            &[(&further(&asked.hankel(), &rows, run), &Exponents::origin(rows.nvars()))],
            run,
        )?;
        let solution = found.judged(&order, &asked.hankel(), run)?;
        let confirmed = solution.verdict == Verdict::Flat && solution.is_canonical();
        confirmed.then(|| reordered(solution, &wanted, &asked.hankel(), run)).transpose()
    }

    fn widen(&mut self, _: &Run) -> Result<()> {
        // Some relation was false: its pivot lies further out.
        self.slack = 4 * self.slack + 4;
        Ok(())
    }
}

/// Moments that have not been asked for: the lowest ones, and a few at random further out.
fn further<F: Kernel>(known: &Hankel<F>, near: &Exponents, run: &Run) -> Exponents {
    const FAR: usize = 8;
    let nvars = near.nvars();
    let pick = |count: usize| run.rng.below(count as u64) as usize;
    let mut list = Exponents::empty(nvars);
    let mut alpha = vec![0; nvars];
    while list.len() < confirmations(known.f) {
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
    list
}
