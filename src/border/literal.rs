//! Algorithms 1 and 2 of the paper, as they are printed, over any exact field. Every fast path is
//! tested against this one.
//!
//! Two things differ from print. `next` yields one monomial at a time, the least in the order, so c
//! cannot grow between the test α·c ⊂ a and its use. And p_α is kept only if the table has every
//! moment that makes it orthogonal to c, which the printed test does not ensure in a box.

use super::Unchecked;
use crate::call::{Result, Run};
use crate::kernel::Kernel;
use crate::monomial::{Exponents, Frontier, Ranking};
use crate::oracle::Hankel;

/// x^α + Σ lower_j x^(b_j).
#[derive(Clone)]
struct Poly<E> {
    alpha: Vec<u32>,
    lower: Vec<E>,
}

/// The variables of Algorithm 2, under the paper's names.
struct Variables<'a, F: Kernel> {
    sigma: &'a Hankel<'a, F>,
    b: Exponents,
    c: Exponents,
    p: Vec<Poly<F::El>>,
    /// m_i is x^(c_i) times this.
    m: Vec<F::El>,
    d: Exponents,
    k: Vec<Vec<F::El>>,
}

impl<F: Kernel> Variables<'_, F> {
    /// <g, x^γ> over the moments that the table has, and whether those are all of them.
    fn inner(&self, g: &Poly<F::El>, gamma: &[u32]) -> (F::El, bool) {
        let f = self.sigma.f;
        let one = self.sigma.f.one();
        let terms = self
            .b
            .iter()
            .zip(&g.lower)
            .chain([(&g.alpha[..], &one)])
            .filter(|(_, a)| !f.is_zero(a));
        terms.fold((f.zero(), true), |(sum, known), (beta, a)| {
            match self.sigma.layout.find_sum(beta, gamma) {
                Some(place) => (f.add(&sum, &f.mul(a, &self.sigma.values[place])), known),
                None => (sum, false),
            }
        })
    }

    /// Algorithm 1: proj(x^α, p, m), unless it rests on a moment outside the table.
    fn proj(&self, alpha: Vec<u32>) -> Option<Poly<F::El>> {
        let f = self.sigma.f;
        let mut g = Poly { alpha, lower: vec![f.zero(); self.b.len()] };
        for (i, p) in self.p.iter().enumerate() {
            let factor = f.neg(&f.mul(&self.inner(&g, &self.c[i]).0, &self.m[i]));
            g.lower.iter_mut().zip(&p.lower).for_each(|(g, p)| *g = f.add(g, &f.mul(&factor, p)));
            g.lower[i] = f.add(&g.lower[i], &factor);
        }
        self.c.iter().all(|gamma| self.inner(&g, gamma).1).then_some(g)
    }
}

/// Algorithm 2, for a table that is connected to 0.
fn algorithm<'a, F: Kernel>(
    sigma: &'a Hankel<F>,
    order: &Ranking,
    run: &Run,
) -> Result<Variables<'a, F>> {
    let f = sigma.f;
    let nvars = sigma.layout.nvars();
    let mut state = Variables {
        sigma,
        b: Exponents::empty(nvars),
        c: Exponents::empty(nvars),
        p: Vec::new(),
        m: Vec::new(),
        d: Exponents::empty(nvars),
        k: Vec::new(),
    };
    let a = sigma.layout.exponents(run)?;
    let mut t = order.ascending(&a, run)?;
    let mut next = Frontier::new(nvars, order);
    while let Some(alpha) = next.pop() {
        run.progress(state.b.len(), 0)?;
        let Some(p) = sigma.layout.find(&alpha).and_then(|_| state.proj(alpha)) else { continue };
        let pivot =
            t.iter().enumerate().find_map(|(index, &gamma)| match state.inner(&p, &a[gamma]) {
                (value, true) if !f.is_zero(&value) => Some((index, value)),
                _ => None,
            });
        if let Some((index, value)) = pivot {
            state.m.push(f.inv(&value));
            state.b.push(&p.alpha);
            state.c.push(&a[t.remove(index)]);
            run.check_rank(state.b.len())?;
            next.expand(&p.alpha);
            state.p.push(p);
        } else {
            state.d.push(&p.alpha);
            state.k.push(p.lower);
        }
    }
    Ok(state)
}

pub(super) fn border_basis<F: Kernel>(
    sigma: &Hankel<F>,
    order: &Ranking,
    run: &Run,
) -> Result<Unchecked<F>> {
    let Variables { b, c, d, k, .. } = algorithm(sigma, order, run)?;
    Ok(Unchecked { basis: b, pivots: c, border: d, tails: k })
}

/// The paper's optional step, for a table that holds b·c: the rows of p over b, and those of
/// q_j = proj(m_j, q, p) over c. The library finds both when they are asked for, and is tested
/// against these.
#[cfg(test)]
pub(crate) fn p_and_q<F: Kernel>(
    sigma: &Hankel<F>,
    order: &Ranking,
    run: &Run,
) -> Result<[crate::kernel::Matrix<F>; 2]> {
    use crate::kernel::{identity, zeros};
    let f = sigma.f;
    let state = algorithm(sigma, order, run)?;
    let rank = state.b.len();
    let mut p = identity(f, rank, run)?;
    let mut q = zeros(f, rank, rank, run)?;
    for j in 0..rank {
        q[[j, j]] = state.m[j].clone();
        for i in 0..j {
            p[[j, i]] = state.p[j].lower[i].clone();
            let factor = f.mul(&state.inner(&state.p[i], &state.c[j]).0, &state.m[j]);
            (0..=i).for_each(|l| q[[j, l]] = f.sub(&q[[j, l]], &f.mul(&factor, &q[[i, l]])));
        }
    }
    Ok([p, q])
}
