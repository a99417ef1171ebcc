//! Points, minimal polynomials and parametrizations.

use super::*;

/// Whether a polynomial in the variables of an algebra is 0 there.
fn is_zero(algebra: &Algebra, text: &str) -> bool {
    let poly = parsed(algebra.field(), algebra.nvars(), text);
    let form = algebra.normal_form(
        &poly.exponents(0).unwrap(),
        &poly.coefficients(0).unwrap(),
        &Options::new(),
    );
    texts(&form.unwrap()) == ["0"]
}

#[test]
fn planted_points_come_back_with_their_multiplicities_and_idempotents() {
    for (nvars, points, orders) in fat_points() {
        let algebra = vanishing_ideal_to_order(nvars, &points, &orders, &Options::new()).unwrap();
        let wanted: Vec<usize> =
            orders.iter().map(|&order| by_degree(nvars, order - 1).len()).collect();
        let found = planted::points(&algebra);
        assert_eq!((found.points(), found.multiplicities()), (&points, &wanted[..]));
        assert!(entries(found.weights()).iter().all(|weight| weight == "1"));
        let idempotents = texts(&found.idempotents().unwrap());
        assert!(is_zero(&algebra, &format!("{} - 1", idempotents.join(" + "))));
        let own = vanishing_ideal_to_order(
            nvars,
            &points.slice(0, nvars).unwrap(),
            &orders[..1],
            &Options::new(),
        )
        .unwrap();
        assert!(
            is_zero(&own, &format!("{} - 1", idempotents[0]))
                && idempotents[1..].iter().all(|e| is_zero(&own, e))
        );
        if *points.field() == Field::rational() {
            let near = decompose_numeric(&algebra, &Options::new()).unwrap();
            assert_eq!(
                (values(near.points()), near.multiplicities()),
                (values(&points), &wanted[..])
            );
        }
    }
}

/// Whether some linear form separates the points, by trying all of them over a small field.
fn can_be_separated(nvars: usize, points: &Vector) -> bool {
    let field = points.field();
    let size = field.characteristic().pow(field.degree());
    let simple = vanishing_ideal(nvars, points, &Options::new()).unwrap();
    let linear = Exponents::new(nvars, &by_degree(nvars, 1).as_flat()[nvars..]).unwrap();
    (1..size.pow(nvars as u32)).any(|code| {
        let digits: Vec<u64> = (0..nvars as u32).map(|i| code / size.pow(i) % size).collect();
        let form =
            Polys::new(&[nvars], &linear, &Vector::from_u64(field, &digits).unwrap()).unwrap();
        let minimal = simple.minimal_polynomials(&form, &Options::new()).unwrap();
        minimal.exponents(0).unwrap()[0][0] as usize == simple.rank()
    })
}

#[test]
fn the_parametrization_holds_at_each_point_or_there_is_none() {
    let mut refused = 0;
    for (nvars, points, orders) in fat_points() {
        let algebra =
            vanishing_ideal_to_order(nvars, &points, &orders, &in_order(Order::Grevlex)).unwrap();
        let found = match algebra.parametrization(&Options::new()) {
            Ok(found) => found,
            Err(error) => {
                assert!(
                    error.kind() == ErrorKind::Domain && !can_be_separated(nvars, &points),
                    "{error}"
                );
                refused += 1;
                continue;
            }
        };
        let (form, all) = (texts(&found.form).concat(), &found.polynomials);
        let (f, coefficients) = (all.exponents(0).unwrap(), all.coefficients(0).unwrap());
        assert_eq!((all.len(), f[0][0] as usize), (nvars + 1, orders.len()));
        let mut last: Vec<String> =
            entries(&points).into_iter().skip(nvars - 1).step_by(nvars).collect();
        last.sort();
        last.dedup();
        assert!(last.len() < orders.len() || form == format!("x{nvars}"));
        let term = |k: usize| {
            let own = Polys::new(
                &[1],
                &Exponents::new(1, &[f[k][0].max(1) - 1]).unwrap(),
                &coefficients.slice(k, 1).unwrap(),
            );
            let times = u64::from(f[k][0]).checked_rem(points.field().characteristic());
            format!("{}*({})", times.unwrap_or(f[k][0].into()), texts(&own.unwrap())[0])
        };
        let at_form = |text: &str| text.replace("x1", &format!("({form})"));
        let slope = at_form(&(0..f.len()).map(term).collect::<Vec<String>>().join(" + "));
        let (simple, all) = (vanishing_ideal(nvars, &points, &Options::new()).unwrap(), texts(all));
        assert!(is_zero(&simple, &at_form(&all[0])));
        assert!(
            (1..=nvars)
                .all(|i| is_zero(&simple, &format!("x{i}*({slope}) - ({})", at_form(&all[i]))))
        );
        let minimal = simple.minimal_polynomials(&found.form, &Options::new()).unwrap();
        assert_eq!(texts(&minimal), all[..1]);
    }
    assert!(refused > 0);
}

#[test]
fn minimal_polynomials_are_those_that_elimination_gives() {
    for (nvars, points, orders) in fat_points().filter(|case| case.0 > 1) {
        let field = points.field();
        let algebra = vanishing_ideal_to_order(nvars, &points, &orders, &Options::new()).unwrap();
        let elements = parsed(field, nvars, "x1, x1 + x2, x1*x2^2 + 1, 1, 0");
        let found = texts(&algebra.minimal_polynomials(&elements, &Options::new()).unwrap());
        let basis: Vec<String> = algebra
            .basis()
            .iter()
            .map(|b| b.iter().zip(1..).map(|(e, i)| format!("*x{i}^{e}")).collect())
            .collect();
        for (element, found) in texts(&elements).iter().zip(found) {
            // The matrix of the element over b, column after column.
            let column = |monomial: &String| {
                let product = parsed(field, nvars, &format!("({element}){monomial}"));
                let form = algebra
                    .normal_form(
                        &product.exponents(0).unwrap(),
                        &product.coefficients(0).unwrap(),
                        &Options::new(),
                    )
                    .unwrap();
                let (at, all) =
                    (form.exponents(0).unwrap(), entries(&form.coefficients(0).unwrap()));
                algebra.basis().iter().map(move |b| {
                    at.iter().position(|a| a == b).map_or("0".into(), |k| all[k].clone())
                })
            };
            let matrix =
                Vector::from_strs(field, &basis.iter().flat_map(column).collect::<Vec<String>>())
                    .unwrap();
            assert_eq!(
                basis_of(&Algebra::from_matrices(1, &matrix, None, &Options::new()).unwrap()),
                [found]
            );
        }
    }
}

#[test]
fn points_outside_the_field_are_left_out_on_request() {
    let options = &Options::new();
    for field in [Field::rational(), Field::prime(5).unwrap(), Field::prime(1073741827).unwrap()] {
        // 2 is no square in these fields.
        let algebra =
            of_text(&field, 2, "(x1 - 1)^2*(x1^2 - 2), x2^2*(x2 - 3)", Order::Lex).unwrap();
        assert_fails(decompose(&algebra, options), ErrorKind::Domain, "x1^2");
        let found = decompose_in_field(&algebra, options).unwrap();
        assert_eq!(
            (entries(found.points()), found.multiplicities()),
            (["1", "0", "1", "3"].map(String::from).to_vec(), &[4, 2][..])
        );
        for e in texts(&found.idempotents().unwrap()) {
            assert!(
                is_zero(&algebra, &format!("({e})^2 - ({e})"))
                    && is_zero(&algebra, &format!("({e})*(x1 - 1)^2"))
                    && !is_zero(&algebra, &e)
            );
        }
        answers::assert_decomposition_survives(&found);
        assert!(
            decompose_in_field(&of_text(&field, 1, "x1^2 - 2", Order::Lex).unwrap(), options)
                .unwrap()
                .is_empty()
        );

        // 4·3^n + (1 + (−1)^n)·√2^n.
        let terms: Vec<i64> =
            (0..7).map(|n| 4 * 3i64.pow(n) + if n % 2 == 0 { 2 << (n / 2) } else { 0 }).collect();
        let sequence = Oracle::from_grid(&[7], &Vector::from_i64(&field, &terms).unwrap()).unwrap();
        let found =
            decompose_in_field(&border_basis(&sequence, options).unwrap(), options).unwrap();
        assert_eq!([entries(found.points()), entries(found.weights())], [["3"], ["4"]]);
        answers::assert_decomposition_survives(&found);
    }
    let wave: Vec<f64> = (0..12).map(|k| 0.5f64.powi(k) + f64::from(k).cos()).collect();
    let found = decompose_in_field(&signal(&wave, options), options).unwrap();
    assert!(Planted::real(&[&[0.5]], &[1.0]).error(&found) < 1e-12);
    answers::assert_decomposition_survives(&found);
}

#[test]
fn irrational_points_come_as_doubles_with_their_multiplicities() {
    let algebra = of_text(
        &Field::rational(),
        2,
        "(x1^2 - 2)^2, (x1^2 - 2)*(x2 - x1), (x2 - x1)^2",
        Order::Graded,
    )
    .unwrap();
    let found = decompose_numeric(&algebra, &Options::new()).unwrap();
    let root = 2f64.sqrt();
    assert_eq!(
        (values(found.points()), found.multiplicities()),
        (complex(&[-root, -root, root, root]), &[3, 3][..])
    );
    answers::assert_decomposition_survives(&found);
}

#[test]
fn a_power_of_the_characteristic_is_no_obstacle() {
    let field = Field::extension(2, 2, 0).unwrap();
    let algebra = of_text(&field, 2, "(x2^2 + x2 + a)^4*(x2 + a)^6, x1^2 + a", Order::Lex).unwrap();
    let found = algebra.parametrization(&Options::new()).unwrap();
    assert_eq!(
        texts(&found.polynomials)[0],
        texts(&parsed(&field, 1, "(x1^2 + x1 + a)*(x1 + a)"))[0]
    );
}
