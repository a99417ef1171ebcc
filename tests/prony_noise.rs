//! The rank and the accuracy under noise, and what practitioners need around the fit.

mod planted;
use planted::*;

fn dot(a: &[C], b: &[C]) -> C {
    a.iter().zip(b).map(|(a, b)| a.conj() * b).sum()
}

/// The least-squares optimum: Gauss–Newton from the planted points, on the formed Jacobian, with
/// conjugate gradients.
fn optimum(start: &Planted, exponents: &Exponents, moments: &[C], steps: usize) -> Planted {
    let (mut fit, nvars) = (start.clone(), exponents.nvars());
    let centre: f64 =
        exponents.iter().map(|a| f64::from(a[0])).sum::<f64>() / exponents.len() as f64;
    for _ in 0..steps {
        let mut columns: Vec<Vec<C>> = Vec::new();
        for x in &fit.points {
            let powers: Vec<C> = exponents.iter().map(|alpha| monomial(x, alpha)).collect();
            let slope = |i| {
                exponents
                    .iter()
                    .zip(&powers)
                    .map(|(a, p)| p * (f64::from(a[i]) / centre - 1.0))
                    .collect()
            };
            columns.extend((0..nvars).map(slope));
            columns.push(powers);
        }
        let mut rest: Vec<C> =
            moments.iter().zip(fit.moments(exponents)).map(|(a, b)| a - b).collect();
        let (mut x, mut p, mut old) =
            (vec![C::ZERO; columns.len()], vec![C::ZERO; columns.len()], f64::INFINITY);
        for _ in 0..40 {
            let g: Vec<C> = columns.iter().map(|column| dot(column, &rest)).collect();
            let energy = dot(&g, &g).re;
            p.iter_mut().zip(&g).for_each(|(p, g)| *p = g + *p * (energy / old));
            let mut q = vec![C::ZERO; rest.len()];
            columns
                .iter()
                .zip(&p)
                .for_each(|(column, p)| q.iter_mut().zip(column).for_each(|(q, c)| *q += c * p));
            let length = energy / dot(&q, &q).re;
            x.iter_mut().zip(&p).for_each(|(x, p)| *x += p * length);
            rest.iter_mut().zip(&q).for_each(|(r, q)| *r -= q * length);
            old = energy;
        }
        for ((point, weight), step) in
            fit.points.iter_mut().zip(&mut fit.weights).zip(x.chunks(nvars + 1))
        {
            point.iter_mut().zip(step).for_each(|(x, u)| *x += *x * u / (*weight * centre));
            *weight += step[nvars] - step[..nvars].iter().sum::<C>();
        }
    }
    fit
}

fn as_good_as_the_optimum(nvars: usize, rank: usize, degree: u32) {
    for (seed, noise) in [(1, 1e-8), (2, 1e-2)] {
        let (mut random, exponents) = (Random(seed), by_degree(nvars, degree));
        let planted = Planted::torus(nvars, rank, &mut random);
        let mut moments = planted.moments(&exponents);
        random.disturb(&mut moments, noise, false);
        let algebra = solve(&exponents, &moments, false, &Options::new());
        assert_eq!((algebra.rank(), algebra.verdict()), (rank, Verdict::Flat));
        assert!((algebra.noise().unwrap() / noise - 1.0).abs() < 0.25);
        let best = optimum(&planted, &exponents, &moments, if noise > 1e-4 { 3 } else { 1 });
        let least = largest(best.points.iter().zip(&planted.points).map(|(a, b)| distance(a, b)));
        let error = planted.error(&points(&algebra));
        assert!(error < 2.0 * least, "{error} against {least}");
    }
}

#[test]
fn fifty_points_on_the_circle() {
    as_good_as_the_optimum(1, 50, 200);
}

#[test]
fn points_on_the_torus() {
    as_good_as_the_optimum(2, 50, 24);
    as_good_as_the_optimum(2, 200, 44);
}

#[test]
fn points_on_the_torus_in_three_variables() {
    as_good_as_the_optimum(3, 200, 20);
}

fn ringing() -> Planted {
    Planted::cosines(&[(0.05, 0.01, 1.0, 0.3), (0.13, 0.02, 0.7, -1.0), (0.31, 0.005, 0.2, 2.0)])
}

fn noisy(planted: &Planted, exponents: &Exponents, noise: f64, seed: u64) -> Vec<C> {
    let mut moments = planted.moments(exponents);
    Random(seed).disturb(&mut moments, noise, true);
    moments
}

#[test]
fn real_data_give_exact_conjugates() {
    for (seed, degree) in (0..20).zip([60, 199, 700, 3000].into_iter().cycle()) {
        let times = by_degree(1, degree);
        let found =
            points(&solve(&times, &noisy(&ringing(), &times, 1e-2, seed), true, &Options::new()));
        assert!(ringing().error(&found) < 3e-3);
        for list in [values(found.points()), values(found.weights())] {
            assert!(list.chunks(2).all(|pair| pair[0] == pair[1].conj()), "{list:?}");
        }
    }
}

#[test]
fn a_weak_mode_below_the_largest_gap_is_found() {
    let planted = Planted::cosines(&[(0.1, 0.0, 1.0, 0.0), (0.3, 0.0, 1e-6, 1.0)]);
    for times in [by_degree(1, 100), by_degree(1, 2000)] {
        let moments = noisy(&planted, &times, 1e-8, 3);
        let algebra = solve(&times, &moments, true, &Options::new());
        assert!(planted.error(&points(&algebra)) < 1e-3);
        let singular = algebra.singular_values(&Options::new()).unwrap();
        assert!(
            (singular[0] / (times.len() as f64 / 4.0) - 1.0).abs() < 0.05
                && singular[4] < 1e-7 * singular[0]
        );
        // A tolerance says what is noise, and one below the noise cannot be met.
        let within = |tolerance| {
            solve(&times, &moments, true, &Options::new().tolerance(tolerance).unwrap())
        };
        assert_eq!([1e-4, 1e-7, 1e-8].map(|tolerance| within(tolerance).rank()), [2, 4, 4]);
        assert_eq!(within(1e-11).verdict(), Verdict::Incomplete);
    }
}

#[test]
fn a_rank_on_the_callers_word_is_only_consistent() {
    let times = by_degree(1, 150);
    let of_rank = |noise, rank| {
        solve(&times, &noisy(&ringing(), &times, noise, 1), true, &Options::new().rank(rank))
    };
    assert_eq!([0, 4, 6, 9].map(|rank| of_rank(1e-3, rank).rank()), [0, 4, 6, 9]);
    assert_eq!(
        [4, 6, 9].map(|rank| of_rank(1e-3, rank).verdict()),
        [Verdict::Consistent, Verdict::Flat, Verdict::Consistent]
    );
    assert!(points(&of_rank(1e-3, 4)).residual() > 0.1);
    assert_eq!(of_rank(0.0, 9).rank(), 6);
    assert_eq!(of_rank(1e-3, 100).verdict(), Verdict::Incomplete);
}

#[test]
fn noise_alone_has_no_rank() {
    for (nvars, degree) in [(1, 8), (1, 100), (1, 5000), (2, 4), (2, 15), (3, 7)] {
        for seed in 0..5 {
            let (mut random, exponents) = (Random(seed), by_degree(nvars, degree));
            let moments: Vec<C> = exponents.iter().map(|_| random.normal()).collect();
            assert_eq!(
                solve(&exponents, &moments, seed % 2 == 0, &Options::new()).verdict(),
                Verdict::Incomplete
            );
        }
    }
}

#[test]
fn gauss_rules_have_no_value_to_spare() {
    for count in 1..=12 {
        // The moments of the Chebyshev weight; its nodes are cosines.
        let moment = |k: u32| {
            f64::from(1 - k % 2) * (1..=k / 2).map(|i| 1.0 - 0.5 / f64::from(i)).product::<f64>()
        };
        let moments: Vec<f64> = (0..2 * count).map(moment).collect();
        for options in [Options::new(), Options::new().tolerance(1e-14).unwrap()] {
            let algebra = signal(&moments, &options);
            assert_eq!(
                (algebra.rank(), algebra.verdict(), algebra.noise()),
                (count as usize, Verdict::Unique, None)
            );
            let node =
                |j: u32| -(std::f64::consts::PI * (f64::from(j) + 0.5) / f64::from(count)).cos();
            let (found, nodes) = (points(&algebra), (0..count).map(node).collect::<Vec<f64>>());
            assert!(
                distance(&values(found.points()), &complex(&nodes))
                    < 1e-15 * 5f64.powi(count as i32)
            );
            assert_eq!(
                found.standard_errors(&options).unwrap_err().kind(),
                ErrorKind::InsufficientMoments
            );
        }
    }
}

#[test]
fn standard_errors_match_the_scatter() {
    const TRIALS: u64 = 150;
    let (planted, times) = (Planted::cosines(&[(0.1, 0.03, 2000.0, 0.5)]), by_degree(1, 50));
    let (mut points_square, mut weights_square) = (0.0, 0.0);
    for seed in 0..TRIALS {
        let found =
            points(&solve(&times, &noisy(&planted, &times, 1e-3, seed), true, &Options::new()));
        let (of_points, of_weights) = found.standard_errors(&Options::new()).unwrap();
        points_square +=
            ((values(found.points())[1] - planted.points[0][0]) / values(&of_points)[1]).norm_sqr();
        weights_square +=
            ((values(found.weights())[1] - planted.weights[0]) / values(&of_weights)[1]).norm_sqr();
    }
    for square in [points_square, weights_square] {
        assert!((0.75..1.35).contains(&(square / TRIALS as f64)), "{square}");
    }
}

#[test]
fn known_points_stay_where_they_are() {
    let mut planted = Planted::real(&[&[1.0], &[0.93], &[0.7]], &[0.4, 2.0, -1.5]);
    let known = |points: &[C]| Options::new().known_points(&vector(points, false)).unwrap();
    for (degree, noise) in [(4, 0.0), (40, 0.0), (40, 1e-4), (1000, 1e-4)] {
        let times = by_degree(1, degree);
        let found =
            points(&solve(&times, &noisy(&planted, &times, noise, 5), true, &known(&[C::ONE])));
        assert!(
            planted.error(&found) < 10.0 * noise + 1e-11 && values(found.points())[2] == C::ONE
        );
        assert!(
            degree == 4 || values(&found.standard_errors(&Options::new()).unwrap().0)[2] == C::ZERO
        );
    }
    let times = by_degree(1, 40);
    let trend: Vec<f64> = (0..41).map(|n| 3.0 + 0.5 * f64::from(n) + 0.8f64.powi(n)).collect();
    assert_eq!(points(&signal(&trend, &known(&[C::ONE]))).multiplicities(), [1, 2]);
    let all = known(&complex(&[1.0, 0.93, 0.7]));
    assert_eq!(
        planted.error(&points(&solve(&times, &noisy(&planted, &times, 1e-3, 1), true, &all))),
        0.0
    );
    planted.weights[0] = C::ZERO;
    let absent = points(&solve(&times, &planted.moments(&times), true, &known(&[C::ONE])));
    assert!(planted.error(&absent) < 1e-12 && values(absent.weights())[2].norm() < 1e-12);
    let oracle = Oracle::from_grid(&[41], &vector(&planted.moments(&times), true)).unwrap();
    for (options, words) in
        [(known(&[C::I]), "conjugate"), (known(&[C::ONE; 2]), "repeats"), (all.rank(2), "counts")]
    {
        assert!(border_basis(&oracle, &options).unwrap_err().to_string().contains(words));
    }
}

#[test]
fn missing_samples() {
    for (seed, noise) in [(1, 0.0), (2, 1e-6), (3, 1e-2), (4, 1e-3), (5, 1e-3)] {
        let mut random = Random(seed);
        let chance: Vec<f64> = (0..400).map(|_| random.unit()).collect();
        let patterns: [&dyn Fn(u32) -> bool; 6] = [
            &|n| n != 3,
            &|n| chance[n as usize] > 0.1,
            &|n| chance[n as usize] > 0.6,
            &|n| !(100..250).contains(&n),
            &|n| !(1..20).contains(&n),
            &|n| n % 5 != 4,
        ];
        for (k, kept) in patterns.iter().enumerate() {
            let times =
                Exponents::new(1, &(0..400).filter(|&n| n == 0 || kept(n)).collect::<Vec<_>>())
                    .unwrap();
            for options in [Options::new(), Options::new().rank(6)] {
                let algebra =
                    solve(&times, &noisy(&ringing(), &times, noise, seed), true, &options);
                assert_eq!(
                    (algebra.rank(), algebra.verdict() > Verdict::Incomplete),
                    (6, true),
                    "{k} {noise}"
                );
                assert!(ringing().error(&points(&algebra)) < 0.1 * noise + 1e-13, "{k} {noise}");
            }
        }
    }
}

#[test]
fn boxes_whole_thin_and_with_holes() {
    let mut random = Random(11);
    let (whole, planted) = (grid(24, 18), Planted::torus(2, 8, &mut random));
    let holed: Vec<u32> = whole
        .iter()
        .filter(|a| a[0] + a[1] == 0 || random.unit() > 0.25)
        .flatten()
        .copied()
        .collect();
    let cut = Exponents::new(2, &by_degree(2, 12).as_flat()[..170]).unwrap();
    for exponents in
        [whole, grid(2, 90), grid(90, 2), Exponents::new(2, &holed).unwrap(), cut, grid(70, 70)]
    {
        for noise in [0.0, 1e-4] {
            let mut moments = planted.moments(&exponents);
            random.disturb(&mut moments, noise, false);
            let algebra = solve(&exponents, &moments, false, &Options::new());
            assert!(planted.error(&points(&algebra)) < 3.0 * noise + 1e-12, "{}", exponents.len());
        }
    }
}

#[test]
fn a_hole_at_a_first_moment_costs_no_points() {
    let mut random = Random(12);
    let (whole, planted) = (by_degree(2, 24), Planted::torus(2, 30, &mut random));
    for hole in [[1, 0], [0, 1]] {
        let kept: Vec<u32> = whole.iter().filter(|a| *a != hole).flatten().copied().collect();
        let exponents = Exponents::new(2, &kept).unwrap();
        let mut moments = planted.moments(&exponents);
        random.disturb(&mut moments, 1e-4, false);
        let algebra = solve(&exponents, &moments, false, &Options::new());
        assert_eq!(algebra.rank(), 30);
        assert!(planted.error(&points(&algebra)) < 1e-4);
    }
}

#[test]
fn a_long_signal_never_forms_its_matrix() {
    let (mut random, times) = (Random(4), by_degree(1, 19_999));
    let planted = Planted::torus(1, 20, &mut random);
    let mut moments = planted.moments(&times);
    random.disturb(&mut moments, 0.1, false);
    let algebra = solve(&times, &moments, false, &Options::new().memory_limit(20 << 20));
    assert!(planted.error(&points(&algebra)) < 1e-6);
}

#[test]
fn modes_of_a_damped_cosine() {
    let wave = |n: i32| {
        3.0 * (-0.004 * f64::from(n)).exp()
            * (std::f64::consts::TAU * 0.1 * f64::from(n) + 0.25).cos()
    };
    let found = points(&signal(&(0..40).map(wave).collect::<Vec<_>>(), &Options::new()));
    let mode = &found.modes(&[0.002]).unwrap()[1];
    let read = [mode.frequency[0], mode.damping[0], mode.amplitude, mode.phase];
    assert!(distance(&complex(&read), &complex(&[50.0, 2.0, 1.5, 0.25])) < 1e-11);
    for steps in [&[0.0][..], &[f64::NAN], &[-1.0], &[1.0, 1.0]] {
        assert_eq!(found.modes(steps).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}

#[test]
fn a_rounded_signal_that_ends_in_zeros_has_its_own_rank() {
    for (len, damping) in [(100, 0.3), (400, 0.5), (400, 0.05), (20000, 0.01)] {
        let wave = |n: f64| ((1.1 * n).cos() * (-damping * n).exp() * 1e3).round() / 1e3;
        let samples: Vec<f64> = (0..len).map(|n| wave(n.into())).collect();
        let modes = points(&signal(&samples, &Options::new())).modes(&[1.0]).unwrap();
        assert_eq!(modes.len(), 2, "{len}, {damping}");
        assert!((modes[0].damping[0] / damping - 1.0).abs() < 0.01);
    }
    // A ramp that is cut off has no decay to explain its zeros: it is one point, 0, many times.
    let ramp: Vec<f64> = (1..=60).map(|n| if n <= 9 { n.into() } else { 0.0 }).collect();
    assert_eq!(signal(&ramp, &Options::new()).rank(), 9);
}
