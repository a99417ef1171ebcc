//! Data without noise: many modes, smooth sequences and periodic integers.

use super::*;

#[test]
fn periodic_integers_come_out_exact() {
    for (period, len) in
        [(97, 300), (70, 1000), (2, 5), (31, 63), (128, 257), (200, 401), (150, 700)]
    {
        let mut random = Random(period as u64);
        let digits = series(period, |_| (10.0 * random.unit()).floor() + 1.0);
        for term in
            [&(|n: usize| (n % period) as f64) as &dyn Fn(usize) -> f64, &|n| digits[n % period]]
        {
            let algebra = unaided(&series(len, |n| term(n as usize)));
            assert!(
                algebra.rank() <= period && algebra.rank() + 2 > period,
                "{period}: {algebra:?}"
            );
            assert_eq!(algebra.verdict(), Verdict::Flat, "{period}");
            let later: Vec<C> = (0..10 * len).map(|n| term(n).into()).collect();
            assert!(distance(&fitted(&algebra, 10 * len), &later) < 1e-8, "{period}");
        }
        assert_eq!(unaided(&series(len, |n| n % period as f64)).rank(), period);
    }
}

#[test]
fn many_separated_modes_at_any_length() {
    for (seed, rank) in [3, 17, 50, 80, 100].into_iter().enumerate() {
        for len in [2 * rank + 1, 2 * rank + 2, 3 * rank, 400, 1100] {
            let (mut random, times) = (Random(seed as u64), times(len));
            let mut planted = lines(&times, rank, false, &mut random);
            planted.weights.iter_mut().zip(1..).for_each(|(weight, k)| *weight /= f64::from(k));
            let moments = planted.moments(&times);
            for options in [Options::new(), Options::new().tolerance(1e-9).unwrap()] {
                let algebra = solve(&times, &moments, false, &options);
                assert_eq!((algebra.rank(), algebra.verdict()), (rank, Verdict::Flat), "{len}");
                assert!(planted.error(&points(&algebra)) < 1e-11, "{rank} in {len}");
            }
        }
    }
}

#[test]
fn modes_that_crowd_in_the_shortest_table() {
    for seed in 0..8 {
        let (planted, times) = (Planted::torus(1, 60, &mut Random(seed)), times(121));
        let algebra = solve(&times, &planted.moments(&times), false, &Options::new());
        assert!(planted.error(&points(&algebra)) < 1e-5, "{seed}");
    }
}

#[test]
fn cosines_of_one_size_at_any_length() {
    for len in [101, 256, 257, 1024, 1100, 1200, 4000] {
        let wave = |i: f64| (1..=25).map(f64::from).map(|j| (3.0 * j * i / 26.0 + j).cos()).sum();
        let algebra = unaided(&series(len, wave));
        assert_eq!((algebra.rank(), algebra.verdict()), (50, Verdict::Flat), "{len}");
    }
}

#[test]
fn smooth_sequences_get_a_fit_to_rounding() {
    let kernels: [fn(f64) -> f64; 3] =
        [|k| 5.0 / (5.0 + k), |k| (1.0 + k).sqrt().recip(), |k| (-k * k / 400.0).exp()];
    for (index, kernel) in kernels.iter().enumerate() {
        for len in [60, 63, 64, 68, 88, 92, 200, 1500] {
            let algebra = unaided(&series(len, kernel));
            let residual = points(&algebra).residual();
            assert!(
                residual < 1e-10 && algebra.rank() < 32,
                "{index} {len}: {residual}, {algebra:?}"
            );
        }
    }
}

#[test]
fn tones_closer_than_the_first_window_resolves() {
    let times = times(20_000);
    let planted = Planted::cosines(&[0.1, 0.10002, 0.10005].map(|turn| (turn, 0.0, 1.0, 0.5)));
    let algebra = solve(&times, &planted.moments(&times), true, &Options::new());
    assert!(planted.error(&points(&algebra)) < 1e-12);
}

#[test]
fn a_signal_that_underflows_keeps_its_rank() {
    let planted = Planted::real(&[&[0.5], &[-0.2]], &[1.0, 3.0]);
    let algebra = unaided(&series(3000, |k| 0.5f64.powf(k) + 3.0 * (-0.2f64).powf(k)));
    assert!(planted.error(&points(&algebra)) < 1e-13);
}

#[test]
fn real_points_in_the_plane_near_the_limit_of_doubles() {
    let (mut random, exponents) = (Random(1), by_degree(2, 24));
    let places = (0..60).map(|_| complex(&[2.0 * random.unit() - 1.0, 2.0 * random.unit() - 1.0]));
    let planted = Planted { points: places.collect(), weights: vec![C::ONE; 60] };
    let algebra = solve(&exponents, &planted.moments(&exponents), true, &Options::new());
    assert!(planted.error(&points(&algebra)) < 1e-5);
}

#[test]
fn rounding_near_its_bound_is_not_taken_for_further_terms() {
    for (nvars, rank, degree, real) in [(2, 40, 30, true), (3, 60, 14, true), (4, 60, 10, false)] {
        let exponents = by_degree(nvars, degree);
        for (seed, noise) in (0..).zip([0.0, 0.0, 3e-15, 1e-14, 1e-13]) {
            let mut random = Random(seed);
            let mut moments = scattered(&exponents, rank, real, &mut random);
            random.disturb(&mut moments, noise, real);
            let algebra = solve(&exponents, &moments, real, &Options::new());
            assert_eq!(
                (algebra.rank(), algebra.verdict()),
                (rank, Verdict::Flat),
                "{nvars} {noise}"
            );
        }
    }
}
