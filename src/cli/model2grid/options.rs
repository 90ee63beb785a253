//! The options of `model2grid`.

use std::fs;

use crate::cli::input::name_of;
use crate::cli::options::Value::{Flag, FlagOr, OneOf, Path, Text};
use crate::cli::options::{Arguments, OptionGroup, OptionSpec, Program, option_table};
use crate::cli::output::check_inputs_are_kept;
use crate::common::error::{Error, Result};
use crate::common::named::{Named, named_enum};
use crate::common::text::join;
use crate::decode::{BoardOptions, Expectation, Question};
use crate::deduce::Goal;
use crate::encode::manifest::{NumberingOption, NumberingTable};
use crate::formats::import::{ReadOptions, ReadSettings};
use crate::puzzle::{Rule, Symbols};
use crate::render::{OutputFormat, RenderOptions};

pub const PROGRAM: Program = Program {
    name: "model2grid",
    summary: "turn a SAT solver's answer into a checked Sudoku grid",
    operands: "[FILE]",
    examples: "
  # Solve a puzzle
  sudoku2cnf < p.txt | satrun | model2grid --format boxed
  # Count a puzzle's solutions
  sudoku2cnf < p.txt | satrun --count | model2grid --count
  # Make sure that a puzzle has one solution
  sudoku2cnf < p.txt | satrun --models 2 | model2grid --expect unique
  # Explain a puzzle step by step, and grade it
  sudoku2cnf < p.txt | satrun --models 2 | model2grid --steps
  # Check a grid that someone filled in
  model2grid --from grid --puzzle p.txt answer.txt
  # Verify MiniSat's result file
  model2grid --format report < result.txt
  # Find the fault in your own encoder
  model2grid --audit mine.cnf",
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
        PER_PAGE = "per-page", OneOf(&["1", "2", "4", "6"]), "the puzzles on each page of a booklet (default: 4)";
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
        FROM = "from", OneOf(&["model", "grid"]), "grid checks filled grids instead of models";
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
    /// What is done with the input. Where the options choose several, the first refuses the others.
    pub enum Mode {
        Translate = "--translate",
        Audit = "--audit",
        FilledGrids = "--from grid",
        Steps = "--steps",
        Candidates = "--candidates",
        Count = "--count",
        Table = "--format table",
        Booklet = "--format booklet",
        Solutions = "solutions",
    }
}

/// What the user can say of a board. Every mode takes these.
const BOARD: &[OptionSpec] = &[PUZZLE, SIZE, BOX, RULE];
/// What every mode takes that reads a solver's answers.
const ANSWERS: &[OptionSpec] = &[FROM, CNF, NUMBERING, EXPECT, FORMAT];
const STYLE: &[OptionSpec] = &[SYMBOLS, NUMBERED];

impl Mode {
    fn chosen_by(arguments: &Arguments) -> Self {
        let is_chosen = |mode: &Self| match mode {
            Self::Translate => arguments.has(&TRANSLATE),
            Self::Audit => arguments.has(&AUDIT),
            Self::FilledGrids => arguments.value(&FROM).is_some_and(|kind| kind == "grid"),
            Self::Steps => arguments.has(&STEPS),
            Self::Candidates => arguments.has(&CANDIDATES),
            Self::Count => arguments.has(&COUNT),
            Self::Table => arguments.choice(&FORMAT) == Some(OutputFormat::Table),
            Self::Booklet => arguments.choice(&FORMAT) == Some(OutputFormat::Booklet),
            Self::Solutions => true,
        };
        let chosen = Self::ALL.iter().copied().find(is_chosen);
        chosen.unwrap_or(Self::Solutions)
    }

    /// Refuses the options and the formats that the mode does not take.
    fn check(self, arguments: &Arguments) -> Result<()> {
        use OutputFormat::*;

        let format = arguments.choice(&FORMAT);
        let is_booklet = format == Some(Booklet);
        arguments.require(&[PER_PAGE, TITLE], "--format booklet", is_booklet)?;
        arguments.require(&[POSITION], "--steps", arguments.has(&STEPS))?;
        arguments.require(&[STRICT], "--audit", arguments.has(&AUDIT))?;
        let options: &[&[OptionSpec]] = match self {
            Self::Translate => &[BOARD, &[TRANSLATE, CNF, NUMBERING]],
            Self::Audit => &[BOARD, &[AUDIT, STRICT, NUMBERING, FORMAT]],
            Self::FilledGrids => &[BOARD, STYLE, &[FROM, CNF, FORMAT]],
            Self::Steps => &[BOARD, ANSWERS, STYLE, &[STEPS, POSITION]],
            Self::Candidates => &[BOARD, ANSWERS, STYLE, &[CANDIDATES]],
            Self::Count => &[BOARD, ANSWERS, STYLE, &[COUNT]],
            Self::Table => &[BOARD, ANSWERS],
            Self::Booklet => &[BOARD, ANSWERS, &[SYMBOLS, PER_PAGE, TITLE]],
            Self::Solutions => &[BOARD, ANSWERS, STYLE],
        };
        arguments.allow_only(self.name(), options)?;
        let formats = match self {
            Self::Audit => &[Report, Json, Table][..],
            Self::FilledGrids => &[Grid, Line, Boxed, Report, Csv, Json, Svg],
            Self::Steps => &[Json, Svg],
            Self::Candidates => &[Grid, Boxed, Json, Svg],
            Self::Count => &[Grid, Line, Csv, Json],
            _ => OutputFormat::ALL,
        };
        match format {
            Some(format) if !formats.contains(&format) => {
                let names = join(formats.iter().map(|format| format.name()), ", ");
                let message = format!("with {}, --format is one of {names}", self.name());
                Err(Error::input(message))
            }
            Some(Svg) if arguments.choice(&STEPS) == Some(Goal::AllSteps) => Err(Error::input(
                "--steps prints text, or takes --format json; --steps=next also takes --format svg",
            )),
            Some(format @ (Json | Svg)) => {
                arguments.forbid_with(&format!("--format {}", format.name()), &[NUMBERED])
            }
            None | Some(Grid) if self == Self::Candidates => {
                let chosen = "--candidates in the plain form, which has numbers";
                arguments.forbid_with(chosen, &[SYMBOLS])
            }
            _ => Ok(()),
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
    pub arguments: &'a Arguments,
    pub mode: Mode,
    /// For `--puzzle`, positions and filled grids.
    pub read: ReadSettings,
    pub board: BoardOptions,
    pub style: RenderOptions,
    pub expectation: Option<Expectation>,
}

impl<'a> Options<'a> {
    pub fn parse(arguments: &'a Arguments) -> Result<Self> {
        let mode = Mode::chosen_by(arguments);
        if mode == Mode::Steps {
            arguments.forbid_value_as_operand::<Goal>(&STEPS)?;
        }
        mode.check(arguments)?;
        let mut files_read = arguments.files();
        if let Some(extra) = files_read.get(1).filter(|_| mode != Mode::Audit) {
            return Err(Error::input(format!(
                "{extra:?} is one file too many; join answers with cat, and name a puzzle with \
                 --puzzle"
            )));
        }
        let symbols = arguments.text(&SYMBOLS)?;
        let numbering = numbering_option(arguments)?;
        let read = ReadSettings::new(&ReadOptions {
            size: arguments.board_size(&SIZE)?,
            box_shape: arguments.box_shape(&BOX)?,
            rules: arguments.choices(&RULE),
            ..ReadOptions::default()
        })?;

        let is_listed = matches!(numbering, Some(NumberingOption::Listed(_)));
        let references = [PUZZLE, CNF, POSITION].map(|option| arguments.value(&option));
        files_read.extend(references.into_iter().flatten());
        files_read.extend(arguments.value(&NUMBERING).filter(|_| is_listed));
        check_inputs_are_kept(arguments.output(), &files_read)?;
        Ok(Self {
            mode,
            arguments,
            board: BoardOptions {
                size: read.size,
                shape: read.shape,
                rules: read.rules.clone(),
                numbering,
            },
            read,
            style: RenderOptions {
                format: arguments.choice(&FORMAT).unwrap_or(OutputFormat::Grid),
                symbols: symbols.as_deref().map(Symbols::parse).transpose()?,
                bold_givens: false,
                is_numbered: arguments.has(&NUMBERED),
                per_page: arguments.number(&PER_PAGE, 1..=6)?.unwrap_or(4) as usize,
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
    let name = name_of(path);
    let table = NumberingTable::parse(&text, &name).map_err(|error| error.in_file(&name))?;
    // It is read once and serves until the program ends, so numberings can stay `Copy`.
    Ok(Some(NumberingOption::Listed(Box::leak(Box::new(table)))))
}
