//! The algebra of one point ξ, in a basis of powers t^β of t = x − ξ on which each t_i is strictly
//! triangular.
//!
//! The powers are chosen from the highest degree down. Each other power is then a combination of
//! chosen ones of its own degree or more, so multiplying by t_i leads only to earlier elements.

use super::dual::local_forms;
use crate::call::{Result, Run};
use crate::fit::Point;
use crate::kernel::dense::{C64, norm};
use crate::monomial::{ExponentSet, Exponents, degree, graded, shifted};

/// An entry of a sparse matrix: its row, its column and its value.
pub(super) type Entry = (usize, usize, C64);

pub(super) struct Local {
    /// The β, by descending degree. The last is 0.
    pub basis: Exponents,
    /// For each variable, the matrix whose column j is t_i times element j.
    pub shifts: Vec<Vec<Entry>>,
}

/// Some of the powers, and all of them as combinations of those.
struct Choice {
    chosen: Vec<usize>,
    /// For each power, its parts along the orthonormal vectors that the chosen ones span in turn.
    parts: Vec<Vec<C64>>,
    /// The most that was left of a power that was not chosen, over the least of one that was.
    doubt: f64,
}

impl Local {
    pub fn new(point: &Point, run: &Run) -> Result<Self> {
        let (nvars, count) = (point.at.len(), point.multiplicity);
        if nvars == 1 || count == 1 {
            let shift: Vec<Entry> = (1..count).map(|j| (j - 1, j, C64::ONE)).collect();
            let basis = graded::first(nvars, count, run)?.select((0..count).rev());
            return Ok(Self { basis, shifts: vec![shift; nvars] });
        }
        let forms = local_forms(point, run)?;
        let all = Exponents::collect(nvars, forms[0].iter().map(|term| &term.0[..]));
        run.reserve::<C64>(4 * all.len() * count)?;
        let vectors: Vec<Vec<C64>> =
            (0..all.len()).map(|k| forms.iter().map(|form| form[k].1).collect()).collect();
        // The noise of the weights is not known here, so the threshold that parts them best is taken.
        let mut best = choose(&all, vectors.clone(), 0.0, run)?;
        for digits in 1..=f64::DIGITS as i32 {
            let other = choose(&all, vectors.clone(), 0.1f64.powi(digits), run)?;
            if other.chosen.len() == count - 1 && other.doubt < best.doubt {
                best = other;
            }
        }
        let basis = all.select(best.chosen.iter().copied().chain([0]));
        let places = ExponentSet::from_list(&all, run)?;
        let mut shifts = vec![Vec::new(); nvars];
        let mut buffer = Vec::new();
        for (variable, entries) in shifts.iter_mut().enumerate() {
            for (j, beta) in basis.iter().enumerate() {
                let Some(product) = places.find(shifted(&mut buffer, beta, variable, 1)) else {
                    continue;
                };
                let column = best.combination(product).into_iter().enumerate();
                entries.extend(column.filter(|entry| entry.1 != C64::ZERO).map(|(i, x)| (i, j, x)));
                run.tick()?;
            }
        }
        Ok(Self { basis, shifts })
    }
}

/// Gram–Schmidt on the vectors of the powers but 1, with pivoting within each degree.
fn choose(
    all: &Exponents,
    mut vectors: Vec<Vec<C64>>,
    threshold: f64,
    run: &Run,
) -> Result<Choice> {
    let most = vectors[0].len() - 1;
    let mut choice = Choice { chosen: Vec::new(), parts: vec![Vec::new(); all.len()], doubt: 0.0 };
    let mut open: Vec<usize> = (1..all.len()).collect();
    let (mut left, mut least) = (0.0f64, 1.0f64);
    while let Some(&last) = open.last() {
        let first = open.partition_point(|&k| degree(&all[k]) < degree(&all[last]));
        let lengths = (first..open.len()).map(|place| (norm(&vectors[open[place]]), place));
        let (length, place) = lengths.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        if length <= threshold || choice.chosen.len() == most {
            left = left.max(length);
            open.truncate(first);
            continue;
        }
        let pivot = open.remove(place);
        let unit: Vec<C64> = vectors[pivot].iter().map(|x| x / length).collect();
        for &k in &open {
            let part: C64 = unit.iter().zip(&vectors[k]).map(|(u, x)| u.conj() * x).sum();
            vectors[k].iter_mut().zip(&unit).for_each(|(x, u)| *x -= part * u);
            choice.parts[k].push(part);
        }
        choice.parts[pivot].push(length.into());
        choice.chosen.push(pivot);
        least = least.min(length);
        run.tick()?;
    }
    Ok(Choice { doubt: left.max(f64::EPSILON) / least, ..choice })
}

impl Choice {
    /// A power over the first of the chosen ones.
    fn combination(&self, power: usize) -> Vec<C64> {
        let mut rest = self.parts[power].clone();
        for k in (0..rest.len()).rev() {
            let own = &self.parts[self.chosen[k]];
            let factor = rest[k] / own[k].re;
            rest[..k].iter_mut().zip(own).for_each(|(x, part)| *x -= factor * part);
            rest[k] = factor;
        }
        rest
    }
}
