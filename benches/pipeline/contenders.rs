//! Who is timed. The first is always the default pipeline.

use crate::Result;
use crate::work::Work;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Ours,
    Peer,
}

/// The work that a program can take.
#[derive(Clone, Copy)]
enum Takes {
    Anything,
    /// One puzzle a call, so a list is given to it in a loop.
    OnePuzzle,
    NineByNineLines,
}

pub struct Contender {
    pub name: String,
    pub role: Role,
    /// Its last line of output is the seconds that it took, as it has measured them.
    pub times_itself: bool,
    takes: Takes,
    pub command: String,
}

impl Contender {
    /// From `NAME=COMMAND`, with `:one`, `:lines` or `:timed` after the name.
    pub fn named(text: &str, role: Role) -> Result<Self> {
        let (head, command) = text.split_once('=').ok_or("expected NAME=COMMAND")?;
        let (name, takes) = match head.split_once(':') {
            None => (head, Takes::Anything),
            Some((name, "one" | "timed")) => (name, Takes::OnePuzzle),
            Some((name, "lines")) => (name, Takes::NineByNineLines),
            Some(_) => return Err("after a peer's name, expected :one, :lines or :timed".into()),
        };
        Ok(Self {
            name: name.to_owned(),
            role,
            times_itself: head.ends_with(":timed"),
            takes,
            command: command.to_owned(),
        })
    }

    /// A shell command that runs in the folder of the work's files, if this program can take the
    /// work.
    pub fn command_for(&self, work: &Work) -> Option<String> {
        let on = |file: &str| {
            format!(
                "{{ {}; }} < {file}",
                self.command
                    .replace("{}", file)
                    .replace("{dots}", &format!("{file}.dots"))
            )
        };
        match self.takes {
            Takes::Anything => Some(on("all")),
            Takes::NineByNineLines => work.is_lines().then(|| on("all")),
            Takes::OnePuzzle if work.is_lines() => None,
            Takes::OnePuzzle => Some(
                Vec::from_iter((0..work.puzzles.len()).map(|index| on(&index.to_string())))
                    .join(" && "),
            ),
        }
    }
}

pub fn is_installed(program: &str) -> bool {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(program).is_file())
}

const ENCODINGS: [&str; 5] = ["minimal", "efficient", "extended", "textbook", "triads"];
const SOLVERS: [&str; 7] = [
    "minisat",
    "cadical",
    "kissat",
    "picosat",
    "cryptominisat5",
    "clasp",
    "z3",
];

/// Adds our pipeline with these options for `sudoku2cnf`, unless its solver is missing.
fn add_pipeline(contenders: &mut Vec<Contender>, name: &str, options: &str, solver: &str) {
    if solver != "builtin" && !is_installed(solver) {
        eprintln!("bench: skipping {name}: {solver} is not installed");
        return;
    }
    contenders.push(Contender {
        name: name.to_owned(),
        role: Role::Ours,
        times_itself: false,
        takes: Takes::Anything,
        command: format!("sudoku2cnf {options} | satrun {solver} | model2grid --format line"),
    });
}

/// `sets` names the comparisons that are wanted, separated by commas.
pub fn built_in(sets: &str) -> Result<Vec<Contender>> {
    let mut all = Vec::new();
    add_pipeline(&mut all, "default", "", "builtin");
    let mut qqwing = "QQWing:lines=qqwing --solve --one-line";
    for set in sets.split(',').filter(|set| !set.is_empty()) {
        match set {
            "courses" => {
                add_pipeline(&mut all, "minisat", "", "minisat");
                add_pipeline(&mut all, "courses' way", "--encoding extended", "minisat");
            }
            "givens" | "full" => add_pipeline(&mut all, set, &format!("--reduce {set}"), "builtin"),
            "encodings" => {
                for name in ENCODINGS {
                    let options = format!("--encoding {name} --reduce full --numbering compact");
                    add_pipeline(&mut all, name, &options, "builtin");
                }
            }
            "solvers" => {
                for solver in SOLVERS {
                    add_pipeline(&mut all, solver, "", solver);
                }
            }
            "unique" => {
                let command = "sudoku2cnf | satrun builtin --models 2 \
                    | model2grid --format line --expect unique";
                all[0].command = command.to_owned();
                let checked = command.replace("--models", "--check --models");
                all.push(Contender::named(&format!("checked={checked}"), Role::Ours)?);
                qqwing = "QQWing:lines=qqwing --solve --count-solutions --one-line";
            }
            _ => {
                let known = "courses, givens, full, encodings, solvers and unique";
                return Err(format!("--with takes {known}, not {set}").into());
            }
        }
    }
    if is_installed("qqwing") {
        all.push(Contender::named(qqwing, Role::Peer)?);
    } else {
        eprintln!("bench: skipping QQWing: qqwing is not installed");
    }
    Ok(all)
}
