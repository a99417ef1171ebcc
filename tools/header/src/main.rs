//! Prints the C header for `src/ffi`. It runs from the project's root.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let config = cbindgen::Config::from_file("tools/header/cbindgen.toml")?;
    let builder = cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs");
    builder.generate()?.write(std::io::stdout());
    Ok(())
}
