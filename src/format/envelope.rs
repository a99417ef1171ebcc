//! The header and the checksums around a saved result.
//!
//! The header has a checksum of its own and is the same in every version. So a wrong length or
//! version is never mistaken for a file that is cut short, or for a newer one.

use super::decoder::{Decoder, ensure};
use super::encoder::Encoder;
use crate::call::{Error, ErrorKind, Result, Run, fail};

/// As in PNG, a transfer that takes the bytes for text changes one of these.
const MAGIC: &[u8; 8] = b"\x89GOR\r\n\x1a\n";
const VERSION: u32 = 1;
const HEADER: usize = 24;
const CHECKSUM: usize = 4;
/// What the first number after the header says that the file holds.
const KINDS: [&str; 2] = ["an algebra", "a decomposition"];

/// A result that can be saved.
pub(crate) trait Saved: Sized {
    /// Its place in `KINDS`.
    const KIND: usize;

    fn encode(&self, to: &mut Encoder) -> Result<()>;
    fn decode(from: &mut Decoder) -> Result<Self>;
}

fn checksum(bytes: &[u8], run: &Run) -> Result<[u8; CHECKSUM]> {
    let mut hasher = crc32fast::Hasher::new();
    for piece in bytes.chunks(1 << 20) {
        hasher.update(piece);
        run.tick()?;
    }
    Ok(hasher.finalize().to_le_bytes())
}

fn encoded<'a, T: Saved>(result: &T, bytes: Option<Vec<u8>>, run: &'a Run) -> Result<Encoder<'a>> {
    let mut to = Encoder { bytes, len: HEADER + CHECKSUM, run };
    to.count(T::KIND);
    result.encode(&mut to)?;
    Ok(to)
}

/// The length of what [`save`] returns.
pub(crate) fn saved_len(result: &impl Saved, run: &Run) -> Result<usize> {
    Ok(encoded(result, None, run)?.len)
}

pub(crate) fn save(result: &impl Saved, run: &Run) -> Result<Vec<u8>> {
    let len = saved_len(result, run)?;
    let mut bytes = run.with_capacity(len)?;
    bytes.extend(MAGIC.iter().chain(&VERSION.to_le_bytes()).chain(&(len as u64).to_le_bytes()));
    bytes.extend(checksum(&bytes, run)?);
    let mut bytes = encoded(result, Some(bytes), run)?.bytes.unwrap_or_default();
    bytes.extend(checksum(&bytes[HEADER..], run)?);
    Ok(bytes)
}

/// The bytes between the header and the last checksum.
fn body<'a>(bytes: &'a [u8], run: &Run) -> Result<&'a [u8]> {
    let given = bytes.len();
    if bytes.iter().zip(MAGIC).any(|(a, b)| a != b) {
        return match bytes.windows(3).take(8).any(|three| three == &MAGIC[1..4]) {
            true => {
                fail!(Damaged, "the saved result is damaged at its start; was it copied as text?")
            }
            false => {
                fail!(Damaged, "these bytes are no saved result, or are damaged at their start")
            }
        };
    }
    let Some((header, rest)) = bytes.split_first_chunk::<HEADER>() else {
        return fail!(
            Truncated,
            "the saved result is truncated: its header has {given} of {HEADER} bytes"
        );
    };
    let number = |at: usize, len: usize| {
        header[at..at + len].iter().rfold(0, |all, &byte| all << 8 | u64::from(byte))
    };
    let (version, len) = (number(8, 4), number(12, 8));
    let newer =
        format!("format version {version}, which is newer than the {VERSION} of this library");
    let (fields, sum) = header.split_at(HEADER - CHECKSUM);
    if checksum(fields, run)? != sum || version == 0 || len < (HEADER + CHECKSUM) as u64 {
        let reads =
            if version > VERSION.into() { format!("; it names {newer}") } else { String::new() };
        return fail!(Damaged, "the saved result is damaged: its header fails its checksum{reads}");
    }
    if version > VERSION.into() {
        return fail!(NewerFormat, "the result was saved in {newer}; update gorenstein to load it");
    }
    if len > given as u64 {
        return fail!(
            Truncated,
            "the saved result is truncated: it has {given} of its {len} bytes"
        );
    }
    if len < given as u64 {
        return fail!(
            Damaged,
            "the saved result is damaged: it has {given} bytes, but ends after {len}"
        );
    }
    let (body, sum) = rest.split_at(rest.len() - CHECKSUM);
    if checksum(body, run)? != sum {
        return fail!(Damaged, "the saved result is damaged: it fails its checksum");
    }
    Ok(body)
}

/// A failure that is due to loaded bytes, unless it is due to the call's limits or its caller.
pub(crate) fn blamed(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Limit | ErrorKind::OutOfMemory | ErrorKind::Cancelled => error,
        _ => Error::formatted(
            ErrorKind::Damaged,
            format_args!("the saved result is damaged: {error}"),
        ),
    }
}

pub(crate) fn load<T: Saved>(bytes: &[u8], run: &Run) -> Result<T> {
    let mut from = Decoder { rest: body(bytes, run)?, run };
    let kind = from.at_most(KINDS.len() - 1, "the kind of result").map_err(blamed)?;
    if kind != T::KIND {
        return fail!(TypeMismatch, "these bytes hold {}, not {}", KINDS[kind], KINDS[T::KIND]);
    }
    let result = T::decode(&mut from).map_err(blamed)?;
    ensure(from.rest.is_empty(), "bytes are left after the result").map_err(blamed)?;
    Ok(result)
}
