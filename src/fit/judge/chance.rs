//! The tail of the Beta distribution, in logarithms, since the chances at stake underflow.

/// ln P(X ≤ x) for X of the law Beta(a, b): the continued fraction of DLMF 8.17.22, by Lentz's method.
pub(super) fn log_beta_tail(a: f64, b: f64, x: f64) -> f64 {
    if x >= 1.0 || x.is_nan() {
        return 0.0;
    }
    // The fraction converges quickly below the mean, and the other tail has the mirrored law.
    if x > (a + 1.0) / (a + b + 2.0) {
        return (-below_the_mean(b, a, 1.0 - x).exp()).ln_1p();
    }
    below_the_mean(a, b, x)
}

fn below_the_mean(a: f64, b: f64, x: f64) -> f64 {
    const MOST_TERMS: u32 = 10_000;
    const ACCURACY: f64 = 1e-10;
    let (mut fraction, mut upper, mut lower) = (1.0, 1.0, 0.0);
    for k in 1..MOST_TERMS {
        let m = f64::from(k / 2);
        let top = if k % 2 == 0 { m * (b - m) } else { -(a + m) * (a + b + m) };
        let term = top * x / ((a + f64::from(k) - 1.0) * (a + f64::from(k)));
        (upper, lower) = (1.0 + term / upper, 1.0 / (1.0 + term * lower));
        fraction *= upper * lower;
        if (upper * lower - 1.0f64).abs() < ACCURACY {
            break;
        }
    }
    let log_beta = libm::lgamma(a) + libm::lgamma(b) - libm::lgamma(a + b);
    a * x.ln() + b * (-x).ln_1p() - log_beta - (a * fraction).ln()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closed_forms() {
        for x in [1e-200f64, 1e-9, 0.01, 0.3, 0.5, 0.9, 0.99999] {
            let near =
                |found: f64, truth: f64| assert!((found - truth).abs() < 1e-7 * (1.0 - truth));
            for a in [0.5, 1.0, 7.0, 1e6] {
                near(log_beta_tail(a, 1.0, x), a * x.ln());
                near(log_beta_tail(a, 2.0, x), a * x.ln() + (a * (1.0 - x)).ln_1p());
            }
            near(log_beta_tail(0.5, 0.5, x), (x.sqrt().asin() / std::f64::consts::FRAC_PI_2).ln());
        }
        assert_eq!(log_beta_tail(3.0, 2.0, 0.0), f64::NEG_INFINITY);
    }
}
