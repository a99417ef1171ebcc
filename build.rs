//! Generates the C header into `OUT_DIR`. A test holds `include/gorenstein.h` equal to it, and
//! `scripts/update-header` copies it there, so a build never writes into the source tree.

use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    println!("cargo::rustc-env=GORENSTEIN_TARGET={}", std::env::var("TARGET")?);
    let header: PathBuf = PathBuf::from(std::env::var("OUT_DIR")?).join("gorenstein.h");
    let config: cbindgen::Config = cbindgen::Config::from_file("cbindgen.toml")?;
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/ffi/mod.rs")
        .generate()?
        .write_to_file(header);
    Ok(())
}
