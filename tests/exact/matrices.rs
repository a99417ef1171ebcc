//! The M_i in each of their forms, and far terms within a small memory.

use super::*;

/// Σ a_j·b_j, as the first moment of the points a with the weights b.
fn dot(a: &Vector, b: &Vector) -> String {
    let sum = Oracle::from_points(1, a, Some(b)).unwrap().moments(&list(1, &[1]), &none());
    sum.unwrap().text(0).unwrap()
}

/// A column-major matrix times a vector.
fn times(matrix: &Vector, vector: &Vector) -> Vector {
    let (all, field) = (texts(matrix), matrix.field());
    let row = |i: usize| all.iter().skip(i).step_by(vector.len()).collect::<Vec<&String>>();
    let entry = |i: usize| dot(&Vector::from_strs(field, &row(i)).unwrap(), vector);
    Vector::from_strs(field, &(0..vector.len()).map(entry).collect::<Vec<String>>()).unwrap()
}

#[test]
fn each_form_of_the_matrices_gives_the_moments_of_the_points() {
    let mut dice = Dice(13);
    for field in exact_fields() {
        for (nvars, order) in [(1, Order::Graded), (2, Order::Lex), (3, Order::Grevlex)] {
            let (points, weights) = dice.planted(&field, nvars, 7);
            let oracle = Oracle::from_points(nvars, &points, Some(&weights)).unwrap();
            let algebra = border_basis(&oracle, &none().order(order)).unwrap();
            let (rank, alpha) = (algebra.rank(), &[3, 1, 2][..nvars]);
            let truth = oracle.moments(&list(nvars, alpha), &none()).unwrap().text(0).unwrap();
            for basis in [Basis::Monomial, Basis::P, Basis::Stable] {
                let model = algebra.realization(basis, &none()).unwrap();
                let mut state = model.one;
                for (i, &power) in alpha.iter().enumerate() {
                    let matrix = algebra.multiplication(i, basis, &none()).unwrap();
                    (0..power).for_each(|_| state = times(&matrix, &state));
                }
                assert_eq!(dot(&model.functional, &state), truth, "{field} {basis:?}");
            }
            for i in 0..nvars {
                let dense = algebra.multiplication(i, Basis::Monomial, &none()).unwrap();
                assert_eq!(dense, algebra.multiplication(i, Basis::Stable, &none()).unwrap());
                let sparse = algebra.multiplication_sparse(i, &none()).unwrap();
                let column = |k: usize| sparse.starts.partition_point(|&start| start <= k) - 1;
                let places = (0..sparse.starts[rank]).map(|k| column(k) * rank + sparse.rows[k]);
                let kept = texts(&dense).into_iter().enumerate().filter(|entry| entry.1 != "0");
                assert!(places.zip(texts(&sparse.values)).eq(kept));

                let both = [texts(&weights), texts(&dense.slice(0, rank).unwrap())];
                let given = Vector::from_strs(&field, &both.concat()).unwrap();
                let each =
                    both.map(|v| texts(&times(&dense, &Vector::from_strs(&field, &v).unwrap())));
                assert_eq!(texts(&algebra.multiply(i, &given, &none()).unwrap()), each.concat());
            }
        }
    }
}

#[test]
fn a_product_needs_whole_vectors_of_the_same_field() {
    let fibonacci = sequence(&gf(7), &[1, 1, 2, 3, 5, 8]);
    let refused = |variable, vectors| kind(fibonacci.multiply(variable, &vectors, &none()));
    assert_eq!(refused(0, ints(&gf(7), &[1, 2, 3])), ErrorKind::InvalidArgument);
    assert_eq!(refused(1, ints(&gf(7), &[1, 2])), ErrorKind::InvalidArgument);
    assert_eq!(refused(0, ints(&gf(5), &[1, 2])), ErrorKind::TypeMismatch);
    let zero = sequence(&gf(7), &[0, 0, 0]);
    assert!(zero.multiply(0, &ints(&gf(7), &[]), &none()).unwrap().is_empty());
    assert_eq!(zero.multiplication_sparse(0, &none()).unwrap().starts, [0]);
    assert!(zero.realization(Basis::P, &none()).unwrap().one.is_empty());
}

#[test]
fn scattered_terms_take_memory_like_the_square_of_the_rank() {
    let (mut dice, field) = (Dice(4), gf(32003));
    for (nvars, rank, count, bound) in [
        (2, 200, 1000, 4000),
        (3, 60, 30, 1 << 32),
        (2, 20, 40000, 900),
        (4, 30, 2, 100_000),
        (2, 90, 500, 70),
    ] {
        let mut random =
            |len: u64, bound| (0..len).map(|_| dice.below(bound)).collect::<Vec<u64>>();
        let [points, coefficients] =
            [nvars * rank, count].map(|len| Vector::from_u64(&field, &random(len, 32003)).unwrap());
        let words: Vec<u32> = random(nvars * count, bound).into_iter().map(|e| e as u32).collect();
        let far = list(nvars as usize, &words);
        let oracle = Oracle::from_points(far.nvars(), &points, None).unwrap();
        let algebra = border_basis(&oracle, &none()).unwrap();
        let (truth, frugal) =
            (oracle.moments(&far, &none()).unwrap(), none().memory_limit(8 << 20));
        assert_eq!(algebra.moments(&far, &frugal).unwrap(), truth);
        let reduced = algebra.normal_form(&far, &coefficients, &frugal).unwrap();
        let near = oracle.moments(&reduced.exponents(0).unwrap(), &none()).unwrap();
        assert_eq!(dot(&near, &reduced.coefficients(0).unwrap()), dot(&truth, &coefficients));
    }
}

#[test]
fn a_callback_within_a_grid_is_asked_for_nothing_else() {
    let field = gf(32003);
    let mut dice = Dice(1);
    let points: Vec<u64> = (0..24).map(|_| dice.below(32003)).collect();
    let source = Oracle::from_points(2, &Vector::from_u64(&field, &points).unwrap(), None).unwrap();
    let words: Vec<u32> = (0..120).flat_map(|k| [k % 40, k / 40]).collect();
    let array = source.moments(&list(2, &words), &none()).unwrap();
    let grid = Oracle::from_grid(&[40, 3], &array).unwrap();
    let inner = grid.clone();
    let callback =
        Oracle::from_callback(&field, 2, move |asked| Ok(inner.moments(asked, &none()).unwrap()));
    let callback = callback.unwrap().within_grid(&[40, 9]).unwrap();
    let larger = Oracle::from_degree(
        2,
        45,
        &source.moments(&Exponents::up_to_degree(2, 45).unwrap(), &none()).unwrap(),
    );
    for oracle in [callback, source, larger.unwrap()] {
        let within = oracle.within_grid(&[40, 3]).unwrap();
        for options in [
            none(),
            none().order(Order::Lex),
            none().degree(20),
            none().degree(2),
            none().degree(99),
        ] {
            let [own, truth] =
                [&within, &grid].map(|oracle| border_basis(oracle, &options).unwrap());
            assert_eq!((own.verdict(), own.basis()), (truth.verdict(), truth.basis()));
            assert_eq!(formatted(own.relations()), formatted(truth.relations()));
        }
        assert_eq!(
            kind(within.moments(&list(2, &[0, 3]), &none())),
            ErrorKind::InsufficientMoments
        );
        assert_eq!(kind(oracle.within_grid(&[40, 0])), ErrorKind::InvalidArgument);
        assert_eq!(kind(oracle.within_grid(&[40])), ErrorKind::InvalidArgument);
    }
}
