//! The C interface: one file for each handle, and no mathematics. cbindgen makes the header from it.
//!
//! Every function here has one safety contract: each pointer is NULL, or valid for the use that the
//! header describes. For a handle or an output, the type of the parameter carries that contract.
//! A function that takes a raw pointer is `unsafe`, and each of its blocks says what it relies on.
#![allow(non_camel_case_types, unsafe_code)]

mod big_numbers;
mod boundary;
/// cbindgen:ignore
mod float_mode;
mod status;

mod field;
mod options;
mod polys;
mod vec;

mod oracle;

mod algebra;

mod decomposition;
mod matrices;

mod measured;

mod sequences;

mod saving;

mod quadrature;

mod apps;
