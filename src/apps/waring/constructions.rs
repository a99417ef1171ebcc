//! Apolar ideals of points, for forms whose moments are not flat.

use super::form::{count, place, places};
use super::ideal::{
    Forms, apolar_beside, combinations, common_zeros, multiples, syzygetic, through,
};
use super::shortest::ShortestSum;
use super::solver::{Solver, Zeros};
use crate::call::Result;
use crate::field::{Arith, Scalars};
use crate::kernel::{identity, sort_by, zeros};

/// The rank of a monomial over the complex numbers, if it has each of its variables.
pub(super) fn monomial_rank(alpha: &[u32]) -> usize {
    let least = (0..alpha.len()).min_by_key(|&i| alpha[i]);
    let others = (0..alpha.len()).filter(|&i| Some(i) != least);
    others.fold(1, |product, i| product.saturating_mul(alpha[i] as usize + 1))
}

impl<S: Solver> ShortestSum<'_, S> {
    /// With x_0 of least exponent, a monomial x^α is apolar to each x_i^(α_i + 1) - x_0^(α_i + 1). In
    /// characteristic 0 no sum is shorter than that over their zeros (Carlini, Catalisano, Geramita).
    pub fn monomial(&mut self) -> Result<()> {
        let s = self.s;
        let f = self.s.arith();
        let form = self.form;
        let n = self.form.nvars;
        let Some(alpha) = form.monomial(f, s.run())? else { return Ok(()) };
        let least = (0..n).min_by_key(|&i| alpha[i]).unwrap_or(0);
        let others = || (0..n).filter(|&i| i != least);
        let length = monomial_rank(&alpha);
        if f.field().characteristic() == 0 {
            self.bound = self.bound.max(length);
        }
        if count(n, form.degree) > s.widest() {
            return Ok(());
        }
        let binomial = |i: usize| {
            let k = alpha[i] + 1;
            let mut binomial = zeros(f, 1, count(n, alpha[i] + 1), s.run())?;
            for (variable, sign) in [(i, 1), (least, -1)] {
                let power = (1..n).map(|j| if j == variable { k } else { 0 });
                binomial[[0, place(&places(n, k)?, power)]] = f.integer(sign);
            }
            Ok((k, binomial))
        };
        self.offer_zeros(
            &others().map(binomial).collect::<Result<Vec<Forms<S>>>>()?,
            (length, length),
        )
        .map(drop)
    }

    /// If `rank` points are enough, the apolar forms of middle degree are their equations. If they
    /// are not, those of them that have linear syzygies may be.
    pub fn apolar_points(&mut self, rank: usize) -> Result<()> {
        let s = self.s;
        let n = self.form.nvars;
        let d = self.form.degree;
        let mut forms = (d / 2 + 1, self.form.apolar(s, d / 2 + 1)?);
        if forms.1.nrows() + rank != count(n, forms.0) {
            forms = (d / 2, self.form.apolar(s, d / 2)?);
        }
        if forms.1.nrows() + 1 >= n
            && self.offer_zeros(std::slice::from_ref(&forms), (rank, 2 * rank))?
        {
            self.bound = self.bound.max(rank + 1);
        }
        if !self.settled() && d % 2 == 1 && count(n, forms.0 + 1) <= s.widest() {
            let fewer = syzygetic(s, n, &forms)?;
            if (n - 1..forms.1.nrows()).contains(&fewer.1.nrows()) {
                self.offer_zeros(&[fewer], (self.bound, 2 * rank))?;
            }
        }
        Ok(())
    }

    /// In even degree, a point on which the apolar forms of middle degree vanish can be taken out
    /// so that there is one more of them. With n - 1 of them, their zeros are the other points.
    pub fn peeled(&mut self, rank: usize) -> Result<()> {
        let s = self.s;
        let n = self.form.nvars;
        let k = self.form.degree / 2;
        let known = count(n, k) - rank;
        let rest = (k as usize).saturating_pow(n as u32 - 1);
        if self.form.degree % 2 == 1 || known + 1 >= n || rest > 2 * rank {
            return Ok(());
        }
        let middle = (k, self.form.catalecticant(s, k)?);
        let variables = identity(s.arith(), n, s.run())?;
        'attempts: for _ in 0..s.attempts(rest + 1) {
            let mut points = Vec::new();
            for free in (0..n - known).rev() {
                if self.length() <= n - 1 - known + rest {
                    return Ok(());
                }
                let planes = (1, combinations(s, &variables, free)?);
                let ideal = [apolar_beside(s, n, &middle, &points)?, planes];
                let Zeros::Points(found) = common_zeros(s, n, &ideal, (1, rest))? else {
                    continue 'attempts;
                };
                points.extend_from_slice(if free == 0 { &found } else { &found[..n] });
            }
            self.offer(points)?;
        }
        Ok(())
    }

    /// Tries n - 1 apolar forms with the degrees of generators of the apolar ideal.
    pub fn intersections(&mut self, _rank: usize) -> Result<()> {
        let s = self.s;
        let n = self.form.nvars;
        let d = self.form.degree;
        if count(n, d) > s.widest() / 2 {
            return Ok(());
        }
        let mut generators = Vec::new();
        let mut total = 1 + n;
        let mut below = (1, self.form.apolar(s, 1)?);
        for k in 2..=d {
            let old = s.row_space(multiples(s, n, &[below], k)?, true)?.nrows();
            below = (k, self.form.apolar(s, k)?);
            generators.extend(std::iter::repeat_n(k, below.1.nrows().saturating_sub(old)));
            total += count(n, k) - below.1.nrows();
        }
        // Ranestad and Schreyer: a general apolar form of the top degree misses the points, so it
        // cuts their cone in a scheme that holds the whole apolar algebra.
        self.bound = self.bound.max(total.div_ceil(*generators.last().unwrap_or(&d) as usize));
        let length =
            |degrees: &Vec<u32>| degrees.iter().fold(1usize, |p, &k| p.saturating_mul(k as usize));
        let mut choices: Vec<Vec<u32>> = generators.windows(n - 1).map(<[u32]>::to_vec).collect();
        choices.extend(
            (n - 2..generators.len()).map(|i| [&generators[..n - 2], &[generators[i]]].concat()),
        );
        sort_by(&mut choices, |a, b| length(a).cmp(&length(b)).then_with(|| a.cmp(b)));
        choices.dedup();
        for degrees in &choices {
            // Any form is a sum over as many points as there are monomials, so half of that is long.
            if (self.bound..self.length()).contains(&length(degrees))
                && length(degrees) <= count(n, d) / 2
            {
                // With n generators, as for a monomial, one rational zero can bring all the others.
                let symmetric = generators.len() == n && s.arith().field().characteristic() == 0;
                self.intersect(degrees, (length(degrees) - 1).min(if symmetric { 3 } else { 6 }))?;
            }
        }
        Ok(())
    }

    /// Offers the zeros of random apolar forms of these ascending degrees, until one set fits.
    pub fn intersect(&mut self, degrees: &[u32], roots: usize) -> Result<()> {
        let s = self.s;
        let n = self.form.nvars;
        let length: usize = degrees.iter().map(|&k| k as usize).product();
        let space = |equal: &[u32]| Ok(((equal[0], self.form.apolar(s, equal[0])?), equal.len()));
        let spaces: Vec<(Forms<S>, usize)> =
            degrees.chunk_by(|a, b| a == b).map(space).collect::<Result<_>>()?;
        let spare = spaces[0].0.1.nrows().saturating_sub(spaces[0].1);
        for attempt in 0..s.attempts(roots) {
            let chosen = if spaces.len() > 1 { spare.min(1) } else { spare };
            let points = self.random_points(if s.chooses_points(attempt) { chosen } else { 0 });
            let pick = |(forms, wanted): &(Forms<S>, usize)| {
                if points.is_empty() {
                    Ok((forms.0, combinations(s, &forms.1, *wanted)?))
                } else {
                    Ok((forms.0, combinations(s, &through(s, n, forms, &points)?, *wanted)?))
                }
            };
            self.offer_zeros(
                &spaces.iter().map(pick).collect::<Result<Vec<Forms<S>>>>()?,
                (length, length),
            )?;
            if self.length() <= length {
                break;
            }
        }
        Ok(())
    }
}
