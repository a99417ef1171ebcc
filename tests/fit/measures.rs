//! Moments of a measure give its Gauss rule, and every moment is met.

use super::*;

/// The largest error of a moment, relative to the larger of itself and its neighbours' mean.
fn worst(algebra: &Algebra, moments: &[f64]) -> f64 {
    let size = |k: usize| if moments[k] == 0.0 { moments[k - 1] } else { moments[k] };
    let errors = fitted(algebra, moments.len()).into_iter().enumerate();
    errors.map(|(k, own)| (own - moments[k]).norm() / size(k).abs()).max_by(f64::total_cmp).unwrap()
}

fn normal(mean: f64, deviation: f64, len: usize) -> Vec<f64> {
    let mut moments = vec![1.0, mean];
    for k in 2..len {
        moments
            .push(mean * moments[k - 1] + (k - 1) as f64 * deviation * deviation * moments[k - 2]);
    }
    moments
}

#[test]
fn factorials_give_the_laguerre_rule_at_any_scale() {
    for (count, scale) in (1..=13).zip([1.0, 1e-3, 40.0].into_iter().cycle()) {
        let moments = series(2 * count, |k| (1..=k as u32).map(|i| f64::from(i) * scale).product());
        let algebra = unaided(&moments);
        assert_eq!((algebra.rank(), algebra.verdict()), (count, Verdict::Unique));
        assert!(worst(&algebra, &moments) < 1e-13, "{count}");
        // The nodes of the Laguerre polynomial of degree n add up to n².
        let sum: C = values(points(&algebra).points()).iter().sum();
        assert!(
            (sum / scale / (count * count) as f64 - 1.0).norm() < 1e-15 * 9f64.powi(count as i32)
        );
    }
}

#[test]
fn two_atoms_far_from_0() {
    for centre in [10.0, 1000.0, -30_000.0] {
        let planted = Planted::real(&[&[centre - 1.0], &[centre + 1.0]], &[1.0, 1.0]);
        let algebra = solve(&times(4), &planted.moments(&times(4)), true, &Options::new());
        assert!(planted.error(&points(&algebra)) < 1e-11 && algebra.verdict() == Verdict::Unique);
    }
}

#[test]
fn a_narrow_normal_law_keeps_its_nodes() {
    for (mean, deviation) in [(93.3, 1.4), (0.0, 1e-6), (-5e4, 3e3), (1e-9, 2e-11)] {
        let (moments, step) = (normal(mean, deviation, 6), deviation * 3f64.sqrt());
        let rule = Planted::real(&[&[mean - step], &[mean], &[mean + step]], &[1.0; 3]);
        for options in
            [Options::new(), Options::new().rank(3), Options::new().tolerance(0.0).unwrap()]
        {
            assert!(rule.error(&points(&signal(&moments, &options))) < 1e-4 * deviation, "{mean}");
        }
    }
}

#[test]
fn where_rounding_costs_the_definiteness_each_moment_is_still_met() {
    for len in [16, 24, 40, 60] {
        let uniform = |end: f64| series(len, |k| end.powf(k) / (k + 1.0));
        let factorials = series(len, |k| (1..=k as u32).map(f64::from).product());
        for (index, moments) in
            [uniform(1.0), uniform(10.0), uniform(0.01), normal(93.3, 1.4, len), factorials]
                .iter()
                .enumerate()
        {
            assert!(worst(&unaided(moments), moments) < 1e-12, "{index} {len}");
        }
    }
}

#[test]
fn a_lognormal_law_keeps_its_smallest_weights() {
    for count in 2..=10 {
        let moments = series(2 * count, |k| (k * k).exp2());
        let algebra = unaided(&moments);
        assert!(algebra.rank() == count && worst(&algebra, &moments) < 1e-13, "{count}");
    }
}

#[test]
fn few_atoms_with_moments_to_spare_are_no_longer_rule() {
    for seed in 0..100 {
        let (mut random, count) = (Random(seed), 1 + seed as usize % 3);
        let places = (0..count).map(|j| complex(&[j as f64 + 0.2 + 0.6 * random.unit()])).collect();
        let (planted, times) =
            (Planted { points: places, weights: vec![C::ONE; count] }, times(2 * count + 2));
        let algebra = solve(&times, &planted.moments(&times), true, &Options::new());
        assert_eq!((algebra.rank(), algebra.verdict()), (count, Verdict::Flat), "{seed}");
    }
}
