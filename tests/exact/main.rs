//! The public interface over exact fields, against published values, planted points and search.

mod callbacks;
mod channels;
mod fractions;
mod holes;
mod matrices;
mod numbers;
mod paper;
mod points;
mod recurrences;
mod sequences;
mod sizes;
mod tables;

use gorenstein::*;

fn gf(p: u64) -> Field {
    Field::prime(p).unwrap()
}

fn exact_fields() -> Vec<Field> {
    let extensions =
        [(2, 2), (3, 3), (2, 40), (101, 3)].map(|(p, m)| Field::extension(p, m, 0).unwrap());
    [2, 3, 32003, (1 << 31) - 1, u64::MAX - 58]
        .map(gf)
        .into_iter()
        .chain(extensions)
        .chain([Field::rational()])
        .collect()
}

fn ints(field: &Field, values: &[i64]) -> Vector {
    Vector::from_i64(field, values).unwrap()
}

fn list(nvars: usize, words: &[u32]) -> Exponents {
    Exponents::new(nvars, words).unwrap()
}

fn texts(vector: &Vector) -> Vec<String> {
    (0..vector.len()).map(|i| vector.text(i).unwrap()).collect()
}

fn formatted(polys: Result<Polys>) -> Vec<String> {
    let polys = polys.unwrap();
    (0..polys.len()).map(|i| polys.format(i, Syntax::Singular).unwrap()).collect()
}

fn none() -> Options {
    Options::new()
}

fn solve(oracle: Result<Oracle>) -> Algebra {
    border_basis(&oracle.unwrap(), &none()).unwrap()
}

fn sequence(field: &Field, terms: &[i64]) -> Algebra {
    solve(Oracle::from_grid(&[terms.len()], &ints(field, terms)))
}

fn kind<T: std::fmt::Debug>(result: Result<T>) -> ErrorKind {
    result.unwrap_err().kind()
}

/// Seeded numbers below a bound.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((u128::from(self.0 ^ self.0 >> 29) * u128::from(bound)) >> 64) as u64
    }

    /// Up to `count` distinct points, ascending, with non-zero weights. Every other time they lie
    /// on a small grid.
    fn planted(&mut self, field: &Field, nvars: usize, count: u64) -> (Vector, Vector) {
        let size = if field.kind() == FieldKind::Rational {
            30
        } else {
            field.characteristic().pow(field.degree())
        };
        let side = if self.below(2) == 0 { size } else { size.min(4) };
        let points: std::collections::BTreeSet<Vec<u64>> =
            (0..count).map(|_| (0..nvars).map(|_| self.below(side)).collect()).collect();
        let weights: Vec<u64> = points.iter().map(|_| 1 + self.below(size - 1)).collect();
        let coordinates: Vec<u64> = points.into_iter().flatten().collect();
        (Vector::from_u64(field, &coordinates).unwrap(), Vector::from_u64(field, &weights).unwrap())
    }
}

/// The value of a polynomial at each point, as text. It uses no algebra: the monomials' values are
/// the moments of one point, and a sum of products is a first moment in one variable.
fn values_at(polys: &Polys, index: usize, points: &Vector) -> Vec<String> {
    let (exponents, coefficients) =
        (polys.exponents(index).unwrap(), polys.coefficients(index).unwrap());
    let value = |point: &[String]| {
        let point = Vector::from_strs(points.field(), point).unwrap();
        let monomials = Oracle::from_points(polys.nvars(), &point, None)
            .unwrap()
            .moments(&exponents, &none())
            .unwrap();
        let sum = Oracle::from_points(1, &monomials, Some(&coefficients))
            .unwrap()
            .moments(&list(1, &[1]), &none());
        sum.unwrap().text(0).unwrap()
    };
    texts(points).chunks(polys.nvars()).map(value).collect()
}
