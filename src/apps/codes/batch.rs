//! Many words in place, in plain buffers.
//!
//! Each word has its own status, and one that fails is left as it was. Threads take whole words.

use super::worker::{Symbol, read, write};
use super::{Code, Decoded, WordOutcome};
use crate::call::{ErrorKind, Options, Result, Run, fail};
use crate::field::{Finite, with_finite};

/// About how many multiply-adds one job of a batch takes.
const JOB: usize = 1 << 22;

impl Code {
    /// Encodes words of `length` bytes in place: each starts with its message, and the rest of it
    /// is ignored.
    pub fn encode_u8(&self, words: &mut [u8], options: &Options) -> Result<()> {
        self.encode_batch(words, &Run::new(options))
    }

    /// As [`Code::encode_u8`], for fields of up to 2^16 elements.
    pub fn encode_u16(&self, words: &mut [u16], options: &Options) -> Result<()> {
        self.encode_batch(words, &Run::new(options))
    }

    /// Decodes words of `length` bytes in place. `erased` has a byte for each symbol, which is not
    /// 0 where the symbol is erased.
    pub fn decode_u8(
        &self,
        words: &mut [u8],
        erased: Option<&[u8]>,
        options: &Options,
    ) -> Result<Vec<WordOutcome>> {
        self.decode_batch(words, erased, &Run::new(options))
    }

    /// As [`Code::decode_u8`], for fields of up to 2^16 elements.
    pub fn decode_u16(
        &self,
        words: &mut [u16],
        erased: Option<&[u8]>,
        options: &Options,
    ) -> Result<Vec<WordOutcome>> {
        self.decode_batch(words, erased, &Run::new(options))
    }

    /// The largest symbol, once the buffer is known to suit the code.
    fn largest<S: Symbol>(&self, words: &[S]) -> Result<u16> {
        let size = with_finite!(self.field, f => f.size(), else u64::MAX);
        let bits = 8 * size_of::<S>();
        if size > 1 << bits {
            return fail!(TypeMismatch, "the elements of {} do not fit {bits} bits", self.field);
        }
        if !words.len().is_multiple_of(self.length()) {
            let (len, length) = (words.len(), self.length());
            return fail!(InvalidArgument, "{len} symbols are no list of words of length {length}");
        }
        Ok((size - 1) as u16)
    }

    /// The words of one job.
    fn share(&self) -> usize {
        JOB.div_ceil(self.length() * (self.length() - self.dimension() + 8))
    }

    fn store<S: Symbol>(&self, word: &mut [S], wide: &mut [u16]) {
        self.basis.iter().for_each(|basis| basis.symbols.word(wide));
        word.iter_mut().zip(wide).for_each(|(to, from)| *to = S::narrow(*from));
    }

    fn encode_batch<S: Symbol>(&self, words: &mut [S], run: &Run) -> Result<()> {
        let largest = self.largest(words)?;
        let n = self.length();
        let k = self.dimension();
        let count = words.len() / n;
        for (index, word) in words.chunks(n).enumerate() {
            if word[..k].iter().fold(0, |most, &a| a.into().max(most)) > largest {
                let field = &self.field;
                return fail!(InvalidArgument, "message {index} has a symbol outside {field}");
            }
            if index % self.share() == 0 {
                run.progress(0, count)?;
            }
        }
        self.scheme.prepare(run)?;
        if !self.scheme.worker().is_some_and(|worker| worker.encodes()) {
            return words.chunks_mut(n).enumerate().try_for_each(|(index, word)| {
                run.progress(index, count)?;
                write(word, &self.scheme.encode(&read(&self.field, &word[..k])?, run)?)
            });
        }
        in_rounds(words.chunks_mut(self.share() * n), (self.share(), count), run, |words| {
            let Some(mut worker) = self.scheme.worker() else { return };
            let mut wide = vec![0; n];
            for word in words.chunks_mut(n) {
                widen(&mut wide, word);
                self.basis.iter().for_each(|basis| basis.elements.word(&mut wide));
                worker.encode(&mut wide);
                self.store(word, &mut wide);
            }
        })
    }

    fn decode_batch<S: Symbol>(
        &self,
        words: &mut [S],
        erased: Option<&[u8]>,
        run: &Run,
    ) -> Result<Vec<WordOutcome>> {
        let largest = self.largest(words)?;
        let n = self.length();
        if let Some(flags) = erased.filter(|flags| flags.len() != words.len()) {
            let (flags, symbols) = (flags.len(), words.len());
            return fail!(InvalidArgument, "erased has {flags} flags for {symbols} symbols");
        }
        let count = words.len() / n;
        let share = self.share();
        let mut outcomes = run.filled(count, WordOutcome::InvalidSymbol)?;
        // Reads a word with zeros for its erasures, and says whether all of it is in the field.
        let receive = |index: usize, word: &[S], wide: &mut [u16], erasures: &mut Vec<usize>| {
            widen(wide, word);
            erasures.clear();
            if let Some(flags) = erased {
                erasures.extend((0..n).filter(|&i| flags[index * n + i] != 0));
                erasures.iter().for_each(|&i| wide[i] = 0);
            }
            wide.iter().fold(0, |most, &a| a.max(most)) <= largest
        };
        self.scheme.prepare(run)?;
        if self.scheme.worker().is_none() {
            let mut wide = run.filled(n, 0)?;
            let mut erasures = Vec::new();
            for (index, word) in words.chunks_mut(n).enumerate() {
                run.progress(index, count)?;
                if receive(index, word, &mut wide, &mut erasures) {
                    outcomes[index] =
                        match self.decode_in(&read(&self.field, &wide)?, &erasures, run) {
                            Ok(Decoded { codeword, positions }) => {
                                write(word, &codeword)?;
                                WordOutcome::Corrected(positions.len())
                            }
                            Err(error) if error.kind() == ErrorKind::Undecodable => {
                                WordOutcome::Undecodable
                            }
                            Err(error) => return Err(error),
                        };
                }
            }
            return Ok(outcomes);
        }
        let cap = run.options.max_rank.unwrap_or(n);
        let jobs = words.chunks_mut(share * n).zip(outcomes.chunks_mut(share)).enumerate();
        in_rounds(jobs, (share, count), run, |(job, (words, outcomes))| {
            let Some(mut worker) = self.scheme.worker() else { return };
            let mut wide = vec![0; n];
            let mut erasures = Vec::with_capacity(n);
            for (i, (word, outcome)) in words.chunks_mut(n).zip(outcomes).enumerate() {
                if !receive(job * share + i, word, &mut wide, &mut erasures) {
                    continue;
                }
                self.basis.iter().for_each(|basis| basis.elements.word(&mut wide));
                *outcome = match worker.decode(&mut wide, &erasures, cap) {
                    Some(errors) => WordOutcome::Corrected(errors + erasures.len()),
                    None => WordOutcome::Undecodable,
                };
                if matches!(outcome, WordOutcome::Corrected(1..)) {
                    self.store(word, &mut wide);
                }
            }
        })?;
        Ok(outcomes)
    }
}

fn widen<S: Symbol>(wide: &mut [u16], word: &[S]) {
    wide.iter_mut().zip(word).for_each(|(to, &from)| *to = from.into());
}

/// Does jobs of `share` words each on the run's threads, and reports how many of `count` are done.
fn in_rounds<T: Send>(
    mut jobs: impl Iterator<Item = T>,
    (share, count): (usize, usize),
    run: &Run,
    work: impl Fn(T) + Sync,
) -> Result<()> {
    let round = 32 * run.threads();
    (0..count).step_by(round * share).try_for_each(|done| {
        run.progress(done, count)?;
        run.each(jobs.by_ref().take(round).collect(), &work)
    })
}
