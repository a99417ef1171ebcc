//! Several channels with common points.

use super::*;

fn together(channels: &[Vec<C>], real: bool) -> Oracle {
    Oracle::from_channels(&channels.iter().map(|data| sequence(data, real)).collect::<Vec<_>>())
        .unwrap()
}

/// The waves with other amplitudes, about these, and other phases.
fn reshaped(waves: &[Wave], random: &mut Random) -> Vec<Wave> {
    let each =
        |&[f, d, a, _]: &Wave| [f, d, a * (0.5 + random.unit()), 4.0 * (random.unit() - 0.5)];
    waves.iter().map(each).collect()
}

#[test]
fn a_weak_mode_that_no_channel_shows_alone() {
    let waves = [LINES[0], LINES[1], [0.3, 0.005, 0.035, 0.0]];
    let (mut random, t) = (Random(1), steps(128));
    let (mut alone, mut joint) = (0, 0);
    for _ in 0..10 {
        let channel =
            |_| noisy(&sampled(&reshaped(&waves, &mut random), &t, true), 0.1, true, &mut random);
        let channels: Vec<Vec<C>> = (0..24).map(channel).collect();
        alone += usize::from(fit(&sequence(&channels[0], true), &Options::new()).rank() == 6);
        let algebra = fit(&together(&channels, true), &Options::new());
        joint += usize::from(
            algebra.rank() == 6 && (nearest(&algebra, &waves)[2].0[0] - 0.3).abs() < 2e-3,
        );
    }
    assert!(alone <= 1 && joint >= 9, "{alone} alone, {joint} together");
}

#[test]
fn five_sources_from_snapshots_of_eight_sensors() {
    let sources = [-0.35, -0.17, 0.02, 0.16, 0.37];
    let mut random = Random(2);
    for support in [Support::Any, Support::Circle] {
        for noise in [0.0, 0.1, 0.4] {
            let snapshot = |_| {
                let waves =
                    sources.map(|f| (f, random.normal())).map(|(f, z)| [f, 0.0, z.norm(), z.arg()]);
                noisy(&sampled(&waves, &steps(8), false), noise, false, &mut random)
            };
            let oracle = together(&(0..200).map(snapshot).collect::<Vec<_>>(), false);
            let algebra = fit(&oracle, &Options::new().support(support));
            assert_eq!(
                (algebra.rank(), algebra.verdict(), algebra.channels()),
                (5, Verdict::Flat, 200),
                "{noise}"
            );
            for (source, (found, errors)) in
                sources.iter().zip(nearest(&algebra, &sources.map(|f| [f, 0.0, 1.0, 0.0])))
            {
                assert!(
                    (found[0] - source).abs() <= 5.0 * errors[0] + 1e-13
                        && errors[0] <= 0.01 * noise + 1e-13
                );
            }
        }
    }
}

#[test]
fn the_errors_of_each_channel_cover() {
    let mut random = Random(3);
    let mut tally = Tally::default();
    for _ in 0..10 {
        // Another length, other positions and another level of noise in each.
        let all =
            [(steps(90), 0.02), (steps(40), 0.2), (series(60, |k| 1.5 * k + random.unit()), 0.002)];
        let waves = [(); 3].map(|()| reshaped(&LINES, &mut random));
        let channel = |((t, noise), waves): (&(Vec<f64>, f64), &Vec<Wave>)| {
            samples(t, &noisy(&sampled(waves, t, true), *noise, true, &mut random), true)
        };
        let oracle =
            Oracle::from_channels(&all.iter().zip(&waves).map(channel).collect::<Vec<_>>());
        let algebra = fit(&oracle.unwrap(), &Options::new());
        for (k, waves) in waves.iter().enumerate() {
            let own = algebra.channel(k).unwrap();
            assert_eq!((points(&own).points(), own.channels()), (points(&algebra).points(), 1));
            tally.add(&own, waves, waves);
        }
    }
    tally.check_coverage();
}

#[test]
fn a_covariance_that_joins_two_channels() {
    let (mut random, t) = (Random(4), steps(24));
    let shapes = [DECAYS, [[0.0, 0.1, 0.5, 0.0], [0.0, 0.5, 4.0, 0.0]]];
    let entry = |k: usize| match (k % 48).abs_diff(k / 48) {
        0 => 1e-6,
        24 => 0.99e-6,
        _ => 0.0,
    };
    let first = unit_noise(24, true, &mut random);
    let fresh = (1.0 - 0.99f64.powi(2)).sqrt();
    let second = plus(
        &first.iter().map(|z| 0.99 * z).collect::<Vec<C>>(),
        &unit_noise(24, true, &mut random),
        |_| fresh,
    );
    let data = [(0, first), (1, second)]
        .map(|(c, noise)| plus(&sampled(&shapes[c], &t, true), &noise, |_| 1e-3));
    let oracle =
        together(&data, true).with_covariance(&reals(&(0..48 * 48).map(entry).collect::<Vec<_>>()));
    let algebra = fit(&oracle.unwrap(), &Options::new());
    let residuals = |x: &[f64]| {
        let left = |c: usize| {
            let model = sampled(
                &[[0.0, x[0], x[2 + 2 * c], 0.0], [0.0, x[1], x[3 + 2 * c], 0.0]],
                &t,
                true,
            );
            plus(&data[c], &model, |_| -1.0)
        };
        let news = plus(&left(1), &left(0), |_| -0.99).into_iter().map(|z| z / fresh);
        left(0).into_iter().chain(news).map(|z| z * 1e3).collect::<Vec<C>>()
    };
    let best = optimum(vec![0.1, 0.5, 1.0, 2.0, 0.5, 4.0], |_| true, residuals);
    let (chi_square, degrees) = algebra.chi_square().unwrap();
    assert!((chi_square.sqrt() / norm(&residuals(&best)) - 1.0).abs() < 1e-8 && degrees == 42);
    let found = nearest(&algebra.channel(1).unwrap(), &DECAYS);
    assert!(
        (0..2)
            .all(|j| (found[j].0[1] - best[j]).abs() + (found[j].0[2] - best[4 + j]).abs() < 1e-7)
    );
}

#[test]
fn the_verdict_counts_the_columns_of_all_channels() {
    let mut random = Random(5);
    for (count, verdict) in [(3, Verdict::Unique), (4, Verdict::Flat)] {
        let channels: Vec<Vec<C>> =
            (0..count).map(|_| sampled(&reshaped(&LINES, &mut random), &steps(4), false)).collect();
        let algebra = fit(&together(&channels, false), &Options::new());
        assert_eq!((algebra.rank(), algebra.verdict()), (3, verdict));
        assert!(distance(&fitted(&algebra.channel(2).unwrap(), 4), &channels[2]) < 1e-10);
    }
}

#[test]
fn a_channel_may_lack_a_point_or_be_silent() {
    let data = [&LINES[..1], &LINES[1..], &[]].map(|waves| sampled(waves, &steps(30), true));
    let algebra = fit(&together(&data, true), &Options::new());
    assert_eq!((algebra.rank(), algebra.verdict()), (6, Verdict::Flat));
    assert_eq!(algebra.relations().unwrap().len(), 1);
    for (k, data) in data.iter().enumerate() {
        let own = algebra.channel(k).unwrap();
        assert!(distance(&fitted(&own, 30), data) < 1e-12);
        assert_eq!(own.p(&Options::new()).unwrap_err().kind(), ErrorKind::Domain);
    }
    assert_eq!(algebra.pivots().unwrap_err().kind(), ErrorKind::Domain);
}

#[test]
fn tables_of_other_shapes_in_the_plane_with_a_known_point() {
    let mut random = Random(6);
    let mut planted = Planted::torus(2, 7, &mut random);
    planted.points[0] = vec![C::ONE; 2];
    let channel = |exponents: Exponents| {
        planted.weights.fill_with(|| 1.0 + random.normal() / 3.0);
        let data = noisy(&planted.moments(&exponents), 1e-4, false, &mut random);
        Oracle::from_table(&exponents, &vector(&data, false)).unwrap()
    };
    let oracle =
        Oracle::from_channels(&[grid(6, 6), by_degree(2, 7), grid(5, 8)].map(channel)).unwrap();
    for options in [Options::new(), Options::new().known_points(&reals(&[1.0, 1.0])).unwrap()] {
        let algebra = fit(&oracle, &options);
        assert!(planted.error(&points(&algebra)) < 1e-4 && algebra.verdict() == Verdict::Flat);
    }
}

#[test]
fn long_records_are_factorised_in_strips() {
    let waves = [[0.01, 2e-4, 1.0, 0.0], [0.0108, 3e-4, 1.0, 0.0], [0.2, 1e-3, 1.0, 0.0]];
    let (mut random, t) = (Random(7), steps(3000));
    let shapes = [(); 6].map(|()| reshaped(&waves, &mut random));
    let data =
        shapes.each_ref().map(|waves| noisy(&sampled(waves, &t, true), 0.3, true, &mut random));
    for noise in [Noise::White, Noise::Correlated] {
        let algebra = fit(&together(&data, true), &Options::new().noise(noise));
        assert_eq!(algebra.rank(), 6);
        for ((found, errors), truth) in
            nearest(&algebra.channel(5).unwrap(), &waves).iter().zip(&shapes[5])
        {
            assert!((0..4).all(|k| (found[k] - truth[k]).abs() < 4.0 * errors[k]), "{found:?}");
        }
    }
}
