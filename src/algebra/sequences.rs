//! What is asked of a recurrence: a term at any index, the generating function, and how well it is confirmed.

use super::handle::{Algebra, with_result};
use super::{ExactAlgebra, confirmations, generating};
use crate::call::{Options, Result, Run, fail};
use crate::field::{Scalars, Vector, text};
use crate::modular::Exact;
use crate::monomial::Polys;
use crate::oracle::Layout;
use dashu_int::IBig;

fn integer(number: &str) -> Result<IBig> {
    let (top, bottom) = text::fraction(number)?;
    if bottom.is_zero() || !(&top % &bottom).is_zero() {
        return fail!(InvalidArgument, "not an integer");
    }
    Ok(top / bottom)
}

impl Algebra {
    /// One term of the sequence. The index has a decimal integer of any size for each variable. A negative
    /// one is `Domain` unless that variable is invertible.
    pub fn term(&self, index: &[impl AsRef<str>], options: &Options) -> Result<Vector> {
        self.term_at(&index.iter().map(AsRef::as_ref).collect::<Vec<&str>>(), &Run::new(options))
    }

    fn term_at(&self, index: &[&str], run: &Run) -> Result<Vector> {
        if index.len() != self.nvars() {
            return fail!(
                InvalidArgument,
                "the index has {} numbers, but there are {} variables",
                index.len(),
                self.nvars()
            );
        }
        run.reserve::<[u8; 8]>(index.iter().map(|number| number.len() + 8).sum())?;
        let read = |(i, number): (usize, &&str)| {
            integer(number).map_err(|error| error.at(format_args!("index[{i}]")))
        };
        let index = index.iter().enumerate().map(read).collect::<Result<Vec<IBig>>>()?;
        with_result!(self, exact => {
            let own = exact.of_sequence(run)?;
            let q = own.relations.all(run)?;
            Ok(q.f.vector(vec![own.relying(run, || q.term(own.moments_on_b()?, &index, run))?]))
        }, measured => measured.term(&index, run))
    }

    /// Two polynomials in lowest terms: Σ σ_α z^α is the first over the second, whose constant term is 1.
    pub fn generating_function(&self, options: &Options) -> Result<Polys> {
        let run = &Run::new(options).part(|options| options.max_rank = None);
        with_result!(self, exact => {
            let own = exact.of_sequence(run)?;
            own.relying(run, || generating::of_exact(&own.relations.kept, own.moments_on_b()?, run))
        }, measured => measured.generating_function(run))
    }

    /// For each relation, how many of its shifts the moments that were read confirm, beyond those that
    /// determined it. For a recurrence of order r from N terms, that is N − 2r.
    pub fn confirmations(&self, options: &Options) -> Result<Vec<usize>> {
        let run = &Run::new(options);
        with_result!(self, exact => exact.confirmations(run), fit => fit.confirmations(run))
    }
}

impl<F: Exact> ExactAlgebra<F> {
    fn confirmations(&self, run: &Run) -> Result<Vec<usize>> {
        let tables: Vec<&Layout> = self.read.iter().map(|table| &**table).collect();
        if tables.is_empty() {
            return fail!(
                InsufficientMoments,
                "this algebra has no record of a table of moments, as when it comes from points or equations"
            );
        }
        confirmations::of_relations(self.relations.all(run)?, &tables, run)
    }
}
