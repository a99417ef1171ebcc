//! Any bytes behind a valid header and checksum are refused as damaged, or give a result that can be
//! asked anything and saved again.

use super::answers::{Answers, of_algebra, of_decomposition};
use gorenstein::{Algebra, Decomposition, ErrorKind, Options, Result};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

/// A file of this format version around a body, as `docs/format.md` describes it.
pub fn enveloped(version: u32, body: &[u8]) -> Vec<u8> {
    let len = (body.len() as u64 + 28).to_le_bytes();
    let header = [&b"\x89GOR\r\n\x1a\n"[..], &version.to_le_bytes(), &len].concat();
    let sum = |bytes: &[u8]| crc32fast::hash(bytes).to_le_bytes();
    [&header[..], &sum(&header), body, &sum(body)].concat()
}

fn refused<T>(loaded: Result<T>) -> Option<T> {
    let expected =
        |kind| matches!(kind, ErrorKind::Damaged | ErrorKind::TypeMismatch | ErrorKind::Limit);
    loaded.inspect_err(|error| assert!(expected(error.kind()), "{error:?}")).ok()
}

fn honest(answers: Answers) {
    for (call, error) in
        answers.into_iter().filter_map(|(call, answer)| Some((call, answer.err()?)))
    {
        assert!(
            !matches!(error.kind(), ErrorKind::Internal | ErrorKind::OutOfMemory),
            "{call}: {error}"
        );
    }
}

pub fn check(body: &[u8]) {
    let bytes = enveloped(1, body);
    let loading = &Options::new().memory_limit(1 << 20);
    // A small file can describe a long computation, which must then be one that can be cancelled.
    let reports = AtomicUsize::new(0);
    let asking = &Options::new()
        .memory_limit(1 << 26)
        .progress(move |_, _| reports.fetch_add(1, Relaxed) < 200);
    if let Some(algebra) = refused(Algebra::load(&bytes, loading)) {
        Algebra::load(&algebra.save(loading).unwrap(), loading).unwrap();
        honest(of_algebra(&algebra, asking));
    }
    if let Some(found) = refused(Decomposition::load(&bytes, loading)) {
        Decomposition::load(&found.save(loading).unwrap(), loading).unwrap();
        honest(of_decomposition(&found, asking));
    }
}
