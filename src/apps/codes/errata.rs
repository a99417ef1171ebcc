//! The Reed–Solomon decoder of the batch calls. It allocates nothing for a word, and its long
//! loops are sums of multiples of the rows of fixed tables.

use super::worker::Worker;
use crate::call::{Result, Run};
use crate::field::{Arith, Finite};
use crate::kernel::Kernel;
use crate::kernel::simd::bytes::Bytes;

/// The arithmetic of symbols.
pub(super) trait Loops: Send + Sync + 'static {
    type El: Copy + PartialEq + Send + Sync;
    /// Rows are padded to a multiple of this.
    const LANES: usize;

    fn element(&self, digits: u16) -> Self::El;
    fn digits(&self, a: Self::El) -> u16;
    fn integer(&self, n: usize) -> Self::El;
    fn plus(&self, a: Self::El, b: Self::El) -> Self::El;
    fn minus(&self, a: Self::El, b: Self::El) -> Self::El;
    fn times(&self, a: Self::El, b: Self::El) -> Self::El;
    fn over(&self, a: Self::El, b: Self::El) -> Self::El;
    /// `out` = Σ scalars_i · row_i, for rows as long as `out`.
    fn combine(&self, out: &mut [Self::El], scalars: &[Self::El], rows: &[Self::El]);
}

impl Loops for Bytes {
    type El = u8;
    const LANES: usize = Bytes::LANES;

    fn element(&self, digits: u16) -> u8 {
        digits as u8
    }
    fn digits(&self, a: u8) -> u16 {
        a.into()
    }
    fn integer(&self, n: usize) -> u8 {
        n as u8 & 1
    }
    fn plus(&self, a: u8, b: u8) -> u8 {
        a ^ b
    }
    fn minus(&self, a: u8, b: u8) -> u8 {
        a ^ b
    }
    fn times(&self, a: u8, b: u8) -> u8 {
        self.mul(a, b)
    }
    fn over(&self, a: u8, b: u8) -> u8 {
        self.mul(a, self.inv(b))
    }
    fn combine(&self, out: &mut [u8], scalars: &[u8], rows: &[u8]) {
        Bytes::combine(self, out, scalars, rows);
    }
}

impl<F: Finite + Kernel> Loops for F {
    type El = <F as Arith>::El;
    const LANES: usize = 1;

    fn element(&self, digits: u16) -> F::El {
        self.decode(digits.into())
    }
    fn digits(&self, a: F::El) -> u16 {
        self.encode(a) as u16
    }
    fn integer(&self, n: usize) -> F::El {
        Arith::integer(self, n as i64)
    }
    fn plus(&self, a: F::El, b: F::El) -> F::El {
        self.add(&a, &b)
    }
    fn minus(&self, a: F::El, b: F::El) -> F::El {
        self.sub(&a, &b)
    }
    fn times(&self, a: F::El, b: F::El) -> F::El {
        self.mul(&a, &b)
    }
    fn over(&self, a: F::El, b: F::El) -> F::El {
        self.div(&a, &b)
    }
    fn combine(&self, out: &mut [F::El], scalars: &[F::El], rows: &[F::El]) {
        out.fill(self.zero());
        let rows = rows.chunks_exact(out.len());
        scalars.iter().zip(rows).for_each(|(scalar, row)| self.axpy(out, scalar, row));
    }
}

/// The tables of a code, whatever its loops.
pub(super) trait AnyTables: Send + Sync {
    fn worker(&self) -> Box<dyn Worker + '_>;
}

/// A code with the `r > 0` syndromes S_j = Σ_i w_i v_i X_i^j.
pub(super) struct Tables<L: Loops> {
    loops: L,
    r: usize,
    locators: Vec<L::El>,
    multipliers: Vec<L::El>,
    /// Row i holds v_i X_i^j for each j.
    checks: Vec<L::El>,
    /// Row j, up to r/2, holds X_i^j for each i.
    powers: Vec<L::El>,
    /// Row i holds the check symbols of the i-th unit message. Empty without a generator.
    parities: Vec<L::El>,
}

impl<L: Loops> Tables<L> {
    /// `generator` ascends, and is empty unless the code is cyclic.
    pub fn new(loops: L, r: usize, digits: [&[u16]; 3], run: &Run) -> Result<Self> {
        let [locators, multipliers, generator]: [Vec<L::El>; 3] =
            digits.map(|digits| digits.iter().map(|&a| loops.element(a)).collect());
        let n = locators.len();
        let zero = loops.element(0);
        let (short, long) = (r.next_multiple_of(L::LANES), n.next_multiple_of(L::LANES));
        let messages = if generator.is_empty() { 0 } else { n - r };
        run.reserve::<L::El>((n + messages) * short + (r / 2 + 1) * long)?;
        let mut checks = vec![zero; n * short];
        for (i, row) in checks.chunks_mut(short).enumerate() {
            row[0] = multipliers[i];
            (1..r).for_each(|j| row[j] = loops.times(row[j - 1], locators[i]));
            run.tick()?;
        }
        let mut powers = vec![loops.element(1); (r / 2 + 1) * long];
        for start in (long..powers.len()).step_by(long) {
            (0..n).for_each(|i| {
                powers[start + i] = loops.times(powers[start + i - long], locators[i])
            });
            run.tick()?;
        }
        // -x^(r + t) modulo the generator, the top coefficient first, for t = 0, 1, ...
        let mut parities = vec![zero; messages * short];
        let mut rest: Vec<L::El> = generator.iter().rev().skip(1).copied().chain([zero]).collect();
        for row in parities.chunks_mut(short).rev() {
            row[..r].copy_from_slice(&rest[..r]);
            for j in 0..r {
                rest[j] = loops.minus(rest[j + 1], loops.times(row[0], generator[r - 1 - j]));
            }
            run.tick()?;
        }
        Ok(Self { loops, r, locators, multipliers, checks, powers, parities })
    }

    fn dot<'a>(&self, a: &[L::El], b: impl IntoIterator<Item = &'a L::El>) -> L::El {
        let l = &self.loops;
        a.iter().zip(b).fold(l.element(0), |sum, (&a, &b)| l.plus(sum, l.times(a, b)))
    }

    /// Multiplies the ascending `poly`, whose top entry is still free, by x - `root`.
    fn add_root(&self, poly: &mut [L::El], root: L::El) {
        let l = &self.loops;
        let mut lower = l.element(0);
        let top = poly.len() - 1;
        for coefficient in &mut poly[..top] {
            (*coefficient, lower) = (l.minus(lower, l.times(root, *coefficient)), *coefficient);
        }
        poly[top] = lower;
    }

    /// Leaves in `poly` the monic polynomial of the shortest recurrence, ascending, and returns its
    /// degree, unless that passes `most`.
    fn recurrence(
        &self,
        terms: &[L::El],
        most: usize,
        [poly, before, spare]: [&mut [L::El]; 3],
    ) -> Option<usize> {
        let l = &self.loops;
        let (zero, one) = (l.element(0), l.element(1));
        let (mut before, mut spare) = (before, spare);
        let mut order = 0;
        let mut old_order = 0;
        let mut gap = 0;
        let mut old_miss = one;
        poly.fill(zero);
        (poly[0], before[0]) = (one, one);
        for i in 0..terms.len() {
            gap += 1;
            let miss = self.dot(&poly[..=order], terms[..=i].iter().rev());
            if miss == zero {
                continue;
            }
            let grows = 2 * order <= i;
            if grows {
                if i + 1 - order > most {
                    return None;
                }
                spare[..=order].copy_from_slice(&poly[..=order]);
            }
            let factor = l.over(miss, old_miss);
            let pairs = poly[gap..].iter_mut().zip(&before[..=old_order]);
            pairs.for_each(|(a, &b)| *a = l.minus(*a, l.times(factor, b)));
            if grows {
                std::mem::swap(&mut before, &mut spare);
                (old_order, order, gap, old_miss) = (order, i + 1 - order, 0, miss);
            }
        }
        poly[..=order].reverse();
        Some(order)
    }
}

impl<L: Loops> AnyTables for Tables<L> {
    fn worker(&self) -> Box<dyn Worker + '_> {
        let room = |len: usize| vec![self.loops.element(0); len.next_multiple_of(L::LANES)];
        Box::new(TableWorker {
            tables: self,
            word: room(self.locators.len()),
            syndromes: room(self.r),
            polys: std::array::from_fn(|_| room(self.r + 1)),
            positions: Vec::with_capacity(self.r),
        })
    }
}

/// The working memory for one word at a time.
struct TableWorker<'a, L: Loops> {
    tables: &'a Tables<L>,
    word: Vec<L::El>,
    syndromes: Vec<L::El>,
    polys: [Vec<L::El>; 4],
    positions: Vec<usize>,
}

impl<L: Loops> TableWorker<'_, L> {
    fn combine(&mut self, symbols: &[u16], rows: &[L::El]) {
        let l = &self.tables.loops;
        self.word.iter_mut().zip(symbols).for_each(|(to, &from)| *to = l.element(from));
        l.combine(&mut self.syndromes, &self.word[..symbols.len()], rows);
    }

    /// Finds the errors' positions, then the erasures', and leaves the monic polynomial whose roots
    /// are their locators in the first of `polys`.
    fn locate(&mut self, erasures: &[usize], cap: usize) -> Option<()> {
        let t = self.tables;
        let s = erasures.len();
        let [locator, terms, known, spare] = &mut self.polys;
        // The erasures' own polynomial takes them out of the syndromes.
        known[0] = t.loops.element(1);
        (0..s).for_each(|i| t.add_root(&mut known[..i + 2], t.locators[erasures[i]]));
        (0..t.r - s).for_each(|j| terms[j] = t.dot(&known[..=s], &self.syndromes[j..]));
        let errors =
            t.recurrence(&terms[..t.r - s], cap.min((t.r - s) / 2), [locator, known, spare])?;
        t.loops.combine(&mut self.word, &locator[..=errors], &t.powers);
        let zero = t.loops.element(0);
        let values = &self.word;
        let roots = (0..t.locators.len()).filter(|&i| values[i] == zero);
        self.positions.clear();
        self.positions.extend(roots);
        if self.positions.len() != errors || erasures.iter().any(|&i| values[i] == zero) {
            return None;
        }
        (0..s).for_each(|i| t.add_root(&mut locator[..errors + i + 2], t.locators[erasures[i]]));
        self.positions.extend_from_slice(erasures);
        Some(())
    }

    /// Forney's formula: leaves e_i v_i for each position in the second of `polys`, if these
    /// explain every syndrome.
    fn weigh(&mut self) -> Option<()> {
        let t = self.tables;
        let count = self.positions.len();
        let l = &t.loops;
        let zero = t.loops.element(0);
        let [locator, tops, bottoms, roots] = &mut self.polys;
        let tops = &mut tops[..count];
        let bottoms = &mut bottoms[..count];
        let roots = &mut roots[..count];
        roots.iter_mut().zip(&self.positions).for_each(|(root, &i)| *root = t.locators[i]);
        tops.fill(zero);
        bottoms.fill(zero);
        for degree in (1..=count).rev() {
            let top = t.dot(&locator[degree..=count], &self.syndromes);
            let bottom = l.times(l.integer(degree), locator[degree]);
            for ((a, b), &root) in tops.iter_mut().zip(bottoms.iter_mut()).zip(roots.iter()) {
                (*a, *b) = (l.plus(l.times(root, *a), top), l.plus(l.times(root, *b), bottom));
            }
        }
        tops.iter_mut().zip(bottoms.iter()).for_each(|(a, &b)| *a = l.over(*a, b));
        bottoms.copy_from_slice(tops);
        let explained = |&syndrome: &L::El| {
            let terms = bottoms.iter_mut().zip(roots.iter());
            let advanced = terms.map(|(term, &root)| std::mem::replace(term, l.times(root, *term)));
            advanced.fold(zero, |sum, term| l.plus(sum, term)) == syndrome
        };
        self.syndromes[..t.r].iter().all(explained).then_some(())
    }
}

impl<L: Loops> Worker for TableWorker<'_, L> {
    fn encodes(&self) -> bool {
        !self.tables.parities.is_empty()
    }

    fn encode(&mut self, word: &mut [u16]) {
        let t = self.tables;
        let (message, checks) = word.split_at_mut(word.len() - t.r);
        self.combine(message, &t.parities);
        checks.iter_mut().zip(&self.syndromes).for_each(|(to, &from)| *to = t.loops.digits(from));
    }

    fn decode(&mut self, word: &mut [u16], erasures: &[usize], cap: usize) -> Option<usize> {
        let t = self.tables;
        let l = &self.tables.loops;
        if erasures.len() > t.r {
            return None;
        }
        self.combine(word, &t.checks);
        if self.syndromes.iter().all(|&syndrome| syndrome == l.element(0)) {
            return Some(0);
        }
        self.locate(erasures, cap)?;
        self.weigh()?;
        for (&i, &weight) in self.positions.iter().zip(&self.polys[1]) {
            word[i] = l.digits(l.minus(l.element(word[i]), l.over(weight, t.multipliers[i])));
        }
        Some(self.positions.len() - erasures.len())
    }
}
