//! Waring decompositions against planted sums and known ranks. Every answer is expanded again here.

use dashu_ratio::RBig;
use gorenstein::{
    Decomposition, ErrorKind, Exponents, Field, Options, Result, Support, Vector, waring,
    waring_tensor,
};
use num_complex::Complex64;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const P: u64 = 32003;

/// A form with integer coefficients, on all the monomials of its degree.
struct Form {
    exponents: Exponents,
    coefficients: Vec<RBig>,
}

fn rng() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

fn small(rng: &mut TestRng, most: u32) -> i64 {
    i64::from(rng.next_u32() % (2 * most + 1)) - i64::from(most)
}

fn multinomial(alpha: &[u32]) -> RBig {
    let steps = alpha.iter().flat_map(|&e| 1..=e).zip(1u32..);
    steps.fold(RBig::ONE, |product, (bottom, top)| product * RBig::from(top) / RBig::from(bottom))
}

fn fractions(vector: &Vector) -> Vec<RBig> {
    (0..vector.len()).map(|i| vector.text(i).unwrap().parse().unwrap()).collect()
}

fn complexes(vector: &Vector) -> Vec<Complex64> {
    vector.to_c64().unwrap().iter().map(|&[re, im]| Complex64::new(re, im)).collect()
}

fn vector(field: &Field, values: &[RBig]) -> Vector {
    Vector::from_strs(field, &Vec::from_iter(values.iter().map(RBig::to_string))).unwrap()
}

impl Form {
    fn new(n: usize, d: u32, coefficient: impl FnMut(&[u32]) -> RBig) -> Self {
        let all = Exponents::up_to_degree(n, d).unwrap();
        let top: Vec<u32> =
            all.iter().filter(|alpha| alpha.iter().sum::<u32>() == d).flatten().copied().collect();
        let exponents = Exponents::new(n, &top).unwrap();
        Self { coefficients: exponents.iter().map(coefficient).collect(), exponents }
    }

    fn of_terms(terms: &[(&[u32], i64)]) -> Self {
        let coefficient = |alpha: &[u32]| {
            terms.iter().find(|term| term.0 == alpha).map_or(0, |term| term.1).into()
        };
        Self::new(terms[0].0.len(), terms[0].0.iter().sum(), coefficient)
    }

    fn of_sum(n: usize, d: u32, points: &[RBig], weights: &[RBig]) -> Self {
        Self::new(n, d, |alpha| {
            let term = |(point, weight): (&[RBig], &RBig)| {
                point.iter().zip(alpha).fold(weight.clone(), |c, (x, &e)| c * x.pow(e as _))
            };
            points.chunks(n).zip(weights).map(term).fold(RBig::ZERO, |sum, term| sum + term)
                * multinomial(alpha)
        })
    }

    /// A sum of r powers, of which the first has no first coordinate.
    fn planted(n: usize, d: u32, r: usize, rng: &mut TestRng) -> Self {
        let points = Vec::from_iter(
            (0..n * r)
                .map(|i| RBig::from(if i == 0 { 0 } else { small(rng, 99) }) / RBig::from(64)),
        );
        Self::of_sum(n, d, &points, &Vec::from_iter((0..r).map(|_| RBig::from(small(rng, 4) | 1))))
    }

    fn generic(n: usize, d: u32, rng: &mut TestRng) -> Self {
        Self::new(n, d, |alpha| {
            RBig::from(small(rng, 1000) * multinomial(alpha).to_f64().value().sqrt() as i64)
        })
    }

    fn decompose(&self, field: &Field, options: &Options) -> Result<Decomposition> {
        let given = vector(field, &self.coefficients);
        let found = waring(&self.exponents, &given, options)?;
        let (n, d) = (self.exponents.nvars(), self.exponents[0].iter().sum());
        if *found.points().field() != Field::complex() {
            let again = Self::of_sum(n, d, &fractions(found.points()), &fractions(found.weights()));
            assert_eq!(vector(field, &again.coefficients), given);
            return Ok(found);
        }
        let (points, weights, mut squares) =
            (complexes(found.points()), complexes(found.weights()), [0.0; 2]);
        for (alpha, coefficient) in self.exponents.iter().zip(complexes(&given)) {
            let term = |(point, weight): (&[Complex64], &Complex64)| {
                point.iter().zip(alpha).fold(*weight, |c, (x, &e)| c * x.powu(e))
            };
            let (sum, count) = (
                points.chunks(n).zip(&weights).map(term).sum::<Complex64>(),
                multinomial(alpha).to_f64().value(),
            );
            squares[0] += (sum * count - coefficient).norm_sqr() / count;
            squares[1] += coefficient.norm_sqr() / count;
        }
        let residual = (squares[0] / squares[1]).sqrt();
        assert!(
            (residual - found.residual()).abs() < 1e-11,
            "{residual:e} is reported as {:e}",
            found.residual()
        );
        Ok(found)
    }

    /// The length and the lower bound.
    fn lengths(&self, field: &Field, seed: u64) -> (usize, usize) {
        let found = self.decompose(field, &Options::new().seed(seed));
        let found = found.unwrap_or_else(|error| {
            panic!("{:?} over {field}, seed {seed}: {error}", &self.exponents[0])
        });
        assert!(found.residual() < 1e-10, "{:e}", found.residual());
        (found.len(), found.lower_bound())
    }
}

fn fields() -> [Field; 4] {
    [
        Field::rational(),
        Field::prime(P).unwrap(),
        Field::prime(u64::MAX - 58).unwrap(),
        Field::real(),
    ]
}

#[test]
fn the_option_rank_gives_that_many_terms_where_fewer_are_exact() {
    let exponents = Exponents::new(2, &[5, 0]).unwrap();
    let one = Vector::from_f64(&Field::real(), &[1.0]).unwrap();
    let sum = waring(&exponents, &one, &Options::new().rank(4)).unwrap();
    assert!(sum.len() == 4 && sum.residual() < 1e-13);
}

#[test]
fn the_papers_example_3() {
    let coefficients =
        [-1, -24, -8, -60, -168, -12, -96, -240, -384, 16, -46, -200, -228, -296, 34];
    let places = Exponents::up_to_degree(2, 4).unwrap();
    let form = Form::new(3, 4, |alpha| {
        coefficients[places.iter().position(|tail| tail == &alpha[1..]).unwrap()].into()
    });
    for field in [Field::rational(), Field::real()] {
        let found = form.decompose(&field, &Options::new()).unwrap();
        let (points, weights) =
            (found.points().to_f64().unwrap(), found.weights().to_f64().unwrap());
        let mut terms = Vec::from_iter(
            points.chunks(3).zip(weights).map(|(point, weight)| [point, &[weight]].concat()),
        );
        terms.sort_by(|a, b| a[1].total_cmp(&b[1]));
        let expected = [1, -1, 3, 1, 1, 1, 1, 1, 1, 2, 2, -3];
        assert!(
            terms.concat().iter().zip(expected).all(|(a, b)| (a - f64::from(b)).abs() < 1e-12),
            "{terms:?}"
        );
        assert_eq!((found.len(), found.lower_bound()), (3, 3));
    }
}

#[test]
fn planted_sums_have_their_rank() {
    let mut rng = rng();
    // Flat moments; too few variables used; apolar forms that cut the points out; linear syzygies.
    let shapes = [
        (2, 9, 5),
        (3, 5, 6),
        (6, 3, 6),
        (4, 7, 12),
        (5, 4, 2),
        (3, 4, 4),
        (4, 4, 6),
        (3, 6, 7),
        (3, 6, 8),
        (3, 5, 7),
        (4, 3, 5),
        (5, 2, 3),
        (3, 1, 1),
        (1, 6, 1),
    ];
    for (n, d, r) in shapes {
        let form =
            if n == 1 { Form::of_terms(&[(&[d], 5)]) } else { Form::planted(n, d, r, &mut rng) };
        for field in fields() {
            assert_eq!(
                form.lengths(&field, rng.next_u64()),
                (r, r),
                "{n} variables, degree {d}, {field}"
            );
        }
    }
}

#[test]
fn xyz_has_rank_4() {
    for field in fields().into_iter().chain([Field::prime(5).unwrap(), Field::complex()]) {
        for seed in 0..10 {
            assert_eq!(Form::of_terms(&[(&[1, 1, 1], 1)]).lengths(&field, seed), (4, 4), "{field}");
            assert_eq!(
                Form::of_terms(&[(&[0, 1, 0, 1, 1], -7)]).lengths(&field, seed),
                (4, 4),
                "{field}"
            );
        }
    }
}

#[test]
fn a_product_of_three_linear_forms_has_rank_4() {
    // (x + y)(x - y)(x + z), which no rule for monomials sees.
    let form =
        Form::of_terms(&[(&[3, 0, 0], 1), (&[2, 0, 1], 1), (&[1, 2, 0], -1), (&[0, 2, 1], -1)]);
    for field in fields() {
        (0..10).for_each(|seed| assert_eq!(form.lengths(&field, seed), (4, 4), "{field}"));
    }
    assert_eq!(Form::of_terms(&[(&[1; 4], 1)]).lengths(&Field::rational(), 0), (8, 8));
}

#[test]
fn generic_forms_have_the_generic_rank() {
    let mut rng = rng();
    // Alexander and Hirschowitz's ranks, and what is proven of them here.
    for (n, d, rank, bound) in [
        (3, 3, 4, 4),
        (3, 4, 6, 6),
        (3, 5, 7, 7),
        (3, 6, 10, 10),
        (4, 3, 5, 5),
        (4, 4, 10, 10),
        (5, 3, 8, 6),
        (3, 7, 12, 11),
    ] {
        for seed in 0..if rank < 8 { 10 } else { 2 } {
            assert_eq!(
                Form::generic(n, d, &mut rng).lengths(&Field::complex(), seed),
                (rank, bound),
                "({n}, {d})"
            );
        }
    }
    for seed in 0..5 {
        assert_eq!(Form::generic(3, 3, &mut rng).lengths(&Field::prime(P).unwrap(), seed), (4, 4));
        assert_eq!(Form::generic(3, 4, &mut rng).lengths(&Field::prime(P).unwrap(), seed), (6, 6));
    }
}

#[test]
fn monomials_are_not_mistaken_for_their_limits() {
    let cases: [(&[u32], usize); 9] = [
        (&[4, 1], 5),
        (&[1, 2], 3),
        (&[3, 3], 4),
        (&[20, 1], 21),
        (&[7, 12], 13),
        (&[1, 1, 2], 6),
        (&[2, 2, 2], 9),
        (&[1, 2, 3], 12),
        (&[1, 1, 1, 1], 8),
    ];
    for (alpha, rank) in cases {
        for seed in 0..4 {
            assert_eq!(
                Form::of_terms(&[(alpha, 3)]).lengths(&Field::complex(), seed),
                (rank, rank),
                "{alpha:?}"
            );
        }
    }
    for field in fields() {
        assert_eq!(Form::of_terms(&[(&[4, 1], 1)]).lengths(&field, 0), (5, 5), "{field}");
        // (x + y)^4 (x - y), and x^2 y + y^2 z, the ternary cubic of the highest rank.
        let turned = Form::of_terms(&[
            (&[5, 0], 1),
            (&[4, 1], 3),
            (&[3, 2], 2),
            (&[2, 3], -2),
            (&[1, 4], -3),
            (&[0, 5], -1),
        ]);
        assert_eq!(turned.lengths(&field, 0), (5, 5), "{field}");
    }
    for seed in 0..4 {
        assert_eq!(
            Form::of_terms(&[(&[2, 1, 0], 1), (&[0, 2, 1], 1)]).lengths(&Field::complex(), seed).0,
            5
        );
    }
}

#[test]
fn every_binary_form_over_a_small_field_matches_a_search() {
    for (p, d) in [(5u64, 3u32), (5, 4), (7, 3)] {
        let field = Field::prime(p).unwrap();
        let digits = |index: u64, len: u32| {
            Vec::from_iter((0..len).map(|i| RBig::from(index / p.pow(i) % p)))
        };
        // The fewest powers for each form, over all weights on the p + 1 points of the line.
        let mut ranks = std::collections::BTreeMap::new();
        let mut layer = vec![vec![0; d as usize + 1]];
        let power = |t: u64, w: u64| {
            let point = if t == p { [RBig::ZERO, RBig::ONE] } else { [RBig::ONE, t.into()] };
            vector(&field, &Form::of_sum(2, d, &point, &[w.into()]).coefficients).to_u64().unwrap()
        };
        let powers = Vec::from_iter(
            (0..=p).flat_map(|t| (1..p).map(move |w| (t, w))).map(|(t, w)| power(t, w)),
        );
        for rank in 0..=d as usize + 1 {
            layer.retain(|form| {
                !ranks.contains_key(form) && ranks.insert(form.clone(), rank).is_none()
            });
            let add = |form: &Vec<u64>, power: &Vec<u64>| {
                Vec::from_iter(form.iter().zip(power).map(|(a, b)| (a + b) % p))
            };
            layer = Vec::from_iter(
                layer.iter().flat_map(|form| powers.iter().map(|power| add(form, power))),
            );
        }
        // Up to a factor, each form has a last coefficient of 0 or 1.
        for index in 1..2 * p.pow(d) {
            let form =
                Form { coefficients: digits(index, d + 1), ..Form::new(2, d, |_| RBig::ZERO) };
            let rank = ranks[&vector(&field, &form.coefficients).to_u64().unwrap()];
            let (length, bound) = form.lengths(&field, index);
            assert!(
                bound <= rank && rank == length,
                "{:?}: {bound}, {rank}, {length}",
                form.coefficients
            );
        }
    }
}

#[test]
fn binary_forms_of_high_degree() {
    let mut rng = rng();
    for d in [6, 11, 30, 41] {
        let (form, rank) = (Form::generic(2, d, &mut rng), d as usize / 2 + 1);
        assert_eq!(form.lengths(&Field::real(), 0), (rank, rank));
        assert!(form.lengths(&Field::prime(P).unwrap(), 0).0 <= d as usize);
        assert!(form.lengths(&Field::rational(), 0).0 <= d as usize);
    }
    // Reznick's quintic: three complex powers, but five real ones.
    let quintic = Form::of_terms(&[(&[5, 0], 3), (&[3, 2], -20), (&[1, 4], 10)]);
    assert_eq!(
        (quintic.lengths(&Field::real(), 0), quintic.lengths(&Field::rational(), 0)),
        ((3, 3), (5, 4))
    );
}

#[test]
fn quadrics_without_squares() {
    for field in fields() {
        assert_eq!(
            Form::of_terms(&[(&[1, 1, 0, 0, 0], 1), (&[0, 0, 1, 1, 0], -3)]).lengths(&field, 0),
            (4, 4)
        );
    }
}

#[test]
fn noisy_forms_follow_the_tolerance_or_the_rank() {
    let mut rng = rng();
    for (n, d, r) in [(4, 5, 6), (3, 5, 7), (5, 3, 2)] {
        let mut form = Form::planted(n, d, r, &mut rng);
        form.coefficients.iter_mut().for_each(|c| {
            *c *= RBig::ONE + RBig::from(small(&mut rng, 100)) / RBig::from(10u64.pow(11))
        });
        for options in [Options::new().tolerance(1e-9).unwrap(), Options::new().rank(r)] {
            let found = form.decompose(&Field::real(), &options).unwrap();
            assert!(
                found.len() == r && found.residual() < 1e-9,
                "({n}, {d}, {r}): {}, {:e}",
                found.len(),
                found.residual()
            );
        }
    }
}

#[test]
fn a_rank_is_fitted_even_where_the_tolerance_hides_the_whole_form() {
    let squares = Form::of_terms(&[(&[2, 0, 0], 1), (&[0, 2, 0], 1), (&[0, 0, 2], 1)]);
    let options = Options::new().tolerance(0.9).unwrap().rank(3);
    let found = squares.decompose(&Field::real(), &options).unwrap();
    assert!(found.len() == 3 && found.residual() < 1e-9, "{:e}", found.residual());
}

#[test]
fn a_tensor_is_its_form() {
    let entry =
        |i: usize| [[0, 1, 2], [1, 0, -1]].iter().map(|v| v[i % 3] * v[i / 3 % 3] * v[i / 9]).sum();
    let mut entries: Vec<i64> = (0..27).map(entry).collect();
    let decompose = |field: &Field, entries: &[i64]| {
        waring_tensor(3, 3, &Vector::from_i64(field, entries).unwrap(), &Options::new())
    };
    for field in [Field::rational(), Field::real()] {
        let found = decompose(&field, &entries).unwrap();
        let mut points = found.points().to_f64().unwrap();
        if points[0] != 0.0 {
            points.rotate_left(3);
        }
        let all = points.into_iter().chain(found.weights().to_f64().unwrap());
        assert!(
            all.zip([0, 1, 2, 1, 0, -1, 1, 1]).all(|(a, b)| (a - f64::from(b)).abs() < 1e-13),
            "{found:?}"
        );
        assert!(decompose(&field, &[0; 27]).unwrap().is_empty());
    }
    entries[5] += 1;
    for field in fields() {
        assert!(decompose(&field, &entries).unwrap_err().to_string().contains("not symmetric"));
    }
}

#[test]
fn failures_say_why() {
    let failure =
        |form: &Form, field: Field, options: Options| form.decompose(&field, &options).unwrap_err();
    let (quintic, xyz) = (Form::generic(3, 5, &mut rng()), Form::of_terms(&[(&[1, 1, 1], 1)]));
    let error = failure(&quintic, Field::rational(), Options::new());
    assert!(
        error.kind() == ErrorKind::Domain && error.to_string().contains("at least 7"),
        "{error}"
    );
    assert_eq!(failure(&xyz, Field::prime(3).unwrap(), Options::new()).kind(), ErrorKind::Domain);
    for field in fields() {
        assert_eq!(
            failure(&xyz, field.clone(), Options::new().max_rank(3)).kind(),
            ErrorKind::Limit
        );
        assert_eq!(
            failure(&quintic, field.clone(), Options::new().memory_limit(200)).kind(),
            ErrorKind::Limit
        );
        assert_eq!(
            failure(&xyz, field, Options::new().progress(|_, _| false)).kind(),
            ErrorKind::Cancelled
        );
    }
}

#[test]
fn a_rank_that_is_too_low_does_not_lower_the_bound() {
    let xyz = Exponents::new(3, &[1, 1, 1]).unwrap();
    let one = Vector::from_i64(&Field::real(), &[1]).unwrap();
    for rank in [1, 2] {
        let found = waring(&xyz, &one, &Options::new().rank(rank)).unwrap();
        assert!(found.len() == rank && found.lower_bound() >= 3 && found.residual() > 0.1);
    }
}

/// Uniform from -1 to 1.
fn uniform(rng: &mut TestRng) -> f64 {
    f64::from(rng.next_u32()) / f64::from(u32::MAX) * 2.0 - 1.0
}

fn length(values: &[Complex64]) -> f64 {
    values.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt()
}

fn real() -> Options {
    Options::new().support(Support::Real)
}

fn is_real(values: &Vector) -> bool {
    complexes(values).iter().all(|value| value.im == 0.0)
}

fn is_positive(found: &Decomposition) -> bool {
    complexes(found.weights()).iter().all(|weight| weight.im == 0.0 && weight.re > 0.0)
}

/// A sum of powers of real points, with symmetric noise.
struct Tensor {
    n: usize,
    d: u32,
    entries: Vec<Complex64>,
    /// The relative distance of the planted sum.
    noise: f64,
}

impl Tensor {
    fn expand(n: usize, d: u32, points: &[Complex64], weights: &[Complex64]) -> Vec<Complex64> {
        let mut entries = vec![Complex64::ZERO; n.pow(d)];
        for (point, weight) in points.chunks(n).zip(weights) {
            let times = |power: Vec<Complex64>, _| {
                Vec::from_iter(power.iter().flat_map(|a| point.iter().map(move |x| a * x)))
            };
            let power = (0..d).fold(vec![*weight], times);
            entries.iter_mut().zip(power).for_each(|(sum, term)| *sum += term);
        }
        entries
    }

    /// Each weight is from 1 to 2, times its `factor`.
    fn planted(
        (n, d, r): (usize, u32, usize),
        noise: f64,
        factor: impl Fn(usize) -> Complex64,
        rng: &mut TestRng,
    ) -> Self {
        let mut points = Vec::from_iter((0..n * r).map(|_| Complex64::from(uniform(rng))));
        for point in points.chunks_mut(n) {
            let size = length(point);
            point.iter_mut().for_each(|x| *x /= size);
        }
        let weights = Vec::from_iter((0..r).map(|j| factor(j) * (1.5 + uniform(rng) / 2.0)));
        let mut entries = Self::expand(n, d, &points, &weights);
        let draws = Vec::from_iter(entries.iter().map(|_| Complex64::from(uniform(rng))));
        let tied = |index: usize| {
            let mut digits = Vec::from_iter((0..d).map(|axis| index / n.pow(axis) % n));
            digits.sort_unstable();
            draws[digits.iter().fold(0, |place, digit| place * n + digit)]
        };
        let errors = Vec::from_iter((0..entries.len()).map(tied));
        let size = noise * length(&entries);
        let scale = size / length(&errors);
        entries.iter_mut().zip(errors).for_each(|(entry, error)| *entry += error * scale);
        Self { n, d, noise: size / length(&entries), entries }
    }

    fn decompose(&self, options: &Options) -> Decomposition {
        let pairs = Vec::from_iter(self.entries.iter().map(|entry| [entry.re, entry.im]));
        let given = Vector::from_c64(&Field::complex(), &pairs).unwrap();
        let found = waring_tensor(self.n, self.d, &given, options).unwrap();
        let (points, weights) = (complexes(found.points()), complexes(found.weights()));
        let mut rest = Self::expand(self.n, self.d, &points, &weights);
        rest.iter_mut().zip(&self.entries).for_each(|(sum, entry)| *sum -= entry);
        let residual = length(&rest) / length(&self.entries);
        assert!((residual - found.residual()).abs() < 1e-9, "{residual:e}, {:e}", found.residual());
        found
    }

    /// A sum of r terms, which must be as near as the planted one.
    fn recover(&self, r: usize, options: &Options) -> Decomposition {
        let found = self.decompose(options);
        let (n, d, len, residual) = (self.n, self.d, found.len(), found.residual());
        assert!(
            len == r && residual <= self.noise,
            "({n}, {d}, {r}): {len} terms at {residual:e}, with noise {:e}",
            self.noise
        );
        found
    }
}

fn alternating(j: usize) -> Complex64 {
    [1.0, -1.0][j % 2].into()
}

#[test]
fn noisy_real_tensors_get_their_real_points() {
    let mut rng = rng();
    // As many points as a pencil sees, in three degrees, and more than that.
    for (shape, trials) in [((10, 3, 10), 30), ((3, 3, 3), 30), ((4, 5, 8), 5), ((5, 4, 7), 5)] {
        for seed in 0..trials {
            let tensor = Tensor::planted(shape, 1e-2, alternating, &mut rng);
            let found = tensor.recover(shape.2, &real().rank(shape.2).seed(seed));
            assert!(is_real(found.points()) && is_real(found.weights()));
        }
    }
}

#[test]
fn the_tolerance_finds_terms_that_noise_hides_from_the_catalecticants() {
    let mut rng = rng();
    let mut hidden = 0;
    for options in [Options::new(), real()] {
        for _ in 0..6 {
            let tensor = Tensor::planted((10, 3, 10), 2e-2, alternating, &mut rng);
            let found = tensor.recover(10, &options.clone().tolerance(2e-2).unwrap());
            hidden += usize::from(found.lower_bound() < 10);
        }
    }
    assert!(hidden > 0);
}

#[test]
fn a_tolerance_that_is_a_little_low_adds_no_terms_for_the_noise() {
    let tensor = Tensor::planted((10, 3, 5), 1e-3, alternating, &mut rng());
    tensor.recover(5, &Options::new().tolerance(8e-4).unwrap());
}

#[test]
fn the_tolerance_holds_at_rank_40_in_50_variables() {
    let tensor = Tensor::planted((50, 3, 40), 1e-3, alternating, &mut rng());
    assert_eq!(tensor.recover(40, &Options::new().tolerance(1e-3).unwrap()).lower_bound(), 40);
    assert!(is_real(tensor.recover(40, &real().rank(40)).points()));
}

#[test]
fn real_points_take_complex_weights() {
    let tensor = Tensor::planted((6, 3, 5), 1e-2, |j| Complex64::cis(j as f64), &mut rng());
    for options in [real().rank(5), real().tolerance(1e-2).unwrap()] {
        let found = tensor.recover(5, &options);
        assert!(is_real(found.points()) && !is_real(found.weights()));
    }
    // Without real support, each phase moves into its point.
    assert!(is_positive(&tensor.recover(5, &Options::new().rank(5).positive(true))));
}

#[test]
fn positive_weights_are_obeyed() {
    let mut rng = rng();
    let positive = Options::new().positive(true);
    for shape in [(6, 4, 5), (5, 4, 7), (6, 3, 5), (3, 6, 5)] {
        let tensor = Tensor::planted(shape, 1e-3, |_| Complex64::ONE, &mut rng);
        for options in [positive.clone().rank(shape.2), positive.clone().tolerance(1e-3).unwrap()] {
            let found = tensor.recover(shape.2, &options);
            assert!(is_real(found.points()) && is_positive(&found));
        }
    }
    let decompose = |terms: &[(&[u32], i64)], options: &Options| {
        Form::of_terms(terms).decompose(&Field::real(), options)
    };
    // The sign of an odd power moves into its point.
    let cube = decompose(&[(&[3, 0], -2)], &positive).unwrap();
    assert_eq!(cube.points().to_f64().unwrap(), [-1.0, 0.0]);
    // (x^2 + y^2)^3 takes four powers.
    let circle = [(&[6, 0][..], 1), (&[4, 2], 3), (&[2, 4], 3), (&[0, 6], 1)];
    let found = decompose(&circle, &positive).unwrap();
    assert!(found.len() == 4 && found.residual() < 1e-12 && is_positive(&found));
    // x^4 - y^4 is no such sum, and x^4 is the nearest, whatever the rank.
    let indefinite = [(&[4, 0][..], 1), (&[0, 4], -1)];
    let error = decompose(&indefinite, &positive).unwrap_err();
    assert!(error.kind() == ErrorKind::Domain && error.to_string().contains("positive weights"));
    let nearest = decompose(&indefinite, &positive.clone().rank(2)).unwrap();
    assert!(is_positive(&nearest) && (nearest.residual().powi(2) - 0.5).abs() < 1e-9);
    assert!(decompose(&[(&[4, 0], -1), (&[0, 4], -1)], &positive.rank(1)).unwrap().is_empty());
}

#[test]
fn real_support_gives_the_real_rank() {
    let check = |form: Form, most: usize| {
        let found = form.decompose(&Field::real(), &real()).unwrap();
        assert!(is_real(found.points()) && is_real(found.weights()) && found.residual() < 1e-10);
        assert!(found.lower_bound() <= found.len() && found.len() <= most, "{}", found.len());
    };
    // Reznick's quintic, x^2 y^2 and the real part of (x + iy)^3 are shorter with complex points.
    check(Form::of_terms(&[(&[5, 0], 3), (&[3, 2], -20), (&[1, 4], 10)]), 5);
    check(Form::of_terms(&[(&[2, 2], 1)]), 4);
    check(Form::of_terms(&[(&[3, 0], 1), (&[1, 2], -3)]), 3);
    check(Form::of_terms(&[(&[1, 1, 1], 1)]), 4);
    check(Form::of_terms(&[(&[5, 0, 0], 1), (&[0, 1, 4], 1)]), 6);
    check(Form::planted(4, 5, 6, &mut rng()), 6);
    check(Form::generic(4, 3, &mut rng()), 6);
    check(Form::generic(2, 15, &mut rng()), 15);
}

#[test]
fn the_nearest_real_power_is_the_best_of_a_scan() {
    let mut rng = rng();
    for seed in 0..200 {
        let d = if seed < 150 { 4 } else { 7 };
        let form = Form::new(2, d, |_| small(&mut rng, 1000).into());
        let terms =
            Vec::from_iter(form.exponents.iter().zip(&form.coefficients).map(|(alpha, c)| {
                (
                    alpha[0] as i32,
                    alpha[1] as i32,
                    c.to_f64().value(),
                    multinomial(alpha).to_f64().value(),
                )
            }));
        let square = |step: u32| {
            let (y, x) = (f64::from(step) * std::f64::consts::PI / 2000.0).sin_cos();
            terms.iter().map(|&(a, b, c, _)| c * x.powi(a) * y.powi(b)).sum::<f64>().powi(2)
        };
        let whole: f64 = terms.iter().map(|&(_, _, c, count)| c * c / count).sum();
        let least = (1.0 - (0..2000).map(square).fold(0.0, f64::max) / whole).sqrt();
        let found = form.decompose(&Field::real(), &real().rank(1).seed(seed)).unwrap();
        assert!(is_real(found.points()) && found.residual() <= least + 1e-12, "seed {seed}");
    }
}

#[test]
fn constraints_without_a_meaning_are_refused() {
    let xyz = Form::of_terms(&[(&[1, 1, 1], 1)]);
    let refused = |field: Field, options: Options, cause: &str| {
        let error = xyz.decompose(&field, &options).unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidArgument && error.to_string().contains(cause));
    };
    for support in [Support::Circle, Support::Disc, Support::Decay] {
        refused(Field::real(), Options::new().support(support), "up to a factor");
    }
    refused(Field::prime(P).unwrap(), real(), "real points");
    refused(Field::rational(), Options::new().positive(true), "positive");
    assert_eq!(xyz.decompose(&Field::rational(), &real()).unwrap().len(), 4);
}

#[test]
fn few_powers_of_high_degree_need_little_memory() {
    // The middle catalecticant alone has 400 MB.
    let options = Options::new().memory_limit(16 << 20);
    let axes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let turned = [[1.0, 0.5, -0.25], [1.0, -0.5, 0.25], [1.0, 0.25, 0.5]];
    let alphas =
        Vec::from_iter((0..=200).flat_map(|i| (0..=200 - i).map(move |j| [i, j, 200 - i - j])));
    let mut binomials = vec![vec![1.0]];
    for n in 0..200 {
        let inner = binomials[n].windows(2).map(|pair| pair[0] + pair[1]);
        let next = Vec::from_iter([1.0].into_iter().chain(inner).chain([1.0]));
        binomials.push(next);
    }
    for planted in [axes, turned] {
        let coefficient = |alpha: &[u32; 3]| {
            let power = |point: &[f64; 3]| {
                (0..3).map(|i| f64::powi(point[i], alpha[i] as i32)).product::<f64>()
            };
            let [i, j, _] = alpha.map(|e| e as usize);
            binomials[200][i] * binomials[200 - i][j] * planted.iter().map(power).sum::<f64>()
        };
        let values = Vec::from_iter(alphas.iter().map(coefficient));
        let values = Vector::from_f64(&Field::real(), &values).unwrap();
        let exponents = Exponents::new(3, alphas.as_flattened()).unwrap();
        for options in [options.clone(), options.clone().rank(3)] {
            let found = waring(&exponents, &values, &options).unwrap();
            assert_eq!((found.len(), found.lower_bound()), (3, 3));
            let points = complexes(found.points());
            for point in planted {
                let near =
                    |other: &[Complex64]| (0..3).all(|i| (other[i] - point[i]).norm() < 1e-12);
                assert!(points.chunks(3).any(near), "{point:?} is not in {points:?}");
            }
            assert!(complexes(found.weights()).iter().all(|weight| (weight - 1.0).norm() < 1e-10));
        }
    }
}

#[test]
fn parts_in_separate_variables_are_decomposed_apart() {
    let cases = [
        (Form::of_terms(&[(&[5, 0, 0], 1), (&[0, 1, 4], 1)]), 6),
        (Form::of_terms(&[(&[6, 0, 0], 1), (&[0, 1, 5], 1)]), 7),
        (Form::of_terms(&[(&[0, 5, 0, 0], 10000), (&[4, 0, 0, 1], -1)]), 6),
        (Form::of_terms(&[(&[2, 0, 1, 0], 1), (&[0, 1, 0, 2], 3)]), 6),
        (Form::of_terms(&[(&[1, 1, 1, 0, 0], 1), (&[0, 0, 0, 3, 0], 2), (&[0, 0, 0, 0, 3], 1)]), 6),
    ];
    for (form, rank) in cases {
        for field in fields() {
            // The theorems that add the ranks are those of characteristic 0.
            let (length, bound) = form.lengths(&field, 0);
            assert_eq!(length, rank, "{field}");
            assert!(
                bound == rank || (bound < rank && field.characteristic() > 0),
                "{field}: {bound}"
            );
        }
    }
}
