//! A solver's processes. Reading its stdout also drains its stderr and enforces the limits, so
//! neither pipe can fill up and no thread is needed.

use std::fmt::Display;
use std::io::{self, Read};
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{fs, slice};

use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::output::{LineTruncator, OutputStream};
use crate::common::cleanup::{Resource, Tracked, track};
use crate::common::process_tree::{ProcessTree, end_trees};
use crate::common::text::{parse_unsigned, words};
use crate::sat::solver::limits::{Halt, Limits};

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
    halt: Option<Halt>,
    peak_bytes: Option<u64>,
    /// A file whose size counts towards the memory limit.
    pub counted_file: Option<PathBuf>,
}

pub struct ProcessExit {
    pub status: ExitStatus,
    /// Set if we ended the run.
    pub halt: Option<Halt>,
    pub peak_bytes: Option<u64>,
    /// Such as `(exit status 1); its last words: out of memory`.
    pub summary: String,
}

impl<'a> Process<'a> {
    pub fn start(mut command: Command, limits: &'a Limits, verbose: bool) -> io::Result<Self> {
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let identify = |(_, tree): &(Child, ProcessTree)| Resource::Processes(tree.clone());
        let ((mut child, tree), tracked) = track(|| ProcessTree::spawn(&mut command), identify)?;
        Ok(Self {
            stdout: OutputStream::new(child.stdout.take(), verbose)?,
            stderr: OutputStream::new(child.stderr.take(), verbose)?,
            child,
            tree,
            tracked,
            limits,
            truncator: LineTruncator::default(),
            next_memory_check: Instant::now() + POLL_INTERVAL,
            next_sleep: FIRST_SLEEP,
            ended_at: None,
            halt: None,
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
        let end = match status.signal() {
            Some(signal) => match signal_hook::low_level::signal_name(signal) {
                Some(name) => format!("killed by signal {signal}, {name}"),
                None => format!("killed by signal {signal}"),
            },
            None => format!("exit status {}", status.code().unwrap_or_default()),
        };
        let summary = match self.stderr.last_lines().or(self.stdout.last_lines()) {
            Some(lines) => format!("({end}); its last words: {lines}"),
            None => format!("({end}), and printed nothing"),
        };
        Ok(ProcessExit {
            status,
            halt: self.halt,
            peak_bytes: self.peak_bytes,
            summary,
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
        let mut bytes = 0;
        if Instant::now() >= self.next_memory_check {
            self.peak_bytes = self.peak_bytes.max(peak_memory(self.child.id()));
            bytes = self.limits.memory_bytes.map_or(0, |_| self.counted_bytes());
            self.next_memory_check = Instant::now() + MEMORY_CHECK_INTERVAL;
        }
        self.halt = self.limits.check_with_memory(bytes).err();
        if self.halt.is_some() {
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
        self.halt.is_some() || are_pipes_closed || ended_at.elapsed() > MAX_WAIT_FOR_PIPES
    }

    /// Waits up to [`POLL_INTERVAL`].
    fn wait_for_output(&mut self) -> io::Result<()> {
        let open_pipes = self.stdout.pipe.iter().chain(&self.stderr.pipe);
        let mut polled = Vec::from_iter(open_pipes.map(|pipe| PollFd::new(pipe, PollFlags::IN)));
        let mut time = POLL_INTERVAL;
        if polled.is_empty() {
            time = self.next_sleep;
            self.next_sleep = POLL_INTERVAL.min(2 * time);
        }
        match poll(&mut polled, Timespec::try_from(time).ok().as_ref()) {
            Ok(_) | Err(rustix::io::Errno::INTR) => Ok(()),
            Err(cause) => Err(cause.into()),
        }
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
            self.wait_for_output()?;
            self.stderr.read(&mut [0; STDERR_CHUNK])?;
            let count = self.stdout.read(buffer)?;
            let kept = self.truncator.filter(&mut buffer[..count]);
            if kept > 0 {
                return Ok(kept);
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
