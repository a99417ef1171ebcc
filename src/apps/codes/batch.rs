//! Many words in place, in plain buffers.
//!
//! Each word has its own status, and one that fails is left as it was. Threads take whole frames.

use super::frames::Frames;
use super::worker::{Symbol, read, write};
use super::{Code, Decoded, WordOutcome};
use crate::call::{ErrorKind, Options, Result, Run, fail};
use crate::field::{Finite, with_finite};

/// About how many multiply-adds one job of a batch takes.
pub(super) const JOB: usize = 1 << 22;

impl Code {
    /// Encodes words of `length` bytes in place: each starts with its message, and the rest of it
    /// is ignored.
    pub fn encode_u8(&self, words: &mut [u8], options: &Options) -> Result<()> {
        self.encode_batch(words, 1, &Run::new(options))
    }

    /// As [`Code::encode_u8`], for fields of up to 2^16 elements.
    pub fn encode_u16(&self, words: &mut [u16], options: &Options) -> Result<()> {
        self.encode_batch(words, 1, &Run::new(options))
    }

    /// Decodes words of `length` bytes in place. `erased` has a byte for each symbol, which is not
    /// 0 where the symbol is erased.
    pub fn decode_u8(
        &self,
        words: &mut [u8],
        erased: Option<&[u8]>,
        options: &Options,
    ) -> Result<Vec<WordOutcome>> {
        self.decode_batch(words, 1, erased, &Run::new(options))
    }

    /// As [`Code::decode_u8`], for fields of up to 2^16 elements.
    pub fn decode_u16(
        &self,
        words: &mut [u16],
        erased: Option<&[u8]>,
        options: &Options,
    ) -> Result<Vec<WordOutcome>> {
        self.decode_batch(words, 1, erased, &Run::new(options))
    }

    /// As [`Code::encode_u8`], for frames of `depth` words each. Byte j of a frame belongs to its
    /// word j mod `depth`, so a frame starts with the `depth · dimension` bytes of its messages.
    pub fn encode_interleaved(
        &self,
        frames: &mut [u8],
        depth: usize,
        options: &Options,
    ) -> Result<()> {
        self.encode_batch(frames, depth, &Run::new(options))
    }

    /// As [`Code::decode_u8`], for such frames. Each has `depth` outcomes, one for each word.
    pub fn decode_interleaved(
        &self,
        frames: &mut [u8],
        depth: usize,
        erased: Option<&[u8]>,
        options: &Options,
    ) -> Result<Vec<WordOutcome>> {
        self.decode_batch(frames, depth, erased, &Run::new(options))
    }

    /// The largest symbol, once the buffer's type is known to suit the code.
    fn largest<S: Symbol>(&self) -> Result<u16> {
        let size = with_finite!(self.field, f => f.size(), else u64::MAX);
        let bits = 8 * size_of::<S>();
        if size > 1 << bits {
            return fail!(TypeMismatch, "the elements of {} do not fit {bits} bits", self.field);
        }
        Ok((size - 1) as u16)
    }

    /// The words of one job, which are whole frames.
    fn share(&self, depth: usize) -> usize {
        let work = self.length().saturating_mul(self.length() - self.dimension() + 8);
        JOB.div_ceil(work).next_multiple_of(depth)
    }

    fn encode_batch<S: Symbol>(&self, words: &mut [S], depth: usize, run: &Run) -> Result<()> {
        let largest = self.largest::<S>()?;
        let n = self.length();
        let k = self.dimension();
        let frames = Frames::new(n, depth, words.len())?;
        let count = words.len() / n;
        let share = self.share(depth);
        for (index, frame) in words.chunks(depth * n).enumerate() {
            if frame[..depth * k].iter().fold(0, |most, &a| a.into().max(most)) > largest {
                let field = &self.field;
                return fail!(InvalidArgument, "message {index} has a symbol outside {field}");
            }
            if (index * depth).is_multiple_of(share) {
                run.progress(0, count)?;
            }
        }
        self.scheme.prepare(run)?;
        if !self.scheme.worker().is_some_and(|worker| worker.encodes()) {
            let mut wide = run.filled(n, 0)?;
            return (0..count).try_for_each(|index| {
                run.progress(index, count)?;
                frames.read(words, index, &mut wide);
                let codeword = self.scheme.encode(&read(&self.field, &wide[..k])?, run)?;
                write(&mut wide, &codeword).map(|()| frames.write(words, index, &wide))
            });
        }
        in_rounds(words.chunks_mut(share * n), (share, count), run, |words| {
            let Some(mut worker) = self.scheme.worker() else { return };
            let mut wide = vec![0; n];
            for index in 0..words.len() / n {
                frames.read(words, index, &mut wide);
                self.basis.iter().for_each(|basis| basis.elements.word(&mut wide));
                worker.encode(&mut wide);
                self.basis.iter().for_each(|basis| basis.symbols.word(&mut wide));
                frames.write(words, index, &wide);
            }
        })
    }

    fn decode_batch<S: Symbol>(
        &self,
        words: &mut [S],
        depth: usize,
        erased: Option<&[u8]>,
        run: &Run,
    ) -> Result<Vec<WordOutcome>> {
        let largest = self.largest::<S>()?;
        let n = self.length();
        let frames = Frames::new(n, depth, words.len())?;
        if let Some(flags) = erased.filter(|flags| flags.len() != words.len()) {
            let (flags, symbols) = (flags.len(), words.len());
            return fail!(InvalidArgument, "erased has {flags} flags for {symbols} symbols");
        }
        let count = words.len() / n;
        let share = self.share(depth);
        let mut outcomes = run.filled(count, WordOutcome::InvalidSymbol)?;
        // Gives a word zeros for its erasures, and says whether all of it is in the field.
        let receive = |index: usize, wide: &mut [u16], erasures: &mut Vec<usize>| {
            erasures.clear();
            if let Some(flags) = erased {
                let flags = &flags[frames.start(index)..];
                erasures.extend((0..n).filter(|&i| flags[i * depth] != 0));
                erasures.iter().for_each(|&i| wide[i] = 0);
            }
            wide.iter().fold(0, |most, &a| a.max(most)) <= largest
        };
        self.scheme.prepare(run)?;
        if self.scheme.worker().is_none() {
            let mut wide = run.filled(n, 0)?;
            let mut erasures = Vec::new();
            for (index, outcome) in outcomes.iter_mut().enumerate() {
                run.progress(index, count)?;
                frames.read(words, index, &mut wide);
                if receive(index, &mut wide, &mut erasures) {
                    *outcome = match self.decode_in(&read(&self.field, &wide)?, &erasures, run) {
                        Ok(Decoded { codeword, positions }) => {
                            write(&mut wide, &codeword)?;
                            frames.write(words, index, &wide);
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
            for (i, outcome) in outcomes.iter_mut().enumerate() {
                frames.read(words, i, &mut wide);
                if !receive(job * share + i, &mut wide, &mut erasures) {
                    continue;
                }
                self.basis.iter().for_each(|basis| basis.elements.word(&mut wide));
                *outcome = match worker.decode(&mut wide, &erasures, cap) {
                    Some(errors) => WordOutcome::Corrected(errors + erasures.len()),
                    None => WordOutcome::Undecodable,
                };
                if matches!(outcome, WordOutcome::Corrected(1..)) {
                    self.basis.iter().for_each(|basis| basis.symbols.word(&mut wide));
                    frames.write(words, i, &wide);
                }
            }
        })?;
        Ok(outcomes)
    }
}

/// Does jobs of `share` words each on the run's threads, and reports how many of `count` are done.
pub(super) fn in_rounds<T: Send>(
    mut jobs: impl Iterator<Item = T>,
    (share, count): (usize, usize),
    run: &Run,
    work: impl Fn(T) + Sync,
) -> Result<()> {
    if count <= share {
        return jobs.try_for_each(|job| {
            run.progress(0, count)?;
            work(job);
            run.tick()
        });
    }
    let round = 32 * run.threads();
    (0..count).step_by(round * share).try_for_each(|done| {
        run.progress(done, count)?;
        run.each(jobs.by_ref().take(round).collect(), &work)
    })
}
