//! Binary BCH codes against published generators, the Linux kernel's parity bytes and a search.

use crate::{Random, corrects_to_the_distance, encode, exhaust, gf, vector};
use gorenstein::BitOrder::{LsbFirst, MsbFirst};
use gorenstein::WordOutcome::{Corrected, Undecodable};
use gorenstein::{BitOrder, Code, ErrorKind, Field, Options};

fn bch(modulus: u64, length: usize, errors: usize) -> Code {
    let field = Field::extension(2, modulus.ilog2(), modulus).unwrap();
    Code::bch(&field, length, errors, &Options::new()).unwrap()
}

/// The product of polynomials over GF(2), with the top coefficient first.
fn product(factors: &[u64]) -> Vec<u64> {
    factors.iter().fold(vec![1], |product, factor| {
        let degree = factor.ilog2() as usize;
        let mut next = vec![0; product.len() + degree];
        for shift in (0..=degree).filter(|shift| factor >> (degree - shift) & 1 == 1) {
            next[shift..].iter_mut().zip(&product).for_each(|(to, from)| *to ^= from);
        }
        next
    })
}

/// Long division, a bit at a time.
fn literal_codeword(message: &[u64], generator: &[u64]) -> Vec<u64> {
    let mut rest = [message, &vec![0; generator.len() - 1]].concat();
    for i in 0..message.len() {
        if rest[i] == 1 {
            rest[i..].iter_mut().zip(generator).for_each(|(to, from)| *to ^= from);
        }
    }
    [message, &rest[message.len()..]].concat()
}

/// The bits in bytes, with this `filling` behind them.
fn packed(bits: &[u64], order: BitOrder, filling: u64) -> Vec<u8> {
    let byte =
        |bits: &[u64]| (0..8).fold(0, |byte, i| 2 * byte + *bits.get(i).unwrap_or(&filling) as u8);
    bits.chunks(8).map(byte).map(|a| if order == MsbFirst { a } else { a.reverse_bits() }).collect()
}

#[test]
fn published_generators() {
    const DVB_S2: [u64; 12] = [
        0x1002d, 0x10173, 0x10fbd, 0x15a55, 0x11f2f, 0x1f7b5, 0x1af65, 0x17367, 0x10ea1, 0x175a7,
        0x13a2d, 0x11ae3,
    ];
    let codes: [(u64, usize, usize, &[u64]); 8] = [
        // Hamming, QR's format, POCSAG, and two from Lin and Costello's table.
        (0xb, 7, 1, &[0xb]),
        (0x13, 15, 3, &[0x537]),
        (0x25, 31, 2, &[0x769]),
        (0x43, 63, 5, &[0o1_033_500_423]),
        (0x11d, 255, 4, &[0o75_626_641_375]),
        // Golay's code has roots of order 23, which do not generate their field.
        (0xc75, 23, 2, &[0xc75]),
        (0x1002d, 32400, 12, &DVB_S2),
        (0x1002d, 57600, 8, &DVB_S2[..8]),
    ];
    let mut random = Random::new();
    for (modulus, length, errors, factors) in codes {
        let (code, generator) = (bch(modulus, length, errors), product(factors));
        assert_eq!((code.length(), code.dimension()), (length, length + 1 - generator.len()));
        assert_eq!((code.field(), code.distance()), (&gf(2, 1), 2 * errors + 1));
        let message = Vec::from_iter((0..code.dimension()).map(|_| random.below(2)));
        assert_eq!(encode(&code, &message), literal_codeword(&message, &generator), "{code:?}");
        corrects_to_the_distance(&code, 2, &mut random);
    }
}

#[test]
fn the_parity_bytes_are_those_of_the_linux_kernel() {
    // What bchlib 2.1.3 returns, without swap_bits and with it.
    let facts = [
        (0x201b, 8, 512, 104, ["f441000ef39f81c526b4e258a5", "8f7072f76aa76e39823153505a"]),
        (0x201b, 4, 512, 52, ["e7c68e0e50c2b0", "ba4916d07edb0c"]),
        (0x43, 5, 3, 27, ["3da21700", "eed0d407"]),
        (
            0x402b,
            24,
            1024,
            336,
            [
                "5f1ac1cd601171a9648c0700079693ea0d542fdd08ea1ee576fdc816d5b68bfd269b7b44a1ba93c30bd0",
                "031b04f94343f96e97c97c08bb379494bf4b9f210ffbda304da65eab075edd9b2d5110cf1b6787f76700",
            ],
        ),
    ];
    for (modulus, errors, bytes, bits, parities) in facts {
        let code = bch(modulus, 8 * bytes + bits, errors);
        let data = Vec::from_iter((0..bytes).map(|i| ((i * i + 7 * i + 3) % 251) as u8));
        for (order, expected) in [MsbFirst, LsbFirst].into_iter().zip(parities) {
            let mut parity = vec![0xff; bits.div_ceil(8)];
            code.encode_split(&data, &mut parity, order, &Options::new()).unwrap();
            assert_eq!(String::from_iter(parity.iter().map(|a| format!("{a:02x}"))), expected);
        }
    }
}

#[test]
fn small_codes_match_a_search() {
    exhaust(&bch(0x7, 3, 1), &[&[], &[0], &[0, 2]], true);
    exhaust(&bch(0xb, 7, 1), &[&[], &[3], &[0, 6], &[0, 1, 2]], true);
    exhaust(&bch(0xb, 7, 3), &[&[], &[0, 1, 5]], true);
    exhaust(&bch(0x13, 12, 2), &[&[], &[11], &[1, 4], &[0, 2, 7, 9]], true);
    exhaust(&bch(0x13, 13, 3), &[&[], &[2, 3, 12]], true);
    // The element 2 has order 9, so this code has no tables.
    exhaust(&bch(0x49, 9, 1), &[&[], &[8], &[1, 4]], true);
}

#[test]
fn packed_and_split_words_match_vectors() {
    let mut random = Random::new();
    let codes = [
        (bch(0x25, 31, 2), 60),
        (bch(0x13, 15, 3), 60),
        (bch(0x11d, 192, 8), 40),
        (bch(0x201b, 4200, 8), 12),
        (bch(0x805, 2047, 128), 4),
        // These have no tables.
        (bch(0x805, 2047, 129), 2),
        (bch(0xc75, 23, 2), 20),
        (bch(0x100009, 203, 3), 10),
    ];
    for ((code, count), order) in codes.iter().flat_map(|code| [(code, MsbFirst), (code, LsbFirst)])
    {
        let (n, k, t) = (code.length(), code.dimension(), code.radius());
        let options = Options::new().max_rank(t - usize::from(order == LsbFirst));
        let (mut sent, mut received, mut decoded) = (Vec::new(), Vec::new(), Vec::new());
        let mut outcomes = Vec::new();
        for index in 0..*count {
            let codeword = encode(code, &Vec::from_iter((0..k).map(|_| random.below(2))));
            let mut word = codeword.clone();
            let errors = (t + 1).abs_diff(index % (t + 2));
            random.positions(n, errors).into_iter().for_each(|i| word[i] ^= 1);
            let found = code.decode(&vector(code.field(), &word), &[], &options).ok();
            let mended = found.as_ref().map_or(word.clone(), |d| d.codeword.to_u64().unwrap());
            assert!(errors >= t || mended == codeword);
            outcomes.push(found.map_or(Undecodable, |found| Corrected(found.positions.len())));
            sent.push(codeword);
            received.push(word);
            decoded.push(mended);
        }
        let bytes = |words: &[Vec<u64>], bits: std::ops::Range<usize>, filling| {
            Vec::from_iter(
                words.iter().flat_map(|word| packed(&word[bits.clone()], order, filling)),
            )
        };
        let blanked =
            Vec::from_iter(sent.iter().map(|word| [&word[..k], &vec![1; n - k]].concat()));
        let (mut words, mut parity) = (bytes(&blanked, 0..n, 1), bytes(&blanked, k..n, 1));
        code.encode_packed(&mut words, order, &options).unwrap();
        code.encode_split(&bytes(&sent, 0..k, 1), &mut parity, order, &options).unwrap();
        assert_eq!((words, parity), (bytes(&sent, 0..n, 0), bytes(&sent, k..n, 0)), "{code:?}");

        let parts = |words: &[Vec<u64>]| [0..n, 0..k, k..n].map(|bits| bytes(words, bits, 1));
        let [mut words, mut data, mut parity] = parts(&received);
        assert_eq!(code.decode_packed(&mut words, order, &options).unwrap(), outcomes);
        assert_eq!(code.decode_split(&mut data, &mut parity, order, &options).unwrap(), outcomes);
        assert_eq!([words, data, parity], parts(&decoded), "{code:?}");
    }
}

#[test]
fn threads_share_a_batch_of_sectors() {
    let (code, mut random) = (bch(0x201b, 4200, 8), Random::new());
    let options = Options::new().threads(2);
    let sent = Vec::from_iter((0..1200 * 512).map(|_| random.below(256) as u8));
    let mut parity = vec![0; 1200 * 13];
    code.encode_split(&sent, &mut parity, MsbFirst, &options).unwrap();
    let mut data = sent.clone();
    for (index, sector) in data.chunks_mut(512).enumerate() {
        (0..index % 9).for_each(|i| sector[64 * i + random.below(64) as usize] ^= 1 << i);
    }
    let outcomes = code.decode_split(&mut data, &mut parity, MsbFirst, &options).unwrap();
    assert!(data == sent && outcomes.into_iter().eq((0..1200).map(|index| Corrected(index % 9))));
}

#[test]
fn buffers_must_hold_whole_words() {
    let (code, options) = (bch(0x25, 31, 2), Options::new());
    let refusals = [
        (code.encode_packed(&mut [0; 7], MsbFirst, &options), "7 bytes are no list of words of 4"),
        (code.encode_split(&[0; 6], &mut [0; 2], MsbFirst, &options), "a word has 3 and 2"),
        (code.decode_split(&mut [0; 3], &mut [0; 3], MsbFirst, &options).map(drop), "parity 3"),
    ];
    for (result, words) in refusals {
        let error = result.unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidArgument && error.to_string().contains(words));
    }
}
