//! Inputs that gave other programs plausible wrong answers, each with its kind.

mod planted;
use planted::*;

#[test]
fn three_close_tones() {
    let tones = Planted::cosines(&[12.0, 12.1, 12.2].map(|hertz| (hertz * 0.01, 0.0, 1.0, 0.0)));
    let times = by_degree(1, 523);
    let found = points(&solve(&times, &tones.moments(&times), true, &Options::new()));
    let mut hertz: Vec<f64> =
        found.modes(&[0.01]).unwrap().iter().map(|m| m.frequency[0]).collect();
    hertz.sort_by(f64::total_cmp);
    assert!(distance(&complex(&hertz), &complex(&[-12.2, -12.1, -12.0, 12.0, 12.1, 12.2])) < 1e-10);
}

#[test]
fn the_scale_of_the_data_and_of_each_variable_does_not_matter() {
    for (nvars, degree) in [(1, 15), (1, 60), (2, 7), (3, 5)] {
        let (base, exponents) =
            (Planted::torus(nvars, 5, &mut Random(7)), by_degree(nvars, degree));
        for weight in [1.0, 1e-6, 1e-100, 1e100] {
            for factors in [[1.0; 3], [100.0; 3], [1e-3; 3], [1e-3, 100.0, 7.0]] {
                let mut scaled = base.clone();
                scaled.weights.iter_mut().for_each(|w| *w *= weight);
                scaled
                    .points
                    .iter_mut()
                    .for_each(|x| x.iter_mut().zip(factors).for_each(|(x, f)| *x *= f));
                let algebra =
                    solve(&exponents, &scaled.moments(&exponents), false, &Options::new());
                let (found, case) = (points(&algebra), (nvars, degree, weight, factors));
                assert_eq!(
                    (found.len(), algebra.verdict() >= Verdict::Unique),
                    (5, true),
                    "{case:?}"
                );
                for (x, w) in values(found.points()).chunks(nvars).zip(values(found.weights())) {
                    let x: Vec<C> = x.iter().zip(factors).map(|(x, f)| x / f).collect();
                    let j = base.points.iter().position(|y| distance(&x, y) < 1e-12);
                    assert!(
                        j.is_some_and(|j| (w / weight - base.weights[j]).norm() < 1e-11),
                        "{case:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn example_2_at_any_degree_and_on_boxes() {
    let degrees = [3, 4, 5, 10, 20, 30, 40].map(|degree| by_degree(2, degree));
    for exponents in degrees.iter().chain(&[grid(4, 4), grid(7, 3), grid(20, 25)]) {
        let algebra = solve(exponents, &example_2().moments(exponents), true, &Options::new());
        assert!(example_2().error(&points(&algebra)) < 1e-10, "{}", exponents.len());
        assert_eq!(algebra.basis().as_flat(), [0, 0, 1, 0, 0, 1]);
    }
}

#[test]
fn a_degree_too_low_is_incomplete() {
    for (nvars, rank, degree) in
        [(2, 3, 2), (2, 4, 3), (2, 10, 4), (2, 7, 5), (3, 12, 5), (1, 8, 10), (2, 30, 9)]
    {
        for seed in 0..20 {
            let mut random = Random(seed);
            let (mut planted, exponents) =
                (Planted::torus(nvars, rank, &mut random), by_degree(nvars, degree));
            let real = seed % 2 == 1 && nvars > 1;
            if real {
                planted
                    .points
                    .iter_mut()
                    .flatten()
                    .chain(&mut planted.weights)
                    .for_each(|x| x.im = 0.0);
            }
            let moments = planted.moments(&exponents);
            for options in
                [Options::new(), Options::new().rank(rank), Options::new().tolerance(1e-9).unwrap()]
            {
                let algebra = solve(&exponents, &moments, real, &options);
                assert_eq!(
                    algebra.verdict(),
                    Verdict::Incomplete,
                    "{nvars} {rank} {degree} {seed}"
                );
                assert_eq!(
                    decompose(&algebra, &options).unwrap_err().kind(),
                    ErrorKind::InsufficientMoments
                );
                assert!(
                    algebra.noise().is_none() && !algebra.missing(&options).unwrap().is_empty()
                );
            }
        }
    }
}

/// The multiplicities, and the coefficient of the polynomial weight of the first point.
fn multiple(
    algebra: &Algebra,
    multiplicities: &[usize],
    at: &[f64],
    weight: (&[u32], f64),
    within: f64,
) {
    let found = points(algebra);
    assert_eq!(found.multiplicities(), multiplicities, "{found:?}");
    assert!(distance(&values(found.points()), &complex(at)) < within, "{found:?}");
    assert!(
        (coefficient(found.polynomial_weights(), 0, weight.0) - weight.1).norm() < 100.0 * within,
        "{found:?}"
    );
}

#[test]
fn multiple_points_come_as_one() {
    let of = |len: i32, term: &dyn Fn(f64, i32) -> f64| {
        signal(&(0..len).map(|n| term(n.into(), n)).collect::<Vec<_>>(), &Options::new())
    };
    for len in [4, 5, 10, 40, 300] {
        multiple(&of(len, &|x, n| (x + 1.0) * 0.9f64.powi(n)), &[2], &[0.9], (&[1], 0.9), 1e-13);
    }
    multiple(&of(9, &|_, n| f64::from(n == 3)), &[4], &[0.0], (&[3], 1.0), 1e-13);
    multiple(&of(30, &|x, _| x.powi(4)), &[5], &[1.0], (&[4], 24.0), 1e-10);
    multiple(&of(8, &|x, n| 2.0 * x + (-2f64).powi(n)), &[1, 2], &[-2.0, 1.0], (&[0], 1.0), 1e-12);
    let three = |x: f64, n: i32| x * x * (-0.8f64).powi(n) + 0.3f64.powi(n) + x * 0.95f64.powi(n);
    multiple(&of(50, &three), &[3, 1, 2], &[-0.8, 0.3, 0.95], (&[2], 1.28), 1e-11);
    let swelling = points(&of(60, &|x, _| x * (0.7 * x).cos()));
    assert_eq!(swelling.multiplicities(), [2, 2]);
    assert!(distance(&values(swelling.points()), &[C::cis(-0.7), C::cis(0.7)]) < 1e-13);
}

#[test]
fn a_double_point_under_noise() {
    for (seed, noise) in (0..30).zip([1e-12, 1e-8, 1e-4].into_iter().cycle()) {
        let mut samples: Vec<C> =
            (0..60).map(|n| (f64::from(n + 1) * 0.9f64.powi(n)).into()).collect();
        Random(seed).disturb(&mut samples, noise, true);
        let algebra = solve(&by_degree(1, 59), &samples, true, &Options::new());
        multiple(&algebra, &[2], &[0.9], (&[1], 0.9), noise);
    }
}

#[test]
fn multiple_points_in_two_variables() {
    let exponents = by_degree(2, 9);
    let of = |weight: &dyn Fn(f64, f64) -> f64| {
        let term = |alpha: &[u32]| {
            let main =
                monomial(&complex(&[-0.5, 0.8]), alpha) * weight(alpha[0].into(), alpha[1].into());
            main + monomial(&complex(&[1.0, -1.0]), alpha)
        };
        solve(&exponents, &exponents.iter().map(term).collect::<Vec<_>>(), true, &Options::new())
    };
    let at = [-0.5, 0.8, 1.0, -1.0];
    multiple(&of(&|a, b| 1.0 + a + 2.0 * b), &[2, 1], &at, (&[0, 1], 1.6), 1e-11);
    multiple(&of(&|a, _| a * a), &[3, 1], &at, (&[2, 0], 0.5), 1e-11);
    let algebra = of(&|a, b| a * b);
    multiple(&algebra, &[4, 1], &at, (&[1, 1], -0.4), 1e-11);
    // (x1 + 1/2)² (x1 − 1) is 0 in the algebra.
    let cubic = vector(&complex(&[-0.25, -0.75, 1.0]), true);
    let rest = algebra.normal_form(
        &Exponents::new(2, &[0, 0, 1, 0, 3, 0]).unwrap(),
        &cubic,
        &Options::new(),
    );
    assert!(norm(&values(&rest.unwrap().coefficients(0).unwrap())) < 1e-9);
}

#[test]
fn zeros_and_not_a_number() {
    let algebra = solve(&by_degree(2, 3), &[C::ZERO; 10], true, &Options::new());
    assert_eq!(
        (algebra.rank(), algebra.verdict(), points(&algebra).residual()),
        (0, Verdict::Flat, 0.0)
    );
    assert_eq!(algebra.relations().unwrap().format(0, Syntax::Singular).unwrap(), "1");
    let none = Oracle::from_grid(&[0], &vector(&[], true)).unwrap();
    assert_eq!(border_basis(&none, &Options::new()).unwrap().rank(), 0);
    for bad in [f64::NAN, f64::INFINITY] {
        let refusal = Vector::from_f64(&Field::real(), &[1.0, 2.0, bad]).unwrap_err();
        assert!(refusal.to_string().contains("index 2"));
    }
}

#[test]
fn an_arbitrary_top_degree_is_never_silently_wrong() {
    let atoms = Planted::real(&[&[0.3, -0.7], &[-0.9, 0.2], &[0.6, 0.8]], &[0.2, 0.5, 0.3]);
    for (seed, degree) in (0..24).zip([4, 6, 8].into_iter().cycle()) {
        let (mut random, exponents) = (Random(seed), by_degree(2, degree));
        let mut moments = atoms.moments(&exponents);
        random.disturb(&mut moments, if seed % 2 == 0 { 0.0 } else { 1e-8 }, true);
        moments.iter_mut().rev().take(degree as usize + 1).for_each(|x| *x += 3.0 * random.unit());
        let below = solve(&exponents, &moments, true, &Options::new().degree(degree - 1));
        assert!(atoms.error(&points(&below)) < 1e-6);
        assert_eq!(
            solve(&exponents, &moments, true, &Options::new()).verdict(),
            Verdict::Incomplete,
            "{seed}"
        );
    }
}

#[test]
fn a_circle_is_incomplete_with_its_equation() {
    let angles = (0..64).map(|k| std::f64::consts::TAU * f64::from(k) / 64.0);
    let points = angles.map(|t| complex(&[t.cos(), t.sin()])).collect();
    let circle = Planted { points, weights: complex(&[1.0 / 64.0; 64]) };
    for (degree, noise) in (4..=12).flat_map(|degree| [(degree, 0.0), (degree, 1e-9)]) {
        let exponents = by_degree(2, degree);
        let mut moments = circle.moments(&exponents);
        Random(1).disturb(&mut moments, noise, true);
        let algebra = solve(&exponents, &moments, true, &Options::new());
        assert_eq!(algebra.verdict(), Verdict::Incomplete, "{degree} {noise}");
        let relations = algebra.relations().unwrap();
        assert_eq!(algebra.border()[0], [0, 2], "{degree} {noise}");
        let terms =
            [[0, 2], [2, 0], [0, 0], [1, 1]].map(|alpha| coefficient(&relations, 0, &alpha));
        assert!(distance(&terms, &complex(&[1.0, 1.0, -1.0, 0.0])) < 1e-6);
        for k in 0..relations.len() {
            let values = circle.points.iter().map(|x| evaluate(&relations, k, x).norm());
            assert!(largest(values) < 1e-4, "{degree} {noise} {k}");
        }
        assert_eq!(algebra.p(&Options::new()).unwrap().len(), algebra.rank());
    }
}

#[test]
fn small_moments_are_not_lost_beside_large_ones() {
    // The points are too many for doubles to tell apart, yet each moment has all its digits.
    for (count, degree) in [(11, 32), (12, 32), (12, 40), (13, 32), (20, 60)] {
        for scale in [1.0, 1.0 / 16.0, 1e-3, 50.0] {
            let planted = Planted {
                points: (1..=count).map(|j| vec![C::from(scale * j as f64)]).collect(),
                weights: vec![C::ONE; count],
            };
            let (exponents, case) = (by_degree(1, degree), (count, degree, scale));
            let moments = planted.moments(&exponents);
            let algebra = solve(&exponents, &moments, true, &Options::new());
            let fitted = values(&algebra.moments(&exponents, &Options::new()).unwrap());
            let worst = fitted.iter().zip(&moments).map(|(a, b)| (a - b).norm() / b.norm());
            assert!(largest(worst) < 1e-9, "{case:?}");
        }
    }
}

#[test]
fn random_points_past_the_reach_of_doubles_lose_no_moment() {
    let mut random = Random(5);
    for case in 0..200 {
        let (count, scale) = (10 + case % 11, 100f64.powf(2.0 * random.unit() - 1.0));
        let planted = Planted {
            points: (0..count).map(|_| vec![C::from(scale * random.unit())]).collect(),
            weights: vec![C::ONE; count],
        };
        let exponents = by_degree(1, 2 * count as u32 + 10);
        let moments = planted.moments(&exponents);
        let algebra = solve(&exponents, &moments, true, &Options::new());
        let fitted = values(&algebra.moments(&exponents, &Options::new()).unwrap());
        let worst = largest(fitted.iter().zip(&moments).map(|(a, b)| (a - b).norm() / b.norm()));
        assert!(worst < 1e-6, "case {case} loses a moment by {worst}");
    }
}

#[test]
fn a_fit_claims_no_amplitude_or_bound_that_it_lacks() {
    let ramp = |n: f64| n * (0.3 * n).cos() * 0.97f64.powf(n) + 0.5f64.powf(n);
    let samples: Vec<f64> = (0..100).map(|n| ramp(n.into())).collect();
    let found = points(&signal(&samples, &Options::new()));
    let modes = found.modes(&[1.0]).unwrap();
    assert!((modes[0].amplitude - 1.0).abs() < 1e-9 && modes.len() == 3);
    for mode in &modes[1..] {
        assert!(mode.amplitude.is_nan() && mode.phase.is_nan());
        assert!((mode.damping[0] + 0.97f64.ln()).abs() < 1e-9);
    }
    assert_eq!(found.lower_bound(), 0);
}

#[test]
fn a_singular_jacobian_ends_the_refinement() {
    let mut cube = vec![-47; 13];
    cube.extend([
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -47, -47, -47, -47, -2, -65, -89, -23, -47, -47, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, -47, -47, -47, -47, -2, -89, -117, -17, 14, -117, -17, 10,
    ]);
    cube.resize(216, 0);
    let given = Vector::from_i64(&Field::real(), &cube).unwrap();
    let oracle = Oracle::from_grid(&[6, 6, 6], &given).unwrap();
    let algebra = border_basis(&oracle, &Options::new()).unwrap();
    assert_eq!(algebra.verdict(), Verdict::Incomplete);
}
