//! What the constraints add to the picture of a board.

use std::collections::{BTreeMap, BTreeSet};

use crate::puzzle::Cell;

/// The layers are listed from the bottom up.
#[derive(Default)]
pub struct Layers {
    /// Whole cells in a colour.
    pub tints: String,
    /// Wide grey shapes, which would hide the other lines.
    pub background: String,
    pub lines: String,
    /// Bulbs and the like, which hide the ends of lines.
    pub line_ends: String,
    pub above_walls: String,
    /// The cells that have a label in their corner. The values must be smaller if there are any.
    pub labelled: BTreeSet<Cell>,
    /// They are drawn last, in the cells that have no value, and leave room for the labels.
    pub pencil_marks: Vec<(Cell, Vec<u16>)>,
    /// Those of the pencil marks that are crossed out.
    pub struck_marks: BTreeSet<(Cell, u16)>,
    /// How many cages hold each cell.
    pub cage_counts: BTreeMap<Cell, usize>,
    pub clone_count: usize,
    pub tags_in_cell: BTreeMap<Cell, usize>,
    /// How many clues stand at each row and column around the board, which run from −1 to N.
    pub outside_counts: BTreeMap<(isize, isize), usize>,
    /// What cannot be drawn, or is not known by its look alone. It is named under the board.
    pub captions: Vec<String>,
    /// The sentences of `where` lines. A booklet has them among its rules instead.
    pub own_rules: Vec<String>,
}

impl Layers {
    pub fn add_caption(&mut self, caption: impl Into<String>) {
        let caption = caption.into();
        if !self.captions.contains(&caption) {
            self.captions.push(caption);
        }
    }

    /// The room that outside clues need on each side, in cells.
    pub fn border_cells(&self) -> usize {
        self.outside_counts.values().copied().max().unwrap_or(0)
    }
}
