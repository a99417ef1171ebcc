//! The way in for several sequences with one algebra, over any exact field.
//!
//! A channel without a last moment is solved alone first, and then takes part with its own algebra.

use super::joint::{self, Joint};
use super::solvable::{Solvable, solve};
use super::windows::Channel;
use super::{Solution, Verdict};
use crate::call::{Error, Result, Run};
use crate::field::Finite;
use crate::kernel::{Kernel, shaped};
use crate::modular::{Reduction, Replace, Task};
use crate::monomial::Exponents;
use crate::oracle::{Hankel, Layout, Oracle, Table};
use crate::quotient::{Quotient, Recurrent};
use std::sync::Arc;

/// The result for several channels, and what was read of them.
pub(crate) struct Shared<F: Kernel> {
    pub joint: Joint<F>,
    /// The first channel that is a table.
    pub table: Option<Table>,
    pub read: Vec<Arc<Layout>>,
}

enum Input<G: Kernel> {
    Table(Table),
    Whole(Solution<G>),
}

pub(crate) fn solve_channels<G: Solvable>(
    g: &G,
    channels: &[Oracle],
    run: &Run,
) -> Result<Shared<G>> {
    let (nvars, mut read, mut first) = (channels[0].nvars(), Vec::new(), None);
    let mut inputs = run.with_capacity(channels.len())?;
    for (index, channel) in channels.iter().enumerate() {
        let at = |error: Error| error.at(format_args!("channel {index}"));
        inputs.push(match channel.table(run).map_err(at)? {
            Some(table) => {
                read.push(table.layout.clone());
                first.get_or_insert_with(|| table.clone());
                Input::Table(table)
            }
            None => {
                let alone = solve(g, channel, run).map_err(at)?;
                read.extend(alone.read);
                Input::Whole(alone.solution)
            }
        });
    }
    let Parts { basis, border, tails, states, verdict } =
        g.perform(&Jointly { g, nvars, inputs }, run)?;
    let tails = shaped(tails, border.len(), basis.len())?;
    let quotient = Quotient::new(g, run.options.order.into(), basis, border, tails, run)?;
    Ok(Shared { joint: Joint { quotient, states, verdict, determined: true }, table: first, read })
}

struct Jointly<'a, G: Kernel> {
    g: &'a G,
    nvars: usize,
    inputs: Vec<Input<G>>,
}

#[derive(PartialEq)]
struct Parts<E> {
    basis: Exponents,
    border: Exponents,
    tails: Vec<E>,
    states: Vec<Option<Vec<E>>>,
    verdict: Verdict,
}

impl<G: Kernel> Task<G> for Jointly<'_, G> {
    type Output<E: PartialEq> = Parts<E>;

    fn run<F: Kernel + Finite>(&self, to: &dyn Reduction<G, F>, run: &Run) -> Result<Parts<F::El>> {
        let f = to.target();
        run.reserve::<[Channel<F>; 2]>(self.inputs.len())?;
        let numbers = self.inputs.iter().map(|input| match input {
            Input::Table(table) => to.image(self.g.elements(&table.values)?, run),
            Input::Whole(own) => to.image(&own.state, run),
        });
        let numbers = numbers.collect::<Result<Vec<_>>>()?;
        let channels = self.inputs.iter().zip(&numbers).map(|(input, values)| {
            Ok(match input {
                Input::Table(table) => Channel::Table(Hankel { f, layout: &table.layout, values }),
                Input::Whole(own) => Channel::Whole(Recurrent {
                    quotient: own.quotient.image(to, run)?,
                    state: values.to_vec(),
                }),
            })
        });
        let Joint { quotient, states, verdict, .. } =
            joint::solve(f, self.nvars, &channels.collect::<Result<Vec<_>>>()?, run)?;
        let Quotient { basis, border, tails, .. } = quotient;
        Ok(Parts { basis, border, tails: tails.into_raw_vec_and_offset().0, states, verdict })
    }

    fn map<A: PartialEq, B: PartialEq>(parts: Parts<A>, each: Replace<A, B>) -> Parts<B> {
        let Parts { basis, border, tails, states, verdict } = parts;
        let tails = each(tails);
        let states = states.into_iter().map(|state| state.map(&mut *each)).collect();
        Parts { basis, border, tails, states, verdict }
    }
}
