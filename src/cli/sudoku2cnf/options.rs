//! The options of `sudoku2cnf`.

use std::ffi::OsStr;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;

use crate::cli::options::Value::{self, AutoOr, Flag, FlagOr, OneOf, Text};
use crate::cli::options::{Arguments, OUTPUT, OptionGroup, OptionSpec, Program, option_table};
use crate::common::error::{Error, Result};
use crate::common::named::{Named, named_enum};
use crate::deduce::Grade;
use crate::encode::manifest::Numbering;
use crate::encode::reduce::Reduction;
use crate::encode::{AtMostOne, CageEncoding, EncodeOptions, Encoding};
use crate::formats::import::{Layout, ReadOptions, ReadSettings};
use crate::puzzle::{BoxShape, MAX_SIZE, Rule};
use crate::render::PuzzleFormat;
use crate::sat::solver::needs_builtin;
use crate::tools::generate::{GenerateOptions, Invention, Symmetry};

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
            "sudoku2cnf --empty 9 --new 12 --grade easy --show=svg > page.svg",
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
        RELAXED = "relaxed", Flag,
            "solve what was understood, and leave out text, keys and drawings that may state a rule";
        EXPLAIN = "explain", Flag, "say on stderr what each line or key of the input was taken for";
    }
    "Output" {
        SHOW = "show", FlagOr(PuzzleFormat::NAMES),
            "print the puzzle instead of CNF: in the plain form (the default), on one line, drawn, \
            in full with its title and symbols, or as an f-puzzles link";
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
        SELECTORS = "selectors", Flag,
            "give each clue a variable, so that satrun --core names the clues that clash; implies \
            --reduce none";
        MAX_CLAUSES = "max-clauses", Text("N"),
            "refuse a larger formula before any of it is written (default: 200000000)";
    }
    "Making puzzles" {
        NEW = "new", Text("COUNT"),
            "in place of each puzzle, make COUNT that keep its rules and givens and have one \
            solution";
        GRADE = "grade", OneOf(Grade::NAMES), "with --new, just this grade; status 3 if none turns up";
        INVENT = "invent", OneOf(Invention::NAMES),
            "with --new, fresh cages in place of added givens, or fresh jigsaw regions";
        MINIMIZE = "minimize", FlagOr(Dropped::NAMES),
            "drop givens (the default) or clues for as long as the solution stays unique";
        GIVENS = "givens", Text("N"), "stop at N givens";
        SYMMETRY = "symmetry", OneOf(Symmetry::NAMES), "the pattern of the givens (default: none)";
        SEED = "seed", Text("N"), "make the same puzzles on every run";
    }
}

/// Every mode reads puzzles, and can make new ones from them.
const FOR_PUZZLES: &[OptionSpec] = &[
    EMPTY, RULE, SIZE, BOX, SYMBOLS, FROM, RELAXED, EXPLAIN, STATS, JOBS, NEW, GRADE, INVENT,
    MINIMIZE, GIVENS, SYMMETRY, SEED,
];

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
#[derive(Clone)]
pub struct MakerOptions {
    pub task: MakerTask,
    /// Each puzzle's own seed follows from this one's.
    pub generate: GenerateOptions,
}

#[derive(Clone, Copy)]
pub enum MakerTask {
    New { count: u64 },
    Minimize(Dropped),
}

named_enum! {
    pub enum Dropped {
        Givens = "givens",
        Clues = "clues",
    }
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

    /// With `-` for stdin.
    pub fn files_read(&self) -> Vec<&OsStr> {
        let puzzles = match &self.source {
            Source::Files(paths) => &paths[..],
            Source::EmptyBoard(_) => &[],
        };
        puzzles.iter().copied().chain(self.except_path).collect()
    }
}

fn product(arguments: &Arguments) -> Result<Product<'_>> {
    if let Some(format) = arguments.choice(&SHOW) {
        arguments.allow_only("--show", &[FOR_PUZZLES, &[SHOW, BATCH]])?;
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
    let Some((task, option)) = maker_task(arguments)? else {
        return Ok(None);
    };
    if cfg!(not(feature = "builtin")) {
        return Err(needs_builtin(option));
    }
    let invention = arguments.choice(&INVENT);
    if arguments
        .choices(&INVENT)
        .iter()
        .any(|&each| Some(each) != invention)
    {
        return Err(Error::input(
            "--invent takes one kind; for both, give a jigsaw with no givens to --invent cages",
        ));
    }
    if invention == Some(Invention::Cages) {
        arguments.forbid_with("--invent cages, which adds no givens", &[GIVENS])?;
    }
    let seed = arguments.number(&SEED, 0..=u64::MAX)?;
    let min_givens = arguments.number(&GIVENS, 0..=MAX_SIZE.pow(2) as u64)?;
    let generate = GenerateOptions {
        seed: seed.unwrap_or_else(random_seed),
        symmetry: arguments.choice(&SYMMETRY).unwrap_or(Symmetry::None),
        min_givens: min_givens.unwrap_or(0) as usize,
        grade: arguments.choice(&GRADE),
        invention,
    };
    Ok(Some(MakerOptions { task, generate }))
}

/// With the option that asks for it.
fn maker_task(arguments: &Arguments) -> Result<Option<(MakerTask, &'static str)>> {
    if let Some(count) = arguments.number(&NEW, 1..=u64::MAX)? {
        arguments.forbid_with("--new, which drops givens itself", &[MINIMIZE])?;
        return Ok(Some((MakerTask::New { count }, "--new")));
    }
    let refuse = |options: &[OptionSpec], advice: &str| {
        let used = options.iter().find(|option| arguments.has(option));
        used.map_or(Ok(()), |option| {
            Err(Error::input(format!(
                "--{} is for making puzzles; add {advice}",
                option.name
            )))
        })
    };
    refuse(&[GRADE, INVENT], "--new COUNT")?;
    let Some(dropped) = arguments.choice(&MINIMIZE) else {
        refuse(&[SYMMETRY, SEED, GIVENS], "--new COUNT or --minimize")?;
        return Ok(None);
    };
    arguments.forbid_value_as_operand::<Dropped>(&MINIMIZE)?;
    if dropped == Dropped::Clues {
        arguments.forbid_with(
            "--minimize=clues, which keeps the givens",
            &[SYMMETRY, GIVENS],
        )?;
    }
    Ok(Some((MakerTask::Minimize(dropped), "--minimize")))
}

/// The standard library takes the keys of its hashers from the operating system.
fn random_seed() -> u64 {
    RandomState::new().hash_one(())
}

fn encode_options(arguments: &Arguments) -> Result<EncodeOptions> {
    let defaults = EncodeOptions::default();
    let selectors = arguments.has(&SELECTORS);
    if selectors
        && arguments
            .choice(&REDUCE)
            .is_some_and(|level: Reduction| level != Reduction::None)
    {
        return Err(Error::input(
            "--selectors needs --reduce none, since reduction hides the givens",
        ));
    }
    let max_clauses = arguments.number(&MAX_CLAUSES, 0..=u64::MAX)?;
    Ok(EncodeOptions {
        encoding: arguments.choice(&ENCODING),
        at_most_one: arguments.choice(&AMO),
        reduction: arguments.choice(&REDUCE),
        numbering: arguments.choice(&NUMBERING),
        cages: arguments.choice(&CAGES),
        selectors,
        annotate: arguments.has(&ANNOTATE),
        manifest: !arguments.has(&NO_MANIFEST),
        max_clauses: max_clauses.unwrap_or(defaults.max_clauses),
        ..defaults
    })
}

fn read_settings(arguments: &Arguments) -> Result<ReadSettings> {
    let empty_size = arguments.board_size(&EMPTY)?;
    let mut rules = arguments.choices(&RULE);
    let has_no_boxes = empty_size.is_some_and(|size| BoxShape::squarest(size).is_none());
    if has_no_boxes && arguments.choice(&INVENT) == Some(Invention::Regions) {
        rules.push(Rule::Latin);
    }
    let mut settings = ReadSettings::new(&ReadOptions {
        size: arguments.board_size(&SIZE)?.or(empty_size),
        box_shape: arguments.box_shape(&BOX)?,
        symbols: arguments.text(&SYMBOLS)?,
        layout: arguments.choice(&FROM),
        rules,
        relaxed: arguments.has(&RELAXED),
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
