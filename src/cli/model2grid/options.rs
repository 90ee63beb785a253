//! The options of `model2grid`.

use std::ffi::OsStr;
use std::fs;

use crate::cli::input::InputFile;
use crate::cli::options::Value::{Flag, FlagOr, OneOf, Path, Text};
use crate::cli::options::{Arguments, OUTPUT, OptionGroup, OptionSpec, Program, option_table};
use crate::common::error::{Error, Result};
use crate::common::named::{Named, named_enum};
use crate::decode::{BoardOptions, Expectation};
use crate::deduce::Goal;
use crate::encode::manifest::{NumberingOption, NumberingTable};
use crate::formats::import::{ReadOptions, ReadSettings};
use crate::puzzle::{Rule, Symbols};
use crate::render::{OutputFormat, PerPage};

pub const PROGRAM: Program = Program {
    name: "model2grid",
    summary: "turn a SAT solver's answer into a checked Sudoku grid",
    operands: "[FILE]",
    examples: &[
        (
            "Solve a puzzle",
            "sudoku2cnf < p.txt | satrun | model2grid --format boxed",
        ),
        (
            "Count a puzzle's solutions",
            "sudoku2cnf < p.txt | satrun --count | model2grid --count",
        ),
        (
            "Make sure that a puzzle has one solution",
            "sudoku2cnf < p.txt | satrun --models 2 | model2grid --expect unique",
        ),
        (
            "Explain a puzzle step by step, and grade it",
            "sudoku2cnf < p.txt | satrun --models 2 | model2grid --steps",
        ),
        (
            "Check a grid that someone filled in",
            "model2grid --from grid --puzzle p.txt answer.txt",
        ),
        (
            "Verify MiniSat's result file",
            "model2grid --format report < result.txt",
        ),
        (
            "Find the fault in your own encoder",
            "model2grid --audit mine.cnf",
        ),
    ],
    description: "Reads satrun's output, any solver's own, or MiniSat's result file, from FILE or \
        stdin. Every grid is checked against the rules and the givens before it is printed. No \
        solution is the line NO, no verdict is UNKNOWN, and a failed item of a batch is INVALID. \
        For a bare model, one without the `c sudoku` comments of its manifest, the size and the \
        numbering are worked out from the model. With --audit, each FILE is a formula, and its \
        report ends in CORRECT, FAULTY, UNKNOWN or INVALID.",
    groups: OPTIONS,
    runs_a_solver: false,
};

option_table! {
    OPTIONS:
    "Printing" {
        FORMAT = "format", OneOf(OutputFormat::NAMES), "how results are printed (default: grid); table grades each puzzle of a list, and booklet is HTML to print";
        PER_PAGE = "per-page", OneOf(PerPage::NAMES), "the puzzles on each page of a booklet (default: 4)";
        SYMBOLS = "symbols", Text("STRING|numbers"),
            "the values' characters (default: the puzzle's own)";
        NUMBERED = "numbered", Flag, "print a line such as `# 3` before the results of each puzzle";
        COUNT = "count", Flag, "print the number of solutions, with + if there may be more; needs satrun --count or --models";
        CANDIDATES = "candidates", Flag,
            "print the values that each cell takes in some solution; needs satrun --backbone";
    }
    "Explaining" {
        STEPS = "steps", FlagOr(Goal::NAMES),
            "print a person's steps and the grade; with =next, only a hint for the next placement";
        POSITION = "position", Path("FILE"),
            "start the steps from these entries and pencil marks; status 1 if one is wrong";
    }
    "Checking" {
        EXPECT = "expect", OneOf(Expectation::NAMES),
            "status 1 if the puzzle is not so; 2 if the answer cannot tell";
        PUZZLE = "puzzle", Path("FILE"),
            "also check against this puzzle; a list goes with the answers in the same order";
        FROM = "from", OneOf(InputKind::NAMES), "grid checks filled grids instead of models";
    }
    "Reading a formula" {
        TRANSLATE = "translate", Flag,
            "copy a formula, a DRAT proof or an answer, with each literal as r1c2=5 or r1c2!=5";
        AUDIT = "audit", Flag, "judge whether formulas encode Sudoku; --format table gives a gradebook";
        STRICT = "strict", Flag, "with --audit, slips of syntax count too";
    }
    "Input with no manifest" {
        CNF = "cnf", Path("FILE"),
            "take the manifest from this formula, or work the numbering out from its clauses";
        SIZE = "size", Text("N"), "the size of the board, for a bare model, a grid or --puzzle";
        BOX = "box", Text("RxC"), "the box shape, likewise (default: the squarest)";
        RULE = "rule", OneOf(Rule::NAMES),
            "a rule for a bare model, a grid or --puzzle; repeatable";
        NUMBERING = "numbering", Text("dense|ijn|boxes|EXPRESSION|FILE"),
            "the numbering of a bare model or formula, such as '81*(v-1)+9*(r-1)+c', or a file of lines ROW COLUMN VALUE VARIABLE; all count from 1";
    }
}

named_enum! {
    pub enum InputKind {
        Models = "model",
        Grids = "grid",
    }
}

pub struct Options<'a> {
    /// Only an audit has more than one.
    pub inputs: Vec<&'a OsStr>,
    pub audits: bool,
    #[cfg_attr(not(feature = "builtin"), expect(dead_code))]
    pub is_strict: bool,
    pub translates: bool,
    pub input_kind: InputKind,
    pub output: Option<&'a OsStr>,
    pub format: OutputFormat,
    pub per_page: PerPage,
    pub symbols: Option<Symbols>,
    /// For `--puzzle` and for filled grids. A bare model's board follows them too.
    pub read: ReadSettings,
    pub numbering: Option<NumberingOption>,
    numbering_path: Option<&'a OsStr>,
    pub puzzle_path: Option<&'a OsStr>,
    pub cnf_path: Option<&'a OsStr>,
    pub steps: Option<Goal>,
    pub position_path: Option<&'a OsStr>,
    pub shows_counts: bool,
    pub shows_candidates: bool,
    pub is_numbered: bool,
    pub expectation: Option<Expectation>,
}

impl<'a> Options<'a> {
    pub fn parse(arguments: &'a Arguments) -> Result<Self> {
        let input_kind = arguments.choice(&FROM).unwrap_or(InputKind::Models);
        if input_kind == InputKind::Grids {
            arguments.forbid_with(
                "--from grid",
                &[NUMBERING, COUNT, CANDIDATES, EXPECT, STEPS],
            )?;
        }
        let format = arguments.choice(&FORMAT).unwrap_or(OutputFormat::Grid);
        if format.draws_the_board() {
            arguments.forbid_with("a --format that draws the grid", &[COUNT])?;
        }
        if matches!(
            format,
            OutputFormat::Json | OutputFormat::Svg | OutputFormat::Booklet
        ) {
            arguments.forbid_with(&format!("--format {}", format.name()), &[NUMBERED])?;
        }
        if arguments.has(&CANDIDATES) {
            check_goes_with_candidates(arguments, format)?;
        }
        let steps = steps_option(arguments, format)?;
        if format == OutputFormat::Table && !arguments.has(&AUDIT) {
            arguments.forbid_with("--format table", &[COUNT, NUMBERED, SYMBOLS])?;
        }
        if matches!(format, OutputFormat::Table | OutputFormat::Booklet)
            && input_kind == InputKind::Grids
        {
            return Err(Error::input(format!(
                "--format {} grades puzzles, and not filled grids",
                format.name()
            )));
        }
        if format != OutputFormat::Booklet && arguments.has(&PER_PAGE) {
            return Err(Error::input("--per-page needs --format booklet"));
        }
        if arguments.has(&TRANSLATE) {
            arguments.forbid_with(
                "--translate",
                &[
                    AUDIT, FORMAT, SYMBOLS, FROM, COUNT, CANDIDATES, NUMBERED, EXPECT, STEPS,
                ],
            )?;
        }
        let audits = arguments.has(&AUDIT);
        if audits {
            arguments.forbid_with(
                "--audit",
                &[SYMBOLS, CNF, FROM, COUNT, CANDIDATES, NUMBERED, EXPECT],
            )?;
            if !matches!(
                format,
                OutputFormat::Report | OutputFormat::Json | OutputFormat::Table
            ) && arguments.has(&FORMAT)
            {
                return Err(Error::input(
                    "with --audit, --format is report, json or table",
                ));
            }
        } else if arguments.has(&STRICT) {
            return Err(Error::input("--strict needs --audit"));
        } else if let Some(extra) = arguments.operands.get(1) {
            return Err(Error::input(format!(
                "{extra:?} is one file too many; join answers with cat, and name a puzzle with \
                 --puzzle"
            )));
        }
        let symbols = arguments.text(&SYMBOLS)?;
        let numbering = numbering_option(arguments)?;
        let is_listed = matches!(numbering, Some(NumberingOption::Listed(_)));
        Ok(Self {
            inputs: arguments.operands.iter().map(AsRef::as_ref).collect(),
            audits,
            is_strict: arguments.has(&STRICT),
            translates: arguments.has(&TRANSLATE),
            input_kind,
            output: arguments.value(&OUTPUT),
            per_page: arguments.choice(&PER_PAGE).unwrap_or(PerPage::Four),
            format,
            symbols: symbols.as_deref().map(Symbols::parse).transpose()?,
            read: ReadSettings::new(&ReadOptions {
                size: arguments.board_size(&SIZE)?,
                box_shape: arguments.box_shape(&BOX)?,
                rules: arguments.choices(&RULE),
                ..ReadOptions::default()
            })?,
            numbering,
            numbering_path: arguments.value(&NUMBERING).filter(|_| is_listed),
            puzzle_path: arguments.value(&PUZZLE),
            cnf_path: arguments.value(&CNF),
            steps,
            position_path: arguments.value(&POSITION),
            shows_counts: arguments.has(&COUNT),
            shows_candidates: arguments.has(&CANDIDATES),
            is_numbered: arguments.has(&NUMBERED),
            expectation: arguments.choice(&EXPECT),
        })
    }

    /// With `-` for stdin.
    pub fn files_read(&self) -> Vec<&OsStr> {
        let stdin = self.inputs.is_empty().then_some("-".as_ref());
        let others = [
            stdin,
            self.puzzle_path,
            self.cnf_path,
            self.position_path,
            self.numbering_path,
        ];
        let inputs = self.inputs.iter().copied();
        inputs.chain(others.into_iter().flatten()).collect()
    }

    pub fn board(&self) -> BoardOptions {
        BoardOptions {
            size: self.read.size,
            shape: self.read.shape,
            rules: self.read.rules.clone(),
            numbering: self.numbering,
        }
    }
}

/// A value that is no name and no expression is a file.
fn numbering_option(arguments: &Arguments) -> Result<Option<NumberingOption>> {
    const WANTED: &str = "dense, ijn, boxes, a linear expression in r, c and v, such as \
        '100*r+10*c+v', or a file that can be read";

    let Some(path) = arguments.value(&NUMBERING) else {
        return Ok(None);
    };
    let stated = arguments.parsed(&NUMBERING, WANTED, NumberingOption::parse);
    if stated.is_ok() {
        return stated;
    }
    let Ok(text) = fs::read(path) else {
        return stated;
    };
    let name = InputFile::name_of(Some(path));
    let table = NumberingTable::parse(&text, &name).map_err(|error| error.in_file(&name))?;
    // It is read once and serves until the program ends, so numberings can stay `Copy`.
    Ok(Some(NumberingOption::Listed(Box::leak(Box::new(table)))))
}

fn steps_option(arguments: &Arguments, format: OutputFormat) -> Result<Option<Goal>> {
    let Some(goal) = arguments.choice(&STEPS) else {
        if arguments.has(&POSITION) {
            return Err(Error::input("--position needs --steps or --steps=next"));
        }
        return Ok(None);
    };
    arguments.forbid_with("--steps", &[COUNT, CANDIDATES, AUDIT])?;
    arguments.forbid_value_as_operand::<Goal>(&STEPS)?;
    match (format, goal) {
        (OutputFormat::Json, _) | (OutputFormat::Svg, Goal::NextPlacement) => Ok(Some(goal)),
        _ if !arguments.has(&FORMAT) => Ok(Some(goal)),
        _ => Err(Error::input(
            "--steps prints text, or takes --format json; --steps=next also takes --format svg",
        )),
    }
}

fn check_goes_with_candidates(arguments: &Arguments, format: OutputFormat) -> Result<()> {
    arguments.forbid_with("--candidates", &[COUNT])?;
    if !format.can_show_candidates() {
        return Err(Error::input(
            "with --candidates, --format is grid, boxed, json or svg",
        ));
    }
    if format == OutputFormat::Grid {
        arguments.forbid_with(
            "--candidates in the plain form, which has numbers",
            &[SYMBOLS],
        )?;
    }
    Ok(())
}
