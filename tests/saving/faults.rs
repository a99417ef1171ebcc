//! Bytes that are cut short, changed or newer each get their own failure.

use crate::planted::*;
use crate::results;
use crate::saved::enveloped;

/// The example of `docs/format.md`: the Fibonacci numbers modulo 11.
const FIBONACCI: [u8; 24] =
    [0, 0, 11, 1, 3, 5, 0, 2, 0, 1, 1, 2, 10, 10, 2, 2, 1, 1, 0, 6, 1, 2, 0, 1];
/// Three terms each of the Fibonacci and the Lucas numbers, as two channels.
const CHANNELS: [u8; 28] =
    [0, 0, 11, 1, 2, 2, 0, 2, 0, 1, 1, 2, 10, 10, 3, 2, 1, 1, 1, 1, 2, 1, 2, 0, 3, 0, 3, 0];

fn assert_fails(bytes: &[u8], kind: ErrorKind, words: &str) {
    let error = Algebra::load(bytes, &Options::new()).unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
}

#[test]
fn every_cut_is_truncation_and_every_changed_byte_is_damage() {
    for (_, algebra) in results::algebras() {
        let bytes = algebra.save(&Options::new()).unwrap();
        for at in 0..bytes.len() {
            assert_fails(&bytes[..at], ErrorKind::Truncated, "truncated");
            let mut changed = bytes.clone();
            changed[at] ^= 1 << (at % 8);
            assert_fails(&changed, ErrorKind::Damaged, "damaged");
        }
        assert_fails(&[&bytes[..], b"\n"].concat(), ErrorKind::Damaged, "ends after");
    }
}

#[test]
fn the_documented_bytes_are_those_that_we_write_and_read() {
    let bytes = enveloped(1, &FIBONACCI);
    let terms =
        Algebra::load(&bytes, &Options::new()).unwrap().moments(&by_degree(1, 9), &Options::new());
    assert_eq!(
        terms.unwrap().to_u64().unwrap(),
        [1, 1, 2, 3, 5, 8, 13, 21, 34, 55].map(|n| n % 11)
    );
    assert_eq!(results::algebras()[0].1.save(&Options::new()).unwrap(), bytes);

    let (field, plain) = (Field::prime(11).unwrap(), &Options::new());
    let channels = [[1, 1, 2], [2, 1, 3]]
        .map(|terms| Oracle::from_grid(&[3], &Vector::from_u64(&field, &terms).unwrap()).unwrap());
    let shared = border_basis(&Oracle::from_channels(&channels).unwrap(), plain).unwrap();
    assert_eq!(shared.save(plain).unwrap(), enveloped(1, &CHANNELS));
    let lucas = Algebra::load(&enveloped(1, &CHANNELS), plain).unwrap().channel(1).unwrap();
    assert_eq!(lucas.term(&["10"], plain).unwrap().to_u64().unwrap(), [123 % 11]);
    crate::answers::assert_survives(&shared);
}

#[test]
fn a_newer_file_says_so_whatever_it_holds() {
    assert_fails(&enveloped(2, b"anything"), ErrorKind::NewerFormat, "version 2");
    assert_fails(&enveloped(2, b"anything")[..30], ErrorKind::NewerFormat, "version 2");
}

#[test]
fn other_files_are_told_from_ours() {
    assert_fails(b"time,value\n0,1\n", ErrorKind::Damaged, "no saved result");
    let ours = enveloped(1, &FIBONACCI);
    let unix: Vec<u8> = ours.iter().copied().filter(|&byte| byte != b'\r').collect();
    assert_fails(&unix, ErrorKind::Damaged, "as text");
    assert_fails(String::from_utf8_lossy(&ours).as_bytes(), ErrorKind::Damaged, "as text");
    let sum = results::sums()[0].1.save(&Options::new()).unwrap();
    assert_fails(&sum, ErrorKind::TypeMismatch, "hold a decomposition");
    assert_eq!(
        Decomposition::load(&ours, &Options::new()).unwrap_err().kind(),
        ErrorKind::TypeMismatch
    );
}

/// Memory is taken only within the limit, and passing that would be `Limit`.
#[test]
fn no_length_takes_memory_that_the_file_cannot_fill() {
    for (name, algebra) in results::algebras() {
        let bytes = algebra.save(&Options::new()).unwrap();
        let body = &bytes[24..bytes.len() - 4];
        for at in 0..body.len() {
            for huge in [&[0xff, 0xff, 0x7f][..], &[0xff, 0xff, 0xff, 0xff, 0xff, 0x7f]] {
                let forged = enveloped(1, &[&body[..at], huge, &body[at + 1..]].concat());
                if let Err(error) = Algebra::load(&forged, &Options::new().memory_limit(1 << 18)) {
                    assert_eq!(error.kind(), ErrorKind::Damaged, "{name}, byte {at}: {error}");
                }
            }
        }
    }
}

#[test]
fn relations_that_are_no_algebra_are_not_decomposed() {
    // Over GF(11), x1² = x2, x1·x2 = 1 and x2² = 0.
    let body = [
        0, 0, 11, 2, 3, 4, 0, 3, 0, 0, 1, 0, 0, 1, 3, 2, 0, 1, 1, 0, 2, 0, 0, 10, 10, 0, 0, 0, 0,
        0, 1, 3, 1, 2, 3, 0,
    ];
    let algebra = Algebra::load(&enveloped(1, &body), &Options::new()).unwrap();
    let error = decompose(&algebra, &Options::new()).unwrap_err();
    assert!(error.kind() == ErrorKind::Damaged && error.to_string().contains("commute"), "{error}");
}

#[test]
fn the_options_limit_and_cancel_both_calls() {
    let (_, algebra) = &results::algebras()[0];
    let bytes = algebra.save(&Options::new()).unwrap();
    let stop = Options::new().progress(|_, _| false);
    assert_eq!(algebra.save(&stop).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(Algebra::load(&bytes, &stop).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(
        algebra.save(&Options::new().memory_limit(30)).unwrap_err().kind(),
        ErrorKind::Limit
    );
    assert_eq!(
        Algebra::load(&bytes, &Options::new().max_rank(1)).unwrap_err().kind(),
        ErrorKind::Limit
    );
}
