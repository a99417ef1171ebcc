//! A list of exponents.

use crate::call::{Result, Run, fail, limits};

/// A list of exponents in `nvars` variables, stored one after the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exponents {
    nvars: usize,
    words: Vec<u32>,
}

/// The total degree.
pub(crate) fn degree(alpha: &[u32]) -> u64 {
    alpha.iter().map(|&e| u64::from(e)).sum()
}

/// Whether x^a divides x^b.
pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// `alpha` with `step` added to one variable's exponent, in `buffer`.
#[inline]
pub(crate) fn shifted<'a>(
    buffer: &'a mut Vec<u32>,
    alpha: &[u32],
    variable: usize,
    step: i32,
) -> &'a [u32] {
    buffer.resize(alpha.len(), 0);
    for (i, (to, e)) in buffer.iter_mut().zip(alpha).enumerate() {
        *to = e.wrapping_add_signed(if i == variable { step } else { 0 });
    }
    buffer
}

impl Exponents {
    /// Copies `words`, which holds one exponent after the other.
    pub fn new(nvars: usize, words: &[u32]) -> Result<Self> {
        limits::variables(nvars)?;
        if !words.len().is_multiple_of(nvars) {
            return fail!(
                InvalidArgument,
                "{} numbers are no list of exponents in {nvars} variables",
                words.len()
            );
        }
        let mut list = Self::with_capacity(nvars, words.len() / nvars, &Run::default())?;
        list.words.extend_from_slice(words);
        Ok(list)
    }

    pub(crate) fn empty(nvars: usize) -> Self {
        Self { nvars, words: Vec::new() }
    }

    /// The list that holds the exponent 0 alone.
    pub(crate) fn origin(nvars: usize) -> Self {
        Self { nvars, words: vec![0; nvars] }
    }

    pub(crate) fn with_capacity(nvars: usize, count: usize, run: &Run) -> Result<Self> {
        Ok(Self { nvars, words: run.with_capacity(limits::exponent_words(nvars, count)?)? })
    }

    pub(crate) fn collect<'a>(
        nvars: usize,
        exponents: impl IntoIterator<Item = &'a [u32]>,
    ) -> Self {
        let exponents = exponents.into_iter();
        let mut list = Self { nvars, words: Vec::with_capacity(nvars * exponents.size_hint().0) };
        exponents.for_each(|alpha| list.push(alpha));
        list
    }

    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// The number of exponents.
    pub fn len(&self) -> usize {
        self.words.len() / self.nvars
    }

    /// Whether there is no exponent.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The exponents, in turn.
    pub fn iter(&self) -> std::slice::ChunksExact<'_, u32> {
        self.words.chunks_exact(self.nvars)
    }

    /// All the numbers, one exponent after the other.
    pub fn as_flat(&self) -> &[u32] {
        &self.words
    }

    /// The same list with the variables in reverse.
    pub(crate) fn reversed(&self) -> Self {
        let mut list = self.clone();
        list.words.chunks_exact_mut(self.nvars).for_each(<[u32]>::reverse);
        list
    }

    /// The bytes that it holds.
    pub(crate) fn memory(&self) -> usize {
        size_of_val(self.as_flat())
    }

    pub(crate) fn into_flat(self) -> Vec<u32> {
        self.words
    }

    pub(crate) fn push(&mut self, alpha: &[u32]) {
        self.words.extend_from_slice(alpha);
    }

    pub(crate) fn clear(&mut self) {
        self.words.clear();
    }

    pub(crate) fn append(&mut self, other: &Self) {
        self.words.extend_from_slice(&other.words);
    }

    /// How many exponents a loop may take between two ticks.
    pub(crate) fn stride(&self) -> usize {
        (1 << 16) / self.nvars
    }

    /// The exponents at these indices.
    pub(crate) fn select(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        Self::collect(self.nvars, indices.into_iter().map(|index| &self[index]))
    }

    /// The largest total degree, or 0.
    pub(crate) fn top_degree(&self) -> u64 {
        self.iter().map(degree).max().unwrap_or(0)
    }

    /// The largest exponent of each variable.
    pub(crate) fn maxima(&self) -> Vec<u32> {
        let mut maxima = vec![0; self.nvars];
        for alpha in self.iter() {
            maxima.iter_mut().zip(alpha).for_each(|(most, &e)| *most = e.max(*most));
        }
        maxima
    }

    /// Fails unless the list is in `nvars` variables.
    pub(crate) fn check_nvars(&self, nvars: usize) -> Result<()> {
        if self.nvars != nvars {
            return fail!(
                InvalidArgument,
                "the exponents have {} variables, not {nvars}",
                self.nvars
            );
        }
        Ok(())
    }
}

impl std::ops::Index<usize> for Exponents {
    type Output = [u32];

    #[inline]
    fn index(&self, index: usize) -> &[u32] {
        &self.words[index * self.nvars..][..self.nvars]
    }
}
