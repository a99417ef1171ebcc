//! Exact fields: ranks by elimination, and points from the border basis of moments in a chart.

use super::form::{Form, count};
use super::products::{Products, powers};
use super::solver::{Solver, Sum, Zeros};
use crate::algebra::border_basis;
use crate::border::Verdict;
use crate::call::{ErrorKind, Order, Result, Rng, Run, fail};
use crate::decompose::decompose;
use crate::field::{Arith, Finite, Rational};
use crate::kernel::{
    Kernel, Matrix, inverse, product, row, row_mut, sweep_in_order, transposed, zeros,
};
use crate::monomial::{ExponentSet, Exponents, degree, shifted};
use crate::oracle::Oracle;
use ndarray::{Axis, s};

/// How to choose at random in an exact field, and how long that is worth trying.
pub(super) trait RandomChoices: Kernel {
    /// As [`Solver::widest`].
    const WIDEST: usize;

    /// As [`Solver::random`].
    fn draw(&self, spread: usize, rng: &Rng) -> Self::El;
    /// How many charts to try.
    fn charts(&self) -> usize;
    /// As [`Solver::attempts`].
    fn attempts(&self, roots: usize) -> usize;
}

impl<F: Finite + Kernel> RandomChoices for F {
    const WIDEST: usize = 1500;

    fn draw(&self, _spread: usize, rng: &Rng) -> F::El {
        self.random(rng)
    }

    /// In a small field many charts miss a point.
    fn charts(&self) -> usize {
        (1.0 + 160.0 / self.random_bits().powi(2)) as usize + 1
    }

    /// A random polynomial with so many roots has them all in the field once in roots! times.
    fn attempts(&self, roots: usize) -> usize {
        match roots {
            0..=5 => 8 * (1..=roots).product::<usize>() + 4 * self.charts(),
            6 => 200,
            _ => 0,
        }
    }
}

impl RandomChoices for Rational {
    const WIDEST: usize = 130;

    /// Small integers keep the answers short.
    fn draw(&self, spread: usize, rng: &Rng) -> Self::El {
        let size = 1 + rng.below(spread as u64 + 5) as i64;
        self.integer(if rng.word() & 1 == 0 { size } else { -size })
    }

    fn charts(&self) -> usize {
        3
    }

    fn attempts(&self, roots: usize) -> usize {
        if roots <= 3 { 8 } else { 0 }
    }
}

pub(super) struct ExactSolver<'a, F> {
    pub f: &'a F,
    pub run: &'a Run,
}

impl<F: RandomChoices> ExactSolver<'_, F> {
    /// A linear form x_0 + Σ c_i x_i. Its chart sees the points where it is not 0.
    fn chart(&self, nvars: usize, spread: usize) -> Vec<F::El> {
        (0..nvars).map(|i| if i == 0 { self.f.one() } else { self.random(spread) }).collect()
    }

    /// The rank of a table of moments in a chart, and its points, if the table is flat.
    fn locate(
        &self,
        chart: &[F::El],
        top: u32,
        moments: Vec<F::El>,
    ) -> Result<Option<(usize, Zeros<F::El>)>> {
        let f = self.f;
        let rest = &chart[1..];
        let part = self.run.part(|o| (o.degree, o.max_rank, o.order) = (None, None, Order::Graded));
        let options = &part.options;
        let algebra =
            border_basis(&Oracle::from_degree(rest.len(), top, &f.vector(moments))?, options)?;
        if algebra.verdict() == Verdict::Incomplete
            || algebra.basis().iter().any(|b| 2 * degree(b) > top.into())
        {
            return Ok(None);
        }
        let zeros = match decompose(&algebra, options) {
            Ok(found) if found.len() == algebra.rank() => {
                let first = |point: &[F::El]| std::iter::once(f.sub(&f.one(), &f.dot(point, rest)));
                let points = f.elements(found.points())?.chunks(rest.len());
                Zeros::Points(
                    points.flat_map(|point| first(point).chain(point.iter().cloned())).collect(),
                )
            }
            Err(error) if error.kind() != ErrorKind::Domain => return Err(error),
            _ => Zeros::Short(algebra.rank()),
        };
        Ok(Some((algebra.rank(), zeros)))
    }

    /// Sweeps the rows. Returns the pivot of each.
    fn pivots(&self, a: &mut Matrix<F>) -> Result<Vec<Option<usize>>> {
        sweep_in_order(self.f, a.view_mut(), self.run)
    }

    /// The moments u·M^α·v up to this degree, for random u and v.
    fn orbit(&self, matrices: &[Matrix<F>], top: u32) -> Result<Vec<F::El>> {
        let f = self.f;
        let r = matrices[0].nrows();
        let list = Exponents::up_to_degree(matrices.len(), top)?;
        let mut vectors = zeros(f, list.len(), r, self.run)?;
        let set = ExponentSet::from_list(&list, self.run)?;
        let mut buffer = Vec::new();
        for (index, alpha) in list.iter().enumerate() {
            let variable = alpha.iter().position(|&e| e > 0);
            let step =
                variable.and_then(|i| Some((i, set.find(shifted(&mut buffer, alpha, i, -1))?)));
            for k in 0..r {
                vectors[[index, k]] = match step {
                    Some((i, parent)) => f.dot(row(&matrices[i], k), row(&vectors, parent)),
                    None => self.random(8 * r),
                };
                self.run.tick()?;
            }
        }
        let left: Vec<F::El> = (0..r).map(|_| self.random(8 * r)).collect();
        Ok((0..list.len()).map(|index| f.dot(&left, row(&vectors, index))).collect())
    }
}

impl<F: RandomChoices> Solver for ExactSolver<'_, F> {
    type F = F;
    const CLOSED: bool = false;

    fn arith(&self) -> &F {
        self.f
    }

    fn run(&self) -> &Run {
        self.run
    }

    fn for_part(&self, _part: &mut Form<F>) -> Self {
        Self { ..*self }
    }

    fn scale(&self, _log: f64) -> F::El {
        self.f.one()
    }

    fn size(&self, a: &F::El) -> f64 {
        if self.f.is_zero(a) { 0.0 } else { 1.0 }
    }

    fn random(&self, spread: usize) -> F::El {
        self.f.draw(spread, &self.run.rng)
    }

    fn widest(&self) -> usize {
        F::WIDEST
    }

    fn attempts(&self, roots: usize) -> usize {
        self.f.attempts(roots)
    }

    fn chooses_points(&self, _attempt: usize) -> bool {
        true
    }

    fn row_space(&self, mut a: Matrix<F>, _derived: bool) -> Result<Matrix<F>> {
        let pivots = self.pivots(&mut a)?;
        let mut basis = zeros(self.f, pivots.iter().flatten().count(), a.ncols(), self.run)?;
        for (k, i) in (0..a.nrows()).filter(|&i| pivots[i].is_some()).enumerate() {
            let target = row_mut(&mut basis, k);
            target.swap_with_slice(row_mut(&mut a, i));
            pivots
                .iter()
                .flatten()
                .for_each(|&j| target[j] = self.f.integer((pivots[i] == Some(j)).into()));
        }
        Ok(basis)
    }

    fn null_space(&self, a: Matrix<F>, _derived: bool) -> Result<Matrix<F>> {
        // Each column without a pivot ends as its own dependency on the earlier ones.
        let mut columns = transposed(self.f, a.view(), self.run)?;
        let pivots = self.pivots(&mut columns)?;
        let free: Vec<usize> = (0..pivots.len()).filter(|&i| pivots[i].is_none()).collect();
        let mut basis = zeros(self.f, free.len(), pivots.len(), self.run)?;
        for (k, &i) in free.iter().enumerate() {
            basis[[k, i]] = self.f.one();
            for (earlier, pivot) in pivots[..i].iter().enumerate() {
                pivot.iter().for_each(|&j| basis[[k, earlier]] = columns[[i, j]].clone());
            }
            self.run.tick()?;
        }
        Ok(basis)
    }

    /// The paper's method, after a random change of the first coordinate.
    fn flat(&self, form: &Form<F>) -> Result<Zeros<F::El>> {
        let f = self.f;
        let n = form.nvars;
        let d = form.degree;
        // The place of x_i times each monomial of lower degree; x_0 leaves it where it is.
        let products = Products::new(self, n, 1, d - 1)?;
        for attempt in 0..f.charts() {
            let chart = self.chart(n, 16 << (4 * attempt.min(3)));
            let mut table = form.moments.clone();
            let mut lower = Vec::new();
            for k in (0..d).rev() {
                // The moments of degree k of the form contracted d - k times by the chart.
                lower.clear();
                lower.extend_from_slice(&table[..count(n, k)]);
                for (i, c) in chart.iter().enumerate().skip(1) {
                    let pairs = lower.iter_mut().zip(products.row(i));
                    pairs.for_each(|(sum, (at, _))| *sum = f.add(sum, &f.mul(c, &table[*at])));
                    self.run.tick()?;
                }
                table[..lower.len()].swap_with_slice(&mut lower);
            }
            if let Some((_, zeros)) = self.locate(&chart, d, table)? {
                return Ok(zeros);
            }
        }
        Ok(Zeros::Unknown)
    }

    fn points(&self, nvars: usize, k: u32, dual: &Matrix<F>) -> Result<Zeros<F::El>> {
        let f = self.f;
        let run = self.run;
        let r = dual.nrows();
        let parts = Products::new(self, nvars, 1, k - 1)?.contractions(f, dual, run)?;
        for _ in 0..2 * f.charts() {
            let chart = self.chart(nvars, 2 * r);
            let mut base = zeros(f, r, parts[0].ncols(), run)?;
            for (part, c) in parts.iter().zip(&chart) {
                (0..r).for_each(|i| f.axpy(row_mut(&mut base, i), c, row(part, i)));
            }
            let pivots: Option<Vec<usize>> = self.pivots(&mut base.clone())?.into_iter().collect();
            let Some(pivots) = pivots else { continue };
            let square =
                |a: &Matrix<F>| a.select(Axis(1), &pivots).as_standard_layout().into_owned();
            let Some(divisor) = inverse(f, square(&base), run)? else { continue };
            let times = |part: &Matrix<F>| product(f, square(part).view(), divisor.view(), run);
            let matrices: Vec<Matrix<F>> = parts[1..].iter().map(times).collect::<Result<_>>()?;
            // Random moments can miss a point, but what they show is there.
            match self.locate(&chart, 2 * k - 1, self.orbit(&matrices, 2 * k - 1)?)? {
                Some((_, Zeros::Short(_))) => return Ok(Zeros::Short(r)),
                Some((rank, zeros)) if rank == r => return Ok(zeros),
                _ => {}
            }
        }
        Ok(Zeros::Unknown)
    }

    fn fit(&self, form: &Form<F>, points: Vec<F::El>) -> Result<Option<Sum<F::El>>> {
        let f = self.f;
        let n = form.nvars;
        let r = points.len() / form.nvars;
        let values = powers(self, n, form.degree, &points)?;
        let mut system = zeros(f, values.nrows(), r + 1, self.run)?;
        system.slice_mut(s![.., ..r]).assign(&values);
        system
            .column_mut(r)
            .iter_mut()
            .zip(&form.moments)
            .for_each(|(to, moment)| *to = f.neg(moment));
        let solutions = self.null_space(system, false)?;
        let Some(last) = solutions.nrows().checked_sub(1) else { return Ok(None) };
        let weights = &row(&solutions, last)[..r];
        for (i, moment) in form.moments.iter().enumerate() {
            if f.dot(row(&values, i), weights) != *moment {
                return Ok(None);
            }
            self.run.tick()?;
        }
        let used = || points.chunks(n).zip(weights).filter(|(_, weight)| !f.is_zero(weight));
        Ok(Some(Sum {
            points: used().flat_map(|(point, _)| point.iter().cloned()).collect(),
            weights: used().map(|(_, weight)| weight.clone()).collect(),
            residual: 0.0,
        }))
    }

    fn not_found<T>(&self, bound: usize) -> Result<T> {
        fail!(
            Domain,
            "no decomposition was found over {}; any has at least {bound} terms. Its points may need a larger field, such as the complex numbers",
            self.f.field()
        )
    }
}
