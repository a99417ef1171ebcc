//! Tables in several variables, against planted points and plain matrix arithmetic.

use super::*;
use std::collections::BTreeMap;

const ORDERS: [Order; 4] = [Order::Graded, Order::Grevlex, Order::Grlex, Order::Lex];

#[test]
fn planted_points_come_back_once_the_degree_is_enough() {
    let mut dice = Dice(1);
    for (field, nvars) in
        exact_fields().iter().flat_map(|field| (1..=5).map(move |nvars| (field, nvars)))
    {
        for (order, count) in ORDERS.into_iter().zip([14, 3, 8, 11]) {
            let (points, weights) = dice.planted(field, nvars, count);
            let options = none().order(order).seed(dice.below(99));
            let graded = vanishing_ideal(nvars, &points, &none()).unwrap();
            let top: u32 = graded.basis().iter().map(|beta| beta.iter().sum()).max().unwrap();
            let oracle = Oracle::from_points(nvars, &points, Some(&weights)).unwrap();
            let algebra = border_basis(&oracle, &options.clone().degree(2 * top + 1)).unwrap();
            assert_eq!(
                (algebra.rank(), algebra.verdict()),
                (weights.len(), Verdict::Unique),
                "{field} {points:?}"
            );
            let relations = algebra.relations().unwrap();
            assert!(
                (0..relations.len())
                    .all(|i| values_at(&relations, i, &points).iter().all(|value| value == "0"))
            );
            let form = decompose(&algebra, &options).unwrap();
            assert_eq!((form.points(), form.weights()), (&points, &weights));

            let reach = if field.kind() == FieldKind::Rational { 150 } else { 1 << 32 };
            let far = list(
                nvars,
                &(0..3 * nvars)
                    .map(|i| dice.below(if i < nvars { 20 } else { reach }) as u32)
                    .collect::<Vec<_>>(),
            );
            assert_eq!(algebra.moments(&far, &none()), oracle.moments(&far, &none()));
            let direct = border_basis(&oracle, &options).unwrap();
            assert_eq!(formatted(direct.relations()), formatted(Ok(relations)));
            assert_eq!(
                (direct.pivots(), formatted(direct.q(&none()))),
                (algebra.pivots(), formatted(algebra.q(&none())))
            );
        }
    }
}

type Table = BTreeMap<Vec<u32>, u64>;

fn sum(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

fn plus(set: &Exponents) -> Vec<Vec<u32>> {
    let steps = Exponents::up_to_degree(set.nvars(), 1).unwrap();
    set.iter()
        .flat_map(|alpha| steps.iter().map(move |step| sum(alpha, step)))
        .chain([steps[0].to_vec()])
        .collect()
}

/// Checks all that a verdict above incomplete claims, in plain integers.
fn check_claims(algebra: &Algebra, table: &Table, p: u64) {
    let (r, nvars) = (algebra.rank(), algebra.nvars());
    let matrices: Vec<Vec<u64>> = (0..nvars)
        .map(|i| algebra.multiplication(i, Basis::Monomial, &none()).unwrap().to_u64().unwrap())
        .collect();
    let apply = |m: &[u64], v: &[u64]| {
        (0..r).map(|i| (0..r).map(|j| m[j * r + i] * v[j]).sum::<u64>() % p).collect::<Vec<_>>()
    };
    for (a, b) in matrices.iter().flat_map(|a| matrices.iter().map(move |b| (a, b))) {
        assert!((0..r).all(|j| apply(a, &b[j * r..]) == apply(b, &a[j * r..])));
    }
    let state = algebra.moments(algebra.basis(), &none()).unwrap().to_u64().unwrap();
    let moment = |alpha: &[u32]| {
        let unit: Vec<u64> = (0..r).map(|j| u64::from(j == 0)).collect();
        let element =
            (0..nvars).fold(unit, |v, i| (0..alpha[i]).fold(v, |v, _| apply(&matrices[i], &v)));
        element.iter().zip(&state).map(|(a, b)| a * b).sum::<u64>() % p
    };
    assert!(table.iter().all(|(alpha, &value)| moment(alpha) == value));
    let (ps, qs) = (algebra.p(&none()).unwrap(), algebra.q(&none()).unwrap());
    let terms = |polys: &Polys, i: usize| {
        let exponents: Vec<Vec<u32>> =
            polys.exponents(i).unwrap().iter().map(<[u32]>::to_vec).collect();
        exponents
            .into_iter()
            .zip(polys.coefficients(i).unwrap().to_u64().unwrap())
            .collect::<Vec<_>>()
    };
    for (i, j) in (0..r * r).map(|k| (k / r, k % r)) {
        let products = terms(&ps, i).into_iter().flat_map(|(a, x)| {
            terms(&qs, j).into_iter().map(move |(b, y)| (sum(&a, &b), x * y % p))
        });
        assert_eq!(
            products.map(|(alpha, c)| moment(&alpha) * c).sum::<u64>() % p,
            u64::from(i == j)
        );
    }
}

#[test]
fn no_verdict_on_a_random_table_is_false() {
    let (mut dice, mut seen) = (Dice(2), [0; 4]);
    for round in 0..4000 {
        let (p, nvars) = ([2, 3, 2, 32003][round % 4], 1 + dice.below(5) as usize);
        let all = Exponents::up_to_degree(nvars, [9, 5, 3, 3, 2][nvars - 1]).unwrap();
        let (shape, len, sparse) =
            (dice.below(3), 1 + dice.below(all.len() as u64) as usize, dice.below(2) == 0);
        let sides: Vec<u32> = (0..nvars).map(|_| 1 + dice.below(5) as u32).collect();
        let mut table = Table::new();
        for (index, alpha) in all.iter().enumerate() {
            let kept = [
                index < len,
                alpha.iter().zip(&sides).all(|(e, side)| e < side),
                index == 0 || dice.below(8) > 0,
            ][shape as usize];
            if kept {
                table.insert(
                    alpha.to_vec(),
                    if sparse && dice.below(5) > 0 { 0 } else { dice.below(p) },
                );
            }
        }
        let values =
            Vector::from_u64(&gf(p), &table.values().copied().collect::<Vec<_>>()).unwrap();
        let oracle = Oracle::from_table(
            &list(nvars, &table.keys().flatten().copied().collect::<Vec<_>>()),
            &values,
        )
        .unwrap();
        let algebra = border_basis(&oracle, &none().order(ORDERS[round / 4 % 4])).unwrap();
        seen[algebra.verdict() as usize] += 1;
        let missing = algebra.missing(&none()).unwrap();
        assert_eq!(missing.is_empty(), algebra.verdict() > Verdict::Incomplete);
        assert!(missing.iter().all(|alpha| !table.contains_key(alpha)));
        assert_eq!(algebra.p(&none()).unwrap().len(), algebra.rank());
        if algebra.verdict() > Verdict::Incomplete {
            check_claims(&algebra, &table, p);
        }
        // Nothing here changes the order, so the verdict speaks of this b and c.
        if algebra.verdict() > Verdict::Incomplete && round / 4 % 4 == 0 && shape == 0 {
            let pivots = algebra.pivots().unwrap();
            let has = |columns: Vec<Vec<u32>>| {
                plus(algebra.basis())
                    .iter()
                    .all(|a| columns.iter().all(|c| table.contains_key(&sum(a, c))))
            };
            assert_eq!(
                algebra.verdict() >= Verdict::Unique,
                has(pivots.iter().map(<[u32]>::to_vec).collect())
            );
            assert_eq!(algebra.verdict() == Verdict::Flat, has(plus(pivots)));
        }
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

#[test]
fn thin_boxes_work_in_every_order() {
    let (field, mut dice) = (gf(32003), Dice(3));
    let coordinates: Vec<i64> =
        (0..20).flat_map(|j| [j * j + 1, 7 * j + dice.below(7) as i64]).collect();
    let points = ints(&field, &coordinates);
    for (shape, order) in
        [[2, 50], [50, 2]].into_iter().flat_map(|shape| ORDERS.map(|order| (shape, order)))
    {
        let exponents: Vec<u32> = (0..100).flat_map(|k| [k % shape[0], k / shape[0]]).collect();
        let values = Oracle::from_points(2, &points, None)
            .unwrap()
            .moments(&list(2, &exponents), &none())
            .unwrap();
        let algebra = border_basis(
            &Oracle::from_grid(&shape.map(|side| side as usize), &values).unwrap(),
            &none().order(order),
        )
        .unwrap();
        assert!(algebra.verdict() >= Verdict::Consistent);
        let known = vanishing_ideal(2, &points, &none().order(order)).unwrap();
        assert_eq!(formatted(algebra.groebner(&none())), formatted(known.groebner(&none())));
    }
}

#[test]
fn a_degree_cut_off_in_the_middle_is_completed_by_reduction() {
    // Four points have b = 1, x1, x2, x1^2. The relation of x1^2*x2 would need the moment x1^4*x2.
    let points = ints(&Field::rational(), &[0, 1, 1, 5, 2, -3, 7, 2]);
    let exponents = list(2, &Exponents::up_to_degree(2, 5).unwrap().as_flat()[..32]);
    let values =
        Oracle::from_points(2, &points, None).unwrap().moments(&exponents, &none()).unwrap();
    for order in ORDERS {
        let algebra =
            border_basis(&Oracle::from_table(&exponents, &values).unwrap(), &none().order(order))
                .unwrap();
        assert_eq!(
            (algebra.verdict(), decompose(&algebra, &none()).unwrap().points()),
            (Verdict::Consistent, &points)
        );
    }
}

#[test]
fn supplying_what_is_missing_ends_in_an_answer() {
    let mut dice = Dice(4);
    for (field, nvars) in exact_fields().iter().zip([2, 3, 4].into_iter().cycle()) {
        let (points, weights) = dice.planted(field, nvars, 9);
        let source = Oracle::from_points(nvars, &points, Some(&weights)).unwrap();
        let mut words = Exponents::up_to_degree(nvars, 2).unwrap().as_flat().to_vec();
        let whole = (0..30).any(|_| {
            let exponents = list(nvars, &words);
            let algebra = solve(Oracle::from_table(
                &exponents,
                &source.moments(&exponents, &none()).unwrap(),
            ));
            words.extend(algebra.missing(&none()).unwrap().as_flat());
            algebra.verdict() > Verdict::Incomplete
        });
        assert!(whole, "{field}");
    }
}

#[test]
fn threads_change_nothing() {
    for (field, nvars, degree) in [
        (gf(32003), 3, 31),
        (gf((1 << 61) - 1), 2, 61),
        (Field::extension(2, 12, 0).unwrap(), 2, 31),
    ] {
        let (mut dice, count) = (Dice(5), if degree == 31 && nvars == 2 { 120 } else { 480 });
        let points = Vector::from_u64(
            &field,
            &(0..count * nvars).map(|_| dice.below(4096)).collect::<Vec<_>>(),
        )
        .unwrap();
        let oracle = Oracle::from_points(nvars, &points, None).unwrap();
        let [one, many] = [1, 3]
            .map(|threads| border_basis(&oracle, &none().degree(degree).threads(threads)).unwrap());
        assert_eq!((one.rank(), one.pivots()), (count, many.pivots()));
        assert_eq!(
            one.multiplication(1, Basis::P, &none()),
            many.multiplication(1, Basis::P, &none().threads(0))
        );
    }
}

#[test]
fn bad_tables_are_refused_with_their_cause() {
    let (f, message) = (gf(7), |result: Result<Oracle>| result.unwrap_err().to_string());
    assert!(message(Oracle::from_degree(2, 2, &ints(&f, &[1; 5]))).contains("needs 6"));
    assert!(
        message(Oracle::from_table(&list(1, &[0, 1, 1]), &ints(&f, &[1, 2, 3])))
            .contains("indices 1 and 2")
    );
    assert!(message(Oracle::from_table(&list(1, &[]), &ints(&f, &[]))).contains("exponent 0"));
    assert_eq!(solve(Oracle::from_table(&list(1, &[0, 1, 1]), &ints(&f, &[1, 2, 9]))).rank(), 1);
    assert_eq!(kind(Oracle::from_grid(&[1 << 40, 1 << 40], &ints(&f, &[1]))), ErrorKind::Limit);
    assert_eq!(kind(Oracle::from_degree(1000, 1000, &ints(&f, &[1]))), ErrorKind::Limit);
    assert_eq!(
        kind(Oracle::from_points(1, &ints(&f, &[1]), Some(&ints(&gf(5), &[1])))),
        ErrorKind::TypeMismatch
    );
}

#[test]
fn a_box_that_one_graded_order_solves_is_solved_in_all() {
    let field = gf(32003);
    let points = Oracle::from_points(2, &ints(&field, &[1, 2, 3, 5, 4, 11, 7, 6]), None).unwrap();
    for (sides, verdict) in
        [([6, 4], Verdict::Unique), ([4, 6], Verdict::Unique), ([7, 5], Verdict::Flat)]
    {
        for order in [Order::Graded, Order::Grevlex, Order::Grlex, Order::Lex] {
            let algebra =
                border_basis(&points.within_grid(&sides).unwrap(), &none().order(order)).unwrap();
            assert_eq!((algebra.rank(), algebra.verdict()), (4, verdict), "{sides:?} {order:?}");
        }
    }
}
