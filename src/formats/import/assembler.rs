//! Decides which text, section and solution go with which grid, and gives each item its place.

use std::mem;

use super::draft::Draft;
use super::grid::ReadGrid;
use super::heading::{Heading, Standing};
use super::options::ReadSettings;
use super::other_grids::{Companion, OtherGrids};
use super::refusals::{is_url, no_puzzle_in};
use super::scanner::Piece;
use super::sections::{Section, SectionParser};
use super::text::Statement;
use super::typed::PLAIN_FORM;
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

pub struct ReadItem {
    pub puzzle: Result<Puzzle>,
    /// The notes, and the explanations if they were asked for.
    pub notes: Vec<Error>,
}

#[derive(Default)]
pub struct Assembler {
    settings: ReadSettings,
    /// The last item. What follows it may still belong to it.
    held: Option<Draft>,
    sections: SectionParser,
    heading: Heading,
    /// Whether the heading so far follows the held item with no gap, and so may be its remarks.
    is_heading_attached: bool,
    standing: Standing,
    item_count: u64,
    other_grids: OtherGrids,
    /// Whether the last grid was passed over, so that a section cannot belong to it.
    follows_other_grid: bool,
    /// A section that a gap parts from the grid before, and whether a title stands in between. It
    /// may be meant for the next grid.
    loose_section: Option<(Location, bool)>,
    /// A `rules:` or `box:` line right below a grid. If a gap follows, it is loose too.
    attached_directive: Option<Location>,
}

impl Assembler {
    pub fn new(settings: ReadSettings) -> Self {
        Self {
            settings,
            ..Self::default()
        }
    }

    /// Returns the item before, if this piece starts another.
    pub fn add(&mut self, piece: Piece) -> Option<ReadItem> {
        match piece {
            Piece::Item(draft) => return self.add_item(draft),
            Piece::Own(section) => match section.keyword {
                Keyword::Title | Keyword::Box | Keyword::Rules => self.add_directive(&section),
                Keyword::Remark(kind) => {
                    let (_, text) = section.opening.text.split_once(':').unwrap_or_default();
                    self.heading.about.remarks.push((kind, text.to_owned()));
                }
                _ => self.add_section(&section),
            },
            Piece::Text(line) => self.heading.read_text(line, self.settings.explains),
            Piece::Doubt(doubt) => self.heading.about.doubts.push(doubt),
            Piece::Gap => self.add_gap(),
        }
        None
    }

    /// The last item, or the error if there was none.
    pub fn finish(&mut self) -> Option<ReadItem> {
        let mut heading = mem::take(&mut self.heading);
        let Some(held) = &mut self.held else {
            return (self.item_count == 0).then(|| nothing_found(heading));
        };
        heading.shape_for(None);
        heading.about.shape = heading.about.shape.or(heading.shape_in_words);
        match heading.statement {
            Some(statement) if self.item_count == 1 => heading.about.add_rules(&statement.rules),
            Some(statement) => held.about.doubts.extend(statement.doubts()),
            None => {}
        }
        if let Ok(grid) = &held.grid
            && self.item_count > 1
            && (heading.about.rules.is_some() || heading.about.shape.is_some())
        {
            heading
                .about
                .record_error(grid.location.error(AFTER_LAST_GRID));
        }
        heading.about.title = None;
        held.about.inherit(heading.about);
        held.notes.append(&mut heading.explanations);
        self.take_held()
    }

    /// For `title:`, `box:` and `rules:`, which stand before their grid.
    fn add_directive(&mut self, section: &Section) {
        if self.is_heading_attached && section.keyword != Keyword::Title {
            self.attached_directive = Some(section.opening.location());
        }
        self.end_remarks();
        self.heading.read_own_line(section);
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
        let Some(Draft {
            grid, about, notes, ..
        }) = &mut self.held
        else {
            let error = location.error("this line must follow the rows of its puzzle");
            return self.heading.about.record_error(error);
        };
        if self.follows_other_grid {
            about.record_error(location.error(AFTER_OTHER_GRID));
        }
        if let Ok(grid) = grid
            && about.error.is_none()
        {
            about.error = self.sections.parse(section, grid).err();
        }
        if self.settings.explains {
            notes.push(location.error("a part of the puzzle above"));
        }
    }

    fn add_gap(&mut self) {
        self.end_remarks();
        // Clues in a paragraph of their own may be meant for the puzzle above.
        if let Some(held) = &mut self.held
            && self.heading.first_line.is_some()
        {
            held.about
                .doubts
                .extend(self.heading.about.doubts.of_clues());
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
        let Some(held) = &mut self.held else {
            return;
        };
        let heading = &mut self.heading;
        held.about.doubts.extend(heading.about.doubts.0.drain(..));
        held.about.remarks.append(&mut heading.about.remarks);
        held.notes.append(&mut heading.explanations);
        // It could be the next puzzle's heading too, so it is sure only if there is none.
        heading.is_statement_a_remark = heading.statement.is_some();
        heading.about.title = None;
        heading.last_title_line = None;
    }

    fn add_item(&mut self, mut draft: Draft) -> Option<ReadItem> {
        let mut heading = mem::take(&mut self.heading);
        self.share_doubts_with_held(&mut heading);
        self.is_heading_attached = true;
        let grid = draft.grid.as_ref();
        self.follows_other_grid = grid.is_ok_and(|grid| self.joins_held(grid, &mut heading));
        let loose_section = self.loose_section.take();
        self.attached_directive = None;
        if self.follows_other_grid {
            return None;
        }
        if let (Some((location, _)), Some(held)) = (loose_section, &mut self.held) {
            held.about.record_error(location.error(BETWEEN_GRIDS));
            draft.about.record_error(location.error(BETWEEN_GRIDS));
        }
        let before = self.held.as_mut();
        self.other_grids
            .refuse_map(&mut draft, heading.role, before, &self.settings);
        let finished = self.take_held();

        let shape = heading.shape_for(draft.size());
        draft.notes.append(&mut heading.explanations);
        draft
            .notes
            .extend(self.standing.apply(&mut heading, draft.size()));
        draft.about.inherit(heading.about);
        if let Ok(grid) = &mut draft.grid {
            grid.shown_shape = shape.or(grid.shown_shape);
            if self.settings.explains {
                let title = draft.about.title.as_deref();
                draft.notes.push(describe(grid, title));
            }
        }
        self.item_count += 1;
        self.held = Some(draft);
        self.sections = SectionParser::default();
        finished
    }

    /// Between two puzzles with no gap, what is no title may belong to either.
    fn share_doubts_with_held(&mut self, heading: &mut Heading) {
        let is_unclear = |statement: &mut Statement| {
            heading.is_statement_a_remark || (self.is_heading_attached && statement.is_key())
        };
        let unclear = heading.statement.take_if(is_unclear);
        let doubts = &mut heading.about.doubts;
        doubts.extend(unclear.iter().flat_map(Statement::doubts));
        if let Some(held) = &mut self.held
            && (self.is_heading_attached || unclear.is_some())
        {
            held.about.doubts.extend(doubts.of_clues());
        }
    }

    /// Whether the grid belongs to an earlier puzzle, and so is no item.
    fn joins_held(&mut self, grid: &ReadGrid, heading: &mut Heading) -> bool {
        let Some(held) = &mut self.held else {
            return false;
        };
        let Ok(puzzle) = &mut held.grid else {
            return false;
        };
        let Some(companion) = self
            .other_grids
            .companion(grid, heading, puzzle, &self.settings)
        else {
            return false;
        };
        if companion == Companion::PencilMarks {
            let location = puzzle.location;
            *puzzle = grid.clone();
            puzzle.location = location;
        }
        if heading.has_rules() || heading.about.error.is_some() {
            held.about
                .record_error(grid.location.error(RULES_OF_OTHER_GRID));
        }
        held.about.doubts.extend(heading.about.doubts.0.drain(..));
        if self.settings.explains {
            held.notes.append(&mut heading.explanations);
            held.notes
                .push(grid.location.error(companion.description()));
        }
        true
    }

    fn take_held(&mut self) -> Option<ReadItem> {
        let Draft {
            grid,
            mut about,
            mut notes,
            ..
        } = self.held.take()?;
        let puzzle = grid.and_then(|grid| Draft::build(grid, &mut about, &self.settings));
        self.standing.keep_only(&about.doubts);
        let is_damaged = |title: &str| title.contains(char::REPLACEMENT_CHARACTER);
        if let Ok(puzzle) = &puzzle
            && puzzle.title().is_some_and(is_damaged)
        {
            notes.push(Error::input(TITLE_NOT_UTF8).at_if_known(puzzle.location));
        }
        Some(ReadItem { puzzle, notes })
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

fn nothing_found(heading: Heading) -> ReadItem {
    let message = format!("there is no puzzle in the input; {PLAIN_FORM}");
    let error = match heading.first_line {
        Some(line) if is_url(&line.text) => no_puzzle_in(&line),
        line => Error::input(message).at_if_known(line.map(|line| line.location())),
    };
    ReadItem {
        puzzle: Err(heading.about.error.unwrap_or(error)),
        notes: heading.explanations,
    }
}
