//! The factorisations that we have written ourselves, each beside faer's. One that stops winning
//! here should go. The lines are in the form that `benches/report/report.py` reads.
#![allow(dead_code, unused_imports)]

#[path = "../src/call/mod.rs"]
mod call;
#[path = "../src/kernel/dense/mod.rs"]
mod dense;

use call::Run;
use dense::{C64, Cholesky, Mat, PivotedQr};
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt;
use faer::{Conj, Par};
use std::hint::black_box;
use std::time::Instant;

/// The best time of five, and the last result.
fn best<T>(mut job: impl FnMut() -> T) -> (f64, T) {
    let timed = |_| {
        let start = Instant::now();
        let result = black_box(job());
        (start.elapsed().as_secs_f64(), result)
    };
    (0..5).map(timed).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

fn report(job: String, ours: f64, peer: &str, theirs: f64) {
    println!("our own factorisations\t{job}\t{ours:.4e}\t{peer}\t{theirs:.4e}\t1\t");
}

fn random(rows: usize, columns: usize, real: bool, run: &Run) -> Mat {
    let entry = |_, _| if real { dense::random(run).re.into() } else { dense::random(run) };
    dense::build((rows, columns), run, entry).unwrap()
}

/// A Hankel matrix has a rank far below its size, and is often real.
fn pivoted_qr(size: usize, rank: usize, real: bool, run: &Run) {
    let [left, right] = [(size, rank), (rank, size)].map(|(m, n)| random(m, n, real, run));
    let a = dense::product(left.as_ref(), right.as_ref(), run).unwrap();
    let (ours, last) = best(|| {
        let mut qr = PivotedQr::new(a.as_ref()).unwrap();
        let step = |_| {
            let (pivot, length) = qr.longest(|_| true).unwrap();
            qr.step(pivot, &mut vec![C64::ZERO; size]);
            length
        };
        (0..rank).map(step).fold(f64::INFINITY, f64::min)
    });
    let (theirs, qr) = best(|| a.col_piv_qr());
    assert!((qr.R()[(rank - 1, rank - 1)].norm() / last - 1.0).abs() < 1e-6);
    let kind = if real { "real" } else { "complex" };
    report(format!("pivoted QR, {kind}, size {size}, rank {rank}"), ours, "faer, complex", theirs);
}

fn eigenvectors(size: usize, run: &Run) {
    let a = random(size, size, false, run);
    let (ours, quick) = best(|| dense::eigenvectors(a.clone(), 1e-6, run).unwrap());
    let (theirs, plain) = best(|| gorenstein_linalg::eigenvectors(a.clone()).unwrap());
    for x in [quick, plain] {
        let y = dense::product(a.as_ref(), x.as_ref(), run).unwrap();
        let parallel = |j: usize| (y[(0, j)] / x[(0, j)] - y[(1, j)] / x[(1, j)]).norm() < 1e-3;
        assert!((0..size).all(parallel));
    }
    report(format!("eigenvectors by Lanczos's method, size {size}"), ours, "faer", theirs);
}

/// One factorisation and ten solutions, as a step of conjugate gradients has for each point.
fn cholesky(size: usize) {
    const REPEATS: usize = 1000;
    let entry = |i: usize, j: usize| 1.0 / (1.0 + i.abs_diff(j) as f64);
    let gram: Vec<f64> = (0..size * size).map(|k| entry(k / size, k % size)).collect();
    let (ours, own) = best(|| {
        let mut x = vec![C64::ONE; size];
        for _ in 0..REPEATS {
            let factor = Cholesky::new(black_box(&gram), size, 0.0, |_| true);
            x.fill(C64::ONE);
            (0..10).for_each(|_| _ = factor.solve(&mut x, 1));
        }
        x[0]
    });
    let mut buffer = MemBuffer::new(llt::factor::cholesky_in_place_scratch::<C64>(
        size,
        Par::Seq,
        Default::default(),
    ));
    let (theirs, other) = best(|| {
        let stack = MemStack::new(&mut buffer);
        let mut x = Mat::zeros(size, 1);
        for _ in 0..REPEATS {
            let mut factor = Mat::from_fn(size, size, |i, j| gram[i * size + j].into());
            llt::factor::cholesky_in_place(
                factor.as_mut(),
                Default::default(),
                Par::Seq,
                stack,
                Default::default(),
            )
            .unwrap();
            x.as_mut().fill(C64::ONE);
            for _ in 0..10 {
                llt::solve::solve_in_place_with_conj(
                    factor.as_ref(),
                    Conj::No,
                    x.as_mut(),
                    Par::Seq,
                    stack,
                );
            }
        }
        x[(0, 0)]
    });
    assert!((own / other - 1.0).norm() < 1e-9);
    let each = |seconds: f64| seconds / REPEATS as f64;
    report(format!("Cholesky, size {size}, with ten solutions"), each(ours), "faer", each(theirs));
}

fn main() {
    let run = &Run::default();
    pivoted_qr(100, 50, false, run);
    pivoted_qr(276, 200, false, run);
    pivoted_qr(512, 10, true, run);
    [50, 200].into_iter().for_each(|size| eigenvectors(size, run));
    [2, 4].into_iter().for_each(cholesky);
}
