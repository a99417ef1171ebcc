//! Algebras from equations, against planted points and against other ways to the same ideal.

#[path = "../../fuzz/checks/answers.rs"]
mod answers;
mod bases;
#[path = "../planted/mod.rs"]
mod planted;
mod solving;
mod text;

use planted::*;

const ORDERS: [Order; 4] = [Order::Graded, Order::Grevlex, Order::Grlex, Order::Lex];

fn fields() -> Vec<Field> {
    let primes = [2, 3, 32003, 1073741827, u64::MAX - 58].map(Field::prime);
    let others = [Field::extension(2, 2, 0), Field::extension(3, 2, 0), Ok(Field::rational())];
    primes.into_iter().chain(others).map(Result::unwrap).collect()
}

fn in_order(order: Order) -> Options {
    Options::new().order(order)
}

fn parsed(field: &Field, nvars: usize, text: &str) -> Polys {
    Polys::parse(field, nvars, None, text, &Options::new()).unwrap()
}

fn of_text(field: &Field, nvars: usize, text: &str, order: Order) -> Result<Algebra> {
    Algebra::from_groebner(&parsed(field, nvars, text), &in_order(order))
}

fn texts(polys: &Polys) -> Vec<String> {
    (0..polys.len()).map(|i| polys.format(i, Syntax::Singular).unwrap()).collect()
}

fn basis_of(algebra: &Algebra) -> Vec<String> {
    texts(&algebra.groebner(&Options::new()).unwrap())
}

fn entries(vector: &Vector) -> Vec<String> {
    (0..vector.len()).map(|k| vector.text(k).unwrap()).collect()
}

fn below(random: &mut Random, bound: u64) -> u64 {
    (random.unit() * bound as f64) as u64
}

/// Distinct points with coordinates below `spread`, ascending. There may be fewer than `count`.
fn distinct(
    field: &Field,
    (nvars, count, spread): (usize, usize, u64),
    random: &mut Random,
) -> Vector {
    let size = field.characteristic().saturating_pow(field.degree());
    let bound = if size == 0 { spread.min(40) } else { spread.min(size) };
    let mut all: Vec<Vec<u64>> =
        (0..count).map(|_| (0..nvars).map(|_| below(random, bound)).collect()).collect();
    all.sort();
    all.dedup();
    Vector::from_u64(field, &all.concat()).unwrap()
}

/// Seeded points with orders of vanishing, in each field.
fn fat_points() -> impl Iterator<Item = (usize, Vector, Vec<u32>)> {
    (0..96).map(|seed| {
        let (random, field) = (&mut Random(seed), &fields()[seed as usize % 8]);
        let (nvars, count) = (1 + below(random, 3) as usize, 1 + below(random, 9) as usize);
        let points = distinct(field, (nvars, count, [3, 1000][seed as usize / 8 % 2]), random);
        let most = 1 + seed / 16 % 3;
        let orders = (0..points.len() / nvars).map(|_| 1 + below(random, most) as u32).collect();
        (nvars, points, orders)
    })
}

#[track_caller]
fn assert_fails<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
}
