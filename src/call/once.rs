//! A value that a shared handle computes at its first use, once however many threads ask.
//!
//! `OnceLock` alone does not serve. The work can fail or be cancelled, and then another thread takes
//! it over. A thread that waits must still hear its own cancellation. And it must not wait for ever
//! for a thread that `fork` left behind, or whose progress callback is itself waiting for it.

use super::{Result, Run};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock, TryLockError};
use std::time::Duration;

/// How long a waiting thread sleeps between two looks.
const NAP: Duration = Duration::from_micros(500);
/// After so many looks in a row that find the builder held up, it builds a copy of its own.
const PATIENCE: usize = 1000;

#[derive(Debug)]
struct Builder {
    process: u32,
    in_callback: Option<Arc<AtomicBool>>,
}

#[derive(Debug)]
pub(crate) struct Once<T> {
    value: OnceLock<T>,
    builder: Mutex<Option<Builder>>,
}

/// The right to build, which is given back however the work ends.
struct Turn<'a>(&'a Mutex<Option<Builder>>);

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        *self.0.lock().unwrap_or_else(|poisoned| poisoned.into_inner()) = None;
    }
}

impl<T> Default for Once<T> {
    fn default() -> Self {
        None.into()
    }
}

impl<T> From<Option<T>> for Once<T> {
    fn from(value: Option<T>) -> Self {
        Self { value: value.map_or_else(OnceLock::new, OnceLock::from), builder: Mutex::new(None) }
    }
}

impl<T> Once<T> {
    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    pub fn get_or_build(&self, run: &Run, build: impl FnOnce() -> Result<T>) -> Result<&T> {
        if let Some(value) = self.get() {
            return Ok(value);
        }
        let _turn = wait(&self.builder, &|| self.get().is_some(), run)?;
        if let Some(value) = self.get() {
            return Ok(value);
        }
        let value = build()?;
        Ok(self.value.get_or_init(|| value))
    }
}

/// Returns once the value is `ready`, or this thread is to build it.
fn wait<'a>(
    builder: &'a Mutex<Option<Builder>>,
    ready: &dyn Fn() -> bool,
    run: &Run,
) -> Result<Option<Turn<'a>>> {
    let process = std::process::id();
    let mut held_up = 0;
    while !ready() && held_up < PATIENCE {
        let stuck = match builder.try_lock() {
            Ok(mut current) => match &*current {
                Some(other) if other.process == process => {
                    other.in_callback.as_ref().is_some_and(|flag| flag.load(Relaxed))
                }
                _ => {
                    *current = Some(Builder { process, in_callback: run.in_callback() });
                    return Ok(Some(Turn(builder)));
                }
            },
            // The lock is held for a moment, unless `fork` came at that moment.
            Err(TryLockError::WouldBlock | TryLockError::Poisoned(_)) => true,
        };
        held_up = if stuck { held_up + 1 } else { 0 };
        std::thread::sleep(NAP);
        run.tick()?;
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::call::{ErrorKind, Options, fail};
    use std::sync::atomic::AtomicUsize;

    #[test]
    fn many_threads_build_it_once_after_the_first_attempt_fails() {
        let (once, attempts) = (Once::default(), AtomicUsize::new(0));
        let build = || {
            std::thread::sleep(Duration::from_millis(20));
            match attempts.fetch_add(1, Relaxed) {
                0 => fail!(Limit, "the first attempt"),
                later => Ok(later),
            }
        };
        let ask = || once.get_or_build(&Run::default(), build).ok().copied();
        let mut answers: Vec<Option<usize>> = std::thread::scope(|scope| {
            let threads: Vec<_> = (0..8).map(|_| scope.spawn(ask)).collect();
            threads.into_iter().map(|thread| thread.join().unwrap()).collect()
        });
        answers.sort();
        assert_eq!((answers[0], &answers[1..]), (None, &[Some(1); 7][..]));
    }

    #[test]
    fn a_thread_that_waits_can_be_cancelled() {
        let once = Once::default();
        let impatient = || {
            let run = Run::new(&Options::new().progress(|_, _| false));
            once.get_or_build(&run, || Ok(None)).unwrap_err().kind()
        };
        let build = || Ok(std::thread::scope(|scope| scope.spawn(impatient).join().ok()));
        assert_eq!(once.get_or_build(&Run::default(), build).unwrap(), &Some(ErrorKind::Cancelled));
    }

    #[test]
    fn the_callback_of_the_builder_can_ask_for_the_same_value() {
        let once = Arc::new(Once::default());
        let inner = once.clone();
        let ask = move |_, _| inner.get_or_build(&Run::default(), || Ok(1)).is_ok();
        let run = Run::new(&Options::new().progress(ask));
        assert_eq!(once.get_or_build(&run, || run.tick().map(|()| 2)).unwrap(), &1);
    }

    #[test]
    fn a_builder_in_the_parent_process_is_not_waited_for() {
        let once = Once::default();
        let process = std::process::id() + 1;
        *once.builder.lock().unwrap() = Some(Builder { process, in_callback: None });
        assert_eq!(once.get_or_build(&Run::default(), || Ok(3)).unwrap(), &3);
    }
}
