//! The option `truncate`, on moments whose top degrees are arbitrary.

use super::*;

#[test]
fn the_atoms_are_found_below_the_arbitrary_degrees() {
    let mut random = Random(1);
    for (nvars, rank, top) in [(1, 3, 16), (2, 2, 6), (2, 4, 8), (3, 3, 6)] {
        for (spoiled, size, noise) in
            [(0, 0.0, 1e-9), (1, 1.0, 1e-9), (2, 1.0, 0.0), (2, 1e-3, 1e-9), (3, 1.0, 1e-9)]
        {
            let place = |j: usize, random: &mut Random| {
                (2.0 * j as f64 + 0.5 + random.unit()) / rank as f64 - 1.0
            };
            let atoms = (0..rank)
                .map(|j| (0..nvars).map(|i| place((j + i) % rank, &mut random).into()).collect());
            let planted = Planted { points: atoms.collect(), weights: vec![C::ONE; rank] };
            let exponents = by_degree(nvars, top);
            let mut data = noisy(&planted.moments(&exponents), noise, true, &mut random);
            for (value, alpha) in data.iter_mut().zip(exponents.iter()) {
                *value += f64::from(alpha.iter().sum::<u32>() > top - spoiled)
                    * size
                    * (0.2 + random.unit());
            }
            let algebra = solve(&exponents, &data, true, &Options::new().truncate(true));
            assert_eq!(
                (algebra.degree(), algebra.rank()),
                (top - spoiled, rank),
                "{nvars}, {top}, {spoiled}, {size}"
            );
            assert!(planted.error(&points(&algebra)) < 1e-6);
        }
    }
}

#[test]
fn exact_moments_are_truncated_too() {
    let solve = |terms: &[i64], options: &Options| {
        let values = Vector::from_i64(&Field::rational(), terms).unwrap();
        let algebra = fit(&Oracle::from_grid(&[terms.len()], &values).unwrap(), options);
        (algebra.rank(), algebra.degree(), algebra.verdict())
    };
    let terms = [1, 1, 2, 3, 5, 8, 13, 99, -4, 7];
    assert_eq!(solve(&terms, &Options::new().truncate(true)), (2, 6, Verdict::Flat));
    assert_eq!(solve(&terms, &Options::new().truncate(true).max_rank(2)), (2, 6, Verdict::Flat));
    assert_eq!(solve(&terms, &Options::new()).1, 9);
    let long: Vec<i64> = (0..200).map(|k| if k <= 150 { k } else { k * k % 97 }).collect();
    assert_eq!(solve(&long, &Options::new().truncate(true).max_rank(10)), (2, 150, Verdict::Flat));
    assert_eq!(solve(&terms[..4], &Options::new().truncate(true)), (2, 3, Verdict::Unique));
}

#[test]
fn a_table_that_is_nowhere_flat_stays_incomplete() {
    let exponents = by_degree(2, 6);
    let noise = unit_noise(exponents.len(), true, &mut Random(2));
    let algebra = solve(&exponents, &noise, true, &Options::new().truncate(true));
    assert_eq!((algebra.verdict(), algebra.degree()), (Verdict::Incomplete, 6));
}
