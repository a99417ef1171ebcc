//! Findings as bytes: the data, and what was found in them.

use crate::call::{Options, Result};
use crate::field::{Complex, Field};
use crate::fit::findings::{Findings, Outcome};
use crate::fit::fitted::Fit;
use crate::fit::model::Model;
use crate::fit::problem::Problem;
use crate::format::{Coded, Decoder, Encoder, ensure};
use crate::kernel::dense::{self, C64};
use crate::monomial::ExponentSet;

impl Findings {
    pub fn encode(&self, to: &mut Encoder) -> Result<()> {
        self.problem.encode(to)?;
        to.optional(self.channel, |to, channel| {
            to.count(channel);
            Ok(())
        })?;
        to.double(self.precision);
        let known = self.known.known_points.as_deref().unwrap_or_default();
        to.count(known.len() / self.problem.nvars());
        let whole = known.len() - known.len() % self.problem.nvars();
        Complex.write(
            &known[..whole].iter().map(|&[re, im]| C64::new(re, im)).collect::<Vec<_>>(),
            to,
        )?;
        match &self.outcome {
            Outcome::Fitted { fit, .. } => {
                to.double(self.residual);
                to.double(fit.residual);
                fit.model.encode_shape(to)?;
                fit.model.encode_numbers(to)
            }
            Outcome::Open { columns, span, doubt, .. } => {
                to.flag(self.contradicted);
                to.count(doubt.map_or(0, |_| span.ncols()));
                to.exponents(columns)
            }
        }
    }

    /// Those of an algebra of this rank, which has a fit if it is `whole`.
    pub fn decode(
        field: &Field,
        (nvars, rank): (usize, usize),
        whole: bool,
        from: &mut Decoder,
    ) -> Result<Self> {
        let problem = Problem::decode(field, nvars, from)?;
        let channel = from.optional(|from| from.at_most(problem.channels() - 1, "the channel"))?;
        let precision = from.size("a precision")?;
        let count = from.count(nvars)?;
        let known = Complex.read(count * nvars, from)?;
        let known = Options {
            known_points: Some(known.iter().map(|x| [x.re, x.im]).collect()),
            ..Options::new()
        };
        let (mut residual, mut contradicted) = (f64::NAN, false);
        let outcome = if whole {
            residual = from.double()?;
            let whitened = from.size("a residual")?;
            ensure(residual >= 0.0, "a residual is negative")?;
            let model = Model::decode_shape((nvars, rank), from)?.decode_numbers(from)?;
            let fit = Fit { model, residual: whitened, ..Fit::empty(&problem) };
            // Only a search reads these two.
            Outcome::Fitted { fit, proven: false, exact: false }
        } else {
            contradicted = from.flag()?;
            let shown = from.at_most(problem.len(), "the rank of the Hankel matrix")?;
            // The relations have been read off the span, so only its dimension is left.
            Outcome::Open {
                rows: ExponentSet::new(nvars),
                columns: from.exponents(nvars)?,
                span: dense::zeros(0, shown, from.run)?,
                doubt: (shown > 0).then_some(0.0),
            }
        };
        let plain = Self::new(problem, outcome, residual, from.run);
        Ok(Self { known, channel, precision, contradicted, ..plain })
    }
}
