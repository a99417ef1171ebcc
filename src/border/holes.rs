//! A table with holes, which stop the paper's algorithm though the moments beyond them may decide.
//!
//! The windows without a hole come first. If they do not determine the algebra, the lowest hole is
//! solved for. If that fails too, the result is incomplete, and keeps no relation that a moment refutes.

use super::joint::{self, Joint};
use super::pencil::{Candidates, Flattening, candidates};
use super::refutation::{holes, without_refuted};
use super::windows::Channel;
use super::{Solution, Verdict, table};
use crate::call::{Order, Result, Run};
use crate::field::Finite;
use crate::kernel::Kernel;
use crate::monomial::{ExponentSet, Ranking, all_divisors, graded};
use crate::oracle::{Hankel, Layout, Supply};

/// In a field up to this size, trying every value costs less than the pencil.
const FEW_VALUES: u64 = 8;

/// The result for any table, in the order that the options name.
pub(super) fn solve<F: Kernel + Finite>(hankel: &Hankel<F>, run: &Run) -> Result<Solution<F>> {
    let plain = table::solve(hankel, run)?;
    if plain.verdict >= Verdict::Unique {
        return Ok(plain);
    }
    let Some(hole) = lowest_hole(hankel.layout, run)? else { return Ok(plain) };
    let channel = [Channel::Table(hankel.hankel())];
    let Joint { quotient, mut states, verdict, determined } =
        joint::solve(hankel.f, hankel.layout.nvars(), &channel, run)?;
    if let Some(state) = states.pop().flatten().filter(|_| determined && verdict > plain.verdict) {
        return Ok(Solution { quotient, pivots: None, state, verdict });
    }
    match with_one_unknown(hankel, hole, run)?.filter(|own| own.verdict > plain.verdict) {
        Some(solution) => run.check_rank(solution.quotient.rank()).map(|()| solution),
        None if plain.is_whole() => Ok(plain),
        None => Ok(Solution { quotient: without_refuted(plain.quotient, hankel, run)?, ..plain }),
    }
}

/// The lowest moment that a table lacks below another, or else the only one that it lacks of its top
/// degree or of its box.
fn lowest_hole(layout: &Layout, run: &Run) -> Result<Option<Vec<u32>>> {
    let (nvars, len) = (layout.nvars(), layout.len());
    let inner = Ranking::from(Order::Graded).sorted(holes(layout, run)?.list(), run)?;
    if !inner.is_empty() || nvars == 1 {
        return Ok(inner.iter().next().map(<[u32]>::to_vec));
    }
    if graded::checked_count(nvars, layout.top_degree()) == Some(len + 1) {
        let all = graded::first(nvars, len + 1, run)?;
        return Ok(all.iter().rfind(|alpha| layout.find(alpha).is_none()).map(<[u32]>::to_vec));
    }
    let volume = |sides: &[usize]| sides.iter().try_fold(1, |all: usize, &n| all.checked_mul(n));
    let sides = layout.sides().filter(|sides| volume(sides) == Some(len + 1));
    Ok(sides.map(|sides| sides.iter().map(|&side| side as u32 - 1).collect()))
}

/// A table, and its lowest hole as a further moment.
struct Filled<F: Kernel> {
    layout: Layout,
    values: Vec<F::El>,
    hole: Vec<u32>,
    /// The exponents that have all their divisors in it.
    core: ExponentSet,
}

impl<F: Kernel> Filled<F> {
    fn new(hankel: &Hankel<F>, hole: Vec<u32>, run: &Run) -> Result<Self> {
        let (nvars, order) = (hankel.layout.nvars(), Ranking::from(Order::Graded));
        ExponentSet::reserve(nvars, 6 * hankel.values.len(), run)?;
        let mut set = ExponentSet::from_list(&*hankel.layout.exponents(run)?, run)?;
        set.insert(&hole);
        let mut core = ExponentSet::new(nvars);
        for alpha in order.sorted(set.list(), run)?.iter() {
            if all_divisors(alpha, |divisor| core.contains(divisor)) {
                core.insert(alpha);
            }
            run.tick()?;
        }
        let (layout, origins) = Layout::of(set, run)?;
        let value = |k: usize| hankel.values.get(k).cloned().unwrap_or_else(|| hankel.f.zero());
        Ok(Self { layout, values: origins.into_iter().map(value).collect(), hole, core })
    }

    /// The result for the one value that gives the least rank, if the other moments leave no doubt.
    fn best(&self, f: &F, all: Candidates<F::El>, run: &Run) -> Result<Option<Solution<F>>> {
        let Self { layout, hole, .. } = self;
        let mut values = run.copied(&self.values)?;
        // Even an incomplete result bounds the rank from below.
        let mut ranks = Vec::new();
        let mut best: Option<Solution<F>> = None;
        for value in all.values {
            layout.find(hole).inspect(|&place| values[place] = value);
            let found = table::solve(&Hankel { f, layout, values: &values }, run)?;
            let rank = found.quotient.rank();
            ranks.push((rank, found.is_whole()));
            if found.is_whole() && best.as_ref().is_none_or(|best| rank < best.quotient.rank()) {
                best = Some(found);
            }
        }
        let Some(best) = best else { return Ok(None) };
        let rank = best.quotient.rank();
        ranks.retain(|other| other.0 <= rank);
        // Points and weights that have as many numbers as there are moments fit those in several ways.
        let overdetermined = layout.len() - 1 > rank * (layout.nvars() + 1);
        let alone = ranks.iter().filter(|other| other.1).count() == 1;
        let verdict = if ranks.len() == 1 { Verdict::Unique } else { Verdict::Consistent };
        let decided =
            alone && overdetermined && rank < all.complete_below && best.verdict >= Verdict::Unique;
        Ok(decided.then_some(Solution { verdict, ..best }))
    }
}

fn with_one_unknown<F: Kernel + Finite>(
    hankel: &Hankel<F>,
    hole: Vec<u32>,
    run: &Run,
) -> Result<Option<Solution<F>>> {
    // A wrong value has a high rank, which is no fault of the caller's.
    let run = &run.part(|options| options.max_rank = None);
    let (f, nvars, filled) = (hankel.f, hankel.layout.nvars(), Filled::new(hankel, hole, run)?);
    if !filled.core.contains(&filled.hole) {
        return Ok(None);
    }
    if f.size() <= FEW_VALUES {
        let values = (0..f.size()).map(|digits| f.decode(digits)).collect();
        return filled.best(f, Candidates { values, complete_below: usize::MAX }, run);
    }
    let (layout, _) = Layout::of(filled.core.clone(), run)?;
    let moment = |alpha| filled.layout.find(alpha).map(|place| filled.values[place]);
    let values: Vec<F::El> = layout.exponents(run)?.iter().filter_map(moment).collect();
    let core = Hankel { f, layout: &layout, values: &values };
    let own = filled.hole.iter().position(|&e| e > 0).unwrap_or(0);
    let koszul = (nvars > 1).then_some(Flattening::Koszul(own, (own + 1) % nvars));
    for flattening in std::iter::once(Flattening::Hankel).chain(koszul) {
        if let Some(all) = candidates(&core, &filled.hole, flattening, run)?
            && let Some(solution) = filled.best(f, all, run)?
        {
            return Ok(Some(solution));
        }
    }
    Ok(None)
}
