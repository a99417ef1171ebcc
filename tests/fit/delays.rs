//! Multiple points at 0: dead times and finite responses.

use super::*;

fn delayed(delay: usize, len: usize, response: impl Fn(f64) -> f64) -> Vec<f64> {
    series(len, |k| if k < delay as f64 { 0.0 } else { response(k - delay as f64) })
}

fn disturbed(samples: &[f64], noise: f64, seed: u64) -> Algebra {
    let mut samples = complex(samples);
    Random(seed).disturb(&mut samples, noise, true);
    solve(&times(samples.len()), &samples, true, &Options::new())
}

#[test]
fn every_dead_time() {
    for delay in (1..=40).chain([99, 150]) {
        let samples = delayed(delay, 200, |k| 0.9f64.powf(k));
        let algebra = unaided(&samples);
        let found = points(&algebra);
        assert_eq!(found.multiplicities(), [delay, 1]);
        assert!(distance(&values(found.points()), &complex(&[0.0, 0.9])) < 1e-14);
        assert!(distance(&fitted(&algebra, 200), &complex(&samples)) < 1e-13, "{delay}");
        assert_eq!(
            algebra.verdict(),
            if delay < 99 {
                Verdict::Flat
            } else if delay == 99 {
                Verdict::Unique
            } else {
                Verdict::Consistent
            }
        );
    }
}

#[test]
fn the_relation_of_a_dead_time_with_two_poles() {
    for delay in [3, 12, 40] {
        let algebra = unaided(&delayed(delay, 120, |k| 0.9f64.powf(k) - 0.5f64.powf(k)));
        let relations = algebra.relations().unwrap();
        let found: Vec<C> =
            (0..delay as u32 + 3).map(|k| coefficient(&relations, 0, &[k])).collect();
        let truth = [vec![0.0; delay], vec![0.45, -1.4, 1.0]].concat();
        assert!(distance(&found, &complex(&truth)) < 1e-12, "{delay}: {found:?}");
        let (errors, _) = points(&algebra).standard_errors(&Options::new()).unwrap();
        assert!(norm(&values(&errors)) < 1e-9);
    }
}

#[test]
fn a_dead_time_before_a_double_point() {
    let samples = delayed(7, 60, |k| (k + 2.0) * 0.8f64.powf(k));
    let algebra = unaided(&samples);
    assert_eq!(points(&algebra).multiplicities(), [7, 2]);
    assert!(distance(&fitted(&algebra, 60), &complex(&samples)) < 1e-12);
}

#[test]
fn finite_responses() {
    let mut random = Random(3);
    let taps = series(31, |_| random.normal().re);
    for (taps, len) in [
        (&[1.0; 20][..], 200),
        (&[0.0, 0.0, 1.0], 6),
        (&taps, 64),
        (&taps, 2000),
        (&[1.0, 2.0, 3.0, 2.0, 1.0], 12),
    ] {
        let algebra = unaided(&[taps, &vec![0.0; len - taps.len()]].concat());
        let found = points(&algebra);
        assert_eq!(
            (found.multiplicities(), values(found.points())),
            (&[taps.len()][..], vec![C::ZERO])
        );
        assert!(algebra.verdict() >= Verdict::Unique);
    }
}

#[test]
fn random_taps_whose_hankel_matrix_is_singular_in_doubles() {
    for seed in 0..30 {
        let mut random = Random(seed);
        let samples = series(300, |k| if k < 31.0 { random.normal().re } else { 0.0 });
        assert_eq!(points(&unaided(&samples)).multiplicities(), [31], "{seed}");
    }
    for seed in 0..30 {
        let mut random = Random(seed);
        let tap = |k: f64| 0.97f64.powf(k) + if k < 31.0 { random.normal().re } else { 0.0 };
        assert_eq!(points(&unaided(&series(200, tap))).multiplicities(), [31, 1], "{seed}");
    }
    assert_eq!(unaided(&series(60, |k| f64::from(k % 12.0 == 0.0))).rank(), 12);
}

#[test]
fn a_finite_response_on_top_of_poles() {
    for (seed, noise) in [(1, 0.0), (2, 1e-9), (3, 1e-4)] {
        let mut random = Random(seed);
        let tap = |k: f64| {
            0.9f64.powf(k) + (-0.7f64).powf(k) + if k < 9.0 { 1.0 + random.unit() } else { 0.0 }
        };
        let found = points(&disturbed(&series(100, tap), noise, seed));
        assert_eq!(found.multiplicities(), [1, 9, 1], "{noise}");
        assert!(
            distance(&values(found.points()), &complex(&[-0.7, 0.0, 0.9])) < 100.0 * noise + 1e-12
        );
    }
}

#[test]
fn delays_under_noise() {
    let mut right = 0;
    for (seed, noise) in (0..12).zip([1e-8, 1e-4, 1e-2].into_iter().cycle()) {
        let delay = [1, 5, 12, 25][seed as usize % 4];
        let dead = points(&disturbed(&delayed(delay, 100, |k| 0.9f64.powf(k)), noise, seed));
        let finite =
            points(&disturbed(&series(100, |k| f64::from(k <= delay as f64)), noise, seed));
        right += usize::from(dead.multiplicities() == [delay, 1])
            + usize::from(finite.multiplicities() == [delay + 1]);
    }
    assert!(right >= 23, "{right} of 24");
}

#[test]
fn a_signal_that_is_rounded_to_a_constant_is_no_finite_response() {
    for (offset, rank) in [(0.0, 2), (3.0, 3)] {
        for pole in [0.7f64, 0.85, 0.93] {
            let round =
                |k: f64| (1e3 * (offset + 2.0 * pole.powf(k) + (-0.6f64).powf(k))).round() / 1e3;
            assert_eq!(unaided(&series(300, round)).rank(), rank, "{pole}");
        }
    }
}
