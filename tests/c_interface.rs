//! The C interface, as `cargo test` alone can check it.

use std::path::{Path, PathBuf};
use std::process::Command;

fn compiler(cpp: bool, standard: &str) -> Command {
    let (variable, usual) = if cpp { ("CXX", "c++") } else { ("CC", "cc") };
    let mut command = Command::new(std::env::var_os(variable).unwrap_or(usual.into()));
    command.args([standard, "-Wall", "-Wextra", "-pedantic", "-Werror", "-Iinclude"]);
    command
}

fn succeeds(command: &mut Command) {
    let output = command.current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_header_is_c99_and_cpp() {
    succeeds(compiler(false, "-std=c99").args(["-fsyntax-only", "-xc", "include/gorenstein.h"]));
    succeeds(compiler(true, "-std=c++11").args(["-fsyntax-only", "-xc++", "include/gorenstein.h"]));
}

/// The static library that Cargo built for this test: the newest one beside it.
fn archive() -> PathBuf {
    let test = std::env::current_exe().unwrap();
    let files = test.parent().unwrap().read_dir().unwrap().map(|entry| entry.unwrap().path());
    files
        .filter(|path| path.file_name().unwrap().to_string_lossy().starts_with("libgorenstein"))
        .filter(|path| path.extension().is_some_and(|extension| extension == "a"))
        .filter(|path| path.with_extension("rlib").exists())
        .max_by_key(|path| path.metadata().unwrap().modified().unwrap())
        .expect("cargo builds the static library before the tests")
}

#[test]
fn a_c_program_links_statically_and_runs() {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("vectors");
    let mut link = compiler(false, "-std=c99");
    link.arg("tests/c/vectors.c").arg(archive()).args(["-lpthread", "-lm", "-ldl", "-o"]);
    succeeds(link.arg(&program));
    succeeds(&mut Command::new(program));
}
