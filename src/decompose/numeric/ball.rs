//! Complex numbers of any precision that carry a bound on their error.

use crate::kernel::dense::C64;
use dashu_base::{BitTest, EstimatedLog2};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// Sizes are kept as their log2; this is that of 0.
pub(super) const NOTHING: f64 = f64::NEG_INFINITY;

/// log2(2^a + 2^b).
pub(super) fn plus(a: f64, b: f64) -> f64 {
    let (low, high) = if a < b { (a, b) } else { (b, a) };
    if low == NOTHING || high == f64::INFINITY {
        high
    } else {
        high + (1.0 + (low - high).exp2()).log2()
    }
}

/// The disc of radius 2^`radius` around (re + i·im)·2^`power`.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    re: IBig,
    im: IBig,
    power: i64,
    /// log2 of the modulus of the centre.
    pub size: f64,
    pub radius: f64,
}

fn shifted(x: &IBig, by: i64) -> IBig {
    if by >= 0 { x << by as usize } else { x >> by.unsigned_abs() as usize }
}

impl Ball {
    pub const ZERO: Self =
        Self { re: IBig::ZERO, im: IBig::ZERO, power: 0, size: NOTHING, radius: NOTHING };

    /// 2^size·exp(i·angle), to a few digits.
    pub fn polar(size: f64, angle: f64) -> Self {
        let z = C64::from_polar((size - size.floor() + 50.0).exp2(), angle);
        Bits(64).rounded(
            (z.re as i64).into(),
            (z.im as i64).into(),
            size.floor() as i64 - 50,
            NOTHING,
        )
    }

    pub fn with_radius(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    pub fn conj(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    pub fn real_part(&self) -> Self {
        Bits(usize::MAX).rounded(self.re.clone(), IBig::ZERO, self.power, self.radius)
    }

    /// The centre to some fifteen digits, where doubles have the range.
    pub fn nearly(&self) -> C64 {
        let excess = self.re.bit_len().max(self.im.bit_len()) as i64 - 60;
        let top = |x: &IBig| shifted(x, -excess).to_f64().value();
        C64::new(top(&self.re), top(&self.im)) * ((excess + self.power) as f64).exp2()
    }

    /// The nearest complex double, if the radius is far below its last bit. A part that cannot be
    /// told from 0 is 0.
    pub fn settled(&self) -> Option<C64> {
        const MARGIN: f64 = 80.0;
        const UNDERFLOW: f64 = -1080.0;
        let part = |x: &IBig| -> f64 {
            let size = f64::from(x.log2_bounds().0) + self.power as f64;
            if x.is_zero() || size <= (self.radius + 1.0).max(UNDERFLOW) {
                return 0.0;
            }
            let scale = UBig::ONE << self.power.min(0).unsigned_abs() as usize;
            RBig::from_parts(shifted(x, self.power.clamp(0, 2048)), scale).to_f64().value()
        };
        (self.radius <= (self.size - MARGIN).max(UNDERFLOW))
            .then(|| C64::new(part(&self.re), part(&self.im)))
    }
}

/// The arithmetic at a precision.
#[derive(Clone, Copy)]
pub(super) struct Bits(pub usize);

impl Bits {
    fn rounded(self, mut re: IBig, mut im: IBig, mut power: i64, mut radius: f64) -> Ball {
        let length = re.bit_len().max(im.bit_len());
        let top = |x: &IBig| shifted(x, 60 - length as i64).to_f64().value();
        let size = top(&re).hypot(top(&im)).log2() + (length as i64 - 60 + power) as f64;
        if let Some(excess @ 1..) = length.checked_sub(self.0) {
            (re, im, power) = (re >> excess, im >> excess, power + excess as i64);
            radius = plus(radius, power as f64 + 0.5);
        }
        Ball { re, im, power, size, radius }
    }

    pub fn rational(self, x: &RBig) -> Ball {
        if x.denominator().is_one() {
            return self.rounded(x.numerator().clone(), IBig::ZERO, 0, NOTHING);
        }
        let extra = (self.0 + x.denominator().bit_len()).saturating_sub(x.numerator().bit_len());
        self.rounded(
            (x.numerator() << extra) / x.denominator(),
            IBig::ZERO,
            -(extra as i64),
            -(extra as f64),
        )
    }

    pub fn add(self, a: &Ball, b: &Ball) -> Ball {
        self.sum(a, b, |x, y| x + y)
    }

    pub fn sub(self, a: &Ball, b: &Ball) -> Ball {
        self.sum(a, b, |x, y| x - y)
    }

    fn sum(self, a: &Ball, b: &Ball, combine: fn(IBig, IBig) -> IBig) -> Ball {
        let mut radius = plus(a.radius, b.radius);
        let Some(exact) = [a, b].iter().filter(|x| x.size > NOTHING).map(|x| x.power).min() else {
            return Ball::ZERO.with_radius(radius);
        };
        // Bits far below the precision of the larger term are dropped, not carried.
        let power = exact.max(a.size.max(b.size) as i64 - 2 * self.0 as i64);
        if power > exact {
            radius = plus(radius, power as f64 + 1.5);
        }
        let part =
            |x: &IBig, y: &IBig| combine(shifted(x, a.power - power), shifted(y, b.power - power));
        self.rounded(part(&a.re, &b.re), part(&a.im, &b.im), power, radius)
    }

    pub fn mul(self, a: &Ball, b: &Ball) -> Ball {
        let times = |x: f64, y: f64| if x == NOTHING || y == NOTHING { NOTHING } else { x + y };
        let radius = plus(times(a.radius, plus(b.size, b.radius)), times(b.radius, a.size));
        let re = &a.re * &b.re - &a.im * &b.im;
        let im = &a.re * &b.im + &a.im * &b.re;
        self.rounded(re, im, a.power + b.power, radius)
    }

    /// The whole plane, if the disc comes near 0.
    pub fn inverse(self, a: &Ball) -> Ball {
        if a.radius >= a.size - 1.0 {
            return Ball::ZERO.with_radius(f64::INFINITY);
        }
        let square = &a.re * &a.re + &a.im * &a.im;
        let extra = self.0 + square.bit_len() / 2 + 2;
        let power = -a.power - extra as i64;
        let radius = plus(a.radius + 1.0 - 2.0 * a.size, power as f64 + 0.5);
        self.rounded((&a.re << extra) / &square, -(&a.im << extra) / &square, power, radius)
    }

    /// The first `count` coefficients of a polynomial in powers of t − `at`.
    pub fn taylor(self, poly: &[Ball], at: &Ball, count: usize) -> Vec<Ball> {
        let mut sums = vec![Ball::ZERO; count];
        for coefficient in poly.iter().rev() {
            for k in (0..count).rev() {
                let lower = if k == 0 { coefficient } else { &sums[k - 1] };
                sums[k] = self.add(&self.mul(&sums[k], at), lower);
            }
        }
        sums
    }
}
