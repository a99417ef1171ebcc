//! The products by each element of GF(2^m), for m up to 8, in the forms that vector instructions take.

#[repr(align(64))]
pub(crate) struct Multiples {
    /// For each element, its products with 0..16 and with 16 times those.
    pub nibbles: [[[u8; 16]; 2]; 256],
    /// The same linear map as a matrix of bits: byte 7 − i selects the bits whose sum is bit i.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub matrices: [u64; 256],
}

impl Multiples {
    /// From the product in a field of this size.
    pub fn new(size: usize, product: impl Fn(u64, u64) -> u64) -> Box<Self> {
        let mut tables = Box::new(Self { nibbles: [[[0; 16]; 2]; 256], matrices: [0; 256] });
        for a in 1..size {
            for bit in 0..size.ilog2() as usize {
                let image = product(a as u64, 1 << bit);
                let (low, high) = tables.nibbles[a][bit / 4].split_at_mut(1 << (bit % 4));
                high.iter_mut().zip(low).for_each(|(high, low)| *high = *low ^ image as u8);
                (0..8).for_each(|i| tables.matrices[a] |= (image >> i & 1) << (8 * (7 - i) + bit));
            }
        }
        tables
    }
}
