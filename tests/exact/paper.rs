//! The paper's four examples, with its misprints corrected, and the tables that its printed
//! algorithm does not handle.

use super::*;

#[test]
fn example_1() {
    let algebra = sequence(&Field::rational(), &[0, 0, 0, 1, 0, 0, 0, 0, 0]);
    assert_eq!(algebra.basis().as_flat(), [0, 1, 2, 3]);
    assert_eq!(algebra.pivots().unwrap().as_flat(), [3, 2, 1, 0]);
    assert_eq!(formatted(algebra.relations()), ["x1^4"]);
    assert_eq!(formatted(algebra.p(&none())), ["1", "x1", "x1^2", "x1^3"]);
    assert_eq!(formatted(algebra.q(&none())), ["x1^3", "x1^2", "x1", "1"]);
    assert_eq!(algebra.verdict(), Verdict::Flat);
}

#[test]
fn example_2() {
    let q = Field::rational();
    let oracle =
        Oracle::from_points(2, &ints(&q, &[1, 1, 2, 2, 3, 1]), Some(&ints(&q, &[2, 3, -1])))
            .unwrap();
    assert_eq!(border_basis(&oracle, &none().degree(2)).unwrap().verdict(), Verdict::Incomplete);
    for (options, verdict) in [
        (none().degree(3), Verdict::Unique),
        (none().degree(30), Verdict::Flat),
        (none(), Verdict::Flat),
    ] {
        let algebra = border_basis(&oracle, &options).unwrap();
        assert_eq!(
            (algebra.verdict(), algebra.basis().as_flat()),
            (verdict, &[0, 0, 1, 0, 0, 1][..])
        );
        assert_eq!(algebra.pivots().unwrap(), algebra.basis());
        assert_eq!(formatted(algebra.p(&none())), ["1", "x1 - 5/4", "x2 + 9/5*x1 - 4"]);
        assert_eq!(formatted(algebra.q(&none())), ["1/4", "-4/5*x1 + 1", "5/24*x2 + 3/8*x1 - 5/6"]);
        assert_eq!(
            formatted(algebra.relations()),
            ["x1^2 + x2 - 4*x1 + 2", "x1*x2 - 2*x2 - x1 + 2", "x2^2 - 3*x2 + 2"]
        );
        let matrix = |variable| {
            texts(&algebra.multiplication(variable, Basis::P, &none()).unwrap()).join(" ")
        };
        assert_eq!(matrix(0), "5/4 1 0 -5/16 91/20 -1 0 96/25 1/5");
        assert_eq!(matrix(1), "7/4 -9/5 1 9/16 -7/20 3/4 6/5 -72/25 13/5");
        let form = decompose(&algebra, &none()).unwrap();
        assert_eq!(
            (form.points(), form.weights()),
            (&ints(&q, &[1, 1, 2, 2, 3, 1]), &ints(&q, &[2, 3, -1]))
        );
        assert_eq!(
            formatted(form.idempotents()),
            ["-1/2*x2 - 1/2*x1 + 2", "x2 - 1", "-1/2*x2 + 1/2*x1"]
        );
        assert_eq!(algebra.p(&none()).unwrap().format(1, Syntax::Julia).unwrap(), "x1 - 5//4");
    }
}

#[test]
fn example_3() {
    let q = Field::rational();
    let moments = [-1, -6, -2, -10, -14, -2, -24, -20, -32, 4, -46, -50, -38, -74, 34];
    let algebra = solve(Oracle::from_degree(2, 4, &ints(&q, &moments)));
    assert_eq!(formatted(algebra.p(&none())), ["1", "x1 - 6", "x2 + 1/13*x1 - 32/13"]);
    let relations =
        ["x1^2 - 3/2*x2 - 3/2*x1 + 2", "x1*x2 - 1/2*x2 - 5/2*x1 + 2", "x2^2 - 7/2*x2 + 1/2*x1 + 2"];
    assert_eq!(formatted(algebra.relations()), relations);
    let matrix = algebra.multiplication(0, Basis::Monomial, &none()).unwrap();
    assert_eq!(texts(&matrix).join(" "), "0 1 0 -2 3/2 3/2 -2 5/2 1/2");
    let form = decompose(&algebra, &none()).unwrap();
    assert_eq!(
        (form.points(), form.weights()),
        (&ints(&q, &[-1, 3, 1, 1, 2, 2]), &ints(&q, &[1, 1, -3]))
    );
}

#[test]
fn example_4() {
    let syndromes = ints(&gf(32003), &[0, -2, 1, 0, 0, 3, -2, -3, 1, 0]);
    let algebra = solve(Oracle::from_degree(3, 2, &syndromes));
    assert_eq!(algebra.basis().as_flat(), [0, 0, 0, 1, 0, 0]);
    assert_eq!(algebra.pivots().unwrap().as_flat(), [1, 0, 0, 0, 0, 0]);
    assert_eq!(formatted(algebra.relations()), ["x2 + 16002*x1 + 16003", "x3 + 32002"]);
    assert_eq!(formatted(algebra.p(&none())), ["1", "x1"]);
    assert_eq!(algebra.verdict(), Verdict::Incomplete);
    assert_eq!(algebra.missing(&none()).unwrap().as_flat(), [3, 0, 0]);
    let error = algebra.multiplication(0, Basis::Monomial, &none()).unwrap_err();
    assert!(error.kind() == ErrorKind::InsufficientMoments && error.to_string().contains("x1^3"));
}

#[test]
fn where_the_printed_algorithm_is_not_enough() {
    let outside = solve(Oracle::from_grid(&[2, 2], &ints(&gf(2), &[1, 1, 0, 1])));
    assert_eq!(
        (outside.verdict(), outside.basis().as_flat()),
        (Verdict::Incomplete, &[0, 0, 1, 0][..])
    );
    assert!(outside.border().is_empty());
    assert_eq!(formatted(outside.p(&none())), ["1", "x1 + 1"]);

    let not_commuting =
        solve(Oracle::from_degree(2, 3, &ints(&gf(3), &[1, 2, 0, 1, 2, 2, 2, 2, 0, 0])));
    assert_eq!(
        (not_commuting.verdict(), not_commuting.rank(), not_commuting.border().len()),
        (Verdict::Incomplete, 3, 3)
    );

    let not_closed = solve(Oracle::from_grid(&[3, 3], &ints(&gf(3), &[2, 2, 2, 2, 2, 2, 1, 0, 1])));
    assert_eq!(kind(not_closed.groebner(&none())), ErrorKind::InsufficientMoments);

    // p_x2 = x2 has the pivot x2^2, and the table lacks x1*x2^2, which q would need.
    let exponents = list(2, &[0, 0, 1, 0, 0, 1, 2, 0, 1, 1, 0, 2, 0, 3]);
    let short = solve(Oracle::from_table(&exponents, &ints(&gf(5), &[1, 0, 0, 1, 0, 0, 1])));
    assert_eq!(formatted(short.p(&none())), ["1", "x1", "x2"]);
    assert_eq!(kind(short.q(&none())), ErrorKind::InsufficientMoments);
}

#[test]
fn the_zero_sequence_has_the_relation_one() {
    for (field, nvars) in exact_fields().iter().zip([1, 2, 3].into_iter().cycle()) {
        let len = Exponents::up_to_degree(nvars, 6).unwrap().len();
        let algebra = solve(Oracle::from_degree(nvars, 6, &ints(field, &vec![0; len])));
        assert_eq!((algebra.rank(), algebra.verdict()), (0, Verdict::Flat));
        assert_eq!([algebra.relations(), algebra.groebner(&none())].map(formatted), [["1"], ["1"]]);
        assert!(
            algebra.q(&none()).unwrap().is_empty()
                && algebra.multiplication(0, Basis::P, &none()).unwrap().is_empty()
        );
        assert_eq!(
            algebra.moments(&list(nvars, &vec![9999; nvars]), &none()).unwrap(),
            ints(field, &[0])
        );
        assert!(decompose(&algebra, &none()).unwrap().idempotents().unwrap().is_empty());
    }
}
