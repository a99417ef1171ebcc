//! The judge on made-up fits, on both sides of each of its lines. The chances come from the closed
//! forms of the Beta law: its tail is x^s for one complex term, and x^s·(1 + s − sx) for two.

use super::*;
use crate::call::{Rng, Run};
use crate::fit::fitted::Standing::{self, *};
use crate::fit::spectrum::Spectrum;
use crate::fit::{Fit, Freedom, Model, Point, Problem, doubles};
use crate::kernel::dense::{C64, norm};
use crate::oracle::{Layout, Table};

fn problem_of(nvars: usize, values: &[C64]) -> Problem {
    let run = Run::default();
    let real = values.iter().all(|value| value.im == 0.0);
    let layout = Layout::graded(nvars, values.len()).into();
    Problem::new(&Table { layout, values: doubles(values, real, &run).unwrap() }, &run).unwrap()
}

/// A complex table of which only the size matters.
fn table(nvars: usize, len: usize) -> Problem {
    problem_of(nvars, &vec![C64::I; len])
}

/// A fit that leaves this share of the norm. Its terms are tiny, so no further one is unlike them.
fn fit(problem: &Problem, rank: usize, share: f64) -> Fit {
    let point = Point::simple(vec![C64::ONE; problem.nvars()], C64::ONE);
    Fit {
        model: vec![point; rank].into_iter().collect(),
        residual: share * problem.norm,
        sizes: vec![1e-30; rank],
        ..Fit::empty(problem)
    }
}

fn cells(problem: &Problem) -> f64 {
    problem.maxima.iter().map(|&most| 10.0 * f64::from(most + 1)).product()
}

/// The share that one further complex term leaves, if noise gives such a term with this chance.
fn step(problem: &Problem, rank: usize, share: f64, chance: f64) -> f64 {
    let spare = problem.len() - (problem.nvars() + 1) * (rank + 1);
    share * (chance / cells(problem)).powf(0.5 / spare as f64)
}

#[track_caller]
fn assert_near(found: f64, truth: f64) {
    assert!((found - truth).abs() < 1e-6, "{found} for {truth}");
}

#[test]
fn chances_follow_the_beta_law() {
    for problem in [table(1, 30), table(2, 28)] {
        let rich = fit(&problem, 3, step(&problem, 2, 0.3, 0.02));
        assert_near(log_chance(&problem, &fit(&problem, 2, 0.3), &rich), 0.02f64.ln());
        assert_eq!(log_chance(&problem, &fit(&problem, 2, 0.01), &rich), f64::INFINITY);
    }
    let pair = |p: &Problem| log_chance(p, &fit(p, 1, 0.4), &fit(p, 3, 0.2));
    let complex = 0.25f64.powi(24) * (1.0 + 24.0 * 0.75) * 300.0 * 300.0 / 2.0;
    assert_near(pair(&table(1, 30)), complex.ln());
    assert_near(pair(&problem_of(1, &[C64::ONE; 30])), (0.25f64.powi(12) * 300.0).ln());
}

#[test]
fn a_term_far_weaker_than_the_others_is_less_likely() {
    let problem = table(1, 30);
    // The further term has the size 4e-6 of the norm.
    let (simple, rich) = (fit(&problem, 2, 5e-6), fit(&problem, 3, 3e-6));
    let plain = log_chance(&problem, &simple, &rich);
    for (size, factor) in [(2e-5, 1.0f64), (4e-4, 10.0), (4e-3, 100.0), (0.5, 1000.0)] {
        let sizes = vec![size * problem.norm, problem.norm];
        assert_near(
            log_chance(&problem, &Fit { sizes, ..simple.clone() }, &rich),
            plain + factor.ln(),
        );
    }
    // A known point is not placed, and its size says nothing of further terms.
    let with_known = |mut fit: Fit| {
        fit.model.points[0].freedom = Freedom::Known;
        fit.sizes[1] = problem.norm;
        fit
    };
    let known = log_chance(&problem, &with_known(simple), &with_known(rich));
    assert_near(known, (0.36f64.powi(25) * 300.0 * 1000.0).ln());
}

#[test]
fn delays_and_shapes_have_their_own_chances() {
    let problem = table(1, 30);
    let late = |rank, delay, share| Fit {
        delay,
        sizes: vec![problem.norm; rank],
        ..fit(&problem, rank, share)
    };
    let chance = |simple: Fit, rich: Fit| log_chance(&problem, &simple, &rich);
    assert_near(chance(late(1, 0, 2e-6), late(1, 1, 1e-6)), (0.25f64.powi(27) * 30.0).ln());
    assert_near(chance(late(1, 1, 2e-6), late(1, 2, 1e-6)), 0.25f64.powi(26).ln());
    assert_near(chance(late(1, 0, 2e-6), late(2, 1, 1e-6)), {
        (0.25f64.powi(25) * (1.0 + 25.0 * 0.75) * 300.0 * 30.0 * 1000.0).ln()
    });
    let double = |problem: &Problem, share, size: f64| {
        let mut fit = Fit { sizes: vec![size; 2], ..fit(problem, 1, share) };
        fit.model.points[0].terms.push((vec![1], C64::ONE));
        fit.model.points[0].multiplicity = 2;
        fit
    };
    let split = chance(double(&problem, 2e-6, 1.0), late(2, 0, 1e-6));
    assert_near(split, (0.25f64.powi(26) * 1000.0).ln());
    for (chance, splits) in [(0.9e-3f64, true), (1.1e-3, false)] {
        let apart = fit(&problem, 2, 0.1 * chance.powf(0.5 / 26.0));
        assert_eq!(beats(&problem, &apart, &double(&problem, 0.1, 1e-30)), splits);
    }
    // With no moment to spare, only a double point that misses by more than rounding is split.
    let four = table(1, 4);
    let through = fit(&four, 2, 0.0);
    assert!(beats(&four, &through, &double(&four, 1.1 * four.rounding(), 1e-30)));
    assert!(!beats(&four, &through, &double(&four, 0.9 * four.rounding(), 1e-30)));
    assert!(!beats(&four, &through, &fit(&four, 1, 0.5)));
}

#[test]
fn the_simplest_fit_that_nothing_beats_is_chosen() {
    let problem = table(1, 30);
    let one = fit(&problem, 1, 0.3);
    for (chance, real) in [(0.009, true), (0.011, false)] {
        let two = fit(&problem, 2, step(&problem, 1, 0.3, chance));
        assert_eq!([beats(&problem, &two, &one), prefers(&problem, &two, &one)], [real; 2]);
        assert_eq!([is_as_good(&problem, &one, &two), prefers(&problem, &one, &two)], [!real; 2]);
        assert_eq!(choose(&problem, &[&Fit::empty(&problem), &one, &two]), 1 + usize::from(real));
    }
    let (no_gain, late_gain) = (fit(&problem, 2, 0.3), fit(&problem, 3, 0.01));
    assert_eq!(choose(&problem, &[&one, &no_gain, &late_gain]), 2);
    assert!(prefers(&problem, &fit(&problem, 1, 0.29), &one) && !prefers(&problem, &one, &one));
    let overflowed = fit(&problem, 1, f64::INFINITY);
    assert!(!is_as_good(&problem, &overflowed, &overflowed));
    assert!(!prefers(&problem, &overflowed, &fit(&problem, 2, f64::INFINITY)));
    // Below rounding a smaller residual is no gain.
    assert!(!beats(&problem, &fit(&problem, 2, 1e-30), &fit(&problem, 1, 1e-17)));
}

#[test]
fn the_cost_is_a_likelihood_in_the_callers_units() {
    let real = problem_of(1, &[C64::from(8.0); 30]);
    let tilted = real.with_slopes(vec![0.25], &Run::default()).unwrap();
    for (problem, half, mean_unit) in
        [(table(1, 30), 1.0, 1.0), (tilted, 0.5, 8.0 * 3.625f64.exp2())]
    {
        let fit = Fit { delay: 3, ..fit(&problem, 2, 0.1) };
        let variance = (fit.residual * mean_unit).powi(2) / 23.0;
        let truth = half * (30.0 * variance.ln() + 2.0 * (300.0f64 / 0.01).ln() + 3.0);
        assert_near(cost(&problem, &fit), truth);
    }
}

/// What a table of this size shows when its residuals look like noise.
fn evidence(problem: &Problem, noise_like: bool) -> Evidence {
    let capacity = problem.len() / (problem.nvars() + 1);
    Evidence { noise_like, capacity, side: capacity + 1, knee: 0, tangled: false }
}

/// The standing of one rank among fits that are given as (rank, share), beside the empty fit.
fn judged(problem: &Problem, ladder: &[(usize, f64)], rank: usize, evidence: Evidence) -> Standing {
    let mut fits = vec![Fit::empty(problem)];
    fits.extend(ladder.iter().map(|&(rank, share)| fit(problem, rank, share)));
    let chosen = fits.iter().position(|fit| fit.rank() == rank).unwrap();
    standing(problem, &fits.iter().collect::<Vec<_>>(), chosen, &evidence)
}

#[test]
fn a_rank_is_sure_only_if_both_neighbours_are_ruled_out() {
    let problem = table(1, 100);
    for (last, next, noise_like, truth) in [
        (0.9e-3, 0.06, true, Sure),
        (1.1e-3, 0.06, true, Doubtful),
        (0.9e-3, 0.04, true, Doubtful),
        (0.9e-3, 0.06, false, Doubtful),
    ] {
        let two = step(&problem, 1, 0.3, last);
        let ladder = [(1, 0.3), (2, two), (3, step(&problem, 2, two, next))];
        assert_eq!(judged(&problem, &ladder, 2, evidence(&problem, noise_like)), truth);
    }
    for (capacity, side, tangled, truth) in
        [(2, 2, false, Sure), (2, 2, true, Doubtful), (1, 2, false, Doubtful), (1, 1, false, Scant)]
    {
        let evidence = Evidence { capacity, side, tangled, ..evidence(&problem, true) };
        assert_eq!(judged(&problem, &[(1, 0.3), (2, 0.05)], 2, evidence), truth);
    }
}

#[test]
fn terms_must_stand_out_of_the_noise() {
    for (len, chance, noise_like, truth) in [
        (32, 0.9e-5, true, Sure),
        (32, 1.1e-5, true, Doubtful),
        (32, 0.9e-3, true, Doubtful),
        (32, 1.1e-3, true, Scant),
        (32, 1.1e-3, false, Unshown),
        (31, 0.9e-5, true, Sure),
        (31, 1.1e-5, true, Scant),
    ] {
        let problem = table(1, len);
        let ladder = [(1, step(&problem, 0, 1.0, chance))];
        assert_eq!(judged(&problem, &ladder, 1, evidence(&problem, noise_like)), truth);
        assert_eq!(judged(&problem, &ladder, 0, evidence(&problem, noise_like)), Unshown);
    }
}

#[test]
fn a_short_table_needs_moments_to_spare_and_little_noise() {
    for (nvars, len, capacity, share, truth) in [
        (1, 10, 5, 0.09, Sure),
        (1, 9, 4, 0.09, Scant),
        (1, 13, 7, 0.11, Scant),
        (1, 14, 6, 0.11, Scant),
        (1, 14, 7, 0.11, Sure),
        (2, 20, 7, 0.11, Scant),
        (2, 21, 7, 0.11, Sure),
    ] {
        let problem = table(nvars, len);
        let evidence = Evidence { capacity, ..evidence(&problem, true) };
        assert_eq!(judged(&problem, &[(1, share), (2, 0.8 * share)], 1, evidence), truth, "{len}");
    }
    for (len, rank) in [(16, 1), (24, 2)] {
        let room = |problem: Problem| has_room(&problem, &fit(&problem, rank, 0.1));
        assert!(room(table(1, len)) && !room(table(1, len - 1)));
    }
}

#[test]
fn without_room_the_residual_must_have_stopped_falling() {
    // The residual falls by e to the power `before` at rank 2, and by e to `after` for each later term.
    let paced = |problem: &Problem, before: f64, later: &[(usize, f64)], evidence| {
        let mut ladder = vec![(1, 0.05 * before.exp()), (2, 0.05)];
        ladder.extend(
            later.iter().map(|&(rank, after)| (rank, 0.05 * (after * (2.0 - rank as f64)).exp())),
        );
        judged(problem, &ladder, 2, evidence)
    };
    let line = table(1, 14);
    for (before, later, capacity, truth) in [
        (0.76, &[(3, 0.3)][..], 7, Sure),
        (0.74, &[(3, 0.3)], 7, Scant),
        // Noise alone gives the pace ln(140)/20.
        (0.63, &[(3, 0.1)], 7, Sure),
        (0.61, &[(3, 0.1)], 7, Scant),
        (1.26, &[(3, 0.3), (4, 0.5)], 7, Sure),
        (1.24, &[(3, 0.3), (4, 0.5)], 7, Scant),
        (0.76, &[(3, 0.3), (5, 0.5)], 7, Sure),
        (2.9, &[], 7, Scant),
        (0.76, &[(3, 0.3)], 4, Sure),
        (2.35, &[(3, 0.3)], 3, Scant),
        (2.45, &[(3, 0.3)], 3, Sure),
    ] {
        let evidence = Evidence { capacity, knee: 3, ..evidence(&line, true) };
        assert_eq!(paced(&line, before, later, evidence), truth, "{before} {later:?}");
    }
    assert_eq!(paced(&line, 1.0, &[(3, 0.3)], evidence(&line, false)), Unshown);
    let plane = table(2, 21);
    for (knee, truth) in [(2, Sure), (3, Scant)] {
        let evidence = Evidence { knee, ..evidence(&plane, true) };
        assert_eq!(paced(&plane, 1.0, &[(3, 0.3)], evidence), truth);
    }
    // In real data the fall may come in a conjugate pair.
    let real = problem_of(1, &[C64::ONE; 14]);
    assert_eq!(paced(&line, 0.2, &[(3, 0.59)], evidence(&line, true)), Scant);
    assert_eq!(paced(&real, 0.2, &[(3, 0.59)], evidence(&real, true)), Doubtful);
    assert_eq!(paced(&real, 0.2, &[(3, 0.61)], evidence(&real, true)), Scant);
    // A step of several terms counts by its mean.
    for (after, truth) in [(0.59f64, Sure), (0.61, Scant)] {
        let (problem, ladder) = (table(1, 14), [(2, 0.05), (3, 0.05 * (-after).exp())]);
        let found = judged(&problem, &ladder, 2, evidence(&problem, true));
        assert_eq!(found >= Doubtful, truth == Sure);
    }
    // In several variables, room alone does not show that the table is large enough.
    let roomy = table(2, 45);
    assert_eq!(paced(&roomy, 1.0, &[], evidence(&roomy, true)), Sure);
    assert_eq!(paced(&roomy, 1.0, &[], evidence(&roomy, false)), Unshown);
    assert_eq!(paced(&roomy, 1.0, &[(3, 0.1)], evidence(&roomy, false)), Doubtful);
}

#[test]
fn a_plunge_shows_noise_with_few_moments_to_spare() {
    for (len, ladder, rank, truth) in [
        (7, &[(1, 0.5), (2, 0.3), (3, 0.3 / 8.1e6)][..], 3, Sure),
        (7, &[(1, 0.5), (2, 0.3), (3, 0.3 / 7.9e6)], 3, Unshown),
        (6, &[(1, 0.5), (2, 0.3), (3, 1e-12)], 3, Unshown),
        (12, &[(1, 0.61), (2, 0.01)], 2, Sure),
        (12, &[(1, 0.59), (2, 0.01)], 2, Unshown),
        // It must outdo the next drop, and the one before.
        (12, &[(1, 0.61), (2, 0.005), (3, 0.0025)], 2, Sure),
        (12, &[(1, 0.59), (2, 0.005), (3, 0.0025)], 2, Unshown),
        (12, &[(1, 0.01), (2, 0.9e-5)], 2, Sure),
        (12, &[(1, 0.01), (2, 1.1e-5)], 2, Unshown),
        (7, &[(1, 0.5), (2, 1e-4), (3, 1e-9)], 2, Sure),
        (8, &[(1, 0.5), (2, 1e-4), (3, 1e-9)], 2, Unshown),
        // The fit before it may lack a conjugate pair, and no more.
        (12, &[(1, 0.5), (3, 1e-6)], 3, Sure),
        (12, &[(3, 1e-6)], 3, Unshown),
        (100, &[(1, 0.5), (2, 1e-6)], 2, Doubtful),
    ] {
        let problem = table(1, len);
        assert_eq!(judged(&problem, ladder, rank, evidence(&problem, false)), truth, "{ladder:?}");
    }
    let problem = table(1, 12);
    for (side, truth) in [(2, Sure), (1, Unshown)] {
        let evidence = Evidence { side, ..evidence(&problem, false) };
        assert_eq!(judged(&problem, &[(1, 0.5), (2, 1e-6)], 2, evidence), truth);
    }
}

#[test]
fn fits_that_sink_into_rounding_have_no_sure_rank() {
    let problem = table(1, 100);
    for (last, drop, truth) in [(0.9, 0.9e4, Doubtful), (0.9, 1.1e4, Sure), (1.1, 0.9e4, Sure)] {
        let share = last * problem.rounding();
        let ladder = [(1, drop * share), (2, share)];
        assert_eq!(judged(&problem, &ladder, 2, evidence(&problem, true)), truth);
    }
    for (len, capacity, truth) in [(16, 4, Doubtful), (15, 4, Unshown), (16, 3, Unshown)] {
        let problem = table(1, len);
        let share = 0.5 * problem.rounding();
        let evidence = Evidence { capacity, ..evidence(&problem, false) };
        assert_eq!(judged(&problem, &[(3, 50.0 * share), (4, share)], 4, evidence), truth);
    }
}

#[test]
fn a_fit_outranks_its_matrix_if_it_needs_more_terms() {
    let problem = table(1, 1000);
    for (share, rank, truth) in
        [(0.009, 2, true), (0.011, 2, false), (0.009, 3, false), (0.09, 1, true)]
    {
        let fits = [fit(&problem, 2, 0.1), fit(&problem, 3, share)];
        assert_eq!(outranks(&problem, &[&fits[0], &fits[1]], 1, rank), truth);
    }
}

#[test]
fn an_exact_fit_meets_the_small_moments_too() {
    let run = Run::default();
    let exact = |error_at: usize, error: f64, weights: &[f64], delay| {
        let mut values: Vec<C64> = (0..40).map(|k| 0.5f64.powi(k).into()).collect();
        values[error_at] *= 1.0 + error;
        let point = |&weight: &f64| Point::simple(vec![0.5.into()], weight.into());
        let model: Model = weights.iter().map(point).collect();
        let fit = Fit {
            model,
            delay,
            residual: 0.0,
            sizes: weights.to_vec(),
            separated: true,
            channels: 1,
        };
        is_exact(&problem_of(1, &values), &fit, &run).unwrap()
    };
    // The bound is 211 ε at degree 39, and 75 ε at degree 5.
    assert!(
        exact(39, 200.0 * f64::EPSILON, &[1.0], 0) && !exact(39, 220.0 * f64::EPSILON, &[1.0], 0)
    );
    assert!(exact(5, 70.0 * f64::EPSILON, &[1.0], 0) && !exact(5, 80.0 * f64::EPSILON, &[1.0], 0));
    assert!(exact(0, -0.3, &[0.5], 1) && !exact(1, -0.3, &[0.5], 1));
    // Huge terms that cancel excuse an error of up to 10⁴ times the data's rounding.
    assert!(exact(1, 8e-10, &[1e12, 1.0 - 1e12], 0) && !exact(1, 2e-9, &[1e12, 1.0 - 1e12], 0));
}

#[test]
fn an_exact_fit_in_another_scale_must_meet_the_callers_moments() {
    let run = Run::default();
    // A weak constant rises to the top in the caller's scale, where two cancelling terms hide its error.
    let exact = |error: f64| {
        let mut values = vec![C64::ONE; 10];
        values[9] += error;
        let problem = problem_of(1, &values).with_slopes(vec![8.0], &run).unwrap();
        let unit = (-problem.scale.shift).exp2();
        let point = |weight: f64| Point::simple(vec![(1.0 / 256.0).into()], (weight * unit).into());
        let model = [point(1e12), point(1.0 - 1e12)].into_iter().collect();
        is_exact(&problem, &Fit { model, ..fit(&problem, 2, 0.0) }, &run).unwrap()
    };
    assert!(exact(3e-10) && !exact(6e-10));
}

#[test]
fn a_break_is_a_term_that_dwarfs_all_later_ones() {
    let problem = table(1, 100);
    for (squares, size, truth) in [
        (&[10.0f64, 9.2][..], 10.0, Some(1)),
        (&[10.0, 9.0], 10.0, None),
        (&[10.0, 9.2], 6.5, Some(1)),
        (&[10.0, 9.2], 6.0, None),
        (&[10.0, 9.9, 8.9], 10.0, None),
        (&[10.0, 9.5, 9.499], 10.0, Some(2)),
        (&[100.0, 100.0], 10.0, None),
    ] {
        let mut fits = vec![Fit::empty(&problem)];
        for (rank, square) in (1..).zip(squares) {
            fits.push(Fit { sizes: vec![size; rank], ..fit(&problem, rank, square.sqrt() / 10.0) });
        }
        assert_eq!(last_break(&problem, &fits.iter().collect::<Vec<_>>()), truth, "{squares:?}");
    }
}

/// The least-squares fit of a series by one term at this point.
fn one_term(problem: &Problem, at: f64) -> Fit {
    let powers = || (0..problem.len()).map(|k| at.powi(k as i32));
    let energy: f64 = powers().map(|power| power * power).sum();
    let weight =
        powers().zip(&*problem.values).map(|(power, value)| value * power).sum::<C64>() / energy;
    let model: Model = [Point::simple(vec![at.into()], weight)].into_iter().collect();
    let residual = norm(&problem.residuals(&model, &Run::default()).unwrap());
    Fit { model, residual, sizes: vec![weight.norm() * energy.sqrt()], ..Fit::empty(problem) }
}

#[test]
fn a_term_is_told_from_noise_that_is_not_white() {
    for seed in 0..20 {
        let rng = Rng::new(seed);
        let white: Vec<C64> =
            (0..400).map(|_| C64::new(rng.unit() - 0.5, rng.unit() - 0.5)).collect();
        let uneven = |at: f64, value: &dyn Fn(usize) -> C64| {
            let problem = problem_of(1, &(0..400).map(value).collect::<Vec<_>>());
            let rich = one_term(&problem, at);
            is_uneven(&problem, &Fit::empty(&problem), &rich, &Run::default()).unwrap()
        };
        assert!(uneven(0.99, &|k| white[k.saturating_sub(5)..=k].iter().sum()), "correlated");
        assert!(
            uneven(0.5, &|k| white[k] + if k < 2 { 10.0 * (0.5 - k as f64 * 0.7) } else { 0.0 }),
            "loud"
        );
        assert!(!uneven(1.0, &|k| white[k] + 0.15), "a weak tone");
        assert!(!uneven(0.98, &|k| white[k] + 2.0 * 0.98f64.powi(k as i32)), "a damped tone");
        assert!(!uneven(0.5, &|k| white[k] + 200.0 * 0.5f64.powi(k as i32)), "a strong pulse");
    }
}

#[test]
fn residuals_are_tilted_if_they_grow_by_more_than_chance() {
    for (len, bits, unit, tilted) in [
        (100, 10.0, C64::I, true),
        (100, -10.0, C64::I, true),
        (100, 3.0, C64::I, false),
        (6, 5.0, C64::I, true),
        (4, 5.0, C64::I, false),
        (14, 5.0, C64::ONE, true),
        (10, 5.0, C64::ONE, false),
    ] {
        let slope: f64 = bits / f64::from(len - 1);
        let values: Vec<C64> = (0..len).map(|k| unit * (slope * f64::from(k)).exp2()).collect();
        let problem = problem_of(1, &values);
        let found = tilt(&problem, &Fit::empty(&problem), &Run::default()).unwrap();
        assert_eq!(found.is_some(), tilted, "{len} values over {bits} bits");
        assert!(found.is_none_or(|found| (found[0] / slope - 1.0).abs() < 0.02));
    }
}

#[test]
fn noise_leaves_a_floor_under_the_hankel_matrix() {
    let problem = table(1, 40);
    // The variances past ranks 1 and 2, over that of the fit's noise.
    let floor = |share: f64, variances: [f64; 2]| {
        let fit = fit(&problem, 1, share);
        let rest = |k: usize| {
            variances[k - 1] * fit.noise(&problem).powi(2) * ((20 - k) * (21 - k)) as f64
        };
        let spectrum = Spectrum {
            values: vec![1.0; 2],
            rests: vec![0.0, rest(1), rest(2)],
            shape: (20, 21),
            total: 1.0,
            singular: true,
            freedom: 1.0,
        };
        has_floor(&problem, &fit, &spectrum)
    };
    // With 38 degrees of freedom, a variance falls to 0.46 of its mean once in 10,000 times.
    assert!(floor(0.1, [0.47 / 2.0, 0.47 / 4.0]) && floor(0.1, [100.0, 100.0]));
    assert!(!floor(0.1, [0.45 / 2.0, 1.0]) && !floor(0.1, [1.0, 0.45 / 4.0]));
    assert!(floor(1e-17, [1e-9, 1e-9]));
}

#[test]
fn a_known_size_of_noise_bears_a_rank_out() {
    let problem = table(1, 30);
    for (chance, truth) in [(0.009, Sure), (0.011, Doubtful)] {
        let two = fit(&problem, 2, step(&problem, 1, 0.3, chance));
        assert_eq!(of_tolerated(&problem, &two, &fit(&problem, 1, 0.3)), truth);
    }
    assert_eq!([Unshown, Scant].map(of_interpolant), [Sure, Doubtful]);
    // The last four residuals are those of the constant end, in steps of 2.
    for (residuals, truth) in [
        ([1.2, 1.1, 1.1, 0.9, 0.9], Sure),
        ([1.2, 1.1, 1.1, 1.1, 0.9], Unshown),
        ([9.0, 0.0, 0.0, 0.0, 0.0], Unshown),
    ] {
        assert_eq!(of_recorded(&residuals.map(C64::from), 1, 2.0), truth);
    }
}

#[test]
fn a_fit_counts_its_delay_and_its_spare_moments() {
    let problem = table(1, 25);
    let late = Fit { delay: 5, ..fit(&problem, 2, 0.4) };
    assert_eq!((late.rank(), late.spare(&problem)), (7, 16));
    assert_near(late.noise(&problem), 0.5);
    let cancelling = Fit { sizes: vec![1e12, 1e12], ..late };
    assert_near(cancelling.rounding(&problem) / Fit::empty(&problem).rounding(&problem), 1e4);
}

#[test]
fn a_recorder_shows_only_under_clear_terms_that_are_not_exact() {
    for (len, chance, roundings, truth) in [
        (14, 0.9e-3, 1.1, true),
        (14, 1.1e-3, 1.1, false),
        (14, 0.9e-3, 0.9, false),
        (9, 0.9e-3, 1.1, false),
    ] {
        let head = table(1, len);
        let early = fit(&head, 1, step(&head, 0, 1.0, chance));
        let varying = fit(&head, 1, roundings * head.rounding());
        assert_eq!(shows_recorder((&head, &early), (&head, &varying)), truth);
    }
    for (len, truth) in [(24, true), (23, false)] {
        let head = table(1, len);
        let early = fit(&head, 3, 1e-3);
        assert_eq!(shows_recorder((&head, &early), (&head, &early)), truth);
    }
    assert!(is_within_step(&[C64::I * 1.4], 2.0) && !is_within_step(&[C64::I * 1.6], 2.0));
    assert_eq!(of_recorded(&[1.1, 1.1, 1.1, 0.9, 0.9].map(C64::from), 0, 2.0), Unshown);
}

#[test]
fn the_envelope_does_not_cancel() {
    let model = [0.5, -0.5].map(|x| Point::simple(vec![x.into()], -C64::I)).into_iter().collect();
    assert_eq!(envelope(&table(1, 3), &model, &Run::default()).unwrap(), [2.0, 1.0, 0.5]);
}

#[test]
fn a_lone_loud_sample_is_noise_unless_it_dwarfs_the_rest() {
    let run = Run::default();
    // The other samples are uncorrelated with their neighbours, and their squares add up to 100.
    let signal = |first: f64| {
        let rest = (0..100).map(|k| C64::from(if k % 4 < 2 { 1.0 } else { -1.0 }));
        problem_of(1, &[first.into()].into_iter().chain(rest).collect::<Vec<_>>())
    };
    for (first, at, truth) in [
        (1.4, 0.0, false),
        (1.45, 0.0, true),
        (99.0, 0.0, true),
        (101.0, 0.0, false),
        (1.0, 1.0, false),
    ] {
        let problem = signal(first);
        let found = is_uneven(&problem, &Fit::empty(&problem), &one_term(&problem, at), &run);
        assert_eq!(found.unwrap(), truth, "{first}");
    }
    // What counts is the price of the further terms alone. Here the rival has paid more already.
    let problem = signal(9.0);
    let idle = vec![Point::simple(vec![C64::ONE], C64::ZERO); 2].into_iter().collect();
    let rival = Fit { model: idle, ..Fit::empty(&problem) };
    assert!(!is_uneven(&problem, &rival, &one_term(&problem, 0.0), &run).unwrap());
}

#[test]
fn the_floor_is_tested_with_the_freedom_of_real_data_and_past_known_points() {
    let problem = problem_of(1, &[C64::ONE; 41]);
    let mut fit = fit(&problem, 2, 0.1);
    fit.model.points[0].freedom = Freedom::Known;
    // With 19 degrees of freedom, a variance falls to 0.31 of its mean once in 10,000 times.
    for (share, truth) in [(0.32, true), (0.30, false)] {
        let spectrum = Spectrum {
            values: vec![1.0],
            rests: vec![0.0, share / 2.0 * fit.noise(&problem).powi(2) * 19.0 * 20.0],
            shape: (20, 21),
            total: 1.0,
            singular: true,
            freedom: 0.5,
        };
        assert_eq!(has_floor(&problem, &fit, &spectrum), truth);
    }
}
