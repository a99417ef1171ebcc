//! A BCH code of any size. It divides by its generator, and leaves the search for an error to the
//! Reed–Solomon code that it lies in.

use super::Packing;
use super::unpacked::Unpacked;
use crate::apps::codes::family::{Family, Shape, Word};
use crate::apps::codes::reed_solomon::{ReedSolomon, with_remainder};
use crate::apps::codes::worker::Worker;
use crate::call::{Result, Run};
use crate::field::{Extension, Finite, Small};
use crate::kernel::poly;
use std::sync::Arc;

pub(super) struct Bch {
    bits: Small,
    parent: ReedSolomon<Extension>,
    /// Ascending.
    generator: Word<Small>,
    packing: Arc<Packing>,
}

impl Bch {
    pub fn new(
        parent: ReedSolomon<Extension>,
        generator: &[u64],
        packing: Arc<Packing>,
        run: &Run,
    ) -> Result<Self> {
        let bits = Small::new(2);
        run.reserve::<i16>(generator.len())?;
        let generator = generator.iter().map(|&bit| bits.decode(bit)).collect();
        Ok(Self { bits, parent, generator, packing })
    }
}

impl Family for Bch {
    type F = Small;

    fn arith(&self) -> &Small {
        &self.bits
    }

    fn shape(&self) -> Shape {
        self.packing.shape
    }

    fn encode(&self, message: &[i16], run: &Run) -> Result<Word<Small>> {
        with_remainder(&self.bits, message, &self.generator, run)
    }

    fn message(&self, codeword: &[i16], run: &Run) -> Result<Word<Small>> {
        run.copied(&codeword[..self.shape().dimension])
    }

    fn syndromes(&self, word: &[i16], run: &Run) -> Result<Word<Small>> {
        run.reserve::<i16>(4 * word.len())?;
        Ok(poly::div_rem(&self.bits, &poly::reversed(word), &self.generator, run)?.1)
    }

    fn error(
        &self,
        word: &[i16],
        _: &[i16],
        erasures: &[usize],
        run: &Run,
    ) -> Result<Option<Word<Small>>> {
        let mut lifted = run.with_capacity(word.len())?;
        lifted.extend(word.iter().map(|&bit| self.bits.encode(bit)));
        let syndromes = self.parent.syndromes(&lifted, run)?;
        let error = self.parent.error(&lifted, &syndromes, erasures, run)?;
        let binary = error.filter(|error| error.iter().all(|&value| value <= 1));
        Ok(binary.map(|error| error.iter().map(|&bit| self.bits.decode(bit)).collect()))
    }

    fn prepare(&self, run: &Run) -> Result<()> {
        self.packing.tables(run).map(drop)
    }

    fn worker(&self) -> Option<Box<dyn Worker + '_>> {
        Some(Box::new(Unpacked::new(self.packing.built()?)))
    }
}
