//! Zippel's method, one variable after the other, for terms that no geometric sequence tells apart.
//!
//! Along a geometric sequence a monomial is a character of a cyclic group. Modulo p, the four monomials of
//! (1 + x^h)(1 + y^h) with h = (p − 1)/2 form a group that is not cyclic, so two of them always agree. At
//! independent random points they do not, but those take a dense linear system.
//!
//! A **slice** is the polynomial with its later variables fixed. The terms of the slices so far are tried on
//! the next. Such a polynomial vanishes at most points, and so do many of its terms on one slice. So a slice
//! that has other terms is cut into slices of its own, and adds them to the list.

use super::terms::{Terms, monomials};
use crate::call::{Result, Run};
use crate::field::{Finite, units};
use crate::kernel::{Kernel, poly, row_mut, sweep_in_order, zeros};
use crate::monomial::{ExponentSet, Exponents};

/// The time is cubic in the terms, and is some seconds at this many.
pub(super) const MOST_TERMS: usize = 2048;
/// Each variable with several exponents takes a level of recursion.
pub(super) const MOST_VARIABLES: usize = 64;

/// The values at some points, one after the other.
pub(super) type Values<'a, E> = &'a mut dyn FnMut(&[E]) -> Result<Vec<E>>;

/// The terms of each slice, unless they are too many.
type Found<F> = Result<Option<Vec<Terms<F>>>>;

struct Zippel<'a, F: Finite> {
    f: &'a F,
    /// The exponents of each variable, and the variables that have several.
    powers: &'a [Vec<u32>],
    free: Vec<usize>,
    g: F::El,
    /// The points beyond one for each term, at which a slice is tested.
    margin: usize,
    /// For each number of free variables, the terms that slices have shown.
    seen: Vec<ExponentSet>,
    values: Values<'a, F::El>,
    run: &'a Run,
}

/// The terms of a polynomial from the exponents that each variable has in it, unless they are too many.
/// `g` generates the units. The answer is right if the margin is large enough, so it needs a check.
pub(super) fn by_variables<F: Finite + Kernel>(
    f: &F,
    (powers, g): (&[Vec<u32>], F::El),
    margin: usize,
    values: Values<F::El>,
    run: &Run,
) -> Result<Option<Terms<F>>> {
    let nvars = powers.len();
    let free: Vec<usize> = (0..nvars).filter(|&i| powers[i].len() > 1).collect();
    if free.len() > MOST_VARIABLES {
        return Ok(None);
    }
    let (level, seen) = (free.len(), (0..=free.len()).map(|_| ExponentSet::new(nvars)).collect());
    let mut search = Zippel { f, powers, free, g, margin, seen, values, run };
    Ok(search.cut(level, &vec![f.one(); nvars])?.and_then(|mut only| only.pop()))
}

impl<F: Finite + Kernel> Zippel<'_, F> {
    /// The slices through these points, in the first `level` free variables.
    fn slices(&mut self, level: usize, points: &[F::El]) -> Found<F> {
        let nvars = self.powers.len();
        let sizes = self.free[..level].iter().map(|&i| self.powers[i].len());
        let grid = sizes.fold(1, usize::saturating_mul);
        let mut found: Vec<Option<Terms<F>>> = points.chunks(nvars).map(|_| None).collect();
        let mut margin = self.margin;
        loop {
            let open: Vec<usize> = (0..found.len()).filter(|&k| found[k].is_none()).collect();
            let through = |some: &[usize]| -> Vec<F::El> {
                some.iter().flat_map(|&k| &points[k * nvars..][..nvars]).copied().collect()
            };
            let count = self.seen[level].len() + margin;
            let mut rest = &open[..];
            let mut unexplained = None;
            if count < grid && !open.is_empty() {
                let Some(tried) = self.with_seen(level, &through(&open), count)? else {
                    margin = count;
                    continue;
                };
                unexplained = tried.iter().position(Option::is_none);
                open.iter().zip(tried).for_each(|(&k, own)| found[k] = own);
                rest = unexplained.map_or(&[], |first| &open[first..=first]);
            }
            if !rest.is_empty() {
                let Some(cut) = self.cut(level, &through(rest))? else { return Ok(None) };
                rest.iter().zip(cut).for_each(|(&k, own)| found[k] = Some(own));
            }
            if unexplained.is_none() {
                return Ok(found.into_iter().collect());
            }
        }
    }

    /// The same, each from one slice in a variable less for each exponent of its last variable.
    fn cut(&mut self, level: usize, points: &[F::El]) -> Found<F> {
        let (f, run, nvars) = (self.f, self.run, self.powers.len());
        let Some(&variable) = self.free[..level].last() else {
            let least = self.powers.iter().map(|own| own.first().copied().unwrap_or(0));
            let only = Exponents::collect(nvars, [&least.collect::<Vec<u32>>()[..]]);
            run.reserve::<u32>(points.len() / nvars * (nvars + 64))?;
            let constant = |value: F::El| match f.is_zero(&value) {
                true => Ok(Terms::new(nvars)),
                false => Terms::from_parts(&only, vec![value], run),
            };
            return (self.values)(points)?
                .into_iter()
                .map(constant)
                .map(|own| own.map(Some))
                .collect();
        };
        let powers = &self.powers[variable];
        let mut ratio = vec![f.one(); nvars];
        ratio[variable] = self.g;
        let mut further = run.with_capacity(points.len().saturating_mul(powers.len()))?;
        for point in points.chunks(nvars) {
            further.append(&mut poly::geometric(
                f,
                &mut point.to_vec(),
                &ratio,
                powers.len(),
                run,
            )?);
        }
        let Some(lower) = self.slices(level - 1, &further)? else { return Ok(None) };
        let roots: Vec<F::El> = powers.iter().map(|&e| f.pow(&self.g, e.into())).collect();
        let (recurrence, mut all) = (poly::from_roots(f, &roots, run)?, Vec::new());
        for own in lower.chunks(powers.len()) {
            let (mut support, mut sequences) = (ExponentSet::new(nvars), Vec::new());
            for (k, slice) in own.iter().enumerate() {
                ExponentSet::reserve(nvars, support.len() + slice.len(), run)?;
                for (alpha, a) in slice.exponents().iter().zip(&slice.coefficients) {
                    let (place, is_new) = support.insert(alpha);
                    if is_new {
                        sequences.push(run.filled(powers.len(), f.zero())?);
                    }
                    sequences[place][k] = *a;
                }
            }
            let mut terms = Terms::new(nvars);
            for (alpha, sequence) in support.list().iter().zip(&sequences) {
                let weights =
                    poly::transposed_vandermonde(f, &recurrence, &roots, &[sequence], run)?;
                terms.reserve(powers.len(), run)?;
                ExponentSet::reserve(nvars, self.seen[level].len() + powers.len(), run)?;
                let mut alpha = alpha.to_vec();
                for (weight, &power) in weights.concat().into_iter().zip(powers) {
                    if !f.is_zero(&weight) {
                        alpha[variable] = power;
                        terms.add(f, &alpha, weight);
                        self.seen[level].insert(&alpha);
                    }
                }
                if self.seen[level].len() > MOST_TERMS {
                    return Ok(None);
                }
            }
            all.push(terms);
        }
        Ok(Some(all))
    }

    /// Each slice, if the terms seen so far give its values at `count` random points. There is no answer if
    /// those points do not tell the terms apart.
    fn with_seen(
        &mut self,
        level: usize,
        points: &[F::El],
        count: usize,
    ) -> Result<Option<Vec<Option<Terms<F>>>>> {
        let (f, run, nvars) = (self.f, self.run, self.powers.len());
        let (seen, slices) = (self.seen[level].list(), points.len() / nvars);
        // A row for each term and then for each slice, and a column for each choice of the free variables.
        let mut system = zeros(f, seen.len() + slices, count, run)?;
        let mut asked = run.with_capacity(points.len().saturating_mul(count))?;
        for column in 0..count {
            let mut choice = vec![f.one(); nvars];
            self.free[..level].iter().for_each(|&i| choice[i] = units::random(f, &run.rng));
            let entries = monomials(f, &choice, seen, run)?.into_iter().enumerate();
            entries.for_each(|(i, a)| row_mut(&mut system, i)[column] = a);
            asked.extend(points.iter().zip(choice.iter().cycle()).map(|(a, b)| f.mul(a, b)));
            run.tick()?;
        }
        for (k, value) in (self.values)(&asked)?.into_iter().enumerate() {
            row_mut(&mut system, seen.len() + k % slices)[k / slices] = value;
        }
        let pivots = sweep_in_order(f, system.view_mut(), run)?;
        let (own, others) = pivots.split_at(seen.len());
        let Some(own) = own.iter().copied().collect::<Option<Vec<usize>>>() else {
            return Ok(None);
        };
        let slice = |(k, pivot): (usize, &Option<usize>)| {
            let entry = |column: &usize| f.neg(&system[[seen.len() + k, *column]]);
            if pivot.is_some() || others[..k].iter().flatten().any(|j| !f.is_zero(&entry(j))) {
                return Ok(None);
            }
            let mut terms = Terms::from_parts(seen, own.iter().map(entry).collect(), run)?;
            terms.retain(|a| !f.is_zero(a), run).map(|()| Some(terms))
        };
        others.iter().enumerate().map(slice).collect::<Result<_>>().map(Some)
    }
}
