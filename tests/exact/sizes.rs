//! Many variables and long numbers, under a memory limit.

use super::*;

#[test]
fn many_variables_take_memory_for_their_border_alone() {
    let (field, tight) = (gf(32003), none().memory_limit(40 << 20));
    let points = ints(&field, &(0..1200).collect::<Vec<_>>());
    let algebra = vanishing_ideal(600, &points, &tight).unwrap();
    assert_eq!(decompose(&algebra, &tight).unwrap().points(), &points);
    let lone = border_basis(
        &Oracle::from_degree(3000, 0, &ints(&field, &[1])).unwrap(),
        &none().memory_limit(1 << 20),
    );
    assert_eq!(kind(lone), ErrorKind::Limit);
}

#[test]
fn long_rationals_count_against_the_limit() {
    let (q, tight) = (Field::rational(), none().memory_limit(1 << 20));
    let long = Vector::from_strs(&q, &["1e30000"; 6]).unwrap();
    for (nvars, degree) in [(1, 5), (2, 2)] {
        let oracle = Oracle::from_degree(nvars, degree, &long).unwrap();
        let algebra = border_basis(&oracle, &tight).unwrap();
        assert_eq!(formatted(algebra.relations())[0], "x1 - 1");
        let many = list(nvars, &vec![0; 200 * nvars]);
        assert_eq!(
            [kind(oracle.moments(&many, &tight)), kind(algebra.moments(&many, &tight))],
            [ErrorKind::Limit; 2]
        );
        assert_eq!(
            algebra.moments(&list(nvars, &vec![4_000_000_000; 6 * nvars]), &none()).unwrap(),
            long
        );
    }
}

#[test]
fn a_long_coefficient_is_not_taken_for_growth() {
    // σ(a, b) = 1 + a·10^40000 + b.
    let text = |alpha: &[u32]| format!("{}{}{}", alpha[0], "0".repeat(39999), 1 + alpha[1]);
    let values: Vec<String> = Exponents::up_to_degree(2, 3).unwrap().iter().map(text).collect();
    let algebra =
        solve(Oracle::from_degree(2, 3, &Vector::from_strs(&Field::rational(), &values).unwrap()));
    assert_eq!(texts(&algebra.moments(&list(2, &[0, 1000]), &none()).unwrap()), ["1001"]);
}

#[test]
fn the_pivots_of_many_points_on_a_line_come_from_their_sequence() {
    let points = ints(&gf(998244353), &(0..6000).collect::<Vec<_>>());
    let algebra = vanishing_ideal(1, &points, &none()).unwrap();
    assert_eq!(algebra.pivots().unwrap(), algebra.basis());
}

#[test]
fn a_memory_limit_is_not_blamed_on_the_rank() {
    let ones =
        Oracle::from_callback(&gf(7), 2, |list| Ok(ints(&gf(7), &vec![1; list.len()]))).unwrap();
    let message = border_basis(&ones, &none().memory_limit(100)).unwrap_err().to_string();
    assert!(message.contains("memory limit") && !message.contains("max_rank"), "{message}");
}
