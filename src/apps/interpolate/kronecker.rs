//! Kronecker's substitution: an exponent within the bounds as one number, or as a few.

/// How many exponents the bounds allow, or `u64::MAX`.
pub(in crate::apps) fn volume(bounds: &[u32]) -> u64 {
    bounds.iter().fold(1, |product, &bound| product.saturating_mul(u64::from(bound) + 1))
}

/// Runs of variables, each as long as its [`volume`] stays within `capacity`, or a single one.
pub(in crate::apps) fn groups(bounds: &[u32], capacity: u64) -> Vec<std::ops::Range<usize>> {
    let mut groups: Vec<std::ops::Range<usize>> = Vec::new();
    let mut filled: u64 = 1;
    for (i, size) in bounds.iter().map(|&bound| u64::from(bound) + 1).enumerate() {
        match (groups.last_mut(), filled.checked_mul(size)) {
            (Some(last), Some(both)) if both <= capacity || size == 1 || filled == 1 => {
                (last.end, filled) = (i + 1, both);
            }
            _ => {
                groups.push(i..i + 1);
                filled = size;
            }
        }
    }
    groups
}

/// Kronecker's substitution makes an exponent one number, Σ α_i·stride_i.
pub(in crate::apps) fn strides(bounds: &[u32]) -> impl Iterator<Item = u64> {
    bounds.iter().scan(1u64, |stride, &bound| {
        Some(std::mem::replace(stride, stride.saturating_mul(u64::from(bound) + 1)))
    })
}

/// The exponent with this number.
pub(in crate::apps) fn unpack(mut index: u64, bounds: &[u32], alpha: &mut [u32]) {
    for (exponent, size) in alpha.iter_mut().zip(bounds.iter().map(|&bound| u64::from(bound) + 1)) {
        (*exponent, index) = ((index % size) as u32, index / size);
    }
}
