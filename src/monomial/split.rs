//! Writing each exponent of a list as a sum of two, drawn from two much shorter lists. A value that
//! is bilinear in the two parts, as a moment is, then costs one dot product.

use super::{ExponentSet, Exponents};
use crate::call::{Result, Run};

pub(crate) struct Split {
    pub left: Exponents,
    pub right: Exponents,
    /// For each exponent, the indices of its parts.
    pub pairs: Vec<(u32, u32)>,
}

impl Split {
    /// Cuts the variables in two halves; a single variable is cut into its high and low digits.
    pub fn new(list: &Exponents, run: &Run) -> Result<Self> {
        let nvars = list.nvars();
        let (mut left, mut right) = (ExponentSet::new(nvars), ExponentSet::new(nvars));
        let mut pairs = run.with_capacity(list.len())?;
        let (mut first, mut second) = (vec![0; nvars], vec![0; nvars]);
        let half = nvars / 2;
        let base = list.len().isqrt().max(1) as u32;
        for (index, alpha) in list.iter().enumerate() {
            if nvars == 1 {
                (first[0], second[0]) = (alpha[0] - alpha[0] % base, alpha[0] % base);
            } else {
                first[..half].copy_from_slice(&alpha[..half]);
                second[half..].copy_from_slice(&alpha[half..]);
            }
            pairs.push((left.insert(&first).0 as u32, right.insert(&second).0 as u32));
            if index % 4096 == 4095 {
                run.tick()?;
                ExponentSet::reserve(nvars, left.len() + right.len() + 8192, run)?;
            }
        }
        Ok(Self { left: left.into_list(), right: right.into_list(), pairs })
    }
}
