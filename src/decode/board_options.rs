//! What the user has said of a board, for input that has no manifest.

use std::ops::RangeInclusive;

use crate::common::error::{Error, Result};
use crate::encode::manifest::{BoardNumbering, Manifest, NumberingOption};
use crate::puzzle::{BoxShape, Constraint, MIN_SIZE, Puzzle, Rule};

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
            let own = option.on_board(puzzle.size(), puzzle.box_shape()).ok();
            let both = own.zip(manifest.linear_numbering());
            both.is_none_or(|(own, stated)| !own.agrees_with(stated))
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
        let of_puzzle = self.puzzle.map(Puzzle::size);
        self.options.size.or(of_puzzle).or(listed)
    }

    /// The known size, or else all up to `largest`.
    pub fn sizes(self, largest: usize) -> RangeInclusive<usize> {
        let all = MIN_SIZE..=largest.max(MIN_SIZE);
        self.size().map_or(all, |size| size..=size)
    }

    /// `--numbering` at each of those sizes that it can serve. It is an error if there is none.
    pub fn stated_numberings(self, largest: usize) -> Result<Vec<BoardNumbering>> {
        let Some(option) = self.options.numbering else {
            return Ok(Vec::new());
        };
        let on_board = |size| option.on_board(size, self.shape_at_size(size));
        let sizes = self.sizes(largest);
        let usable = Vec::from_iter(sizes.clone().flat_map(on_board));
        if usable.is_empty() {
            on_board(*sizes.start())?;
        }
        Ok(usable)
    }

    pub fn shape_at_size(self, size: usize) -> Option<BoxShape> {
        let shape = match self.puzzle {
            Some(puzzle) => puzzle.box_shape(),
            None => self.options.shape.or(BoxShape::squarest(size)),
        };
        shape.filter(|shape| shape.size() == size)
    }
}
