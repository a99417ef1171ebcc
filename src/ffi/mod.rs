//! The C interface: one file for each handle, and no mathematics. cbindgen makes the header from it.
//!
//! Every function here has one safety contract: each pointer is NULL, or valid for the use that the
//! header describes. The types in `boundary` carry that contract, so the functions need no
//! `unsafe` of their own.
#![allow(non_camel_case_types, unsafe_code)]

mod boundary;
mod status;

mod field;
mod options;
mod polys;
mod vec;

mod oracle;

mod algebra;

mod decomposition;

mod apps;
