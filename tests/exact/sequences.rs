//! Terms at any index, generating functions, closed forms, confirmations, and feeding term by term.

use super::*;

const FAR: u128 = 10u128.pow(30);

fn term(algebra: &Algebra, index: &[impl ToString]) -> Result<String> {
    algebra.term(&Vec::from_iter(index.iter().map(ToString::to_string)), &none())?.text(0)
}

#[test]
fn far_and_negative_terms_of_points_follow_from_fermats_theorem() {
    let mut dice = Dice(24);
    let fields = [gf(3), gf(32003), gf(998244353), Field::extension(2, 8, 0).unwrap()];
    for (field, (nvars, count)) in fields
        .iter()
        .flat_map(|f| [(1, 1), (1, 2), (1, 7), (1, 400), (2, 9), (3, 30)].map(|size| (f, size)))
    {
        let units = field.characteristic().pow(field.degree()) - 1;
        let mut numbers = |len| {
            Vector::from_u64(field, &Vec::from_iter((0..len).map(|_| 1 + dice.below(units))))
                .unwrap()
        };
        let planted =
            Oracle::from_points(nvars, &numbers(nvars * count), Some(&numbers(count))).unwrap();
        let algebra = solve(Ok(planted.clone()));
        let far = FAR as i128;
        for start in [0, 1, 2, 5, 399, 400, 801, -1, -2, -1000, far, far + 1, -far] {
            let index = &[start, -3 - start, start / 7][..nvars];
            let near = Vec::from_iter(index.iter().map(|n| n.rem_euclid(units.into()) as u32));
            let known = planted.moments(&list(nvars, &near), &none()).unwrap();
            assert_eq!(term(&algebra, index), known.text(0), "{field} {index:?}");
        }
    }
}

#[test]
fn rational_terms_go_as_far_as_they_stay_short() {
    let q = Field::rational();
    let fibonacci = sequence(&q, &[0, 1, 1, 2, 3]);
    assert_eq!(term(&fibonacci, &[-100]).unwrap(), "-354224848179261915075");
    assert_eq!(
        [FAR as i128, -(FAR as i128)].map(|n| kind(term(&fibonacci, &[n]))),
        [ErrorKind::Limit; 2]
    );
    assert_eq!(term(&sequence(&q, &[3, 6, 12]), &[-3]).unwrap(), "3/8");
    let thirds = sequence(&q, &Vec::from_iter((0..12).map(|n| n / 3)));
    assert_eq!(term(&thirds, &["1e30"]).unwrap(), "3".repeat(30));
    assert_eq!(term(&thirds, &[format!("-{FAR}")]).unwrap(), format!("-{}4", "3".repeat(29)));
    let late = sequence(&q, &[5, 0, 1, 1, 1, 1, 1]);
    assert_eq!(
        (term(&late, &[FAR]).unwrap(), kind(term(&late, &[-1]))),
        ("1".into(), ErrorKind::Domain)
    );
    assert_eq!(term(&sequence(&q, &[0, 0]), &[-5]).unwrap(), "0");
    for index in [&["1.5"][..], &["1/0"], &[""], &["x"], &["1", "2"]] {
        assert!(matches!(
            kind(term(&fibonacci, index)),
            ErrorKind::InvalidArgument | ErrorKind::Domain
        ));
    }
    // a·2^b, and the same with a point on an axis.
    let all = Exponents::up_to_degree(2, 6).unwrap();
    let table = |each: &dyn Fn(&[u32]) -> i64| {
        solve(Oracle::from_table(&all, &ints(&q, &Vec::from_iter(all.iter().map(each)))))
    };
    let mixed = table(&|a| i64::from(a[0]) << a[1]);
    assert_eq!(term(&mixed, &[-(FAR as i128), -3]).unwrap(), format!("-{}", FAR / 8));
    assert_eq!(kind(term(&mixed, &[1, FAR])), ErrorKind::Limit);
    let on_axis = table(&|a| 1 + i64::from(a[1] == 0));
    assert_eq!(
        (term(&on_axis, &[-9, 0]).unwrap(), kind(term(&on_axis, &[0, -1]))),
        ("2".into(), ErrorKind::Domain)
    );
}

#[test]
fn generating_functions_are_the_published_ones() {
    let q = Field::rational();
    let of = |terms: &[i64]| formatted(sequence(&q, terms).generating_function(&none()));
    assert_eq!(of(&[0, 1, 1, 2, 3]), ["x1", "-x1^2 - x1 + 1"]);
    assert_eq!(of(&[0, 1, 4, 9, 16, 25, 36]), ["x1^2 + x1", "-x1^3 + 3*x1^2 - 3*x1 + 1"]);
    assert_eq!(of(&[1, 1, 2, 4, 8, 16]), ["-x1 + 1", "-2*x1 + 1"]);
    assert_eq!(of(&[1, 2, 3, 0, 0, 0, 0]), ["3*x1^2 + 2*x1 + 1", "1"]);
    assert_eq!(of(&[0, 0]), ["0", "1"]);
    // 1/((1 - x)(1 - 2y)) + 1/((1 - x)(1 - 3y)) has the factor 1 - x once.
    let algebra = solve(Oracle::from_points(2, &ints(&q, &[1, 2, 1, 3]), None));
    let known =
        Polys::parse(&q, 2, None::<&[&str]>, "2 - 5*x2, (1 - x1)*(1 - 2*x2)*(1 - 3*x2)", &none());
    assert_eq!(formatted(algebra.generating_function(&none())), formatted(known));
}

#[test]
fn a_generating_function_times_its_denominator_is_its_numerator() {
    let (mut dice, p) = (Dice(25), 101);
    for nvars in [1, 2, 3, 1, 2, 3, 2, 3] {
        let (points, weights) = dice.planted(&gf(p), nvars, 5);
        let planted = Oracle::from_points(nvars, &points, Some(&weights)).unwrap();
        let both = solve(Ok(planted.clone())).generating_function(&none()).unwrap();
        let terms = |i| {
            let (exponents, values) =
                (both.exponents(i).unwrap(), both.coefficients(i).unwrap().to_u64().unwrap());
            std::collections::BTreeMap::from_iter(exponents.iter().map(<[u32]>::to_vec).zip(values))
        };
        let (top, bottom) = (terms(0), terms(1));
        for alpha in Exponents::up_to_degree(nvars, 9).unwrap().iter() {
            let part = |(beta, a): (&Vec<u32>, &u64)| {
                let rest: Option<Vec<u32>> =
                    alpha.iter().zip(beta).map(|(a, b)| a.checked_sub(*b)).collect();
                Some(
                    a * planted.moments(&list(nvars, &rest?), &none()).unwrap().to_u64().unwrap()
                        [0],
                )
            };
            assert_eq!(
                bottom.iter().filter_map(part).sum::<u64>() % p,
                *top.get(alpha).unwrap_or(&0)
            );
        }
    }
}

#[test]
fn closed_forms_are_ordinary_polynomials() {
    let closed = |algebra: Algebra| decompose(&algebra, &none()).unwrap().closed_form(&none());
    let q = Field::rational();
    let terms = Vec::from_iter((0..12).map(|n: i64| (n * n * n - 2) * 3i64.pow(n as u32) + n));
    assert_eq!(formatted(closed(sequence(&q, &terms))), ["x1", "x1^3 - 2"]);
    assert_eq!(formatted(closed(sequence(&gf(7), &terms))), ["x1", "x1^3 + 5"]);
    assert_eq!(formatted(closed(sequence(&q, &[9, 2, 4, 8, 16]))), ["8", "1"]);
    assert_eq!(kind(closed(sequence(&q, &[9, 7, 4, 8, 16, 32]))), ErrorKind::Domain);
    // C(n, 2) is no polynomial modulo 2.
    assert_eq!(kind(closed(sequence(&gf(2), &[0, 0, 1, 1, 0, 0, 1]))), ErrorKind::Domain);
    let all = Exponents::up_to_degree(2, 8).unwrap();
    let each = |a: &[u32]| (i64::from(a[0] * a[0] * a[1]) - 4) * 2i64.pow(a[0]) * (-3i64).pow(a[1]);
    let table = Oracle::from_table(&all, &ints(&q, &Vec::from_iter(all.iter().map(each))));
    assert_eq!(formatted(closed(solve(table))), ["x1^2*x2 - 4"]);
    // Binet's formula.
    let binet = decompose_numeric(&sequence(&q, &[0, 1, 1, 2]), &none())
        .unwrap()
        .closed_form(&none())
        .unwrap();
    assert!((binet.coefficients(1).unwrap().to_c64().unwrap()[0][0] - 0.2f64.sqrt()).abs() < 1e-15);
}

#[test]
fn confirmations_count_the_spare_shifts() {
    let (q, fibonacci) = (Field::rational(), [0, 1, 1, 2, 3, 5, 8, 13, 21]);
    let counts = |algebra: &Algebra| algebra.confirmations(&none());
    assert_eq!(
        [3, 4, 5, 9].map(|len| counts(&sequence(&q, &fibonacci[..len])).unwrap()[0]),
        [0, 0, 1, 5]
    );
    // The paper's second example has three relations of degree 2, each with three coefficients.
    let points =
        Oracle::from_points(2, &ints(&q, &[1, 1, 2, 2, 3, 1]), Some(&ints(&q, &[2, 3, -1])))
            .unwrap();
    let up_to = |degree| border_basis(&points, &none().degree(degree)).unwrap();
    assert_eq!([3, 4, 6].map(|degree| counts(&up_to(degree)).unwrap()), [[0; 3], [3; 3], [12; 3]]);
    assert_eq!(counts(&solve(points.within_grid(&[5, 4]))).unwrap(), [6, 9, 7]);
    assert_eq!(kind(counts(&solve(Ok(points.clone())))), ErrorKind::InsufficientMoments);
}

#[test]
fn a_recurrence_that_is_fed_is_that_of_its_terms() {
    let mut dice = Dice(26);
    for field in exact_fields() {
        let (mut fed, mut terms) = (Recurrence::new(&field).unwrap(), Vec::new());
        for round in 0..30 {
            let more = Vec::from_iter((0..[1, 1, 0, 3][round % 4]).map(|_| dice.below(2) as i64));
            terms.extend(&more);
            fed.push(&ints(&field, &more), &none()).unwrap();
            let (found, known) = (fed.algebra(&none()).unwrap(), sequence(&field, &terms));
            assert_eq!((fed.order(), fed.len()), (known.rank(), terms.len()));
            assert_eq!(formatted(found.relations()), formatted(known.relations()));
            assert_eq!((found.verdict(), found.degree()), (known.verdict(), known.degree()));
            assert_eq!(found.confirmations(&none()), known.confirmations(&none()));
        }
    }
    // A long batch starts afresh, and single terms go on from it.
    let field = gf(998244353);
    let terms = Vec::from_iter((0..20_010).map(|_| dice.below(1 << 29) as i64));
    let mut fed = Recurrence::new(&field).unwrap();
    fed.push(&ints(&field, &terms[..20_000]), &none()).unwrap();
    terms[20_000..].chunks(1).for_each(|one| fed.push(&ints(&field, one), &none()).unwrap());
    assert_eq!(
        formatted(fed.algebra(&none()).unwrap().relations()),
        formatted(sequence(&field, &terms).relations())
    );
}

#[test]
fn a_push_that_fails_changes_nothing() {
    assert_eq!(kind(Recurrence::new(&Field::real())), ErrorKind::TypeMismatch);
    for field in [gf(101), Field::rational()] {
        let mut fed = Recurrence::new(&field).unwrap();
        fed.push(&ints(&field, &[0, 1, 1, 2]), &none()).unwrap();
        for more in [&[9][..], &[3, 5, 9]] {
            assert_eq!(kind(fed.push(&ints(&field, more), &none().max_rank(2))), ErrorKind::Limit);
            assert_eq!(
                kind(fed.push(&ints(&field, more), &none().progress(|_, _| false))),
                ErrorKind::Cancelled
            );
            assert_eq!(kind(fed.push(&ints(&gf(7), more), &none())), ErrorKind::TypeMismatch);
        }
        fed.push(&ints(&field, &[3, 5]), &none()).unwrap();
        assert_eq!((fed.len(), fed.order()), (6, 2));
        assert_eq!(term(&fed.algebra(&none()).unwrap(), &[10]).unwrap(), "55");
    }
}

#[test]
fn pade_approximants_are_the_published_ones() {
    let q = Field::rational();
    let exp = Vector::from_strs(&q, &["1", "1", "1/2", "1/6", "1/24"]).unwrap();
    let of = |series: &Vector, m, n| formatted(pade(series, m, n, &none()));
    assert_eq!(of(&exp, 1, 3), ["1/4*x1 + 1", "-1/24*x1^3 + 1/4*x1^2 - 3/4*x1 + 1"]);
    assert_eq!(of(&exp, 2, 2), ["1/12*x1^2 + 1/2*x1 + 1", "1/12*x1^2 - 1/2*x1 + 1"]);
    assert_eq!(of(&exp, 1, 0), ["x1 + 1", "1"]);
    assert_eq!(of(&ints(&q, &[1, 0, 1]), 1, 1), ["1", "1"]);
    assert_eq!(of(&ints(&q, &[0, 0, 1, 1]), 1, 2), ["0", "1"]);
    assert_eq!(kind(pade(&exp, u32::MAX, u32::MAX, &none())), ErrorKind::InsufficientMoments);
}

#[test]
fn pade_approximants_agree_with_a_search_over_a_small_field() {
    let (p, mut dice) = (3, Dice(27));
    let times = |a: &[i64], b: &[i64], len: usize| {
        let at = |k: usize| {
            (0..=k).map(|i| a.get(i).unwrap_or(&0) * b.get(k - i).unwrap_or(&0)).sum::<i64>() % p
        };
        Vec::from_iter((0..len).map(at))
    };
    for _ in 0..1500 {
        let (m, n) = (dice.below(4) as usize, dice.below(4) as usize);
        let series = Vec::from_iter((0..=m + n).map(|_| (dice.below(5) as i64 - 2).max(0)));
        let both = pade(&ints(&gf(3), &series), m as u32, n as u32, &none()).unwrap();
        let [top, bottom] = [0, 1].map(|i| {
            let mut dense = vec![0; 4];
            let terms = both.coefficients(i).unwrap().to_u64().unwrap();
            both.exponents(i)
                .unwrap()
                .iter()
                .zip(terms)
                .for_each(|(e, a)| dense[e[0] as usize] = a as i64);
            dense
        });
        // Every solution of Frobenius's equations is the same fraction, and none has a lower denominator.
        let degree = |poly: &[i64]| poly.iter().rposition(|&a| a != 0);
        let (mut solved, all) = (false, 1..p.pow(n as u32 + 1));
        for other in all.map(|code| Vec::from_iter((0..=n as u32).map(|i| code / p.pow(i) % p))) {
            let product = times(&other, &series, m + n + 1);
            if degree(&product) <= Some(m) {
                assert_eq!(
                    times(&product, &bottom, 12),
                    times(&top, &other, 12),
                    "{series:?} {m} {n}"
                );
                let shift = other.iter().position(|&a| a != 0).unwrap();
                assert!(degree(&bottom) <= degree(&other[shift..]));
                solved = true;
            }
        }
        assert!(solved && bottom[0] == 1 && degree(&top) <= Some(m));
    }
}
