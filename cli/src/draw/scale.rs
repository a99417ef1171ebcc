//! A linear or logarithmic axis: where a number goes, and which numbers get a tick.

use crate::digits::significant;

#[derive(Clone, Copy)]
pub struct Scale {
    is_log: bool,
    /// The numbers at the two ends, or their logarithms.
    range: [f64; 2],
    /// The pixels at those ends.
    pub ends: [f64; 2],
}

impl Scale {
    /// A scale that holds these numbers, with a margin. A logarithmic one holds the positive ones.
    pub fn around(numbers: impl Iterator<Item = f64>, is_log: bool, ends: [f64; 2]) -> Self {
        let places = numbers.map(|x| if is_log { x.log10() } else { x }).filter(|x| x.is_finite());
        let (low, high) = places
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), x| (low.min(x), high.max(x)));
        let (low, high) = if low <= high { (low, high) } else { (0.0, 0.0) };
        let margin = match 0.03 * high - 0.03 * low {
            margin if margin > 1e-15 * high.abs() => margin,
            _ if is_log || high == 0.0 => 1.0,
            _ => 0.1 * high.abs(),
        };
        Self { is_log, range: [low - margin, high + margin], ends }
    }

    /// The pixel of a number, held within the ends. A logarithmic scale has none for 0 or less.
    pub fn pixel(&self, number: f64) -> Option<f64> {
        let place = if self.is_log { number.log10() } else { number };
        let share = (place - self.range[0]) / (self.range[1] - self.range[0]);
        share
            .is_finite()
            .then(|| self.ends[0] + share.clamp(0.0, 1.0) * (self.ends[1] - self.ends[0]))
    }

    /// Round numbers about `spacing` pixels apart or more, as pixels with their labels.
    pub fn ticks(&self, spacing: f64) -> Vec<(f64, String)> {
        let most = ((self.ends[1] - self.ends[0]).abs() / spacing).max(2.0);
        let [low, high] = self.range;
        let numbers = if !self.is_log {
            round_numbers(low, high, most)
        } else if high - low < 2.0 {
            let [low, high] = self.range.map(|x| 10f64.powf(x));
            round_numbers(low, high, most.min(5.0))
        } else {
            multiples(low, high, ((high - low) / most).ceil())
                .iter()
                .map(|&x| 10f64.powf(x))
                .collect()
        };
        let label = |x: f64| match x.abs() >= 1e5 && significant(x, 13) == significant(x, 3) {
            true => format!("{:e}", significant(x, 3).parse().unwrap_or(x)),
            false => significant(x, 13),
        };
        numbers.into_iter().filter_map(|x| Some((self.pixel(x)?, label(x)))).collect()
    }
}

/// Up to about `most` round numbers between two others. One alone would not show the scale.
fn round_numbers(low: f64, high: f64, most: f64) -> Vec<f64> {
    let step = round_step((high - low) / most);
    match multiples(low, high, step) {
        few if few.len() < 2 => multiples(low, high, round_step(0.35 * step)),
        enough => enough,
    }
}

/// The least of 1, 2 and 5 times a power of ten that is no less than `least`.
fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

fn multiples(low: f64, high: f64, step: f64) -> Vec<f64> {
    let first = (low / step).ceil();
    (0..50).map(|k| (first + f64::from(k)) * step).take_while(|&x| x <= high).collect()
}
