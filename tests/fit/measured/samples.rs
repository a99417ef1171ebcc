//! Samples at any positions.

use super::*;

fn log_spaced(count: usize, first: f64, last: f64) -> Vec<f64> {
    series(count, |k| first * (last / first).powf(k / (count - 1) as f64))
}

const RELAXATION: [Wave; 4] =
    [[0.0, 20.0, 3.0, 0.0], [0.0, 1.0, 2.0, 0.0], [0.0, 0.05, 1.0, 0.0], [0.0, 0.004, 1.5, 0.0]];

/// Each kind of positions, with waves that it shows.
fn kinds(random: &mut Random) -> Vec<(Vec<f64>, &'static [Wave], bool)> {
    vec![
        (log_spaced(80, 0.01, 1000.0), &RELAXATION, true),
        (series(100, |k| k + 0.6 * (random.unit() - 0.5)), &LINES, true),
        (series(70, |_| 150.0 * random.unit() - 30.0), &LINES, false),
        (series(101, |k| k - 50.0), &LINES, true),
        (series(150, |k| 7.25 + 0.5 * k), &LINES, true),
        (series(90, |k| (k / 3.0).floor()), &DECAYS, true),
    ]
}

#[test]
fn clean_samples_give_their_waves_unaided() {
    let mut random = Random(1);
    for _ in 0..5 {
        for (t, waves, real) in kinds(&mut random) {
            let data = sampled(waves, &t, real);
            let algebra = fit(&samples(&t, &data, real), &Options::new());
            assert_eq!(
                (algebra.rank(), algebra.verdict()),
                (rank_of(waves, real), Verdict::Flat),
                "{t:?}"
            );
            for ((found, _), truth) in nearest(&algebra, waves).iter().zip(waves) {
                assert!((0..4).all(|k| (found[k] - truth[k]).abs() < 1e-9), "{found:?}");
            }
            let again = points(&algebra).values_at(&t, &Options::new()).unwrap();
            assert!(distance(&values(&again), &data) < 1e-10);
        }
    }
}

#[test]
fn noisy_samples_give_the_optimum() {
    let mut random = Random(2);
    let mut tallies: [Tally; 6] = Default::default();
    for _ in 0..20 {
        for ((t, waves, real), tally) in kinds(&mut random).into_iter().zip(&mut tallies) {
            let data = noisy(&sampled(waves, &t, real), 0.005, real, &mut random);
            let best = best_waves(waves, (&t, &data, real), &[], |r| r).0;
            tally.add(&fit(&samples(&t, &data, real), &Options::new()), waves, &best);
        }
    }
    tallies.iter().for_each(|tally| tally.check(1.001));
}

#[test]
fn samples_in_the_plane() {
    let mut random = Random(3);
    let logs = [
        [C::new(-0.02, 1.0), C::new(-0.05, -2.0)],
        [C::new(0.0, -0.4), C::new(-0.01, 2.7)],
        [C::new(-0.03, 2.2), C::new(0.01, 0.3)],
    ];
    let planted = Planted {
        points: logs.iter().map(|log| log.map(C::exp).to_vec()).collect(),
        weights: vec![C::ONE; 3],
    };
    let t = series(300, |_| 20.0 * random.unit() - 4.0);
    let clean: Vec<C> = t
        .chunks(2)
        .map(|t| logs.iter().map(|log| (log[0] * t[0] + log[1] * t[1]).exp()).sum())
        .collect();
    for (noise, error) in [(0.0, 1e-12), (0.05, 0.01)] {
        let data = vector(&noisy(&clean, noise, false, &mut random), false);
        let algebra = fit(&Oracle::from_samples(2, &t, &data).unwrap(), &Options::new());
        assert!(planted.error(&points(&algebra)) < error);
    }
}

#[test]
fn a_multiple_point_and_an_offset_off_the_grid() {
    let t = log_spaced(60, 0.1, 100.0);
    let data: Vec<C> =
        t.iter().map(|t| (5.0 + (1.0 + 2.0 * t) * (-0.2 * t).exp()).into()).collect();
    let options = Options::new().known_points(&reals(&[1.0])).unwrap();
    let found = points(&fit(&samples(&t, &data, true), &options));
    assert_eq!(found.multiplicities(), [2, 1]);
    assert!(distance(&values(found.points()), &complex(&[(-0.2f64).exp(), 1.0])) < 1e-10);
}

#[test]
fn samples_that_leave_aliases_prove_no_frequency() {
    let t = series(60, |k| 4.0 * k);
    let waves = [[0.03, 0.01, 1.0, 0.5]];
    let algebra = fit(&samples(&t, &sampled(&waves, &t, true), true), &Options::new());
    assert_eq!((algebra.rank(), algebra.verdict()), (2, Verdict::Consistent));
    assert!((nearest(&algebra, &waves)[0].0[0] - 0.03).abs() < 1e-12);
}

#[test]
fn noise_alone_is_incomplete_and_a_rate_beyond_doubles_is_named() {
    let mut random = Random(4);
    for (t, _, real) in kinds(&mut random) {
        let algebra =
            fit(&samples(&t, &unit_noise(t.len(), real, &mut random), real), &Options::new());
        assert_eq!(algebra.verdict(), Verdict::Incomplete);
        assert!(!algebra.missing(&Options::new()).unwrap().is_empty());
        assert_eq!(
            decompose(&algebra, &Options::new()).unwrap_err().kind(),
            ErrorKind::InsufficientMoments
        );
    }
    let fast = log_spaced(50, 1e-6, 1e-3);
    let far = series(50, |k| 1e4 + k);
    for (t, start, rate) in [
        (fast, 0.0, 5e3),
        (far.clone(), 1e4, 0.1),
        (far.iter().map(|t| 10.0 * t + t.sin()).collect(), 1e5, 0.02),
    ] {
        let data: Vec<C> = t.iter().map(|t| f64::exp(-rate * (t - start)).into()).collect();
        let error = border_basis(&samples(&t, &data, true), &Options::new()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Numerical && error.to_string().contains("positions"),
            "{error}"
        );
    }
}

#[test]
fn two_bursts_are_flat_only_with_the_right_number_of_cycles_between_them() {
    let (wave, mut random, mut flat) = ([0.16, 0.0, 1.0, 0.3], Random(5), 0);
    for gap in [200.0, 300.0, 1e3, 1e4, 1e5, 1e6] {
        for (offset, real) in [(0.0, true), (0.5, true), (0.37, true), (0.5, false)] {
            let t = series(100, |k| if k < 50.0 { k } else { gap + offset + k });
            let data = noisy(&sampled(&[wave], &t, real), 0.01, real, &mut random);
            let algebra = fit(&samples(&t, &data, real), &Options::new());
            if algebra.verdict() == Verdict::Flat {
                let (found, errors) = nearest(&algebra, &[wave])[0];
                assert!((found[0] - wave[0]).abs() < 4.0 * errors[0], "{gap} {offset} {algebra:?}");
                assert!(algebra.noise() < Some(0.02), "{gap} {offset}");
                flat += 1;
            }
        }
    }
    assert!(flat >= 8, "{flat}");
}
