//! The share of right ranks in families of noisy signals, and what the verdicts claim of them.

use super::*;

const TRIALS: u64 = 40;

/// Fits the table that `draw` gives for each seed. Nine in ten must have the rank; of those, eight in
/// ten must be flat if the table is full; and at most one may be wrong and yet called unique.
fn family(
    name: &str,
    rank: usize,
    real: bool,
    trials: u64,
    draw: impl Fn(&mut Random) -> (Exponents, Vec<C>),
) {
    let (mut right, mut flat, mut silent, mut full) = (0, 0, 0, true);
    for seed in 0..trials {
        let (exponents, moments) = draw(&mut Random(seed));
        let algebra = solve(&exponents, &moments, real, &Options::new());
        let sides = (0..exponents.nvars())
            .map(|i| exponents.iter().map(|alpha| alpha[i]).max().unwrap() as usize + 1);
        full = sides.product::<usize>() == exponents.len();
        if algebra.rank() == rank && algebra.verdict() > Verdict::Incomplete {
            right += 1;
            flat += u64::from(algebra.verdict() == Verdict::Flat);
        } else {
            silent += u64::from(algebra.verdict() >= Verdict::Unique);
        }
    }
    let counts =
        format!("{name}, real {real}: {right} right, {flat} flat, {silent} silently wrong");
    assert!(
        10 * right >= 9 * trials && (!full || 10 * flat >= 8 * right) && silent <= 1,
        "{counts}"
    );
}

fn lines_in_noise(rank: usize, decibels: f64, table: impl Fn(&mut Random) -> Exponents) {
    for real in [false, true] {
        let count = if real { rank.div_ceil(2) } else { rank };
        let name = format!("rank {rank} in {} at {decibels} dB", table(&mut Random(0)).len());
        family(&name, if real { 2 * count } else { count }, real, TRIALS, |random| {
            let exponents = table(random);
            let mut moments = lines(&exponents, count, real, random).moments(&exponents);
            random.disturb(&mut moments, 10f64.powf(-decibels / 20.0), real);
            (exponents, moments)
        });
    }
}

/// The first moment, and this many others.
fn some(all: &Exponents, count: usize, random: &mut Random) -> Exponents {
    let mut keyed: Vec<(f64, &[u32])> =
        all.iter().skip(1).map(|alpha| (random.unit(), alpha)).collect();
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let words = keyed[..count].iter().flat_map(|entry| entry.1).chain(&all[0]);
    Exponents::new(all.nvars(), &words.copied().collect::<Vec<_>>()).unwrap()
}

#[test]
fn short_signals_of_odd_and_even_length() {
    for (rank, len, decibels) in
        [(2, 14, 18.0), (2, 15, 18.0), (2, 16, 15.0), (3, 32, 12.0), (3, 33, 12.0)]
    {
        lines_in_noise(rank, decibels, |_| times(len));
    }
}

#[test]
fn long_signals_in_loud_noise() {
    lines_in_noise(4, 2.0, |_| times(200));
}

#[test]
fn small_grids() {
    lines_in_noise(2, 15.0, |_| grid(7, 7));
    lines_in_noise(3, 20.0, |_| grid(8, 8));
}

#[test]
fn few_of_the_samples() {
    lines_in_noise(5, 15.0, |random| some(&times(4000), 398, random));
    lines_in_noise(3, 15.0, |random| some(&times(1500), 59, random));
    lines_in_noise(3, 15.0, |random| some(&grid(40, 40), 79, random));
}

#[test]
fn a_signal_that_dies_early() {
    let logs =
        [(0.1, 0.05), (0.17, 0.1), (0.3, 0.15)].map(|(turn, damping)| C::new(-damping, TAU * turn));
    let planted =
        Planted { points: logs.map(|log| vec![log.exp()]).to_vec(), weights: vec![C::ONE; 3] };
    for len in [512, 2048, 4096] {
        family(&format!("{len} samples"), 3, false, 10, |random| {
            let noisy =
                planted.moments(&times(len)).iter().map(|x| x + 0.05 * random.normal()).collect();
            (times(len), noisy)
        });
    }
}

#[test]
fn multiple_points_under_noise() {
    let samples = complex(&series(80, |k| k * k * 0.9f64.powf(k) + 10.0 * (-0.9f64).powf(k)));
    for (seed, noise) in (0..12).zip([1e-10, 1e-6, 1e-3].into_iter().cycle()) {
        let mut samples = samples.clone();
        Random(seed).disturb(&mut samples, noise, true);
        assert_eq!(
            points(&solve(&times(80), &samples, true, &Options::new())).multiplicities(),
            [1, 3]
        );
    }
}

#[test]
fn a_noisy_multiple_point_in_several_variables_has_its_whole_multiplicity() {
    // The multiplicity is the dimension of the space of a weight's derivatives.
    type Weight = fn(f64, f64, f64) -> f64;
    let weights: [(usize, Weight, usize); 5] = [
        (2, |a, b, _| a * b, 4),
        (2, |a, b, _| a * a * b, 6),
        (2, |a, b, _| (a + 2.0 * b).powi(2), 3),
        (3, |a, b, c| a * a + b * b + c * c, 5),
        (3, |a, b, c| a * b * c + 1.0, 8),
    ];
    for (nvars, weight, multiplicity) in weights {
        let exponents = by_degree(nvars, 9);
        let term = |alpha: &[u32]| {
            let [a, b, c] = [0, 1, nvars - 1].map(|i| f64::from(alpha[i]));
            monomial(&complex(&[-0.5, 0.8, 0.7]), alpha) * weight(a, b, c)
                + monomial(&complex(&[1.0, -1.0, 0.6]), alpha)
        };
        for (seed, noise) in [(0, 0.0), (1, 1e-8), (2, 1e-8)] {
            let mut moments: Vec<C> = exponents.iter().map(term).collect();
            Random(seed).disturb(&mut moments, noise, true);
            let found = points(&solve(&exponents, &moments, true, &Options::new().seed(seed)));
            assert_eq!(found.multiplicities(), [multiplicity, 1], "{nvars} {seed}");
        }
    }
}

#[test]
fn noise_that_is_not_white_adds_no_terms_to_a_clear_signal() {
    let planted = Planted::real(&[&[0.87], &[-0.82], &[0.6]], &[1.0, 1.5, 2.0]);
    for seed in 0..6 {
        let (mut random, clean) = (Random(seed), planted.moments(&times(80)));
        let mut drift = 0.0;
        let mut wander = |x: &C| {
            drift = 0.7 * drift + 1e-5 * random.normal().re;
            x.re + drift
        };
        let coloured: Vec<f64> = clean.iter().map(&mut wander).collect();
        let relative = clean.iter().map(|x| x.re * (1.0 + 1e-6 * random.normal().re)).collect();
        let digits = clean
            .iter()
            .map(|x| format!("{:.*e}", 4 + seed as usize, x.re).parse().unwrap())
            .collect();
        for (kind, samples) in [coloured, relative, digits].iter().enumerate() {
            assert!(planted.error(&points(&unaided(samples))) < 1e-3, "{kind} {seed}");
        }
    }
}

#[test]
fn correlated_noise_alone_has_no_sure_rank() {
    for memory in [1.0, 0.95, 0.7] {
        let is_flat = |&seed: &u64| {
            let (mut random, mut drift) = (Random(seed), 0.0);
            let wander = |_| {
                drift = memory * drift + random.normal().re;
                drift
            };
            unaided(&(0..80).map(wander).collect::<Vec<f64>>()).verdict() == Verdict::Flat
        };
        let flat = (0..TRIALS).filter(is_flat).count();
        assert!(flat <= 1, "{flat} are flat at a correlation of {memory}");
    }
}

#[test]
fn lines_beside_a_dominant_one_are_kept_where_the_model_is_flawed() {
    // As in a measured spectrum: a solvent's line, a shape that is not exponential, and a rising end.
    let lines = [(0.27, 0.02), (0.17, 0.021), (0.15, 0.025)].map(|(f, d)| C::new(-d, TAU * f));
    for seed in 0..2 {
        let mut random = Random(seed);
        let mut sample = |k: f64| {
            let solvent = 60.0 * C::new(-0.02 * k - 1e-4 * k * k, 0.01 * k).exp();
            let small: C = lines.iter().map(|log| (log * k).exp()).sum();
            solvent + small + 0.02 * random.normal() * (1.0 + 30.0 * (0.3 * (k - 599.0)).exp())
        };
        let samples: Vec<C> = (0..600).map(|k| sample(k.into())).collect();
        let found = values(points(&solve(&times(600), &samples, false, &Options::new())).points());
        for log in lines {
            assert!(found.iter().any(|x| (x - log.exp()).norm() < 3e-3), "{seed}: {found:?}");
        }
    }
}

#[test]
fn relative_noise_on_moments_that_grow_or_decay_steeply() {
    for (seed, scale) in (0..8).zip([100.0f64, 1e-3].into_iter().cycle()) {
        let (mut random, times) = (Random(seed), times(30));
        let mut moments = lines(&times, 4, false, &mut random).moments(&times);
        random.disturb(&mut moments, 1e-7, false);
        moments.iter_mut().zip(0..).for_each(|(x, k)| *x *= scale.powi(k));
        let algebra = solve(&times, &moments, false, &Options::new());
        assert_eq!((algebra.rank(), algebra.verdict()), (4, Verdict::Flat), "{seed}");
    }
}

#[test]
fn ten_counts_of_one_decay() {
    let algebra = unaided(&[100.0, 57.0, 33.0, 15.0, 11.0, 5.0, 2.0, 0.0, 1.0, 2.0]);
    assert!(Planted::real(&[&[0.56]], &[100.0]).error(&points(&algebra)) < 1e-3);
}

#[test]
fn close_points_among_many_reach_their_optimum_and_gain_no_false_term() {
    for (nvars, rank, degree, seeds) in [(3, 100, 16, 6), (2, 100, 31, 4), (2, 200, 44, 1)] {
        let exponents = by_degree(nvars, degree);
        for seed in 0..seeds {
            // Nothing keeps these points apart, so some are closer than the table resolves.
            let mut random = Random(seed);
            let mut point = || (0..nvars).map(|_| C::cis(TAU * random.unit())).collect();
            let planted = Planted {
                points: (0..rank).map(|_| point()).collect(),
                weights: vec![C::ONE; rank],
            };
            let mut moments = planted.moments(&exponents);
            random.disturb(&mut moments, 1e-9, false);
            let algebra = solve(&exponents, &moments, false, &Options::new());
            let case = (nvars, rank, seed);
            assert_eq!((algebra.rank(), algebra.verdict()), (rank, Verdict::Flat), "{case:?}");
            let found = points(&algebra);
            assert!(found.residual() < 1e-9 && planted.error(&found) < 1e-4, "{case:?}");
        }
    }
}

#[test]
fn a_large_table_of_low_degree_has_an_answer_past_its_shifted_rows() {
    // Only 28 rows can be shifted within degree 3, but 924 moments leave no doubt about 30 points.
    let exponents = by_degree(6, 6);
    let mut random = Random(1);
    let mut moments = scattered(&exponents, 30, true, &mut random);
    random.disturb(&mut moments, 1e-6, true);
    let algebra = solve(&exponents, &moments, true, &Options::new());
    assert_eq!((algebra.rank(), algebra.verdict()), (30, Verdict::Consistent));
}

#[test]
fn lines_closer_than_the_first_window_resolves_gain_no_sure_false_terms() {
    let times = times(1000);
    let mut right = 0;
    for seed in 0..20 {
        let mut random = Random(seed);
        let mut moments = scattered(&times, 40, true, &mut random);
        random.disturb(&mut moments, 1e-4, true);
        let algebra = solve(&times, &moments, true, &Options::new());
        assert!(algebra.rank() <= 40 || algebra.verdict() < Verdict::Unique, "seed {seed}");
        right += usize::from(algebra.rank() == 40);
    }
    assert!(right >= 18, "{right}");
}
