//! The caller's function, which may fail at any point.
//!
//! Within this folder, `NotFound` says that a random choice was unlucky or that the values are those of no
//! rational function. Only another attempt can tell which.

use crate::call::{Error, ErrorKind, Result, Run, fail};
use crate::field::{Field, Finite, Prime, Vector};

/// The most coordinates and values in one call of the black box.
const LARGEST_BATCH: usize = 1 << 22;
/// So many of the first probes are kept, to be asked again. Their numbers are at most a sixteenth of a batch.
const KEPT: usize = 256;

pub(super) type Probe<'a> = &'a mut dyn FnMut(&Vector, &mut [bool]) -> Result<Vector>;

pub(super) struct Prober<'a> {
    probe: Probe<'a>,
    pub nvars: usize,
    pub outputs: usize,
    /// The probes that have been needed. Failures do not count, so that they change no later point.
    pub needed: usize,
    asked: usize,
    /// The first probes that succeeded: their field, their points and their values.
    first: Option<(Prime, Vec<u64>, Vec<u64>)>,
    /// Whether no other attempt could go better, as when the caller's function has ended the call.
    pub stopped: bool,
}

impl<'a> Prober<'a> {
    pub fn new(probe: Probe<'a>, nvars: usize, outputs: usize) -> Self {
        Self { probe, nvars, outputs, needed: 0, asked: 0, first: None, stopped: false }
    }

    /// The most probes in one batch.
    pub fn largest_batch(&self) -> usize {
        (LARGEST_BATCH / (self.nvars + self.outputs)).max(1)
    }

    /// Gives `take` the index and the values of each point at which the black box does not fail.
    pub fn ask(
        &mut self,
        f: &Prime,
        points: &[u64],
        take: &mut dyn FnMut(usize, &[u64]),
        run: &Run,
    ) -> Result<()> {
        let (field, most) = (Field::prime(f.size())?, self.largest_batch());
        let room = KEPT.min(most.div_ceil(16)) * self.nvars;
        for (batch, points) in points.chunks(most * self.nvars).enumerate() {
            let count = points.len() / self.nvars;
            run.reserve::<u64>(3 * points.len() + 6 * count * self.outputs)?;
            let mut failed = vec![false; count];
            let answer = (self.probe)(&Vector::from_u64(&field, points)?, &mut failed);
            self.stopped = answer.is_err();
            let values = answer?.answering(&field, count * self.outputs)?.to_u64()?;
            for (k, own) in values.chunks(self.outputs).enumerate().filter(|(k, _)| !failed[*k]) {
                let first = self.first.get_or_insert_with(|| (*f, Vec::new(), Vec::new()));
                if first.0 == *f && first.1.len() < room {
                    first.1.extend_from_slice(&points[k * self.nvars..][..self.nvars]);
                    first.2.extend_from_slice(own);
                }
                take(batch * most + k, own);
            }
            self.asked += count;
            run.progress(self.asked, 0)?;
        }
        Ok(())
    }

    /// Fails if the black box now gives other values at its first points. It may go wrong only now and
    /// then, so they are a share of the probes so far.
    pub fn check_steady(&mut self, run: &Run) -> Result<()> {
        run.reserve::<u64>(self.first.as_ref().map_or(0, |own| own.1.len() + own.2.len()))?;
        let Some((f, mut points, values)) = self.first.clone() else { return Ok(()) };
        points.truncate((1 + self.needed / 8).saturating_mul(self.nvars));
        let (mut steady, outputs) = (true, self.outputs);
        let mut compare =
            |k: usize, own: &[u64]| steady &= *own == values[k * outputs..][..outputs];
        self.ask(&f, &points, &mut compare, run)?;
        if !steady {
            return fail!(
                Domain,
                "the black box is not deterministic: it has given two different values at one point"
            );
        }
        Ok(())
    }

    /// Whether another attempt may go better after this failure.
    pub fn may_retry(&self, error: &Error) -> bool {
        error.kind() == ErrorKind::NotFound && !self.stopped
    }

    /// Repeats an attempt while it is unlucky. The smaller the field, the more often that happens.
    pub fn persisting<T>(
        &mut self,
        bits: f64,
        attempt: &mut dyn FnMut(&mut Self) -> Result<T>,
        run: &Run,
    ) -> Result<T> {
        let most = 1 + (128.0 / bits) as usize;
        for _ in 1..most {
            match attempt(self) {
                Err(error) if self.may_retry(&error) => self.check_steady(run)?,
                outcome => return outcome,
            }
        }
        attempt(self).map_err(|error| match self.may_retry(&error) {
            true => error.at(format_args!("no rational function was found in {most} attempts")),
            false => error,
        })
    }
}
