//! Supports and positive weights: obeyed exactly, at the constrained optimum, or found wanting.

use super::*;

const TONES: [Wave; 3] = [[0.1, 0.0, 1.0, 0.3], [0.112, 0.0, 0.7, -1.0], [0.4, 0.0, 0.4, 2.0]];

fn on(support: Support) -> Options {
    Options::new().support(support)
}

#[test]
fn undamped_tones() {
    for real in [true, false] {
        let (mut random, mut tally) = (Random(1), Tally::default());
        for trial in 0..20 {
            let t = series(80, |k| k + f64::from(trial % 2) * random.unit());
            let data = noisy(&sampled(&TONES, &t, real), 0.05, real, &mut random);
            let algebra = fit(&samples(&t, &data, real), &on(Support::Circle));
            tally.add(&algebra, &TONES, &best_waves(&TONES, (&t, &data, real), &[1], |r| r).0);
            if algebra.rank() == rank_of(&TONES, real) {
                assert!(
                    values(points(&algebra).points())
                        .iter()
                        .all(|x| (x.norm() - 1.0).abs() <= 2.0 * f64::EPSILON)
                );
                assert_eq!(algebra.chi_square().unwrap().1, if real { 80 } else { 160 } - 9);
            }
        }
        tally.check(1.001);
    }
}

#[test]
fn nothing_grows_in_the_disc() {
    let waves = [TONES[0], LINES[1], TONES[2]];
    let (mut random, t, mut held) = (Random(2), steps(80), 0);
    for trial in 0..20 {
        let real = trial % 2 == 0;
        let data = noisy(&sampled(&waves, &t, real), 0.05, real, &mut random);
        let algebra = fit(&sequence(&data, real), &on(Support::Disc).rank(rank_of(&waves, real)));
        assert!(values(points(&algebra).points()).iter().all(|x| x.norm() <= 1.0));
        // The optimum is the best of those that hold some dampings at 0, and leave none below it.
        let with = |zeros: usize| {
            let residuals =
                |x: &[f64]| plus(&data, &sampled(x.as_chunks::<4>().0, &t, real), |_| -1.0);
            let best = optimum(
                waves.concat(),
                |k| !(k == 1 && zeros & 1 == 1 || k == 9 && zeros & 2 == 2),
                residuals,
            );
            if best[1] >= 0.0 && best[9] >= 0.0 { norm(&residuals(&best)) } else { f64::INFINITY }
        };
        let least = (0..4).map(with).fold(f64::INFINITY, f64::min);
        held += usize::from(with(0) > least);
        assert!((points(&algebra).residual() * norm(&data) / least - 1.0).abs() < 1e-9);
    }
    assert!(held >= 10);
}

#[test]
fn decays_with_positive_weights() {
    let waves =
        [[0.0, 0.0, 0.3, 0.0], [0.0, 0.03, 1.0, 0.0], [0.0, 0.15, 1.0, 0.0], [0.0, 0.9, 2.0, 0.0]];
    let (mut random, mut right) = (Random(3), 0);
    for trial in 0..30 {
        let t = series(200, |k| if trial % 2 == 0 { k } else { 0.1 * 1.04f64.powf(k) });
        let real = trial % 3 > 0;
        let data = noisy(&sampled(&waves, &t, true), 1e-3, real, &mut random);
        let algebra = fit(&samples(&t, &data, real), &on(Support::Decay).positive(true));
        // Once in a thousand times, the noise contradicts a true constraint.
        let Ok(found) = decompose(&algebra, &Options::new()) else { continue };
        assert!(values(found.points()).iter().all(|x| x.im == 0.0 && (0.0..=1.0).contains(&x.re)));
        assert!(values(found.weights()).iter().all(|w| w.im == 0.0 && w.re > 0.0));
        if found.len() == 4 {
            right += 1;
            let residuals =
                |x: &[f64]| plus(&data, &sampled(x.as_chunks::<4>().0, &t, true), |_| -1.0);
            let with = |held: usize| {
                optimum(waves.concat(), |k| k != held && matches!(k % 4, 1 | 2), residuals)
            };
            let best = Some(with(0)).filter(|free| free[1] >= 0.0).unwrap_or_else(|| with(1));
            assert!((found.residual() * norm(&data) / norm(&residuals(&best)) - 1.0).abs() < 1e-9);
        }
    }
    assert!(right >= 28, "{right}");
}

#[test]
fn the_atoms_of_a_measure_in_the_plane() {
    let planted = Planted::real(
        &[&[0.0, 1.0], &[1.0, 0.0], &[-0.7, -0.6], &[0.5, 0.6]],
        &[1.0, 2.0, 0.5, 1.0],
    );
    let (exponents, mut random) = (by_degree(2, 8), Random(4));
    for (real, noise) in [(true, 0.0), (false, 0.0), (true, 1e-4), (false, 1e-4)] {
        let data = noisy(&planted.moments(&exponents), noise, real, &mut random);
        let found = points(&solve(&exponents, &data, real, &on(Support::Real).positive(true)));
        assert!(planted.error(&found) <= 20.0 * noise + 1e-12);
        assert!(values(found.points()).iter().chain(&values(found.weights())).all(|x| x.im == 0.0));
    }
}

#[test]
fn a_spectrum_from_its_correlations() {
    let waves = TONES.map(|[f, _, a, _]| [f, 0.0, a, 0.0]);
    let (mut random, mut tally, t) = (Random(5), Tally::default(), steps(60));
    for _ in 0..40 {
        let data = noisy(&sampled(&waves, &t, false), 0.05, false, &mut random);
        let algebra = fit(&sequence(&data, false), &on(Support::Circle).positive(true));
        tally.add(&algebra, &waves, &best_waves(&waves, (&t, &data, false), &[1, 3], |r| r).0);
    }
    tally.check(1.001);
}

#[test]
fn data_that_contradict_a_constraint_are_incomplete() {
    let growing = [[0.1, -0.01, 1.0, 0.0]];
    let dip = [DECAYS[0], [0.0, 0.5, -1.0, 0.0]];
    let alternating = [DECAYS[0], [0.5, 0.1, 1.0, 0.0]];
    let cases: [(&[Wave], Options); 7] = [
        (&LINES, on(Support::Circle)),
        (&LINES, on(Support::Real)),
        (&growing, on(Support::Disc)),
        (&alternating, on(Support::Decay)),
        (&dip, on(Support::Decay).positive(true)),
        (&LINES, Options::new().positive(true)),
        (&LINES[..1], on(Support::Circle).rank(2)),
    ];
    let mut random = Random(6);
    for (index, (waves, options)) in cases.iter().enumerate() {
        for noise in [0.0, 0.005] {
            let data = noisy(&sampled(waves, &steps(100), true), noise, true, &mut random);
            let algebra = fit(&sequence(&data, true), options);
            assert_eq!(algebra.verdict(), Verdict::Incomplete, "{index}, {noise}");
            assert!(decompose(&algebra, options).unwrap_err().to_string().contains("contradict"));
        }
    }
}

#[test]
fn a_gauss_rule_and_a_callback_obey_them_too() {
    let factorials: Vec<f64> =
        (0..12).scan(1.0, |all, k| Some(std::mem::replace(all, *all * f64::from(k + 1)))).collect();
    let options = on(Support::Real).positive(true);
    assert_eq!(
        points(&signal(&factorials, &options)).points(),
        points(&unaided(&factorials)).points()
    );
    let ask = |list: &Exponents| {
        let t: Vec<f64> = list.iter().map(|alpha| alpha[0].into()).collect();
        Ok(vector(&sampled(&TONES, &t, true), true))
    };
    let callback = Oracle::from_callback(&Field::real(), 1, ask).unwrap();
    let algebra = fit(&callback, &on(Support::Circle));
    assert_eq!((algebra.rank(), algebra.verdict()), (6, Verdict::Flat));
    assert_eq!(fit(&callback, &on(Support::Real)).verdict(), Verdict::Incomplete);
}
