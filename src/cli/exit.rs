//! Messages, the exit status, and the one way out, which signals and closed pipes take too.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;
use std::{fs, process, thread};

use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{
    SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ,
};
use signal_hook::iterator::Signals;

use super::progress;
use crate::common::cleanup;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::sync::{lock, spawn_background};
use crate::common::text::{FURTHER_LINE, join, single_line};

/// A run shorter than this ends in its own way, with any message that it has, even if its reader
/// has gone.
const DELAY_BEFORE_WATCHING_STDOUT: Duration = Duration::from_millis(500);

/// A program exits with the last of these that any of its items has raised.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Answered,
    /// Only under `--exit-codes`.
    Satisfiable,
    /// Only under `--exit-codes`.
    Unsatisfiable,
    NoVerdict,
    CheckFailed,
    Failed,
}

impl Status {
    pub fn of(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Check => Self::CheckFailed,
            ErrorKind::Budget => Self::NoVerdict,
            _ => Self::Failed,
        }
    }

    fn code(self) -> i32 {
        match self {
            Self::Answered => 0,
            Self::CheckFailed => 1,
            Self::Failed => 2,
            Self::NoVerdict => 3,
            Self::Satisfiable => 10,
            Self::Unsatisfiable => 20,
        }
    }
}

pub static PROGRAM_NAME: OnceLock<&str> = OnceLock::new();
static STATUS: Mutex<Status> = Mutex::new(Status::Answered);

/// Makes the exit status at least this bad.
pub fn raise_status(status: Status) {
    let mut current = lock(&STATUS);
    *current = status.max(*current);
}

pub fn has_failed() -> bool {
    *lock(&STATUS) == Status::Failed
}

/// Prints a line on stderr, after the program's name.
pub fn warn(message: impl Display) {
    progress::clear();
    let program = PROGRAM_NAME.get().copied().unwrap_or_default();
    // A message may hold a file's name, which must not drive the terminal.
    let message = message.to_string();
    let lines = message.split(FURTHER_LINE).map(single_line);
    let message = join(lines, FURTHER_LINE);
    // One write, so that the programs of a pipeline cannot mix their words. If stderr is broken,
    // there is nowhere to report that.
    let _ = io::stderr().write_all(format!("{program}: {message}\n").as_bytes());
}

/// Cleans up and exits. Any thread may call this, and the others are not waited for.
pub fn finish(outcome: Result<()>) -> ! {
    cleanup::release_all();
    // A closed pipe means that a reader such as `head` has all that it wants.
    if let Err(error) = outcome
        && error.kind() != ErrorKind::Io(io::ErrorKind::BrokenPipe)
    {
        warn(&error);
        raise_status(Status::of(&error));
    }
    progress::stop();
    let status = *lock(&STATUS);
    process::exit(status.code())
}

/// From now on, a fatal signal first ends the solvers and removes the scratch files.
pub fn clean_up_on_signals() -> Result<()> {
    static WATCHING: OnceLock<()> = OnceLock::new();
    if WATCHING.set(()).is_err() {
        return Ok(());
    }
    let mut fatal = vec![
        SIGHUP, SIGINT, SIGTERM, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ,
    ];
    // Such as SIGHUP under nohup, and SIGINT in a script's background job.
    let ignored = ignored_signals().unwrap_or_default();
    fatal.retain(|signal| ignored & (1 << (signal - 1)) == 0);
    let cannot_watch = |cause| Error::io("cannot watch for signals", &cause);
    let signals = Signals::new(fatal).map_err(cannot_watch)?;
    spawn_background(move || exit_on_first(signals)).map_err(cannot_watch)
}

fn exit_on_first(mut signals: Signals) {
    if let Some(signal) = signals.forever().next() {
        cleanup::release_all();
        progress::stop();
        // Dying of the signal itself tells a shell or make to stop too.
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        process::exit(128 + signal);
    }
}

/// A mask whose lowest bit is signal 1. `None` on a system that does not list it as Linux does.
fn ignored_signals() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mask = status
        .lines()
        .find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}

/// A long search writes nothing, so it would not notice by itself that its reader has gone.
pub fn finish_when_stdout_closes() -> Result<()> {
    let watch = || {
        thread::sleep(DELAY_BEFORE_WATCHING_STDOUT);
        let stdout = io::stdout();
        let mut polled = [PollFd::new(&stdout, PollFlags::empty())];
        let _ = rustix::io::retry_on_intr(|| poll(&mut polled, None));
        if polled[0].revents().contains(PollFlags::ERR) {
            finish(Ok(()));
        }
    };
    spawn_background(watch).map_err(|cause| Error::io("cannot start a thread", &cause))
}
