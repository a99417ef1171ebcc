//! Data in which no term stands out, and tables that are too small for their rank.

use super::*;

#[test]
fn any_2r_numbers_keep_rank_r_and_an_odd_count_is_incomplete() {
    for (len, real) in [2, 8, 14, 30, 64].into_iter().flat_map(|len| [(len, true), (len, false)]) {
        for seed in 0..10 {
            let mut random = Random(seed);
            let numbers: Vec<C> = (0..=len).map(|_| random.normal()).collect();
            let even = solve(&times(len), &numbers[..len], real, &Options::new());
            assert!(even.rank() == len / 2 && even.verdict() <= Verdict::Unique, "{len} {seed}");
            assert!(points(&even).residual() < 1e-11);
            assert_eq!(
                solve(&times(len + 1), &numbers, real, &Options::new()).verdict(),
                Verdict::Incomplete
            );
        }
    }
}

#[test]
fn clean_damped_modes_with_no_sample_to_spare_keep_their_rank() {
    for rank in [3, 5, 8, 12] {
        for seed in 0..10 {
            let (mut random, times) = (Random(seed), times(2 * rank));
            let mut planted = Planted::torus(1, rank, &mut random);
            planted.points.iter_mut().for_each(|x| x[0] *= 0.7 + 0.3 * random.unit());
            let algebra = solve(&times, &planted.moments(&times), false, &Options::new());
            assert!(planted.error(&points(&algebra)) < 1e-8, "{rank} {seed}");
        }
    }
}

#[test]
fn moments_of_a_measure_whose_table_is_too_small_are_rarely_given_a_rank() {
    let mut claimed = 0;
    for (nvars, degree, rank) in
        [(1, 14, 12), (2, 5, 9), (2, 6, 12), (2, 8, 20), (2, 12, 60), (3, 4, 12)]
    {
        for seed in 0..10 {
            let (mut random, exponents) = (Random(seed), by_degree(nvars, degree));
            let places =
                (0..rank).map(|_| (0..nvars).map(|_| C::from(2.0 * random.unit() - 1.0)).collect());
            let planted = Planted { points: places.collect(), weights: vec![C::ONE; rank] };
            let algebra = solve(&exponents, &planted.moments(&exponents), true, &Options::new());
            claimed += usize::from(algebra.verdict() >= Verdict::Unique);
        }
    }
    assert!(claimed <= 1, "{claimed} of 60");
}

#[test]
fn a_table_too_ill_conditioned_to_solve_is_incomplete() {
    let (mut random, exponents) = (Random(2), by_degree(3, 18));
    let places = (0..100).map(|_| (0..3).map(|_| C::from(2.0 * random.unit() - 1.0)).collect());
    let mut moments =
        Planted { points: places.collect(), weights: vec![C::ONE; 100] }.moments(&exponents);
    random.disturb(&mut moments, 1e-6, true);
    let algebra = solve(&exponents, &moments, true, &Options::new());
    assert_eq!(algebra.verdict(), Verdict::Incomplete);
}
