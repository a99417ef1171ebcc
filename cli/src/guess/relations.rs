//! The algebra as formulas: the recurrence of a sequence or b, k and the M_i of a table, and the generating function.

use super::formula::{self, ALL_DIGITS, entry, less, monomial, polynomial, variables};
use crate::failure::Result;
use gorenstein::{Algebra, Basis, Options};

pub enum Relations {
    Recurrence {
        /// Those of a(n-1), a(n-2), ...
        coefficients: Vec<String>,
        /// The right side of a(n) = ...
        text: String,
        /// The least n for which it holds.
        from: i64,
    },
    Border {
        basis: Vec<String>,
        relations: Vec<String>,
        /// For each variable, the rows of its matrix.
        matrices: Vec<Vec<Vec<String>>>,
    },
}

impl Relations {
    pub fn new(algebra: &Algebra, origin: &[i64], options: &Options) -> Result<Self> {
        match origin {
            &[first] => Self::recurrence(algebra, first, options),
            _ => Self::border(algebra, options),
        }
    }

    fn recurrence(algebra: &Algebra, first: i64, options: &Options) -> Result<Self> {
        let order = algebra.rank();
        let mut coefficients = vec!["0".to_owned(); order];
        let terms = formula::terms(&algebra.relations_with(options)?, 0, ALL_DIGITS)?;
        for (power, coefficient) in terms.into_iter().skip(1) {
            coefficients[order - 1 - power[0] as usize] = match coefficient.strip_prefix('-') {
                Some(size) => size.into(),
                None if algebra.field().characteristic() == 2 => coefficient,
                None => format!("-{coefficient}"),
            };
        }
        let earlier = (1..).map(|steps| entry(&[less("n", steps)]));
        let text = formula::sum(coefficients.iter().cloned().zip(earlier));
        Ok(Self::Recurrence { coefficients, text, from: first + order as i64 })
    }

    fn border(algebra: &Algebra, options: &Options) -> Result<Self> {
        let (names, rank) = (variables(algebra.nvars()), algebra.rank());
        let element = |alpha: &[u32]| {
            formula::sum([("1".into(), monomial(&names, alpha.iter().map(|&power| power.into())))])
        };
        let all = algebra.relations_with(options)?;
        let relation = |i| Ok(polynomial(formula::terms(&all, i, ALL_DIGITS)?, &names));
        let matrix = |variable| {
            let columns = algebra.multiplication(variable, Basis::Monomial, options)?;
            let entries = formula::numbers(&columns, ALL_DIGITS)?;
            Ok((0..rank).map(|i| entries[i..].iter().step_by(rank).cloned().collect()).collect())
        };
        Ok(Self::Border {
            basis: algebra.basis().iter().map(element).collect(),
            relations: (0..all.len()).map(relation).collect::<Result<_>>()?,
            matrices: (0..names.len()).map(matrix).collect::<Result<_>>()?,
        })
    }
}

/// The sum of a(n) x^n from the origin on.
pub struct GeneratingFunction {
    pub numerator: String,
    pub denominator: String,
}

impl GeneratingFunction {
    pub fn new(algebra: &Algebra, origin: &[i64], options: &Options) -> Result<Self> {
        let (both, names) = (algebra.generating_function(options)?, variables(origin.len()));
        let [mut top, mut bottom] =
            [formula::terms(&both, 0, ALL_DIGITS)?, formula::terms(&both, 1, ALL_DIGITS)?];
        for (powers, _) in &mut top {
            powers.iter_mut().zip(origin).for_each(|(power, first)| *power += first);
        }
        // A series is written from its lowest term.
        top.reverse();
        bottom.reverse();
        Ok(Self { numerator: polynomial(top, &names), denominator: polynomial(bottom, &names) })
    }

    pub fn text(&self) -> String {
        let Self { numerator, denominator } = self;
        match (numerator.contains([' ', '/']), denominator.as_str()) {
            (_, "1") => numerator.clone(),
            (true, _) => format!("({numerator})/({denominator})"),
            (false, _) => format!("{numerator}/({denominator})"),
        }
    }
}
