//! What the options `support` and `positive` ask of a sum of powers.

use super::solver::Sum;
use crate::call::{Options, Result, Run, Support, fail};
use crate::field::{Field, FieldKind};
use crate::kernel::dense::{C64, normalise};

/// Refuses the options that have no meaning for a form over this field.
pub(super) fn check(options: &Options, field: &Field) -> Result<()> {
    let doubles = matches!(field.kind(), FieldKind::Real | FieldKind::Complex);
    match options.support {
        Support::Any | Support::Real if options.positive && !doubles => fail!(
            InvalidArgument,
            "the option positive needs a form of doubles, and this one is over {field}"
        ),
        Support::Real if field.characteristic() > 0 => {
            fail!(InvalidArgument, "the option support asks for real points, and {field} has none")
        }
        Support::Any | Support::Real => Ok(()),
        _ => fail!(
            InvalidArgument,
            "the option support bounds the size of each coordinate, but the points of a form are fixed only up to a factor; choose any or real support"
        ),
    }
}

/// What a search must obey. The sign of an odd power, and the phase of a power of a complex point,
/// can move into the point, so those wait for [`make_positive`].
#[derive(Clone, Copy, Default)]
pub(super) struct Constraints {
    pub real_points: bool,
    /// It implies real points.
    pub real_weights: bool,
    /// It implies real weights.
    pub positive: bool,
}

impl Constraints {
    /// For a form of this degree, whose coefficients may be `real`.
    pub fn new(options: &Options, real: bool, degree: u32) -> Self {
        // Complex points would make any weight of a real form positive, and the option idle.
        let real_points =
            options.support == Support::Real || (options.positive && (real || degree == 0));
        Self {
            real_points,
            real_weights: real_points && (real || options.positive),
            positive: real_points && options.positive && degree.is_multiple_of(2),
        }
    }

    /// Replaces a point by an admissible one of length 1. A multiple of a real point becomes that
    /// point, and the conjugates a ± ib become a ± b, which span the same plane.
    pub fn confine(&self, point: &mut [C64]) {
        if self.real_points && point.iter().any(|x| x.im != 0.0) {
            let square: C64 = point.iter().map(|x| x * x).sum();
            let turn = C64::cis(-square.arg() / 2.0);
            point.iter_mut().for_each(|x| *x = ((*x * turn).re + (*x * turn).im).into());
        }
        normalise(point);
    }

    /// The admissible part of a move of a point.
    pub fn movement(&self, change: C64) -> C64 {
        if self.real_points { change.re.into() } else { change }
    }

    /// The admissible part of a weight, but for its sign.
    pub fn weight(&self, weight: C64) -> C64 {
        if self.real_weights { weight.re.into() } else { weight }
    }

    pub fn admits(&self, sum: &Sum<C64>) -> bool {
        let real = |values: &[C64]| values.iter().all(|value| value.im == 0.0);
        (!self.real_points || real(&sum.points))
            && (!self.real_weights || real(&sum.weights))
            && (!self.positive || sum.weights.iter().all(|weight| weight.re > 0.0))
    }

    /// What an admissible sum has, for a message.
    pub fn describe(&self, options: &Options) -> &'static str {
        match (self.real_points, options.positive) {
            (true, true) => " with real points and positive weights",
            (true, false) => " with real points",
            (false, _) => "",
        }
    }
}

/// Evenly spaced points of the real projective line, at length 1, from a random one on.
pub(super) fn real_line(count: usize, run: &Run) -> Vec<C64> {
    let offset = run.rng.unit();
    let angle = |k: usize| std::f64::consts::PI * (k as f64 + offset) / count as f64;
    (0..count).map(angle).flat_map(|angle| [angle.cos().into(), angle.sin().into()]).collect()
}

/// Moves the sign or the phase of each weight into its point. A real point of an odd power stays real.
pub(super) fn make_positive(sum: &mut Sum<C64>, nvars: usize, degree: u32) {
    for (point, weight) in sum.points.chunks_mut(nvars).zip(&mut sum.weights) {
        if weight.im == 0.0 && weight.re < 0.0 && degree % 2 == 1 {
            point.iter_mut().for_each(|x| *x = C64::ZERO - *x);
        } else if weight.arg() != 0.0 {
            let turn = C64::cis(weight.arg() / f64::from(degree));
            point.iter_mut().for_each(|x| *x *= turn);
        }
        *weight = weight.norm().into();
    }
}
