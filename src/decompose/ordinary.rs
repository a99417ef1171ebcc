//! The weights as ordinary polynomials in the index: σ_α = Σ_j P_j(α) ξ_j^α.
//!
//! P is Σ_β w_β C(α, β) ξ^(−β). The binomials are expanded in one variable after the other, by Horner's rule.

use super::Decomposition;
use crate::call::{Options, Order, Result, Run, fail};
use crate::field::{Scalars, with_field};
use crate::kernel::Kernel;
use crate::monomial::{ExponentSet, Polys};
use std::collections::BTreeMap;

type Terms<E> = Vec<(Vec<u32>, E)>;

impl Decomposition {
    /// For each point the polynomial P_j with σ_α = Σ_j P_j(α) ξ_j^α. It is `Domain` if a point is multiple
    /// along a coordinate that is 0, or if the degree of P_j would reach the characteristic.
    pub fn closed_form(&self, options: &Options) -> Result<Polys> {
        let (run, weights) = (&Run::new(options), &self.polynomial_weights);
        with_field!(self.points.field(), f => {
            let mut support = ExponentSet::new(self.nvars);
            let mut polys = run.with_capacity(self.len())?;
            for (j, point) in f.elements(&self.points)?.chunks(self.nvars).enumerate() {
                let (places, own) = weights.terms(f, j)?;
                run.reserve::<u8>(own.len() * (256 + 16 * self.nvars))?;
                let betas = places.iter().map(|&k| weights.support()[k as usize].to_vec());
                let mut terms: Terms<_> = betas.zip(own.iter().cloned()).collect();
                for (variable, x) in point.iter().enumerate() {
                    terms = expanded(f, terms, (variable, x), run)
                        .map_err(|error| error.at(format_args!("point {j}")))?;
                }
                let placed = terms.into_iter().map(|(alpha, a)| (support.insert(&alpha).0 as u32, a));
                polys.push(placed.collect());
                run.tick()?;
            }
            Polys::collected(f, (support.into_list(), &Order::Graded.into()), polys, run)?.finite()
        })
    }
}

/// The same terms, with C(α, β)·x^(−β) in one variable written in powers of α.
fn expanded<F: Kernel>(
    f: &F,
    terms: Terms<F::El>,
    (variable, x): (usize, &F::El),
    run: &Run,
) -> Result<Terms<F::El>> {
    let top = terms.iter().map(|term| term.0[variable]).max().unwrap_or(0);
    let (name, p) = (variable + 1, f.field().characteristic());
    if top == 0 {
        return Ok(terms);
    }
    if f.is_zero(x) {
        return fail!(
            Domain,
            "it is multiple and has x{name} = 0, so its terms end, and are no polynomial times a power"
        );
    }
    if (1..=top.into()).contains(&p) {
        return fail!(
            Domain,
            "its multiplicity along x{name} is too high for a polynomial in characteristic {p}"
        );
    }
    let mut lines: BTreeMap<Vec<u32>, Vec<F::El>> = BTreeMap::new();
    for (mut beta, weight) in terms {
        let own = std::mem::take(&mut beta[variable]) as usize;
        run.reserve::<F::El>(own + 1)?;
        let line = lines.entry(beta).or_default();
        line.resize(line.len().max(own + 1), f.zero());
        line[own] = weight;
    }
    let mut result = Vec::new();
    for (mut alpha, line) in lines {
        let mut sum: Vec<F::El> = Vec::new();
        for (k, weight) in line.into_iter().enumerate().rev() {
            // From S to w_k + S·(α − k)/((k + 1)·x).
            run.reserve::<u8>(4 * f.memory(&sum))?;
            if !sum.is_empty() {
                f.scale(&mut sum, &f.inv(&f.mul(x, &f.integer(k as i64 + 1))));
            }
            let mut next: Vec<F::El> = std::iter::once(weight).chain(sum.iter().cloned()).collect();
            f.axpy(&mut next, &f.integer(-(k as i64)), &sum);
            sum = next;
            run.tick()?;
        }
        run.reserve::<u8>((result.len() + sum.len()) * (256 + 16 * alpha.len()))?;
        for (power, a) in sum.into_iter().enumerate().filter(|(_, a)| !f.is_zero(a)) {
            alpha[variable] = power as u32;
            result.push((alpha.clone(), a));
        }
    }
    Ok(result)
}
