//! Plots as SVG. A `Scale` maps numbers to pixels, and a `Frame` draws within a pair of them.

mod frame;
mod scale;
mod svg;

pub use frame::Frame;
pub use scale::Scale;
pub use svg::Svg;
