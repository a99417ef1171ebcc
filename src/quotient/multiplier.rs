//! The product with one fixed element, at a few r² multiply-adds and without its matrix.
//!
//! The basis falls into chains m, x·m, x²·m, ... along the variable x that has the fewest. So an
//! element is Σ x^l·Σ a_(l,m)·m, and its product with g follows by Horner's rule from the m·g.

use super::{Quotient, Side};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, Sign, by_rows, multiply, row, row_mut, sort_by, zeros};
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
        Ok(Multiplier {
            q: self,
            chains,
            multiples: self.orbit(Side::Element, element, &starts, run)?,
        })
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
}
