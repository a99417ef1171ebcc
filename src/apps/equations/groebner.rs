//! The algebra of a zero-dimensional Gröbner basis, which is checked to be one.
//!
//! One polynomial is chosen for each corner of the staircase. These must define an algebra, and the others
//! must be 0 in it.

use super::check::{commutation, not_groebner};
use super::leading::staircase;
use crate::algebra::{Algebra, ExactAlgebra};
use crate::call::{Options, Result, Run, fail};
use crate::field::{Finite, Tally, with_exact};
use crate::kernel::{Kernel, by_rows, row_mut};
use crate::modular::{Exact, Reduction, Replace, Task};
use crate::monomial::{ExponentSet, Exponents, Polys, Ranking};
use crate::quotient::{Construction, Outside, Quotient, Recurrent, construct, verify};

impl Algebra {
    /// The algebra of a zero-dimensional Gröbner basis for the options' order, reduced or not, over an exact
    /// field. It has no moments. Polynomials that are no such basis are `InvalidArgument`.
    pub fn from_groebner(basis: &Polys, options: &Options) -> Result<Self> {
        let run = &Run::new(options);
        with_exact!(basis.field(), f => Ok(algebra(f, basis, run)?.into_handle()), else {
            fail!(TypeMismatch, "the polynomials are over {}; a Groebner basis needs an exact field", basis.field())
        })
    }
}

/// The polynomials, sorted by their part in the algebra.
struct Sorted<'a, G: Kernel> {
    polys: &'a Polys,
    /// For each monomial of their support, its place in b.
    places: Vec<Option<usize>>,
    /// The monic polynomial of each corner, with its terms on b.
    corners: Quotient<G>,
    outside: Vec<Outside<G::El>>,
    /// The index of each corner's polynomial, and those of the others.
    chosen: Vec<usize>,
    others: Vec<usize>,
}

fn algebra<G: Exact>(g: &G, polys: &Polys, run: &Run) -> Result<ExactAlgebra<G>> {
    let sorted = Sorted::new(g, polys, run)?;
    let is_reduced = sorted.outside.iter().all(|terms| terms.1.is_empty());
    let (corners, is_minimal) = (&sorted.corners, is_reduced && sorted.others.is_empty());
    if corners.rank() == 0 || (is_minimal && corners.has_coprime_corners()) {
        return ExactAlgebra::of_relations(sorted.corners, run);
    }
    if is_minimal && corners.has_long_border() {
        // Over the rationals, that form is too long to be lifted unasked.
        let shape = if G::GROWS { None } else { corners.in_shape(run)? };
        if shape.is_some() || (G::GROWS && g.perform(&HasShape(corners), run)?) {
            return Ok(ExactAlgebra::of_relations(sorted.corners, run)?.with_shape(shape));
        }
    }
    if is_reduced && G::GROWS {
        verify(g, &sorted, run)?;
        return ExactAlgebra::of_relations(sorted.corners, run);
    }
    ExactAlgebra::of_relations(construct(g, &sorted, &corners.order, run)?.quotient, run)
}

struct HasShape<'a, G: Kernel>(&'a Quotient<G>);

impl<G: Kernel> Task<G> for HasShape<'_, G> {
    type Output<E: PartialEq> = bool;

    fn run<F: Kernel + Finite>(&self, to: &dyn Reduction<G, F>, run: &Run) -> Result<bool> {
        Ok(self.0.bare_image(to, run)?.in_shape(run)?.is_some())
    }

    fn map<A: PartialEq, B: PartialEq>(found: bool, _: Replace<A, B>) -> bool {
        found
    }
}

impl<'a, G: Kernel> Sorted<'a, G> {
    fn new(g: &G, polys: &'a Polys, run: &Run) -> Result<Self> {
        let (support, nvars, order) =
            (polys.support(), polys.nvars(), Ranking::from(run.options.order));
        let mut heights = run.filled(support.len(), 0)?;
        order
            .ascending(support, run)?
            .into_iter()
            .enumerate()
            .for_each(|(height, k)| heights[k] = height);
        // For each leading monomial, the first polynomial that has it, and its place there.
        ExponentSet::reserve(nvars + 6, polys.len(), run)?;
        let (mut leading, mut firsts, mut others) =
            (ExponentSet::new(nvars), Vec::new(), Vec::new());
        for index in 0..polys.len() {
            let terms = polys.terms(g, index)?.0;
            let Some(top) = (0..terms.len()).max_by_key(|&k| heights[terms[k] as usize]) else {
                continue;
            };
            match leading.insert(&support[terms[top] as usize]).1 {
                true => firsts.push(Some((index, top))),
                false => others.push(index),
            }
            run.tick()?;
        }
        let (basis, border) = staircase(&leading, run)?;
        let b = ExponentSet::from_list(&basis, run)?;
        run.reserve::<Option<usize>>(support.len())?;
        let places: Vec<Option<usize>> = support.iter().map(|alpha| b.find(alpha)).collect();
        let mut tails = by_rows(g, (border.len(), basis.len()), run, |_, _| ())?;
        let (mut outside, mut chosen, mut tally) = (Vec::new(), Vec::new(), Tally::default());
        let own = border.iter().filter_map(|alpha| firsts[leading.find(alpha)?].take());
        for (corner, (index, top)) in own.enumerate() {
            let (terms, coefficients) = polys.terms(g, index)?;
            let scale = (coefficients[top] != g.one()).then(|| g.inv(&coefficients[top]));
            let (tail, mut rest) =
                (row_mut(&mut tails, corner), (Exponents::empty(nvars), Vec::new()));
            run.reserve::<(G::El, u32)>(terms.len() * nvars.min(terms.len()))?;
            for (_, (&term, a)) in
                terms.iter().zip(coefficients).enumerate().filter(|own| own.0 != top)
            {
                let a = scale.as_ref().map_or_else(|| a.clone(), |scale| g.mul(a, scale));
                tally.add(g, &a, run)?;
                if let Some(place) = places[term as usize] {
                    tail[place] = a;
                } else {
                    rest.0.push(&support[term as usize]);
                    rest.1.push(a);
                }
            }
            outside.push(rest);
            chosen.push(index);
            run.tick()?;
        }
        others.extend(firsts.into_iter().flatten().map(|own| own.0));
        others.sort_unstable();
        let corners = Quotient::new(g, order, basis, border, tails, run)?;
        Ok(Self { polys, places, corners, outside, chosen, others })
    }
}

impl<G: Kernel> Construction<G> for Sorted<'_, G> {
    fn build<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Recurrent<F>> {
        let f = to.target();
        let image =
            |terms: &Outside<G::El>| Ok((terms.0.clone(), to.image(&terms.1, run)?.into_owned()));
        let outside = self.outside.iter().map(image).collect::<Result<Vec<_>>>()?;
        let quotient = self.corners.bare_image(to, run)?.closure(&outside, run)?;
        commutation(&quotient, self.corners.border.iter().zip(self.chosen.iter().copied()), run)?;
        let d = ExponentSet::from_list(&quotient.border, run)?;
        for &index in &self.others {
            let (terms, coefficients) = self.polys.terms(&self.corners.f, index)?;
            let coefficients = to.image(coefficients, run)?;
            let place = |k: usize| self.places[terms[k] as usize];
            let far: Vec<usize> = (0..terms.len()).filter(|&k| place(k).is_none()).collect();
            let monomials = self.polys.support().select(far.iter().map(|&k| terms[k] as usize));
            let mut sum = quotient.reduced(
                &(monomials, far.iter().map(|&k| coefficients[k]).collect()),
                &d,
                run,
            )?;
            for (k, j) in (0..terms.len()).filter_map(|k| Some((k, place(k)?))) {
                sum[j] = f.add(&sum[j], &coefficients[k]);
            }
            if sum.iter().any(|a| !f.is_zero(a)) {
                return not_groebner(
                    format_args!("the others do not reduce polynomial {index} to 0"),
                    run,
                );
            }
        }
        Ok(Recurrent { quotient, state: Vec::new() })
    }
}
