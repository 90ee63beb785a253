//! What the user has said of a board, for input that has no manifest.

use crate::common::error::{Error, Result};
use crate::encode::manifest::{BoardNumbering, Manifest, NumberingOption};
use crate::puzzle::{BoxShape, Constraint, Puzzle, Rule};

/// The end of each message about a numbering that cannot be worked out.
pub const STATE_THE_NUMBERING: &str =
    "give --numbering, as an expression or as a FILE of lines ROW COLUMN VALUE VARIABLE";

/// What the options say of the board.
#[derive(Default)]
pub struct BoardOptions {
    pub size: Option<usize>,
    pub shape: Option<BoxShape>,
    pub rules: Vec<Rule>,
    pub numbering: Option<NumberingOption>,
}

impl BoardOptions {
    pub fn empty_board(&self, size: usize) -> Result<Puzzle> {
        Puzzle::builder(size)
            .shape_and_rules(self.shape, &self.rules)
            .build()
    }

    pub fn check_against(&self, manifest: &Manifest) -> Result<()> {
        let puzzle = &manifest.puzzle;
        let lacks_rule = |&rule: &Rule| !puzzle.constraints().contains(&Constraint::Rule(rule));
        let differs_in_size = self.size.is_some_and(|size| size != puzzle.size());
        let differs_in_numbering = self.numbering.is_some_and(|option| {
            let stated = manifest.linear_numbering().map(BoardNumbering::from);
            let own = option.on_board(puzzle.size(), puzzle.box_shape()).ok();
            !own.zip(stated)
                .is_some_and(|(own, stated)| own.agrees_with(stated))
        });
        let option = if self.shape.is_some() && self.shape != puzzle.box_shape() {
            "box"
        } else if differs_in_size {
            "size"
        } else if differs_in_numbering {
            "numbering"
        } else if self.rules.iter().any(lacks_rule) {
            "rule"
        } else {
            return Ok(());
        };
        Err(Error::input(format!(
            "--{option} disagrees with the answer's manifest; drop the option"
        )))
    }
}

/// The options, and the puzzle of `--puzzle`.
#[derive(Clone, Copy)]
pub struct KnownBoard<'a> {
    pub options: &'a BoardOptions,
    pub puzzle: Option<&'a Puzzle>,
}

impl KnownBoard<'_> {
    pub fn size(self) -> Option<usize> {
        let listed = match self.options.numbering {
            Some(NumberingOption::Listed(table)) => Some(table.size),
            _ => None,
        };
        self.options
            .size
            .or(self.puzzle.map(Puzzle::size))
            .or(listed)
    }

    /// Whether the shape of the boxes is the user's word, and not our default.
    pub fn has_stated_shape(self) -> bool {
        self.options.shape.is_some() || self.puzzle.is_some()
    }

    pub fn numbering_at_size(self, option: NumberingOption, size: usize) -> Result<BoardNumbering> {
        option.on_board(size, self.shape_at_size(size))
    }

    pub fn shape_at_size(self, size: usize) -> Option<BoxShape> {
        let shape = match self.puzzle {
            Some(puzzle) => puzzle.box_shape(),
            None => self.options.shape.or(BoxShape::squarest(size)),
        };
        shape.filter(|shape| shape.size() == size)
    }
}
