//! Fits as sequences, and Padé approximants of doubles.

use super::*;

fn doubles(values: impl IntoIterator<Item = f64>) -> Vector {
    Vector::from_f64(&Field::real(), &Vec::from_iter(values)).unwrap()
}

/// Asserts that a polynomial in one variable has these coefficients, from the constant up.
fn assert_poly(polys: &Polys, index: usize, known: &[f64], share: f64) {
    let (exponents, found) = (polys.exponents(index).unwrap(), polys.coefficients(index).unwrap());
    let mut dense = vec![0.0; exponents[0][0] as usize + 1];
    exponents.iter().zip(found.to_f64().unwrap()).for_each(|(e, a)| dense[e[0] as usize] = a);
    let close =
        |(a, b): (&f64, &f64)| (a - b).abs() <= share * if *b == 0.0 { 1.0 } else { b.abs() };
    assert!(
        dense.len() == known.len() && dense.iter().zip(known).all(close),
        "{dense:?} for {known:?}"
    );
}

#[test]
fn a_pade_approximant_has_no_pole_that_a_zero_cancels() {
    let plain = &Options::new();
    let exp = pade(&doubles([1.0, 1.0, 0.5, 1.0 / 6.0, 1.0 / 24.0]), 1, 3, plain).unwrap();
    assert_poly(&exp, 0, &[1.0, 0.25], 1e-13);
    assert_poly(&exp, 1, &[1.0, -0.75, 0.25, -1.0 / 24.0], 1e-13);
    // 1/(1 - az) + 1/(1 + az/2), at any scale of z and of the values.
    for (a, size) in [(0.9f64, 1.0), (1e-3, 1e200), (3.0, 1e-200), (1e6, 1.0), (1.9, 7.0)] {
        let series = doubles((0..21).map(|k| size * (a.powi(k) + (-a / 2.0).powi(k))));
        let both = pade(&series, 10, 10, plain).unwrap();
        assert_poly(&both, 0, &[2.0 * size, -size * a / 2.0], 1e-6);
        assert_poly(&both, 1, &[1.0, -a / 2.0, -a * a / 2.0], 1e-6);
    }
    let random = &mut Random(19);
    let noisy = doubles((0..21).map(|k| 0.5f64.powi(k) + 1e-7 * (random.unit() - 0.5)));
    let both = pade(&noisy, 10, 10, &Options::new().tolerance(1e-6).unwrap()).unwrap();
    assert_poly(&both, 1, &[1.0, -0.5], 1e-5);
    // The cosine has the same approximant of the degrees 2 and 3.
    let cosine =
        pade(&doubles([1.0, 0.0, -0.5, 0.0, 1.0 / 24.0, 0.0, -1.0 / 720.0]), 3, 3, plain).unwrap();
    assert_poly(&cosine, 0, &[1.0, 0.0, -5.0 / 12.0], 1e-12);
    assert_poly(&cosine, 1, &[1.0, 0.0, 1.0 / 12.0], 1e-12);
    assert!(pade(&doubles([0.0; 3]), 1, 1, plain).unwrap().coefficients(0).unwrap().is_empty());
    let turning =
        Vector::from_c64(&Field::complex(), &[[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]]);
    let [re, im] =
        pade(&turning.unwrap(), 1, 2, plain).unwrap().coefficients(1).unwrap().to_c64().unwrap()[0];
    assert!(re.abs() < 1e-14 && (im + 1.0).abs() < 1e-14);
}

#[test]
fn a_pade_approximant_of_a_growing_series_keeps_its_first_terms() {
    let fibonacci = std::iter::successors(Some((1.0, 1.0)), |&(a, b)| Some((b, a + b)));
    let series = doubles(fibonacci.map(|pair| pair.0).take(161));
    for (m, n, tolerance) in [(33, 33, 1e-14), (80, 80, 1e-14), (2, 77, 1e-14), (8, 8, 1e-3)] {
        let both = pade(&series, m, n, &Options::new().tolerance(tolerance).unwrap()).unwrap();
        assert_poly(&both, 0, &[1.0], 1e-9);
        assert_poly(&both, 1, &[1.0, -1.0, -1.0], 1e-9);
    }
    // So far out, the second pole is below the rounding, and the numerator takes its place.
    let numerator = pade(&series, 77, 2, &Options::new()).unwrap().coefficients(0).unwrap();
    assert_eq!(numerator.to_f64().unwrap().last(), Some(&1.0));
    let both =
        pade(&doubles((0..61).map(|k| 2f64.powi(k) + 1.0)), 30, 30, &Options::new()).unwrap();
    assert_poly(&both, 1, &[1.0, -3.0, 2.0], 1e-9);
}

#[test]
fn the_pade_table_of_an_even_or_odd_series_has_no_pole_near_the_origin() {
    for first in [0, 1] {
        let term = |k: i32| (-1f64).powi(k / 2) / (1..=k).map(f64::from).product::<f64>();
        let series = doubles((0..21).map(|k| if k % 2 == first { term(k) } else { 0.0 }));
        for (m, n) in (1..=10).flat_map(|m| (0..=10).map(move |n| (m, n))) {
            // A pole near 0 would make a coefficient of the denominator huge beside its constant term 1.
            let bottom = pade(&series, m, n, &Options::new()).unwrap().coefficients(1).unwrap();
            assert!(bottom.to_f64().unwrap().iter().all(|a| a.abs() <= 1.0), "{first} {m} {n}");
        }
    }
    let cosine = [1.0, 0.0, -0.5, 0.0, 1.0 / 24.0, 0.0, -1.0 / 720.0, 0.0, 1.0 / 40320.0];
    let both = pade(&doubles(cosine), 3, 5, &Options::new()).unwrap();
    assert_poly(&both, 0, &[1.0, 0.0, -61.0 / 150.0], 1e-12);
    assert_poly(&both, 1, &[1.0, 0.0, 7.0 / 75.0, 0.0, 1.0 / 200.0], 1e-12);
}

#[test]
fn a_fit_has_terms_a_generating_function_and_a_closed_form() {
    let plain = &Options::new();
    let each = |n: f64| (n + 1.0) * 0.9f64.powf(n) + 2.0 * (-0.5f64).powf(n);
    let algebra = signal(&Vec::from_iter((0..40).map(|n| each(n.into()))), plain);
    let at = |index: &str| algebra.term(&[index], plain).map(|term| term.to_f64().unwrap()[0]);
    for n in [-7, -1, 0, 55] {
        assert!((at(&n.to_string()).unwrap() / each(n.into()) - 1.0).abs() < 1e-8);
    }
    assert_eq!((at("1e30"), at("-1e30").unwrap_err().kind()), (Ok(0.0), ErrorKind::Numerical));
    let both = algebra.generating_function(plain).unwrap();
    assert_poly(&both, 0, &[3.0, -3.1, 1.62], 1e-8);
    assert_poly(&both, 1, &[1.0, -1.3, -0.09, 0.405], 1e-8);
    assert_eq!(algebra.confirmations(plain).unwrap(), [34]);
    let double =
        points(&algebra).closed_form(plain).unwrap().coefficients(1).unwrap().to_c64().unwrap();
    assert!(double.len() == 2 && double.iter().all(|a| (a[0] - 1.0).abs() < 1e-8));

    // Two points that share a coordinate give its factor once.
    let planted = Oracle::from_points(2, &doubles([0.5, 0.9, 0.5, -0.7]), None).unwrap();
    let algebra = border_basis(&planted, &Options::new().degree(8)).unwrap();
    assert_eq!(algebra.generating_function(plain).unwrap().exponents(1).unwrap()[0], [1, 2]);
}

#[test]
fn a_callback_of_doubles_may_start_late() {
    let late = |list: &Exponents| {
        Ok(doubles(
            list.iter().map(|n| if n[0] < 40 { 0.0 } else { 0.9f64.powi(n[0] as i32 - 40) }),
        ))
    };
    let oracle = Oracle::from_callback(&Field::real(), 1, late).unwrap();
    assert_eq!(border_basis(&oracle, &Options::new()).unwrap().rank(), 41);
}
