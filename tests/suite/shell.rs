//! Runs the real programs as a user would, each test in a folder of its own.

use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

pub const PROJECT: &str = env!("CARGO_MANIFEST_DIR");
pub const PIPE: &str = "sudoku2cnf | satrun | model2grid";
pub const SOLVE: &str = "sudoku2cnf | satrun --models 2 | model2grid";
pub const EMPTY: &str = "0 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\n";

/// examples/9x9.txt, and its one solution.
pub const PUZZLE: &str =
    "130000540004000800070800030000720001050040700000000060009607000500000680080100400";
pub const SOLUTION: &str =
    "138279546694531872275864139463728951951346728827915364349687215512493687786152493";
/// Its third cell clashes with no given, but is wrong.
pub const IMPOSSIBLE: &str =
    "132000540004000800070800030000720001050040700000000060009607000500000680080100400";
/// Satisfiable, and only after a decision.
pub const OPEN: &str = "p cnf 2 2\n1 2 0\n-1 -2 0\n";

pub fn bin() -> &'static Path {
    Path::new(env!("CARGO_BIN_EXE_satrun")).parent().unwrap()
}

#[derive(Debug)]
pub struct RunResult {
    pub command: String,
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl RunResult {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.err.contains(words), "wanted {words:?} from {self:#?}");
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert_eq!(
            self.out, text,
            "from `{}`, with stderr {:?}",
            self.command, self.err
        );
        self
    }
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::create_dir(folder.path("tmp")).unwrap();
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A child writes it: a file that this process has open could leak into another test's fork,
    /// and be busy.
    pub fn script(&self, name: &str, body: &str) -> &Self {
        self.ok(
            &format!("cat > '{name}'"),
            format!("#!/usr/bin/env bash\n{body}\n"),
        );
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
        self
    }

    pub fn run(&self, command: &str, stdin: impl AsRef<[u8]>) -> RunResult {
        let mut child = Command::new("bash")
            .args(["-o", "pipefail", "-c", command])
            .current_dir(self.0.path())
            .env(
                "PATH",
                format!("{}:{}", bin().display(), env::var("PATH").unwrap()),
            )
            .env("TMPDIR", self.path("tmp"))
            .env_remove("SATRUN_SOLVER")
            .env_remove("MAKEFLAGS")
            .env_remove("MAKELEVEL")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut pipe, input) = (child.stdin.take().unwrap(), stdin.as_ref().to_vec());
        thread::spawn(move || pipe.write_all(&input));
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let ran = RunResult {
            command: command.to_owned(),
            status: output.status.code().unwrap_or(-1),
            out: text(&output.stdout),
            err: text(&output.stderr),
        };
        assert!(!ran.err.contains("panicked"), "{ran:#?}");
        ran
    }

    /// The stdout of a run that succeeds in silence.
    #[track_caller]
    pub fn ok(&self, command: &str, stdin: impl AsRef<[u8]>) -> String {
        let ran = self.run(command, stdin).exits(0);
        assert_eq!(ran.err, "", "from `{command}`");
        ran.out
    }

    /// The process whose number is in `pid_file` has gone, and so have the scratch files.
    #[track_caller]
    pub fn assert_cleaned_up(&self, pid_file: &str) {
        let (command, start) = (
            format!("ps -o stat= -p {}", self.read(pid_file).trim()),
            Instant::now(),
        );
        while !matches!(
            self.run(&command, "").exits_0_or_1().chars().next(),
            None | Some('Z')
        ) {
            assert!(
                start.elapsed() < Duration::from_secs(20),
                "the solver's child lives on"
            );
            thread::sleep(Duration::from_millis(20));
        }
        assert_eq!(
            fs::read_dir(self.path("tmp")).unwrap().count(),
            0,
            "scratch files remain"
        );
    }
}

impl RunResult {
    fn exits_0_or_1(self) -> String {
        assert!(self.status <= 1, "{self:#?}");
        self.out.trim().to_owned()
    }
}

pub fn run(command: &str, stdin: impl AsRef<[u8]>) -> RunResult {
    Folder::new().run(command, stdin)
}

/// satrun, with a shell script for its solver.
pub fn run_with_script(body: &str, options: &str, formula: &str) -> RunResult {
    Folder::new()
        .script("solver", body)
        .run(&format!("satrun ./solver {options}"), formula)
}

#[track_caller]
pub fn ok(command: &str, stdin: impl AsRef<[u8]>) -> String {
    Folder::new().ok(command, stdin)
}

/// Says so when a program is missing, past the capture of output. In CI that is a failure.
pub fn has(program: &str) -> bool {
    let is_there = env::split_paths(&env::var_os("PATH").unwrap())
        .any(|folder| folder.join(program).is_file());
    if !is_there {
        assert!(
            env::var_os("CI").is_none(),
            "{program} must be installed in CI"
        );
        let notice = format!(
            "skipped in {}: {program} is not installed\n",
            thread::current().name().unwrap()
        );
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
    }
    is_there
}

pub fn project_file(name: &str) -> String {
    fs::read_to_string(Path::new(PROJECT).join(name)).unwrap()
}

pub fn digits(line: &str) -> Vec<u16> {
    line.bytes()
        .map(|byte| byte.saturating_sub(b'0').into())
        .collect()
}

pub fn numbers(text: &str) -> Vec<u16> {
    text.split_whitespace()
        .map(|word| word.parse().unwrap())
        .collect()
}

/// A one-line puzzle as rows.
pub fn rows(line: &str) -> String {
    crate::generator::plain_form(&digits(line))
}

pub fn lines(items: &[&str]) -> String {
    items.iter().map(|item| format!("{item}\n")).collect()
}
