//! `--new` and `--minimize`: replaces the puzzle of each item with one that is made from it.

use std::sync::Mutex;

use super::items::{Item, Items};
use super::options::{Dropped, MakerOptions, MakerTask, Options, Product};
use super::totals::Totals;
use crate::cli::progress;
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::common::random::mix;
use crate::common::sync::lock;
use crate::common::text::pluralize;
use crate::puzzle::Puzzle;
use crate::puzzle::syntax::check_fits_one_line;
use crate::render::PuzzleFormat;
use crate::tools::generate::{
    GenerateOptions, GeneratedPuzzle, Invention, check_solvable, generate, minimize, minimize_clues,
};

pub struct Maker {
    options: MakerOptions,
    writes_lines: bool,
    /// Only for `--stats`.
    totals: Option<Mutex<Totals>>,
}

impl Maker {
    /// `None` unless puzzles are to be made.
    pub fn new(options: &Options) -> Option<Self> {
        Some(Self {
            options: options.maker.clone()?,
            writes_lines: options.product == Product::Puzzle(PuzzleFormat::Line),
            totals: options.wants_stats.then(Mutex::default),
        })
    }

    /// Gives one item for each puzzle that is to be made. In a list, a draft that fails keeps the
    /// places of all its puzzles. A lone one is checked first, so that it fails as a single item.
    pub fn repeat_each_draft<'a>(&self, drafts: Items<'a>) -> Items<'a> {
        let MakerTask::New { count: count @ 2.. } = self.options.task else {
            return drafts;
        };
        let mut drafts = drafts.peekable();
        let mut first = drafts.next();
        if let (Some(lone), None) = (&mut first, drafts.peek())
            && let Err(error) = self.check_draft(lone)
        {
            lone.puzzle = Err(error);
            return Box::new(first.into_iter());
        }
        let drafts = first.into_iter().chain(drafts);
        Box::new(drafts.flat_map(move |draft| draft.repeated(count)))
    }

    fn check_draft(&self, item: &Item) -> Result<()> {
        let draft = item.puzzle.as_ref().map_err(Error::clone)?;
        self.check_request(draft)?;
        // Its solutions will be those under other regions.
        if self.options.generate.invention == Some(Invention::Regions) {
            return Ok(());
        }
        progress::working(|| check_solvable(draft))
    }

    /// This is known before the work is done.
    fn check_request(&self, input: &Puzzle) -> Result<()> {
        let cells = input.givens().len();
        if self.options.generate.min_givens > cells {
            let message = format!("--givens is more than the board's {cells} cells");
            return Err(Error::input(message).at_if_known(input.location));
        }
        if self.writes_lines && self.options.generate.invention.is_some() {
            return Err(Error::input(
                "one line cannot hold invented shapes; use --show or --show=svg",
            ));
        }
        if self.writes_lines {
            check_fits_one_line(input)?;
        }
        Ok(())
    }

    pub fn make(&self, item: &mut Item) {
        let Ok(input) = &item.puzzle else {
            return;
        };
        let outcome = progress::working(|| self.make_from(input, item.origin.number));
        if let Ok(made) = &outcome {
            if let Some(totals) = &self.totals {
                lock(totals).add(made);
            }
            if !item.origin.is_repeat {
                item.origin.notes.extend(self.warning(input, made));
            }
            // What goes wrong from here on is about this puzzle, and not about its draft.
            item.origin.is_repeat = false;
        }
        item.puzzle = outcome.map(|made| made.puzzle);
    }

    /// The seed depends on the item's number, and not on the thread that takes it.
    fn make_from(&self, input: &Puzzle, number: u64) -> Result<GeneratedPuzzle> {
        self.check_request(input)?;
        let options = GenerateOptions {
            seed: mix(self.options.generate.seed).wrapping_add(number),
            ..self.options.generate.clone()
        };
        match self.options.task {
            MakerTask::New { .. } => generate(input, &options),
            MakerTask::Minimize(Dropped::Givens) => minimize(input, &options),
            MakerTask::Minimize(Dropped::Clues) => minimize_clues(input, &options),
        }
    }

    fn warning(&self, input: &Puzzle, made: &GeneratedPuzzle) -> Option<Error> {
        let symmetry = self.options.generate.symmetry;
        let message = match self.options.task {
            MakerTask::New { .. } if made.puzzle.is_same_as(input) => {
                "this puzzle has one solution already, so --new only repeats it; \
                 to drop givens, use --minimize"
                    .to_owned()
            }
            _ if made.undecided_clues > 0 => format!(
                "the solver's budget was too small to tell whether {} could go",
                pluralize(made.undecided_clues, "more clue")
            ),
            MakerTask::Minimize(_) if !symmetry.holds_for(&made.puzzle) => format!(
                "the result lacks {} symmetry, since some givens have no partner and --minimize \
                 adds none; start from the solution, or use --new 1",
                symmetry.name()
            ),
            _ => return None,
        };
        Some(Error::input(message).at_if_known(input.location))
    }

    /// For `--stats`.
    pub fn statistics(&self) -> impl Iterator<Item = String> {
        let totals = self.totals.iter();
        totals.flat_map(|totals| lock(totals).lines(self.options.generate.seed))
    }
}
