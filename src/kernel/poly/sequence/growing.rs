//! The shortest recurrence of a sequence that arrives in batches, each for the cost of a few products.

use super::halving::{Position, transition};
use super::steps::Plain;
use crate::call::{Result, Run};
use crate::kernel::Kernel;
use crate::kernel::poly::{self, Sums};

pub(crate) struct Growing<'a, F: Kernel> {
    f: &'a F,
    terms: Vec<F::El>,
    /// C and B after those terms.
    pair: Vec<Vec<F::El>>,
    position: Position<'a>,
}

impl<'a, F: Kernel> Growing<'a, F> {
    pub fn new(f: &'a F, run: &'a Run) -> Self {
        let pair = vec![vec![f.one()], vec![f.zero(), f.one()]];
        Self {
            f,
            terms: Vec::new(),
            pair,
            position: Position { done: 0, total: 0, orders: vec![0], run },
        }
    }

    pub fn terms(&self) -> &[F::El] {
        &self.terms
    }

    pub fn order(&self) -> usize {
        self.position.order()
    }

    /// Takes one or more further terms.
    pub fn extend(&mut self, more: &[F::El]) -> Result<()> {
        let f = self.f;
        let run = self.position.run;
        let done = self.terms.len();
        run.reserve::<F::El>((done + more.len()).saturating_mul(16))?;
        self.terms.extend_from_slice(more);
        let [c, b] = [0, 1]
            .map(|i| poly::mul_window(f, &self.pair[i], &self.terms, done..self.terms.len(), run));
        let (c, mut b) = (c?, b?);
        if self.order() == 0 {
            // Until the first term that is not 0, B stands for the discrepancy 1.
            b[0] = f.one();
        }
        let [cc, cb, bc, bb] = &transition(&Plain(f), [&c, &b], true, &mut self.position)?;
        let both = Sums {
            inputs: &[cc, cb, bc, bb, &self.pair[0], &self.pair[1]],
            terms: &[&[(0, 4), (1, 5)], &[(2, 4), (3, 5)]],
            window: 0..self.pair[0].len().max(self.pair[1].len()) + more.len() + 1,
            kept: None,
        };
        self.pair = poly::sums_of_products(f, &both, run)?;
        self.pair.iter_mut().for_each(|half| poly::trim(f, half));
        Ok(())
    }

    /// Monic, from the constant up.
    pub fn recurrence(&self) -> Vec<F::El> {
        let mut connection = self.pair[0].clone();
        connection.resize(self.order() + 1, self.f.zero());
        poly::monic(self.f, poly::reversed(&connection))
    }
}

#[cfg(test)]
mod tests {
    use super::super::shortest_recurrence;
    use super::Growing;
    use crate::call::Run;
    use crate::field::{Arith, Prime};

    #[test]
    fn batches_give_the_recurrence_of_the_whole() {
        let run = Run::default();
        for (p, zeros, longest) in [(3, 0, 5), (3, 9, 5), (998244353, 30, 40), (998244353, 0, 1500)]
        {
            let f = Prime::new(p);
            let mut growing = Growing::new(&f, &run);
            for _ in 0..12 {
                let places =
                    growing.terms().len()..=growing.terms().len() + run.rng.below(longest) as usize;
                let more =
                    Vec::from_iter(places.map(|i| if i < zeros { 0 } else { f.random(&run.rng) }));
                growing.extend(&more).unwrap();
                assert_eq!(
                    growing.recurrence(),
                    shortest_recurrence(&f, growing.terms(), &run).unwrap().poly
                );
            }
        }
    }
}
