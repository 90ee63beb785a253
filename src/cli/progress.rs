//! One line of progress on stderr, if that is a terminal and the work takes over a second.
//!
//! The programs of a pipeline share that line. So a program shows it only while it is the one that
//! the others are waiting for, or while its results are going to a file.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use crate::common::sync::{lock, spawn_background};
use crate::common::text::pluralize;

const DELAY: Duration = Duration::from_secs(1);
const REFRESH_INTERVAL: Duration = Duration::from_millis(200);
const ERASE_TO_END_OF_LINE: &str = "\x1b[K";

/// Spares the lock when there is no terminal.
static IS_ON: AtomicBool = AtomicBool::new(false);
static PROGRESS: Mutex<Option<Progress>> = Mutex::new(None);

struct Progress {
    label: &'static str,
    writes_to_a_file: bool,
    started: Instant,
    last_change: Instant,
    results: u64,
    /// What local search has yet to cover, if it is running.
    uncovered: Option<usize>,
    busy_workers: usize,
    is_shown: bool,
}

/// `label` is such as `satrun: solving`.
pub fn start(label: &'static str, writes_to_a_file: bool) {
    if !io::stderr().is_terminal() {
        return;
    }
    let now = Instant::now();
    *lock(&PROGRESS) = Some(Progress {
        label,
        writes_to_a_file,
        started: now,
        last_change: now,
        results: 0,
        uncovered: None,
        busy_workers: 0,
        is_shown: false,
    });
    let refresher = spawn_background(|| {
        loop {
            thread::sleep(REFRESH_INTERVAL);
            update(Progress::draw);
        }
    });
    IS_ON.store(refresher.is_ok(), Ordering::Relaxed);
}

fn update(change: impl FnOnce(&mut Progress)) {
    if IS_ON.load(Ordering::Relaxed)
        && let Some(progress) = lock(&PROGRESS).as_mut()
    {
        change(progress);
    }
}

/// Marks the time in `work` as spent working, rather than waiting for a neighbour in the pipe.
pub fn working<T>(work: impl FnOnce() -> T) -> T {
    update(|progress| {
        if progress.busy_workers == 0 {
            progress.last_change = Instant::now();
        }
        progress.busy_workers += 1;
    });
    let outcome = work();
    update(|progress| progress.busy_workers -= 1);
    outcome
}

pub fn count_result() {
    update(|progress| {
        progress.results += 1;
        progress.uncovered = None;
        progress.last_change = Instant::now();
        if !progress.writes_to_a_file {
            progress.clear();
        }
    });
}

pub fn show_uncovered(count: Option<usize>) {
    update(|progress| progress.uncovered = count);
}

/// Erases the line until its next refresh.
pub fn clear() {
    update(Progress::clear);
}

/// Erases the line for good.
pub fn stop() {
    if let Some(mut progress) = lock(&PROGRESS).take() {
        progress.clear();
    }
}

impl Progress {
    fn has_the_line(&self) -> bool {
        let is_stalled = self.last_change.elapsed() >= DELAY;
        if is_stalled {
            self.busy_workers > 0
        } else {
            self.writes_to_a_file && self.results > 0
        }
    }

    fn draw(&mut self) {
        let elapsed = self.started.elapsed();
        if elapsed < DELAY || !self.has_the_line() {
            self.clear();
            return;
        }
        let mut line = format!("\r{}", self.label);
        if self.results > 0 {
            line += &format!(", {} done", self.results);
        }
        line += &format!(", {} s", elapsed.as_secs());
        if let Some(count) = self.uncovered {
            line += &format!(", {} uncovered", pluralize(count, "clause"));
        }
        line += ERASE_TO_END_OF_LINE;
        self.is_shown = io::stderr().write_all(line.as_bytes()).is_ok();
    }

    fn clear(&mut self) {
        if self.is_shown {
            let erase = format!("\r{ERASE_TO_END_OF_LINE}");
            self.is_shown = io::stderr().write_all(erase.as_bytes()).is_err();
        }
    }
}
