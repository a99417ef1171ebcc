//! The algebra of a fit as bytes. Whatever a threshold has decided is written down, so that another
//! processor or release cannot decide it otherwise.

use super::Measured;
use crate::border::Verdict;
use crate::call::Result;
use crate::field::{Complex, Field};
use crate::fit::{Findings, Model, Outcome};
use crate::format::{Coded, Decoder, Encoder, ensure};
use crate::kernel::dense;
use crate::monomial::{Exponents, Ranking, border_of, corners};

impl Measured {
    pub(in crate::algebra) fn encode(&self, to: &mut Encoder) -> Result<()> {
        to.order(&self.order)?;
        to.exponents(&self.basis)?;
        self.findings.encode(to)?;
        let Some(shown) = &self.shown else {
            self.closed_form.encode_numbers(to)?;
            to.double(self.threshold);
            return Ok(());
        };
        to.exponents(&self.border)?;
        (0..shown.ncols()).try_for_each(|j| Complex.write(shown.col_as_slice(j), to))
    }

    pub(in crate::algebra) fn decode(
        field: &Field,
        (verdict, order): (Verdict, Ranking),
        basis: Exponents,
        from: &mut Decoder,
    ) -> Result<Self> {
        let (run, rank) = (from.run, basis.len());
        ensure(
            corners(&basis, &basis, run)?.len() == rank,
            "the basis is not closed under division",
        )?;
        let findings =
            Findings::decode(field, (basis.nvars(), rank), verdict > Verdict::Incomplete, from)?;
        if let Outcome::Fitted { fit, .. } = &findings.outcome {
            let (closed_form, threshold) = (fit.model.decode_numbers(from)?, from.double()?);
            ensure(threshold >= 0.0, "a threshold is negative")?;
            let border = border_of(&basis, &order, run)?;
            return Ok(Self::assembled(
                (findings, closed_form),
                (verdict, order),
                (basis, border, threshold),
            ));
        }
        let border = from.border(&basis, &order)?;
        let columns =
            border.iter().map(|_| Complex.read(rank, from)).collect::<Result<Vec<_>>>()?;
        let shown = Some(dense::build((rank, border.len()), run, |i, j| columns[j][i])?);
        let plain =
            Self::assembled((findings, Model::default()), (verdict, order), (basis, border, 0.0));
        Ok(Self { shown, ..plain })
    }
}
