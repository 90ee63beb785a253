//! `--new` and `--minimize`: replaces the puzzle of each item with one that is made from it.

use std::sync::Mutex;

use super::items::Item;
use super::options::{Making, Task};
use crate::cli::progress;
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::common::random::mix;
use crate::common::sync::lock;
use crate::common::text::pluralize;
use crate::generate::{GenerateOptions, GeneratedPuzzle, check_solvable, generate, minimize};
use crate::puzzle::Puzzle;

pub struct Maker {
    making: Making,
    totals: Mutex<Totals>,
}

#[derive(Default)]
struct Totals {
    puzzles: u64,
    givens: usize,
    undecided_givens: usize,
}

impl Maker {
    pub fn new(making: Making) -> Self {
        Self {
            making,
            totals: Mutex::default(),
        }
    }

    pub fn puzzles_per_item(&self) -> u64 {
        match self.making.task {
            Task::New { count } => count,
            Task::Minimize => 1,
        }
    }

    /// A draft with no solution then fails once, and not once for each new puzzle.
    pub fn check_draft(&self, item: &mut Item) {
        if self.puzzles_per_item() > 1
            && let Ok(draft) = &item.puzzle
            && let Err(error) = progress::working(|| check_solvable(draft))
        {
            item.puzzle = Err(error);
        }
    }

    /// The seed depends on the item's number, and not on the thread that takes it.
    pub fn make(&self, number: u64, item: &mut Item) {
        let Ok(input) = &item.puzzle else {
            return;
        };
        let options = GenerateOptions {
            seed: mix(self.making.seed).wrapping_add(number),
            symmetry: self.making.symmetry,
            ..GenerateOptions::default()
        };
        let outcome = progress::working(|| self.run_task(input, &options));
        if let Ok(made) = &outcome {
            self.count(made);
            if !item.is_repeat {
                item.notes.extend(self.warning(input, &made.puzzle));
            }
        }
        item.puzzle = outcome.map(|made| made.puzzle);
    }

    fn run_task(&self, input: &Puzzle, options: &GenerateOptions) -> Result<GeneratedPuzzle> {
        match self.making.task {
            Task::New { .. } => generate(input, options),
            Task::Minimize => minimize(input, options),
        }
    }

    fn warning(&self, input: &Puzzle, made: &Puzzle) -> Option<Error> {
        let symmetry = self.making.symmetry;
        let message = match self.making.task {
            Task::New { .. } if made.givens() == input.givens() => {
                "this puzzle has one solution already, so --new only repeats it; \
                 to drop givens, use --minimize"
                    .to_owned()
            }
            Task::Minimize if !symmetry.holds_for(made) => format!(
                "the result lacks {} symmetry, since the puzzle does and --minimize adds no \
                 givens; start from its solution, or use --new 1",
                symmetry.name()
            ),
            _ => return None,
        };
        Some(Error::input(message).at_if_known(input.location))
    }

    fn count(&self, made: &GeneratedPuzzle) {
        let mut totals = lock(&self.totals);
        totals.puzzles += 1;
        totals.givens += made.puzzle.given_count();
        totals.undecided_givens += made.undecided_givens;
    }

    /// For `--stats`.
    pub fn statistics(&self) -> [String; 2] {
        let totals = lock(&self.totals);
        let puzzles = pluralize(totals.puzzles, "puzzle");
        let givens = pluralize(totals.givens, "given");
        let undecided = totals.undecided_givens;
        [
            format!(
                "made {puzzles} with {givens}, from seed {}",
                self.making.seed
            ),
            format!("givens that stayed undecided within the budget of conflicts: {undecided}"),
        ]
    }
}
