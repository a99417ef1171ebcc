//! The rows and columns of a Hankel matrix that a table holds: the largest useful one, or its part
//! at the lowest degrees.

use super::problem::Problem;
use super::records::{Channel, Grid};
use super::thresholds::{COLUMNS_FOR_A_ROW, FAR_PLACES, HOLED_ROWS};
use crate::call::{Order, Result, Run};
use crate::kernel::dense::{C64, Mat, build};
use crate::monomial::{ExponentSet, Exponents, Ranking, graded, shifted};
use crate::oracle::Layout;

/// Two sets of exponents whose sums are all in the table.
#[derive(Clone)]
pub(super) struct Window {
    /// Starting with 0, and closed under division unless the window is stretched.
    pub rows: ExponentSet,
    pub columns: Exponents,
    /// With records, the channels stand side by side, and each has this many of the columns.
    pub widths: Vec<usize>,
    /// Whether the table has no larger one.
    pub whole: bool,
}

impl Window {
    /// With about `most` columns or fewer, beside the `known` that will be spent on points that are
    /// known in advance.
    pub fn new(problem: &Problem, most: usize, known: usize, run: &Run) -> Result<Self> {
        let nvars = problem.nvars();
        let mut tables = vec![(&*problem.layout, &*problem.exponents)];
        if let Some(records) = &problem.records {
            let grids = records.channels.iter().map(|channel| channel.grid.as_deref());
            let Some(grids) = grids.collect::<Option<Vec<&Grid>>>() else {
                let (rows, columns) = (ExponentSet::origin(nvars), Exponents::empty(nvars));
                return Ok(Self { rows, columns, widths: Vec::new(), whole: false });
            };
            tables = grids.into_iter().map(|grid| (&*grid.layout, &*grid.exponents)).collect();
        }
        let [(layout, _)] = tables[..] else { return Self::greedy(&tables, most, known, run) };
        let (rows, columns, whole) = match (layout, layout.full_degree()) {
            (_, Some(degree)) => {
                let spent = if nvars == 1 { (known as u64).min(degree) } else { 0 };
                let half = (degree - spent) / 2;
                let fits =
                    |low| graded::checked_count(nvars, low).is_some_and(|n| n <= most + known);
                let low = (2..=half).take_while(|&low| fits(low)).last().unwrap_or(half.min(1));
                let up_to =
                    |degree: u64| graded::first(nvars, graded::count(nvars, degree as u32)?, run);
                (up_to((low + 1).min(degree - spent - low))?, up_to(low + spent)?, low == half)
            }
            (Layout::Grid { shape }, _) => {
                let columns =
                    |half: usize| shape.iter().map(move |side| side.div_ceil(2).min(half));
                let longest = columns(usize::MAX).max().unwrap_or(1);
                let fits = |half| columns(half).product::<usize>() <= most + known;
                let half = (3..=longest).take_while(|&half| fits(half)).last().unwrap_or(2);
                let rows = shape.iter().map(|side| (side / 2).min(half) + 1).collect();
                let grid = |shape| Ok(Layout::Grid { shape }.exponents(run)?.into_owned());
                let columns = grid(columns(half).collect());
                (grid(rows)?, columns?, half >= longest)
            }
            _ => return Self::greedy(&tables, most, known, run),
        };
        ExponentSet::reserve(nvars, rows.len(), run)?;
        Ok(Self {
            rows: ExponentSet::from_list(&rows, run)?,
            widths: vec![columns.len()],
            columns,
            whole,
        })
    }

    /// Takes rows in the graded order, for as long as enough columns avoid every missing moment.
    fn greedy(
        tables: &[(&Layout, &Exponents)],
        most: usize,
        known: usize,
        run: &Run,
    ) -> Result<Self> {
        // Neighbouring channels with one layout have the same columns.
        let runs: Vec<&[(&Layout, &Exponents)]> =
            tables.chunk_by(|a, b| std::ptr::eq(a.0, b.0)).collect();
        let all =
            tables.iter().map(|table| table.1).max_by_key(|list| list.len()).unwrap_or(tables[0].1);
        let nvars = all.nvars();
        ExponentSet::reserve(nvars, runs.iter().map(|same| same[0].1.len()).sum(), run)?;
        let ascending =
            runs.iter().map(|same| Ranking::from(Order::Graded).ascending(same[0].1, run));
        let mut columns = ascending.collect::<Result<Vec<Vec<usize>>>>()?;
        let mut rows = ExponentSet::new(nvars);
        let mut buffer = Vec::new();
        let most = most.min(HOLED_ROWS).max(nvars) + 1;
        // For each variable, the rows that it divides: as many can be shifted by it.
        let mut shifts = vec![0; nvars];
        for alpha in candidates(all, run)?.iter() {
            let used = || (0..nvars).filter(|&i| alpha[i] > 0);
            if !used().all(|i| rows.contains(shifted(&mut buffer, alpha, i, -1))) {
                continue;
            }
            let kept = runs.iter().zip(&columns).map(|(same, columns)| {
                let fits = |k: &usize| same[0].0.find_sum(alpha, &same[0].1[*k]).is_some();
                columns.iter().copied().filter(fits).collect()
            });
            let kept: Vec<Vec<usize>> = kept.collect();
            let count = |spent: usize| -> usize {
                runs.iter()
                    .zip(&kept)
                    .map(|(same, kept)| same.len() * kept.len().saturating_sub(spent))
                    .sum()
            };
            let capacity = shifts.iter().copied().min().unwrap_or(0);
            if (count(known) > capacity && count(0) >= rows.len() / (nvars + 1)) || rows.len() == 0
            {
                used().for_each(|i| shifts[i] += 1);
                rows.insert(alpha);
                columns = kept;
            }
            run.tick()?;
            if rows.len() >= most {
                break;
            }
        }
        // The other columns would add little to the rows' span; the fit reads every moment.
        let share = (COLUMNS_FOR_A_ROW * (rows.len() + COLUMNS_FOR_A_ROW))
            .div_ceil(tables.len())
            .max(known + 1);
        ExponentSet::reserve(nvars, share * tables.len(), run)?;
        let (mut list, mut widths) = (Exponents::empty(nvars), Vec::new());
        for (same, columns) in runs.iter().zip(&columns) {
            for (_, own) in *same {
                columns.iter().take(share).for_each(|&k| list.push(&own[k]));
                widths.push(columns.len().min(share));
            }
        }
        Ok(Self { whole: rows.len() < most || most > HOLED_ROWS, rows, columns: list, widths })
    }

    /// For a series of this length, with further rows, in pairs, and columns that reach its end. They
    /// tell apart terms that hardly differ within the window.
    pub fn stretched(&self, len: usize) -> Self {
        let mut far = self.clone();
        let end = (len / 2 - 1) as f64;
        let start = self.columns.len() as f64;
        let mut last = self.columns.len() as u32 - 1;
        for k in 1..=FAR_PLACES {
            let place = (start * (end / start).powf(k as f64 / FAR_PLACES as f64)).min(end) as u32;
            if place > last {
                far.columns.push(&[place]);
                far.rows.insert(&[place]);
                far.rows.insert(&[place + 1]);
                last = place;
            }
        }
        far.widths = vec![far.columns.len()];
        far
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.columns.len())
    }

    /// The Hankel matrix, formed.
    pub fn matrix(&self, problem: &Problem, run: &Run) -> Result<Mat> {
        if problem.is_series() {
            let rows = self.rows.list().as_flat();
            let columns = self.columns.as_flat();
            return build(self.shape(), run, |i, j| {
                problem.values[(rows[i] + columns[j]) as usize]
            });
        }
        if let Some(records) = &problem.records {
            let owners: Vec<usize> =
                self.widths.iter().enumerate().flat_map(|(c, &width)| vec![c; width]).collect();
            let factors = records.factors();
            return build(self.shape(), run, |i, j| {
                let Channel { grid: Some(grid), values, .. } = &records.channels[owners[j]] else {
                    return C64::ZERO;
                };
                let place = grid.layout.find_sum(&self.rows.list()[i], &self.columns[j]);
                place.map_or(C64::ZERO, |place| {
                    problem.values[values.start + grid.sample(place)] * factors[owners[j]]
                })
            });
        }
        build(self.shape(), run, |i, j| {
            let place = problem.layout.find_sum(&self.rows.list()[i], &self.columns[j]);
            place.map_or(C64::ZERO, |place| problem.values[place])
        })
    }
}

/// The monomials that may be rows, ascending. A row need not be in the table itself: a hole near
/// the start would otherwise take all its multiples with it.
fn candidates(all: &Exponents, run: &Run) -> Result<Exponents> {
    let nvars = all.nvars();
    if nvars == 1 {
        return graded::first(1, HOLED_ROWS.min(all.len()), run);
    }
    ExponentSet::reserve(nvars, 2 * all.len() + nvars, run)?;
    let mut divisors = ExponentSet::from_list(all, run)?;
    let mut buffer = Vec::<u32>::new();
    let mut done = 0;
    // A scattered table has far more divisors than could be rows.
    while done < divisors.len() && divisors.len() < 2 * all.len() {
        let alpha = divisors.list()[done].to_vec();
        for i in (0..nvars).filter(|&i| alpha[i] > 0) {
            divisors.insert(shifted(&mut buffer, &alpha, i, -1));
        }
        done += 1;
        run.tick()?;
    }
    Ranking::from(Order::Graded).sorted(divisors.list(), run)
}
