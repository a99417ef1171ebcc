//! Gauss rules against closed forms and planted atoms, on each instruction set.

use super::{Rules, gauss_rules};
use crate::call::{ErrorKind, Options, Run};
use crate::kernel::simd::Isa;
use std::f64::consts::PI;

type Rule = Vec<(f64, f64)>;
/// a_k and b_k.
type Family = Option<fn(f64) -> (f64, f64)>;

const LEGENDRE: Family = Some(|k| (0.0, k * k / (4.0 * k * k - 1.0)));
const CHEBYSHEV: Family = Some(|k| (0.0, if k == 1.0 { 0.5 } else { 0.25 }));
const LAGUERRE: Family = Some(|k| (2.0 * k + 1.0, k * k));

fn solve(moments: &[f64], length: usize, family: Family, options: &Options) -> Vec<Rule> {
    let (count, size) = (moments.len() / length, length / 2);
    let lists: Option<(Vec<f64>, Vec<f64>)> =
        family.map(|step| (0..length).map(|k| step(k as f64)).unzip());
    let recurrence = lists.as_ref().map(|(a, b)| (&a[..], &b[..]));
    let (mut nodes, mut weights) = (vec![7.0; count * size], vec![7.0; count * size]);
    let mut ranks = vec![7; count];
    let rules = Rules { nodes: &mut nodes, weights: &mut weights, ranks: &mut ranks };
    gauss_rules(moments, length, recurrence, options, rules).unwrap();
    let rule = |(i, rank): (usize, usize)| {
        let mut rule: Rule = (i * size..(i + 1) * size).map(|j| (nodes[j], weights[j])).collect();
        assert!(rule.split_off(rank).iter().all(|&unused| unused == (0.0, 0.0)));
        assert!(rule.is_sorted_by(|a, b| a.0 < b.0) && rule.iter().all(|node| node.1 > 0.0));
        rule
    };
    ranks.into_iter().enumerate().map(rule).collect()
}

fn one(moments: &[f64], family: Family) -> Rule {
    solve(moments, moments.len(), family, &Options::new()).remove(0)
}

fn moments(atoms: &[(f64, f64)], length: usize, family: Family) -> Vec<f64> {
    let mut sums = vec![0.0; length];
    for &(x, weight) in atoms {
        let (mut before, mut value) = (0.0, weight);
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum += value;
            let (a, b) = family.map_or((0.0, 0.0), |step| step(k as f64));
            (before, value) = (value, (x - a) * value - b * before);
        }
    }
    sums
}

/// Atoms in [−1, 1] that keep their distance.
fn atoms(count: usize, run: &Run) -> Rule {
    let unit = || run.rng.below(1 << 40) as f64 / (1u64 << 40) as f64;
    let node = |j: usize| -(PI * (j as f64 + 0.2 + 0.6 * unit()) / count as f64).cos();
    (0..count).map(|j| (node(j), 0.1 + unit())).collect()
}

#[track_caller]
fn assert_close(found: &[(f64, f64)], truth: &[(f64, f64)], error: f64) {
    let width = truth.iter().map(|atom| atom.0.abs()).fold(0.0, f64::max);
    let close = |(a, b): (&(f64, f64), &(f64, f64))| {
        (a.0 - b.0).abs() <= error * width && (a.1 - b.1).abs() <= error * b.1
    };
    assert!(
        found.len() == truth.len() && found.iter().zip(truth).all(close),
        "{found:?} {truth:?}"
    );
}

#[test]
fn the_classical_rules() {
    Isa::each(|| {
        let (x, y) = (0.6f64.sqrt(), 2f64.sqrt());
        let legendre = [(-x, 5.0 / 9.0), (0.0, 8.0 / 9.0), (x, 5.0 / 9.0)];
        assert_close(&one(&[2.0, 0.0, 2.0 / 3.0, 0.0, 0.4, 0.0], None), &legendre, 1e-15);
        assert_close(&one(&[2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], LEGENDRE), &legendre, 1e-15);
        let laguerre = [(2.0 - y, (2.0 + y) / 4.0), (2.0 + y, (2.0 - y) / 4.0)];
        assert_close(&one(&[1.0, 1.0, 2.0, 6.0], None), &laguerre, 1e-15);

        let mut own = vec![0.0; 1600];
        own[0] = PI;
        let node = |j: i32| (-(PI * (f64::from(j) + 0.5) / 800.0).cos(), PI / 800.0);
        assert_close(&one(&own, CHEBYSHEV), &(0..800).map(node).collect::<Rule>(), 1e-13);

        // The last weight is near 1e-162, and the high moments show whether it is right.
        own[0] = 1.0;
        let rule = one(&own[..200], LAGUERRE);
        assert_eq!(rule.len(), 100);
        for degree in [1, 50, 199] {
            let term = |&(x, w): &(f64, f64)| (1..=degree).fold(w, |all, k| all * x / f64::from(k));
            assert!((rule.iter().map(term).sum::<f64>() - 1.0).abs() < 1e-13, "{degree}");
        }
    });
}

#[test]
fn a_cell_on_the_edge_gets_its_atoms_and_no_more() {
    Isa::each(|| {
        let run = Run::default();
        for family in [None, LEGENDRE, CHEBYSHEV] {
            for length in 2..=13 {
                let planted: Vec<Rule> =
                    (0..300).map(|i| atoms(i % (length / 2 + 1), &run)).collect();
                let cells: Vec<f64> =
                    planted.iter().flat_map(|a| moments(a, length, family)).collect();
                for (rule, truth) in
                    solve(&cells, length, family, &Options::new()).iter().zip(&planted)
                {
                    assert_close(rule, truth, 1e-10);
                }
            }
        }
    });
}

#[test]
fn modified_moments_keep_the_digits_that_powers_lose() {
    let planted = atoms(60, &Run::default());
    assert_close(&one(&moments(&planted, 120, LEGENDRE), LEGENDRE), &planted, 1e-11);
    assert!(one(&moments(&planted, 120, None), None).len() < 30);
}

#[test]
fn a_cell_past_the_edge_gets_the_rule_of_its_first_moments() {
    Isa::each(|| {
        assert_eq!(one(&[2.0, 4.0, 7.0, 100.0], None), [(2.0, 2.0)]);
        assert_eq!(one(&[2.0, 0.0, 2.0, 0.0, 1.9, 0.0, 9.0, 0.0], None), [(-1.0, 1.0), (1.0, 1.0)]);
        assert_eq!(one(&[1.0, 0.0, 0.0, 1.0], None), [(0.0, 1.0)]);
        assert_eq!(one(&[-1.0, 0.0, -1.0, 0.0], None), []);
    });
}

#[test]
fn no_cell_depends_on_its_neighbours_or_on_the_threads() {
    Isa::each(|| {
        let run = Run::default();
        let spoilers = [f64::NAN, f64::INFINITY, -1.0, 0.0, 1e300, -1e300, 1e-300, 5e-324];
        for (length, family) in
            [(4, None), (4, LEGENDRE), (8, None), (7, LAGUERRE), (40, CHEBYSHEV)]
        {
            let mut cells = Vec::new();
            for i in 0..700 {
                cells.extend(moments(&atoms(length / 2 - i % 2, &run), length, family));
                if i % 3 == 0 {
                    cells[i * length + run.rng.below(length as u64) as usize] = spoilers[i / 3 % 8];
                }
            }
            let together = solve(&cells, length, family, &Options::new().threads(2));
            for (cell, rule) in cells.chunks(length).zip(together) {
                assert_eq!(rule, one(cell, family), "{cell:?}");
                assert!(cell.iter().all(|moment| moment.is_finite()) || rule.is_empty());
            }
        }
    });
}

#[test]
fn the_units_of_a_cell_change_no_digit() {
    Isa::each(|| {
        for count in [2, 3, 4] {
            let plain = moments(&atoms(count, &Run::default()), 2 * count, None);
            for (mass, size) in [(900, 0), (-900, 0), (0, 120), (0, -120), (800, -200), (40, -20)] {
                let scaled: Vec<f64> =
                    plain.iter().zip(0..).map(|(&m, k)| libm::scalbn(m, mass + k * size)).collect();
                let undone = |(x, w): (f64, f64)| (libm::scalbn(x, -size), libm::scalbn(w, -mass));
                assert_eq!(
                    one(&scaled, None).into_iter().map(undone).collect::<Rule>(),
                    one(&plain, None)
                );
            }
        }
    });
}

#[test]
fn two_nodes_in_closed_form_are_those_of_the_general_way() {
    Isa::each(|| {
        let run = Run::default();
        for i in 0..500 {
            let mut planted = atoms(2, &run);
            // A node near 0, or a tiny weight, must keep its own digits.
            planted[i % 2].0 *= 0.1f64.powi(i as i32 % 11);
            planted[i / 2 % 2].1 *= 0.1f64.powi(i as i32 % 7);
            let cell = moments(&planted, 4, None);
            let general = one(&[&cell[..], &[-1.0, 0.0]].concat(), None);
            let short = one(&cell, None);
            assert_eq!(short.len(), general.len());
            short
                .iter()
                .zip(general)
                .for_each(|(&own, other)| assert_close(&[own], &[other], 2e-15));
        }
    });
}

#[test]
fn nodes_that_span_many_orders_of_magnitude_meet_every_moment() {
    Isa::each(|| {
        let lognormal: Vec<f64> = (0..24).map(|k| f64::from(k * k).exp()).collect();
        let rule = one(&lognormal, None);
        assert_eq!(rule.len(), 12);
        for (own, given) in moments(&rule, 24, None).iter().zip(&lognormal) {
            assert!((own / given - 1.0).abs() < 1e-13, "{own} {given}");
        }
    });
}

#[test]
fn lengths_that_do_not_match_are_named() {
    let message = |moments: &[f64], a: &[f64]| {
        let rules = Rules { nodes: &mut [0.0], weights: &mut [0.0], ranks: &mut [0] };
        let error = gauss_rules(moments, 2, Some((a, &[f64::NAN, 1.0])), &Options::new(), rules)
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
        error.to_string()
    };
    assert!(message(&[1.0; 3], &[0.0; 2]).contains("moments has length 3"));
    assert!(message(&[1.0; 2], &[0.0]).contains("a has 1 entries"));
    assert!(message(&[1.0; 2], &[0.0, f64::NAN]).contains("a[1] is NaN"));
}

#[test]
fn modified_moments_that_have_underflowed_give_no_nodes() {
    let uniform = |k: i32| match k {
        0 => 2.0,
        _ => libm::scalbn(f64::from(2 - k % 2 * 2) / f64::from((1 - k * k).min(-1)), 1 - k),
    };
    let rule = one(&(0..1400).map(uniform).collect::<Vec<f64>>(), CHEBYSHEV);
    assert!((500..520).contains(&rule.len()), "{}", rule.len());
    let mut classical = vec![0.0; 2 * rule.len()];
    classical[0] = 2.0;
    for (own, known) in rule.iter().zip(one(&classical, LEGENDRE)) {
        assert!((own.0 - known.0).abs() < 1e-15 && (own.1 / known.1 - 1.0).abs() < 1e-10);
    }
}
