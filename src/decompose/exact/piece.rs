//! The part of a sequence that belongs to one point, and the failure for a point outside the field.

use crate::call::{Result, Run, fail};
use crate::field::{Arith, Finite};
use crate::kernel::Kernel;
use crate::modular::Reduction;
use crate::monomial::{Exponents, Polys, Syntax};
use crate::quotient::Quotient;

/// The part of a sequence that belongs to one point.
#[derive(Clone, Debug)]
pub(in crate::decompose) struct Piece<E> {
    pub point: Vec<E>,
    /// The β of the polynomial weight, from 0, whose weight is listed even if it is zero.
    pub support: Exponents,
    pub weights: Vec<E>,
    pub multiplicity: usize,
}

impl<E> Piece<E> {
    pub fn simple(point: Vec<E>, weight: E) -> Self {
        Self {
            support: Exponents::origin(point.len()),
            point,
            weights: vec![weight],
            multiplicity: 1,
        }
    }

    /// The image of the piece over a finite field.
    pub fn image<G: Arith<El = E>, F: Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Piece<F::El>> {
        Ok(Piece {
            point: to.image(&self.point, run)?.into_owned(),
            weights: to.image(&self.weights, run)?.into_owned(),
            support: self.support.clone(),
            multiplicity: self.multiplicity,
        })
    }
}

/// The failure for a factor, in one variable, that has no root in the field.
pub(super) fn does_not_split<F: Kernel, T>(
    q: &Quotient<F>,
    variable: usize,
    factor: &[F::El],
    run: &Run,
) -> Result<T> {
    const SHOWN: usize = 100;
    let f = &q.f;
    let degree = factor.len() - 1;
    let mut powers = Exponents::empty(q.nvars());
    let mut alpha = vec![0; q.nvars()];
    for power in (0..=degree).rev().take(SHOWN) {
        alpha[variable] = power as u32;
        powers.push(&alpha);
    }
    let terms = factor.iter().rev().take(SHOWN).cloned().enumerate();
    let text = Polys::from_terms(f, powers, [terms], SHOWN, run)?.format(0, Syntax::Singular)?;
    let advice = if f.field().characteristic() == 0 {
        "gor_decompose_numeric finds them"
    } else {
        "they are in an extension"
    };
    let cut = if degree < SHOWN { "" } else { " + ..." };
    fail!(
        Domain,
        "some points lie outside {} ({advice}): this factor has no root there: {text}{cut}",
        f.field()
    )
}
