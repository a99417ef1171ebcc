//! The rows and columns of the largest useful Hankel matrix that a table holds.

use super::dense::{C64, Mat, build};
use super::samples::Samples;
use crate::call::{Order, Result, Run};
use crate::monomial::{ExponentSet, Exponents, Ranking, graded, shifted};
use crate::oracle::Layout;

/// Beyond this, the rows of a table with holes cost more than they give.
const MOST_ROWS: usize = 2048;

/// Two sets of exponents whose sums are all in the table.
pub(super) struct Window {
    /// Closed under division, and starting with 0.
    pub rows: ExponentSet,
    pub columns: Exponents,
}

impl Window {
    /// `known` columns will be spent on points that are known in advance.
    pub fn new(samples: &Samples, known: usize, run: &Run) -> Result<Self> {
        let (nvars, len): (usize, usize) = (samples.nvars(), samples.len());
        let whole: bool = graded::checked_count(nvars, samples.degree) == Some(len);
        let up_to = |degree: u64| graded::first(nvars, graded::count(nvars, degree as u32)?, run);
        let grid = |shape: Vec<usize>| Ok(Layout::Grid { shape }.exponents(run)?.into_owned());
        let (rows, columns): (Result<Exponents>, Result<Exponents>) = match &*samples.layout {
            Layout::Graded { .. } if whole => {
                let spent: u64 = if nvars == 1 { known as u64 } else { 0 };
                let top: u64 = samples.degree.saturating_sub(spent).div_ceil(2);
                (up_to(top), up_to(samples.degree - top))
            }
            Layout::Grid { shape } => (
                grid(shape.iter().map(|side| side / 2 + 1).collect()),
                grid(shape.iter().map(|side| side.div_ceil(2)).collect()),
            ),
            _ => return Self::greedy(samples, known, run),
        };
        let rows: Exponents = rows?;
        ExponentSet::reserve(nvars, rows.len(), run)?;
        Ok(Self { rows: ExponentSet::from_list(&rows, run)?, columns: columns? })
    }

    /// Takes rows in the graded order, for as long as enough columns avoid every missing moment.
    fn greedy(samples: &Samples, known: usize, run: &Run) -> Result<Self> {
        let (all, nvars): (&Exponents, usize) = (&samples.exponents, samples.nvars());
        ExponentSet::reserve(nvars, all.len(), run)?;
        let mut columns: Vec<usize> = Ranking::from(Order::Graded).ascending(all, run)?;
        let mut rows: ExponentSet = ExponentSet::new(nvars);
        let mut buffer: Vec<u32> = Vec::new();
        // For each variable, the rows that it divides: as many can be shifted by it.
        let mut shifts: Vec<usize> = vec![0; nvars];
        for alpha in candidates(all, run)?.iter() {
            let used = || (0..nvars).filter(|&i| alpha[i] > 0);
            if !used().all(|i| rows.contains(shifted(&mut buffer, alpha, i, -1))) {
                continue;
            }
            let fits = |k: &usize| samples.layout.find_sum(alpha, &all[*k]).is_some();
            let kept: Vec<usize> = columns.iter().copied().filter(fits).collect();
            let capacity: usize = shifts.iter().copied().min().unwrap_or(0);
            let needed: usize = (capacity + known + 1).max(rows.len() / (nvars + 1));
            if kept.len() >= needed || rows.len() == 0 {
                used().for_each(|i| shifts[i] += 1);
                rows.insert(alpha);
                columns = kept;
            }
            run.tick()?;
            if rows.len() >= MOST_ROWS.max(nvars + 1) {
                break;
            }
        }
        // The other columns would add little to the rows' span; the fit reads every moment.
        columns.truncate(16 * rows.len() + 256);
        Ok(Self { rows, columns: all.select(columns) })
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.columns.len())
    }

    /// For each variable i, the pairs of rows (α, α + e_i).
    pub fn shifts(&self, run: &Run) -> Result<Vec<Vec<(usize, usize)>>> {
        let mut shifts: Vec<Vec<(usize, usize)>> = vec![Vec::new(); self.columns.nvars()];
        let mut buffer: Vec<u32> = Vec::new();
        for (index, alpha) in self.rows.list().iter().enumerate() {
            for (i, pairs) in shifts.iter_mut().enumerate() {
                pairs.extend(
                    self.rows.find(shifted(&mut buffer, alpha, i, 1)).map(|to| (index, to)),
                );
            }
            if index % 64 == 0 {
                run.tick()?;
            }
        }
        Ok(shifts)
    }

    /// The Hankel matrix, formed.
    pub fn matrix(&self, samples: &Samples, run: &Run) -> Result<Mat> {
        build(self.shape(), run, |i, j| {
            let place = samples.layout.find_sum(&self.rows.list()[i], &self.columns[j]);
            place.map_or(C64::ZERO, |place| samples.values[place])
        })
    }
}

/// The monomials that may be rows, ascending. A row need not be in the table itself: a hole near
/// the start would otherwise take all its multiples with it.
fn candidates(all: &Exponents, run: &Run) -> Result<Exponents> {
    let nvars: usize = all.nvars();
    if nvars == 1 {
        return graded::first(1, MOST_ROWS.min(all.len()), run);
    }
    ExponentSet::reserve(nvars, 2 * all.len() + nvars, run)?;
    let (mut divisors, mut buffer) = (ExponentSet::from_list(all, run)?, Vec::<u32>::new());
    let mut done: usize = 0;
    // A scattered table has far more divisors than could be rows.
    while done < divisors.len() && divisors.len() < 2 * all.len() {
        let alpha: Vec<u32> = divisors.list()[done].to_vec();
        for i in (0..nvars).filter(|&i| alpha[i] > 0) {
            divisors.insert(shifted(&mut buffer, &alpha, i, -1));
        }
        done += 1;
        run.tick()?;
    }
    Ranking::from(Order::Graded).sorted(divisors.list(), run)
}
