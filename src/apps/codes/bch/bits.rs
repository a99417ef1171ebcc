//! Bits that are packed into bytes. In a word of 64, the first bit is always the top one.

/// Which bit of each byte comes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BitOrder {
    /// The most significant one.
    #[default]
    MsbFirst,
    /// The least significant one.
    LsbFirst,
}

impl BitOrder {
    /// The byte with its first bit on top, and back.
    #[inline(always)]
    fn upright(self, byte: u8) -> u8 {
        if self == Self::MsbFirst { byte } else { byte.reverse_bits() }
    }

    #[inline(always)]
    pub(super) fn word(self, bytes: [u8; 8]) -> u64 {
        match self {
            Self::MsbFirst => u64::from_be_bytes(bytes),
            Self::LsbFirst => u64::from_le_bytes(bytes).reverse_bits(),
        }
    }

    /// The bits from `start` on, 1 to 64 of them, with zeros behind them.
    #[inline]
    pub(super) fn load(self, bytes: &[u8], start: usize, count: usize) -> u64 {
        let bytes = &bytes[start / 8..(start + count).div_ceil(8)];
        let bits = match bytes.try_into() {
            Ok(whole) => self.word(whole) << (start % 8),
            Err(_) => {
                let all = bytes.iter().fold(0, |all, &a| all << 8 | u128::from(self.upright(a)));
                (all << (128 - 8 * bytes.len() + start % 8) >> 64) as u64
            }
        };
        bits & u64::MAX << (64 - count)
    }

    /// Replaces all the bits from `start` on by those of `words`, and then by zeros.
    pub(super) fn store(self, bytes: &mut [u8], start: usize, words: &[u64]) {
        let kept = start % 8;
        let mut before = (u16::from(self.upright(bytes[start / 8])) >> (8 - kept)) as u8;
        for (i, byte) in bytes[start / 8..].iter_mut().enumerate() {
            let next = words.get(i / 8).map_or(0, |word| word.to_be_bytes()[i % 8]);
            *byte = self.upright((u16::from_be_bytes([before, next]) >> kept) as u8);
            before = next;
        }
    }

    pub(super) fn get(self, bytes: &[u8], index: usize) -> u8 {
        self.upright(bytes[index / 8]) >> (7 - index % 8) & 1
    }

    pub(super) fn flip(self, bytes: &mut [u8], index: usize) {
        bytes[index / 8] ^= self.upright(0x80 >> (index % 8));
    }
}

/// Digits that are 0 or 1, in words of 64.
pub(super) fn words_of(digits: &[u64]) -> Vec<u64> {
    let word = |bits: &[u64]| bits.iter().fold(0, |word, bit| word << 1 | bit) << (64 - bits.len());
    digits.chunks(64).map(word).collect()
}
