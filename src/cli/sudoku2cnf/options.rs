//! The options of `sudoku2cnf`.

use std::ffi::OsStr;
use std::hash::{BuildHasher, RandomState};
use std::sync::Mutex;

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
use crate::sat::solver::{HAS_BUILTIN, needs_builtin};
use crate::tools::generate::{Dropped, GenerateOptions, Invention, Maker, Symmetry, Task};

pub const PROGRAM: Program = Program {
    name: "sudoku2cnf",
    summary: "encode Sudoku puzzles as DIMACS CNF",
    operands: "[FILE...]",
    examples: "
  # Solve a puzzle
  sudoku2cnf < p.txt | satrun | model2grid
  # Write the formula that a course asks for
  sudoku2cnf --encoding textbook --empty 9 -o rules.cnf
  # See how a file was understood
  sudoku2cnf --show p.csv
  # Make one benchmark file for each puzzle
  sudoku2cnf --encoding extended --split cnf list.txt
  # Make a page of new puzzles
  sudoku2cnf --empty 9 --new 12 --grade easy --show=svg > page.svg",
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
        SYMMETRY = "symmetry", OneOf(Symmetry::NAMES), "the pattern of the givens, and of invented shapes (default: none)";
        SEED = "seed", Text("N"), "make the same puzzles on every run";
    }
}

named_enum! {
    pub enum PuzzleFormat {
        Plain = "plain",
        Line = "line",
        Svg = "svg",
        Full = "full",
        Link = "link",
    }
}

const READING: &[OptionSpec] = &[EMPTY, RULE, SIZE, BOX, SYMBOLS, FROM, RELAXED, EXPLAIN];
const MAKING: &[OptionSpec] = &[NEW, GRADE, INVENT, MINIMIZE, GIVENS, SYMMETRY, SEED];

/// Where the puzzles come from.
pub struct Source<'a> {
    /// `-` is stdin. There is none under `--empty`.
    pub paths: Vec<&'a OsStr>,
    pub empty_size: Option<usize>,
    pub read: ReadSettings,
    /// For `--new` and `--minimize`.
    pub maker: Option<Maker>,
    pub forces_batch: bool,
    pub jobs: usize,
}

impl<'a> Source<'a> {
    pub fn parse(arguments: &'a Arguments) -> Result<Self> {
        let empty_size = arguments.board_size(&EMPTY)?;
        arguments.exclude(&EMPTY, &[SIZE, FROM])?;
        let paths = match empty_size {
            None => arguments.files(),
            Some(_) if arguments.operands.is_empty() => Vec::new(),
            Some(_) => {
                let message = "--empty takes the place of a FILE; give only one of them";
                return Err(Error::input(message));
            }
        };
        if arguments
            .value(&EXCEPT)
            .is_some_and(|path| path == "-" && paths.contains(&path))
        {
            return Err(Error::input(
                "the puzzles and --except cannot both come from stdin; name a file for one of them",
            ));
        }
        Ok(Self {
            paths,
            empty_size,
            jobs: arguments.jobs(&JOBS)?,
            read: read_settings(arguments, empty_size)?,
            maker: maker(arguments)?,
            forces_batch: arguments.has(&BATCH),
        })
    }
}

pub fn check_for_show(arguments: &Arguments) -> Result<()> {
    let makes_puzzles = arguments.has(&NEW) || arguments.has(&MINIMIZE);
    let stats: &[_] = if makes_puzzles { &[STATS] } else { &[] };
    arguments.allow_only("--show", &[&[SHOW, BATCH, JOBS], READING, MAKING, stats])?;
    arguments.forbid_value_as_operand::<PuzzleFormat>(&SHOW)
}

fn maker(arguments: &Arguments) -> Result<Option<Maker>> {
    let count = arguments.number(&NEW, 1..=u64::MAX)?;
    arguments.exclude(&NEW, &[MINIMIZE])?;
    arguments.require(&[GRADE, INVENT], "--new COUNT", count.is_some())?;
    let (task, option) = match (count, arguments.choice(&MINIMIZE)) {
        (Some(count), _) => (Task::New { count }, "--new"),
        (None, Some(dropped)) => {
            arguments.forbid_value_as_operand::<Dropped>(&MINIMIZE)?;
            if dropped == Dropped::Clues {
                let chosen = "--minimize=clues, which keeps the givens";
                arguments.forbid_with(chosen, &[SYMMETRY, GIVENS])?;
            }
            (Task::Minimize(dropped), "--minimize")
        }
        (None, None) => {
            arguments.require(MAKING, "--new COUNT or --minimize", false)?;
            return Ok(None);
        }
    };
    if !HAS_BUILTIN {
        return Err(needs_builtin(option));
    }
    let invention = arguments.choice(&INVENT);
    let inventions: Vec<Invention> = arguments.choices(&INVENT);
    if inventions.iter().any(|&each| Some(each) != invention) {
        return Err(Error::input(
            "--invent takes one kind; for both, give a jigsaw with no givens to --invent cages",
        ));
    }
    if invention == Some(Invention::Cages) {
        arguments.forbid_with("--invent cages, which adds no givens", &[GIVENS])?;
    }
    let must_fit_one_line = arguments.choice(&SHOW) == Some(PuzzleFormat::Line);
    if must_fit_one_line && invention.is_some() {
        return Err(Error::input(
            "one line cannot hold invented shapes; use --show or --show=svg",
        ));
    }
    let seed = arguments.number(&SEED, 0..=u64::MAX)?;
    let min_givens = arguments.number(&GIVENS, 0..=MAX_SIZE.pow(2) as u64)?;
    let options = GenerateOptions {
        // The standard library takes the keys of its hashers from the operating system.
        seed: seed.unwrap_or_else(|| RandomState::new().hash_one(())),
        symmetry: arguments.choice(&SYMMETRY).unwrap_or_default(),
        min_givens: min_givens.unwrap_or(0) as usize,
        grade: arguments.choice(&GRADE),
        invention,
    };
    Ok(Some(Maker {
        task,
        options,
        must_fit_one_line,
        totals: arguments.has(&STATS).then(Mutex::default),
    }))
}

pub fn encode_options(arguments: &Arguments) -> Result<EncodeOptions> {
    arguments.exclude(&SPLIT, &[OUTPUT, BATCH])?;
    arguments.exclude(&EXCEPT, &[NEW])?;
    let defaults = EncodeOptions::default();
    let reduction = arguments.choice(&REDUCE);
    let is_unreduced = reduction.is_none_or(|level| level == Reduction::None);
    let needed = "--reduce none, since reduction hides the givens";
    arguments.require(&[SELECTORS], needed, is_unreduced)?;
    let max_clauses = arguments.number(&MAX_CLAUSES, 0..=u64::MAX)?;
    Ok(EncodeOptions {
        encoding: arguments.choice(&ENCODING),
        at_most_one: arguments.choice(&AMO),
        reduction,
        numbering: arguments.choice(&NUMBERING),
        cages: arguments.choice(&CAGES),
        selectors: arguments.has(&SELECTORS),
        annotate: arguments.has(&ANNOTATE),
        manifest: !arguments.has(&NO_MANIFEST),
        max_clauses: max_clauses.unwrap_or(defaults.max_clauses),
        ..defaults
    })
}

fn read_settings(arguments: &Arguments, empty_size: Option<usize>) -> Result<ReadSettings> {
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
    settings.names_what_is_left_out = arguments.choice(&SHOW) == Some(PuzzleFormat::Link);
    settings.explains = arguments.has(&EXPLAIN);
    Ok(settings)
}
