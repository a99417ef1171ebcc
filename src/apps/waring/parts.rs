//! The parts of a form that share no variable, such as x⁵ and yz⁴ in their sum.

use super::form::{Form, monomials};
use crate::call::{Result, Run};
use crate::kernel::Kernel;

impl<F: Kernel> Form<F> {
    /// The variables of each part, ascending. A variable that no term has is in none.
    pub fn parts(&self, f: &F, run: &Run) -> Result<Vec<Vec<usize>>> {
        // For each variable that was seen, a variable that stands for its part.
        let mut labels: Vec<Option<usize>> = run.filled(self.nvars, None)?;
        let list = monomials(self.nvars, self.degree, run)?;
        for (alpha, _) in list.iter().zip(&self.moments).filter(|(_, m)| !f.is_zero(m)) {
            let mut joined = None;
            for i in (0..self.nvars).filter(|&i| alpha[i] > 0) {
                let own = *labels[i].get_or_insert(i);
                if *joined.get_or_insert(own) != own {
                    labels
                        .iter_mut()
                        .filter(|label| **label == Some(own))
                        .for_each(|l| *l = joined);
                }
            }
            run.tick()?;
        }
        let mut parts = vec![Vec::new(); self.nvars];
        for (i, label) in labels.iter().enumerate() {
            label.iter().for_each(|&label| parts[label].push(i));
        }
        parts.retain(|part| !part.is_empty());
        Ok(parts)
    }
}
