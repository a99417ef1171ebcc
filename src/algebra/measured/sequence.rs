//! A fit as a sequence: its term at any index, its generating function, and its confirmations.

use super::Measured;
use crate::algebra::{Answers, confirmations, generating};
use crate::call::{Result, Run, fail};
use crate::field::{Complex, Vector};
use crate::fit::{Point, complex_values};
use crate::kernel::dense::C64;
use crate::kernel::poly;
use crate::monomial::{Exponents, Polys};
use crate::oracle::Layout;
use crate::quotient::not_invertible;
use dashu_int::IBig;

/// A point is a double, so its power at an index past this has fewer than three right digits.
const FARTHEST: f64 = 1e12;

/// The logarithm of w·C(α, β)·ξ^(α−β), or `None` if that is 0. The binomials hold for negative α too.
fn logarithm(point: &Point, (beta, weight): &(Vec<u32>, C64), index: &[f64]) -> Option<C64> {
    let mut sum = weight.ln();
    for ((&alpha, &b), x) in index.iter().zip(beta).zip(&point.at) {
        let factor = |k: u32| C64::from((alpha - f64::from(k)) / f64::from(k + 1)).ln();
        sum += (0..b).map(factor).sum::<C64>();
        if alpha != f64::from(b) {
            sum += (*x != C64::ZERO).then(|| x.ln())? * (alpha - f64::from(b));
        }
    }
    (sum.re > f64::NEG_INFINITY).then_some(sum)
}

impl Measured {
    pub(in crate::algebra) fn term(&self, index: &[IBig], run: &Run) -> Result<Vector> {
        self.whole(run)?;
        let near: Option<Vec<u32>> = index.iter().map(|n| u32::try_from(n).ok()).collect();
        if let Some(alpha) = near {
            return self.moments(&Exponents::new(alpha.len(), &alpha)?, run);
        }
        let index: Vec<f64> =
            index.iter().map(|n| n.to_f64().value().clamp(-1e300, 1e300)).collect();
        let reach: f64 = index.iter().map(|alpha| alpha.abs()).sum();
        let mut sum = C64::ZERO;
        for point in &self.closed_form.points {
            if let Some(i) = (0..index.len()).find(|&i| index[i] < 0.0 && point.at[i] == C64::ZERO)
            {
                return not_invertible(i);
            }
            for log in point.terms.iter().filter_map(|term| logarithm(point, term, &index)) {
                // A term that has died out is known, however little of its phase is.
                if log.re + reach / FARTHEST < f64::MIN_POSITIVE.ln() {
                    continue;
                }
                if reach > FARTHEST {
                    return fail!(
                        Numerical,
                        "the points of a fit are doubles, which do not fix a term that lasts past the index {FARTHEST:e}"
                    );
                }
                sum += log.exp();
            }
            run.tick()?;
        }
        self.vector(&[sum], "the term", run)
    }

    pub(in crate::algebra) fn generating_function(&self, run: &Run) -> Result<Polys> {
        let (fit, problem) = (self.whole(run)?, &self.findings.problem);
        let points = &self.closed_form.points;
        // A pole is left out where a zero would cancel it to within this share: that of a point which
        // only other channels have, and the second of two coordinates that are the same but for noise.
        let noise = self.noise().unwrap_or(0.0).max(fit.rounding(problem));
        let size = |point: &Point| point.terms.iter().map(|term| term.1.norm()).fold(0.0, f64::max);
        let largest = points.iter().map(size).fold(0.0, f64::max);
        let is_present = |point: &&Point| problem.channels() == 1 || size(point) > noise * largest;
        let errors = match self.nvars() {
            1 => Vec::new(),
            _ if fit.spare(problem) == 0 => Vec::new(),
            _ => self.findings.errors(fit, run)?,
        };
        let mut minimal = Vec::new();
        for i in 0..self.nvars() {
            let mut roots: Vec<(C64, f64, usize)> = Vec::new();
            for (j, point) in points.iter().enumerate().filter(|(_, point)| is_present(point)) {
                let x = point.at[i];
                let depth =
                    point.terms.iter().map(|term| term.0[i] as usize + 1).max().unwrap_or(1);
                let error = errors.get(j).map_or(0.0, |own| own.coordinates[i].size());
                let reach = (4.0 * error).max(fit.rounding(problem) * x.norm());
                let is_same = |other: &&mut (C64, f64, usize)| {
                    self.nvars() > 1 && (other.0 - x).norm() <= reach + other.1
                };
                match roots.iter_mut().find(is_same) {
                    Some(same) => same.2 = same.2.max(depth),
                    None => roots.push((x, reach, depth)),
                }
                run.tick()?;
            }
            let all = roots.iter().flat_map(|&(x, _, depth)| std::iter::repeat_n(x, depth));
            minimal.push(with_roots(all.collect(), run)?);
        }
        let moments = |list: &Exponents| complex_values(&self.moments(list, run)?);
        let (support, rows) = generating::fraction(&Complex, &minimal, &moments, run)?;
        self.polys(&support, rows.view(), run)
    }

    fn nvars(&self) -> usize {
        self.basis.nvars()
    }

    pub(in crate::algebra) fn confirmations(&self, run: &Run) -> Result<Vec<usize>> {
        let (problem, rank) = (&self.findings.problem, self.basis.len());
        if self.nvars() == 1 {
            let lens =
                std::iter::once(problem.len().saturating_sub((problem.channels() - 1) * rank));
            return Ok(vec![confirmations::of_recurrence(rank, lens); self.border.len()]);
        }
        let mut tables: Vec<&Layout> =
            self.findings.each_channel(run)?.filter_map(|channel| channel.1).collect();
        if self.findings.aliasing().is_some() {
            return fail!(InsufficientMoments, "samples off the grid hold no shift of a relation");
        }
        if tables.is_empty() {
            tables.push(&problem.layout);
        }
        confirmations::of_relations(self.quotient(run)?, &tables, run)
    }
}

/// The monic polynomial with these roots. Each next factor is the farthest from the earlier ones (Leja),
/// which keeps the partial products, and so the rounding, small.
fn with_roots(mut roots: Vec<C64>, run: &Run) -> Result<Vec<C64>> {
    let (mut product, mut distances) = (vec![C64::ONE], vec![0.0f64; roots.len()]);
    while let Some(k) = (0..roots.len()).max_by(|&j, &k| distances[j].total_cmp(&distances[k])) {
        let root = roots.swap_remove(k);
        distances.swap_remove(k);
        distances.iter_mut().zip(&roots).for_each(|(to, x)| *to += (x - root).norm().ln());
        product = poly::mul(&Complex, &product, &[-root, C64::ONE], run)?;
    }
    Ok(product)
}
