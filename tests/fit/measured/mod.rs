//! Measured data: errors, models of the noise, channels, constraints and any positions.

mod channels;
mod constraints;
mod errors;
mod ideals;
mod refusals;
mod relaxations;
mod samples;

use super::*;

/// A damped wave: frequency, damping, amplitude and phase.
type Wave = [f64; 4];

fn wave([frequency, damping, amplitude, phase]: Wave, t: f64) -> C {
    amplitude * C::new(-damping * t, TAU * frequency * t + phase).exp()
}

/// The sum of the waves; in `real` data its real part.
fn sampled(waves: &[Wave], positions: &[f64], real: bool) -> Vec<C> {
    let sum = |&t: &f64| waves.iter().map(|&own| wave(own, t)).sum::<C>();
    positions.iter().map(sum).map(|x| if real { x.re.into() } else { x }).collect()
}

fn steps(len: usize) -> Vec<f64> {
    series(len, |k| k)
}

/// Normal noise of mean square 1.
fn unit_noise(len: usize, real: bool, random: &mut Random) -> Vec<C> {
    let each = |z: C| if real { (z.re * 2f64.sqrt()).into() } else { z };
    (0..len).map(|_| each(random.normal())).collect()
}

fn plus(clean: &[C], noise: &[C], size: impl Fn(usize) -> f64) -> Vec<C> {
    clean.iter().zip(noise).enumerate().map(|(k, (x, z))| x + z * size(k)).collect()
}

fn noisy(clean: &[C], size: f64, real: bool, random: &mut Random) -> Vec<C> {
    plus(clean, &unit_noise(clean.len(), real, random), |_| size)
}

fn samples(positions: &[f64], data: &[C], real: bool) -> Oracle {
    Oracle::from_samples(1, positions, &vector(data, real)).unwrap()
}

fn sequence(data: &[C], real: bool) -> Oracle {
    Oracle::from_grid(&[data.len()], &vector(data, real)).unwrap()
}

fn reals(values: &[f64]) -> Vector {
    Vector::from_f64(&Field::real(), values).unwrap()
}

fn fit(oracle: &Oracle, options: &Options) -> Algebra {
    border_basis(oracle, options).unwrap()
}

/// The number of points of some waves.
fn rank_of(waves: &[Wave], real: bool) -> usize {
    waves.iter().map(|wave| if real && wave[0] != 0.0 { 2 } else { 1 }).sum()
}

/// For each wave, the nearest mode and its standard errors, with a conjugate pair as one cosine.
fn nearest(algebra: &Algebra, waves: &[Wave]) -> Vec<(Wave, Wave)> {
    let found = points(algebra);
    let modes = found.modes(&[1.0]).unwrap();
    let errors = found.mode_errors(&[1.0], &Options::new()).unwrap();
    let real = algebra.field() == &Field::real();
    let each = |wave: &Wave| {
        let gap =
            |mode: &Mode| (TAU * (mode.frequency[0] - wave[0])).hypot(mode.damping[0] - wave[1]);
        let j =
            (0..modes.len()).min_by(|&j, &k| gap(&modes[j]).total_cmp(&gap(&modes[k]))).unwrap();
        let both = if real && wave[0] != 0.0 { 2.0 } else { 1.0 };
        let numbers =
            |mode: &Mode| [mode.frequency[0], mode.damping[0], both * mode.amplitude, mode.phase];
        (numbers(&modes[j]), numbers(&errors[j]))
    };
    waves.iter().map(each).collect()
}

/// The x of least ‖residuals(x)‖ near a start, by Gauss–Newton steps with differences for derivatives.
/// Only the entries that are `free` move.
fn optimum(
    mut x: Vec<f64>,
    free: impl Fn(usize) -> bool,
    residuals: impl Fn(&[f64]) -> Vec<C>,
) -> Vec<f64> {
    let moving: Vec<usize> = (0..x.len()).filter(|&k| free(k)).collect();
    let dot = |a: &[C], b: &[C]| a.iter().zip(b).map(|(a, b)| (a.conj() * b).re).sum::<f64>();
    for _ in 0..12 {
        let here = residuals(&x);
        let column = |&k: &usize| -> Vec<C> {
            let at = |step: f64| {
                let mut moved = x.clone();
                moved[k] += step;
                residuals(&moved)
            };
            at(1e-7).iter().zip(at(-1e-7)).map(|(a, b)| (a - b) / 2e-7).collect()
        };
        let columns: Vec<Vec<C>> = moving.iter().map(column).collect();
        let row = |a: &Vec<C>| columns.iter().chain([&here]).map(|b| dot(a, b)).collect();
        let mut rows: Vec<Vec<f64>> = columns.iter().map(row).collect();
        for k in 0..rows.len() {
            let pivot: Vec<f64> = rows[k].iter().map(|entry| entry / rows[k][k]).collect();
            for row in &mut rows {
                let factor = row[k];
                row.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= factor * pivot);
            }
            rows[k] = pivot;
        }
        moving.iter().zip(&rows).for_each(|(&k, row)| x[k] -= row[moving.len()]);
    }
    x
}

/// That optimum for waves in data that `whiten` makes white. A real decay keeps its frequency and phase,
/// and each wave the numbers that are `held`.
fn best_waves(
    waves: &[Wave],
    (positions, data, real): (&[f64], &[C], bool),
    held: &[usize],
    whiten: impl Fn(Vec<C>) -> Vec<C>,
) -> (Vec<Wave>, f64) {
    let unpacked = |x: &[f64]| x.as_chunks::<4>().0.to_vec();
    let residuals = |x: &[f64]| {
        whiten(
            sampled(&unpacked(x), positions, real).iter().zip(data).map(|(a, b)| a - b).collect(),
        )
    };
    let free = |k: usize| {
        !(held.contains(&(k % 4)) || real && waves[k / 4][0] == 0.0 && matches!(k % 4, 0 | 3))
    };
    let best = optimum(waves.concat(), free, residuals);
    (unpacked(&best), norm(&residuals(&best)))
}

/// What many fits of one signal have shown.
#[derive(Default, Debug)]
struct Tally {
    trials: usize,
    /// The fits of the right rank, and those of another that claim to be proven.
    right: usize,
    misled: usize,
    /// The 95% intervals, and those that held the truth.
    intervals: usize,
    covering: usize,
    /// The sums of the squares of the errors of the fits and of the optima, in standard errors.
    squares: [f64; 2],
    chi_square: f64,
    degrees: usize,
}

impl Tally {
    fn add(&mut self, algebra: &Algebra, waves: &[Wave], optimum: &[Wave]) {
        self.trials += 1;
        let real = algebra.field() == &Field::real();
        if algebra.verdict() == Verdict::Incomplete || algebra.rank() != rank_of(waves, real) {
            self.misled += usize::from(algebra.verdict() > Verdict::Consistent);
            return;
        }
        self.right += 1;
        for (((found, errors), truth), best) in
            nearest(algebra, waves).iter().zip(waves).zip(optimum)
        {
            for k in (0..4).filter(|&k| errors[k] > 0.0) {
                self.intervals += 1;
                self.covering += usize::from((found[k] - truth[k]).abs() <= 1.96 * errors[k]);
                self.squares[0] += ((found[k] - truth[k]) / errors[k]).powi(2);
                self.squares[1] += ((best[k] - truth[k]) / errors[k]).powi(2);
            }
        }
        let (chi_square, degrees) = algebra.chi_square().unwrap();
        self.chi_square += chi_square;
        self.degrees += degrees;
    }

    /// The rank is right in 90%, and the intervals cover 90 to 99%.
    #[track_caller]
    fn check_coverage(&self) {
        assert!(10 * self.right >= 9 * self.trials && 20 * self.misled <= self.trials, "{self:?}");
        let covered = self.covering as f64 / self.intervals as f64;
        assert!((0.9..=0.99).contains(&covered), "{covered}, {self:?}");
    }

    /// The same, and the errors are within this factor of those of the optimum.
    #[track_caller]
    fn check(&self, factor: f64) {
        self.check_coverage();
        assert!(self.squares[0] <= factor * factor * self.squares[1], "{self:?}");
    }

    /// χ² is as large as its degrees of freedom, to within four standard deviations.
    #[track_caller]
    fn check_chi_square(&self) {
        let degrees = self.degrees as f64;
        assert!((self.chi_square - degrees).abs() < 4.0 * (2.0 * degrees).sqrt(), "{self:?}");
    }
}

const LINES: [Wave; 3] = [[0.07, 0.01, 1.0, 0.5], [0.19, 0.02, 0.8, -1.0], [0.33, 0.005, 0.5, 2.0]];
const DECAYS: [Wave; 2] = [[0.0, 0.1, 1.0, 0.0], [0.0, 0.5, 2.0, 0.0]];
