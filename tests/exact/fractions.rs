//! Rational functions from a black box, against planted ones.

use super::*;
use std::collections::{BTreeMap, HashMap, HashSet};

/// Terms with integer coefficients.
type Poly = BTreeMap<Vec<u32>, i128>;
type Fraction = (Poly, Poly);

fn mul(a: u64, b: u64, p: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(p)) as u64
}

fn pow(x: u64, e: u64, p: u64) -> u64 {
    let bits = (0..64 - e.leading_zeros()).rev();
    bits.fold(1, |y, bit| mul(mul(y, y, p), if e >> bit & 1 == 1 { x } else { 1 }, p))
}

fn value(poly: &Poly, point: &[u64], p: u64) -> u64 {
    let term = |(alpha, c): (&Vec<u32>, &i128)| {
        let first = c.rem_euclid(p.into()) as u64;
        u128::from(
            point.iter().zip(alpha).fold(first, |c, (&x, &e)| mul(c, pow(x, e.into(), p), p)),
        )
    };
    (poly.iter().map(term).sum::<u128>() % u128::from(p)) as u64
}

fn quotient(top: u64, bottom: u64, p: u64) -> Option<u64> {
    (bottom != 0).then(|| mul(top, pow(bottom, p - 2, p), p))
}

/// What a run asked for: each prime with its point, and the number of batches.
#[derive(Default)]
struct Log {
    points: Vec<(u64, Vec<u64>)>,
    batches: usize,
}

fn probed(
    field: &Field,
    (nvars, outputs): (usize, usize),
    options: &Options,
    mut each: impl FnMut(u64, &[u64]) -> Option<Vec<u64>>,
) -> (Result<Fractions>, Log) {
    let mut log = Log::default();
    let probe = |points: &Vector, failed: &mut [bool]| {
        let (p, mut values) = (points.field().characteristic(), Vec::new());
        log.batches += 1;
        for (point, failed) in points.to_u64()?.chunks(nvars).zip(failed) {
            log.points.push((p, point.to_vec()));
            let own = each(p, point);
            *failed = own.is_none();
            values.extend(own.unwrap_or_else(|| vec![7; outputs]));
        }
        Vector::from_u64(points.field(), &values)
    };
    (reconstruct(field, nvars, outputs, probe, options), log)
}

fn values_of(all: &[Fraction], p: u64, x: &[u64]) -> Option<Vec<u64>> {
    all.iter().map(|(top, bottom)| quotient(value(top, x, p), value(bottom, x, p), p)).collect()
}

fn nvars_of(all: &[Fraction]) -> usize {
    all[0].1.keys().next().unwrap().len()
}

/// Asserts that the planted fractions, which are in lowest terms, came back.
fn assert_found(field: &Field, all: &[Fraction], found: Result<Fractions>) {
    let found = found.unwrap_or_else(|error| panic!("{error} over {field} for {all:?}"));
    let polys = |poly: &Poly, divisor: i128| {
        let texts = Vec::from_iter(
            poly.values().map(|c| format!("{}/{}", c * divisor.signum(), divisor.abs())),
        );
        let exponents = list(nvars_of(all), &Vec::from_iter(poly.keys().flatten().copied()));
        Polys::new(&[poly.len()], &exponents, &Vector::from_strs(field, &texts).unwrap()).unwrap()
    };
    for (k, (top, bottom)) in all.iter().enumerate() {
        let leading = bottom[&polys(bottom, 1).exponents(0).unwrap()[0]];
        for (found, planted) in [(&found.numerators, top), (&found.denominators, bottom)] {
            assert_eq!(
                found.format(k, Syntax::Singular),
                polys(planted, leading).format(0, Syntax::Singular),
                "{field}"
            );
        }
    }
}

/// The probes that it takes to get them back.
fn recovered(field: &Field, all: &[Fraction]) -> usize {
    let (found, log) =
        probed(field, (nvars_of(all), all.len()), &none(), |p, x| values_of(all, p, x));
    assert_found(field, all, found);
    log.points.len()
}

/// Up to `count` terms with a total degree in this range, and coefficients up to `size`.
fn sparse(
    dice: &mut Dice,
    nvars: usize,
    count: usize,
    degrees: std::ops::Range<u64>,
    size: u64,
) -> Poly {
    let term = |_| {
        let mut alpha = vec![0; nvars];
        (0..degrees.start + dice.below(degrees.end - degrees.start))
            .for_each(|_| alpha[dice.below(nvars as u64) as usize] += 1);
        (alpha, i128::from(1 + dice.below(size)) * [1, -1][dice.below(2) as usize])
    };
    (0..count).map(term).collect()
}

fn dense(dice: &mut Dice, nvars: usize, degrees: std::ops::RangeInclusive<u32>) -> Poly {
    let all = Exponents::up_to_degree(nvars, *degrees.end()).unwrap();
    let kept = all.iter().filter(|alpha| degrees.contains(&alpha.iter().sum()));
    kept.map(|alpha| (alpha.to_vec(), 1 + i128::from(dice.below(1000)))).collect()
}

/// Takes out the common monomial. Random coefficients leave no other common factor.
fn lowest(top: Poly, bottom: Poly) -> Fraction {
    let least = |i: usize| top.keys().chain(bottom.keys()).map(|alpha| alpha[i]).min().unwrap();
    let lowered = |poly: &Poly| {
        let each = |(alpha, c): (&Vec<u32>, &i128)| {
            (Vec::from_iter((0..alpha.len()).map(|i| alpha[i] - least(i))), *c)
        };
        poly.iter().map(each).collect()
    };
    (lowered(&top), lowered(&bottom))
}

#[test]
fn planted_functions_come_back() {
    let dice = &mut Dice(29);
    let fields =
        [Field::rational(), gf(998244353), gf(u64::MAX - 58), gf(32003), gf(4611686018427377339)];
    for round in 0..150 {
        let (nvars, field) = ([1, 2, 3, 5, 8, 20][round % 6], &fields[round % 5]);
        let mut planted = || {
            let low = dice.below(8);
            let degrees = low..low + 1 + dice.below(3) * dice.below(6);
            let size =
                if field.kind() == FieldKind::Rational { 1000 << (round % 4 * 17) } else { 30000 };
            let counts = [1 + dice.below(25), 1 + dice.below(25)];
            let [top, bottom] =
                counts.map(|count| sparse(dice, nvars, count as usize, degrees.clone(), size));
            lowest(top, bottom)
        };
        recovered(field, &Vec::from_iter((0..1 + round % 7 / 3).map(|_| planted())));
    }
}

#[test]
fn constants_zero_and_polynomials_are_fractions_too() {
    let of = |terms: &[([u32; 2], i128)]| {
        Poly::from_iter(terms.iter().map(|(alpha, c)| (alpha.to_vec(), *c)))
    };
    let one = || of(&[([0, 0], 1)]);
    let all = [
        (of(&[]), one()),
        (of(&[([0, 0], 5)]), of(&[([0, 0], 3)])),
        (of(&[([0, 1], 1)]), of(&[([1, 0], 1)])),
        (of(&[([3, 1], 2), ([0, 0], -1)]), one()),
        (one(), of(&[([700, 0], 1), ([0, 1], 1)])),
    ];
    for field in [Field::rational(), gf(32003)] {
        recovered(&field, &all);
        all.chunks(1).for_each(|one| assert!(recovered(&field, one) < 2000));
    }
    recovered(&gf(101), &all[..4]);
    recovered(&gf(13), &all[..3]);
}

#[test]
fn dense_functions_take_about_one_probe_for_each_coefficient() {
    let dice = &mut Dice(30);
    for (nvars, degrees) in [(1, 0..=600), (2, 0..=24), (4, 0..=7), (4, 1..=7), (4, 13..=13)] {
        let planted = [(dense(dice, nvars, degrees.clone()), dense(dice, nvars, degrees))];
        let (terms, probes) = (2 * planted[0].0.len(), recovered(&Field::rational(), &planted));
        assert!(4 * probes < 5 * terms, "{probes} probes for {terms} terms");
    }
}

#[test]
fn terms_that_share_a_root_in_a_small_field_are_parted() {
    let dice = &mut Dice(31);
    for (p, count) in [(32003, 300), (1009, 30), (101, 4)] {
        recovered(
            &gf(p),
            &[lowest(sparse(dice, 8, count, 3..7, 50), sparse(dice, 8, count, 3..7, 50))],
        );
    }
}

#[test]
fn long_coefficients_take_further_primes_that_reuse_the_terms() {
    let dice = &mut Dice(32);
    let mut planted = [lowest(sparse(dice, 6, 100, 2..9, 1000), sparse(dice, 6, 100, 2..9, 1000))];
    let short = recovered(&Field::rational(), &planted);
    *planted[0].0.values_mut().next().unwrap() = (1 << 120) + 1;
    assert!(recovered(&Field::rational(), &planted) < short + 20);
    planted[0]
        .0
        .values_mut()
        .chain(planted[0].1.values_mut())
        .for_each(|c| *c = i128::from(dice.below(1 << 62)) << 30 | 1);
    assert!(recovered(&Field::rational(), &planted) < short + 4 * 300);
}

#[test]
fn the_sparse_functions_of_firefly_take_under_half_its_probes() {
    let power = |nvars: usize, i: usize, e: u32| {
        Vec::from_iter((0..nvars).map(|k| if k == i { e } else { 0 }))
    };
    let sum = |flip: usize| {
        Poly::from_iter((0..20).map(|i| (power(20, i, 20), if i < flip { 1 } else { -1 })))
    };
    assert!(recovered(&Field::rational(), &[(sum(20), sum(10))]) <= 1039 / 2);
    let top = Poly::from_iter((0..3).map(|i| (power(5, i, 100 * (i as u32 + 1)), 1)));
    assert!(
        recovered(&Field::rational(), &[(top, [(vec![1; 5], 1), (vec![4; 5], 1)].into())])
            <= 4266 / 2
    );
}

#[test]
fn one_long_coefficient_costs_little_wherever_it_stands() {
    let dice = &mut Dice(36);
    let top = dense(dice, 3, 0..=8);
    let probes = [[1 << 126, 3], [3, 1 << 126]].map(|[first, second]| {
        let bottom = [(vec![2, 0, 0], first + 1), (vec![0, 1, 0], second + 1)].into();
        recovered(&Field::rational(), &[(top.clone(), bottom)])
    });
    assert!(probes.iter().all(|&count| count < 3 * top.len() / 2), "{probes:?}");
}

#[test]
fn a_quotient_of_two_determinants_takes_a_few_probes_for_each_term() {
    // Vandermonde's determinant in six of twelve variables.
    let determinant = |first: usize| {
        let pairs = (0..6).flat_map(|i| (0..i).map(move |j| [(first + i, 1), (first + j, -1)]));
        pairs.fold(Poly::from([(vec![0; 12], 1)]), |poly, factor| {
            let mut product = Poly::new();
            for ((alpha, c), (i, sign)) in
                poly.iter().flat_map(|term| factor.map(|own| (term, own)))
            {
                let mut alpha = alpha.clone();
                alpha[i] += 1;
                *product.entry(alpha).or_default() += c * sign;
            }
            product.retain(|_, c| *c != 0);
            product
        })
    };
    let probes = recovered(&Field::rational(), &[(determinant(0), determinant(6))]);
    assert!(probes < 5 * 1440, "{probes}");
}

#[test]
fn outputs_share_their_probes() {
    let dice = &mut Dice(33);
    let all = Vec::from_iter((0..12).map(|_| (dense(dice, 3, 0..=5), dense(dice, 3, 0..=5))));
    assert_eq!(recovered(&Field::rational(), &all), recovered(&Field::rational(), &all[..1]));
}

#[test]
fn probes_may_fail_and_a_stopped_run_resumes_from_its_store() {
    let (dice, q) = (&mut Dice(34), Field::rational());
    let all = [lowest(sparse(dice, 4, 150, 1..12, 1 << 50), sparse(dice, 4, 150, 1..12, 1 << 50))];
    let (_, clean) = probed(&q, (4, 1), &none(), |p, x| values_of(&all, p, x));
    assert!(clean.points.len() > 25 * clean.batches, "{} in {}", clean.points.len(), clean.batches);
    for (percent, factor) in [(5, 1.1), (70, 6.0)] {
        let mut store = HashMap::new();
        let mut run = |store: &mut HashMap<(u64, Vec<u64>), Option<Vec<u64>>>| {
            probed(&q, (4, 1), &none(), |p, x| {
                let fresh = || values_of(&all, p, x).filter(|_| dice.below(100) >= percent);
                store.entry((p, x.to_vec())).or_insert_with(fresh).clone()
            })
        };
        let (found, first) = run(&mut store);
        assert_found(&q, &all, found);
        assert!((first.points.len() as f64) < factor * clean.points.len() as f64);
        // Whatever fails, the points of the clean run are still asked for.
        assert!(clean.points.iter().all(|point| store.contains_key(point)));
        assert_eq!(run(&mut store).1.points, first.points);
    }
    assert_ne!(
        probed(&q, (4, 1), &none().seed(1), |p, x| values_of(&all, p, x)).1.points[0],
        clean.points[0]
    );
}

#[test]
fn a_black_box_that_is_no_rational_function_ends_in_a_status() {
    for field in [Field::rational(), gf(998244353)] {
        let run = |options: &Options, each: &mut dyn FnMut(u64, &[u64]) -> Option<u64>| {
            let (found, log) =
                probed(&field, (2, 1), options, |p, x| each(p, x).map(|value| vec![value]));
            let distinct = HashSet::<_>::from_iter(&log.points).len();
            // Only the test for a deterministic black box asks for a point again.
            assert!(log.points.len() - distinct <= 1 + distinct / 8);
            (kind(found), distinct)
        };
        let exponential = run(&none().degree(100), &mut |p, x| Some(pow(x[0], x[1], p)));
        assert!(exponential.0 == ErrorKind::Limit && exponential.1 < 210);
        let dice = &mut Dice(35);
        let noise = run(&none(), &mut |p, _| Some(dice.below(p)));
        assert!(noise.0 == ErrorKind::Domain && noise.1 < 4000);
        let flaky = run(&none(), &mut |p, x| {
            Some(if dice.below(10) == 0 { dice.below(p) } else { pow((x[0] + x[1]) % p, 90, p) })
        });
        assert!(flaky.0 == ErrorKind::Domain && flaky.1 < 4000, "{flaky:?}");
        let mut calls = 0;
        let drifting = run(&none(), &mut |p, x| {
            calls += 1;
            Some((pow((x[0] + x[1] + 1) % p, 9, p) + u64::from(calls > 40)) % p)
        });
        assert_eq!(drifting.0, ErrorKind::Domain);
        assert_eq!(run(&none(), &mut |_, _| None).0, ErrorKind::NotFound);
        // It is rational on each line through the origin, but on no other.
        let angular = run(&none().degree(50), &mut |p, x| Some(quotient(x[0], x[1], p)? / 2));
        assert_eq!(angular.0, ErrorKind::Limit);
        let many = &mut |p, x: &[u64]| Some(pow((x[0] + x[1] + 1) % p, 9, p));
        assert_eq!(run(&none().max_rank(20), many).0, ErrorKind::Limit);
        assert_eq!(run(&none().progress(|_, _| false), many).0, ErrorKind::Cancelled);
    }
    let by_prime = |p: u64, x: &[u64]| Some(vec![mul(x[0], p % 1000003, p)]);
    let (found, log) = probed(&Field::rational(), (1, 1), &none(), by_prime);
    assert!(kind(found) == ErrorKind::Limit && log.points.len() < 10000);
    let (found, log) = probed(&gf(1009), (2, 1), &none(), |p, x| Some(vec![pow(x[0], x[1], p)]));
    assert!(found.unwrap_err().to_string().starts_with("GF(1009) is too small"));
    assert!(log.points.len() < 1200);
    let identity = |_, x: &[u64]| Some(x.to_vec());
    assert_eq!(kind(probed(&gf(3), (1, 1), &none(), identity).0), ErrorKind::NotFound);
    assert_eq!(kind(probed(&Field::real(), (1, 1), &none(), identity).0), ErrorKind::TypeMismatch);
    for sizes in [(1, 0), (0, 1), (1, 2)] {
        assert_eq!(kind(probed(&gf(101), sizes, &none(), identity).0), ErrorKind::InvalidArgument);
    }
}
