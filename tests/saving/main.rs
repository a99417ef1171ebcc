//! Saving and loading: every kind of result comes back whole, the files of each format version keep
//! opening, and bad bytes are refused with their cause.

#[path = "../../fuzz/checks/answers.rs"]
mod answers;
mod faults;
mod golden;
#[path = "../planted/mod.rs"]
mod planted;
mod results;
#[expect(dead_code, reason = "tests/fuzz.rs runs its check")]
#[path = "../../fuzz/checks/saved.rs"]
mod saved;

use planted::*;

#[test]
fn a_loaded_algebra_answers_as_the_original() {
    for (name, algebra) in results::algebras() {
        println!("{name}");
        answers::assert_survives(&algebra);
    }
}

#[test]
fn a_loaded_sum_of_powers_answers_as_the_original() {
    results::sums().iter().for_each(|(_, sum)| answers::assert_decomposition_survives(sum));
}

fn random_points(field: &Field, len: usize, random: &mut Random) -> Vector {
    let digits: Vec<u64> = (0..len).map(|_| (random.unit() * 32003.0) as u64).collect();
    Vector::from_u64(field, &digits).unwrap()
}

#[test]
fn larger_algebras_survive_in_every_order() {
    let (field, random) = (Field::prime(32003).unwrap(), &mut Random(1));
    for order in [Order::Graded, Order::Grevlex, Order::Grlex, Order::Lex] {
        for nvars in 1..=4 {
            let points =
                Oracle::from_points(nvars, &random_points(&field, 90 * nvars, random), None);
            answers::assert_survives(
                &border_basis(&points.unwrap(), &Options::new().order(order)).unwrap(),
            );
        }
    }
}

#[test]
fn a_lex_basis_is_saved_and_loaded_without_its_long_border() {
    let (rank, field) = (2000, Field::prime(998244353).unwrap());
    let digits: Vec<u64> = (0..rank).flat_map(|k| [k * k * k + 5, k]).collect();
    let lex = Options::new().order(Order::Lex);
    let algebra = vanishing_ideal(2, &Vector::from_u64(&field, &digits).unwrap(), &lex).unwrap();
    let before = algebra.memory();
    algebra.relations().unwrap();
    assert!(before < 100 * rank as usize && algebra.memory() > 8 * (rank * rank) as usize);
    let bytes = algebra.save(&lex).unwrap();
    assert!(bytes.len() < 20 * rank as usize);
    let sparing = &Options::new().memory_limit(1 << 21);
    let loaded = Algebra::load(&bytes, sparing).unwrap();
    assert_eq!(
        loaded.parametrization(sparing).unwrap().polynomials.exponents(0).unwrap()[0],
        [2000]
    );
    assert_eq!(
        loaded.groebner(&lex).unwrap().format(1, Syntax::Singular).unwrap(),
        "x1 + 998244352*x2^3 + 998244348"
    );
}

#[test]
fn points_that_doubles_do_not_tell_apart_keep_their_idempotents() {
    let field = Field::rational();
    let points =
        Vector::from_strs(&field, &["1", "5", "1.000000000000000000000000000001", "5", "-2", "0"])
            .unwrap();
    let weights = Vector::from_i64(&field, &[3, -4, 1]).unwrap();
    let oracle = Oracle::from_points(2, &points, Some(&weights)).unwrap();
    answers::assert_survives(&border_basis(&oracle, &Options::new()).unwrap());
}

#[test]
fn the_memory_of_a_fit_counts_its_data() {
    let samples: Vec<f64> = (0..20_000).map(|k| (0.3 * f64::from(k)).cos()).collect();
    let algebra = signal(&samples, &Options::new());
    assert!((8 * samples.len()..80 * samples.len()).contains(&algebra.memory()));
    assert!(points(&algebra).memory() > algebra.memory());
}
