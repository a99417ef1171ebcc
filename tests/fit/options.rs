//! A rank or a tolerance that the caller gives.

use super::*;

/// The ranks at tolerances from loose to tight, with an incomplete result as the highest.
fn ranks(samples: &[C], real: bool) -> Vec<usize> {
    let of = |digits: i32| {
        let tolerance = 0.5 * 10f64.powf(-f64::from(digits) / 2.0);
        let options = Options::new().tolerance(tolerance).unwrap();
        let algebra = solve(&times(samples.len()), samples, real, &options);
        if algebra.verdict() == Verdict::Incomplete {
            return usize::MAX;
        }
        let errors: Vec<C> =
            fitted(&algebra, samples.len()).iter().zip(samples).map(|(a, b)| a - b).collect();
        assert!(
            norm(&errors)
                <= tolerance * (1.0 + 2.0 / (samples.len() as f64).sqrt()) * norm(samples)
        );
        algebra.rank()
    };
    (0..22).map(of).collect()
}

#[test]
fn a_tolerance_is_met_and_a_looser_one_never_raises_the_rank() {
    for (seed, len) in (0..8).zip([9, 16, 25, 60].into_iter().cycle()) {
        let (mut random, times) = (Random(seed), times(len));
        let mut tones = lines(&times, 4, false, &mut random);
        tones.weights.iter_mut().zip(0..).for_each(|(weight, k)| *weight *= 0.1f64.powi(k));
        let mut noisy = tones.moments(&times);
        random.disturb(&mut noisy, 1e-6, false);
        // One atom, with a solver's errors that grow towards the top moments.
        let atom =
            series(len, |k| 0.25f64.powf(k) + 3e-5 * random.unit() * (k / len as f64).powi(3));
        let smooth = series(len, |k| 3.0 / (3.0 + k));
        for (samples, real) in [(noisy, false), (complex(&atom), true), (complex(&smooth), true)] {
            let ranks = ranks(&samples, real);
            assert!(ranks.is_sorted() && ranks[0] == 1, "{seed}: {ranks:?}");
        }
    }
}

#[test]
fn a_tolerance_takes_no_more_terms_than_it_needs() {
    let times = times(100);
    let mut tones = lines(&times, 5, false, &mut Random(1));
    tones.weights.iter_mut().zip(0..).for_each(|(weight, k)| *weight *= 0.01f64.powi(k));
    let ranks = ranks(&tones.moments(&times), false);
    assert_eq!([1, 5, 9, 13, 17, 21].map(|digits| ranks[digits]), [1, 2, 3, 4, 5, 5]);
}

#[test]
fn too_high_a_rank_does_not_spoil_the_true_terms() {
    for (seed, real) in (0..24).zip([true, false].into_iter().cycle()) {
        let (mut random, times) = (Random(seed), times(64));
        let planted = lines(&times, 2, real, &mut random);
        let mut moments = planted.moments(&times);
        random.disturb(&mut moments, 0.01, real);
        let rank = planted.points.len() + 1 + seed as usize % 5;
        let algebra = solve(&times, &moments, real, &Options::new().rank(rank));
        assert_eq!((algebra.rank(), algebra.verdict()), (rank, Verdict::Consistent));
        let found = points(&algebra);
        let terms: Vec<(C, C)> =
            values(found.points()).into_iter().zip(values(found.weights())).collect();
        for (x, w) in planted.points.iter().zip(&planted.weights) {
            assert!(
                terms
                    .iter()
                    .any(|term| (term.0 - x[0]).norm() < 1e-3 && (term.1 - w).norm() < 0.03),
                "{seed}"
            );
        }
    }
}

#[test]
fn tolerance_0_claims_no_noise() {
    let (mut random, times) = (Random(5), times(21));
    let mut moments = lines(&times, 2, false, &mut random).moments(&times);
    random.disturb(&mut moments, 1e-6, false);
    let exact = Options::new().tolerance(0.0).unwrap();
    assert_eq!(solve(&times, &moments, false, &exact).verdict(), Verdict::Incomplete);
    assert_eq!(solve(&by_degree(1, 19), &moments[..20], false, &exact).rank(), 10);
}
