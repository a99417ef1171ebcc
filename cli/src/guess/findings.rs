//! All that is printed. Nothing is derived from a guess that the terms do not confirm, unless the user asks.

use super::closed_form::ClosedForm;
use super::evidence::{Evidence, LONGEST_CANDIDATE, search};
use super::flags::{Flags, Format};
use super::formula::{self, ALL_DIGITS, SHOWN_DIGITS, entry};
use super::input::Table;
use super::integers::evaluated;
use super::relations::{GeneratingFunction, Relations};
use crate::failure::{Failure, Result, fail};
use gorenstein::{Algebra, ErrorKind, Exponents, Options, Verdict};

pub struct Findings {
    pub evidence: Evidence,
    pub relations: Option<Relations>,
    pub consequences: Option<Consequences>,
}

pub struct Consequences {
    pub generating_function: GeneratingFunction,
    pub closed_form: ClosedForm,
    pub holes: Vec<Value>,
    pub next: Vec<Value>,
    pub asked: Vec<Value>,
}

pub struct Value {
    pub index: Vec<String>,
    /// None before the known terms, if the recurrence cannot be run backwards.
    pub value: Option<String>,
}

impl Findings {
    pub fn new(table: &Table, flags: &Flags, options: &Options) -> Result<Self> {
        let algebra = search(table, flags.unconfirmed, options)?;
        let evidence = Evidence::new(&algebra, table, options)?;
        let is_whole = evidence.verdict > Verdict::Incomplete;
        let is_used = evidence.is_confirmed || is_whole && flags.unconfirmed;
        let is_shown = is_used || is_whole && evidence.rank <= LONGEST_CANDIDATE;
        let relations = is_shown.then(|| Relations::new(&algebra, &table.origin, options));
        let consequences = is_used.then(|| Consequences::new(&algebra, table, flags, options));
        Ok(Self {
            evidence,
            relations: relations.transpose()?,
            consequences: consequences.transpose()?,
        })
    }
}

impl Consequences {
    fn new(algebra: &Algebra, table: &Table, flags: &Flags, options: &Options) -> Result<Self> {
        let origin = &table.origin;
        let digits = if flags.format == Format::Json { ALL_DIGITS } else { SHOWN_DIGITS };
        let count = if table.nvars() == 1 { flags.next } else { 0 };
        let next: Vec<_> = (1..=count).map(|k| vec![table.ranges[0].1 + i64::from(k)]).collect();
        let asked = flags.terms.iter().map(|index| far_value(algebra, origin, index, options));
        Ok(Self {
            asked: asked.collect::<Result<_>>()?,
            generating_function: GeneratingFunction::new(algebra, origin, options)?,
            closed_form: ClosedForm::new(algebra, origin, digits, options)?,
            holes: values(algebra, origin, &table.holes, options)?,
            next: values(algebra, origin, &next, options)
                .map_err(|cause| cause.at("the next terms"))?,
        })
    }
}

/// The terms at indices near the table. Those from the origin on are found together.
fn values(
    algebra: &Algebra,
    origin: &[i64],
    indices: &[Vec<i64>],
    options: &Options,
) -> Result<Vec<Value>> {
    let exponent = |index: &Vec<i64>| -> Option<Vec<u32>> {
        index.iter().zip(origin).map(|(n, first)| (n - first).try_into().ok()).collect()
    };
    let words: Vec<u32> = indices.iter().filter_map(exponent).flatten().collect();
    let found = algebra.moments(&Exponents::new(origin.len(), &words)?, options)?;
    let mut texts = formula::texts(&found)?.into_iter();
    let value = |index: &Vec<i64>| {
        let digits: Vec<String> = index.iter().map(i64::to_string).collect();
        match exponent(index) {
            Some(_) => Ok(Value { index: digits, value: texts.next() }),
            None => far_value(algebra, origin, &digits, options),
        }
    };
    indices.iter().map(value).collect()
}

fn far_value(
    algebra: &Algebra,
    origin: &[i64],
    index: &[String],
    options: &Options,
) -> Result<Value> {
    let exponent = |(n, first): (&String, &i64)| evaluated(&format!("{n} - ({first})"));
    let Some(exponents) = index.iter().zip(origin).map(exponent).collect::<Option<Vec<_>>>() else {
        return fail!("the index of --term is too long");
    };
    let value = match algebra.term(&exponents, options) {
        Ok(term) => Some(term.text(0)?),
        Err(error) if error.kind() == ErrorKind::Domain => None,
        Err(error) if error.kind() == ErrorKind::Limit && algebra.field().characteristic() == 0 => {
            return fail!("{}: {error}; --mod gives it modulo a prime", entry(index));
        }
        Err(error) => return Err(Failure::from(error).at(entry(index))),
    };
    Ok(Value { index: index.to_vec(), value })
}
