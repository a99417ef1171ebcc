//! Better guesses at the roots of a polynomial, found in doubles (Bini and Robol).
//!
//! With guesses z_j and their Weierstrass corrections W_j, the roots solve the secular equation
//! 1 + Σ W_j/(z − z_j) = 0. Only the W_j need many digits. The equation is the better conditioned the
//! nearer the guesses are, so a few rounds of it replace hundreds of steps in long numbers.

use super::ball::{Ball, Bits, NOTHING};
use crate::call::{Result, Run};
use crate::field::Complex;
use crate::kernel::dense::C64;
use crate::kernel::{Matrix, row, zeros};

/// Moves the guesses, until they are close or doubles can do no more for them.
pub(super) fn approach(guesses: &mut [Ball], poly: &[Ball], bits: Bits, run: &Run) -> Result<()> {
    /// From this share of the distance to the nearest other guess, Aberth's steps converge at once.
    const CLOSE: f64 = 1e-6;
    let (count, rough) = (guesses.len(), Bits(62));
    let mut gaps = zeros(&Complex, count, count, run)?;
    let mut corrections = vec![C64::ZERO; count];
    // A round gains some dozens of bits of conditioning.
    for _ in 0..bits.0 / 8 {
        for (i, z) in guesses.iter().enumerate() {
            let mut product = Ball::polar(0.0, 0.0);
            for (j, other) in guesses.iter().enumerate().filter(|&(j, _)| j != i) {
                let gap = rough.sub(z, other).with_radius(NOTHING);
                gaps[[i, j]] = gap.nearly();
                product = rough.mul(&product, &gap).with_radius(NOTHING);
            }
            let value = bits.taylor(poly, z, 1).remove(0);
            let is_noise = value.size <= value.radius + 2.0;
            corrections[i] = if is_noise {
                C64::ZERO
            } else {
                rough.mul(&value, &rough.inverse(&product)).nearly()
            };
            run.tick()?;
        }
        let moves = solve(&gaps, &corrections, run)?;
        if !moves.iter().all(|step| step.is_finite()) {
            break;
        }
        let mut is_close = true;
        for (i, step) in moves.iter().enumerate().filter(|(_, step)| **step != C64::ZERO) {
            let moved = bits.add(&guesses[i], &Ball::polar(step.norm().log2(), step.arg()));
            guesses[i] = moved.with_radius(NOTHING);
            is_close &=
                (0..count).all(|j| j == i || step.l1_norm() < CLOSE * gaps[[i, j]].l1_norm());
        }
        if is_close {
            break;
        }
    }
    Ok(())
}

/// From each guess to a root of the secular equation, by Aberth's iteration.
fn solve(gaps: &Matrix<Complex>, corrections: &[C64], run: &Run) -> Result<Vec<C64>> {
    let count = corrections.len();
    let mut moves = vec![C64::ZERO; count];
    let mut moving: Vec<usize> = (0..count).collect();
    for _ in 0..2 * count + 32 {
        moving.retain(|&i| {
            let own = moves[i];
            let (mut sum, mut slope, mut size, mut pull) = (C64::ONE, C64::ZERO, 1.0, C64::ZERO);
            for (j, gap) in row(gaps, i).iter().enumerate().filter(|&(j, _)| j != i) {
                let inverse = (gap + own).inv();
                let term = corrections[j] * inverse;
                (sum, slope, size) = (sum + term, slope - term * inverse, size + term.l1_norm());
                pull += inverse - (gap + own - moves[j]).inv();
            }
            // The equation times z − z_i, which has no pole at the start.
            let value = own * sum + corrections[i];
            let noise = 4.0 * f64::EPSILON * (own.l1_norm() * size + corrections[i].l1_norm());
            value.l1_norm() > noise && {
                moves[i] -= value / (sum + own * slope + value * pull);
                true
            }
        });
        run.tick()?;
    }
    Ok(moves)
}
