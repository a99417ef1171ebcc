//! The single powers that are nearest to a form: the points of length 1 where it is largest.

use super::constraints::real_line;
use super::newton::phase;
use super::unfolding::Unfolding;
use crate::call::Result;
use crate::kernel::dense::{self, C64, Mat, normalise};
use crate::kernel::sort_by;

/// The steps of each ascent. They only have to rank the summits, which a descent then finds.
const STEPS: usize = 16;
/// Two points are on one summit if their powers have this inner product.
const SAME: f64 = 0.9;

#[derive(Clone)]
struct Climber {
    point: Vec<C64>,
    /// The best admissible weight of this point alone has this size, or this is negative.
    height: f64,
    /// The step of the power method, at right angles to the point, and the share of it to try.
    slope: Vec<C64>,
    share: f64,
}

impl Unfolding<'_> {
    /// The distinct summits of an unfolded form that about `count` ascents reach, the highest first.
    pub fn summits(&self, form: &Mat, count: usize) -> Result<Vec<Vec<C64>>> {
        let mut climbers = self.climbers(form, &self.starts(count)?)?;
        for _ in 0..STEPS {
            let mut points = self.run.with_capacity(climbers.len() * self.nvars)?;
            for Climber { point, height, slope, share } in &climbers {
                let size = height.abs().max(f64::MIN_POSITIVE);
                let first = points.len();
                points.extend(point.iter().zip(slope).map(|(x, s)| x * size + s * share));
                normalise(&mut points[first..]);
            }
            for (old, new) in climbers.iter_mut().zip(self.climbers(form, &points)?) {
                if new.height > old.height {
                    *old = Climber { share: old.share, ..new };
                } else {
                    old.share /= 4.0;
                }
            }
        }
        sort_by(&mut climbers, |a, b| b.height.total_cmp(&a.height));
        let mut summits = Vec::<Vec<C64>>::new();
        for Climber { point, .. } in climbers.into_iter().filter(|climber| climber.height > 0.0) {
            if summits
                .iter()
                .all(|other| inner(other, &point).norm().powi(self.degree as i32) < SAME)
            {
                summits.push(point);
            }
            self.run.tick()?;
        }
        Ok(summits)
    }

    /// Random points, but evenly spaced ones on the real projective line. There a form of degree d is
    /// above M·cos(dθ) at the angle θ from its maximum M (Riesz), so 4d points cannot miss that.
    fn starts(&self, count: usize) -> Result<Vec<C64>> {
        let line = self.nvars == 2 && self.constraints.real_points;
        let count = if line { count.max(4 * self.degree as usize) } else { count };
        self.run.reserve::<C64>(6 * count * self.nvars)?;
        let random = || (0..count).flat_map(|_| self.random_point()).collect();
        Ok(if line { real_line(count, self.run) } else { random() })
    }

    fn climbers(&self, form: &Mat, points: &[C64]) -> Result<Vec<Climber>> {
        let Self { constraints, run, .. } = self;
        let pulls = dense::adjoint_product(self.powers(points)?.as_ref(), form.as_ref(), run)?;
        let each = |(j, point): (usize, &[C64])| {
            let mut slope: Vec<C64> = (0..self.nvars).map(|i| pulls[(j, i)]).collect();
            let value = inner(point, &slope);
            let turn = if constraints.positive {
                C64::ONE
            } else {
                phase(constraints.weight(value)).conj()
            };
            for (s, x) in slope.iter_mut().zip(point) {
                *s = constraints.movement((*s - value * x) * turn);
            }
            Climber { point: point.to_vec(), height: (value * turn).re, slope, share: 1.0 }
        };
        Ok(points.chunks(self.nvars).enumerate().map(each).collect())
    }
}

fn inner(a: &[C64], b: &[C64]) -> C64 {
    a.iter().zip(b).map(|(a, b)| a.conj() * b).sum()
}
