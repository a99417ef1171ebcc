//! Codes against planted errors, published words and a search over all codewords.

mod bch;
mod frames;
mod shifted;

use gorenstein::{Code, ErrorKind, Exponents, Field, Options, Vector, WordOutcome};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

struct Random(TestRng);

impl Random {
    fn new() -> Self {
        Self(TestRng::deterministic_rng(RngAlgorithm::ChaCha))
    }

    fn below(&mut self, bound: u64) -> u64 {
        self.0.next_u64() % bound
    }

    fn positions(&mut self, length: usize, count: usize) -> Vec<usize> {
        let mut all: Vec<usize> = (0..length).collect();
        (0..count).for_each(|i| all.swap(i, i + self.below((length - i) as u64) as usize));
        all[..count].to_vec()
    }
}

fn gf(p: u64, m: u32) -> Field {
    if m == 1 { Field::prime(p) } else { Field::extension(p, m, 0) }.unwrap()
}

fn size(code: &Code) -> u64 {
    code.field().characteristic().pow(code.field().degree())
}

fn vector(field: &Field, values: &[u64]) -> Vector {
    Vector::from_u64(field, values).unwrap()
}

fn encode(code: &Code, message: &[u64]) -> Vec<u64> {
    code.encode(&vector(code.field(), message)).unwrap().to_u64().unwrap()
}

fn decode(code: &Code, word: &[u64], erasures: &[usize], options: &Options) -> Option<Vec<u64>> {
    match code.decode(&vector(code.field(), word), erasures, options) {
        Ok(found) => Some(found.codeword.to_u64().unwrap()),
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Undecodable, "{error}");
            None
        }
    }
}

/// Every word of this length, the first symbol fastest.
fn all_words(size: u64, length: usize) -> impl Iterator<Item = Vec<u64>> {
    let digits = move |index: u64| (0..length as u32).map(|i| index / size.pow(i) % size).collect();
    (0..size.pow(length as u32)).map(digits)
}

fn on_points(field: &Field, points: &[u64], nvars: usize, degree: u32) -> Code {
    let checks = Exponents::up_to_degree(nvars, degree).unwrap();
    Code::from_points(&vector(field, points), &checks, &Options::new()).unwrap()
}

fn reed_muller(p: u64, nvars: usize, degree: u32) -> Code {
    on_points(&gf(p, 1), &all_words(p, nvars).flatten().collect::<Vec<u64>>(), nvars, degree)
}

fn hermitian(p: u64, m: u32, dimension: usize) -> Code {
    Code::hermitian(&gf(p, m), dimension, &Options::new()).unwrap()
}

/// A message, its codeword, and the word with errors at the first positions and noise at the rest.
fn damaged(code: &Code, positions: &[usize], errors: usize, random: &mut Random) -> [Vec<u64>; 3] {
    let q = size(code);
    let message: Vec<u64> = (0..code.dimension()).map(|_| random.below(q)).collect();
    let codeword = encode(code, &message);
    let mut word = codeword.clone();
    for (index, &i) in positions.iter().enumerate() {
        let shift = if index < errors { 1 + random.below(q - 1) } else { random.below(q) };
        word[i] = ((u128::from(word[i]) + u128::from(shift)) % u128::from(q)) as u64;
    }
    [message, codeword, word]
}

fn corrects(code: &Code, errors: usize, erasures: usize, random: &mut Random) {
    let mut positions = random.positions(code.length(), errors + erasures);
    let [message, codeword, word] = damaged(code, &positions, errors, random);
    let found = code.decode(&vector(code.field(), &word), &positions[errors..], &Options::new());
    let found = found.unwrap_or_else(|e| panic!("{code:?}, {errors} + {erasures}: {e}"));
    positions.sort_unstable();
    assert_eq!((found.codeword.to_u64().unwrap(), found.positions), (codeword, positions));
    assert_eq!(code.message(&found.codeword, &Options::new()).unwrap().to_u64().unwrap(), message);
}

/// Errors alone, erasures alone and mixtures, each as many as the distance allows.
fn corrects_to_the_distance(code: &Code, trials: usize, random: &mut Random) {
    corrects(code, 0, code.distance() - 1, random);
    for _ in 0..trials {
        corrects(code, code.radius(), 0, random);
        let errors = random.below(code.radius() as u64 + 1) as usize;
        corrects(code, errors, code.distance() - 1 - 2 * errors, random);
    }
}

/// Decodes every word, with each list of erasures, and compares with the nearest codeword.
fn exhaust(code: &Code, erasure_lists: &[&[usize]], bounded: bool) {
    let q = size(code);
    let codewords: Vec<Vec<u64>> =
        all_words(q, code.dimension()).map(|m| encode(code, &m)).collect();
    let weights = codewords[1..].iter().map(|word| word.iter().filter(|&&a| a != 0).count());
    assert!(weights.min().unwrap() >= code.distance(), "{code:?}");
    for (word, erasures) in
        all_words(q, code.length()).flat_map(|w| erasure_lists.iter().map(move |e| (w.clone(), e)))
    {
        let errors = |c: &Vec<u64>| {
            (0..word.len()).filter(|i| c[*i] != word[*i] && !erasures.contains(i)).count()
        };
        let nearest = codewords.iter().min_by_key(|c| errors(c)).unwrap();
        let found = decode(code, &word, erasures, &Options::new());
        if 2 * errors(nearest) + erasures.len() < code.distance() {
            assert_eq!(found.as_ref(), Some(nearest), "{code:?} {word:?} {erasures:?}");
        } else if let Some(found) = found {
            let within_checks =
                2 * errors(&found) + erasures.len() <= code.length() - code.dimension();
            assert!(
                !bounded && within_checks && codewords.contains(&found),
                "{code:?} {word:?} {erasures:?}"
            );
        }
    }
}

#[test]
fn small_reed_solomon_codes_match_a_search() {
    let lists: [&[usize]; 4] = [&[], &[1], &[0, 2], &[0, 1, 2]];
    for k in 1..=3 {
        exhaust(&Code::reed_solomon(&gf(2, 2), 3, k, 2, 1).unwrap(), &lists, true);
        exhaust(&Code::reed_solomon(&gf(5, 1), 4, k, 2, 0).unwrap(), &lists, true);
        let points = vector(&gf(5, 1), &[3, 0, 1, 4, 2]);
        exhaust(&Code::evaluation(&points, k, &Options::new()).unwrap(), &lists, true);
    }
    exhaust(&Code::reed_solomon(&gf(7, 1), 6, 2, 3, 5).unwrap(), &[&[]], true);
    exhaust(&Code::reed_solomon(&gf(2, 3), 5, 1, 2, 1).unwrap(), &[&[], &[3]], true);
}

#[test]
fn small_hermitian_codes_match_a_search() {
    exhaust(&hermitian(2, 2, 2), &[&[], &[5]], true);
    exhaust(&hermitian(2, 2, 3), &[&[]], true);
    exhaust(&hermitian(2, 2, 1), &[&[2]], true);
}

#[test]
fn small_codes_from_points_match_a_search() {
    exhaust(&reed_muller(2, 3, 1), &[&[], &[4], &[0, 7], &[1, 2, 3], &[0, 1, 2, 3]], false);
    exhaust(&reed_muller(2, 4, 2), &[&[]], false);
    exhaust(&reed_muller(3, 2, 2), &[&[], &[4]], false);
}

#[test]
fn reed_solomon_over_every_kind_of_field() {
    let mut random = Random::new();
    let codes = [
        (gf(2, 8), 255, 223, 2),
        (gf(2, 12), 700, 400, 2),
        (gf(2, 16), 3000, 2200, 2),
        (gf(2, 40), 60, 30, 2),
        (gf(3, 5), 242, 200, 3),
        (gf(929, 1), 900, 388, 3),
        (gf(65537, 1), 5000, 3001, 3),
        (gf(u64::MAX - 58, 1), 300, 200, 2),
    ];
    for (field, n, k, generator) in codes {
        let code = Code::reed_solomon(&field, n, k, generator, random.below(1000)).unwrap();
        assert_eq!(code.distance(), n - k + 1);
        corrects_to_the_distance(&code, 1, &mut random);
        let points = vector(&field, &Vec::from_iter(0..n.min(400) as u64));
        let code = Code::evaluation(&points, points.len() / 2, &Options::new()).unwrap();
        corrects_to_the_distance(&code, 1, &mut random);
    }
}

#[test]
fn the_hermitian_64_44_code_corrects_seven_errors_in_200_words() {
    let (code, mut random) = (hermitian(2, 4, 44), Random::new());
    assert_eq!((code.length(), code.distance(), code.radius()), (64, 15, 7));
    (0..200).for_each(|_| corrects(&code, 7, 0, &mut random));
    for _ in 0..200 {
        let [_, _, word] = damaged(&code, &random.positions(64, 8), 8, &mut random);
        // Another codeword is within 7 of fewer than one such word in a million.
        assert_eq!(decode(&code, &word, &[], &Options::new()), None);
    }
}

#[test]
fn hermitian_codes_of_every_dimension() {
    let mut random = Random::new();
    for (p, m, q, trials, step) in
        [(2, 2, 2, 20, 1), (3, 2, 3, 20, 1), (2, 4, 4, 4, 1), (5, 2, 5, 1, 9), (2, 6, 8, 1, 111)]
    {
        let (n, genus) = (q * q * q, q * (q - 1) / 2);
        for k in (1..=n).step_by(step) {
            let code = hermitian(p, m, k);
            assert!(code.distance() + k + genus > n, "{code:?} is below Goppa's bound");
            corrects_to_the_distance(&code, trials, &mut random);
        }
    }
}

#[test]
fn errors_on_few_lines_of_the_hermitian_curve() {
    // Neighbouring positions share their x, which makes the most votes wrong.
    let (code, mut random) = (hermitian(2, 4, 44), Random::new());
    for start in 0..57 {
        let [_, codeword, word] = damaged(&code, &Vec::from_iter(start..start + 7), 7, &mut random);
        assert_eq!(decode(&code, &word, &[], &Options::new()), Some(codeword));
    }
}

/// The rank of the monomials' values at the points, by plain elimination modulo a small prime.
fn rank_of_checks(p: u64, points: &[u64], checks: &Exponents) -> usize {
    let value =
        |x: &[u64], alpha: &[u32]| x.iter().zip(alpha).map(|(x, &e)| x.pow(e)).product::<u64>() % p;
    let mut pivots: Vec<(usize, Vec<u64>)> = Vec::new();
    for alpha in checks.iter() {
        let mut row: Vec<u64> = points.chunks(checks.nvars()).map(|x| value(x, alpha)).collect();
        for (j, pivot) in &pivots {
            row = row
                .iter()
                .zip(pivot)
                .map(|(a, b)| (a * pivot[*j] + b * (p - row[*j])) % p)
                .collect();
        }
        pivots.extend(row.iter().position(|&a| a != 0).map(|j| (j, row)));
    }
    pivots.len()
}

#[test]
fn codes_from_points_reach_the_order_bound() {
    let mut random = Random::new();
    for (p, nvars, degree, distance) in [(2, 5, 3, 16), (2, 7, 2, 8), (3, 4, 4, 18), (7, 2, 8, 28)]
    {
        let code = reed_muller(p, nvars, degree);
        assert_eq!(code.distance(), distance);
        corrects_to_the_distance(&code, 10, &mut random);
    }
    for _ in 0..150 {
        let (p, nvars) = ([3, 5, 7][random.below(3) as usize], 1 + random.below(3) as usize);
        let points: Vec<u64> =
            all_words(p, nvars).filter(|_| random.below(p * p) < 8).flatten().collect();
        let monomials = Exponents::up_to_degree(nvars, random.below(6) as u32).unwrap();
        let checks: Vec<u32> =
            monomials.iter().filter(|_| random.below(12) > 0).flatten().copied().collect();
        let checks = Exponents::new(nvars, &checks).unwrap();
        let dimension = points.len() / nvars - rank_of_checks(p, &points, &checks);
        match Code::from_points(&vector(&gf(p, 1), &points), &checks, &Options::new()) {
            Ok(code) => {
                assert_eq!(code.dimension(), dimension);
                corrects_to_the_distance(&code, 3, &mut random);
            }
            Err(error) => assert_eq!((dimension, error.kind()), (0, ErrorKind::InvalidArgument)),
        }
    }
}

#[test]
fn the_papers_example_4() {
    let field = gf(32003, 1);
    let signed = |values: &[i64]| Vector::from_i64(&field, values).unwrap();
    let points = signed(&[
        1, 0, 1, 1, 1, 1, 1, -1, 1, -1, 1, 1, -1, -1, 1, 0, 1, 0, 0, 1, 1, 2, -1, 1, 1, 2, 1, 1,
        -2, 1, 0, 0, 1,
    ]);
    let code = on_points(&field, &points.to_u64().unwrap(), 3, 2);
    assert_eq!(code.radius(), 1);
    let received = signed(&[0, 3, 3, 3, 0, 0, -6, -2, 0, -1, 0]);
    let found = code.decode(&received, &[], &Options::new()).unwrap();
    assert_eq!(found.codeword, signed(&[0, 3, 3, 3, -1, 0, -6, -2, 0, 0, 0]));
    assert_eq!(found.positions, [4, 9]);
    let capped = code.decode(&received, &[], &Options::new().max_rank(1));
    assert_eq!(capped.unwrap_err().kind(), ErrorKind::Undecodable);
}

#[test]
fn batches_match_single_words() {
    let mut random = Random::new();
    let points = vector(&gf(2, 8), &Vec::from_iter(0..256));
    let codes = [
        Code::reed_solomon(&gf(2, 8), 255, 223, 2, 1).unwrap(),
        Code::reed_solomon(&gf(929, 1), 60, 40, 3, 1).unwrap(),
        Code::reed_solomon(&gf(2, 5), 9, 9, 2, 1).unwrap(),
        Code::ccsds(200, 184).unwrap(),
        Code::evaluation(&points, 200, &Options::new()).unwrap(),
        hermitian(3, 2, 12),
        Code::bch(&gf(2, 7), 101, 6, &Options::new()).unwrap(),
    ];
    for code in codes {
        let (n, k) = (code.length(), code.dimension());
        let (mut messages, mut codewords, mut words) = (Vec::new(), Vec::new(), Vec::new());
        let (mut erased, mut decoded, mut outcomes) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..if n == 255 { 1000 } else { 60 } {
            let errors = random.below(code.radius() as u64 + 2) as usize;
            let positions = random.positions(n, errors + errors % 3);
            let [mut message, codeword, word] = damaged(&code, &positions, errors, &mut random);
            message.resize(n, 0xff);
            messages.extend(message.iter().map(|&a| a as u16));
            codewords.extend(codeword.iter().map(|&a| a as u16));
            words.extend(word.iter().map(|&a| a as u16));
            erased.extend((0..n).map(|i| u8::from(positions[errors..].contains(&i))));
            let found =
                code.decode(&vector(code.field(), &word), &positions[errors..], &Options::new());
            let sure = 2 * errors + errors % 3 < code.distance();
            assert!(!sure || found.as_ref().unwrap().codeword.to_u64().unwrap() == codeword);
            let mended = found.as_ref().map_or(word, |found| found.codeword.to_u64().unwrap());
            decoded.extend(mended.iter().map(|&a| a as u16));
            outcomes.push(match found {
                Ok(found) => WordOutcome::Corrected(found.positions.len()),
                Err(error) if error.kind() == ErrorKind::Undecodable => WordOutcome::Undecodable,
                Err(error) => panic!("{error}"),
            });
        }
        let options = Options::new().threads(2);
        if size(&code) <= 256 {
            let mut bytes: Vec<u8> = words.iter().map(|&a| a as u8).collect();
            assert_eq!(code.decode_u8(&mut bytes, Some(&erased), &options).unwrap(), outcomes);
            assert!(bytes.iter().map(|&a| u16::from(a)).eq(decoded.iter().copied()));
        }
        assert_eq!(code.decode_u16(&mut words, Some(&erased), &options).unwrap(), outcomes);
        assert_eq!(words, decoded);
        code.encode_u16(&mut messages, &options).unwrap();
        assert_eq!(messages, codewords);
        messages[k - 1] = 1000;
        assert_eq!(
            code.decode_u16(&mut messages, None, &options).unwrap()[0],
            WordOutcome::InvalidSymbol
        );
        assert_eq!(
            code.encode_u16(&mut messages, &options).unwrap_err().kind(),
            ErrorKind::InvalidArgument
        );
    }
}

#[test]
fn every_decoder_keeps_the_cap_and_can_be_stopped() {
    let mut random = Random::new();
    let codes = [
        Code::reed_solomon(&gf(2, 8), 40, 20, 2, 0).unwrap(),
        Code::reed_solomon(&gf(65537, 1), 40, 20, 3, 0).unwrap(),
        hermitian(2, 4, 44),
        reed_muller(2, 5, 3),
        Code::bch(&gf(2, 7), 101, 6, &Options::new()).unwrap(),
        Code::bch(&gf(2, 33), 400, 6, &Options::new()).unwrap(),
    ];
    for code in codes {
        let positions = random.positions(code.length(), 6);
        let [_, codeword, word] = damaged(&code, &positions, 4, &mut random);
        let capped = |cap| decode(&code, &word, &positions[4..], &Options::new().max_rank(cap));
        assert_eq!((capped(3), capped(4)), (None, Some(codeword)));
        let failure =
            |options| code.decode(&vector(code.field(), &word), &[], &options).unwrap_err().kind();
        assert_eq!(failure(Options::new().progress(|_, _| false)), ErrorKind::Cancelled);
        assert_eq!(failure(Options::new().memory_limit(100)), ErrorKind::Limit);
    }
}
