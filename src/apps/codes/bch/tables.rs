//! The fast coder of a BCH code, on packed bits. It allocates nothing for a word.
//!
//! A word is clean if the parity of its message is the one that came with it. Otherwise their
//! difference gives the syndromes, those the locator, and its roots the errors.

use super::BitOrder;
use super::bits::words_of;
use super::division::{Divider, MOST_WORDS};
use super::locator::locator;
use super::roots::{Roots, add_exponents};
use super::syndromes::Syndromes;
use crate::apps::codes::family::Shape;
use crate::call::{Once, Result, Run, fail};
use crate::field::{Extension, Logs};
use crate::kernel::poly::reversed;
use crate::kernel::simd::cycles::Cycle;

/// The most errors that a code with tables corrects. Each takes up to 16 parity bits.
pub(super) const MOST_ERRORS: usize = 64 * MOST_WORDS / 16;

/// Builds the tables of a code at their first use, if it can have them.
pub(in crate::apps::codes) struct Packing {
    pub(super) shape: Shape,
    /// The field, and the generator below its leading term.
    recipe: Option<(Extension, Vec<u64>)>,
    tables: Once<Tables>,
}

impl Packing {
    /// `generator` ascends. The field's element 2 may be `primitive`.
    pub(super) fn new(f: &Extension, shape: Shape, generator: &[u64], primitive: bool) -> Self {
        let suits = primitive && f.logs().is_some() && shape.distance / 2 <= MOST_ERRORS;
        let recipe = suits.then(|| (f.clone(), words_of(&reversed(generator)[1..])));
        Self { shape, recipe, tables: Once::default() }
    }

    pub(super) fn tables(&self, run: &Run) -> Result<Option<&Tables>> {
        let Some((f, tail)) = &self.recipe else { return Ok(None) };
        self.tables.get_or_build(run, || Tables::new(f, self.shape, tail, run)).map(Some)
    }

    pub(super) fn built(&self) -> Option<&Tables> {
        self.tables.get()
    }
}

pub(super) struct Tables {
    pub shape: Shape,
    pub divider: Divider,
    /// Its logarithms are to the base 2.
    field: Extension,
    syndromes: Syndromes,
    roots: Roots,
}

/// A received word. Its parity starts at the bit `offset` of its own bytes.
#[derive(Clone, Copy)]
pub(super) struct Received<'a> {
    pub message: &'a [u8],
    pub parity: &'a [u8],
    pub offset: usize,
    pub order: BitOrder,
}

impl Tables {
    fn new(f: &Extension, shape: Shape, tail: &[u64], run: &Run) -> Result<Self> {
        let Some(logs) = f.logs() else { return fail!(Internal, "{f:?} has no logarithms") };
        let errors = shape.distance / 2;
        Ok(Self {
            shape,
            divider: Divider::new(tail.to_vec(), shape.dimension, run)?,
            field: f.clone(),
            syndromes: Syndromes::new(logs, shape.length - shape.dimension, errors, run)?,
            roots: Roots::new(logs, errors, run)?,
        })
    }

    /// The positions of the errors, in the first entries of `room`, if they are no more than `cap`.
    pub fn errors<'r>(
        &self,
        word: Received,
        cap: usize,
        room: &'r mut [u32; MOST_ERRORS],
    ) -> Option<&'r [u32]> {
        let bits = self.shape.length - self.shape.dimension;
        let mut words = [0; MOST_WORDS];
        let remainder = self.divider.parity(word.message, word.order, &mut words);
        let mut any = 0;
        for (start, rest) in (0..bits).step_by(64).zip(remainder.iter_mut()) {
            *rest ^= word.order.load(word.parity, word.offset + start, (bits - start).min(64));
            any |= *rest;
        }
        let count = if any == 0 { 0 } else { self.locate(remainder, cap, room)? };
        Some(&room[..count])
    }

    #[inline(never)]
    fn locate(&self, remainder: &[u64], cap: usize, room: &mut [u32]) -> Option<usize> {
        let logs = self.field.logs()?;
        let Shape { length, distance, .. } = self.shape;
        let syndromes = &mut [0; 2 * MOST_ERRORS][..distance - 1];
        self.syndromes.logarithms(logs, remainder, syndromes);
        let [poly, before, current] = &mut [[0; MOST_ERRORS + 1]; 3];
        let count = locator(logs, syndromes, cap.min(distance / 2), [poly, before, current])?;
        // Read with its top coefficient first, the recurrence has the root a^i for an error at x^i.
        poly[..=count].iter_mut().for_each(|a| *a = logs.log((*a).into()) as u32);
        let found = &mut room[..count];
        let cycles = &mut [Cycle::default(); MOST_ERRORS];
        if !self.roots.find(logs, poly, length, cycles, found) || !explain(logs, found, syndromes) {
            return None;
        }
        found.iter_mut().for_each(|i| *i = length as u32 - 1 - *i);
        Some(count)
    }
}

/// Whether errors at these powers of x have the odd syndromes, and so all, with these logarithms.
fn explain(logs: &Logs, degrees: &[u32], syndromes: &[u32]) -> bool {
    let order = logs.order();
    let sums = &mut [0; MOST_ERRORS][..syndromes.len() / 2];
    for &degree in degrees {
        let mut exponent = degree as usize;
        let step = add_exponents(exponent, exponent, order);
        for sum in sums.iter_mut() {
            *sum ^= logs.exp(exponent) as u16;
            exponent = add_exponents(exponent, step, order);
        }
    }
    let odd = syndromes.iter().step_by(2);
    sums.iter().zip(odd).all(|(&sum, &log)| u64::from(sum) == logs.exp(log as usize))
}
