//! The verdict on a clean table of doubles, against that on the same integers over the rationals.

use crate::monomial::graded;
use crate::{Exponents, Field, Options, Oracle, Order, Vector, Verdict, border_basis};

fn verdicts(points: &[[i64; 2]], exponents: &Exponents, order: Order) -> [Verdict; 2] {
    let moment = |alpha: &[u32]| -> i64 {
        let term =
            |point: &[i64; 2]| point.iter().zip(alpha).map(|(x, &e)| x.pow(e)).product::<i64>();
        points.iter().map(term).sum()
    };
    let moments: Vec<i64> = exponents.iter().map(moment).collect();
    [Field::real(), Field::rational()].map(|field| {
        let oracle = Oracle::from_table(exponents, &Vector::from_i64(&field, &moments).unwrap());
        border_basis(&oracle.unwrap(), &Options::new().order(order)).unwrap().verdict()
    })
}

#[test]
fn doubles_and_rationals_prove_the_same() {
    let points = [[1, 2], [2, -1], [-1, 1]];
    let by_degree = |nvars, degree| {
        graded::first(nvars, graded::count(nvars, degree).unwrap(), &Default::default()).unwrap()
    };
    let in_box = |[width, height]: [u32; 2]| {
        let words: Vec<u32> = (0..width * height).flat_map(|k| [k % width, k / width]).collect();
        Exponents::new(2, &words).unwrap()
    };
    for (exponents, truth) in [
        (by_degree(1, 5), Verdict::Unique),
        (by_degree(1, 6), Verdict::Flat),
        (by_degree(2, 3), Verdict::Unique),
        (by_degree(2, 4), Verdict::Flat),
        (in_box([7, 3]), Verdict::Flat),
        (in_box([3, 7]), Verdict::Flat),
        (in_box([7, 2]), Verdict::Unique),
    ] {
        for order in [Order::Graded, Order::Lex] {
            assert_eq!(verdicts(&points, &exponents, order), [truth; 2], "{exponents:?} {order:?}");
        }
    }
}
