//! A quotient as a result keeps it, and its images over finite fields.
//!
//! In lex, r points have about r border monomials and so r² coefficients, but only a few corners. Only
//! the corners' relations are then stored, and only they are lifted to the rationals. The others are
//! derived by the first call that multiplies, and kept from then on.

use super::Quotient;
use crate::call::{Once, Result, Run};
use crate::field::Finite;
use crate::kernel::{Kernel, flat, shaped};
use crate::modular::{Exact, Reduction, Replace, Task};
use crate::monomial::Exponents;
use std::any::Any;
use std::borrow::Cow;

#[derive(Debug)]
pub(crate) struct Stored<F: Exact> {
    /// The relations that were found: those of the whole border, of its corners, or of a part.
    pub kept: Quotient<F>,
    /// The whole border, if it is to be derived.
    border: Option<Exponents>,
    derived: Once<Quotient<F>>,
}

impl<F: Exact> Stored<F> {
    /// For an algebra: `kept` has the relation of every corner.
    pub fn whole(kept: Quotient<F>, run: &Run) -> Result<Self> {
        let border = if kept.is_closed() { None } else { Some(kept.whole_border(run)?) };
        Ok(Self { kept, border, derived: Once::default() })
    }

    /// For relations that are no algebra, and from which none is to be derived.
    pub fn partial(kept: Quotient<F>) -> Self {
        Self { kept, border: None, derived: Once::default() }
    }

    /// The border monomials that [`Stored::all`] has a relation for.
    pub fn border(&self) -> &Exponents {
        self.border.as_ref().unwrap_or(&self.kept.border)
    }

    /// About how many bytes it holds now.
    pub fn memory(&self) -> usize {
        let border = self.border.as_ref().map_or(0, Exponents::memory);
        self.kept.memory() + border + self.derived.get().map_or(0, Quotient::memory)
    }

    /// Whether the M_i commute, for an algebra.
    pub fn commutes(&self, run: &Run) -> Result<bool> {
        Ok(self.kept.has_coprime_corners() || self.kept.f.perform(&Commutation(&self.kept), run)?)
    }

    /// The quotient with every relation that is known or can be derived.
    pub fn all(&self, run: &Run) -> Result<&Quotient<F>> {
        let Some(border) = &self.border else { return Ok(&self.kept) };
        self.derived.get_or_build(run, || {
            let Quotient { f, order, basis, .. } = &self.kept;
            let tails =
                shaped(f.perform(&Completion(&self.kept), run)?, border.len(), basis.len())?;
            Quotient::new(f, order.clone(), basis.clone(), border.clone(), tails, run)
        })
    }
}

impl<G: Kernel> Quotient<G> {
    /// The image of an algebra over a finite field, with a closed border.
    pub fn image<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Quotient<F>> {
        let image = self.bare_image(to, run)?;
        if image.is_closed() { Ok(image) } else { image.closure(&[], run) }
    }

    /// The image of just these relations.
    pub fn bare_image<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Quotient<F>> {
        self.over(to.target(), &to.image(flat(&self.tails), run)?, run)
    }

    /// As [`Quotient::image`], but over its own field a closed border is not copied.
    pub fn seen<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Cow<'_, Quotient<F>>> {
        match (self as &dyn Any).downcast_ref::<Quotient<F>>() {
            Some(own) => own.closed(run),
            None => self.image(to, run).map(Cow::Owned),
        }
    }
}

/// The tails of the whole border, row after row.
struct Completion<'a, G: Kernel>(&'a Quotient<G>);

impl<G: Kernel> Task<G> for Completion<'_, G> {
    type Output<E: PartialEq> = Vec<E>;

    fn run<F: Kernel + Finite>(&self, to: &dyn Reduction<G, F>, run: &Run) -> Result<Vec<F::El>> {
        Ok(self.0.image(to, run)?.tails.into_raw_vec_and_offset().0)
    }

    fn map<A: PartialEq, B: PartialEq>(tails: Vec<A>, each: Replace<A, B>) -> Vec<B> {
        each(tails)
    }
}

struct Commutation<'a, G: Kernel>(&'a Quotient<G>);

impl<G: Kernel> Task<G> for Commutation<'_, G> {
    type Output<E: PartialEq> = bool;

    fn run<F: Kernel + Finite>(&self, to: &dyn Reduction<G, F>, run: &Run) -> Result<bool> {
        let bare = self.0.bare_image(to, run)?;
        Ok((bare.has_long_border() && bare.in_shape(run)?.is_some())
            || bare.closed(run)?.commutes(run)?)
    }

    fn map<A: PartialEq, B: PartialEq>(commute: bool, _: Replace<A, B>) -> bool {
        commute
    }
}
