//! Levenberg and Marquardt's method on Σ (v_j·x)^d, with the weights inside the vectors v_j. It
//! polishes what algebra found, and searches from random starts where algebra found nothing.

use super::doubles::Doubles;
use super::form::{Form, Products, log_length, monomials};
use super::solver::Sum;
use crate::border::float::dense::norm;
use crate::call::{Result, Run};
use crate::field::{Arith, Complex};
use crate::kernel::{Kernel, Matrix, Turn, product, row, sweep, zeros};
use crate::monomial::Exponents;
use crate::oracle::{coordinates, evaluate};
use num_complex::Complex64;
use std::ops::Range;

/// The most coordinates of all the vectors together in a search, and in a polish.
const SEARCHED: usize = 320;
const POLISHED: usize = 640;
/// The most steps of one descent.
const STEPS: usize = 160;

pub(super) struct Descent<'a> {
    s: &'a Doubles<'a>,
    form: &'a Form<Complex>,
    /// Of the variables with the monomials of degree d - 1, which are `lower`.
    products: Products<Complex>,
    lower: Exponents,
    scales: Vec<f64>,
}

/// Vectors, one after the other, and how they miss the form.
struct State {
    vectors: Vec<Complex64>,
    /// A column for each vector: its moments of degree d - 1.
    powers: Matrix<Complex>,
    /// The miss, contracted by each variable.
    miss: Matrix<Complex>,
    residual: f64,
}

impl<'a> Descent<'a> {
    pub fn new(s: &'a Doubles<'a>, form: &'a Form<Complex>) -> Result<Self> {
        let lower: Exponents = monomials(form.nvars, form.degree - 1, s.run)?;
        let scales: Vec<f64> = lower.iter().map(|alpha| log_length(alpha).exp()).collect();
        Ok(Self {
            s,
            form,
            products: Products::new(s, form.nvars, 1, form.degree - 1)?,
            lower,
            scales,
        })
    }

    fn state(&self, vectors: Vec<Complex64>) -> Result<State> {
        let (run, n): (&Run, usize) = (self.s.run, self.form.nvars);
        let rows: Matrix<Complex> = coordinates(&Complex, n, &vectors, run)?;
        let mut powers: Matrix<Complex> = evaluate(&Complex, rows.view(), &self.lower, run)?;
        powers
            .outer_iter_mut()
            .zip(&self.scales)
            .for_each(|(mut row, scale)| row.mapv_inplace(|z| z * scale));
        let mut miss: Matrix<Complex> = zeros(&Complex, n, self.lower.len(), run)?;
        for i in 0..n {
            for (at, moment) in self.products.contract(&Complex, i, &self.form.moments).enumerate()
            {
                miss[[i, at]] = moment - Complex.dot(row(&rows, i), row(&powers, at));
            }
            run.tick()?;
        }
        let residual: f64 = miss.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
        Ok(State { vectors, powers, miss, residual })
    }

    /// The Gauss–Newton step, with `damping(entry)` added to the diagonal of its normal equations.
    /// They come from <(u·x)^d, (v·x)^d> = <u, v>^d.
    fn step(&self, state: &State, damping: impl Fn(f64) -> f64) -> Result<Vec<Complex64>> {
        let (run, n, d): (&Run, usize, u32) = (self.s.run, self.form.nvars, self.form.degree);
        let size: usize = state.vectors.len();
        let slopes: Matrix<Complex> =
            product(&Complex, state.miss.view(), state.powers.mapv(|z| z.conj()).view(), run)?;
        let mut system: Matrix<Complex> = zeros(&Complex, size, size + 1, run)?;
        for (j, u) in state.vectors.chunks(n).enumerate() {
            for (k, v) in state.vectors.chunks(n).enumerate() {
                let inner: Complex64 = u.iter().zip(v).map(|(u, v)| u.conj() * v).sum();
                let power: Complex64 = inner.powu(d - 2);
                for (a, b) in (0..n).flat_map(|a| (0..n).map(move |b| (a, b))) {
                    let same: Complex64 = if a == b { inner } else { Complex64::ZERO };
                    system[[j * n + a, k * n + b]] =
                        power * (same + f64::from(d - 1) * v[a] * u[b].conj());
                }
            }
            (0..n).for_each(|a| system[[j * n + a, size]] = slopes[[a, j]]);
        }
        system.diag_mut().iter_mut().for_each(|entry| *entry += damping(entry.re));
        let diagonal = |turn: Turn<Complex64>| {
            Ok((turn.row[turn.index] != Complex64::ZERO).then_some(turn.index))
        };
        sweep(&Complex, system.view_mut(), diagonal, run)?;
        Ok(system.column(size).to_vec())
    }

    /// Descends until the residual stops falling. Returns the sum, and whether it came to rest:
    /// towards a form that is only a limit of sums, the vectors keep moving.
    fn run(
        &self,
        vectors: Vec<Complex64>,
        steps: usize,
        near: bool,
    ) -> Result<(Sum<Complex64>, bool)> {
        let mut state: State = self.state(vectors)?;
        let (mut damping, mut mark, mut moved): (f64, f64, f64) =
            (if near { 1e-9 } else { 1.0 }, f64::INFINITY, 0.0);
        for count in 0..steps {
            if count % 16 == 0
                && std::mem::replace(&mut mark, state.residual) * 0.97 < state.residual
            {
                break;
            }
            let mut vectors: Vec<Complex64> = match near {
                true => self.step(&state, |entry| damping * entry)?,
                false => self.step(&state, |entry| damping * state.residual + 1e-13 * entry)?,
            };
            let stride: f64 = norm(&vectors) / norm(&state.vectors);
            Complex.axpy(&mut vectors, &Complex64::ONE, &state.vectors);
            let next: State = self.state(vectors)?;
            if next.residual < state.residual {
                (state, moved, damping) =
                    (next, stride, (damping / if near { 100.0 } else { 3.0 }).max(1e-14));
            } else if stride < 1e-8 {
                moved = stride;
                break;
            } else {
                damping *= if near { 100.0 } else { 4.0 };
            }
        }
        let (mut points, mut weights): (Vec<Complex64>, Vec<Complex64>) =
            (state.vectors, Vec::new());
        for point in points.chunks_mut(self.form.nvars) {
            let size: f64 = norm(point).max(f64::MIN_POSITIVE);
            Complex.scale(point, &size.recip().into());
            weights.push(size.powi(self.form.degree as i32).into());
        }
        Ok((
            Sum { points, weights, residual: state.residual },
            moved < 1e-8f64.max(self.s.noise / 16.0),
        ))
    }

    /// The vectors of a sum.
    fn vectors(&self, sum: &Sum<Complex64>) -> Vec<Complex64> {
        let mut vectors: Vec<Complex64> = sum.points.clone();
        for (vector, weight) in vectors.chunks_mut(self.form.nvars).zip(&sum.weights) {
            Complex.scale(vector, &weight.powf(1.0 / f64::from(self.form.degree)));
        }
        vectors
    }

    /// Takes a sum that is nearly right to its last digits.
    pub fn polish(&self, sum: Sum<Complex64>) -> Result<Sum<Complex64>> {
        if sum.points.len() > POLISHED {
            return Ok(sum);
        }
        let polished: Sum<Complex64> = self.run(self.vectors(&sum), 24, true)?.0;
        Ok(if polished.residual < sum.residual { polished } else { sum })
    }

    /// Descends from a sum that may be far from the form.
    pub fn refit(&self, sum: &Sum<Complex64>) -> Result<Sum<Complex64>> {
        self.polish(self.run(self.vectors(sum), STEPS, false)?.0)
    }

    /// How many random starts a sum of this length is given.
    pub fn starts(&self, rank: usize) -> usize {
        match rank * self.form.nvars {
            0..=64 => 8,
            65..=SEARCHED => 2,
            _ => 0,
        }
    }

    /// One descent from a random start.
    pub fn anew(&self, rank: usize) -> Result<(Sum<Complex64>, bool)> {
        let mut vectors: Vec<Complex64> =
            (0..rank * self.form.nvars).map(|_| Complex.random(&self.s.run.rng)).collect();
        let size: f64 = (rank as f64).powf(-0.5 / f64::from(self.form.degree));
        vectors
            .chunks_mut(self.form.nvars)
            .for_each(|v| Complex.scale(v, &(size / norm(v)).into()));
        self.run(vectors, STEPS, false)
    }

    fn of_length(&self, rank: usize) -> Result<Option<Sum<Complex64>>> {
        for _ in 0..self.starts(rank) {
            if let (sum, true) = self.anew(rank)?
                && self.s.accepts(&sum)
            {
                return Ok(Some(sum));
            }
        }
        Ok(None)
    }

    /// Goes up from the length that a count of parameters suggests until a sum is found, and then
    /// down by bisection.
    pub fn shortest(&self, lengths: Range<usize>) -> Result<Option<Sum<Complex64>>> {
        let expected: usize = self.form.moments.len().div_ceil(self.form.nvars);
        let end: usize = lengths.end.min(2 * expected + 2).min(SEARCHED / self.form.nvars + 1);
        let (mut low, mut high, mut best) = (lengths.start, end, None);
        let mut rank: usize = low;
        while low < high {
            match self.of_length(rank)? {
                Some(sum) => (high, best) = (rank, Some(sum)),
                None => low = rank + 1,
            }
            rank = match best {
                None => expected.min(high.saturating_sub(1)).max(low),
                Some(_) if high == expected => high - 1,
                Some(_) => low.midpoint(high),
            };
        }
        Ok(best)
    }
}
