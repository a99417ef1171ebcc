//! Signals whose modes are known, with seeded noise.

use crate::program::assert_near;
use serde_json::Value;
use std::f64::consts::TAU;

/// Frequency, damping, amplitude and phase.
#[derive(Clone, Copy)]
pub struct Wave(pub f64, pub f64, pub f64, pub f64);

pub const RING: Wave = Wave(50.0, 8.0, 2.0, 0.5);

impl Wave {
    pub fn at(self, t: f64) -> f64 {
        self.2 * (-self.1 * t).exp() * (TAU * self.0 * t + self.3).cos()
    }

    fn named(self) -> [(&'static str, f64); 4] {
        [("frequency", self.0), ("damping", self.1), ("amplitude", self.2), ("phase", self.3)]
    }

    /// Each number of the mode is this wave's, within a share of its size or of 1.
    #[track_caller]
    pub fn assert_is(self, mode: &Value, share: f64) {
        for (name, planted) in self.named() {
            assert_near(&mode[name], planted, share * planted.abs().max(1.0));
        }
    }

    /// Each number is within four of its standard errors, and those are small.
    #[track_caller]
    pub fn assert_is_covered(self, mode: &Value) {
        for (name, planted) in self.named() {
            let error = mode[format!("{name}_error")].as_f64().unwrap();
            assert!(error < 0.1 * planted.abs().max(1.0), "{mode}");
            assert_near(&mode[name], planted, 4.0 * error);
        }
    }
}

/// Random numbers from a linear congruential generator.
pub struct Random(pub u64);

impl Random {
    pub fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((self.0 >> 11) as f64 + 0.5) / (1u64 << 53) as f64
    }

    pub fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (TAU * self.uniform()).cos()
    }
}

/// A line for each k below `count`.
pub fn lines(count: usize, mut line: impl FnMut(f64) -> String) -> String {
    (0..count).map(|k| line(k as f64) + "\n").collect()
}

/// Sixty rows of [`RING`], a millisecond apart. A row is written from its number, time and value.
pub fn ring(row: impl Fn(usize, &str, &str) -> String) -> String {
    let mut random = Random(1);
    lines(60, |k| {
        let value = RING.at(k / 1e3) + 0.002 * random.normal();
        row(k as usize, &format!("{:.3}", k / 1e3), &format!("{value:.4}"))
    })
}

pub fn clean() -> String {
    "time,volts\n".to_owned() + &ring(|_, t, v| format!("{t},{v}"))
}
