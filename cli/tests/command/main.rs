//! The program as a user runs it, on planted signals.

mod files;
mod fits;
mod guess;
mod guess_input;
mod manual;
mod output;
mod planted;
mod plots;
mod program;
mod refusals;
mod solve;
mod times;
