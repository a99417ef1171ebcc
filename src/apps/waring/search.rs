//! The order in which the constructions are tried, from the surest to the least sure.

use super::constructions::monomial_rank;
use super::form::{Form, count};
use super::shortest::ShortestSum;
use super::solver::{El, Shortcut, Solver, Sum, Zeros};
use crate::call::{Result, fail};
use crate::field::{Arith, Scalars};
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
        let mut search = Self { s, form, best: None, bound: 1, rank: 1 };
        search.all().map(|()| search)
    }

    fn all(&mut self) -> Result<()> {
        let descends = self.construct()? || (self.s.confined() && self.best.is_none());
        if descends && !self.settled() {
            self.best = self.s.descend(self.form, self.bound..self.length())?.or(self.best.take());
        }
        Ok(())
    }

    /// Tries the constructions. Returns whether a descent may still find a shorter sum.
    fn construct(&mut self) -> Result<bool> {
        let s = self.s;
        let form = self.form;
        let n = self.form.nvars;
        let d = self.form.degree;
        if n == 1 || d <= 1 {
            let first = (0..n).map(|i| s.arith().integer((i == 0).into()));
            self.offer(if d == 1 { form.moments.clone() } else { first.collect() })?;
            return Ok(false);
        }
        if d == 2 {
            return self.squares().map(|()| false);
        }
        let parts = form.parts(s.arith(), s.run())?;
        let whole = matches!(&parts[..], [only] if only.len() == n);
        if !whole {
            self.in_parts(&parts)?;
            if self.settled() || (parts.len() == 1 && self.bound > 0) {
                return Ok(false);
            }
        }
        // The parts of a flat form are flat, and their catalecticants are the blocks of its own.
        let known = self.best.is_some();
        if !known && let Some(Shortcut { sum, rank, ends }) = s.shortcut(form)? {
            self.keep(sum);
            (self.rank, self.bound) = (self.rank.max(rank), self.bound.max(rank));
            if ends || self.settled() {
                return Ok(false);
            }
        }
        let mut refuted = None;
        match if known { Zeros::Unknown } else { s.flat(form)? } {
            Zeros::Points(points) => {
                if self.offer(points)? {
                    (self.rank, self.bound) = (self.length(), self.length());
                    return Ok(false);
                }
            }
            Zeros::Short(length) => refuted = Some(length),
            Zeros::Unknown => {}
        }
        let span = s.row_space(form.catalecticant(s, 1)?, false)?;
        if (1..n).contains(&span.nrows()) {
            return self.in_fewer_variables(span).map(|()| false);
        }
        if !known {
            self.rank = s.row_space(form.catalecticant(s, d.div_ceil(2))?, false)?.nrows();
        }
        let rank = self.rank;
        self.bound = if whole { rank } else { self.bound.max(rank) };
        self.monomial()?;
        if n == 2 {
            return self.binary(rank, refuted == Some(rank)).map(|()| s.confined());
        }
        let steps = [Self::apolar_points, Self::peeled, Self::intersections];
        for step in steps {
            if !self.settled() && count(n, d / 2 + 1) <= s.widest() {
                step(self, rank)?;
            }
        }
        Ok(true)
    }

    /// Decomposes each of the parts in these separate variables, and offers their terms together.
    fn in_parts(&mut self, parts: &[Vec<usize>]) -> Result<()> {
        let s = self.s;
        let f = self.s.arith();
        let n = self.form.nvars;
        let mut points = Some(Vec::new());
        // Over the complex numbers, the ranks of monomials in separate variables add up (Carlini,
        // Catalisano, Geramita), and a power adds 1 to any rank (Carlini, Catalisano, Chiantini).
        let (mut powers, mut monomials, mut largest) = (0, 0usize, 0);
        (self.rank, self.bound) = (0, 0);
        for variables in parts {
            let mut part = self.form.restricted(variables, s.run())?;
            let s = &s.for_part(&mut part);
            if s.row_space(part.catalecticant(s, 1)?, false)?.nrows() == 0 {
                // The whole part is below the tolerance.
                continue;
            }
            let inner = ShortestSum::run(s, &part)?;
            let bound = inner.bound.min(inner.length());
            self.rank += inner.rank;
            // Setting the other variables to 0 turns a sum for the form into one for the part.
            self.bound = self.bound.max(bound);
            if variables.len() == 1 {
                powers += 1;
            } else {
                let known = part.monomial(f, s.run())?.map_or(0, |alpha| monomial_rank(&alpha));
                monomials = monomials.saturating_add(known.min(bound));
                largest = largest.max(if S::CLOSED && !s.confined() { bound } else { inner.rank });
            }
            points = points.zip(inner.best).map(|(mut points, sum)| {
                for short in sum.points.chunks(variables.len()) {
                    let first = points.len();
                    points.resize(first + n, f.zero());
                    short.iter().zip(variables).for_each(|(x, i)| points[first + i] = x.clone());
                }
                points
            });
            s.run().reserve::<El<S>>(points.as_ref().map_or(0, Vec::len))?;
        }
        self.bound = self.bound.max(self.rank);
        if f.field().characteristic() == 0 {
            self.bound = self.bound.max(monomials.max(largest).saturating_add(powers));
        }
        match points {
            Some(points) if !points.is_empty() => self.offer(points).map(drop),
            _ => Ok(()),
        }
    }

    /// Lagrange's completion of squares.
    fn squares(&mut self) -> Result<()> {
        let s = self.s;
        let f = self.s.arith();
        let n = self.form.nvars;
        let mut rest = self.form.catalecticant(s, 1)?;
        let mut points = Vec::<El<S>>::new();
        self.rank = s.row_space(rest.clone(), false)?.nrows();
        self.bound = self.rank;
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
        (self.rank, self.bound) = (inner.rank, inner.bound.max(self.bound));
        let Some(sum) = inner.best else { return Ok(()) };
        let mut points = vec![f.zero(); sum.weights.len() * n];
        for (point, short) in points.chunks_mut(n).zip(sum.points.chunks(variables.len())) {
            short.iter().enumerate().for_each(|(k, x)| f.axpy(point, x, row(&span, k)));
            short.iter().zip(&variables).for_each(|(x, &i)| point[i] = x.clone());
        }
        self.offer(points).map(drop)
    }
}
