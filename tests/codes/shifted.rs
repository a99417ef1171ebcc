//! Codes from points whose checks do not climb up from the exponent 0.

use crate::{Random, all_words, corrects_to_the_distance, exhaust, gf, vector};
use gorenstein::{Code, Exponents, Field, Options};

fn code(field: &Field, points: &[u64], nvars: usize, checks: &[u32]) -> Code {
    let checks = Exponents::new(nvars, checks).unwrap();
    Code::from_points(&vector(field, points), &checks, &Options::new()).unwrap()
}

/// The exponents of these degrees, each times `step` and plus `shift`.
fn of_degrees(degrees: std::ops::RangeInclusive<u32>, step: u32, shift: &[u32]) -> Vec<u32> {
    let all = Exponents::up_to_degree(shift.len(), *degrees.end()).unwrap();
    let kept = all.iter().filter(|alpha| degrees.contains(&alpha.iter().sum()));
    kept.flat_map(|alpha| alpha.iter().zip(shift).map(|(a, s)| step * a + s)).collect()
}

fn has_distance(code: Code, distance: usize) {
    assert_eq!(code.distance(), distance, "{code:?}");
    corrects_to_the_distance(&code, 4, &mut Random::new());
}

#[test]
fn the_checks_of_codex32_and_raid_6() {
    let units = Vec::from_iter(1..16);
    has_distance(code(&gf(2, 4), &units, 1, &[1, 2, 3, 4]), 5);
    let more = code(&gf(2, 4), &units, 1, &[1, 2, 3, 4, 8, 12]);
    assert!(more.distance() >= 5);
    corrects_to_the_distance(&more, 20, &mut Random::new());
    let disks = [1, 1, 1, 2, 1, 4, 1, 8, 1, 0, 0, 1];
    has_distance(code(&gf(2, 8), &disks, 2, &[1, 0, 0, 1]), 3);
    // With 257 disks, every linear form is 0 at one of them.
    let line = Vec::from_iter((0..256).flat_map(|a| [1, a]).chain([0, 1]));
    has_distance(code(&gf(2, 8), &line, 2, &[1, 0, 0, 1]), 3);
}

#[test]
fn small_codes_match_a_search() {
    let lists: [&[usize]; 3] = [&[], &[2], &[0, 3]];
    exhaust(&code(&gf(5, 1), &[1, 2, 3, 4], 1, &[1, 2]), &lists, false);
    exhaust(&code(&gf(2, 2), &[1, 0, 1, 1, 1, 2, 1, 3, 0, 1], 2, &[1, 0, 0, 1]), &lists, false);
    let hamming = Vec::from_iter(all_words(2, 3).skip(1).flatten());
    exhaust(&code(&gf(2, 1), &hamming, 3, &of_degrees(1..=1, 1, &[0; 3])), &lists, false);
    // The point 0 is in no check.
    has_distance(code(&gf(7, 1), &[0, 1, 2, 3, 4, 5], 1, &[1, 2, 3, 4]), 1);
}

/// The codes here and below are too long for a search among their columns.
#[test]
fn progressions_in_one_variable_give_the_bch_bound() {
    let units = Vec::from_iter(1..101);
    let on_units = |checks: &[u32]| code(&gf(101, 1), &units, 1, checks);
    has_distance(on_units(&Vec::from_iter(1..=12)), 13);
    has_distance(on_units(&Vec::from_iter((7..).step_by(3).take(10))), 11);
    has_distance(on_units(&Vec::from_iter((95..100).chain(0..5))), 11);
    has_distance(on_units(&Vec::from_iter(4_000_000_001..=4_000_000_008)), 9);
    has_distance(on_units(&Vec::from_iter([0, 1, 3].into_iter().chain(20..30).chain([57]))), 11);
    // Opposite points have opposite columns.
    has_distance(on_units(&[1, 3, 5, 7, 9, 11]), 2);
}

#[test]
fn checks_in_several_variables() {
    let torus = Vec::from_iter(all_words(11, 2).filter(|x| !x.contains(&0)).flatten());
    has_distance(code(&gf(11, 1), &torus, 2, &of_degrees(0..=6, 1, &[2, 1])), 8);
    has_distance(code(&gf(11, 1), &torus, 2, &of_degrees(0..=5, 3, &[0, 4])), 7);
    let strip = Vec::from_iter(all_words(11, 2).filter(|x| x[0] != 0).flatten());
    has_distance(code(&gf(11, 1), &strip, 2, &of_degrees(0..=6, 1, &[3, 0])), 8);
    // Reed–Muller codes without their origin.
    let cube = Vec::from_iter(all_words(2, 7).skip(1).flatten());
    has_distance(code(&gf(2, 1), &cube, 7, &of_degrees(1..=2, 1, &[0; 7])), 7);
    let plane = Vec::from_iter(all_words(11, 2).skip(1).flatten());
    has_distance(code(&gf(11, 1), &plane, 2, &of_degrees(1..=7, 1, &[0; 2])), 8);
    // A Reed–Solomon code with the points 0 and infinity.
    let line = Vec::from_iter((0..90).flat_map(|a| [1, a]).chain([0, 1]));
    has_distance(code(&gf(2, 8), &line, 2, &of_degrees(9..=9, 1, &[0; 2])), 11);
    // A grid with its axes, in a large field.
    let grid = Vec::from_iter(all_words(11, 2).skip(1).flatten());
    has_distance(code(&gf(32003, 1), &grid, 2, &of_degrees(2..=8, 1, &[0; 2])), 8);
}
