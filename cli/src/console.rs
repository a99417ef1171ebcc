//! Standard output and standard error: results, messages and the line that shows progress.

use crate::failure::{Result, fail};
use gorenstein::Options;
use std::io::{ErrorKind, IsTerminal, Write, stderr, stdout};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

/// Writes a result. A reader that has gone, as `head` does, has all that it wanted.
pub fn print(text: &[u8]) -> Result<()> {
    let mut out = stdout().lock();
    match out.write_all(text).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => fail!("standard output: {error}"),
        _ => Ok(()),
    }
}

/// Writes a message. If standard error is closed, there is nowhere to report that.
pub fn tell(message: &str) {
    let _ = writeln!(stderr(), "gorenstein: {message}");
}

/// "1 sample" or "2 samples".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Work that takes less than this shows no progress.
const REFRESH: Duration = Duration::from_millis(500);
const UNKNOWN: u64 = u64::MAX;

/// Does `work` with these options. If standard error is a terminal, a line there shows the seconds
/// that have passed, and the share of the present stage that is done where the library knows it.
pub fn with_progress<T>(task: &str, options: Options, work: impl FnOnce(&Options) -> T) -> T {
    if !stderr().is_terminal() {
        return work(&options);
    }
    let percent = Arc::new(AtomicU64::new(UNKNOWN));
    let reported = percent.clone();
    let options = options.progress(move |done, total| {
        let share = (100 * done as u64).checked_div(total as u64);
        reported.store(share.unwrap_or(UNKNOWN), Ordering::Relaxed);
        true
    });
    let (working, finished) = mpsc::channel();
    std::thread::scope(|scope| {
        scope.spawn(move || show(task, &percent, &finished));
        let _working = working;
        work(&options)
    })
}

/// Rewrites the line until the sender of `finished` is dropped, and then wipes it.
fn show(task: &str, percent: &AtomicU64, finished: &mpsc::Receiver<()>) {
    let start = Instant::now();
    let mut width = 0;
    while finished.recv_timeout(REFRESH) == Err(mpsc::RecvTimeoutError::Timeout) {
        let mut line = format!("{task}: {} s", start.elapsed().as_secs());
        if let share @ 0..=100 = percent.load(Ordering::Relaxed) {
            line += &format!(", {share}% of this stage");
        }
        width = line.len().max(width);
        let _ = write!(stderr(), "\r{line:width$}");
    }
    if width > 0 {
        let _ = write!(stderr(), "\r{:width$}\r", "");
    }
}
