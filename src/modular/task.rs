//! Computations that are written once, for finite fields, and run over every exact field.
//!
//! A finite field runs a [`Task`] as it stands. The rationals run it modulo many primes and lift its
//! numbers, so no intermediate result is ever a long fraction.

use super::lifting::{Numbers, lift};
use super::reduction::{ModuloPrime, Reduction};
use crate::call::{Result, Run};
use crate::field::{Arith, Extension, Finite, Prime, Rational, Small};
use crate::kernel::Kernel;
use dashu_ratio::RBig;

/// A computation on inputs over the field `G`, which it holds by name. It must commute with
/// reduction modulo all but a few primes.
pub(crate) trait Task<G: Arith> {
    /// Its result, with numbers of the type `E`. All else in it is its shape, which must differ
    /// modulo a prime that gives wrong numbers.
    type Output<E: PartialEq>: PartialEq;

    /// The result over a finite field, for the images of the inputs there.
    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Self::Output<F::El>>;

    /// The same result with each of its lists of numbers replaced, always in the same order.
    fn map<A: PartialEq, B: PartialEq>(
        output: Self::Output<A>,
        each: Replace<A, B>,
    ) -> Self::Output<B>;
}

/// Replaces a list of numbers by one of the same length.
pub(crate) type Replace<'a, A, B> = &'a mut dyn FnMut(Vec<A>) -> Vec<B>;

/// A field with exact arithmetic.
pub(crate) trait Exact: Kernel<El: Eq + std::hash::Hash> {
    fn perform<T: Task<Self>>(&self, task: &T, run: &Run) -> Result<T::Output<Self::El>>;
}

macro_rules! directly {
    ($($field:ty),*) => {$(
        impl Exact for $field {
            fn perform<T: Task<Self>>(&self, task: &T, run: &Run) -> Result<T::Output<Self::El>> {
                task.run::<Self>(self, run)
            }
        }
    )*};
}
directly!(Small, Prime, Extension);

impl Exact for Rational {
    fn perform<T: Task<Self>>(&self, task: &T, run: &Run) -> Result<T::Output<RBig>> {
        let mut shapes = Vec::new();
        let mut image = |to: &ModuloPrime| {
            let mut values = Vec::new();
            let blank = T::map(task.run::<Prime>(to, run)?, &mut |list| {
                values.extend_from_slice(&list);
                vec![(); list.len()]
            });
            let shape = shapes.iter().position(|shape| *shape == blank).unwrap_or_else(|| {
                shapes.push(blank);
                shapes.len() - 1
            });
            Ok(Numbers { shape, values })
        };
        let Numbers { shape, values } = lift(&mut image, run)?;
        run.reserve::<RBig>(values.len())?;
        let mut values = values.into_iter();
        Ok(T::map(shapes.swap_remove(shape), &mut |blank| {
            values.by_ref().take(blank.len()).collect()
        }))
    }
}
