//! Sums of exponentials with known points, for the tests of doubles.
#![allow(dead_code)]

pub use gorenstein::*;
pub use num_complex::Complex64 as C;
use std::f64::consts::TAU;

pub struct Random(pub u64);

impl Random {
    pub fn unit(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Complex normal, of mean square 1.
    pub fn normal(&mut self) -> C {
        C::from_polar((-(1.0 - self.unit()).ln()).sqrt(), TAU * self.unit())
    }

    /// Adds noise of this relative size, real if `real`.
    pub fn disturb(&mut self, values: &mut [C], noise: f64, real: bool) {
        let size = noise * norm(values) / (values.len() as f64).sqrt();
        for value in values {
            let z = self.normal() * size;
            *value += if real { (z.re * 2f64.sqrt()).into() } else { z };
        }
    }
}

pub fn norm(values: &[C]) -> f64 {
    values.iter().fold(0.0, |all, value| value.norm().hypot(all))
}

#[derive(Clone)]
pub struct Planted {
    pub points: Vec<Vec<C>>,
    pub weights: Vec<C>,
}

impl Planted {
    pub fn real(points: &[&[f64]], weights: &[f64]) -> Self {
        let points = points.iter().map(|point| complex(point)).collect();
        Self { points, weights: complex(weights) }
    }

    /// Points on the torus, half of their mean spacing apart or more.
    pub fn torus(nvars: usize, rank: usize, random: &mut Random) -> Self {
        let least = 0.5 * (rank as f64).powf(-1.0 / nvars as f64);
        let mut turns: Vec<Vec<f64>> = Vec::new();
        while turns.len() < rank {
            let new: Vec<f64> = (0..nvars).map(|_| random.unit()).collect();
            let far = |(a, b): (&f64, &f64)| (a - b).abs().min(1.0 - (a - b).abs()) >= least;
            if turns.iter().all(|old| old.iter().zip(&new).any(far)) {
                turns.push(new);
            }
        }
        Self {
            points: turns.iter().map(|t| t.iter().map(|t| C::cis(TAU * t)).collect()).collect(),
            weights: (0..rank)
                .map(|_| C::from_polar(1.0 + random.unit(), TAU * random.unit()))
                .collect(),
        }
    }

    /// Damped cosines: (frequency, damping, amplitude, phase), a sample being one unit of time.
    pub fn cosines(waves: &[(f64, f64, f64, f64)]) -> Self {
        let halves = || waves.iter().flat_map(|wave| [(wave, 1.0), (wave, -1.0)]);
        Self {
            points: halves().map(|(w, sign)| vec![C::new(-w.1, sign * TAU * w.0).exp()]).collect(),
            weights: halves().map(|(w, sign)| C::from_polar(w.2 / 2.0, sign * w.3)).collect(),
        }
    }

    pub fn moments(&self, exponents: &Exponents) -> Vec<C> {
        let terms = || self.points.iter().zip(&self.weights);
        exponents.iter().map(|alpha| terms().map(|(x, w)| w * monomial(x, alpha)).sum()).collect()
    }

    /// The largest distance from a planted point to the nearest found one.
    pub fn error(&self, found: &Decomposition) -> f64 {
        assert_eq!(found.len(), self.points.len(), "{found:?}");
        let points = values(found.points());
        let nearest =
            |x: &Vec<C>| points.chunks(x.len()).map(|y| distance(x, y)).fold(f64::MAX, f64::min);
        largest(self.points.iter().map(nearest))
    }
}

/// The largest of some errors. `f64::max` would pass over a NaN, so one fails the test here.
pub fn largest(errors: impl Iterator<Item = f64>) -> f64 {
    errors.inspect(|error| assert!(!error.is_nan(), "an error is NaN")).fold(0.0, f64::max)
}

pub fn distance(a: &[C], b: &[C]) -> f64 {
    assert_eq!(a.len(), b.len());
    largest(a.iter().zip(b).map(|(a, b)| (a - b).norm()))
}

pub fn monomial(point: &[C], alpha: &[u32]) -> C {
    point.iter().zip(alpha).map(|(x, &e)| x.powu(e)).product()
}

pub fn complex(values: &[f64]) -> Vec<C> {
    values.iter().map(C::from).collect()
}

pub fn values(vector: &Vector) -> Vec<C> {
    vector.to_c64().unwrap().iter().map(|&[re, im]| C::new(re, im)).collect()
}

pub fn vector(values: &[C], real: bool) -> Vector {
    if real {
        Vector::from_f64(&Field::real(), &values.iter().map(|x| x.re).collect::<Vec<_>>()).unwrap()
    } else {
        Vector::from_c64(
            &Field::complex(),
            &values.iter().map(|x| [x.re, x.im]).collect::<Vec<_>>(),
        )
        .unwrap()
    }
}

pub fn by_degree(nvars: usize, degree: u32) -> Exponents {
    Exponents::up_to_degree(nvars, degree).unwrap()
}

pub fn grid(width: u32, height: u32) -> Exponents {
    let words: Vec<u32> = (0..height).flat_map(|y| (0..width).flat_map(move |x| [x, y])).collect();
    Exponents::new(2, &words).unwrap()
}

pub fn solve(exponents: &Exponents, moments: &[C], real: bool, options: &Options) -> Algebra {
    border_basis(&Oracle::from_table(exponents, &vector(moments, real)).unwrap(), options).unwrap()
}

pub fn signal(samples: &[f64], options: &Options) -> Algebra {
    solve(&by_degree(1, samples.len() as u32 - 1), &complex(samples), true, options)
}

pub fn points(algebra: &Algebra) -> Decomposition {
    decompose(algebra, &Options::new()).unwrap()
}

/// The paper's second example: 2 + 3·2^(α1+α2) − 3^α1.
pub fn example_2() -> Planted {
    Planted::real(&[&[1.0, 1.0], &[2.0, 2.0], &[3.0, 1.0]], &[2.0, 3.0, -1.0])
}

/// The value of one polynomial at a point.
pub fn evaluate(polys: &Polys, index: usize, point: &[C]) -> C {
    let (exponents, coefficients) =
        (polys.exponents(index).unwrap(), polys.coefficients(index).unwrap());
    exponents.iter().zip(values(&coefficients)).map(|(alpha, c)| c * monomial(point, alpha)).sum()
}

/// The coefficient of one monomial.
pub fn coefficient(polys: &Polys, index: usize, alpha: &[u32]) -> C {
    let place = polys.exponents(index).unwrap().iter().position(|beta| beta == alpha);
    place.map_or(C::ZERO, |place| values(&polys.coefficients(index).unwrap())[place])
}
