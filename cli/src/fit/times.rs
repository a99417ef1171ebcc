//! Times as positions counted in steps: on an even grid where they allow one, and as they are
//! otherwise.
//!
//! Written times are rounded, so they are on a grid if some line start + k·step passes within the
//! rounding of each. The step is then the shortest decimal, or the inverse of one, that does so.

/// How the rows are spaced in time.
#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    Even,
    /// Even, within the rounding of the times.
    Rounded,
    Uneven,
}

pub struct Axis {
    /// The time at position 0.
    pub start: f64,
    pub step: f64,
    pub spacing: Spacing,
    /// One for each time.
    pub positions: Vec<f64>,
}

/// Uneven samples show frequencies up to the rate of their densest stretch of this many gaps. A
/// single gap can be tiny by chance, and would open a band that is mostly aliases.
const STRETCH: usize = 8;
/// A decay that is down to rounding, e⁻³⁶, at the second sample is the fastest that can be seen.
/// With a step of at most this many first gaps, its rate stays under 500 a step.
const FIRST_GAPS: f64 = 12.0;
/// The error of times that were kept as 32-bit floats, or added up step by step, over their span.
const SINGLE_PRECISION: f64 = 2.5e-7;

/// Places times that are in ascending order. `rows` counts the rows of the file up to each, for
/// times that are too coarse to count the steps between them. If a time repeats and rounding does
/// not explain it, the error is its index.
pub fn place(times: &[f64], rows: &[f64]) -> Result<Axis, usize> {
    let gaps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let least = gaps.iter().copied().fold(f64::INFINITY, f64::min);
    let span = times[times.len() - 1] - times[0];
    let exact = vec![0.0; times.len()];
    if let Some(repeat) = gaps.iter().position(|&gap| gap == 0.0) {
        let grid = is_coarse(times).then(|| grid(times, rows, &roundings(times), Spacing::Rounded));
        return grid.flatten().ok_or(repeat + 1);
    }
    // The shortest gaps span one step, and give it more accurately together than the least alone.
    let single: Vec<f64> = gaps.iter().copied().filter(|&gap| gap < 1.55 * least).collect();
    let counts = count(&gaps, single.iter().sum::<f64>() / single.len() as f64);
    if let Some(axis) = grid(times, &counts, &exact, Spacing::Even) {
        return Ok(axis);
    }
    let rounded = roundings(times);
    let slack = (SINGLE_PRECISION * span).min(0.01 * least);
    let loose: Vec<f64> = rounded.iter().map(|error| error + slack).collect();
    let mut attempts =
        [&rounded, &loose].into_iter().flat_map(|errors| [(rows, errors), (&counts, errors)]);
    let found = attempts.find_map(|(counts, errors)| grid(times, counts, errors, Spacing::Rounded));
    Ok(found.unwrap_or_else(|| {
        let stretch = STRETCH.min(gaps.len());
        let spans = times.windows(stretch + 1).map(|run| run[stretch] - run[0]);
        let densest = spans.fold(f64::INFINITY, f64::min) / stretch as f64;
        uneven(times, densest.min(FIRST_GAPS * gaps[0]))
    }))
}

/// Places ascending times in a step that the user gave.
pub fn place_in_steps(times: &[f64], step: f64) -> Axis {
    let axis = uneven(times, step);
    let counts: Vec<f64> = axis.positions.iter().map(|position| position.round()).collect();
    let band = Band::new(times, &counts, &roundings(times));
    match band.start(step).filter(|_| counts.is_sorted_by(|a, b| a < b)) {
        Some(start) => Axis { start, step, spacing: Spacing::Even, positions: counts },
        None => axis,
    }
}

/// The rate of even samples without holes that would round to these times, if they have so many
/// holes, so evenly spread, that this reading is as likely.
pub fn rival_rate(times: &[f64], rows: &[f64], axis: &Axis) -> Option<f64> {
    let holes = axis.positions[times.len() - 1] - rows[times.len() - 1];
    if axis.spacing != Spacing::Even || holes < 3.0 || times.iter().all(|time| time.fract() == 0.0)
    {
        return None;
    }
    grid(times, rows, &roundings(times), Spacing::Rounded).map(|rival| rival.step.recip())
}

fn uneven(times: &[f64], step: f64) -> Axis {
    let positions = times.iter().map(|time| (time - times[0]) / step).collect();
    Axis { start: times[0], step, spacing: Spacing::Uneven, positions }
}

/// The number of steps up to each time.
fn count(gaps: &[f64], step: f64) -> Vec<f64> {
    let mut counts = vec![0.0];
    for gap in gaps {
        counts.push(counts[counts.len() - 1] + (gap / step).round());
    }
    counts
}

/// Whether times repeat as those of a coarse clock do. One row that was written twice is no such
/// case, and nor are measurements that were all made equally often.
fn is_coarse(times: &[f64]) -> bool {
    let runs: Vec<usize> = times.chunk_by(|a, b| a == b).map(<[f64]>::len).collect();
    runs.len() > 3 && 2 * times.len() > 3 * runs.len() && runs.iter().any(|&run| run != runs[0])
}

/// Half a unit of the last digit of each time. A time such as 0.5 among longer ones has lost its
/// zeros, and is as accurate as the others are in decimals or in significant digits.
fn roundings(times: &[f64]) -> Vec<f64> {
    let places = |time: &f64| {
        let text = format!("{:e}", time.abs());
        let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
        (exponent.parse().unwrap_or(0), mantissa.len().saturating_sub(2) as i32)
    };
    let places: Vec<(i32, i32)> = times.iter().map(places).collect();
    let median = |mut all: Vec<i32>| *all.select_nth_unstable(times.len() / 2).1;
    let usual_last = median(places.iter().map(|(first, more)| first - more).collect());
    let usual_more = median(places.iter().map(|place| place.1).collect());
    let last = |(&time, &(first, more)): (&f64, &(i32, i32))| {
        if time == 0.0 {
            usual_last
        } else {
            (first - more).min(usual_last.max(first - usual_more))
        }
    };
    times.iter().zip(&places).map(|time| 0.5 * 10f64.powi(last(time))).collect()
}

/// The grid on which each time has that count, if it is within its error of one.
fn grid(times: &[f64], counts: &[f64], errors: &[f64], spacing: Spacing) -> Option<Axis> {
    let band = Band::new(times, counts, errors);
    let best = band.best_step();
    band.start(best)?;
    let short = |digits: usize| [to_digits(best, digits), to_digits(best.recip(), digits).recip()];
    let mut steps = (1..=12).flat_map(short).chain([best]);
    let (step, start) = steps.find_map(|step| Some((step, band.start(step)?)))?;
    (step > 0.0).then(|| Axis { start, step, spacing, positions: counts.to_vec() })
}

fn to_digits(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}

/// The intervals that a line must pass through.
struct Band {
    first: f64,
    /// The count of each time, its distance from the first, and its error.
    points: Vec<[f64; 3]>,
}

impl Band {
    fn new(times: &[f64], counts: &[f64], errors: &[f64]) -> Self {
        let floor = 4.0 * f64::EPSILON * times[0].abs().max(times[times.len() - 1].abs());
        let point = |k: usize| [counts[k], times[k] - times[0], errors[k] + floor];
        Self { first: times[0], points: (0..times.len()).map(point).collect() }
    }

    /// The lowest and the highest start that the times allow, each with the count that sets it.
    fn limits(&self, step: f64) -> [(f64, f64); 2] {
        let mut low = (f64::NEG_INFINITY, 0.0);
        let mut high = (f64::INFINITY, 0.0);
        for &[count, time, error] in &self.points {
            let start = time - count * step;
            if start - error > low.0 {
                low = (start - error, count);
            }
            if start + error < high.0 {
                high = (start + error, count);
            }
        }
        [low, high]
    }

    /// The start of a line with this step that passes every time: the first time if that will do.
    fn start(&self, step: f64) -> Option<f64> {
        let [(low, _), (high, _)] = self.limits(step);
        (low <= high)
            .then(|| self.first + if low <= 0.0 && 0.0 <= high { 0.0 } else { low.midpoint(high) })
    }

    /// The step that leaves the most room for the start. That room is concave, so bisection finds
    /// it.
    fn best_step(&self) -> f64 {
        let [count, time, error] = self.points[self.points.len() - 1];
        let reach = error + self.points[0][2];
        let (mut below, mut above) = ((time - reach) / count, (time + reach) / count);
        for _ in 0..50 {
            let middle = below.midpoint(above);
            if middle <= below || middle >= above {
                break;
            }
            let [low, high] = self.limits(middle);
            if low.1 > high.1 { below = middle } else { above = middle }
        }
        below.midpoint(above)
    }
}
