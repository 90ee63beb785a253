//! Runs commands on one piece of work.

use std::fs::{self, File};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group};

use crate::contenders::Contender;
use crate::work::Work;
use crate::{Result, check};

/// A run this long is not repeated: noise matters little to it.
const MIN_UNREPEATED_TIME: Duration = Duration::from_secs(4);

#[derive(Clone, Copy)]
pub enum Outcome {
    /// The median.
    Took(Duration),
    PastTheCap(Duration),
    /// It ended with an error, as at a limit on size.
    Refused,
    Wrong,
    NotApplicable,
}

impl Outcome {
    pub fn is_wrong(self) -> bool {
        matches!(self, Self::Wrong)
    }

    pub fn is_worth_repeating(self) -> bool {
        matches!(self, Self::Took(time) if time < MIN_UNREPEATED_TIME)
    }

    /// The cap stands in for a run that passed it.
    pub fn seconds(self) -> Option<f64> {
        if let Self::Took(time) | Self::PastTheCap(time) = self {
            Some(time.as_secs_f64())
        } else {
            None
        }
    }
}

pub struct Bench<'a> {
    work: &'a Work,
    folder: &'a Path,
    cap: Duration,
}

impl<'a> Bench<'a> {
    pub fn new(work: &'a Work, folder: &'a Path, cap: Duration) -> Result<Self> {
        work.write(folder)?;
        Ok(Self { work, folder, cap })
    }

    /// The time and the status, or `None` past the cap. stdout is left in the file `out`.
    pub fn run(&self, command: &str) -> Result<Option<(Duration, ExitStatus)>> {
        let ours = Path::new(env!("CARGO_BIN_EXE_satrun")).with_file_name("");
        let mut shell = Command::new("bash");
        shell
            .args(["-o", "pipefail", "-c", command])
            .current_dir(self.folder)
            .process_group(0);
        shell.env(
            "PATH",
            format!("{}:{}", ours.display(), std::env::var("PATH")?),
        );
        shell
            .stdin(Stdio::null())
            .stdout(File::create(self.folder.join("out"))?)
            .stderr(Stdio::null());
        let start = Instant::now();
        let mut child = shell.spawn()?;
        let group = Pid::from_child(&child);
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || {
            sender.send(child.wait().map(|status| (start.elapsed(), status)))
        });
        if let Ok(ended) = receiver.recv_timeout(self.cap) {
            return Ok(Some(ended?));
        }
        // SIGTERM first, so that satrun can end its solver. The group may be gone by the second
        // signal.
        for signal in [Signal::TERM, Signal::KILL] {
            let _ = kill_process_group(group, signal);
            std::thread::sleep(Duration::from_secs(1));
        }
        Ok(None)
    }

    /// For a command that must succeed within the cap.
    pub fn time_of(&self, command: &str) -> Result<Duration> {
        match self.run(command)? {
            Some((time, status)) if status.success() => Ok(time),
            Some(_) => Err(format!("`{command}` failed").into()),
            None => Err(format!("`{command}` passed the cap; raise --cap").into()),
        }
    }

    pub fn output(&self) -> Result<String> {
        Ok(fs::read_to_string(self.folder.join("out"))?)
    }

    fn time(&self, contender: &Contender) -> Result<Outcome> {
        let Some(command) = contender.command_for(self.work) else {
            return Ok(Outcome::NotApplicable);
        };
        Ok(match self.run(&command)? {
            None => Outcome::PastTheCap(self.cap),
            Some((_, status)) if !status.success() => Outcome::Refused,
            Some(_) if !check::is_right(self.work, &self.output()?) => Outcome::Wrong,
            Some(_) if contender.times_itself => {
                let seconds = self.output()?.lines().last().unwrap_or_default().parse()?;
                Outcome::Took(Duration::try_from_secs_f64(seconds)?)
            }
            Some((time, _)) => Outcome::Took(time),
        })
    }

    /// The contenders take turns, so that a noisy moment falls on all of them.
    pub fn time_in_turns(&self, contenders: &[Contender], runs: usize) -> Result<Vec<Outcome>> {
        let mut all: Vec<Vec<Outcome>> = vec![Vec::new(); contenders.len()];
        for _ in 0..runs.max(1) {
            for (contender, outcomes) in contenders.iter().zip(&mut all) {
                if outcomes.last().is_none_or(|last| last.is_worth_repeating()) {
                    outcomes.push(self.time(contender)?);
                }
            }
        }
        Ok(all.into_iter().map(median).collect())
    }

    /// Of the default pipeline.
    pub fn peak_megabytes(&self) -> Result<Option<f64>> {
        self.peak_megabytes_of("sudoku2cnf all | satrun builtin | model2grid")
    }

    /// The sum of the programs' peaks, by GNU time.
    pub fn peak_megabytes_of(&self, pipeline: &str) -> Result<Option<f64>> {
        let timed = pipeline
            .split(" | ")
            .map(|program| format!("/usr/bin/time -f %M -a -o peaks {program}"));
        let timed = Vec::from_iter(timed);
        let ended = self.run(&format!(
            "rm -f peaks; {} > /dev/null && cat peaks",
            timed.join(" | ")
        ))?;
        let kilobytes: f64 = self
            .output()?
            .lines()
            .filter_map(|line| line.parse::<f64>().ok())
            .sum();
        Ok(ended
            .filter(|(_, status)| status.success())
            .map(|_| kilobytes / 1024.0))
    }

    /// The puzzles whose default formula has no clause with a choice in it.
    pub fn settled_without_search(&self) -> Result<usize> {
        self.run("sudoku2cnf --stats all 2>&1 > /dev/null")?;
        let stats = self.output()?;
        let count = stats
            .split("with no search: ")
            .nth(1)
            .and_then(|rest| rest.split(' ').next());
        Ok(count.ok_or("sudoku2cnf --stats gave no count")?.parse()?)
    }
}

/// The median seconds of each of `count` commands, which `time_of` runs by index. They take turns,
/// so that a noisy moment falls on all of them.
pub fn medians_in_turns(
    count: usize,
    runs: usize,
    mut time_of: impl FnMut(usize) -> Result<Duration>,
) -> Result<Vec<f64>> {
    let mut all_times = vec![Vec::new(); count];
    for _ in 0..runs.max(1) {
        for (index, times) in all_times.iter_mut().enumerate() {
            times.push(time_of(index)?);
        }
    }
    let median_seconds = |mut times: Vec<Duration>| {
        times.sort_unstable();
        times[times.len() / 2].as_secs_f64()
    };
    Ok(all_times.into_iter().map(median_seconds).collect())
}

/// A failure, if there was one, and otherwise the median time.
fn median(mut outcomes: Vec<Outcome>) -> Outcome {
    if let Some(&failure) = outcomes.iter().find(|outcome| outcome.seconds().is_none()) {
        return failure;
    }
    let seconds = |outcome: &Outcome| outcome.seconds().unwrap_or_default();
    outcomes.sort_by(|a, b| seconds(a).total_cmp(&seconds(b)));
    outcomes[outcomes.len() / 2]
}
