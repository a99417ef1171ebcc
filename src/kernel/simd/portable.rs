//! The token for what every CPU of the target has, and its operations on doubles in plain Rust.

use super::Floats;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

type Doubles = [f64; 2];

/// a·b − c for a `c` near a·b. Without a fused instruction `mul_add` is a slow call, so the factors
/// are cut into halves whose products are exact (Dekker).
#[inline(always)]
fn remainder(a: f64, b: f64, c: f64) -> f64 {
    if cfg!(any(target_arch = "aarch64", target_feature = "fma")) {
        return a.mul_add(b, -c);
    }
    let halves = |x: f64| {
        let high = f64::from_bits(x.to_bits().wrapping_add(1 << 26) & !((1 << 27) - 1));
        (high, x - high)
    };
    let (a, b) = (halves(a), halves(b));
    (a.0 * b.0 - c) + a.0 * b.1 + a.1 * b.0 + a.1 * b.1
}

impl Floats for Portable {
    type Doubles = Doubles;
    const WIDTH: usize = 2;

    #[inline(always)]
    fn splat_double(self, x: f64) -> Doubles {
        [x; 2]
    }
    #[inline(always)]
    fn load_doubles(self, from: &[f64]) -> Doubles {
        [from[0], from[1]]
    }
    #[inline(always)]
    fn store_doubles(self, to: &mut [f64], x: Doubles) {
        to[..2].copy_from_slice(&x);
    }
    #[inline(always)]
    fn sum(self, a: Doubles, b: Doubles) -> Doubles {
        [a[0] + b[0], a[1] + b[1]]
    }
    #[inline(always)]
    fn difference(self, a: Doubles, b: Doubles) -> Doubles {
        [a[0] - b[0], a[1] - b[1]]
    }
    #[inline(always)]
    fn product(self, a: Doubles, b: Doubles) -> Doubles {
        [a[0] * b[0], a[1] * b[1]]
    }
    #[inline(always)]
    fn quotient(self, a: Doubles, b: Doubles) -> Doubles {
        [a[0] / b[0], a[1] / b[1]]
    }
    #[inline(always)]
    fn remainder(self, a: Doubles, b: Doubles, c: Doubles) -> Doubles {
        [remainder(a[0], b[0], c[0]), remainder(a[1], b[1], c[1])]
    }
    #[inline(always)]
    fn root(self, a: Doubles) -> Doubles {
        [a[0].sqrt(), a[1].sqrt()]
    }
    #[inline(always)]
    fn absolute(self, a: Doubles) -> Doubles {
        [a[0].abs(), a[1].abs()]
    }
    #[inline(always)]
    fn where_less(self, a: Doubles, b: Doubles, yes: Doubles, no: Doubles) -> Doubles {
        [if a[0] < b[0] { yes[0] } else { no[0] }, if a[1] < b[1] { yes[1] } else { no[1] }]
    }
    #[inline(always)]
    fn any_less(self, a: Doubles, b: Doubles) -> bool {
        (a[0] < b[0]) | (a[1] < b[1])
    }
}
