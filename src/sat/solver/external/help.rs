//! Asks a solver which options this version of it has.

use std::ffi::OsString;
use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::process::Process;
use crate::sat::solver::limits::Limits;

const MAX_TIME: Duration = Duration::from_secs(2);
const MAX_BYTES: u64 = 1 << 20;

/// Those of the `options`, each written `--name=value`, that the program's `--help` lists. If it
/// cannot be run, that shows when it is to solve.
pub fn listed_in_help<'a>(program: &[OsString], mut options: Vec<&'a str>) -> Vec<&'a str> {
    if !options.is_empty() {
        let help = help_of(program).unwrap_or_default();
        options.retain(|option| {
            option
                .split_inclusive('=')
                .next()
                .is_some_and(|name| help.contains(name))
        });
    }
    options
}

fn help_of(program: &[OsString]) -> io::Result<String> {
    let mut command = Command::new(&program[0]);
    command
        .args(&program[1..])
        .arg("--help")
        .stdin(Stdio::null());
    let limits = Limits {
        deadline: Some(Instant::now() + MAX_TIME),
        ..Limits::default()
    };
    let mut process = Process::start(command, &limits, false)?;
    let mut text = Vec::new();
    let outcome = (&mut process).take(MAX_BYTES).read_to_end(&mut text);
    process.finish()?;
    outcome?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}
