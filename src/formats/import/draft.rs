//! What has been found of one puzzle, and the last step from there to a `Puzzle`.

use super::grid::{ReadGrid, is_square};
use super::options::ReadSettings;
use super::text::{Doubts, add_new_rules};
use super::token::MAX_DIGIT;
use crate::common::error::{Error, Location, Result};
use crate::common::text::{join, single_line};
use crate::puzzle::{BoxShape, Constraint, Puzzle, Remark, Rule, decides_areas};

pub const MAX_TITLE_CHARACTERS: usize = 200;

/// What a heading or a record says about a puzzle.
#[derive(Clone, Default)]
pub struct About {
    pub title: Option<String>,
    pub remarks: Vec<Remark>,
    pub shape: Option<BoxShape>,
    /// `None` if nothing names any, not even `classic`.
    pub rules: Option<Vec<Rule>>,
    /// A record's `size` or `dimension`.
    pub stated_size: Option<(usize, Location)>,
    pub doubts: Doubts,
    /// A fault in our own syntax, which `--relaxed` does not excuse.
    pub error: Option<Error>,
    /// The notes for the user, and the explanations if they were asked for.
    pub notes: Vec<Error>,
}

impl About {
    pub fn set_title(&mut self, text: &str) {
        let shortened = String::from_iter(text.chars().take(MAX_TITLE_CHARACTERS));
        self.title =
            Some(single_line(&shortened).trim().to_owned()).filter(|title| !title.is_empty());
    }

    pub fn add_rules(&mut self, rules: &[Rule]) {
        add_new_rules(self.rules.get_or_insert_default(), rules);
    }

    /// Only the first error is kept.
    pub fn record_error(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    /// Moves over what text has given, other than a title or rules.
    pub fn take_text_of(&mut self, other: &mut Self) {
        self.doubts.extend(other.doubts.0.drain(..));
        self.remarks.append(&mut other.remarks);
        self.notes.append(&mut other.notes);
    }

    /// Adds what is said around it. What it says itself comes first.
    pub fn inherit(&mut self, mut outer: Self) {
        self.take_text_of(&mut outer);
        self.title = self.title.take().or(outer.title);
        self.shape = self.shape.or(outer.shape);
        self.stated_size = self.stated_size.or(outer.stated_size);
        self.error = self.error.take().or(outer.error);
        let is_classic = self.rules.as_ref().is_some_and(Vec::is_empty);
        if let Some(rules) = outer.rules.filter(|_| !is_classic) {
            self.add_rules(&rules);
        }
    }

    /// Leaves in `doubts` only those that the puzzle does not account for.
    pub fn build(&mut self, mut grid: ReadGrid, settings: &ReadSettings) -> Result<Puzzle> {
        let (size, location) = (grid.size, grid.location);
        if let Some(error) = self.error.take() {
            return Err(error);
        }
        if let Some(asked) = settings.size.filter(|&asked| asked != size) {
            return Err(location.error(format!(
                "this grid is {size}x{size}, but the options call for {asked}x{asked}"
            )));
        }
        let mut rules = [self.rules.as_deref().unwrap_or_default(), &settings.rules].concat();
        let mut shape = settings.shape.or(self.shape);
        if settings.rules_come_from_puzzle {
            // That puzzle supplies all but a player's marks. With no boxes, any size can be built.
            let is_marks = |each: &Constraint| matches!(each, Constraint::PencilMarks { .. });
            grid.constraints.retain(is_marks);
            (shape, rules) = (None, vec![Rule::Latin]);
        }
        let has_areas = grid.constraints.iter().any(decides_areas) || rules.contains(&Rule::Latin);
        if !has_areas && shape.is_none() {
            shape = grid.shown_shape.or_else(|| BoxShape::squarest(size));
            if let Some(assumed) = shape.filter(|_| !settings.are_filled_grids) {
                check_shape_is_plausible(assumed, &grid)?;
            }
        }
        let builder = Puzzle::builder(size)
            .symbols(grid.symbols.upper_cased())
            .title_if_any(self.title.take())
            .remarks(self.remarks.drain(..))
            .location(location)
            .shape_and_rules(shape, &rules)
            .constraints(grid.constraints)
            .givens(grid.values);
        let puzzle = builder.build().map_err(|error| error.at(location))?;

        if let Some((stated, location)) = self.stated_size
            && ![size, size * size].contains(&stated)
            && stated.checked_pow(2) != Some(size)
        {
            let message = format!("the size is given as {stated}, but the grid has {size} rows");
            self.doubts.add(location, message);
        }
        let doubts = &mut self.doubts.0;
        doubts.retain(|doubt| doubt.stands_against(puzzle.constraints(), self.rules.is_some()));
        let takes_any_text = settings.is_relaxed || settings.rules_come_from_puzzle;
        if let Some(doubt) = doubts.first().filter(|_| !takes_any_text) {
            let message = format!("{}; --relaxed leaves it out", doubt.message);
            return Err(doubt.location.error(message));
        }
        Ok(puzzle)
    }
}

/// One item of the input.
pub struct Draft {
    pub grid: Result<ReadGrid>,
    pub about: About,
    pub is_from_link: bool,
}

impl From<Result<ReadGrid>> for Draft {
    fn from(grid: Result<ReadGrid>) -> Self {
        Self {
            grid,
            about: About::default(),
            is_from_link: false,
        }
    }
}

impl Draft {
    pub fn failed(error: Error) -> Self {
        Err(error).into()
    }

    /// `None` if its grid could not be read.
    pub fn size(&self) -> Option<usize> {
        self.grid.as_ref().ok().map(|grid| grid.size)
    }
}

/// The items that the next lines hold.
pub struct Reading {
    pub drafts: Vec<Draft>,
    /// How many lines they take.
    pub length: usize,
    pub is_one_line: bool,
    /// Whether the lines are too many, too few or too uneven for whole grids.
    pub is_misshapen: bool,
}

impl Reading {
    pub fn of_line(draft: Draft) -> Self {
        Self {
            drafts: vec![draft],
            length: 1,
            is_one_line: true,
            is_misshapen: false,
        }
    }

    pub fn of_rows(grids: impl IntoIterator<Item = Result<ReadGrid>>, length: usize) -> Self {
        Self {
            drafts: grids.into_iter().map(Draft::from).collect(),
            length,
            is_one_line: false,
            is_misshapen: false,
        }
    }

    pub fn of_misshapen_rows(fault: Error, length: usize) -> Self {
        Self {
            is_misshapen: true,
            ..Self::of_rows([Err(fault)], length)
        }
    }

    /// Those that could be read.
    pub fn grids(&self) -> impl Iterator<Item = &ReadGrid> {
        self.drafts.iter().flat_map(|draft| &draft.grid)
    }

    pub fn has_a_grid(&self) -> bool {
        self.grids().next().is_some()
    }

    /// One of them may go on to further grids.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let mut pairs = self.grids().zip(other.grids());
        pairs.all(|(own, others)| own.is_same_as(others))
    }
}

/// If the givens clash in the boxes that we assumed but fit others, the user must say which are
/// meant. Answering `NO` could be wrong.
fn check_shape_is_plausible(assumed: BoxShape, grid: &ReadGrid) -> Result<()> {
    let size = grid.size;
    let has_other_shapes = BoxShape::all(size).any(|shape| shape != assumed);
    if !has_other_shapes || assumed.fits(&grid.values) {
        return Ok(());
    }
    if grid.clashes_in_lines() {
        return check_is_one_grid(grid);
    }
    let fitting = Vec::from_iter(BoxShape::all(size).filter(|shape| shape.fits(&grid.values)));
    match fitting.first() {
        Some(first) => Err(grid.location.error(format!(
            "the givens clash in {assumed} boxes but fit {}; say which is meant with --box {first} or \
             --box {assumed}",
            join(&fitting, " and ")
        ))),
        None => Ok(()),
    }
}

/// For a grid that repeats values in its lines. A large one of no usual size with only digits is
/// several that overlap.
fn check_is_one_grid(grid: &ReadGrid) -> Result<()> {
    let has_only_digits = grid.values.iter().all(|&value| value <= MAX_DIGIT as u16);
    if grid.size > MAX_DIGIT && !is_square(grid.size) && has_only_digits {
        return Err(grid.location.error(
            "this looks like a set of overlapping grids, such as a Samurai; give one grid at a time",
        ));
    }
    Ok(())
}
