//! The options of `model2grid`.

use std::ffi::OsStr;
use std::fs;

use crate::cli::input::InputFile;
use crate::cli::options::Value::{Flag, FlagOr, OneOf, Path, Text};
use crate::cli::options::{Arguments, OUTPUT, OptionGroup, OptionSpec, Program, option_table};
use crate::cli::output::check_inputs_are_kept;
use crate::common::error::{Error, Result};
use crate::common::named::{Named, named_enum};
use crate::common::text::join;
use crate::decode::{BoardOptions, Expectation, Question};
use crate::deduce::Goal;
use crate::encode::manifest::{NumberingOption, NumberingTable};
use crate::formats::import::{ReadOptions, ReadSettings};
use crate::puzzle::{Rule, Symbols};
use crate::render::{OutputFormat, PerPage, RenderOptions};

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
        TITLE = "title", Text("TEXT"), "the title of a booklet (default: such as `24 easy Sudoku puzzles`)";
        SYMBOLS = "symbols", Text("STRING|numbers"),
            "the values' characters (default: the puzzle's own)";
        NUMBERED = "numbered", Flag, "print a line such as `# 3` before the results of each puzzle";
        COUNT = "count", Flag, "print the number of solutions, with + if there may be more; needs satrun --count or --models";
        CANDIDATES = "candidates", Flag,
            "print the values that each cell takes in some solution; needs satrun --backbone";
    }
    "Explaining" {
        STEPS = "steps", FlagOr(Goal::NAMES),
            "print a person's steps and the grade; =next prints only those of the next placement, and =nudge only a nudge towards the next step";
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

/// What is done with the input.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode<'a> {
    Solutions,
    FilledGrids,
    Count,
    Candidates,
    Steps {
        goal: Goal,
        position: Option<&'a OsStr>,
    },
    Table,
    Booklet,
    Translate,
    Audit {
        is_strict: bool,
    },
}

/// What the user can say of a board.
const BOARD: &[OptionSpec] = &[PUZZLE, SIZE, BOX, RULE];
/// With those, what every mode takes that reads a solver's answers.
const ANSWERS: &[OptionSpec] = &[FROM, CNF, NUMBERING, EXPECT, FORMAT];
const STYLE: &[OptionSpec] = &[SYMBOLS, NUMBERED];

impl<'a> Mode<'a> {
    /// Refuses the options and the formats that the mode does not take.
    fn parse(arguments: &'a Arguments, format: Option<OutputFormat>) -> Result<Self> {
        use OutputFormat::*;

        let allow = |name: &str, taken: &[&[OptionSpec]], formats: &[OutputFormat]| {
            arguments.allow_only(name, taken)?;
            if format.is_none_or(|format| formats.contains(&format)) {
                return Ok(());
            }
            let names = join(formats.iter().map(|format| format.name()), ", ");
            Err(Error::input(format!(
                "with {name}, --format is one of {names}"
            )))
        };
        if arguments.has(&TRANSLATE) {
            allow("--translate", &[BOARD, &[TRANSLATE, CNF, NUMBERING]], &[])?;
            Ok(Self::Translate)
        } else if arguments.has(&AUDIT) {
            let own = &[AUDIT, STRICT, NUMBERING, FORMAT];
            allow("--audit", &[BOARD, own], &[Report, Json, Table])?;
            let is_strict = arguments.has(&STRICT);
            Ok(Self::Audit { is_strict })
        } else if arguments.choice(&FROM) == Some(InputKind::Grids) {
            let formats = &[Grid, Line, Boxed, Report, Csv, Json, Svg];
            allow(
                "--from grid",
                &[BOARD, STYLE, &[FROM, CNF, FORMAT]],
                formats,
            )?;
            Ok(Self::FilledGrids)
        } else if let Some(goal) = arguments.choice(&STEPS) {
            arguments.forbid_value_as_operand::<Goal>(&STEPS)?;
            if format == Some(Svg) && goal == Goal::AllSteps {
                return Err(Error::input(
                    "--steps prints text, or takes --format json; --steps=next also takes \
                     --format svg",
                ));
            }
            allow(
                "--steps",
                &[BOARD, ANSWERS, STYLE, &[STEPS, POSITION]],
                &[Json, Svg],
            )?;
            let position = arguments.value(&POSITION);
            Ok(Self::Steps { goal, position })
        } else if arguments.has(&CANDIDATES) {
            let formats = &[Grid, Boxed, Json, Svg];
            allow(
                "--candidates",
                &[BOARD, ANSWERS, STYLE, &[CANDIDATES]],
                formats,
            )?;
            if format.is_none_or(|format| format == Grid) {
                let name = "--candidates in the plain form, which has numbers";
                arguments.forbid_with(name, &[SYMBOLS])?;
            }
            Ok(Self::Candidates)
        } else if arguments.has(&COUNT) {
            allow(
                "--count",
                &[BOARD, ANSWERS, STYLE, &[COUNT]],
                &[Grid, Line, Csv, Json],
            )?;
            Ok(Self::Count)
        } else if format == Some(Table) {
            arguments.allow_only("--format table", &[BOARD, ANSWERS])?;
            Ok(Self::Table)
        } else if format == Some(Booklet) {
            arguments.allow_only(
                "--format booklet",
                &[BOARD, ANSWERS, &[SYMBOLS, PER_PAGE, TITLE]],
            )?;
            Ok(Self::Booklet)
        } else {
            Ok(Self::Solutions)
        }
    }

    pub fn question(self) -> Question {
        match self {
            Self::Solutions | Self::FilledGrids => Question::Solutions,
            Self::Count => Question::Count,
            Self::Candidates => Question::Candidates,
            _ => Question::Verdict,
        }
    }
}

pub struct Options<'a> {
    pub mode: Mode<'a>,
    /// `-` is stdin. Only an audit has more than one.
    pub inputs: Vec<&'a OsStr>,
    pub output: Option<&'a OsStr>,
    pub puzzle_path: Option<&'a OsStr>,
    pub cnf_path: Option<&'a OsStr>,
    /// For `--puzzle`, positions and filled grids.
    pub read: ReadSettings,
    pub board: BoardOptions,
    pub style: RenderOptions,
    pub expectation: Option<Expectation>,
}

impl<'a> Options<'a> {
    pub fn parse(arguments: &'a Arguments) -> Result<Self> {
        use OutputFormat::{Booklet, Grid, Json, Svg};

        let format = arguments.choice(&FORMAT);
        for (option, is_met, needed) in [
            (PER_PAGE, format == Some(Booklet), "--format booklet"),
            (TITLE, format == Some(Booklet), "--format booklet"),
            (POSITION, arguments.has(&STEPS), "--steps"),
            (STRICT, arguments.has(&AUDIT), "--audit"),
        ] {
            if arguments.has(&option) && !is_met {
                return Err(Error::input(format!("--{} needs {needed}", option.name)));
            }
        }
        let mode = Mode::parse(arguments, format)?;
        if let Some(format @ (Json | Svg)) = format {
            arguments.forbid_with(&format!("--format {}", format.name()), &[NUMBERED])?;
        }
        let mut inputs = Vec::from_iter(arguments.operands.iter().map(AsRef::as_ref));
        match inputs[..] {
            [] => inputs.push(OsStr::new("-")),
            [_, extra, ..] if !arguments.has(&AUDIT) => {
                return Err(Error::input(format!(
                    "{extra:?} is one file too many; join answers with cat, and name a puzzle \
                     with --puzzle"
                )));
            }
            _ => {}
        }
        let symbols = arguments.text(&SYMBOLS)?;
        let numbering = numbering_option(arguments)?;
        let read = ReadSettings::new(&ReadOptions {
            size: arguments.board_size(&SIZE)?,
            box_shape: arguments.box_shape(&BOX)?,
            rules: arguments.choices(&RULE),
            ..ReadOptions::default()
        })?;

        let output = arguments.value(&OUTPUT);
        let is_listed = matches!(numbering, Some(NumberingOption::Listed(_)));
        let references = [PUZZLE, CNF, POSITION].map(|option| arguments.value(&option));
        let mut files_read = inputs.clone();
        files_read.extend(references.into_iter().flatten());
        files_read.extend(arguments.value(&NUMBERING).filter(|_| is_listed));
        check_inputs_are_kept(output, &files_read)?;
        Ok(Self {
            mode,
            inputs,
            output,
            puzzle_path: arguments.value(&PUZZLE),
            cnf_path: arguments.value(&CNF),
            board: BoardOptions {
                size: read.size,
                shape: read.shape,
                rules: read.rules.clone(),
                numbering,
            },
            read,
            style: RenderOptions {
                format: format.unwrap_or(Grid),
                symbols: symbols.as_deref().map(Symbols::parse).transpose()?,
                bold_givens: false,
                is_numbered: arguments.has(&NUMBERED),
                per_page: arguments.choice(&PER_PAGE).unwrap_or(PerPage::Four),
                title: arguments.text(&TITLE)?,
            },
            expectation: arguments.choice(&EXPECT),
        })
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
