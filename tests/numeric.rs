//! From exact rational moments to complex doubles that are right to rounding.

mod planted;
use dashu_int::IBig;
use dashu_ratio::RBig;
use planted::*;

fn exact(exponents: &Exponents, moment: impl Fn(&[u32]) -> RBig) -> Algebra {
    let texts: Vec<String> = exponents.iter().map(|alpha| moment(alpha).to_string()).collect();
    let oracle =
        Oracle::from_table(exponents, &Vector::from_strs(&Field::rational(), &texts).unwrap());
    border_basis(&oracle.unwrap(), &Options::new()).unwrap()
}

fn numeric(algebra: &Algebra) -> Decomposition {
    decompose_numeric(algebra, &Options::new()).unwrap()
}

fn fraction(top: i64, bottom: i64) -> RBig {
    RBig::from(top) / RBig::from(bottom)
}

fn power(base: &RBig, exponent: u32) -> RBig {
    (0..exponent).fold(RBig::ONE, |all, _| all * base)
}

/// The Laguerre polynomial of degree n, exactly.
fn laguerre(n: i64, x: &RBig) -> RBig {
    let step = |(old, now): (RBig, RBig), k: i64| {
        let next = ((RBig::from(2 * k + 1) - x) * &now - old * RBig::from(k)) / RBig::from(k + 1);
        (now, next)
    };
    (0..n).fold((RBig::ZERO, RBig::ONE), step).1
}

#[test]
fn gauss_laguerre_nodes_are_the_nearest_doubles() {
    for count in [1, 20, 40] {
        let factorial = |alpha: &[u32]| (1..=alpha[0]).map(IBig::from).product::<IBig>().into();
        let found = numeric(&exact(&by_degree(1, 2 * count as u32 - 1), factorial));
        let (nodes, weights) =
            (found.points().to_f64().unwrap(), found.weights().to_f64().unwrap());
        assert!(nodes.len() == count as usize && nodes.is_sorted_by(|a, b| a < b));
        for (node, weight) in nodes.into_iter().zip(weights) {
            let [below, x, above] =
                [node.next_down(), node, node.next_up()].map(|x| RBig::try_from(x).unwrap());
            let [left, right] =
                [below, above].map(|other| laguerre(count, &((other + &x) / RBig::from(2))));
            assert!(left * right < RBig::ZERO, "{node}");
            let expected = &x / power(&(laguerre(count + 1, &x) * RBig::from(count + 1)), 2);
            assert!((weight / expected.to_f64().value() - 1.0).abs() < 1e-12, "{node}");
        }
    }
}

#[test]
fn a_quintic_without_rational_roots() {
    let mut terms: Vec<i64> = vec![0, 0, 0, 0, 1];
    (0..10).for_each(|k| terms.push(terms[k] + terms[k + 1] - 6 * terms[k + 2]));
    let exponents = by_degree(1, 14);
    let algebra = exact(&exponents, |alpha| terms[alpha[0] as usize].into());
    assert_eq!(decompose(&algebra, &Options::new()).unwrap_err().kind(), ErrorKind::Domain);
    let found = numeric(&algebra);
    assert_eq!(found.lower_bound(), 5);
    let (roots, idempotents) = (values(found.points()), found.idempotents().unwrap());
    assert_eq!(
        (roots.len(), roots.iter().filter(|x| x.im == 0.0).count(), roots[3]),
        (5, 3, roots[4].conj())
    );
    for (j, (x, w)) in roots.iter().zip(values(found.weights())).enumerate() {
        assert!((x.powu(5) + 6.0 * x * x - x - 1.0).norm() < 3e-14);
        assert!((w * (5.0 * x.powu(4) + 12.0 * x - 1.0) - 1.0).norm() < 3e-15);
        assert!(
            (0..5).all(|k| (evaluate(&idempotents, k, &[*x]) - f64::from(j == k)).norm() < 1e-14)
        );
    }
}

#[test]
fn multiple_points_at_irrational_places() {
    // (n + 1)·(√2^n + (−√2)^n), and a triple point at 0.
    let term = |n: u32| {
        RBig::from(if n.is_multiple_of(2) { (n + 1) << (n / 2 + 1) } else { 0 })
            + RBig::from(u32::from(n == 2))
    };
    let (found, root) = (numeric(&exact(&by_degree(1, 20), |alpha| term(alpha[0]))), 2f64.sqrt());
    assert_eq!(
        (found.multiplicities(), values(found.points())),
        (&[2, 3, 2][..], complex(&[-root, 0.0, root]))
    );
    let weights = found.polynomial_weights();
    let texts = [0, 1, 2].map(|k| weights.format(k, Syntax::Julia).unwrap());
    assert_eq!(texts, [format!("-{root}*x1 + 1"), "x1^2".to_owned(), format!("{root}*x1 + 1")]);
}

#[test]
fn two_variables_where_no_coordinate_separates() {
    // The four points (±√3, ±i), and α1·α2 times the point (1/2, 3).
    let moment = |alpha: &[u32]| {
        let even = alpha.iter().all(|e| e % 2 == 0);
        let corners = power(&3.into(), alpha[0] / 2)
            * power(&(-1).into(), alpha[1] / 2)
            * RBig::from(4 * u32::from(even));
        corners
            + power(&fraction(1, 2), alpha[0])
                * power(&3.into(), alpha[1])
                * RBig::from(alpha[0] * alpha[1])
    };
    let (found, root) = (numeric(&exact(&by_degree(2, 9), moment)), C::from(3f64.sqrt()));
    assert_eq!(found.multiplicities(), [1, 1, 4, 1, 1]);
    assert_eq!(
        values(found.points()),
        [-root, -C::I, -root, C::I, 0.5.into(), 3.0.into(), root, -C::I, root, C::I]
    );
    assert_eq!(values(found.weights()), complex(&[1.0, 1.0, 0.0, 1.0, 1.0]));
    assert_eq!(found.polynomial_weights().format(2, Syntax::Julia).unwrap(), "1.5*x1*x2");
    assert!(
        (evaluate(&found.idempotents().unwrap(), 2, &complex(&[0.5, 3.0])) - 1.0).norm() < 1e-13
    );
}

#[test]
fn the_precision_rises_as_far_as_it_must() {
    let tiny = power(&fraction(1, 10), 150);
    let points = [tiny.clone(), RBig::ONE, RBig::ONE + &tiny, RBig::ONE / &tiny];
    let weights = [RBig::ONE, fraction(1, 3), fraction(1, 3), &tiny * &tiny];
    let moment = |alpha: &[u32]| {
        points.iter().zip(&weights).fold(RBig::ZERO, |sum, (x, w)| sum + w * power(x, alpha[0]))
    };
    let found = numeric(&exact(&by_degree(1, 8), moment));
    assert_eq!(found.points().to_f64().unwrap(), [1e-150, 1.0, 1.0, 1e150]);
    assert_eq!(found.weights().to_f64().unwrap(), [1.0, 1.0 / 3.0, 1.0 / 3.0, 1e-300]);
    let huge = exact(&by_degree(1, 2), |alpha| power(&10.into(), 400 * alpha[0]));
    assert_eq!(decompose_numeric(&huge, &Options::new()).unwrap_err().kind(), ErrorKind::Numerical);
}

#[test]
fn other_algebras() {
    let zero = numeric(&exact(&by_degree(2, 2), |_| RBig::ZERO));
    assert!(zero.is_empty() && zero.idempotents().unwrap().is_empty());
    let kind = |algebra: Algebra| decompose_numeric(&algebra, &Options::new()).unwrap_err().kind();
    let open =
        exact(&by_degree(2, 2), |alpha| RBig::from(u32::from(alpha[0] != 1 && alpha[1] != 1)));
    assert_eq!(kind(open), ErrorKind::InsufficientMoments);
    let finite =
        Oracle::from_grid(&[3], &Vector::from_i64(&Field::prime(7).unwrap(), &[1, 2, 4]).unwrap());
    assert_eq!(
        kind(border_basis(&finite.unwrap(), &Options::new()).unwrap()),
        ErrorKind::TypeMismatch
    );
    assert!(
        (values(numeric(&signal(&[1.0, 2.0, 4.0], &Options::new())).points())[0] - 2.0).norm()
            < 1e-15
    );
}
