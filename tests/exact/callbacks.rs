//! Callbacks with no degree set.

use super::*;
use std::sync::{Arc, Mutex};

type Log = Arc<Mutex<Vec<Vec<u32>>>>;

fn logged(source: Oracle) -> (Oracle, Log) {
    let log = Log::default();
    let (field, nvars, shared) = (source.field().clone(), source.nvars(), log.clone());
    let moments = move |list: &Exponents| {
        shared.lock().unwrap().extend(list.iter().map(<[u32]>::to_vec));
        source.moments(list, &none())
    };
    (Oracle::from_callback(&field, nvars, moments).unwrap(), log)
}

fn from_function(
    field: &Field,
    nvars: usize,
    each: impl Fn(&[u32]) -> i64 + Send + Sync + 'static,
) -> Oracle {
    let over = field.clone();
    Oracle::from_callback(field, nvars, move |list| {
        Vector::from_i64(&over, &list.iter().map(&each).collect::<Vec<_>>())
    })
    .unwrap()
}

#[test]
fn each_moment_is_asked_for_once_and_few_are_spare() {
    let mut dice = Dice(6);
    for (field, nvars) in
        exact_fields().iter().flat_map(|field| [1, 2, 3, 6].map(|nvars| (field, nvars)))
    {
        let (points, weights) = dice.planted(field, nvars, 10);
        let (oracle, log) = logged(Oracle::from_points(nvars, &points, Some(&weights)).unwrap());
        let algebra = border_basis(
            &oracle,
            &none().order(if nvars == 3 { Order::Lex } else { Order::Graded }),
        )
        .unwrap();
        let form = decompose(&algebra, &none()).unwrap();
        assert_eq!(
            (algebra.verdict(), form.points(), form.weights()),
            (Verdict::Flat, &points, &weights)
        );
        let mut asked = log.lock().unwrap().clone();
        let count = asked.len();
        asked.sort();
        asked.dedup();
        assert_eq!(asked.len(), count);
        if field.characteristic() == 32003 && nvars != 3 {
            let plus: Vec<&[u32]> = algebra.basis().iter().chain(algebra.border().iter()).collect();
            let needed = |alpha: &&Vec<u32>| {
                plus.iter()
                    .any(|a| plus.iter().any(|b| (0..nvars).all(|i| a[i] + b[i] == alpha[i])))
            };
            assert!(count - asked.iter().filter(needed).count() <= 24);
        }
    }
}

#[test]
fn a_hundred_variables_with_rank_five() {
    let (points, _) = Dice(8).planted(&gf(32003), 100, 5);
    // The weights cancel, so the very first pivot is zero.
    let (oracle, log) = logged(
        Oracle::from_points(100, &points, Some(&ints(&gf(32003), &[1, 2, 3, 4, -10]))).unwrap(),
    );
    assert_eq!(
        decompose(&border_basis(&oracle, &none()).unwrap(), &none()).unwrap().points(),
        &points
    );
    assert!(log.lock().unwrap().len() < 130_000);
}

#[test]
fn a_late_start_is_seen_by_the_further_moments() {
    let spike = from_function(&gf(5), 2, |alpha| i64::from(alpha == [2, 1]));
    assert_eq!(
        formatted(border_basis(&spike, &none()).unwrap().groebner(&none())),
        ["x2^2", "x1^3"]
    );
    let delayed = from_function(&Field::rational(), 1, |alpha| i64::from(alpha[0] >= 9));
    assert_eq!(formatted(border_basis(&delayed, &none()).unwrap().relations()), ["x1^10 - x1^9"]);
}

#[test]
fn a_sequence_without_a_finite_rank_reaches_the_limit() {
    let noise = |alpha: &[u32]| {
        let mut dice =
            Dice(alpha.iter().fold(1, |hash, &e| Dice(hash ^ u64::from(e) << 7).below(u64::MAX)));
        dice.below(1 << 40) as i64 ^ dice.below(1 << 40) as i64
    };
    for (field, nvars, options) in [
        (Field::rational(), 1, none()),
        (Field::rational(), 2, none()),
        (gf(2), 3, none().max_rank(60)),
        (gf(101), 1, none().max_rank(60)),
    ] {
        assert_eq!(
            kind(border_basis(&from_function(&field, nvars, noise), &options)),
            ErrorKind::Limit
        );
    }
}

#[test]
fn a_callback_that_fails_or_answers_wrongly_ends_the_run() {
    let run = |answer: Result<Vector>| {
        kind(border_basis(
            &Oracle::from_callback(&gf(7), 2, move |_| answer.clone()).unwrap(),
            &none(),
        ))
    };
    assert_eq!(run(Err(Error::new(ErrorKind::Callback, "no"))), ErrorKind::Callback);
    assert_eq!(run(Ok(ints(&gf(5), &[1]))), ErrorKind::TypeMismatch);
    assert_eq!(run(Ok(ints(&gf(7), &[]))), ErrorKind::InvalidArgument);
}

/// The algebra of multiple points over GF(2^16), with the weight 1 on each β up to a corner, from a
/// callback that has no exponent of 200 or more.
fn of_multiple_points(planted: &[([u64; 6], [u32; 6])]) -> (usize, Verdict) {
    let field = Field::extension(2, 16, 0).unwrap();
    let of_point = |point| Oracle::from_points(6, &Vector::from_u64(&field, point).unwrap(), None);
    let planted: Vec<_> =
        planted.iter().map(|(point, corner)| (of_point(point).unwrap(), *corner)).collect();
    let over = field.clone();
    let moments = move |list: &Exponents| {
        assert!(list.as_flat().iter().all(|&e| e < 200));
        let mut values = vec![0; list.len()];
        for (value, alpha) in values.iter_mut().zip(list.iter()) {
            for (powers, corner) in &planted {
                // By Lucas's theorem, C(a, b) is odd where a has all the bits of b.
                let mut lowered = vec![Vec::new()];
                for (&a, &most) in alpha.iter().zip(corner) {
                    let rests = || (0..=most).filter(|b| a & b == *b).map(|b| a - b);
                    lowered = lowered
                        .iter()
                        .flat_map(|start: &Vec<u32>| rests().map(|e| [&start[..], &[e]].concat()))
                        .collect();
                }
                let terms = powers.moments(&Exponents::new(6, &lowered.concat())?, &none())?;
                *value ^= terms.to_u64()?.iter().fold(0, |sum, term| sum ^ term);
            }
        }
        Vector::from_u64(&over, &values)
    };
    let oracle = Oracle::from_callback(&field, 6, moments).unwrap();
    let algebra = border_basis(&oracle, &none().order(Order::Grevlex)).unwrap();
    (algebra.rank(), algebra.verdict())
}

#[test]
fn a_wide_search_for_pivots_does_not_lead_far_up_an_axis() {
    let planted = [
        ([46601, 34166, 58632, 48890, 30434, 29942], [0, 0, 2, 0, 3, 0]),
        ([23810, 48363, 56846, 64275, 41102, 28301], [0, 0, 0, 0, 0, 5]),
    ];
    assert_eq!(of_multiple_points(&planted), (18, Verdict::Flat));
}

#[test]
fn a_false_relation_does_not_let_the_basis_grow_without_end() {
    let planted = [
        ([20986, 49136, 7668, 59387, 40900, 58277], [0, 2, 1, 0, 2, 0]),
        ([1515, 19727, 5917, 58216, 10821, 206], [0, 0, 0, 0, 0, 0]),
        ([11295, 7095, 13138, 5536, 57965, 3814], [4, 0, 0, 0, 0, 0]),
        ([63811, 4648, 5071, 29892, 49952, 33266], [1, 0, 0, 0, 0, 1]),
        ([23810, 48363, 56846, 64275, 41102, 28301], [0, 0, 0, 0, 0, 5]),
        ([53459, 29224, 27944, 6236, 5187, 21450], [0, 1, 0, 0, 0, 0]),
        ([16006, 27795, 1946, 24600, 44702, 58221], [0, 2, 0, 0, 0, 0]),
        ([31369, 17513, 4236, 13967, 20334, 15724], [0, 1, 0, 0, 0, 0]),
        ([29765, 53796, 55415, 3835, 51419, 42780], [0, 0, 0, 1, 4, 0]),
        ([33772, 7533, 47117, 25243, 2787, 12070], [0, 0, 2, 0, 1, 0]),
    ];
    assert_eq!(of_multiple_points(&planted), (57, Verdict::Flat));
}

#[test]
fn zeros_are_followed_to_256_moments_and_no_further() {
    let binomial = |n: u32| {
        (0..40).fold(1, |all: u128, i| all * u128::from(n.saturating_sub(i)) / u128::from(i + 1))
    };
    for field in [Field::rational(), gf(1_000_003)] {
        let run = |nvars, each: fn(&[u32]) -> i64| {
            let (oracle, log) = logged(from_function(&field, nvars, each));
            let algebra = border_basis(&oracle, &none()).unwrap();
            (algebra.rank(), log.lock().unwrap().len())
        };
        assert_eq!(run(1, |n| i64::from(n[0] / 13)), (14, 41));
        assert_eq!(run(1, |n| i64::from(n[0] == 255)), (256, 525));
        assert_eq!(run(1, |_| 0), (0, 256));
        assert_eq!(run(1, |n| 1 << n[0]), (1, 15));
        assert_eq!(run(2, |alpha| i64::from(alpha[1] / 13)).0, 14);
        assert!((256..=264).contains(&run(3, |_| 0).1));
    }
    let late = from_function(&gf(101), 1, move |n| (binomial(n[0]) % 101) as i64);
    assert_eq!(border_basis(&late, &none()).unwrap().rank(), 41);
}

#[test]
fn the_caller_can_ask_for_more_confirmations() {
    for (field, nvars) in [(gf(101), 1), (Field::rational(), 1), (gf(101), 2)] {
        let step = from_function(&field, nvars, |alpha| 1 + i64::from(alpha[0] >= 20));
        let with = |options| border_basis(&step, &options).unwrap();
        let (hasty, patient) = (with(none()), with(none().confirmations(300)));
        assert_eq!((hasty.rank(), patient.rank()), (1, 21));
        if nvars == 1 {
            assert_eq!((hasty.degree(), hasty.confirmations(&none()).unwrap()), (14, vec![13]));
        }
        assert!(patient.confirmations(&none()).unwrap().iter().any(|&count| count > 250));
    }
}
