//! Least squares with unknowns that may not be negative, by Lawson and Hanson's active set.

use super::least_squares::LeastSquares;
use super::matrix::{build, norm};
use crate::call::{Result, Run};
use gorenstein_linalg::{C64, Mat};

/// The x ≥ 0 of least ‖a·x − b‖, for a matrix [a b] of real numbers. All unknowns start free, since
/// most end so.
pub(crate) fn nonnegative(both: &Mat, run: &Run) -> Result<Vec<f64>> {
    let count = both.ncols() - 1;
    let mut x = vec![0.0; count];
    let mut free: Vec<usize> = (0..count).collect();
    for _ in 0..=3 * count {
        while !free.is_empty() {
            let column = |j: usize| free.get(j).copied().unwrap_or(count);
            let part = build((both.nrows(), free.len() + 1), run, |i, j| both[(i, column(j))])?;
            let best = LeastSquares::new(part.as_ref(), free.len(), run)?.solution(run)?;
            let goals = || free.iter().copied().zip(best.col_as_slice(0).iter().map(|z| z.re));
            let blocked = goals().filter(|&(_, z)| z <= 0.0 || z.is_nan());
            let shares = blocked.map(|(j, z)| ((x[j] / (x[j] - z)).max(0.0), j));
            let first = shares.min_by(|a, b| a.0.total_cmp(&b.0));
            let share = first.map_or(1.0, |(share, _)| share);
            goals().for_each(|(j, z)| x[j] = (x[j] + share * (z - x[j])).max(0.0));
            let Some((_, stopped)) = first else { break };
            x[stopped] = 0.0;
            free.retain(|&j| j != stopped);
        }
        let mut rest = both.col_as_slice(count).to_vec();
        for &j in &free {
            rest.iter_mut().zip(both.col_as_slice(j)).for_each(|(r, a)| *r -= a * x[j]);
        }
        let slope = |j: usize| {
            let column = both.col_as_slice(j);
            let length = norm(column).max(f64::MIN_POSITIVE);
            (column.iter().zip(&rest).map(|(a, r)| a / length * r).sum::<C64>().re, j)
        };
        let held = (0..count).filter(|j| !free.contains(j)).map(slope);
        let rounding = f64::EPSILON * both.nrows() as f64 * norm(both.col_as_slice(count));
        match held.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((slope, j)) if slope > rounding => free.push(j),
            _ => break,
        }
    }
    Ok(x)
}

#[cfg(test)]
mod tests {
    use super::super::matrix::random;
    use super::*;

    #[test]
    fn the_solution_meets_the_conditions_of_kuhn_and_tucker() {
        let run = Run::default();
        for trial in 0..200 {
            let count = 1 + trial % 9;
            let both = build((12, count + 1), &run, |_, _| (random(&run).re + 0.4).into()).unwrap();
            let x = nonnegative(&both, &run).unwrap();
            let rest = |i: usize| {
                both[(i, count)].re - (0..count).map(|j| both[(i, j)].re * x[j]).sum::<f64>()
            };
            for (j, &x) in x.iter().enumerate() {
                let slope: f64 = (0..12).map(|i| both[(i, j)].re * rest(i)).sum();
                assert!(x >= 0.0 && slope < 1e-10 && (x * slope).abs() < 1e-10);
            }
        }
    }
}
