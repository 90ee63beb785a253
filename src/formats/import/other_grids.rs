//! Grids that are no puzzles: solutions, a player's state, pencil marks and maps of regions.

use super::draft::Draft;
use super::grid::ReadGrid;
use super::heading::Heading;
use super::options::ReadSettings;
use super::text::Doubt;
use super::words::Role;

const MAP_OF_REGIONS: &str =
    "may be a map of regions; after the givens, write `regions:` and N rows of region names";
const NOT_ROWS: &str =
    "the heading of this grid says that it is not the rows of a puzzle; write those instead";

/// What a grid is to an earlier puzzle.
#[derive(Clone, Copy, PartialEq)]
pub enum Companion {
    Solution,
    State,
    PencilMarks,
}

impl Companion {
    pub fn description(self) -> &'static str {
        match self {
            Self::Solution => "a solution, which is passed over",
            Self::State => "a player's state, which is passed over",
            Self::PencilMarks => "the pencil marks of the puzzle above",
        }
    }
}

#[derive(Default)]
pub struct OtherGrids {
    has_had_open_puzzle: bool,
    /// A heading such as `Solutions` holds for each full grid up to the next open one.
    is_under_solutions: bool,
    /// The size of a map of regions that no puzzle has come before.
    map_size: Option<usize>,
}

impl OtherGrids {
    /// `puzzle` is the last one before the grid. `None` if the grid is an item of its own.
    pub fn companion(
        &mut self,
        grid: &ReadGrid,
        heading: &Heading,
        puzzle: &ReadGrid,
        settings: &ReadSettings,
    ) -> Option<Companion> {
        let is_titled = heading.last_title_line.is_some();
        let is_open = !puzzle.is_full();
        let keeps_its_givens = is_open && !heading.has_rules() && grid.keeps_givens_of(puzzle);
        self.has_had_open_puzzle |= is_open;
        if grid.is_full() {
            let is_called_solution = heading.role == Role::Solution;
            self.is_under_solutions |= is_called_solution && !keeps_its_givens;
            let is_named =
                self.has_had_open_puzzle && (self.is_under_solutions || is_called_solution);
            // The plain form has zeros, and each of its grids is an item.
            let may_be_solution = match is_titled {
                true => heading.is_only_a_caption(),
                false => !puzzle.has_zero_for_blank && settings.layout.is_none(),
            };
            if is_named || (keeps_its_givens && may_be_solution) {
                return Some(Companion::Solution);
            }
        } else {
            self.is_under_solutions = false;
        }
        let is_pencil_marks = !is_titled && grid.is_of_candidates && puzzle.constraints.is_empty();
        match heading.role {
            _ if !keeps_its_givens => None,
            Role::State => Some(Companion::State),
            _ => is_pencil_marks.then_some(Companion::PencilMarks),
        }
    }

    /// A map is no puzzle, and the puzzle beside it may be a jigsaw.
    pub fn refuse_map(
        &mut self,
        draft: &mut Draft,
        role: Role,
        before: Option<&mut Draft>,
        settings: &ReadSettings,
    ) {
        let Ok(grid) = &draft.grid else {
            return;
        };
        let (size, location) = (grid.size, grid.location);
        let beside_map = || {
            Doubt::new(
                location,
                format!("the grid beside this puzzle {MAP_OF_REGIONS}"),
            )
        };
        if self.map_size.take() == Some(size) {
            draft.about.doubts.push(beside_map());
        }
        if grid.is_map_of_regions() && !settings.are_filled_grids {
            draft.grid = Err(location.error(format!("this grid {MAP_OF_REGIONS}")));
        } else if role == Role::NotRows {
            draft.grid = Err(location.error(NOT_ROWS));
        } else {
            return;
        }
        match before.filter(|before| before.size() == Some(size)) {
            Some(before) => before.about.doubts.push(beside_map()),
            None => self.map_size = Some(size),
        }
    }
}
