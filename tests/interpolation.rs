//! Sparse interpolation against planted polynomials, with the probes counted.

mod planted;

use dashu_ratio::RBig;
use gorenstein::{
    Error, ErrorKind, Field, Options, Polys, Result, Syntax, Vector, interpolate,
    interpolate_laurent,
};
use num_complex::Complex64;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use std::collections::{BTreeMap, HashSet};

type Poly<C> = BTreeMap<Vec<u32>, C>;

/// 29·2^57 + 1, and a prime that is twice a prime plus one.
const SMOOTH: u64 = 4179340454199820289;
const SAFE: u64 = 4611686018427377339;

fn rng() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

fn planted<C>(
    bounds: &[u32],
    count: usize,
    rng: &mut TestRng,
    coefficient: impl Fn(&mut TestRng) -> C,
) -> Poly<C> {
    let mut poly = Poly::new();
    while poly.len() < count {
        let alpha = bounds.iter().map(|&d| (rng.next_u64() % (u64::from(d) + 1)) as u32).collect();
        poly.insert(alpha, coefficient(rng));
    }
    poly
}

fn terms<C>(polys: &Polys, coefficients: impl IntoIterator<Item = C>) -> Poly<C> {
    polys.exponents(0).unwrap().iter().map(<[u32]>::to_vec).zip(coefficients).collect()
}

fn mul(a: u64, b: u64, p: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(p)) as u64
}

fn pow(x: u64, e: u64, p: u64) -> u64 {
    (0..64 - e.leading_zeros())
        .rev()
        .fold(1, |y, bit| mul(mul(y, y, p), if e >> bit & 1 == 1 { x } else { 1 }, p))
}

fn value(poly: &Poly<u64>, point: &[u64], p: u64) -> u64 {
    let term = |(alpha, &c): (&Vec<u32>, &u64)| {
        u128::from(point.iter().zip(alpha).fold(c, |c, (&x, &e)| mul(c, pow(x, e.into(), p), p)))
    };
    (poly.iter().map(term).sum::<u128>() % u128::from(p)) as u64
}

/// The answer for a function modulo p, the probes and the batches. No point may come twice.
fn modulo(
    p: u64,
    bounds: &[u32],
    options: &Options,
    function: impl Fn(&[u64]) -> u64,
) -> (Result<Poly<u64>>, usize, usize) {
    let (mut seen, mut batches) = (HashSet::new(), 0);
    let evaluate = |points: &Vector| {
        let all = points.to_u64()?;
        assert!(
            !all.is_empty() && all.chunks(bounds.len()).all(|point| seen.insert(point.to_vec()))
        );
        batches += 1;
        Vector::from_u64(
            points.field(),
            &all.chunks(bounds.len()).map(&function).collect::<Vec<u64>>(),
        )
    };
    let found = interpolate(&Field::prime(p).unwrap(), bounds, evaluate, options);
    (
        found.map(|polys| terms(&polys, polys.coefficients(0).unwrap().to_u64().unwrap())),
        seen.len(),
        batches,
    )
}

fn recovers(p: u64, bounds: &[u32], count: usize, rng: &mut TestRng) -> (usize, usize) {
    let poly = planted(bounds, count, rng, |rng| 1 + rng.next_u64() % (p - 1));
    let (found, probes, batches) =
        modulo(p, bounds, &Options::new().seed(rng.next_u64()), |x| value(&poly, x, p));
    assert_eq!(found.as_ref(), Ok(&poly), "p = {p}, bounds {bounds:?}");
    (probes, batches)
}

#[test]
fn one_logarithm_takes_about_two_probes_a_term() {
    let mut rng = rng();
    let cases: [(u64, &[u32]); 6] = [
        (SMOOTH, &[1000; 6]),
        (998244353, &[30; 6]),
        (SAFE, &[20; 6]),
        (SAFE, &[u32::MAX]),
        (u64::MAX - 58, &[0, 300, 0, 300]),
        (32003, &[30, 30, 30]),
    ];
    for (p, bounds) in cases {
        for count in [0, 1, 2, 17, 200] {
            let (probes, batches) = recovers(p, bounds, count, &mut rng);
            assert!(
                probes <= 2 * count + count / 8 + 20,
                "{probes} probes for {count} terms mod {p}"
            );
            assert!(batches <= 2 + probes / 8, "{batches} batches for {probes} probes");
        }
    }
}

#[test]
fn many_variables_stay_within_their_budget() {
    let mut rng = rng();
    for (p, n, d) in [
        (SMOOTH, 20, 20),
        (SAFE, 20, 20),
        (32003, 20, 20),
        (998244353, 2, 1 << 29),
        (SAFE, 3, u32::MAX),
        (SMOOTH, 300, 1),
    ] {
        for count in [0, 1, 3, 60] {
            let (probes, _) = recovers(p, &vec![d; n], count, &mut rng);
            // Bounds near p make each confirming point worth little.
            let budget = (n + 2) * count + if d == 1 << 29 { 200 } else { 20 };
            assert!(probes <= budget, "{probes} probes for {count} terms in {n} variables mod {p}");
        }
    }
}

#[test]
fn monomials_with_equal_values_are_both_found() {
    // With 40 terms among 100 units, several pairs agree at any point.
    let mut rng = rng();
    for _ in 0..30 {
        recovers(101, &[9; 5], 40, &mut rng);
        recovers(1009, &[30; 4], 60, &mut rng);
    }
}

/// Asserts that a polynomial comes back under each of some seeds. `each` gives its values.
fn comes_back(
    poly: &Poly<u64>,
    (p, bounds): (u64, &[u32]),
    seeds: u64,
    each: impl Fn(&[u64]) -> u64,
) {
    for seed in 0..seeds {
        let found = modulo(p, bounds, &Options::new().seed(seed), &each).0;
        let found =
            found.unwrap_or_else(|error| panic!("{error} mod {p}, {bounds:?}, seed {seed}"));
        assert!(
            found == *poly,
            "{} of {} terms mod {p}, {bounds:?}, seed {seed}",
            found.len(),
            poly.len()
        );
    }
}

#[test]
fn products_whose_exponents_collide_and_that_vanish_at_most_points() {
    const P: u64 = 998244353;
    // Each factor is the sum of the powers x^(j·h), for a step h = (p − 1)/parts. With the slope 0 all its
    // coefficients are 1, and it vanishes at all but a share 1/parts of the points.
    for (p, parts, nvars, seeds) in [
        (P, 2, 2, 20),
        (7, 2, 2, 20),
        (65537, 2, 4, 5),
        (P, 2, 8, 1),
        (P, 7, 2, 3),
        (101, 4, 3, 3),
        (2147483647, 3, 3, 3),
        (P, 32, 1, 5),
    ] {
        for slope in [0, 1] {
            let step = (p - 1) / parts;
            let term = |index: u64| {
                let digits = Vec::from_iter((0..nvars).map(|i| index / parts.pow(i) % parts));
                let coefficient = digits.iter().map(|j| 1 + slope * j).product::<u64>() % p;
                (Vec::from_iter(digits.iter().map(|j| (j * step) as u32)), coefficient)
            };
            let factor = |&x: &u64| {
                (0..parts).map(|j| pow(x, j * step, p) * (1 + slope * j) % p).sum::<u64>()
            };
            let bounds = vec![((parts - 1) * step) as u32; nvars as usize];
            comes_back(&(0..parts.pow(nvars)).map(term).collect(), (p, &bounds), seeds, |point| {
                point.iter().map(factor).fold(1, |all, own| mul(all, own, p))
            });
        }
    }
}

#[test]
fn terms_that_each_slice_hides_in_part() {
    // A(x, y)·(1 + z^h)(1 + w^h) + B(x, y)·(1 − z^h)(1 − w^h): no value of z and w shows both A and B.
    let (p, rng) = (998244353, &mut rng());
    let h = (p as u32 - 1) / 2;
    for _ in 0..3 {
        let mut poly = Poly::new();
        for sign in [1, p - 1] {
            for (alpha, c) in planted(&[40, 40], 5, rng, |rng| 1 + rng.next_u64() % (p - 1)) {
                for (tail, factor) in [([0, 0], 1), ([h, 0], sign), ([0, h], sign), ([h, h], 1)] {
                    poly.insert([&alpha[..], &tail].concat(), mul(c, factor, p));
                }
            }
        }
        comes_back(&poly, (p, &[40, 40, h, h]), 2, |point| value(&poly, point, p));
    }
}

#[test]
fn a_round_that_misses_an_exponent_is_not_taken_for_too_many_terms() {
    // The 64 terms of a coset that lies aslant to the variables, and two more.
    let mut poly = Poly::from([(vec![8, 0, 3, 6], 73), (vec![56, 0, 3, 54], 73)]);
    for (j, k) in (0..8).flat_map(|j| (0..8).map(move |k| (j, k))) {
        let steps = [(7, 1, 2), (6, 2, 5), (1, 1, 2), (4, 1, 1)];
        let alpha = steps.map(|(first, a, b)| ((first + 12 * (a * j + b * k)) % 96) as u32);
        poly.insert(alpha.into(), 62 * pow(50, j, 97) * pow(47, k, 97) % 97);
    }
    let options = Options::new().seed(330);
    let found = modulo(97, &[91, 90, 85, 88], &options, |point| value(&poly, point, 97)).0;
    assert_eq!(found, Ok(poly));
}

#[test]
fn tiny_fields_and_dense_polynomials() {
    let mut rng = rng();
    for _ in 0..30 {
        for (p, bounds, count) in [
            (2, &[0, 0][..], 1),
            (3, &[1], 2),
            (3, &[1, 1], 1),
            (5, &[3], 4),
            (7, &[2, 2, 2], 3),
            (101, &[9, 9], 100),
        ] {
            recovers(p, bounds, count, &mut rng);
        }
    }
    assert!(recovers(SAFE, &[19, 19], 400, &mut rng).0 <= 404);
}

#[test]
fn an_extension_field() {
    // Squaring is linear in characteristic 2, and the identity is the only other map at hand.
    let field = Field::extension(2, 40, 0).unwrap();
    let sum = |points: &Vector| {
        Vector::from_u64(
            &field,
            &Vec::from_iter(points.to_u64()?.chunks(3).map(|x| x[0] ^ x[2] ^ 6)),
        )
    };
    let found = interpolate(&field, &[1 << 20; 3], sum, &Options::new()).unwrap();
    assert_eq!(found.format(0, Syntax::Singular).unwrap(), "x3 + x1 + (a^2 + a)");
}

#[test]
fn a_guess_at_the_terms_saves_batches() {
    let poly = planted(&[50; 4], 100, &mut rng(), |rng| 1 + rng.next_u64() % 1000);
    let (found, probes, batches) =
        modulo(SMOOTH, &[50; 4], &Options::new().rank(100), |x| value(&poly, x, SMOOTH));
    assert_eq!((found.as_ref(), probes, batches), (Ok(&poly), 204, 2));
    let capped =
        modulo(SMOOTH, &[50; 4], &Options::new().max_rank(99), |x| value(&poly, x, SMOOTH));
    assert_eq!(capped.0.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn what_is_no_polynomial_within_the_bounds_is_refused() {
    let refused = |p, bounds: &[u32], function: &dyn Fn(&[u64]) -> u64, words| {
        let error = modulo(p, bounds, &Options::new(), function).0.unwrap_err();
        assert!(error.kind() == ErrorKind::Domain && error.to_string().contains(words), "{error}");
    };
    for p in [32003, SMOOTH, SAFE] {
        for bounds in [&[3, 3][..], &[5; 30]] {
            // Under Kronecker's substitution this first one looks like x2.
            refused(p, bounds, &|x| pow(x[0], u64::from(bounds[0]) + 1, p), "no polynomial");
            refused(p, bounds, &|x| pow(x[1], p - 2, p), "no polynomial");
        }
        refused(p, &[3; 12], &|x| pow((x[0] + x[1]) % p, p - 2, p), "no polynomial");
        refused(p, &[3, 3], &|x| x[0] & x[1], "no polynomial");
    }
    refused(7, &[3, 10], &|x| x[0], "GF(7) is too small");
    refused(7, &[6], &|x| x[0], "GF(7) is too small");
}

#[test]
fn laurent_polynomials() {
    let (p, field) = (998244353, Field::prime(998244353).unwrap());
    let evaluate = |points: &Vector| {
        let value = |x: &[u64]| {
            (3 * mul(pow(x[0], p - 1 - 7, p), pow(x[1], 4, p), p) + mul(x[0], pow(x[1], 2, p), p))
                % p
        };
        Vector::from_u64(&field, &Vec::from_iter(points.to_u64()?.chunks(2).map(value)))
    };
    for (lower, upper) in [([-7, 2], [1, 4]), ([-1000, -1000], [1000, 1000])] {
        let found = interpolate_laurent(&field, &lower, &upper, evaluate, &Options::new()).unwrap();
        let texts = [0, 1].map(|index| found.format(index, Syntax::Singular).unwrap());
        assert_eq!(texts, ["x1^8*x2^2 + 3*x2^4", "x1^7"]);
    }
    let failure = |lower, upper| {
        interpolate_laurent(&field, lower, upper, evaluate, &Options::new()).unwrap_err().kind()
    };
    assert_eq!(failure(&[-6, 0], &[9, 9]), ErrorKind::Domain);
    assert_eq!(failure(&[1, 0], &[0, 9]), ErrorKind::InvalidArgument);
}

fn fractions(vector: &Vector) -> Vec<RBig> {
    (0..vector.len()).map(|i| vector.text(i).unwrap().parse().unwrap()).collect()
}

/// The answer over the rationals, the probes, and the fields that were asked for.
fn rational(
    poly: &Poly<RBig>,
    bounds: &[u32],
    options: &Options,
) -> (Result<Poly<RBig>>, usize, Vec<u64>) {
    let (mut probes, mut primes) = (0, Vec::new());
    let evaluate = |points: &Vector| {
        let (field, n) = (points.field(), bounds.len());
        probes += points.len() / n;
        primes.push(field.characteristic());
        if let p @ 1.. = field.characteristic() {
            let images =
                Vector::from_strs(field, &Vec::from_iter(poly.values().map(RBig::to_string)))?;
            let image: Poly<u64> = poly.keys().cloned().zip(images.to_u64()?).collect();
            return Vector::from_u64(
                field,
                &Vec::from_iter(points.to_u64()?.chunks(n).map(|x| value(&image, x, p))),
            );
        }
        let value = |x: &[RBig]| {
            let term = |(alpha, c): (&Vec<u32>, &RBig)| {
                x.iter().zip(alpha).fold(c.clone(), |c, (x, &e)| c * x.pow(e as _))
            };
            poly.iter().map(term).fold(RBig::ZERO, |sum, term| sum + term).to_string()
        };
        Vector::from_strs(field, &Vec::from_iter(fractions(points).chunks(n).map(value)))
    };
    let found = interpolate(&Field::rational(), bounds, evaluate, options);
    (found.map(|polys| terms(&polys, fractions(&polys.coefficients(0).unwrap()))), probes, primes)
}

#[test]
fn rationals_by_exact_values_and_by_primes() {
    let mut rng = rng();
    for (bounds, count, power) in
        [(&[9; 3][..], 0, 1), (&[9; 3], 30, 1), (&[5; 30], 8, 9), (&[4, 4], 6, 200)]
    {
        let poly = planted(bounds, count, &mut rng, |rng| {
            (RBig::from(rng.next_u32() as i8 | 1) / RBig::from(1 + rng.next_u32() % 99)).pow(power)
        });
        let (found, probes, primes) = rational(&poly, bounds, &Options::new());
        assert!(found.as_ref() == Ok(&poly) && primes.iter().all(|&p| p == 0));
        assert!(power > 1 || probes <= 2 * count + 20, "{probes} probes for {count} terms");
        let (found, _, primes) = rational(&poly, bounds, &Options::new().modular(true));
        assert!(found.as_ref() == Ok(&poly) && primes.iter().all(|&p| p > 1 << 61));
    }
    let huge = Poly::from([(vec![4_000_000_000], RBig::from(-3))]);
    assert_eq!(
        rational(&huge, &[u32::MAX], &Options::new()).0.unwrap_err().kind(),
        ErrorKind::Limit
    );
    assert_eq!(rational(&huge, &[u32::MAX], &Options::new().modular(true)).0, Ok(huge));
    let steep = Poly::from([(vec![5, 0], RBig::ONE)]);
    assert_eq!(rational(&steep, &[4, 4], &Options::new()).0.unwrap_err().kind(), ErrorKind::Domain);
}

#[test]
fn a_prime_that_divides_a_coefficient_is_replaced() {
    let first = RBig::from(rational(&Poly::new(), &[5], &Options::new().modular(true)).2[0]);
    let poly = Poly::from([(vec![1], first.clone()), (vec![4], RBig::ONE)]);
    assert_eq!(rational(&poly, &[5], &Options::new().modular(true)).0.as_ref(), Ok(&poly));
    assert_eq!(rational(&poly, &[5], &Options::new()).0, Ok(poly));
    let poly = Poly::from([(vec![2], RBig::ONE / first)]);
    assert_eq!(rational(&poly, &[5], &Options::new()).0, Ok(poly));
}

fn complexes(vector: &Vector) -> Vec<Complex64> {
    vector.to_c64().unwrap().iter().map(|&[re, im]| Complex64::new(re, im)).collect()
}

fn on_torus(
    bounds: &[u32],
    options: &Options,
    mut function: impl FnMut(&[Complex64]) -> Complex64,
) -> (Result<Poly<Complex64>>, usize) {
    let mut probes = 0;
    let evaluate = |points: &Vector| {
        probes += points.len() / bounds.len();
        let values = Vec::from_iter(
            complexes(points).chunks(bounds.len()).map(&mut function).map(|z| [z.re, z.im]),
        );
        Vector::from_c64(points.field(), &values)
    };
    let found = interpolate(&Field::complex(), bounds, evaluate, options);
    (found.map(|polys| terms(&polys, complexes(&polys.coefficients(0).unwrap()))), probes)
}

#[test]
fn doubles_at_roots_of_unity() {
    let mut rng = rng();
    let unit = |rng: &mut TestRng| f64::from(rng.next_u32()) / f64::from(u32::MAX);
    // The bounds, the terms, their largest size and its range in digits, the noise, and the probes.
    let cases = [
        (&[20u32; 3][..], 0, 1.0, 0.0, 0.0, 20),
        (&[20; 3], 5, 1e200, 1.0, 0.0, 30),
        (&[100; 3], 20, 1e-200, 1.0, 0.0, 100),
        (&[20; 20], 10, 1.0, 1.0, 0.0, 240),
        (&[3, 3], 16, 1.0, 0.0, 0.0, 200),
        (&[40, 40], 12, 1.0, 8.0, 0.0, 200),
        (&[1_000_000_000], 4, 1.0, 1.0, 0.0, 200),
        (&[30; 3], 15, 1.0, 1.0, 1e-5, 500),
        (&[40; 3], 400, 1.0, 6.0, 0.0, 5000),
        (&[9; 8], 200, 1.0, 1.0, 1e-6, 6000),
    ];
    for (bounds, count, size, digits, noise, budget) in cases {
        let poly = planted(bounds, count, &mut rng, |rng| {
            Complex64::from_polar(size * 10f64.powf(-digits * unit(rng)), 7.0 * unit(rng))
        });
        let options =
            if noise > 0.0 { Options::new().tolerance(noise).unwrap() } else { Options::new() };
        let (found, probes) = on_torus(bounds, &options, |x| {
            let term = |(alpha, c): (&Vec<u32>, &Complex64)| {
                x.iter().zip(alpha).fold(*c, |c, (x, &e)| c * x.powu(e))
            };
            poly.iter().map(term).sum::<Complex64>() * (1.0 + noise * (unit(&mut rng) - 0.5))
        });
        let found = found.unwrap_or_else(|error| panic!("{bounds:?}, {count} terms: {error}"));
        assert!(found.keys().eq(poly.keys()), "{bounds:?}, {count} terms: {}", found.len());
        let error =
            planted::largest(poly.iter().map(|(alpha, c)| (found[alpha] - c).norm() / size));
        let allowed = 1e-11 + 10.0 * noise + 1e-15 * f64::from(bounds[0]);
        assert!(
            error < allowed && probes <= budget,
            "{bounds:?}, {count} terms: {error:e}, {probes} probes"
        );
    }
}

#[test]
fn doubles_with_thousands_of_terms_or_with_terms_near_the_noise() {
    let series =
        |x: &Complex64| (0..18).rev().fold(Complex64::ZERO, |sum, k| sum * x + f64::from(k + 1));
    let found = on_torus(&[25; 3], &Options::new(), |x| x.iter().map(series).product()).0.unwrap();
    let product = |alpha: &[u32]| alpha.iter().map(|&e| f64::from(e + 1)).product::<f64>();
    assert!(
        found.len() == 18 * 18 * 18
            && found.iter().all(|(alpha, c)| (c - product(alpha)).norm() < 1e-6)
    );

    // To twelve digits the exponential is a polynomial of degree 14.
    let found = on_torus(&[40], &Options::new(), |x| x[0].exp()).0.unwrap();
    let factorial = |k: u32| (1..=k).map(f64::from).product::<f64>();
    assert!(
        found.len() == 15
            && found.iter().all(|(k, c)| (c - factorial(k[0]).recip()).norm() < 1e-11)
    );
}

#[test]
fn doubles_refuse_what_is_no_polynomial() {
    let functions: [fn(&[Complex64]) -> Complex64; 4] =
        [|x| x[0].powu(9), |x| x[0].conj(), |x| (x[0] + x[1]).norm().into(), |x| x[0].exp()];
    for function in functions {
        assert_eq!(
            on_torus(&[8, 8], &Options::new(), function).0.unwrap_err().kind(),
            ErrorKind::Domain
        );
    }
}

#[test]
fn a_failing_black_box_or_a_limit_ends_the_call() {
    for field in [Field::prime(SAFE).unwrap(), Field::rational(), Field::complex()] {
        let run = |options: &Options, last: usize| {
            let mut calls = 0;
            let constant = |points: &Vector| {
                calls += 1;
                match calls > last {
                    true => Err(Error::new(ErrorKind::Callback, "no more")),
                    false => Vector::from_i64(points.field(), &vec![1 << 60; points.len() / 40]),
                }
            };
            interpolate(&field, &[9; 40], constant, options)
                .map(|_| calls)
                .map_err(|error| error.kind())
        };
        let calls = run(&Options::new(), usize::MAX).unwrap();
        (0..calls)
            .for_each(|last| assert_eq!(run(&Options::new(), last), Err(ErrorKind::Callback)));
        assert_eq!(run(&Options::new().progress(|_, _| false), calls), Err(ErrorKind::Cancelled));
        assert_eq!(run(&Options::new().memory_limit(1000), calls), Err(ErrorKind::Limit));
    }
}
