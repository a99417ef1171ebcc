//! The coders on tables against those on polynomials, and the bounds on the distance against a search.

use super::Code;
use crate::call::{Options, Rng, Run};
use crate::field::{Arith, Extension, Field, Vector};
use crate::kernel::simd::Isa;
use crate::monomial::Exponents;

#[test]
fn tables_agree_with_polynomials() {
    let rng = Rng::new(7);
    let fields = [(2, 8, 2), (2, 4, 2), (2, 10, 2), (3, 4, 3), (929, 1, 3), (65521, 1, 17)];
    for (p, m, generator) in fields {
        let field = if m == 1 { Field::prime(p) } else { Field::extension(p, m, 0) }.unwrap();
        let size = p.pow(m);
        let vector = |values: &[u64]| Vector::from_u64(&field, values).unwrap();
        Isa::each(|| {
            for trial in 0..16 {
                let n = 2 + rng.below((size - 2).min(150));
                let k = 1 + rng.below(n - 1);
                let code = match trial % 2 {
                    0 => Code::reed_solomon(&field, n as usize, k as usize, generator, rng.word()),
                    _ => Code::evaluation(
                        &vector(&Vec::from_iter(0..n)),
                        k as usize,
                        &Options::new(),
                    ),
                };
                let code = code.unwrap();
                let message = vector(&Vec::from_iter((0..k).map(|_| rng.below(size))));
                let codeword = code.encode(&message).unwrap();
                assert_eq!(code.scheme.encode(&message, &Run::default()).unwrap(), codeword);
                let erasures: Vec<usize> =
                    (0..n as usize).filter(|_| rng.below(3 * n) < n - k).collect();
                let mut word = codeword.to_u64().unwrap();
                for _ in 0..rng.below(n - k + 1) {
                    word[rng.below(n) as usize] = rng.below(size);
                }
                assert!(code.scheme.worker().is_some());
                assert_eq!(
                    code.decode(&vector(&word), &erasures, &Options::new()).ok(),
                    code.scheme.decode(&vector(&word), &erasures, &Run::default()).unwrap()
                );
            }
        });
    }
}

#[test]
fn bch_tables_agree_with_polynomials() {
    let rng = Rng::new(11);
    let (options, run) = (Options::new(), Run::default());
    for (m, longest, most) in
        [(2, 3_u64, 1), (4, 15, 7), (6, 63, 15), (8, 255, 30), (12, 900, 40), (16, 5000, 4)]
    {
        let field = Field::extension(2, m, 0).unwrap();
        Isa::each(|| {
            for trial in 0..4 {
                let t = 1 + rng.below(most);
                let n = longest
                    - rng.below(longest.saturating_sub(u64::from(m) * t).max(1)) * (trial % 2);
                let code = Code::bch(&field, n as usize, t as usize, &options).unwrap();
                let vector = |bits: &[u64]| Vector::from_u64(code.field(), bits).unwrap();
                let message = vector(&Vec::from_iter((0..code.dimension()).map(|_| rng.below(2))));
                let codeword = code.encode(&message).unwrap();
                assert!(code.scheme.worker().is_some());
                assert_eq!(code.scheme.encode(&message, &run).unwrap(), codeword);
                for erased in [0, 0, t] {
                    let erasures =
                        Vec::from_iter((0..n as usize).filter(|_| rng.below(n) < erased));
                    let mut word = codeword.to_u64().unwrap();
                    erasures.iter().for_each(|&i| word[i] = rng.below(2));
                    (0..rng.below(t + 3)).for_each(|_| word[rng.below(n) as usize] ^= 1);
                    assert_eq!(
                        code.decode(&vector(&word), &erasures, &options).ok(),
                        code.scheme.decode(&vector(&word), &erasures, &run).unwrap()
                    );
                }
            }
        });
    }
}

/// The fewest columns that are dependent, by an elimination on each set of them.
fn true_distance(f: &Extension, columns: &[Vec<u64>]) -> usize {
    let is_dependent = |set: &u32| {
        let mut pivots: Vec<(usize, Vec<u64>)> = Vec::new();
        (0..columns.len()).filter(|i| set >> i & 1 == 1).any(|i| {
            let mut column = columns[i].clone();
            for (j, pivot) in &pivots {
                let factor = f.div(&column[*j], &pivot[*j]);
                column.iter_mut().zip(pivot).for_each(|(a, b)| *a = f.sub(a, &f.mul(&factor, b)));
            }
            column.iter().position(|&a| a != 0).map(|j| pivots.push((j, column))).is_none()
        })
    };
    let mut sets = Vec::from_iter(1..1 << columns.len());
    sets.sort_by_key(|set: &u32| set.count_ones());
    sets.into_iter().find(is_dependent).map_or(usize::MAX, |set| set.count_ones() as usize)
}

/// The exponents of some degrees, shifted and stretched, with a few gaps and a stray one.
fn some_checks(nvars: usize, rng: &Rng) -> Exponents {
    let top = 1 + rng.below([6, 3, 2][nvars - 1]);
    let degrees = [0, 1, top][rng.below(3) as usize]..=top;
    let shift = Vec::from_iter((0..nvars).map(|_| (rng.below(2) * rng.below(9)) as u32));
    let step = [1, 1, 1, 2, 3][rng.below(5) as usize];
    let all = Exponents::up_to_degree(nvars, top as u32).unwrap();
    let kept = all.iter().filter(|alpha| degrees.contains(&alpha.iter().sum::<u32>().into()));
    let kept = kept.filter(|_| rng.below(12) > 0);
    let mut checks =
        Vec::from_iter(kept.flat_map(|a| a.iter().zip(&shift).map(|(a, s)| step * a + s)));
    if rng.below(3) == 0 {
        checks.extend((0..nvars).map(|_| (rng.below(2) * rng.below(14)) as u32));
    }
    Exponents::new(nvars, &checks).unwrap()
}

#[test]
fn the_distance_of_a_code_from_points_is_true_and_is_reached() {
    let (rng, options) = (Rng::new(5), Options::new());
    let mut charted = 0;
    for trial in 0..900 {
        let (p, m) =
            [(2, 1), (3, 1), (2, 2), (7, 1), (2, 3), (3, 2), (13, 1), (2, 4), (101, 1)][trial % 9];
        let f = Extension::new(p, m, 0).unwrap();
        let field = if m == 1 { Field::prime(p) } else { Field::extension(p, m, 0) }.unwrap();
        let (q, nvars) = (p.pow(m), 1 + rng.below(3) as usize);
        let least = rng.below(2);
        let point = |_| Vec::from_iter((0..nvars).map(|_| least + rng.below(q - least)));
        let mut points = Vec::from_iter((0..10).map(point));
        points.sort();
        points.dedup();
        let checks = some_checks(nvars, &rng);
        let value = |x: &[u64], alpha: &[u32]| {
            x.iter().zip(alpha).fold(1, |product, (x, &a)| f.mul(&product, &f.pow(x, a.into())))
        };
        let column = |x: &Vec<u64>| Vec::from_iter(checks.iter().map(|alpha| value(x, alpha)));
        let distance = true_distance(&f, &Vec::from_iter(points.iter().map(column)));
        let vector = |values: &[u64]| Vector::from_u64(&field, values).unwrap();
        for budget in [0, 1 << 20] {
            let Ok(code) = Code::searching(&vector(&points.concat()), &checks, budget, &options)
            else {
                assert_eq!(distance, usize::MAX);
                continue;
            };
            let sure = if budget == 0 { distance.min(3) } else { distance };
            assert!((sure..=distance).contains(&code.distance()), "{code:?} {points:?} {checks:?}");
            charted +=
                usize::from(budget == 0 && code.distance() > 3 && checks[0] != vec![0; nvars]);
            for errors in 0..=code.radius() {
                let message = Vec::from_iter((0..code.dimension()).map(|_| rng.below(q)));
                let codeword = code.encode(&vector(&message)).unwrap();
                let mut word = codeword.to_u64().unwrap();
                let mut places = Vec::from_iter(0..word.len());
                places.sort_by_cached_key(|_| rng.word());
                let damaged = &places[..code.distance() - 1 - errors];
                damaged.iter().for_each(|&i| word[i] = (word[i] + 1 + rng.below(q - 1)) % q);
                let found = code.decode(&vector(&word), &damaged[errors..], &options);
                assert_eq!(found.unwrap().codeword, codeword, "{code:?} {points:?} {checks:?}");
            }
        }
    }
    assert!(charted > 50, "only {charted} codes have needed a chart");
}
