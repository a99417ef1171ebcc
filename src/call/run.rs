//! The state of one call: random numbers, progress, cancellation, memory and threads.
//!
//! Every long function takes a [`Run`]. A loop calls `tick`, so that the caller can cancel it, and a
//! large allocation goes through `reserve` first, so that a refusal is a status and not an abort.

use super::{Options, Result, Rng, fail};
use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

/// How long [`Run::tick`] waits between two calls of the progress callback.
const TICK: Duration = Duration::from_millis(20);
/// Requests are tried out on the allocator once they add up to this many bytes.
const SMALL_REQUEST: usize = 1 << 14;
/// Room for the small allocations that go with a large one.
pub const HEADROOM: usize = 1 << 20;

/// Whether the system would hand out this much memory now.
pub fn is_granted(bytes: usize) -> bool {
    let mut trial: Vec<u8> = Vec::new();
    let granted = trial.try_reserve_exact(bytes).is_ok();
    // An allocation that nothing observes may be optimised away.
    std::hint::black_box(&trial);
    granted
}

/// How many values are written between two ticks: fresh memory comes at about a megabyte a millisecond.
const fn piece<T>() -> usize {
    (1 << 20) / if size_of::<T>() == 0 { 1 } else { size_of::<T>() }
}

/// One call. It is not `Sync`, which keeps the callbacks on the calling thread.
pub struct Run {
    pub options: Options,
    pub rng: Rng,
    cancelled: Cell<bool>,
    position: Cell<(usize, usize)>,
    reported: Cell<Option<Instant>>,
    /// Set while the progress callback runs, if there is one. Other threads read it.
    in_callback: Option<Arc<AtomicBool>>,
    threads: Cell<usize>,
    untried: Cell<usize>,
    /// Whether `max_rank` is ours and not the caller's.
    default_rank: bool,
}

impl Default for Run {
    fn default() -> Self {
        Self::new(&Options::default())
    }
}

impl Run {
    #[inline]
    pub fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            rng: Rng::new(options.seed),
            cancelled: Cell::new(false),
            position: Cell::new((0, 0)),
            reported: Cell::new(None),
            in_callback: options.progress.as_ref().map(|_| Arc::default()),
            threads: Cell::new(options.threads),
            untried: Cell::new(0),
            default_rank: false,
        }
    }

    /// A run for a part of this call, with some options changed and random numbers of its own.
    #[inline(never)]
    pub fn part(&self, change: impl FnOnce(&mut Options)) -> Self {
        let mut options = self.options.clone().seed(self.rng.word());
        change(&mut options);
        Self {
            cancelled: self.cancelled.clone(),
            position: self.position.clone(),
            reported: self.reported.clone(),
            in_callback: self.in_callback(),
            untried: self.untried.clone(),
            ..Self::new(&options)
        }
    }

    /// A run that stops at this rank, unless the caller has set another.
    pub fn with_default_rank(&self, most: usize) -> Self {
        let part = self.part(|options| options.max_rank = options.max_rank.or(Some(most)));
        Self { default_rank: self.options.max_rank.is_none(), ..part }
    }

    /// Records how far the call is, and ticks. A `total` of 0 is unknown.
    pub fn progress(&self, done: usize, total: usize) -> Result<()> {
        self.position.set((done, total));
        self.tick()
    }

    /// Gives the caller a chance to cancel. Long loops call it every few milliseconds or sooner.
    #[inline]
    pub fn tick(&self) -> Result<()> {
        if self.options.progress.is_some() { self.report() } else { Ok(()) }
    }

    #[inline(never)]
    fn report(&self) -> Result<()> {
        let Some(callback) = &self.options.progress else { return Ok(()) };
        // A callback that has cancelled is not asked again, and every later tick fails.
        if !self.cancelled.get() && self.reported.get().is_none_or(|then| then.elapsed() >= TICK) {
            let (done, total) = self.position.get();
            let mark =
                |inside| self.in_callback.iter().for_each(|flag| flag.store(inside, Relaxed));
            mark(true);
            self.cancelled.set(!callback(done, total));
            mark(false);
            self.reported.set(Some(Instant::now()));
        }
        if self.cancelled.get() {
            return fail!(Cancelled, "the progress callback cancelled the call");
        }
        Ok(())
    }

    pub(super) fn in_callback(&self) -> Option<Arc<AtomicBool>> {
        self.in_callback.clone()
    }

    /// As [`Run::tick`], for a loop whose steps cost less than reading the clock.
    #[inline]
    pub fn tick_sometimes(&self, step: usize) -> Result<()> {
        /// So many steps of a few multiplications each take a millisecond or less in any field.
        const STEPS: usize = 256;
        if step.is_multiple_of(STEPS) { self.tick() } else { Ok(()) }
    }

    /// Fails once `rank` passes the option `max_rank`.
    pub fn check_rank(&self, rank: usize) -> Result<()> {
        match self.options.max_rank {
            Some(most) if rank > most && self.default_rank => {
                fail!(
                    Limit,
                    "no rank up to {most} was found; set max_rank to go on, or a degree to stop"
                )
            }
            Some(most) if rank > most => {
                fail!(Limit, "the rank is at least {rank}, past max_rank = {most}")
            }
            _ => Ok(()),
        }
    }

    /// Checks against the memory limit alone what a long step holds in all, `count` values of `T`.
    pub fn check_total<T>(&self, count: usize) -> Result<()> {
        self.check_bytes(count.saturating_mul(size_of::<T>()))
    }

    #[inline(never)]
    fn check_bytes(&self, bytes: usize) -> Result<()> {
        let limit = self.options.memory_limit;
        if bytes > limit {
            return fail!(Limit, "this step needs {bytes} bytes, past the memory limit of {limit}");
        }
        Ok(())
    }

    /// Announces a step whose working memory is `count` values of `T` in all. It fails softly
    /// here, on the memory limit or on the allocator, so the step itself may allocate plainly.
    pub fn reserve<T>(&self, count: usize) -> Result<()> {
        self.reserve_bytes(count.saturating_mul(size_of::<T>()))
    }

    #[inline(never)]
    fn reserve_bytes(&self, bytes: usize) -> Result<()> {
        self.check_bytes(bytes)?;
        self.try_out(bytes)
    }

    /// Fails if the system would refuse this much memory now.
    pub fn try_out(&self, bytes: usize) -> Result<()> {
        self.untried.set(self.untried.get().saturating_add(bytes));
        if self.untried.get() >= SMALL_REQUEST {
            if !is_granted(bytes.saturating_add(HEADROOM)) {
                return fail!(OutOfMemory, "the system refused {bytes} bytes");
            }
            self.untried.set(0);
        }
        Ok(())
    }

    /// An empty vector with room for `count` values, or a soft failure.
    #[inline(never)]
    pub fn with_capacity<T>(&self, count: usize) -> Result<Vec<T>> {
        self.reserve::<T>(count)?;
        let mut values = Vec::new();
        match values.try_reserve_exact(count) {
            Ok(()) => Ok(values),
            Err(_) => fail!(OutOfMemory, "the system refused {} bytes", count * size_of::<T>()),
        }
    }

    /// `count` copies of `value`, or a soft failure.
    #[inline(never)]
    pub fn filled<T: Clone>(&self, count: usize, value: T) -> Result<Vec<T>> {
        let mut values = self.with_capacity(count)?;
        while count - values.len() > piece::<T>() {
            values.resize(values.len() + piece::<T>(), value.clone());
            self.tick()?;
        }
        values.resize(count, value);
        Ok(values)
    }

    /// The `count` values of these slices, one after the other, or a soft failure.
    pub fn joined<'a, T: Clone + 'a>(
        &self,
        count: usize,
        slices: impl IntoIterator<Item = &'a [T]>,
    ) -> Result<Vec<T>> {
        let mut values = self.with_capacity(count)?;
        let mut ticked = 0;
        for part in slices.into_iter().flat_map(|slice| slice.chunks(piece::<T>())) {
            values.extend_from_slice(part);
            if values.len() - ticked >= piece::<T>() {
                ticked = values.len();
                self.tick()?;
            }
        }
        Ok(values)
    }

    /// A copy, or a soft failure.
    #[inline(never)]
    pub fn copied<T: Clone>(&self, values: &[T]) -> Result<Vec<T>> {
        self.joined(values.len(), [values])
    }

    /// The threads that this call may use.
    pub fn threads(&self) -> usize {
        const MOST: usize = 256;
        if self.threads.get() == 0 {
            self.threads.set(std::thread::available_parallelism().map_or(1, usize::from));
        }
        self.threads.get().min(MOST)
    }

    /// Does `work` on every job, on up to [`Run::threads`] threads. The threads end before this
    /// returns, so none is left to trouble `fork` or `dlclose`. A job should take milliseconds:
    /// the call can be cancelled between two of them.
    pub fn each<T: Send>(&self, jobs: Vec<T>, work: impl Fn(T) + Sync) -> Result<()> {
        self.each_on(self.threads(), jobs, work)
    }

    /// The same on no more than so many threads.
    pub fn each_on<T: Send>(
        &self,
        threads: usize,
        jobs: Vec<T>,
        work: impl Fn(T) + Sync,
    ) -> Result<()> {
        let count = jobs.len().min(threads);
        let queue = std::sync::Mutex::new(jobs.into_iter());
        self.share(count, &|| {
            let job = queue.lock().ok().and_then(|mut jobs| jobs.next());
            job.map(&work).is_some()
        })
    }

    /// Calls `next` from each thread until it finds no job left, or the call is cancelled.
    fn share(&self, jobs: usize, next: &(dyn Fn() -> bool + Sync)) -> Result<()> {
        let helpers = if jobs > 1 { self.threads().min(jobs) - 1 } else { 0 };
        let cancelled = AtomicBool::new(false);
        let lead = || -> Result<()> {
            while next() {
                self.tick().inspect_err(|_| cancelled.store(true, Relaxed))?;
            }
            Ok(())
        };
        if helpers == 0 {
            return lead();
        }
        let help = || {
            while next() {
                if cancelled.load(Relaxed) {
                    break;
                }
            }
        };
        with_helpers(helpers, &help, &lead)
    }
}

/// Runs `lead` on this thread, and `help` on that many others.
fn with_helpers(
    count: usize,
    help: &(dyn Fn() + Sync),
    lead: &dyn Fn() -> Result<()>,
) -> Result<()> {
    std::thread::scope(|scope| {
        // A thread that cannot start leaves its jobs to the others.
        let start = |_| std::thread::Builder::new().spawn_scoped(scope, help).ok();
        let threads: Vec<_> = (0..count).filter_map(start).collect();
        let outcome = lead();
        // The scope alone waits for the work but not for the threads, and drops a panic's text.
        for thread in threads {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
        outcome
    })
}
