//! A solver's processes. Reading its stdout also drains its stderr and enforces the limits, so
//! neither pipe can fill up and no thread is needed.

use std::fmt::Display;
use std::io::{self, Read};
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{fs, slice, thread};

use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::output::{LineTruncator, OutputStream};
use crate::common::cleanup::{Resource, Tracked, track};
use crate::common::process_tree::{ProcessTree, end_trees};
use crate::common::text::{parse_unsigned, words};
use crate::sat::solver::limits::Limits;
use crate::sat::solver::question::StopReason;

/// The longest wait for output between two checks of the limits.
const POLL_INTERVAL: Duration = Duration::from_millis(10);
const MEMORY_CHECK_INTERVAL: Duration = Duration::from_millis(20);
/// Once both pipes have closed, the exit is usually microseconds away. The sleeps double from here.
const FIRST_SLEEP: Duration = Duration::from_micros(20);
/// A process that could not be ended may hold the pipes open. It is waited for this long.
const MAX_WAIT_FOR_PIPES: Duration = Duration::from_secs(1);
const STDERR_CHUNK: usize = 16 * 1024;

pub struct Process<'a> {
    child: Child,
    tree: ProcessTree,
    tracked: Tracked,
    limits: &'a Limits,
    stdout: OutputStream,
    stderr: OutputStream,
    truncator: LineTruncator,
    next_memory_check: Instant,
    next_sleep: Duration,
    ended_at: Option<Instant>,
    stop_reason: Option<StopReason>,
    peak_bytes: Option<u64>,
    /// A file whose size counts towards the memory limit.
    pub counted_file: Option<PathBuf>,
}

pub struct ProcessExit {
    pub status: ExitStatus,
    /// Set if we ended the run.
    pub stop_reason: Option<StopReason>,
    pub peak_bytes: Option<u64>,
    last_lines: Option<String>,
}

impl ProcessExit {
    /// Such as `(exit status 1); its last words: out of memory`.
    pub fn summary(&self) -> String {
        let status = match self.status.signal() {
            Some(signal) => match signal_hook::low_level::signal_name(signal) {
                Some(name) => format!("killed by signal {signal}, {name}"),
                None => format!("killed by signal {signal}"),
            },
            None => format!("exit status {}", self.status.code().unwrap_or_default()),
        };
        match &self.last_lines {
            Some(lines) => format!("({status}); its last words: {lines}"),
            None => format!("({status}), and printed nothing"),
        }
    }
}

impl<'a> Process<'a> {
    pub fn start(mut command: Command, limits: &'a Limits, verbose: bool) -> io::Result<Self> {
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let identify = |(_, tree): &(Child, ProcessTree)| Resource::Processes(tree.clone());
        let ((mut child, tree), tracked) = track(|| ProcessTree::spawn(&mut command), identify)?;
        Ok(Self {
            stdout: OutputStream::new(child.stdout.take(), verbose),
            stderr: OutputStream::new(child.stderr.take(), verbose),
            child,
            tree,
            tracked,
            limits,
            truncator: LineTruncator::default(),
            next_memory_check: Instant::now() + POLL_INTERVAL,
            next_sleep: FIRST_SLEEP,
            ended_at: None,
            stop_reason: None,
            peak_bytes: None,
            counted_file: None,
        })
    }

    /// Discards the rest of the output, ends the processes and reaps their leader.
    pub fn finish(mut self) -> io::Result<ProcessExit> {
        let drained = io::copy(&mut self, &mut io::sink());
        self.end_tree();
        // Reaping frees the group's number for reuse, so it must leave the clean-up list first.
        drop(self.tracked);
        let status = self.child.wait()?;
        drained?;
        let last_lines = self.stderr.last_lines();
        Ok(ProcessExit {
            status,
            stop_reason: self.stop_reason,
            peak_bytes: self.peak_bytes,
            last_lines: last_lines.or_else(|| self.stdout.last_lines()),
        })
    }

    fn end_tree(&mut self) {
        if self.ended_at.is_none() {
            end_trees(slice::from_ref(&self.tree));
            self.ended_at = Some(Instant::now());
        }
    }

    /// Ends the processes once their leader has exited or a limit is reached.
    fn supervise(&mut self) {
        if self.tree.has_leader_exited() {
            self.end_tree();
            return;
        }
        self.stop_reason = self.limits.stop_reason();
        if Instant::now() >= self.next_memory_check {
            self.peak_bytes = self.peak_bytes.max(peak_memory(self.child.id()));
            if self.limits.memory_bytes.is_some() && self.limits.is_too_much(self.counted_bytes()) {
                self.stop_reason = Some(StopReason::MemoryLimit);
            }
            self.next_memory_check = Instant::now() + MEMORY_CHECK_INTERVAL;
        }
        if self.stop_reason.is_some() {
            self.end_tree();
        }
    }

    fn counted_bytes(&self) -> u64 {
        let file = self.counted_file.as_ref();
        let metadata = file.and_then(|path| path.metadata().ok());
        let members = self.tree.members().into_iter();
        let resident = members.filter_map(|member| status_bytes(member.as_raw_nonzero(), "VmRSS:"));
        resident.sum::<u64>() + metadata.map_or(0, |metadata| metadata.len())
    }

    fn is_output_over(&self) -> bool {
        let Some(ended_at) = self.ended_at else {
            return false;
        };
        let are_pipes_closed = self.stdout.pipe.is_none() && self.stderr.pipe.is_none();
        self.stop_reason.is_some() || are_pipes_closed || ended_at.elapsed() > MAX_WAIT_FOR_PIPES
    }

    /// Waits up to [`POLL_INTERVAL`], and returns whether stdout and stderr can be read.
    fn wait_for_output(&mut self) -> io::Result<[bool; 2]> {
        let pipes = [&self.stdout.pipe, &self.stderr.pipe];
        let open_pipes = pipes.into_iter().flatten();
        let mut polled: Vec<_> = open_pipes
            .map(|pipe| PollFd::new(pipe, PollFlags::IN))
            .collect();
        if polled.is_empty() {
            thread::sleep(self.next_sleep);
            self.next_sleep = POLL_INTERVAL.min(2 * self.next_sleep);
            return Ok([false; 2]);
        }
        let timeout = Timespec {
            tv_sec: 0,
            tv_nsec: POLL_INTERVAL.subsec_nanos().into(),
        };
        match poll(&mut polled, Some(&timeout)) {
            Ok(_) | Err(rustix::io::Errno::INTR) => {}
            Err(cause) => return Err(cause.into()),
        }
        // Of the pipes that were polled, stdout can only be the first and stderr only the last.
        let is_ready = |pipe: Option<&PollFd>| pipe.is_some_and(|pipe| !pipe.revents().is_empty());
        Ok([
            self.stdout.pipe.is_some() && is_ready(polled.first()),
            self.stderr.pipe.is_some() && is_ready(polled.last()),
        ])
    }
}

impl Read for Process<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if self.ended_at.is_none() {
                self.supervise();
            }
            if buffer.is_empty() || self.is_output_over() {
                return Ok(0);
            }
            let [is_stdout_ready, is_stderr_ready] = self.wait_for_output()?;
            if is_stderr_ready {
                self.stderr.read(&mut [0; STDERR_CHUNK])?;
            }
            if is_stdout_ready {
                let count = self.stdout.read(buffer)?;
                let kept = self.truncator.filter(&mut buffer[..count]);
                if kept > 0 {
                    return Ok(kept);
                }
            }
        }
    }
}

/// The most bytes that a process has had resident. `process` is its number, or `self`.
pub fn peak_memory(process: impl Display) -> Option<u64> {
    status_bytes(process, "VmHWM:")
}

/// From Linux's `/proc`. On other systems nothing is found.
fn status_bytes(process: impl Display, key: &str) -> Option<u64> {
    let status = fs::read(format!("/proc/{process}/status")).ok()?;
    let mut from_key = words(&status).skip_while(|&word| word != key.as_bytes());
    Some(parse_unsigned::<u64>(from_key.nth(1)?)? * 1024)
}
