//! The matrices of a fit, as an eigenvalue solver and a simulation take them.

use super::*;
use faer::Mat;

const BASES: [Basis; 3] = [Basis::Monomial, Basis::P, Basis::Stable];

fn matrix(algebra: &Algebra, variable: usize, basis: Basis) -> Mat<C> {
    let entries = algebra.multiplication(variable, basis, &Options::new()).unwrap();
    assert_eq!(entries.field(), algebra.field());
    let (rank, entries) = (algebra.rank(), values(&entries));
    Mat::from_fn(rank, rank, |i, j| entries[j * rank + i])
}

/// The largest distance from a coordinate to the nearest eigenvalue.
fn eigenvalue_error(matrix: &Mat<C>, real: bool, truth: impl Iterator<Item = C>) -> f64 {
    let found = match real {
        true => {
            Mat::from_fn(matrix.nrows(), matrix.nrows(), |i, j| matrix[(i, j)].re).eigenvalues()
        }
        false => matrix.eigenvalues(),
    };
    let found = found.unwrap();
    largest(truth.map(|x| found.iter().map(|y| (x - y).norm()).fold(f64::MAX, f64::min)))
}

/// The largest error of functional · M^α · one, relative to the largest moment.
fn simulation_error(algebra: &Algebra, basis: Basis, exponents: &Exponents, truth: &[C]) -> f64 {
    let model = algebra.realization(basis, &Options::new()).unwrap();
    assert_eq!([model.one.field(), model.functional.field()], [algebra.field(); 2]);
    let (one, functional) = (values(&model.one), values(&model.functional));
    let matrices: Vec<Mat<C>> = (0..algebra.nvars()).map(|i| matrix(algebra, i, basis)).collect();
    let moment = |alpha: &[u32]| -> C {
        let mut state = Mat::from_fn(one.len(), 1, |i, _| one[i]);
        for (matrix, &power) in matrices.iter().zip(alpha) {
            (0..power).for_each(|_| state = matrix * &state);
        }
        functional.iter().enumerate().map(|(i, f)| f * state[(i, 0)]).sum()
    };
    distance(&exponents.iter().map(moment).collect::<Vec<C>>(), truth)
        / largest(truth.iter().map(|x| x.norm()))
}

fn slow_poles() -> Planted {
    let wave = |j: u8| (0.004 * f64::from(j), 0.001 * f64::from(j), 1.0, 0.3 * f64::from(j));
    Planted::cosines(&[1, 2, 3, 4, 5].map(wave))
}

#[test]
fn slow_poles_stay_where_they_are_in_the_stable_basis() {
    let planted = slow_poles();
    let samples = planted.moments(&times(1000));
    for real in [true, false] {
        let algebra = solve(&times(1000), &samples, real, &Options::new());
        let poles = planted.points.iter().map(|point| point[0]);
        assert!(eigenvalue_error(&matrix(&algebra, 0, Basis::Stable), real, poles) < 1e-14);
        for basis in [Basis::P, Basis::Stable] {
            assert!(simulation_error(&algebra, basis, &times(400), &samples[..400]) < 1e-12);
        }
    }
}

#[test]
fn the_matrix_over_p_is_the_exact_one_to_the_accuracy_of_the_points() {
    let nodes: Vec<u32> = (1..=10).map(|j| 1024 - 3 * j * j).collect();
    let weights: Vec<String> =
        (1..=10).map(|j| format!("{}", if j % 3 == 0 { -j } else { j })).collect();
    let texts: Vec<String> = nodes.iter().map(|node| format!("{node}/1024")).collect();
    let [nodes, weights] =
        [texts, weights].map(|list| Vector::from_strs(&Field::rational(), &list).unwrap());
    let oracle = Oracle::from_points(1, &nodes, Some(&weights)).unwrap();
    let exact = border_basis(&oracle, &Options::new().degree(21)).unwrap();
    let samples = oracle.moments(&times(1000), &Options::new()).unwrap().to_f64().unwrap();
    let algebra = unaided(&samples);
    let (own, truth) = (matrix(&algebra, 0, Basis::P), matrix(&exact, 0, Basis::P));
    let doubt = distance(
        &values(points(&algebra).weights()).into_iter().rev().collect::<Vec<C>>(),
        &values(&weights),
    );
    assert!(doubt < 1e-4);
    for (i, j) in (0..10usize).flat_map(|i| (0..10).map(move |j| (i, j))) {
        let bound = if i.abs_diff(j) > 1 { 1e-14 } else { 100.0 * doubt * truth[(i, j)].norm() };
        assert!((own[(i, j)] - truth[(i, j)]).norm() <= bound, "{i} {j}");
    }
    // Its eigenvalues are as near to the fit's points as those of the exact one are to the true ones.
    let error = eigenvalue_error(&own, true, values(points(&algebra).points()).into_iter());
    assert!(error < 10.0 * eigenvalue_error(&truth, true, values(&nodes).into_iter()), "{error}");
}

#[test]
fn each_kind_of_point_has_a_model_in_each_basis() {
    let plane: [fn(f64, f64) -> f64; 5] = [
        |i, j| {
            (0.3 * i + 0.5 * j).cos() + (0.9 * i - 0.2 * j).sin() * 0.95f64.powf(j) + 0.8f64.powf(i)
        },
        |i, j| {
            (0.5f64.powf(i) + 0.9f64.powf(i)) * 0.7f64.powf(j)
                + 0.5f64.powf(i) * (j * TAU / 2.0).cos()
        },
        |i, j| (1.0 + i + 2.0 * j + i * j) * 0.9f64.powf(i + 2.0 * j) + 0.5f64.powf(i + j),
        |i, j| (i + j * j) * 0.9f64.powf(i + 2.0 * j),
        |i, j| (1.0 + i - j) * (0.5 * i + j).cos(),
    ];
    let line: [fn(f64, f64) -> f64; 6] = [
        |k, _| (1.0 + k + k * k / 10.0) * 0.9f64.powf(k) * k.cos() + 0.3f64.powf(k),
        |k, _| (1.0 + k) * 0.9f64.powf(k) + 0.5f64.powf(k),
        |k, _| if k < 4.0 { 0.0 } else { 0.8f64.powf(k) },
        |k, _| k.sin(),
        |k, _| 1e-200 * (1e3f64.powf(k) + 2e3f64.powf(k)),
        |k, _| k * k * k,
    ];
    let tables = plane.map(|f| (grid(14, 14), f)).into_iter().chain(line.map(|f| (times(40), f)));
    for (case, (exponents, f)) in tables.enumerate() {
        let sample =
            |alpha: &[u32]| f(alpha[0].into(), alpha.get(1).map_or(0.0, |&j| j.into())).into();
        let samples: Vec<C> = exponents.iter().map(sample).collect();
        for real in [true, false] {
            let algebra = solve(&exponents, &samples, real, &Options::new());
            for (basis, bound) in BASES.into_iter().zip([1e-9, 1e-9, 1e-13]) {
                let error = simulation_error(&algebra, basis, &exponents, &samples);
                assert!(error < bound, "case {case}, {basis:?}: {error}");
            }
            let (found, nvars) = (values(points(&algebra).points()), exponents.nvars());
            for i in 0..nvars {
                let own = found.iter().copied().skip(i).step_by(nvars);
                let error = eigenvalue_error(&matrix(&algebra, i, Basis::Stable), real, own);
                assert!(error < 1e-14 * norm(&found), "case {case}: {error}");
            }
        }
    }
}

#[test]
fn the_sparse_form_and_the_product_are_those_of_the_dense_matrix() {
    let (mut random, options) = (Random(5), Options::new());
    for real in [true, false] {
        let table = grid(12, 12);
        let algebra =
            solve(&table, &lines(&table, 4, real, &mut random).moments(&table), real, &options);
        let (rank, dense) = (algebra.rank(), matrix(&algebra, 1, Basis::Monomial));
        let sparse = algebra.multiplication_sparse(1, &options).unwrap();
        let mut rebuilt = Mat::zeros(rank, rank);
        for (k, value) in values(&sparse.values).into_iter().enumerate() {
            rebuilt[(sparse.rows[k], sparse.starts.partition_point(|&start| start <= k) - 1)] =
                value;
        }
        assert!(rebuilt == dense && sparse.rows.len() < rank * rank);
        let given = vector(&(0..2 * rank).map(|_| random.normal()).collect::<Vec<C>>(), real);
        let truth = &dense * Mat::from_fn(rank, 2, |i, j| values(&given)[j * rank + i]);
        let product = values(&algebra.multiply(1, &given, &options).unwrap());
        assert!(
            distance(&product, &[truth.col_as_slice(0), truth.col_as_slice(1)].concat()) < 1e-12
        );
    }
}

#[test]
fn a_callback_over_a_thin_array_gives_what_the_array_does() {
    let table = grid(40, 3);
    let planted = lines(&table, 12, false, &mut Random(3));
    let array = vector(&planted.moments(&table), false);
    let known = planted.clone();
    let callback = Oracle::from_callback(&Field::complex(), 2, move |asked| {
        assert!(asked.iter().all(|alpha| alpha[0] < 40 && alpha[1] < 3));
        Ok(vector(&known.moments(asked), false))
    });
    let oracles = [callback.unwrap().within_grid(&[40, 3]), Oracle::from_grid(&[40, 3], &array)];
    let [own, grid] =
        oracles.map(|oracle| border_basis(&oracle.unwrap(), &Options::new()).unwrap());
    assert_eq!((own.rank(), own.verdict()), (12, grid.verdict()));
    assert!(planted.error(&points(&own)) < 1e-10);
}

#[test]
fn normal_forms_keep_their_digits_where_the_points_are_close() {
    let wave = |i: f64, k: f64| (0.999 - 0.001 * i).powf(k) * (0.01 * (i + 1.0) * k + 1.0).cos();
    let algebra = unaided(&series(1000, |k| (0..5).map(|i| wave(i.into(), k)).sum()));
    assert_eq!(algebra.rank(), 10);
    let reduced = |power: u32| {
        let one = gorenstein::Vector::from_f64(&gorenstein::Field::real(), &[1.0]).unwrap();
        let form = algebra
            .normal_form(&Exponents::new(1, &[power]).unwrap(), &one, &Options::new())
            .unwrap();
        (form.exponents(0).unwrap()[0][0], values(&form.coefficients(0).unwrap()))
    };
    assert_eq!(reduced(3), (3, vec![C::ONE]));
    // The leading coefficient is the complete symmetric polynomial of degree 11 in the points.
    let mut complete = [C::ZERO; 12];
    complete[0] = C::ONE;
    for (i, sign) in (0..5).flat_map(|i| [(f64::from(i), 1.0), (f64::from(i), -1.0)]) {
        let point = C::from_polar(0.999 - 0.001 * i, sign * 0.01 * (i + 1.0));
        (1..12).for_each(|k| complete[k] += point * complete[k - 1]);
    }
    let (leading, coefficients) = reduced(20);
    assert!(
        leading == 9 && (coefficients[0] / complete[11] - 1.0).norm() < 1e-8,
        "{coefficients:?}"
    );
}
