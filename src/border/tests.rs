//! Every fast path against the literal algorithm.

use super::*;
use crate::call::{Options, Order, Rng, Run};
use crate::field::{Arith, Extension, Prime, Rational, Small};
use crate::kernel::poly::shortest_recurrence;
use crate::kernel::simd::Isa;
use crate::kernel::{Kernel, poly};
use crate::monomial::{ExponentSet, Exponents, Ranking, graded};
use crate::oracle::{Complete, Hankel, Layout, coordinates, moments_of_points};
use crate::quotient::{Quotient, Side};

fn random_layout(nvars: usize, most: u64, rng: &Rng) -> Layout {
    let run = Run::default();
    let len = 1 + rng.below(most) as usize;
    match rng.below(4) {
        0 => Layout::graded(nvars, len),
        1 => Layout::graded(
            nvars,
            (0..).map(|d| graded::count(nvars, d).unwrap()).find(|&count| count >= len).unwrap(),
        ),
        2 => Layout::Grid {
            shape: (0..nvars)
                .map(|_| 1 + rng.below((most as f64).powf(1.0 / nvars as f64) as u64 + 1) as usize)
                .collect(),
        },
        _ => {
            let all = graded::first(nvars, len, &run).unwrap();
            let holes = all.select((0..len).filter(|&i| i == 0 || rng.below(12) > 0));
            let layout = Layout::Sparse(ExponentSet::from_list(&holes, &run).unwrap());
            layout.connected(&run).unwrap().map_or(layout, |part| part.0)
        }
    }
}

/// Noise, sparse noise, or the moments of points that are generic, on a grid or on a curve.
fn random_values<F: Kernel>(f: &F, layout: &Layout, most_points: u64, rng: &Rng) -> Vec<F::El> {
    let run = Run::default();
    let nvars = layout.nvars();
    let kind = rng.below(8);
    let small = |bound| f.integer(rng.below(bound) as i64);
    let any = || if f.field().characteristic() == 0 { small(40) } else { f.random(rng) };
    if kind < 2 {
        return (0..layout.len())
            .map(|_| if kind == 0 || rng.below(9) == 0 { any() } else { f.zero() })
            .collect();
    }
    let count = rng.below(most_points + 1) as usize;
    let mut points: Vec<F::El> =
        (0..count * nvars).map(|_| if kind == 2 { small(4) } else { any() }).collect();
    if kind == 3 {
        points.chunks_mut(nvars).for_each(|point| point[nvars - 1] = f.mul(&point[0], &point[0]));
    }
    let weights: Vec<F::El> = (0..count)
        .map(|j| if kind == 4 { f.integer(1 - 2 * (j as i64 % 2)) } else { any() })
        .collect();
    let rows = coordinates(f, nvars, &points, &run).unwrap();
    moments_of_points(f, rows.view(), &weights, &layout.exponents(&run).unwrap(), &run).unwrap()
}

fn parts<F: Kernel>(s: &Solution<F>) -> impl PartialEq + std::fmt::Debug + use<F> {
    let q = s.quotient.clone();
    (q.basis, s.pivots.clone(), q.border, q.tails, s.state.clone(), s.verdict)
}

fn random_order(rng: &Rng) -> Order {
    [Order::Graded, Order::Graded, Order::Grevlex, Order::Grlex, Order::Lex][rng.below(5) as usize]
}

/// Returns how many of the results were whole, and how many came from the recurrence.
fn paths_agree<F: Solvable>(
    f: &F,
    cases: u64,
    most_moments: u64,
    most_points: u64,
) -> (usize, usize) {
    let (mut whole, mut recurrences) = (0, 0);
    for seed in 0..cases {
        let run = Run::new(&Options::new().seed(seed).threads(1 + seed as usize % 2));
        let rng = &run.rng;
        let order = Ranking::from(random_order(&run.rng));
        let layout = random_layout(1 + rng.below(5) as usize, most_moments, rng);
        let values = random_values(f, &layout, most_points, rng);
        let hankel = Hankel { f, layout: &layout, values: &values };
        let literal = literal::border_basis(&hankel, &order, &run)
            .unwrap()
            .judged(&order, &hankel, &run)
            .unwrap();
        let same = |other: &Solution<F>, path: &str| {
            assert_eq!(parts(other), parts(&literal), "{path} over {f:?}, seed {seed}")
        };
        let eliminated = blocked::border_basis(&hankel, &order, &run).unwrap();
        same(&eliminated.judged(&order, &hankel, &run).unwrap(), "the elimination");
        same(&table::in_order(&hankel, &hankel, &order, &run).unwrap(), "the choice");
        if order.is_graded() {
            let recurrence = table::by_recurrence(&hankel, &hankel, &order, &run).unwrap();
            recurrence.iter().for_each(|s| same(s, "the recurrence"));
            recurrences += usize::from(recurrence.is_some());
            let mut complete = Complete::new(layout.nvars());
            complete.advance(&layout, u64::MAX);
            let (basis, top) = (&literal.quotient.basis, literal.quotient.basis.top_degree());
            let inside = |gamma| order.search(basis, gamma).is_ok();
            let settled = literal.pivots.iter().flat_map(Exponents::iter).all(inside);
            let owed = layout.full_degree().is_some()
                || literal.is_canonical()
                || settled && complete.below() > 2 * top + 1;
            assert!(recurrence.is_some() || !owed, "no recurrence over {f:?}, seed {seed}");
        }
        if literal.is_whole() && layout.nvars() == 1 {
            let sequence = f.solve_table(&layout, &values, &run).unwrap();
            same(&sequence, "Berlekamp-Massey");
        }
        whole += usize::from(literal.is_whole());
    }
    (whole, recurrences)
}

#[test]
fn every_path_equals_the_literal_one_on_small_tables() {
    for (whole, _) in [
        paths_agree(&Small::new(2), 1500, 50, 6),
        paths_agree(&Small::new(3), 1500, 50, 6),
        paths_agree(&Extension::new(2, 2, 0).unwrap(), 400, 50, 6),
        paths_agree(&Rational, 300, 40, 5),
    ] {
        assert!(whole > 40);
    }
}

#[test]
fn every_path_equals_the_literal_one_on_every_instruction_set() {
    Isa::each(|| {
        assert!(paths_agree(&Small::new(2), 40, 400, 40).0 > 5);
        assert!(paths_agree(&Small::new(7), 40, 400, 40).0 > 5);
        assert!(paths_agree(&Small::new(32003), 60, 600, 50).1 > 5);
        assert!(paths_agree(&Prime::new((1 << 31) - 1), 40, 400, 40).1 > 3);
        assert!(paths_agree(&Prime::new(u64::MAX - 58), 40, 400, 40).1 > 3);
    });
}

#[test]
fn the_recurrence_looks_ahead_on_larger_degenerate_tables() {
    for p in [2, 3, 5] {
        assert!(paths_agree(&Small::new(p), 250, 500, 45).1 > 60);
    }
}

#[test]
fn a_hole_in_the_last_degree_stays_with_the_recurrence() {
    let (f, order, run) = (Small::new(32003), Ranking::from(Order::Graded), Run::default());
    let all = Exponents::up_to_degree(2, 15).unwrap();
    let points: Vec<i16> = (0..64).map(|_| f.random(&run.rng)).collect();
    for hole in all.len() - 16..all.len() - 1 {
        let list = all.select((0..all.len()).filter(|&place| place != hole));
        let rows = coordinates(&f, 2, &points, &run).unwrap();
        let values = moments_of_points(&f, rows.view(), &[1; 32], &list, &run).unwrap();
        let layout = Layout::Sparse(ExponentSet::from_list(&list, &run).unwrap());
        let hankel = Hankel { f: &f, layout: &layout, values: &values };
        let literal = literal::border_basis(&hankel, &order, &run)
            .unwrap()
            .judged(&order, &hankel, &run)
            .unwrap();
        let own = table::by_recurrence(&hankel, &hankel, &order, &run).unwrap().unwrap();
        assert_eq!(parts(&own), parts(&literal));
    }
}

/// The algebra of a random table, if it has a whole one in several variables.
fn random_algebra<F: Solvable>(f: &F, run: &Run) -> Option<Solution<F>> {
    let nvars = 2 + run.rng.below(2) as usize;
    let layout = Layout::graded(nvars, graded::count(nvars, [40, 16][nvars - 2]).unwrap());
    let values = random_values(f, &layout, 150, &run.rng);
    Some(f.solve_table(&layout, &values, run).unwrap()).filter(Solution::is_canonical)
}

#[test]
fn each_change_of_order_equals_the_plain_elimination() {
    fn test<F: Solvable>(f: &F) -> usize {
        let mut large = 0;
        for seed in 0..60 {
            let run = Run::new(&Options::new().seed(seed));
            let Some(Solution { quotient, state, .. }) = random_algebra(f, &run) else { continue };
            for order in [Order::Lex, Order::Grevlex, Order::Grlex].map(Ranking::from) {
                let own = Solution::flat(quotient.in_order(&state, &order, &run).unwrap());
                let plain = quotient.generated_by(Side::State, &state, &order, &run).unwrap();
                assert_eq!(parts(&own), parts(&Solution::flat(plain)), "{f:?}, seed {seed}");
            }
            large += usize::from(quotient.rank() > 24);
        }
        large
    }
    assert!([7, 11, 101, 32003].iter().all(|&p| test(&Small::new(p)) > 10));
    assert!(test(&Prime::new((1 << 61) - 1)) > 10 && test(&Extension::new(2, 4, 0).unwrap()) > 10);
}

#[test]
fn a_callback_gives_what_its_table_does() {
    for (p, seed) in [2, 3, 7, 32003].into_iter().flat_map(|p| (0..40).map(move |seed| (p, seed))) {
        let (f, run) = (Small::new(p), Run::new(&Options::new().seed(seed)));
        let Some(truth) = random_algebra(&f, &run) else { continue };
        let mut seen = ExponentSet::new(truth.quotient.nvars());
        let mut ask = |list: &Exponents| {
            assert!(list.iter().all(|alpha| seen.insert(alpha).1));
            truth.quotient.terms(&truth.state, list, &run)
        };
        let own = endless::solve(&f, truth.quotient.nvars(), &mut ask, 1000, &run).unwrap().0;
        assert_eq!(
            parts(&own),
            parts(&Solution { verdict: Verdict::Flat, ..truth.clone() }),
            "{p}, seed {seed}"
        );
    }
}

#[test]
fn many_primes_equal_rational_arithmetic() {
    for seed in 0..300 {
        let run = Run::new(&Options::new().seed(seed));
        let layout = random_layout(2 + run.rng.below(4) as usize, 60, &run.rng);
        let values = random_values(&Rational, &layout, 6, &run.rng);
        let hankel = Hankel { f: &Rational, layout: &layout, values: &values };
        let direct = table::solve(&hankel, &run).unwrap();
        let lifted = Rational.solve_table(&layout, &values, &run).unwrap();
        // Only finite fields go around holes, so there the fractions are held against the table.
        if lifted.verdict > direct.verdict {
            let q = lifted.quotient.closed(&run).unwrap();
            let again = q.terms(&lifted.state, &layout.exponents(&run).unwrap(), &run).unwrap();
            assert!(
                direct.verdict < Verdict::Unique && q.commutes(&run).unwrap() && again == values
            );
        } else {
            assert_eq!(parts(&lifted), parts(&direct), "seed {seed}");
        }
    }
}

/// Berlekamp and Massey's algorithm as the textbooks give it.
fn textbook<F: Kernel>(f: &F, terms: &[F::El]) -> Vec<F::El> {
    let mut c = vec![f.one()];
    let mut b = vec![f.one()];
    let mut last = f.one();
    let mut order = 0;
    let mut shift = 1;
    let backwards = poly::reversed(terms);
    for n in 0..terms.len() {
        let discrepancy = f.dot(&c, &backwards[terms.len() - 1 - n..]);
        let old = c.clone();
        c.resize(c.len().max(b.len() + shift), f.zero());
        f.axpy(&mut c[shift..], &f.neg(&f.div(&discrepancy, &last)), &b);
        if !f.is_zero(&discrepancy) && 2 * order <= n {
            (b, last, order, shift) = (old, discrepancy, n + 1 - order, 0);
        }
        shift += 1;
    }
    c.resize(order + 1, f.zero());
    poly::reversed(&c)
}

#[test]
fn long_sequences_agree_with_the_textbook() {
    fn test<F: Kernel>(f: &F) {
        let run = Run::default();
        // Noise; zeros and then noise; a short period that breaks near the end.
        for (len, kind) in [(63, 0), (129, 1), (700, 2), (3301, 0), (4100, 1), (4500, 2)] {
            let mut terms: Vec<F::El> = (0..len).map(|_| f.random(&run.rng)).collect();
            match kind {
                1 => terms[..len / 3].fill(f.zero()),
                2 => (37..len - len / 5).for_each(|i| terms[i] = terms[i - 37].clone()),
                _ => {}
            }
            assert_eq!(
                shortest_recurrence(f, &terms, &run).unwrap().poly,
                textbook(f, &terms),
                "{f:?} {len}"
            );
        }
    }
    Isa::each(|| {
        [2, 3, 32003].iter().for_each(|&p| test(&Small::new(p)));
        [998244353, (1 << 61) - 1].iter().for_each(|&p| test(&Prime::new(p)));
    });
    test(&Prime::new(u64::MAX - 58));
    test(&Extension::new(2, 8, 0).unwrap());
}

#[test]
fn a_wrong_relation_or_moment_fails_the_check() {
    let f = Small::new(32003);
    let order = Ranking::from(Order::Graded);
    let run = Run::default();
    let points: Vec<i16> = (0..60).map(|_| f.random(&run.rng)).collect();
    let rows = coordinates(&f, 2, &points, &run).unwrap();
    for layout in
        [Layout::graded(2, graded::count(2, 18).unwrap()), Layout::Grid { shape: vec![17, 17] }]
    {
        let exponents = layout.exponents(&run).unwrap().into_owned();
        let values = moments_of_points(&f, rows.view(), &[1; 30], &exponents, &run).unwrap();
        let good = table::solve(&Hankel { f: &f, layout: &layout, values: &values }, &run).unwrap();
        let judge = |q: &Quotient<Small>, values: &[i16]| {
            verdict::judge(
                q,
                good.pivots.as_ref().unwrap(),
                &good.state,
                &Hankel { f: &f, layout: &layout, values },
                &run,
            )
            .unwrap()
        };
        assert_eq!(
            (judge(&good.quotient, &values), good.quotient.order == order),
            (Verdict::Flat, true)
        );
        for place in 0..values.len() {
            let mut wrong = values.clone();
            wrong[place] = f.add(&wrong[place], &1);
            assert_eq!(judge(&good.quotient, &wrong), Verdict::Incomplete, "moment {place}");
        }
        for (index, _) in good.quotient.tails.indexed_iter() {
            let mut wrong = good.quotient.clone();
            wrong.tails[index] = f.add(&wrong.tails[index], &1);
            assert_eq!(judge(&wrong, &values), Verdict::Incomplete, "coefficient {index:?}");
        }
    }
}

#[test]
fn each_verdict_is_its_definition() {
    let f = Small::new(5);
    let mut seen = [0; 4];
    for seed in 0..1500 {
        let run = Run::new(&Options::new().seed(seed));
        let nvars = 1 + run.rng.below(3) as usize;
        let layout = random_layout(nvars, 40, &run.rng);
        let values = random_values(&f, &layout, 5, &run.rng);
        let found =
            table::solve(&Hankel { f: &f, layout: &layout, values: &values }, &run).unwrap();
        let Some(pivots) = &found.pivots else { continue };
        seen[found.verdict as usize] += 1;
        if !found.is_whole() {
            continue;
        }
        let q = found.quotient.closed(&run).unwrap();
        assert_eq!(q.terms(&found.state, &layout.exponents(&run).unwrap(), &run).unwrap(), values);
        let plus = |list: &Exponents| -> Vec<Vec<u32>> {
            let times =
                |alpha: &[u32], i| (0..nvars).map(|k| alpha[k] + u32::from(k == i)).collect();
            let multiples = list.iter().flat_map(|alpha| (0..=nvars).map(move |i| times(alpha, i)));
            multiples.chain([vec![0; nvars]]).collect()
        };
        let has =
            |gamma: &[u32]| plus(&q.basis).iter().all(|b| layout.find_sum(b, gamma).is_some());
        let truth = match (pivots.iter().all(has), plus(pivots).iter().all(|gamma| has(gamma))) {
            (false, _) => Verdict::Consistent,
            (true, false) => Verdict::Unique,
            (true, true) => Verdict::Flat,
        };
        assert_eq!(found.verdict, truth, "seed {seed}");
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}

#[test]
fn the_verdicts_shortcut_agrees_with_computing_every_moment() {
    let f = Small::new(3);
    let order = Ranking::from(Order::Graded);
    let (mut whole, mut refused, mut canonical) = (0, 0, 0);
    for seed in 0..3000 {
        let run = Run::new(&Options::new().seed(seed));
        let nvars = 2 + seed as usize % 2;
        let layout =
            Layout::graded(nvars, graded::count(nvars, 2 + run.rng.below(4) as u32).unwrap());
        let mut values = random_values(&f, &layout, 6, &run.rng);
        if seed % 3 == 0 {
            values[run.rng.below(layout.len() as u64) as usize] = f.random(&run.rng);
        }
        let hankel = Hankel { f: &f, layout: &layout, values: &values };
        let found = literal::border_basis(&hankel, &order, &run).unwrap();
        let (basis, border, pivots) =
            (found.basis.clone(), found.border.clone(), found.pivots.clone());
        let own = Quotient::from_tails(&f, order.clone(), basis, border, found.tails.clone(), &run)
            .unwrap();
        let closed = own.completed(&run).unwrap();
        let solution = found.judged(&order, &hankel, &run).unwrap();
        let all = layout.exponents(&run).unwrap();
        let truth = closed.as_ref().is_some_and(|q| {
            q.commutes(&run).unwrap() && q.terms(&solution.state, &all, &run).unwrap() == values
        });
        assert_eq!(solution.is_whole(), truth, "seed {seed}");
        // An incomplete result has no relation that the moments did not give.
        assert!(truth || solution.quotient.border == own.border, "seed {seed}");
        let permutation = order.sorted(&pivots, &run).unwrap() == own.basis;
        assert_eq!(solution.is_canonical(), permutation && solution.verdict >= Verdict::Unique);
        whole += usize::from(truth);
        refused += usize::from(closed.is_some() && !truth);
        canonical += usize::from(solution.is_canonical());
    }
    assert!(
        refused > 50 && canonical > 50 && whole > canonical + 5,
        "{refused} {canonical} {whole}"
    );
}
