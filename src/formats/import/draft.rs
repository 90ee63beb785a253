//! What has been found of one puzzle, and the last step from there to a `Puzzle`.

use super::grid::ReadGrid;
use super::links::Linked;
use super::options::ReadSettings;
use super::text::{Doubts, add_new_rules};
use super::token::MAX_DIGIT;
use crate::common::error::{Error, Location, Result};
use crate::common::text::{join, single_line};
use crate::formats::export::sentences_of;
use crate::puzzle::{BoxShape, Constraint, Puzzle, PuzzleBuilder, Remark, Rule, decides_areas};

const MAX_TITLE_CHARACTERS: usize = 200;

/// What a heading or a record says about a puzzle.
#[derive(Clone, Default)]
pub struct About {
    pub title: Option<String>,
    pub remarks: Vec<Remark>,
    pub shape: Option<BoxShape>,
    /// The rows and the columns of a box, where a record has a field for each.
    pub box_sides: [Option<u16>; 2],
    /// `None` if nothing names any, not even `classic`.
    pub rules: Option<Vec<Rule>>,
    /// A record's `size` or `dimension`.
    pub stated_size: Option<(usize, Location)>,
    pub doubts: Doubts,
    /// A fault in our own syntax, which `--relaxed` does not excuse.
    pub error: Option<Error>,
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

    /// Adds what is said around it. What it says itself comes first.
    pub fn inherit(&mut self, outer: Self) {
        self.title = self.title.take().or(outer.title);
        self.remarks.extend(outer.remarks);
        self.shape = self.shape.or(outer.shape);
        self.stated_size = self.stated_size.or(outer.stated_size);
        self.error = self.error.take().or(outer.error);
        self.box_sides = [0, 1].map(|side| self.box_sides[side].or(outer.box_sides[side]));
        let is_classic = self.rules.as_ref().is_some_and(Vec::is_empty);
        if let Some(rules) = outer.rules.filter(|_| !is_classic) {
            self.add_rules(&rules);
        }
        self.doubts.extend(outer.doubts.0);
    }
}

/// One item of the input.
pub struct Draft {
    pub grid: Result<ReadGrid>,
    pub about: About,
    pub is_from_link: bool,
    /// The notes for the user, and the explanations if they were asked for.
    pub notes: Vec<Error>,
}

impl From<Result<ReadGrid>> for Draft {
    fn from(grid: Result<ReadGrid>) -> Self {
        Self {
            grid,
            about: About::default(),
            is_from_link: false,
            notes: Vec::new(),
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

    pub fn of_link(linked: Result<Linked>, location: Location, settings: &ReadSettings) -> Self {
        let linked = match linked {
            Ok(linked) => linked,
            Err(error) => return Self::failed(error.at(location)),
        };
        let mut draft = Self::from(Ok(ReadGrid::of_puzzle(&linked.puzzle, location)));
        draft.is_from_link = true;
        if settings.names_what_is_left_out && !linked.left_out.is_empty() {
            let parts = join(linked.left_out, ", ");
            let note = location.error(format!("the new link lacks this link's {parts}"));
            draft.notes.push(note);
        }
        let about = &mut draft.about;
        if let Some(message) = linked.doubt {
            about.doubts.add(location, message);
        }
        let title = linked.puzzle.title().unwrap_or_default();
        about.set_title(title);
        about.remarks.clone_from(&linked.puzzle.remarks);
        // Our own sentences are no notes. They would outlast the clues that they describe.
        for sentence in sentences_of(&linked.puzzle) {
            for (_, text) in &mut about.remarks {
                *text = text.replace(&sentence, "");
            }
        }
        about.doubts.judge_comment(title, location);
        match linked.puzzle.clues().next() {
            Some(_) => about.doubts.judge_comment(&linked.rules, location),
            None => about.doubts.judge(&linked.rules, location),
        }
        draft
    }

    /// Leaves in `doubts` only those that the puzzle does not account for.
    pub fn build(grid: ReadGrid, about: &mut About, settings: &ReadSettings) -> Result<Puzzle> {
        let (size, location) = (grid.size, grid.location);
        if let Some(error) = about.error.take() {
            return Err(error);
        }
        if let Some(asked) = settings.size.filter(|&asked| asked != size) {
            return Err(location.error(format!(
                "this grid is {size}x{size}, but the options call for {asked}x{asked}"
            )));
        }
        let builder = Puzzle::builder(size)
            .symbols(grid.symbols.clone().upper_cased())
            .title_if_any(about.title.take())
            .remarks(about.remarks.drain(..))
            .location(location);
        let builder = match settings.rules_come_from_puzzle {
            true => with_cells_only(builder, grid),
            false => with_rules(builder, grid, about, settings)?,
        };
        let puzzle = builder.build().map_err(|error| error.at(location))?;

        if let Some((stated, location)) = about.stated_size
            && ![size, size * size].contains(&stated)
            && stated.checked_pow(2) != Some(size)
        {
            let message = format!("the size is given as {stated}, but the grid has {size} rows");
            about.doubts.add(location, message);
        }
        about
            .doubts
            .0
            .retain(|doubt| doubt.stands_against(puzzle.constraints(), about.rules.is_some()));
        let takes_any_text = settings.is_relaxed || settings.rules_come_from_puzzle;
        match about.doubts.0.first() {
            Some(doubt) if !takes_any_text => Err(doubt.to_error()),
            _ => Ok(puzzle),
        }
    }
}

/// For a grid that will be checked against a puzzle, which can supply all but a player's marks.
fn with_cells_only(builder: PuzzleBuilder, mut grid: ReadGrid) -> PuzzleBuilder {
    grid.constraints
        .retain(|each| matches!(each, Constraint::PencilMarks { .. }));
    // With no boxes, a board of any size can be built.
    grid.constraints.push(Constraint::Rule(Rule::Latin));
    builder.constraints(grid.constraints).givens(grid.values)
}

fn with_rules(
    builder: PuzzleBuilder,
    grid: ReadGrid,
    about: &About,
    settings: &ReadSettings,
) -> Result<PuzzleBuilder> {
    let rules = [about.rules.as_deref().unwrap_or_default(), &settings.rules].concat();
    let has_areas = grid.constraints.iter().any(decides_areas) || rules.contains(&Rule::Latin);
    let mut shape = settings.shape.or(about.shape);
    if let [Some(side), _] | [_, Some(side)] = about.box_sides
        && shape.is_none()
    {
        let [rows, columns] = about
            .box_sides
            .map(|stated| stated.map_or(grid.size / usize::from(side.max(1)), usize::from));
        shape = Some(BoxShape::checked(rows, columns).map_err(|error| error.at(grid.location))?);
    }
    if !has_areas && shape.is_none() {
        shape = grid.shown_shape.or_else(|| BoxShape::squarest(grid.size));
        if let Some(assumed) = shape.filter(|_| !settings.are_filled_grids) {
            check_shape_is_plausible(assumed, &grid)?;
        }
    }
    Ok(builder
        .shape_and_rules(shape, &rules)
        .constraints(grid.constraints)
        .givens(grid.values))
}

/// If the givens clash in the boxes that we assumed but fit others, the user must say which are
/// meant. Answering `NO` could be wrong.
fn check_shape_is_plausible(assumed: BoxShape, grid: &ReadGrid) -> Result<()> {
    let size = grid.size;
    let has_other_shapes = BoxShape::all(size).any(|shape| shape != assumed);
    if !has_other_shapes || assumed.fits(&grid.values) {
        return Ok(());
    }
    let fits = |shape: &BoxShape| shape.fits(&grid.values);
    let rows_and_columns = [(1, size), (size, 1)].map(|(rows, columns)| BoxShape { rows, columns });
    if !rows_and_columns.iter().all(fits) {
        return check_is_one_grid(grid);
    }
    let fitting = Vec::from_iter(BoxShape::all(size).filter(fits));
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
    let has_only_digits = grid
        .values
        .iter()
        .all(|&value| usize::from(value) <= MAX_DIGIT);
    if grid.size > MAX_DIGIT && grid.size.isqrt().pow(2) != grid.size && has_only_digits {
        return Err(grid.location.error(
            "this looks like a set of overlapping grids, such as a Samurai; give one grid at a time",
        ));
    }
    Ok(())
}
