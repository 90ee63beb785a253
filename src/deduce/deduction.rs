//! What a technique looks at, and what it finds.

use super::board::Board;
use super::budget::Budget;
use super::clues::{Clue, clues_of};
use super::grade::Grade;
use super::layout::Layout;
use super::wording::Words;

/// Says why, once it is known which of the removals are kept. Most callers never ask.
pub type Reason = Box<dyn Fn(&Words) -> String>;

pub struct Deduction {
    pub effect: Effect,
    /// Where to look.
    pub cells: Vec<usize>,
    pub reason: Reason,
    /// These two take the place of the technique's own.
    pub rating: Option<f64>,
    pub name: Option<&'static str>,
    /// The links of a chain, between candidates.
    pub strokes: Vec<Stroke<usize>>,
}

/// One candidate's bearing on another.
#[derive(Clone, Copy, Debug)]
pub struct Stroke<T> {
    pub from: T,
    pub to: T,
    /// Whether it makes that one true. Otherwise it rules it out.
    pub places: bool,
}

pub enum Effect {
    Place(Conclusion),
    Remove(Vec<Conclusion>),
    /// Holds the removals that it needs.
    Contradiction(Vec<usize>),
}

pub struct Conclusion {
    pub candidate: usize,
    /// The candidates that must have been removed before.
    pub needs: Vec<usize>,
}

impl Deduction {
    pub fn new(
        effect: Effect,
        cells: Vec<usize>,
        reason: impl Fn(&Words) -> String + 'static,
    ) -> Self {
        Self {
            effect,
            cells,
            reason: Box::new(reason),
            rating: None,
            name: None,
            strokes: Vec::new(),
        }
    }
}

impl Effect {
    /// Removals that all have the same needs.
    pub fn removing(candidates: Vec<usize>, needs: &[usize]) -> Self {
        let conclusion = |candidate| Conclusion {
            candidate,
            needs: needs.to_vec(),
        };
        Self::Remove(candidates.into_iter().map(conclusion).collect())
    }

    pub fn needs_mut(&mut self) -> Vec<&mut Vec<usize>> {
        match self {
            Self::Place(placement) => vec![&mut placement.needs],
            Self::Remove(removals) => removals.iter_mut().map(|each| &mut each.needs).collect(),
            Self::Contradiction(needs) => vec![needs],
        }
    }
}

/// All that a technique may look at, and what techniques remember from one step to the next.
pub struct State<'a> {
    pub board: Board<'a>,
    pub clues: Vec<Clue<'a>>,
    pub budget: &'a Budget,
    /// No technique of a higher tier is tried.
    pub highest_tier: Grade,
    /// Only a hint is drawn. On a large board, what to draw would take most of the memory.
    pub is_drawn: bool,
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
            is_drawn: false,
            placements_seen_by_moves: 0,
            hardest_chain: 0.0,
            refuted_earlier: Vec::new(),
        }
    }
}
