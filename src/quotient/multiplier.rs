//! The product with one fixed element, at a few r² multiply-adds and without its matrix.
//!
//! The basis falls into chains m, x·m, x²·m, ... along the variable x that has the fewest. So an
//! element is Σ x^l·Σ a_(l,m)·m, and its product with g follows by Horner's rule from the m·g.

use super::stride::Stride;
use super::{Quotient, Side};
use crate::call::{Result, Run};
use crate::kernel::{
    Kernel, Matrix, Sign, by_rows, multiply, product, row, row_mut, sort_by, transposed, zeros,
};
use ndarray::{ArrayView2, s};

/// The chains of a basis along one variable.
pub(crate) struct Chains {
    variable: usize,
    /// For each l, the places of the x^l·m. The longest chains come first.
    levels: Vec<Vec<usize>>,
}

pub(crate) struct Multiplier<'a, F: Kernel> {
    q: &'a Quotient<F>,
    chains: &'a Chains,
    /// The m·g.
    multiples: Matrix<F>,
    /// For one row at a time, if that pays: steps along the chains, and the m·g as columns.
    stride: Option<(Stride<'a, F>, Matrix<F>)>,
}

impl<F: Kernel> Quotient<F> {
    /// The variable that needs the fewest relations.
    pub fn cheapest(&self) -> usize {
        (0..self.nvars()).min_by_key(|&i| self.cost(i)).unwrap_or(0)
    }

    pub fn chains(&self, run: &Run) -> Result<Chains> {
        run.reserve::<[usize; 12]>(self.rank())?;
        let variable = self.cheapest();
        let (mut next, mut first) = (vec![None; self.rank()], vec![true; self.rank()]);
        for &(from, to, len) in &self.moves[variable].inside {
            (0..len).for_each(|k| (next[from + k], first[to + k]) = (Some(to + k), false));
        }
        let chain =
            |start: usize| std::iter::successors(Some(start), |&place| next[place]).collect();
        let mut all: Vec<Vec<usize>> =
            (0..self.rank()).filter(|&place| first[place]).map(chain).collect();
        sort_by(&mut all, |a, b| b.len().cmp(&a.len()));
        let level = |l: usize| all.iter().map_while(|chain| chain.get(l).copied()).collect();
        Ok(Chains { variable, levels: (0..all.first().map_or(0, Vec::len)).map(level).collect() })
    }

    /// For an algebra that is not 0.
    pub fn multiplier<'a>(
        &'a self,
        chains: &'a Chains,
        element: &[F::El],
        run: &Run,
    ) -> Result<Multiplier<'a, F>> {
        let starts = self.basis.select(chains.levels[0].iter().copied());
        let multiples = self.orbit(Side::Element, element, &starts, run)?;
        let with_columns = |stride| Ok((stride, transposed(&self.f, multiples.view(), run)?));
        let stride = Stride::new(self, chains.variable, run)?.map(with_columns).transpose()?;
        Ok(Multiplier { q: self, chains, multiples, stride })
    }
}

impl Chains {
    /// About how many multiply-adds one product takes, over r.
    pub fn cost(&self, rank: usize) -> usize {
        rank + self.levels.len() * self.levels[0].len()
    }
}

impl<F: Kernel> Multiplier<'_, F> {
    /// Each row, an element or a state, times the fixed element.
    pub fn apply(&self, side: Side, rows: ArrayView2<F::El>, run: &Run) -> Result<Matrix<F>> {
        let (q, f, count) = (self.q, &self.q.f, rows.nrows());
        let Chains { variable, levels } = self.chains;
        let mut result = zeros(f, count, q.rank(), run)?;
        if let (Some((stride, columns)), 1) = (&self.stride, count) {
            let (from, to) = (row(&rows, 0), row_mut(&mut result, 0));
            match side {
                Side::Element => self.element_by_strides(stride, from, to, run)?,
                Side::State => self.state_by_strides((stride, columns), from, to, run)?,
            }
            return Ok(result);
        }
        if side == Side::Element {
            for (l, places) in levels.iter().enumerate().rev() {
                let factors = by_rows(f, (count, places.len()), run, |i, to| {
                    to.iter_mut()
                        .zip(places)
                        .for_each(|(to, &place)| to.clone_from(&rows[[i, place]]));
                })?;
                multiply(
                    f,
                    result.view_mut(),
                    Sign::Plus,
                    factors.view(),
                    self.multiples.slice(s![..places.len(), ..]),
                    run,
                )?;
                if l > 0 {
                    result = q.times(*variable, result.view(), run)?;
                }
            }
            return Ok(result);
        }
        let multiples: Vec<&[F::El]> =
            (0..levels[0].len()).map(|j| row(&self.multiples, j)).collect();
        let mut sums = run.filled(multiples.len(), f.zero())?;
        let mut moved: Option<Matrix<F>> = None;
        for (l, places) in levels.iter().enumerate() {
            let states = moved.as_ref().map_or(rows.view(), |moved| moved.view());
            for i in 0..count {
                f.dots(&mut sums[..places.len()], &multiples[..places.len()], row(&states, i));
                let to = row_mut(&mut result, i);
                places.iter().zip(&sums).for_each(|(&place, sum)| to[place].clone_from(sum));
                run.tick()?;
            }
            if l + 1 < levels.len() {
                moved = Some(q.advance_all(*variable, states, run)?);
            }
        }
        Ok(result)
    }

    fn element_by_strides(
        &self,
        stride: &Stride<F>,
        from: &[F::El],
        sum: &mut [F::El],
        run: &Run,
    ) -> Result<()> {
        let f = &self.q.f;
        for levels in self.chains.levels.rchunks(stride.len) {
            let (last, count) = (levels.len() - 1, levels[0].len());
            let factors = by_rows(f, (levels.len(), count), run, |k, to| {
                to.iter_mut()
                    .zip(&levels[last - k])
                    .for_each(|(to, &place)| to.clone_from(&from[place]));
            })?;
            let mut sums = product(f, factors.view(), self.multiples.slice(s![..count, ..]), run)?;
            stride.elements(sum, sums.view_mut(), run)?;
            sum.clone_from_slice(row(&sums, last));
        }
        Ok(())
    }

    fn state_by_strides(
        &self,
        (stride, columns): (&Stride<F>, &Matrix<F>),
        from: &[F::El],
        to: &mut [F::El],
        run: &Run,
    ) -> Result<()> {
        let mut state = run.copied(from)?;
        for levels in self.chains.levels.chunks(stride.len) {
            let states = stride.states(&state, levels.len(), run)?;
            let used = columns.slice(s![.., ..levels[0].len()]);
            let sums = product(&self.q.f, states.slice(s![..levels.len(), ..]), used, run)?;
            for (k, places) in levels.iter().enumerate() {
                places
                    .iter()
                    .zip(row(&sums, k))
                    .for_each(|(&place, sum)| to[place].clone_from(sum));
            }
            state.clone_from_slice(row(&states, levels.len()));
        }
        Ok(())
    }
}
