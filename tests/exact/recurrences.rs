//! One variable.

use super::*;

/// The least order of a recurrence, by trying every one.
fn by_search(p: i64, terms: &[i64]) -> usize {
    let holds = |order: usize, code: i64| {
        let next = |window: &[i64]| {
            (0..order).map(|i| code / p.pow(i as u32) % p * window[i]).sum::<i64>() % p
        };
        terms.windows(order + 1).all(|window| next(window) == window[order])
    };
    (0..).find(|&order| (0..p.pow(order as u32)).any(|code| holds(order, code))).unwrap()
}

#[test]
fn orders_agree_with_search_on_all_short_sequences() {
    for (p, longest) in [(2i64, 11), (3, 7)] {
        for (len, code) in
            (0..=longest).flat_map(|len| (0..p.pow(len)).map(move |code| (len, code)))
        {
            let terms: Vec<i64> = (0..len).map(|i| code / p.pow(i) % p).collect();
            let (algebra, order) = (sequence(&gf(p as u64), &terms), by_search(p, &terms));
            assert_eq!(algebra.rank(), order, "{terms:?}");
            assert_eq!(algebra.verdict() >= Verdict::Unique, 2 * order <= terms.len());
            let again = algebra.moments(&list(1, &(0..len).collect::<Vec<_>>()), &none());
            assert_eq!(again.unwrap(), ints(&gf(p as u64), &terms));
            assert_eq!(algebra.q(&none()).unwrap().len(), order);
        }
    }
}

#[test]
fn inputs_that_broke_other_libraries() {
    let q = Field::rational();
    let late = sequence(&gf(2), &[0, 0, 0, 0, 0, 1, 0, 0, 0, 1]);
    assert_eq!((late.rank(), late.verdict()), (6, Verdict::Consistent));
    assert_eq!([&[0, 1][..], &[0; 5], &[]].map(|terms| sequence(&q, terms).rank()), [2, 0, 0]);
    assert_eq!(
        formatted(sequence(&q, &[0, 0, 0, 1, 2, 4, 8, 16, 32, 64]).relations()),
        ["x1^4 - 2*x1^3"]
    );
    assert_eq!(
        formatted(sequence(&gf(3), &[1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 2, 1]).relations()),
        ["x1^4 + x1 + 2"]
    );

    let form = decompose(&sequence(&q, &[1, 0, 8, -2, 24, -22, 76, -114]), &none()).unwrap();
    assert_eq!((form.points(), form.multiplicities()), (&ints(&q, &[-2, 1]), &[1, 2][..]));
    assert_eq!(formatted(Ok(form.polynomial_weights().clone())), ["1", "2*x1"]);

    let mut terms = vec![1, 2, 3, 4, 5];
    (0..9).for_each(|i| terms.push(terms[i] + terms[i + 1] - 6 * terms[i + 2]));
    let error = decompose(&sequence(&q, &terms), &none()).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Domain && error.to_string().ends_with("x1^5 + 6*x1^2 - x1 - 1"),
        "{error}"
    );

    // One changed term at the end lifts the order to nearly the length.
    let mut terms: Vec<i64> = (0..114).map(|i| i64::from(i % 11 == 10)).collect();
    terms[113] = 5;
    assert_eq!(sequence(&gf(998244353), &terms).rank(), 103);
}

#[test]
fn far_terms() {
    let fibonacci = sequence(&Field::rational(), &[0, 1, 1, 2, 3]);
    let terms = fibonacci.moments(&list(1, &[100, 7, 101, 300, 100]), &none()).unwrap();
    let known = ["354224848179261915075", "13", "573147844013817084101"];
    assert_eq!(
        (&texts(&terms)[..3], &texts(&terms)[4]),
        (&known.map(String::from)[..], &known[0].to_owned())
    );
    assert_eq!(
        terms.text(3).unwrap(),
        "222232244629420445529739893461909967206666939096499764990979600"
    );
    assert_eq!(kind(fibonacci.moments(&list(1, &[4_000_000_000]), &none())), ErrorKind::Limit);
    let x100 = fibonacci.normal_form(
        &list(1, &[101, 0, 0]),
        &ints(&Field::rational(), &[1, 2, 3]),
        &none(),
    );
    assert_eq!(formatted(x100), ["573147844013817084101*x1 + 354224848179261915080"]);
    // Terms that grow slowly have no limit.
    let squares = sequence(&Field::rational(), &[0, 1, 4, 9, 16, 25, 36]);
    assert_eq!(
        texts(&squares.moments(&list(1, &[4_000_000_000]), &none()).unwrap()),
        ["16000000000000000000"]
    );
}

#[test]
fn a_long_recurrence_gives_back_its_points() {
    let field = gf(998244353);
    let points = ints(&field, &(1..=2500).map(|i| i * i).collect::<Vec<_>>());
    let oracle = Oracle::from_points(1, &points, Some(&points)).unwrap();
    let algebra = border_basis(&oracle, &none().degree(4999)).unwrap();
    assert_eq!((algebra.rank(), algebra.verdict()), (2500, Verdict::Unique));
    let beyond = list(1, &[7000, 5000, u32::MAX, u32::MAX - 3]);
    assert_eq!(algebra.moments(&beyond, &none()), oracle.moments(&beyond, &none()));
    let form = decompose(&algebra, &none()).unwrap();
    assert_eq!((form.points(), form.weights()), (&points, &points));
    assert_eq!(kind(border_basis(&oracle, &none().degree(4999).max_rank(2499))), ErrorKind::Limit);
}

#[test]
fn terms_after_a_gap_are_checked() {
    let with = |last| {
        solve(Oracle::from_table(
            &list(1, &[30, 0, 1, 2, 3]),
            &ints(&Field::rational(), &[last, 0, 1, 1, 2]),
        ))
    };
    assert_eq!(
        (with(832040).verdict(), with(832041).verdict()),
        (Verdict::Unique, Verdict::Incomplete)
    );
    assert_eq!(with(832041).missing(&none()).unwrap().as_flat(), [4]);
}

#[test]
fn the_weights_and_idempotents_of_high_multiplicities_are_the_planted_ones() {
    let mut dice = Dice(15);
    for p in [5, 32003] {
        let (field, planted) = (gf(p), [(0, 3), (2, 70), (3, 1), (4, 40)]);
        let (mut terms, mut all) = (vec![0; 230], Vec::new());
        for (point, multiplicity) in planted {
            let weights: Vec<u64> = (0..multiplicity).map(|_| 1 + dice.below(p - 1)).collect();
            // C(k, β)·point^(k − β), by Pascal's rule.
            let mut values = vec![0; multiplicity];
            values[0] = 1;
            for term in &mut terms {
                *term = values.iter().zip(&weights).fold(*term, |sum, (a, w)| (sum + a * w) % p);
                values = (0..multiplicity)
                    .map(|b| (point * values[b] + if b > 0 { values[b - 1] } else { 0 }) % p)
                    .collect();
            }
            all.push(weights);
        }
        let algebra = solve(Oracle::from_grid(&[230], &Vector::from_u64(&field, &terms).unwrap()));
        let found = decompose(&algebra, &none()).unwrap();
        let (weights, idempotents) = (found.polynomial_weights(), found.idempotents().unwrap());
        for (j, planted) in all.iter().enumerate() {
            let listed: Vec<String> = planted.iter().rev().map(u64::to_string).collect();
            assert_eq!(texts(&weights.coefficients(j).unwrap()), listed);
            let unit: Vec<String> = (0..4).map(|k| u8::from(k == j).to_string()).collect();
            assert_eq!(values_at(&idempotents, j, &ints(&field, &[0, 2, 3, 4])), unit);
        }
    }
}
