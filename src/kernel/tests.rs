//! Each tuned loop against plain arithmetic, on every instruction set that the CPU has.

use super::simd::{Isa, binary};
use super::*;
use crate::call::{Options, Rng, Run};
use crate::cpu::carryless;
use crate::field::{Arith, Extension, Finite, Prime, Rational, Small};
use ndarray::{Array2, s};

macro_rules! on_every_path {
    ($test:ident) => {
        Isa::each(|| {
            [2, 3, 251, 26209, 32003, 32749].iter().for_each(|&p| $test(&Small::new(p)));
            let wide = [
                2,
                65537,
                8388593,
                998244353,
                1509949421,
                2147483647,
                4294967311,
                17592186044399,
                (1 << 52) - 47,
                (1 << 60) - 93,
                (1 << 61) - 1,
            ];
            wide.iter()
                .chain(&[(1 << 63) - 25, u64::MAX - 58])
                .for_each(|&p| $test(&Prime::new(p)));
            [
                (2, 3),
                (2, 8),
                (2, 16),
                (2, 40),
                (2, 64),
                (3, 4),
                (3, 20),
                (13, 17),
                (257, 2),
                (40009, 3),
                (3037000493, 2),
                (5, 1),
                ((1 << 61) - 1, 1),
            ]
            .iter()
            .for_each(|&(p, m)| $test(&Extension::new(p, m, 0).unwrap()));
        })
    };
}

/// Random elements, or the ones that overflow a sum first.
fn sample<F: Finite>(f: &F, len: usize, kind: usize, rng: &Rng) -> Vec<F::El> {
    // The second has all its limbs at the same end of their range.
    let limbs = f.size() / 2 + (1 << (f.size().ilog2() / 2)) + 47;
    let fixed = [
        f.size() / 2,
        if f.size() >> 32 == 0 { f.size() - f.size() / 2 } else { limbs },
        f.size() - 1,
    ];
    (0..len).map(|_| if kind < 3 { f.decode(fixed[kind]) } else { f.random(rng) }).collect()
}

fn plain_dot<'a, F: Kernel>(f: &F, pairs: impl Iterator<Item = (&'a F::El, &'a F::El)>) -> F::El {
    pairs.fold(f.zero(), |sum, (a, b)| f.add(&sum, &f.mul(a, b)))
}

type Binary<'a, E> = &'a dyn Fn(&E, &E) -> E;

#[test]
fn vector_loops() {
    fn test<F: Kernel + Finite>(f: &F) {
        let rng = Rng::new(1);
        let mut unit = [f.one()];
        f.combine(&mut unit, &[f.one(), f.zero(), f.zero()], [&[f.zero()], &[f.zero()]]);
        assert!(!f.is_zero(&unit[0]));
        for (len, kind) in [0, 1, 3, 7, 9, 32, 77, 1500]
            .into_iter()
            .flat_map(|len| (0..4).map(move |kind| (len, kind)))
        {
            let x = sample(f, len, kind, &rng);
            let y = sample(f, len, kind & 2 | kind >> 1, &rng);
            let c = sample(f, 3, kind, &rng);
            assert_eq!(f.dot(&x, &y), plain_dot(f, x.iter().zip(&y)), "{f:?} {len}");
            let (rows, mut sums) = ([&x[..], &y, &y, &x, &y], [f.one(); 5]);
            f.dots(&mut sums, &rows, &y[..len - len / 9]);
            assert_eq!(sums, rows.map(|row| plain_dot(f, row.iter().zip(&y[..len - len / 9]))));
            let check = |fast: &dyn Fn(&mut [F::El]), plain: Binary<F::El>| {
                let mut got = y.clone();
                fast(&mut got);
                assert_eq!(
                    got,
                    y.iter().zip(&x).map(|(y, x)| plain(y, x)).collect::<Vec<_>>(),
                    "{f:?} {len}"
                );
            };
            check(&|y| f.axpy(y, &c[0], &x), &|y, x| f.add(y, &f.mul(&c[0], x)));
            check(&|y| f.scale(y, &c[0]), &|y, _| f.mul(y, &c[0]));
            check(&|y| f.hadamard(y, &x), &|y, x| f.mul(y, x));
            let z = sample(f, len, kind, &rng);
            let mut got = y.clone();
            f.combine(&mut got, &[c[0], c[1], c[2]], [&x, &z]);
            for i in 0..len {
                let sum = plain_dot(f, c.iter().zip([&y[i], &x[i], &z[i]]));
                assert_eq!(got[i], f.mul(&unit[0], &sum), "{f:?} {len}");
            }
        }
    }
    on_every_path!(test);
}

#[test]
fn matrix_products() {
    fn test<F: Kernel + Finite>(f: &F) {
        let rng = Rng::new(2);
        let run = Run::default();
        let shapes = [
            (1, 1, 1),
            (2, 3, 70),
            (7, 1, 9),
            (13, 17, 49),
            (3, 1031, 18),
            (400, 5, 3),
            (9, 1031, 3),
            (2, 70, 11),
            (6, 64, 64),
            (1, 77, 301),
            (1, 8, 5),
            (5, 513, 40),
            (8, 256, 150),
            (0, 4, 4),
            (4, 0, 4),
            (1, 8, 64),
            (1, 7, 64),
            (1, 11, 1100),
        ];
        for (index, (m, k, n)) in shapes.into_iter().enumerate() {
            for kind in [index % 3, 3] {
                let matrix = |r: usize, c: usize| {
                    Array2::from_shape_vec((r, c + 1), sample(f, r * (c + 1), kind, &rng)).unwrap()
                };
                let a = matrix(m, k);
                let b = matrix(k, n);
                let before = matrix(m, n);
                let mut c = before.clone();
                let sign = if (index + kind) % 2 == 0 { Sign::Plus } else { Sign::Minus };
                multiply(
                    f,
                    c.slice_mut(s![.., ..n]),
                    sign,
                    a.slice(s![.., ..k]),
                    b.slice(s![.., ..n]),
                    &run,
                )
                .unwrap();
                for ((i, j), got) in c.indexed_iter() {
                    let dot = if j < n {
                        plain_dot(f, a.row(i).iter().zip(b.column(j)))
                    } else {
                        f.zero()
                    };
                    let dot = if sign == Sign::Plus { dot } else { f.neg(&dot) };
                    assert_eq!(*got, f.add(&before[[i, j]], &dot), "{f:?} {m}x{k}x{n} at {i},{j}");
                }
            }
        }
    }
    on_every_path!(test);
}

#[test]
fn threads_share_a_product_and_an_inverse_is_one() {
    let f = Extension::new(2, 2, 0).unwrap();
    let run = Run::new(&Options::new().threads(3));
    let mut singular = 0;
    for size in [1, 9, 40, 41, 42, 150, 151, 152] {
        let a = Array2::from_shape_simple_fn((size, size), || f.random(&run.rng));
        match inverse(&f, a.clone(), &run).unwrap() {
            Some(b) => assert_eq!(
                product(&f, a.view(), b.view(), &run).unwrap(),
                identity(&f, size, &run).unwrap()
            ),
            None => singular += 1,
        }
    }
    assert!(singular < 6);
}

#[test]
fn polynomial_products_and_quotients() {
    fn test<F: Kernel + Finite>(f: &F) {
        let run = Run::default();
        for (m, n, kind) in
            [(1, 1, 3), (5, 40, 3), (33, 33, 2), (300, 290, 2), (200, 700, 3)].into_iter().chain(
                (f.characteristic() == 2 && Isa::current() != Isa::Portable)
                    .then_some((1700, 3500, 3)),
            )
        {
            let (a, mut b) = (sample(f, m, kind, &run.rng), sample(f, n, kind, &run.rng));
            b[n - 1] = f.one();
            let mut plain = vec![f.zero(); m + n - 1];
            a.iter().enumerate().for_each(|(i, a)| f.axpy(&mut plain[i..], a, &b));
            assert_eq!(poly::mul(f, &a, &b, &run).unwrap(), plain, "{f:?} {m}x{n}");
            assert_eq!(
                poly::mul_window(f, &a, &b, m - 1..n.max(m), &run).unwrap(),
                plain[m - 1..n.max(m)]
            );
            let mut rest = sample(f, n - 1, 3, &run.rng);
            f.axpy(&mut plain, &f.one(), &rest);
            poly::trim(f, &mut rest);
            assert_eq!(poly::div_rem(f, &plain, &b, &run).unwrap(), (a, rest), "{f:?} {m}x{n}");
        }
    }
    on_every_path!(test);
}

#[test]
fn planted_common_factors_are_found() {
    fn test<F: Kernel + Finite>(f: &F) {
        let run = Run::default();
        for (common, steps, longest) in [(1, 150, 1), (40, 60, 3), (3, 9, 50), (200, 1, 1)] {
            // Euclid's algorithm run backwards, with quotients of random degrees.
            let monic = |len| [sample(f, len, 3, &run.rng), vec![f.one()]].concat();
            let planted = monic(common - 1);
            let mut a = planted.clone();
            let mut b = Vec::new();
            for _ in 0..steps {
                let quotient = monic(1 + run.rng.below(longest) as usize);
                let mut before = poly::mul(f, &a, &quotient, &run).unwrap();
                f.axpy(&mut before, &f.one(), &b);
                (a, b) = (before, a);
            }
            assert_eq!(poly::gcd(f, &a, &b, &run).unwrap(), planted, "{f:?} {steps}");
            assert_eq!(poly::gcd(f, &b, &a, &run).unwrap(), planted, "{f:?} {steps}");
        }
    }
    on_every_path!(test);
}

#[test]
fn planted_roots_and_weights_are_found() {
    fn test<F: Kernel + Finite>(f: &F) {
        let run = Run::default();
        let mut planted = sample(f, 24, 3, &run.rng);
        planted.extend([planted[0], planted[0], f.zero()]);
        let poly = poly::from_roots(f, &planted, &run).unwrap();
        let found = poly::roots(f, &poly, &run).unwrap();
        planted.sort_by_key(|&a| f.encode(a));
        let repeated =
            found.values.iter().zip(&found.multiplicities).flat_map(|(&a, &m)| vec![a; m]);
        assert_eq!((repeated.collect::<Vec<_>>(), found.rest), (planted, vec![f.one()]), "{f:?}");
        let roots = &found.values;
        let weights = sample(f, found.values.len(), 3, &run.rng);
        let term = |k: usize| {
            f.dot(&weights, &roots.iter().map(|x| f.pow(x, k as u64)).collect::<Vec<_>>())
        };
        let terms = (0..roots.len()).map(term).collect::<Vec<_>>();
        let poly = poly::from_roots(f, roots, &run).unwrap();
        assert_eq!(
            poly::transposed_vandermonde(f, &poly, roots, &[&terms], &run).unwrap(),
            [weights]
        );
    }
    on_every_path!(test);
    // -1 is no square modulo 2^61 - 1.
    let f = Prime::new((1 << 61) - 1);
    let run = Run::default();
    let found =
        poly::roots(&f, &poly::mul(&f, &[1, 0, 1], &[f.neg(&5), 1], &run).unwrap(), &run).unwrap();
    assert_eq!((found.values, found.rest), (vec![5], vec![1, 0, 1]));
}

#[test]
fn many_roots_are_found_where_the_group_has_many_halves() {
    // The last prime leaves no room to square: it has under four elements for each root.
    for (p, count) in [(998244353, 700), (4179340454199820289, 300), (7340033, 33), (131101, 40000)]
    {
        let f = Prime::new(p);
        let run = Run::default();
        let mut planted: Vec<u64> = (0..count).map(|k| f.pow(&3, 1024 * k)).collect();
        planted.extend([0, 1, 1, 5, 5, p - 1]);
        let square = (2..).find(|a| f.pow(a, p / 2) != 1).unwrap();
        let rest = vec![f.neg(&square), 0, 1];
        let poly = poly::mul(&f, &poly::from_roots(&f, &planted, &run).unwrap(), &rest, &run);
        let found = poly::roots(&f, &poly.unwrap(), &run).unwrap();
        planted.sort_unstable();
        let repeated =
            found.values.iter().zip(&found.multiplicities).flat_map(|(&a, &m)| vec![a; m]);
        assert!((repeated.collect::<Vec<_>>(), found.rest) == (planted, rest), "{p}");
    }
}

#[test]
fn many_points_go_through_remainders() {
    let f = Small::new(32003);
    let run = Run::default();
    let (a, points) = (sample(&f, 9000, 3, &run.rng), sample(&f, 9001, 3, &run.rng));
    let values = poly::evaluate_many(&f, &a, &points, &run).unwrap();
    assert!(
        points.iter().zip(values).step_by(100).all(|(x, value)| poly::evaluate(&f, &a, x) == value)
    );
}

#[test]
fn packed_binary_products() {
    Isa::each(|| {
        let run = Run::default();
        for (m, n) in [(1, 1), (4, 4), (9, 5), (17, 8), (24, 3), (25, 25), (131, 70), (200, 30)] {
            let [a, b] = [m, n].map(|len| (0..len).map(|_| run.rng.word()).collect::<Vec<_>>());
            let mut fast = vec![0; m + n];
            let mut plain = vec![0; m + n];
            binary::add_product(&mut fast, &a, &b, &run).unwrap();
            for (i, j) in (0..m).flat_map(|i| (0..n).map(move |j| (i, j))) {
                let word = (0..64)
                    .filter(|bit| b[j] >> bit & 1 == 1)
                    .fold(0, |sum, bit| sum ^ u128::from(a[i]) << bit);
                assert_eq!(word, carryless(a[i], b[j]));
                plain[i + j] ^= word as u64;
                plain[i + j + 1] ^= (word >> 64) as u64;
            }
            assert_eq!(fast, plain);
        }
    });
}

#[test]
fn long_products_reach_the_ends_of_their_range() {
    fn test<F: Kernel + Finite>(f: &F) {
        let run = Run::default();
        for (len, kind) in [(60, 0), (2000, 1), (4096, 0), (70000, 0), (20000, 3)] {
            let (a, b) =
                (sample(f, len, kind, &run.rng), sample(f, len, kind & 2 | kind >> 1, &run.rng));
            let (product, backwards) = (poly::mul(f, &a, &b, &run).unwrap(), poly::reversed(&b));
            for k in (0..len).rev().step_by(len / 7) {
                assert_eq!(
                    product[k],
                    plain_dot(f, a.iter().zip(&backwards[len - 1 - k..])),
                    "{f:?} {len}"
                );
            }
        }
    }
    Isa::each(|| {
        [3, 32749].into_iter().for_each(|p| test(&Small::new(p)));
        // The third is the largest that is its own modulus.
        [2, 998244353, 140737471578113, (1 << 47) - 115, (1 << 47) + 5, u64::MAX - 58]
            .into_iter()
            .for_each(|p| test(&Prime::new(p)));
    });
}

#[test]
fn shifted_and_interpolating_polynomials_take_their_values() {
    fn test<F: Kernel + Finite>(f: &F) {
        let run = Run::default();
        let [at, x] = [f.random(&run.rng), f.random(&run.rng)];
        for len in [1, 16, 17, 75] {
            let a = sample(f, len, 3, &run.rng);
            let shifted = poly::taylor_shift(f, &a, &at, len, &run).unwrap();
            assert_eq!(
                poly::evaluate(f, &shifted, &x),
                poly::evaluate(f, &a, &f.add(&x, &at)),
                "{f:?}"
            );
            assert_eq!(poly::taylor_shift(f, &a, &at, len / 3, &run).unwrap(), shifted[..len / 3]);
        }
        let points: Vec<F::El> = (0..f.size().min(70)).map(|digits| f.decode(digits)).collect();
        let basis = poly::lagrange_basis(f, &points, &run).unwrap();
        for (i, j) in (0..points.len()).flat_map(|i| [(i, i), (i, 0), (i, i / 2)]) {
            assert_eq!(
                poly::evaluate(f, row(&basis, i), &points[j]),
                f.integer((i == j).into()),
                "{f:?}"
            );
        }
    }
    on_every_path!(test);
}

#[test]
fn high_multiplicities_are_counted() {
    let (f, run) = (Small::new(7), Run::default());
    for counts in [[1, 1, 2], [64, 63, 65], [100, 7, 49], [1, 255, 30]] {
        let planted: Vec<i16> = (0..3).flat_map(|k| vec![k as i16; counts[k]]).collect();
        // -1 is no square modulo 7.
        let poly = poly::mul(&f, &poly::from_roots(&f, &planted, &run).unwrap(), &[1, 0, 1], &run);
        let found = poly::roots(&f, &poly.unwrap(), &run).unwrap();
        assert_eq!((found.multiplicities, found.rest), (counts.to_vec(), vec![1, 0, 1]));
    }
}

#[test]
fn rationals_over_a_common_denominator_are_the_plain_ones() {
    let (f, run) = (Rational, Run::default());
    let random =
        || f.div(&f.integer(run.rng.below(9) as i64 - 4), &f.integer(1 + run.rng.below(12) as i64));
    let [a, b] = [(3, 41), (41, 4)].map(|shape| Array2::from_shape_simple_fn(shape, random));
    for ((i, j), got) in product(&f, a.view(), b.view(), &run).unwrap().indexed_iter() {
        assert_eq!(*got, plain_dot(&f, a.row(i).iter().zip(b.column(j))));
    }
    for round in 0..60 {
        let modulus: Vec<_> = (0..1 + round % 5).map(|_| random()).chain([f.one()]).collect();
        let (power, denominator) = f.power_of_x(&modulus, round as u32, &run).unwrap().unwrap();
        let mut power: Vec<_> = power.iter().map(|a| f.div(a, &denominator)).collect();
        poly::trim(&f, &mut power);
        let monomial = [vec![f.zero(); round], vec![f.one()]].concat();
        assert_eq!(power, poly::div_rem(&f, &monomial, &modulus, &run).unwrap().1);
    }
}
