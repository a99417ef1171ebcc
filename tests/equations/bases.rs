//! The three constructors, and changes of order.

use super::*;

#[test]
fn points_with_orders_have_the_ideal_of_their_taylor_coefficients() {
    let points = Vector::from_i64(&Field::rational(), &[0, 0, 1, 0, 0, 0, 5, 5]).unwrap();
    let algebra =
        vanishing_ideal_to_order(2, &points, &[2, 1, 1, 0], &in_order(Order::Grevlex)).unwrap();
    assert_eq!(basis_of(&algebra), ["x2^2", "x1*x2", "x1^3 - x1^2"]);
    assert_eq!((algebra.channels(), algebra.verdict()), (0, Verdict::Flat));
    let options = &Options::new();
    assert_fails(
        algebra.moments(&by_degree(2, 1), options),
        ErrorKind::InsufficientMoments,
        "no moments",
    );
    assert_fails(algebra.p(options), ErrorKind::InsufficientMoments, "no moments");
    assert_fails(algebra.pivots(), ErrorKind::InsufficientMoments, "no moments");
    assert_fails(
        vanishing_ideal_to_order(2, &points, &[1], options),
        ErrorKind::InvalidArgument,
        "4 points",
    );
    assert_fails(
        vanishing_ideal_to_order(2, &points, &[1, u32::MAX, 1, 1], options),
        ErrorKind::Limit,
        "orders[1]",
    );
}

#[test]
fn every_way_to_an_ideal_gives_one_basis() {
    for (round, (nvars, points, orders)) in fat_points().enumerate() {
        let field = points.field();
        let direct = ORDERS.map(|order| {
            vanishing_ideal_to_order(nvars, &points, &orders, &in_order(order)).unwrap()
        });
        let (order, first) = (ORDERS[round / 3 % 4], &direct[round / 3 % 4]);
        let read = of_text(field, nvars, &basis_of(first).join(",\n"), order).unwrap();
        assert_eq!(texts(&read.relations().unwrap()), texts(&first.relations().unwrap()));
        let matrices = (0..nvars).flat_map(|i| {
            entries(&first.multiplication(i, Basis::Monomial, &Options::new()).unwrap())
        });
        let matrices = Vector::from_strs(field, &matrices.collect::<Vec<String>>()).unwrap();
        for (order, direct) in ORDERS.map(in_order).iter().zip(&direct) {
            assert_eq!(basis_of(&read.reorder(order).unwrap()), basis_of(direct));
            assert_eq!(
                basis_of(&Algebra::from_matrices(nvars, &matrices, None, order).unwrap()),
                basis_of(direct)
            );
            if orders.iter().all(|&order| order == 1) {
                assert_eq!(
                    basis_of(&vanishing_ideal(nvars, &points, order).unwrap()),
                    basis_of(direct)
                );
            }
        }
        if round % 5 == 0 {
            answers::assert_survives(&read);
        }
    }
}

#[test]
fn a_basis_need_not_be_reduced_or_minimal() {
    for (round, (nvars, points, orders)) in fat_points().enumerate() {
        let order = ORDERS[round / 3 % 4];
        let reduced =
            basis_of(&vanishing_ideal_to_order(nvars, &points, &orders, &in_order(order)).unwrap());
        // Smaller members may be added to each, in lex times any power of the least variable.
        let shift = |k: usize| {
            if order == Order::Lex && k > 0 {
                format!("x{nvars}^70*({})", reduced[0])
            } else {
                "0".into()
            }
        };
        let mixed =
            (0..reduced.len()).map(|k| format!("-({}) + {}", reduced[..=k].join(" + "), shift(k)));
        let extra = [
            format!("(x1^2 + 1)*({})", reduced[0]),
            "0".into(),
            reduced[reduced.len() - 1].clone(),
        ];
        let all: Vec<String> = mixed.rev().chain(extra).collect();
        assert_eq!(
            basis_of(&of_text(points.field(), nvars, &all.join(", "), order).unwrap()),
            reduced
        );
    }
}

/// In many variables the basis is checked through its shape position, and in few through its border.
#[test]
fn large_bases_agree_with_their_points_and_any_change_is_noticed() {
    let random = &mut Random(3);
    for (p, nvars, count) in [
        (1073741827, 2, 150),
        (1073741827, 3, 200),
        (1073741827, 6, 300),
        (32003, 7, 60),
        (u64::MAX - 58, 5, 90),
        (7, 5, 120),
        (0, 6, 34),
    ] {
        let field = if p == 0 { Field::rational() } else { Field::prime(p).unwrap() };
        let mut points =
            entries(&distinct(&field, (nvars, count, if p == 0 { 4 } else { 1 << 30 }), random));
        if p == 0 {
            points
                .iter_mut()
                .skip(nvars - 1)
                .step_by(nvars)
                .zip(-17..)
                .for_each(|(x, k): (_, i32)| *x = k.to_string());
        }
        let points = Vector::from_strs(&field, &points).unwrap();
        let planted = vanishing_ideal(nvars, &points, &in_order(Order::Grevlex)).unwrap();
        let mut basis = basis_of(&planted);
        let read = of_text(&field, nvars, &basis.join(","), Order::Grevlex).unwrap();
        assert_eq!(texts(&read.relations().unwrap()), texts(&planted.relations().unwrap()));
        let lex = basis_of(&vanishing_ideal(nvars, &points, &in_order(Order::Lex)).unwrap());
        let loaded = Algebra::load(&read.save(&Options::new()).unwrap(), &Options::new()).unwrap();
        for algebra in [&read, &loaded] {
            assert_eq!(basis_of(&algebra.reorder(&in_order(Order::Lex)).unwrap()), lex);
        }
        assert_eq!(planted::points(&read).points(), planted::points(&planted).points());
        for k in [0, basis.len() / 2, basis.len() - 1] {
            let own = basis[k].clone();
            basis[k] += " + 1";
            assert_fails(
                of_text(&field, nvars, &basis.join(","), Order::Grevlex),
                ErrorKind::InvalidArgument,
                "two different remainders",
            );
            basis[k] = own;
        }
    }
}

#[test]
fn what_is_no_basis_is_refused_with_the_place() {
    for field in fields() {
        let refused = |text: &str, order: Order, words: &str| {
            assert_fails(of_text(&field, 2, text, order), ErrorKind::InvalidArgument, words)
        };
        refused(
            "x1^2 + x2, x1*x2 + 1, x2^2 + 1",
            Order::Grevlex,
            "x1*x2^2 has two different remainders, by polynomial 1 and polynomial 2",
        );
        refused(
            "x1^2, x2^2, x1^2*x2 + x1",
            Order::Lex,
            "order lex: the others do not reduce polynomial 2",
        );
        refused("x1^2 + x2, x1*x2", Order::Grevlex, "not zero-dimensional");
        refused("x1 + x2^2, x2^3", Order::Grevlex, "a power of x1 alone");
        refused("", Order::Grevlex, "msolve -g 2");
        assert_eq!(basis_of(&of_text(&field, 2, "x1 + x2, 1", Order::Lex).unwrap()), ["1"]);
        assert_fails(
            of_text(&field, 2, "x1^4000000000, x2", Order::Lex),
            ErrorKind::Limit,
            "basis",
        );
        let wide = parsed(&field, 2, "x1^3000, x2^3000");
        assert_fails(
            Algebra::from_groebner(&wide, &Options::new().max_rank(10_000)),
            ErrorKind::Limit,
            "max_rank",
        );
        let matrices = Vector::from_i64(&field, &[1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0]).unwrap();
        assert_fails(
            Algebra::from_matrices(3, &matrices, None, &Options::new()),
            ErrorKind::InvalidArgument,
            "x2 and x3 do not commute",
        );
        assert_fails(
            Algebra::from_matrices(2, &matrices, None, &Options::new()),
            ErrorKind::InvalidArgument,
            "square",
        );
    }
    assert_fails(
        of_text(&Field::real(), 1, "x1", Order::Lex),
        ErrorKind::TypeMismatch,
        "exact field",
    );
}

#[test]
fn the_vector_that_stands_for_one_chooses_the_ideal() {
    let field = Field::rational();
    // By columns: the first unit vector goes to twice itself plus the second, which goes to three times itself.
    let matrix = Vector::from_i64(&field, &[2, 1, 0, 3]).unwrap();
    for (one, relation) in [([1, 0], "x1^2 - 5*x1 + 6"), ([0, 7], "x1 - 3"), ([0, 0], "1")] {
        let one = Vector::from_i64(&field, &one).unwrap();
        assert_eq!(
            basis_of(&Algebra::from_matrices(1, &matrix, Some(&one), &Options::new()).unwrap()),
            [relation]
        );
    }
}

#[test]
fn a_sequence_keeps_its_moments_and_its_verdict_in_another_order() {
    for field in [Field::rational(), Field::prime(101).unwrap(), Field::real()] {
        let values =
            Vector::from_i64(&field, &[4, 5, 7, 5, 11, 13, -1, 17, 23, 25, -31, 23, 41, 47, 49])
                .unwrap();
        let oracle = Oracle::from_degree(2, 4, &values).unwrap();
        let lex = &in_order(Order::Lex);
        let changed = border_basis(&oracle, &Options::new()).unwrap().reorder(lex).unwrap();
        assert_eq!(changed.basis(), border_basis(&oracle, lex).unwrap().basis());
        assert_eq!(
            (changed.verdict(), changed.degree(), changed.channels()),
            (Verdict::Flat, 4, 1)
        );
        let again = changed.moments(&by_degree(2, 4), lex).unwrap();
        assert!(
            again == values
                || distance(&planted::values(&again), &planted::values(&values)) < 1e-10
        );
        answers::assert_survives(&changed);
    }
}
