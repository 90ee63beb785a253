//! All that a technique may look at, and what techniques remember from one step to the next.

use super::board::Board;
use super::budget::Budget;
use super::clues::{Clue, clues_of};
use super::grade::Grade;
use super::layout::Layout;

pub struct State<'a> {
    pub board: Board<'a>,
    pub clues: Vec<Clue<'a>>,
    pub budget: &'a Budget,
    /// No technique of a higher tier is tried.
    pub highest_tier: Grade,
    /// The first so many of [`Board::placed`] have had the chess-move rules applied.
    pub placements_seen_by_moves: usize,
    /// The highest rating of a chain so far.
    pub hardest_chain: f64,
    /// Candidates that a chain no harder than that has refuted, with the easiest last.
    pub refuted_earlier: Vec<usize>,
}

impl<'a> State<'a> {
    pub fn new(layout: &'a Layout, highest_tier: Grade, budget: &'a Budget) -> Self {
        let board = Board::new(layout);
        Self {
            clues: clues_of(&board, &layout.primitives.ends, budget),
            board,
            budget,
            highest_tier,
            placements_seen_by_moves: 0,
            hardest_chain: 0.0,
            refuted_earlier: Vec::new(),
        }
    }
}
