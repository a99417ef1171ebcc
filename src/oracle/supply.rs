//! The moments that a run has at hand: a table, or what it has asked a callback for so far.

use super::{Hankel, Layout};
use crate::call::{Result, Run, fail, limits};
use crate::kernel::Kernel;
use crate::monomial::{ExponentSet, Exponents, key};
use std::borrow::Cow;

type Ask<'a, E> = &'a mut dyn FnMut(&Exponents) -> Result<Vec<E>>;

pub(crate) struct Supply<'a, F: Kernel> {
    pub f: &'a F,
    layout: Cow<'a, Layout>,
    values: Cow<'a, [F::El]>,
    ask: Option<Ask<'a, F::El>>,
    /// Whether to give up at [`limits::asked_moments`].
    capped: bool,
}

impl<'a, F: Kernel> Supply<'a, F> {
    pub fn table(f: &'a F, layout: &'a Layout, values: &'a [F::El]) -> Self {
        Self {
            f,
            layout: Cow::Borrowed(layout),
            values: Cow::Borrowed(values),
            ask: None,
            capped: false,
        }
    }

    /// A supply without a last moment. `ask` sees each exponent once.
    pub fn endless(f: &'a F, nvars: usize, ask: Ask<'a, F::El>, capped: bool) -> Self {
        Self {
            f,
            layout: Cow::Owned(Layout::Sparse(ExponentSet::new(nvars))),
            values: Cow::Owned(Vec::new()),
            ask: Some(ask),
            capped,
        }
    }

    pub fn is_endless(&self) -> bool {
        self.ask.is_some()
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub fn hankel(&self) -> Hankel<'_, F> {
        Hankel { f: self.f, layout: &self.layout, values: &self.values }
    }

    /// Asks, in one batch, for the moments of each block (rows, columns) that are not here yet. A
    /// table stays as it is.
    pub fn request(&mut self, blocks: &[(&Exponents, &Exponents)], run: &Run) -> Result<()> {
        let Some(ask) = &mut self.ask else { return Ok(()) };
        let Layout::Sparse(set) = self.layout.to_mut() else { return Ok(()) };
        let (before, nvars): (usize, usize) = (set.len(), set.list().nvars());
        let (mut sum, mut announced): (Vec<u32>, usize) = (vec![0; nvars], 0);
        for (rows, columns) in blocks {
            let keys: Vec<u64> = columns.iter().map(key).collect();
            for alpha in rows.iter() {
                if set.len() + columns.len() > announced {
                    announced = 2 * (set.len() + columns.len());
                    ExponentSet::reserve(nvars, announced, run)?;
                }
                let row_key: u64 = key(alpha);
                for (gamma, key) in columns.iter().zip(&keys) {
                    if set.find_sum(row_key.wrapping_add(*key), alpha, gamma).is_none() {
                        sum.iter_mut().zip(alpha).zip(gamma).for_each(|((sum, a), g)| *sum = a + g);
                        set.insert(&sum);
                    }
                }
                if self.capped && set.len() > limits::asked_moments(nvars) {
                    return fail!(
                        Limit,
                        "{} moments show no finite rank; set max_rank to go on, or a degree to stop",
                        set.len()
                    );
                }
                run.tick()?;
            }
        }
        if set.len() > before {
            let values: Vec<F::El> = ask(&set.list().select(before..set.len()))?;
            run.reserve::<F::El>(2 * set.len())?;
            self.values.to_mut().extend(values);
        }
        Ok(())
    }
}
