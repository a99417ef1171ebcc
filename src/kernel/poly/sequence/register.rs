//! Massey's shift-register synthesis as it is printed, one term at a time, and its extension to several
//! sequences of any lengths (Schmidt and Sidorenko, 2006).
//!
//! A recurrence is monic and listed from the constant up, so its discrepancy is a dot product with the
//! latest terms. A step takes time linear in the order.

use super::shortest::{annihilates, shortest_recurrence};
use crate::call::{Result, Run};
use crate::kernel::poly::reversed;
use crate::kernel::{Kernel, sort_by};

/// The recurrence that a sequence last made grow, which corrects the later ones.
#[derive(Clone, Debug)]
struct Earlier<E> {
    /// Empty while there has been none.
    poly: Vec<E>,
    /// The step at which it failed, from 1.
    step: usize,
    /// Minus the inverse of its discrepancy there.
    factor: E,
    /// The room of the recurrence before it, which the next one takes.
    spare: Vec<E>,
}

impl<E: Clone> Earlier<E> {
    fn new(poly: Vec<E>, step: usize, factor: E) -> Self {
        Self { poly, step, factor, spare: Vec::new() }
    }

    /// The order that it takes to correct a recurrence at this step.
    fn order_at(&self, step: usize) -> usize {
        self.poly.len().saturating_sub(1) + step - self.step
    }

    /// Makes `poly` hold at this step too, where it has this discrepancy.
    fn correct<F: Kernel<El = E>>(&mut self, f: &F, poly: &mut Vec<E>, off: &E, step: usize) {
        let (order, needed) = (poly.len() - 1, self.order_at(step));
        let multiple = f.mul(off, &self.factor);
        if needed <= order {
            return f.axpy(&mut poly[order - needed..], &multiple, &self.poly);
        }
        let mut longer = std::mem::take(&mut self.spare);
        longer.clear();
        longer.reserve(needed + 1);
        longer.resize(needed - order, f.zero());
        longer.extend_from_slice(poly);
        f.axpy(&mut longer, &multiple, &self.poly);
        self.spare = std::mem::replace(&mut self.poly, std::mem::replace(poly, longer));
        (self.step, self.factor) = (step, f.neg(&f.inv(off)));
    }
}

/// A shortest recurrence of the first terms of a sequence, ready for the next one.
#[derive(Clone, Debug)]
pub(crate) struct Register<E> {
    pub poly: Vec<E>,
    earlier: Earlier<E>,
}

impl<E: Clone> Register<E> {
    /// After these terms, in nearly linear time.
    pub fn after<F: Kernel<El = E>>(f: &F, terms: &[E], run: &Run) -> Result<Self> {
        let found = shortest_recurrence(f, terms, run)?;
        let earlier = match found.orders[..] {
            [.., before, now] => {
                let step = before + now;
                let poly = shortest_recurrence(f, &terms[..step - 1], run)?.poly;
                let factor = f.neg(&f.inv(&f.dot(&poly, &terms[now - 1..])));
                Earlier::new(poly, step, factor)
            }
            _ => Earlier::new(vec![f.one()], 0, f.neg(&f.one())),
        };
        Ok(Self { poly: found.poly, earlier })
    }

    pub fn order(&self) -> usize {
        self.poly.len() - 1
    }

    /// Takes the last of these terms, having had all the others. A failure changes nothing.
    pub fn take<F: Kernel<El = E>>(&mut self, f: &F, terms: &[E], run: &Run) -> Result<()> {
        let off = f.dot(&self.poly, &terms[terms.len() - self.poly.len()..]);
        let order = if f.is_zero(&off) { 0 } else { self.earlier.order_at(terms.len()) };
        run.check_rank(order.max(self.order()))?;
        if !f.is_zero(&off) {
            run.reserve::<E>(if order > self.order() { 2 * order } else { 0 })?;
            self.earlier.correct(f, &mut self.poly, &off, terms.len());
        }
        Ok(())
    }
}

/// A shortest recurrence that all the sequences obey, and whether it is the only one of its order.
pub(crate) fn common_recurrence<F: Kernel>(
    f: &F,
    sequences: &[&[F::El]],
    run: &Run,
) -> Result<(Vec<F::El>, bool)> {
    let mut sequences = run.copied(sequences)?;
    sort_by(&mut sequences, |a, b| b.len().cmp(&a.len()));
    let longest = sequences.first().copied().unwrap_or_default();
    // The longest sequence often decides alone, and far sooner.
    let own = shortest_recurrence(f, longest, run)?.poly;
    let mut holds = 2 * (own.len() - 1) <= longest.len();
    for terms in sequences.iter().skip(1) {
        holds = holds && (terms.len() < own.len() || annihilates(f, &reversed(&own), terms, run)?);
    }
    if holds {
        return Ok((own, true));
    }
    // The sequences end together, and a shorter one starts at a later step.
    let end = longest.len();
    run.reserve::<F::El>(sequences.iter().map(|terms| terms.len() + 8).sum::<usize>() * 4)?;
    let unused = |terms: &&[F::El]| Earlier::new(Vec::new(), end - terms.len(), f.one());
    let mut earlier: Vec<Earlier<F::El>> = sequences.iter().map(unused).collect();
    let mut poly = vec![f.one()];
    for step in 1..=end {
        for (terms, earlier) in sequences.iter().zip(&mut earlier) {
            let Some(start) = (step + terms.len()).checked_sub(end + poly.len()) else { break };
            let off = f.dot(&poly, &terms[start..]);
            if !f.is_zero(&off) {
                run.reserve::<F::El>(2 * earlier.order_at(step))?;
                earlier.correct(f, &mut poly, &off, step);
            }
            run.tick()?;
        }
        run.check_rank(poly.len() - 1)?;
        run.progress(step, end)?;
    }
    // An earlier recurrence that fails only past the end could be added.
    let is_free = |own: &Earlier<F::El>| !own.poly.is_empty() && own.order_at(end + 1) < poly.len();
    let unique = !earlier.iter().any(is_free);
    Ok((poly, unique))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::{Arith, Small};

    /// All the monic recurrences of the least order, by trying each.
    fn by_search(f: &Small, p: usize, sequences: &[&[i16]]) -> Vec<Vec<i16>> {
        let of_order = |order: u32| {
            let digits = move |code: usize| {
                (0..=order).map(|i| f.integer((code / p.pow(i) % p) as i64)).collect::<Vec<_>>()
            };
            let holds = |poly: &Vec<i16>| {
                let mut windows = sequences.iter().flat_map(|terms| terms.windows(poly.len()));
                windows.all(|window| f.is_zero(&f.dot(poly, window)))
            };
            (p.pow(order)..2 * p.pow(order)).map(digits).filter(holds).collect::<Vec<_>>()
        };
        (0..).map(of_order).find(|all| !all.is_empty()).unwrap()
    }

    #[test]
    fn several_sequences_get_what_a_search_finds() {
        let run = Run::default();
        for round in 0..3000 {
            let p = [2, 3][round % 2];
            let f = Small::new(p as _);
            let sequence = |_| Vec::from_iter((0..run.rng.below(8)).map(|_| f.random(&run.rng)));
            let all: Vec<Vec<i16>> = (0..1 + round % 5).map(sequence).collect();
            let all: Vec<&[i16]> = all.iter().map(Vec::as_slice).collect();
            let (poly, unique) = common_recurrence(&f, &all, &run).unwrap();
            let known = by_search(&f, p, &all);
            assert!(known.contains(&poly) && unique == (known.len() == 1), "{all:?}");
        }
    }

    #[test]
    fn a_register_goes_on_as_the_whole_sequence_does() {
        let run = Run::default();
        for round in 0..200 {
            let f = Small::new([2, 3, 32003][round % 3]);
            let terms = Vec::from_iter(
                (0..40).map(|k| if k < round % 7 { f.zero() } else { f.random(&run.rng) }),
            );
            let mut register = Register::after(&f, &terms[..round % 20], &run).unwrap();
            for len in round % 20 + 1..=terms.len() {
                register.take(&f, &terms[..len], &run).unwrap();
                let whole = shortest_recurrence(&f, &terms[..len], &run).unwrap();
                assert_eq!(register.poly, whole.poly);
            }
        }
    }
}
