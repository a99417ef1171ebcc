//! Tables with holes.

use super::*;

/// A sequence as people write it, with `?` for a hole.
fn pasted(field: &Field, text: &str) -> Algebra {
    let known = || (0..).zip(text.split(' ')).filter(|term| term.1 != "?");
    let (indices, values): (Vec<u32>, Vec<&str>) = known().unzip();
    solve(Oracle::from_table(&list(1, &indices), &Vector::from_strs(field, &values).unwrap()))
}

fn first_terms(algebra: &Algebra, len: u32) -> Vec<String> {
    texts(&algebra.moments(&list(1, &Vec::from_iter(0..len)), &none()).unwrap())
}

#[test]
fn a_hole_anywhere_in_the_fibonacci_numbers_is_solved_for() {
    let terms = ["1", "1", "2", "3", "5", "8"];
    for (field, hole) in [Field::rational(), gf(32003), gf(u64::MAX - 58)]
        .iter()
        .flat_map(|f| (0..5).map(move |k| (f, k)))
    {
        let mut given = terms;
        given[hole] = "?";
        let algebra = pasted(field, &given.join(" "));
        assert_eq!((algebra.rank(), first_terms(&algebra, 6)), (2, terms.map(String::from).into()));
        assert!(algebra.verdict() >= Verdict::Unique);
        assert_eq!(algebra.confirmations(&none()).unwrap(), [1]);
    }
    assert_eq!(formatted(pasted(&Field::rational(), "1 1 ? 3 5 8").relations()), ["x1^2 - x1 - 1"]);
}

#[test]
fn what_the_terms_leave_open_is_incomplete_and_has_no_refuted_relation() {
    // The first has both 2 and -2 in its hole, and the second every number in its holes.
    for text in
        ["1 ? 4", "1 ? 4 ? 16 ? 64", "1 1 ? ? 5 8", "1 1 1 ? 2 2 2 7", "0 0 ? 0 5", "? 1 ? 3"]
    {
        let algebra = pasted(&Field::rational(), text);
        assert_eq!((algebra.verdict(), algebra.border().len()), (Verdict::Incomplete, 0), "{text}");
        assert!(!algebra.missing(&none()).unwrap().is_empty());
        assert_eq!(algebra.p(&none()).unwrap().len(), algebra.rank());
    }
}

#[test]
fn many_holes_leave_enough_windows() {
    let algebra = pasted(&Field::rational(), "? ? 2 3 5 ? 13 21 34 ? ? 144 233 377 ? 987");
    assert_eq!(
        (algebra.verdict(), formatted(algebra.relations())),
        (Verdict::Flat, vec!["x1^2 - x1 - 1".into()])
    );
    assert_eq!(first_terms(&algebra, 2), ["1", "1"]);
}

#[test]
fn a_single_hole_is_solved_wherever_a_search_finds_one_best_value() {
    let mut dice = Dice(19);
    for round in 0..1500 {
        let (p, len) = ([2, 3, 11, 13][round % 4], 3 + dice.below(9) as usize);
        let (field, hole) = (gf(p), dice.below(len as u64 - 1) as usize);
        let mut terms = Vec::from_iter((0..len).map(|_| dice.below(p) as i64));
        let poly = Vec::from_iter((0..1 + dice.below(5)).map(|_| dice.below(p) as i64));
        for k in poly.len()..len {
            terms[k] = poly.iter().zip(&terms[k - poly.len()..]).map(|(a, b)| a * b).sum::<i64>()
                % p as i64;
        }
        let mut with = |value: i64| {
            terms[hole] = value;
            sequence(&field, &terms).rank()
        };
        let orders = Vec::from_iter((0..p as i64).map(&mut with));
        let least = *orders.iter().min().unwrap();
        let best = Vec::from_iter((0..orders.len()).filter(|&value| orders[value] == least));
        let mut given = Vec::from_iter(terms.iter().map(i64::to_string));
        given[hole] = "?".into();
        let algebra = pasted(&field, &given.join(" "));
        if algebra.verdict() > Verdict::Incomplete {
            let found = first_terms(&algebra, len as u32);
            assert!((0..len).all(|k| k == hole || found[k] == given[k]), "{given:?}");
            assert_eq!(algebra.rank(), least, "{given:?}");
            assert!(algebra.verdict() == Verdict::Consistent || best.len() == 1, "{given:?}");
        } else {
            assert!(best.len() > 1 || 2 * least + 2 > len, "{given:?} mod {p}");
        }
    }
}

/// Random points, and their moments but for some.
fn holed(
    field: &Field,
    (nvars, rank): (usize, usize),
    kept: &Exponents,
    dice: &mut Dice,
) -> (Oracle, Algebra) {
    let size = if field.kind() == FieldKind::Rational { 1000 } else { 32000 };
    let mut numbers = |len| {
        Vector::from_u64(field, &Vec::from_iter((0..len).map(|_| 1 + dice.below(size)))).unwrap()
    };
    let planted = Oracle::from_points(nvars, &numbers(nvars * rank), Some(&numbers(rank))).unwrap();
    let algebra = solve(Oracle::from_table(kept, &planted.moments(kept, &none()).unwrap()));
    (planted, algebra)
}

fn without(all: &Exponents, holes: &[&[u32]]) -> Exponents {
    list(
        all.nvars(),
        &Vec::from_iter(all.iter().filter(|alpha| !holes.contains(alpha)).flatten().copied()),
    )
}

fn assert_planted((planted, algebra): (Oracle, Algebra), note: impl std::fmt::Debug) {
    assert!(algebra.verdict() > Verdict::Incomplete, "{note:?}");
    let truth = border_basis(&planted, &none()).unwrap();
    assert_eq!(
        formatted(algebra.groebner(&none())),
        formatted(truth.groebner(&none())),
        "{note:?}"
    );
    assert_eq!(algebra.moments(truth.basis(), &none()), planted.moments(truth.basis(), &none()));
}

#[test]
fn any_single_hole_of_a_tight_table_is_solved_for() {
    let dice = &mut Dice(20);
    // In the last three, only the commutation of the M_i decides.
    for (nvars, rank, degree) in
        [(1, 20, 41), (2, 6, 6), (2, 8, 7), (3, 4, 4), (2, 10, 7), (2, 6, 5), (3, 4, 3)]
    {
        let all = Exponents::up_to_degree(nvars, degree).unwrap();
        for (k, hole) in all.iter().enumerate() {
            let fields = [gf(32003), Field::extension(2, 40, 0).unwrap(), Field::rational()];
            let field = &fields[if rank < 10 { k % 3 } else { k % 2 }];
            assert_planted(
                holed(field, (nvars, rank), &without(&all, &[hole]), dice),
                (rank, hole),
            );
        }
    }
}

#[test]
fn windows_beyond_several_holes_decide_in_several_variables() {
    let dice = &mut Dice(21);
    let all = Exponents::up_to_degree(2, 12).unwrap();
    let holes: [&[&[u32]]; 3] = [
        &[&[1, 0], &[0, 1]],
        &[&[0, 0], &[1, 1], &[2, 2], &[0, 3]],
        &[&[2, 0], &[1, 1], &[0, 2], &[3, 3]],
    ];
    for (holes, field) in holes.iter().zip([gf(32003), gf(u64::MAX - 58), Field::rational()]) {
        let found = holed(&field, (2, 9), &without(&all, holes), dice);
        assert_eq!(found.1.verdict(), Verdict::Flat);
        assert_eq!(found.1.q(&none()).unwrap().len(), 9);
        assert_planted(found, holes);
    }
    let box_ = list(2, &Vec::from_iter((0..90).flat_map(|k| [k % 3, k / 3])));
    assert_planted(
        holed(&gf(32003), (2, 7), &without(&box_, &[&[0, 1], &[0, 4], &[1, 2]]), dice),
        "a thin box",
    );
}

#[test]
fn a_relation_that_fails_across_a_hole_is_left_out() {
    // Each window that is known obeys x1 - 1, but the first row goes from 1 to 5.
    let mut words = vec![0, 0, 1, 0, 3, 0];
    let mut values = vec![1, 1, 5];
    for (b, value) in [(1, 2), (2, 7), (3, 1)] {
        words.extend([0, b, 1, b]);
        values.extend([value, value]);
    }
    let relations = |values: &[i64]| {
        formatted(
            solve(Oracle::from_table(&list(2, &words), &ints(&Field::rational(), values)))
                .relations(),
        )
    };
    assert!(!relations(&values).contains(&"x1 - 1".into()));
    values[2] = 1;
    assert!(relations(&values).contains(&"x1 - 1".into()));
}

#[test]
fn a_unique_result_around_holes_has_no_rival_among_the_planted_points() {
    let (mut dice, mut proven) = (Dice(28), 0);
    for round in 0..3000 {
        let (field, nvars) = (gf([2, 5, 11, 101][round % 4]), 1 + round % 3);
        let count = 1 + dice.below(6);
        let (points, weights) = dice.planted(&field, nvars, count);
        let planted = Oracle::from_points(nvars, &points, Some(&weights)).unwrap();
        let all =
            Exponents::up_to_degree(nvars, 2 + dice.below([14, 5, 3][nvars - 1]) as u32).unwrap();
        let holes = Vec::from_iter(
            (0..1 + dice.below(2)).map(|_| &all[dice.below(all.len() as u64) as usize]),
        );
        let kept = without(&all, &holes);
        let values = planted.moments(&kept, &none()).unwrap();
        let algebra = solve(Oracle::from_table(&kept, &values));
        assert!(algebra.rank() <= weights.len(), "round {round}");
        if algebra.verdict() > Verdict::Incomplete {
            assert_eq!(algebra.moments(&kept, &none()).unwrap(), values);
            assert_eq!(algebra.q(&none()).unwrap().len(), algebra.rank());
        }
        if algebra.verdict() >= Verdict::Unique && algebra.rank() == weights.len() {
            proven += 1;
            assert_planted((planted, algebra), round);
        }
    }
    assert!(proven > 1000, "{proven}");
}
