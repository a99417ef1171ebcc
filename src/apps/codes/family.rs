//! What a construction of codes provides. It proposes the error of a word, and each proposal is
//! checked against the code here before it goes out.

use super::Decoded;
use super::worker::Worker;
use crate::call::{Result, Run, fail};
use crate::field::{Arith, Finite, Scalars, Vector};
use crate::kernel::Kernel;

#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub length: usize,
    pub dimension: usize,
    /// Every e errors and s erasures with 2e + s below this are corrected.
    pub distance: usize,
}

pub(super) type Word<F> = Vec<<F as Arith>::El>;

/// One construction of codes. Lengths are checked before any of this is called.
pub(super) trait Family: Send + Sync + 'static {
    type F: Finite + Kernel;

    fn arith(&self) -> &Self::F;
    fn shape(&self) -> Shape;
    fn encode(&self, message: &[<Self::F as Arith>::El], run: &Run) -> Result<Word<Self::F>>;
    fn message(&self, codeword: &[<Self::F as Arith>::El], run: &Run) -> Result<Word<Self::F>>;
    fn syndromes(&self, word: &[<Self::F as Arith>::El], run: &Run) -> Result<Word<Self::F>>;
    /// The error of a word with these syndromes and these distinct, ascending erasures.
    fn error(
        &self,
        word: &[<Self::F as Arith>::El],
        syndromes: &[<Self::F as Arith>::El],
        erasures: &[usize],
        run: &Run,
    ) -> Result<Option<Word<Self::F>>>;
    /// Builds the tables behind [`Family::worker`], if this code can have them.
    fn prepare(&self, _run: &Run) -> Result<()> {
        Ok(())
    }
    fn worker(&self) -> Option<Box<dyn Worker + '_>> {
        None
    }
}

/// A [`Family`] on the caller's vectors, whatever its field.
pub(super) trait Scheme: Send + Sync {
    fn encode(&self, message: &Vector, run: &Run) -> Result<Vector>;
    fn message(&self, codeword: &Vector, run: &Run) -> Result<Vector>;
    fn decode(&self, word: &Vector, erasures: &[usize], run: &Run) -> Result<Option<Decoded>>;
    fn prepare(&self, run: &Run) -> Result<()>;
    fn worker(&self) -> Option<Box<dyn Worker + '_>>;
}

impl<T: Family> Scheme for T {
    fn encode(&self, message: &Vector, run: &Run) -> Result<Vector> {
        let f = self.arith();
        Ok(f.vector(Family::encode(self, f.elements(message)?, run)?))
    }

    fn message(&self, codeword: &Vector, run: &Run) -> Result<Vector> {
        let f = self.arith();
        if !all_zero(f, &self.syndromes(f.elements(codeword)?, run)?) {
            return fail!(InvalidArgument, "codeword is not a word of this code; decode it first");
        }
        Ok(f.vector(Family::message(self, f.elements(codeword)?, run)?))
    }

    fn decode(&self, word: &Vector, erasures: &[usize], run: &Run) -> Result<Option<Decoded>> {
        let f = self.arith();
        let received = f.elements(word)?;
        let syndromes = self.syndromes(received, run)?;
        if erasures.len() < self.shape().distance && all_zero(f, &syndromes) {
            return Ok(Some(Decoded { codeword: word.clone(), positions: erasures.to_vec() }));
        }
        let Some(error) = self.error(received, &syndromes, erasures, run)? else { return Ok(None) };
        let positions = errata_positions(f, &error, erasures);
        let codeword: Word<T::F> = received.iter().zip(&error).map(|(a, e)| f.sub(a, e)).collect();
        let accepted = run.check_rank(positions.len() - erasures.len()).is_ok()
            && all_zero(f, &self.syndromes(&codeword, run)?);
        Ok(accepted.then(|| Decoded { codeword: f.vector(codeword), positions }))
    }

    fn prepare(&self, run: &Run) -> Result<()> {
        Family::prepare(self, run)
    }

    fn worker(&self) -> Option<Box<dyn Worker + '_>> {
        Family::worker(self)
    }
}

fn all_zero<F: Arith>(f: &F, values: &[F::El]) -> bool {
    values.iter().all(|value| f.is_zero(value))
}

/// The positions that are in error or erased.
pub(super) fn errata_positions<F: Arith>(f: &F, error: &[F::El], erasures: &[usize]) -> Vec<usize> {
    let marked = |&i: &usize| !f.is_zero(&error[i]) || erasures.binary_search(&i).is_ok();
    (0..error.len()).filter(marked).collect()
}

/// Whether the e errors beside the s erasures keep 2e + s below `bound`.
pub(super) fn is_within<F: Arith>(
    f: &F,
    error: &[F::El],
    erasures: &[usize],
    bound: usize,
) -> bool {
    2 * errata_positions(f, error, erasures).len() - erasures.len() < bound
}
