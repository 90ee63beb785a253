//! What the caller says about the input.

use crate::common::error::Result;
use crate::common::named::named_enum;
use crate::puzzle::{BoxShape, Puzzle, Rule, Symbols, check_size};

named_enum! {
    /// How a file is laid out, for when that cannot be detected or is detected wrongly.
    pub enum Layout {
        /// N rows of N numbers.
        Plain = "plain",
        /// Each line is a row, in any symbols, with or without separators and frames.
        Rows = "rows",
        /// Each line is a whole puzzle.
        Lines = "lines",
        /// Rows in which each cell is the digits that it may take.
        Candidates = "candidates",
        /// Nested lists, as in JSON.
        Brackets = "brackets",
        /// A row, a column and a value on each line.
        Triples = "triples",
        /// DIMACS unit clauses in `ijn` numbering.
        Units = "units",
    }
}

/// Decides what the input leaves open. Each field is one of `sudoku2cnf`'s options.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// N.
    pub size: Option<usize>,
    /// The rows and the columns of a box.
    pub box_shape: Option<(usize, usize)>,
    /// The values' characters in order, such as `0123456789ABCDEF` or `A-P`; or `numbers`.
    pub symbols: Option<String>,
    /// How the text is laid out.
    pub layout: Option<Layout>,
    /// Added to the rules that each puzzle declares.
    pub rules: Vec<Rule>,
    /// Leave out text, keys and drawings that may state a rule, where the puzzle would otherwise be
    /// refused. It never repairs a grid.
    pub relaxed: bool,
}

/// [`ReadOptions`] that have been parsed and found to agree with each other.
#[derive(Clone, Default)]
pub struct ReadSettings {
    /// Given, or implied by the box shape or the symbols.
    pub size: Option<usize>,
    pub shape: Option<BoxShape>,
    pub rules: Vec<Rule>,
    pub(super) symbols: Option<Symbols>,
    pub(super) layout: Option<Layout>,
    /// The grids are someone's attempts at a solution. Their mistakes are for `verify` to report,
    /// and `symbols` are only what they probably use.
    pub(super) are_filled_grids: bool,
    /// The grids will be checked against a puzzle, so their own boxes and rules do not count.
    pub(super) rules_come_from_puzzle: bool,
    pub(super) is_relaxed: bool,
    /// The notes are to say what each line or key was taken for.
    pub explains: bool,
    /// The notes are to name what a link holds and a new link would lack.
    pub names_what_is_left_out: bool,
}

impl ReadSettings {
    pub fn new(options: &ReadOptions) -> Result<Self> {
        let checked = |(rows, columns)| BoxShape::checked(rows, columns);
        let shape = options.box_shape.map(checked).transpose()?;
        let mut symbols = options.symbols.as_deref().map(Symbols::parse).transpose()?;
        let symbol_count = match &symbols {
            Some(Symbols::Characters(characters)) => Some(characters.len()),
            _ => None,
        };
        let size = options.size.or(shape.map(BoxShape::size)).or(symbol_count);
        if let Some(size) = size {
            check_size(size)?;
            symbols.iter().try_for_each(|it| it.check_size(size))?;
            shape.iter().try_for_each(|it| it.check_size(size))?;
        }
        if options.layout == Some(Layout::Plain) {
            symbols.get_or_insert(Symbols::Numbers);
        }
        Ok(Self {
            size,
            shape,
            rules: options.rules.clone(),
            symbols,
            layout: options.layout,
            is_relaxed: options.relaxed,
            ..Self::default()
        })
    }

    /// `puzzle_symbols` are those of the puzzle that the grids will be checked against, if any.
    /// `named_symbols` are those that the user gave.
    pub fn for_filled_grids(
        &self,
        puzzle_symbols: Option<Symbols>,
        named_symbols: Option<Symbols>,
    ) -> Self {
        Self {
            are_filled_grids: true,
            rules_come_from_puzzle: puzzle_symbols.is_some(),
            symbols: puzzle_symbols.or(named_symbols),
            ..self.clone()
        }
    }

    /// For a player's entries and pencil marks, in the symbols and the size of the puzzle.
    pub fn for_positions(&self, symbols: Symbols, size: Option<usize>) -> Self {
        Self {
            size,
            rules_come_from_puzzle: true,
            symbols: Some(symbols),
            ..self.clone()
        }
    }

    pub(super) fn expects_numbers(&self) -> bool {
        matches!(self.symbols, None | Some(Symbols::Numbers))
    }

    /// The puzzle that a blank grid of this size would be read as.
    pub fn empty_board(&self, size: usize) -> Result<Puzzle> {
        let symbols = self.symbols.clone().unwrap_or(Symbols::Numbers);
        Puzzle::builder(size)
            .shape_and_rules(self.shape, &self.rules)
            .symbols(symbols.upper_cased())
            .build()
    }
}
