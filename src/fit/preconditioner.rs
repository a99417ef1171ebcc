//! The block Jacobi preconditioner of a Gauss–Newton step.
//!
//! The columns of separated points are nearly orthogonal, so each point's own block of the Gram
//! matrix is nearly all of it. Two neighbours have a direction that hardly changes the moments.
//! Conjugate gradients would seem to converge without finding it, and the fit would stop short of
//! its optimum. So each cluster of neighbours gets one block, from the QR of its columns.

use super::model::Model;
use super::powers::Powers;
use super::problem::Problem;
use super::thresholds::{DEPENDENT, LARGEST_CLUSTER, NEIGHBOURS};
use crate::call::{Result, Run};
use crate::kernel::dense::{self, C64, Cholesky, LeastSquares, Mat};
use crate::kernel::sort_by;
use std::f64::consts::TAU;

/// What stays useful while the points move little.
pub(super) struct Blocks {
    /// For each point, the lower triangle of the Gram matrix of its own columns, row after row.
    own: Vec<Vec<f64>>,
    /// The points that have a neighbour, by clusters.
    clusters: Vec<Vec<usize>>,
    /// Whether a cluster was cut short, so that an iteration cannot be trusted to converge.
    pub crowded: bool,
}

impl Blocks {
    pub fn new(model: &Model, own: Vec<Vec<f64>>, run: &Run) -> Result<Self> {
        let count = own.len();
        let mut members: Vec<Vec<usize>> = (0..count).map(|j| vec![j]).collect();
        let mut home: Vec<usize> = (0..count).collect();
        let mut crowded = false;
        for (_, j, k) in neighbours(model, &own, run)? {
            let (to, from) = (home[j], home[k]);
            if to != from && members[to].len() + members[from].len() > LARGEST_CLUSTER {
                crowded = true;
            } else if to != from {
                let moved = std::mem::take(&mut members[from]);
                moved.iter().for_each(|&point| home[point] = to);
                members[to].extend(moved);
            }
        }
        members.retain(|cluster| cluster.len() > 1);
        Ok(Self { own, clusters: members, crowded })
    }

    /// The length of each weight's column.
    pub fn lengths(&self) -> impl Iterator<Item = f64> {
        self.own.iter().map(|block| block[0].sqrt())
    }

    pub fn are_separated(&self) -> bool {
        self.clusters.is_empty()
    }
}

/// The pairs of points that the table hardly resolves, the closest first. Their distance is the
/// variance of α·log(ξ_k/ξ_j) where the term of ξ_j lives, which its own block holds.
fn neighbours(model: &Model, own: &[Vec<f64>], run: &Run) -> Result<Vec<(f64, usize, usize)>> {
    let logs: Vec<Vec<C64>> =
        model.points.iter().map(|point| point.at.iter().map(|x| x.ln()).collect()).collect();
    let mut pairs = Vec::new();
    let mut gap = Vec::new();
    for (j, block) in own.iter().enumerate() {
        let side = logs[j].len() + 1;
        let mean = |a: usize| block[(a + 1) * side] / block[0];
        let entries = (0..side - 1).flat_map(|a| (0..=a).map(move |b| (a, b)));
        let covariance: Vec<(usize, usize, f64)> = entries
            .map(|(a, b)| {
                let value = block[(a + 1) * side + b + 1] / block[0] - mean(a) * mean(b);
                (a, b, if a == b { value } else { 2.0 * value })
            })
            .collect();
        for k in 0..j {
            gap.clear();
            gap.extend(logs[j].iter().zip(&logs[k]).map(|(x, y)| {
                let turn = x.im - y.im;
                let nearest = if turn.abs() > TAU / 2.0 { turn - TAU.copysign(turn) } else { turn };
                C64::new(x.re - y.re, nearest)
            }));
            let distance: f64 =
                covariance.iter().map(|&(a, b, value)| value * (gap[a] * gap[b].conj()).re).sum();
            if distance < NEIGHBOURS {
                pairs.push((distance, j, k));
            }
        }
        run.reserve::<(f64, usize, usize)>(2 * pairs.len())?;
        run.tick()?;
    }
    sort_by(&mut pairs, |a, b| a.0.total_cmp(&b.0));
    Ok(pairs)
}

/// The inverses of the blocks. The unknown of point j in a layer is at `layer * count + j`.
pub(super) struct Preconditioner {
    count: usize,
    alone: Vec<(usize, Cholesky)>,
    /// For each cluster, the places of its unknowns, and R⁻¹ of their columns.
    together: Vec<(Vec<usize>, Mat)>,
    /// The unknowns in clusters that do not move.
    held: Vec<usize>,
}

impl Preconditioner {
    pub fn new(
        (problem, model): (&Problem, &Model),
        blocks: &Blocks,
        layers: usize,
        run: &Run,
    ) -> Result<Self> {
        let count = model.points.len();
        let moves = |j: usize, layer: usize| layer == 0 || model.points[j].moves(layer - 1);
        let mut is_alone = vec![true; count];
        let mut together = Vec::new();
        let mut held = Vec::new();
        for cluster in &blocks.clusters {
            cluster.iter().for_each(|&j| is_alone[j] = false);
            let all = (0..layers).flat_map(|layer| cluster.iter().map(move |j| layer * count + j));
            let (free, fixed): (Vec<usize>, Vec<usize>) =
                all.partition(|place| moves(place % count, place / count));
            held.extend(fixed);
            let inverse = inverse_triangle(problem, model, cluster, &free, run)?;
            together.push((free, inverse));
        }
        let factor = |j: usize| Cholesky::new(&blocks.own[j], layers, DEPENDENT, |i| moves(j, i));
        let alone = (0..count).filter(|&j| is_alone[j]).map(|j| (j, factor(j))).collect();
        Ok(Self { count, alone, together, held })
    }

    /// Replaces g by G⁻¹g, for the block diagonal G, and returns gᴴG⁻¹g.
    pub fn solve(&self, g: &mut [C64]) -> f64 {
        let mut energy: f64 =
            self.alone.iter().map(|(j, factor)| factor.solve(&mut g[*j..], self.count)).sum();
        for (places, inverse) in &self.together {
            let pairs = |k: usize| inverse.col_as_slice(k).iter().zip(places);
            let half: Vec<C64> = (0..places.len())
                .map(|k| pairs(k).map(|(entry, &place)| entry.conj() * g[place]).sum())
                .collect();
            places.iter().for_each(|&place| g[place] = C64::ZERO);
            for (k, factor) in half.iter().enumerate() {
                pairs(k).for_each(|(entry, &place)| g[place] += entry * factor);
                energy += factor.norm_sqr();
            }
        }
        self.held.iter().for_each(|&place| g[place] = C64::ZERO);
        energy
    }
}

/// R⁻¹ of the whitened columns of these unknowns of a cluster.
fn inverse_triangle(
    problem: &Problem,
    model: &Model,
    cluster: &[usize],
    places: &[usize],
    run: &Run,
) -> Result<Mat> {
    let count = model.points.len();
    let part: Model = cluster.iter().map(|&j| model.points[j].clone()).collect();
    let powers = Powers::new(&part, &problem.maxima, run)?;
    let size = places.len();
    let triangle = dense::triangle((problem.len(), size), run, |first, mut block| {
        for (member, &j) in cluster.iter().enumerate() {
            let own: Vec<usize> = (0..size).filter(|&k| places[k] % count == j).collect();
            for row in 0..block.nrows() {
                let alpha = &problem.exponents[first + row];
                let value = powers.at(member, alpha) * problem.weight(first + row);
                for &k in &own {
                    let variable = (places[k] / count).checked_sub(1);
                    block[(row, k)] = value * variable.map_or(1.0, |i| f64::from(alpha[i]));
                }
            }
        }
        run.tick()
    })?;
    LeastSquares::new(triangle.as_ref(), size, run)?.solve(dense::identity(size, run)?, run)
}
