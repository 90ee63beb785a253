//! Some grids are no puzzles of their own. They are the solution, the state, the candidates or the
//! regions of the grid next to them.

use std::mem;

use crate::common::error::{Location, Result};
use crate::common::text::pluralize;
use crate::import::cells::{Token, agrees_with_givens};
use crate::import::draft::{Body, Draft, DraftGrid, build_puzzle, values_of};
use crate::import::leftover::{GridRole, Note, drop_explained_warnings, foreign};
use crate::import::options::ReadSettings;
use crate::puzzle::{Constraint, Puzzle};

#[derive(Clone, Copy, PartialEq)]
enum GridKind {
    Ordinary,
    Named(GridRole),
    Candidates,
    /// Regions or cages in a form that we refuse.
    Map,
    /// A map that has found its grid. The two are refused as one item.
    MapWithGrid,
}

pub struct BuiltPuzzle {
    outcome: Result<Puzzle>,
    kind: GridKind,
    /// The user has not said what the grids are.
    is_layout_guessed: bool,
    /// QQWing prints a solution right after its puzzle, with no title. But in the plain form, whose
    /// blanks are zeros, every grid is a puzzle.
    may_precede_bare_solution: bool,
    /// Of the grid, or of its error.
    location: Location,
    last_line: Option<u64>,
    first_statement: Option<Location>,
    unread: Option<String>,
    notes: Vec<Note>,
}

impl BuiltPuzzle {
    pub fn new(mut draft: Draft, settings: &ReadSettings) -> Self {
        if let Some(symbols) = draft.heading.symbols.take() {
            return Self::new(draft, &settings.with_stated_symbols(symbols));
        }
        if let Ok(grid) = &mut draft.grid
            && settings.expects_numbers()
        {
            grid.body.simplify(grid.size);
        }
        let location = match &draft.grid {
            Ok(grid) => grid.location,
            Err(error) => error.location().unwrap_or_default(),
        };
        let kind = kind_of(&draft, settings);
        let is_layout_guessed = !settings.are_filled_grids && settings.layout.is_none();
        let has_marks = |grid: &DraftGrid| grid.body.has_marks_for_blanks();
        let solution = draft.solution.take();
        let verifies_solution = draft.verifies_solution;
        let mut notes = mem::take(&mut draft.heading.notes);
        let mut built = Self {
            kind,
            is_layout_guessed,
            may_precede_bare_solution: is_layout_guessed
                && draft.grid.as_ref().is_ok_and(has_marks),
            location,
            last_line: draft.last_line,
            first_statement: draft.first_statement(),
            unread: draft.heading.unread.take(),
            outcome: match kind {
                GridKind::Map => Err(foreign::refusal(
                    location,
                    "this looks like a map of regions or cages",
                )),
                _ => build_puzzle(draft, settings, &mut notes),
            },
            notes,
        };
        if let Some(solution) = solution {
            let location = solution.location;
            let values = values_of(*solution, settings);
            built.check_solution(values.as_deref().unwrap_or_default(), location);
            if let Ok(puzzle) = &mut built.outcome
                && verifies_solution
            {
                let values = values.filter(|values| agrees_with_givens(values, puzzle.givens()));
                puzzle.recorded_solution = values.map(Vec::into_boxed_slice);
            }
        }
        built
    }

    /// The item and its notes, once it is known that no further grid belongs to it.
    pub fn finish(mut self, settings: &ReadSettings) -> (Result<Puzzle>, Vec<Note>) {
        if self.is_named_solution()
            && let Some(unread) = &self.unread
        {
            self.outcome = Err(self.location.error(format!(
                "this is a solution, and its puzzle may be in {unread}, which cannot be read; \
                 write the givens as a grid"
            )));
        }
        if let Ok(puzzle) = &self.outcome {
            drop_explained_warnings(&mut self.notes, puzzle);
        }
        if settings.explains {
            let meaning = match &self.outcome {
                Ok(puzzle) => format!(
                    "a {0}x{0} puzzle with {1}",
                    puzzle.size(),
                    pluralize(puzzle.given_count(), "given")
                ),
                Err(_) => "an item that cannot be read".to_owned(),
            };
            self.explain(&meaning);
        }
        (self.outcome, self.notes)
    }

    fn explain(&mut self, meaning: &str) {
        let message = match self.last_line {
            Some(last) if last > self.location.line => format!("rows, to line {last}: {meaning}"),
            _ => meaning.to_owned(),
        };
        self.notes.push(Note::explanation(self.location, message));
    }

    /// Warns if a stored solution does not have the givens. It may then be a lost puzzle, or the
    /// givens may have been misread.
    fn check_solution(&mut self, values: &[u16], location: Location) {
        if let Ok(puzzle) = &self.outcome
            && !agrees_with_givens(values, puzzle.givens())
        {
            let message = "this is taken for the puzzle's solution and skipped, but it does not \
                           agree with the givens";
            self.notes
                .push(Note::warning(location, "solution", message));
        }
    }

    /// Keeps only the notes of another grid, which is `meaning` to this one.
    fn take_notes_of(&mut self, mut other: Self, meaning: &str) {
        if let Some(location) = other.first_statement
            && self.outcome.is_ok()
        {
            self.outcome = Err(location.error(format!(
                "this follows {meaning}; move it up, or down, to just after the puzzle's own rows"
            )));
        }
        other.explain(meaning);
        self.notes.append(&mut other.notes);
    }

    /// Gives this grid back if it is a puzzle of its own.
    pub fn merge_with_previous(mut self, previous: &mut Self) -> Option<Self> {
        let meaning = match (previous.kind, self.kind) {
            (GridKind::MapWithGrid, _) | (GridKind::Map, GridKind::Map) => {
                return Some(self);
            }
            (GridKind::Map, _) | (_, GridKind::Map) => {
                if self.kind == GridKind::Map {
                    mem::swap(previous, &mut self);
                }
                previous.kind = GridKind::MapWithGrid;
                "the givens of a puzzle whose regions or cages cannot be read"
            }
            _ if self.is_named_solution() && !previous.is_full() => {
                if let Ok(solution) = &self.outcome {
                    previous.check_solution(solution.givens(), self.location);
                }
                "a solution, which is not used"
            }
            _ if previous.is_named_solution() && previous.extends(&self) => {
                mem::swap(previous, &mut self);
                "a solution, which is not used"
            }
            (_, GridKind::Named(GridRole::State)) if self.keeps_givens_of(previous) => {
                "a game in progress, which is not used"
            }
            (_, GridKind::Ordinary) if self.is_bare_solution_of(previous) => {
                "a solution, which is not used"
            }
            (_, GridKind::Candidates) => match (&previous.outcome, &self.outcome) {
                (Ok(puzzle), Ok(candidates)) if can_take_candidates(puzzle, candidates) => {
                    previous.outcome = with_candidates(puzzle, candidates);
                    "the candidates of the puzzle before"
                }
                _ => return Some(self),
            },
            _ => {
                self.warn_if_it_continues(previous);
                return Some(self);
            }
        };
        previous.take_notes_of(self, meaning);
        None
    }

    fn warn_if_it_continues(&mut self, previous: &Self) {
        // With a title or rules of its own, a grid that has blanks is a puzzle of its own.
        let has_only_cells =
            |puzzle: &Puzzle| puzzle.title().is_none() && self.first_statement.is_none();
        let may_be_state = || self.outcome.as_ref().is_ok_and(has_only_cells);
        if self.is_layout_guessed && self.extends(previous) && (self.is_full() || may_be_state()) {
            let role = if self.is_full() { "solution" } else { "state" };
            let message = format!(
                "this grid adds values to the puzzle before it, and is read as one more puzzle; \
                 if it is that puzzle's {role}, give it the title `{role}`"
            );
            let topic = format!("untitled {role}");
            self.notes
                .push(Note::warning(self.location, &topic, message));
        }
    }

    fn is_full(&self) -> bool {
        self.outcome
            .as_ref()
            .is_ok_and(|puzzle| !puzzle.givens().contains(&0))
    }

    fn is_named_solution(&self) -> bool {
        self.kind == GridKind::Named(GridRole::Solution) && self.is_full()
    }

    fn is_bare_solution_of(&self, puzzle: &Self) -> bool {
        puzzle.may_precede_bare_solution && self.is_full() && self.extends(puzzle)
    }

    fn keeps_givens_of(&self, other: &Self) -> bool {
        matches!((&self.outcome, &other.outcome), (Ok(own), Ok(others)) if keeps_givens(own, others))
    }

    /// Whether this grid has all the givens of the other, and more.
    fn extends(&self, other: &Self) -> bool {
        match (&self.outcome, &other.outcome) {
            (Ok(more), Ok(fewer)) => keeps_givens(more, fewer) && more.givens() != fewer.givens(),
            _ => false,
        }
    }
}

fn kind_of(draft: &Draft, settings: &ReadSettings) -> GridKind {
    match (&draft.grid, draft.heading.role) {
        (Ok(grid), _) if matches!(grid.body, Body::CandidateLists(_)) => GridKind::Candidates,
        _ if settings.are_filled_grids => GridKind::Ordinary,
        (Ok(grid), _) if is_map(&grid.body, grid.size) => GridKind::Map,
        (_, Some(role)) => GridKind::Named(role),
        (_, None) => GridKind::Ordinary,
    }
}

fn is_map(body: &Body, size: usize) -> bool {
    match body {
        Body::Values { values, .. } => {
            // This quick count rules out nearly every puzzle of a long list.
            let zeros = values.iter().filter(|&&value| value == 0).count();
            zeros <= foreign::max_cells_of_one_name(size) && foreign::is_map(values)
        }
        Body::Cells(cells) => {
            let tokens: Vec<Token> = cells.iter().map(|cell| cell.token).collect();
            foreign::is_map(&tokens)
        }
        Body::CandidateLists(_) | Body::CandidateSlots(_) => false,
    }
}

/// Every grid agrees with an empty board, so that one does not count.
fn keeps_givens(grid: &Puzzle, puzzle: &Puzzle) -> bool {
    agrees_with_givens(grid.givens(), puzzle.givens()) && puzzle.given_count() > 0
}

fn pencil_marks(puzzle: &Puzzle) -> impl Iterator<Item = &Constraint> {
    puzzle
        .constraints()
        .iter()
        .filter(|each| matches!(each, Constraint::PencilMarks { .. }))
}

fn can_take_candidates(puzzle: &Puzzle, candidates: &Puzzle) -> bool {
    pencil_marks(puzzle).next().is_none() && keeps_givens(candidates, puzzle)
}

fn with_candidates(puzzle: &Puzzle, candidates: &Puzzle) -> Result<Puzzle> {
    puzzle
        .to_builder()
        .givens(candidates.givens().to_vec())
        .constraints(pencil_marks(candidates).cloned())
        .build()
}
