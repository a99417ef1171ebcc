//! Padé approximants, in lowest terms.
//!
//! Over exact fields the denominator is the shortest recurrence of the last 2n coefficients, or the
//! last one of the order n or less on the way there. Over doubles it is the robust approximant of
//! Gonnet, Güttel and Trefethen (2013), which lowers both degrees until the Toeplitz matrix has full rank.

use crate::call::{Options, Result, Run, fail};
use crate::field::{Complex, FieldKind, Finite, Real, Scalars, Vector, with_exact};
use crate::fit::{complex_values, times_power_of_two};
use crate::kernel::dense::{self, C64};
use crate::kernel::{Kernel, poly};
use crate::modular::{Exact, Reduction, Replace, Task};
use crate::monomial::Polys;

/// Without a tolerance, what is this small beside the norm of the series is rounding.
const ROUNDING: f64 = 1e-14;

/// The Padé approximant of a series: two polynomials of at most these degrees, in lowest terms, the second
/// with the constant term 1. It reads the first `numerator + denominator + 1` coefficients. Over doubles,
/// the tolerance drops the poles that a zero cancels.
pub fn pade(series: &Vector, numerator: u32, denominator: u32, options: &Options) -> Result<Polys> {
    let run = &Run::new(options).part(|options| options.max_rank = None);
    let needed = u64::from(numerator) + u64::from(denominator) + 1;
    if (series.len() as u64) < needed {
        return fail!(
            InsufficientMoments,
            "the degrees {numerator} and {denominator} need {needed} coefficients, but series has {}",
            series.len()
        );
    }
    let (len, n) = (needed as usize, denominator as usize);
    with_exact!(series.field(), f => {
        let task = Exactly { series: &f.elements(series)?[..len], n };
        Polys::univariate(f, f.perform(&task, run)?, run)
    }, else {
        let both = robust(complex_values(&series.slice(0, len)?)?, n, run)?;
        match series.field().kind() {
            FieldKind::Real => {
                let real = |own: &Vec<C64>| own.iter().map(|a| a.re).collect();
                Polys::univariate(&Real, both.iter().map(real).collect(), run)
            }
            _ => Polys::univariate(&Complex, both, run),
        }?
        .finite()
    })
}

struct Exactly<'a, E> {
    series: &'a [E],
    /// The degree of the denominator.
    n: usize,
}

impl<G: Kernel> Task<G> for Exactly<'_, G::El> {
    type Output<E: PartialEq> = Vec<Vec<E>>;

    fn run<F: Kernel + Finite>(
        &self,
        to: &dyn Reduction<G, F>,
        run: &Run,
    ) -> Result<Vec<Vec<F::El>>> {
        let (f, n, series) = (to.target(), self.n, to.image(self.series, run)?);
        let mut last = run.filled(2 * n, f.zero())?;
        last.iter_mut().rev().zip(series.iter().rev()).for_each(|(to, a)| *to = *a);
        let mut found = poly::shortest_recurrence(f, &last, run)?;
        if let Some(&[before, now]) = found.orders.windows(2).find(|jump| jump[1] > n) {
            found = poly::shortest_recurrence(f, &last[..before + now - 1], run)?;
        }
        let mut bottom = poly::reversed(&found.poly);
        let len = (series.len() + bottom.len() - 1).saturating_sub(2 * n);
        let mut top = poly::mul_window(f, &bottom, &series, 0..len, run)?;
        [&mut top, &mut bottom].into_iter().for_each(|own| poly::trim(f, own));
        Ok(vec![top, bottom])
    }

    fn map<A: PartialEq, B: PartialEq>(both: Vec<Vec<A>>, each: Replace<A, B>) -> Vec<Vec<B>> {
        both.into_iter().map(each).collect()
    }
}

/// The bits by which the coefficients grow with each degree, or 0. Without taking that out, the
/// first coefficients would pass for noise.
fn growth(series: &[C64]) -> f64 {
    let peak = |part: &[C64], first: usize| {
        let sizes = (first..).zip(part).map(|(k, a)| (a.norm().log2(), k as f64));
        sizes.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|peak| peak.0.is_finite())
    };
    // Zeros or noise at the start are no growth, so the series is taken from where it matters.
    let start = series.iter().position(|a| *a != C64::ZERO).unwrap_or(0);
    let half = (start + series.len()).div_ceil(2);
    match (peak(&series[..half], 0), peak(&series[half..], half)) {
        (Some(low), Some(high)) => ((high.0 - low.0) / (series.len() - half) as f64).max(0.0),
        _ => 0.0,
    }
}

/// The numerator and the denominator, whose degree is at most `n`.
fn robust(mut series: Vec<C64>, mut n: usize, run: &Run) -> Result<Vec<Vec<C64>>> {
    // The slope has few bits, so that its multiples are exact.
    const STEPS: f64 = 65536.0;
    let share = run.options.tolerance.unwrap_or(ROUNDING);
    let slope = (growth(&series) * STEPS).round() / STEPS;
    let rescale = |own: &mut [C64], slope: f64, shift: f64| {
        (0..).zip(own).for_each(|(k, a)| *a = times_power_of_two(*a, slope * f64::from(k) + shift));
    };
    let size = |(k, a): (u32, &C64)| a.l1_norm().log2() - slope * f64::from(k);
    let shift = (0..).zip(&series).map(size).fold(-2000.0, f64::max).clamp(-2000.0, 1024.0).floor();
    rescale(&mut series, -slope, -shift);
    let (noise, mut m) = (share * dense::norm(&series), series.len() - 1 - n);
    if series[..=m].iter().all(|a| a.norm() <= noise) {
        return Ok(vec![Vec::new(), vec![C64::ONE]]);
    }
    let mut bottom = vec![C64::ONE];
    while n > 0 {
        // The adjoint of the n equations, so that their solution is its last left singular vector.
        let entry = |j: usize, i: usize| match (m + 1 + i).checked_sub(j) {
            Some(k) if i < n => series[k].conj(),
            _ => C64::ZERO,
        };
        let svd = dense::svd(dense::build((n + 1, n + 1), run, entry)?, true, run)?;
        let spare = svd.values[..n].iter().filter(|&&value| value <= noise).count();
        // How far noise can move the constant term. If it can be 0, a zero cancels a pole at the origin.
        let moves = (0..n).map(|j| svd.left.col_as_slice(j)[0].norm() * noise / svd.values[j]);
        let solution = svd.left.col_as_slice(n);
        if spare == 0 && (m == 0 || solution[0].norm() > moves.fold(0.0, f64::hypot)) {
            bottom = solution.to_vec();
            break;
        }
        (m, n) = (m.saturating_sub(spare.max(1)), n - spare.max(1));
    }
    // With the tolerance 0, a power of z may still have to be cancelled.
    let least = share.max(f64::EPSILON) * dense::norm(&bottom);
    let cancelled = bottom.iter().position(|a| a.norm() > least).unwrap_or(0);
    let top = poly::mul_window(&Complex, &bottom, &series, 0..m + 1, run)?;
    let mut both = [(top, noise), (bottom, least)].map(|(own, least)| {
        let end = own.iter().rposition(|a| a.norm() > least).map_or(0, |top| top + 1);
        own.get(cancelled..end).unwrap_or_default().to_vec()
    });
    let Some(&constant) = both[1].first().filter(|_| !both[0].is_empty()) else {
        return Ok(vec![Vec::new(), vec![C64::ONE]]);
    };
    for (own, shift) in both.iter_mut().zip([shift, 0.0]) {
        own.iter_mut().for_each(|a| *a /= constant);
        rescale(own, slope, shift);
    }
    both[1][0] = C64::ONE;
    Ok(both.into())
}
