//! Binary BCH codes: the words of a Reed–Solomon code over GF(2^m) whose symbols are all 0 or 1.
//!
//! | part | files |
//! |---|---|
//! | the code, and its plain coder for every size | `construction`, `plain` |
//! | the calls on bits that are packed into bytes | `packed`, `bits` |
//! | the fast coder, and its steps in their order | `tables`; `division`, `syndromes`, `locator`, `roots` |
//! | that coder on words with a symbol for each bit | `unpacked` |

mod bits;
mod construction;
mod division;
mod locator;
mod packed;
mod plain;
mod roots;
mod syndromes;
mod tables;
mod unpacked;

pub use bits::BitOrder;
pub(super) use tables::Packing;
