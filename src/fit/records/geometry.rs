//! Where the coordinates of a fit may lie, and how they move there.
//!
//! A coordinate has two real parameters, along its radius and across it. A support holds one of them
//! fixed, or bounds the first. So does the range of doubles.

use super::sites::log_modulus;
use crate::call::{Options, Support};
use crate::fit::model::Model;
use crate::fit::thresholds::{LARGEST_POWER_BITS, LARGEST_RATE, LARGEST_SWING, STRIDE};
use crate::kernel::dense::C64;
use std::f64::consts::{LN_2, PI};

/// What the caller has said of the points and the weights.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::fit) struct Constraints {
    pub support: Support,
    pub positive: bool,
}

impl Constraints {
    pub fn of(options: &Options) -> Self {
        Self { support: options.support, positive: options.positive }
    }

    pub fn is_free(&self) -> bool {
        *self == Self::default()
    }

    /// Whether the points are real.
    pub fn is_real(&self) -> bool {
        matches!(self.support, Support::Real | Support::Decay)
    }

    /// Whether a closed form obeys them as it stands. None is taken to lie on the circle.
    pub fn admit(&self, model: &Model) -> bool {
        let holds = |x: &C64| match self.support {
            Support::Any => true,
            Support::Real => x.im == 0.0,
            Support::Circle => false,
            Support::Disc => x.norm() <= 1.0,
            Support::Decay => x.im == 0.0 && (0.0..=1.0).contains(&x.re),
        };
        model.points.iter().all(|point| {
            let positive =
                matches!(point.terms[..], [(_, weight)] if weight.im == 0.0 && weight.re > 0.0);
            (point.is_known() || point.at.iter().all(holds)) && (positive || !self.positive)
        })
    }
}

/// One real parameter of a coordinate.
#[derive(Clone, Copy)]
pub(super) struct Parameter {
    /// Its index among the coordinates that move.
    pub coordinate: usize,
    /// What a unit of it adds to the coordinate, or off the grid to its logarithm.
    pub direction: C64,
    /// The sign that a step must not have, at a bound; otherwise 0.
    pub barred: f64,
    pub radial: bool,
}

#[derive(Clone)]
pub(in crate::fit) struct Geometry {
    pub constraints: Constraints,
    /// Whether every channel is a table.
    pub on_grid: bool,
    /// Whether every position is an integer, so that a coordinate can be negative.
    pub whole: bool,
    /// Whether the data are real, so that the points are real or come in conjugate pairs.
    pub real: bool,
    /// For each variable, the least and the greatest position.
    pub ranges: Vec<(f64, f64)>,
    /// The largest sum of the moduli of a position.
    pub reach: f64,
    /// The least and the greatest distance of a later sample from the start of its channel.
    pub nearest: f64,
    pub farthest: f64,
    /// The steps of the lattice that the positions lie on, if there is one.
    pub steps: Option<Vec<f64>>,
}

impl Geometry {
    /// The position at which a term is brought to modulus 1: the nearest to 0 within the samples' ranges.
    pub(super) fn anchor(&self) -> Vec<f64> {
        let nearest =
            |&(first, last): &(f64, f64)| if self.on_grid { 0.0 } else { 0f64.clamp(first, last) };
        self.ranges.iter().map(nearest).collect()
    }

    /// The least and the greatest logarithm of a coordinate's modulus at which doubles hold its powers.
    fn limits(&self, variable: usize) -> (f64, f64) {
        let (first, last) = self.ranges[variable];
        let share = |bound: f64, t: f64| bound / self.ranges.len() as f64 / t.abs();
        if self.on_grid {
            return (f64::NEG_INFINITY, LN_2 * LARGEST_POWER_BITS / self.reach.max(1.0));
        }
        let rate = |t: f64| share(LARGEST_SWING, t).min(LARGEST_RATE);
        let anchor = 0f64.clamp(first, last);
        (-rate(first - anchor), rate(last - anchor))
    }

    /// The same, within the support.
    fn bounds(&self, variable: usize) -> (f64, f64) {
        let (low, high) = self.limits(variable);
        match self.constraints.support {
            Support::Any | Support::Real => (low, high),
            Support::Circle => (0.0, 0.0),
            Support::Disc | Support::Decay => (low, 0.0),
        }
    }

    /// `None`, unless the range of doubles keeps a coordinate of this model from moving on, or its weight
    /// from being given. Then whether the step or the origin is to blame, and not a term that the
    /// samples can hardly show.
    pub fn has_run_out(&self, model: &Model) -> Option<bool> {
        let anchor = self.anchor();
        if model.points.iter().any(|point| log_modulus(point, &anchor).abs() > LARGEST_RATE) {
            return Some(true);
        }
        let stuck = |(j, i): (usize, usize)| {
            let ((low, high), size) = (self.limits(i), model.points[j].at[i].norm().ln());
            let shown =
                size.abs() > LARGEST_RATE / 2.0 && size.abs() * self.nearest < -f64::EPSILON.ln();
            (size <= low * (1.0 - 1e-9) || size >= high * (1.0 - 1e-9)).then_some(shown)
        };
        model.coordinates().filter(|_| !self.on_grid).filter_map(stuck).max()
    }

    /// Whether the samples are so far apart that other frequencies in the band fit them as well.
    pub fn is_aliased(&self) -> bool {
        let steps = self.steps.iter().flatten();
        steps.copied().fold(0.0, f64::max) > 1.0
            && match self.constraints.support {
                Support::Decay => false,
                Support::Real => self.whole,
                _ => true,
            }
    }

    /// The nearest coordinate that is allowed. A conjugate pair becomes two real ones, on either side.
    fn confined(&self, x: C64, variable: usize) -> C64 {
        let (low, high) = self.bounds(variable);
        let x = if x.is_finite() { x } else { C64::ZERO };
        let (least, most) = (low.exp(), high.exp());
        if self.constraints.is_real() {
            let x = if self.on_grid {
                x.re + x.im
            } else {
                (x.norm() * x.arg().sin().exp()).copysign(x.re)
            };
            let negative = x < 0.0 && self.whole && self.constraints.support == Support::Real;
            return if negative { -(-x).clamp(least, most) } else { x.clamp(least, most) }.into();
        }
        // Between the integers, the powers of a negative number are not real.
        let x = if self.real && !self.whole && x.im == 0.0 { x.re.abs().into() } else { x };
        let size = x.norm();
        if (least..=most).contains(&size) {
            return x;
        }
        let moved = if size > 0.0 { x / size } else { C64::ONE } * size.clamp(least, most);
        if moved.norm() > most && least < most { moved * (1.0 - f64::EPSILON) } else { moved }
    }

    /// Moves the points to where they are allowed.
    pub fn confine(&self, model: &mut Model) {
        for (j, i) in model.coordinates().collect::<Vec<_>>() {
            model.points[j].at[i] = self.confined(model.points[j].at[i], i);
        }
    }

    /// The parameters that the support leaves.
    pub(super) fn parameters(&self, model: &Model) -> Vec<Parameter> {
        let support = self.constraints.support;
        let mut all = Vec::new();
        for (coordinate, (j, i)) in model.coordinates().enumerate() {
            let (x, (low, high)) = (model.points[j].at[i], self.bounds(i));
            let direction = if self.on_grid && x != C64::ZERO { x / x.norm() } else { C64::ONE };
            let near = |bound: f64| {
                (x.norm().ln() - bound).abs() <= 8.0 * f64::EPSILON * (1.0 + bound.abs())
            };
            let lowest =
                if self.on_grid { x == C64::ZERO && support == Support::Decay } else { near(low) };
            let barred = f64::from(near(high)) - f64::from(lowest);
            if support != Support::Circle {
                all.push(Parameter { coordinate, direction, barred, radial: true });
            }
            if !self.constraints.is_real() {
                all.push(Parameter {
                    coordinate,
                    direction: direction * C64::I,
                    barred: 0.0,
                    radial: false,
                });
            }
        }
        all
    }

    /// The model after a step in these parameters. No coordinate goes further than its term is known
    /// to change in proportion.
    pub(super) fn moved(&self, model: &Model, parameters: &[Parameter], step: &[f64]) -> Model {
        let coordinates: Vec<(usize, usize)> = model.coordinates().collect();
        let mut changes = vec![C64::ZERO; coordinates.len()];
        for (parameter, step) in parameters.iter().zip(step).filter(|(_, step)| step.is_finite()) {
            changes[parameter.coordinate] += parameter.direction * step;
        }
        let mut moved = model.clone();
        for ((j, i), change) in coordinates.into_iter().zip(changes) {
            let x = &mut moved.points[j].at[i];
            let width = PI / (self.ranges[i].1 - self.ranges[i].0).max(f64::MIN_POSITIVE);
            let decay = if self.on_grid { 1.0 - x.norm() } else { x.norm().ln() };
            let change = change * (STRIDE * (decay.abs() + width) / change.norm()).min(1.0);
            if self.on_grid {
                *x += change;
                continue;
            }
            let (low, high) = self.bounds(i);
            let size = (x.norm().ln() + change.re).clamp(low, high).exp();
            // Off a lattice of unit steps, a frequency cannot pass the end of the band into the other.
            let end = if self.steps.as_ref().is_some_and(|steps| steps[i] == 1.0) {
                f64::MAX
            } else {
                PI * (1.0 - 1e-12)
            };
            *x = if x.im == 0.0 && change.im == 0.0 {
                size.copysign(x.re).into()
            } else {
                C64::from_polar(size, (x.arg() + change.im).clamp(-end, end))
            };
        }
        moved
    }

    /// The real numbers that a model with this many channels can choose freely.
    pub fn freedom(&self, model: &Model, channels: usize) -> usize {
        let of_weight = if self.constraints.positive { 1 } else { 2 };
        if !self.real {
            return self.parameters(model).len() + of_weight * channels * model.weights();
        }
        // Twice the count: a point of a conjugate pair brings half of its parameters.
        let (mates, owners): (_, Vec<_>) = (model.mates(), model.coordinates().collect());
        let paired = |j: usize| mates[j] != j;
        let share = |p: &Parameter| {
            if paired(owners[p.coordinate].0) { 1 } else { 2 * usize::from(p.radial) }
        };
        let weights = model.points.iter().enumerate();
        let weights =
            weights.map(|(j, point)| point.terms.len() * if paired(j) { of_weight } else { 2 });
        (self.parameters(model).iter().map(share).sum::<usize>()
            + channels * weights.sum::<usize>())
            / 2
    }
}
