//! The caller's handle for a code. It checks what goes in, and a [`Family`] does the work.

use super::Decoded;
use super::bch::Packing;
use super::dual_basis::DualBasis;
use super::family::{Family, Scheme, Shape};
use crate::call::{Options, Result, Run, fail};
use crate::field::{Field, Scalars, Vector};
use std::sync::Arc;

/// A linear code over a finite field, with its decoder. Clones share it.
#[derive(Clone)]
pub struct Code {
    pub(super) field: Field,
    pub(super) shape: Shape,
    pub(super) scheme: Arc<dyn Scheme>,
    /// How the caller writes the symbols, if not as the field's own digits.
    pub(super) basis: Option<Arc<DualBasis>>,
    /// Only a BCH code takes packed bits.
    pub(super) packing: Option<Arc<Packing>>,
}

impl Code {
    pub(super) fn new(family: impl Family) -> Self {
        let field = family.arith().field();
        let shape = family.shape();
        Self { field, shape, scheme: Arc::new(family), basis: None, packing: None }
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The symbols of a codeword.
    pub fn length(&self) -> usize {
        self.shape.length
    }

    /// The symbols of a message.
    pub fn dimension(&self) -> usize {
        self.shape.dimension
    }

    /// A proven lower bound d on the minimum distance. The decoder corrects every e errors and s
    /// erasures with 2e + s < d.
    pub fn distance(&self) -> usize {
        self.shape.distance
    }

    /// A proven lower bound on the errors that the decoder corrects.
    pub fn radius(&self) -> usize {
        (self.shape.distance - 1) / 2
    }

    /// The codeword of a message.
    pub fn encode(&self, message: &Vector) -> Result<Vector> {
        self.encode_with(message, &Options::new())
    }

    /// As [`Code::encode`], with progress and limits.
    pub fn encode_with(&self, message: &Vector, options: &Options) -> Result<Vector> {
        let run = &Run::new(options);
        let message = self.inward("message", message, self.dimension())?;
        run.tick()?;
        self.scheme.prepare(run)?;
        self.outward(match self.scheme.worker().filter(|worker| worker.encodes()) {
            Some(mut worker) => worker.encode_vector(&message, self.length())?,
            None => self.scheme.encode(&message, run)?,
        })
    }

    /// The message of a codeword. Any other word is `InvalidArgument`.
    pub fn message(&self, codeword: &Vector, options: &Options) -> Result<Vector> {
        let run = &Run::new(options);
        let codeword = self.inward("codeword", codeword, self.length())?;
        run.tick()?;
        self.outward(self.scheme.message(&codeword, run)?)
    }

    /// The codeword near a received word, or `Undecodable`. The symbols at the positions in
    /// `erasures` are ignored, and the option `max_rank` caps the other errors.
    pub fn decode(
        &self,
        received: &Vector,
        erasures: &[usize],
        options: &Options,
    ) -> Result<Decoded> {
        self.decode_in(received, erasures, &Run::new(options))
    }

    pub(super) fn decode_in(
        &self,
        received: &Vector,
        erasures: &[usize],
        run: &Run,
    ) -> Result<Decoded> {
        let length = self.length();
        let received = self.inward("received", received, length)?;
        if let Some(index) = erasures.iter().position(|&position| position >= length) {
            return fail!(
                InvalidArgument,
                "erasures[{index}] is {}; positions run from 0 to {}",
                erasures[index],
                length - 1
            );
        }
        run.reserve::<u64>(4 * length)?;
        run.tick()?;
        let mut erased = run.with_capacity(erasures.len())?;
        erased.extend_from_slice(erasures);
        erased.sort_unstable();
        erased.dedup();
        self.scheme.prepare(run)?;
        let cap = run.options.max_rank.unwrap_or(length);
        let found = match self.scheme.worker() {
            Some(mut worker) => worker.decode_vector(&received, &erased, cap)?,
            None => self.scheme.decode(&received, &erased, run)?,
        };
        match (found, erased.len()) {
            (Some(found), _) => Ok(Decoded { codeword: self.outward(found.codeword)?, ..found }),
            (None, count) if count >= self.distance() => fail!(
                Undecodable,
                "{count} symbols are erased; this code is sure to restore {}",
                self.distance() - 1
            ),
            (None, count) => {
                let reach = cap.min((self.distance() - 1 - count) / 2);
                fail!(Undecodable, "no codeword is within {reach} errors and {count} erasures")
            }
        }
    }

    /// The caller's symbols as elements, once their field and their number are right.
    fn inward(&self, name: &str, symbols: &Vector, len: usize) -> Result<Vector> {
        if *symbols.field() != self.field {
            let given = symbols.field();
            let own = &self.field;
            return fail!(TypeMismatch, "{name} is over {given}, but the code is over {own}");
        }
        if symbols.len() != len {
            return fail!(InvalidArgument, "{name} has {} symbols, not {len}", symbols.len());
        }
        self.basis.as_ref().map_or(Ok(symbols.clone()), |basis| basis.elements.vector(symbols))
    }

    fn outward(&self, elements: Vector) -> Result<Vector> {
        self.basis.as_ref().map_or(Ok(elements.clone()), |basis| basis.symbols.vector(&elements))
    }
}

impl std::fmt::Debug for Code {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Shape { length, dimension, distance } = self.shape;
        write!(out, "[{length}, {dimension}, {distance}] code over {}", self.field)
    }
}
