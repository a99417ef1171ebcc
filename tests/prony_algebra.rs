//! The calls of an algebra on doubles, every kind of oracle, limits and extreme data.

mod planted;
use planted::*;
use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

const ORDERS: [Order; 4] = [Order::Graded, Order::Grevlex, Order::Grlex, Order::Lex];

fn same(found: Result<Polys>, exact: Result<Polys>) {
    let (found, exact) = (found.unwrap(), exact.unwrap());
    assert_eq!(found.len(), exact.len());
    for k in 0..exact.len() {
        let size = norm(&values(&exact.coefficients(k).unwrap())).max(1e-3);
        let (own, other) = (found.exponents(k).unwrap(), exact.exponents(k).unwrap());
        for alpha in own.iter().chain(other.iter()) {
            let error = (coefficient(&found, k, alpha) - coefficient(&exact, k, alpha)).norm();
            assert!(
                error < 1e-7 * size,
                "{:?} is not {:?}",
                found.format(k, Syntax::Julia),
                exact.format(k, Syntax::Julia)
            );
        }
    }
}

#[test]
fn every_call_agrees_with_the_rationals() {
    let sets = [
        example_2(),
        Planted::real(&[&[1.0, 0.0], &[2.0, 0.0], &[-1.0, 0.0]], &[1.0, 2.0, 3.0]),
        Planted::real(
            &[&[0.0, 1.0], &[1.0, 1.0], &[0.0, -2.0], &[1.0, -2.0], &[2.0, 1.0]],
            &[1.0, -1.0, 2.0, 3.0, -5.0],
        ),
        Planted::real(&[&[1.0], &[-2.0], &[3.0]], &[1.0, 1.0, -2.0]),
        Planted::real(
            &[&[1.0, 2.0, 0.0], &[-1.0, 1.0, 2.0], &[2.0, 2.0, 1.0], &[0.0, -1.0, 1.0]],
            &[1.0; 4],
        ),
    ];
    for (planted, order, real) in
        sets.iter().flat_map(|set| ORDERS.map(|order| (set, order, order != Order::Grlex)))
    {
        let (nvars, options) = (planted.points[0].len(), Options::new().order(order));
        let exponents = by_degree(nvars, 8);
        let moments = planted.moments(&exponents);
        let integers = |values: &[C]| {
            Vector::from_i64(
                &Field::rational(),
                &values.iter().map(|x| x.re as i64).collect::<Vec<_>>(),
            )
            .unwrap()
        };
        let exact =
            border_basis(&Oracle::from_table(&exponents, &integers(&moments)).unwrap(), &options)
                .unwrap();
        let found = solve(&exponents, &moments, real, &options);
        assert_eq!(
            (found.basis(), found.border(), found.verdict()),
            (exact.basis(), exact.border(), exact.verdict())
        );
        assert_eq!(found.pivots(), exact.pivots());
        assert_eq!(found.relations().unwrap().coefficients(0).unwrap().field(), found.field());
        same(found.relations(), exact.relations());
        same(found.groebner(&options), exact.groebner(&options));
        same(found.p(&options), exact.p(&options));
        same(found.q(&options), exact.q(&options));
        let (some, factors) = (by_degree(nvars, 4), vec![C::ONE; by_degree(nvars, 4).len()]);
        same(
            found.normal_form(&some, &vector(&factors, real), &options),
            exact.normal_form(&some, &integers(&factors), &options),
        );
        let close = |a: Result<Vector>, b: Result<Vector>| {
            let b = values(&b.unwrap());
            assert!(distance(&values(&a.unwrap()), &b) <= 1e-8 * norm(&b).max(1.0));
        };
        for (variable, basis) in (0..nvars).flat_map(|i| [(i, Basis::Monomial), (i, Basis::P)]) {
            close(
                found.multiplication(variable, basis, &options),
                exact.multiplication(variable, basis, &options),
            );
        }
        close(
            found.moments(&by_degree(nvars, 20), &options),
            exact.moments(&by_degree(nvars, 20), &options),
        );
        let found = points(&found);
        for (k, (j, x)) in (0..found.len()).flat_map(|k| {
            values(found.points())
                .chunks(nvars)
                .map(<[C]>::to_vec)
                .enumerate()
                .map(|p| (k, p))
                .collect::<Vec<_>>()
        }) {
            assert!(
                (evaluate(&found.idempotents().unwrap(), k, &x) - f64::from(j == k)).norm() < 1e-9
            );
        }
    }
}

#[test]
fn far_terms_reach_the_ends_of_the_range() {
    let term = |base: f64, n: u32| {
        let algebra = signal(&(0..6).map(|k| base.powi(k)).collect::<Vec<_>>(), &Options::new());
        algebra
            .moments(&Exponents::new(1, &[n]).unwrap(), &Options::new())
            .map(|v| values(&v)[0].re)
    };
    assert!((term(0.5, 1000).unwrap() / 0.5f64.powi(1000) - 1.0).abs() < 1e-11);
    assert_eq!(term(0.5, u32::MAX), Ok(0.0));
    assert_eq!(term(2.0, 2000).unwrap_err().kind(), ErrorKind::Numerical);
}

#[test]
fn points_and_callbacks_need_no_degree() {
    for (nvars, rank, noise) in [
        (1, 1, 0.0),
        (1, 30, 0.0),
        (2, 25, 0.0),
        (3, 12, 0.0),
        (12, 3, 0.0),
        (45, 5, 0.0),
        (1, 6, 1e-4),
        (2, 9, 1e-4),
    ] {
        let planted = Planted::torus(nvars, rank, &mut Random(3));
        let (own, asked) = (planted.clone(), Mutex::new((HashSet::new(), Random(9))));
        let callback = Oracle::from_callback(&Field::complex(), nvars, move |exponents| {
            let (asked, random) = &mut *asked.lock().unwrap();
            assert!(exponents.iter().all(|alpha| asked.insert(alpha.to_vec())));
            Ok(vector(
                &own.moments(exponents)
                    .iter()
                    .map(|x| x + random.normal() * noise)
                    .collect::<Vec<_>>(),
                false,
            ))
        });
        let weights = vector(&planted.weights, false);
        let listed =
            Oracle::from_points(nvars, &vector(&planted.points.concat(), false), Some(&weights));
        for oracle in [callback, listed] {
            let algebra = border_basis(&oracle.unwrap(), &Options::new()).unwrap();
            assert_eq!(algebra.verdict(), Verdict::Flat);
            assert!(planted.error(&points(&algebra)) < noise + 1e-9, "{nvars} {rank}");
        }
    }
}

#[test]
fn a_callback_without_a_rank_ends() {
    for nvars in [1, 2] {
        let random = Mutex::new(Random(1));
        let noise = move |list: &Exponents| {
            Ok(vector(
                &list.iter().map(|_| random.lock().unwrap().normal()).collect::<Vec<_>>(),
                true,
            ))
        };
        let oracle = Oracle::from_callback(&Field::real(), nvars, noise).unwrap();
        assert_eq!(
            border_basis(&oracle, &Options::new().max_rank(60)).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
}

#[test]
fn limits_and_cancellation() {
    let (mut random, exponents) = (Random(2), by_degree(2, 30));
    let mut moments = Planted::torus(2, 60, &mut random).moments(&exponents);
    random.disturb(&mut moments, 1e-6, false);
    let oracle = Oracle::from_table(&exponents, &vector(&moments, false)).unwrap();
    let kind = |options: Options| border_basis(&oracle, &options).unwrap_err().kind();
    assert_eq!(kind(Options::new().max_rank(59)), ErrorKind::Limit);
    assert_eq!(kind(Options::new().memory_limit(100_000)), ErrorKind::Limit);
    assert_eq!(kind(Options::new().progress(|_, _| false)), ErrorKind::Cancelled);
    // A factorisation this large runs beside the calling thread, which goes on reporting.
    let exponents = by_degree(2, 48);
    let noise: Vec<C> = exponents.iter().map(|_| random.normal()).collect();
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = calls.clone();
    let watched =
        Options::new().progress(move |_, _| counter.fetch_add(1, Ordering::Relaxed) < usize::MAX);
    let [watched, plain] =
        [watched, Options::new()].map(|options| solve(&exponents, &noise, false, &options));
    assert_eq!(watched.singular_values(&Options::new()), plain.singular_values(&Options::new()));
    assert!(calls.load(Ordering::Relaxed) > 0);
    // Cancelling leaves that thread behind, and it disturbs no later call.
    let alone = |_, _| {
        let mut threads = std::fs::read_dir("/proc/self/task").unwrap().flatten();
        !threads.any(|t| std::fs::read(t.path().join("comm")).is_ok_and(|n| n == b"gorenstein\n"))
    };
    let oracle = Oracle::from_table(&exponents, &vector(&noise, false)).unwrap();
    // A short-lived thread can go unseen.
    let error = (0..100).find_map(|_| border_basis(&oracle, &Options::new().progress(alone)).err());
    assert_eq!(error.unwrap().kind(), ErrorKind::Cancelled);
    let again = solve(&exponents, &noise, false, &Options::new());
    assert_eq!(again.singular_values(&Options::new()), plain.singular_values(&Options::new()));
}

/// The relative residual of the algebra's own moments, computed here.
fn misfit(algebra: &Algebra, exponents: &Exponents, moments: &[C]) -> Result<f64> {
    let fitted = values(&algebra.moments(exponents, &Options::new())?);
    let top = moments.iter().map(|x| x.re.abs().max(x.im.abs())).fold(f64::MIN_POSITIVE, f64::max);
    let errors: Vec<C> = fitted.iter().zip(moments).map(|(a, b)| a / top - b / top).collect();
    Ok(norm(&errors) / norm(&moments.iter().map(|x| x / top).collect::<Vec<_>>()).max(1e-300))
}

#[test]
fn extreme_data_give_an_honest_answer_or_a_status() {
    const SPECIAL: [f64; 10] = [0.0, 0.0, 1.0, -1.0, 2.0, 5e-324, 1e-308, 1e-160, 1e160, f64::MAX];
    let rounds = std::env::var("PRONY_ROUNDS").map_or(1500, |text| text.parse().unwrap());
    let mut failed = Vec::new();
    for seed in 0..rounds {
        let mut random = Random(seed);
        let mut pick = |count: usize| (random.unit() * count as f64) as usize;
        let (nvars, real, palette) = (1 + pick(3), pick(2) == 0, [3, 5, 10][pick(3)]);
        let all = by_degree(nvars, pick([30, 7, 5][nvars - 1]) as u32);
        let (holes, far) = (pick(3) == 0, [1, 1, 1, 100_000_000][pick(4)]);
        let mut words: Vec<u32> = all
            .iter()
            .enumerate()
            .filter(|(k, _)| *k == 0 || !holes || pick(6) > 0)
            .flat_map(|(_, a)| a.to_vec())
            .collect();
        words.iter_mut().skip(nvars).rev().take(1).for_each(|e| *e *= far);
        let exponents = Exponents::new(nvars, &words).unwrap();
        let (base, smooth) = (SPECIAL[pick(10)], pick(2) == 0);
        let mut value = |k: usize| {
            if smooth && pick(12) > 0 {
                base.powi(k as i32 % 40).clamp(-1e308, 1e308)
            } else {
                SPECIAL[pick(palette)]
            }
        };
        let moments: Vec<C> = (0..exponents.len())
            .map(|k| C::new(value(k), if real { 0.0 } else { value(k) }))
            .collect();
        let options = Options::new().order(ORDERS[pick(4)]);
        let options = match pick(5) {
            0 => options.rank(pick(6)),
            1 => options.tolerance([0.0, 1e-12, 0.5][pick(3)]).unwrap(),
            2 => {
                options.known_points(&vector(&vec![SPECIAL[pick(10)].into(); nvars], true)).unwrap()
            }
            _ => options,
        };
        let calls = || -> Result<()> {
            let algebra =
                border_basis(&Oracle::from_table(&exponents, &vector(&moments, real))?, &options)?;
            algebra.singular_values(&options)?;
            algebra.missing(&options)?;
            let found = decompose(&algebra, &options)?;
            let misfit = misfit(&algebra, &exponents, &moments)?;
            assert!(
                misfit <= 1.1 * found.residual() + 1e-4 || norm(&moments) < 1e-300,
                "{misfit} against {}: {found:?} for {words:?} {moments:?}",
                found.residual()
            );
            assert_eq!(found.multiplicities().iter().sum::<usize>(), algebra.rank(), "{seed}");
            found.idempotents().and(algebra.groebner(&options)).and(algebra.q(&options))?;
            algebra
                .multiplication(0, Basis::P, &options)
                .and(found.standard_errors(&options))
                .map(drop)
        };
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(calls));
        let honest = |error: Error| {
            matches!(error.kind(), ErrorKind::Numerical | ErrorKind::InsufficientMoments)
        };
        if !outcome.is_ok_and(|result| result.err().is_none_or(honest)) {
            failed.push(seed);
        }
    }
    assert!(failed.is_empty(), "{failed:?}");
}
