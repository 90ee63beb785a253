//! Makes the puzzles of a list from one seed, on any threads, and keeps their totals.

use std::collections::HashSet;
use std::hash::BuildHasher;
use std::sync::Mutex;

use fastrand::Rng;

use super::api::{GeneratedPuzzle, generate, minimize};
use super::clues::without_needless_clues;
use super::options::{GenerateOptions, Invention, Symmetry};
use super::solution::{only_solution, random_solution};
use crate::common::error::{Error, Result};
use crate::common::mix::mix;
use crate::common::named::{Named, named_enum};
use crate::common::sync::lock;
use crate::common::text::pluralize;
use crate::puzzle::Puzzle;
use crate::puzzle::syntax::check_fits_one_line;

/// Cages, and regions that do not start from boxes, are judged by solving the whole board. Past this
/// size, the budget is too small for one attempt that could succeed.
const MAX_SIZE_FOR_JUDGED_SHAPES: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    New { count: u64 },
    Minimize(Dropped),
}

named_enum! {
    pub enum Dropped {
        Givens = "givens",
        Clues = "clues",
    }
}

pub struct Maker {
    pub task: Task,
    /// Each puzzle's own seed follows from this one's.
    pub options: GenerateOptions,
    pub must_fit_one_line: bool,
    /// `None` if they are not wanted.
    pub totals: Option<Mutex<Totals>>,
}

#[derive(Default)]
pub struct Totals {
    /// Of each puzzle.
    given_counts: Vec<usize>,
    undecided_givens: usize,
    hashes: HashSet<u64>,
}

impl Maker {
    /// Finds what would make every puzzle from this draft fail.
    pub fn check_draft(&self, draft: &Puzzle) -> Result<()> {
        self.check_request(draft)?;
        // With invented regions, the solutions will be others.
        if self.options.invention != Some(Invention::Regions) {
            random_solution(draft, &mut Rng::with_seed(0))?;
        }
        Ok(())
    }

    /// This is known before the work is done.
    fn check_request(&self, input: &Puzzle) -> Result<()> {
        let cells = input.givens().len();
        if self.options.min_givens > cells {
            let message = format!("--givens is more than the board's {cells} cells");
            return Err(Error::input(message).at_if_known(input.location));
        }
        let has_boxes = input.box_shape().is_some();
        let judged_shapes = match (self.options.invention, self.options.symmetry) {
            (Some(Invention::Cages), _) => Some("cages"),
            (Some(Invention::Regions), _) if !has_boxes => Some("regions on a board with no boxes"),
            (None, _) | (_, Symmetry::None) => None,
            _ => Some("symmetric regions"),
        };
        let limit = MAX_SIZE_FOR_JUDGED_SHAPES;
        if let Some(shapes) = judged_shapes.filter(|_| input.size() > limit) {
            let message =
                format!("this board is past the limit of {limit}x{limit} for inventing {shapes}");
            return Err(Error::input(message).at_if_known(input.location));
        }
        if self.must_fit_one_line {
            check_fits_one_line(input)?;
        }
        Ok(())
    }

    /// The puzzle, and any warning about it. Its seed depends on `number`, its place in the list,
    /// and not on the thread that makes it.
    pub fn make(&self, input: &Puzzle, number: u64) -> Result<(Puzzle, Option<Error>)> {
        self.check_request(input)?;
        let options = GenerateOptions {
            seed: mix(self.options.seed).wrapping_add(number),
            ..self.options.clone()
        };
        let parts = |made: GeneratedPuzzle| (made.puzzle, made.undecided_givens);
        let (puzzle, undecided) = match self.task {
            Task::New { .. } => parts(generate(input, &options)?),
            Task::Minimize(Dropped::Givens) => parts(minimize(input, &options)?),
            Task::Minimize(Dropped::Clues) => {
                let mut random = Rng::with_seed(mix(options.seed));
                without_needless_clues(input, &only_solution(input)?, &mut random)?
            }
        };
        if let Some(mut totals) = self.totals.as_ref().map(lock) {
            totals.given_counts.push(puzzle.given_count());
            if self.task != Task::Minimize(Dropped::Clues) {
                totals.undecided_givens += undecided;
            }
            let hash = totals.hashes.hasher().hash_one(puzzle.to_string());
            totals.hashes.insert(hash);
        }
        let warning = self.warning(input, &puzzle, undecided);
        Ok((puzzle, warning))
    }

    fn warning(&self, input: &Puzzle, made: &Puzzle, undecided: usize) -> Option<Error> {
        let symmetry = self.options.symmetry;
        let message = match self.task {
            Task::New { .. } if made.is_same_as(input) => {
                "this puzzle has one solution already, so --new only repeats it; \
                 to drop givens, use --minimize"
                    .to_owned()
            }
            Task::Minimize(Dropped::Clues) if undecided > 0 => format!(
                "the solver's budget was too small to tell whether {} could go",
                pluralize(undecided, "more clue")
            ),
            Task::Minimize(_) if !symmetry.holds_for(made) => format!(
                "the result lacks {} symmetry, since some givens have no partner and --minimize \
                 adds none; start from the solution, or use --new 1",
                symmetry.name()
            ),
            _ => return None,
        };
        Some(Error::input(message).at_if_known(input.location))
    }

    /// The totals as lines of text.
    pub fn statistics(&self) -> Vec<String> {
        let Some(totals) = self.totals.as_ref().map(lock) else {
            return Vec::new();
        };
        let (seed, counts) = (self.options.seed, &totals.given_counts);
        let puzzles = pluralize(counts.len(), "puzzle");
        let repeats = pluralize(counts.len() - totals.hashes.len(), "repeat");
        let fewest = counts.iter().min().unwrap_or(&0);
        let most = counts.iter().max().unwrap_or(&0);
        let in_all: usize = counts.iter().sum();
        let undecided = totals.undecided_givens;
        vec![
            format!("made {puzzles}, with {repeats}, from seed {seed}"),
            format!("givens: {in_all} in all, and from {fewest} to {most} in a puzzle"),
            format!("givens that stayed undecided within the budget of conflicts: {undecided}"),
        ]
    }
}
