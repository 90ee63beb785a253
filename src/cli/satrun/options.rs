//! The options of `satrun`.

use std::env;
use std::ffi::OsStr;
use std::path::Path;
use std::time::Duration;

use crate::cli::options::Value::{self, Flag, OneOf, Text};
use crate::cli::options::{Arguments, OptionGroup, OptionSpec, Program, option_table};
use crate::cli::output::{check_inputs_are_kept, file_or, is_same_file, is_stream};
use crate::cli::progress;
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::common::text::parse_unsigned;
use crate::sat::dimacs::{AnswerStyle, ParseOptions};
use crate::sat::solver::{Plan, Request, is_runnable};

/// Every known solver accepts a seed up to this.
const MAX_SEED: u64 = 1_000_000_000;
const BYTES_PER_MEGABYTE: u64 = 1 << 20;

pub const PROGRAM: Program = Program {
    name: "satrun",
    summary: "run any SAT solver on a DIMACS formula, and check its answer",
    operands: "[SOLVER] [FILE] [-- SOLVER-ARGUMENTS]",
    examples: "
  # Solve with the embedded solver
  satrun f.cnf
  # Solve a Sudoku with MiniSat
  sudoku2cnf < p.txt | satrun minisat | model2grid
  # Have a proof of UNSAT checked
  satrun --check cadical f.cnf
  # Race three solvers for up to a minute
  satrun --timeout 60 kissat,cadical,builtin f.cnf
  # Count a puzzle's solutions
  sudoku2cnf < p.txt | satrun --count | model2grid --count",
    description: "Reads a formula, or a batch of them, from FILE or stdin, which may be \
        compressed. SOLVER is a name or a path, and a,b races several. The default is \
        $SATRUN_SOLVER, or else builtin; walk is its local search alone. A solver that is not \
        known gets the CNF file as its last argument, and must answer in `s` and `v` lines. Every \
        model is checked against the clauses before it is printed. An UNSAT needs a proof if the \
        solver is given by a path, by --cmd or by an unknown name. The shown variables are those of \
        the `c p show` or `c ind` lines, or else all.",
    groups: OPTIONS,
    runs_a_solver: true,
};

option_table! {
    OPTIONS:
    "Running the solver" {
        LIST = "list", Flag, "list the known solvers, and which are installed";
        CMD = "cmd", Text("COMMAND"),
            "call a solver some other way, as in 'prog {cnf} {result}'; with no {cnf}, it reads \
            stdin";
        TIMEOUT = "timeout", Text("SECONDS"), "give up on a formula after this long";
        MEMORY = "memory", Text("MB"),
            "give up on a formula when its solver uses more; for the embedded solver this is \
            estimated";
        JOBS = "jobs", Text("N"),
            "threads (default: all cores; at most 8 to a core); with 1, and no race of solvers, the output is \
            repeatable";
        SEED = "seed", Text("N"), "the solver's seed";
    }
    "Further questions" {
        CHECK = "check", Flag,
            "accept no UNSAT, count, end of --models, backbone or core without a DRAT proof that passes";
        TRUST = "trust", Flag,
            "for benchmarks: believe UNSAT even from a solver given by a path, --cmd or an unknown name";
        MODELS = "models", Text("K|all"),
            "print up to K models that differ on the shown variables, and whether that was all";
        COUNT = "count", Flag,
            "print one model, and then the number of models on a line `c s exact arb int N`; only the shown variables count";
        BACKBONE = "backbone", Flag,
            "when satisfiable, print the literals of the shown variables that are true in every \
            model";
        CORE = "core", Flag,
            "when unsatisfiable, print a minimal set of unit clauses that makes it so";
        PROOF = "proof", Value::Path("FILE"),
            "when unsatisfiable, write a text DRAT proof; for one formula, with a solver that can";
    }
    "Input and output" {
        RELAXED = "relaxed", Flag,
            "accept any header, fewer clauses than it declares, or a last clause with no 0";
        FORMAT = "format", OneOf(AnswerStyle::NAMES),
            "`s` and `v` lines (the default), or MiniSat's result file for one formula";
        EXIT_CODES = "exit-codes", Flag,
            "exit with 10 if satisfiable and 20 if not, as solvers do; for a batch, 20 if any is \
            not";
        STATS = "stats", Flag,
            "print time and memory on stderr; for a batch, also means and worst cases";
        STATS_FILE = "stats-file", Value::Path("FILE"),
            "write each formula's size, time, decisions, conflicts, propagations and solver as CSV";
        VERBOSE = "verbose", Flag, "show the solver's own output on stderr";
    }
}

/// Returns the path of the formula too.
pub fn plan(arguments: &Arguments) -> Result<(Plan, &OsStr)> {
    if arguments.choice(&FORMAT) == Some(AnswerStyle::Minisat) {
        arguments.forbid_with("--format minisat", &[MODELS, COUNT, BACKBONE, CORE])?;
    }
    arguments.exclude(&COUNT, &[MODELS])?;
    arguments.exclude(&CHECK, &[TRUST])?;
    let (solver, input) = solver_and_file(arguments)?;
    let plan = Plan::new(request(arguments, solver)?)?;
    check_files_differ(arguments, input, &plan.paths_of_solvers())?;
    Ok((plan, input))
}

pub fn parse_options(arguments: &Arguments) -> ParseOptions {
    ParseOptions {
        relaxed: arguments.has(&RELAXED),
        reads_show_lines: [MODELS, COUNT, BACKBONE].iter().any(|it| arguments.has(it)),
        is_counting: arguments.has(&COUNT),
    }
}

/// The answer, the proof and the statistics must not replace each other, the formula or a solver.
fn check_files_differ(arguments: &Arguments, input: &OsStr, solvers: &[&OsStr]) -> Result<()> {
    let output = arguments.output();
    check_inputs_are_kept(output, &[solvers, &[input]].concat())?;
    let answer = if output == "-" { "stdout" } else { "-o" };
    let mut others = vec![
        (answer, file_or("/dev/stdout", output)),
        ("the formula", file_or("/dev/stdin", input)),
    ];
    others.extend(solvers.iter().map(|&path| ("the solver", Path::new(path))));
    for (option, spec) in [("--proof", &PROOF), ("--stats-file", &STATS_FILE)] {
        // The user who names a stream means it to be shared.
        let is_file = |path: &&Path| *path != Path::new("-") && !is_stream(path);
        let Some(path) = arguments.value(spec).map(Path::new).filter(is_file) else {
            continue;
        };
        if let Some((other, _)) = others.iter().find(|(_, other)| is_same_file(path, other)) {
            return Err(Error::input(format!(
                "{option} and {other} name the same file; give each its own"
            )));
        }
        others.push((option, path));
    }
    Ok(())
}

fn solver_and_file(arguments: &Arguments) -> Result<(Option<&OsStr>, &OsStr)> {
    match arguments.files()[..] {
        [only] if arguments.has(&CMD) || names_a_formula(only) => Ok((None, only)),
        [first, _] if has_cnf_extension(first) => Err(Error::input(format!(
            "{first:?} is no solver; the solver comes first, and several formulas are joined with \
             cat"
        ))),
        [solver, file] => Ok((Some(solver), file)),
        [_, _, extra, ..] => Err(Error::input(format!(
            "{extra:?} is one argument too many; a solver's own arguments go after --"
        ))),
        ref solver => Ok((solver.first().copied(), "-".as_ref())),
    }
}

/// The extension decides for a missing file, and on a disk where every file is executable.
fn names_a_formula(operand: &OsStr) -> bool {
    let path = Path::new(operand);
    let is_data_file = || path.exists() && !path.is_dir() && !is_runnable(path);
    operand == "-" || has_cnf_extension(operand) || is_data_file()
}

/// Such as `f.cnf` or `f.cnf.xz`.
fn has_cnf_extension(operand: &OsStr) -> bool {
    let is_cnf = |name: &OsStr| Path::new(name).extension() == Some("cnf".as_ref());
    let path = Path::new(operand);
    is_cnf(operand) || (path.file_stem().is_some_and(is_cnf) && !path.exists())
}

fn request(arguments: &Arguments, solver: Option<&OsStr>) -> Result<Request> {
    let command = arguments.text(&CMD)?;
    let solver = match solver {
        None if command.is_none() => env::var_os("SATRUN_SOLVER").filter(|name| !name.is_empty()),
        _ => solver.map(OsStr::to_owned),
    };
    let seed = arguments.number(&SEED, 0..=MAX_SEED)?;
    let timeout = arguments.parsed(&TIMEOUT, "a number of seconds above 0", parse_seconds)?;
    let megabytes = arguments.number(&MEMORY, 1..=u64::MAX)?;
    Ok(Request {
        solver,
        command,
        arguments: arguments.for_solver.clone(),
        seed: seed.map(|seed| seed as u32),
        timeout,
        memory_bytes: megabytes.map(|megabytes| megabytes.saturating_mul(BYTES_PER_MEGABYTE)),
        models: arguments.parsed(&MODELS, "a whole number from 1, or all", parse_model_limit)?,
        count: arguments.has(&COUNT),
        backbone: arguments.has(&BACKBONE),
        core: arguments.has(&CORE),
        counters: arguments.has(&STATS) || arguments.has(&STATS_FILE),
        proof: arguments.has(&PROOF),
        check: arguments.has(&CHECK),
        trust: arguments.has(&TRUST),
        verbose: arguments.has(&VERBOSE),
        on_progress: Some(progress::show_uncovered),
    })
}

fn parse_seconds(text: &str) -> Option<Duration> {
    let duration = Duration::try_from_secs_f64(text.parse().ok()?).ok()?;
    (!duration.is_zero()).then_some(duration)
}

fn parse_model_limit(text: &str) -> Option<u64> {
    match text {
        "all" => Some(u64::MAX),
        _ => parse_unsigned(text).filter(|&limit| limit > 0),
    }
}
