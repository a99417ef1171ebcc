//! Several sequences with one algebra.

use super::*;

fn of_terms(field: &Field, terms: &[i64]) -> Oracle {
    Oracle::from_grid(&[terms.len()], &ints(field, terms)).unwrap()
}

fn up_to(source: &Oracle, degree: u32) -> Oracle {
    let all = Exponents::up_to_degree(source.nvars(), degree).unwrap();
    Oracle::from_degree(source.nvars(), degree, &source.moments(&all, &none()).unwrap()).unwrap()
}

#[test]
fn three_terms_each_of_two_sequences_give_their_recurrence() {
    let q = Field::rational();
    let both =
        |a: &[i64], b: &[i64]| solve(Oracle::from_channels(&[of_terms(&q, a), of_terms(&q, b)]));
    let algebra = both(&[0, 1, 1], &[2, 1, 3]);
    assert_eq!((algebra.verdict(), algebra.channels()), (Verdict::Unique, 2));
    assert_eq!(formatted(algebra.relations()), ["x1^2 - x1 - 1"]);
    let lucas = algebra.channel(1).unwrap();
    assert_eq!(texts(&lucas.term(&["10"], &none()).unwrap()), ["123"]);
    assert_eq!(formatted(lucas.generating_function(&none())), ["-x1 + 2", "-x1^2 - x1 + 1"]);
    let longer = both(&[0, 1, 1], &[2, 1, 3, 4, 7]);
    assert_eq!(
        (longer.verdict(), longer.confirmations(&none()).unwrap()),
        (Verdict::Flat, vec![2])
    );
    assert_eq!(both(&[0, 1, 1], &[0, 2, 2]).verdict(), Verdict::Consistent);
    // One term of a channel does not fix the others.
    let short = both(&[0, 1, 1, 2, 3], &[7]).channel(1).unwrap();
    assert_eq!(kind(short.moments(&list(1, &[1]), &none())), ErrorKind::InsufficientMoments);
    assert_eq!(kind(decompose_numeric(&short, &none())), ErrorKind::InsufficientMoments);
}

#[test]
fn channels_need_fewer_moments_and_share_their_points() {
    let mut dice = Dice(22);
    let fields = [gf(32003), Field::extension(2, 40, 0).unwrap(), Field::rational()];
    for (field, (nvars, rank, degree, count)) in fields
        .iter()
        .flat_map(|f| [(1, 12, 15, 4), (2, 10, 5, 4), (3, 7, 4, 3)].map(|size| (f, size)))
    {
        let mut numbers = |len| Vec::from_iter((0..len).map(|_| 1 + dice.below(999)));
        let mut points = Vec::from_iter(numbers(nvars * rank).chunks(nvars).map(<[u64]>::to_vec));
        points.iter_mut().zip(1000..).for_each(|(point, k)| point[0] = k);
        let digits = |own: &[u64]| Vector::from_u64(field, own).unwrap();
        let points = digits(&points.concat());
        let mut weights = Vec::from_iter((0..count).map(|_| numbers(rank)));
        weights[1][2] = 0;
        let planted = Vec::from_iter(
            weights
                .iter()
                .map(|own| Oracle::from_points(nvars, &points, Some(&digits(own))).unwrap()),
        );
        let tables = Vec::from_iter(planted.iter().map(|source| up_to(source, degree)));
        let alone = solve(Ok(tables[0].clone()));
        assert!(alone.rank() < rank || alone.verdict() == Verdict::Incomplete);
        for order in [Order::Graded, Order::Lex] {
            let options = none().order(order);
            let algebra = border_basis(&Oracle::from_channels(&tables).unwrap(), &options).unwrap();
            assert!(algebra.verdict() >= Verdict::Unique, "{field} {nvars}");
            let ideal = vanishing_ideal(nvars, &points, &options).unwrap();
            assert_eq!(formatted(algebra.groebner(&none())), formatted(ideal.groebner(&none())));
            let algebra = algebra.reorder(&none().order(Order::Grlex)).unwrap();
            let algebra = Algebra::load(&algebra.save(&none()).unwrap(), &none()).unwrap();
            for (k, own) in weights.iter().enumerate() {
                let found = decompose(&algebra.channel(k).unwrap(), &none()).unwrap();
                assert_eq!((found.points(), found.weights()), (&points, &digits(own)));
            }
            assert_eq!(algebra.q(&none()).unwrap().len(), rank);
            assert_eq!(kind(algebra.channel(1).unwrap().p(&none())), ErrorKind::Domain);
        }
    }
}

#[test]
fn an_algebra_that_is_not_gorenstein() {
    // The derivatives along x1 and along x2 at the point (2, 3).
    let q = Field::rational();
    let all = Exponents::up_to_degree(2, 4).unwrap();
    let along = |i: usize| {
        let moment = |a: &[u32]| i64::from(a[i]) * 2i64.pow(a[0]) * 3i64.pow(a[1]);
        Oracle::from_table(&all, &ints(&q, &Vec::from_iter(all.iter().map(moment)))).unwrap()
    };
    let algebra = solve(Oracle::from_channels(&[along(0), along(1)]));
    assert_eq!((algebra.rank(), algebra.verdict()), (3, Verdict::Flat));
    assert_eq!([kind(algebra.pivots()), kind(algebra.q(&none()))], [ErrorKind::Domain; 2]);
    let second = algebra.channel(1).unwrap();
    let found = decompose(&second, &none()).unwrap();
    assert_eq!((found.points(), found.multiplicities()), (&ints(&q, &[2, 3]), &[3][..]));
    assert_eq!(formatted(found.closed_form(&none())), ["x2"]);
    assert_eq!(
        formatted(decompose_numeric(&second, &none()).unwrap().closed_form(&none())),
        ["x2"]
    );
    assert_eq!(formatted(found.idempotents()), ["1"]);
}

#[test]
fn points_callbacks_and_tables_mix() {
    for (field, nvars) in
        [(gf(101), 1), (Field::rational(), 1), (gf(32003), 2), (Field::rational(), 2)]
    {
        let of = |points: &[i64]| {
            let coordinates =
                Vec::from_iter(points.iter().flat_map(|&x| [x, x * x].into_iter().take(nvars)));
            Oracle::from_points(nvars, &ints(&field, &coordinates), None).unwrap()
        };
        let source = of(&[2, 3]);
        let callback =
            Oracle::from_callback(&field, nvars, move |list| source.moments(list, &none()));
        let algebra =
            solve(Oracle::from_channels(&[of(&[1, 2]), callback.unwrap(), up_to(&of(&[3, 5]), 7)]));
        assert_eq!(algebra.verdict(), Verdict::Flat);
        assert_eq!(
            formatted(algebra.groebner(&none())),
            formatted(solve(Ok(of(&[1, 2, 3, 5]))).groebner(&none()))
        );
        let weights =
            |k| decompose(&algebra.channel(k).unwrap(), &none()).unwrap().weights().clone();
        assert_eq!(
            [0, 1, 2].map(weights),
            [[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]].map(|own| ints(&field, &own))
        );
    }
}

#[test]
fn channels_without_a_common_algebra_are_incomplete() {
    let (mut dice, field) = (Dice(23), gf(32003));
    let mut noise = || {
        Oracle::from_degree(
            2,
            4,
            &ints(&field, &Vec::from_iter((0..15).map(|_| dice.below(32003) as i64))),
        )
        .unwrap()
    };
    let algebra = solve(Oracle::from_channels(&[noise(), noise()]));
    let loaded = Algebra::load(&algebra.save(&none()).unwrap(), &none()).unwrap();
    for own in [algebra.channel(1).unwrap(), algebra, loaded] {
        assert_eq!(own.verdict(), Verdict::Incomplete);
        assert!(!own.missing(&none()).unwrap().is_empty());
        assert_eq!(kind(own.p(&none())), ErrorKind::InsufficientMoments);
    }
}
