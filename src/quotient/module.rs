//! An algebra as a module over K[t], for its last variable t, and a change to a basis of fewer chains.
//!
//! The basis falls into chains m, t·m, t²·m, ..., and the module is given by t times the end of each. Some chains
//! grow by those elements, while as many elements leave the ends of the others, as in Pernet and Storjohann's
//! shifted forms. Each such exchange is two matrix products. It takes no relation of any other variable.

use super::Quotient;
use crate::call::{Result, Run};
use crate::kernel::{
    Kernel, Matrix, Sign, Turn, by_rows, eliminate, multiply, multiply_rows, row, row_mut,
    select_rows, sort_by, sweep, zeros,
};
use crate::monomial::{ExponentSet, shifted};
use ndarray::s;

pub(super) struct Module<'a, F: Kernel> {
    f: &'a F,
    /// The places of each chain's elements. The longest chains come first.
    chains: Vec<Vec<usize>>,
    /// Some elements that are carried along, and then t times the end of each chain.
    rows: Matrix<F>,
    carried: usize,
}

impl<'a, F: Kernel> Module<'a, F> {
    /// With these elements carried along. `None` unless t times the end of each chain is a corner.
    pub fn new(
        q: &'a Quotient<F>,
        b: &ExponentSet,
        carried: &Matrix<F>,
        run: &Run,
    ) -> Result<Option<Self>> {
        let (f, last) = (&q.f, q.nvars() - 1);
        run.reserve::<[usize; 8]>(q.rank())?;
        let (mut chains, mut buffer) = (Vec::new(), Vec::new());
        for start in (0..q.rank()).filter(|&k| q.basis[k][last] == 0) {
            let next = |&k: &usize| b.find(shifted(&mut buffer, &q.basis[k], last, 1));
            let chain: Vec<usize> = std::iter::successors(Some(start), next).collect();
            let end = shifted(&mut buffer, &q.basis[chain[chain.len() - 1]], last, 1);
            let Ok(relation) = q.order.search(&q.border, end) else { return Ok(None) };
            chains.push((chain, relation));
        }
        sort_by(&mut chains, |a, b| b.0.len().cmp(&a.0.len()));
        let count = carried.nrows();
        let rows = by_rows(f, (count + chains.len(), q.rank()), run, |i, to| {
            match i.checked_sub(count) {
                None => to.clone_from_slice(row(carried, i)),
                Some(c) => {
                    to.iter_mut().zip(row(&q.tails, chains[c].1)).for_each(|(to, a)| *to = f.neg(a))
                }
            }
        })?;
        Ok(Some(Self {
            f,
            chains: chains.into_iter().map(|own| own.0).collect(),
            rows,
            carried: count,
        }))
    }

    /// Exchanges elements until few chains are left, or none can grow. Fewer would make thinner products, and
    /// more would make each term of a sequence dearer.
    pub fn shorten(&mut self, run: &Run) -> Result<()> {
        let (all, kept) = (self.chains.len(), self.chains.len().isqrt().clamp(4, 32));
        while self.chains.len() > kept && self.exchange(kept, run)? {
            run.progress(all - self.chains.len(), all)?;
        }
        Ok(())
    }

    /// Lengthens the first chains by one element each, at the cost of the last ones. Says whether any has grown.
    fn exchange(&mut self, kept: usize, run: &Run) -> Result<bool> {
        let (f, first) = (self.f, self.carried);
        let mut entering = select_rows(&self.rows, first..first + kept, run)?;
        let next = self.times(&entering, run)?;
        let mut lengths: Vec<usize> = self.chains.iter().map(Vec::len).collect();
        let choose = |turn: Turn<F::El>| {
            let end = |c: usize| Some((c, self.chains[c][lengths[c].checked_sub(1)?]));
            let found = (kept..lengths.len())
                .rev()
                .filter_map(end)
                .find(|own| !f.is_zero(&turn.row[own.1]));
            Ok(found.inspect(|own| lengths[own.0] -= 1).map(|own| own.1))
        };
        let pivots = sweep(f, entering.view_mut(), choose, run)?;
        // A chain that has lost its end leads to the first element that it has lost.
        for c in (kept..lengths.len()).rev() {
            if lengths[c] == 0 {
                let last = self.chains.len() - 1;
                if c < last {
                    let (mut own, mut other) = self.rows.multi_slice_mut((
                        s![first + c..=first + c, ..],
                        s![first + last..=first + last, ..],
                    ));
                    row_mut(&mut own, 0).swap_with_slice(row_mut(&mut other, 0));
                }
                self.chains.swap_remove(c);
            } else if let Some(&lost) = self.chains[c].get(lengths[c]) {
                let relation = row_mut(&mut self.rows, first + c);
                relation.fill(f.zero());
                relation[lost] = f.one();
                self.chains[c].truncate(lengths[c]);
            }
        }
        for (c, place) in pivots.iter().enumerate().filter_map(|(c, place)| Some((c, (*place)?))) {
            row_mut(&mut self.rows, first + c).clone_from_slice(row(&next, c));
            self.chains[c].push(place);
        }
        let mut live = self.rows.slice_mut(s![..first + self.chains.len(), ..]);
        eliminate(f, live.view_mut(), |_| true, entering.view(), &pivots, run)?;
        // The elimination leaves the multiples that cancel, which are minus the new coordinates.
        for mut own in live.outer_iter_mut() {
            pivots.iter().flatten().for_each(|&j| own[j] = f.neg(&own[j]));
        }
        Ok(pivots.iter().any(Option::is_some))
    }

    /// Each row times t.
    fn times(&self, elements: &Matrix<F>, run: &Run) -> Result<Matrix<F>> {
        let (f, count) = (self.f, self.chains.len());
        let mut products = by_rows(f, elements.dim(), run, |i, to| {
            let from = row(elements, i);
            self.chains
                .iter()
                .flat_map(|chain| chain.windows(2))
                .for_each(|two| to[two[1]].clone_from(&from[two[0]]));
        })?;
        let ends = by_rows(f, (elements.nrows(), count), run, |i, to| {
            to.iter_mut()
                .zip(&self.chains)
                .for_each(|(to, chain)| to.clone_from(&elements[[i, chain[chain.len() - 1]]]));
        })?;
        let relations = self.rows.slice(s![self.carried..self.carried + count, ..]);
        multiply(f, products.view_mut(), Sign::Plus, ends.view(), relations, run)?;
        Ok(products)
    }

    /// For a random state τ, the first 2r terms τ(t^k·v) of the first carried element v, and a row with the first r
    /// of each of them.
    pub fn sequences(&self, run: &Run) -> Result<(Vec<F::El>, Matrix<F>)> {
        let (f, rank, count) = (self.f, self.rows.ncols(), self.chains.len());
        // From here on, the places run through one chain after the other.
        let ordered = by_rows(f, (self.carried + count, rank), run, |i, to| {
            let from = row(&self.rows, i);
            to.iter_mut()
                .zip(self.chains.iter().flatten())
                .for_each(|(to, &j)| to.clone_from(&from[j]));
        })?;
        let relations: Vec<&[F::El]> =
            (0..count).map(|c| row(&ordered, self.carried + c)).chain([row(&ordered, 0)]).collect();
        let mut window: Vec<F::El> = run.filled(3 * rank, f.zero())?;
        window[..rank].fill_with(|| f.random(&run.rng));
        let ends: Vec<usize> = self
            .chains
            .iter()
            .scan(0, |end, chain| Some(*end + chain.len()).inspect(|own| *end = *own))
            .collect();
        run.reserve::<F::El>((2 * count + 4) * rank)?;
        let own = |(chain, &end): (&Vec<usize>, &usize)| window[end - chain.len()..end].to_vec();
        let mut terms: Vec<Vec<F::El>> = self.chains.iter().zip(&ends).map(own).collect();
        let (mut first, mut sums) = (Vec::with_capacity(2 * rank), vec![f.zero(); count + 1]);
        for k in 0..2 * rank {
            f.dots(&mut sums, &relations, &window[k..k + rank]);
            for ((sum, &end), own) in sums.iter().zip(&ends).zip(&mut terms) {
                window[k + end] = sum.clone();
                own.extend((k < rank).then(|| sum.clone()));
            }
            first.push(sums[count].clone());
            run.progress(k, 2 * rank)?;
        }
        let shifts = terms.iter().flat_map(|own| own.windows(rank).take(own.len() - rank));
        let mut all = zeros(f, self.carried, rank, run)?;
        multiply_rows(
            f,
            all.view_mut(),
            Sign::Plus,
            ordered.slice(s![..self.carried, ..]),
            &shifts.collect::<Vec<_>>(),
            run,
        )?;
        Ok((first, all))
    }
}
