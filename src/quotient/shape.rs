//! The shape position, in which the last variable t generates the algebra and b is its powers in lex.
//!
//! In many variables the border is far longer than b. So the way to that position avoids it, and takes the
//! corners alone. If they hold with each x_i replaced by its polynomial in t, modulo one of degree r, then
//! their ideal has r dimensions outside it. That also proves that they are a Gröbner basis.

use super::module::Module;
use super::{Minimal, Quotient};
use crate::call::{Order, Result, Run};
use crate::kernel::poly::{self, Divisor};
use crate::kernel::{Kernel, Matrix, Sign, multiply_rows, probes, row, zeros};
use crate::monomial::{ExponentSet, Exponents, degree, shifted};
use ndarray::s;

impl<F: Kernel> Quotient<F> {
    /// Whether b is the powers of the last variable.
    pub fn is_in_shape(&self) -> bool {
        self.rank() > 0 && self.basis.iter().all(|beta| degree(beta) == beta[beta.len() - 1].into())
    }

    /// In that position, what the corners show of that variable.
    pub fn shape(&self) -> Option<Minimal<F::El>> {
        let (f, last) = (&self.f, self.nvars() - 1);
        if !self.is_in_shape() {
            return None;
        }
        let tail = |variable: usize, power: usize| {
            let alpha = shifted(&mut Vec::new(), &self.basis[0], variable, power as i32).to_vec();
            self.order.search(&self.border, &alpha).ok().map(|place| row(&self.tails, place))
        };
        let poly = [tail(last, self.rank())?, &[f.one()]].concat();
        let own = |variable: usize| match variable < last || self.rank() == 1 {
            true => Some(tail(variable, 1)?.iter().map(|a| f.neg(a)).collect()),
            false => Some(vec![f.zero(), f.one()]),
        };
        Some(Minimal { poly, variables: Some((0..=last).map(own).collect::<Option<_>>()?) })
    }

    /// Whether these are corners alone, so many that their border is dearer than [`Quotient::in_shape`]. A small
    /// field would need too many trials for its proof.
    pub fn has_long_border(&self) -> bool {
        !self.is_closed()
            && self.rank() >= 32
            && 6 * self.border.len() >= self.rank()
            && self.f.trials() <= 8
    }

    /// From the relations of the corners, the same algebra in lex and in shape position. `None` if that is not found,
    /// or if the relations are no Gröbner basis.
    pub fn in_shape(&self, run: &Run) -> Result<Option<Self>> {
        let (f, nvars, rank) = (&self.f, self.nvars(), self.rank());
        ExponentSet::reserve(nvars, rank, run)?;
        let b = ExponentSet::from_list(&self.basis, run)?;
        let Some(mut module) = Module::new(self, &b, &self.witnesses(&b, run)?, run)? else {
            return Ok(None);
        };
        module.shorten(run)?;
        let (terms, sequences) = module.sequences(run)?;
        let minimal = poly::shortest_recurrence(f, &terms, run)?.poly;
        if minimal.len() <= rank {
            return Ok(None);
        }
        run.reserve::<F::El>(sequences.len() + (2 * nvars + 16) * rank)?;
        let divisor = Divisor::new(f, &minimal, minimal.len(), run)?;
        let numerator = |i: usize| poly::numerator(f, &minimal, row(&sequences, i), run);
        let numerators = (0..sequences.nrows()).map(numerator).collect::<Result<Vec<_>>>()?;
        let (factors, trials) = numerators.split_at(nvars);
        for trial in trials.chunks(nvars) {
            let mut sum = vec![f.zero(); 2 * rank];
            for (factor, own) in factors.iter().zip(trial) {
                f.axpy(&mut sum, &f.one(), &poly::mul(f, factor, own, run)?);
            }
            sum.pop();
            if !divisor.div_rem(sum, run)?.1.is_empty() {
                return Ok(None);
            }
        }
        let mut scale = poly::inverse_modulo(f, &factors[0], &minimal, run)?;
        f.scale(&mut scale, &f.neg(&f.one()));
        let mut tails = vec![minimal[..rank].to_vec()];
        for factor in factors[1..].iter().rev() {
            tails.push(divisor.mul(factor, &scale, run)?);
        }
        let (mut basis, mut border) =
            (Exponents::with_capacity(nvars, rank, run)?, Exponents::empty(nvars));
        let (one, last, mut buffer) = (&self.basis[0], nvars - 1, Vec::new());
        (0..rank).for_each(|k| basis.push(shifted(&mut buffer, one, last, k as i32)));
        (0..nvars).rev().for_each(|i| {
            border.push(shifted(&mut buffer, one, i, if i == last { rank as i32 } else { 1 }))
        });
        Self::from_tails(f, Order::Lex.into(), basis, border, tails, run).map(Some)
    }

    /// The elements 1 and x_i but for t, and then for each trial as many elements whose products with those must add
    /// up to 0. They are a random combination of x_i·m = its remainder, for the monomials without t in b and at the corners.
    fn witnesses(&self, b: &ExponentSet, run: &Run) -> Result<Matrix<F>> {
        let (f, nvars, last) = (&self.f, self.nvars(), self.nvars() - 1);
        let starts = (1..self.rank()).filter(|&k| self.basis[k][last] == 0);
        let corners: Vec<usize> =
            (0..self.border.len()).filter(|&k| self.border[k][last] == 0).collect();
        let monomials: Vec<&[u32]> = corners
            .iter()
            .map(|&k| &self.border[k])
            .chain(starts.map(|k| &self.basis[k]))
            .collect();
        let factors = probes(f, monomials.len(), run)?;
        let mut all = zeros(f, nvars * (1 + factors.nrows()), self.rank(), run)?;
        all[[0, 0]] = f.one();
        let mut buffer = Vec::new();
        for (k, alpha) in monomials.iter().enumerate() {
            let variable = alpha.iter().position(|&e| e > 0).unwrap_or(0);
            let (own, below) =
                (b.find(alpha), b.find(shifted(&mut buffer, alpha, variable, -1)).unwrap_or(0));
            match own {
                Some(place) if below == 0 => all[[1 + variable, place]] = f.one(),
                None if below == 0 => all
                    .row_mut(1 + variable)
                    .zip_mut_with(&self.tails.row(corners[k]), |to, a| *to = f.neg(a)),
                _ => {}
            }
            for (trial, factor) in factors.column(k).iter().enumerate() {
                let first = nvars * (1 + trial);
                all[[first + 1 + variable, below]] = factor.clone();
                own.inspect(|&place| all[[first, place]] = f.neg(factor));
            }
        }
        let tails: Vec<&[F::El]> = corners.iter().map(|&k| row(&self.tails, k)).collect();
        let remainders = all.slice_mut(s![nvars..;nvars as isize, ..]);
        multiply_rows(
            f,
            remainders,
            Sign::Plus,
            factors.slice(s![.., ..tails.len()]),
            &tails,
            run,
        )?;
        Ok(all)
    }
}
