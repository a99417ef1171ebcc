//! The relations that the known windows of some sequences show, in several variables.
//!
//! The Hankel matrices of the sequences stand side by side, with a row for each monomial. A monomial
//! joins b if its row does not depend on those of b, on the columns that are known in all of these rows.
//! So b is independent whatever the unknown moments are. The columns get fewer as b grows, and a pivot
//! whose column is lost moves to another. It takes about r²·s multiply-adds.

use crate::call::{Result, Run};
use crate::kernel::{Kernel, row, sort_by};
use crate::monomial::{ExponentSet, Exponents, Frontier, Ranking, all_divisors, border_of, degree};
use crate::oracle::Hankel;
use crate::quotient::{Quotient, Recurrent, Side};

/// One of the sequences.
pub(super) enum Channel<'a, F: Kernel> {
    Table(Hankel<'a, F>),
    /// One whose own algebra is known, with a closed border. Its state stands for all its columns.
    Whole(Recurrent<F>),
}

/// What the windows show.
pub(super) struct Shown<F: Kernel> {
    /// With a relation for each corner.
    pub quotient: Quotient<F>,
    /// For each relation, whether the windows allow no other.
    pub determined: Vec<bool>,
    /// If the columns that are known in all of b⁺ have the rank of b, how many more there are.
    pub spare: Option<usize>,
}

/// A combination of the rows of b.
struct Row<E> {
    entries: Vec<E>,
    over_basis: Vec<E>,
    /// The column where it is 1 and the other rows are 0.
    pivot: Option<usize>,
}

impl<E> Row<E> {
    /// Makes it 0 at the pivot of another row.
    fn clear<F: Kernel<El = E>>(&mut self, f: &F, other: &Self, column: usize) {
        let factor = f.neg(&self.entries[column]);
        if !f.is_zero(&factor) {
            f.axpy(&mut self.entries, &factor, &other.entries);
            f.axpy(&mut self.over_basis, &factor, &other.over_basis);
        }
    }
}

struct Windows<'a, F: Kernel> {
    f: &'a F,
    channels: &'a [Channel<'a, F>],
    /// The columns of the tables, by ascending degree, and the channel of each. They follow those of the states.
    shifts: Exponents,
    owners: Vec<usize>,
    /// Which columns are known in all the rows of b.
    known: Vec<bool>,
    rows: Vec<Row<F::El>>,
}

impl<'a, F: Kernel> Windows<'a, F> {
    fn new(f: &'a F, nvars: usize, channels: &'a [Channel<F>], run: &Run) -> Result<Self> {
        let (mut all, mut owners, mut width) = (Exponents::empty(nvars), Vec::new(), 0);
        for (index, channel) in channels.iter().enumerate() {
            match channel {
                Channel::Whole(whole) => width += whole.state.len(),
                Channel::Table(table) => {
                    ExponentSet::reserve(nvars, 3 * (all.len() + table.values.len()), run)?;
                    all.append(&*table.layout.exponents(run)?);
                    owners.resize(all.len(), index);
                }
            }
        }
        let mut places: Vec<usize> = (0..all.len()).collect();
        sort_by(&mut places, |&j, &k| degree(&all[j]).cmp(&degree(&all[k])));
        let (owners, known) =
            (places.iter().map(|&k| owners[k]).collect(), vec![true; width + all.len()]);
        Ok(Self { f, channels, shifts: all.select(places), owners, known, rows: Vec::new() })
    }

    /// The row of a monomial. The columns that it lacks are taken out of `known`.
    fn read(&self, alpha: &[u32], known: &mut [bool], run: &Run) -> Result<Vec<F::El>> {
        let mut entries = run.with_capacity(known.len())?;
        for channel in self.channels {
            if let Channel::Whole(Recurrent { quotient, state }) = channel
                && !state.is_empty()
            {
                let monomial = Exponents::collect(alpha.len(), [alpha]);
                let moved = quotient.orbit(Side::State, state, &monomial, run)?;
                entries.extend_from_slice(row(&moved, 0));
            }
        }
        let columns = self.shifts.iter().zip(&self.owners).zip(&mut known[entries.len()..]);
        for (index, ((gamma, &owner), known)) in columns.enumerate() {
            let moment = match &self.channels[owner] {
                Channel::Table(table) if *known => {
                    table.layout.find_sum(alpha, gamma).map(|place| table.values[place].clone())
                }
                _ => None,
            };
            *known = moment.is_some();
            entries.push(moment.unwrap_or_else(|| self.f.zero()));
            run.tick_sometimes(index)?;
        }
        Ok(entries)
    }

    /// Gives a row its first known column that is not 0 as its pivot, if it has one.
    fn choose_pivot(&mut self, index: usize, known: &[bool], run: &Run) -> Result<bool> {
        let f = self.f;
        let (above, rest) = self.rows.split_at_mut(index);
        let Some((own, below)) = rest.split_first_mut() else { return Ok(false) };
        let Some(column) = (0..known.len()).find(|&j| known[j] && !f.is_zero(&own.entries[j]))
        else {
            return Ok(false);
        };
        let inverse = f.inv(&own.entries[column]);
        f.scale(&mut own.entries, &inverse);
        f.scale(&mut own.over_basis, &inverse);
        own.pivot = Some(column);
        for other in above.iter_mut().chain(below) {
            other.clear(f, own, column);
            run.tick()?;
        }
        Ok(true)
    }

    /// Moves the pivots into these columns, and says whether b is independent on them. A row that
    /// keeps a pivot elsewhere is 0 on all of them.
    fn confine(&mut self, known: &[bool], run: &Run) -> Result<bool> {
        let mut independent = true;
        for index in 0..self.rows.len() {
            if !self.rows[index].pivot.is_some_and(|column| known[column]) {
                independent &= self.choose_pivot(index, known, run)?;
            }
        }
        Ok(independent)
    }

    /// Adds a monomial to b, or returns the tail of its relation and whether that is the only one.
    fn try_adding(&mut self, alpha: &[u32], run: &Run) -> Result<Option<(Vec<F::El>, bool)>> {
        let (f, rank) = (self.f, self.rows.len());
        run.check_total::<F::El>((rank + 2).saturating_mul(self.known.len() + 2 * rank))?;
        run.reserve::<F::El>(self.known.len() + 2 * rank)?;
        let mut known = self.known.clone();
        let entries = self.read(alpha, &mut known, run)?;
        let determined = self.confine(&known, run)?;
        let mut own = Row { entries, over_basis: vec![f.zero(); rank], pivot: None };
        for other in &self.rows {
            other.pivot.filter(|&j| known[j]).inspect(|&column| own.clear(f, other, column));
            run.tick()?;
        }
        if own.entries.iter().zip(&known).all(|(a, known)| !known || f.is_zero(a)) {
            return Ok(Some((own.over_basis, determined)));
        }
        run.check_rank(rank + 1)?;
        run.reserve::<F::El>(if rank.is_power_of_two() { 2 * rank * rank } else { 0 })?;
        self.rows.iter_mut().for_each(|other| other.over_basis.push(f.zero()));
        own.over_basis.push(f.one());
        self.rows.push(own);
        self.choose_pivot(rank, &known, run)?;
        self.known = known;
        Ok(None)
    }
}

pub(super) fn shown<F: Kernel>(
    f: &F,
    nvars: usize,
    channels: &[Channel<F>],
    order: &Ranking,
    run: &Run,
) -> Result<Shown<F>> {
    let mut windows = Windows::new(f, nvars, channels, run)?;
    let (mut b, mut d) = (ExponentSet::new(nvars), Exponents::empty(nvars));
    let (mut tails, mut determined) = (Vec::new(), Vec::new());
    let mut frontier = Frontier::new(nvars, order);
    while let Some(alpha) = frontier.pop() {
        run.progress(b.len(), 0)?;
        if !all_divisors(&alpha, |divisor| b.contains(divisor)) {
            continue;
        }
        if let Some((tail, only)) = windows.try_adding(&alpha, run)? {
            d.push(&alpha);
            tails.push(tail);
            determined.push(only);
        } else {
            ExponentSet::reserve(nvars, nvars + 2 * b.len(), run)?;
            b.insert(&alpha);
            frontier.expand(&alpha);
        }
    }
    let mut known = windows.known.clone();
    for alpha in border_of(b.list(), order, run)?.iter() {
        windows.read(alpha, &mut known, run)?;
    }
    let count = known.iter().filter(|known| **known).count();
    let spare = windows.confine(&known, run)?.then(|| count - b.len());
    drop(windows);
    let quotient = Quotient::from_tails(f, order.clone(), b.into_list(), d, tails, run)?;
    Ok(Shown { quotient, determined, spare })
}
