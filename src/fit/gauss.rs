//! The Gauss rule of 2r real numbers whose Hankel matrix is definite.
//!
//! Chebyshev's algorithm, which is the paper's Algorithm 2 for a measure on the line, gives the
//! three-term recurrence. It loses as many digits as the moments do, so it runs in double-double
//! arithmetic, and the rule is that of the doubles as they stand. The nodes come from bisection on
//! Sturm's sequence and Newton's method, and the weights from Christoffel's function, so the small
//! ones have all their digits.

use super::model::{Model, Point};
use super::problem::Problem;
use super::thresholds::{MOST_INTERPOLATED, firm_rounding};
use crate::call::{Result, Run};
use qd::Quad;

pub(super) struct Rule {
    /// The table, scaled by whole powers of 2, which change no digit.
    pub problem: Problem,
    pub model: Model,
    /// Whether the matrix stays definite under any errors of rounding, so that no lower rank is exact.
    pub firm: bool,
}

/// π_(k+1) = (x − a_k) π_k − b_k π_(k−1), where b_0 is the mass.
struct Recurrence {
    a: Vec<Quad>,
    b: Vec<Quad>,
}

/// The rule, if the balanced table holds the moments of a measure or of its negative.
pub(super) fn rule(balanced: &Problem, run: &Run) -> Result<Option<Rule>> {
    let len = balanced.len();
    if !(balanced.is_series()
        && balanced.real_values
        && len.is_multiple_of(2)
        && len <= MOST_INTERPOLATED)
    {
        return Ok(None);
    }
    let problem = balanced.with_slopes(vec![balanced.scale.slopes[0].round()], run)?;
    let sign = problem.values[0].re.signum();
    let moments: Vec<f64> = problem.values.iter().map(|value| sign * value.re).collect();
    let Some(recurrence) = chebyshev(&moments, run)? else { return Ok(None) };
    let mut model = Model::default();
    for index in 0..len / 2 {
        let (node, weight) = recurrence.polished(recurrence.node(index));
        model.points.push(Point::simple(vec![node.into()], (sign * weight).into()));
        run.tick()?;
    }
    Ok(Some(Rule { firm: recurrence.is_firm(&moments), problem, model }))
}

/// `None` at the first polynomial whose square has no positive integral.
fn chebyshev(moments: &[f64], run: &Run) -> Result<Option<Recurrence>> {
    let len = moments.len();
    // The integrals of x^l times the last two polynomials.
    let mut before = vec![Quad::ZERO; len];
    let mut last: Vec<Quad> = moments.iter().map(|&moment| moment.into()).collect();
    let mut a = Vec::new();
    let mut b = Vec::new();
    for k in 0..len / 2 {
        if !(last[k].is_finite() && last[k].0 > 0.0) {
            return Ok(None);
        }
        a.push(last[k + 1] / last[k] - if k > 0 { before[k] / before[k - 1] } else { Quad::ZERO });
        b.push(if k > 0 { last[k] / before[k - 1] } else { last[0] });
        for l in k + 1..len - k - 1 {
            before[l] = last[l + 1] - a[k] * last[l] - b[k] * before[l];
        }
        std::mem::swap(&mut before, &mut last);
        run.tick()?;
    }
    Ok(a.iter().chain(&b).all(|x| x.is_finite()).then_some(Recurrence { a, b }))
}

impl Recurrence {
    /// Whether the integral of each π_k² is more than rounding the moments can make of 0.
    fn is_firm(&self, moments: &[f64]) -> bool {
        let mut before = Vec::<f64>::new();
        let mut last = vec![1.0f64];
        let mut integral = 1.0;
        self.a.iter().zip(&self.b).all(|(a, b)| {
            integral *= b.0;
            let row =
                |i: usize| last.iter().zip(&moments[i..]).map(|(c, m)| (c * m).abs()).sum::<f64>();
            let reach: f64 = last.iter().enumerate().map(|(i, c)| c.abs() * row(i)).sum();
            let firm = integral > firm_rounding(2 * before.len()) * reach;
            let entry = |list: &[f64], i: usize| list.get(i).copied().unwrap_or(0.0);
            let next = (0..=last.len()).map(|i| {
                entry(&last, i.wrapping_sub(1)) - a.0 * entry(&last, i) - b.0 * entry(&before, i)
            });
            before = {
                let next = next.collect();
                std::mem::replace(&mut last, next)
            };
            firm
        })
    }

    /// The node with this many below it.
    fn node(&self, index: usize) -> f64 {
        const HALVINGS: usize = 300;
        let below = |x: f64| {
            let pivots = self.a.iter().zip(&self.b).scan(f64::INFINITY, |pivot, (a, b)| {
                *pivot = (*a - Quad::from(x)).0 - b.0 / *pivot;
                Some(*pivot)
            });
            pivots.filter(|pivot| pivot.is_sign_negative()).count()
        };
        // Gershgorin's bound.
        let beside = self.b[1..].iter().map(|b| b.0.sqrt()).fold(0.0, f64::max);
        let bound = self.a.iter().map(|a| a.0.abs()).fold(0.0, f64::max) + 2.0 * beside;
        let mut low = -bound;
        let mut high = bound;
        for _ in 0..HALVINGS {
            let middle = low.midpoint(high);
            if middle == low || middle == high {
                break;
            }
            *if below(middle) > index { &mut high } else { &mut low } = middle;
        }
        low.midpoint(high)
    }

    /// A node after Newton's steps, with its weight.
    fn polished(&self, start: f64) -> (f64, f64) {
        const STEPS: usize = 3;
        let mut x = Quad::from(start);
        let mut squares = Quad::ONE;
        for _ in 0..STEPS {
            // The polynomials with the integral of their squares equal to the mass, and their slopes.
            let mut values = [Quad::ZERO, Quad::ONE];
            let mut slopes = [Quad::ZERO; 2];
            let mut root = Quad::ZERO;
            squares = Quad::ZERO;
            for (k, &a) in self.a.iter().enumerate() {
                squares += values[1] * values[1];
                let next = self.b.get(k + 1).map_or(Quad::ONE, |b| b.sqrt());
                slopes = [slopes[1], (values[1] + (x - a) * slopes[1] - root * slopes[0]) / next];
                values = [values[1], ((x - a) * values[1] - root * values[0]) / next];
                root = next;
            }
            x -= values[1] / slopes[1];
        }
        (x.0 + x.1, (self.b[0] / squares).0)
    }
}
