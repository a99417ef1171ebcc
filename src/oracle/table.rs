//! Finitely many moments: which they are, and their values.

use super::Layout;
use crate::call::{Result, Run};
use crate::field::Vector;
use std::sync::Arc;

/// Finitely many moments.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub layout: Arc<Layout>,
    /// One for each place of the layout.
    pub values: Vector,
}

impl Table {
    pub(super) fn rearranged(
        (layout, origins): (Layout, Vec<usize>),
        values: &Vector,
        run: &Run,
    ) -> Result<Self> {
        Ok(Self { layout: Arc::new(layout), values: values.select(origins.into_iter(), run)? })
    }
}
