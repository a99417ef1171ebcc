//! Interpolation over a finite field: rounds of Ben-Or and Tiwari's method, and then Zippel's for the terms
//! that share a point in every round.

use super::ben_or_tiwari::{BenOrTiwari, MOST_CONFIRMATIONS, Probe};
use super::kronecker::volume;
use super::terms::{Terms, check_terms, no_polynomial};
use super::zippel::{MOST_TERMS, MOST_VARIABLES, by_variables};
use crate::call::{Result, Run, fail};
use crate::field::Finite;
use crate::kernel::Kernel;

pub(super) fn interpolate<F: Finite + Kernel>(
    f: &F,
    bounds: &[u32],
    probe: Probe<F::El>,
    run: &Run,
) -> Result<Terms<F>> {
    if let Some(i) = bounds.iter().position(|&bound| u64::from(bound) + 2 > f.size()) {
        return fail!(
            Domain,
            "{} is too small: the exponents of x{} span {}, but its units tell only a span of {} apart; use a larger field",
            f.field(),
            i + 1,
            bounds[i],
            f.size() - 2
        );
    }
    let mut search = BenOrTiwari::new(f, bounds, probe, run);
    let mut fewest = usize::MAX;
    let mut patience = 1.0 + 64.0 / f.random_bits();
    while patience > 0.0 {
        let seen = search.round()?;
        if search.confirmed()? {
            check_terms(search.terms.len(), "polynomial", run)?;
            return Ok(search.terms);
        }
        patience -= if seen < fewest { 0.0 } else { 1.0 };
        fewest = fewest.min(seen);
    }
    // Only degrees near the size of the field make terms collide for good, or vanish at most points.
    let is_high = search.bits_of_a_point() < 8.0;
    if search.was_dense || !is_high && (volume(bounds) < f.size() || fewest == usize::MAX) {
        return no_polynomial("");
    }
    let is_small = fewest <= MOST_TERMS || fewest == usize::MAX;
    match if is_small { search.by_variables()? } else { None } {
        Some(true) => check_terms(search.terms.len(), "polynomial", run).map(|()| search.terms),
        Some(false) => {
            no_polynomial(if is_high { ", or it vanishes at nearly all points" } else { "" })
        }
        None if fewest != usize::MAX && fewest as u64 > f.size() / 2 => {
            no_polynomial(&format!(", or {} is too small for its many terms", f.field()))
        }
        None => no_polynomial(&format!(
            ", or its exponents collide modulo the factors of {} in over {MOST_TERMS} terms or {MOST_VARIABLES} variables",
            f.units()
        )),
    }
}

impl<F: Finite + Kernel> BenOrTiwari<'_, F> {
    /// Finds what the terms so far leave by Zippel's method, with ever more care. It says whether the
    /// result passes the check, and nothing if there are too many terms.
    fn by_variables(&mut self) -> Result<Option<bool>> {
        const ROUNDS: usize = 32;
        let (f, run, g) = (self.f, self.run, self.group.random_generator(self.run));
        let earlier = self.terms.copied(run)?;
        let (mut powers, mut is_stuck) = (vec![Vec::new(); self.bounds.len()], false);
        (self.margin, self.is_wary) = (16, true);
        let mut outcome = None;
        for _ in 0..ROUNDS {
            let learned = self.learn(&mut powers, g, is_stuck)?;
            if is_stuck && !learned {
                if self.margin >= MOST_CONFIRMATIONS
                    || self.margin as f64 * self.bits_of_a_point() >= 60.0
                {
                    break;
                }
                self.margin *= 4;
            }
            is_stuck = !learned;
            self.terms = earlier.copied(run)?;
            let margin = self.margin;
            let mut values = |points: &[F::El]| self.residuals_at(points);
            // A missing exponent or a small margin also makes many terms, so a later round may have few.
            let found = by_variables(f, (&powers, g), margin, &mut values, run)?;
            outcome = found.is_some().then_some(false);
            let found = found.unwrap_or_else(|| Terms::new(powers.len()));
            self.terms.reserve(found.len(), run)?;
            let terms = found.exponents().iter().zip(&found.coefficients);
            terms.for_each(|(alpha, a)| self.terms.add(f, alpha, *a));
            self.terms.retain(|coefficient| !f.is_zero(coefficient), run)?;
            if self.confirmed()? {
                return Ok(Some(true));
            }
        }
        Ok(outcome)
    }

    /// Adds the exponents that each variable shows on its line through the witness, and says whether any
    /// is new. One is sure to be if the terms are right on the grid of the powers of `g`, and the witness
    /// `moves` towards that grid.
    fn learn(&mut self, powers: &mut [Vec<u32>], g: F::El, moves: bool) -> Result<bool> {
        let (f, mut point, mut learned) = (self.f, self.witness.clone(), false);
        for (variable, own) in powers.iter_mut().enumerate() {
            let mut ratio = vec![f.one(); point.len()];
            ratio[variable] = g;
            let roots =
                self.spectrum(&point, &ratio, g)?.map(|found| found.roots).unwrap_or_default();
            let span = u64::from(self.bounds[variable]) + 1;
            let (logs, before) = (self.group.logarithms(g, &roots, span, self.run)?, own.len());
            if moves && logs.contains(&None) {
                return no_polynomial(&format!(
                    ": it has a power of x{} past its bound",
                    variable + 1
                ));
            }
            own.extend(logs.iter().flatten().map(|&e| e as u32));
            own.sort_unstable();
            own.dedup();
            learned |= own.len() > before;
            if moves && !roots.is_empty() {
                let mut start = point.clone();
                start[variable] = f.one();
                let values = self.residuals(&mut start, &ratio, roots.len())?;
                let first = values.iter().position(|value| !f.is_zero(value)).unwrap_or(0);
                point[variable] = f.pow(&g, first as u64);
            }
        }
        Ok(learned)
    }
}
