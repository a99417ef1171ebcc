//! The algebra of the terms, how far they prove it, and what further terms would.

use super::input::Table;
use crate::failure::Result;
use gorenstein::{Algebra, Exponents, Field, Options, Verdict, border_basis};

/// A guess that nothing confirms is shown up to this rank. A longer one is only the terms in disguise.
pub const LONGEST_CANDIDATE: usize = 10;
/// From this many rational terms on, the search is first made modulo [`PRIME`].
const MANY_TERMS: usize = 64;
/// 2^62 - 57.
const PRIME: u64 = 4_611_686_018_427_387_847;

/// What it takes to go further.
pub enum Need {
    Nothing,
    /// So many terms of a sequence in a row.
    Terms(usize),
    /// All entries of a table up to this sum of the distances from the origin.
    Degree(u32),
    /// The terms at these indices.
    These(Vec<Vec<i64>>),
}

pub struct Evidence {
    pub verdict: Verdict,
    pub rank: usize,
    /// For each relation. An incomplete result has none.
    pub confirmations: Vec<usize>,
    pub is_confirmed: bool,
    pub need: Need,
}

/// Terms that obey no recurrence give a long guess with huge fractions, which takes thousands of primes to find.
/// One prime shows that there is nothing to confirm. Its algebra is then the result, and only its shape is used.
pub fn search(table: &Table, wants_any: bool, options: &Options) -> Result<Algebra> {
    if table.field == Field::rational()
        && table.count() >= MANY_TERMS
        && !wants_any
        && let Ok(oracle) = table.oracle(&Field::prime(PRIME)?)
    {
        let residues = border_basis(&oracle, options)?;
        if residues.rank() > LONGEST_CANDIDATE
            && !Evidence::new(&residues, table, options)?.is_confirmed
        {
            return Ok(residues);
        }
    }
    Ok(border_basis(&table.oracle(&table.field)?, options)?)
}

fn degree(exponents: &Exponents) -> u32 {
    exponents.iter().map(|alpha| alpha.iter().sum()).max().unwrap_or(0)
}

impl Evidence {
    pub fn new(algebra: &Algebra, table: &Table, options: &Options) -> Result<Self> {
        let (verdict, rank) = (algebra.verdict(), algebra.rank());
        let index = |alpha: &[u32]| {
            alpha
                .iter()
                .zip(&table.origin)
                .map(|(&power, first)| first + i64::from(power))
                .collect()
        };
        let confirmations = match verdict {
            Verdict::Incomplete => Vec::new(),
            _ => algebra.confirmations(options)?,
        };
        // Holes can keep the verdict of a sequence at unique, although terms are left over that test it.
        let is_tested = table.nvars() == 1 && confirmations.iter().any(|&count| count > 0);
        let is_confirmed = verdict == Verdict::Flat || verdict == Verdict::Unique && is_tested;
        let need = match verdict {
            _ if is_confirmed => Need::Nothing,
            Verdict::Incomplete => {
                Need::These(algebra.missing(options)?.iter().map(index).collect())
            }
            _ if table.nvars() == 1 => Need::Terms(2 * rank + 1),
            _ => Need::Degree(2 * degree(algebra.border())),
        };
        Ok(Self { verdict, rank, confirmations, is_confirmed, need })
    }
}
