//! Running the program, and reading what it says.

use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

pub struct Outcome {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

/// Starts `gorenstein fit` in the folder of [`scratch`], with flags that are separated by spaces.
pub fn start(flags: &str) -> Child {
    start_of("fit", flags)
}

/// The same for any subcommand.
pub fn start_of(subcommand: &str, flags: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gorenstein"));
    command.arg(subcommand).args(flags.split_whitespace()).current_dir(scratch(""));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn finish(mut child: Child, input: &[u8]) -> Outcome {
    // The program need not read its input if the flags are wrong.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

pub fn run(input: impl AsRef<[u8]>, flags: &str) -> Outcome {
    finish(start(flags), input.as_ref())
}

/// The standard output of a run that must succeed.
#[track_caller]
pub fn output(input: impl AsRef<[u8]>, flags: &str) -> String {
    let outcome = run(&input, flags);
    let start: String = String::from_utf8_lossy(input.as_ref()).chars().take(200).collect();
    assert_eq!(outcome.status, Some(0), "{}for the file that starts\n{start}", outcome.err);
    outcome.out
}

#[track_caller]
pub fn json(input: impl AsRef<[u8]>, flags: &str) -> Value {
    serde_json::from_str(&output(input, &format!("--format json {flags}"))).unwrap()
}

pub fn modes(result: &Value, channel: usize) -> &[Value] {
    result["channels"][channel]["modes"].as_array().unwrap()
}

#[track_caller]
pub fn assert_near(found: &Value, expected: f64, within: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() <= within, "{found} is not {expected}");
}

/// A path for a test's own file.
pub fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("command");
    std::fs::create_dir_all(&folder).unwrap();
    folder.join(name)
}
