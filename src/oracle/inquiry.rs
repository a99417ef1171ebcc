//! A callback without a last moment: ask, attempt an answer, and ask for more until one is confirmed.
//!
//! Every field goes through [`Asked::until_answered`]. An [`Inquiry`] says what an attempt is, and how
//! much further the next one reaches. [`Asked`] remembers the moments, so the callback sees each
//! exponent once.

use super::{Hankel, Layout, Supply};
use crate::call::{Result, Rng, Run, fail, limits};
use crate::kernel::Kernel;
use crate::monomial::{ExponentSet, Exponents, graded, key};
use std::collections::HashMap;

/// The most numbers in the exponents of one batch of [`Asked::first`].
const LARGEST_BATCH: usize = 1 << 21;

/// A linear hash of 128 bits. Two exponents share one with probability below 2^-96.
fn fingerprint(alpha: &[u32]) -> u128 {
    let factor =
        |i: u64| u128::from(Rng::mix(2 * i + 1)) << 64 | u128::from(Rng::mix(2 * i + 2) | 1);
    (0..)
        .zip(alpha)
        .filter(|(_, e)| **e != 0)
        .fold(0, |sum: u128, (i, &e)| sum.wrapping_add(factor(i).wrapping_mul(e.into())))
}

/// A method that does not know in advance how many moments it needs.
pub(crate) trait Inquiry<F: Kernel> {
    type Answer;

    /// An answer from the moments within the present reach, if further moments confirm it.
    fn attempt(&mut self, asked: &mut Asked<F>, run: &Run) -> Result<Option<Self::Answer>>;
    /// Extends the reach after an attempt has failed, or gives up.
    fn widen(&mut self, run: &Run) -> Result<()>;
}

type Ask<'a, E> = &'a mut dyn FnMut(&Exponents) -> Result<Vec<E>>;

/// A callback, and what it has answered so far.
pub(crate) struct Asked<'a, F: Kernel> {
    pub f: &'a F,
    ask: Ask<'a, F::El>,
    /// The moments of a start of the graded order, and the exponent after them. They need no list.
    start: Vec<F::El>,
    next: Vec<u32>,
    /// The moments that were asked for by their exponents. The layout is sparse.
    layout: Layout,
    values: Vec<F::El>,
    /// The moments that were only compared, by the fingerprints of their exponents.
    passing: HashMap<u128, F::El>,
    /// Whether [`Supply::request`] gives up at [`limits::asked_moments`].
    capped: bool,
}

impl<'a, F: Kernel> Asked<'a, F> {
    /// Nothing has been asked yet. A caller who has set `max_rank` gets no cap on the moments.
    pub fn new(f: &'a F, nvars: usize, ask: Ask<'a, F::El>, run: &Run) -> Self {
        Self {
            f,
            ask,
            start: Vec::new(),
            next: vec![0; nvars],
            layout: Layout::Sparse(ExponentSet::new(nvars)),
            values: Vec::new(),
            passing: HashMap::new(),
            capped: run.options.max_rank.is_none(),
        }
    }

    pub fn until_answered<I: Inquiry<F>>(
        &mut self,
        mut inquiry: I,
        run: &Run,
    ) -> Result<I::Answer> {
        loop {
            if let Some(answer) = inquiry.attempt(self, run)? {
                return Ok(answer);
            }
            inquiry.widen(run)?;
        }
    }

    pub fn nvars(&self) -> usize {
        self.next.len()
    }

    /// The moments that [`Asked::first`] has asked for, or else those that were asked for by their exponents.
    pub fn into_layout(self) -> Layout {
        match self.start.len() {
            0 => self.layout,
            len => Layout::graded(self.nvars(), len),
        }
    }

    /// Whether the first [`limits::ASKED_ZEROS`] moments are all 0. It asks in growing batches, and no
    /// further once one is not.
    pub fn stays_zero(&mut self, run: &Run) -> Result<bool> {
        let (f, mut done) = (self.f, self.start.len());
        let lowest = graded::first(self.nvars(), limits::ASKED_ZEROS, run)?;
        let mut zero = self.start.iter().chain(&self.values).all(|a| f.is_zero(a));
        while zero && done < lowest.len() {
            let end = lowest.len().min(2 * done + 1);
            zero = self.at(&lowest.select(done..end), run)?.iter().all(|a| f.is_zero(a));
            done = end;
        }
        Ok(zero)
    }

    /// The first `len` moments of the graded order.
    pub fn first(&mut self, len: usize, run: &Run) -> Result<&[F::El]> {
        while self.start.len() < len {
            let count = (len - self.start.len()).min(LARGEST_BATCH / self.nvars());
            let mut new = Exponents::with_capacity(self.nvars(), count, run)?;
            let mut places = run.with_capacity(count)?;
            for index in 0..count {
                let place = self.layout.find(&self.next);
                if place.is_none() {
                    new.push(&self.next);
                }
                places.push(place);
                graded::advance(&mut self.next);
                run.tick_sometimes(index)?;
            }
            let mut answers = (self.ask)(&new)?.into_iter();
            run.reserve::<F::El>(2 * (self.start.len() + count))?;
            self.start.extend(places.into_iter().filter_map(|place| match place {
                Some(place) => Some(self.values[place].clone()),
                None => answers.next(),
            }));
        }
        Ok(&self.start[..len])
    }

    /// The moments at these exponents, which lie past all that [`Asked::first`] has returned.
    pub fn at(&mut self, wanted: &Exponents, run: &Run) -> Result<Vec<F::El>> {
        let before = self.values.len();
        ExponentSet::reserve(self.nvars(), 2 * (before + wanted.len()), run)?;
        let Layout::Sparse(set) = &mut self.layout else { return Ok(Vec::new()) };
        let places: Vec<usize> = wanted.iter().map(|alpha| set.insert(alpha).0).collect();
        self.ask_from(before, run)?;
        Ok(places.into_iter().map(|place| self.values[place].clone()).collect())
    }

    /// Asks for the exponents of the layout from this place on.
    fn ask_from(&mut self, place: usize, run: &Run) -> Result<()> {
        if place < self.layout.len() {
            let new = self.layout.exponents(run)?.select(place..self.layout.len());
            let seen = |alpha: &[u32]| {
                (!self.passing.is_empty()).then(|| self.passing.get(&fingerprint(alpha))).flatten()
            };
            let unseen =
                Exponents::collect(new.nvars(), new.iter().filter(|alpha| seen(alpha).is_none()));
            let mut answers = (self.ask)(&unseen)?.into_iter();
            run.reserve::<F::El>(2 * self.layout.len())?;
            self.values.extend(
                new.iter().filter_map(|alpha| seen(alpha).cloned().or_else(|| answers.next())),
            );
        }
        Ok(())
    }

    /// Whether the moment of each product of two monomials is the `expected` one. The exponents of
    /// the new ones are not kept.
    pub fn agrees_on_products(
        &mut self,
        list: &Exponents,
        expected: &dyn Fn(usize, usize) -> F::El,
        run: &Run,
    ) -> Result<bool> {
        let nvars = self.nvars();
        let Layout::Sparse(set) = &self.layout else { return Ok(false) };
        let keys: Vec<(u64, u128)> =
            list.iter().map(|alpha| (key(alpha), fingerprint(alpha))).collect();
        let mut batch = Exponents::with_capacity(nvars, LARGEST_BATCH / nvars + list.len(), run)?;
        let (mut pending, mut sum): (Vec<u128>, Vec<u32>) = (Vec::new(), vec![0; nvars]);
        let mut agreed = true;
        for (i, alpha) in list.iter().enumerate() {
            run.reserve::<[u128; 8]>(self.passing.len() + list.len())?;
            for (j, beta) in list.iter().enumerate().take(i + 1) {
                let print = keys[i].1.wrapping_add(keys[j].1);
                if let Some(value) = self.passing.get(&print) {
                    agreed &= *value == expected(i, j);
                } else if set.find_sum(keys[i].0.wrapping_add(keys[j].0), alpha, beta).is_none() {
                    sum.iter_mut().zip(alpha).zip(beta).for_each(|((sum, a), b)| *sum = a + b);
                    batch.push(&sum);
                    pending.push(print);
                    self.passing.insert(print, expected(i, j));
                }
            }
            if batch.as_flat().len() >= LARGEST_BATCH || i + 1 == list.len() {
                for (print, value) in pending.drain(..).zip((self.ask)(&batch)?) {
                    agreed &= self.passing.insert(print, value.clone()) == Some(value);
                }
                batch.clear();
                if !agreed {
                    return Ok(false);
                }
            }
            run.tick()?;
        }
        Ok(true)
    }
}

impl<F: Kernel> Supply<F> for Asked<'_, F> {
    fn hankel(&self) -> Hankel<'_, F> {
        Hankel { f: self.f, layout: &self.layout, values: &self.values }
    }

    fn is_endless(&self) -> bool {
        true
    }

    fn request(&mut self, blocks: &[(&Exponents, &Exponents)], run: &Run) -> Result<()> {
        let Layout::Sparse(set) = &mut self.layout else { return Ok(()) };
        let before = set.len();
        let nvars = set.list().nvars();
        let mut sum = vec![0; nvars];
        let mut announced = 0;
        for (rows, columns) in blocks {
            let keys: Vec<u64> = columns.iter().map(key).collect();
            for alpha in rows.iter() {
                if set.len() + columns.len() > announced {
                    announced = 2 * (set.len() + columns.len());
                    ExponentSet::reserve(nvars, announced, run)?;
                }
                let row_key = key(alpha);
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
        self.ask_from(before, run)
    }
}
