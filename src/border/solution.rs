//! What a run over an exact field returns.

use super::completion::complete;
use super::verdict::judge;
use super::{Quotient, Verdict};
use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, row_mut, zeros};
use crate::monomial::{Exponents, Ranking};
use crate::oracle::Hankel;

/// The output of Algorithm 2, not yet checked: b, c, d, and for each of d the coefficients of its
/// relation over the monomials of b below it.
#[derive(Debug)]
pub(super) struct Found<F: Kernel> {
    pub basis: Exponents,
    pub pivots: Exponents,
    pub border: Exponents,
    pub tails: Vec<Vec<F::El>>,
}

/// A checked result.
#[derive(Clone, Debug)]
pub(crate) struct Solution<F: Kernel> {
    pub quotient: Quotient<F>,
    /// c, unless it is left to be found from the algebra's own moments.
    pub pivots: Option<Exponents>,
    /// The moments on b.
    pub state: Vec<F::El>,
    pub verdict: Verdict,
}

/// The quotient with these relations, whose tails may stop short of the whole basis.
pub(super) fn assemble<F: Kernel>(
    f: &F,
    order: &Ranking,
    basis: &Exponents,
    (border, tails): (&Exponents, &[Vec<F::El>]),
    run: &Run,
) -> Result<Quotient<F>> {
    let mut matrix: Matrix<F> = zeros(f, border.len(), basis.len(), run)?;
    tails
        .iter()
        .enumerate()
        .for_each(|(i, tail)| row_mut(&mut matrix, i)[..tail.len()].clone_from_slice(tail));
    Quotient::new(f, order.clone(), basis.clone(), border.clone(), matrix, run)
}

impl<F: Kernel> Found<F> {
    /// Closes the border if it can, and checks the result against the whole table. An incomplete
    /// result keeps only the relations that the moments themselves gave.
    pub fn judged(self, order: &Ranking, hankel: &Hankel<F>, run: &Run) -> Result<Solution<F>> {
        let (f, Self { basis, pivots, border, tails }) = (hankel.f, self);
        let moment =
            |beta: &[u32]| hankel.layout.find(beta).map(|place| hankel.values[place].clone());
        let state: Vec<F::El> = basis.iter().filter_map(moment).collect();
        let (mut quotient, mut verdict) =
            (assemble(f, order, &basis, (&border, &tails), run)?, Verdict::Incomplete);
        if state.len() < basis.len() {
        } else if quotient.is_closed() {
            verdict = judge(&quotient, &pivots, &state, hankel, run)?;
        } else if let Some((border, tails)) = complete(f, order, &basis, (&border, tails), run)? {
            let closed: Quotient<F> = assemble(f, order, &basis, (&border, &tails), run)?;
            verdict = judge(&closed, &pivots, &state, hankel, run)?;
            if verdict > Verdict::Incomplete {
                quotient = closed;
            }
        }
        Ok(Solution { quotient, pivots: Some(pivots), state, verdict })
    }
}

impl<F: Kernel> Solution<F> {
    pub fn is_whole(&self) -> bool {
        self.verdict > Verdict::Incomplete
    }

    /// Whether the literal algorithm is sure to give this very result, however it was found. On the
    /// algebra's own sequence the pivots are a permutation of b; if the table has b⁺·b, the literal
    /// run on it sees every moment that decides a step.
    pub(super) fn is_canonical(&self) -> bool {
        let in_basis = |gamma| self.quotient.order.search(&self.quotient.basis, gamma).is_ok();
        self.verdict >= Verdict::Unique
            && self.pivots.iter().flat_map(Exponents::iter).all(in_basis)
    }
}
