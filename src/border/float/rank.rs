//! The rank that singular values show: the last place where they stand out of what follows.
//!
//! The largest gap is not the answer, since a weak mode may lie below it and still far above the
//! noise. Nor is every gap one: the values of exact moments can fall steadily by large factors.

use super::samples::Samples;
use super::spectrum::Spectrum;

/// What the values past the rank look like, from the least convincing to the most.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Tail {
    /// Rounding errors, which the values sink into without a gap.
    Sinking,
    /// Far below the rank's value, but too few or too uneven to be called white noise.
    Uneven,
    /// White noise, or rounding errors below a gap.
    Flat,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Decision {
    pub rank: usize,
    /// The last value within the rank over the first past it.
    pub gap: f64,
    pub tail: Tail,
}

/// The factor by which noise with `spare` degrees of freedom is smaller than usual once in a
/// million times.
pub(super) fn luck(spare: usize) -> f64 {
    1e6f64.powf(1.0 / spare.max(1) as f64)
}

/// The rank beside the `known` points, if the values show one.
pub(super) fn decide(spectrum: &Spectrum, samples: &Samples, known: usize) -> Option<Decision> {
    let (floor, edge): (f64, f64) = (samples.rounding() * spectrum.total, samples.edge());
    let values: Vec<f64> = spectrum.values.iter().map(|value| value.max(floor)).collect();
    let mut energies: Vec<f64> = vec![0.0; values.len() + 1];
    (0..values.len()).rev().for_each(|k| energies[k] = energies[k + 1] + values[k] * values[k]);
    let candidate = |rank: usize| -> Option<Decision> {
        let above: f64 = rank.checked_sub(1).map_or(spectrum.total, |last| values[last]);
        let rest: &[f64] = &values[rank..];
        let gap: f64 = above / rest[0];
        let found = |tail: Tail| Some(Decision { rank, gap, tail });
        if rest[0] <= floor {
            // The floor hides how far the values fall from one that is just above it.
            return found(if gap > 100.0 { Tail::Flat } else { Tail::Sinking })
                .filter(|_| gap > 3.0 || (gap > 1.0 && above > 30.0 * spectrum.values[rank]));
        }
        let entries: usize = (spectrum.shape.0 - rank) * (spectrum.shape.1 - rank);
        let spare: usize = samples.len().saturating_sub(rank * (samples.nvars() + 1) + known);
        let luck: f64 = luck(entries.min(spare));
        let (median, mean) = (rest[rest.len() / 2], (energies[rank] / rest.len() as f64).sqrt());
        // A few values look flat by chance, above all those of one degree in several variables.
        let sure: f64 = if samples.nvars() == 1 { 80.0 } else { 200.0 };
        let telling: bool =
            rest.len() >= 40 || (rest.len() >= 6 && gap * rest.len() as f64 >= sure);
        if telling && rest[0] <= 1.5 * edge * median && above > edge * luck * mean {
            return found(if median <= floor && gap < 100.0 { Tail::Sinking } else { Tail::Flat });
        }
        let next: f64 = rest.get(1).map_or(1.0, |second| rest[0] / second);
        found(Tail::Uneven).filter(|_| gap > (8.0 * luck * next).max(60.0))
    };
    let computed: usize = spectrum.computed().len();
    let ranks = usize::from(known == 0)..computed;
    let best: Decision = ranks.filter_map(candidate).reduce(|earlier, later| {
        let convincing: bool = match later.tail {
            Tail::Flat => true,
            Tail::Uneven => later.gap * later.gap >= earlier.gap,
            Tail::Sinking => {
                let falls = values[earlier.rank..=later.rank].windows(2).map(|two| two[0] / two[1]);
                earlier.gap < 100.0 * falls.fold(10.0, f64::max)
            }
        };
        if convincing { later } else { earlier }
    })?;
    // Many values of noise lie close together, so a small gap above them still counts.
    let near_noise = (best.rank + 1..computed.min(values.len().saturating_sub(20)))
        .map(|rank| Decision { rank, gap: values[rank - 1] / values[rank], ..best })
        .filter(|later| best.tail == Tail::Flat && later.gap > best.gap.max(1.5))
        .max_by(|a, b| a.gap.total_cmp(&b.gap));
    Some(near_noise.unwrap_or(best))
}
