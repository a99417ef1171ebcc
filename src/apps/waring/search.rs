//! The order in which the constructions are tried, from the surest to the least sure.

use super::form::{Form, count};
use super::shortest::ShortestSum;
use super::solver::{El, Solver, Sum, Zeros};
use crate::call::{Result, fail};
use crate::field::Arith;
use crate::kernel::{Kernel, Matrix, Turn, row, row_mut, sweep};

/// The shortest sum that is found, and a lower bound on the length of any.
pub(super) fn shortest<S: Solver>(s: &S, form: &Form<S::F>) -> Result<(Sum<El<S>>, usize)> {
    if form.moments.iter().all(|moment| s.arith().is_zero(moment)) {
        return Ok((Sum { points: Vec::new(), weights: Vec::new(), residual: 0.0 }, 0));
    }
    let search = ShortestSum::run(s, form)?;
    s.run().check_rank(search.bound)?;
    let bound = search.bound.min(search.length());
    match (search.best, s.run().options.max_rank) {
        (Some(sum), Some(most)) if sum.weights.len() > most => fail!(
            Limit,
            "the shortest sum that was found has {} terms, past max_rank = {most}; any has at least {bound}",
            sum.weights.len()
        ),
        (Some(sum), _) => Ok((sum, bound)),
        (None, _) => s.not_found(bound),
    }
}

impl<'a, S: Solver> ShortestSum<'a, S> {
    /// Searches for a form that is not 0.
    pub fn run(s: &'a S, form: &'a Form<S::F>) -> Result<Self> {
        let mut search = Self { s, form, best: None, bound: 1 };
        search.all().map(|()| search)
    }

    fn all(&mut self) -> Result<()> {
        let s = self.s;
        let form = self.form;
        let n = self.form.nvars;
        let d = self.form.degree;
        if n == 1 || d <= 1 {
            let first = (0..n).map(|i| s.arith().integer((i == 0).into()));
            return self
                .offer(if d == 1 { form.moments.clone() } else { first.collect() })
                .map(drop);
        }
        if d == 2 {
            return self.squares();
        }
        let refuted = match s.flat(form)? {
            Zeros::Points(points) => self.offer(points).map(|_| None)?,
            Zeros::Short(length) => Some(length),
            Zeros::Unknown => None,
        };
        if self.best.is_some() {
            self.bound = self.length();
            return Ok(());
        }
        let span = s.row_space(form.catalecticant(s, 1)?, false)?;
        if (1..n).contains(&span.nrows()) {
            return self.in_fewer_variables(span);
        }
        let rank = s.row_space(form.catalecticant(s, d.div_ceil(2))?, false)?.nrows();
        self.bound = rank;
        self.monomial()?;
        if n == 2 {
            return self.binary(rank, refuted == Some(rank));
        }
        let steps = [Self::apolar_points, Self::peeled, Self::intersections];
        for step in steps {
            if !self.settled() && count(n, d / 2 + 1) <= s.widest() {
                step(self, rank)?;
            }
        }
        if !self.settled() {
            self.best = s.descend(form, self.bound..self.length())?.or(self.best.take());
        }
        Ok(())
    }

    /// Lagrange's completion of squares.
    fn squares(&mut self) -> Result<()> {
        let s = self.s;
        let f = self.s.arith();
        let n = self.form.nvars;
        let mut rest = self.form.catalecticant(s, 1)?;
        let mut points = Vec::<El<S>>::new();
        self.bound = s.row_space(rest.clone(), false)?.nrows();
        for _ in 0..self.bound {
            // The direction e_i + sign·e_j on which what is left is largest.
            let value = |&(i, j, sign): &(usize, usize, i64)| match sign {
                0 => rest[[i, i]].clone(),
                _ => f.add(
                    &f.add(&rest[[i, i]], &rest[[j, j]]),
                    &f.mul(&f.integer(2 * sign), &rest[[i, j]]),
                ),
            };
            let pairs = (0..n).flat_map(|i| (0..i).flat_map(move |j| [(i, j, -1), (i, j, 1)]));
            let size = |choice: &(usize, usize, i64)| {
                s.size(&value(choice)) / (1 + 3 * choice.2.abs()) as f64
            };
            let choices =
                pairs.chain((0..n).rev().map(|i| (i, i, 0))).map(|choice| (size(&choice), choice));
            let Some((_, choice)) =
                choices.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 > 0.0)
            else {
                break;
            };
            let weight = f.neg(&f.inv(&value(&choice)));
            let mut point = row(&rest, choice.0).to_vec();
            f.axpy(&mut point, &f.integer(choice.2), row(&rest, choice.1));
            (0..n).for_each(|i| f.axpy(row_mut(&mut rest, i), &f.mul(&weight, &point[i]), &point));
            points.extend(point);
            s.run().tick()?;
        }
        self.offer(points).map(drop)
    }

    /// Decomposes a form whose points can be taken from the rows of `span`.
    fn in_fewer_variables(&mut self, mut span: Matrix<S::F>) -> Result<()> {
        let s = self.s;
        let f = self.s.arith();
        let n = self.form.nvars;
        let largest = |turn: Turn<El<S>>| {
            Ok(turn
                .candidates(f)
                .min_by(|&i, &j| s.size(&turn.row[j]).total_cmp(&s.size(&turn.row[i]))))
        };
        let variables: Vec<usize> =
            sweep(f, span.view_mut(), largest, s.run())?.into_iter().flatten().collect();
        let smaller = self.form.restricted(&variables, s.run())?;
        let inner = ShortestSum::run(s, &smaller)?;
        self.bound = inner.bound;
        let Some(sum) = inner.best else { return Ok(()) };
        let mut points = vec![f.zero(); sum.weights.len() * n];
        for (point, short) in points.chunks_mut(n).zip(sum.points.chunks(variables.len())) {
            short.iter().enumerate().for_each(|(k, x)| f.axpy(point, x, row(&span, k)));
            short.iter().zip(&variables).for_each(|(x, &i)| point[i] = x.clone());
        }
        self.offer(points).map(drop)
    }
}
