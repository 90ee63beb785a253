//! The options of `sudoku2cnf`.

use std::ffi::OsStr;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;

use crate::cli::options::Value::{self, AutoOr, Flag, FlagOr, OneOf, Text};
use crate::cli::options::{Arguments, OUTPUT, OptionGroup, OptionSpec, Program, option_table};
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::encode::{AtMostOne, CageEncoding, EncodeOptions, Encoding};
use crate::generate::Symmetry;
use crate::import::{Layout, ReadOptions, ReadSettings};
use crate::manifest::Numbering;
use crate::puzzle::Rule;
use crate::reduce::Reduction;
use crate::render::PuzzleFormat;
use crate::solver::needs_builtin;

pub const PROGRAM: Program = Program {
    name: "sudoku2cnf",
    summary: "encode Sudoku puzzles as DIMACS CNF",
    operands: "[FILE...]",
    examples: &[
        ("Solve a puzzle", "sudoku2cnf < p.txt | satrun | model2grid"),
        (
            "Write the formula that a course asks for",
            "sudoku2cnf --encoding textbook --empty 9 -o rules.cnf",
        ),
        ("See how a file was understood", "sudoku2cnf --show p.csv"),
        (
            "Make one benchmark file for each puzzle",
            "sudoku2cnf --encoding extended --split cnf list.txt",
        ),
        (
            "Make a page of new puzzles",
            "sudoku2cnf --empty 9 --new 12 --symmetry rotational --show=svg > page.svg",
        ),
    ],
    description: "Reads puzzles from the files, or from stdin, as rows, one-line puzzles, frames, \
        CSV, JSON and more, from 4x4 to 1024x1024. For a single puzzle up to 25x25, only what the \
        givens exclude is removed, so that the solver does the solving. Larger puzzles, and \
        batches of several, are reduced further and encoded for speed.",
    groups: OPTIONS,
    runs_a_solver: false,
};

option_table! {
    OPTIONS:
    "Reading puzzles" {
        EMPTY = "empty", Text("N"), "take the empty NxN board instead of reading a puzzle";
        RULE = "rule", OneOf(Rule::NAMES), "add a rule to every puzzle; repeatable";
        SIZE = "size", Text("N"), "the size of the board, where the input leaves it open";
        BOX = "box", Text("RxC"), "the rows and columns of a box (default: the squarest)";
        SYMBOLS = "symbols", Text("STRING"),
            "the values' characters in order, such as 0-F or ABCDEFGHI; or numbers; or from-zero";
        FROM = "from", AutoOr(Layout::NAMES), "the layout of the input";
        EXPLAIN = "explain", Flag, "say on stderr what each line or key of the input was taken for";
    }
    "Making puzzles" {
        NEW = "new", Text("COUNT"),
            "in place of each puzzle, make COUNT that keep its rules and givens and have one \
            solution";
        MINIMIZE = "minimize", Flag, "drop givens for as long as the solution stays unique";
        SYMMETRY = "symmetry", OneOf(Symmetry::NAMES), "the pattern of the givens (default: none)";
        SEED = "seed", Text("N"), "make the same puzzles on every run";
    }
    "Encoding" {
        ENCODING = "encoding", AutoOr(Encoding::NAMES),
            "which clauses are written; naming one makes --reduce none the default";
        AMO = "amo", AutoOr(AtMostOne::NAMES), "how \"at most one\" is written";
        REDUCE = "reduce", AutoOr(Reduction::NAMES), "how much is settled before encoding";
        NUMBERING = "numbering", AutoOr(Numbering::NAMES),
            "how row, column and value become a variable";
        CAGES = "cages", AutoOr(CageEncoding::NAMES), "how the sums of killer cages are written";
        EXCEPT = "except", Value::Path("FILE"),
            "rule out this solved grid, so that the formula is unsatisfiable just if it is the only \
            solution; a list goes with the puzzles in order";
        MAX_CLAUSES = "max-clauses", Text("N"),
            "refuse a larger formula before any of it is written (default: 200000000)";
    }
    "Output" {
        SHOW = "show", FlagOr(PuzzleFormat::NAMES),
            "print the puzzle instead of CNF: in the plain form (the default), on one line, or \
            drawn";
        SPLIT = "split", Value::Path("DIR"),
            "write DIR/000000001.cnf and so on, each puzzle encoded as if it were alone";
        BATCH = "batch", Flag, "write a batch even for a single puzzle";
        ANNOTATE = "annotate", Flag, "name each clue and each group of clauses in a comment";
        NO_MANIFEST = "no-manifest", Flag, "leave out the `c sudoku` and `c p show` comments";
        STATS = "stats", Flag,
            "print on stderr the counts of clauses, what reduction did, and the givens of new \
            puzzles";
        JOBS = "jobs", Text("N"), "threads for a list (default: all cores); the output is the same";
    }
}

pub struct Options<'a> {
    pub product: Product<'a>,
    pub encode: EncodeOptions,
    pub jobs: usize,
    pub read: ReadSettings,
    pub source: Source<'a>,
    pub maker: Option<MakerOptions>,
    pub except_path: Option<&'a OsStr>,
    pub output: Option<&'a OsStr>,
    pub forces_batch: bool,
    pub wants_stats: bool,
}

/// What is made of each puzzle.
#[derive(Clone, Copy, PartialEq)]
pub enum Product<'a> {
    Formula,
    Puzzle(PuzzleFormat),
    FileInFolder(&'a Path),
}

pub enum Source<'a> {
    /// At least one. `-` is stdin.
    Files(Vec<&'a OsStr>),
    EmptyBoard(usize),
}

/// What `--new` or `--minimize` asks for.
#[derive(Clone, Copy)]
pub struct MakerOptions {
    pub task: MakerTask,
    pub symmetry: Symmetry,
    pub seed: u64,
}

#[derive(Clone, Copy)]
pub enum MakerTask {
    New { count: u64 },
    Minimize,
}

impl<'a> Options<'a> {
    pub fn parse(arguments: &'a Arguments) -> Result<Self> {
        Ok(Self {
            product: product(arguments)?,
            encode: encode_options(arguments)?,
            jobs: arguments.jobs(&JOBS)?,
            read: read_settings(arguments)?,
            source: source(arguments)?,
            maker: maker_options(arguments)?,
            except_path: except_path(arguments)?,
            output: arguments.value(&OUTPUT),
            forces_batch: arguments.has(&BATCH),
            wants_stats: arguments.has(&STATS),
        })
    }
}

fn product(arguments: &Arguments) -> Result<Product<'_>> {
    if let Some(format) = arguments.choice(&SHOW) {
        let for_formulas = [
            ENCODING,
            AMO,
            REDUCE,
            NUMBERING,
            CAGES,
            EXCEPT,
            ANNOTATE,
            NO_MANIFEST,
            SPLIT,
            MAX_CLAUSES,
        ];
        arguments.forbid_with("--show", &for_formulas)?;
        if !arguments.has(&NEW) && !arguments.has(&MINIMIZE) {
            arguments.forbid_with("--show", &[STATS])?;
        }
        arguments.forbid_value_as_operand::<PuzzleFormat>(&SHOW)?;
        return Ok(Product::Puzzle(format));
    }
    if let Some(folder) = arguments.value(&SPLIT) {
        arguments.forbid_with("--split", &[OUTPUT, BATCH])?;
        return Ok(Product::FileInFolder(Path::new(folder)));
    }
    Ok(Product::Formula)
}

fn except_path(arguments: &Arguments) -> Result<Option<&OsStr>> {
    let Some(path) = arguments.value(&EXCEPT) else {
        return Ok(None);
    };
    arguments.forbid_with("--except", &[NEW])?;
    let stdin = OsStr::new("-");
    let reads_stdin = matches!(source(arguments)?, Source::Files(paths) if paths.contains(&stdin));
    if path == stdin && reads_stdin {
        return Err(Error::input(
            "the puzzles and --except cannot both come from stdin; name a file for one of them",
        ));
    }
    Ok(Some(path))
}

fn maker_options(arguments: &Arguments) -> Result<Option<MakerOptions>> {
    let (task, option) = match arguments.number(&NEW, 1..=u64::MAX)? {
        Some(count) => {
            arguments.forbid_with("--new, whose puzzles are minimal already", &[MINIMIZE])?;
            (MakerTask::New { count }, "--new")
        }
        None if arguments.has(&MINIMIZE) => (MakerTask::Minimize, "--minimize"),
        None => {
            return match [SYMMETRY, SEED].iter().find(|option| arguments.has(option)) {
                Some(option) => Err(Error::input(format!(
                    "--{} is for making puzzles; add --new COUNT or --minimize",
                    option.name
                ))),
                None => Ok(None),
            };
        }
    };
    if cfg!(not(feature = "builtin")) {
        return Err(needs_builtin(option));
    }
    let seed = arguments.number(&SEED, 0..=u64::MAX)?;
    Ok(Some(MakerOptions {
        task,
        symmetry: arguments.choice(&SYMMETRY).unwrap_or(Symmetry::None),
        seed: seed.unwrap_or_else(random_seed),
    }))
}

/// The standard library takes the keys of its hashers from the operating system.
fn random_seed() -> u64 {
    RandomState::new().hash_one(())
}

fn encode_options(arguments: &Arguments) -> Result<EncodeOptions> {
    let defaults = EncodeOptions::default();
    let max_clauses = arguments.number(&MAX_CLAUSES, 0..=u64::MAX)?;
    Ok(EncodeOptions {
        encoding: arguments.choice(&ENCODING),
        at_most_one: arguments.choice(&AMO),
        reduction: arguments.choice(&REDUCE),
        numbering: arguments.choice(&NUMBERING),
        cages: arguments.choice(&CAGES),
        annotate: arguments.has(&ANNOTATE),
        manifest: !arguments.has(&NO_MANIFEST),
        max_clauses: max_clauses.unwrap_or(defaults.max_clauses),
        ..defaults
    })
}

fn read_settings(arguments: &Arguments) -> Result<ReadSettings> {
    let empty_size = arguments.board_size(&EMPTY)?;
    let mut settings = ReadSettings::new(&ReadOptions {
        size: arguments.board_size(&SIZE)?.or(empty_size),
        box_shape: arguments.box_shape(&BOX)?,
        symbols: arguments.text(&SYMBOLS)?,
        layout: arguments.choice(&FROM),
        rules: arguments.choices(&RULE),
    })?;
    settings.explains = arguments.has(&EXPLAIN);
    Ok(settings)
}

fn source(arguments: &Arguments) -> Result<Source<'_>> {
    let mut paths: Vec<&OsStr> = arguments.operands.iter().map(AsRef::as_ref).collect();
    if let Some(size) = arguments.board_size(&EMPTY)? {
        arguments.forbid_with("--empty", &[SIZE, FROM])?;
        if !paths.is_empty() {
            return Err(Error::input(
                "--empty takes the place of a FILE; give only one of them",
            ));
        }
        return Ok(Source::EmptyBoard(size));
    }
    if paths.is_empty() {
        paths.push(OsStr::new("-"));
    }
    Ok(Source::Files(paths))
}
