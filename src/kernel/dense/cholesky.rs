//! Cholesky's factorisation of a real Gram matrix of a few rows.
//!
//! A fit has one for each point, with a row for each variable. At that size the setup of faer's routine
//! takes longer than the arithmetic, as `benches/dense.rs` shows, and it cannot leave out a column.

use gorenstein_linalg::C64;

/// The factor of the first `size` rows and columns of a Gram matrix. An unknown stays at 0 if it is
/// not `free`, or if less than the share `least` of its column lies outside the span of those before it.
pub(crate) struct Cholesky {
    size: usize,
    /// Row after row, with the inverses on the diagonal.
    lower: Vec<f64>,
}

impl Cholesky {
    pub fn new(gram: &[f64], size: usize, least: f64, free: impl Fn(usize) -> bool) -> Self {
        let stride = gram.len().isqrt();
        let mut lower = vec![0.0; size * size];
        for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let known: f64 = (0..j).map(|k| lower[i * size + k] * lower[j * size + k]).sum();
            let rest = gram[i * stride + j] - known;
            lower[i * size + j] = if i != j {
                rest * lower[j * size + j]
            } else if free(i) && rest > least * gram[i * stride + i] {
                rest.sqrt().recip()
            } else {
                0.0
            };
        }
        Self { size, lower }
    }

    /// Replaces g, whose entries lie `stride` apart, by G⁻¹g, and returns gᴴG⁻¹g.
    pub fn solve(&self, g: &mut [C64], stride: usize) -> f64 {
        let size = self.size;
        let entry = |i: usize, j: usize| self.lower[i * self.size + j];
        let mut energy = 0.0;
        for i in 0..size {
            let known: C64 = (0..i).map(|k| g[k * stride] * entry(i, k)).sum();
            g[i * stride] = (g[i * stride] - known) * entry(i, i);
            energy += g[i * stride].norm_sqr();
        }
        for i in (0..size).rev() {
            let known: C64 = (i + 1..size).map(|k| g[k * stride] * entry(k, i)).sum();
            g[i * stride] = (g[i * stride] - known) * entry(i, i);
        }
        energy
    }
}
