//! `--steps`, from the givens or from a player's `--position`.

use super::options::Options;
use crate::cli::input::{InputFile, read_puzzles};
use crate::common::error::Result;
use crate::common::paired_list::PairedList;
use crate::decode::Conclusion;
use crate::deduce::{Goal, deduce};
use crate::formats::import::ReadSettings;
use crate::puzzle::{Puzzle, Symbols};
use crate::render::OutputFormat;
use crate::tools::explain::{Analysis, Evidence, start_from};

pub struct StepFinder {
    pub goal: Goal,
    /// It is read in the symbols and the size of the first puzzle, so it waits here until that has come.
    unread: Option<(InputFile, ReadSettings)>,
    positions: Option<PairedList<Puzzle>>,
    has_taken_position: bool,
}

impl StepFinder {
    /// `None` unless steps are printed, or a booklet needs their grades.
    pub fn new(options: &Options) -> Result<Option<Self>> {
        let for_booklet = (options.format == OutputFormat::Booklet).then_some(Goal::AllSteps);
        let Some(goal) = options.steps.or(for_booklet) else {
            return Ok(None);
        };
        let open = |path| InputFile::open(Some(path), "a position");
        let file = options.position_path.map(open).transpose()?;
        Ok(Some(Self {
            goal,
            unread: file.map(|file| (file, options.read.clone())),
            positions: None,
            has_taken_position: false,
        }))
    }

    fn take_position(&mut self, symbols: &Symbols, size: Option<usize>) -> Option<Result<Puzzle>> {
        if let Some((InputFile { name, file }, settings)) = self.unread.take() {
            let settings = settings.for_positions(symbols.clone(), size);
            let positions = read_puzzles(file, settings, name.clone());
            self.positions = Some(PairedList::new(name, "answers", positions));
        }
        self.has_taken_position = true;
        self.positions.as_mut().map(PairedList::next)
    }

    /// A position is used up by an item that has failed, too.
    pub fn end_item(&mut self) {
        if !self.has_taken_position {
            self.take_position(&Symbols::Numbers, None);
        }
        self.has_taken_position = false;
    }

    pub fn check_all_used(&mut self) -> Result<()> {
        let describe =
            |taken| format!("there are more positions than answers, of which there are {taken}");
        self.positions
            .as_mut()
            .map_or(Ok(()), |positions| positions.check_all_taken(describe))
    }

    /// The board that the steps start from, and the steps.
    pub fn analyse(
        &mut self,
        conclusion: &Conclusion,
        symbols: &Symbols,
    ) -> Result<(Puzzle, Analysis)> {
        let puzzle = stated_puzzle(conclusion)?;
        let evidence = evidence_of(conclusion);
        let position = self
            .take_position(symbols, Some(puzzle.size()))
            .transpose()?;
        let (start, evidence) = match (&position, &self.positions) {
            (Some(position), Some(file)) => start_from(puzzle, position, &evidence)
                .map_err(|error| error.in_file(file.name()))?,
            _ => (puzzle.clone(), evidence),
        };
        let deduced = deduce(&start, self.goal, Some(symbols));
        let mut analysis = Analysis::new(&start, deduced, &evidence)?;
        analysis.is_from_position = position.is_some();
        // A grade is that of the whole puzzle.
        if self.goal == Goal::NextPlacement || position.is_some() {
            analysis.difficulty = None;
        }
        Ok((start, analysis))
    }
}

pub fn stated_puzzle<'a>(conclusion: &Conclusion<'a>) -> Result<&'a Puzzle> {
    if conclusion.excepted.is_some() {
        return Err(conclusion.location.error(
            "this answer leaves out a solution; to explain or grade its puzzle, drop --except",
        ));
    }
    conclusion.puzzle.filter(|_| conclusion.has_givens).ok_or_else(|| {
        conclusion.location.error(
            "this answer has no manifest, so its givens are not known; name the puzzle with --puzzle",
        )
    })
}

pub fn evidence_of(conclusion: &Conclusion) -> Evidence {
    let count = &conclusion.count;
    Evidence {
        grids: conclusion.solutions.to_vec(),
        is_complete: count.exhausted && count.found == conclusion.solutions.len().into(),
        has_several: count.found > 1u8.into(),
    }
}
