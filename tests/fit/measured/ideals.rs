//! The vanishing ideal of measured points.

use super::*;

fn ideal(nvars: usize, list: &[f64], options: &Options) -> (Algebra, Polys) {
    let algebra = vanishing_ideal(nvars, &reals(list), options).unwrap();
    let basis = algebra.groebner(options).unwrap();
    (algebra, basis)
}

#[test]
fn points_near_an_ellipse_give_its_equation() {
    let mut random = Random(1);
    for (count, error, unit) in
        [(8, 1e-3, 1.0), (12, 0.0, 1.0), (40, 1e-3, 1e6), (150, 1e-6, 1e-3), (60, 5e-3, 1.0)]
    {
        let point = |k: usize| {
            let angle = TAU * (k as f64 + 0.5 * random.unit()) / count as f64;
            [1.0 + angle.cos(), 2.0 * angle.sin()]
                .map(|x| unit * (x + 2.0 * error * (2.0 * random.unit() - 1.0)))
        };
        let list: Vec<f64> = (0..count).flat_map(point).collect();
        let options = Options::new().order(Order::Grevlex);
        let options = if error > 0.0 { options.tolerance(error).unwrap() } else { options };
        let (algebra, basis) = ideal(2, &list, &options);
        assert_eq!((algebra.rank(), algebra.verdict()), (count, Verdict::Flat));
        let truth = [
            ([2, 0], 1.0),
            ([1, 1], 0.0),
            ([0, 2], 0.25),
            ([1, 0], -2.0),
            ([0, 1], 0.0),
            ([0, 0], 0.0),
        ];
        for (alpha, value) in truth {
            let found =
                coefficient(&basis, 0, &alpha) / unit.powi(2 - (alpha[0] + alpha[1]) as i32);
            assert!((found - value).norm() < 8.0 * error + 1e-13, "{count}: {alpha:?} has {found}");
        }
    }
}

#[test]
fn clean_points_give_what_the_rationals_do() {
    let mut random = Random(2);
    for (nvars, order) in
        [(1, Order::Graded), (2, Order::Lex), (2, Order::Grevlex), (3, Order::Grlex)]
    {
        let whole: Vec<i64> = (0..12 * nvars).map(|_| (random.unit() * 5.0) as i64 - 2).collect();
        let options = Options::new().order(order);
        let exact = vanishing_ideal(
            nvars,
            &Vector::from_i64(&Field::rational(), &whole).unwrap(),
            &options,
        )
        .unwrap();
        let (algebra, basis) =
            ideal(nvars, &whole.iter().map(|&x| x as f64).collect::<Vec<_>>(), &options);
        assert_eq!(algebra.basis(), exact.basis());
        let truth = exact.groebner(&options).unwrap();
        assert_eq!(basis.len(), truth.len());
        for k in 0..truth.len() {
            for alpha in algebra.basis().iter() {
                assert!(
                    (coefficient(&basis, k, alpha) - coefficient(&truth, k, alpha)).norm() < 1e-10
                );
            }
        }
    }
}

#[test]
fn close_points_merge_and_a_tight_tolerance_finds_no_line() {
    let list = [0.0, 1.0, 1.0, 3.001, 2.0, 4.999, 2.001, 5.0, 3.0, 7.0];
    let (loose, basis) = ideal(2, &list, &Options::new().tolerance(1e-3).unwrap());
    assert_eq!((loose.rank(), points(&loose).len()), (4, 4));
    assert!((coefficient(&basis, 0, &[1, 0]) + 2.0).norm() < 2e-3);
    let (tight, basis) = ideal(2, &list, &Options::new());
    assert!(tight.rank() == 5 && basis.exponents(0).unwrap()[0].iter().sum::<u32>() == 2);
    assert_eq!(ideal(2, &[], &Options::new()).0.rank(), 0);
}
