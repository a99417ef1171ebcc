//! Interleaved frames against their words one by one.

use crate::{Random, encode, gf, hermitian, size};
use gorenstein::WordOutcome::{Corrected, Undecodable};
use gorenstein::{Code, ErrorKind, Options};

#[test]
fn a_burst_is_shared_among_the_words_of_a_frame() {
    let mut random = Random::new();
    let codes = [
        (Code::ccsds(255, 223).unwrap(), 5, 200),
        (Code::ccsds(255, 239).unwrap(), 1, 3),
        (Code::ccsds(200, 168).unwrap(), 8, 3),
        (Code::bch(&gf(2, 6), 50, 3, &Options::new()).unwrap(), 4, 3),
        (hermitian(3, 2, 12), 3, 3),
    ];
    for (code, depth, count) in codes {
        let (n, k, t) = (code.length(), code.dimension(), code.radius());
        let options = Options::new().threads(2);
        let mut frames =
            Vec::from_iter((0..count * depth * n).map(|_| random.below(size(&code)) as u8));
        let mut sent = Vec::new();
        for frame in frames.chunks(depth * n) {
            let message = |i: usize| Vec::from_iter((0..k).map(|j| frame[j * depth + i].into()));
            let words = Vec::from_iter((0..depth).map(|i| encode(&code, &message(i))));
            sent.extend((0..depth * n).map(|j| words[j % depth][j / depth] as u8));
        }
        code.encode_interleaved(&mut frames, depth, &options).unwrap();
        assert!(frames == sent, "{code:?}");

        // Each word gets all but one of its errors from a burst, and one word gets two erasures.
        let mut erased = vec![0; frames.len()];
        let mut outcomes = Vec::new();
        for (index, start) in (0..frames.len()).step_by(depth * n).enumerate() {
            let burst = start + 2 * depth + random.below(((n - t - 1) * depth) as u64) as usize;
            frames[burst..][..(t - 1) * depth].iter_mut().for_each(|a| *a = u8::from(*a == 0));
            for place in [start + index % depth, start + index % depth + depth] {
                (frames[place], erased[place]) = (0xff, 1);
            }
            outcomes.extend(
                (0..depth).map(|i| Corrected(if i == index % depth { t + 1 } else { t - 1 })),
            );
        }
        assert_eq!(
            code.decode_interleaved(&mut frames, depth, Some(&erased), &options).unwrap(),
            outcomes
        );
        assert!(frames == sent, "{code:?}");
    }
}

#[test]
fn virtual_fill_is_zeros_that_are_not_sent() {
    let (depth, fill, options) = (4, 23, Options::new());
    let mut whole =
        Vec::from_iter((0..255 * depth).map(|j| if j < fill * depth { 0 } else { j as u8 }));
    let mut short = whole[fill * depth..].to_vec();
    Code::ccsds(255, 223).unwrap().encode_interleaved(&mut whole, depth, &options).unwrap();
    let code = Code::ccsds(255 - fill, 223 - fill).unwrap();
    code.encode_interleaved(&mut short, depth, &options).unwrap();
    assert_eq!(short, whole[fill * depth..]);

    // One byte too many for the first word, which stays as it came.
    let mut received = short.clone();
    received[..16 * depth + 1].iter_mut().for_each(|a| *a ^= 0x5a);
    (0..=16).for_each(|j| short[j * depth] ^= 0x5a);
    let outcomes = code.decode_interleaved(&mut received, depth, None, &options).unwrap();
    assert_eq!(outcomes, [Undecodable, Corrected(16), Corrected(16), Corrected(16)]);
    assert_eq!(received, short);
    let error = code.encode_interleaved(&mut short, 3, &options).unwrap_err();
    assert!(
        error.kind() == ErrorKind::InvalidArgument && error.to_string().contains("frames of 3")
    );
}
