//! What a technique looks at, and what it finds.

use super::board::Board;
use super::budget::Budget;
use super::clues::{Clue, clues_of};
use super::grade::Grade;
use super::layout::Layout;
use super::wording::Words;
use crate::puzzle::Cell;

/// Says why, once it is known which of the removals are kept. Most callers never ask.
type Reason = Box<dyn Fn(&Words) -> String>;

/// It places a candidate, or removes some. If it does neither, it is a contradiction.
pub struct Deduction {
    pub placed: Option<usize>,
    pub removed: Vec<usize>,
    /// The candidates that must have been removed before.
    pub needs: Vec<usize>,
    /// Some of `removed`, each with what it alone needs.
    pub own_needs: Vec<(usize, Vec<usize>)>,
    /// Where to look.
    pub cells: Vec<usize>,
    pub strokes: Vec<Stroke>,
    pub reason: Reason,
    /// If the name is left empty, these two become those of the technique.
    pub name: &'static str,
    pub rating: f64,
    pub grade: Grade,
    /// An estimate of a person's work to find it: the cells to look at, for each thing to be found.
    pub effort: f64,
}

/// One candidate's bearing on another, in a chain.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub from: (Cell, u16),
    pub to: (Cell, u16),
    /// Whether it makes that one true. Otherwise it rules it out.
    pub places: bool,
}

impl Deduction {
    pub fn new(
        removed: Vec<usize>,
        needs: Vec<usize>,
        cells: Vec<usize>,
        reason: impl Fn(&Words) -> String + 'static,
    ) -> Self {
        Self {
            placed: None,
            removed,
            needs,
            own_needs: Vec::new(),
            cells,
            strokes: Vec::new(),
            reason: Box::new(reason),
            name: "",
            rating: 0.0,
            grade: Grade::Easy,
            effort: 0.0,
        }
    }

    /// Removals that follow from what these groups have left. `None` if there are none.
    pub fn from_groups(
        removed: Vec<usize>,
        groups: &[usize],
        board: &Board,
        reason: impl Fn(&Words) -> String + 'static,
    ) -> Option<Self> {
        if removed.is_empty() {
            return None;
        }
        let (needs, cells) = (board.removed_from(groups), board.open_cells_in(groups));
        Some(Self::new(removed, needs, cells, reason))
    }

    pub fn apply(&self, board: &mut Board) {
        self.placed.iter().for_each(|&each| board.place(each));
        self.removed.iter().for_each(|&each| board.remove(each));
    }
}

/// All that a technique may look at, and what techniques remember from one step to the next.
pub struct State<'a> {
    pub board: Board<'a>,
    pub clues: Vec<Clue<'a>>,
    pub budget: &'a Budget,
    /// No technique of a higher tier is tried.
    pub highest_tier: Grade,
    /// A hint ends at its first placement. Only a hint is drawn, since on a large board what to draw
    /// would take most of the memory.
    pub is_hint: bool,
    /// The first so many of [`Board::placed`] have had the chess-move rules applied.
    pub placements_seen_by_moves: usize,
    /// The highest rating of a chain so far.
    pub hardest_chain: f64,
    /// Candidates that a chain no harder than that has refuted, with the easiest last.
    pub refuted_earlier: Vec<usize>,
}

impl<'a> State<'a> {
    pub fn new(layout: &'a Layout, highest_tier: Grade) -> Self {
        let board = Board::new(layout);
        Self {
            clues: clues_of(&board),
            board,
            budget: layout.budget,
            highest_tier,
            is_hint: false,
            placements_seen_by_moves: 0,
            hardest_chain: 0.0,
            refuted_earlier: Vec::new(),
        }
    }
}
