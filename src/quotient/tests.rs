//! Quotients that are written down by hand, with no sequence behind them.

use super::*;
use crate::call::{Order, Run};
use crate::field::{Arith, Prime, Rational, Small};
use crate::kernel::Kernel;
use crate::monomial::{Exponents, Polys, Syntax};

fn quotient<F: Kernel>(
    f: &F,
    order: Order,
    basis: &[u32],
    border: &[u32],
    tails: &[&[i64]],
) -> Quotient<F> {
    let [basis, border] = [basis, border].map(|words| Exponents::new(2, words).unwrap());
    let tails = tails.iter().map(|tail| tail.iter().map(|&n| f.integer(n)).collect()).collect();
    Quotient::from_tails(f, order.into(), basis, border, tails, &Run::default()).unwrap()
}

fn texts(polys: Polys) -> Vec<String> {
    (0..polys.len()).map(|i| polys.format(i, Syntax::Singular).unwrap()).collect()
}

#[test]
fn an_algebra_that_is_not_gorenstein_changes_its_order() {
    // The square of the ideal of the point (1, 2). Its socle has dimension 2.
    let run = Run::default();
    let tails: [&[i64]; 3] = [&[1, -2, 0], &[2, -2, -1], &[4, 0, -4]];
    let fat = quotient(&Rational, Order::Graded, &[0, 0, 1, 0, 0, 1], &[2, 0, 1, 1, 0, 2], &tails);
    assert!(fat.commutes(&run).unwrap());
    let lex = Order::Lex.into();
    let changed = fat.generated_by(Side::Element, &fat.unit(), &lex, &run).unwrap().quotient;
    assert_eq!(
        texts(changed.corner_relations(&run).unwrap()),
        ["x2^2 - 4*x2 + 4", "x1*x2 - 2*x1 - x2 + 2", "x1^2 - 2*x1 + 1"]
    );
    // No one sequence has this ideal.
    let state = [3, 5, 11].map(|n| Rational.integer(n));
    assert_eq!(fat.generated_by(Side::State, &state, &lex, &run).unwrap().quotient.rank(), 2);
}

#[test]
fn the_corners_give_the_other_relations_when_they_are_asked_for() {
    // x2^3 = 2 and x1 = x2^2 + 1.
    let run = Run::default();
    let tails: [&[i64]; 2] = [&[-2, 0, 0], &[-1, 0, -1]];
    let corners = quotient(&Rational, Order::Lex, &[0, 0, 0, 1, 0, 2], &[0, 3, 1, 0], &tails);
    let stored = Stored::whole(corners, &run).unwrap();
    assert_eq!(stored.border().as_flat(), [0, 3, 1, 0, 1, 1, 1, 2]);
    assert_eq!(
        texts(stored.all(&run).unwrap().relations(&run).unwrap()),
        ["x2^3 - 2", "x1 - x2^2 - 1", "x1*x2 - x2 - 2", "x1*x2^2 - x2^2 - 2*x2"]
    );
}

#[test]
fn points_in_lex_keep_a_relation_for_each_variable() {
    let f = Prime::new(998244353);
    let run = Run::default();
    let coordinates: Vec<Vec<u64>> =
        (0..3).map(|_| (0..200).map(|_| f.random(&run.rng)).collect()).collect();
    let step = |variable: usize, from: &[u64], to: &mut [u64]| {
        to.copy_from_slice(from);
        f.hadamard(to, &coordinates[variable]);
    };
    let vectors = Vectors { start: &[1; 200], step: &step, moment: &|_| 0 };
    let q = staircase(&f, 3, &Order::Lex.into(), &vectors, &run).unwrap().quotient;
    assert_eq!(q.tails.dim(), (3, 200));
    let whole = q.closed(&run).unwrap();
    assert_eq!(whole.tails.dim(), (401, 200));
    let points = crate::kernel::shaped(coordinates.concat(), 3, 200).unwrap();
    assert_eq!(whole.vanishes_at(points.view(), &run).unwrap(), [true; 200]);
}

#[test]
fn relations_that_contradict_each_other_do_not_commute() {
    // x1^2 = x1*x2 = 0 forces x1*x2^2 = 0, which x2^2 = 1 makes x1.
    for square in [0, -1] {
        let tails: [&[i64]; 3] = [&[], &[], &[square]];
        let q = quotient(
            &Small::new(7),
            Order::Graded,
            &[0, 0, 1, 0, 0, 1],
            &[2, 0, 1, 1, 0, 2],
            &tails,
        );
        assert_eq!(q.commutes(&Run::default()).unwrap(), square == 0);
    }
}

/// The algebra of random points, with a closed border in a graded order.
fn of_points<F: Kernel>(
    f: &F,
    (nvars, count): (usize, usize),
    order: Order,
    run: &Run,
) -> Quotient<F> {
    let coordinates: Vec<Vec<F::El>> =
        (0..nvars).map(|_| (0..count).map(|_| f.random(&run.rng)).collect()).collect();
    let step = |variable: usize, from: &[F::El], to: &mut [F::El]| {
        to.clone_from_slice(from);
        f.hadamard(to, &coordinates[variable]);
    };
    let vectors = Vectors { start: &vec![f.one(); count], step: &step, moment: &|_| f.zero() };
    staircase(f, nvars, &order.into(), &vectors, run).unwrap().quotient
}

#[test]
fn stretches_of_the_border_give_what_its_single_monomials_do() {
    let run = Run::default();
    for (p, shape, order) in
        [(32003, (6, 260), Order::Grevlex), (5, (4, 200), Order::Grlex), (7, (3, 90), Order::Lex)]
    {
        let all = of_points(&Small::new(p), shape, order, &run);
        let places = all.leading_corners(&run).unwrap().unwrap();
        let tails = crate::kernel::select_rows(&all.tails, places.iter().copied(), &run).unwrap();
        let corners =
            Quotient::new(&all.f, order.into(), all.basis, all.border.select(places), tails, &run)
                .unwrap();
        assert_eq!(
            corners.closure(&[], &run).unwrap().tails,
            corners.completed(&run).unwrap().unwrap().tails
        );
    }
}

#[test]
fn strides_give_what_single_steps_do() {
    fn test<F: Kernel>(f: &F, shape: (usize, usize)) {
        let run = Run::default();
        let q = of_points(f, shape, Order::Grevlex, &run);
        let random = || (0..q.rank()).map(|_| f.random(&run.rng)).collect::<Vec<F::El>>();
        let (chains, last) = (q.chains(&run).unwrap(), q.nvars() - 1);
        assert!(
            [last, q.cheapest()]
                .iter()
                .all(|&i| stride::Stride::new(&q, i, &run).unwrap().is_some())
        );
        // Two rows at once take single steps.
        let multiplier = q.multiplier(&chains, &random(), &run).unwrap();
        let two = crate::kernel::shaped([random(), random()].concat(), 2, q.rank()).unwrap();
        for side in [Side::Element, Side::State] {
            let one = multiplier.apply(side, two.slice(ndarray::s![..1, ..]), &run).unwrap();
            assert_eq!(one.row(0), multiplier.apply(side, two.view(), &run).unwrap().row(0));
        }
        let (mut state, powers) =
            (random(), Powers::new(&q, &chains, &q.form_of(last), 500, &run).unwrap());
        for term in powers.sequence(&powers.giants(&state, 500, &run).unwrap(), 500, &run).unwrap()
        {
            assert_eq!(term, state[0]);
            q.advance(last, &state.clone(), &mut state);
        }
    }
    test(&Small::new(32003), (2, 200));
    test(&Small::new(23), (2, 300));
    test(&Prime::new(1073741827), (2, 157));
}
