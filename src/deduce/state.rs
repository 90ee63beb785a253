//! All that a technique may look at, and what techniques remember from one step to the next.

use super::board::Board;
use super::budget::Budget;
use super::clues::Clue;

pub struct State<'a> {
    pub board: Board<'a>,
    pub clues: Vec<Clue<'a>>,
    pub budget: &'a Budget,
    /// The first so many of [`Board::placed`] have had the chess-move rules applied.
    pub placements_seen_by_moves: usize,
    /// The highest rating of a chain so far.
    pub hardest_chain: f64,
    /// Candidates that a chain no harder than that has refuted, with the easiest last.
    pub refuted_earlier: Vec<usize>,
}
