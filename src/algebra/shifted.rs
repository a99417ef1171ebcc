//! The orthogonal bases p and q in one variable, in quadratic time.
//!
//! Each p_i is x·p_(i−1), less multiples of earlier ones. The moments of x·p are those of p moved by
//! one place, so they are already 0 at nearly all the earlier pivots.

use crate::call::{Result, Run};
use crate::kernel::{Kernel, Matrix, row, row_mut, zeros};

#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Pivots,
    P,
    Q,
    /// The multiplication by a variable, in the basis p.
    Multiplication(usize),
    /// The moment of each p_i, as one row.
    Functional,
}

/// The pivots' exponents and the wanted rows, from the first 2r terms of a sequence of rank r. Modulo
/// an unlucky prime, the pivots are too few.
pub(super) fn orthogonalise<F: Kernel<El: Copy>>(
    f: &F,
    terms: &[F::El],
    wanted: Wanted,
    run: &Run,
) -> Result<(Vec<u32>, Matrix<F>)> {
    let rank = terms.len() / 2;
    run.check_total::<F::El>((4 * rank).saturating_mul(rank))?;
    // Row i has the moments σ(p_i·x^k) for k below 2r − i.
    let mut moments = zeros(f, rank, 2 * rank, run)?;
    let mut p = zeros(f, rank, rank, run)?;
    let is_matrix = matches!(wanted, Wanted::Multiplication(_));
    let mut steps = zeros(f, if is_matrix { rank } else { 0 }, rank, run)?;
    let (mut pivots, mut scales): (Vec<usize>, Vec<F::El>) = (Vec::new(), Vec::new());
    let (mut next, mut poly) = (run.copied(terms)?, vec![f.one()]);
    for i in 0..=rank {
        for (j, (&pivot, scale)) in pivots.iter().zip(&scales).enumerate() {
            if !f.is_zero(&next[pivot]) {
                let factor = f.mul(&next[pivot], scale);
                f.axpy(&mut next[pivot..], &f.neg(&factor), &row(&moments, j)[pivot..]);
                f.axpy(&mut poly, &f.neg(&factor), &row(&p, j)[..=j]);
                if is_matrix {
                    steps[[i - 1, j]] = factor;
                }
            }
        }
        let Some(pivot) = next[..rank].iter().position(|a| !f.is_zero(a)) else { break };
        pivots.push(pivot);
        scales.push(f.inv(&next[pivot]));
        row_mut(&mut moments, i)[..next.len()].copy_from_slice(&next);
        row_mut(&mut p, i)[..=i].copy_from_slice(&poly);
        if is_matrix && i > 0 {
            steps[[i - 1, i]] = f.one();
        }
        next.remove(0);
        poly.insert(0, f.zero());
        run.progress(i, rank)?;
    }
    let rows = match wanted {
        _ if pivots.len() < rank => zeros(f, 0, rank, run)?,
        Wanted::Pivots | Wanted::P => p,
        Wanted::Multiplication(_) => steps,
        Wanted::Functional => Matrix::<F>::from_shape_fn((1, rank), |(_, i)| moments[[i, 0]]),
        Wanted::Q => {
            drop(moments);
            dual(f, &p, &pivots, &scales, run)?
        }
    };
    Ok((pivots.into_iter().map(|pivot| pivot as u32).collect(), rows))
}

/// The rows of q, over the pivots. These come in blocks n + d, ..., n. The q of the pivot n + k is the
/// multiple of p_n that has x^(n+k) as its only term from x^n up.
fn dual<F: Kernel<El: Copy>>(
    f: &F,
    p: &Matrix<F>,
    pivots: &[usize],
    scales: &[F::El],
    run: &Run,
) -> Result<Matrix<F>> {
    let mut q = zeros(f, pivots.len(), pivots.len(), run)?;
    let mut first = 0;
    while let Some(&last) = pivots.get(first) {
        let mut multiple = row(p, first)[..=first].to_vec();
        for i in (first..=last).rev() {
            let terms = row_mut(&mut q, i).iter_mut().zip(pivots);
            terms.for_each(|(to, &pivot)| *to = multiple.get(pivot).copied().unwrap_or(f.zero()));
            f.scale(row_mut(&mut q, i), &scales[i]);
            multiple.insert(0, f.zero());
            let excess = f.neg(&multiple[first]);
            f.axpy(&mut multiple, &excess, &row(p, first)[..=first]);
            run.tick()?;
        }
        first = last + 1;
    }
    Ok(q)
}
