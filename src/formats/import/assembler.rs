//! Decides which text, section and solution go with which grid, and gives each item its place.

use std::collections::VecDeque;
use std::mem;

use super::draft::Draft;
use super::grid::ReadGrid;
use super::heading::{Heading, Standing};
use super::line::Line;
use super::options::ReadSettings;
use super::refusals::{PLAIN_FORM, is_url, no_puzzle_in};
use super::sections::{Section, SectionParser};
use super::text::Statement;
use super::words::Role;
use crate::common::error::{Error, Location, Result};
use crate::common::text::{pluralize, quoted};
use crate::puzzle::Puzzle;
use crate::puzzle::syntax::Keyword;

const AFTER_OTHER_GRID: &str =
    "this follows a solution or another grid that is no puzzle; put it right below the givens";
const RULES_OF_OTHER_GRID: &str =
    "this grid is no puzzle, but has a `rules:` or `box:` line; put that above the givens";
const BETWEEN_GRIDS: &str = "this may be meant for the grid before or the grid after; leave a blank line only between the two puzzles";
const AFTER_LAST_GRID: &str = "a `rules:` or `box:` line follows this last puzzle; put it before the rows that it is meant for";
const TITLE_NOT_UTF8: &str =
    "the title of this puzzle is not UTF-8; to keep its letters, save the file as UTF-8";
const MAP_OF_REGIONS: &str =
    "may be a map of regions; after the givens, write `regions:` and N rows of region names";
const NOT_ROWS: &str =
    "the heading of this grid says that it is not the rows of a puzzle; write those instead";

pub struct ReadItem {
    pub puzzle: Result<Puzzle>,
    /// The notes, and the explanations if they were asked for.
    pub notes: Vec<Error>,
}

#[derive(Default)]
pub struct Assembler {
    pub settings: ReadSettings,
    pub finished: VecDeque<ReadItem>,
    /// The last item. What follows it may still belong to it.
    held: Option<Draft>,
    is_held_the_first: bool,
    sections: SectionParser,
    pub heading: Heading,
    /// Whether the heading so far follows the held item with no gap, and so may be its remarks.
    is_heading_attached: bool,
    standing: Standing,
    /// Whether the last grid was passed over, so that a section cannot belong to it.
    follows_other_grid: bool,
    /// A section that a gap parts from the grid before, and whether a title stands in between. It
    /// may be meant for the next grid.
    loose_section: Option<(Location, bool)>,
    /// A `rules:` or `box:` line right below a grid. If a gap follows, it is loose too.
    attached_directive: Option<Location>,
    has_had_open_puzzle: bool,
    /// A heading such as `Solutions` holds for each full grid up to the next open one.
    is_under_solutions: bool,
    /// The size of a map of regions that no puzzle has come before.
    map_size: Option<usize>,
}

impl Assembler {
    pub fn add_text(&mut self, line: Line) {
        self.heading.read_text(line, self.settings.explains);
    }

    pub fn add_own_line(&mut self, section: &Section) {
        match section.keyword {
            Keyword::Remark(kind) => {
                let text = section.opening.argument_with_remark().to_owned();
                self.heading.about.remarks.push((kind, text));
            }
            // These stand before their grid.
            Keyword::Title | Keyword::Box | Keyword::Rules => {
                if self.is_heading_attached && section.keyword != Keyword::Title {
                    self.attached_directive = Some(section.opening.location());
                }
                self.end_remarks();
                self.heading.read_own_line(section);
            }
            _ => self.add_section(section),
        }
    }

    /// `failure` is why the input ended early.
    pub fn finish(&mut self, failure: Option<Error>) {
        let mut heading = mem::take(&mut self.heading);
        let held = match (failure, &mut self.held) {
            // The rest of the last puzzle may be in what could not be read.
            (Some(error), _) => return self.fail(error, Vec::new()),
            (None, None) => return self.fail(nothing_found(&heading), heading.about.notes),
            (None, Some(held)) => held,
        };
        heading.shape_for(None);
        let mut about = heading.about;
        about.shape = about.shape.or(heading.shape_in_words);
        match heading.statement {
            Some(statement) if self.is_held_the_first => about.add_rules(&statement.rules),
            Some(statement) => held.about.doubts.add_unclear(&statement),
            None => {}
        }
        if let Ok(grid) = &held.grid
            && !self.is_held_the_first
            && (about.rules.is_some() || about.shape.is_some())
        {
            about.record_error(grid.location.error(AFTER_LAST_GRID));
        }
        about.title = None;
        held.about.inherit(about);
        self.finish_held();
    }

    fn fail(&mut self, error: Error, notes: Vec<Error>) {
        let puzzle = Err(error);
        self.finished.push_back(ReadItem { puzzle, notes });
    }

    fn add_section(&mut self, section: &Section) {
        let location = section.opening.location();
        if !self.is_heading_attached {
            let is_titled = self.heading.last_title_line.is_some();
            self.loose_section.get_or_insert((location, is_titled));
        }
        // All text between a puzzle and its section is that puzzle's, even after a gap.
        self.give_text_to_held();
        self.is_heading_attached = true;
        let Some(Draft { grid, about, .. }) = &mut self.held else {
            let error = location.error("this line must follow the rows of its puzzle");
            return self.heading.about.record_error(error);
        };
        if self.follows_other_grid {
            about.record_error(location.error(AFTER_OTHER_GRID));
        }
        if let (Ok(grid), None) = (grid, &about.error) {
            about.error = self.sections.parse(section, grid).err();
        }
        if self.settings.explains {
            let note = location.error("a part of the puzzle above");
            about.notes.push(note);
        }
    }

    pub fn add_gap(&mut self) {
        self.end_remarks();
        // Clues in a paragraph of their own may be meant for the puzzle above.
        if let (Some(held), Some(_)) = (&mut self.held, &self.heading.first_line) {
            let doubts = self.heading.about.doubts.of_clues();
            held.about.doubts.extend(doubts);
        }
        self.heading.end_paragraph();
        self.loose_section.take_if(|(_, is_titled)| !*is_titled);
        if let Some(location) = self.attached_directive.take() {
            self.loose_section = Some((location, true));
        }
    }

    /// Text right below a puzzle, with no grid right below itself, belongs to that puzzle.
    fn end_remarks(&mut self) {
        if mem::take(&mut self.is_heading_attached) {
            self.give_text_to_held();
        }
    }

    fn give_text_to_held(&mut self) {
        let (Some(held), heading) = (&mut self.held, &mut self.heading) else {
            return;
        };
        held.about.take_text_of(&mut heading.about);
        // It could be the next puzzle's heading too, so it is sure only if there is none.
        heading.is_statement_a_remark = heading.statement.is_some();
        heading.about.title = None;
        heading.last_title_line = None;
    }

    pub fn add_item(&mut self, mut draft: Draft) {
        let mut heading = mem::take(&mut self.heading);
        self.share_doubts_with_held(&mut heading);
        self.is_heading_attached = true;
        self.attached_directive = None;
        let loose_section = self.loose_section.take();
        self.follows_other_grid = self.join_to_held(&draft, &mut heading).is_some();
        if self.follows_other_grid {
            return;
        }
        if let (Some((location, _)), Some(held)) = (loose_section, &mut self.held) {
            held.about.record_error(location.error(BETWEEN_GRIDS));
            draft.about.record_error(location.error(BETWEEN_GRIDS));
        }
        self.refuse_map(&mut draft, heading.role);
        self.is_held_the_first = self.held.is_none();
        self.finish_held();

        let shape = heading.shape_for(draft.size());
        self.standing.apply(&mut heading, draft.size());
        draft.about.inherit(heading.about);
        if let Draft {
            grid: Ok(grid),
            about,
            ..
        } = &mut draft
        {
            grid.shown_shape = shape.or(grid.shown_shape);
            if self.settings.explains {
                about.notes.push(describe(grid, about.title.as_deref()));
            }
        }
        self.held = Some(draft);
        self.sections = SectionParser::default();
    }

    /// Between two puzzles with no gap, what is no title may belong to either.
    fn share_doubts_with_held(&mut self, heading: &mut Heading) {
        let is_unclear = |statement: &mut Statement| {
            heading.is_statement_a_remark || (self.is_heading_attached && statement.is_key())
        };
        let unclear = heading.statement.take_if(is_unclear);
        let doubts = &mut heading.about.doubts;
        unclear.iter().for_each(|each| doubts.add_unclear(each));
        if let Some(held) = &mut self.held
            && (self.is_heading_attached || unclear.is_some())
        {
            held.about.doubts.extend(doubts.of_clues());
        }
    }

    /// `None` if the grid is an item of its own, and no solution, state or pencil marks.
    fn join_to_held(&mut self, draft: &Draft, heading: &mut Heading) -> Option<()> {
        let (grid, held) = (draft.grid.as_ref().ok()?, self.held.as_mut()?);
        let puzzle = held.grid.as_mut().ok()?;
        let (is_open, is_full) = (!puzzle.is_full(), grid.is_full());
        let is_titled = heading.last_title_line.is_some();
        let is_called_solution = heading.role == Role::Solution;
        let keeps_its_givens = is_open && !heading.has_rules() && grid.keeps_givens_of(puzzle);
        self.has_had_open_puzzle |= is_open;
        self.is_under_solutions |= is_called_solution && !keeps_its_givens;
        self.is_under_solutions &= is_full;
        let is_named = self.has_had_open_puzzle && (self.is_under_solutions || is_called_solution);
        // The plain form has zeros, and each of its grids is an item.
        let may_be_solution = match is_titled {
            true => heading.is_only_a_caption(),
            false => !puzzle.has_zero_for_blank && self.settings.layout.is_none(),
        };
        let solves_it = keeps_its_givens && may_be_solution && !grid.is_map_of_regions();
        let is_pencil_marks = !is_titled && grid.is_of_candidates && puzzle.constraints.is_empty();
        let what = if is_full && (is_named || solves_it) {
            "a solution, which is passed over"
        } else if keeps_its_givens && heading.role == Role::State {
            "a player's state, which is passed over"
        } else if keeps_its_givens && is_pencil_marks {
            let location = puzzle.location;
            *puzzle = ReadGrid {
                location,
                ..grid.clone()
            };
            "the pencil marks of the puzzle above"
        } else {
            return None;
        };
        let about = &mut held.about;
        if heading.has_rules() || heading.about.error.is_some() {
            about.record_error(grid.location.error(RULES_OF_OTHER_GRID));
        }
        about.take_text_of(&mut heading.about);
        if self.settings.explains {
            about.notes.push(grid.location.error(what));
        }
        Some(())
    }

    /// A map of regions is no puzzle, and the puzzle beside it may be a jigsaw.
    fn refuse_map(&mut self, draft: &mut Draft, role: Role) {
        let Ok(grid) = &draft.grid else {
            return;
        };
        let (size, location) = (grid.size, grid.location);
        let beside_map = || format!("the grid beside this puzzle {MAP_OF_REGIONS}");
        if self.map_size.take() == Some(size) {
            draft.about.doubts.add(location, beside_map());
        }
        if grid.is_map_of_regions() && !self.settings.are_filled_grids {
            draft.grid = Err(location.error(format!("this grid {MAP_OF_REGIONS}")));
        } else if role == Role::NotRows {
            draft.grid = Err(location.error(NOT_ROWS));
        } else {
            return;
        }
        match self.held.as_mut().filter(|held| held.size() == Some(size)) {
            Some(held) => held.about.doubts.add(location, beside_map()),
            None => self.map_size = Some(size),
        }
    }

    fn finish_held(&mut self) {
        let Some(Draft {
            grid, mut about, ..
        }) = self.held.take()
        else {
            return;
        };
        let puzzle = grid.and_then(|grid| about.build(grid, &self.settings));
        self.standing.keep_only(&about.doubts);
        let mut notes = about.notes;
        let is_damaged = |title: &str| title.contains(char::REPLACEMENT_CHARACTER);
        if let Ok(puzzle) = &puzzle
            && puzzle.title().is_some_and(is_damaged)
        {
            notes.push(Error::input(TITLE_NOT_UTF8).at_if_known(puzzle.location));
        }
        self.finished.push_back(ReadItem { puzzle, notes });
    }
}

fn describe(grid: &ReadGrid, title: Option<&str>) -> Error {
    let given_count = grid.values.iter().filter(|&&value| value != 0).count();
    let (size, givens) = (grid.size, pluralize(given_count, "given"));
    let mut message = format!("a {size}x{size} puzzle with {givens}");
    if let Some(title) = title {
        message += &format!(", and the title {}", quoted(title));
    }
    grid.location.error(message)
}

fn nothing_found(heading: &Heading) -> Error {
    let message = format!("there is no puzzle in the input; {PLAIN_FORM}");
    match (&heading.about.error, &heading.first_line) {
        (Some(error), _) => error.clone(),
        (_, Some(line)) if is_url(&line.text) => no_puzzle_in(line),
        (_, line) => Error::input(message).at_if_known(line.as_ref().map(Line::location)),
    }
}
