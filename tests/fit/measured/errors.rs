//! Error bars, covariances and the models of the noise, against the weighted optimum.

use super::*;

fn divided(residuals: Vec<C>, deviations: &[f64]) -> Vec<C> {
    residuals.iter().zip(deviations).map(|(r, deviation)| r / deviation).collect()
}

/// Stationary noise of variance 1, each sample of which is `factor` times the one before and news.
fn autoregressive(white: &[C], factor: C) -> Vec<C> {
    let fresh = (1.0 - factor.norm_sqr()).sqrt();
    let mut all = white.to_vec();
    (1..all.len()).for_each(|k| all[k] = factor * all[k - 1] + fresh * white[k]);
    all
}

fn innovations(coloured: Vec<C>, factor: C) -> Vec<C> {
    let fresh = (1.0 - factor.norm_sqr()).sqrt();
    let later = coloured.windows(2).map(|two| (two[1] - factor * two[0]) / fresh);
    [coloured[0]].into_iter().chain(later).collect()
}

fn covariance(deviations: &[f64], factor: C, real: bool) -> Vector {
    let count = deviations.len();
    let entry = |k: usize| {
        let (i, j) = (k % count, k / count);
        let correlation = factor.powu(i.abs_diff(j) as u32);
        deviations[i] * deviations[j] * if i > j { correlation } else { correlation.conj() }
    };
    vector(&(0..count * count).map(entry).collect::<Vec<C>>(), real)
}

#[test]
fn the_errors_of_modes_cover_in_white_noise() {
    for real in [true, false] {
        let (mut random, mut tally, t) = (Random(1), Tally::default(), steps(100));
        for _ in 0..20 {
            let data = noisy(&sampled(&LINES, &t, real), 0.02, real, &mut random);
            let best = best_waves(&LINES, (&t, &data, real), &[], |r| r).0;
            tally.add(&fit(&sequence(&data, real), &Options::new()), &LINES, &best);
        }
        tally.check(1.001);
    }
}

#[test]
fn error_bars_give_the_weighted_optimum() {
    for real in [true, false] {
        let (mut random, mut tally, t) = (Random(2), Tally::default(), steps(100));
        for _ in 0..20 {
            // Some samples are all noise.
            let deviations = series(100, |_| 0.003 * 1000f64.powf(random.unit().powi(2)));
            let noise = unit_noise(100, real, &mut random);
            let data = plus(&sampled(&LINES, &t, real), &noise, |k| deviations[k]);
            let oracle = sequence(&data, real).with_errors(&reals(&deviations)).unwrap();
            let algebra = fit(&oracle, &Options::new());
            let (best, least) =
                best_waves(&LINES, (&t, &data, real), &[], |r| divided(r, &deviations));
            tally.add(&algebra, &LINES, &best);
            if algebra.rank() == rank_of(&LINES, real) {
                let (chi_square, degrees) = algebra.chi_square().unwrap();
                let each = if real { 1 } else { 2 };
                assert!((chi_square / (each as f64 * least * least) - 1.0).abs() < 1e-8);
                assert_eq!(degrees, each * 100 - 12);
            }
        }
        tally.check(1.001);
        tally.check_chi_square();
    }
}

#[test]
fn errors_count_up_to_a_factor_and_follow_the_order_of_the_values() {
    let mut random = Random(3);
    let deviations = series(60, |k| 0.002 * (1.0 + k % 7.0 * 3.0));
    let data = plus(&sampled(&LINES, &steps(60), true), &unit_noise(60, true, &mut random), |k| {
        deviations[k]
    });
    let with = |oracle: Oracle, deviations: &[f64], options: &Options| {
        let algebra = fit(&oracle.with_errors(&reals(deviations)).unwrap(), options);
        (nearest(&algebra, &LINES), algebra.chi_square().unwrap())
    };
    let same = |a: &[(Wave, Wave)], b: &[(Wave, Wave)]| {
        for ((a, errors), (b, others)) in a.iter().zip(b) {
            assert!((0..4).all(|k| (a[k] - b[k]).abs() + (errors[k] - others[k]).abs() < 1e-5 * errors[k]));
        }
    };
    let (plain, (chi_square, _)) = with(sequence(&data, true), &deviations, &Options::new());
    let larger: Vec<f64> = deviations.iter().map(|x| 1e30 * x).collect();
    let (scaled, (smaller, _)) = with(sequence(&data, true), &larger, &Options::new());
    same(&plain, &scaled);
    assert!((smaller * 1e60 / chi_square - 1.0).abs() < 1e-9);

    let order: Vec<usize> = (0..60).map(|k| (k * 37 + 5) % 60).collect();
    let exponents =
        Exponents::new(1, &order.iter().map(|&k| k as u32).collect::<Vec<_>>()).unwrap();
    let shuffled: Vec<C> = order.iter().map(|&k| data[k]).collect();
    let listed = || Oracle::from_table(&exponents, &vector(&shuffled, true)).unwrap();
    let own: Vec<f64> = order.iter().map(|&k| deviations[k]).collect();
    same(&plain, &with(listed(), &own, &Options::new()).0);
    let head = with(sequence(&data[..50], true), &deviations[..50], &Options::new()).0;
    same(&head, &with(listed(), &own, &Options::new().degree(49)).0);
    let diagonal = listed().with_covariance(&covariance(&own, C::ZERO, true)).unwrap();
    same(&head, &nearest(&fit(&diagonal.within_grid(&[50]).unwrap(), &Options::new()), &LINES));

    let unweighted = fit(&sequence(&data, true), &Options::new().rank(6));
    let (even, (chi_square, degrees)) =
        with(sequence(&data, true), &[0.5; 60], &Options::new().rank(6));
    same(&nearest(&unweighted, &LINES), &even);
    assert!((chi_square / unweighted.chi_square().unwrap().0 - 4.0).abs() < 1e-9 && degrees == 48);
}

#[test]
fn a_correlator_with_its_covariance() {
    let (mut random, mut tally, t) = (Random(4), Tally::default(), steps(32));
    let clean = sampled(&DECAYS, &t, true);
    let deviations = series(32, |k| 0.002 * (-0.05 * k).exp());
    let factor = C::from(0.9);
    for _ in 0..60 {
        let noise = autoregressive(&unit_noise(32, true, &mut random), factor);
        let data = plus(&clean, &noise, |k| deviations[k]);
        let oracle = sequence(&data, true).with_covariance(&covariance(&deviations, factor, true));
        let whiten = |r| innovations(divided(r, &deviations), factor);
        let best = best_waves(&DECAYS, (&t, &data, true), &[], whiten).0;
        tally.add(&fit(&oracle.unwrap(), &Options::new()), &DECAYS, &best);
    }
    tally.check(1.001);
    tally.check_chi_square();
}

#[test]
fn a_complex_covariance_is_read_by_columns() {
    let (mut random, mut tally, t) = (Random(5), Tally::default(), steps(64));
    let factor = C::from_polar(0.9, 1.0);
    for _ in 0..30 {
        let noise = autoregressive(&unit_noise(64, false, &mut random), factor);
        let data = plus(&sampled(&LINES, &t, false), &noise, |_| 0.02);
        let oracle =
            sequence(&data, false).with_covariance(&covariance(&[0.02; 64], factor, false));
        let best = best_waves(&LINES, (&t, &data, false), &[], |r| innovations(r, factor)).0;
        tally.add(&fit(&oracle.unwrap(), &Options::new()), &LINES, &best);
    }
    tally.check(1.001);
    tally.check_chi_square();
}

#[test]
fn relative_noise() {
    let cases: [(&[Wave], bool); 3] = [(&DECAYS, true), (&LINES, false), (&LINES[..2], true)];
    for (waves, real) in cases {
        let (mut random, mut tally, t) = (Random(6), Tally::default(), steps(120));
        let clean = sampled(waves, &t, real);
        let sizes: Vec<f64> = clean.iter().map(|x| x.norm()).collect();
        for _ in 0..20 {
            let data = plus(&clean, &unit_noise(120, real, &mut random), |k| 0.01 * sizes[k]);
            let best = best_waves(waves, (&t, &data, real), &[], |r| divided(r, &sizes)).0;
            tally.add(
                &fit(&sequence(&data, real), &Options::new().noise(Noise::Relative)),
                waves,
                &best,
            );
        }
        tally.check(1.2);
    }
}

fn poisson(mean: f64, random: &mut Random) -> f64 {
    if mean > 500.0 {
        return (mean + mean.sqrt() * unit_noise(1, true, random)[0].re).round();
    }
    let arrivals = std::iter::repeat_with(|| -(1.0 - random.unit()).ln());
    arrivals
        .scan(0.0, |time, wait| Some(*time + wait).inspect(|now| *time = *now))
        .take_while(|&time| time < mean)
        .count() as f64
}

#[test]
fn counts_down_to_empty_bins() {
    for (slow, len) in [(0.02, 200), (0.06, 300)] {
        let waves = [[0.0, slow, 3000.0, 0.0], [0.0, 0.3, 9000.0, 0.0]];
        let (mut random, mut tally, t) = (Random(7), Tally::default(), steps(len));
        let clean = sampled(&waves, &t, true);
        let roots: Vec<f64> = clean.iter().map(|x| x.re.sqrt()).collect();
        for _ in 0..40 {
            let data: Vec<C> = clean.iter().map(|x| poisson(x.re, &mut random).into()).collect();
            let best = best_waves(&waves, (&t, &data, true), &[], |r| divided(r, &roots)).0;
            tally.add(
                &fit(&sequence(&data, true), &Options::new().noise(Noise::Poisson)),
                &waves,
                &best,
            );
        }
        tally.check(1.1);
        assert!((tally.chi_square / tally.degrees as f64 - 1.0).abs() < 0.1, "{tally:?}");
    }
}

#[test]
fn a_background_of_half_a_count() {
    let (mut random, options) = (Random(11), Options::new().noise(Noise::Poisson));
    for _ in 0..5 {
        let counts = series(220, |k| poisson(1000.0 * (-0.05 * k).exp() + 0.5, &mut random));
        assert_eq!(signal(&counts, &options).rank(), 2);
    }
}

#[test]
fn autoregressive_noise_is_estimated_with_the_fit() {
    let options = Options::new().noise(Noise::Correlated);
    let cases = [
        (0.9.into(), true),
        ((-0.7).into(), true),
        (C::ZERO, true),
        (C::from_polar(0.9, 2.5), false),
    ];
    for (factor, real) in cases {
        let (mut random, mut tally, t) = (Random(8), Tally::default(), steps(256));
        for _ in 0..20 {
            let noise = autoregressive(&unit_noise(256, real, &mut random), factor);
            let data = plus(&sampled(&LINES, &t, real), &noise, |_| 0.05);
            let best = best_waves(&LINES, (&t, &data, real), &[], |r| innovations(r, factor)).0;
            tally.add(&fit(&sequence(&data, real), &options), &LINES, &best);
        }
        tally.check(1.1);
    }
}

#[test]
fn a_short_record_does_not_keep_terms_for_its_correlated_noise() {
    let (mut random, options) = (Random(10), Options::new().noise(Noise::Correlated));
    let clean = sampled(&LINES, &steps(100), true);
    let trial = |_| {
        let noise = autoregressive(&unit_noise(100, true, &mut random), 0.9.into());
        fit(&sequence(&plus(&clean, &noise, |_| 0.05), true), &options).rank()
    };
    let ranks: Vec<usize> = (0..20).map(trial).collect();
    assert!(ranks.iter().filter(|&&rank| rank == 6).count() >= 18, "{ranks:?}");
}

#[test]
fn autoregressive_noise_around_holes_and_alone() {
    let options = Options::new().noise(Noise::Correlated);
    let (mut random, mut tally) = (Random(9), Tally::default());
    for trial in 0..12 {
        let noise = autoregressive(&unit_noise(256, true, &mut random), 0.9.into());
        if trial < 3 {
            assert_eq!(fit(&sequence(&noise, true), &options).verdict(), Verdict::Incomplete);
        }
        let all = plus(&sampled(&LINES, &steps(256), true), &noise, |_| 0.05);
        let t: Vec<f64> = steps(256).into_iter().filter(|_| random.unit() < 0.8).collect();
        let data: Vec<C> = t.iter().map(|&t| all[t as usize]).collect();
        let best = best_waves(&LINES, (&t, &data, true), &[], |r| r).0;
        tally.add(&fit(&samples(&t, &data, true), &options), &LINES, &best);
    }
    tally.check(1.0);
}

#[test]
fn exact_data_stay_exact_in_any_noise() {
    let clean = sampled(&LINES, &steps(40), true);
    let ramp = complex(&series(30, |k| (2.0 + k) * 0.9f64.powf(k)));
    let late = complex(&series(40, |k| if k < 5.0 { 0.0 } else { 0.8f64.powf(k) }));
    for (data, rank, verdict) in [
        (&clean[..], 6, Verdict::Flat),
        (&clean[..12], 6, Verdict::Unique),
        (&ramp, 2, Verdict::Flat),
        (&late, 6, Verdict::Flat),
    ] {
        let bars =
            sequence(data, true).with_errors(&reals(&series(data.len(), |k| 1.0 + k))).unwrap();
        let modelled = [Noise::Relative, Noise::Correlated]
            .map(|noise| fit(&sequence(data, true), &Options::new().noise(noise)));
        for algebra in modelled.iter().chain([&fit(&bars, &Options::new())]) {
            assert_eq!((algebra.rank(), algebra.verdict()), (rank, verdict));
            assert!(distance(&fitted(algebra, data.len()), data) < 1e-11);
        }
    }
}
