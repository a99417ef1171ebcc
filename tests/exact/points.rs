//! Points with multiplicities, and vanishing ideals.

use super::*;

fn binomial(n: u32, k: u32) -> i64 {
    (0..k).fold(1, |c, i| c * (i64::from(n) - i64::from(i)) / i64::from(i + 1))
}

#[test]
fn multiple_points_come_back_with_their_polynomial_weights() {
    // At (0, 0) a curved triple point, at (0, 1) the monomial x1*x2, at (1, 1) a simple point.
    let terms: [([i64; 2], [u32; 2], i64); 5] = [
        ([0, 0], [2, 0], 1),
        ([0, 0], [0, 1], 1),
        ([0, 1], [1, 1], 1),
        ([0, 1], [0, 0], 1),
        ([1, 1], [0, 0], 1),
    ];
    let moment = |alpha: &[u32]| {
        let factor =
            |xi: i64, a: u32, b: u32| if a < b { 0 } else { binomial(a, b) * xi.pow(a - b) };
        terms
            .iter()
            .map(|(xi, beta, w)| {
                w * factor(xi[0], alpha[0], beta[0]) * factor(xi[1], alpha[1], beta[1])
            })
            .sum::<i64>()
    };
    let moments: Vec<i64> = Exponents::up_to_degree(2, 11).unwrap().iter().map(moment).collect();
    for field in exact_fields() {
        let algebra = solve(Oracle::from_degree(2, 11, &ints(&field, &moments)));
        let form = decompose(&algebra, &none()).unwrap();
        assert_eq!(
            (form.points(), form.multiplicities()),
            (&ints(&field, &[0, 0, 0, 1, 1, 1]), &[3, 4, 1][..]),
            "{field}"
        );
        assert_eq!(form.weights(), &ints(&field, &[0, 1, 1]));
        assert_eq!(
            formatted(Ok(form.polynomial_weights().clone())),
            ["x1^2 + x2", "x1*x2 + 1", "1"]
        );
        let idempotents = form.idempotents().unwrap();
        for j in 0..3 {
            assert_eq!(
                values_at(&idempotents, j, form.points()),
                (0..3).map(|k| u8::from(k == j).to_string()).collect::<Vec<_>>()
            );
            // It is constant to the order of each point: x1^3 kills the first and nothing else is lost.
            let (exponents, coefficients) =
                (idempotents.exponents(j).unwrap(), idempotents.coefficients(j).unwrap());
            let cubed: Vec<u32> =
                exponents.iter().flat_map(|alpha| [alpha[0] + 3, alpha[1]]).collect();
            let product = formatted(algebra.normal_form(&list(2, &cubed), &coefficients, &none()));
            assert_eq!(
                product[0],
                if j < 2 {
                    "0".to_owned()
                } else {
                    idempotents.format(2, Syntax::Singular).unwrap()
                }
            );
        }
    }
}

#[test]
fn many_points_with_collisions_and_a_few_double_ones() {
    let mut dice = Dice(9);
    for (field, nvars, count) in [
        (gf(2), 7, 200),
        (gf(3), 4, 100),
        (gf(17), 2, 150),
        (gf(101), 2, 150),
        (gf(32003), 3, 150),
        (Field::rational(), 2, 30),
    ] {
        for _ in 0..3 {
            let (points, weights) = dice.planted(&field, nvars, count);
            let form =
                decompose(&solve(Oracle::from_points(nvars, &points, Some(&weights))), &none())
                    .unwrap();
            assert_eq!((form.points(), form.weights()), (&points, &weights), "{field}");
        }
    }
    // σ_α = Σ_j ξ_j^α + α_2·(2, 3)^α: the sixth of 20 points is double, with w = 1 + 3·x2.
    let field = gf(32003);
    let points =
        ints(&field, &(-3..17).flat_map(|j| [(j + 32003) % 32003, j * j - 1]).collect::<Vec<_>>());
    let exponents = Exponents::up_to_degree(2, 25).unwrap();
    let [all, one] = [&points, &ints(&field, &[2, 3])].map(|points| {
        Oracle::from_points(2, points, None)
            .unwrap()
            .moments(&exponents, &none())
            .unwrap()
            .to_u64()
            .unwrap()
    });
    let moments: Vec<u64> = exponents
        .iter()
        .enumerate()
        .map(|(k, alpha)| all[k] + u64::from(alpha[1]) * one[k])
        .collect();
    let form = decompose(
        &solve(Oracle::from_degree(2, 25, &Vector::from_u64(&field, &moments).unwrap())),
        &none(),
    )
    .unwrap();
    let expected: Vec<&str> = (0..20).map(|j| if j == 2 { "3*x2 + 1" } else { "1" }).collect();
    assert_eq!(formatted(Ok(form.polynomial_weights().clone())), expected);
}

#[test]
fn rational_points_of_any_size() {
    let q = Field::rational();
    let points = Vector::from_strs(
        &q,
        &["-123456789012345678901234567890123456789/7", "0", "1e-50", "3", "2/3", "3"],
    )
    .unwrap();
    let weights = Vector::from_strs(&q, &["1/3", "-1e40", "5"]).unwrap();
    let form = decompose(
        &border_basis(&Oracle::from_points(2, &points, Some(&weights)).unwrap(), &none().degree(4))
            .unwrap(),
        &none(),
    )
    .unwrap();
    assert_eq!((form.points(), form.weights()), (&points, &weights));
}

#[test]
fn points_outside_the_field_name_their_factor() {
    // The points (1, ±i) and (2, 5).
    let moment = |alpha: &[u32]| {
        [2, 0, -2, 0][alpha[1] as usize % 4] + 2i64.pow(alpha[0]) * 5i64.pow(alpha[1])
    };
    let moments: Vec<i64> = Exponents::up_to_degree(2, 5).unwrap().iter().map(moment).collect();
    let over = |field: Field| {
        decompose(&solve(Oracle::from_degree(2, 5, &ints(&field, &moments))), &none())
    };
    for error in [over(gf(7)).unwrap_err(), over(Field::rational()).unwrap_err()] {
        assert!(
            error.kind() == ErrorKind::Domain && error.to_string().ends_with("x2^2 + 1"),
            "{error}"
        );
    }
    assert_eq!(
        over(Field::extension(7, 2, 50).unwrap()).unwrap().points().to_u64().unwrap(),
        [1, 7, 1, 42, 2, 5]
    );
}

#[test]
fn repeated_points_count_once_and_interpolation_hits_its_values() {
    let mut dice = Dice(10);
    for (field, order) in
        exact_fields().iter().flat_map(|field| [(field, Order::Grevlex), (field, Order::Lex)])
    {
        let nvars = 1 + dice.below(3) as usize;
        let (points, values) = dice.planted(field, nvars, 7);
        let twice = |vector: &Vector| {
            Vector::from_strs(field, &[texts(vector), texts(vector)].concat()).unwrap()
        };
        let options = none().order(order);
        assert_eq!(vanishing_ideal(nvars, &twice(&points), &options).unwrap().rank(), values.len());
        let through =
            polynomial_through(nvars, &twice(&points), &twice(&values), &options).unwrap();
        assert_eq!(values_at(&through, 0, &points), texts(&values));
        let lagrange = interpolation_polynomials(nvars, &twice(&points), &options).unwrap();
        for j in 0..2 * values.len() {
            let expected: Vec<String> =
                (0..values.len()).map(|k| u8::from(k == j % values.len()).to_string()).collect();
            assert_eq!(values_at(&lagrange, j, &points), expected);
        }
    }
    let f = gf(2);
    assert_eq!(
        formatted(vanishing_ideal(2, &ints(&f, &[]), &none()).unwrap().groebner(&none())),
        ["1"]
    );
    assert_eq!(formatted(polynomial_through(2, &ints(&f, &[]), &ints(&f, &[]), &none())), ["0"]);
    assert_eq!(
        kind(polynomial_through(1, &ints(&f, &[1, 1]), &ints(&f, &[0, 1]), &none())),
        ErrorKind::InvalidArgument
    );
    assert_eq!(solve(Oracle::from_points(1, &ints(&f, &[1, 0, 1]), None)).rank(), 1);
}
