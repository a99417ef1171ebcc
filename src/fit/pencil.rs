//! The matrix pencil (ESPRIT, after Roy and Kailath): points from the span of their monomial vectors.
//!
//! Shifting the rows of such a vector by a variable multiplies it by a coordinate. So the shifted
//! span is the span times a matrix, whose eigenvectors part the points. In several variables a random
//! linear form takes the place of the variable.

use super::thresholds::{
    MIXED_POINTS, MIXED_ROUNDS, MIXING_DOUBT, PROLONGED_UNKNOWNS, SAME_VALUE, UNDETERMINED,
    eigen_accuracy,
};
use crate::call::{Result, Run};
use crate::kernel::dense::{self, C64, LeastSquares, Mat, MatRef, norm, normalise, random};
use crate::kernel::sort_by;
use crate::monomial::{ExponentSet, shifted};

/// Rows of a span, each with a factor.
pub(crate) type Rows = Vec<(usize, f64)>;

/// For each coordinate, the rows that give that coordinate times one and the same list.
#[derive(Clone)]
pub(crate) struct Shifts {
    lists: Vec<Rows>,
    /// The linear form that is 1 at the points that are returned.
    chart: Vec<C64>,
    /// Whether the first coordinate is that 1, and is left out.
    affine: bool,
    /// The only places in the lists that the pencil is solved on, if not all.
    chosen: Option<Vec<usize>>,
}

/// The point whose monomial vector is nearest to a multiple of `vector`.
struct Reading {
    point: Vec<C64>,
    /// The square of that distance, relative to the vector's length.
    miss: f64,
    vector: Vec<C64>,
}

impl Shifts {
    /// For a span with a row for each of these monomials, which was multiplied by its scale.
    pub fn affine(rows: &ExponentSet, scales: &[f64], run: &Run) -> Result<Self> {
        let nvars = rows.list().nvars();
        let mut lists = vec![Rows::new(); nvars + 1];
        let mut buffer = Vec::new();
        for (row, alpha) in rows.list().iter().enumerate() {
            let others = (0..nvars).map(|i| rows.find(shifted(&mut buffer, alpha, i, 1)));
            if let Some(all) = [Some(row)].into_iter().chain(others).collect::<Option<Vec<usize>>>()
            {
                let least = all.iter().map(|&k| scales[k]).fold(f64::MAX, f64::min);
                lists.iter_mut().zip(all).for_each(|(list, k)| list.push((k, least / scales[k])));
            }
            run.tick()?;
        }
        Ok(Self::with_unit(lists))
    }

    /// For a span with a row for each of the first powers of one variable.
    pub fn of_series(rows: usize) -> Self {
        Self::of_blocks(2, rows - 1, 1)
    }

    /// For points of projective space.
    pub fn projective(lists: Vec<Rows>, run: &Run) -> Self {
        Self { chart: linear_form(lists.len(), run), lists, affine: false, chosen: None }
    }

    /// The number of rows that are shifted, and so the most points that they determine.
    pub fn height(&self) -> usize {
        self.lists[0].len()
    }

    /// Whether this row is one that is shifted, for each row of a span of this height.
    pub fn sources(&self, rows: usize) -> Vec<bool> {
        let mut sources = vec![false; rows];
        self.lists[0].iter().for_each(|&(row, _)| sources[row] = true);
        sources
    }

    /// The same, with the pencil solved on these rows alone. If the span is triangular there, that
    /// takes no factorisation.
    pub fn on_rows(&self, rows: impl Iterator<Item = usize>) -> Self {
        let place = |row: usize| self.lists[0].binary_search_by_key(&row, |entry| entry.0).ok();
        Self { chosen: rows.map(place).collect(), ..self.clone() }
    }

    fn of_blocks(count: usize, height: usize, stride: usize) -> Self {
        let block = |i: usize| (0..height).map(|k| (i * stride + k, 1.0)).collect();
        Self::with_unit((0..count).map(block).collect())
    }

    fn with_unit(lists: Vec<Rows>) -> Self {
        Self { lists, chart: vec![C64::ONE], affine: true, chosen: None }
    }

    /// Σ form_i times list i of a column.
    fn combine(&self, form: &[C64], column: &[C64], out: &mut [C64]) {
        for (list, c) in self.lists.iter().zip(form) {
            out.iter_mut().zip(list).for_each(|(to, &(k, factor))| *to += column[k] * (c * factor));
        }
    }

    fn read(&self, vectors: &Mat, run: &Run) -> Result<Vec<Reading>> {
        let each = |j: usize| run.tick().map(|()| self.reading(vectors.col_as_slice(j)));
        (0..vectors.ncols()).map(each).collect()
    }

    fn reading(&self, vector: &[C64]) -> Reading {
        let mut base = vec![C64::ZERO; self.height()];
        self.combine(&self.chart, vector, &mut base);
        let length = normalise(&mut base);
        let mut miss = 0.0;
        let coordinate = |list: &Rows| {
            let pairs = || base.iter().zip(list).map(|(b, &(k, factor))| (b, vector[k] * factor));
            let ratio: C64 = pairs().map(|(b, value)| b.conj() * value).sum();
            miss += pairs().map(|(b, value)| (value - b * ratio).norm_sqr()).sum::<f64>();
            ratio / length
        };
        let point = self.lists[usize::from(self.affine)..].iter().map(coordinate).collect();
        Reading { point, miss: miss / (length * length), vector: vector.to_vec() }
    }
}

/// Random coefficients of modulus about 1, so that the form takes distinct values at the points.
fn linear_form(count: usize, run: &Run) -> Vec<C64> {
    let each =
        |_| C64::from_polar(1.0 - run.rng.unit() / 2.0, std::f64::consts::TAU * run.rng.unit());
    (0..count).map(each).collect()
}

/// The points whose vectors span the columns of `span`, which have length 1 and are far from
/// dependent. `doubt` is the angle by which noise may have turned them. `None` if the shifts do not
/// determine the points.
pub(crate) fn points(
    span: MatRef,
    shifts: &Shifts,
    doubt: f64,
    run: &Run,
) -> Result<Option<Vec<Vec<C64>>>> {
    let span = dense::copy(span, run)?;
    let form = linear_form(shifts.lists.len(), run);
    let Some(vectors) = monomial_vectors(&span, (shifts, &form), doubt, run)? else {
        return Ok(None);
    };
    let mut found = shifts.read(&vectors, run)?;
    let several = shifts.lists.len() > 2 && found.len() > 1;
    if several && doubt > MIXING_DOUBT {
        for _ in 0..MIXED_ROUNDS {
            part(&mut found, shifts, run)?;
        }
    } else if several && shifts.affine {
        gather(&mut found, &form[1..], run);
    }
    Ok(Some(found.into_iter().map(|reading| reading.point).collect()))
}

/// Noise mixes two points at which the form is nearly equal. Another form parts the worst of them.
fn part(found: &mut Vec<Reading>, shifts: &Shifts, run: &Run) -> Result<()> {
    sort_by(found, |a, b| b.miss.total_cmp(&a.miss));
    let count = found.len().min(MIXED_POINTS.max(found.len() / MIXED_POINTS));
    let worst = dense::build((found[0].vector.len(), count), run, |i, j| found[j].vector[i])?;
    let form = linear_form(shifts.lists.len(), run);
    let parted = monomial_vectors(&worst, (shifts, &form), MIXING_DOUBT * MIXING_DOUBT, run)?;
    let Some(parted) = parted else { return Ok(()) };
    let again = shifts.read(&parted, run)?;
    let miss = |list: &[Reading]| list.iter().map(|reading| reading.miss).sum::<f64>();
    if miss(&again) < miss(&found[..count]) {
        found.splice(..count, again);
    }
    Ok(())
}

/// A multiple point can have eigenvectors that are no monomial vectors, and of which only the value
/// of the form can be read. Each is put beside a point with that value.
fn gather(found: &mut [Reading], form: &[C64], run: &Run) {
    let value = |point: &[C64]| point.iter().zip(form).map(|(x, c)| x * c).sum::<C64>();
    for j in 0..found.len() {
        if found[j].miss <= MIXING_DOUBT {
            continue;
        }
        let own = value(&found[j].point);
        let read = found.iter().filter(|other| other.miss <= MIXING_DOUBT * MIXING_DOUBT);
        let gaps = read.map(|other| ((value(&other.point) - own).norm(), &other.point));
        if let Some((gap, point)) = gaps.min_by(|a, b| a.0.total_cmp(&b.0))
            && gap < SAME_VALUE
        {
            found[j].point = point.iter().map(|x| x + random(run) * gap).collect();
        }
    }
}

/// The combinations of the span that belong to single points, at length 1.
fn monomial_vectors(
    span: &Mat,
    (shifts, form): (&Shifts, &[C64]),
    doubt: f64,
    run: &Run,
) -> Result<Option<Mat>> {
    let height = shifts.height();
    let rank = span.ncols();
    if rank == 0 || height < rank {
        return Ok((rank == 0).then(|| span.clone()));
    }
    let mut form = form.to_vec();
    form[0] *= f64::from(!shifts.affine);
    let mut both = dense::zeros(height, 2 * rank, run)?;
    for j in 0..rank {
        shifts.combine(&shifts.chart, span.col_as_slice(j), both.col_as_slice_mut(j));
        shifts.combine(&form, span.col_as_slice(j), both.col_as_slice_mut(rank + j));
        run.tick()?;
    }
    if let Some(places) = shifts.chosen.as_ref().filter(|places| places.len() == rank) {
        both = dense::build((rank, 2 * rank), run, |i, j| both[(places[i], j)])?;
    }
    let Some(mut shift) = determined(both.as_ref(), rank, doubt, run)? else { return Ok(None) };
    // A change at the level of rounding keeps the vectors of a multiple eigenvalue finite.
    for j in 0..rank {
        shift.col_as_slice_mut(j).iter_mut().for_each(|x| *x += random(run) * f64::EPSILON / 8.0);
    }
    let mut vectors = dense::product(
        span.as_ref(),
        dense::eigenvectors(shift, eigen_accuracy(doubt), run)?.as_ref(),
        run,
    )?;
    (0..rank).for_each(|j| _ = normalise(vectors.col_as_slice_mut(j)));
    Ok(Some(vectors))
}

/// The solution of the least-squares problem [a b], unless `a` is singular within the doubt.
fn determined(both: MatRef, unknowns: usize, doubt: f64, run: &Run) -> Result<Option<Mat>> {
    let problem = LeastSquares::new(both, unknowns, run)?;
    let probe = problem.solve(dense::build((unknowns, 1), run, |_, _| random(run))?, run)?;
    let rounding = f64::EPSILON * (both.nrows() + unknowns) as f64;
    let least = (UNDETERMINED.0 * doubt).min(UNDETERMINED.1).max(UNDETERMINED.2 * rounding);
    if norm(probe.col_as_slice(0)) * least < 1.0 {
        problem.solution(run).map(Some)
    } else {
        Ok(None)
    }
}

/// The points where too few rows can be shifted by every variable. A monomial just outside the rows
/// may be x_i·x^α = x_j·x^β in two ways, and both must give the same values, which can determine
/// the matrices of the shifts: that is reducing the multiples of the relations.
pub(super) fn prolonged(
    span: MatRef,
    (rows, scales): (&ExponentSet, &[f64]),
    doubt: f64,
    run: &Run,
) -> Result<Option<Vec<Vec<C64>>>> {
    let rank = span.ncols();
    let nvars = rows.list().nvars();
    if nvars == 1 || nvars * rank > PROLONGED_UNKNOWNS {
        return Ok(None);
    }
    ExponentSet::reserve(nvars, (nvars + 1) * rows.len(), run)?;
    // The first way to write each monomial as (block, row); the last block stands for the factor 1.
    let mut seen = rows.clone();
    let mut ways: Vec<(usize, usize)> = (0..seen.len()).map(|row| (nvars, row)).collect();
    let mut equations = Vec::new();
    let mut buffer = Vec::new();
    for (row, alpha) in rows.list().iter().enumerate() {
        for i in 0..nvars {
            match seen.insert(shifted(&mut buffer, alpha, i, 1)) {
                (_, true) => ways.push((i, row)),
                (place, false) => equations.push([(i, row), ways[place]]),
            }
        }
        run.tick()?;
    }
    let both = dense::triangle((equations.len(), (nvars + 1) * rank), run, |start, mut block| {
        for (k, [own, other]) in equations[start..][..block.nrows()].iter().enumerate() {
            let least = scales[own.1].min(scales[other.1]);
            let sign = if other.0 == nvars { 1.0 } else { -1.0 };
            for j in 0..rank {
                block[(k, own.0 * rank + j)] = span[(own.1, j)] * (least / scales[own.1]);
                block[(k, other.0 * rank + j)] =
                    span[(other.1, j)] * (sign * least / scales[other.1]);
            }
        }
        Ok(())
    })?;
    let Some(all) = determined(both.as_ref(), nvars * rank, doubt, run)? else { return Ok(None) };
    let entry =
        |i: usize, j: usize| i.checked_sub(rank).map_or(f64::from(i == j).into(), |i| all[(i, j)]);
    let stacked = dense::build(((nvars + 1) * rank, rank), run, entry)?;
    points(stacked.as_ref(), &Shifts::of_blocks(nvars + 1, rank, rank), doubt, run)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::monomial::Exponents;

    /// An orthonormal basis of the monomial vectors of real points in the plane.
    fn span(rows: &ExponentSet, points: &[[f64; 2]], run: &Run) -> Mat {
        let power = |i: usize, j: usize| -> f64 {
            points[j].iter().zip(&rows.list()[i]).map(|(x, &e)| x.powi(e as i32)).product()
        };
        let vectors = dense::build((rows.len(), points.len()), run, |i, j| power(i, j).into());
        dense::svd(vectors.unwrap(), true, run).unwrap().left
    }

    #[test]
    fn the_corners_of_a_square_need_the_prolongation_at_degree_2() {
        let run = Run::default();
        let square = [[1.0, 2.0], [-1.0, 2.0], [1.0, 0.0], [-1.0, 0.0]];
        for degree in [2, 3] {
            let rows =
                ExponentSet::from_list(&Exponents::up_to_degree(2, degree).unwrap(), &run).unwrap();
            let span = span(&rows, &square, &run);
            let scales = vec![1.0; rows.len()];
            let shifts = Shifts::affine(&rows, &scales, &run).unwrap();
            let direct = points(span.as_ref(), &shifts, 0.0, &run).unwrap();
            assert_eq!(direct.is_some(), degree == 3);
            let prolonged = prolonged(span.as_ref(), (&rows, &scales), 0.0, &run).unwrap().unwrap();
            for (found, [x, y]) in
                direct.iter().chain([&prolonged]).flat_map(|f| square.map(|p| (f, p)))
            {
                assert!(found.iter().any(|p| (p[0] - x).norm() + (p[1] - y).norm() < 1e-12));
            }
        }
    }
}
