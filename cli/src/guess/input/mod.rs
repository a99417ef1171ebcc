//! Exact terms, as people type, paste and save them.
//!
//! `lines` finds the lines of terms among titles and comments, `tokens` splits them, `commas` decides which commas
//! are inside numbers, `rows` groups the numbers, `layout` decides what the rows are, and `table` gives each
//! term its index. A text that could mean two things is refused, with the flag that settles it.

mod commas;
mod layout;
mod lines;
mod rows;
mod table;
mod tokens;

pub use commas::Commas;
pub use layout::Layout;
pub use lines::source;
pub use table::{LARGEST_INDEX, Reading, Table};
